package study

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

func groundOf(l model.Layer) *model.Model {
	l.Name, l.Thickness, l.UnitWeight = "soil", 10, 20
	return &model.Model{Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Layers: []model.Layer{l}}
}

func samplesOf(t *testing.T, l model.Layer, o SoilTestOptions) []SoilSample {
	t.Helper()
	r, err := SoilTest(t.Context(), groundOf(l), "soil", &o)
	if err != nil {
		t.Fatalf("%+v: %v", l, err)
	}
	return r.Samples
}

func measuresWithin(t *testing.T, name string, m SoilMeasure, want, share float64) {
	t.Helper()
	if !(math.Abs(m.Value/want-1) <= share) {
		t.Errorf("%s is %.6g, want %.6g", name, m.Value, want)
	}
}

func TestHostunSandGivesBackItsParameters(t *testing.T) {
	l := model.Layer{Model: model.HardeningSoil, K0: 0.4, E50: 30000, Eoed: 30000, Eur: 90000, M: 0.55,
		Friction: 42, Dilation: 16, Poisson: 0.25, K0nc: 0.4}
	small := l
	small.G0, small.Gamma07 = 108000, 2e-4
	for _, steps := range []int{1, 3, 10, 100} {
		o := SoilTestOptions{Pressures: []float64{50, 100, 400}, Steps: steps}
		for _, s := range samplesOf(t, l, o) {
			factor := math.Pow(s.Pressure/100, 0.55)
			measuresWithin(t, "E50", s.E50, 30000*factor, 0.03)
			measuresWithin(t, "Eur", s.Eur, 90000*factor, 0.03)
			measuresWithin(t, "Eoed", s.Eoed, 30000*factor, 0.03)
			measuresWithin(t, "K0nc", s.K0nc, 0.4, 0.03)
			measuresWithin(t, "q at failure", s.Strength, s.Pressure*(math.Pow(math.Tan(66*math.Pi/180), 2)-1), 1e-6)
		}
		for _, s := range samplesOf(t, small, o) {
			measuresWithin(t, "G0", s.G0, 108000*math.Pow(0.4*s.Pressure/100, 0.55), 0.03)
			measuresWithin(t, "secant at γ0.7", s.SecantShare, 0.722, 0.03)
		}
	}
}

func TestPlausibleHardeningSoilsGiveBackTheirParameters(t *testing.T) {
	rng, tested := rand.New(rand.NewPCG(8, 8)), 0
	between := func(a, b float64) float64 { return a + (b-a)*rng.Float64() }
	for range 20 {
		l := model.Layer{Model: model.HardeningSoil, K0: 0.6, E50: between(5e3, 6e4), M: between(0.4, 1), Poisson: 0.2,
			Friction: between(20, 40), Cohesion: max(0, between(-10, 20)), OCR: max(1, between(-2, 4))}
		l.Eoed, l.Eur, l.Dilation = l.E50*between(0.65, 1), l.E50*between(3, 5), max(0, l.Friction-30)
		l.StiffnessBy = []model.StressMeasure{model.MinorStress, model.MeanStress}[rng.IntN(2)]
		l.CapModulusBy = []model.CapStress{model.PastStress, model.PresentStress}[rng.IntN(2)]
		if _, err := material.NewSoil(&groundOf(l).Resolved().Layers[0]); err != nil {
			continue
		}
		tested++
		s := samplesOf(t, l, SoilTestOptions{Steps: 60})[0]
		for name, m := range map[string]SoilMeasure{"E50": s.E50, "Eur": s.Eur, "Eoed": s.Eoed, "K0nc": s.K0nc, "q": s.Strength} {
			measuresWithin(t, name, m, m.Input, 0.03)
		}
	}
	if tested < 19 {
		t.Errorf("only %d of 20 ordinary soils were accepted", tested)
	}
}

func TestMohrCoulombTestsMatchClosedForms(t *testing.T) {
	l := model.Layer{Model: model.MohrCoulomb, K0: 0.5, Modulus: model.Profile{Top: 2e4}, Poisson: 0.3, Friction: 30}
	s := samplesOf(t, l, SoilTestOptions{Steps: 20})[0]
	measuresWithin(t, "E50", s.E50, 2e4, 1e-6)
	measuresWithin(t, "q at failure", s.Strength, 200, 1e-6)
	measuresWithin(t, "su, at constant p", s.Su, 1.2*100/2, 0.005)
	measuresWithin(t, "Eoed", s.Eoed, 2e4*0.7/(1.3*0.4), 1e-6)
	measuresWithin(t, "K0", s.K0nc, 0.3/0.7, 1e-6)
	rankine := map[LabTest]float64{PlaneStrainActive: 3*50 - 100, PlaneStrainPassive: 100 - 50.0/3}
	for _, c := range s.Curves {
		if want, ok := rankine[c.Test]; ok {
			measuresWithin(t, string(c.Test), SoilMeasure{Value: c.Stress[len(c.Stress)-1]}, want, 1e-6)
		}
	}
}

func TestEveryTotalStressLawCanBeTested(t *testing.T) {
	points := []model.CurvePoint{{Strain: 0.001, Stress: 20}, {Strain: 0.003, Stress: 40}, {Strain: 0.01, Stress: 55}, {Strain: 0.03, Stress: 60}}
	for law, want := range map[model.Law]float64{model.Linear: 0, model.Tresca: 60, model.Bilinear: 60, model.Nonlinear: 60} {
		l := model.Layer{Model: law, K0: 0.8, Modulus: model.Profile{Top: 2e4}, Poisson: 0.49, Su: model.Profile{Top: 30},
			Curves: &model.Curves{Active: points, Passive: points}}
		if s := samplesOf(t, l, SoilTestOptions{Steps: 20})[0]; math.Abs(s.Strength.Value-want) > 0.2 || len(s.Curves) != 5 {
			t.Errorf("%s: strength %g from %d tests", law, s.Strength.Value, len(s.Curves))
		}
	}
}

func TestSoilTestRefusesBadOptions(t *testing.T) {
	m := groundOf(model.Layer{Model: model.Linear, K0: 1, Modulus: model.Profile{Top: 1e4}})
	for phrase, o := range map[string]SoilTestOptions{
		"give 0 to 10": {Depth: 11}, "fraction": {Strain: 5}, "steps": {Steps: -1}, "pressure": {Pressures: []float64{math.NaN()}},
	} {
		if _, err := SoilTest(t.Context(), m, "soil", &o); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%s: got %v", phrase, err)
		}
	}
}

func TestClaysGiveBackTheirStrengthsAndStrains(t *testing.T) {
	adp := model.Layer{
		Model: model.NGIADP, K0: 0.6, Modulus: model.Profile{Ratio: 600}, Poisson: 0.495, Su: model.Profile{Ratio: 0.35},
		Anisotropy: &model.Anisotropy{Horizontal: 0.45, Inclined: 0.7}, FailureStrain: &model.FailureStrain{Active: 0.01, Inclined: 0.02, Passive: 0.035},
	}
	for _, s := range samplesOf(t, adp, SoilTestOptions{Pressures: []float64{40, 200}, Steps: 100}) {
		for name, f := range map[string]SoilFailure{"active": s.Active, "inclined": s.Inclined, "passive": s.Passive} {
			measuresWithin(t, name+" su", f.Su, f.Su.Input, 0.005)
			measuresWithin(t, name+" strain", f.Strain, f.Strain.Input, 0.02)
		}
		measuresWithin(t, "passive su", s.Passive.Su, 0.45*0.35*s.Pressure, 1e-6)
		measuresWithin(t, "Eur", s.Eur, 600*s.Pressure, 1e-6)
	}

	measured := model.Layer{Model: model.HardeningSoil, Drainage: model.Undrained, K0: 0.7, E50: 5000, M: 1, Poisson: 0.2, Su: model.Profile{Ratio: 0.3}}
	for _, s := range samplesOf(t, measured, SoilTestOptions{Pressures: []float64{50, 200}, Steps: 60}) {
		measuresWithin(t, "su", s.Su, 0.3*s.Pressure, 1e-6)
		measuresWithin(t, "E50", s.E50, 50*s.Pressure, 0.01)
		measuresWithin(t, "Eur", s.Eur, s.Eur.Input, 0.01)
	}
}
