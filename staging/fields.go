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
		return r.elements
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
	moved := motion(r.displacement)
	f := &Fields{Floor: r.faces[0].floor() - r.faces[0].stem, Movement: r.movements(moved, 1), Soil: make([]Soil, len(r.mesh.Cells)), body: r.body}
	for cell := range f.Soil {
		if !r.body.Has(cell) {
			continue
		}
		mean, soil := r.meanState(cell), &f.Soil[cell]
		*soil = Soil{
			Horizontal: float32(-mean.stress[0]), Vertical: float32(-mean.stress[1]), OutOfPlane: float32(-mean.stress[2]),
			Shear: float32(mean.stress[3]), Pore: float32(mean.pore), Excess: float32(r.excessIn(cell, mean)),
			ShearStrain: float32(r.shearSinceBirth(cell)),
		}
		states := r.system.States(cell)
		for t, share := range r.mesh.Shares(cell) {
			if states[t].Yielded {
				soil.Yielded += float32(share)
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

// shear returns the two parts of the engineering shear of a cell's mean strain.
func (s *site) shear(cell int, moved motion) [2]float64 {
	var x, y [4]float64
	for i, node := range &s.mesh.Cells[cell].Nodes {
		x[i], y[i] = moved(s.points[node][0]), moved(s.points[node][1])
	}
	xAcross, xDown := s.mesh.Gradient(cell, x)
	yAcross, yDown := s.mesh.Gradient(cell, y)
	return [2]float64{xAcross + yDown, yAcross - xDown}
}

// largestShear is the size of such a shear.
func largestShear(shear [2]float64) float64 { return math.Sqrt(shear[0]*shear[0] + shear[1]*shear[1]) }

// shearSinceBirth leaves out of backfill's strain what its place had before it came.
func (s *site) shearSinceBirth(cell int) float64 {
	shear := s.shear(cell, s.displacement)
	if c := s.placed[cell]; c != nil {
		shear = [2]float64{shear[0] - c.strain[0], shear[1] - c.strain[1]}
	}
	return largestShear(shear)
}
