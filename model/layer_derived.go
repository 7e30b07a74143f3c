package model

import (
	"cmp"
	"fmt"
	"math"
)

// Derivation names a key that was left out of a layer, and where its value comes from.
type Derivation struct {
	Key    string
	Source string
	// Varies gives the range of a value that changes with depth, for which Resolved has no one number.
	Varies string
}

// Derivations lists the values of a layer or zone (see [Model.Soil]) that a correlation or a formula gives.
// A resolved model has lost that knowledge.
func (m *Model) Derivations(layer int) []Derivation {
	var all []Derivation
	l := m.Soil(layer)
	for _, c := range l.correlations(m.Units) {
		if *c.field == 0 && !l.KeepsZero(c.key) {
			source := "from relative_density (Brinkgreve, Engin and Engin 2010)"
			if c.key == "poisson" {
				source = "usual for sand"
			}
			all = append(all, Derivation{Key: c.key, Source: source})
		}
	}
	if l.K0 != 0 || !l.k0FromHistory() || !m.undisturbed(layer) {
		return all
	}
	k0 := Derivation{Key: "k0", Source: l.k0Source()}
	if l.POP != 0 {
		r := m.Resolved()
		thickest := r.columns(r.verticals())[layer]
		k0.Varies = fmt.Sprintf("%.3g down to %.3g", r.Soil(layer).K0At(thickest.top), r.Soil(layer).K0At(thickest.bottom))
	}
	return append(all, k0)
}

// statedZeros marks the keys for which 0 was given, and is not to be filled in.
type statedZeros struct{ dilation, m, poisson bool }

// of returns the mark of a key, or nil if it has none.
func (z *statedZeros) of(key string) *bool {
	switch key {
	case "dilation":
		return &z.dilation
	case "m":
		return &z.m
	case "poisson":
		return &z.poisson
	}
	return nil
}

// KeepZero says that a zero in "dilation", "m" or "poisson" is meant, where
// RelativeDensity would otherwise fill it in. It ignores any other key.
func (l *Layer) KeepZero(key string) {
	if mark := l.zeros.of(key); mark != nil && l.RelativeDensity != 0 {
		*mark = true
	}
}

// KeepsZero reports whether [Layer.KeepZero] has marked a key.
func (l *Layer) KeepsZero(key string) bool {
	mark := l.zeros.of(key)
	return mark != nil && *mark
}

// correlation is the value that relative density gives a key.
type correlation struct {
	key   string
	field *float64
	value float64
}

// correlations are those of Brinkgreve, Engin and Engin (2010) for quartz sand.
// They give way to stated values with which they would not make sense.
func (l *Layer) correlations(u Units) []correlation {
	r := l.RelativeDensity
	if r == 0 {
		return nil
	}
	kilopascal := 1e3 / u.Pascals()
	weight := kilopascal * u.Metres() // 1 kN/m³
	dry, wet := (15+4*r)*weight, (19+1.6*r)*weight
	if l.SaturatedWeight > 0 {
		dry = min(dry, l.SaturatedWeight)
	}
	m, friction := 0.7-r/3.2, 28+12.5*r
	modulus := kilopascal // the correlation's moduli are at 100 kPa
	if l.Pref > 0 && (l.M != 0 || !l.zeros.m) {
		modulus *= math.Pow(l.Pref*u.Pascals()/atmosphere, cmp.Or(l.M, m))
	}
	return []correlation{
		{key: "unit_weight", field: &l.UnitWeight, value: dry},
		{key: "saturated_weight", field: &l.SaturatedWeight, value: max(wet, l.UnitWeight)},
		{key: "poisson", field: &l.Poisson, value: 0.2},
		{key: "friction", field: &l.Friction, value: friction},
		{key: "dilation", field: &l.Dilation, value: max(0, min(12.5*r-2, cmp.Or(l.Friction, friction)))},
		{key: "e50", field: &l.E50, value: 60000 * r * modulus},
		{key: "eoed", field: &l.Eoed, value: 60000 * r * modulus},
		{key: "eur", field: &l.Eur, value: 180000 * r * modulus},
		{key: "m", field: &l.M, value: m},
		{key: "rf", field: &l.Rf, value: 1 - r/8},
		{key: "g0", field: &l.G0, value: (60000 + 68000*r) * modulus},
		{key: "gamma07", field: &l.Gamma07, value: (2 - r) * 1e-4},
	}
}

func (l *Layer) fillFromDensity(u Units) {
	if !l.Model.Hardens() {
		return // the key has its own fault
	}
	for _, c := range l.correlations(u) {
		if *c.field == 0 && !l.KeepsZero(c.key) {
			*c.field = c.value
		}
	}
}

// K0At returns the ratio of horizontal to vertical effective stress at a point of
// the layer. That is K0, unless it is left to follow from POP, and so falls with depth.
func (l *Layer) K0At(g Geostatic) float64 {
	if l.was.set {
		own := *l
		own.Friction, own.Cohesion, own.was = l.was.friction, l.was.cohesion, characteristic{}
		own.Su, own.K0nc = l.was.su, l.was.k0nc
		return l.withinStrength(own.K0At(g), g)
	}
	switch vertical := g.EffectiveVertical(); {
	case l.K0 != 0 || l.Friction == 0:
		return l.K0
	case l.POP == 0:
		return l.k0After(l.OCR)
	case vertical > 0:
		active, passive := l.horizontalLimits(g)
		return max(active/vertical, min(l.k0After(1+l.POP/vertical), passive/vertical))
	}
	return l.k0After(math.MaxFloat64)
}

// firstLoadingK0 is the stated K0nc, or Jaky's.
func (l *Layer) firstLoadingK0() float64 { return cmp.Or(l.K0nc, 1-sinDegrees(l.Friction)) }

// k0After returns K0 after unloading to an overconsolidation ratio, up to Rankine's
// passive ratio. A hardening soil unloads by its own Poisson's ratio; other laws
// have no such ratio, and follow Mayne and Kulhawy.
func (l *Layer) k0After(ocr float64) float64 {
	friction, _ := l.unfactored()
	sin := sinDegrees(friction)
	normal := cmp.Or(l.K0nc, 1-sin)
	ocr = max(1, ocr)
	k0 := normal * math.Pow(ocr, sin)
	if l.Model.Hardens() {
		k0 = normal + (ocr-1)*max(0, normal-l.Poisson/(1-l.Poisson))
	}
	const greatest = 10 // that the key can hold
	return min(k0, (1+sin)/(1-sin), greatest)
}

func (l *Layer) k0Source() string {
	history := "ocr"
	if l.POP != 0 {
		history = "pop"
	}
	switch normal := l.OCR <= 1 && l.POP == 0; {
	case normal && l.K0nc != 0:
		return "k0nc, for the soil is normally consolidated"
	case normal:
		return "1 - sin(friction) (Jaky)"
	case l.Model.Hardens():
		return "from k0nc and " + history + ", by elastic unloading"
	}
	return "from friction and " + history + " (Mayne and Kulhawy)"
}

// k0FromHistory reports whether K0 follows from friction and the past stress:
// either it is left out, or Resolved has filled it in.
func (l *Layer) k0FromHistory() bool {
	if l.K0 == 0 {
		return l.Friction != 0 || l.RelativeDensity != 0
	}
	return l.Friction != 0 && l.POP == 0 && l.K0 == l.k0After(l.OCR)
}
