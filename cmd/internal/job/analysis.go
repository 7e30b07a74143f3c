package job

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/brace-fem/brace/cmd/internal/budget"
	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/io/readings"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// analysis is one scenario to run, and then what came of it.
type analysis struct {
	*Run    // what is asked
	path    string
	folder  string   // empty if no files are wanted
	inputs  []string // files that output must spare
	threads int
	memory  *budget.Budget // shared by a batch

	readings *readings.Set // nil without --readings
	show     func() error  // if set, takes the result while its fields can still be read

	file     *scenario.File
	store    *staging.FieldStore
	result   *results.File // nil if there is nothing to show
	warnings []string
	saved    bool
	err      error
}

// run reads, analyses and saves. The error says how the job ended.
func (a *analysis) run(ctx context.Context, progress func(stage int, share float64)) (err error) {
	if a.file, err = scenario.ReadFile(a.path); err != nil {
		return err
	}
	return a.play(ctx, progress)
}

// play is run for a file that has been read.
func (a *analysis) play(ctx context.Context, progress func(stage int, share float64)) error {
	for _, warning := range a.file.Warnings {
		a.warnings = append(a.warnings, warning.String())
	}
	release, err := a.memory.Reserve(ctx, a.file.Model)
	if err != nil {
		return fmt.Errorf("%s: %w", a.path, err)
	}
	defer release()
	var folder *atomicfile.Folder
	if a.folder != "" {
		if folder, err = atomicfile.NewFolder(a.folder, "run", a.inputs...); err != nil {
			return err
		}
		defer folder.Discard()
	}
	options := &staging.Options{Threads: a.threads, Progress: progress, SkipMeshCheck: a.SkipMeshCheck}
	if a.readings != nil || a.show != nil || folder != nil && (a.VTK || !a.SkipReport) {
		spool, err := atomicfile.NewSpool(folder)
		if err != nil {
			return err
		}
		defer spool.Close()
		a.store = staging.NewFieldStore(spool)
		options.Fields, options.Store = true, a.store
	}
	result, err := a.analyse(ctx, options)
	if _, unwritten := errors.AsType[*atomicfile.Error](err); unwritten {
		return err // a full disk says nothing of the pit
	}
	if result == nil {
		return a.file.Locate(err)
	}
	if result.Status == staging.Interrupted && len(result.Stages) == 0 {
		return context.Canceled // nothing is worth the place of earlier results
	}
	ending := a.accept(result, err)
	if a.show != nil {
		return a.show()
	}
	if folder != nil {
		if err := a.save(folder); err != nil {
			return err
		}
	}
	return ending
}

// accept takes a result, whole or not, and returns the error that it ends in.
func (a *analysis) accept(result *study.Result, failure error) error {
	a.result = &results.File{Result: *result, Program: "brace " + a.Version,
		Scenario: results.Source{File: filepath.ToSlash(a.path), SHA256: a.file.Hash}}
	a.warnings = append(a.warnings, beyondScenario(a.file, result.Warnings)...)
	a.result.Warnings = append([]string{}, a.warnings...)
	switch {
	case failure != nil:
		a.result.Warnings = append(a.result.Warnings, failure.Error())
		return End(Unfinished, fmt.Errorf("%s: %w", a.path, failure))
	case result.Status == staging.Interrupted:
		return context.Canceled
	case result.Status == staging.Complete && result.Verdict.Level == study.LevelFailed: // a combination of the design code
		return End(Unfinished, fmt.Errorf("%s: %s", a.path, result.Verdict.Headline))
	case result.Status == staging.Complete:
		return nil
	}
	ending, last := "did not converge", len(result.Stages)
	if result.Status == staging.Collapsed {
		ending = "collapsed"
	}
	return End(Unfinished, fmt.Errorf("%s: stage %d, %q, %s", a.path, last, result.Stages[last-1].Name, ending))
}

// analyse runs the scenario, and sets its readings, if it has any, beside the result.
func (a *analysis) analyse(ctx context.Context, options *staging.Options) (*study.Result, error) {
	m := a.file.Model
	if a.readings == nil {
		return study.Run(ctx, m, options)
	}
	placed, warnings, err := placeReadings(a.readings, m)
	a.warnings = append(a.warnings, warnings...)
	if err != nil {
		return nil, err
	}
	result, err := study.RunWithReadings(ctx, m, placed.Readings, options)
	if result != nil {
		if n := len(result.Readings.Unplaced); n > 0 {
			a.warnings = append(a.warnings, fmt.Sprintf("%d readings have no computed value, and are named in results.json; the first is %s", n, result.Readings.Unplaced[0]))
		}
		result.Readings.Unplaced = append(placed.Unplaced, result.Readings.Unplaced...)
	}
	return result, err
}
