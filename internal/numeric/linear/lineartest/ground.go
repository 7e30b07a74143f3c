// Package lineartest builds plane-strain matrices for the solvers' tests and
// benchmarks.
package lineartest

import (
	"math"

	"github.com/brace-fem/brace/internal/numeric/linear"
)

// Ground is a graded grid of elastic four-node quads whose stiffness grows with
// depth. The fields describe it; Build makes the matrix.
type Ground struct {
	Columns, Rows int  // of quads
	Floating      bool // no fixed base and no rollers at the sides
	// Links are springs between the horizontal movements of two nodes.
	Links []Link
}

// Link is a spring between two nodes, which may be far apart.
type Link struct {
	From, To  linear.Site
	Stiffness float64
}

// System is the stiffness matrix of a Ground.
type System struct {
	Matrix *linear.Matrix
	Sites  []linear.Site

	ground  Ground
	members []int32 // eight for each quad, then two for each link
}

// Build numbers the unknowns by grid columns and assembles the whole ground.
func (g Ground) Build() *System {
	s := &System{ground: g}
	unknowns := make([][2]int32, (g.Columns+1)*(g.Rows+1))
	for node := range unknowns {
		column, row := node/(g.Rows+1), node%(g.Rows+1)
		for axis := range 2 {
			unknowns[node][axis] = -1
			if g.Floating || row < g.Rows && (axis == 1 || column > 0 && column < g.Columns) {
				unknowns[node][axis] = int32(len(s.Sites))
				s.Sites = append(s.Sites, linear.Site{Column: int32(column), Row: int32(row)})
			}
		}
	}
	at := func(column, row int) []int32 { return unknowns[column*(g.Rows+1)+row][:] }
	start := []int32{0}
	for quad := range g.Columns * g.Rows {
		for _, corner := range corners {
			s.members = append(s.members, at(quad/g.Rows+corner[0], quad%g.Rows+corner[1])...)
		}
		start = append(start, int32(len(s.members)))
	}
	for _, l := range g.Links {
		s.members = append(s.members, at(int(l.From.Column), int(l.From.Row))[0], at(int(l.To.Column), int(l.To.Row))[0])
		start = append(start, int32(len(s.members)))
	}
	s.Matrix = linear.NewMatrix(len(s.Sites), start, s.members)
	s.Assemble(func(_, _ int) float64 { return 1 })
	return s
}

var corners = [4][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 1}}

// Assemble refills the matrix with each quad's modulus scaled. A scale of 0 digs
// the quad out, and unknowns that nothing then holds are isolated.
func (s *System) Assemble(scale func(column, row int) float64) {
	g, m := s.ground, s.Matrix
	clear(m.Values)
	add := func(i, j int32, value float64) {
		if i >= 0 && i <= j {
			m.Values[m.Slot(i, j)] += value
		}
	}
	for quad := range g.Columns * g.Rows {
		column, row := quad/g.Rows, quad%g.Rows
		down, across := float64(row)/float64(g.Rows), float64(column)/float64(g.Columns)
		modulus, aspect := (1+4*down)*scale(column, row), math.Exp(1.5*across-down)
		members := s.members[8*quad:][:8]
		for a, i := range members {
			for b, j := range members {
				add(i, j, modulus*quadStiffness(a, b, aspect))
			}
		}
	}
	for k, l := range g.Links {
		ends := s.members[8*g.Columns*g.Rows+2*k:]
		add(ends[0], ends[0], l.Stiffness)
		add(ends[1], ends[1], l.Stiffness)
		add(min(ends[0], ends[1]), max(ends[0], ends[1]), -l.Stiffness)
	}
	held := make([]bool, m.Size())
	for i := range held {
		held[i] = m.Values[m.Slot(int32(i), int32(i))] == 0
	}
	m.Isolate(held)
}

// quadStiffness returns entry (a, b) for a bilinear rectangle, aspect times as
// wide as it is high, with a shear modulus of 1 and Poisson's ratio of 0.3.
func quadStiffness(a, b int, aspect float64) float64 {
	const lame = 1.5
	sign := func(unknown, axis int) float64 { return float64(2*corners[unknown/2][axis] - 1) }
	// The integral of dNa/di times dNb/dj over the rectangle.
	integral := func(i, j int) float64 {
		product := sign(a, i) * sign(b, j) / 4
		switch {
		case i != j:
			return product
		case i == 0:
			return product * (1 + sign(a, 1)*sign(b, 1)/3) / aspect
		}
		return product * (1 + sign(a, 0)*sign(b, 0)/3) * aspect
	}
	i, j := a%2, b%2
	entry := lame*integral(i, j) + integral(j, i)
	if i == j {
		entry += integral(0, 0) + integral(1, 1)
	}
	return entry
}
