package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
)

var writeFixtures = flag.Bool("write-fixtures", false, "write the stored files that the newest version lacks")

// sweepArguments make the stored sweep, and resume it.
var sweepArguments = []string{"sweep", "elastic.yaml", "--vary", "wall.ei=60,240", "--vary", "layers.clay.modulus=lognormal:20:4", "--samples", "2", "--seed", "7"}

func glob(pattern ...string) []string { return must(filepath.Glob(filepath.Join(pattern...))) }

// eachVersion visits the folder of every format that was ever released.
func eachVersion(t *testing.T, test func(t *testing.T, folder string)) {
	for version := 1; version <= model.Version; version++ {
		name := fmt.Sprint("version", version)
		if len(glob("testdata", name, "*.yaml")) == 0 {
			t.Fatalf("testdata/%s has no scenarios; see docs/development.md", name)
		}
		t.Run(name, func(t *testing.T) { test(t, filepath.Join("testdata", name)) })
	}
}

func eachScenario(t *testing.T, test func(t *testing.T, path string)) {
	eachVersion(t, func(t *testing.T, folder string) {
		for _, path := range glob(folder, "*.yaml") {
			t.Run(filepath.Base(path), func(t *testing.T) { test(t, path) })
		}
	})
}

// stored returns the path of what an earlier brace wrote. With -write-fixtures it
// has the present one write what is missing, but never what is there.
func stored(t *testing.T, folder, name string, write func(path string)) string {
	path := must(filepath.Abs(filepath.Join(folder, "stored", name)))
	if _, err := os.Stat(path); err == nil {
		return path
	}
	if filepath.Base(folder) != fmt.Sprint("version", model.Version) {
		t.Fatalf("%s is missing, and only the brace of that version can write it; restore it from git", path)
	}
	if !*writeFixtures {
		t.Fatalf("%s is missing; if it is new, run\n  go test ./tools/release -write-fixtures", path)
	}
	must(0, os.MkdirAll(filepath.Dir(path), 0o777))
	write(path)
	return path
}

// run analyses a scenario, with the readings that are named after it, if any.
func run(t *testing.T, path string) []byte {
	folder, args := filepath.Dir(path), []string{"run", filepath.Base(path), "--json"}
	for _, readings := range glob(strings.TrimSuffix(path, ".yaml") + ".csv") {
		args = append(args, "--readings", filepath.Base(readings))
	}
	output, _ := brace(t, folder, args...)
	return output
}

func storedResults(t *testing.T, path string) []byte {
	name := strings.TrimSuffix(filepath.Base(path), ".yaml") + "-results.json"
	return must(os.ReadFile(stored(t, filepath.Dir(path), name, func(to string) { must(0, os.WriteFile(to, run(t, path), 0o666)) })))
}

// leaves returns a JSON document's numbers, words and flags by path, such as .stages[2].name.
func leaves(document []byte) map[string]any {
	all := map[string]any{}
	var visit func(path string, value any)
	visit = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, item := range value {
				visit(path+"."+key, item)
			}
		case []any:
			for i, item := range value {
				visit(fmt.Sprintf("%s[%d]", path, i), item)
			}
		default:
			all[path] = value
		}
	}
	var root any
	must(0, json.Unmarshal(document, &root))
	visit("", root)
	return all
}

var index = regexp.MustCompile(`\[\d+\]`)

// field drops the indices from a path.
func field(path string) string { return index.ReplaceAllString(path, "[]") }

// expectKept fails if a document has lost or changed a value. It may have gained some.
func expectKept(t *testing.T, before, after []byte) {
	t.Helper()
	was, is, reported := leaves(before), leaves(after), map[string]bool{}
	for _, path := range slices.Sorted(maps.Keys(was)) {
		if value, ok := is[path]; (!ok || value != was[path]) && path != ".version" && !reported[field(path)] {
			reported[field(path)] = true
			t.Errorf("%s was %v, and is now %v", path, was[path], value)
		}
	}
}

func readModel(t *testing.T, path string) *model.Model {
	file, err := scenario.ReadFile(path)
	if err != nil {
		t.Fatalf("a released scenario no longer opens:\n%v", err)
	}
	return file.Model
}

func TestScenariosOpenWhole(t *testing.T) {
	eachScenario(t, func(t *testing.T, path string) {
		m := readModel(t, path)
		var written bytes.Buffer
		must(0, scenario.Write(&written, m))
		if again, err := scenario.Parse(path, written.Bytes()); err != nil || !reflect.DeepEqual(again.Model, m) {
			t.Errorf("it changes on being written and read again (%v):\n%s", err, &written)
		}
	})
}

func TestScenariosUseEveryKey(t *testing.T) {
	var used, offered ledger
	for _, path := range glob("testdata", "version*", "*.yaml") {
		for place, value := range leaves(must(json.Marshal(readModel(t, path)))) {
			used.add("key %s", field(place))
			used.add("key %s = %q", field(place), value)
		}
	}
	readSchema().list(&offered, "key ")
	unused := slices.DeleteFunc(offered.sorted(), func(line string) bool {
		if strings.Contains(line, " = ") {
			return slices.Contains(used, line)
		}
		key, _, _ := strings.Cut(strings.TrimPrefix(line, "key "), " ")
		return index.MatchString(key) || slices.ContainsFunc(used, func(place string) bool {
			rest, found := strings.CutPrefix(place, "key "+key)
			return found && (rest == "" || rest[0] == '.' || rest[0] == '[')
		})
	})
	if len(unused) > 0 {
		t.Errorf("no fixture uses these; add a scenario to testdata/version%d, and run with -write-fixtures:\n%s", model.Version, unused)
	}
}

func TestResultsOpenWhole(t *testing.T) {
	eachScenario(t, func(t *testing.T, path string) {
		before := storedResults(t, path)
		file, err := results.Read(bytes.NewReader(before))
		if err != nil {
			t.Fatalf("released results no longer open: %v", err)
		}
		var after bytes.Buffer
		must(0, results.Write(&after, file))
		expectKept(t, before, after.Bytes())
	})
}

// Left out of the regression: profiles, counts and time steps, which follow the mesh and the
// iteration; misfits and the water's balance, which are small differences; and the comparison, which
// repeats other fields and may gain rows.
var unsteady = regexp.MustCompile(`\]$|^\.(version|mesh|mesh_error|comparison|readings\.misfits)\b|\.course\.steps\[|\.(steps|iterations|out_of_balance|balance_error|reached|difference)$`)

// corrected holds, by scenario, the fields that a later release put right; docs/upgrading.md says why.
var corrected = map[string]*regexp.Regexp{
	"clay.yaml":   regexp.MustCompile(`consolidation\.so_far\.(centre_heave|max_settlement)$`),         // touching clays drain as one
	"curves.yaml": regexp.MustCompile(`seepage\.(piping_factor|exit_gradient)$`),                       // static flow is judged by steady flow
	"sand.yaml":   regexp.MustCompile(`^\.stages.*\.max_(wall_deflection|settlement|moment)$|offset$`), // g0 yields at small strain
}

// A regression test: the stored numbers are our own, and show only that nothing has drifted.
func TestRegressionOfStoredNumbers(t *testing.T) {
	const tolerance = 0.05 // of a field's largest value in the file
	eachScenario(t, func(t *testing.T, path string) {
		was, is := leaves(storedResults(t, path)), leaves(run(t, path))
		if was[".status"] != is[".status"] {
			t.Fatalf("the run was %v, and is now %v", was[".status"], is[".status"])
		}
		// Where a collapse is caught depends on the steps.
		failed := "no stage"
		for place, value := range was {
			if stage, ok := strings.CutSuffix(place, "].converged"); ok && value == false && field(place) == ".stages[].converged" {
				failed = stage + "]"
			}
		}
		numbers, largest := map[string]float64{}, map[string]float64{}
		for place, value := range was {
			if mended := corrected[filepath.Base(path)]; mended != nil && mended.MatchString(place) {
				continue
			}
			if number, ok := value.(float64); ok && !unsteady.MatchString(place) && !strings.HasPrefix(place, failed) {
				numbers[place], largest[field(place)] = number, max(largest[field(place)], math.Abs(number))
			}
		}
		for _, place := range slices.Sorted(maps.Keys(numbers)) {
			const rounding = 1e-12
			if now, ok := is[place].(float64); !ok || math.Abs(now-numbers[place]) > tolerance*largest[field(place)]+rounding {
				t.Errorf("%s was %v, and is now %v", place, numbers[place], is[place])
			}
		}
	})
}

// storedSweep returns a copy of a sweep that was made in two shards and merged, and the original.
func storedSweep(t *testing.T, folder string) (copied, original string) {
	original = stored(t, folder, "sweep", func(to string) {
		for _, shard := range []string{"1/2", "2/2"} {
			brace(t, folder, append(slices.Clone(sweepArguments), "--out", to, "--shard", shard)...)
		}
		brace(t, folder, "merge", to)
		for _, path := range append(glob(to, "runs", "*.lock"), filepath.Join(to, "report.html")) {
			must(0, os.Remove(path))
		}
	})
	copied = t.TempDir()
	must(0, os.CopyFS(copied, os.DirFS(original)))
	return copied, original
}

// expectTable fails unless a table has each cell of a stored one, under the same heading.
func expectTable(t *testing.T, storedPath, path string, tolerance float64) {
	t.Helper()
	was, is := readTable(storedPath), readTable(path)
	if len(was) != len(is) {
		t.Fatalf("%s had %d rows, and now has %d", filepath.Base(path), len(was), len(is))
	}
	for column, heading := range was[0] {
		moved := slices.Index(is[0], heading)
		if moved < 0 {
			t.Errorf("%s has lost its column %q", filepath.Base(path), heading)
			continue
		}
		for row := range was {
			before, after := was[row][column], is[row][moved]
			x, notX := strconv.ParseFloat(before, 64)
			y, notY := strconv.ParseFloat(after, 64)
			near := notX == nil && notY == nil && math.Abs(x-y) <= tolerance*math.Abs(x)
			reworded := tolerance > 0 && heading == "warnings"
			if before != after && !near && !reworded {
				t.Errorf("%s row %d: %s was %q, and is now %q", filepath.Base(path), row+1, heading, before, after)
			}
		}
	}
}

func TestSweepsMerge(t *testing.T) {
	eachVersion(t, func(t *testing.T, folder string) {
		copied, original := storedSweep(t, folder)
		out := t.TempDir()
		brace(t, folder, "merge", copied, "--out", out)
		expectTable(t, filepath.Join(original, "sweep.csv"), filepath.Join(out, "sweep.csv"), 0)
		expectKept(t, must(os.ReadFile(filepath.Join(original, "sweep.json"))), must(os.ReadFile(filepath.Join(out, "sweep.json"))))
	})
}

func TestSweepsResume(t *testing.T) {
	eachVersion(t, func(t *testing.T, folder string) {
		copied, original := storedSweep(t, folder)
		must(0, os.Remove(filepath.Join(copied, "runs", "shard-2-of-2.jsonl")))
		must(0, os.Remove(filepath.Join(copied, "sweep.csv")))
		if _, messages := brace(t, folder, append(slices.Clone(sweepArguments), "--out", copied)...); !strings.Contains(messages, "2 of 4 runs are done") {
			t.Errorf("the stored runs were not taken up:\n%s", messages)
		}
		expectTable(t, filepath.Join(original, "sweep.csv"), filepath.Join(copied, "sweep.csv"), 0.05)
	})
}

func TestReadingsOpenWhole(t *testing.T) {
	eachVersion(t, func(t *testing.T, folder string) {
		out := t.TempDir()
		brace(t, folder, "readings", "sand.csv", "--out", out)
		expectTable(t, filepath.Join(folder, "sand.csv"), filepath.Join(out, "readings.csv"), 0)
	})
}
