package study

import (
	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// closest is the trial that has come nearest to the readings.
type closest struct {
	x      []float64
	misfit float64
	beside []Residual
	isNew  bool // it is not the first trial
}

func (c *closest) consider(x, residuals []float64, beside []Residual, first bool) {
	if misfit := floats.Norm(residuals, 2); c.x == nil || misfit < c.misfit {
		*c = closest{x, misfit, beside, !first}
	}
}

// interrupted returns the closest trial, or nil if none has bettered the start.
// Its errors are not known, so each is given as the width of the bounds.
func (f *fitting) interrupted(m *model.Model) *FitResult {
	if !f.closest.isNew {
		return nil
	}
	r := &FitResult{Version: fitVersion, Title: m.Title, Units: m.Units, Runs: f.result.Runs, Status: staging.Interrupted,
		Stopped: Stop{"interrupted", "it was interrupted"},
		Before:  f.result.Before, Readings: &Agreement{Residuals: f.closest.beside, Misfits: misfits(f.closest.beside)}}
	values := f.values(f.closest.x)
	for j, p := range f.parameters {
		values[j] = max(p.Low, min(p.High, round.Significant(values[j], 6)))
		r.Parameters = append(r.Parameters, Estimate{Parameter: p, Start: f.result.Parameters[j].Start, Value: values[j], StdError: p.High - p.Low})
	}
	var err error
	if r.Model, err = changed(m, pathsOf(f.parameters), values); err != nil {
		return nil
	}
	return r
}
