package scenario

import (
	"encoding/json"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

// hillside is like everything, for a whole section.
func hillside(t testing.TB, changes ...string) string {
	t.Helper()
	return changed(t, "testdata/hillside.yaml", changes...)
}

func TestASectionsValuesReachTheModel(t *testing.T) {
	m := mustParse(t, hillside(t)).Model
	for i, pair := range [][2]any{
		{m.Ground[4], model.Point{Distance: 12, Depth: -3}},
		{m.Layers[2].Bottom, &model.Line{{Depth: 30}}},
		{m.Zones[0].Bottom, 12.0},
		{m.Zones[1].KeepsZero("dilation"), true},
		{m.Struts[1].Foot, &model.Point{Distance: -9, Depth: 8}},
		{m.Stages[5].Hold, &[]string{"A1"}},
		{m.WallOn(model.OppositeSide).At(13).EI, 90000.0},
	} {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("value %d is %v, want %v", i, pair[0], pair[1])
		}
	}
	// Results hold the model as JSON.
	var stored model.Model
	data, _ := json.Marshal(m)
	if err := json.Unmarshal(data, &stored); err != nil || !reflect.DeepEqual(stored.Opposite, m.Opposite) {
		t.Errorf("sections: [] was lost: %v", err)
	}
}

func TestOtherSpellingsGiveTheSameSection(t *testing.T) {
	want := mustParse(t, hillside(t)).Model
	for name, changes := range map[string][]string{
		"letter case": {"hold: A1", "hold: a1", "[S1, A1]", "[s1, a1]", "jack: S1", "jack: s1", "warm: S1", "warm: s1",
			"soil: gravel", "soil: Gravel", "install: plug", "install: PLUG", "install: base", "install: Base", "side: first", "side: First"},
		"own units":     {"bottom: 30", "bottom: 3000 cm", "[12, -3]", "[12 m, -3000 mm]", "soften: 0.7", "soften: 70%"},
		"named parts":   {"[-9, 8]", "{distance: -9, depth: 8}", "[4, 0]", "{depth: 0, distance: 4}"},
		"a list of one": {"hold: A1", "hold: [A1]"},
		"to the wall":   {"from: -6}", "to: 0, from: -6}"},
	} {
		if got := mustParse(t, hillside(t, changes...)); !reflect.DeepEqual(got.Model, want) || got.Warnings != nil {
			t.Errorf("%s gives another model, or warnings: %v", name, got.Warnings)
		}
	}
}

const oppositeKeys = "opposite:\n  wall: {length: 14, ei: 90000, ea: 3.5e+6, sections: []}\n  water_table: 4\n"

func TestOneSlipInASectionMakesOneFault(t *testing.T) {
	for _, c := range []struct{ old, new, path, says string }{
		{oppositeKeys, "opposite:\n", "opposite", "opposite: {}"},
		{oppositeKeys, "opposite: true\n", "opposite", "opposite: {}"},
		{"[4, 0]", "[-4, 0]", "ground.4", "doubles back"},
		{"[4, 0]", "[4, 0, 5]", "ground.4", "[distance, depth]"},
		{"[4, 0]", "[4, x]", "ground.4.depth", "not a number"},
		{"[[-40, 6], [30, 2.5]]", "[-40, 6]", "layers.fill.bottom", "no pairs"},
		{"[[-40, 6], [30, 2.5]]", "[]", "layers.fill.bottom", "no pairs"},
		{"bottom: 30", "bottom: 30 kPa", "layers.till.bottom", "m"},
		{"bottom: 30, ", "", "layers.till.thickness", "unless there is a bottom"},
		{"bottom: 30", "bottom: 30, thickness: 9", "layers.till.bottom", "keep one"},
		{"[[3, 7], [14, 6], [9, 10]]", "7", "zones.lens.outline", "three or more pairs"},
		{", su: 300", "", "zones.plug.su", "missing"},
		{"poisson: 0.25, ", "", "zones.plug.poisson", "missing"},
		{"su: 300", "su: 300, dilation: 0", "zones.plug.dilation", "nothing would use it"},
		{"su: 300", "su: 300, thickness: 2", "zones.plug.thickness", "no such key"},
		{"foot: [-9, 8]", "foot: 9", "struts.R1.foot", "[distance, depth]"},
		{"hold: A1", "hold: {A1: 1}", "stages.6.hold", "a name, or several"},
		{"hold: A1", "hold: A11", "stages.6.hold", `did you mean "A1"`},
		{"berm: {depth: 3, width: 2, slope: 1.5}", "berm: 3", "stages.6.berm", "depth, width and slope"},
		{"width: 2,", "width: 9,", "stages.6.berm", "wider than the pit"},
		{"soil: gravel", "soil: gravell", "stages.18.soil", `did you mean "gravel"`},
		{"dewater: 9", "dewater: 0", "stages.13.dewater", "such as 0.001"},
		{"degrees: 20", "degrees: 0", "stages.10.degrees", "change of temperature"},
		{"to: 7", "to: 0", "surcharges.crane.to", "0 is not allowed"},
	} {
		t.Run(c.path, func(t *testing.T) {
			line := lineOf(hillside(t), c.old)
			faults := faultsOf(t, hillside(t, c.old, c.new))
			if f := faults[0]; len(faults) != 1 || f.Line != line || f.Path != c.path || !strings.Contains(f.Message, c.says) {
				t.Errorf("got:\n%v\nwant only line %d: %s: …%s…", faults, line, c.path, c.says)
			}
		})
	}
}

func TestOnlyASlopeMayLeaveOutTheExcavation(t *testing.T) {
	for _, source := range []string{hillside(t, "excavation: {width: 24}\n", ""), changed(t, "testdata/slope.yaml", "safety: true", "excavate: 1", "{table: 7}", "{table: 8}")} {
		if faults := faultsOf(t, source); len(faults) != 1 || faults[0].Path != "excavation" || faults[0].Line == 0 {
			t.Errorf("got:\n%v", faults)
		}
	}
}

func TestAnEmptyOppositeMirrorsTheWall(t *testing.T) {
	m := mustParse(t, hillside(t, oppositeKeys, "opposite: {}\n")).Model
	if !reflect.DeepEqual(m.WallOn(model.OppositeSide), m.Wall) {
		t.Errorf("the opposite wall is %+v", m.WallOn(model.OppositeSide))
	}
	roundTrip(t, m)
	wantLines(t, described(t, m), "wall.sections.1.ei 150000 kN·m²/m default")
}

func TestWriteKeepsLinesShort(t *testing.T) {
	var b strings.Builder
	if err := Write(&b, mustParse(t, hillside(t)).Model); err != nil {
		t.Fatal(err)
	}
	wantLines(t, "\n "+b.String(), "bottom: [[-40, 6], [30, 2.5]]", "bottom: 30", "foot: [-9, 8]", "hold: [S1, A1]", "sections: []")
}

func TestRewriteReachesIntoLinesAndZones(t *testing.T) {
	got := rewritten(t, hillside(t), map[string]float64{
		"ground.5.depth": -3.5, "layers.till.bottom": 32, "layers.fill.bottom.1.depth": 6.5, "zones.plug.su": 350, "zones.lens.outline.2.distance": 15,
		"opposite.wall.ei": 95000, "wall.sections.1.ei": 140000, "stages.6.berm.width": 2.5, "struts.R1.foot.distance": -10,
	})
	want := hillside(t, "[12, -3]", "[12, -3.5]", "bottom: 30", "bottom: 32", "[-40, 6]", "[-40, 6.5]", "su: 300", "su: 350", "[14, 6]", "[15, 6]",
		"ei: 90000", "ei: 95000", "ei: 150000", "ei: 140000", "width: 2,", "width: 2.5,", "[-9, 8]", "[-10, 8]")
	if got != want {
		t.Errorf("got:\n%s", got)
	}
	rewritten(t, hillside(t, oppositeKeys, "opposite: {}\n"), map[string]float64{"opposite.wall.length": 15, "zones.lens.m": 0})
}

func described(t *testing.T, m *model.Model) string {
	t.Helper()
	var b strings.Builder
	if err := Describe(&b, m); err != nil {
		t.Fatal(err)
	}
	return regexp.MustCompile(" +").ReplaceAllString(b.String(), " ")
}

func wantLines(t *testing.T, got string, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if !strings.Contains(got, line+"\n") {
			t.Errorf("%q is not in:\n%s", line, got)
		}
	}
}

func TestDescribeShowsASectionsKeysOnlyWhereTheyApply(t *testing.T) {
	wantLines(t, described(t, mustParse(t, hillside(t)).Model),
		"ground.5 [12 m, -3 m]", " bottom 30 m", " foot [-9 m, 8 m]", " side first default", " wall.sections none", " to 0 m default",
		" friction 35.5 deg from relative_density (Brinkgreve, Engin and Engin 2010)",
		"excavate: 6 m, berm: {depth: 3 m, width: 2 m, slope: 1.5}, hold: [A1]", "backfill: 5 m, soil: gravel, reset: true")
	noise := regexp.MustCompile(`(?m)^ ?(side|foot|footing|expansion|sections|ground|opposite|bottom none|weight none|ei none)\b`)
	if found := noise.FindString(described(t, mustParse(t, everything(t)).Model)); found != "" {
		t.Errorf("half a section in level layers shows %q", found)
	}
}
