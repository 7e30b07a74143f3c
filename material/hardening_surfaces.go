package material

import "math"

// hardeningSoil holds a layer's constants. Every stress here has the attraction
// c·cot φ added to it, and every modulus is the one at the reference pressure.
//
// The files named hardening_* cite the equations H1 to H10 of docs/soils.md,
// which gives the source of each.
type hardeningSoil struct {
	moduli             // of unloading
	cone       cone    // of failure
	attraction float64 // c·cot φ
	pref       float64
	perPref    float64
	minStress  float64 // below which the stiffness stops falling
	m          float64
	byMean     bool // whether p' sets the stiffness, and not σ3
	k0nc       float64

	powerM, powerQuarterM *powerTable

	qaSlope, qaIntercept float64 // the hyperbola's asymptote qa, as a line in σ3
	twoOverEi            float64
	twoOverEur           float64

	capShape   float64 // 1/α²
	capModulus float64 // H, the rise of pp with plastic compression
	capByPP    bool    // whether H follows pp, and not the stress that sets the other moduli

	bricks  *bricks // nil without small-strain stiffness
	g0Ratio float64 // G0/Gur, or 1
}

// stiffness is the multiple of their reference values that the moduli have at
// one stress, with its derivative.
type stiffness struct{ stress, factor, slope float64 }

// near follows the tangent, which for m up to 1 is positive in compression.
func (s *stiffness) near(stress float64) float64 { return s.factor + s.slope*(stress-s.stress) }

// maxStressRatio is the multiple of pref, far above any real stress, at which
// the stiffness stops rising, so that a wild step cannot grow without bound.
const maxStressRatio = 1e4

// stiffnessAt returns (σ/pref)^m, with σ running smoothly into minStress (H1).
func (h *hardeningSoil) stiffnessAt(stress float64) stiffness {
	if stress < 0 {
		stress = 0
	}
	x, least := stress*h.perPref, h.minStress*h.perPref
	if x > maxStressRatio {
		x = maxStressRatio
	}
	fourth := x*x*x*x + least*least*least*least
	factor := h.powerQuarterM.raise(fourth)
	slope := factor * h.m * x * x * x * x / (fourth * (stress + roundoff*h.minStress))
	return stiffness{stress, factor, slope}
}

// governing returns whichever of σ3 and p' sets the stiffness.
func (h *hardeningSoil) governing(minor, mean float64) float64 {
	if h.byMean {
		return mean
	}
	return minor
}

// qf returns σ1 − σ3 at failure (H2).
func (h *hardeningSoil) qf(minor float64) float64 {
	return (h.cone.friction-1)*minor + h.cone.strength
}

// qa returns the asymptote of the hyperbola, qf/Rf.
func (h *hardeningSoil) qa(minor float64) float64 { return h.qaSlope*minor + h.qaIntercept }

// hyperbola returns γp times the stiffness factor on the shear yield surface
// through a stress, which must be at or below failure (H3).
func (h *hardeningSoil) hyperbola(q, minor float64) float64 {
	qa := h.qa(minor)
	if !(q > 0 && qa > q) {
		return 0
	}
	return q * (h.twoOverEi*qa/(qa-q) - h.twoOverEur)
}

// dilatancyAt returns (1 + sin ψm)/(1 − sin ψm). By Rowe's rule it is in
// proportion to the stress ratio; the soil does not contract in shear (H5).
func (h *hardeningSoil) dilatancyAt(major, minor float64) float64 {
	c := &h.cone
	if c.dilation == 1 {
		return 1
	}
	// A little stress at the failure ratio gives the ratio a value at the apex.
	little := h.minStress * 0.01
	if minor < 0 {
		minor = 0
	}
	mobilised, atFailure := major+c.friction*little, c.friction*(minor+little)
	switch {
	case mobilised*c.dilation <= atFailure:
		return 1
	case mobilised >= atFailure:
		return c.dilation
	}
	return c.dilation * mobilised / atFailure
}

// capThrough returns the pp of the cap through a mean stress and the square of von Mises's q (H6).
func (h *hardeningSoil) capThrough(mean, qSquared float64) float64 {
	return math.Sqrt(mean*mean + h.capShape*qSquared)
}

// capModulusAt returns the rise of pp with plastic compression, given the factor of the other moduli (H7).
func (h *hardeningSoil) capModulusAt(pp, factor float64) float64 {
	if !h.capByPP {
		return h.capModulus * factor
	}
	return h.capModulus * h.powerM.raise(min(maxStressRatio, max(pp, h.minStress)*h.perPref))
}

// invariants returns p and the square of von Mises's q, from normal stresses in tension.
func invariants(a, b, c float64) (mean, qSquared float64) {
	return -(a + b + c) * (1.0 / 3), ((a-b)*(a-b) + (b-c)*(b-c) + (c-a)*(c-a)) / 2
}

// enclose widens both yield surfaces to hold the point's stress, with no plastic
// strain. The return linearises the stiffness, and can leave the stress just outside.
func (h *hardeningSoil) enclose(p *point, at *stiffness) {
	q, qf := p.major-p.minor, h.qf(p.minor)
	if qf <= 0 {
		return
	}
	mean, qSquared := invariants(p.stress[0], p.stress[1], p.stress[2])
	qSquared += 3 * p.stress[3] * p.stress[3]
	if q > qf {
		share := qf / q
		q, mean, qSquared = qf, p.minor+share*(mean-p.minor), share*share*qSquared
	}
	if scaled := h.hyperbola(q, p.minor); scaled > p.gammaP*at.factor {
		p.gammaP = scaled / at.factor
	}
	if mean*mean+h.capShape*qSquared > p.pp*p.pp {
		p.pp = h.capThrough(mean, qSquared)
	}
}
