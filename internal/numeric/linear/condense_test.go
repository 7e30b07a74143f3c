package linear_test

import (
	"math"
	"slices"
	"testing"

	"github.com/brace-fem/brace/internal/numeric/linear"
)

func closeTo(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(b)) }

// about marks the unknowns within two grid lines of a site.
func about(sites []linear.Site, middle linear.Site) []bool {
	marks := make([]bool, len(sites))
	for i, s := range sites {
		marks[i] = max(s.Column-middle.Column, middle.Column-s.Column, s.Row-middle.Row, middle.Row-s.Row) <= 2
	}
	return marks
}

func TestCondensationInStepsIsASolve(t *testing.T) {
	s := anchored(90, 60)
	s.Assemble(dig(20, 15))
	load := randomVector(s.Matrix.Size())
	eachSolver(t, s.Matrix, s.Sites, func(t *testing.T, solver linear.Solver) {
		want := solved(t, solver, load)
		for _, middle := range []linear.Site{site(0, 0), site(22, 16), site(80, 50), site(-9, -9)} {
			solver.Keep(about(s.Sites, middle))
			x := slices.Clone(load)
			solver.Condense(x)
			solver.SolveKept(slices.Clone(load))
			solver.SolveKept(x)
			solver.Recover(x)
			if !slices.EqualFunc(x, want, closeTo) {
				t.Errorf("with the unknowns about %v kept, the solution is another", middle)
			}
		}
	})
}

func TestKeptUnknownsAreSolvedAlone(t *testing.T) {
	s := anchored(90, 60)
	solver, kept := linear.NewSparse(s.Matrix, s.Sites, 2), about(s.Sites, site(30, 20))
	load := randomVector(s.Matrix.Size())
	for i := range load {
		if !kept[i] {
			load[i] = 0
		}
	}
	solver.Keep(kept)
	want, x, count := solved(t, solver, load), slices.Clone(load), 0
	const untouched = 1e30
	for i := range x {
		if !kept[i] {
			x[i] = untouched
		}
	}
	solver.SolveKept(x)
	for i := range x {
		if kept[i] {
			count++
		} else if x[i] != untouched {
			t.Fatalf("unknown %d is not kept, and was changed", i)
		}
	}
	if count > len(x)/8 {
		t.Errorf("%d of %d unknowns are kept", count, len(x))
	}
	if solver.Recover(x); !slices.EqualFunc(x, want, closeTo) {
		t.Error("the solution is another")
	}
}
