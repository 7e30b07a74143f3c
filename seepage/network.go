package seepage

import (
	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/model"
)

// network is the ground as conductances between grid points. They are those of
// linear triangles, two to a cell, whose diagonals carry nothing. No conductance
// is negative, whatever the cell's shape or anisotropy, so heads cannot overshoot.
//
// The unknown is the pressure head p, which is never negative. Along a level link
// the flow is c (p - p'). Down from a point it is c (p - p' + s height), where the
// saturation s is 1 if p > 0, and otherwise whatever passes on the water that
// arrives. So one fixed grid finds free surfaces, perched water and seepage faces.
type network struct {
	model   *model.Model
	grid    lattice
	initial *undisturbed

	points []point
	links  []link  // level ones: along each grid line, through the wall, then round the toe
	order  []int32 // every point before the one below it

	head []float64 // zero in dry soil
	// surplus is the flow that arrives at a point and does not go on.
	surplus []float64
	// tolerance is the head that counts as none.
	tolerance float64
	// restless is the last point to have changed its state.
	restless int

	system
}

type point struct {
	below  int32 // -1 on the base
	state  state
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
	near, far   int32 // from the pit's centre line
	conductance float64
}

func newNetwork(m *model.Model, g lattice, initial *undisturbed, threads int) (*network, error) {
	count := g.points()
	n := &network{
		model: m, grid: g, initial: initial, tolerance: 1e-9 * m.Thickness(),
		points: make([]point, count), head: make([]float64, count), surplus: make([]float64, count),
		order: make([]int32, 0, count), links: make([]link, 0, count),
	}
	crossings := len(g.Distances) * len(g.Depths)
	for i := range count {
		n.order = append(n.order, int32((i+crossings)%count)) // the wall's front drains to the toe
	}
	sites := make([]linear.Site, count)
	for i := range n.points {
		column, row := g.Lines(i)
		sites[i] = linear.Site{Column: int32(column), Row: int32(row)}
		p := &n.points[i]
		p.below = -1
		if row < g.Rows() {
			p.below, p.height = int32(g.Point(column, row+1)), g.Depths[row+1]-g.Depths[row]
			if i >= crossings {
				p.below = int32(g.front(row + 1))
			}
		}
		n.head[i] = max(0, initial.head[row])
		if initial.head[row] < -n.tolerance {
			p.state = dry
		}
	}
	n.layLinks()
	return n, n.prepare(sites, threads)
}

func (n *network) layLinks() {
	g := n.grid
	for row := range g.Depths {
		for column := range g.Columns() {
			far := g.Point(column+1, row)
			if column+1 == g.Wall {
				far = g.front(row)
			}
			n.links = append(n.links, link{near: int32(g.Point(column, row)), far: int32(far)})
		}
	}
	for row := 0; row <= g.Toe && leakance(n.model) > 0; row++ {
		n.links = append(n.links, link{int32(g.front(row)), int32(g.behind(row)), n.leak(row)})
	}
	if g.twin >= 0 {
		n.links = append(n.links, link{int32(g.twin), int32(g.behind(g.Toe)), toeConductance(n.model, g.Grid)})
	}
}

// leak is the conductance of the wall about a grid line.
func (n *network) leak(row int) float64 {
	g := n.grid
	return leakance(n.model) * (g.Depths[min(row+1, g.Toe)] - g.Depths[max(row-1, 0)]) / 2
}

// leakance is the flow through unit area of the wall under unit head.
func leakance(m *model.Model) float64 {
	if m.Wall == nil || m.Wall.Leakage == nil {
		return 0
	}
	return m.Wall.Leakage.Permeability / m.Wall.Leakage.Thickness
}

// connect sets the conductances and supplies of the soil that is left.
func (n *network) connect(floor int) {
	g := n.grid
	for i := range n.points {
		n.points[i].down, n.points[i].supply = 0, 0
	}
	for i := range g.Cell(0, len(g.Depths)) {
		n.links[i].conductance = 0
	}
	for row := range g.Rows() {
		k, height := permeability(n.model, g.Grid, row), g.Depths[row+1]-g.Depths[row]
		first := 0
		if row < floor {
			first = g.Wall
		}
		for column := first; column < g.Columns(); column++ {
			width := g.Distances[column+1] - g.Distances[column]
			across, down := k.Horizontal*height/(2*width), k.Vertical*width/(2*height)
			n.links[g.Cell(column, row)].conductance += across
			n.links[g.Cell(column, row+1)].conductance += across
			corners := g.corners(column, row)
			n.points[corners[2]].down += down
			n.points[corners[3]].down += down
			if n.initial.supply != nil {
				n.supplyCell(corners, row, width)
			}
		}
	}
}

// supplyCell shares out the supply along a cell's top, and along the base.
func (n *network) supplyCell(corners [4]int, row int, width float64) {
	for _, i := range corners[2:] {
		n.points[i].supply += n.initial.supply[row] * width / 2
	}
	if row+1 == n.grid.Rows() {
		for _, i := range corners[:2] {
			n.points[i].supply += n.initial.supply[row+1] * width / 2
		}
	}
}

// route sends the water through the network at the present heads, and sets
// each point's surplus and falling flow.
func (n *network) route() {
	head, surplus := n.head, n.surplus
	clear(surplus)
	for _, l := range n.links {
		flow := l.conductance * (head[l.far] - head[l.near])
		surplus[l.near] += flow
		surplus[l.far] -= flow
	}
	for _, i := range n.order {
		p := &n.points[i]
		surplus[i] += p.supply
		if p.state == wet {
			surplus[i] -= p.demand
		}
		if p.below < 0 {
			continue
		}
		p.falling = surplus[i]
		if p.state != dry {
			p.falling = p.down * (head[i] - head[p.below] + p.height - p.above)
		}
		surplus[i] -= p.falling
		surplus[p.below] += p.falling
	}
}

// signedHeads writes the heads, with those of dry points carried up from the
// water below them.
func (n *network) signedHeads(head []float64) {
	for k := len(n.order) - 1; k >= 0; k-- {
		i := n.order[k]
		p := &n.points[i]
		head[i] = n.head[i] - p.above
		if p.state == dry {
			head[i] = min(0, head[p.below]-p.height+p.falling/p.down)
		}
	}
}
