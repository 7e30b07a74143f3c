package main

import (
	"strings"
	"testing"
)

func TestDifferenceSeesNumbersAndWords(t *testing.T) {
	const kept = "\"program\": \"brace 1\"\nwall 0.25, -4e-3, 0\n"
	for now, want := range map[string]bool{
		strings.Replace(kept, "brace 1", "brace two", 1):    false,
		strings.Replace(kept, "0.25", "0.2500000000001", 1): false,
		strings.Replace(kept, "0.25", "0.25000001", 1):      true,
		strings.Replace(kept, "-4", "4", 1):                 true,
		strings.Replace(kept, ", 0\n", ", 1e-30\n", 1):      true,
		strings.Replace(kept, "wall", "toe", 1):             true,
		"":                                                  true,
	} {
		if moved, place := difference([]byte(kept), []byte(now)); (moved > tolerance) != want {
			t.Errorf("%q moved by %g: %s", now, moved, place)
		}
	}
}
