package main

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/cmd/internal/job"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/staging"
)

const trench = `version: 1
units: {length: m, force: kN}
excavation: {width: 10}
layers:
  - {name: clay, thickness: 14, unit_weight: 18, k0: 1, model: tresca, modulus: 20000, poisson: 0.45, su: 50}
wall: {length: 8, ei: 100000, ea: 4.0e+6}
struts: [{name: S1, depth: 1}]
stages: [excavate: 2, install: S1, excavate: 6]
mesh: {size: 1, extent: 25}
`

var weakTrench = strings.Replace(trench, "su: 50", "su: 15", 1)

// enter moves to a new folder that holds files, given as pairs of name and content.
func enter(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for pair := range slices.Chunk(files, 2) {
		if err := errors.Join(os.MkdirAll(filepath.Dir(pair[0]), 0o777), os.WriteFile(pair[0], []byte(pair[1]), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func savedRun(t *testing.T, dir string) *results.File {
	t.Helper()
	data, _ := os.ReadFile(filepath.Join(dir, "results.json"))
	f, err := results.Read(strings.NewReader(string(data)))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func expectFiles(t *testing.T, present bool, names ...string) {
	t.Helper()
	for _, name := range names {
		if _, err := os.Stat(name); (err == nil) != present {
			t.Errorf("%s: present is %v", name, !present)
		}
	}
}

func TestRunWritesItsFolderAndReplacesIt(t *testing.T) {
	enter(t, "jobs/pit.yaml", trench)
	got := brace(t, "run", "jobs/pit.yaml", "--vtk").expect(t, exitDone, "STANDS AT EVERY STAGE")
	f := savedRun(t, "pit-results")
	if f.Scenario.SHA256 != fmt.Sprintf("%x", sha256.Sum256([]byte(trench))) || f.Program != "brace "+version() {
		t.Errorf("made by %q from %+v", f.Program, f.Scenario)
	}
	if summary, _ := os.ReadFile("pit-results/summary.txt"); string(summary) != got.stdout {
		t.Errorf("standard output is not the summary alone:\n%s", got.stdout)
	}
	extras := []string{"pit-results/report.html", "pit-results/figures/moment.svg", "pit-results/vtk/stages.pvd"}
	expectFiles(t, true, append(extras, "pit-results/wall.csv")...)
	brace(t, "run", "--no-report", "jobs/pit.yaml").expect(t, exitDone)
	expectFiles(t, false, extras...)
}

func TestRunPrintsJSONAndWritesOnlyWithOut(t *testing.T) {
	enter(t, "pit.yaml", trench)
	printed := brace(t, "run", "pit.yaml", "--json", "--threads", "1").expect(t, exitDone).stdout
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("files were written: %v", entries)
	}
	again := brace(t, "run", "pit.yaml", "--json", "--out", ".").expect(t, exitDone).stdout
	if saved, _ := os.ReadFile("results.json"); string(saved) != printed || again != printed || !json.Valid(saved) {
		t.Error("the printed and the saved results differ")
	}
	expectFiles(t, true, "pit.yaml", "report.html")
	brace(t, "run", "pit.yaml", "--json", "--vtk").expect(t, exitInput, "needs --out")
}

func TestRunFailuresKeepWhatThereIs(t *testing.T) {
	enter(t, "weak.yaml", weakTrench, "bad.yaml", strings.Replace(trench, "poisson", "poison", 1), "in/results.json", trench)
	brace(t, "run", "weak.yaml", "--out", "out").expect(t, exitUnfinished, `stage 3, "excavate to 6 m", collapsed`, "Mechanism:")
	brace(t, "run", "bad.yaml", "--out", "out").expect(t, exitInput, "bad.yaml:5")
	if f := savedRun(t, "out"); f.Status != staging.Collapsed || len(f.Stages) != 3 || !f.Stages[1].Converged {
		t.Errorf("saved %s with %d stages", f.Status, len(f.Stages))
	}
	brace(t, "run").expect(t, exitInput, "give a scenario")
	brace(t, "run", "absent.yaml").expect(t, exitInput, "absent.yaml")
	expectFiles(t, false, "absent-results")
	brace(t, "run", "weak.yaml", "--out", "bad.yaml").expect(t, exitFailed, "cannot write bad.yaml")
	brace(t, "run", "in/results.json", "--out", "in").expect(t, exitInput, "is an input")
	if kept, _ := os.ReadFile("in/results.json"); string(kept) != trench {
		t.Error("the input was overwritten")
	}
}

func TestRunWarnsOnce(t *testing.T) {
	enter(t, "pit.yaml", strings.Replace(trench, "unit_weight: 18", "unit_weight: 1.8", 1))
	if got := brace(t, "run", "pit.yaml", "--json"); strings.Count(got.stderr, "clay.unit_weight") != 1 || strings.Count(got.stdout, "clay.unit_weight") != 1 {
		t.Errorf("warnings:\n%s", got.stderr)
	}
}

// ctrlC is a progress bar that interrupts at the end of a stage.
type ctrlC struct {
	stage  int
	cancel func()
}

func (c ctrlC) Update(label string, share float64) {
	var stage, count int
	if _, err := fmt.Sscanf(label, "stage %d of %d", &stage, &count); err == nil && share >= float64(c.stage)/float64(count) {
		c.cancel()
	}
}

func (ctrlC) Clear()      {}
func (ctrlC) Shown() bool { return false }

// interruptAfter runs pit.yaml with a Ctrl-C at the end of a stage.
func interruptAfter(t *testing.T, finished int) (status int) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if finished == 0 {
		cancel()
	}
	run := &job.Run{Files: []string{"pit.yaml"}, Output: job.Output{Folder: "out"}, Threads: 1}
	err := run.Do(ctx, &job.Console{Out: io.Discard, Err: io.Discard, Progress: ctrlC{finished, cancel}})
	return exitStatus[job.EndingOf(err)]
}

func TestCtrlCKeepsTheFinishedStages(t *testing.T) {
	enter(t, "pit.yaml", trench)
	for _, finished := range []int{2, 0} { // the second has nothing to put in the first's place
		status := interruptAfter(t, finished)
		if f := savedRun(t, "out"); status != exitInterrupted || f.Status != staging.Interrupted || len(f.Stages) != 2 {
			t.Errorf("exit status %d; saved %s with %d stages", status, f.Status, len(f.Stages))
		}
	}
}

func TestCtrlCKeepsAnEarlierRun(t *testing.T) {
	enter(t, "pit.yaml", trench)
	brace(t, "run", "pit.yaml", "--out", "out", "--no-report").expect(t, exitDone)
	interruptAfter(t, 2)
	interruptAfter(t, 1)
	if savedRun(t, "out").Status != staging.Complete || len(savedRun(t, "out/unfinished").Stages) != 2 || len(savedRun(t, "out/unfinished-2").Stages) != 1 {
		t.Error("an interrupted run took the place of another")
	}
	brace(t, "run", "pit.yaml", "--out", "out", "--no-report").expect(t, exitDone)
	if left, _ := filepath.Glob("out/unfinished*"); len(left) > 0 {
		t.Errorf("a finished run left %q", left)
	}
}

func TestOneBadFileDoesNotStopABatch(t *testing.T) {
	enter(t, "a/pit.yaml", trench, "b/pit.yaml", weakTrench, "bad.yaml", "layers: [")
	brace(t, "run", "bad.yaml", "*/pit.yaml", "--out", "out", "--no-report").expect(t, exitInput, "Bad input", "Stands", "Collapses in stage 3")
	if savedRun(t, "out/a-pit-results").Status != staging.Complete || savedRun(t, "out/b-pit-results").Status != staging.Collapsed {
		t.Error("the runs are not in their own folders")
	}
	var all []results.File
	printed := brace(t, "run", "b/pit.yaml", "a/pit.yaml", "--json").expect(t, exitUnfinished).stdout
	if err := json.Unmarshal([]byte(printed), &all); err != nil || len(all) != 2 || all[0].Scenario.File != "b/pit.yaml" {
		t.Errorf("%d runs, %v", len(all), err)
	}
	brace(t, "run", "a/pit.yaml", "a/pit.yml").expect(t, exitInput, "would both write")
}

func TestCheckDraws(t *testing.T) {
	enter(t, "pit.yaml", trench, "other.yaml", trench)
	brace(t, "check", "pit.yaml", "--draw", "pit.svg").expect(t, exitDone)
	if drawing, _ := os.ReadFile("pit.svg"); !strings.Contains(string(drawing), "S1 at 1 m") || !strings.Contains(string(drawing), "Whole mesh") {
		t.Error("the drawing lacks the section or the mesh")
	}
	brace(t, "check", "--draw", "other.yaml", "pit.yaml").expect(t, exitInput, "ends in .svg")
	brace(t, "check", "pit.yaml", "--draw", "absent/pit.svg").expect(t, exitFailed, "cannot write")
}
