package clayex

import "math"

// The allowable strengths of AISC 360, for rolled I-shapes bent about their
// strong axis, in newtons and metres. Equation numbers are the specification's.

const (
	inch    = 0.0254
	ksi     = 4448.2216152605 / (inch * inch)
	young   = 29000 * ksi
	omega   = 1.67 // the safety factor in compression and bending
	gravity = 9.80665
)

// steel is a section in one grade.
type steel struct {
	*Beam
	yield float64
}

func (s steel) root() float64              { return math.Sqrt(young / s.yield) }
func (s steel) weakRadius() float64        { return math.Sqrt(s.WeakInertia / s.Area) }
func (s steel) webSlenderness() float64    { return (s.Depth - 2*s.Fillet) / s.WebThickness }
func (s steel) flangeSlenderness() float64 { return s.FlangeWidth / (2 * s.FlangeThickness) }

// bucklingStress is the critical stress of a pin-ended member (E3).
func bucklingStress(yield, slenderness float64) float64 {
	elastic := math.Pi * math.Pi * young / (slenderness * slenderness)
	if yield <= 2.25*elastic {
		return math.Pow(0.658, yield/elastic) * yield
	}
	return 0.877 * elastic
}

// plate holds the constants of a kind of plate in compression (tables B4.1a, E7.1).
type plate struct{ limit, c1, c2 float64 }

var (
	webPlate    = plate{1.49, 0.18, 1.31}
	flangePlate = plate{0.56, 0.22, 1.49}
	tubePlate   = plate{1.40, 0.20, 1.38}
)

// lost is the share of a slender plate's width that buckles locally at a stress (E7-3).
func (p plate) lost(slenderness, stress float64) float64 {
	reach := p.limit * math.Sqrt(young/stress) / slenderness
	if reach >= 1 {
		return 0
	}
	return max(0, 1-(1-p.c1*p.c2*reach)*p.c2*reach)
}

// compression is the allowable load of a pin-ended member (E3, E7).
func (s steel) compression(length float64) float64 {
	stress := bucklingStress(s.yield, length/s.weakRadius())
	area := s.Area - webPlate.lost(s.webSlenderness(), stress)*(s.Depth-2*s.Fillet)*s.WebThickness -
		flangePlate.lost(s.flangeSlenderness(), stress)*2*s.FlangeWidth*s.FlangeThickness
	return stress * max(0, area) / omega
}

// bending is the allowable moment under a uniform moment, Cb = 1 (F2, F3). It is
// 0 for slender flanges or a web that is not compact, which those do not cover.
func (s steel) bending(unbraced float64) float64 {
	compact, slender := 0.38*s.root(), s.root()
	if s.flangeSlenderness() > slender || s.webSlenderness() > 3.76*s.root() {
		return 0
	}
	plastic, yielding := s.yield*s.PlasticModulus, 0.7*s.yield*s.ElasticModulus
	moment := plastic - (plastic-yielding)*max(0, s.flangeSlenderness()-compact)/(slender-compact)

	between := s.Depth - s.FlangeThickness
	radius := math.Sqrt(s.WeakInertia * between / (2 * s.ElasticModulus))
	torsion, strain := s.Torsion/(s.ElasticModulus*between), 0.7*s.yield/young
	short := 1.76 * s.weakRadius() * s.root()
	long := 1.95 * radius / strain * math.Sqrt(torsion+math.Sqrt(torsion*torsion+6.76*strain*strain))
	switch squared := unbraced * unbraced / (radius * radius); {
	case unbraced > long:
		moment = min(moment, math.Pi*math.Pi*young/squared*math.Sqrt(1+0.078*torsion*squared)*s.ElasticModulus)
	case unbraced > short:
		moment = min(moment, plastic-(plastic-yielding)*(unbraced-short)/(long-short))
	}
	return moment / omega
}

// shear is the allowable shear of an unstiffened web (G2.1).
func (s steel) shear() float64 {
	yielding := 0.6 * s.yield * s.Depth * s.WebThickness
	if s.webSlenderness() <= 2.24*s.root() {
		return yielding / 1.5
	}
	return yielding * min(1, 1.1*math.Sqrt(5.34)*s.root()/s.webSlenderness()) / omega
}

// utilisation takes shear apart from the axial load and bending.
func (s steel) utilisation(axial, moment, shear, length float64) float64 {
	return max(interaction(s, s.StrongInertia, axial, moment, length), shear/s.shear())
}

// beamColumn is a section's allowable strengths over a length.
type beamColumn interface {
	weakRadius() float64
	compression(length float64) float64
	bending(unbraced float64) float64
}

// interaction combines axial load and bending (H1-1), with the moment amplified
// for the member's own bow (appendix 8).
func interaction(s beamColumn, strongInertia, axial, moment, length float64) float64 {
	const slenderest = 200
	euler := math.Pi * math.Pi * young * strongInertia / (length * length)
	allowed := s.bending(length)
	if axial > 0 && length > slenderest*s.weakRadius() || 1.6*axial >= euler || allowed == 0 {
		return math.Inf(1)
	}
	pushed, bent := 0.0, moment/(1-1.6*axial/euler)/allowed
	if axial > 0 {
		pushed = axial / s.compression(length)
	}
	if pushed >= 0.2 {
		return pushed + 8*bent/9
	}
	return pushed/2 + bent
}
