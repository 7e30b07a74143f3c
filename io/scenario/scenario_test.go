package scenario

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/brace-fem/brace/model"
)

func contents(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// everything returns the fullest scenario, with pairs of old and new text swapped.
func everything(t testing.TB, changes ...string) string {
	t.Helper()
	return changed(t, "testdata/everything.yaml", changes...)
}

func changed(t testing.TB, path string, changes ...string) string {
	t.Helper()
	source := contents(t, path)
	for i := 0; i < len(changes); i += 2 {
		if !strings.Contains(source, changes[i]) {
			t.Fatalf("%q is not in the scenario", changes[i])
		}
		source = strings.Replace(source, changes[i], changes[i+1], 1)
	}
	return source
}

func mustParse(t testing.TB, source string) *File {
	t.Helper()
	f, err := Parse("pit.yaml", []byte(source))
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, source)
	}
	return f
}

func faultsOf(t testing.TB, source string) Faults {
	t.Helper()
	_, err := Parse("pit.yaml", []byte(source))
	faults, ok := errors.AsType[Faults](err)
	if !ok {
		t.Fatalf("got %v, want faults", err)
	}
	return faults
}

func samples(t testing.TB) []string {
	paths, _ := filepath.Glob("testdata/*.yaml")
	if len(paths) == 0 {
		t.Fatal("no samples")
	}
	return paths
}

func TestSoundFilesDrawNoWarning(t *testing.T) {
	for _, path := range samples(t) {
		f, err := ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if len(f.Warnings) > 0 || len(f.Hash) != 64 {
			t.Errorf("%s: warnings %v, hash %q", path, f.Warnings, f.Hash)
		}
	}
}

func TestValuesReachTheModel(t *testing.T) {
	m := mustParse(t, everything(t)).Model
	for i, pair := range [][2]any{
		{m.Layers[0].Modulus, model.Profile{Top: 15000}},
		{m.Layers[0].Permeability, model.Permeability{Horizontal: 1e-5, Vertical: 1e-5}},
		{m.Layers[0].TensionCutoff, new(0.0)},
		{m.Layers[1].Su, model.Profile{Top: 20, Gradient: 1.2}},
		{m.Layers[3].Curves.Passive[1:], []model.CurvePoint{{Strain: 0.005, Stress: 60}, {Strain: 0.01, Stress: 90}}},
		{m.Wall.EndBearing, new(false)},
		{m.Struts[0], model.Strut{Name: "S1", Depth: 1, Crush: 0.5}},
		{m.Stages[9], model.Stage{Remove: "S1", Safety: true, Date: "2025-06-13"}},
		{m.Analysis.Degree, new(4)},
	} {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("value %d is %v, want %v", i, pair[0], pair[1])
		}
	}
}

func TestOtherSpellingsGiveTheSameModel(t *testing.T) {
	plain := everything(t)
	saved := func(e encoding.Encoding) string {
		s, err := e.NewEncoder().String(strings.ReplaceAll(plain, "\n", "\r\n"))
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	units := "units: {length: m, force: kN}\n"
	want := mustParse(t, plain).Model
	for name, source := range map[string]string{
		"byte-order mark": saved(unicode.UTF8BOM),
		"UTF-16":          saved(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"bare UTF-16":     saved(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":    saved(charmap.Windows1252),
		"old Mac":         strings.ReplaceAll(plain, "\n", "\r"),
		"no-break spaces": strings.ReplaceAll(plain, " ", "\u00a0"),
		"document marks":  "---\n" + plain + "---\n",
		"capital keys":    regexp.MustCompile(`\w+:`).ReplaceAllStringFunc(plain, strings.ToUpper),
		"capital words":   everything(t, "mohr-coulomb", "Mohr Coulomb", "m, force: kN", "Metres, force: KN", "install: S1", "install: s1", "false", "No"),
		"own units": everything(t, "15000", "15 MPa", "1.0e-5", "1e-3 cm/s", "ei: 120000", "ei: 120 MNm2/m", "0.05, moment: 500", "50mm, moment: 0.5 MN·m/m",
			"friction: 32", "friction: 32°", "wait: 30", "wait: 720 h", "[0.002, 30]", "[0.2%, 0.03 MPa]"),
		"units last":  everything(t, units, "", "15000", "15 MPa") + units,
		"not octal":   everything(t, "thickness: 10", "thickness: 010"),
		"local marks": everything(t, "k0: 0.45", "k0: 0,45", "ei: 120000", "ei: 120 000", "su: 60", `su: "60"`, "2025-03-31", "31/03/2025"),
		"aliases": everything(t, "  - name: silt\n", "  - &silt\n    name: silt\n", "{name: S1, depth: 1,", "{<<: [{depth: 1}, {depth: 9, name: S9}], name: S1,",
			"e50: 30000", "e50: &e 30000", "eoed: 30000", "eoed: *e"),
	} {
		if got := mustParse(t, source); !reflect.DeepEqual(got.Model, want) || got.Warnings != nil {
			t.Errorf("%s gives another model, or warnings: %v", name, got.Warnings)
		}
	}
}

func TestAnotherCodePageDrawsAWarning(t *testing.T) {
	source, _ := charmap.Windows1251.NewEncoder().String(everything(t, "Café on the 2° slope", "Котлован"))
	if got := mustParse(t, source).Warnings; len(got) != 1 || got[0].Line != lineOf(source, "title") {
		t.Errorf("got %v, want one warning on the title", got)
	}
}

func TestZeroIsKeptWhereItIsAValue(t *testing.T) {
	m := mustParse(t, everything(t, "degree: 4", "degree: 0", "m: 0.55", "m: 0", "friction: 32", "friction: 0",
		"cohesion: 2", "cohesion: 30", "dilation: 2", "dilation: 0")).Model.Resolved()
	if *m.Analysis.Degree != 0 || m.Layers[4].M != 0 || m.Layers[0].Friction != 0 {
		t.Errorf("a zero became %v, %v or %v", *m.Analysis.Degree, m.Layers[4].M, m.Layers[0].Friction)
	}
	roundTrip(t, m)
}

func TestLocateGivesLaterFaultsTheirLines(t *testing.T) {
	source := everything(t)
	f := mustParse(t, source)
	err := f.Locate(model.Faults{{Path: "mesh.size", Message: "too fine"}, {Path: "layers.sand 2.1.ocr", Message: "left out"}})
	want := Faults{
		{"pit.yaml", lineOf(source, "name: sand 2.1"), "layers.sand 2.1.ocr", "left out"},
		{"pit.yaml", lineOf(source, "mesh:"), "mesh.size", "too fine"},
	}
	if !reflect.DeepEqual(err, want) {
		t.Errorf("got %v, want %v", err, want)
	}
	if _, ok := errors.AsType[model.Faults](err); !ok {
		t.Error("located faults are no longer model faults")
	}
	if !errors.Is(f.Locate(os.ErrClosed), os.ErrClosed) || f.Locate(nil) != nil {
		t.Error("another error was changed")
	}
}

func lineOf(source, mark string) int {
	before, _, _ := strings.Cut(source, mark)
	return 1 + strings.Count(before, "\n")
}
