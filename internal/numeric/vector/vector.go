// Package vector holds the sums over long vectors that the iteration makes. Where the
// processor has AVX2 and FMA they are in assembly, and gonum's are their plain twins.
package vector

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// group is how many numbers the assembly takes at a time.
	group = 16
	// chunk is a length that stays in the nearest cache while other vectors stream past.
	chunk = 1024
)

// Dot returns the product of x with as much of y.
func Dot(x, y []float64) float64 {
	n := grouped(len(x))
	return dot(x[:n], y[:n]) + floats.Dot(x[n:], y[n:len(x)])
}

// AddScaledTo sets sum to y plus scale times x. It may be either of them.
func AddScaledTo(sum, y []float64, scale float64, x []float64) {
	n := grouped(len(sum))
	addScaledTo(sum[:n], y[:n], scale, x[:n])
	floats.AddScaledTo(sum[n:], y[n:len(sum)], scale, x[n:len(sum)])
}

// AddScaled adds scale times x to sum.
func AddScaled(sum []float64, scale float64, x []float64) { AddScaledTo(sum, sum, scale, x) }

// Largest returns the greatest magnitude. It passes over any NaN.
func Largest(x []float64) float64 {
	n := grouped(len(x))
	return max(largest(x[:n]), largestPlain(x[n:]))
}

func largestPlain(x []float64) (most float64) {
	for _, v := range x {
		if size := math.Abs(v); size > most {
			most = size
		}
	}
	return most
}

// Dots sets products to those of x with each of the others.
func Dots(products, x []float64, others [][]float64) {
	clear(products[:len(others)])
	for first := 0; first < len(x); first += chunk {
		part := x[first:min(first+chunk, len(x))]
		for i, other := range others {
			products[i] += Dot(part, other[first:])
		}
	}
}

// Combine sets sum to that of the terms times their weights. It may be the first of them.
func Combine(sum, weights []float64, terms ...[]float64) { combineFrom(0, sum, weights, terms) }

func combineFrom(first int, sum, weights []float64, terms [][]float64) {
	for ; first < len(sum); first += chunk {
		part := sum[first:min(first+chunk, len(sum))]
		AddScaledTo(part, zeros[:], weights[0], terms[0][first:])
		for i, term := range terms[1:] {
			AddScaled(part, weights[i+1], term[first:])
		}
	}
}

var zeros [chunk]float64
