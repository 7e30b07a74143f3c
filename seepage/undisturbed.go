package seepage

import (
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/model"
)

// undisturbed is the ground water before the works.
type undisturbed struct {
	// pressures holds those at each cell's centroids.
	pressures [][4]float64
	// The rest have a value for each point; see profile.
	head, supply []float64
	onTable      []bool
}

// profile is the undisturbed water at the points of one line.
type profile struct {
	head []float64
	// table is the place at which the table can be held, or -1.
	table int
	// supply is the water, per unit area, that must enter at each point to keep
	// up the vertical flow to or from a layer with a level of its own. It goes
	// on through the works, so that only they move the water. It is nil for
	// water at rest.
	supply []float64
}

func newUndisturbed(d *domain) *undisturbed {
	count := len(d.points)
	u := &undisturbed{head: make([]float64, count), onTable: make([]bool, count)}
	u.pressures = d.sampleCells(func(b section.Borehole, depth float64) float64 { return b.Geostatic(depth).Pore })
	var p profile
	for i := range d.lines {
		l := &d.lines[i]
		if i == 0 || !d.sameGround(l, &d.lines[i-1]) {
			p = d.profile(l)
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

func (d *domain) sameGround(a, b *line) bool {
	sameLayer := func(i, j int) bool { return d.Cells[i].Layer == d.Cells[j].Layer }
	return d.section.Borehole(a.Distance) == d.section.Borehole(b.Distance) &&
		slices.Equal(a.Depths, b.Depths) && slices.EqualFunc(a.Cells, b.Cells, sameLayer)
}

// sampleCells takes a pressure at every cell's centroids. In level ground most
// cells repeat the one before, and are not worked out again.
func (d *domain) sampleCells(pressure func(b section.Borehole, depth float64) float64) [][4]float64 {
	type place struct {
		borehole section.Borehole
		depth    float64
	}
	var last [4]place
	samples := make([][4]float64, len(d.Cells))
	for cell := range samples {
		for t, centroid := range d.centroids(cell) {
			if here := (place{d.section.Borehole(centroid.Distance), centroid.Depth}); here != last[t] {
				samples[cell][t], last[t] = pressure(here.borehole, here.depth), here
			} else {
				samples[cell][t] = samples[cell-1][t]
			}
		}
	}
	return samples
}

func (d *domain) profile(l *line) profile {
	m, borehole := d.section.Model, d.section.Borehole(l.Distance)
	p := profile{table: -1}
	p.head = sampleHeads(m, l.Depths, func(depth float64) float64 { return borehole.Geostatic(depth).Pore })
	if i := l.Nearest(m.Water.Table); i < len(l.Cells) && (m.Layers[d.Cells[l.Cells[i]].Layer].WaterLevel == nil || p.head[i] > 0) {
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
		k, height := d.permeability(cell).Vertical, l.Span(i)
		top := max(0, p.head[i])
		if i == p.table && top == 0 {
			top = min(0, l.Depths[i]-d.section.Model.Water.Table)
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
func sampleHeads(m *model.Model, depths []float64, pressure func(depth float64) float64) []float64 {
	heads, base := make([]float64, len(depths)), len(depths)-1
	for i := base; i >= 0; i-- {
		heads[i] = pressure(depths[i]) / m.Water.UnitWeight
		switch {
		case heads[i] > 0:
		case i == base:
			heads[i] = min(0, depths[i]-m.Water.Table)
		default:
			heads[i] = min(0, heads[i+1]-(depths[i+1]-depths[i]))
		}
	}
	return heads
}
