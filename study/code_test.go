package study

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// codePit reads a scenario after replacing pairs of words in it.
func codePit(t *testing.T, text string, pairs ...string) *model.Model {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the scenario has no %q", pairs[i])
		}
	}
	f, err := scenario.Parse("pit.yaml", []byte("units: {length: m, force: kN}\nmesh: {size: 1.5, extent: 30}\n"+strings.NewReplacer(pairs...).Replace(text)))
	if err != nil {
		t.Fatal(err)
	}
	return f.Model
}

func codeRun(t *testing.T, m *model.Model) *Result {
	t.Helper()
	r, err := Run(t.Context(), m, &staging.Options{Threads: 1, SkipMeshCheck: true})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// byHand is the largest moment, shear, and load in each support, of some scenarios with no code.
func byHand(t *testing.T, factor float64, models ...*model.Model) map[string]float64 {
	t.Helper()
	worst := map[string]float64{}
	note := func(name string, value float64) { worst[name] = max(worst[name], factor*value) }
	for _, m := range models {
		run, err := staging.Run(t.Context(), m, &staging.Options{Threads: 1})
		if err != nil || run.Status != staging.Complete {
			t.Fatal(err, run)
		}
		for _, s := range run.Stages {
			for _, side := range s.Sides() {
				note("moment", side.MaxMoment)
				note("shear", max(slices.Max(side.Wall.Shear), -slices.Min(side.Wall.Shear)))
			}
			for _, support := range slices.Concat(s.Struts, s.Anchors) {
				note(support.Name, support.Load)
			}
			for _, slab := range s.Slabs {
				note(slab.Name+" moment", slab.MaxMoment)
			}
		}
	}
	return worst
}

func agreeWithHand(t *testing.T, name string, f Forces, hand map[string]float64) {
	t.Helper()
	got := map[string]float64{"moment": f.MaxMoment, "shear": f.MaxShear}
	for _, l := range slices.Concat(f.Struts, f.Anchors) {
		got[l.Name] = l.Load
	}
	for _, l := range f.Slabs {
		got[l.Name+" moment"] = l.MaxMoment
	}
	for what, want := range hand {
		t.Logf("%s, %s: %.3f%%", name, what, 100*(got[what]/want-1))
		if !(math.Abs(got[what]/want-1) < 0.01) {
			t.Errorf("%s: the %s is %g, and %g by hand", name, what, got[what], want)
		}
	}
	drawn := 0.0
	for _, e := range f.Walls {
		drawn = max(drawn, slices.Max(e.MaxMoment), -slices.Min(e.MinMoment))
	}
	if math.Abs(drawn/f.MaxMoment-1) > 1e-5 {
		t.Errorf("%s: the envelope reaches %g, and the design moment is %g", name, drawn, f.MaxMoment)
	}
}

// The sand's 32 degrees fall to 26.6, at which it would pass for a clay if its flow went by the factored angle.
const codeLayers = `
excavation: {width: 14}
water: {table: 2}
layers:
  - {name: sand, thickness: 9, unit_weight: 19, model: mohr-coulomb, modulus: 30000, poisson: 0.3, friction: 32, cohesion: 2}
  - {name: clay, thickness: 11, unit_weight: 19, k0: 0.8, model: tresca, modulus: 40000, poisson: 0.49, su: {top: 70, gradient: 2.8},
     interface: {normal_stiffness: 1e6, shear_stiffness: 1e5, cohesion: 28}}
wall: {length: 13, ei: 150000, ea: 4e6, interface: {ratio: 0.6}}
struts: [{name: S, depth: 1, stiffness: 50000, spacing: 4}]
surcharges: [{name: road, pressure: 27, from: 1, to: 8, variable: true}, {name: shed, pressure: 10, from: 8, to: 14}]
stages: [{load: road}, {load: shed}, {excavate: 2}, {install: S}, {excavate: 5}]
design: {code: ec7-da1}`

func TestCodeEqualsTheScenarioFactoredByHand(t *testing.T) {
	m := codePit(t, codeLayers)
	r := codeRun(t, m)
	hand := func(road string, pairs ...string) (all []*model.Model) {
		for _, first := range []string{"2", "2.2"} { // a tenth of the cantilever; then of the 4 m below the strut
			for _, pressure := range []string{road, "0"} {
				all = append(all, codePit(t, codeLayers, append([]string{"design: {code: ec7-da1}", "", "pressure: 27", "pressure: " + pressure,
					"excavate: 2", "excavate: " + first, "excavate: 5", "excavate: 5.4"}, pairs...)...))
			}
		}
		return all
	}
	first := byHand(t, 1.35, hand("30")...)
	second := byHand(t, 1, hand("35.1", "friction: 32, cohesion: 2}", "friction: 26.56, cohesion: 1.6, k0: 0.4701, permeability: 1e-5}",
		"{top: 70, gradient: 2.8}", "{top: 50, gradient: 2}, permeability: 1e-9", "cohesion: 28", "cohesion: 20")...)
	agreeWithHand(t, "DA1-1", r.Code.Combinations[0].Forces, first)
	agreeWithHand(t, "DA1-2", r.Code.Combinations[1].Forces, second)
	governing := "DA1-1"
	if second["moment"] > first["moment"] {
		governing = "DA1-2"
	}
	for name := range first {
		first[name] = max(first[name], second[name])
	}
	if agreeWithHand(t, "DA1", r.Code.Forces, first); r.Code.MomentBy.Combination != governing {
		t.Errorf("%+v governs, want %s", r.Code.MomentBy, governing)
	}
	if strut := r.Code.Sizing.Levels[0].Strut; math.Abs(strut.Axial/(4*first["S"])-1) > 0.01 || len(strut.Choices) == 0 {
		t.Errorf("the strut is sized as %+v, for %g a metre", strut, first["S"])
	}
	e := r.Code.Walls[0]
	if at := slices.Index(e.Depth, 1); math.Abs((e.MaxShear[at]-e.MinShear[at])/first["S"]-1) > 0.1 || e.MinShear[at] > e.MinShear[at-1] {
		t.Errorf("at a strut of %g the shear spans %g to %g", first["S"], e.MinShear[at], e.MaxShear[at])
	}
	plain := codeRun(t, codePit(t, codeLayers, "design: {code: ec7-da1}", ""))
	if !reflect.DeepEqual(plain.Stages, r.Stages) || plain.Code != nil {
		t.Error("the code changes the characteristic stages")
	}
	if again := r.VerdictFor(m); !reflect.DeepEqual(again, r.Verdict) {
		t.Errorf("judged again it is %+v, and was %+v", again, r.Verdict)
	}
	names, _ := SweepOutputs(m)
	outputs := outputsOf(m, r)
	if i := slices.IndexFunc(outputs, func(o Output) bool { return o.Name == "code.struts.S.load" }); i < 0 ||
		*outputs[i].Value != r.Code.Struts[0].Load || !slices.Contains(names, "code.max_moment") {
		t.Errorf("a sweep has %v", names)
	}
}

func TestCodeFactorsAWholeSectionInTime(t *testing.T) {
	const pit = `
excavation: {width: 16}
water: {table: 3}
opposite: {wall: {length: 10, interface: {normal_stiffness: 1e6, shear_stiffness: 1e5, friction: 20, cohesion: 5}}}
layers:
  - {name: sand, thickness: 3, unit_weight: 18, model: hardening-soil, e50: 20000, eoed: 15000, m: 0.5, poisson: 0.2, friction: 30, permeability: 1e-5}
  - {name: clay, thickness: 12, unit_weight: 19, model: ngi-adp, drainage: undrained, k0: 0.9, modulus: 40000, poisson: 0.3, su: 70,
     failure_strain: {active: 0.02, passive: 0.04}, permeability: 1e-9}
zones: [{name: plug, from: -16, to: 0, top: 5, bottom: 7, unit_weight: 19, model: tresca, modulus: 200000, poisson: 0.3, su: 140, permeability: 1e-9}]
wall: {length: 9, ei: 300000, ea: 8e6, interface: {ratio: 0.5}}
slabs: [{name: roof, depth: 0.5, ei: 400000, ea: 1e7, weight: 10, joint: fixed}]
stages: [{install: plug}, {excavate: 1.5}, {install: roof}, {excavate: 4, berm: {depth: 2, width: 1, slope: 1}, days: 10}]
analysis: {consolidation: coupled, steps: 2}
design: {code: ec7-da3, overdig: 0}`
	hand := func(weight string) *model.Model {
		return codePit(t, pit, "design: {code: ec7-da3, overdig: 0}", "", "weight: 10", "weight: "+weight, "friction: 30", "friction: 24.791, k0: 0.5, k0nc: 0.5",
			"su: 70", "su: 50", "su: 140", "su: 100", "friction: 20, cohesion: 5", "friction: 16.234, cohesion: 4")
	}
	r := codeRun(t, codePit(t, pit))
	agreeWithHand(t, "DA3", r.Code.Forces, byHand(t, 1, hand("13.5"), hand("10")))
}

func TestCodeLeavesOutAFavourableLoad(t *testing.T) {
	const pit = `
excavation: {width: 12}
layers: [{name: sand, thickness: 14, unit_weight: 19, model: mohr-coulomb, modulus: 30000, poisson: 0.3, friction: 33}]
wall: {length: 6.5, ei: 80000, ea: 3e6, interface: {ratio: 0.5}}
struts: [{name: S, depth: 0, stiffness: 30000}]
surcharges: [{name: stock, pressure: 40, from: -6, to: 0, variable: true}]
stages: [{install: S}, {load: stock}, {excavate: 4.5}]
design: {code: custom, overdig: 0, combinations: [{name: ULS, permanent: 1.2, variable: 1.6}]}`
	c := codeRun(t, codePit(t, pit)).Code
	if cases := c.Combinations[0].Cases; c.MomentBy.Case != "without stock" || cases[0].MaxMoment > 0.95*c.MaxMoment {
		t.Errorf("%+v governs, of %+v", c.MomentBy, cases)
	}
}

const codeCantilever = `
excavation: {width: 20}
layers: [{name: sand, thickness: 14, unit_weight: 19, model: mohr-coulomb, modulus: 30000, poisson: 0.3, friction: 30}]
wall: {length: 9, section: AZ 18, interface: {ratio: 0.5}}
stages: [{excavate: 3.5}]
design: {code: ec7-da1}`

func TestCodeFailsAPitThatStandsOnlyUnfactored(t *testing.T) {
	m := codePit(t, codeCantilever, "length: 9", "length: 6.8")
	r := codeRun(t, m)
	if r.Status != staging.Complete || r.Verdict.Level != LevelFailed || !strings.Contains(r.Verdict.Headline, "combination DA1") ||
		r.Verdict.Doubts[0].Kind != "code" || r.Code.MaxMoment != 0 || r.Code.Sizing != nil {
		t.Errorf("%s, %+v, with a design moment of %g", r.Status, r.Verdict, r.Code.MaxMoment)
	}
	var o Outcome
	if o.analyse(t.Context(), m, nil, &staging.Options{Threads: 1, SkipMeshCheck: true}); o.Status == staging.Complete {
		t.Error("a sweep counts it among the runs that pass")
	}
}

func TestCodeDoubts(t *testing.T) {
	for _, c := range []struct {
		doubt string // empty for none
		pairs []string
	}{
		{"", nil},
		{"times its yield moment", []string{"section: AZ 18", "section: AZ 18, yield_moment: 75", "ec7-da1", "custom, overdig: 0, combinations: [{name: A, permanent: 1.5}]"}},
		{"design strength of AZ 18", []string{"ec7-da1", "ec7-da1, steel_yield: 40 MPa"}},
		{"earth resistance fails", []string{"length: 9", "length: 7.5", "ec7-da1", "ec7-da2, combinations: [{name: da2, resistance: 2}]"}},
		{"no combination can show a failure through sand", []string{"mohr-coulomb", "linear"}},
		{"hydraulic heave fails", []string{"friction: 30", "friction: 42", "length: 9", "length: 8", "ec7-da1}", "ec7-da1, hydraulic: {heave: 3, stabilising: 0.5}}\nwater: {table: 0.5}"}},
		{"cannot carry its design force", []string{"stages: [", "struts: [{name: S, depth: 0, section: CHS 114x3, spacing: 6}]\nstages: [{install: S}, "}},
	} {
		r := codeRun(t, codePit(t, codeCantilever, c.pairs...))
		if said := fmt.Sprint(r.Verdict); !strings.Contains(said, c.doubt) || (c.doubt == "") != (r.Verdict.Level == LevelSound) {
			t.Errorf("want %q, and have %s %+v", c.doubt, said, r.Code.Checks)
		}
	}
}

func TestCodeChecksUpliftOfTheOverdugFloor(t *testing.T) {
	const pit = `
excavation: {width: 10}
water: {table: 1, unit_weight: 10}
layers:
  - {name: clay, thickness: 9, unit_weight: 20, k0: 0.8, model: tresca, modulus: 40000, poisson: 0.49, su: 90}
  - {name: gravel, thickness: 5, unit_weight: 20, model: mohr-coulomb, modulus: 90000, poisson: 0.3, friction: 38, water_level: 1}
wall: {length: 7, ei: 80000, ea: 3e6}
stages: [{excavate: 4.4}]
design: {code: custom, overdig: 0.3, combinations: [{name: one}]}`
	r := codeRun(t, codePit(t, pit))
	want := 10 * (9 - 1) / (0.9 * 20 * (9 - 4.7))
	if c := r.Code.Checks; len(c) != 1 || c[0].Name != "uplift" || math.Abs(c[0].Utilisation/want-1) > 0.005 || r.Verdict.Level == LevelSound {
		t.Errorf("%+v, want %.3f; %+v", c, want, r.Verdict)
	}
}

func TestCodeRefitsOnlyACapThatNeedsIt(t *testing.T) {
	const sand = "model: mohr-coulomb, modulus: 30000, poisson: 0.3, friction: 30"
	m := codePit(t, codeCantilever, sand, "model: hardening-soil, relative_density: 0.8, pop: 30").Resolved()
	cases, _ := m.Cases(m.Design.Combinations[1])
	notes := refitCaps(cases, "DA1-2")
	if _, err := staging.Check(cases[0].Model); err != nil || len(notes) != 1 || cases[0].Model.Geostatic(6) != m.Geostatic(6) {
		t.Errorf("%v, %v; the stress is %+v, and was %+v", err, notes, cases[0].Model.Geostatic(6), m.Geostatic(6))
	}
}

// The silt drains in days and loads the wall, before the clay under it swells and relieves it.
func TestCodeFindsAPeakWithinAWait(t *testing.T) {
	const pit = `
excavation: {width: 12}
water: {table: 0}
layers:
  - {name: silt, thickness: 4.5, unit_weight: 20, k0: 1, model: linear, drainage: undrained, modulus: 10000, poisson: 0.2, permeability: 1e-7}
  - {name: clay, thickness: 9.5, unit_weight: 20, k0: 1, model: linear, drainage: undrained, modulus: 10000, poisson: 0.2, permeability: 1e-9}
wall: {length: 9, ei: 100000, ea: 8e6}
struts: [{name: S, depth: 0, stiffness: 60000}]
stages: [{install: S}, {excavate: 3}, {wait: 3000}]
analysis: {consolidation: coupled}
`
	c := codeRun(t, codePit(t, pit+"design: {code: custom, overdig: 0, combinations: [{name: ULS, permanent: 1.35}]}")).Code
	if ends := byHand(t, 1.35, codePit(t, pit))["moment"]; c.MaxMoment < 1.02*ends || c.MomentBy.Stage != 3 || c.MomentBy.Day == nil {
		t.Fatalf("the stages' ends have %g, and the design %g by %+v", ends, c.MaxMoment, c.MomentBy)
	}
	agreeWithHand(t, "a wait cut at the peak", c.Forces, byHand(t, 1.35, codePit(t, pit, "wait: 3000", fmt.Sprint("wait: ", *c.MomentBy.Day))))
	if by := c.Struts[0].By; by.Stage != 2 || by.Day != nil {
		t.Errorf("the strut is at its worst when the dig ends, and not at %+v", by)
	}
}

func TestCodeDA2EqualsTheScenarioFactoredByHand(t *testing.T) {
	const pit = `
excavation: {width: 20}
layers: [{name: sand, thickness: 14, unit_weight: 19, model: mohr-coulomb, modulus: 30000, poisson: 0.3, friction: 30}]
wall: {length: 8, ei: 80000, ea: 3e6, interface: {normal_stiffness: 1e6, shear_stiffness: 1e5, friction: 0.01}}
struts: [{name: S, depth: 0, stiffness: 50000}]
surcharges: [{name: road, pressure: 18, from: 0, existing: true, variable: true}]
stages: [{install: S}, {excavate: 4}]
design: {code: ec7-da2}`
	c := codeRun(t, codePit(t, pit)).Code
	hand := func(pairs ...string) *model.Model {
		return codePit(t, pit, append(pairs, "design: {code: ec7-da2}", "", "excavate: 4", "excavate: 4.4")...)
	}
	// The road is 1.5/1.35 times as heavy, and the strength is not factored.
	agreeWithHand(t, "DA2", c.Forces, byHand(t, 1.35, hand("pressure: 18", "pressure: 20"), hand("pressure: 18", "pressure: 0")))
	// Rankine's moments about the strut, for a smooth wall.
	const length, floor, embedded = 8.0, 4.4, 3.6
	active := (19*length*length*length/3 + 20*length*length/2) / 3
	passive := 3 * 19 * embedded * embedded / 2 * (floor + 2*embedded/3)
	if want := 1.35 * active / (passive / 1.4); len(c.Checks) != 1 || math.Abs(c.Checks[0].Utilisation/want-1) > 0.005 {
		t.Errorf("%+v, want earth resistance at %.3f", c.Checks, want)
	}
}

func TestCodeDoubtsACombinationThatOnlyJustStands(t *testing.T) {
	const cut = `
excavation: {width: 20}
layers: [{name: clay, thickness: 14, unit_weight: 20, k0: 1, model: tresca, modulus: 30000, poisson: 0.45, su: 40}]
stages: [{excavate: 4.5, safety: true}]
`
	safety := codeRun(t, codePit(t, cut)).Stages[0].Safety.Factor
	for _, spare := range []float64{1.025, 1.08} {
		m := codePit(t, cut+fmt.Sprintf("design: {code: custom, overdig: 0, combinations: [{name: A, su: %g}]}", safety/spare), ", safety: true", "")
		r, err := Run(t.Context(), m, &staging.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if r.Code.Reason != "" || doubted(r.Verdict, doubtMesh, "combination A stands, but not with 5% less strength") != (spare < 1.05) {
			t.Errorf("with %g times the strength that it needs: %+v", spare, r.Verdict)
		}
	}
}

func TestCodeGivesSuctionNoCreditAgainstFlotation(t *testing.T) {
	m := swellingPit()
	m.Wall.Length = 7
	m.Slabs, m.Stages = []model.Slab{{Name: "base", Depth: 5, EI: 1e6, EA: 2e7, Weight: 5}}, append(m.Stages, model.Stage{Install: "base"})
	m.Design = model.Design{Code: "custom", Overdig: new(0.0), Combinations: []model.Combination{{Name: "one"}}}
	if r := codeRun(t, m); !doubted(r.Verdict, doubtUplift, "check on flotation fails") {
		t.Errorf("%+v", r.Code.Checks)
	}
}
