//go:build !noasm

package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A processor with narrower vectors, or none, runs other twins from this same build.
func TestOnLesserProcessors(t *testing.T) {
	defer func(hadVector, wasWide bool) { vector, wide = hadVector, wasWide }(vector, wide)
	wide = false
	for _, vector = range []bool{vector, false} {
		t.Run(Name()+" eliminate", TestEliminateMatchesGonum)
		t.Run(Name()+" update", TestUpdateIsBorderProduct)
		t.Run(Name()+" substitute", TestSubstitutionUndoesProduct)
		t.Run(Name()+" single", TestSingleSweepsEqualDoubleOnesOfTheRoundedFactor)
		t.Run(Name()+" extend", TestExtensionAddsEachEntryOnce)
	}
}

// Shear bands magnify rounding, so two users would otherwise get different figures from one scenario.
// Only a processor with AVX-512 has two forms to compare.
func TestWideKernelsRoundAsNarrowOnes(t *testing.T) {
	hasWide := wide
	defer func() { wide = hasWide }()
	var found [2][]float64
	for i, use := range []bool{false, hasWide} {
		wide = use
		r := rand.New(rand.NewPCG(5, 6))
		for width := 1; width <= 5; width++ {
			for border := range 14 {
				e := eliminateRandom(t, r, width, width+border, 100)
				u := make([]float64, TriangleSize(border))
				e.Update(u, Side*width, 0, border)
				found[i] = slices.Concat(found[i], u, e.Data[tile*width*width:])
			}
		}
	}
	if !slices.Equal(found[0], found[1]) {
		t.Error("the AVX-512 kernels and the AVX2 ones give different bits")
	}
}
