package study

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func judged(t *testing.T, m *model.Model) *Result {
	t.Helper()
	r, err := Run(t.Context(), m, &staging.Options{Threads: 1, SkipMeshCheck: true})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func doubted(v Verdict, kind, phrase string) bool {
	return slices.ContainsFunc(v.Doubts, func(d Doubt) bool { return d.Kind == kind && strings.Contains(d.Text, phrase) })
}

// bareCut is dug at once, and left.
func bareCut(cohesion, wait float64) *model.Model {
	m := swellingPit()
	m.Wall, m.Struts, m.Stages = nil, nil, []model.Stage{{Excavate: 3.5, Date: "2025-01-11"}, {Wait: wait}}
	m.Layers[0].Cohesion, m.Mesh.Size = cohesion, 1
	return m
}

func TestAPeakWithinAWaitMeetsTheLimit(t *testing.T) {
	m := bareCut(16, 5000)
	r := judged(t, m)
	var atEnds float64
	for _, s := range r.Stages {
		atEnds = max(atEnds, s.MaxSettlement)
	}
	p := r.Peaks(m)[1]
	if !p.Within || p.Stage != 2 || p.Value < 1.01*atEnds {
		t.Fatalf("the stages' ends have %g, and the peak is %+v", atEnds, p)
	}
	// A stage that ends on that day finds the same.
	if split := judged(t, bareCut(16, *p.Day)).Stages[1].MaxSettlement; math.Abs(split/p.Value-1) > 0.02 {
		t.Errorf("got %g, want %g", p.Value, split)
	}
	m.Limits.Settlement = (atEnds + p.Value) / 2
	if v := r.VerdictFor(m); !doubted(v, doubtLimit, "on "+dayName(m, *p.Day)) {
		t.Errorf("%+v", v)
	}
}

func TestAStrutsPeakIsFoundBetweenStages(t *testing.T) {
	m := swellingPit(400)
	r := judged(t, m)
	step := &r.Stages[3].Course.Steps[2]
	step.Struts = []staging.Support{{Name: "S1", Load: 900, Force: 900, Yielded: true}}
	peaks := r.Peaks(m)
	if p := peaks[len(peaks)-1]; p.Value != 900 || *p.Day != step.Day || p.Support != "S1" || !doubted(r.VerdictFor(m), doubtYield, "S1") {
		t.Errorf("got %+v, %+v", p, r.VerdictFor(m))
	}
	if got := outputOf(Outcome{Outputs: outputsOf(m, r)}, "struts.S1.load"); *got != 900 {
		t.Errorf("a sweep has %g", *got)
	}
}

func TestACutThatFallsWhileItWaits(t *testing.T) {
	m := bareCut(10, 5000)
	m.Piezometers = []model.Piezometer{{Name: "P", Distance: 2, Depth: 5}}
	r := judged(t, m)
	day := *r.Stages[len(r.Stages)-1].Day
	if want := fmt.Sprintf("Collapses in stage 2, on %s", dayName(m, day)); r.Verdict.Headline != want || day <= 0 || day >= 5000 || !strings.Contains(want, "(2025-") {
		t.Errorf("got %q, want %q", r.Verdict.Headline, want)
	}
	o := Outcome{Outputs: outputsOf(m, r)}
	if got := outputOf(o, outputFailureDay); got == nil || *got != day || outputOf(o, "piezometers.P.final_pressure") != nil {
		t.Errorf("got %+v", o.Outputs)
	}
}

func TestDoubtsOfTheLongTerm(t *testing.T) {
	if v := judged(t, swellingPit(2000)).Verdict; v.Level != LevelSound {
		t.Errorf("%+v", v)
	}
	crust := func(m *model.Model) {
		m.Layers = slices.Insert(m.Layers, 0, model.Layer{Name: "crust", Thickness: 3, UnitWeight: 20, K0: 1, Model: model.Tresca, Poisson: 0.49,
			Modulus: model.Profile{Top: 20000}, Su: model.Profile{Top: 80}, Permeability: m.Layers[0].Permeability})
	}
	for _, c := range []struct {
		kind, phrase string
		edit         func(*model.Model)
		noted        bool // when the works are too short for a doubt
	}{
		{doubtLongTerm, "in total stress, crust", crust, true},
		{doubtLongTerm, "with an su, clay", func(m *model.Model) {
			l := &m.Layers[0]
			l.Strength, l.Su, l.Friction, l.Cohesion = model.StrengthSu, model.Profile{Top: 80}, 0, 0
		}, true},
		{doubtUnchecked, "once it has, Rankine's factor on the toe", func(m *model.Model) { m.Wall.Length, m.Layers[0].Cohesion = 7, 8 }, false},
		{doubtPiping, "has time to swell", func(m *model.Model) { m.Wall.Length = 6.5 }, false},
	} {
		m := swellingPit(2000)
		c.edit(m)
		if v := judged(t, m).Verdict; !doubted(v, c.kind, c.phrase) {
			t.Errorf("%s: got %+v", c.phrase, v)
		}
		m.Stages = m.Stages[:3]
		m.Stages[2].Days = 0.1
		r := judged(t, m)
		if noted := strings.Contains(strings.Join(r.Warnings, "\n"), c.phrase); doubted(r.Verdict, c.kind, c.phrase) || noted != c.noted {
			t.Errorf("%s, with no time: got %+v, %q", c.phrase, r.Verdict, r.Warnings)
		}
	}
}

func TestAGapInTheLongTermNamesItsCause(t *testing.T) {
	swaying := swellingPit(2000)
	swaying.Opposite = &model.Opposite{WaterTable: new(3.0)}
	for cause, m := range map[string]*model.Model{"sway": swaying, "a slope or a bare face": bareCut(20, 2000)} {
		if v := judged(t, m).Verdict; !doubted(v, doubtUnchecked, "no hand check covers "+cause+" in drained clay") {
			t.Errorf("%s: got %+v", cause, v)
		}
	}
}

// Suction under a new slab is no help against water that is yet to come.
func TestABoxFloatsWhetherOrNotItsClayHasDrained(t *testing.T) {
	m := swellingPit()
	m.Wall.Length = 7
	m.Slabs, m.Stages = []model.Slab{{Name: "base", Depth: 5, EI: 1e6, EA: 2e7, Weight: 5}}, append(m.Stages, model.Stage{Install: "base"})
	if v := judged(t, m).Verdict; !doubted(v, doubtUplift, "flotation") || !doubted(v, doubtUplift, "with 49") || !doubted(v, doubtUplift, "add a wait") {
		t.Errorf("%+v", v)
	}
}

func TestFitRecoversALeakyWall(t *testing.T) {
	const path, truth = "wall.leakage.permeability", 1e-9
	m := swellingPit(100)
	m.Wall.Leakage = &model.Leakage{Permeability: truth, Thickness: 0.5}
	readings := readOn(t, m, []Reading{{Kind: KindWaterLevel, Distance: 1, Depth: 4, Error: 0.02}}, 20, 50, 100)
	m.Wall.Leakage.Permeability /= 20
	r := fitOf(t, m, readings, []Parameter{{path, 1e-12, 1e-7}}, &FitOptions{SkipMeshCheck: true, Threads: 1})
	if e := r.Parameters[0]; math.Abs(e.Value/truth-1) > 0.03 {
		t.Errorf("got %+v", e)
	}
}

func TestADrainedRunIsToldThatItsSlabClings(t *testing.T) {
	m := swellingPit()
	m.Layers[0].Drainage, m.Analysis.Consolidation = model.Drained, ""
	m.Slabs, m.Stages = []model.Slab{{Name: "base", Depth: 5, EI: 1e6, EA: 2e7, Weight: 5}}, append(m.Stages, model.Stage{Install: "base"})
	if v := judged(t, m).Verdict; !doubted(v, doubtUplift, "give it an interface") {
		t.Errorf("%+v", v)
	}
	m.Slabs[0].Interface = &model.Interface{Ratio: 0.7}
	if r := judged(t, m); r.Status != staging.Complete || doubted(r.Verdict, doubtUplift, "the slab's moment is too low") {
		t.Errorf("with the cure: %+v", r.Verdict)
	}
}
