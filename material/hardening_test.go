package material_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// simpleShear returns the strain whose invariant √(1.5·e:e) is gamma.
func simpleShear(gamma float64) material.Vector { return material.Vector{3: gamma * 2 / math.Sqrt(3)} }

func TestSmallStrainLoopsFollowTheirCurveAndRecover(t *testing.T) {
	deep := model.Geostatic{Depth: 50, Vertical: 1000, Horizontal: 1000}
	for curve, a := range map[model.SmallStrainCurve]float64{"": 0.385, model.BrickCurve: 3.0 / 7, model.DoubledCurve: 0.385 / 2} {
		for _, ratio := range []float64{2, 3, 6, 10} {
			// With m of 0 the curve is not mixed with the change of stress.
			l := with(hostunSmall, func(l *model.Layer) { l.M, l.G0, l.OCR, l.SmallStrainCurve = 0, ratio*36000, 4, curve })
			law := newSoil(t, l).At(deep)
			// By Masing's rule the way back from a strain is the curve at twice its size.
			loaded := strained(law, law.Initial(), simpleShear(0.004), 100)
			secant := func(x float64) float64 {
				e := simpleShear(-2 * x * l.Gamma07)
				return (strained(law, loaded, e, 1).Stress[3] - loaded.Stress[3]) / e[3] / l.G0
			}
			for x := 0.01; x < min(4, (math.Sqrt(ratio)-1)/a); x *= 1.1 {
				near(t, fmt.Sprint("secant at ", x, " for ", ratio, curve), secant(x)*(1+a*x), 1, 0.05)
			}
			near(t, "secant at γ0.7", secant(1)*(1+a), 1, 0.01)
			near(t, "modulus on reversal", secant(1e-3), 1, 1e-3)
		}
	}
}

// The heave of 8 m of ground when 2 m is dug from it, by the hyperbola in closed form.
func TestOneDimensionalUnloadingFollowsTheHyperbola(t *testing.T) {
	for curve, gamma := range map[model.SmallStrainCurve]float64{model.StandardCurve: 1.5e-4, model.DoubledCurve: 3e-4} {
		l := model.Layer{Model: model.HardeningSoil, E50: 30000, Eur: 90000, Friction: 35, Poisson: 0.2, G0: 187500, Gamma07: 1.5e-4, SmallStrainCurve: curve}
		law := newSoil(t, l).At(model.Geostatic{Vertical: 140, Horizontal: 60})
		const confined = 187500 * 2 * 0.8 / 0.6
		strain := 40 / (confined - 0.385*40/gamma) // 0.805 and 0.713 mm in 8 m
		near(t, "stress taken off", 140+strained(law, law.Initial(), material.Vector{1: strain}, 1).Stress[1], 40, 0.025*40)
	}
}

// Normally consolidated sand yields from the start when it is unloaded sideways.
// At 0.1% of strain KATAI, which follows PLAXIS, has shed 8.4 of the 17.1 that it ever will.
func TestSandYieldsAtSmallStrain(t *testing.T) {
	l := model.Layer{Model: model.HardeningSoil, E50: 25000, Eur: 75000, G0: 95000, Gamma07: 1.5e-4, M: 0.5, Cohesion: 1, Friction: 33, Dilation: 3,
		Poisson: 0.2, InitialModulusFrom: model.FromHyperbola, SmallStrainCurve: model.DoubledCurve}
	law := newSoil(t, l).At(model.Geostatic{Vertical: 100, Horizontal: 45.54})
	s := law.Initial()
	for range 50 {
		low, high := -1e-4, 1e-4
		for range 40 {
			if middle := (low + high) / 2; strained(law, s, material.Vector{2e-5, middle}, 1).Stress[1] < -100 {
				low = middle
			} else {
				high = middle
			}
		}
		s = strained(law, s, material.Vector{2e-5, low}, 1)
	}
	near(t, "stress shed", 45.54+s.Stress[0], 8.4, 0.15*8.4)
}

// Each hardening variable must grow by its modulus times the strain that elasticity does not explain.
func TestHardeningIsPaidForByPlasticStrain(t *testing.T) {
	for _, g0 := range []float64{0, 108000} {
		l := resolved(with(hostun, func(l *model.Layer) { l.M, l.Dilation, l.G0, l.Gamma07 = 0, 0, g0, 2e-4 }))
		soil := newSoil(t, *l)
		gm := max(1, g0/36000)
		young, enhancement := gm*l.Eur, math.Pow(gm, 1+l.Eur/(2*l.E50))
		plastic := func(law material.Law, e material.Vector) (from, to material.State, strain [3]float64) {
			from = law.Initial()
			to = strained(law, from, e, 1)
			sum := to.Stress[0] + to.Stress[1] + to.Stress[2] - from.Stress[0] - from.Stress[1] - from.Stress[2]
			for i := range strain {
				strain[i] = e[i] - ((1+l.Poisson)*(to.Stress[i]-from.Stress[i])-l.Poisson*sum)/young
			}
			return from, to, strain
		}
		from, to, strain := plastic(soil.At(isotropic), material.Vector{-1e-6, -1e-6, -1e-6})
		rise := -enhancement * soil.CapModulus() * (strain[0] + strain[1] + strain[2])
		near(t, "rise of pp", (material.CapPressure(&to)-material.CapPressure(&from))/rise, 1, 0.005)

		from, to, strain = plastic(soil.At(model.Geostatic{Vertical: 100, Horizontal: 50}), material.Vector{2e-6, -1e-6})
		near(t, "rise of γp", (material.PlasticShear(&to)-material.PlasticShear(&from))/(-2*enhancement*strain[1]), 1, 0.005)
	}
}

func TestGivenSuIsReachedWithStiffnessThatFollowsStress(t *testing.T) {
	coulomb := with(undrained(sand), func(l *model.Layer) { l.Su.Top, l.Strength = 35, model.StrengthSu })
	withFriction := with(measuredClay, func(l *model.Layer) { l.Friction, l.Cohesion, l.Strength = 24, 5, model.StrengthSu })
	for _, l := range []model.Layer{coulomb, measuredClay, withFriction} {
		soil := newSoil(t, l)
		for _, stress := range []float64{20, 100, 400} {
			g := model.Geostatic{Vertical: stress, Horizontal: stress}
			law := soil.At(g)
			for _, e := range []material.Vector{{0.5, -0.5}, {-0.5, 0.5}, {3: 1}} {
				near(t, "su", radius(strained(law, law.Initial(), e, 50)), 35, 1e-6)
				near(t, "su over 1.4", radius(strained(soil.Weakened(g, 1.4), law.Initial(), e, 5)), 25, 1e-6)
			}
			su, tan, _, _ := soil.Strength(g)
			near(t, "strength for an interface", su+tan, 35, 0)
			if start := law.Initial(); l.Model.Hardens() {
				_, shear := law.Elastic(&start)
				near(t, "Gur", shear/(20000/2.4*math.Pow(stress/100, 0.8)), 1, 0.015)
			}
		}
	}
}

func TestTrappedWaterCavitatesAndRecovers(t *testing.T) {
	for _, l := range []model.Layer{with(clay, func(l *model.Layer) { l.Poisson = 0.3 }), sand, softClay, measuredClay, with(adpClay, func(l *model.Layer) { l.Poisson = 0.3 })} {
		for suction, stated := range map[float64]*float64{100: nil, 0: new(0.0)} {
			l.Cavitation = stated
			law := newSoil(t, undrained(l)).At(ground)
			swollen := strained(law, law.Initial(), material.Vector{5e-4, 5e-4}, 3)
			near(t, string(l.Model)+" pore pressure", swollen.Pore, -suction, 1e-9)
			near(t, "with the cavity half closed", strained(law, swollen, material.Vector{-2.5e-4, -2.5e-4}, 1).Pore, -suction, 1e-9)
			if !l.Model.Hardens() { // whose water stiffens with the skeleton
				near(t, "with it closed", strained(law, swollen, material.Vector{-5e-4, -5e-4}, 2).Pore, ground.Pore, 1e-3)
			}
		}
	}
}

// Dilating sand gains strength until its water cavitates. Then σ3 is known, and with it the strength.
func TestCavitationLimitsTheStrengthOfDilatingSand(t *testing.T) {
	law := newSoil(t, undrained(with(sand, func(l *model.Layer) { l.Dilation = 10 }))).At(ground)
	s := law.Initial()
	for range 200 {
		low, high := 0.0, 0.01
		for range 50 {
			if middle := (low + high) / 2; strained(law, s, material.Vector{middle, -0.001}, 1).Stress[0] < -ground.Horizontal {
				low = middle
			} else {
				high = middle
			}
		}
		s = strained(law, s, material.Vector{low, -0.001}, 1)
	}
	near(t, "σ1 − σ3", 2*radius(s), 2*(ground.Horizontal+100), 1e-3)
}

func TestRefusedCalibrationOffersTheHyperbola(t *testing.T) {
	l := with(till, func(l *model.Layer) { l.InitialModulus = 0 })
	if _, err := material.NewSoil(resolved(l)); err == nil || !strings.Contains(err.Error(), "initial_modulus_from: hyperbola") {
		t.Errorf("got %v", err)
	}
	l.InitialModulusFrom = model.FromHyperbola
	soil := newSoil(t, l)
	near(t, "Ei", soil.InitialModulus(), 15460, 10)
	near(t, "α, beside numgeo's", soil.CapAspect(), 0.5145, 0.005)
}

func TestEveryRelativeDensityGivesASoil(t *testing.T) {
	for percent := 10; percent <= 100; percent++ {
		newSoil(t, model.Layer{Model: model.HardeningSoil, RelativeDensity: float64(percent) / 100})
	}
}
