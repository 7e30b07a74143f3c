// Package curve reads values from charts that are given as points.
package curve

import "sort"

// Linear joins the points by straight lines and holds the end values beyond
// them. The abscissae must not decrease.
func Linear(xs, ys []float64, x float64) float64 {
	i, share := Bracket(xs, x)
	if share == 0 {
		return ys[i]
	}
	return ys[i] + share*(ys[i+1]-ys[i])
}

// Bracket returns the last point at or before x, and x's share of the way from
// there to the next. Beyond either end it returns that end and 0.
func Bracket(xs []float64, x float64) (index int, share float64) {
	next := sort.Search(len(xs), func(i int) bool { return xs[i] > x })
	if next == 0 || next == len(xs) {
		return max(0, next-1), 0
	}
	return next - 1, (x - xs[next-1]) / (xs[next] - xs[next-1])
}

// Cubic evaluates the cubic through the two points on each side of x, or through
// the four at the nearer end.
func Cubic(xs, ys []float64, x float64) float64 {
	i, _ := Bracket(xs, x)
	first := max(0, min(i-1, len(xs)-4))
	sum := 0.0
	for j := first; j < first+4; j++ {
		term := ys[j]
		for k := first; k < first+4; k++ {
			if k != j {
				term *= (x - xs[k]) / (xs[j] - xs[k])
			}
		}
		sum += term
	}
	return sum
}

// FirstTrue returns the least x from low to high at which holds is true. It
// looks at even steps and then halves the step that turned, so a chart that is
// not quite monotonic gives its first crossing.
func FirstTrue(low, high float64, steps, halvings int, holds func(x float64) bool) (x float64, found bool) {
	before := low
	for i := 0; i <= steps; i++ {
		x = low + (high-low)*float64(i)/float64(steps)
		if !holds(x) {
			before = x
			continue
		}
		for n := 0; i > 0 && n < halvings; n++ {
			if middle := (before + x) / 2; holds(middle) {
				x = middle
			} else {
				before = middle
			}
		}
		return x, true
	}
	return 0, false
}

// Least returns the place and the value of the least of a function between two
// bounds. It takes the best of a few even samples, and closes in by golden section.
func Least(low, high float64, f func(float64) float64) (at, value float64) {
	const samples, sections, golden = 8, 30, 0.3819660112501051
	step := (high - low) / samples
	at, value = high, f(high)
	try := func(x float64) bool {
		y := f(x)
		better := y < value
		if better {
			at, value = x, y
		}
		return better
	}
	for i := range samples {
		try(low + float64(i)*step)
	}
	low, high = max(low, at-step), min(high, at+step)
	for range sections {
		best := at
		if high-best > best-low {
			if x := best + golden*(high-best); try(x) {
				low = best
			} else {
				high = x
			}
		} else if x := best - golden*(best-low); try(x) {
			high = best
		} else {
			low = x
		}
	}
	return at, value
}
