package staging

import (
	"math"
	"math/cmplx"
	"slices"
)

// stratum is one clay of a column that consolidates.
type stratum struct {
	thickness float64
	cv        float64 // area per day
	// conductivity is cv times the compressibility. Only ratios of it matter.
	conductivity float64
}

// clayColumn is touching clays, from the top down. Water leaves by its ends
// alone, since clay does not drain into clay.
type clayColumn struct {
	strata                  []stratum
	drainsTop, drainsBottom bool
}

func (c *clayColumn) equal(other *clayColumn) bool {
	return c.drainsTop == other.drainsTop && c.drainsBottom == other.drainsBottom && slices.Equal(c.strata, other.strata)
}

// degrees returns the share of each stratum's compression that has happened,
// under a load that came on evenly from late to early days ago.
func (c *clayColumn) degrees(early, late float64) []float64 {
	degrees, after := c.at(late)
	if late-early <= 1e-6*late {
		return degrees
	}
	_, before := c.at(early)
	for i := range degrees {
		degrees[i] = (after[i] - before[i]) / (late - early)
	}
	return degrees
}

// at returns each stratum's mean degree of consolidation, some days after a
// sudden even excess pressure, and its integral over those days.
func (c *clayColumn) at(days float64) (degrees, integrals []float64) {
	if len(c.strata) > 1 {
		return c.invert(days)
	}
	rate := 1 / c.slowness()
	degree, integral := terzaghi(rate * days)
	return []float64{degree}, []float64{integral / rate}
}

// slowness is the days in a time factor of 1: exact for one clay, and for several
// the column's storage times its resistance, which is no less than they need.
func (c *clayColumn) slowness() float64 {
	var storage, resistance float64
	for _, s := range c.strata {
		storage += s.thickness * s.conductivity / s.cv
		resistance += s.thickness / s.conductivity
	}
	if c.drainsTop && c.drainsBottom {
		return storage * resistance / 4
	}
	return storage * resistance
}

// terzaghi returns the mean degree of consolidation at a time factor, from an
// even excess pressure, and its integral over the time factor.
func terzaghi(factor float64) (degree, integral float64) {
	// Until the two faces feel each other the series is slow, and this is exact to rounding.
	if factor < 0.03 {
		degree = 2 * math.Sqrt(factor/math.Pi)
		return degree, 2 * factor * degree / 3
	}
	degree, integral = 1, factor-1.0/3
	for m := math.Pi / 2; m*m*factor < 40; m += math.Pi {
		term := 2 / (m * m) * math.Exp(-m*m*factor)
		degree -= term
		integral += term / (m * m)
	}
	return degree, integral
}

// invert is at for any column. It sums Bromwich's integral by the midpoint rule
// along Talbot's contour s = r·θ·(cot θ + i), on which the terms die away fast.
func (c *clayColumn) invert(days float64) (degrees, integrals []float64) {
	const points = 20
	degrees, integrals = make([]float64, len(c.strata)), make([]float64, len(c.strata))
	if days <= 0 {
		return degrees, integrals
	}
	r := 0.4 * points / days
	for k := range points {
		theta := (float64(k) + 0.5) * math.Pi / points
		cot := 1 / math.Tan(theta)
		s := complex(r*theta*cot, r*theta)
		along := complex(r/points, r/points*(theta+(theta*cot-1)*cot)) // ds / (iπ)
		weight := cmplx.Exp(s*complex(days, 0)) * along / s
		for i, mean := range c.transform(s) {
			degrees[i] += real(weight * mean)
			integrals[i] += real(weight * mean / s)
		}
	}
	return degrees, integrals
}

// transform returns s times the Laplace transform of each stratum's degree. The
// pressure that has been lost, v, obeys v″ = λ²v with λ² = s/cv. It is 1 at a face
// that drains, and its flux is continuous, which gives a tridiagonal system in
// its values at the boundaries.
func (c *clayColumn) transform(s complex128) []complex128 {
	n := len(c.strata)
	diagonal, coupling, v := make([]complex128, n+1), make([]complex128, n), make([]complex128, n+1)
	means := make([]complex128, n)
	for i, clay := range c.strata {
		lambda := cmplx.Sqrt(s / complex(clay.cv, 0))
		x := lambda * complex(clay.thickness, 0)
		decay, flux := cmplx.Exp(-x), lambda*complex(clay.conductivity, 0)
		own := flux * (1 + decay*decay) / (1 - decay*decay) // kλ coth x
		diagonal[i] += own
		diagonal[i+1] += own
		coupling[i] = flux * 2 * decay / (1 - decay*decay) // kλ csch x
		means[i] = (1 - decay) / (1 + decay) / x           // tanh(x/2) / x
	}
	// Each value is v[i] + next[i] times the one below.
	next := make([]complex128, n+1)
	for i := range v {
		if i == 0 && c.drainsTop || i == n && c.drainsBottom {
			v[i] = 1
			continue
		}
		pivot := diagonal[i]
		if i > 0 {
			pivot -= coupling[i-1] * next[i-1]
			v[i] = coupling[i-1] * v[i-1] / pivot
		}
		if i < n {
			next[i] = coupling[i] / pivot
		}
	}
	for i := n - 1; i >= 0; i-- {
		v[i] += next[i] * v[i+1]
		means[i] *= v[i] + v[i+1]
	}
	return means
}
