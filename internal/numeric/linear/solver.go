package linear

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/brace-fem/brace/internal/numeric/cholesky"
)

// Site is the grid node of an unknown. Several unknowns may share one. Sites
// only guide the ordering: wrong ones cost time, never accuracy.
type Site = cholesky.Site

// Solver solves A x = b for one positive definite matrix whose values may
// change. It is for one goroutine at a time.
type Solver interface {
	// Factor factorises the matrix's present values. Its error is a *SingularError.
	Factor() error
	// Refactor is Factor, and quicker, if every value that has changed has both its row and its column among these.
	Refactor(unknowns []int32) error
	// Solve replaces b by x. The last Factor must have succeeded.
	Solve(x []float64)

	// Keep chooses the unknowns that are not condensed out, and marks any more that it must keep.
	Keep(unknowns []bool)
	// Condense, SolveKept and Recover, in turn, are Solve. The second reads and writes only the kept
	// unknowns, and is the quicker for it. The first may be left out if no other is loaded.
	Condense(x []float64)
	SolveKept(x []float64)
	Recover(x []float64)
}

// SingularError says that a matrix is not positive definite to working
// precision: a pivot was not positive, not finite, or lost to rounding.
type SingularError struct {
	Unknown int // one whose pivot failed, or that moves freely
}

func (e *SingularError) Error() string {
	return fmt.Sprintf("the matrix is singular at unknown %d", e.Unknown)
}

const (
	epsilon = 0x1p-52
	// A mechanism's last pivot is about epsilon n C of its diagonal, for n unknowns
	// and a contrast C in stiffness, and the contrast leaves a pivot of about 1/C.
	// One or the other is below this.
	suspectPivot = 1e-5
	// Below this energy, the response of a very stiff part may be masking that of
	// a mechanism. Inverse iteration tells them apart.
	soundEnergy, inverseIterations = 1e4 * epsilon, 3
)

// pivotJudge tells small pivots that a stiff part caused from those that are only
// rounding, which their size alone cannot.
type pivotJudge struct{ load, response []float64 }

// check takes the weakest pivot, as a share of its diagonal. If that is suspect it
// applies an irregular load, to which any mechanism responds more than all else.
// The response x has the energy x'Ax, and rounding the entries of A moves that by
// up to about epsilon x'diag(A)x.
func (p *pivotJudge) check(m *Matrix, s Solver, unknown int, share float64) error {
	if share >= suspectPivot {
		return nil
	}
	if !(share > epsilon) {
		return &SingularError{Unknown: unknown}
	}
	if p.load == nil {
		p.load, p.response = make([]float64, m.Size()), make([]float64, m.Size())
	}
	var random rand.PCG // the same load every time
	for i := range p.load {
		p.load[i] = math.Sqrt(max(0, m.diagonal(i))) * float64(int64(random.Uint64())) * 0x1p-63
	}
	for range inverseIterations {
		var energy float64
		unknown, energy = p.respond(m, s)
		if !(energy > epsilon) {
			return &SingularError{Unknown: unknown}
		}
		if energy > soundEnergy {
			break
		}
	}
	return nil
}

// respond solves for the load and makes the next load from the response x. It
// returns the unknown that moves most, and x'Ax over x'diag(A)x.
func (p *pivotJudge) respond(m *Matrix, s Solver) (unknown int, energy float64) {
	copy(p.response, p.load)
	s.Solve(p.response)
	var size, largest float64
	for i, x := range p.response {
		force := max(0, m.diagonal(i)) * x // negative unknowns are not loaded, and so only stiffen the rest
		energy, size = energy+p.load[i]*x, size+force*x
		if force*x > largest {
			unknown, largest = i, force*x
		}
		p.load[i] = force
	}
	return unknown, energy / size
}
