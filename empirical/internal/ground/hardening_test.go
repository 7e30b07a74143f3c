package ground

import (
	"math"
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

func TestUndrainedHardeningSoilHasTheStrengthOfItsLaw(t *testing.T) {
	s := New(&model.Model{
		Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Water: &model.Water{},
		Layers: []model.Layer{{
			Name: "clay", Thickness: 30, UnitWeight: 18, K0: 0.58, Model: model.HardeningSoil, Drainage: model.Undrained,
			Friction: 25, Poisson: 0.2, E50: 4000, Eoed: 3000, Eur: 16000, M: 1,
		}},
	})
	soil, err := material.NewSoil(&s.Layers[0])
	if err != nil {
		t.Fatal(err)
	}
	for _, depth := range []float64{8, 15, 28} {
		g := s.Geostatic(depth)
		want, _, _, _ := soil.Strength(g)
		uncapped := (g.EffectiveVertical() + g.EffectiveHorizontal()) / 2 * math.Sin(25*math.Pi/180)
		if got := s.Su(g); math.Abs(got/want-1) > 0.01 || got > 0.95*uncapped {
			t.Errorf("at %g m su is %.2f, want %.2f; with no cap it is %.2f", depth, got, want, uncapped)
		}
	}
}

func layerSite(l model.Layer) *Site {
	l.Name, l.Thickness, l.UnitWeight, l.K0 = "clay", 20, 20, 1
	return New(&model.Model{Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Layers: []model.Layer{l}})
}

func TestHardeningSoilWithSuHasThatStrengthAndAStiffness(t *testing.T) {
	s := layerSite(model.Layer{Model: model.HardeningSoil, Drainage: model.Undrained, Su: model.Profile{Top: 40}, E50: 4000, M: 1, Poisson: 0.2})
	g := s.Geostatic(10)
	if modulus, _ := s.Elastic(g); s.Su(g) != 40 || math.Abs(modulus/(2*12000*1.5/1.2)-1) > 1e-9 {
		t.Errorf("su is %g and the modulus %g", s.Su(g), modulus)
	}
}

func TestNGIADPHasTheBearingStrengthAndTheSecantOfItsLaw(t *testing.T) {
	s := layerSite(model.Layer{
		Model: model.NGIADP, Modulus: model.Profile{Top: 60000}, Poisson: 0.49, Su: model.Profile{Top: 50},
		Anisotropy: &model.Anisotropy{Horizontal: 0.4}, FailureStrain: &model.FailureStrain{Active: 0.03, Passive: 0.03},
	})
	g := s.Geostatic(10)
	if su := s.SuBearing(g); math.Abs(su-35) > 1e-9 {
		t.Errorf("a circle of strengths from 50 to 20 bears as if su were %g", su)
	}
	soil, err := material.NewSoil(&s.Layers[0])
	if err != nil {
		t.Fatal(err)
	}
	modulus, poisson := s.Elastic(g)
	law := soil.At(g)
	old, next := law.Initial(), material.State{}
	law.Update(&old, &material.Vector{3: 17.5 * 2 * (1 + poisson) / modulus}, 0, &next, nil)
	if math.Abs(next.Stress[3]/17.5-1) > 0.02 {
		t.Errorf("at the secant's strain for half of 35, the law carries %g", next.Stress[3])
	}
}
