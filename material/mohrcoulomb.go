package material

import "math"

// roundoff is the share of the stresses by which a state may lie outside a
// surface and count as on it.
const roundoff = 1e-13

// cone is Mohr-Coulomb's surface with a tension cut-off. With s1 ≥ s2 ≥ s3 it is
// friction·s1 − s3 ≤ strength and s1 ≤ tension. Tresca's has friction 1.
type cone struct {
	friction float64 // (1 + sin φ) / (1 − sin φ)
	dilation float64 // the same of ψ
	strength float64 // in unconfined compression
	tension  float64 // the cut-off, or the apex if that is lower
}

// flowFactor returns (1 + sin a) / (1 − sin a) from tan a.
func flowFactor(tan float64) float64 {
	root := tan + math.Sqrt(1+tan*tan)
	return root * root
}

// newCone returns the surface with its strengths divided by factor. A nil
// cutoff is none.
func newCone(cohesion, tanFriction, tanDilation float64, cutoff *float64, factor float64) cone {
	cohesion, tanFriction = cohesion/factor, tanFriction/factor
	c := cone{friction: flowFactor(tanFriction), dilation: flowFactor(min(tanDilation, tanFriction)), tension: math.Inf(1)}
	c.strength = 2 * cohesion * math.Sqrt(c.friction)
	if tanFriction > 0 {
		c.tension = cohesion / tanFriction
	}
	if cutoff != nil {
		c.tension = min(c.tension, *cutoff/factor)
	}
	return c
}

// excess returns how far stress plus shift lies outside the surface, and how
// much of that may be rounding.
func (c *cone) excess(stress *Vector, shift float64) (excess, noise float64) {
	centre, radius := stress.circle()
	high, low := centre+radius, centre-radius
	if z := stress[2]; z > high {
		high = z
	} else if z < low {
		low = z
	}
	noise = roundoff * (math.Abs(low) + radius + math.Abs(shift))
	high, low = high+shift, low+shift
	excess = c.friction*high - low - c.strength
	if pull := high - c.tension; pull > excess {
		excess = pull
	}
	return excess, noise
}

// project returns a trial stress s to the surface, exactly. Unless slope is nil
// it is set to the change of s with principal strain.
//
// Shear and tension each relieve the other, so whichever alone gives an
// admissible stress is the answer, and otherwise both act. The apex is a
// cut-off of no width, which lets a soil without dilation reach it.
func (c *cone) project(s *triple, m moduli, slope *[3]triple) {
	high, between, low := s[0], s[1], s[2]
	if c.friction*s[0]-s[2] > c.strength {
		c.slide(s, m, slope)
		if s[0] <= c.tension {
			return
		}
		s[0], s[1], s[2] = high, between, low
	}
	least := min(c.tension, c.friction*c.tension-c.strength)
	c.crack(s, m, slope)
	if s[2] > least {
		return
	}
	poisson := m.lame / (2 * (m.lame + m.shear))
	middle := between + poisson*(c.tension-high+least-low)
	*s = triple{c.tension, max(least, min(c.tension, middle)), least}
	if slope != nil {
		*slope = [3]triple{}
		if least < middle && middle < c.tension {
			slope[1][1] = 2 * m.shear * (1 + poisson)
		}
	}
}

// slide returns s to the face of the cone, or to the edge that it meets first.
func (c *cone) slide(s *triple, m moduli, slope *[3]triple) {
	twice, swell := 2*m.shear, m.lame*(c.dilation-1)
	// On an edge the middle stress equals another, and takes half of its flow.
	var withHigh, withLow float64
	flow := (c.friction*s[0] - s[2] - c.strength) / ((c.friction-1)*swell + twice*(c.friction*c.dilation+1))
	upper, lower := s[0]-s[1], c.dilation*(s[1]-s[2])
	switch closed := twice * c.dilation * flow; {
	case closed <= upper && closed <= lower:
		s[0], s[1], s[2] = s[0]-flow*swell-closed, s[1]-flow*swell, s[2]-flow*(swell-twice)
		if slope == nil {
			return
		}
	case upper < lower:
		withHigh, s[0], s[1] = 0.5, (s[0]+s[1])/2, (s[0]+s[1])/2
	default:
		withLow, s[1], s[2] = 0.5, (s[1]+s[2])/2, (s[1]+s[2])/2
	}
	relief := triple{swell + twice*c.dilation*(1-withHigh), swell + twice*(c.dilation*withHigh-withLow), swell - twice*(1-withLow)}
	resistance := c.friction*relief[0] - relief[2]
	if withHigh+withLow > 0 {
		flow = (c.friction*s[0] - s[2] - c.strength) / resistance
		s[0], s[1], s[2] = s[0]-flow*relief[0], s[1]-flow*relief[1], s[2]-flow*relief[2]
	}
	if slope == nil {
		return
	}
	first, last := triple{1 - withHigh, withHigh, 0}, triple{0, withLow, 1 - withLow}
	rows := [3]triple{first, {0, 1, 0}, last}
	if first[1] > 0 {
		rows[1] = first
	} else if last[1] > 0 {
		rows[1] = last
	}
	for j := range 3 {
		rate := (m.lame*(c.friction-1) + twice*(c.friction*first[j]-last[j])) / resistance
		for i := range 3 {
			slope[i][j] = m.lame + twice*rows[i][j] - relief[i]*rate
		}
	}
}

// crack brings each stress that is above the cut-off down to it, largest first.
func (c *cone) crack(s *triple, m moduli, slope *[3]triple) {
	lame, open := m.lame, 0
	for ; open < 3 && s[open] > c.tension; open++ {
		share := lame / (lame + 2*m.shear)
		for i := open + 1; i < 3; i++ {
			s[i] -= share * (s[open] - c.tension)
		}
		s[open] = c.tension
		lame *= 1 - share
	}
	if slope == nil {
		return
	}
	*slope = [3]triple{}
	for i := open; i < 3; i++ {
		for j := open; j < 3; j++ {
			slope[i][j] = lame
		}
		slope[i][i] += 2 * m.shear
	}
}

// admit returns a total stress to the surface, which acts on stress plus shift,
// and sets the skeleton's tangent unless that is nil.
func (c *cone) admit(stress *Vector, shift float64, m moduli, tangent *Matrix) {
	var a axes
	var s triple
	a.decompose(stress, shift, &s)
	if tangent == nil {
		c.project(&s, m, nil)
	} else {
		var slope [3]triple
		c.project(&s, m, &slope)
		a.tangent(&s, &slope, m.shear, tangent)
	}
	a.compose(&s, shift, stress)
}

// plastic is the elastic, perfectly plastic law of Tresca or Mohr-Coulomb.
type plastic struct {
	linear
	cone cone
}

func (p *plastic) Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	p.trial(old, strain, pore, next)
	shift := p.water.weakens * next.Pore
	excess, noise := p.cone.excess(&next.Stress, shift)
	next.Yielded = excess >= -noise
	if excess <= noise {
		if tangent != nil {
			p.stiffness(next, tangent)
		}
		return !next.cavitated()
	}
	p.cone.admit(&next.Stress, shift, p.moduli, tangent)
	if tangent != nil {
		tangent.addBulk(p.water.bulkAt(next))
	}
	return false
}
