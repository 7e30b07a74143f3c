//go:build !noasm

package kernel

import "testing"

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
