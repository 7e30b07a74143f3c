package study_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// trap reads a scenario that the first release got wrong.
func trap(t *testing.T, name string) *model.Model {
	t.Helper()
	file, err := scenario.ReadFile("testdata/verdicts/" + name + ".yaml")
	if err != nil {
		t.Fatal(err)
	}
	return file.Model
}

func sized(m *model.Model, size float64) *model.Model {
	m.Mesh.Size = size
	return m
}

func runWith(t *testing.T, m *model.Model, skipMeshCheck bool) *study.Result {
	t.Helper()
	r, err := study.Run(t.Context(), m, &staging.Options{Threads: 1, SkipMeshCheck: skipMeshCheck})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func checked(t *testing.T, m *model.Model) *study.Result { t.Helper(); return runWith(t, m, false) }
func plain(t *testing.T, m *model.Model) *study.Result   { t.Helper(); return runWith(t, m, true) }

func final(r *study.Result) *staging.Stage { return &r.Stages[len(r.Stages)-1] }

func kinds(v study.Verdict) (kinds []string) {
	for _, d := range v.Doubts {
		kinds = append(kinds, d.Kind)
	}
	return slices.Compact(kinds)
}

func expect(t *testing.T, v study.Verdict, level study.Level, doubts ...string) {
	t.Helper()
	if v.Level != level || slices.ContainsFunc(doubts, func(kind string) bool { return !slices.Contains(kinds(v), kind) }) {
		t.Errorf("%+v, want %s with %q", v, level, doubts)
	}
	if (v.Headline == "Stands at every stage") && len(v.Doubts) > 0 {
		t.Errorf("a clean headline over %v", v.Doubts)
	}
}

func about(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g ± %g", what, got, want, tolerance)
	}
}

func TestUpliftNeedsNoPermeabilities(t *testing.T) {
	t.Parallel()
	const want = 4 * 19 / (11 * 9.81)
	for _, name := range []string{"uplift", "uplift-static"} {
		m := sized(trap(t, name), 1)
		r := plain(t, m)
		expect(t, r.Verdict, study.LevelFailed, "uplift")
		about(t, name, final(r).Seepage.Uplift.Factor, want, 0.005)
		flow, err := seepage.Run(t.Context(), m, 1)
		if err != nil {
			t.Fatal(err)
		}
		about(t, "seep", flow.Stages[4].Seepage.Uplift.Factor, want, 0.005)
		design, err := study.Design(m, nil)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, design.Verdict, study.LevelDoubtful, "uplift")
	}
}

// No law here feels the water, so the elements stand, and only the check can tell.
func TestUpliftUnderTotalStressSand(t *testing.T) {
	m := sized(trap(t, "uplift"), 1)
	sand := &m.Layers[1]
	sand.Model, sand.Drainage, sand.Dilation = model.Linear, model.Total, 0
	expect(t, plain(t, m).Verdict, study.LevelDoubtful, "uplift")
}

func TestGroundThatMayBeTightIsADoubtUntilItsPermeabilityIsGiven(t *testing.T) {
	m := sized(trap(t, "uplift"), 1)
	clay := &m.Layers[0]
	clay.Model, clay.Su, clay.Friction, clay.Cohesion, clay.Poisson = model.MohrCoulomb, model.Profile{}, 31, 25, 0.3
	for _, doubted := range []bool{true, false} {
		design, err := study.Design(m, nil)
		if err != nil || slices.Contains(kinds(design.Verdict), "uplift") != doubted {
			t.Errorf("%+v, %v", design.Verdict, err)
		}
		clay.Permeability = model.Permeability{Horizontal: 1e-5, Vertical: 1e-5}
		m.Layers[1].Permeability = clay.Permeability
	}
}

func TestWaterInTheCrack(t *testing.T) {
	t.Parallel()
	m := sized(trap(t, "crack-dry"), 0.6)
	r := plain(t, m)
	expect(t, r.Verdict, study.LevelDoubtful, "crack")
	about(t, "factor while dry", final(r).Safety.Factor, 1.62, 0.05)
	about(t, "factor once it fills", *r.Empirical.LimitEquilibrium.Stages[1].FloodedToe, 0.52, 0.05)

	m.Wall.Crack = model.CrackFlooded
	flooded, wet := plain(t, m), plain(t, sized(trap(t, "crack-wet"), 0.6))
	expect(t, flooded.Verdict, study.LevelFailed)
	expect(t, wet.Verdict, study.LevelFailed)
	w := flooded.Stages[0].Wall
	for i := 1; i+1 < len(w.Depth); i++ {
		if w.PressureBehind[i] < 0.97*9.81*w.Depth[i] {
			t.Errorf("at %g the wall has less than the water's pressure: %g", w.Depth[i], w.PressureBehind[i])
		}
	}
	m.Wall.Interface = nil
	expect(t, plain(t, m).Verdict, study.LevelFailed) // a bond cannot keep the water out
}

func TestCrackThatHoldsNoWaterIsNoDoubt(t *testing.T) {
	m := sized(trap(t, "crack-dry"), 0.6)
	m.Water.Table, m.Stages[1].Safety = 7, false
	expect(t, plain(t, m).Verdict, study.LevelSound)
}

func TestShortToe(t *testing.T) {
	t.Parallel()
	r := plain(t, sized(trap(t, "short-toe"), 0.4))
	expect(t, r.Verdict, study.LevelDoubtful, "toe", "springs")
	about(t, "Rankine's factor", *r.Empirical.LimitEquilibrium.Stages[1].Toe, 0.16, 0.005)
}

func TestSteepAnchorsHaveOneAnswer(t *testing.T) {
	t.Parallel()
	run := func(size float64, change func(*model.Wall)) *study.Result {
		m := trap(t, "steep-anchors")
		m.Mesh = model.Mesh{Size: size, Extent: 30, Growth: 1.4}
		change(m.Wall)
		return plain(t, m)
	}
	const usual = 8.5 / 40
	coarse, fine := run(usual, func(*model.Wall) {}), run(usual/2, func(*model.Wall) {})
	for i, anchor := range final(fine).Anchors {
		about(t, anchor.Name, final(coarse).Anchors[i].Load, anchor.Load, 0.05*anchor.Load)
	}
	if strings.Contains(fine.Verdict.Headline, "thin wall") {
		t.Error(fine.Verdict.Headline)
	}
	toe := final(fine).Toe
	about(t, "capacity with the soil's own weight", *toe.Capacity+19*10*math.Sqrt(1.0/3), 700, 35)
	axial := final(fine).Wall.Axial
	about(t, "the toe's load", toe.Load, axial[len(axial)-1], 0.02*toe.Load)

	sheet := run(2*usual, func(w *model.Wall) { w.EI, w.EA = 7e4, 3e6 })
	if expect(t, sheet.Verdict, study.LevelDoubtful, "toe"); !strings.Contains(sheet.Verdict.Headline, "thin wall") {
		t.Error(sheet.Verdict.Headline)
	}
	thin := run(2*usual, func(w *model.Wall) { w.EI, w.EA, w.Thickness = 7e4, 3e6, 0.015 })
	if toe := final(thin).Toe; toe.Load > 25 || toe.Settlement < final(sheet).Toe.Settlement+0.005 {
		t.Errorf("a sheet pile has %+v, and %+v", toe, thin.Verdict)
	}
}

func TestFactorUnderOneIsNotClean(t *testing.T) {
	expect(t, checked(t, trap(t, "factor-under-one")).Verdict, study.LevelDoubtful, "safety-factor")
	expect(t, plain(t, trap(t, "factor-under-one")).Verdict, study.LevelDoubtful, "safety-factor")
}

func TestStaticFlow(t *testing.T) {
	t.Parallel()
	narrow := plain(t, trap(t, "static-narrow"))
	expect(t, narrow.Verdict, study.LevelDoubtful, "piping")
	about(t, "piping", *final(narrow).Seepage.PipingFactor, 0.95, 0.01)

	far := final(plain(t, trap(t, "static-far-field"))).Surface.Settlement
	about(t, "settlement at the far edge", far[len(far)-1], 0, 0.0005)

	for _, keyed := range []bool{false, true} {
		m := trap(t, "static-cut-off")
		if keyed { // a wall in clay is a cut-off too
			m.Layers = append(m.Layers, trap(t, "uplift").Layers[0])
			m.Wall.Length = 13
		}
		s := final(plain(t, m))
		about(t, "water behind the wall at 9 m", s.Wall.WaterBehind[slices.Index(s.Wall.Depth, 9)], 80, 0.1)
		if !keyed {
			about(t, "strut", s.Struts[0].Load, 66.4, 0.5)
		}
	}
}

func TestHeaveIsTheSameHoweverTheClayIsCut(t *testing.T) {
	var movements []float64
	for _, name := range []string{"heave-one-layer", "heave-two-layers"} {
		design, err := study.Design(trap(t, name), nil)
		if err != nil {
			t.Fatal(err)
		}
		heave, movex := design.Empirical.BaseHeave.Stages[2], design.Empirical.Movex.Stages[2]
		about(t, "Terzaghi", heave.Terzaghi, 1.38, 0.005)
		movements = append(movements, heave.BjerrumEide, *movex.MaxWallDeflection)
	}
	about(t, "Bjerrum and Eide", movements[2], movements[0], 1e-4)
	about(t, "MOVEX", movements[3], movements[1], 1e-6)
}

func TestShortPitHeavesAcrossItsShortSide(t *testing.T) {
	var factors []float64
	for _, plan := range []model.Excavation{{Width: 50, Length: 10}, {Width: 10, Length: 50}} {
		m := trap(t, "heave-one-layer")
		m.Excavation = plan
		design, err := study.Design(m, nil)
		if err != nil {
			t.Fatal(err)
		}
		factors = append(factors, design.Empirical.BaseHeave.Stages[2].BearingFactor)
	}
	about(t, "Nc", factors[0], factors[1], 1e-12)
}

func TestCantileverInClayIsNotSizedForThePressureAtRest(t *testing.T) {
	m := sized(trap(t, "crack-dry"), 0.6)
	m.Water, m.Stages[1].Safety = nil, false
	r := plain(t, m)
	about(t, "moment sized for", r.Empirical.Sizing.Wall.Moment, 1.5*final(r).MaxMoment, 0.5*final(r).MaxMoment)
}

func TestClayDoesNotDrainIntoClay(t *testing.T) {
	for _, name := range []string{"consolidation-one-layer", "consolidation-four-layers"} {
		about(t, name, plain(t, trap(t, name)).Stages[1].Consolidation.SoFar.MaxSettlement, 0.048, 0.001)
	}
}

func TestEdgeOfAnExistingLoadIsNoFailure(t *testing.T) {
	t.Parallel()
	fine := trap(t, "existing-load")
	fine.Mesh = model.Mesh{Size: 0.05, Extent: 12, Growth: 1.3} // the default size, over less ground
	for _, m := range []*model.Model{fine, trap(t, "existing-load-blames-wall")} {
		expect(t, plain(t, m).Verdict, study.LevelSound)
	}
}

func TestShortCantileverCollapses(t *testing.T) {
	t.Parallel()
	if r := plain(t, trap(t, "short-cantilever")); r.Status != staging.Collapsed {
		t.Errorf("it ends %s", r.Status)
	}
}

func TestStrengthlessGroundIsADoubt(t *testing.T) {
	m := trap(t, "jacked-wall")
	m.Limits, m.Layers[0].Model = model.Limits{}, model.Linear
	expect(t, plain(t, m).Verdict, study.LevelSound)
	m.Layers[0].Su = model.Profile{}
	expect(t, plain(t, m).Verdict, study.LevelDoubtful, "unchecked")
}

// Tresca clay with no cut-off stands to 3.8 su/γ, by a tension that cracks take away.
func TestBareFaceThatNeedsTensionIsADoubt(t *testing.T) {
	for depth, level := range map[float64]study.Level{3.5: study.LevelSound, 6: study.LevelDoubtful} {
		m := sized(trap(t, "cut-no-tension"), 0.5)
		m.Layers[0].TensionCutoff, m.Stages = nil, []model.Stage{{Excavate: depth}}
		r := plain(t, m)
		expect(t, r.Verdict, level)
		about(t, "factor", *r.Empirical.LimitEquilibrium.Stages[0].Face, 2*40/(20*depth), 1e-6)
	}
}

func TestLimitOnLoadJudgesAnchorsIfThereAreNoStruts(t *testing.T) {
	m := sized(trap(t, "steep-anchors"), 0.85)
	m.Limits.StrutLoad = 300
	expect(t, plain(t, m).Verdict, study.LevelDoubtful, "limit")
}

func TestResultStoredWithNoVerdictIsJudged(t *testing.T) {
	m := trap(t, "jacked-wall")
	r := plain(t, m)
	if again := r.VerdictFor(m); !reflect.DeepEqual(again, r.Verdict) {
		t.Errorf("%+v is judged again as %+v", r.Verdict, again)
	}
	r.Verdict = study.Verdict{}
	expect(t, r.VerdictFor(m), study.LevelDoubtful, "limit")
}

func TestDamageToABuildingIsADoubt(t *testing.T) {
	for from, doubted := range map[float64]bool{4: true, 60: false} {
		m := trap(t, "heave-one-layer")
		m.Buildings = []model.Building{{Name: "school", From: from, To: from + 15, Height: 8}}
		design, err := study.Design(m, nil)
		if err != nil || slices.Contains(kinds(design.Verdict), "damage") != doubted {
			t.Errorf("%g from the wall: %+v, %v", from, design.Verdict, err)
		}
	}
}

func TestGroutInTheActiveWedgeIsADoubt(t *testing.T) {
	// The wedge is (8.5 − depth)·tan 27.5° wide, and meets A1's line 3.39 m from its head.
	for free, doubted := range map[float64]bool{2.3: true, 2.5: false} {
		m := trap(t, "steep-anchors")
		m.Anchors[0].FreeLength, m.Anchors[0].BondedLength = free, 2
		design, err := study.Design(m, nil)
		if err != nil || slices.Contains(kinds(design.Verdict), "anchor") != doubted {
			t.Errorf("a free length of %g: %+v, %v", free, design.Verdict, err)
		}
	}
}

// The elements here are wider than the load, and carry far more than Prandtl's 411 kPa.
func TestLoadBeyondItsBearingCapacityIsADoubt(t *testing.T) {
	for pressure, level := range map[float64]study.Level{400: study.LevelSound, 420: study.LevelDoubtful} {
		m := trap(t, "jacked-wall")
		m.Limits, m.Surcharges = model.Limits{}, []model.Surcharge{{Name: "crane", Pressure: pressure, From: 20, To: 21}}
		m.Stages = append(m.Stages, model.Stage{Load: "crane"})
		expect(t, plain(t, m).Verdict, level)
	}
}

func TestLimitsJudgeEveryStageInEitherSense(t *testing.T) {
	jacked, filled := trap(t, "jacked-wall"), trap(t, "fill-removed")
	expect(t, checked(t, jacked).Verdict, study.LevelDoubtful, "limit")
	expect(t, checked(t, filled).Verdict, study.LevelSound)
	filled.Stages[1].Wait = 1000 // now the settlement has come before the fill goes
	expect(t, checked(t, filled).Verdict, study.LevelDoubtful, "limit")
}
