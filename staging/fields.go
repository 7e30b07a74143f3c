package staging

import (
	"math"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/mesh"
)

// motion gives each unknown's movement along its axis.
type motion func(fem.Unknown) float64

// Elements returns the mesh that the stages' fields refer to; nil for a result
// that was read from a file.
func (r *Result) Elements() *mesh.Mesh {
	if r.Grid == nil {
		return nil
	}
	return r.Grid.Mesh()
}

// Body returns the soil that is in place in some fields of the run, which must have its Elements.
func (r *Result) Body(f *Fields) *mesh.Body {
	if f.body != nil {
		return f.body
	}
	// The caller has made them for the grid.
	face, floor := r.Grid.Distances[r.Grid.Wall], r.Grid.Depths[f.Floor]
	return r.Elements().Body(func(distance, depth float64) bool { return distance < face && depth < floor })
}

func (r *run) fields() *Fields {
	moved := motion(r.system.Displacement)
	f := &Fields{Floor: r.faces[0].floor(), Movement: r.movements(moved, 1), Soil: make([]Soil, len(r.mesh.Cells)), body: r.body}
	for cell := range f.Soil {
		if !r.body.Has(cell) {
			continue
		}
		mean, soil := r.meanState(cell), &f.Soil[cell]
		*soil = Soil{
			Horizontal: float32(-mean.stress[0]), Vertical: float32(-mean.stress[1]), OutOfPlane: float32(-mean.stress[2]),
			Shear: float32(mean.stress[3]), Pore: float32(mean.pore), Excess: float32(mean.pore - mean.steady),
			ShearStrain: float32(r.shearStrain(cell, moved)),
		}
		if r.consolidator != nil {
			soil.Excess = float32(r.consolidator.excess(cell, mean))
		}
		states := r.system.States(cell)
		for t := range states {
			if states[t].Yielded {
				soil.Yielded += 0.25
			}
		}
	}
	if r.water != nil {
		f.WaterLevel = make([]float32, len(r.points))
		for node := range f.WaterLevel {
			f.WaterLevel[node] = float32(r.water.Level(node))
		}
	}
	return f
}

func (s *site) movements(moved motion, scale float64) []Movement {
	movements := make([]Movement, len(s.points))
	for node, u := range s.points {
		if s.body.Touches(node) {
			movements[node] = Movement{Lateral: float32(0 - scale*moved(u[0])), Settlement: float32(0 - scale*moved(u[1]))}
		}
	}
	return movements
}

// shearStrain is the largest engineering shear strain of a cell's mean strain.
func (s *site) shearStrain(cell int, moved motion) float64 {
	var x, y [4]float64
	for i, node := range &s.mesh.Cells[cell].Nodes {
		x[i], y[i] = moved(s.points[node][0]), moved(s.points[node][1])
	}
	xAcross, xDown := s.mesh.Gradient(cell, x)
	yAcross, yDown := s.mesh.Gradient(cell, y)
	stretch, shear := xAcross+yDown, yAcross-xDown
	return math.Sqrt(stretch*stretch + shear*shear)
}
