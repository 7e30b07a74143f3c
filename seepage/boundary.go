package seepage

import (
	"slices"

	"github.com/brace-fem/brace/model"
)

// bound sets the conditions of a state of the site, each overriding those before
// it. Points start from the state in which the last stage left them.
func (n *network) bound(site model.State, measured bool) {
	for i := range n.points {
		p := &n.points[i]
		p.outlet, p.owner, p.demand, p.above = false, ground, 0, 0
		if n.states[i] != dry || p.below < 0 {
			n.states[i] = wet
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
		n.boundWell(w, owner(i))
	}
}

func (n *network) hold(i int, head float64, by owner) {
	p := &n.points[i]
	n.states[i], p.outlet, p.owner, p.demand = held, false, by, 0
	n.head[i], p.above = max(0, head), max(0, -head)
}

// given reports whether a point's head is that of a boundary.
func (n *network) given(i int) bool { return n.states[i] == held || n.points[i].outlet }

// open lets water out at a point, but never in.
func (n *network) open(i int, by owner) {
	p := &n.points[i]
	p.outlet, p.owner, p.demand, p.above = true, by, 0, 0
	n.head[i] = 0
	if n.states[i] != dry {
		n.states[i] = seeping
	}
}

// expose puts a point against free water that stands at a level, or the air above it.
func (n *network) expose(i int, level float64, by owner) {
	if head := n.at(i).Depth - level; head > n.tolerance {
		n.hold(i, head, by)
	} else {
		n.open(i, by)
	}
}

// keep holds a point at its undisturbed head, or lets water out if it had none.
func (n *network) keep(i int) {
	if head := n.initial.head[i]; head > 0 {
		n.hold(i, head, ground)
	} else {
		n.open(i, ground)
	}
}

// boundOutside sets the surface, the far edges and the table.
func (n *network) boundOutside() {
	for l := range n.side(false) {
		n.keep(l.points[0])
	}
	edges := n.lines[len(n.lines)-1].points
	if !n.section.Symmetric {
		edges = slices.Concat(n.lines[0].points, edges)
	}
	for _, i := range edges {
		n.keep(i)
	}
	if n.model.Water.Source == model.SourceFar {
		return
	}
	for l := range n.side(false) {
		k := slices.IndexFunc(l.points, func(i int) bool { return n.initial.onTable[i] })
		if k < 0 {
			continue
		}
		head := n.initial.head[l.points[k]]
		if head <= 0 {
			head = min(0, l.Depths[k]-n.initial.in.Model.TableAt(l.Distance))
		}
		n.hold(l.points[k], head, ground)
	}
}

// holdAquifers keeps up the head of each layer that has a level of its own. With
// no permeabilities nothing else would confine it. The works free a layer that a
// well taps, and its part under the pit once they reach it.
func (n *network) holdAquifers(site model.State) {
	for layer := range n.model.Layers {
		top, bottom := n.section.Bounds[layer], n.section.Bounds[layer+1]
		taps := func(w model.Well) bool {

			distance := n.model.Place(w.Side, w.Distance)
			return w.Top < bottom.At(distance) && w.Bottom > top.At(distance)

		}
		if n.model.Layers[layer].WaterLevel == nil || slices.ContainsFunc(site.Wells, taps) {
			continue
		}
		for _, stack := range n.Stacks {
			reached := max(site.Depth, site.PitLevel) >= top.At(stack.Left.Distance)
			if !stack.Left.InPit || !reached {
				n.holdLayer(stack.Cells, layer)
			}
		}
	}
}

func (n *network) holdLayer(cells []int, layer int) {
	for _, cell := range cells {
		if n.body.Soil(cell) != layer {
			continue
		}
		for _, i := range n.corners(cell) {
			if head := n.initial.head[i]; head > 0 {
				n.hold(i, head, ground)
			}
		}
	}
}

// boundPit exposes the floor, unless a slab seals it, and any bare face. Water drawn
// down below the floor is taken from its whole width, at and above its level.
func (n *network) boundPit(site model.State) {
	lowered, sealed := n.lowered(), n.sealed()
	bare := func(i int) {
		if site.PitLevel < site.Depth || site.Depth == 0 {
			n.expose(i, site.PitLevel, pit)
		} else {
			n.open(i, pit)
		}
		if lowered {
			n.points[i].supply = 0
		}
	}
	last := func(l *line) int {
		_, foot := n.body.Step(l.Vertical)
		switch {
		case n.underSlab(l) && !sealed: // between cut-offs nothing else would fix the heads
			return n.top(l) - 1
		case (lowered || sealed) && n.onFloor(l):
			return max(foot, l.Nearest(site.PitLevel))
		}
		return foot
	}
	for l := range n.side(true) {
		for k, i := range l.points[:last(l)+1] {
			if n.dug(i) {
				n.hold(i, max(0, l.Depths[k]-site.PitLevel), pit)
			} else {
				bare(i)
			}
		}
	}
	for _, f := range n.faces {
		if f.twin >= 0 && f.toe <= last(f.front) {
			bare(f.behind.points[f.toe])
		}
	}
}

// cutDrains stops a layer from draining the soil between the walls, which cut it
// off. One that fed that soil keeps its pressure, which errs on the safe side.
func (n *network) cutDrains() {
	sealed := n.sealed()
	for _, i := range n.enclosed {
		if p := &n.points[i]; sealed || !n.initial.onTable[i] {
			p.supply = max(0, p.supply)
		}
	}
}

// refillSealed wets the soil of a sealed pit. Only the pit fixes its heads, so
// the search must start with the two joined.
func (n *network) refillSealed() {
	if !n.sealed() {
		return
	}
	for _, i := range n.enclosed {
		if n.states[i] == dry {
			n.states[i] = n.points[i].saturated()
		}
	}
}

// sealed reports whether every wall is watertight and reaches the base.
func (n *network) sealed() bool {
	return !slices.ContainsFunc(n.faces, func(f face) bool { return !f.onBase() || f.leakance() > 0 })
}
