package fem

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// andersonDepth is the number of iterations that one factorisation serves.
const andersonDepth = 10

// anderson accelerates a fixed-point iteration by mixing its past moves so as to
// minimise r·K⁻¹r, with r the residual and K the factorised stiffness. On a
// linear problem that is preconditioned GMRES, so it needs no symmetry.
type anderson struct {
	moves, changes               [andersonDepth][]float64 // each move plus the change of correction that it made; that change
	lastResidual, lastCorrection []float64
	gram, factor                 [andersonDepth * andersonDepth]float64
	overlap, weights             [andersonDepth]float64 // the residual dotted with each change; the mix
	count                        int
}

func newAnderson(n int) anderson {
	a := anderson{lastResidual: make([]float64, n), lastCorrection: make([]float64, n)}
	for i := range andersonDepth {
		a.moves[i], a.changes[i] = make([]float64, n), make([]float64, n)
	}
	return a
}

// forget starts again, as a new stiffness requires.
func (a *anderson) forget() { a.count = 0 }

// remember notes how much of a move was made. It reports false when it is full.
func (a *anderson) remember(move []float64, length float64) bool {
	if a.count == andersonDepth {
		return false
	}
	floats.ScaleTo(a.moves[a.count], length, move)
	a.count++
	return true
}

// propose sets the next move from a residual and its plain correction. The move
// always has the residual's sense.
func (a *anderson) propose(move, correction, residual []float64) {
	copy(move, correction)
	if a.count > 0 {
		a.learn(correction, residual)
		if a.mix() {
			for j := range a.count {
				floats.AddScaled(move, -a.weights[j], a.moves[j])
			}
		}
		if !(floats.Dot(move, residual) > 0) {
			copy(move, correction)
		}
	}
	copy(a.lastResidual, residual)
	copy(a.lastCorrection, correction)
}

func (a *anderson) learn(correction, residual []float64) {
	newest := a.count - 1
	floats.SubTo(a.changes[newest], correction, a.lastCorrection)
	floats.Add(a.moves[newest], a.changes[newest])
	fall := a.lastResidual
	floats.Sub(fall, residual)
	for j := range a.count {
		product := -floats.Dot(fall, a.changes[j])
		a.gram[j*andersonDepth+newest] = product
		a.overlap[j] += product
	}
	a.gram[newest*andersonDepth+newest] *= 1 + 1e-6 // moves are often nearly parallel
	a.overlap[newest] = floats.Dot(residual, a.changes[newest])
}

// mix solves the normal equations, and reports whether they had a solution.
func (a *anderson) mix() bool {
	a.factor, a.weights = a.gram, a.overlap
	upper, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: a.count, Stride: andersonDepth, Data: a.factor[:]})
	if ok {
		lapack64.Potrs(upper, blas64.General{Rows: a.count, Cols: 1, Stride: 1, Data: a.weights[:]})
	}
	return ok
}
