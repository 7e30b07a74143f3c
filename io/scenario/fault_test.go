package scenario

import (
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func TestOneSlipMakesOneFault(t *testing.T) {
	for _, c := range []struct{ old, new, path, says string }{
		{"thickness: 10", "thicknes: 10", "layers.soft clay.thicknes", `did you mean "thickness"`},
		{"friction: 32", "phi: 32", "layers.fill.phi", `did you mean "friction"`},
		{"henkel: 0.2", "colour: grey", "layers.soft clay.colour", "use name, thickness"},
		{"henkel: 0.2", "preload: 5", "layers.soft clay.preload", "belongs in struts, anchors or stages"},
		{"struts:", "strut:", "strut", `did you mean "struts"`},
		{"- install: S2", "- instal: S2", "stages.5.instal", `did you mean "install"`},
		{"henkel: 0.2", "K0: 0.7", "layers.soft clay.k0", "given twice"},
		{"thickness: 10", "thickness:", "layers.soft clay.thickness", "empty; give a number in m"},
		{"su: {top: 20, gradient: 1.2}", "su: ~", "layers.soft clay.su", "empty"},
		{"- install: S2", "- install:", "stages.5.install", "empty"},
		{"- excavate: 4.5", "- ", "stages.4", "empty"},
		{"- excavate: 4.5", "- excavate 4.5", "stages.4", "excavate: 3"},
		{"- excavate: 4.5", "- excavate:4.5", "stages.4", "space after"},
		{"{width: 20,", "{width:20,", "excavation.width:20", "space after the colon"},
		{"thickness: 10", "thickness: .nan", "layers.soft clay.thickness", "not a number"},
		{"ei: 120000", "ei: .inf", "wall.ei", "not a number"},
		{"ei: 120000", "ei: 1e999", "wall.ei", "too large"},
		{"ei: 120000", "ei: 0x10", "wall.ei", "unit"},
		{"ei: 120000", "ei: 120,000", "wall.ei", "ambiguous"},
		{"ei: 120000", "ei: !!binary aGk=", "wall.ei", "YAML tag"},
		{"ei: 120000", "ei: [1, 2]", "wall.ei", "a list does not fit"},
		{"stiffness: 90000", "stiffness: 90,000", "struts.S2.stiffness", "comma"},
		{"depth: 4,", "depth: 4,5,", "struts.S2.depth", "comma"},
		{"[0.005, 55]", "[0,005, 55]", "layers.varved clay.curves.active.3", "[strain, stress]"},
		{"[0.01, 70]]", "[0.01, 70 kPa]]\n      normalised: true", "layers.varved clay.curves.active.4.stress", "no unit"},
		{"steps: 8", "steps: 2.7", "analysis.steps", "whole number"},
		{"end_bearing: false", "end_bearing: 0", "wall.end_bearing", "true nor false"},
		{"modulus: 15000", "modulus: 15 kN", "layers.fill.modulus", "kN/m²"},
		{"preload: 80", "preload: 400 kN", "struts.S2.preload", "divide by the spacing"},
		{"unit_weight: 17", "unit_weight: 1700 kg/m3", "layers.soft clay.unit_weight", "mass"},
		{"2025-03-31", "03/04/2025", "stages.2.date", "2025-04-03 or 2025-03-04"},
		{"model: tresca", "model: treska", "layers.soft clay.model", `did you mean "tresca"`},
		{"force: kN", "force: tonne", "units.force", "kN, MN, N, kip or lb"},
		{"version: 1", "version: 2\nsecond_wall: {}", "version", "newer"},
		{"  - name: soft clay\n    thickness: 10\n", "  - name: soft clay\n", "layers.soft clay.thickness", "missing"},
		{"  - name: soft clay\n    thickness: 10\n", "  - thickness: 10\n", "layers.2.name", "missing"},
		{"{name: S1, depth: 1, ", "{name: S1, ", "struts.S1.depth", "missing"},
		{"water: {table: 3, ", "water: {", "water.table", "missing"},

		{"thickness: 10", "thickness: -10", "layers.soft clay.thickness", "above 0"},
		{"poisson: 0.49", "poisson: 0.5", "layers.soft clay.poisson", "below 0.5"},
		{"- excavate: 7", "- excavate: 2.5", "stages.8.excavate", "only goes down"},
		{"- excavate: 4.5", "- excavate: 45", "stages.4.excavate", "rigid base"},
		{"- install: S2", "- install: S22", "stages.5.install", `did you mean "S2"`},
		{"- wait: 30", "- {wait: 30, excavate: 8}", "stages.11", "2 actions"},
		{"henkel: 0.2", "e50: 9000", "layers.soft clay.e50", "nothing would use it"},
		{"henkel: 0.2", "dilation: 0", "layers.soft clay.dilation", "nothing would use it"},

		{"stiffness: 90000", "stiffness: 0", "struts.S2.stiffness", "rigid if omitted"},
		{"capacity: 900", "capacity: 0", "struts.S2.capacity", "0 is not allowed"},
		{"spacing: 5", "spacing: 0.0", "struts.S2.spacing", "0 is not allowed"},
		{"size: 0.5", "size: 0", "mesh.size", "0 is not allowed"},
		{"to: 12", "to: 0", "surcharges.street.to", "0 is not allowed"},
		{"yield_moment: 600", "yield_moment: 0 kNm/m", "wall.yield_moment", "0 is not allowed"},
		{"ratio: 0.67", "ratio: 0", "wall.interface.ratio", "0 is not allowed"},
		{"ratio: 300", "ratio: 0", "layers.soft clay.modulus.ratio", "0 is not allowed"},
		{"yielded_share: 0.01", "yielded_share: 0", "layers.silt.yielded_share", "0 is not allowed"},
		{"permeability: 1.0e-7", "permeability: 0", "layers.silt.permeability", "positive"},
		{"su: 60", "su: 0", "layers.silt.su", "positive"},
		{"top: 20, gradient: 1.2", "top: 0", "layers.soft clay.su", "positive"},
		{"excavate: 4.5", "excavate: 0", "stages.4.excavate", "0 is not allowed"},
		{"wait: 30", "wait: 0", "stages.11.wait", "0 is not allowed"},

		{"    k0: 0.45", "\tk0: 0.45", "", "tab"},
		{"    k0: 0.45", "   k0: 0.45", "", "line up"},
		{"    k0: 0.45", "     k0: 0.45", "", "line the key up"},
		{"moment: 500}", "moment: 500", "", `"{" is not closed`},
		{"title: Café", "title: Pit: Café", "", "in quotes"},
		{"ei: 120000", "ei: *stiff", "", "anchor"},
		{"limits:", "--- \nlimits:", "", "second document"},
	} {
		t.Run(c.new, func(t *testing.T) {
			line := lineOf(everything(t), c.old)
			faults := faultsOf(t, everything(t, c.old, c.new))
			if f := faults[0]; len(faults) != 1 || f.File != "pit.yaml" || f.Line != line || f.Path != c.path || !strings.Contains(f.Message, c.says) {
				t.Errorf("got:\n%v\nwant only pit.yaml:%d: %s: …%s…", faults, line, c.path, c.says)
			}
		})
	}
}

// Zero is a value for these keys, so only the reader can tell that they are missing.
func TestALawsOwnKeysMustBeStated(t *testing.T) {
	for _, key := range []string{"m: 0.55", "friction: 32", "poisson: 0.3"} {
		faults := faultsOf(t, everything(t, "    "+key+"\n", ""))
		if name, _, _ := strings.Cut(key, ":"); len(faults) != 1 || !strings.HasSuffix(faults[0].Path, "."+name) {
			t.Errorf("without %s: %v", key, faults)
		}
	}
}

func TestAllFaultsComeAtOnceInOrder(t *testing.T) {
	source := everything(t, "poisson: 0.3", "poisson: 0.5", "thickness: 10", "thicknes: 10", "ei: 120000", "ei:", "depth: 4,", "depth: 5,", "growth: 1.2", "size: 1")
	var got []string
	for _, f := range faultsOf(t, source) {
		got = append(got, f.Path)
	}
	if want := "layers.fill.poisson|layers.soft clay.thicknes|wall.ei|stages.5.install|mesh.size"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASlipOfUnitsIsNamedBesideTheFaultThatItCauses(t *testing.T) {
	faults := faultsOf(t, `{version: 1, units: {length: m, force: kN}, excavation: {width: 10}, stages: [excavate: 2], layers:
  [{name: clay, thickness: 16, unit_weight: 110, k0: 0.6, model: tresca, modulus: 20000, poisson: 0.49, su: 45}]}`)
	if all := faults.Error(); !strings.Contains(all, "k0: 0.6 puts") || !strings.Contains(all, "unit_weight: warning: 110 kN/m³ is unusual") {
		t.Error(all)
	}
}

// Whichever number is spoilt, nothing else is blamed for it.
func TestNoSpoiltNumberIsEchoed(t *testing.T) {
	spoilEach(t, everything(t), `: (-?\d[\d.e+-]*)[,}\s]`)
	spoilEach(t, hillside(t), `[ \[](-?\d[\d.e+-]*)`)
	spoilEach(t, changed(t, "testdata/slope.yaml"), `[ \[](-?\d[\d.e+-]*)`)
}

func spoilEach(t *testing.T, source, number string) {
	t.Helper()
	for _, at := range regexp.MustCompile(number).FindAllStringSubmatchIndex(source, -1) {
		for _, spoilt := range []string{"x", "-1e31"} {
			faults := faultsOf(t, source[:at[2]]+spoilt+source[at[3]:])
			if line := 1 + strings.Count(source[:at[2]], "\n"); len(faults) != 1 || faults[0].Line != line {
				t.Errorf("%s on line %d gives:\n%v", spoilt, line, faults)
			}
		}
	}
}

func TestFilesPastALimitAreRefusedInLittleMemory(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for _, c := range []struct{ source, says string }{
		{"", "empty"},
		{"title: x", "pit.yaml:1: layers: the key is missing"},
		{"just some words", "not a scenario"},
		{"PK\x03\x04", "workbook"},
		{strings.Repeat("#", maxBytes+1), "limit of 512 kB"},
		{bomb, "limit of 100000 values"},
		{"wall: &w {<<: *w}", "holds itself"},
		{"title: " + strings.Repeat("[", 100) + strings.Repeat("]", 100), "limit of 32 deep"},
		{"title: " + strings.Repeat("[", 200_000), "limit of 32 deep"},
		{everything(t, "  - wait: 30\n", strings.Repeat("  - wait: 30\n", 1000)), "limit is 1000"},
		{everything(t, "  - wait: 30\n", strings.Repeat("  - install: nothing\n", 900)), "there are more"},
		{"layers: [" + strings.Repeat("{}, ", 9000) + "]", "there are more"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		faults := faultsOf(t, c.source)
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) >> 20; !strings.Contains(faults.Error(), c.says) || used > 100 {
			t.Errorf("want %q in under 100 MB, got %d MB and:\n%.300v", c.says, used, faults)
		}
	}
}
