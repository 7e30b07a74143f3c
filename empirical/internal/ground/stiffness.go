package ground

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// Elastic returns Young's modulus and Poisson's ratio, as the wall feels them.
func (s *Site) Elastic(g model.Geostatic) (modulus, poisson float64) {
	l := &s.Layers[g.Layer]
	modulus, poisson = max(0, l.Modulus.At(g)), l.Poisson
	switch {
	case l.Model.Hardens():
		// Both sides of the wall are unloaded, so the stiffness is the unloading one.
		modulus = l.Eur * stressFactor(l, g)
	case l.FailureStrain != nil && modulus > 0:
		modulus *= halfStrengthShare(l, g)
	}
	if l.Drainage == model.Undrained {
		return 1.5 * modulus / (1 + poisson), 0.5 // the same shear modulus
	}
	return modulus, poisson
}

// stressFactor returns the multiple of their reference values that a hardening soil's moduli have.
func stressFactor(l *model.Layer, g model.Geostatic) float64 {
	stress := min(g.EffectiveHorizontal(), g.EffectiveVertical())
	if l.StiffnessBy == model.MeanStress {
		stress = (2*g.EffectiveHorizontal() + g.EffectiveVertical()) / 3
	}
	attraction := 0.0
	if l.Frictional() {
		attraction = l.Cohesion / math.Tan(l.Friction*math.Pi/180)
	}
	return math.Pow((max(0, stress)+attraction)/(l.Pref+attraction), l.M)
}

// halfStrengthShare returns NGI-ADP's secant modulus at half the strength in simple
// shear, as a share of that of unloading, which the soil has only at the very start.
func halfStrengthShare(l *model.Layer, g model.Geostatic) float64 {
	const hardened = 7 - 4*1.7320508075688772 // γp/γpf at which 2√r/(1 + r) is a half
	elastic := l.Su.At(g) * l.ShearShare() * 2 * (1 + l.Poisson) / l.Modulus.At(g)
	plastic := hardened * max(0, l.FailureStrain.Inclined-elastic)
	return elastic / (elastic + 2*plastic)
}
