package mesh

import (
	"slices"
	"sort"
)

// Body is the part of a mesh that is in place at one stage. It does not change.
type Body struct {
	*Mesh
	absent  []bool // of each cell
	touched []bool // of each node
}

// Body returns the mesh without the cells for which absent, given the middle of
// each, reports true. If it is nil the body is the whole mesh.
func (m *Mesh) Body(absent func(distance, depth float64) bool) *Body {
	b := &Body{Mesh: m, absent: make([]bool, len(m.Cells)), touched: make([]bool, len(m.Nodes))}
	for cell := range m.Cells {
		if middle := m.At(cell, 0.5, 0.5); absent != nil && absent(middle.Distance, middle.Depth) {
			b.absent[cell] = true
			continue
		}
		for _, node := range &m.Cells[cell].Nodes {
			b.touched[node] = true
		}
	}
	return b
}

// Has reports whether a cell is in place.
func (b *Body) Has(cell int) bool { return !b.absent[cell] }

// Touches reports whether a cell that is in place has a node.
func (b *Body) Touches(node int) bool { return b.touched[node] }

// First returns the place of the first of some cells that is in place, or
// their number if none is.
func (b *Body) First(cells []int) int {
	if i := slices.IndexFunc(cells, b.Has); i >= 0 {
		return i
	}
	return len(cells)
}

// Top returns the place among a vertical's nodes of the top of the soil: on
// the front of a face, the floor.
func (b *Body) Top(v *Vertical) int { return b.First(v.Cells) }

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
	down := max(0, min(1, (p.Depth-top)/height))
	return cell, [4]float64{(1 - across) * down, across * down, across * (1 - down), (1 - across) * (1 - down)}
}
