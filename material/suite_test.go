package material_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/material/internal/lawtest"
	"github.com/brace-fem/brace/model"
)

// ground is a point with 100 of vertical and 60 of horizontal effective stress.
var ground = model.Geostatic{Depth: 8, BelowTop: 8, Vertical: 150, Horizontal: 110, Pore: 50}

func resolved(l model.Layer) *model.Layer {
	l.Name, l.Thickness = "soil", 20
	m := model.Model{Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Layers: []model.Layer{l}}
	return &m.Resolved().Layers[0]
}

func newSoil(t testing.TB, l model.Layer) *material.Soil {
	t.Helper()
	s, err := material.NewSoil(resolved(l))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func with(l model.Layer, change func(*model.Layer)) model.Layer {
	change(&l)
	return l
}

func undrained(l model.Layer) model.Layer {
	l.Drainage = model.Undrained
	return l
}

var (
	elastic = model.Layer{Model: model.Linear, Modulus: model.Profile{Top: 2e4}, Poisson: 0.3}
	clay    = model.Layer{Model: model.Tresca, Modulus: model.Profile{Top: 2e4}, Poisson: 0.49, Su: model.Profile{Top: 40}}
	sand    = model.Layer{Model: model.MohrCoulomb, Modulus: model.Profile{Top: 2e4}, Poisson: 0.3, Friction: 30}
)

// coulomb returns the excess over the textbook form of the criterion.
func coulomb(l *model.Layer, factor float64) func(*material.State) float64 {
	cohesion, friction := (l.Cohesion+l.Su.At(ground))/factor, math.Atan(math.Tan(l.Friction*math.Pi/180)/factor)
	return func(s *material.State) float64 {
		centre, radius := (s.Stress[0]+s.Stress[1])/2, math.Hypot((s.Stress[0]-s.Stress[1])/2, s.Stress[3])
		high, low := max(centre+radius, s.Stress[2]), min(centre-radius, s.Stress[2])
		if l.Drainage != model.Total || l.Yield == model.YieldFrictional {
			high, low = high+s.Pore, low+s.Pore
		}
		excess := (high-low)/2 + (high+low)/2*math.Sin(friction) - cohesion*math.Cos(friction)
		if l.TensionCutoff != nil {
			excess = max(excess, high-*l.TensionCutoff/factor)
		}
		return excess
	}
}

func TestPlasticLawsPassTheSuite(t *testing.T) {
	cohesive := with(sand, func(l *model.Layer) { l.Cohesion, l.Dilation, l.TensionCutoff = 30, 10, new(5.0) })
	for name, l := range map[string]model.Layer{
		"tresca":           clay,
		"tresca cut-off":   with(clay, func(l *model.Layer) { l.TensionCutoff, l.Poisson = new(0.0), 0.3 }),
		"sand":             sand,
		"sand, no poisson": with(sand, func(l *model.Layer) { l.Poisson = 0 }),
		"associated":       with(sand, func(l *model.Layer) { l.Cohesion, l.Dilation = 10, 30 }),
		"cut-off":          cohesive,
		"total":            with(cohesive, func(l *model.Layer) { l.Drainage = model.Total }),
		"undrained":        undrained(cohesive),
		"cavitating":       with(undrained(cohesive), func(l *model.Layer) { l.Cavitation = new(0.0) }),
		"su":               with(undrained(sand), func(l *model.Layer) { l.Friction, l.Su.Top = 0, 30 }),
	} {
		s := newSoil(t, l)
		t.Run(name, func(t *testing.T) {
			lawtest.Run(t, lawtest.Subject{Law: s.At(ground), Strain: 0.005, Excess: coulomb(resolved(l), 1), Unloads: true})
		})
		t.Run(name+" weakened", func(t *testing.T) {
			lawtest.Run(t, lawtest.Subject{Law: s.Weakened(ground, 3.5), Strain: 0.005, Excess: coulomb(resolved(l), 3.5), Unloads: true})
		})
	}
}

func TestLinearLawPassesTheSuite(t *testing.T) {
	for _, drainage := range []model.Drainage{model.Total, model.Drained, model.Undrained} {
		s := newSoil(t, with(elastic, func(l *model.Layer) { l.Drainage = drainage }))
		t.Run(string(drainage), func(t *testing.T) { lawtest.Run(t, lawtest.Subject{Law: s.At(ground), Strain: 0.005}) })
	}
}

// hyperbola returns readings of a test that starts at a slope and tends to a limit.
func hyperbola(slope, limit float64) (points []model.CurvePoint) {
	for _, strain := range []float64{0.0005, 0.001, 0.002, 0.004, 0.008, 0.015, 0.03} {
		points = append(points, model.CurvePoint{Strain: strain, Stress: strain / (1/slope + strain/limit)})
	}
	return points
}

var (
	softening  = with(clay, func(l *model.Layer) { l.Model = model.Bilinear })
	elliptical = with(softening, func(l *model.Layer) { l.Anisotropy = &model.Anisotropy{Horizontal: 0.5, Inclined: 0.6} })
	frictional = with(sand, func(l *model.Layer) { l.Model, l.Cohesion = model.Bilinear, 5 })
	curved     = model.Layer{Model: model.Nonlinear, Modulus: model.Profile{Ratio: 450}, Poisson: 0.49,
		Curves: &model.Curves{Active: hyperbola(600, 0.4), Passive: hyperbola(400, 0.9), Normalised: true}}
)

func TestSofteningLawsPassTheSuite(t *testing.T) {
	for name, l := range map[string]model.Layer{
		"tresca": softening, "elliptical": elliptical, "frictional": frictional, "undrained": undrained(frictional),
		"half":      with(frictional, func(l *model.Layer) { l.YieldedShare, l.Drainage = 0.5, model.Drained }),
		"nonlinear": curved,
	} {
		s := newSoil(t, l)
		t.Run(name, func(t *testing.T) { lawtest.Run(t, lawtest.Subject{Law: s.At(ground), Strain: 0.005}) })
		weakened := lawtest.Subject{Law: s.Weakened(ground, 1.5), Strain: 0.005, Excess: coulomb(resolved(l), 1.5), Unloads: true}
		switch name {
		case "nonlinear":
			weakened.Excess, weakened.Unloads = nil, false
		case "elliptical":
			weakened.Excess = func(s *material.State) float64 {
				// Card E, with su 40, 20 and 24 over the factor.
				a, b := 30.0, 30*24/math.Sqrt(40*20)
				return math.Hypot((s.Stress[0]-s.Stress[1])/2-10/1.5, s.Stress[3]*a/b) - a/1.5
			}
		}
		t.Run(name+" weakened", func(t *testing.T) { lawtest.Run(t, weakened) })
	}
}

var (
	hostun = model.Layer{Model: model.HardeningSoil, E50: 30000, Eoed: 30000, Eur: 90000, M: 0.55,
		Friction: 42, Dilation: 16, Poisson: 0.25, K0nc: 0.4, Rf: 0.9, Pref: 100}
	hostunSmall = with(hostun, func(l *model.Layer) { l.G0, l.Gamma07 = 108000, 2e-4 })
	softClay    = model.Layer{Model: model.HardeningSoil, E50: 4000, Eoed: 2800, Eur: 16000, M: 1,
		Friction: 24, Cohesion: 5, Poisson: 0.2, TensionCutoff: new(0.0)}
)

// effective returns a state's principal effective stresses, largest first, with c·cot φ added.
func effective(l *model.Layer, s *material.State) (principal [3]float64) {
	shift := -s.Pore
	if l.Frictional() {
		shift += l.Cohesion / math.Tan(l.Friction*math.Pi/180)
	}
	centre := shift - (s.Stress[0]+s.Stress[1])/2
	principal = [3]float64{centre + radius(*s), centre - radius(*s), shift - s.Stress[2]}
	slices.Sort(principal[:])
	slices.Reverse(principal[:])
	return principal
}

// hardeningSurfaces are the equations H1, H3 and H6 of the manual, written out afresh.
func hardeningSurfaces(l *model.Layer, soil *material.Soil) []lawtest.Surface {
	sin, zero := math.Sin(l.Friction*math.Pi/180), effective(l, &material.State{})[0]
	shear := lawtest.Surface{Name: "shear surface", Hardening: material.PlasticShear, Excess: func(s *material.State) float64 {
		p := effective(l, s)
		governing, qf := p[2], 2*p[2]*sin/(1-sin)
		if l.StiffnessBy == model.MeanStress {
			governing = (p[0] + p[1] + p[2]) / 3
		}
		if !l.Frictional() {
			qf = 2 * l.Su.At(ground)
		}
		factor := math.Pow(math.Pow(max(0, governing), 4)+math.Pow(l.Pref/10, 4), l.M/4) / math.Pow(l.Pref+zero, l.M)
		qa, ei, eur := qf/min(l.Rf, 0.999), soil.InitialModulus()*factor, l.Eur*factor
		low, high := 0.0, qa
		for range 60 {
			if q := (low + high) / 2; 2/ei*q/(1-q/qa)-2*q/eur <= material.PlasticShear(s) {
				low = q
			} else {
				high = q
			}
		}
		return p[0] - p[2] - low
	}}
	if !l.Frictional() {
		return []lawtest.Surface{shear}
	}
	return []lawtest.Surface{shear, {Name: "cap", Hardening: material.CapPressure, Excess: func(s *material.State) float64 {
		p := effective(l, s)
		q := math.Sqrt(p[0]*p[0] + p[1]*p[1] + p[2]*p[2] - p[0]*p[1] - p[1]*p[2] - p[0]*p[2] + 1e-9)
		return math.Hypot((p[0]+p[1]+p[2])/3, q/soil.CapAspect()) - material.CapPressure(s)
	}}}
}

var (
	// till is that of Cudny and Truty, as numgeo lists it.
	till = model.Layer{Model: model.HardeningSoil, E50: 8500, Eoed: 6150, Eur: 25750, M: 0.7, Cohesion: 6, Friction: 28, Dilation: 6,
		Poisson: 0.29, K0nc: 0.8, G0: 60000, Gamma07: 3e-4, InitialModulus: 15460, CapModulusBy: model.PresentStress, SmallStrainCurve: model.BrickCurve}
	measuredClay = model.Layer{Model: model.HardeningSoil, Drainage: model.Undrained, E50: 6000, Eur: 20000, M: 0.8, Poisson: 0.2, Su: model.Profile{Top: 35}}
)

var hardeningSoils = map[string]model.Layer{
	"sand": hostun, "small strain": hostunSmall, "undrained sand": undrained(with(hostunSmall, func(l *model.Layer) { l.Dilation = 2 })),
	"clay": softClay, "undrained clay": undrained(softClay), "till": till, "su": measuredClay,
	"stiff clay":       with(softClay, func(l *model.Layer) { l.OCR, l.Rf, l.G0, l.Gamma07 = 3, 1, 50000, 1e-4 }),
	"by mean stress":   with(hostunSmall, func(l *model.Layer) { l.StiffnessBy, l.InitialModulusFrom = model.MeanStress, model.FromHyperbola }),
	"su, small strain": with(measuredClay, func(l *model.Layer) { l.G0, l.Gamma07, l.TensionCutoff = 40000, 2e-4, new(0.0) }),
}

func TestHardeningSoilPassesTheSuite(t *testing.T) {
	for name, l := range hardeningSoils {
		s := newSoil(t, l)
		t.Run(name, func(t *testing.T) {
			lawtest.Run(t, lawtest.Subject{
				Law: s.At(ground), Strain: max(0.01, 150/l.E50), Excess: coulomb(resolved(l), 1), Unloads: l.G0 == 0, Surfaces: hardeningSurfaces(resolved(l), s),
			})
		})
		t.Run(name+" weakened", func(t *testing.T) {
			law, strength := s.Weakened(ground, 1.5), resolved(l)
			if l.Drainage == model.Undrained && strength.Frictional() {
				su := 1.5 * radius(strained(law, law.Initial(), material.Vector{1, -1}, 1))
				strength.Cohesion, strength.Friction, strength.TensionCutoff = su, 0, cmp.Or(l.TensionCutoff, new(0.0))
			}
			lawtest.Run(t, lawtest.Subject{Law: law, Strain: 100 / l.E50, Excess: coulomb(strength, 1.5), Unloads: true})
		})
	}
}
