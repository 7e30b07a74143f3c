package seepage

import "github.com/brace-fem/brace/mesh"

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
	pressures = f.base.of(cell)
	if f.start == nil {
		return pressures
	}
	// Only the change is interpolated, so that undisturbed ground keeps its
	// pressures to the last bit, even where a level lies between two nodes.
	corners := f.soil.corners(cell)
	var rises [4]float64
	onSlab := f.soil.onSlab(cell)
	for i, corner := range corners {
		head, start := f.head[corner], f.start[corner]
		if !(head > 0 && start > 0) || onSlab {
			return f.inPartlyWetCell(cell, corners, pressures)
		}
		rises[i] = head - start
	}
	rises = f.soil.AtCentroids(cell, rises)
	for i := range pressures {
		if pressures[i] += f.weight * rises[i]; pressures[i] < 0 {
			pressures[i] = 0
		}
	}
	return pressures
}

// inPartlyWetCell changes the base pressures of a cell that is or was dry at a corner, or that stands on a slab.
func (f *Field) inPartlyWetCell(cell int, corners *[4]int, pressures [4]float64) [4]float64 {
	var heads, start [4]float64
	for i, corner := range corners {
		heads[i], start[i] = f.head[corner], f.start[corner]
	}
	if f.soil.onSlab(cell) {
		heads = f.stillOver(heads, corners) // the slab takes the rest
	}
	now, was := f.soil.AtCentroids(cell, *wetted(&heads)), f.soil.AtCentroids(cell, *wetted(&start))
	for i := range pressures {
		if now[i] <= 0 && was[i] > 0 {
			pressures[i] = 0
			continue
		}
		pressures[i] = max(0, pressures[i]+f.weight*(max(0, now[i])-max(0, was[i])))
	}
	return pressures
}

// stillOver gives the bottom of a cell the heads of still water from its top.
func (f *Field) stillOver(heads [4]float64, corners *[4]int) [4]float64 {
	for bottom, top := range [2]int{3, 2} {
		heads[bottom] = 0
		if heads[top] > 0 {
			heads[bottom] = heads[top] + f.soil.at(corners[bottom]).Depth - f.soil.at(corners[top]).Depth
		}
	}
	return heads
}

// wetted readies the heads at a cell's corners for interpolation, in place. A negative
// head counts only over a wet corner, where it places the free surface between the two.
func wetted(heads *[4]float64) *[4]float64 {
	for bottom := range 2 {
		if top := 3 - bottom; heads[bottom] <= 0 {
			heads[bottom], heads[top] = 0, max(0, heads[top])
		}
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
