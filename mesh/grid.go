package mesh

import "github.com/brace-fem/brace/model"

// Grid is a view of a rectangular mesh. Its cells are named by column, from the
// pit's centre line outward, and by row, from the ground down. Its points are the
// mesh's nodes, and both have the indices that they have there. Treat it as read-only.
type Grid struct {
	// Distances are the vertical lines, from minus half the width to the extent.
	Distances []float64
	// Depths are the horizontal lines, from the ground to the base.
	Depths []float64
	// Wall is the index in Distances of the wall, or the face of an open cut.
	// Columns before it are in the pit.
	Wall int
	// Toe is the index in Depths of the wall's toe; 0 for an open cut.
	Toe int
	// Layers holds each row's index in the model's layers.
	Layers []int
	// Warnings name the levels that were moved to avoid slivers.
	Warnings []string

	mesh *Mesh
}

// New returns the view of the mesh that [Generate] makes. A mesh that has none is a fault.
func New(m *model.Model) (*Grid, error) {
	mesh, err := Generate(m)
	if err != nil {
		return nil, err
	}
	if mesh.Grid == nil {
		return nil, model.Faults{{Path: "mesh", Message: "only half of a pit in level layers, with level digs, has rows and columns; use mesh.Generate"}}
	}
	return mesh.Grid, nil
}

// Mesh returns the mesh of which the grid is a view. For a grid that the caller
// has filled in, it makes one.
func (g *Grid) Mesh() *Mesh {
	if g.mesh != nil && g.mesh.Grid == g {
		return g.mesh
	}
	return (&lattice{*g}).build()
}

// Columns returns the number of cells across.
func (g *Grid) Columns() int { return len(g.Distances) - 1 }

// Rows returns the number of cells down.
func (g *Grid) Rows() int { return len(g.Depths) - 1 }

// Cells returns the number of cells.
func (g *Grid) Cells() int { return g.Columns() * g.Rows() }

// Cell returns the index of a cell.
func (g *Grid) Cell(column, row int) int { return row*g.Columns() + column }

// Row returns the index of the horizontal line nearest to a depth.
func (g *Grid) Row(depth float64) int { return nearest(g.Depths, depth) }

// Column returns the index of the vertical line nearest to a distance.
func (g *Grid) Column(distance float64) int { return nearest(g.Distances, distance) }

// Points returns the number of cell corners, those of the slit counted twice.
func (g *Grid) Points() int { return g.crossings() + g.slit() }

// Point returns the index of the point where two lines cross; on the wall, the
// point of the retained soil.
func (g *Grid) Point(column, row int) int { return row*len(g.Distances) + column }

// Front returns the index of the point of the pit's soil on the wall's line.
// From the toe down it is the retained soil's point too.
func (g *Grid) Front(row int) int {
	if row < g.slit() {
		return g.crossings() + row
	}
	return g.Point(g.Wall, row)
}

// Lines returns the indices of the two lines through a point.
func (g *Grid) Lines(point int) (column, row int) {
	if point >= g.crossings() {
		return g.Wall, point - g.crossings()
	}
	return point % len(g.Distances), point / len(g.Distances)
}

// Corners returns a cell's points, anticlockwise as drawn with the pit on the
// left: bottom left, bottom right, top right, top left.
func (g *Grid) Corners(column, row int) [4]int {
	if column+1 == g.Wall {
		return [4]int{g.Point(column, row+1), g.Front(row + 1), g.Front(row), g.Point(column, row)}
	}
	return [4]int{g.Point(column, row+1), g.Point(column+1, row+1), g.Point(column+1, row), g.Point(column, row)}
}

func (g *Grid) crossings() int { return len(g.Distances) * len(g.Depths) }

// slit is the number of doubled points. A wall on the base cuts right through.
func (g *Grid) slit() int {
	if g.Toe == g.Rows() {
		return g.Toe + 1
	}
	return g.Toe
}
