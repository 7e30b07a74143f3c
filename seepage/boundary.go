package seepage

import (
	"slices"

	"github.com/brace-fem/brace/model"
)

// boreRatio is the conductance along a well's screen over that of the soil round
// it: enough to level the water in the well within a thousandth of its drawdown.
const boreRatio = 1e4

// bound sets the conditions of a state of the site, each overriding those before
// it. Points start from the state in which the last stage left them.
func (n *network) bound(site model.State, measured bool) {
	for i := range n.points {
		p := &n.points[i]
		p.outlet, p.owner, p.demand, p.above = false, ground, 0, 0
		if p.state != dry || p.below < 0 {
			p.state = wet
		}
	}
	if !measured {
		n.holdAquifers(site)
	}
	n.boundOutside()
	n.boundPit(site)
	n.cutDrains()
	n.refillSealed()
	for i, w := range site.Wells {
		n.boundWell(w, owner(i), site)
	}
}

func (n *network) hold(i int, head float64, by owner) {
	p := &n.points[i]
	p.state, p.outlet, p.owner, p.demand = held, false, by, 0
	n.head[i], p.above = max(0, head), max(0, -head)
}

// open lets water out at a point, but never in.
func (n *network) open(i int, by owner) {
	p := &n.points[i]
	p.outlet, p.owner, p.demand, p.above = true, by, 0, 0
	n.head[i] = 0
	if p.state != dry {
		p.state = seeping
	}
}

// expose puts a point against free water that stands at a level, or the air above it.
func (n *network) expose(i int, level float64, by owner) {
	_, row := n.grid.Lines(i)
	if head := n.grid.Depths[row] - level; head > n.tolerance {
		n.hold(i, head, by)
	} else {
		n.open(i, by)
	}
}

func (n *network) boundOutside() {
	g, start := n.grid, n.initial.head
	for column := g.Wall; column <= g.Columns(); column++ {
		if start[0] > 0 {
			n.hold(g.Point(column, 0), start[0], ground)
		} else {
			n.open(g.Point(column, 0), ground)
		}
	}
	for row, head := range start {
		if head > 0 {
			n.hold(g.Point(g.Columns(), row), head, ground)
		} else {
			n.open(g.Point(g.Columns(), row), ground)
		}
	}
	if row := n.initial.table; row >= 0 && n.model.Water.Source != model.SourceFar {
		head := start[row]
		if head <= 0 {
			head = min(0, g.Depths[row]-n.model.Water.Table)
		}
		for column := g.Wall; column <= g.Columns(); column++ {
			n.hold(g.Point(column, row), head, ground)
		}
	}
}

// holdAquifers keeps up the head of each layer that has a level of its own. With
// no permeabilities nothing else would confine it. The works free a layer that a
// well taps, and its part under the pit once they reach it.
func (n *network) holdAquifers(site model.State) {
	m, g := n.model, n.grid
	for row, layer := range g.Layers {
		if m.Layers[layer].WaterLevel == nil {
			continue
		}
		top, bottom := m.LayerTop(layer), m.LayerTop(layer+1)
		if slices.ContainsFunc(site.Wells, func(w model.Well) bool { return w.Top < bottom && w.Bottom > top }) {
			continue
		}
		first := 0
		if max(site.Depth, site.PitLevel) >= top {
			first = g.Wall
		}
		for column := first; column < g.Columns(); column++ {
			for _, i := range g.corners(column, row) {
				if _, line := g.Lines(i); n.initial.head[line] > 0 {
					n.hold(i, n.initial.head[line], ground)
				}
			}
		}
	}
}

// boundPit exposes the floor and any bare face. Water drawn down below the floor
// is taken from the whole width of the pit, at and above its level.
func (n *network) boundPit(site model.State) {
	g := n.grid
	floor := g.Row(site.Depth)
	lowered := site.PitLevel > n.model.Water.Table
	last := floor
	if lowered || n.sealed() {
		last = max(floor, g.Row(site.PitLevel))
	}
	bare := func(i int) {
		if site.PitLevel < site.Depth {
			n.expose(i, site.PitLevel, pit)
		} else {
			n.open(i, pit)
		}
		if lowered {
			n.points[i].supply = 0
		}
	}
	for row := range last + 1 {
		for column := range g.Wall + 1 {
			if i := g.inPit(column, row); row < floor && i != g.behind(row) {
				n.hold(i, max(0, g.Depths[row]-site.PitLevel), pit)
			} else {
				bare(i)
			}
		}
		if row == g.Toe && g.twin >= 0 {
			bare(g.behind(row))
		}
	}
}

// cutDrains stops a layer from draining the soil between the walls, which cut it
// off. One that fed that soil keeps its pressure, which errs on the safe side.
func (n *network) cutDrains() {
	g := n.grid
	for row := 0; row <= g.Toe && g.Toe > 0; row++ {
		if row == n.initial.table && !n.sealed() {
			continue
		}
		for column := range g.Wall + 1 {
			p := &n.points[g.inPit(column, row)]
			p.supply = max(0, p.supply)
		}
	}
}

// refillSealed wets the soil of a sealed pit. Only the pit fixes its heads, so
// the search must start with the two joined.
func (n *network) refillSealed() {
	g := n.grid
	for row := 0; row <= g.Toe && n.sealed(); row++ {
		for column := range g.Wall + 1 {
			if p := &n.points[g.inPit(column, row)]; p.state == dry {
				p.state = p.saturated()
			}
		}
	}
}

// sealed reports whether a watertight wall reaches the base.
func (n *network) sealed() bool { return n.grid.Toe == n.grid.Rows() && leakance(n.model) == 0 }

// screen returns the column of a well and the lines at the ends of what is left
// of its screen. If it is all dug away, top is below bottom.
func (n *network) screen(w model.Well, site model.State) (at func(row int) int, top, bottom int) {
	g := n.grid
	column := g.Column(w.Distance)
	top, bottom = g.Row(w.Top), g.Row(w.Bottom)
	if w.Distance >= 0 {
		return func(row int) int { return g.Point(column, row) }, top, bottom
	}
	return func(row int) int { return g.inPit(column, row) }, max(top, g.Row(site.Depth)+1), bottom
}

// boundWell holds a well's level, or pumps from the foot of its screen.
func (n *network) boundWell(w model.Well, by owner, site model.State) {
	at, top, bottom := n.screen(w, site)
	if top > bottom {
		return
	}
	if w.Level != nil {
		for row := top; row <= bottom; row++ {
			n.expose(at(row), *w.Level, by)
		}
		return
	}
	// The bore must not join the pump to a point whose head is given.
	for row := top; row < bottom; row++ {
		if p := &n.points[at(row)]; p.state == held || p.outlet {
			top = row + 1
		}
	}
	bore := 0.0
	for row := top; row < bottom; row++ {
		k := permeability(n.model, n.grid.Grid, row)
		bore = max(bore, boreRatio*k.Horizontal, boreRatio*k.Vertical)
	}
	for row := top; row < bottom; row++ {
		n.points[at(row)].down += bore
	}
	foot := &n.points[at(bottom)]
	if w.Rate < 0 || foot.state == held || foot.outlet {
		foot.supply += max(0, -w.Rate)
		return
	}
	foot.demand += w.Rate
	foot.owner, foot.state = by, wet
	if w.Distance < 0 && n.sealed() {
		foot.state, n.head[at(bottom)] = seeping, 0
	}
}
