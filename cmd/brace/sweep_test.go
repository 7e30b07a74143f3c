package main

import (
	"bytes"
	"encoding/csv"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

const studiedPit = `version: 1
units: {length: m, force: kN}
excavation: {width: 10}
layers:
  - name: soft clay
    thickness: 14
    unit_weight: 18
    k0: 1
    model: tresca
    modulus: 20000   # from the pressuremeter
    su: 45
    poisson: 0.49
wall: {length: 9, ei: 5.0e+4, ea: 3.0e+6}
struts:
  - {name: S1, depth: 1, stiffness: 4.0e+4}
stages:
  - {excavate: 2, date: 2025-03-14}
  - install: S1
  - {name: formation, excavate: 6, date: 2025-04-15}
mesh: {size: 2, extent: 30}
`

func studyFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestSweepCommand(t *testing.T) {
	pit := tempFile(t, "pit.yaml", studiedPit)
	cases := tempFile(t, "cases.csv", "case,struts.S1.depth,stages.1.excavate\nhigh,0.5,1\nlow,2,2.5\n")
	t.Chdir(t.TempDir())
	args := []string{"sweep", pit, "--cases", cases, "--vary", "layers.soft clay.su=9,45"}
	brace(t, args...).expect(t, exitDone, "2 complete, 2 collapsed", "run 3: stage 3 (formation) collapsed")
	rows, err := csv.NewReader(bytes.NewReader(studyFile(t, "pit-sweep/sweep.csv"))).ReadAll()
	if err != nil || len(rows) != 5 || !slices.Equal(rows[4][:7], []string{"4", "low", "2", "2.5", "45", "complete", "3"}) ||
		!slices.Equal(rows[0][7:9], []string{"max_wall_deflection", "movex.max_wall_deflection"}) {
		t.Errorf("got %q, %v", rows, err)
	}
	brace(t, append(args, "--limit", "max_wall_deflection=1 m")...).expect(t, exitDone, "resuming: 4 of 4", "2 of 4")
	brace(t, "merge", "pit-sweep", "--limit", "max_moment=0.1", "--json").expect(t, exitDone, `"passed": 0`)
	brace(t, "sweep", pit, "--vary", "wall.ei=1e4").expect(t, exitInput, "cannot be mixed")
	brace(t, "sweep", pit, "--vary", "wall.ei=1e4", "--limit", "max_momen=1").expect(t, exitInput, `did you mean "max_moment"`)
	brace(t, "sweep", pit, "--vary", "wall.ei=1e4", "--shard", "0/4").expect(t, exitInput, "from 1 to N")
	brace(t, "sweep", pit, "--vary", "wall.ei=1:2:1000", "--vary", "wall.ea=1:2:1000").expect(t, exitInput, "the limit")
	brace(t, "sweep", pit, "--vary", "wall.ei=1e4", "--out", pit).expect(t, exitFailed, "cannot write")
	brace(t, "sweep", pit).expect(t, exitInput, "--vary or --cases")
}

// TestSweepProcess is the program itself, for the tests that need real processes.
func TestSweepProcess(t *testing.T) {
	if flag.NArg() == 0 || flag.Arg(0) != "sweep" {
		t.Skip("it is run only by other tests")
	}
	os.Exit(execute(t.Context(), commands(), flag.Args(), os.Stdout, os.Stderr))
}

func TestSweepInRealProcesses(t *testing.T) {
	args := []string{"sweep", tempFile(t, "pit.yaml", studiedPit), "--vary", "layers.1.su=lognormal:30:10", "--samples", "40", "--out"}
	process := slices.Concat([]string{os.Args[0], "-test.run=^TestSweepProcess$", "--"}, args)
	whole := t.TempDir()
	brace(t, append(args, whole)...).expect(t, exitDone)
	expectWhole := func(t *testing.T, dir string) {
		if !bytes.Equal(studyFile(t, filepath.Join(dir, "sweep.csv")), studyFile(t, filepath.Join(whole, "sweep.csv"))) {
			t.Error("the table differs from that of one sweep")
		}
	}

	t.Run("killed", func(t *testing.T) {
		dir := t.TempDir()
		lines := func() int {
			journal, _ := os.ReadFile(filepath.Join(dir, "runs", "shard-1-of-1.jsonl"))
			return bytes.Count(journal, []byte("\n"))
		}
		child := exec.Command(process[0], append(process[1:], dir, "--threads", "1")...)
		if err := child.Start(); err != nil {
			t.Fatal(err)
		}
		for deadline := time.Now().Add(time.Minute); lines() < 3 && time.Now().Before(deadline); {
			time.Sleep(time.Millisecond)
		}
		_ = child.Process.Kill()
		_ = child.Wait()
		brace(t, append(args, dir)...).expect(t, exitDone, "resuming")
		if expectWhole(t, dir); lines() != 40 {
			t.Errorf("%d runs were made for 40", lines())
		}
	})

	t.Run("GNU parallel", func(t *testing.T) {
		if version, _ := exec.Command("parallel", "--version").Output(); !bytes.Contains(version, []byte("GNU parallel")) {
			t.Skip("GNU parallel is not installed")
		}
		dir := filepath.Join(t.TempDir(), "new")
		command := exec.Command("parallel", slices.Concat([]string{"-j", "4", "--quote"}, process, []string{dir, "--shard", "{}/4", ":::", "1", "2", "3", "4"})...)
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		brace(t, "merge", dir).expect(t, exitDone)
		expectWhole(t, dir)
	})
}
