package linear

import (
	"fmt"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// MaxBandBytes is the most that NewBanded will store.
const MaxBandBytes = 2e9

type banded struct {
	matrix *Matrix
	place  []int32 // of each unknown in the band
	band   blas64.SymmetricBand
	work   []float64
	judge  pivotJudge
}

// NewBanded returns a solver that uses gonum's band Cholesky. It refuses,
// before allocating it, a band of more than 2 GB.
func NewBanded(m *Matrix, sites []Site) (Solver, error) {
	n := m.Size()
	place, width := narrowestOrder(m, sites)
	if bytes := 8 * float64(n) * float64(width+1); bytes > MaxBandBytes {
		return nil, fmt.Errorf("the banded solver would need %.1f GB for %d unknowns and its limit is %.0f GB: "+
			"use the sparse solver or a coarser mesh", bytes/1e9, n, MaxBandBytes/1e9)
	}
	band := blas64.SymmetricBand{Uplo: blas.Upper, N: n, K: width, Stride: width + 1, Data: make([]float64, n*(width+1))}
	return &banded{matrix: m, place: place, band: band, work: make([]float64, n)}, nil
}

func (b *banded) Factor() error {
	data, stride := b.band.Data, b.band.Stride
	clear(data)
	b.matrix.upper.DoNonZero(func(i, j int, value float64) {
		row, column := int(min(b.place[i], b.place[j])), int(max(b.place[i], b.place[j]))
		data[row*stride+column-row] = value
	})
	// A failure leaves the bad pivot on the diagonal, where weakest finds it.
	lapack64.Pbtrf(b.band)
	unknown, share := b.weakest()
	return b.judge.check(b.matrix, b, unknown, share)
}

// weakest returns the first pivot that failed, with a share of 0, or else the
// one that is the least share of its diagonal.
func (b *banded) weakest() (unknown int, share float64) {
	share = 1
	for i, place := range b.place {
		root := b.band.Data[int(place)*b.band.Stride]
		s := root * root / b.matrix.diagonal(i)
		if !(root > 0 && s > 0) {
			s = 0
		}
		if s < share || s == share && place < b.place[unknown] {
			unknown, share = i, s
		}
	}
	return unknown, share
}

func (b *banded) Refactor([]int32) error { return b.Factor() }

func (b *banded) Solve(x []float64) {
	for i, place := range b.place {
		b.work[place] = x[i]
	}
	factor := blas64.TriangularBand{
		Uplo: blas.Upper, Diag: blas.NonUnit, N: b.band.N, K: b.band.K, Stride: b.band.Stride, Data: b.band.Data,
	}
	lapack64.Pbtrs(factor, blas64.General{Rows: b.band.N, Cols: 1, Stride: 1, Data: b.work})
	for i, place := range b.place {
		x[i] = b.work[place]
	}
}

// Keep keeps every unknown, as a band has no branches to leave out.
func (b *banded) Keep(unknowns []bool) {
	for i := range unknowns {
		unknowns[i] = true
	}
}

func (b *banded) Condense([]float64)    {}
func (b *banded) SolveKept(x []float64) { b.Solve(x) }
func (b *banded) Recover([]float64)     {}
