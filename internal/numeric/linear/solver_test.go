package linear_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/numeric/linear/lineartest"
)

func site(column, row int) linear.Site { return linear.Site{Column: int32(column), Row: int32(row)} }

func randomVector(n int) []float64 {
	r := rand.New(rand.NewPCG(1, uint64(n)))
	x := make([]float64, n)
	for i := range x {
		x[i] = r.NormFloat64()
	}
	return x
}

func solved(t *testing.T, s linear.Solver, b []float64) []float64 {
	t.Helper()
	if err := s.Factor(); err != nil {
		t.Fatal(err)
	}
	x := slices.Clone(b)
	s.Solve(x)
	return x
}

func eachSolver(t *testing.T, m *linear.Matrix, sites []linear.Site, test func(*testing.T, linear.Solver)) {
	t.Helper()
	t.Run("sparse", func(t *testing.T) { test(t, linear.NewSparse(m, sites, 2)) })
	t.Run("banded", func(t *testing.T) {
		s, err := linear.NewBanded(m, sites)
		if err != nil {
			t.Fatal(err)
		}
		test(t, s)
	})
}

// recovers checks that both solvers find a known x from A x.
func recovers(t *testing.T, m *linear.Matrix, sites []linear.Site, tolerance float64) {
	t.Helper()
	want, b := randomVector(m.Size()), make([]float64, m.Size())
	m.MulVec(b, want)
	eachSolver(t, m, sites, func(t *testing.T, s linear.Solver) {
		for i, got := range solved(t, s, b) {
			if !(math.Abs(got-want[i]) <= tolerance) {
				t.Fatalf("x[%d] = %g, want %g", i, got, want[i])
			}
		}
	})
}

func anchored(columns, rows int) *lineartest.System {
	return lineartest.Ground{Columns: columns, Rows: rows, Links: []lineartest.Link{
		{From: site(columns/4, 1), To: site(columns-2, rows/2), Stiffness: 30},
		{From: site(columns/4, 1), To: site(columns/2, rows-2), Stiffness: 30},
		{From: site(columns/4, 4), To: site(columns/4+3, 5), Stiffness: 30},
	}}.Build()
}

func dig(width, depth int) func(column, row int) float64 {
	return func(column, row int) float64 {
		if column < width && row < depth {
			return 0
		}
		return 1
	}
}

func TestSolvesGrids(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {2, 1}, {1, 40}, {90, 1}, {3, 3}, {7, 12}, {33, 20}, {80, 45}} {
		t.Run(fmt.Sprint(size), func(t *testing.T) {
			s := lineartest.Ground{Columns: size[0], Rows: size[1]}.Build()
			recovers(t, s.Matrix, s.Sites, 1e-10)
		})
	}
}

func TestSolvesAnchoredPit(t *testing.T) {
	s := anchored(48, 30)
	s.Assemble(dig(12, 17))
	recovers(t, s.Matrix, s.Sites, 1e-10)
}

// randomSystem returns a diagonally dominant matrix on cliques that have nothing
// to do with its sites.
func randomSystem(r *rand.Rand) (*linear.Matrix, []linear.Site) {
	n := r.IntN(150)
	start, members := []int32{0}, []int32(nil)
	for range r.IntN(n + 1) {
		for range r.IntN(5) {
			members = append(members, int32(r.IntN(n+1)-1))
		}
		start = append(start, int32(len(members)))
	}
	m := linear.NewMatrix(n, start, members)
	sites := make([]linear.Site, n)
	spread := []int{1, 4, 12, 1000, math.MaxInt32}[r.IntN(5)]
	for i := range int32(n) {
		sites[i] = site(r.IntN(spread)-r.IntN(spread), r.IntN(spread))
		m.Values[m.Slot(i, i)] += 0.5 + r.Float64()
		for j := range i {
			if slot := m.Slot(i, j); slot >= 0 {
				m.Values[slot] = 2*r.Float64() - 1
				m.Values[m.Slot(i, i)]++
				m.Values[m.Slot(j, j)]++
			}
		}
	}
	return m, sites
}

func TestSolvesWhateverTheSites(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 3))
	for range 300 {
		m, sites := randomSystem(r)
		recovers(t, m, sites, 1e-13)
	}
}

func TestSolvesStiffContrasts(t *testing.T) {
	t.Run("block", func(t *testing.T) {
		s := lineartest.Ground{Columns: 40, Rows: 24}.Build()
		s.Assemble(func(column, row int) float64 {
			if column == 10 && row < 16 {
				return 1e10
			}
			return 1
		})
		recovers(t, s.Matrix, s.Sites, 1e-2)
	})
	t.Run("link", func(t *testing.T) {
		links := []lineartest.Link{{From: site(5, 5), To: site(6, 5), Stiffness: 1e11}}
		s := lineartest.Ground{Columns: 40, Rows: 24, Links: links}.Build()
		recovers(t, s.Matrix, s.Sites, 1e-3)
	})
}

func singularAt(t *testing.T, s linear.Solver) int {
	t.Helper()
	var singular *linear.SingularError
	if err := s.Factor(); !errors.As(err, &singular) {
		t.Fatalf("got %v, want a singular matrix", err)
	}
	return singular.Unknown
}

func TestRefusesBadDiagonal(t *testing.T) {
	s := lineartest.Ground{Columns: 30, Rows: 14}.Build()
	s.Assemble(dig(10, 8))
	b := randomVector(s.Matrix.Size())
	eachSolver(t, s.Matrix, s.Sites, func(t *testing.T, solver linear.Solver) {
		want := solved(t, solver, b)
		for _, unknown := range []int32{0, 45, 400, int32(len(b) - 1)} {
			for _, bad := range []float64{0, -1, math.NaN(), math.Inf(1), math.Inf(-1)} {
				entry := &s.Matrix.Values[s.Matrix.Slot(unknown, unknown)]
				good := *entry
				*entry = bad
				for range 2 { // the second time nothing has changed
					if got := singularAt(t, solver); got != int(unknown) {
						t.Errorf("%g at unknown %d is blamed on %d", bad, unknown, got)
					}
				}
				*entry = good
			}
		}
		if !slices.Equal(solved(t, solver, b), want) {
			t.Error("the failures left a trace")
		}
	})
}

// Rounding leaves the pivot of a free body positive about half of the time, and
// far above the machine's precision.
func TestRefusesMechanisms(t *testing.T) {
	for columns := 4; columns < 60; columns += 3 {
		s := lineartest.Ground{Columns: columns, Rows: 20, Floating: true}.Build()
		for _, held := range []int{0, 2} { // one pinned node leaves a rotation
			pinned := make([]bool, s.Matrix.Size())
			for i := range held {
				pinned[i] = true
			}
			s.Matrix.Isolate(pinned)
			eachSolver(t, s.Matrix, s.Sites, func(t *testing.T, solver linear.Solver) { singularAt(t, solver) })
		}
	}
}

func TestSameBitsWhateverTheWorkersOrHistory(t *testing.T) {
	s := anchored(90, 70)
	b := randomVector(s.Matrix.Size())
	var reused []linear.Solver
	for _, workers := range []int{1, 2, 3, 16} {
		reused = append(reused, linear.NewSparse(s.Matrix, s.Sites, workers))
	}
	softSpot := func(column, row int) float64 { return (dig(22, 30)(column, row) + dig(24, 31)(column, row)) / 2 }
	for stage, scale := range []func(int, int) float64{dig(0, 0), dig(22, 9), dig(22, 30), softSpot, softSpot, dig(22, 9)} {
		s.Assemble(scale)
		want := solved(t, linear.NewSparse(s.Matrix, s.Sites, 1), b)
		for k, solver := range reused {
			if !slices.Equal(solved(t, solver, b), want) {
				t.Errorf("stage %d: solver %d differs from a fresh one", stage, k)
			}
			solver.Solve(slices.Repeat([]float64{math.NaN()}, len(b))) // must leave no trace
		}
	}
}

func TestRefactorGivesTheBitsOfFactor(t *testing.T) {
	s := anchored(90, 70)
	b := randomVector(s.Matrix.Size())
	for _, workers := range []int{1, 2} {
		solver := linear.NewSparse(s.Matrix, s.Sites, workers)
		// The first has no factor to keep, whatever it is told.
		for stage, scale := range []func(int, int) float64{dig(22, 9), dig(22, 10), dig(23, 30), dig(23, 30), dig(5, 2)} {
			before := slices.Clone(s.Matrix.Values)
			s.Assemble(scale)
			if err := solver.Refactor(changedUnknowns(s.Matrix, before)); err != nil {
				t.Fatal(err)
			}
			x := slices.Clone(b)
			if solver.Solve(x); !slices.Equal(x, solved(t, linear.NewSparse(s.Matrix, s.Sites, 1), b)) {
				t.Errorf("stage %d, with %d workers: the solution differs from a fresh solver's", stage, workers)
			}
		}
		floats.Scale(2, s.Matrix.Values)
		if !slices.Equal(solved(t, solver, b), solved(t, linear.NewSparse(s.Matrix, s.Sites, 1), b)) {
			t.Errorf("with %d workers, Factor missed a change after Refactor", workers)
		}
	}
}

// changedUnknowns are the rows and columns of the values that differ from some earlier ones.
func changedUnknowns(m *linear.Matrix, before []float64) (unknowns []int32) {
	pattern := m.Pattern()
	for row := range m.Size() {
		for slot := pattern.Start[row]; slot < pattern.Start[row+1]; slot++ {
			if m.Values[slot] != before[slot] {
				unknowns = append(unknowns, int32(row), int32(pattern.Column[slot]))
			}
		}
	}
	return unknowns
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	s := anchored(60, 30)
	x := make([]float64, s.Matrix.Size())
	solver := linear.NewSparse(s.Matrix, s.Sites, 2)
	if allocations := testing.AllocsPerRun(20, func() {
		s.Matrix.Values[0]++
		if err := solver.Factor(); err != nil {
			t.Fatal(err)
		}
		solver.Solve(x)
	}); allocations > 0 {
		t.Errorf("%g allocations a run", allocations)
	}
}

func TestBandedRefusesHugeBand(t *testing.T) {
	// Every unknown is tied to the first, so no order has a band under n/2.
	const n = 30_000
	start, members := []int32{0}, []int32(nil)
	for i := range int32(n) {
		members = append(members, 0, i)
		start = append(start, int32(len(members)))
	}
	_, err := linear.NewBanded(linear.NewMatrix(n, start, members), make([]linear.Site, n))
	if err == nil || !strings.Contains(err.Error(), "use the sparse solver") {
		t.Errorf("got %v, want advice to use the sparse solver", err)
	}
}

// A stiff part raises the rounding in a free body's last pivot, and a stiff link
// elsewhere can own the weakest pivot. Neither may hide the mechanism.
func TestRefusesMechanismsBesideStiffParts(t *testing.T) {
	for columns := 20; columns < 32; columns++ {
		for _, contrast := range []float64{1e5, 1e6, 1e7} {
			s := lineartest.Ground{Columns: columns, Rows: 12, Floating: true}.Build()
			s.Assemble(func(column, _ int) float64 { return 1 + contrast*(1-dig(columns-6, 1)(column, 0)) })
			pinned := make([]bool, s.Matrix.Size())
			pinned[0], pinned[1] = true, true
			s.Matrix.Isolate(pinned)
			eachSolver(t, s.Matrix, s.Sites, func(t *testing.T, solver linear.Solver) { singularAt(t, solver) })
		}

		// An island of soil, above row 6, is held by one corner only.
		links := []lineartest.Link{{From: site(5, 10), To: site(6, 10), Stiffness: 1e14}}
		s := lineartest.Ground{Columns: columns, Rows: 12, Links: links}.Build()
		s.Assemble(func(column, row int) float64 {
			if row >= 7 || row == 6 && column == 1 || row < 6 && column >= 2 && column < columns-1 {
				return 1
			}
			return 0
		})
		eachSolver(t, s.Matrix, s.Sites, func(t *testing.T, solver linear.Solver) {
			if at := s.Sites[singularAt(t, solver)]; at.Row > 6 {
				t.Errorf("the blame falls on %v, outside the island", at)
			}
		})
	}
}
