package mesh

import (
	"math"
	"slices"
)

// axis is the lines of one direction.
type axis struct {
	spacing
	fixed []float64
}

// plateau is the spacing of a uniform mesh: elements have the base size from start to fine, and
// beyond either grow geometrically, which makes their size linear in position.
type plateau struct {
	size, start, fine float64
	rate              float64 // log of the growth ratio
}

func (a *plateau) count(x float64) float64 {
	if x < a.start && a.rate != 0 {
		return a.start/a.size - math.Log1p(a.rate*(a.start-x)/a.size)/a.rate
	}
	if x <= a.fine || a.rate == 0 {
		return x / a.size
	}
	return a.fine/a.size + math.Log1p(a.rate*(x-a.fine)/a.size)/a.rate
}

func (a *plateau) position(n float64) float64 {
	if n*a.size < a.start && a.rate != 0 {
		return a.start - a.size*math.Expm1(a.rate*(a.start/a.size-n))/a.rate
	}
	if n*a.size <= a.fine || a.rate == 0 {
		return n * a.size
	}
	return a.fine + a.size*math.Expm1(a.rate*(n-a.fine/a.size))/a.rate
}

func (a *plateau) sizeAt(x float64) float64 { return a.size + a.rate*max(0, a.start-x, x-a.fine) }

// pin asks for a line at x. If one already lies within gap, it serves instead.
// pin returns the line that was used.
func (a *axis) pin(x, gap float64) float64 {
	if len(a.fixed) > 0 {
		if near := a.fixed[nearest(a.fixed, x)]; math.Abs(near-x) < gap {
			return near
		}
	}
	i, _ := slices.BinarySearch(a.fixed, x)
	a.fixed = slices.Insert(a.fixed, i, x)
	return x
}

// between is the number of elements from fixed line i to the next.
func (a *axis) between(i int) float64 {
	return max(1, math.Ceil(a.count(a.fixed[i+1])-a.count(a.fixed[i])-1e-6))
}

// elements is the number that lines would make, found without making them.
func (a *axis) elements() float64 {
	total := 0.0
	for i := range len(a.fixed) - 1 {
		total += a.between(i)
	}
	return total
}

func (a *axis) lines() []float64 {
	var lines []float64
	for i := range len(a.fixed) - 1 {
		from, to, n := a.count(a.fixed[i]), a.count(a.fixed[i+1]), a.between(i)
		lines = append(lines, a.fixed[i])
		for k := 1.0; k < n; k++ {
			lines = append(lines, a.position(from+(to-from)*k/n))
		}
	}
	return append(lines, a.fixed[len(a.fixed)-1])
}
