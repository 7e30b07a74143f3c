package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// residuals runs some trials as far as the last fitted reading.
func (f *fitting) residuals(ctx context.Context, points [][]float64) ([][]float64, error) {
	first := f.result.Runs == 0
	trials, err := f.runAll(ctx, f.base, points, f.lastStage)
	all := make([][]float64, len(trials))
	for i, t := range trials {
		var beside []Residual
		if t.err == nil {
			beside, all[i], t.err = f.compare(t)
		}
		if t.err != nil {
			f.failures, f.lastFailure = f.failures+1, oneLine(t.err)
			f.firstFailure = cmp.Or(f.firstFailure, f.lastFailure)
			continue
		}
		f.closest.consider(points[i], all[i], beside, first)
		if first {
			f.result.Before = misfits(beside)
		}
	}
	return all, err
}

// compare sets the fitted readings beside a run, and weighs the differences. Those of the priors follow.
func (f *fitting) compare(t trial) (beside []Residual, residuals []float64, err error) {
	if !f.reaches(t.run) {
		return nil, nil, errors.New(whyStopped(t.run))
	}
	for _, w := range f.fitted {
		r, err := w.beside(t.model, t.run, t.log)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", w.place(), err)
		}
		beside, residuals = append(beside, r), append(residuals, r.Difference*w.weight)
	}
	return beside, append(residuals, f.priorResiduals(t.x)...), nil
}

// reaches reports whether a run stands until the last fitted reading, which may be early in a long wait.
func (f *fitting) reaches(run *staging.Result) bool {
	if completedStages(run) >= f.lastStage {
		return true
	}
	if len(run.Stages) < f.lastStage {
		return false
	}
	failed := &run.Stages[f.lastStage-1]
	return failed.Course != nil && f.lastDay < *failed.Day
}

type trial struct {
	model *model.Model // a fit may move the ground that readings count from
	run   *staging.Result
	log   *logbook
	x     []float64
	err   error
}

// runAll analyses a model at some points, through a number of its stages.
func (f *fitting) runAll(ctx context.Context, base *model.Model, points [][]float64, stages int) ([]trial, error) {
	trials := make([]trial, len(points))
	err := together(ctx, f.Threads, len(points), func(ctx context.Context, i, threads int) error {
		m, err := changed(base, pathsOf(f.parameters), f.values(points[i]))
		trials[i] = trial{model: m, x: points[i], err: err}
		if err == nil {
			f.runThrough(ctx, &trials[i], stages, threads)
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	f.result.Runs += len(points)
	if f.Progress != nil {
		f.Progress(f.result.Runs, f.MaxRuns)
	}
	return trials, nil
}

// runThrough plays some stages, and keeps the fields if a reading needs them.
func (f *fitting) runThrough(ctx context.Context, t *trial, stages, threads int) {
	options := staging.Options{Threads: threads, Fields: slices.ContainsFunc(f.readings, func(r Reading) bool { return r.needsFields(t.model) })}
	t.model, t.log = watch(t.model, f.readings, &options)
	t.run, t.err = playThrough(ctx, t.model, stages, options)
}
