package linear

import "github.com/brace-fem/brace/internal/numeric/cholesky"

type supernodal struct {
	matrix *Matrix
	factor *cholesky.Factor
	judge  pivotJudge
}

// NewSparse returns a supernodal Cholesky solver. Its Factor redoes only the
// parts that changed values reach. Its results are the same to the last bit
// whatever was factorised before, and for any number of workers.
func NewSparse(m *Matrix, sites []Site, workers int) Solver {
	return NewSparseWith(m, sites, Options{Workers: workers})
}

// Options are those of the sparse solver.
type Options = cholesky.Options

// NewSparseWith is NewSparse for a matrix with signs, or a factor in single precision.
func NewSparseWith(m *Matrix, sites []Site, o Options) Solver {
	return &supernodal{matrix: m, factor: cholesky.Analyse(m.Pattern(), sites[:m.Size()], o)}
}

func (s *supernodal) Factor() error { return s.check(s.factor.Factorise(s.matrix.Values)) }

func (s *supernodal) Refactor(unknowns []int32) error {
	return s.check(s.factor.Refactorise(s.matrix.Values, unknowns))
}

func (s *supernodal) check(weakest cholesky.Pivot) error {
	return s.judge.check(s.matrix, s, weakest.Unknown, weakest.Share)
}

func (s *supernodal) Solve(x []float64) { s.factor.Solve(x) }

func (s *supernodal) Keep(unknowns []bool)  { s.factor.Keep(unknowns) }
func (s *supernodal) Condense(x []float64)  { s.factor.Condense(x) }
func (s *supernodal) SolveKept(x []float64) { s.factor.SolveKept(x) }
func (s *supernodal) Recover(x []float64)   { s.factor.Recover(x) }
