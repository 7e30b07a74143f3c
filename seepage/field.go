package seepage

import (
	"github.com/brace-fem/brace/internal/quad"
	"github.com/brace-fem/brace/mesh"
)

// Field is the ground water at one stage. It does not change once returned.
type Field struct {
	// Flow is nil if the model needs no flow.
	Flow *Flow
	// Warnings can be read without knowing the stage.
	Warnings []string

	uplift, piping lowFactor // among the Warnings

	soil     soil
	weight   float64 // of water
	pitLevel float64
	// head is the pressure head at each point. Above a free surface it is minus
	// the height above it.
	head []float64
	// base holds the pressures at each cell's centroids when the head was start.
	base  cellPressures
	start []float64 // nil unless steady flow has changed it
}

// Body returns the soil that is in place.
func (f *Field) Body() *mesh.Body { return f.soil.body }

// Level returns the depth to which water rises from a node. From dry soil
// it is that of the water below, and from a dug node that of the pit.
func (f *Field) Level(point int) float64 { return f.soil.at(point).Depth - f.headAt(point) }

// headAt joins the two halves of a toe.
func (f *Field) headAt(point int) float64 {
	for i := range f.soil.faces {
		wall := &f.soil.faces[i]
		toe := wall.behind.points[wall.toe]
		if wall.twin >= 0 && (point == wall.twin || point == toe) && !f.soil.dug(wall.twin) {
			return (f.head[wall.twin] + f.head[toe]) / 2
		}
	}
	return f.head[point]
}

// Pressures is [Field.InCell] for a cell of the grid.
func (f *Field) Pressures(column, row int) [4]float64 { return f.InCell(f.soil.Grid.Cell(column, row)) }

// InCell returns the pore pressure, never negative, at the centroids of a
// cell's bottom, right, top and left triangles. A dug cell has none.
func (f *Field) InCell(cell int) (pressures [4]float64) {
	if !f.soil.body.Has(cell) {
		return pressures
	}
	base := f.base.of(cell)
	if f.start == nil {
		return *base
	}
	// Only the change is interpolated, so that undisturbed ground keeps its
	// pressures to the last bit, even where a level lies between two nodes.
	corners, shape := f.soil.corners(cell), f.soil.shape(cell)
	lean := quad.Lean(shape.left, shape.right)
	heads, start := atCorners(f.head, corners), atCorners(f.start, corners)
	onSlab := f.soil.onSlab(cell)
	if !onSlab && allWet(heads) && allWet(start) {
		rise := heads.Less(start).AtCentroids(lean)
		pressures[0], pressures[1] = f.raise(base[0], rise.Bottom), f.raise(base[1], rise.Right)
		pressures[2], pressures[3] = f.raise(base[2], rise.Top), f.raise(base[3], rise.Left)
		return pressures
	}
	if onSlab { // the slab takes the rest
		heads.BottomLeft = f.stillUnder(heads.TopLeft, corners[3], corners[0])
		heads.BottomRight = f.stillUnder(heads.TopRight, corners[2], corners[1])
	}
	now, was := wetted(heads).AtCentroids(lean), wetted(start).AtCentroids(lean)
	pressures[0], pressures[1] = f.move(base[0], now.Bottom, was.Bottom), f.move(base[1], now.Right, was.Right)
	pressures[2], pressures[3] = f.move(base[2], now.Top, was.Top), f.move(base[3], now.Left, was.Left)
	return pressures
}

func atCorners(heads []float64, corners *[4]int) quad.Corners {
	return quad.Corners{BottomLeft: heads[corners[0]], BottomRight: heads[corners[1]], TopRight: heads[corners[2]], TopLeft: heads[corners[3]]}
}

func allWet(heads quad.Corners) bool {
	return heads.BottomLeft > 0 && heads.BottomRight > 0 && heads.TopRight > 0 && heads.TopLeft > 0
}

// raise adds a rise in head to a pressure, which does not fall below zero.
func (f *Field) raise(pressure, rise float64) float64 {
	if pressure += f.weight * rise; pressure < 0 {
		return 0
	}
	return pressure
}

// move is raise for a place that is, or was, perhaps above the free surface.
func (f *Field) move(pressure, now, was float64) float64 {
	if now <= 0 && was > 0 {
		return 0
	}
	return f.raise(pressure, max(0, now)-max(0, was))
}

// stillUnder is the head at the bottom of a cell's side, in still water with some head at its top.
func (f *Field) stillUnder(head float64, top, bottom int) float64 {
	if head > 0 {
		return head + f.soil.at(bottom).Depth - f.soil.at(top).Depth
	}
	return 0
}

// wetted readies the heads at a cell's corners for interpolation. A negative head
// counts only over a wet corner, where it places the free surface between the two.
func wetted(heads quad.Corners) quad.Corners {
	if heads.BottomLeft <= 0 {
		heads.BottomLeft, heads.TopLeft = 0, max(0, heads.TopLeft)
	}
	if heads.BottomRight <= 0 {
		heads.BottomRight, heads.TopRight = 0, max(0, heads.TopRight)
	}
	return heads
}

// OnWall returns the water pressure on the wall's faces, at a place among the
// nodes of its verticals, which is a row of the grid. In front and above the
// floor it is that of standing water.
func (f *Field) OnWall(row int) (behind, front float64) { return f.onFace(&f.soil.faces[0], row) }

// OnSpan is OnWall for any of the mesh's faces, at the top and the bottom of the span below a place.
func (f *Field) OnSpan(face, place int) (behind, front [2]float64) {
	wall := &f.soil.faces[face]
	for end := range 2 {
		behind[end], front[end] = f.onFace(wall, place+end)
	}
	if place >= f.soil.top(wall.front) && f.soil.onSlab(wall.front.Cells[place]) {
		front[1] = 0
		if front[0] > 0 {
			front[1] = front[0] + f.weight*wall.front.Span(place)
		}
	}
	return behind, front
}

func (f *Field) onFace(wall *face, i int) (behind, front float64) {
	behind = f.weight * max(0, f.headAt(wall.behind.points[i]))
	if i < f.soil.top(wall.front) {
		return behind, f.weight * max(0, wall.front.Depths[i]-f.pitLevel)
	}
	return behind, f.weight * max(0, f.headAt(wall.front.points[i]))
}

// fillPit gives the dug points the level of the pit's water.
func (f *Field) fillPit() {
	for l := range f.soil.side(true) {
		for i, point := range l.points[:f.soil.top(l)] {
			if f.soil.dug(point) {
				f.head[point] = l.Depths[i] - f.pitLevel
			}
		}
	}
}
