package ground

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// Elastic returns Young's modulus and Poisson's ratio, as the wall feels them.
func (s *Site) Elastic(g model.Geostatic) (modulus, poisson float64) {
	l := &s.Layers[g.Layer]
	modulus, poisson = max(0, l.Modulus.At(g)), l.Poisson
	if l.Model == model.HardeningSoil {
		// Both sides of the wall are unloaded, so the stiffness is the unloading one.
		sin, cos := math.Sincos(l.Friction * math.Pi / 180)
		minor := max(0, min(g.EffectiveHorizontal(), g.EffectiveVertical()))
		modulus = l.Eur * math.Pow((l.Cohesion*cos+minor*sin)/(l.Cohesion*cos+l.Pref*sin), l.M)
	}
	if l.Drainage == model.Undrained {
		return 1.5 * modulus / (1 + poisson), 0.5 // the same shear modulus
	}
	return modulus, poisson
}
