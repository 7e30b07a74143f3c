package seepage

import (
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/model"
)

// undisturbed is the ground water where there are no works.
type undisturbed struct {
	in *section.Section
	// The rest have a value for each point; see profile.
	head, supply []float64
	onTable      []bool
}

// profile is the undisturbed water at the points of one line.
type profile struct {
	head []float64
	// table is the place at which the table can be held, or -1.
	table int
	depth float64 // of the table
	// supply is the water, per unit area, that must enter at each point to keep
	// up the vertical flow to or from a layer with a level of its own. It goes
	// on through the works, so that only they move the water. It is nil for
	// water at rest.
	supply []float64
}

// newUndisturbed finds the water of a section, which is the domain's but perhaps for its table.
func newUndisturbed(d *domain, in *section.Section) *undisturbed {
	count := d.count
	u := &undisturbed{in: in, head: make([]float64, count), onTable: make([]bool, count)}
	var p profile
	for i := range d.lines {
		l := &d.lines[i]
		if i == 0 || !in.Level || !slices.Equal(l.Depths, d.lines[i-1].Depths) {
			p = d.profile(in, l)
		}
		if p.supply != nil && u.supply == nil {
			u.supply = make([]float64, count)
		}
		for k, point := range l.points {
			u.head[point], u.onTable[point] = p.head[k], k == p.table
			if p.supply != nil {
				u.supply[point] = p.supply[k]
			}
		}
	}
	return u
}

// cellPressures are those at the centroids of each cell.
type cellPressures struct {
	values [][4]float64
	kinds  []int32 // each cell's place in them; nil if each has its own
}

func (p *cellPressures) of(cell int) *[4]float64 {
	if p.kinds != nil {
		cell = int(p.kinds[cell])
	}
	return &p.values[cell]
}

// geostaticPressures are worked out once for each run of like cells.
func (d *domain) geostaticPressures() cellPressures {
	p := cellPressures{kinds: make([]int32, len(d.Cells))}
	for cell := range d.Cells {
		if cell == 0 || !d.section.Level || !d.Alike(cell-1, cell) {
			var pores [4]float64
			for t, centroid := range d.centroids(cell) {
				pores[t] = d.section.Borehole(centroid.Distance).Geostatic(centroid.Depth).Pore
			}
			p.values = append(p.values, pores)
		}
		p.kinds[cell] = int32(len(p.values) - 1)
	}
	return p
}

func (d *domain) profile(in *section.Section, l *line) profile {
	m, borehole := in.Model, d.borehole(in, l)
	p := profile{table: -1, depth: m.TableAt(l.Distance)}
	p.head = sampleHeads(m, p.depth, l.Depths, func(depth float64) float64 { return borehole.Geostatic(depth).Pore })
	if i := l.Nearest(p.depth); i < len(l.Cells) && (m.Soil(d.Cells[l.Cells[i]].Layer).WaterLevel == nil || p.head[i] > 0) {
		p.table = i
	}
	if slices.ContainsFunc(m.Layers, func(l model.Layer) bool { return l.WaterLevel != nil }) {
		p.findSupply(d, l)
	}
	return p
}

// findSupply follows the flow down a line, by the network's own rules, and
// sets the head of dry soil as the network would.
func (p *profile) findSupply(d *domain, l *line) {
	p.supply = make([]float64, len(l.points))
	gradients := make([]float64, len(l.Cells))
	arriving := 0.0
	for i, cell := range l.Cells {
		k, height := d.section.Model.Permeability(d.Cells[cell].Layer).Vertical, l.Span(i)
		top := max(0, p.head[i])
		if i == p.table && top == 0 {
			top = min(0, l.Depths[i]-p.depth)
		}
		gradient := (top - max(0, p.head[i+1]) + height) / height
		if top <= 0 && i != p.table {
			gradient = min(gradient, max(0, arriving)/k) // dry soil passes on what falls
		}
		gradients[i] = gradient
		p.supply[i] = k*gradient - arriving
		arriving = k * gradient
	}
	p.supply[len(l.Cells)] = -arriving
	for i := len(l.Cells) - 1; i >= 0; i-- {
		if p.head[i] <= 0 {
			p.head[i] = min(0, p.head[i+1]+(gradients[i]-1)*l.Span(i))
		}
	}
}

// sampleHeads takes the pressure head at some depths down a line, and carries the
// level of the water up through the dry soil above it.
func sampleHeads(m *model.Model, table float64, depths []float64, pressure func(depth float64) float64) []float64 {
	heads, base := make([]float64, len(depths)), len(depths)-1
	for i := base; i >= 0; i-- {
		heads[i] = pressure(depths[i]) / m.Water.UnitWeight
		switch {
		case heads[i] > 0:
		case i == base:
			heads[i] = min(0, depths[i]-table)
		default:
			heads[i] = min(0, heads[i+1]-(depths[i+1]-depths[i]))
		}
	}
	return heads
}
