package study_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// The parts of a sound strutted cut in clay. A later key takes the place of an earlier one.
var strutted = []string{
	"units: {length: m, force: kN}",
	"excavation: {width: 12}",
	"layers: [{name: clay, thickness: 20, " + firmClay + "}]",
	"wall: {length: 12, ei: 100000, ea: 5.0e+6, interface: {ratio: 0.7}}",
	"struts: [{name: S1, depth: 1, stiffness: 50000}]",
	"stages: [{excavate: 2}, {install: S1}, {excavate: 6}]",
	"mesh: {size: 1, extent: 40}",
}

const (
	firmClay = "unit_weight: 18, k0: 0.8, model: tresca, modulus: 30000, poisson: 0.49, su: 50"
	softClay = "unit_weight: 18, k0: 1, model: tresca, modulus: 30000, poisson: 0.49, su: 24"
	sand     = "unit_weight: 19, k0: 0.5, model: mohr-coulomb, modulus: 50000, poisson: 0.3, friction: 35, cohesion: 2"
)

// section reads the strutted cut with some keys changed. A key with no value is left out.
func section(t *testing.T, changes ...string) *model.Model {
	t.Helper()
	var lines []string
	for _, line := range slices.Concat(strutted, changes) {
		key, value, _ := strings.Cut(line, ":")
		lines = slices.DeleteFunc(lines, func(old string) bool { return strings.HasPrefix(old, key+":") })
		if value != "" {
			lines = append(lines, line)
		}
	}
	file, err := scenario.Parse("section.yaml", []byte(strings.Join(lines, "\n")))
	if err != nil {
		t.Fatal(err)
	}
	return file.Model
}

func designed(t *testing.T, changes ...string) *study.DesignResult {
	t.Helper()
	r, err := study.Design(section(t, changes...), nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func last[T any](all []T) T { return all[len(all)-1] }

// figuresOf lists a number from each method, and then the depths that they report.
func figuresOf(e *study.Empirical) (values, depths []float64) {
	heave, toe, springs, envelope := last(e.BaseHeave.Stages), last(e.LimitEquilibrium.Stages), last(e.NonlinearSprings.Stages), e.ApparentPressure[0]
	return []float64{
			heave.Terzaghi, heave.BjerrumEide, *toe.Toe, springs.MaxMoment, last(e.LinearSprings.Stages).MaxWallDeflection,
			*last(e.Movex.Stages).MaxWallDeflection, envelope.Struts[0].Load, last(e.CloughORourke.Stages).MaxSettlement, e.Clayex.Wall.Moment,
		}, []float64{
			heave.Depth, toe.Depth, springs.Depth, springs.Wall.Depth[0], last(envelope.Depth), envelope.Struts[0].Depth,
			e.Sizing.Levels[0].Depth, last(e.Movex.Stages).Depth, last(e.CloughORourke.Stages).Depth, e.BaseHeave.FirmDepth,
		}
}

func says(v study.Verdict, kind, words string) bool {
	return slices.ContainsFunc(v.Doubts, func(d study.Doubt) bool { return d.Kind == kind && strings.Contains(d.Text, words) })
}

func TestTheSamePitInOtherWordsGetsTheSameNumbers(t *testing.T) {
	const water = "water: {table: 2}"
	values, depths := figuresOf(&designed(t, water).Empirical)
	lowered := []string{
		"ground: [[0, 3]]", "water: {table: 5}", "layers: [{name: clay, bottom: 23, " + firmClay + "}]", "wall: {length: 15, ei: 100000, ea: 5.0e+6}",
		"struts: [{name: S1, depth: 4, stiffness: 50000}]", "stages: [{excavate: 5}, {install: S1}, {excavate: 9}]",
	}
	for name, c := range map[string]struct {
		e    *study.Empirical
		down float64
	}{
		"bottom":      {&designed(t, water, "layers: [{name: clay, bottom: 20, "+firmClay+"}]").Empirical, 0},
		"lower":       {&designed(t, lowered...).Empirical, 3},
		"opposite":    {designed(t, append(lowered, "opposite: {}")...).OppositeEmpirical, 3},
		"level floor": {&designed(t, water, "stages: [{excavate: 2}, {install: S1}, {floor: 6}]").Empirical, 0},
		"sections":    {&designed(t, water, "wall: {length: 12, ei: 100000, ea: 5.0e+6, sections: [{from: 4, ea: 4.0e+6}]}").Empirical, 0},
	} {
		gotValues, gotDepths := figuresOf(c.e)
		for i, want := range values {
			about(t, name, gotValues[i], want, 1e-6*want)
		}
		for i, want := range depths {
			about(t, name+", a depth", gotDepths[i], want+c.down, 1e-9)
		}
	}
}

func TestASlabIsAStrutButNotSteel(t *testing.T) {
	want := designed(t).Empirical
	got := designed(t, "struts:", "slabs: [{name: S1, depth: 1, ei: 100000, ea: 300000}]").Empirical
	about(t, "thrust", last(got.NonlinearSprings.Stages).Struts[0].Load, last(want.NonlinearSprings.Stages).Struts[0].Load, 1e-6)
	if len(got.Sizing.Levels) != 0 || len(got.StandIn) != 1 {
		t.Errorf("sized %v, with the notes %q", got.Sizing.Levels, got.StandIn)
	}
}

func TestWhatLoadsTheWallIsNotLeftOut(t *testing.T) {
	// Bjerrum and Eide's factor is Nc·su over the overburden, of which the cut's own is 108.
	level := last(designed(t).Empirical.BaseHeave.Stages).BjerrumEide
	for name, changes := range map[string][]string{
		"a terrace":  {"ground: [[0.001, 0], [0.002, -2]]"},
		"a building": {"buildings: [{name: mill, from: 0, to: 20, height: 9, weight: 36}]"},
		"a river":    {"water: {table: -3.6, unit_weight: 10}"},
		"a flood":    {"water: {table: 0, unit_weight: 10}", "stages: [{excavate: 2}, {install: S1}, {excavate: 6}, {water_table: -3.6}]"},
	} {
		about(t, name, last(designed(t, changes...).Empirical.BaseHeave.Stages).BjerrumEide, level*108/(108+36), 1e-3)
	}
}

func TestOpenWaterTurnsACantilever(t *testing.T) {
	toe := func(table string) float64 {
		r := designed(t, "water: {table: "+table+", unit_weight: 10}", "struts:", "stages: [{excavate: 2}]")
		return *last(r.Empirical.LimitEquilibrium.Stages).Toe
	}
	if dry, river := toe("0"), toe("-8"); river > 1.5 || dry < 5 {
		t.Errorf("the toe has %.2f with no river, and %.2f with one", dry, river)
	}
}

func TestAMethodThatDoesNotApplySaysWhy(t *testing.T) {
	for words, changes := range map[string][]string{
		"slope with no pit":  {"excavation:", "wall:", "struts:", "ground: [[-10, 5], [0, 0]]", "stages: [{safety: true}]"},
		"battered":           {"wall:", "struts:", "stages: [{floor: [[-2, 4], [6, 0]]}]"},
		"too far from level": {"layers: [{name: a, bottom: [[-6, 12], [6, 4]], " + firmClay + "}, {name: b, bottom: 20, " + sand + "}]"},
		"not a level layer":  {"zones: [{name: lens, from: -5, to: -1, top: 6.5, bottom: 9, existing: true, " + softClay + "}]"},
	} {
		r := designed(t, changes...)
		e := r.Empirical
		for _, reason := range []string{
			e.Movex.Reason, e.BaseHeave.Reason, e.ApparentPressure[0].Reason, e.Clayex.Reason, e.LinearSprings.Reason, e.NonlinearSprings.Reason,
			e.LimitEquilibrium.Reason, e.CloughORourke.Reason, e.Layout.Reason, e.Sizing.Reason,
		} {
			if !strings.Contains(reason, words) {
				t.Errorf("the reason %q, want %q", reason, words)
			}
		}
		if !says(r.Verdict, "unchecked", words) {
			t.Errorf("%s: %+v", words, r.Verdict)
		}
	}
}

func TestPredictionsStopAtBackfill(t *testing.T) {
	e := designed(t, "stages: [{excavate: 2}, {install: S1}, {excavate: 6}, {backfill: 2, soil: clay}, {remove: S1}]").Empirical
	if last(e.NonlinearSprings.Stages).Stage != 3 || last(e.LimitEquilibrium.Stages).Stage != 5 || len(e.Sizing.Warnings) == 0 {
		t.Errorf("springs %v, toe %v, sizing %q", last(e.NonlinearSprings.Stages).Stage, last(e.LimitEquilibrium.Stages), e.Sizing.Warnings)
	}
}

func TestTheOppositeWallIsCheckedAndSizedFor(t *testing.T) {
	even := designed(t, "opposite: {}")
	expect(t, even.Verdict, study.LevelSound)
	short := designed(t, "layers: [{name: sand, thickness: 20, "+sand+"}]", "opposite: {wall: {length: 6.5}}")
	if !says(short.Verdict, "toe", "at the opposite wall") || says(short.Verdict, "toe", "at the first wall") {
		t.Errorf("%+v", short.Verdict)
	}
	loaded := designed(t, "opposite: {}", "surcharges: [{name: q, pressure: 30, existing: true, side: opposite}]")
	about(t, "the first side's factor", last(loaded.Empirical.BaseHeave.Stages).Terzaghi, last(even.Empirical.BaseHeave.Stages).Terzaghi, 1e-9)
	if was, is := even.Empirical.Sizing.Levels[0].Load, loaded.Empirical.Sizing.Levels[0].Load; is < 1.2*was {
		t.Errorf("the strut is sized for %g, and for %g with a load opposite", was, is)
	}
}
