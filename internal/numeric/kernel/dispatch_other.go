//go:build !amd64 || noasm

package kernel

// Name says which kernels are in use.
func Name() string { return "portable" }

func factorDiagonal(pivots []float64, inverse *[tile]float64) {
	factorDiagonalPlain(pivots, inverse)
}

func solveColumn(strips, pivots, out []float64, stride int) {
	solveColumnPlain(strips, pivots, out, stride)
}

func update(u, border []float64, stride, depth, first, end int) {
	updatePlain(u, border, stride, depth, first, end)
}

func extend(to *target, child []float64, place []int32, runs []uint8, top, first, end int) {
	extendPlain(to, child, place, runs, top, first, end)
}

func forward(factor, pivots, x []float64, rows []int32, work []float64) {
	forwardPlain(factor, pivots, x, rows, work)
}

func backward(factor, pivots, x []float64, rows []int32, work []float64) {
	backwardPlain(factor, pivots, x, rows, work)
}

func forwardSingle(factor []float32, pivots, x []float64, rows []int32, work []float64) {
	forwardPlain(factor, pivots, x, rows, work)
}

func backwardSingle(factor []float32, pivots, x []float64, rows []int32, work []float64) {
	backwardPlain(factor, pivots, x, rows, work)
}

func narrow(to []float32, from []float64) {
	narrowPlain(to, from)
}
