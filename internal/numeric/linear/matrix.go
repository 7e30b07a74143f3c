// Package linear holds symmetric sparse matrices and the two direct solvers
// that work on them.
package linear

import (
	"github.com/james-bowman/sparse"

	"github.com/brace-fem/brace/internal/numeric/cholesky"
)

// Matrix is symmetric. It stores its upper triangle by rows, in a fixed pattern.
type Matrix struct {
	// Values holds the entries, at the places that Slot gives. Write to it
	// freely, but do not replace the slice.
	Values []float64

	upper *sparse.CSR // shares Values, start and column
	// Row i is column[start[i]:start[i+1]], rising, so its diagonal comes first.
	start, column []int
}

// NewMatrix returns an n by n matrix of zeros with an entry on each diagonal
// and for each pair in a clique. Clique c is members[start[c]:start[c+1]].
// Negative members are ignored and repeats are allowed.
func NewMatrix(n int, start, members []int32) *Matrix { return NewCliques(n, start, members).Matrix() }

// Matrix is [NewMatrix] for these cliques.
func (c *Cliques) Matrix() *Matrix {
	n := len(c.first) - 1
	rows := make([]int, n+1)
	seen := make([]int32, n) // the last row, from 1, that held each column
	found := make([]int32, 0, n+3*len(c.members))
	for i := range int32(n) {
		found = append(found, i)
		for _, clique := range c.Of(i) {
			for _, j := range c.Members(clique) {
				if j <= i || seen[j] == i+1 {
					continue
				}
				seen[j] = i + 1
				found = append(found, j)
				k := len(found) - 1
				for ; found[k-1] > j; k-- { // the diagonal stops it
					found[k] = found[k-1]
				}
				found[k] = j
			}
		}
		rows[i+1] = len(found)
	}
	m := &Matrix{Values: make([]float64, len(found)), start: rows, column: make([]int, len(found))}
	for k, j := range found {
		m.column[k] = int(j)
	}
	m.upper = sparse.NewCSR(n, n, m.start, m.column, m.Values)
	return m
}

// Size returns the number of unknowns.
func (m *Matrix) Size() int { return len(m.start) - 1 }

// Pattern returns the rows and columns of Values. The caller must not change them.
func (m *Matrix) Pattern() cholesky.Pattern {
	return cholesky.Pattern{Start: m.start, Column: m.column}
}

// Slot returns the index in Values of entry (i, j), which is also (j, i).
// It returns -1 if i or j is negative or the pattern has no such entry.
func (m *Matrix) Slot(i, j int32) int32 {
	row, column := int(min(i, j)), int(max(i, j))
	if row < 0 {
		return -1
	}
	first := m.start[row]
	for k, c := range m.column[first:m.start[row+1]] {
		if c == column {
			return int32(first + k)
		}
	}
	return -1
}

// MulVec sets y to A x, the full symmetric product. y must not overlap x.
func (m *Matrix) MulVec(y, x []float64) {
	clear(y[:m.Size()])
	for i := range m.Size() {
		first, end := m.start[i], m.start[i+1]
		xi := x[i]
		sum := y[i] + m.Values[first]*xi
		values := m.Values[first+1 : end]
		for k, j := range m.column[first+1 : end] {
			sum += values[k] * x[j]
			y[j] += values[k] * xi
		}
		y[i] = sum
	}
}

// Isolate zeroes the rows and columns of the held unknowns and puts 1 on their
// diagonals.
func (m *Matrix) Isolate(held []bool) {
	for i := range m.Size() {
		first, end := m.start[i], m.start[i+1]
		values := m.Values[first:end]
		if held[i] {
			clear(values)
			values[0] = 1
			continue
		}
		for k, j := range m.column[first:end] {
			if held[j] {
				values[k] = 0
			}
		}
	}
}

func (m *Matrix) diagonal(i int) float64 { return m.Values[m.start[i]] }
