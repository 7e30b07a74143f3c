package job

import (
	"errors"
	"io"
	"path/filepath"
	"slices"
	"testing"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

func starterFile(t *testing.T) *scenario.File {
	t.Helper()
	file, err := scenario.Parse("pit.yaml", []byte(starter))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestAnErrorAfterSomeStagesIsUnfinished(t *testing.T) {
	a := &analysis{Run: &Run{}, file: starterFile(t)}
	partial := &study.Result{Result: staging.Result{Status: staging.NotConverged, Stages: make([]staging.Stage, 1)}}
	err := a.accept(partial, errors.New("stage 2: singular"))
	if EndingOf(err) != Unfinished || !slices.Contains(a.result.Warnings, "stage 2: singular") {
		t.Errorf("got %v with %q", err, a.result.Warnings)
	}
}

func TestAnInterruptedFitKeepsTheFinishedOne(t *testing.T) {
	t.Chdir(t.TempDir())
	file, console := starterFile(t), &Console{Out: io.Discard, Err: io.Discard}
	for _, start := range []string{"pit.yaml", "pit.yaml", "out/unfinished.yaml"} {
		folder, err := atomicfile.NewFolder("out", "fit", start)
		if err != nil {
			t.Fatal(err)
		}
		if folder.HoldsEarlier() {
			err = keepUnfinished(console, folder, "out", file, &study.FitResult{Model: file.Model})
		} else {
			err = folder.Write("fitted.yaml", func(io.Writer) error { return nil })
			_, uncommitted := folder.Commit()
			err = errors.Join(err, uncommitted)
		}
		if err != nil {
			t.Fatalf("from %s: %v", start, err)
		}
	}
	if left, _ := filepath.Glob("out/*.yaml"); len(left) != 3 {
		t.Errorf("the folder holds %q", left)
	}
}
