package mesh

import (
	"slices"
	"sort"

	"github.com/brace-fem/brace/model"
)

// Body is the part of a mesh that is in place at one stage: in each stack, the
// cells from one of them down. It does not change.
type Body struct {
	*Mesh
	absent []bool  // of each cell
	loose  []bool  // of each node, whether no cell that is in place has it
	soils  []int32 // of each cell; nil if they are all as they were
}

// Body returns the mesh without the cells for which absent, given the middle of
// each, reports true. It must do so for all the cells above any such. If it is
// nil, the body is the whole mesh.
func (m *Mesh) Body(absent func(distance, depth float64) bool) *Body {
	b := &Body{Mesh: m, absent: make([]bool, len(m.Cells)), loose: make([]bool, len(m.Nodes))}
	if absent == nil {
		return b
	}
	firsts := make([]int, len(m.Stacks))
	for i, s := range m.Stacks {
		firsts[i] = sort.Search(len(s.Cells), func(k int) bool {
			middle := m.At(s.Cells[k], 0.5, 0.5)
			return !absent(middle.Distance, middle.Depth)
		})
		for _, cell := range s.Cells[:firsts[i]] {
			b.absent[cell] = true
			b.loosen(cell, true)
		}
	}
	for i, s := range m.Stacks {
		if slices.Max(firsts[max(0, i-1):min(len(firsts), i+2)]) == 0 {
			continue // it shares no node with a cell that is absent
		}
		for _, cell := range s.Cells[firsts[i]:] {
			b.loosen(cell, false)
		}
	}
	return b
}

// BodyOf returns the soil that is in place in a state of the mesh's model.
func (m *Mesh) BodyOf(site *model.Model, state model.State) *Body {
	surface := site.Surface(state)
	b := m.Body(func(distance, depth float64) bool { return depth < surface.At(distance) })
	if len(state.Placed) == 0 {
		return b
	}
	b.soils = make([]int32, len(m.Cells))
	for cell := range b.soils {
		b.soils[cell] = int32(m.Cells[cell].Layer)
	}
	for _, placed := range state.Placed {
		var outline model.Outline
		if placed.Top == nil {
			outline = site.OutlineOf(&site.Zones[placed.Soil-len(site.Layers)])
		}
		for _, s := range m.Stacks {
			middle := (s.Left.Distance + s.Right.Distance) / 2
			spans := outline.Crossings(middle)
			if placed.Top != nil {
				spans = []float64{placed.Top.At(middle), placed.Bottom.At(middle)}
			}
			for span := range slices.Chunk(spans, 2) {
				for _, cell := range m.between(s.Cells, span[0], span[len(span)-1]) {
					b.soils[cell] = int32(placed.Soil)
				}
			}
		}
	}
	return b
}

// Soil returns what a cell is now made of, as an index for [model.Model.Soil].
func (b *Body) Soil(cell int) int {
	if b.soils == nil {
		return b.Cells[cell].Layer
	}
	return int(b.soils[cell])
}

func (b *Body) loosen(cell int, loose bool) {
	for _, node := range &b.Cells[cell].Nodes {
		b.loose[node] = loose
	}
}

// Has reports whether a cell is in place.
func (b *Body) Has(cell int) bool { return !b.absent[cell] }

// Touches reports whether a cell that is in place has a node.
func (b *Body) Touches(node int) bool { return !b.loose[node] }

// First returns the place of the first that is in place among some cells of a
// stack, from the top down; or their number, if none is.
func (b *Body) First(cells []int) int {
	return sort.Search(len(cells), func(i int) bool { return b.Has(cells[i]) })
}

// Top returns the place among a vertical's nodes of the top of the soil: on
// the front of a face, the floor.
func (b *Body) Top(v *Vertical) int {
	top, _ := b.Step(v)
	return top
}

// Step returns the places among a vertical's nodes between which its soil is
// bare. They differ only where the surface has a vertical step.
func (b *Body) Step(v *Vertical) (top, foot int) {
	top = len(v.Nodes) - 1
	for side, s := range [2]*Stack{v.left, v.right} {
		if s != nil {
			place := v.Nearest(b.Nodes[b.Surface(s)[1-side]].Depth)
			top, foot = min(top, place), max(foot, place)
		}
	}
	return top, foot
}

// Surface returns the nodes at the left and the right of the top of a stack's
// soil, which are on the base if it has none left.
func (b *Body) Surface(s *Stack) [2]int {
	first := b.First(s.Cells)
	if first == len(s.Cells) {
		n := &b.Cells[s.Cells[first-1]].Nodes
		return [2]int{n[0], n[1]}
	}
	n := &b.Cells[s.Cells[first]].Nodes
	return [2]int{n[3], n[2]}
}

// Locate returns the cell that holds a place, and the weight there of each of
// its corners. A place outside the body is moved to the nearest on its vertical,
// and one on a wall is taken to be behind it.
func (b *Body) Locate(p Point) (cell int, weights [4]float64) {
	stack := b.stackAt(p.Distance)
	across := max(0, min(1, (p.Distance-stack.Left.Distance)/stack.Width()))
	cells := stack.Cells[min(b.First(stack.Cells), len(stack.Cells)-1):]
	cell = cells[sort.Search(len(cells)-1, func(i int) bool {
		_, _, next, _ := b.slice(cells[i+1], across)
		return next >= p.Depth
	})]
	_, _, top, height := b.slice(cell, across)
	down := 0.0 // at the point of a triangle
	if height > 0 {
		down = max(0, min(1, (p.Depth-top)/height))
	}
	return cell, [4]float64{(1 - across) * down, across * down, across * (1 - down), (1 - across) * (1 - down)}
}
