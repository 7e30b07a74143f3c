package kernel

import "slices"

// Extension says where the rows and columns of a child's triangle lie in its
// parent's front.
type Extension struct {
	place []int32 // the parent's row for each of the child's, rising
	// A run is rows that one vector can move: neighbours within one strip, both in
	// the child and in the parent. runs holds its length at its first row.
	runs   []uint8
	border int // the child's first row in the parent's border
}

// NewExtension prepares the rising map place for a parent whose panel is width
// tiles wide. It keeps place, and also runs, which is storage of equal length.
func NewExtension(place []int32, width int, runs []uint8) Extension {
	e := Extension{place: place, runs: runs[:len(place)]}
	start := 0
	for i, row := range place {
		if i&3 == 0 || row&3 == 0 || row != place[i-1]+1 {
			start = i
		}
		runs[start] = uint8(i + 1 - start)
	}
	e.border = e.firstIn(width)
	return e
}

// Rows returns the number of the child's rows.
func (e *Extension) Rows() int { return len(e.place) }

// firstIn returns the child's first row in or below a strip of the parent.
func (e *Extension) firstIn(strip int) int {
	if n := len(e.place); n == 0 || int(e.place[n-1]) < Side*strip {
		return n
	}
	if strip == 0 {
		return 0
	}
	row, _ := slices.BinarySearch(e.place, int32(Side*strip))
	return row
}

// AddToPanel adds what child holds for strips first to end-1 of p.
func (e *Extension) AddToPanel(p *Panel, child []float64, first, end int) {
	if top, bottom := e.firstIn(first), e.firstIn(end); top < bottom && e.border > 0 {
		to := target{data: p.Data[:end*p.stride()], stride: p.stride()}
		extend(&to, child[:TriangleSize(Tiles(bottom))], e.place, e.runs[:bottom], top, 0, e.border)
	}
}

// AddToUpdate adds what child holds for strips first to end-1 of u, the triangle
// of p's border.
func (e *Extension) AddToUpdate(p *Panel, u, child []float64, first, end int) {
	top, bottom := e.border, e.firstIn(p.Width+end)
	if first > 0 {
		top = e.firstIn(p.Width + first)
	}
	if top < bottom {
		to := target{data: u[:TriangleSize(end)], origin: Side * p.Width}
		extend(&to, child[:TriangleSize(Tiles(bottom))], e.place, e.runs[:bottom], top, e.border, bottom)
	}
}

// target is a part of a front: its panel or, with a stride of 0, its triangle.
type target struct {
	data   []float64
	stride int
	origin int // the front's row, and column, at which the part begins
}
