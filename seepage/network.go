package seepage

import (
	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/model"
)

// network is the ground as conductances between points; see conductance.go.
//
// The unknown is the pressure head p, which is never negative. Along a link the
// flow is c (p - p'). Down from a point it is c (p - p' + s height), where the
// saturation s is 1 if p > 0, and otherwise whatever passes on the water that
// arrives. So one fixed mesh finds free surfaces, perched water and seepage faces.
type network struct {
	model *model.Model
	soil  // as last connected
	// initial is the water that the boundaries keep.
	initial *undisturbed

	points []point
	// states lie apart from the points, as most passes of a trial need little else.
	states []state
	links  []link // those of the cells, then through each wall and round its toe
	// cellLinks is the number that belong to cells, and sides holds those of each cell.
	cellLinks int
	sides     []cellLinks
	order     []int32 // every point before the one below it
	// toes holds each face's link round its toe.
	toes     []toeLink
	enclosed []int // the points between the walls

	head []float64 // zero in dry soil
	// surplus is the flow that arrives at a point and does not go on.
	surplus []float64
	// tolerance is the head that counts as none.
	tolerance float64
	// restless is the last point to have changed its state.
	restless int
	revised  []int32 // in the last trial

	system
}

type point struct {
	below  int32 // -1 on the base
	outlet bool  // water can leave the ground here, at no pressure
	owner  owner // who takes what leaves
	// down is the conductance to the point below, and height the way there.
	down, height float64
	supply       float64
	// demand is the rate of a pump at this point; it is met while the point is wet.
	demand float64
	// above is how far a point that holds the table lies above it.
	above float64
	// falling is the flow to the point below.
	falling float64
}

type state uint8

const (
	wet     state = iota // the head is unknown
	dry                  // no pressure; what arrives falls on
	seeping              // an outlet that lets water out
	held                 // the head is given
)

// owner is the index of a running well, or one of these.
type owner int32

const (
	ground owner = -1
	pit    owner = -2
)

type link struct {
	near, far   int32
	conductance float64
}

// flow is that from one head to another. Here and in [point.pass] the conversion stops
// the product from being fused with the caller's sum, so that every caller rounds alike.
func (l link) flow(from, to float64) float64 { return float64(l.conductance * (from - to)) }

func newNetwork(d *domain, initial *undisturbed, threads int) (*network, error) {
	m, count := d.section.Model, d.count
	n := &network{
		model: m, soil: soil{domain: d}, initial: initial, tolerance: 1e-9 * d.section.Thickness, enclosed: d.enclosed(),
		points: make([]point, count), states: make([]state, count),
		head: make([]float64, count), surplus: make([]float64, count),
	}
	sites := make([]linear.Site, count)
	for i := range n.points {
		across, down := d.Site(d.node(i))
		sites[i] = linear.Site{Column: int32(across), Row: int32(down)}
		n.points[i].below, n.head[i] = -1, max(0, initial.head[i])
		if initial.head[i] < -n.tolerance {
			n.states[i] = dry
		}
	}
	for _, l := range d.lines {
		for i := range l.Cells {
			p := &n.points[l.points[i]]
			p.below, p.height = int32(l.points[i+1]), l.Span(i)
		}
	}
	n.orderPoints()
	n.layLinks()
	return n, n.prepare(sites, threads)
}

// orderPoints puts first those on the fronts of the walls, which drain to the
// toes. The mesh numbers all other nodes before those below them.
func (n *network) orderPoints() {
	n.order = make([]int32, 0, len(n.points))
	listed := make([]bool, len(n.points))
	for _, f := range n.faces {
		for i, point := range f.front.points {
			if point != f.behind.points[i] {
				n.order, listed[point] = append(n.order, int32(point)), true
			}
		}
	}
	for point := range n.points {
		if !listed[point] {
			n.order = append(n.order, int32(point))
		}
	}
}

// route sends the water through the network at the present heads, and sets
// each point's surplus and falling flow.
func (n *network) route() {
	// With one length for all, an index is checked only once.
	points := n.points
	states, head, surplus := n.states[:len(points)], n.head[:len(points)], n.surplus[:len(points)]
	clear(surplus)
	for _, l := range n.links {
		flow := l.flow(head[l.far], head[l.near])
		surplus[l.near] += flow
		surplus[l.far] -= flow
	}
	for _, i := range n.order {
		p := &points[i]
		if p.below < 0 {
			_, surplus[i] = p.pass(states[i], surplus[i], head[i], 0)
			continue
		}
		falling, left := p.pass(states[i], surplus[i], head[i], head[p.below])
		p.falling, surplus[i] = falling, left
		surplus[p.below] += falling
	}
}

// pass shares the flow into a point, with its supply and less its demand, between what falls and its surplus.
func (p *point) pass(s state, inflow, head, headBelow float64) (falling, surplus float64) {
	arriving := inflow + p.supply
	switch s {
	case dry:
		return arriving, 0
	case wet:
		arriving -= p.demand
	}
	falling = float64(p.down * (head - headBelow + p.height - p.above))
	return falling, arriving - falling
}

// signedHeads writes the heads, with those of dry points carried up from the
// water below them.
func (n *network) signedHeads(head []float64) {
	for k := len(n.order) - 1; k >= 0; k-- {
		i := n.order[k]
		p := &n.points[i]
		head[i] = n.head[i] - p.above
		if n.states[i] == dry {
			head[i] = min(0, head[p.below]-p.height+p.falling/p.down)
		}
	}
}
