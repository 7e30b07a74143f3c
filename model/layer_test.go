package model

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

func closeTo(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*math.Abs(want)) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

func asADP(l *Layer) {
	l.Model, l.Modulus, l.Anisotropy = NGIADP, Profile{Top: 29800}, &Anisotropy{Horizontal: 0.5}
	l.FailureStrain = &FailureStrain{Active: 0.02, Passive: 0.04}
}

func asHardening(l *Layer) {
	l.Model, l.Modulus, l.E50, l.M, l.Poisson = HardeningSoil, Profile{}, 20000, 0.5, 0.2
}

func asDense(l *Layer) {
	*l = Layer{Name: l.Name, Thickness: l.Thickness, Model: HardeningSoil, RelativeDensity: 0.6}
}

func TestFaultsOfTheNewerLaws(t *testing.T) {
	expectFaults(t, []finding{
		{"layers.sand.saturated_weight", "at least 18", func(m *Model, s, _ *Layer) { s.SaturatedWeight = 9.5 }},
		{"layers.sand.unit_weight", "needs it", func(_ *Model, s, _ *Layer) { s.UnitWeight, s.Thickness = 0, 1 }},
		{"layers.soft clay.k0", "needs it", func(_ *Model, _, c *Layer) { c.K0 = 0 }},
		{"layers.soft clay.k0", "0.426 that friction gives", func(_ *Model, _, c *Layer) { c.K0, c.Friction = 0, 35 }},
		{"layers.sand.relative_density", "60%", func(_ *Model, s, _ *Layer) { asDense(s); s.RelativeDensity = 60 }},
		{"layers.sand.relative_density", "use hardening-soil", func(_ *Model, s, _ *Layer) { s.RelativeDensity = 0.6 }},
		{"layers.sand.su", "strength: su needs it", func(_ *Model, s, _ *Layer) { s.Drainage, s.Strength = Undrained, StrengthSu }},
		{"layers.sand.drainage", "cannot drain", func(_ *Model, s, _ *Layer) { s.Friction, s.Su.Top = 0, 40 }},
		{"layers.sand.k0", "from 0.723 to 1.27", func(_ *Model, s, _ *Layer) { s.Drainage, s.Strength, s.Su.Top = Undrained, StrengthSu, 10 }},
		{"layers.sand.small_strain_curve", "without g0", func(_ *Model, s, _ *Layer) { asHardening(s); s.SmallStrainCurve = BrickCurve }},
		{"layers.sand.initial_modulus_from", "keep one", func(_ *Model, s, _ *Layer) {
			asHardening(s)
			s.InitialModulus, s.InitialModulusFrom = 40000, FromTest
		}},
		{"layers.soft clay.failure_strain", "needs it", func(_ *Model, _, c *Layer) { asADP(c); c.FailureStrain = nil }},
		{"layers.soft clay.failure_strain.active", "2%", func(_ *Model, _, c *Layer) { asADP(c); c.FailureStrain.Active, c.FailureStrain.Inclined = 2, 0.03 }},
		// At the base the passive test takes τ from 40 to −25, with a shear modulus of 10,000.
		{"layers.soft clay.failure_strain.passive", "more than 0.0065", func(_ *Model, _, c *Layer) { asADP(c); c.FailureStrain.Passive = 0.006 }},
		{"layers.soft clay.k0", "from 0.5 to 1.25", func(_ *Model, _, c *Layer) { asADP(c); c.K0 = 1.3 }},
		{"layers.soft clay.drainage", "cannot be drained", func(_ *Model, _, c *Layer) { asADP(c); c.Drainage = Drained }},
	})
}

func TestWarningsOfTheNewerLaws(t *testing.T) {
	trapped := func(l *Layer) { l.Drainage, l.Poisson, l.TensionCutoff = Undrained, 0.3, new(0.0) }
	for _, f := range []finding{
		{"layers.soft clay.tension_cutoff", "effective stress", func(_ *Model, _, c *Layer) { trapped(c) }},
		{"", "", func(_ *Model, _, c *Layer) { trapped(c); c.Cavitation = new(0.0) }},
		{"", "", func(m *Model, _, c *Layer) { trapped(c); m.Wall.Interface = &Interface{Ratio: 0.5} }},
		{"", "", func(_ *Model, _, c *Layer) { trapped(c); c.Su, c.K0 = Profile{Ratio: 0.3}, 0.7 }},
		{"layers.sand.cavitation", "not used", func(_ *Model, s, _ *Layer) { s.Cavitation = new(50.0) }},
		{"layers.sand.su", "cohesion alone", func(_ *Model, s, _ *Layer) { s.Friction, s.Cohesion, s.Su.Top = 0, 20, 40 }},
		{"layers.soft clay.eoed", "no cap", func(_ *Model, _, c *Layer) { asHardening(c); c.Drainage, c.Eoed = Undrained, 15000 }},
		{"layers.soft clay.failure_strain.active", "far below", func(_ *Model, _, c *Layer) { asADP(c); c.FailureStrain.Passive = 0.2 }},
		{"", "", func(_ *Model, s, c *Layer) { asDense(s); asADP(c) }},
		{"", "", func(_ *Model, s, _ *Layer) { s.K0, s.OCR = 0, 3 }},
		{"", "", func(_ *Model, s, _ *Layer) { s.K0, s.POP = 0, 80 }},
	} {
		if warnings, faults := f.check(); faults != nil || f.path == "" && warnings != nil || f.path != "" && !f.isOnly(warnings) {
			t.Errorf("want only %s: …%s…, got %v and faults %v", f.path, f.says, warnings, faults)
		}
	}
}

func TestSaturatedWeightActsBelowTheWater(t *testing.T) {
	m := soundPit()
	m.Water.Table, m.Layers[0].SaturatedWeight, m.Layers[1].SaturatedWeight = 1, 20, 19
	closeTo(t, "stress at 0.5", m.Geostatic(0.5).Vertical, 9)
	closeTo(t, "stress at 10", m.Geostatic(10).Vertical, 18+3*20+6*19)
	m.Layers[1].WaterLevel = new(6.0)
	closeTo(t, "with the clay's own level", m.Geostatic(10).Vertical, 18+3*20+2*18+4*19)
	m.Water, m.Layers[1].WaterLevel = nil, nil
	closeTo(t, "in dry ground", m.Geostatic(10).Vertical, 180)
}

func TestK0FollowsFromFrictionAndThePastStress(t *testing.T) {
	for _, c := range []struct {
		hardening       bool
		ocr, pop, k0    float64
		source, varying string
	}{
		{false, 0, 0, 0.5, "1 - sin(friction) (Jaky)", ""},
		{false, 4, 0, 1, "from friction and ocr (Mayne and Kulhawy)", ""},
		{false, 100, 0, 3, "from friction and ocr (Mayne and Kulhawy)", ""}, // passive failure
		{true, 2, 0, 0.75, "from k0nc and ocr, by elastic unloading", ""},
		{true, 0, 36, 0.75, "from k0nc and pop, by elastic unloading", "3 down to 0.625"},
	} {
		m := soundPit()
		l := &m.Layers[0]
		if l.K0, l.OCR, l.POP = 0, c.ocr, c.pop; c.hardening {
			asHardening(l)
		}
		for _, form := range []*Model{m, m.Resolved()} {
			closeTo(t, c.source, form.Geostatic(2).Horizontal/36, c.k0)
		}
		if got := m.Derivations(0); len(got) != 1 || got[0] != (Derivation{"k0", c.source, c.varying}) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestRelativeDensityFillsWhatIsLeftOut(t *testing.T) {
	m := soundPit()
	asDense(&m.Layers[0])
	for key, want := range map[string]float64{
		"unit_weight": 17.4, "saturated_weight": 19.96, "e50": 36000, "eoed": 36000, "eur": 108000, "g0": 100800, "gamma07": 1.4e-4,
		"m": 0.5125, "friction": 35.5, "dilation": 5.5, "rf": 0.925, "poisson": 0.2, "k0": 1 - sinDegrees(35.5),
	} {
		got, err := m.Get("layers.sand." + key)
		if closeTo(t, key, got, want); err != nil {
			t.Error(err)
		}
	}
	if n := len(m.Derivations(0)); n != 13 {
		t.Errorf("%d values have a source", n)
	}

	m.Layers[0].Friction, m.Layers[0].Pref = 33, 200
	if err := m.Set("layers.sand.dilation", 0); err != nil {
		t.Fatal(err)
	}
	l := m.Resolved().Layers[0]
	closeTo(t, "stated friction", l.Friction, 33)
	closeTo(t, "stated dilation", l.Dilation, 0)
	closeTo(t, "e50 at 200", l.E50, 36000*math.Pow(2, 0.5125))

	m.Units, m.Layers[0].Pref = Units{Length: Foot, Force: Kip}, 0
	l = m.Resolved().Layers[0]
	closeTo(t, "e50 in pascals", l.E50*m.Units.Pascals(), 36e6)
	closeTo(t, "weight in N/m³", l.UnitWeight*m.Units.Pascals()/m.Units.Metres(), 17400)
}

// Whatever is derived, the resolved model is sound, stays as it is, and has the same initial stress, within the strength.
func TestDerivedValuesSurviveResolving(t *testing.T) {
	rng := rand.New(rand.NewPCG(2010, 1))
	for range 200 {
		m := soundPit()
		sand, clay := &m.Layers[0], &m.Layers[1]
		if sand.K0 = 0; rng.IntN(2) == 0 {
			asDense(sand)
			sand.RelativeDensity = 0.1 + 0.9*rng.Float64()
		}
		clay.K0, clay.Friction, clay.Su = 0, 22, Profile{Ratio: 0.25}
		if m.Water.Table, sand.POP, clay.POP = 6*rng.Float64(), 200*rng.Float64(), 300*rng.Float64(); rng.IntN(2) == 0 {
			sand.POP, sand.OCR = 0, 1+5*rng.Float64()
		}
		r := m.Resolved()
		for _, form := range []*Model{m, r} {
			if _, err := form.Check(); err != nil {
				t.Fatalf("%+v: %v", form.Layers, err)
			}
		}
		if !reflect.DeepEqual(r, r.Resolved()) {
			t.Fatalf("resolving again changes %+v", r.Layers)
		}
		g := r.Geostatic(20 * rng.Float64())
		active, passive := r.Layers[g.Layer].horizontalLimits(g)
		if h := g.EffectiveHorizontal(); g != m.Geostatic(g.Depth) || beyond(active, h) || beyond(h, passive) {
			t.Fatalf("%+v has limits %g and %g; as stated it is %+v", g, active, passive, m.Geostatic(g.Depth))
		}
	}
}
