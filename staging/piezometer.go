package staging

import (
	"slices"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// piezometers reads those that are in the ground.
func (r *run) piezometers() (all []Piezometer) {
	for _, p := range r.model.Piezometers {
		at := mesh.Point{Distance: r.model.Place(p.Side, p.Distance), Depth: p.Depth}
		if p.Distance == 0 && p.Side == model.OppositeSide {
			at.Distance -= 1e-9 * r.model.Mesh.Size // behind that wall too
		}
		if at.Depth < r.model.Surface(r.state).At(at.Distance) {
			continue
		}
		cell, weights := r.body.Locate(at)
		var level, excess float64
		for corner, node := range &r.mesh.Cells[cell].Nodes {
			level += weights[corner] * r.steadyLevel(node)
			excess += weights[corner] * r.excessAt(node, cell)
		}
		weight := r.model.Water.UnitWeight
		pressure := weight*max(0, at.Depth-level) + excess
		if excess != 0 {
			level = at.Depth - pressure/weight
		}
		all = append(all, Piezometer{Name: p.Name, Pressure: pressure, Excess: excess, Level: level})
	}
	return all
}

// steadyLevel is the depth to which the steady water rises from a node.
func (s *site) steadyLevel(node int) float64 {
	level := s.water.Level(node)
	if c := s.coupling; c != nil && c.share < 1 {
		level += (1 - c.share) * (c.from.Level(node) - level)
	}
	return level
}

// excessIn is a cell's pore pressure above the steady value.
func (r *run) excessIn(cell int, mean cellState) float64 {
	if r.consolidators != nil && r.placed[cell] == nil {
		return r.consolidators[0].excess(cell, mean)
	}
	return mean.pore - mean.steady
}

// excessAt is the excess at a node of a cell, from the cells round it that drain as that one does.
// Weights of one over their areas are exact for a linear field on a graded grid.
func (r *run) excessAt(node, of int) float64 {
	at, hair := r.mesh.Nodes[node], 1e-6*r.model.Mesh.Size
	var seen []int
	sum, weights := 0.0, 0.0
	for _, toward := range [5][2]float64{{-1, -9}, {1, -9}, {-1, 9}, {1, 9}, {}} {
		cell := of
		if toward != [2]float64{} {
			cell, _ = r.body.Locate(mesh.Point{Distance: at.Distance + toward[0]*hair, Depth: at.Depth + toward[1]*hair})
		}
		if slices.Contains(seen, cell) || !slices.Contains(r.mesh.Cells[cell].Nodes[:], node) || r.layerOf(cell).Drainage != r.layerOf(of).Drainage {
			continue
		}
		width, height := r.mesh.Size(cell)
		seen = append(seen, cell)
		sum, weights = sum+r.excessIn(cell, r.meanState(cell))/(width*height), weights+1/(width*height)
	}
	return sum / weights
}
