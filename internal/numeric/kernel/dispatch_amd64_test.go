//go:build !noasm

package kernel

import "testing"

// A processor without AVX2 runs the plain twins from this same build.
func TestWithoutVectors(t *testing.T) {
	defer func(was bool) { vector = was }(vector)
	vector = false
	t.Run("eliminate", TestEliminateMatchesGonum)
	t.Run("update", TestUpdateIsBorderProduct)
	t.Run("substitute", TestSubstitutionUndoesProduct)
	t.Run("extend", TestExtensionAddsEachEntryOnce)
}
