package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/cmd/internal/budget"
	"github.com/brace-fem/brace/cmd/internal/paths"
	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/internal/memory"
	"github.com/brace-fem/brace/io/readings"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/io/sections"
	"github.com/brace-fem/brace/io/soiltest"
	"github.com/brace-fem/brace/io/sweep"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// The files under testdata are invented, in the shapes that users bring.

func scenarioAt(t *testing.T, path string) *model.Model {
	t.Helper()
	file, err := scenario.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return file.Model
}

// placedIn reads files into the pit that is in the current folder.
func placedIn(t *testing.T, fill []string, patterns ...string) *readings.Placement {
	t.Helper()
	set, err := readings.ReadFiles(paths.Expand(patterns), &readings.Options{Layout: &readings.Layout{Fill: fill}})
	if err != nil {
		t.Fatal(err)
	}
	return set.Place(scenarioAt(t, "pit.yaml"))
}

func expectValues(t *testing.T, name string, got, want []float64, tolerance float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance }) {
		t.Errorf("%s: got %v, want %v", name, got, want)
	}
}

func TestSurveysAsTheirMakersWriteThem(t *testing.T) {
	t.Chdir("testdata/surveys")
	for _, c := range []struct {
		files string
		fill  []string
		depth float64
		mm    []float64 // at that depth, by stage
	}{
		{files: "screen/*", mm: []float64{0}}, {files: "screen-foot/*", mm: []float64{0}},
		{files: "same-day/*", mm: []float64{4}}, {files: "renamed/*", mm: []float64{4, 8}},
		{files: "dux/*", mm: []float64{4}}, {files: "sisgeo/*", mm: []float64{4}},
		{files: "gkn/*", mm: []float64{4}}, {files: "banner/*", mm: []float64{4}},
		{files: "gkn/*.gkn", fill: []string{"constant=20000"}, mm: []float64{4}},
		{files: "wide.csv", depth: 0.5, mm: []float64{4, 8}},
		{files: "toa5.dat", fill: []string{"gauge=1 m"}, mm: []float64{2}},
	} {
		var got []float64
		for _, r := range placedIn(t, c.fill, c.files).Readings {
			if r.Depth == c.depth {
				got = append(got, 1000*r.Value)
			}
		}
		expectValues(t, c.files, got, c.mm, 1e-6)
	}
	// The last survey is later than the last stage's own, so only the listing has it.
	if got := brace(t, "readings", "renamed").expect(t, exitDone, "12.0  mm", "one casing"); strings.Count(got.stdout, "deflection") != 1 {
		t.Errorf("got:\n%s", got.stdout)
	}
	brace(t, "readings", "toa5.dat").expect(t, exitInput, "Tilt_A (2 in SIN_Angle)", "gauge=")
	brace(t, "readings", "gkn/0.gkn").expect(t, exitInput, "--fill constant=")
	if got := placedIn(t, nil, "whd.ags", "whd-instruments.csv").Readings; len(got) != 1 || got[0].Value != 2.5 || got[0].Depth != 9 {
		t.Errorf("a head of 6.5 m over a tip at 9 m gives %+v", got)
	}
}

func TestReadingsAsTheirSheetsShowThem(t *testing.T) {
	t.Chdir("testdata/tables")
	for files, want := range map[string][]float64{
		"readings-hash.csv":                        {0.012, 0.013, 0.009},
		"readings-na-stage.xlsx":                   {0.012},
		"readings-merged-unit.xlsx":                {640, 210, 660},
		"readings-merged.xlsx":                     {0.02286, 0.0127, 0.00508},
		"readings-comma-note-1000x.csv":            {640.5},
		"readings-semicolon-note.csv":              {0.012, 0.013, 0.011},
		"lev-comma-remark.ags lev-instruments.csv": {0.01},
		"lev-two-depths.ags lev-instruments.csv":   {0.01, 0.008},
		"lev-deep-magnet.ags lev-instruments.csv":  {0.01, -0.003},
	} {
		var got []float64
		for _, r := range placedIn(t, nil, strings.Fields(files)...).Readings {
			if got = append(got, r.Value); files == "readings-merged.xlsx" && (r.Datum != 14 || r.Baseline != 1) {
				t.Errorf("the merged datum and baseline are lost from %+v", r)
			}
		}
		expectValues(t, files, got, want, 1e-9)
	}
	brace(t, "readings", "readings-na-stage.xlsx").expect(t, exitDone, "row 3: the stage is #N/A", "row 4: the stage is #REF!")

	out := t.TempDir()
	written := filepath.Join(out, "readings.csv")
	brace(t, "readings", "readings-formula-strut.csv", "--scenario", "pit-plus-strut.yaml", "--out", out).expect(t, exitDone)
	if table := string(studyFile(t, written)); !strings.Contains(table, ",'=A1+1,") {
		t.Errorf("the table is:\n%s", table)
	}
	brace(t, "readings", written, "--scenario", "pit-plus-strut.yaml").expect(t, exitDone, "1 of the 1 readings are placed")
}

func TestChainsAndMagnetsAreComputedWhereTheyAre(t *testing.T) {
	t.Chdir("testdata/tables")
	var run study.Result
	got := brace(t, "run", "pit.yaml", "--json", "--no-mesh-check", "--readings", "ipi-*", "--readings", "lev-deep-magnet.ags", "--readings", "lev-instruments.csv")
	if err := json.Unmarshal([]byte(got.expect(t, exitDone).stdout), &run); err != nil || len(run.Readings.Residuals) != 5 {
		t.Fatalf("got %+v, %v", run.Readings, err)
	}
	chain, surface, magnet := run.Readings.Residuals[:3], run.Readings.Residuals[3], run.Readings.Residuals[4]
	for i, mm := range []float64{6.4, 12.3, 5.3} {
		if r := chain[i]; r.Datum != 14 || math.Abs(1000*r.Computed/mm-1) > 0.05 {
			t.Errorf("want %g mm from a datum of 14 m, got %+v", mm, r)
		}
	}
	if magnet.Depth != 12 || magnet.Distance != 4 || magnet.Computed == surface.Computed {
		t.Errorf("the magnet is %+v, and the surface %+v", magnet, surface)
	}
}

func TestCasesAsTheirSheetsShowThem(t *testing.T) {
	t.Chdir("testdata/tables")
	m := scenarioAt(t, "yaml12-directive.yaml")
	for file, want := range map[string][]float64{
		"cases-hash.csv": {120000, 240000, 480000}, "cases-merged.xlsx": {540000, 540000, 540000}, "cases-percent.xlsx": {0.5, 0.2},
		"cases-semicolon-note.csv": {1e5, 2e5}, "cases-offset.xlsx": {54000, 128000.5, 250000},
	} {
		cases, warnings, err := sweep.ReadCaseTable(file, m)
		if err != nil || len(warnings) > 0 {
			t.Fatalf("%s: %q, %v", file, warnings, err)
		}
		var got []float64
		for _, values := range cases.Values {
			got = append(got, values[0])
		}
		expectValues(t, file, got, want, 1e-12)
	}
	brace(t, "sweep", "pit.yaml", "--cases", "cases-formula-uncached.xlsx").expect(t, exitInput, `row 2: wall.ei: the formula "=3e7*B2^3/12" has no saved value`)
}

func TestSectionsAndLaboratoryPointsAsTheyArePublished(t *testing.T) {
	t.Chdir("testdata/tables")
	catalogue, err := sections.ReadFile("aisc-layout.csv")
	if err != nil {
		t.Fatal(err)
	}
	m := scenarioAt(t, "pit.yaml")
	m.Design.StrutLength = 8
	design, err := study.Design(m, catalogue)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"W14X101", "Pipe19T"} {
		if choices := design.Empirical.Sizing.Levels[0].Strut.Choices; !slices.ContainsFunc(choices, func(c clayex.Choice) bool { return c.Name == name }) {
			t.Errorf("%s is not among %v", name, choices)
		}
	}
	for file, phrase := range map[string]string{"lab-owner.csv": "taken as triaxial,", "lab-negative.csv": "signs are turned"} {
		points, warnings, err := soiltest.ReadTable(file, scenarioAt(t, "lab.yaml").Units, nil)
		found := slices.ContainsFunc(points, func(p soiltest.Point) bool {
			return p.Test == study.Triaxial && p.Pressure == 100 && p.Strain == 0.02 && p.Stress == 220
		})
		if err != nil || !found || !strings.Contains(strings.Join(warnings, ""), phrase) {
			t.Errorf("%s: got %+v, %q, %v", file, points, warnings, err)
		}
	}
}

func TestARunThatCannotFitIsRefusedBeforeItStarts(t *testing.T) {
	defer func() { budget.FreeMemory = memory.Free }()
	t.Setenv("GOMEMLIMIT", "off") // or the tests' own collector would be held to it
	budget.FreeMemory = func() memory.Room { return memory.Room{Bytes: 1.4e9, Cause: "left under ulimit -v"} }
	t.Chdir("testdata/tables")
	out := filepath.Join(t.TempDir(), "out")
	for _, args := range [][]string{{"run"}, {"sweep", "--vary", "wall.ei=1e5,2e5"}, {"fit", "--vary", "wall.ei=1e5:2e5", "--readings", "readings-hash.csv"}} {
		brace(t, append(args, "many-elements.yaml", "--out", out)...).expect(t, exitInput, "GB of memory, and only 1.4 GB is left under ulimit -v", "mesh.size")
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("a folder was made")
	}
	if runs, err := budget.RunsThatFit(scenarioAt(t, "many-stages.yaml"), 64, false); err != nil || runs < 1 || runs > 4 {
		t.Errorf("%d runs of 300 MB fit in 1.4 GB, %v", runs, err)
	}
	refining := scenarioAt(t, "pit.yaml")
	refining.Mesh.Accuracy = 0.02
	if runs, err := budget.RunsThatFit(refining, 64, false); err != nil || runs != 1 {
		t.Errorf("%d runs that may refine fit in 1.4 GB, %v", runs, err)
	}
	budget.FreeMemory = func() memory.Room { return memory.Room{Bytes: 0.5e9, Cause: "free"} }
	if _, err := budget.RunsThatFit(refining, 1, false); err == nil || !strings.Contains(err.Error(), "mesh.accuracy") {
		t.Errorf("a run that may refine beyond 0.5 GB gives %v", err)
	}
}

func TestTheCommandsShowTubesAndLaboratoryWarnings(t *testing.T) {
	t.Chdir("testdata/tables")
	brace(t, "design", "pit.yaml", "--sections", "aisc-layout.csv").expect(t, exitDone, "Pipe19T", "W14X101")
	test := []string{"soiltest", "lab.yaml", "--json", "--steps", "5", "--lab"}
	brace(t, append(test, "lab-negative.csv")...).expect(t, exitDone, "signs are turned")
	brace(t, append(test, tempFile(t, "bare.txt", "0\t0\n1\t90\n"), "--column", "strain (%)=1", "--column", "stress=2", "--fill", "test=cd")...).expect(t, exitDone)
}

func TestAFitTakesASettlementAtDepth(t *testing.T) {
	t.Chdir("testdata/tables")
	brace(t, "fit", "pit.yaml", "--json", "--skip-mesh-check", "--vary", "layers.1.modulus=5000:50000", "--readings", "lev-deep-magnet.ags", "--readings", "lev-instruments.csv").
		expect(t, exitDone, `"depth": 12`)
}
