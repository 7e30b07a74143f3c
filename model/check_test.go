package model

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/brace-fem/brace/internal/keys"
)

// soundPit is a propped cut through dry sand into clay, which draws no warning.
func soundPit() *Model {
	return &Model{
		Units:      Units{Length: Metre, Force: Kilonewton},
		Excavation: Excavation{Width: 20},
		Water:      &Water{Table: 4, UnitWeight: 10},
		Layers: []Layer{
			{Name: "sand", Thickness: 4, UnitWeight: 18, K0: 0.5, Model: MohrCoulomb, Modulus: Profile{Top: 30000}, Poisson: 0.3, Friction: 30},
			{Name: "soft clay", Thickness: 16, UnitWeight: 18, K0: 0.6, Model: Tresca, Modulus: Profile{Ratio: 300}, Poisson: 0.49, Su: Profile{Top: 50}},
		},
		Wall:       &Wall{Length: 12, EI: 120000, EA: 4e6},
		Struts:     []Strut{{Name: "S1", Depth: 1}, {Name: "S2", Depth: 4, Stiffness: 9e4}},
		Surcharges: []Surcharge{{Name: "street", Pressure: 10, From: 2, To: 12}},
		Stages:     []Stage{{Load: "street"}, {Excavate: 1.5}, {Install: "S1"}, {Excavate: 4}, {Install: "S2"}, {Excavate: 7}},
		Mesh:       Mesh{Size: 2, Extent: 60},
	}
}

// finding is a change to soundPit, and the one thing that Check should say of it.
type finding struct {
	path, says string
	change     func(m *Model, sand, clay *Layer)
}

func (f finding) check() (warnings []Fault, faults Faults) {
	m := soundPit()
	f.change(m, &m.Layers[0], &m.Layers[1])
	warnings, err := m.Check()
	errors.As(err, &faults)
	return warnings, faults
}

func (f finding) isOnly(found []Fault) bool {
	return len(found) == 1 && found[0].Path == f.path && strings.Contains(found[0].Message, f.says)
}

func then(m *Model, stages ...Stage) { m.Stages = append(m.Stages, stages...) }

func withAnchor(m *Model, angle, free float64) {
	m.Anchors = []Anchor{{Name: "A", Depth: 6, Angle: angle, FreeLength: free, BondedLength: 6, EA: 5e4}}
	then(m, Stage{Install: "A"})
}

func withWell(m *Model, w Well) {
	w.Name, w.Top, w.Bottom = "W", 8, 12
	m.Wells = []Well{w}
	then(m, Stage{Install: "W"})
}

func TestFaultsOfTheGround(t *testing.T) {
	expectFaults(t, []finding{
		{"layers", "at least one", func(m *Model, _, _ *Layer) { m.Layers = nil }},
		{"layers", "limit is 200", func(m *Model, _, _ *Layer) { m.Layers = make([]Layer, 201) }},
		{"units.force", "missing", func(m *Model, _, _ *Layer) { m.Units.Force = "" }},
		{"layers.2.name", "already the name", func(_ *Model, _, c *Layer) { c.Name = "SAND" }},
		{"layers.sand.thickness", "finite", func(_ *Model, s, _ *Layer) { s.Thickness = math.Inf(1) }},
		{"layers.sand.modulus", "needs it", func(_ *Model, s, _ *Layer) { s.Modulus = Profile{} }},
		{"layers.sand.friction", "no strength", func(_ *Model, s, _ *Layer) { s.Friction = 0 }},
		{"layers.sand.dilation", "from 0 to 30", func(_ *Model, s, _ *Layer) { s.Dilation = 31 }},
		{"layers.sand.henkel", "nothing would use", func(_ *Model, s, _ *Layer) { s.Henkel = new(0.0) }},
		{"layers.sand.ocr", "nothing would use", func(_ *Model, s, _ *Layer) { s.OCR = 2 }},
		{"layers.sand.anisotropy", "shares of su", func(_ *Model, s, _ *Layer) { s.Anisotropy = &Anisotropy{Horizontal: 0.6} }},
		{"layers.soft clay.su", "needs it", func(_ *Model, _, c *Layer) { c.Su = Profile{} }},
		{"layers.soft clay.su", "two forms", func(_ *Model, _, c *Layer) { c.Su.Ratio = 0.3 }},
		{"layers.soft clay.su.gradient", "above -3.125", func(_ *Model, _, c *Layer) { c.Su.Gradient = -4 }},
		{"layers.soft clay.cohesion", "as su", func(_ *Model, _, c *Layer) { c.Cohesion = 40 }},
		{"layers.soft clay.drainage", "total or undrained", func(_ *Model, _, c *Layer) { c.Drainage = Drained }},
		{"layers.soft clay", "needs a strength", func(_ *Model, _, c *Layer) { c.Model, c.Su = Bilinear, Profile{} }},
		{"layers.soft clay.curves.active.2", "rising strain", func(_ *Model, _, c *Layer) {
			c.Model, c.Curves = Nonlinear, &Curves{Active: []CurvePoint{{0.02, 50}, {0.01, 40}}, Passive: []CurvePoint{{0.01, 40}}}
		}},
		{"layers.soft clay.permeability", "every layer or for none", func(_ *Model, s, _ *Layer) { s.Permeability = Permeability{1e-5, 1e-5} }},
		{"layers.soft clay.water_level", "dry", func(m *Model, _, c *Layer) { m.Water, c.WaterLevel, c.K0 = nil, new(1.0), 1 }},
		// 72 kPa of sand holds down a head of 3.2 m above the ground.
		{"layers.soft clay.water_level", "lift the ground", func(_ *Model, _, c *Layer) { c.WaterLevel = new(-3.3) }},
		{"layers.sand.unit_weight", "float", func(m *Model, s, _ *Layer) { m.Water.Table, s.UnitWeight = 0, 1.8 }},
		{"water.flow", "use flow: steady", func(m *Model, _, _ *Layer) { m.Water.Table, m.Water.Flow = -1, Static }},
		{"water.source", "static", func(m *Model, _, _ *Layer) { m.Water.Flow, m.Water.Source = Static, SourceFar }},
		{"wall.leakage", "permeability", func(m *Model, _, _ *Layer) { m.Wall.Leakage = &Leakage{1e-9, 0.3} }},
		{"wells.W.rate", "permeability", func(m *Model, _, _ *Layer) { withWell(m, Well{Distance: 3, Rate: 1e-5}) }},
		{"wells.W", "does nothing", func(m *Model, _, _ *Layer) { withWell(m, Well{Distance: 3}) }},
		{"wells.W.distance", "at least -10 m", func(m *Model, _, _ *Layer) { withWell(m, Well{Distance: -11, Level: new(8.0)}) }},
	})
}

// The ranges are worked by hand. Sand: Rankine's 1/3 and 3; with c = 10, at
// σ'v = 72, (72 ∓ 34.64 …) gives 0.173 and 3.481. Clay: σ'v = 200 at its bottom,
// so k0 lies within 1 ± 2·50/200, or up to 1 + 0.6·0.5 on the ellipse.
func TestK0BeyondTheStrengthIsRefused(t *testing.T) {
	expectFaults(t, []finding{
		{"layers.sand.k0", "from 0.334 to 3,", func(_ *Model, s, _ *Layer) { s.K0 = 0.33 }},
		{"layers.sand.k0", "from 0.173 to 3.48,", func(_ *Model, s, _ *Layer) { s.K0, s.Cohesion = 3.5, 10 }},
		{"layers.sand.k0", "from 0.334 to 3,", func(_ *Model, s, _ *Layer) { s.K0, s.Model = 0.3, Bilinear }},
		{"layers.soft clay.k0", "from 0.5 to 1.5,", func(_ *Model, _, c *Layer) { c.K0 = 0.49 }},
		{"layers.soft clay.k0", "from 0.5 to 1.3,", func(_ *Model, _, c *Layer) {
			c.K0, c.Model, c.Anisotropy = 1.4, Bilinear, &Anisotropy{Horizontal: 0.6}
		}},
		// Only at the table, where σ'v = 36 and su = 6, is this k0 too low.
		{"layers.sand.k0", "from 0.667 to 1.33,", func(m *Model, s, _ *Layer) {
			m.Water.Table, s.Model, s.Su, s.K0 = 2, Tresca, Profile{Gradient: 3}, 0.6
		}},
	})
}

func TestFaultsOfTheWorks(t *testing.T) {
	expectFaults(t, []finding{
		{"wall.length", "at most 20 m", func(m *Model, _, _ *Layer) { m.Wall.Length = 21 }},
		{"struts", "no wall", func(m *Model, _, _ *Layer) { m.Wall = nil }},
		{"wall.interface", "incomplete", func(m *Model, _, _ *Layer) { m.Wall.Interface = &Interface{NormalStiffness: 1e4} }},
		{"wall.interface", "two forms", func(m *Model, _, _ *Layer) { m.Wall.Interface = &Interface{Ratio: 0.5, Friction: new(20.0)} }},
		{"wall.interface.ratio", "strength", func(m *Model, s, c *Layer) {
			m.Wall.Interface, s.Model, s.Friction, c.Model, c.Su = &Interface{Ratio: 0.5}, Linear, 0, Linear, Profile{}
		}},
		{"struts.S2.preload", "pushes the wall into the soil", func(m *Model, _, _ *Layer) { m.Struts[1].Preload = -80 }},
		{"struts.S2.preload", "at most 50 kN/m", func(m *Model, _, _ *Layer) { m.Struts[1].Preload, m.Struts[1].Capacity = 80, 50 }},
		{"struts.S1.crush", "preload", func(m *Model, _, _ *Layer) { m.Struts[0].Crush, m.Struts[0].Preload = 0.5, 10 }},
		{"struts.S1.tension", "cannot pull", func(m *Model, _, _ *Layer) { m.Struts[0].Crush, m.Struts[0].Tension = 0.5, new(true) }},
		{"struts.S2.depth", "below the toe", func(m *Model, _, _ *Layer) { m.Struts[1].Depth = 13 }},
		{"stages.5.install", "below the floor", func(m *Model, _, _ *Layer) { m.Struts[1].Depth = 4.01 }},
		{"stages.5.install", "both rigid", func(m *Model, _, _ *Layer) { m.Struts[1] = Strut{Name: "S2", Depth: 1} }},
		{"struts.S2", "no stage uses it", func(m *Model, _, _ *Layer) { m.Stages = m.Stages[:4] }},
		{"surcharges.street", "existing: true", func(m *Model, _, _ *Layer) { m.Stages = m.Stages[1:] }},
		{"surcharges.s1.name", "of a strut", func(m *Model, _, _ *Layer) { m.Surcharges[0].Name, m.Stages[0].Load = "s1", "s1" }},
		{"surcharges.street.to", "more than 2 m", func(m *Model, _, _ *Layer) { m.Surcharges[0].To = 1 }},
		{"anchors.A", "rigid base", func(m *Model, _, _ *Layer) { withAnchor(m, 30, 23) }},
		{"anchors.A", "mesh.extent", func(m *Model, _, _ *Layer) { withAnchor(m, 0, 55) }},
		{"stages.1.install", `write "load: street"`, func(m *Model, _, _ *Layer) { m.Stages[0] = Stage{Install: "street"} }},
		{"stages.1.load", "already in place", func(m *Model, _, _ *Layer) { m.Surcharges[0].Existing = true }},
		{"stages.8.remove", "not in place", func(m *Model, _, _ *Layer) { then(m, Stage{Remove: "S1"}, Stage{Remove: "S1"}) }},
		{"stages.7", "no action", func(m *Model, _, _ *Layer) { then(m, Stage{Name: "idle"}) }},
		{"stages.7.excavate", "only goes down", func(m *Model, _, _ *Layer) { then(m, Stage{Excavate: 7}) }},
		{"stages.7.excavate", "rigid base", func(m *Model, _, _ *Layer) { then(m, Stage{Excavate: 20.01}) }},
		{"stages.7.dewater", "already at 7 m", func(m *Model, _, _ *Layer) { then(m, Stage{Dewater: 6}) }},
		{"stages.6.safety", "no layer can fail", func(m *Model, s, c *Layer) { s.Model, c.Model, m.Stages[5].Safety = Linear, Linear, true }},
		{"stages.4.date", "must rise", func(m *Model, _, _ *Layer) { m.Stages[1].Date, m.Stages[3].Date = "2025-03-02", "2025-03-01" }},
		{"analysis.degree", "nothing would use", func(m *Model, _, _ *Layer) { m.Analysis.Degree = new(3) }},
		{"analysis.degree", "at most 3", func(m *Model, _, _ *Layer) { m.Analysis = Analysis{Release: Extrapolate, Degree: new(4)} }},
	})
}

func expectFaults(t *testing.T, findings []finding) {
	t.Helper()
	for _, f := range findings {
		if _, faults := f.check(); !f.isOnly(faults) {
			t.Errorf("want only %s: …%s…, got:\n%v", f.path, f.says, faults)
		}
	}
}

func TestLikelySlipsDrawAWarning(t *testing.T) {
	for _, f := range []finding{
		{"layers.soft clay.modulus", "0.6 times the strength", func(_ *Model, _, c *Layer) { c.Modulus = Profile{Top: 30} }},
		{"layers.soft clay.modulus", "times the strength", func(_ *Model, _, c *Layer) { c.Modulus = Profile{Top: 3e7} }},
		{"layers.sand.modulus", "effective stress", func(_ *Model, s, _ *Layer) { s.Modulus.Top = 30 }},
		{"layers.sand.modulus", "unusual", func(_ *Model, s, _ *Layer) { s.Modulus.Top = 3e7 }},
		{"layers.sand.unit_weight", "from about 8 to 30", func(_ *Model, s, c *Layer) { s.UnitWeight, c.K0 = 115, 1 }},
		{"layers.sand.unit_weight", "from about 8 to 30", func(_ *Model, s, _ *Layer) { s.UnitWeight = 1.8 }},
		{"layers.soft clay.unit_weight", "buoyant", func(_ *Model, _, c *Layer) { c.UnitWeight = 8.5 }},
		{"layers.sand.friction", "radians", func(_ *Model, s, _ *Layer) { s.Friction, s.K0 = 0.52, 1 }},
		{"layers.sand.dilation", "cavitates", func(_ *Model, s, _ *Layer) { s.Drainage, s.Dilation = Undrained, 5 }},
		{"layers.sand.su", "imply su = 27 kN/m²", func(_ *Model, s, _ *Layer) { s.Drainage, s.Su = Undrained, Profile{Top: 20} }},
		{"layers.sand.permeability", "unusual", func(_ *Model, s, c *Layer) {
			s.Permeability, c.Permeability = Permeability{8.6, 8.6}, Permeability{1e-9, 1e-9}
		}},
		{"water.unit_weight", "unusual", func(m *Model, _, c *Layer) { m.Water.UnitWeight, c.K0 = 1, 1 }},
		{"water.table", "dry", func(m *Model, _, c *Layer) { m.Water.Table, c.K0 = 25, 1 }},
		{"wall.ei", "unusual", func(m *Model, _, _ *Layer) { m.Wall.EI = 120 }},
		{"wall.ei", "20 m thick", func(m *Model, _, _ *Layer) { m.Wall.EI, m.Wall.EA = 4e6, 120000 }},
		{"struts.S2.stiffness", "unusual", func(m *Model, _, _ *Layer) { m.Struts[1].Stiffness = 90 }},
		{"struts.S2.preload", "per unit length", func(m *Model, _, _ *Layer) { m.Struts[1].Preload = 80000 }},
		{"surcharges.street.to", "cut off", func(m *Model, _, _ *Layer) { m.Surcharges[0].To = 61 }},
		{"stages.6.excavate", "below the toe", func(m *Model, _, _ *Layer) { m.Wall.Length = 6 }},
		{"limits.settlement", `"25 mm"`, func(m *Model, _, _ *Layer) { m.Limits.Settlement = 25 }},
	} {
		if warnings, faults := f.check(); faults != nil || !f.isOnly(warnings) {
			t.Errorf("want only %s: …%s…, got %v and faults %v", f.path, f.says, warnings, faults)
		}
	}
}

func TestEdgeCasesThatAreSound(t *testing.T) {
	// BRACE's runs B4 and B7, in feet and kips.
	blueClay := func(m *Model, thickness, k0 float64, su Profile) {
		m.Units, m.Water, m.Struts[1].Stiffness, m.Surcharges[0].Pressure = Units{Foot, Kip}, &Water{UnitWeight: 0.0624}, 0, 0.5
		m.Layers = []Layer{{Name: "clay", Thickness: thickness, UnitWeight: 0.125, K0: k0, Model: Bilinear, Modulus: Profile{Ratio: 300}, Poisson: 0.49, Su: su}}
	}
	for name, change := range map[string]func(m *Model, sand, clay *Layer){
		"B4":                     func(m *Model, _, _ *Layer) { blueClay(m, 70, 2, Profile{Ratio: 1.4}) },
		"B7":                     func(m *Model, _, _ *Layer) { blueClay(m, 30, 0.7, Profile{Top: 0.535}) },
		"k0 on the limit":        func(_ *Model, s, c *Layer) { s.K0, c.K0 = 1.0/3, 0.5 },
		"cohesion alone":         func(_ *Model, s, _ *Layer) { s.Friction, s.Cohesion = 0, 40 },
		"wall on the base":       func(m *Model, s, c *Layer) { s.Thickness, c.Thickness, m.Wall.Length = 4.1, 8.2, 12.3 },
		"strut before any dig":   func(m *Model, _, _ *Layer) { m.Struts[0].Depth, m.Stages[1], m.Stages[2] = 0, m.Stages[2], m.Stages[1] },
		"strut put back":         func(m *Model, _, _ *Layer) { then(m, Stage{Remove: "S1"}, Stage{Install: "S1"}) },
		"flooded, then drained":  func(m *Model, _, _ *Layer) { m.Water.Pit = Flooded; then(m, Stage{Dewater: 6}) },
		"artesian but held down": func(_ *Model, _, c *Layer) { c.WaterLevel = new(-3.1) },
		"open water":             func(m *Model, _, _ *Layer) { m.Water.Table = -1 },
		"safety alone":           func(m *Model, _, _ *Layer) { then(m, Stage{Safety: true}, Stage{Reset: true}) },
		"dig to the base":        func(m *Model, _, _ *Layer) { m.Wall.Length = 20; then(m, Stage{Excavate: 20}) },
		"one column":             func(m *Model, _, _ *Layer) { m.Excavation.Width, m.Analysis.Release = 1, Extrapolate },
	} {
		m := soundPit()
		change(m, &m.Layers[0], &m.Layers[1])
		for _, form := range []*Model{m, m.Resolved()} {
			if warnings, err := form.Check(); err != nil || warnings != nil {
				t.Errorf("%s: %v, %v", name, warnings, err)
			}
		}
	}
}

func TestImpliedSu(t *testing.T) {
	at := Geostatic{Vertical: 150, Horizontal: 150, Pore: 50}
	for cohesion, want := range map[float64]float64{0: 42.26, 10: 51.32} {
		if got := (&Layer{Friction: 25, Cohesion: cohesion}).impliedSu(at); math.Abs(got-want) > 0.01 {
			t.Errorf("with cohesion %v, su is %v, want %v", cohesion, got, want)
		}
	}
}

// scramble gives a few of the values under v, present or not, extreme ones.
func scramble(v reflect.Value, random *rand.Rand) {
	extremes := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, -1, 1e308, 5e-324, 1e30, 1e-30, 1}
	switch hit := random.IntN(60) == 0; {
	case hit && v.Kind() == reflect.Float64:
		v.SetFloat(extremes[random.IntN(len(extremes))])
	case hit && v.Kind() == reflect.Pointer && v.IsNil():
		v.Set(reflect.New(v.Type().Elem()))
	case hit && v.Kind() == reflect.Slice && v.Len() == 0:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
	case hit:
		v.SetZero()
	case v.Kind() == reflect.Pointer && !v.IsNil():
		scramble(v.Elem(), random)
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			scramble(v.Index(i), random)
		}
	case v.Kind() == reflect.Struct:
		for _, k := range keys.Of(v.Type()) {
			scramble(k.In(v), random)
		}
	}
}

func TestCheckIsSafeOnAnyModel(t *testing.T) {
	if _, err := (*Model)(nil).Check(); err == nil {
		t.Error("a nil model passed")
	}
	random, sound := rand.New(rand.NewPCG(3, 4)), 0
	for i := range 6000 {
		m := []func() *Model{soundPit, soundSection, soundSection, soundSlope}[i%4]()
		scramble(reflect.ValueOf(m).Elem(), random)
		m.Bounds()
		m.Borehole(-3).Geostatic(5)
		m.Surface(m.After(len(m.Stages)))
		before := m.Clone()
		warnings, err := m.Check()
		if said := fmt.Sprint(warnings, err); strings.Contains(said, "%!") || strings.Contains(said, "NaN m") {
			t.Fatalf("a garbled message: %s", said)
		}
		if err != nil {
			continue
		}
		sound++
		if _, err := m.Resolved().Check(); err != nil || !reflect.DeepEqual(m, before) {
			t.Fatalf("a sound model holds NaN, was changed, or fails once resolved: %v", err)
		}
	}
	if sound < 100 {
		t.Errorf("only %d models were sound", sound)
	}
}
