//go:build !noasm

package kernel

import "golang.org/x/sys/cpu"

var (
	vector = cpu.X86.HasAVX2 && cpu.X86.HasFMA
	wide   = vector && cpu.X86.HasAVX512F && cpu.X86.HasAVX512VL
)

// HasVector reports whether the processor can run assembly that uses AVX2 and FMA.
func HasVector() bool { return vector }

// Name says which kernels are in use.
func Name() string {
	switch {
	case wide:
		return "AVX-512"
	case vector:
		return "AVX2+FMA"
	}
	return "portable"
}

func factorDiagonal(pivots []float64, inverse *[tile]float64) {
	if !vector {
		factorDiagonalPlain(pivots, inverse)
		return
	}
	if len(pivots) > tile {
		reduceDiagonalAVX2(pivots)
	}
	factorTile((*[tile]float64)(pivots[len(pivots)-tile:]), inverse)
}

func solveColumn(strips, pivots, out []float64, stride int) {
	switch {
	case wide && len(pivots) > tile:
		solveColumnAVX512(strips, pivots, out, stride)
	case vector:
		solveColumnAVX2(strips, pivots, out, stride)
	default:
		solveColumnPlain(strips, pivots, out, stride)
	}
}

func update(u, border []float64, stride, depth, first, end int) {
	switch {
	case wide:
		updateAVX512(u, border, stride, depth, first, end)
	case vector:
		updateAVX2(u, border, stride, depth, first, end)
	default:
		updatePlain(u, border, stride, depth, first, end)
	}
}

func extend(to *target, child []float64, place []int32, runs []uint8, top, first, end int) {
	if vector {
		extendAVX2(to, child, place, runs, top, first, end)
	} else {
		extendPlain(to, child, place, runs, top, first, end)
	}
}

func forward(factor, pivots, x []float64, rows []int32, work []float64) {
	if vector {
		forwardAVX2(factor, pivots, x, rows, work)
	} else {
		forwardPlain(factor, pivots, x, rows, work)
	}
}

func backward(factor, pivots, x []float64, rows []int32, work []float64) {
	if vector {
		backwardAVX2(factor, pivots, x, rows, work)
	} else {
		backwardPlain(factor, pivots, x, rows, work)
	}
}

func forwardSingle(factor []float32, pivots, x []float64, rows []int32, work []float64) {
	if vector {
		forwardSingleAVX2(factor, pivots, x, rows, work)
	} else {
		forwardPlain(factor, pivots, x, rows, work)
	}
}

func backwardSingle(factor []float32, pivots, x []float64, rows []int32, work []float64) {
	if vector {
		backwardSingleAVX2(factor, pivots, x, rows, work)
	} else {
		backwardPlain(factor, pivots, x, rows, work)
	}
}

func narrow(to []float32, from []float64) {
	if vector {
		narrowAVX2(to, from)
	} else {
		narrowPlain(to, from)
	}
}

// reduceDiagonalAVX2 is the subtraction in factorDiagonalPlain, for a strip of
// two tiles or more. The other routines have the contracts of their plain twins.
//
//go:noescape
func reduceDiagonalAVX2(pivots []float64)

//go:noescape
func solveColumnAVX2(strips, pivots, out []float64, stride int)

//go:noescape
func updateAVX2(u, border []float64, stride, depth, first, end int)

//go:noescape
func extendAVX2(to *target, child []float64, place []int32, runs []uint8, top, first, end int)

//go:noescape
func forwardAVX2(factor, pivots, x []float64, rows []int32, work []float64)

//go:noescape
func backwardAVX2(factor, pivots, x []float64, rows []int32, work []float64)

// solveColumnAVX512 needs a strip of two tiles or more.
//
//go:noescape
func solveColumnAVX512(strips, pivots, out []float64, stride int)

//go:noescape
func updateAVX512(u, border []float64, stride, depth, first, end int)

//go:noescape
func forwardSingleAVX2(factor []float32, pivots, x []float64, rows []int32, work []float64)

//go:noescape
func backwardSingleAVX2(factor []float32, pivots, x []float64, rows []int32, work []float64)

//go:noescape
func narrowAVX2(to []float32, from []float64)
