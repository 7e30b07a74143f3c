package material

import "math"

// rates are held constant through one implicit step.
type rates struct {
	factor      float64 // of the moduli (H1)
	dilatancy   float64 // (1 + sin ψm)/(1 − sin ψm) (H5)
	enhancement float64 // of both hardening rates (H10)
}

// returnMap takes one backward Euler step: an elastic trial, a return to the
// failure and shear surfaces, and then, if that ends beyond the cap, a return to
// all of them together. The point must lie within both yield surfaces.
func (h *hardeningSoil) returnMap(p *point, e *Vector, start *stiffness, with rates) (elastic bool) {
	var a axes
	var r stressReturn // filled field by field: copying a literal costs a tenth of the update
	r.soil, r.start, r.gammaP = h, start, p.gammaP
	r.moduli, r.factor, r.enhancement = h.scaled(with.factor), with.factor, with.enhancement
	r.cone = h.cone
	r.cone.dilation = with.dilatancy
	r.moduli.addStress(&p.stress, e)
	a.decompose(&p.stress, 0, &r.trial)
	r.noise = roundoff * (math.Abs(r.trial[2]) + h.attraction + h.minStress)
	r.toShearSurfaces(0)
	if limit := p.pp + r.noise; r.ppSquared > limit*limit {
		r.toCap(p.pp)
		p.pp = max(p.pp, math.Sqrt(r.ppSquared))
	}
	s := &r.stress
	if r.plastic {
		a.compose(s, 0, &p.stress)
	}
	p.gammaP += 2 * r.slip * r.enhancement // H4
	p.major, p.minor = -s[2], -s[0]
	p.governing = h.governing(p.minor, -(s[0]+s[1]+s[2])*(1.0/3))
	p.failed = p.major-p.minor >= h.qf(p.minor)-r.noise || s[0] >= h.cone.tension-r.noise
	return !r.plastic
}

// stressReturn is the return of one trial stress, in principal stresses.
type stressReturn struct {
	soil                *hardeningSoil
	start               *stiffness
	cone                cone
	moduli              moduli
	factor, enhancement float64
	trial               triple
	gammaP              float64 // before the step
	noise               float64

	stress    triple
	slip      float64 // plastic strain along the major compression, from shear alone
	mean      float64
	ppSquared float64 // of the cap through the stress
	plastic   bool
}

// toCap finds the cap's plastic multiplier λ by the secant method. The plastic
// compression is λ·p (H6), and pp must grow by the cap's modulus times that (H7).
// The corrections fade out as the miss nears its tolerance, where a plain stop
// would make the stress jump. What is left of the miss goes into the hardening.
func (r *stressReturn) toCap(pp float64) {
	const tolerance, mostTries = 0.002, 8
	h := r.soil
	pressure := max(pp, h.minStress)
	modulus := r.enhancement * h.capModulusAt(pp, r.factor)
	size, meanSquared := math.Sqrt(r.ppSquared), r.mean*r.mean
	miss, leastSlope := size-pp, modulus*size/4
	slope := modulus*r.mean + (r.moduli.bulk()*meanSquared+3*r.moduli.shear*h.capShape*(r.ppSquared-meanSquared))/size
	multiplier, weight := 0.0, 1.0
	for try := 0; try < mostTries; try++ { // the vector form would write out each turn of a range
		change := weight * max(miss/max(slope, leastSlope), -multiplier/2)
		multiplier += change
		r.toShearSurfaces(multiplier)
		growth := modulus * multiplier * r.mean
		if h.capByPP {
			growth *= 1 + h.m*growth/(2*pressure+growth) // the modulus half way
		}
		left := math.Sqrt(r.ppSquared) - pp - growth
		allowed := tolerance*growth + r.noise
		if math.Abs(left) <= allowed || change == 0 {
			return
		}
		weight *= min(1, math.Abs(left)/allowed-1)
		slope, miss = (miss-left)/change, left
	}
}

// toShearSurfaces returns the trial stress to the failure and shear hardening
// surfaces, for a given multiplier of the cap. The cap's flow is linear in stress
// (H6), so it divides p by 1 + K·λ and q by 1 + 3G·λ/α², just as softer moduli would.
func (r *stressReturn) toShearSurfaces(multiplier float64) {
	h, m, s := r.soil, r.moduli, &r.stress
	s[0], s[1], s[2] = r.trial[0], r.trial[1], r.trial[2]
	if multiplier > 0 {
		bulk, centre := m.bulk(), (s[0]+s[1]+s[2])*(1.0/3)
		ofMean, ofShear := 1/(1+bulk*multiplier), 1/(1+3*m.shear*h.capShape*multiplier)
		shift := centre * (ofMean - ofShear)
		s[0], s[1], s[2] = shift+ofShear*s[0], shift+ofShear*s[1], shift+ofShear*s[2]
		m.shear *= ofShear
		m.lame = bulk*ofMean - m.shear*(2.0/3)
		r.plastic = true
	}
	r.slip = 0
	if s[0]-s[2] > h.qf(-s[0])+r.noise || s[0] > r.cone.tension+r.noise {
		r.toFailure(m)
	}
	r.toHyperbola(m)
	mean, qSquared := invariants(s[0], s[1], s[2])
	if mean < 0 {
		mean = 0
	}
	r.mean, r.ppSquared = mean, mean*mean+h.capShape*qSquared
}

// toFailure returns the stress to Mohr-Coulomb's surface (H2), and finds the
// slip from the change of stress by Hooke's law.
func (r *stressReturn) toFailure(m moduli) {
	s := &r.stress
	sum, between, low := s[0]+s[1]+s[2], s[1], s[2]
	r.cone.project(s, m, nil)
	common := (s[0] + s[1] + s[2] - sum) * m.lame / (3 * m.bulk())
	r.slip = (max(0, s[1]-between-common) + max(0, s[2]-low-common)) / (2 * m.shear)
	r.plastic = true
}

// toHyperbola slides the stress down the face of the shear hardening surface,
// and along an edge if it meets one, until the hardening has caught up with it.
// A unit of slip extends the soil by the dilatancy along σ3 (H4); on an edge two
// directions share the extension, or the slip.
func (r *stressReturn) toHyperbola(m moduli) {
	h, s := r.soil, &r.stress
	q, qa := s[0]-s[2], h.qa(-s[0])
	if excess := q*h.twoOverEi*qa - (qa-q)*r.offset(); !(excess > r.noise*h.twoOverEi*qa) {
		return
	}
	r.plastic = true
	d, twice := r.cone.dilation, 2*m.shear
	swell := m.lame * (d - 1)
	upper, lower := (s[0]-s[1])/d, s[1]-s[2]
	if r.slide(swell+twice*d, swell, swell-twice, min(upper, lower)/twice) {
		return
	}
	high, between, low := swell+twice*d, swell-m.shear, swell-m.shear
	if upper < lower {
		high, between, low = swell+m.shear*d, swell+m.shear*d, swell-twice
	}
	r.slide(high, between, low, (s[0]-s[2])/(high-low))
}

// offset returns 2q/Eur + γp, times the stiffness factor: what H3 takes from the
// hyperbola. New slip counts at the step's own factor, which keeps the return a quadratic.
func (r *stressReturn) offset() float64 {
	h, s := r.soil, &r.stress
	governing := h.governing(-s[0], -(s[0]+s[1]+s[2])*(1.0/3))
	return (s[0]-s[2])*h.twoOverEur + r.gammaP*r.start.near(governing) + 2*r.slip*r.factor*r.enhancement
}

// slide lowers the three stresses at the given rates, up to a most slip, and
// reports whether it reached the surface. H3 times qa − q is a·slip² + b·slip + c.
func (r *stressReturn) slide(high, between, low, most float64) (reached bool) {
	h, s := r.soil, &r.stress
	q, qRate := s[0]-s[2], low-high
	qa, qaRate := h.qa(-s[0]), h.qaSlope*high
	gap, gapRate := qa-q, qaRate-qRate
	offset := r.offset()
	governingRate := h.governing(high, (high+between+low)*(1.0/3))
	offsetRate := qRate*h.twoOverEur + r.gammaP*r.start.slope*governingRate + 2*r.factor*r.enhancement
	a := h.twoOverEi*qRate*qaRate - gapRate*offsetRate
	b := h.twoOverEi*(q*qaRate+qRate*qa) - gap*offsetRate - gapRate*offset
	c := q*h.twoOverEi*qa - gap*offset
	if !(c > 0) {
		return true
	}
	slip := most
	reached = (a*most+b)*most+c <= 0
	if reached {
		if below := math.Sqrt(math.Abs(b*b-4*a*c)) - b; below*most > 2*c {
			slip = 2 * c / below
		}
	}
	s[0], s[1], s[2] = s[0]-slip*high, s[1]-slip*between, s[2]-slip*low
	r.slip += slip
	return reached
}
