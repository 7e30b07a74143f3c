//go:build !amd64 || noasm

package fem

// With no kernel, every cell takes the plain way.
const hasVector = false

func respondRun(*run) int  { return 0 }
func condenseRun(*run) int { return 0 }
func expandRun(*run) int   { return 0 }
