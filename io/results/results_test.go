package results_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/internal/runtest"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

func encode(t *testing.T, f *results.File) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := results.Write(&b, f); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestResultsComeBackExactly(t *testing.T) {
	_, f := runtest.Pit(t, "The title", `"1,\n-2 <b>"`)
	written := encode(t, f)
	var folded, plain any
	standard, _ := json.Marshal(f)
	if json.Unmarshal(written, &folded) != nil || json.Unmarshal(standard, &plain) != nil || !reflect.DeepEqual(folded, plain) {
		t.Fatal("folding the lists changed the document")
	}
	read, err := results.Read(bytes.NewReader(written))
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(encode(t, read), written) || read.Scenario != f.Scenario || !slices.Equal(read.Stages[4].Wall.Moment, f.Stages[4].Wall.Moment) {
		t.Error("the results changed on the way back")
	}
}

func TestWhatIsNotAResultIsRefused(t *testing.T) {
	const least = `{"version": 1, "status": "complete"}`
	for content, want := range map[string]string{
		"": "not a whole", least[:20]: "not a whole", "[]": "not a whole", "{}": "no version", "null": "no version",
		least + least: "one run", strings.Replace(least, "1", "2", 1): "version 2",
	} {
		if _, err := results.Read(strings.NewReader(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

func tables(t *testing.T, f *results.File) map[string][][]string {
	t.Helper()
	all := map[string][][]string{}
	for _, table := range results.Tables(f) {
		var b bytes.Buffer
		err := table.Write(&b)
		if err == nil {
			all[table.Name], err = csv.NewReader(&b).ReadAll()
		}
		if err != nil {
			t.Fatalf("%s: %v", table.Name, err)
		}
	}
	return all
}

func TestTablesHoldTheResults(t *testing.T) {
	_, f := runtest.Pit(t)
	all, last := tables(t, f), f.Stages[4]
	for _, c := range []struct {
		file, column string
		back         int // rows from the end
		want         float64
	}{
		{"stages.csv", "max_wall_deflection (m)", 0, last.MaxWallDeflection},
		{"stages.csv", "max_moment (kN*m/m)", 2, f.Stages[2].MaxMoment},
		{"wall.csv", "shear (kN/m)", 3, last.Wall.Shear[len(last.Wall.Shear)-4]},
		{"wall.csv", "pressure_front (kN/m2)", 0, last.Wall.PressureFront[len(last.Wall.Shear)-1]},
		{"surface.csv", "total_settlement (m)", len(last.Surface.Distance) - 1, last.Consolidation.Total[0]},
		{"supports.csv", "force (kN)", 1, 5 * last.Struts[0].Load},
		{"seepage.csv", "inflow (m3/s/m)", 0, *last.Seepage.Inflow},
	} {
		rows := all[c.file]
		got, err := strconv.ParseFloat(rows[len(rows)-1-c.back][slices.Index(rows[0], c.column)], 64)
		if err != nil || c.want == 0 || math.Abs(got/c.want-1) > 1e-9 {
			t.Errorf("%s, %s: got %v, want %v", c.file, c.column, got, c.want)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	_, f := runtest.Pit(t, runtest.Names(`=1+1,"`)...)
	guarded := 0
	for name, rows := range tables(t, f) {
		for _, cell := range slices.Concat(rows...) {
			if _, err := strconv.ParseFloat(cell, 64); err != nil && strings.IndexAny(cell, "=+-@") == 0 {
				t.Errorf("%s holds %q", name, cell)
			}
			if strings.HasPrefix(cell, `'=1+1,"`) {
				guarded++
			}
		}
	}
	if guarded == 0 {
		t.Error("no name reached a table")
	}
}

func expectSummary(t *testing.T, m *model.Model, f *results.File, phrases ...string) {
	t.Helper()
	var b strings.Builder
	if err := results.WriteSummary(&b, m, f); err != nil {
		t.Fatal(err)
	}
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(b.String()), " "), phrase) {
			t.Errorf("%q is not in\n%s", phrase, b.String())
		}
	}
}

func TestRoundingIsNoLoadOnAToe(t *testing.T) {
	m, f := runtest.Pit(t)
	for load, want := range map[float64]bool{4e-9: false, 4: true} {
		for i := range f.Stages {
			f.Stages[i].Toe.Load = load
		}
		var b strings.Builder
		if err := results.WriteSummary(&b, m, f); err != nil || strings.Contains(b.String(), "toe bears") != want {
			t.Errorf("a load of %g gives %v and\n%s", load, err, &b)
		}
	}
}

func TestTheVerdictClaimsNoMoreThanIsShown(t *testing.T) {
	m, f := runtest.Pit(t)
	last := &f.Stages[4]
	expectSummary(t, m, f, "STANDS AT EVERY STAGE",
		fmt.Sprintf("Wall deflection %.3g mm ± %.0f%% stage 5", 1000*last.MaxWallDeflection, math.Ceil(100**f.MeshError.MaxWallDeflection)),
		"of the limit, 50 mm", "Seepage", "by consolidation")

	f.Stages[0].Wall.Deflection[0] = -0.0501
	last.Safety, last.Seepage.PipingFactor = &staging.Safety{Factor: 1.499, Mechanism: &staging.Mechanism{Description: "heave"}}, new(0.9)
	last.Seepage.ExitInClay = false
	expectSummary(t, m, f, "BUT THE FLOOR MAY PIPE AND A LIMIT IS EXCEEDED", "away from the pit OVER: 101%", "1.49 by strength reduction (stage 5, heave)", "against base heave, by", "0.90 against piping")

	m.Layers[1].Model = model.Linear
	expectSummary(t, m, f, "through blue clay would be missed")
	m.Layers[0].Model = model.Bilinear
	expectSummary(t, m, f, "IN EQUILIBRIUM", "does not show that the pit is stable")

	f.Status, last.Converged, last.Reached, last.MaxMoment = staging.NotConverged, false, 0.999, 1e6
	expectSummary(t, m, f, "NO EQUILIBRIUM FOUND IN STAGE 5", "stalled at 99%", "4 of 5")
	f.Status, f.Stages = staging.Interrupted, f.Stages[:2]
	expectSummary(t, m, f, "INTERRUPTED IN STAGE 3")
	f.Status, f.Stages = staging.NotConverged, nil
	expectSummary(t, m, f, "STOPPED BY AN ERROR IN STAGE 1")
}

func TestTheComparisonPutsEachMethodInItsColumn(t *testing.T) {
	m, f := runtest.Pit(t)
	f.Comparison = []study.Comparison{
		{Stage: 1, Quantity: study.Settlement, Method: "movex", Reason: "too early"},
		{Stage: 2, Quantity: study.Settlement, Method: "movex", Reason: "too early"},
		{Quantity: study.Moment, Method: "other", Reason: "too early"},
		{Stage: 3, Quantity: study.SafetyFactor, Method: "movex", Hand: new(1.5)},
		{Stage: 3, Quantity: study.Settlement, Method: "movex", FiniteElement: new(0.01), Hand: new(0.025), Ratio: new(0.4), Flagged: true},
		{Stage: 3, Quantity: study.Settlement, Method: "other", FiniteElement: new(0.01), Hand: new(0.008), Ratio: new(1.25)},
		{Quantity: study.StrutLoad, Support: "S1", Method: "other", FiniteElement: new(90.0), Hand: new(100.0), Ratio: new(0.9)},
		{Quantity: study.StrutLoad, Support: "S1", Method: "linear_springs", FiniteElement: new(90.0), Hand: new(60.0), Ratio: new(1.5)},
		{Quantity: study.StrutLoad, Support: "A1", Method: "other", FiniteElement: new(1e-9), Hand: new(5.0), Ratio: new(2e-10), Flagged: true},
	}
	expectSummary(t, m, f, "Settlement (mm) elements MOVEX other stage 3 10.0 25.0 (0.40)* 8.00 (1.25) "+
		"Factor of safety MOVEX stage 3 1.50 Largest overall elements linear springs other S1 (kN/m) 90.0 60.0 (1.50) 100 (0.90) A1 (kN/m) 0.000 5.00 (0.00)*",
		"No value from MOVEX at stages 1 and 2 or other: too early.")
}

func TestTheComparisonSaysWhyTheElementsHaveNoValue(t *testing.T) {
	m, f := runtest.Pit(t, runtest.Weak...)
	f.Comparison = []study.Comparison{
		{Stage: 5, Quantity: study.Settlement, Method: "movex", Hand: new(0.025)},
		{Quantity: study.StrutLoad, Support: "S1", Method: "other", Hand: new(100.0)},
	}
	expectSummary(t, m, f, "stage 5 failed 25.0", "S1 (kN/m) not reached 100")
}

func TestTheSummaryIsShort(t *testing.T) {
	m, f := runtest.Pit(t)
	f.Stages[4].Consolidation.CentreHeave = -0.002
	f.Stages[1].Seepage = f.Stages[0].Seepage
	expectSummary(t, m, f, "Heave Moment S1 A1", "Floor rises Floor sinks")
	var b strings.Builder
	if err := results.WriteSummary(&b, m, f); err != nil || strings.Count(b.String(), "install S1") != 1 {
		t.Errorf("a stage that changes nothing is listed again (%v):\n%s", err, b.String())
	}
}

func TestACollapseGivesItsShareAndMechanism(t *testing.T) {
	m, f := runtest.Pit(t, runtest.Weak...)
	last := f.Stages[len(f.Stages)-1]
	if last.Collapse == nil {
		t.Fatalf("the weak pit is %s", f.Status)
	}
	expectSummary(t, m, f, "COLLAPSES IN STAGE 5", fmt.Sprintf("Only %d%%", int(100*last.Reached+1e-9)), last.Collapse.Description)
}

// The manual must name every key of results.json.
func TestEveryFieldIsDocumented(t *testing.T) {
	var manual string
	for _, page := range []string{"results", "water"} {
		text, _ := os.ReadFile("../../docs/" + page + ".md")
		manual += string(text)
	}
	var walk func(reflect.Type, string)
	walk = func(of reflect.Type, path string) {
		for of.Kind() == reflect.Pointer || of.Kind() == reflect.Slice {
			of = of.Elem()
		}
		if of.Kind() != reflect.Struct {
			return
		}
		for field := range of.Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if key == "-" || !field.IsExported() {
				continue
			}
			if !field.Anonymous && !strings.Contains(manual, "`"+key+"`") && !strings.Contains(manual, "`"+key+"[]`") {
				t.Errorf("%s%s is not in docs/results.md", path, key)
			}
			walk(field.Type, strings.TrimPrefix(path+key+".", "."))
		}
	}
	walk(reflect.TypeFor[results.File](), "")
}
