package scenario

import (
	"math"
	"reflect"
	"strings"
	"testing"
)

const drawnPit = `units: {length: m, force: kN}
excavation: {width: 16}
water: {table: el 12.2}
ground: [[0, EL.14.2], [20, "el +15.2"]]
layers:
  - {name: clay, bottom: el -5.8, unit_weight: 19, k0: 0.8, model: tresca, modulus: 30000, poisson: 0.49, su: 80}
wall:
  length: "el 2.1"   # the toe
  section: az26-700
  sections: [{from: el 4200 mm, concrete: 800 mm}]
opposite: {wall: {concrete: {thickness: 0.6, strength: 40 MPa, cracked: 0.7}, sections: []}}
struts:
  - {name: S, depth: el 13, section: CHS 610x12.5, spacing: 5}
  - {name: R, depth: 3, section: W14x90, spacing: 4, foot: [-4, el 8.2]}
stages: [{excavate: el 12.5}, {install: S}, {excavate: el 8.2}, {install: R}]
datum: 14.2
`

func TestElevationsAreDepths(t *testing.T) {
	depths := strings.NewReplacer("el 12.2", "2", "EL.14.2", "0", "el +15.2", "-1", "el -5.8", "20", "el 2.1", "12.1", "el 4200 mm", "10",
		"el 13", "1.2", "el 8.2", "6", "el 12.5", "1.7").Replace(drawnPit)
	if got, want := mustParse(t, drawnPit).Model, mustParse(t, depths).Model; !reflect.DeepEqual(got, want) {
		t.Errorf("%+v, want %+v", got, want)
	}
}

func TestNamedMembersBecomeStiffnesses(t *testing.T) {
	f := mustParse(t, drawnPit)
	m := f.Model.Resolved()
	// The moduli of C30 and C40 concrete are tabulated as 33 and 35 GPa.
	for name, pair := range map[string][2]float64{
		"pile ei":     {m.Wall.EI, 210e6 * 59720e-8},
		"pile ea":     {m.Wall.EA, 210e6 * 187.2e-4},
		"lower ei":    {m.Wall.At(11).EI, 33e6 * 0.512 / 12},
		"opposite ei": {m.Opposite.Wall.EI, 0.7 * 35e6 * 0.216 / 12},
		"opposite ea": {f.Model.WallOn("opposite").EA, 35e6 * 0.6},
		"tube":        {m.Struts[0].Stiffness, 210e6 * 235e-4 / (5 * 8)},
		"raker":       {m.Struts[1].Stiffness, 200e6 * 171e-4 / (4 * 5)},
	} {
		if math.Abs(pair[0]/pair[1]-1) > 0.008 {
			t.Errorf("%s is %g, want %g", name, pair[0], pair[1])
		}
	}
	if warnings, err := m.Check(); err != nil || len(warnings)+len(f.Warnings) > 0 || !reflect.DeepEqual(m.Resolved(), m) {
		t.Error(err, warnings, f.Warnings, "or resolving again changes it")
	}
	feet := mustParse(t, strings.NewReplacer("length: m, force: kN", "length: ft, force: kip", "thickness: 0.6", "thickness: 2").Replace(drawnPit)).Model.Resolved()
	if ei := feet.Wall.EI * 4.44822 * 0.3048; math.Abs(ei/m.Wall.EI-1) > 1e-5 || math.Abs(feet.Wall.EA*14.5939/m.Wall.EA-1) > 1e-5 {
		t.Errorf("in feet the wall is %+v", feet.Wall)
	}
	var shown strings.Builder
	if err := Describe(&shown, f.Model); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"12.1 m (el 2.1)", "AZ 26-700: 59720 cm⁴/m", "solid concrete at 32.8 GPa", "CHS 610x12.5: 234.6 cm²"} {
		if !strings.Contains(shown.String(), want) {
			t.Errorf("check does not show %q:\n%s", want, &shown)
		}
	}
}

func TestRewriteKeepsElevations(t *testing.T) {
	f := mustParse(t, drawnPit)
	m := f.Model.Clone()
	for path, value := range map[string]float64{"wall.length": 13.3, "struts.S.depth": 1.1, "wall.sections.1.concrete.thickness": 1, "layers.clay.bottom": 21} {
		if err := m.Set(path, value); err != nil {
			t.Fatal(err)
		}
	}
	want := strings.NewReplacer("el 2.1", "el 0.9", "el 13", "el 13.1", "800 mm", "1", "el -5.8", "el -6.8").Replace(drawnPit)
	if got, err := f.Rewrite(m); err != nil || string(got) != want {
		t.Errorf("%v\n%s", err, got)
	}
	m.Wall.Length = 40.0 / 3
	if got, err := f.Rewrite(m); err != nil || !reflect.DeepEqual(mustParse(t, string(got)).Model, m) {
		t.Errorf("%v\n%s", err, got)
	}
	m.Datum = new(20.0)
	if _, err := f.Rewrite(m); err == nil || m.Set("datum", 3) == nil {
		t.Error("a new datum would move every elevation in the file")
	}
}

func TestSlipsFromTheDrawingsMakeOneFault(t *testing.T) {
	for _, c := range [][3]string{
		{"datum: 14.2", "datum: high", "datum"},
		{"width: 16", "width: el 16", "not a level"},
		{"excavate: el 8.2", "excavate: el 18.2", "not below the datum"},
		{"az26-700", "AZ 26-750", "AZ 26-700"},
		{"az26-700", "AZ 26\n  concrete: 0.8", "keep one"},
		{"800 mm", "800", "no thickness for a concrete wall"},
		{"40 MPa", "40", "no strength for concrete"},
		{"610x12.5", "12.5x610", "no tube"},
		{"W14x90", "UC 305", "W14X90"},
		{", spacing: 5", "", "a section needs it"},
	} {
		_, err := Parse("pit.yaml", []byte(strings.Replace(drawnPit, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), c[2]) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: %v", c[1], err)
		}
	}
	if _, err := Parse("pit.yaml", []byte(strings.Replace(drawnPit, "datum: 14.2", "", 1))); err == nil || !strings.Contains(err.Error(), "no datum") {
		t.Error(err)
	}
	for _, wall := range []string{"az26-700\n  ei: 50000", "PU 22"} {
		if f := mustParse(t, strings.Replace(drawnPit, "az26-700", wall, 1)); len(f.Warnings) != 1 {
			t.Errorf("%s: %v", wall, f.Warnings)
		}
	}
}
