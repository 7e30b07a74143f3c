//go:build !noasm

package vector

import "github.com/brace-fem/brace/internal/numeric/kernel"

var hasVector = kernel.HasVector()

// grouped returns how much of a length the assembly takes.
func grouped(length int) int {
	if !hasVector {
		return 0
	}
	return length &^ (group - 1)
}

// These take whole groups. With none, they use no instruction that a processor may lack.

//go:noescape
func dot(x, y []float64) float64

//go:noescape
func addScaledTo(sum, y []float64, scale float64, x []float64)

//go:noescape
func largest(x []float64) float64
