package leastsquares

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// boundedStep minimises the linearised sum of squares inside the box and within
// a radius of x. It returns the point and the fall that it foresees.
func boundedStep(jacobian *mat.Dense, r, x []float64, radius float64) (point []float64, fall float64) {
	var normal mat.SymDense
	normal.SymOuterK(1, jacobian.T())
	var gradient mat.VecDense
	gradient.MulVec(jacobian.T(), mat.NewVecDense(len(r), r))
	if mat.Trace(&normal) == 0 {
		return slices.Clone(x), 0
	}
	// The step shortens as the damping grows, so bisect on its logarithm.
	low := 1e-10 * mat.Trace(&normal)
	high := max(low, mat.Norm(&gradient, 2)/radius)
	step := dampedStep(&normal, &gradient, x, low)
	if floats.Norm(step, 2) > radius {
		for high > 1.02*low {
			middle := math.Sqrt(low * high)
			if floats.Norm(dampedStep(&normal, &gradient, x, middle), 2) > radius {
				low = middle
			} else {
				high = middle
			}
		}
		step = dampedStep(&normal, &gradient, x, high)
	}
	d := mat.NewVecDense(len(x), step)
	point = make([]float64, len(x))
	for j := range point {
		point[j] = max(0, min(1, x[j]+step[j]))
	}
	return point, -2*mat.Dot(&gradient, d) - mat.Inner(d, &normal, d)
}

// dampedStep minimises d'(A + damping I)d + 2g'd with x + d in the box, by the
// active set method: walk toward the free minimum, hold a coordinate where it
// meets a bound, and let one go when the slope points back inside.
func dampedStep(a *mat.SymDense, g *mat.VecDense, x []float64, damping float64) []float64 {
	n := len(x)
	d := make([]float64, n)
	held := make([]float64, n) // -1 at the lower bound, +1 at the upper, 0 if free
	for range 10 * n {
		target := freeMinimum(a, g, d, held, damping)
		share, blocking := 1.0, -1
		for j := range d {
			if limit := max(-x[j], min(1-x[j], target[j])); limit != target[j] && held[j] == 0 {
				if s := (limit - d[j]) / (target[j] - d[j]); s < share {
					share, blocking = s, j
				}
			}
		}
		for j := range d {
			d[j] += share * (target[j] - d[j])
		}
		if blocking >= 0 {
			held[blocking] = math.Copysign(1, x[blocking]+target[blocking]-0.5)
			d[blocking] = (held[blocking]+1)/2 - x[blocking]
			continue
		}
		pull, freed := 0.0, -1
		for j := range d {
			slope := g.AtVec(j) + damping*d[j] + floats.Dot(mat.Row(nil, j, a), d)
			if slope*held[j] > pull {
				pull, freed = slope*held[j], j
			}
		}
		if freed < 0 {
			break
		}
		held[freed] = 0
	}
	return d
}

// freeMinimum solves for the free coordinates, with the held ones as in d.
func freeMinimum(a *mat.SymDense, g *mat.VecDense, d, held []float64, damping float64) []float64 {
	n := len(d)
	system, right := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	for i := range n {
		system.SetSym(i, i, a.At(i, i)+damping)
		if held[i] != 0 {
			continue
		}
		sum := -g.AtVec(i)
		for j := range n {
			if held[j] != 0 {
				sum -= a.At(i, j) * d[j]
			} else if j != i {
				system.SetSym(i, j, a.At(i, j))
			}
		}
		right.SetVec(i, sum)
	}
	var factor mat.Cholesky
	target := mat.NewVecDense(n, nil)
	if !factor.Factorize(system) || factor.SolveVecTo(target, right) != nil {
		return slices.Clone(d)
	}
	for j := range d {
		if held[j] != 0 {
			target.SetVec(j, d[j])
		}
	}
	return target.RawVector().Data
}
