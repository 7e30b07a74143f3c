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
	return NewSigned(m, sites, m.Size(), workers)
}

// NewSigned is NewSparse for a matrix that is positive definite in so many of its
// first unknowns, and negative definite in the rest.
func NewSigned(m *Matrix, sites []Site, positives, workers int) Solver {
	return &supernodal{matrix: m, factor: cholesky.AnalyseSigned(m.Pattern(), sites[:m.Size()], positives, workers)}
}

func (s *supernodal) Factor() error {
	weakest := s.factor.Factorise(s.matrix.Values)
	return s.judge.check(s.matrix, s, weakest.Unknown, weakest.Share)
}

func (s *supernodal) Solve(x []float64) { s.factor.Solve(x) }
