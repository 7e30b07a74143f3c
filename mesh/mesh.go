// Package mesh divides a model's ground into cells.
//
// A [Mesh] is nodes, cells, and the named edges and lines that the works act on.
// Each cell is a quad of four constant-strain triangles, whose left and right
// sides are vertical; its top and bottom may slope, or meet at one side to leave three. The mesh is slit along a
// wall, so the soil on its two faces has separate nodes. A [Grid] is a view, by
// column and row, of a mesh whose cells are all rectangles.
package mesh

import (
	"slices"
	"sort"

	"github.com/brace-fem/brace/internal/quad"
)

// Mesh is the ground before digging. Treat it as read-only.
type Mesh struct {
	Nodes []Point
	Cells []Cell
	// Verticals go from left to right. The first and the last are the mesh's
	// edges; their first nodes make its surface, and their last its base.
	Verticals []Vertical
	// Stacks lie between the verticals, from left to right.
	Stacks []Stack
	// Faces are the first side of the pit, and then any opposite one. A slope has one
	// at its left edge, whose two verticals are the same.
	Faces []Face
	// Warnings name the levels that were moved to avoid slivers.
	Warnings []string
	// Grid is the view by column and row; nil unless the mesh is half of a pit in level layers, with level digs.
	Grid *Grid

	sites [][2]int32 // of each node, if there is no grid
}

// Point is a place in the ground.
type Point struct {
	Distance float64 // back from the wall
	Depth    float64
}

// Cell is a quad of soil.
type Cell struct {
	// Nodes go anticlockwise as drawn with the pit on the left: bottom left, bottom
	// right, top right, top left. Triangle i has corners i and i+1, and the centre.
	// In a triangular cell the two on one side are the same.
	Nodes [4]int
	// Layer is its soil before the works, as an index for [model.Model.Soil].
	Layer int
}

// Vertical is a line of nodes from the surface to the base.
type Vertical struct {
	Distance float64
	Nodes    []int
	Depths   []float64 // of the nodes
	// Cells holds a cell beside each span between two nodes.
	Cells []int
	// InPit is set between the pit's faces, and on their fronts.
	InPit bool

	left, right *Stack // nil at an edge, and across a face
}

// Stack is the cells between two neighbouring verticals, from the top down.
type Stack struct {
	Left, Right *Vertical
	Cells       []int
}

// Face is a side of the pit. It has two verticals at one distance, each with the
// cells of its own side. They share their nodes from the toe down.
type Face struct {
	Front, Behind *Vertical
	// Toe is the place of the wall's toe among their nodes; 0 for an open cut. A wall
	// that stands on the base cuts right through.
	Toe int
}

// Nearest returns the place among the nodes of the one nearest to a depth.
func (v *Vertical) Nearest(depth float64) int { return nearest(v.Depths, depth) }

// Span returns the length from the node at a place to the next.
func (v *Vertical) Span(i int) float64 { return v.Depths[i+1] - v.Depths[i] }

// Width returns the distance across a stack.
func (s *Stack) Width() float64 { return s.Right.Distance - s.Left.Distance }

// VerticalAt returns the vertical nearest to a distance. On a face itself, it is the one behind.
func (m *Mesh) VerticalAt(distance float64) *Vertical {
	for _, f := range m.Faces {
		if f.Behind.Distance == distance {
			return f.Behind
		}
	}
	s := m.stackAt(distance)
	if distance-s.Left.Distance <= s.Right.Distance-distance {
		return s.Left
	}
	return s.Right
}

// stackAt returns the stack that holds a distance, or else the nearest.
func (m *Mesh) stackAt(distance float64) *Stack {
	i := sort.Search(len(m.Stacks)-1, func(i int) bool {
		right := m.Stacks[i].Right
		return right.Distance > distance || right.Distance == distance && !m.isFront(right)
	})
	return &m.Stacks[i]
}

func (m *Mesh) isFront(v *Vertical) bool {
	return slices.ContainsFunc(m.Faces, func(f Face) bool { return f.Front == v && f.Behind != v })
}

// Site returns a node's place in a lattice in which the nodes of a cell are
// neighbours, or nearly. It serves to order equations.
func (m *Mesh) Site(node int) (across, down int) {
	if m.Grid != nil {
		return m.Grid.Lines(node)
	}
	return int(m.sites[node][0]), int(m.sites[node][1])
}

// link tells each vertical of the stacks beside it.
func (m *Mesh) link() {
	for i := range m.Stacks {
		s := &m.Stacks[i]
		s.Left.right, s.Right.left = s, s
	}
}

// between returns the cells of a stack whose middles lie from one depth down to another.
func (m *Mesh) between(cells []int, top, bottom float64) []int {
	below := func(depth float64) int {
		return sort.Search(len(cells), func(i int) bool { return m.At(cells[i], 0.5, 0.5).Depth >= depth })
	}
	return cells[below(top):max(below(top), below(bottom))]
}

// At returns the place in a cell at shares of the way across it and down it.
func (m *Mesh) At(cell int, across, down float64) Point {
	left, width, top, height := m.slice(cell, across)
	return Point{left + across*width, top + down*height}
}

// slice cuts a cell from top to bottom at a share of the way across it.
func (m *Mesh) slice(cell int, across float64) (left, width, top, height float64) {
	n := &m.Cells[cell].Nodes
	bottomLeft, bottomRight, topRight, topLeft := m.Nodes[n[0]], m.Nodes[n[1]], m.Nodes[n[2]], m.Nodes[n[3]]
	top = topLeft.Depth + across*(topRight.Depth-topLeft.Depth)
	bottom := bottomLeft.Depth + across*(bottomRight.Depth-bottomLeft.Depth)
	return topLeft.Distance, topRight.Distance - topLeft.Distance, top, bottom - top
}

// Size returns a cell's width and its mean height.
func (m *Mesh) Size(cell int) (width, height float64) {
	_, width, _, height = m.slice(cell, 0.5)
	return width, height
}

// Alike reports whether two cells are of one layer, with their corners at the same depths.
func (m *Mesh) Alike(a, b int) bool {
	first, second := &m.Cells[a], &m.Cells[b]
	for corner, node := range &first.Nodes {
		if m.Nodes[node].Depth != m.Nodes[second.Nodes[corner]].Depth {
			return false
		}
	}
	return first.Layer == second.Layer
}

// Centroids returns those of a cell's bottom, right, top and left triangles.
func (m *Mesh) Centroids(cell int) (centroids [4]Point) {
	var distances, depths [4]float64
	for i, node := range &m.Cells[cell].Nodes {
		distances[i], depths[i] = m.Nodes[node].Distance, m.Nodes[node].Depth
	}
	offset := Point{m.centreOffset(cell, distances), m.centreOffset(cell, depths)}
	for t, share := range [4][2]float64{{0.5, 5.0 / 6}, {5.0 / 6, 0.5}, {0.5, 1.0 / 6}, {1.0 / 6, 0.5}} {
		at := m.At(cell, share[0], share[1])
		centroids[t] = Point{at.Distance + offset.Distance/3, at.Depth + offset.Depth/3}
	}
	return centroids
}

// AtCentroids interpolates values at a cell's corners to its centroids.
func (m *Mesh) AtCentroids(cell int, corners [4]float64) [4]float64 {
	at := quad.Corners{BottomLeft: corners[0], BottomRight: corners[1], TopRight: corners[2], TopLeft: corners[3]}.AtCentroids(m.lean(cell))
	return [4]float64{at.Bottom, at.Right, at.Top, at.Left}
}

// centreOffset is how far a linear quantity at a cell's centre is above the mean of its corners.
func (m *Mesh) centreOffset(cell int, corners [4]float64) float64 {
	return m.lean(cell) * (corners[1] + corners[2] - corners[0] - corners[3]) / 4
}

func (m *Mesh) lean(cell int) float64 { return quad.Lean(m.sides(cell)) }

// sides returns the heights of a cell's left and right.
func (m *Mesh) sides(cell int) (left, right float64) {
	n := &m.Cells[cell].Nodes
	return m.Nodes[n[0]].Depth - m.Nodes[n[3]].Depth, m.Nodes[n[1]].Depth - m.Nodes[n[2]].Depth
}

// Shares returns the part of a cell's area that each of its triangles has.
func (m *Mesh) Shares(cell int) [4]float64 {
	left, right := m.sides(cell)
	switch {
	case left == right:
		return [4]float64{0.25, 0.25, 0.25, 0.25}
	case left == 0:
		return [4]float64{1.0 / 3, 1.0 / 3, 1.0 / 3, 0}
	case right == 0:
		return [4]float64{1.0 / 3, 0, 1.0 / 3, 1.0 / 3}
	}
	l, r := left/(left+right), right/(left+right)
	return [4]float64{l * r, r * r, l * r, l * l}
}

// Gradient returns the rates at which values at a cell's corners change with
// distance and with depth.
func (m *Mesh) Gradient(cell int, corners [4]float64) (across, down float64) {
	n := &m.Cells[cell].Nodes
	bottomLeft, bottomRight, topRight, topLeft := &m.Nodes[n[0]], &m.Nodes[n[1]], &m.Nodes[n[2]], &m.Nodes[n[3]]
	width := topRight.Distance - topLeft.Distance
	height := ((bottomLeft.Depth - topLeft.Depth) + (bottomRight.Depth - topRight.Depth)) / 2
	dip := ((bottomRight.Depth - bottomLeft.Depth) + (topRight.Depth - topLeft.Depth)) / (2 * width)
	down = -(corners[2] + corners[3] - corners[0] - corners[1]) / (2 * height)
	return (corners[1]+corners[2]-corners[0]-corners[3])/(2*width) - dip*down, down
}

func nearest(lines []float64, at float64) int {
	i := sort.SearchFloat64s(lines, at)
	if i == len(lines) || i > 0 && at-lines[i-1] <= lines[i]-at {
		return i - 1
	}
	return i
}
