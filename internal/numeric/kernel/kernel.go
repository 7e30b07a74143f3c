// Package kernel holds the dense arithmetic of the sparse Cholesky solver, in
// assembly for processors with AVX2 and FMA and in plain Go for the rest.
//
// Everything is built from tiles of 4 by 4 numbers stored by columns, so no
// operand is ever repacked. A strip is a row of tiles side by side: its entry
// (r, c) is at 4c+r. There are three layouts:
//
//   - A Panel is a stack of strips of equal length.
//   - A triangle is a stack of strips that each end with their diagonal tile.
//     What lies above the diagonal in that tile has no meaning.
//   - A factor lists each column of tiles of a Cholesky factor from the diagonal
//     down, with the diagonal tile inverted. Substitution reads it in one sweep.
package kernel

import "math"

const (
	// Side is the number of rows, and of columns, in a tile.
	Side = 4
	tile = Side * Side
)

// Tiles returns the number of tiles needed to span n rows.
func Tiles(n int) int { return (n + Side - 1) / Side }

// TriangleSize returns the length of a triangle of so many strips.
func TriangleSize(strips int) int { return tile / 2 * strips * (strips + 1) }

// FactorSize returns the length of the first width columns of tiles of a factor
// that is so many strips high.
func FactorSize(width, strips int) int { return tile*width*strips - TriangleSize(width-1) }

// Panel is the pivot columns of a front: a square on top, of which the lower
// triangle counts, and the border below it.
type Panel struct {
	Data          []float64
	Width, Strips int // in tiles
}

// Index returns the place in Data of an entry.
func (p *Panel) Index(row, column int) int {
	return row>>2*p.stride() + Side*column + row&3
}

func (p *Panel) stride() int { return tile * p.Width }

// Eliminate turns strips first to end-1 into rows of the Cholesky factor, both
// in place and in factor. Strips above first that lie in the square must be
// done already. A diagonal entry of the panel is left as the reciprocal of the
// factor's; a pivot that is not positive leaves NaN or infinity there.
func (p *Panel) Eliminate(factor []float64, first, end int) {
	stride := p.stride()
	for j := range min(p.Width, end) {
		pivots := p.Data[j*stride:][:tile*(j+1)]
		column := factor[FactorSize(j, p.Strips):]
		if j >= first {
			factorDiagonal(pivots, (*[tile]float64)(column))
		}
		if top := max(first, j+1); top < end {
			solveColumn(p.Data[top*stride:end*stride], pivots, column[tile*(top-j):tile*(end-j)], stride)
		}
	}
}

// Update sets strips first to end-1 of the triangle u to those of -B B', where B
// is the eliminated border. B must be zero from column depth on.
func (p *Panel) Update(u []float64, depth, first, end int) {
	stride := p.stride()
	if depth == 0 {
		clear(u[TriangleSize(first):TriangleSize(end)])
		return
	}
	update(u[:TriangleSize(end)], p.Data[p.Width*stride:][:end*stride], stride, depth+depth&1, first, end)
}

// factorTile replaces the lower triangle of t by its Cholesky factor, with
// reciprocals on the diagonal, and sets inverse to that factor's inverse. It
// goes by way of L D L', which keeps the square roots off the critical path.
func factorTile(t, inverse *[tile]float64) {
	q0 := 1 / t[0]
	l10, l20, l30 := t[1]*q0, t[2]*q0, t[3]*q0
	a21, a31 := t[6]-l20*t[1], t[7]-l30*t[1]
	q1 := 1 / (t[5] - l10*t[1])
	l21, l31 := a21*q1, a31*q1
	a32 := t[11] - l30*t[2] - l31*a21
	q2 := 1 / (t[10] - l20*t[2] - l21*a21)
	l32 := a32 * q2
	q3 := 1 / (t[15] - l30*t[3] - l31*a31 - l32*a32)
	r0, r1, r2, r3 := math.Sqrt(q0), math.Sqrt(q1), math.Sqrt(q2), math.Sqrt(q3)

	t[0], t[1], t[2], t[3] = r0, t[1]*r0, t[2]*r0, t[3]*r0
	t[5], t[6], t[7] = r1, a21*r1, a31*r1
	t[10], t[11] = r2, a32*r2
	t[15] = r3

	m20, m31 := l21*l10-l20, l32*l21-l31
	m30 := l31*l10 - l30 - l32*m20
	v := inverse
	v[0], v[1], v[2], v[3] = r0, -l10*r1, m20*r2, m30*r3
	v[4], v[5], v[6], v[7] = 0, r1, -l21*r2, m31*r3
	v[8], v[9], v[10], v[11] = 0, 0, r2, -l32*r3
	v[12], v[13], v[14], v[15] = 0, 0, 0, r3
}

// Forward does one front's share of solving L y = b. It solves for pivots in
// place and subtracts the border's product with them from x[rows]. Both lengths
// are whole tiles, and work is at least their sum.
func Forward(factor, pivots, x []float64, rows []int32, work []float64) {
	n := len(pivots) + len(rows)
	forward(factor[:FactorSize(len(pivots)/Side, n/Side)], pivots, x, rows, work[:n])
}

// Backward does one front's share of solving L' x = y: it reads x[rows] and
// solves for pivots in place. The lengths are as for Forward.
func Backward(factor, pivots, x []float64, rows []int32, work []float64) {
	n := len(pivots) + len(rows)
	backward(factor[:FactorSize(len(pivots)/Side, n/Side)], pivots, x, rows, work[:n])
}

// Narrow rounds whole tiles of a factor to single precision.
func Narrow(to []float32, from []float64) { narrow(to[:len(from)], from) }

// ForwardSingle is Forward for a narrowed factor. Its arithmetic is still in double precision.
func ForwardSingle(factor []float32, pivots, x []float64, rows []int32, work []float64) {
	n := len(pivots) + len(rows)
	forwardSingle(factor[:FactorSize(len(pivots)/Side, n/Side)], pivots, x, rows, work[:n])
}

// BackwardSingle is Backward for a narrowed factor.
func BackwardSingle(factor []float32, pivots, x []float64, rows []int32, work []float64) {
	n := len(pivots) + len(rows)
	backwardSingle(factor[:FactorSize(len(pivots)/Side, n/Side)], pivots, x, rows, work[:n])
}
