package scenario

import (
	"regexp"
	"slices"
	"testing"
)

func TestTheSchemaTakesTheWordsThatTheReaderDoes(t *testing.T) {
	words := []string{"m", "ft", "linear", "mohr-coulomb"}
	pattern := regexp.MustCompile(spellings(words))
	for _, typed := range []string{"Linear", "metres", "FEET", "Mohr Coulomb", "mohr_coulomb", "mohrcoulomb", "mm", "kips", "nonlinear"} {
		if want := slices.Contains(words, enumWord(typed, words)); pattern.MatchString(typed) != want {
			t.Errorf("%q: the reader says %v, and the schema does not", typed, want)
		}
	}
}
