package fem

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/brace-fem/brace/internal/numeric/vector"
)

// andersonDepth is the number of past iterations that are mixed. One factorisation serves one more.
const andersonDepth = 10

// anderson accelerates a fixed-point iteration by mixing its past moves so as to
// minimise r·K⁻¹r, with r the residual and K the factorised stiffness. On a
// linear problem that is preconditioned GMRES, so it needs no symmetry.
type anderson struct {
	// Each iteration has a plain correction, K⁻¹r, and an aim, which is its step plus that.
	corrections, aims [andersonDepth + 1][]float64
	// products has each iteration's residual dotted with its own and the earlier corrections.
	products [andersonDepth + 1][andersonDepth + 1]float64
	gram     [andersonDepth * andersonDepth]float64
	mixture  [andersonDepth]float64
	count    int
	team     *vector.Team
}

func newAnderson(n int, team *vector.Team) (a anderson) {
	a.team = team
	for i := range a.aims {
		a.corrections[i], a.aims[i] = make([]float64, n), make([]float64, n)
	}
	return a
}

// forget starts again, as a new stiffness requires.
func (a *anderson) forget() { a.count = 0 }

func (a *anderson) full() bool { return a.count == len(a.aims) }

// nextCorrection is where propose expects to find it.
func (a *anderson) nextCorrection() []float64 { return a.corrections[a.count] }

// propose sets the next move from a step and its residual, and returns the residual's
// work on it. The move always has the residual's sense.
func (a *anderson) propose(move, step, residual []float64) (work float64) {
	k := a.count
	a.count++
	a.team.Dots(a.products[k][:], residual, a.corrections[:k+1])
	a.team.AddScaledTo(a.aims[k], step, 1, a.corrections[k])
	if k > 0 && a.mix(k) {
		var weights [andersonDepth + 2]float64
		var terms [andersonDepth + 2][]float64
		copy(terms[:], a.aims[:k+1])
		weights[k], weights[k+1], terms[k+1] = 1, -1, step
		for j, share := range a.mixture[:k] {
			weights[j], weights[j+1] = weights[j]+share, weights[j+1]-share
		}
		a.team.Combine(move, weights[:], terms[:k+2]...)
		if work = vector.Dot(move, residual); work > 0 {
			return work
		}
	}
	copy(move, a.corrections[k])
	return a.products[k][k]
}

// mix finds how much to take back of each of the changes that led to iteration k,
// by the normal equations. It reports whether they had a solution.
func (a *anderson) mix(k int) bool {
	product := func(i, j int) float64 { return a.products[max(i, j)][min(i, j)] }
	for i := range k {
		for j := i; j < k; j++ {
			a.gram[i*andersonDepth+j] = (product(i+1, j+1) - product(i+1, j)) - (product(i, j+1) - product(i, j))
		}
		a.gram[i*andersonDepth+i] *= 1 + 1e-6 // moves are often nearly parallel
		a.mixture[i] = product(i+1, k) - product(i, k)
	}
	upper, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: k, Stride: andersonDepth, Data: a.gram[:]})
	if ok {
		lapack64.Potrs(upper, blas64.General{Rows: k, Cols: 1, Stride: 1, Data: a.mixture[:]})
	}
	return ok
}
