// Command vectorize writes the AVX2 forms of the Hardening Soil law, whole and weakened, which take four points at once.
// It translates the law's own Go, so the law is written only once, and the two forms give the same numbers.
// Run it with `go generate ./material` after any change to that law or to the types that it reads.
//
// Each number becomes a vector with a lane for each point. Every call is inlined. Both sides of a
// branch are taken and their results blended, unless no lane wants one, and a loop goes on while
// any lane is in it. What it cannot translate, it refuses by file and line. Two things differ from Go: min
// and max do not pass on a NaN, and the sign of a zero is not kept.
package main

import (
	"fmt"
	"os"
)

// kernel says what to translate.
type kernel struct {
	// plain is the function for one point, and vector the declaration for four, which has the
	// same parameters with the receiver first. Its result is false if it has given up.
	plain, vector string
	file          string
}

var kernels = []kernel{
	{"lane", "fourLanes", "hardening_amd64.s"},
	{"weakLane", "fourWeakLanes", "hardening_weakened_amd64.s"},
}

// rare are the functions at which a kernel gives up.
var rare = []string{"Pow", "clamped", "crack"}

func main() {
	if err := writeKernels(); err != nil {
		fmt.Fprintln(os.Stderr, "vectorize:", err)
		os.Exit(1)
	}
}

func writeKernels() error {
	s, err := readSource(".")
	if err != nil {
		return err
	}
	for _, k := range kernels {
		assembly, err := s.translate(k)
		if err != nil {
			return err
		}
		if err := os.WriteFile(k.file, assembly, 0o666); err != nil {
			return err
		}
	}
	return nil
}
