package seepage

import (
	"slices"

	"github.com/brace-fem/brace/model"
)

// A cell conducts as two linear triangles, each with one of its vertical sides.
// In a triangle of height h and width w whose apex is a share t of the way down
// that side, the energy kh·(∂p/∂x)² + kv·(∂p/∂z)² is that of these conductances:
//
//	top to apex      a (1 − t)        with a = kh·h / 2w
//	bottom to apex   a t
//	top to bottom    kv·w / 2h − a t (1 − t)
//
// Gravity drives only the first term of the last, which is point.down. In a
// rectangle t is 0 or 1, so the diagonal carries nothing, no conductance is
// negative whatever the anisotropy, and heads cannot overshoot.

// cellLinks are the indices of a cell's links. A rectangle has only the first two.
type cellLinks struct {
	top, bottom int32
	// diagonal is followed by the links down the left side and the right; -1 if there is none.
	// A triangle has only the link down its side.
	diagonal int32
}

func (n *network) layLinks() {
	// There is a link along the top of every cell, and room for those of the base and the walls.
	n.links, n.sides = make([]link, 0, len(n.points)+len(n.lines[0].points)), make([]cellLinks, len(n.Cells))
	add := func(near, far int, conductance float64) int32 {
		n.links = append(n.links, link{int32(near), int32(far), conductance})
		return int32(len(n.links) - 1)
	}
	for cell := range n.sides {
		c := n.corners(cell)
		n.sides[cell] = cellLinks{top: add(c[3], c[2], 0), diagonal: -1}
	}
	for _, stack := range n.Stacks {
		for i, cell := range stack.Cells {
			c, sides := n.corners(cell), &n.sides[cell]
			if i+1 < len(stack.Cells) {
				sides.bottom = n.sides[stack.Cells[i+1]].top
			} else {
				sides.bottom = add(c[0], c[1], 0)
			}
			switch shape := n.shape(cell); {
			case shape.left == 0:
				sides.diagonal = add(c[2], c[1], 0)
			case shape.right == 0:
				sides.diagonal = add(c[3], c[0], 0)
			case !shape.rectangle():
				ends := shape.diagonal()
				sides.diagonal = add(c[ends[0]], c[ends[1]], 0)
				add(c[3], c[0], 0)
				add(c[2], c[1], 0)
			}
		}
	}
	n.cellLinks = len(n.links)
	for i := range n.faces {
		f := &n.faces[i]
		for k := 0; k <= f.toe && f.leakance() > 0; k++ {
			add(f.front.points[k], f.behind.points[k], f.leak(k))
		}
		if f.twin >= 0 {
			n.toes = append(n.toes, toeLink{face: f, link: add(f.twin, f.behind.points[f.toe], 0)})
		}
	}
}

// shape is the heights of a cell's sides, and how far its top and bottom fall to the right. With a fifth field it would not stay in registers.
type shape struct{ left, right, topFall, bottomFall float64 }

func (d *domain) shape(cell int) shape {
	nodes, corners := d.Nodes, &d.Cells[cell].Nodes
	bottomLeft, bottomRight := nodes[corners[0]].Depth, nodes[corners[1]].Depth
	topRight, topLeft := nodes[corners[2]].Depth, nodes[corners[3]].Depth
	return shape{left: bottomLeft - topLeft, right: bottomRight - topRight, topFall: topRight - topLeft, bottomFall: bottomRight - bottomLeft}
}

func (s shape) rectangle() bool { return s.topFall == 0 && s.bottomFall == 0 }

// falls reports whether the shorter diagonal is that from the bottom left.
func (s shape) falls() bool { return s.topFall+s.bottomFall >= 0 }

// diagonal returns the corners of the shorter diagonal, the left one first.
func (s shape) diagonal() [2]int {
	if s.falls() {
		return [2]int{0, 2}
	}
	return [2]int{3, 1}
}

// leak is the conductance of a wall about one of its nodes.
func (f *face) leak(i int) float64 {
	depths := f.behind.Depths
	return f.leakance() * (depths[min(i+1, f.toe)] - depths[max(i-1, 0)]) / 2
}

// leakance is the flow through unit area of a wall under unit head.
func (f *face) leakance() float64 {
	if f.wall == nil || f.wall.Leakage == nil {
		return 0
	}
	return f.wall.Leakage.Permeability / f.wall.Leakage.Thickness
}

// connect sets the conductances and supplies of the soil that is left.
func (n *network) connect(left soil) {
	n.soil = left
	for i := range n.points {
		n.points[i].down, n.points[i].supply = 0, 0
	}
	for i := range n.cellLinks {
		n.links[i].conductance = 0
	}
	permeabilities := make([]model.Permeability, n.model.Soils())
	for layer := range permeabilities {
		permeabilities[layer] = n.model.Permeability(layer)
	}
	for cell := range n.Cells {
		if n.body.Has(cell) {
			n.connectCell(cell, n.overSlab(cell, permeabilities[n.body.Soil(cell)]))
		}
	}
	for i := range n.toes {
		n.connectToe(&n.toes[i])
	}
}

// overSlab makes a cell all but tight if it stands on a buried slab, which has no points of its own.
func (n *network) overSlab(cell int, k model.Permeability) model.Permeability {
	const tight = 1e-6
	if n.onSlab(cell) {
		return model.Permeability{Horizontal: tight * k.Horizontal, Vertical: tight * k.Vertical}
	}
	return k
}

// toeLink is the link round a toe, and the soils for which its conductance was found.
type toeLink struct {
	face  *face
	link  int32
	soils [4]int
}

func (n *network) connectToe(t *toeLink) {
	f := t.face
	var soils [4]int
	for i, cell := range slices.Concat(f.front.Cells[f.toe-1:f.toe+1], f.behind.Cells[f.toe-1:f.toe+1]) {
		soils[i] = n.body.Soil(cell)
	}
	if link := &n.links[t.link]; link.conductance == 0 || soils != t.soils {
		link.conductance, t.soils = n.toeConductance(f), soils
	}
}

func (n *network) connectCell(cell int, k model.Permeability) {
	corners, sides, nodes := n.corners(cell), n.sides[cell], &n.Cells[cell].Nodes
	s, width := n.shape(cell), n.Nodes[nodes[2]].Distance-n.Nodes[nodes[3]].Distance
	if s.right > 0 {
		n.connectSide(corners[2], corners[1], k.Vertical*width/(2*s.right), width)
	}
	if s.left > 0 {
		n.connectSide(corners[3], corners[0], k.Vertical*width/(2*s.left), width)
	}
	left, right := k.Horizontal*s.left/(2*width), k.Horizontal*s.right/(2*width)
	switch {
	case sides.diagonal < 0:
		n.links[sides.top].conductance += left
		n.links[sides.bottom].conductance += right
		return
	case s.left == 0:
		n.connectTriangle(sides, right, -s.topFall/s.right)
		return
	case s.right == 0:
		n.connectTriangle(sides, left, s.topFall/s.left)
		return
	}
	// Each triangle has one of the top and the bottom. Its t is counted from that one.
	leftEdge, rightEdge := sides.top, sides.bottom
	leftShare, rightShare := s.topFall/s.left, s.bottomFall/s.right
	if !s.falls() {
		leftEdge, rightEdge = sides.bottom, sides.top
		leftShare, rightShare = -s.bottomFall/s.left, -s.topFall/s.right
	}
	n.links[leftEdge].conductance += left * (1 - leftShare)
	n.links[rightEdge].conductance += right * (1 - rightShare)
	n.links[sides.diagonal].conductance = left*leftShare + right*rightShare
	n.links[sides.diagonal+1].conductance = -left * leftShare * (1 - leftShare)
	n.links[sides.diagonal+2].conductance = -right * rightShare * (1 - rightShare)
}

func (n *network) connectTriangle(sides cellLinks, a, t float64) {
	n.links[sides.top].conductance += a * (1 - t)
	n.links[sides.bottom].conductance += a * t
	n.links[sides.diagonal].conductance = -a * t * (1 - t)
}

// connectSide gives a vertical side of a cell its conductance, and half the
// cell's supply: at its top, and also on the base.
func (n *network) connectSide(top, bottom int, down, width float64) {
	n.points[top].down += down
	if n.initial.supply == nil {
		return
	}
	n.points[top].supply += n.initial.supply[top] * width / 2
	if p := &n.points[bottom]; p.below < 0 {
		p.supply += n.initial.supply[bottom] * width / 2
	}
}
