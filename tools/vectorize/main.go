// Command vectorize writes the AVX2 form of the Hardening Soil law, which takes four points at once.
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
	// rare are the functions at which it gives up.
	rare []string
}

const hardeningFile = "hardening_amd64.s"

var hardening = kernel{plain: "lane", vector: "fourLanes", rare: []string{"Pow", "clamped", "crack"}}

func main() {
	assembly, err := translate(".", hardening)
	if err == nil {
		err = os.WriteFile(hardeningFile, assembly, 0o666)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "vectorize:", err)
		os.Exit(1)
	}
}
