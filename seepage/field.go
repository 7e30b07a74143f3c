package seepage

import (
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// Field is the ground water at one stage. It does not change once returned.
type Field struct {
	// Flow is nil if the model needs no flow.
	Flow *Flow
	// Warnings can be read without knowing the stage.
	Warnings []string

	uplift, piping lowFactor // among the Warnings

	grid     lattice
	weight   float64 // of water
	floor    int
	pitLevel float64
	// head is the pressure head at each point. Above a free surface it is minus
	// the height above it.
	head []float64
	// initial are the pressures before the works, when the head was start.
	initial []rowPressures
	start   []float64 // for each grid line; nil unless steady flow has changed it
	static  *staticPressures
}

// rowPressures are those at the depths of a row's bottom, side and top triangles.
type rowPressures struct{ bottom, side, top float64 }

// sampleRows takes a pressure that depends on depth alone.
func sampleRows(g *mesh.Grid, pressure func(depth float64) float64) []rowPressures {
	rows := make([]rowPressures, g.Rows())
	for row := range rows {
		top, height := g.Depths[row], g.Depths[row+1]-g.Depths[row]
		rows[row] = rowPressures{pressure(top + 5*height/6), pressure(top + height/2), pressure(top + height/6)}
	}
	return rows
}

// Level returns the depth to which water rises from a grid point. From dry soil
// it is that of the water below, and from a dug point that of the pit.
func (f *Field) Level(point int) float64 {
	_, row := f.grid.Lines(point)
	return f.grid.Depths[row] - f.headAt(point)
}

// headAt joins the two halves of the toe.
func (f *Field) headAt(point int) float64 {
	if g := f.grid; g.twin >= 0 && f.floor <= g.Toe && (point == g.twin || point == g.behind(g.Toe)) {
		return (f.head[g.twin] + f.head[g.behind(g.Toe)]) / 2
	}
	return f.head[point]
}

// Pressures returns the pore pressure, never negative, at the centroids of a
// cell's bottom, right, top and left triangles. A dug cell has none.
func (f *Field) Pressures(column, row int) [4]float64 {
	if column < f.grid.Wall && row < f.floor {
		return [4]float64{}
	}
	base := f.initial[row]
	if f.static != nil {
		base = f.staticAt(column, row)
	}
	pressures := [4]float64{base.bottom, base.side, base.top, base.side}
	if f.start == nil {
		return pressures
	}
	// Only the change is interpolated, so that undisturbed ground keeps its
	// pressures to the last bit, even where a level lies between grid lines.
	c := f.grid.corners(column, row)
	now := atCentroids(f.head[c[0]], f.head[c[1]], f.head[c[2]], f.head[c[3]])
	was := atCentroids(f.start[row+1], f.start[row+1], f.start[row], f.start[row])
	for i := range pressures {
		if now[i] <= 0 && was[i] > 0 {
			pressures[i] = 0
			continue
		}
		pressures[i] = max(0, pressures[i]+f.weight*(max(0, now[i])-max(0, was[i])))
	}
	return pressures
}

// atCentroids interpolates the heads at a cell's corners. A negative head counts
// only over a wet corner, where it places the free surface between the two.
func atCentroids(bottomLeft, bottomRight, topRight, topLeft float64) [4]float64 {
	if bottomLeft <= 0 {
		bottomLeft, topLeft = 0, max(0, topLeft)
	}
	if bottomRight <= 0 {
		bottomRight, topRight = 0, max(0, topRight)
	}
	centre := (bottomLeft + bottomRight + topRight + topLeft) / 4
	return [4]float64{
		(bottomLeft + bottomRight + centre) / 3, (bottomRight + topRight + centre) / 3,
		(topRight + topLeft + centre) / 3, (topLeft + bottomLeft + centre) / 3,
	}
}

// OnWall returns the water pressure on the wall's faces at a grid line. In front
// and above the floor it is that of standing water.
func (f *Field) OnWall(row int) (behind, front float64) {
	g := f.grid
	behind = f.weight * max(0, f.headAt(g.behind(row)))
	if row < f.floor {
		return behind, f.weight * max(0, g.Depths[row]-f.pitLevel)
	}
	return behind, f.weight * max(0, f.headAt(g.front(row)))
}

// fillLevel sets the heads from a value for each grid line on either side of the wall.
func (f *Field) fillLevel(behind, front []float64) {
	g := f.grid
	for row := range g.Depths {
		for column := range g.Wall + 1 {
			f.head[g.inPit(column, row)] = front[row]
		}
		for column := g.Wall; column <= g.Columns(); column++ {
			f.head[g.Point(column, row)] = behind[row]
		}
	}
}

// fillPit gives the dug points the level of the pit's water.
func (f *Field) fillPit() {
	g := f.grid
	for row := range f.floor {
		for column := range g.Wall + 1 {
			if column < g.Wall || g.front(row) != g.behind(row) {
				f.head[g.inPit(column, row)] = g.Depths[row] - f.pitLevel
			}
		}
	}
}

// sampleHeads takes the pressure head at each grid line, and carries the level
// of the water up through the dry soil above it.
func sampleHeads(m *model.Model, g *mesh.Grid, pressure func(depth float64) float64) []float64 {
	heads := make([]float64, len(g.Depths))
	for row := g.Rows(); row >= 0; row-- {
		heads[row] = pressure(g.Depths[row]) / m.Water.UnitWeight
		switch {
		case heads[row] > 0:
		case row == g.Rows():
			heads[row] = min(0, g.Depths[row]-m.Water.Table)
		default:
			heads[row] = min(0, heads[row+1]-(g.Depths[row+1]-g.Depths[row]))
		}
	}
	return heads
}
