package seepage

import (
	"slices"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// undisturbed is the ground water before the works. Its slices have a value for
// each horizontal grid line, or for each row.
type undisturbed struct {
	pressures []rowPressures
	head      []float64
	// table is the line on which the table can be held, or -1.
	table int
	// supply is the water, per unit area, that must enter at each line to keep
	// up the vertical flow to or from a layer with a level of its own. It goes
	// on through the works, so that only they move the water. It is nil for
	// water at rest.
	supply []float64
}

func newUndisturbed(m *model.Model, g *mesh.Grid) *undisturbed {
	pore := func(depth float64) float64 { return m.Geostatic(depth).Pore }
	u := &undisturbed{pressures: sampleRows(g, pore), head: sampleHeads(m, g, pore), table: -1}
	if row := g.Row(m.Water.Table); row < g.Rows() && (m.Layers[g.Layers[row]].WaterLevel == nil || u.head[row] > 0) {
		u.table = row
	}
	if slices.ContainsFunc(m.Layers, func(l model.Layer) bool { return l.WaterLevel != nil }) {
		u.findSupply(m, g)
	}
	return u
}

// findSupply follows the flow down the column, by the network's own rules, and
// sets the head of dry soil as the network would.
func (u *undisturbed) findSupply(m *model.Model, g *mesh.Grid) {
	u.supply = make([]float64, len(g.Depths))
	gradients := make([]float64, g.Rows())
	arriving := 0.0
	for row := range g.Rows() {
		k, height := permeability(m, g, row).Vertical, g.Depths[row+1]-g.Depths[row]
		top := max(0, u.head[row])
		if row == u.table && top == 0 {
			top = min(0, g.Depths[row]-m.Water.Table)
		}
		gradient := (top - max(0, u.head[row+1]) + height) / height
		if top <= 0 && row != u.table {
			gradient = min(gradient, max(0, arriving)/k) // dry soil passes on what falls
		}
		gradients[row] = gradient
		u.supply[row] = k*gradient - arriving
		arriving = k * gradient
	}
	u.supply[g.Rows()] = -arriving
	for row := g.Rows() - 1; row >= 0; row-- {
		if u.head[row] <= 0 {
			u.head[row] = min(0, u.head[row+1]+(gradients[row]-1)*(g.Depths[row+1]-g.Depths[row]))
		}
	}
}

// permeability is that of a row.
func permeability(m *model.Model, g *mesh.Grid, row int) model.Permeability {
	return m.Permeability(g.Layers[row])
}
