package material_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/material/internal/lawtest"
	"github.com/brace-fem/brace/model"
)

// adpClay has strengths of 50, 35 and 20, and a shear modulus of 25,000.
var adpClay = model.Layer{
	Model: model.NGIADP, Modulus: model.Profile{Top: 25000 * 2.98}, Poisson: 0.49, Su: model.Profile{Top: 50},
	Anisotropy:    &model.Anisotropy{Horizontal: 0.4, Inclined: 0.7},
	FailureStrain: &model.FailureStrain{Active: 0.02, Inclined: 0.03, Passive: 0.04},
}

// adpExcess returns the excess over the equation N1 of the manual at a mobilisation, and cos 2θ.
func adpExcess(l *model.Layer, s *material.State, kappa, factor float64) (excess, cos float64) {
	active := l.Su.At(ground) / factor
	passive, shear := active*l.Anisotropy.Horizontal, active*l.Anisotropy.Inclined
	x := (s.Stress[0]-s.Stress[1])/2 - (1-kappa)*(ground.Vertical-ground.Horizontal)/2 - kappa*(active-passive)/2
	size := math.Hypot(x, s.Stress[3]*(active+passive)/(2*shear))
	return size - kappa*(active+passive)/2, x / size
}

// adpSurface is N1 with N2 and N3, the last in its published form.
func adpSurface(l *model.Layer) lawtest.Surface {
	su, initial, shear := l.Su.At(ground), (ground.Vertical-ground.Horizontal)/2, l.Modulus.At(ground)/(2*(1+l.Poisson))
	c := l.FailureStrain.Active - (su-initial)/shear
	d := l.FailureStrain.Inclined - su*l.Anisotropy.Inclined/shear
	e := l.FailureStrain.Passive - (su*l.Anisotropy.Horizontal+initial)/shear
	ra, rb, rc := (e-c)/2, (e+c)/2, math.Sqrt(e*c)
	rd := d * rb / rc
	return lawtest.Surface{Name: "yield surface", Hardening: material.PlasticShear, Excess: func(s *material.State) float64 {
		low, high := 0.0, 1.0
		for range 60 {
			if excess, _ := adpExcess(l, s, (low+high)/2, 1); excess > 0 {
				low = (low + high) / 2
			} else {
				high = (low + high) / 2
			}
		}
		_, cos := adpExcess(l, s, high, 1)
		atFailure := (rb*rd*math.Sqrt((rd*rd-rc*rc)*cos*cos+rc*rc) - rd*rd*ra*cos) / (rb*rb - (rb*rb-rd*rd)*cos*cos)
		share := min(1, material.PlasticShear(s)/atFailure)
		return su * (high - 2*math.Sqrt(share)/(1+share))
	}}
}

func TestNGIADPPassesTheSuite(t *testing.T) {
	soils := []model.Layer{adpClay, undrained(with(adpClay, func(l *model.Layer) { l.Poisson = 0.3 }))}
	rng := rand.New(rand.NewPCG(2012, 1))
	for range 12 {
		// The plastic parts of the failure strains are as far apart as they may be without a warning.
		strain := func(stress, modulus float64) float64 {
			return stress*2.98/modulus + 0.01*math.Pow(6, float64(rng.IntN(3))/2)
		}
		soils = append(soils, with(adpClay, func(l *model.Layer) {
			l.Su.Top, l.Modulus.Top = 21+40*rng.Float64(), 4e4+1e5*rng.Float64()
			l.Anisotropy = &model.Anisotropy{Horizontal: 0.25 + rng.Float64(), Inclined: 0.4 + 0.7*rng.Float64()}
			su, modulus := l.Su.Top, l.Modulus.Top
			l.FailureStrain = &model.FailureStrain{
				Active: strain(su-20, modulus), Inclined: strain(su*l.Anisotropy.Inclined, modulus), Passive: strain(su*l.Anisotropy.Horizontal+20, modulus),
			}
		}))
	}
	for i, l := range soils {
		soil := newSoil(t, l)
		excess := func(factor float64) func(*material.State) float64 {
			return func(s *material.State) float64 {
				excess, _ := adpExcess(&l, s, 1, factor)
				return excess
			}
		}
		t.Run(fmt.Sprint(i, *l.FailureStrain), func(t *testing.T) {
			lawtest.Run(t, lawtest.Subject{Law: soil.At(ground), Strain: 0.03, Excess: excess(1), Unloads: i < 2, Surfaces: []lawtest.Surface{adpSurface(&l)}})
		})
		if i < 2 {
			t.Run(fmt.Sprint(i, " weakened"), func(t *testing.T) {
				lawtest.Run(t, lawtest.Subject{Law: soil.Weakened(ground, 1.5), Strain: 0.005, Excess: excess(1.5), Unloads: true})
			})
		}
	}
}

func TestNGIADPFollowsItsHardeningCurveToEachStrength(t *testing.T) {
	law := newSoil(t, adpClay).At(ground)
	for _, test := range []struct{ sign, gain, strain float64 }{{1, 30, 0.02}, {-1, 40, 0.04}} {
		for _, share := range []float64{1e-6, 0.01, 0.3, 0.99, 1, 3} {
			kappa := 2 * math.Sqrt(min(1, share)) / (1 + min(1, share))
			gamma := test.sign * (kappa*test.gain/25000 + share*(test.strain-test.gain/25000))
			for _, steps := range []int{1, 40} {
				end := strained(law, law.Initial(), material.Vector{gamma / 2, -gamma / 2}, steps)
				near(t, "shear stress", (end.Stress[0]-end.Stress[1])/2, 20+test.sign*kappa*test.gain, 1e-7)
				if share != 1 && end.Yielded != (share > 1) {
					t.Errorf("at %g of the failure strain, yielded is %v", share, end.Yielded)
				}
			}
		}
	}
	near(t, "strength in simple shear", strained(law, law.Initial(), material.Vector{3: 0.1}, 100).Stress[3], 35, 1e-3)
	su, _, _, _ := newSoil(t, adpClay).Strength(ground)
	near(t, "strength beside a wall", su, 35, 1e-12)
}

func TestNGIADPThatStartsAtItsStrengthStaysThere(t *testing.T) {
	law := newSoil(t, with(adpClay, func(l *model.Layer) { l.Su.Top = 20 })).At(ground)
	for _, e := range []material.Vector{{}, {1e-4, -1e-4}} {
		near(t, "shear stress", radius(strained(law, law.Initial(), e, 1)), 20, 1e-9)
	}
}
