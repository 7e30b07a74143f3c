package sweep

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pit() *model.Model { return must(scenario.ReadFile("testdata/pit.yaml")).Model }

// mixedPlan has runs that stand, collapse and are invalid.
func mixedPlan() *study.Plan {
	return &study.Plan{Variables: []study.Variable{{Path: "layers.clay.su", Values: []float64{-1, 9, 30, 45}}, {Path: "wall.ei", Values: []float64{3e4, 9e4}}}}
}

// fill makes a shard's runs, and returns the outcomes that were not done before.
func fill(t *testing.T, dir string, plan *study.Plan, shard Shard) (made []study.Outcome) {
	t.Helper()
	f := must(Open(dir, pit(), plan, &Options{Shard: shard}))
	defer f.Close()
	if err := study.Sweep(t.Context(), pit(), plan, &study.SweepOptions{Skip: f.Skip, Threads: 1}, func(o study.Outcome) error {
		made = append(made, o)
		return f.Record(o)
	}); err != nil || f.Done != f.Runs {
		t.Fatalf("%d of %d runs, %v", f.Done, f.Runs, err)
	}
	return made
}

func expectSame(t *testing.T, one, other string, names ...string) {
	t.Helper()
	for _, name := range names {
		if !bytes.Equal(must(os.ReadFile(filepath.Join(one, name))), must(os.ReadFile(filepath.Join(other, name)))) {
			t.Errorf("%s differs", name)
		}
	}
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestShardsMergeToTheSameBytes(t *testing.T) {
	whole, a, b, out := t.TempDir(), t.TempDir(), t.TempDir(), filepath.Join(t.TempDir(), "new")
	fill(t, whole, mixedPlan(), Shard{})
	s := must(Merge(whole, []string{whole}, nil))
	if g := s.Groups[0]; g.Invalid != 2 || g.Collapsed != 2 || g.Runs != 8 || len(g.Chances) != 1 {
		t.Errorf("got %+v", g)
	}
	fill(t, a, mixedPlan(), Shard{3, 3})
	fill(t, a, mixedPlan(), Shard{1, 3})
	_, err := Merge(a, []string{a}, nil)
	expectError(t, err, "3 of the 8 runs are not done; finish these shards, or name their folders too: 2/3")
	fill(t, b, mixedPlan(), Shard{2, 3})
	must(Merge(out, []string{b, a, b}, nil))
	expectSame(t, whole, out, "sweep.csv", "summary.json", "report.html")
	if made := fill(t, out, mixedPlan(), Shard{}); len(made) != 0 {
		t.Errorf("the merged folder lacks %d runs", len(made))
	}
}

func TestResumeFromAJournalCutAnywhere(t *testing.T) {
	whole := t.TempDir()
	fill(t, whole, mixedPlan(), Shard{})
	must(Merge(whole, []string{whole}, nil))
	name := filepath.Join("runs", "shard-1-of-1.jsonl")
	journal := must(os.ReadFile(filepath.Join(whole, name)))
	for _, length := range []int{0, 17, bytes.IndexByte(journal, '\n'), len(journal) / 2, len(journal) - 1} {
		dir := t.TempDir()
		must(Open(dir, pit(), mixedPlan(), nil)).Close()
		must(0, os.WriteFile(filepath.Join(dir, name), journal[:length], 0o666))
		if made, want := fill(t, dir, mixedPlan(), Shard{}), 8-bytes.Count(journal[:length], []byte("\n")); len(made) != want {
			t.Errorf("cut at %d: made %d runs, want %d", length, len(made), want)
		}
		expectSame(t, whole, dir, name)
	}
	must(0, os.WriteFile(filepath.Join(whole, name), append([]byte("\x00"), journal...), 0o666))
	if made := fill(t, whole, mixedPlan(), Shard{}); len(made) != 1 || len(must(Merge(whole, []string{whole}, nil)).Warnings) != 1 {
		t.Errorf("after a damaged line, %d runs were made", len(made))
	}
}

func TestFolderRefusesWhatWouldMix(t *testing.T) {
	dir := t.TempDir()
	held := must(Open(dir, pit(), mixedPlan(), &Options{Shard: Shard{1, 2}}))
	changed, plan := pit(), mixedPlan()
	changed.Wall.EA++
	plan.Variables[1].Values[0]++
	_, err := Open(dir, changed, mixedPlan(), nil)
	expectError(t, err, "changed scenario")
	_, err = Open(dir, pit(), plan, nil)
	expectError(t, err, "other paths, values")
	for _, shard := range []Shard{{1, 2}, {}, {2, 3}} {
		_, err = Open(dir, pit(), mixedPlan(), &Options{Shard: shard})
		expectError(t, err, "another process is working on shard 1/2")
	}
	must(Open(dir, pit(), mixedPlan(), &Options{Shard: Shard{2, 2}})).Close()
	held.Close()
	must(Open(dir, pit(), mixedPlan(), nil)).Close()

	other := t.TempDir()
	must(Open(other, changed, mixedPlan(), nil)).Close()
	_, err = Merge(dir, []string{dir, other}, nil)
	expectError(t, err, "changed scenario")
	must(0, os.WriteFile(filepath.Join(other, manifestName), []byte(`{"version": 2, "plan": 7}`), 0o666))
	_, err = Merge(other, []string{other}, nil)
	expectError(t, err, "use a newer brace")
	must(0, os.Remove(filepath.Join(dir, manifestName)))
	_, err = Open(dir, changed, mixedPlan(), nil)
	expectError(t, err, "holds runs but no sweep.json")
}

// The fixture is our own output, so this guards the format and the sampler
// against change, and says nothing of accuracy.
func TestVersion1FolderStillWorks(t *testing.T) {
	const fixture = "testdata/version1"
	dir := t.TempDir()
	must(Merge(dir, []string{fixture}, nil))
	rowsIn := func(dir string) [][]string {
		return must(csv.NewReader(bytes.NewReader(must(os.ReadFile(filepath.Join(dir, "sweep.csv"))))).ReadAll())
	}
	// New columns may follow the released ones.
	if !slices.EqualFunc(rowsIn(fixture), rowsIn(dir), func(old, row []string) bool { return slices.Equal(old, row[:min(len(old), len(row))]) }) {
		t.Errorf("the table is now %q", rowsIn(dir))
	}

	plan := must(readManifest(fixture)).Plan
	must(0, os.Remove(filepath.Join(dir, "runs", "merged.jsonl")))
	made := fill(t, dir, plan, Shard{})
	for stored := range must(readJournals(plan, fixture)).outcomes {
		if !slices.Equal(made[stored.Run-1].Inputs, stored.Inputs) {
			t.Errorf("run %d drew %v, and now draws %v", stored.Run, stored.Inputs, made[stored.Run-1].Inputs)
		}
	}
}

func TestCases(t *testing.T) {
	got, _, err := parseCases("c", []byte("Options for the wall\n\nCase;struts.S1.depth (cm);stages.1.excavate;layers.clay.modulus;Notes\nhigh;50;1,5;30 MPa;as tendered\nlow;200;;25000\n"), pit())
	want := study.Cases{Paths: []string{"struts.S1.depth", "stages.1.excavate", "layers.clay.modulus"},
		Values: [][]float64{{0.5, 1.5, 30000}, {2, 2, 25000}}, Names: []string{"high", "low"}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	for content, want := range map[string]string{
		"wall.ei,wall.e\n1,2": "c row 1: wall.e", "wall.ei\n": "rows of cases", "wall.ei\n1\n2 m": "c row 3: wall.ei",
		"wall.ei,wall.ea\n1,500,3": "3 cells under 2 headings", "case,wall.ei\ntotal stress,1\nTotal:,1": `c row 3: "Total:" looks like a sum`,
	} {
		_, _, err := parseCases("c", []byte(content), pit())
		expectError(t, err, want)
	}
}

func TestReadCasesReadsAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "cases.csv")
	must(0, os.WriteFile(path, []byte("wall.ei\n3e4\n"), 0o600))
	if got, err := ReadCases(path, pit()); err != nil || !reflect.DeepEqual(got.Values, [][]float64{{3e4}}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestCasesNameWhatTheyLeaveOut(t *testing.T) {
	// The first sheet is a note. Rows 3 to 7 of the second are "a" with stray words,
	// a hidden case, "# to be checked", "#2" with a value, and "base" with none.
	got, warnings, err := parseCases("c", must(os.ReadFile("testdata/cases.xlsx")), pit())
	if err != nil || !slices.Equal(got.Names, []string{"a", "#2", "base"}) {
		t.Fatalf("got %+v, %v", got, err)
	}
	for _, phrase := range []string{"c[Sheet1] has no table", "row 3: the words", "row 4: hidden", "row 5: taken for a remark", "row 7: it has a name and no values"} {
		if !strings.Contains(strings.Join(warnings, "\n"), phrase) {
			t.Errorf("%q is not in %q", phrase, warnings)
		}
	}
}

func TestASweepBegunBeforeACorrectionSaysSo(t *testing.T) {
	old, fresh := t.TempDir(), t.TempDir()
	plan := &study.Plan{Variables: []study.Variable{{Path: "wall.ei", Values: []float64{3e4, 9e4}}}}
	fill(t, old, plan, Shard{1, 2})
	fill(t, fresh, plan, Shard{2, 2})
	path := filepath.Join(old, manifestName)
	must(0, os.WriteFile(path, regexp.MustCompile(`"numbers": \d+,`).ReplaceAll(must(os.ReadFile(path)), nil), 0o666))
	says := func(dir string) bool {
		f := must(Open(dir, pit(), plan, nil))
		defer f.Close()
		return strings.Contains(strings.Join(f.Warnings, ""), "since been corrected")
	}
	if !says(old) || says(fresh) {
		t.Error("only the old folder must warn")
	}
	if s := must(Merge(fresh, []string{fresh, old}, nil)); len(s.Warnings) != 1 || !says(fresh) {
		t.Errorf("old runs were merged with the warnings %q, or lost their mark", s.Warnings)
	}
	_, err := Open(old, pit(), mixedPlan(), nil)
	if expectError(t, err, "another folder"); strings.Contains(err.Error(), "delete") {
		t.Errorf("the folder may be the user's own, and the advice is: %v", err)
	}
}

func TestAShardIsHeldWhereLocksFail(t *testing.T) {
	defer func() { lockShard = tryLock }()
	lockShard = func(*os.File) error { return errors.ErrUnsupported }
	dir := t.TempDir()
	first := must(Open(dir, pit(), mixedPlan(), nil))
	_, err := Open(dir, pit(), mixedPlan(), nil)
	expectError(t, err, "another process is working")
	first.Close()
	must(Open(dir, pit(), mixedPlan(), nil)).Close()
}

func FuzzCases(f *testing.F) {
	f.Add("case,wall.ei (kN*m),layers.clay.su\na,1e5,30 kPa\nb,,")
	m := pit()
	f.Fuzz(func(t *testing.T, content string) {
		if cases, _, err := parseCases("c", []byte(content), m); err == nil {
			if err := (&study.Plan{Cases: cases}).Check(m); err != nil && strings.Contains(err.Error(), "the cases need") {
				t.Error(err)
			}
		}
	})
}

func FuzzFolder(f *testing.F) {
	var manifest bytes.Buffer
	must(0, json.Compact(&manifest, must(os.ReadFile("testdata/version1/sweep.json"))))
	const outputs = `,"inputs":[2],"status":"complete","outputs":[{"name":"max_moment","value":3}]}` + "\n"
	f.Add(manifest.Bytes(), []byte(`{"run":1`+outputs+`{"run":2`+outputs+`{"run":3`+outputs+`{"run":4`+outputs))
	dir := f.TempDir()
	must(0, os.Mkdir(filepath.Join(dir, "runs"), 0o777))
	f.Fuzz(func(t *testing.T, manifest, journal []byte) {
		must(0, os.WriteFile(filepath.Join(dir, manifestName), manifest, 0o666))
		must(0, os.WriteFile(filepath.Join(dir, "runs", "a.jsonl"), journal, 0o666))
		if s, x, err := summarise([]string{dir}, nil); err == nil {
			if err := s.writeTable(io.Discard, x); err != nil || s.writeReport(io.Discard) != nil || s.String() == "" {
				t.Error("a folder that was accepted cannot be written:", err)
			}
		}
	})
}

func TestCaseNamesStayTextInTheTable(t *testing.T) {
	names := []string{"=1+1", " =1+1", "\t@SUM(A1)"}
	dir, plan := t.TempDir(), &study.Plan{Cases: study.Cases{Paths: []string{"wall.ei"}, Values: [][]float64{{3e4}, {6e4}, {9e4}}, Names: names}}
	fill(t, dir, plan, Shard{})
	must(Merge(dir, []string{dir}, nil))
	rows := must(csv.NewReader(bytes.NewReader(must(os.ReadFile(filepath.Join(dir, "sweep.csv"))))).ReadAll())
	for i, name := range names {
		if cell := rows[i+1][1]; !strings.HasPrefix(cell, "'") {
			t.Errorf("case %q is written as %q", name, cell)
		}
	}
}
