package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/brace-fem/brace/internal/numeric/leastsquares"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const (
	// The check shrinks the elements to this share. If the error is proportional
	// to their size, the slowest that it converges, the change is a third of the
	// whole error. The whole is taken as two standard errors.
	finerMesh      = 2.0 / 3
	meshErrorShare = 0.5 / (1 - finerMesh)

	// Above this correlation, a parameter's error is five times what it would be
	// with the other fixed. The lesser one is enough to explain an undetermined value.
	entangled, involved = 0.98, 0.9
	// Two errors of this share of the bounds, each way, span them all.
	undetermined = 0.25
)

// conclude runs the fitted model in full, and finds its errors and forecast.
func (f *fitting) conclude(ctx context.Context, m *model.Model, s *leastsquares.Solution) error {
	r := f.result
	trials, err := f.runAll(ctx, f.base, [][]float64{s.X}, len(m.Stages))
	if err != nil {
		return err
	}
	if trials[0].err != nil {
		return fmt.Errorf("the fitted model: %w", trials[0].err)
	}
	r.Run, r.Status, r.Converged = trials[0].run, trials[0].run.Status, s.Converged
	beside, residuals, err := f.compare(trials[0])
	if err != nil {
		return fmt.Errorf("the fitted model: %w", err)
	}
	r.Readings = &Agreement{Residuals: beside, Misfits: misfits(beside)}
	u, err := newUncertainty(s.Jacobian, residuals, f.fitted)
	if err != nil {
		return err
	}
	finer, err := f.checkMesh(ctx, s.X, residuals, u)
	if err != nil {
		return err
	}
	if r.Model, err = changed(m, pathsOf(f.parameters), f.estimate(s.X, u)); err != nil {
		return fmt.Errorf("the fitted model: %w", err)
	}
	r.Stopped = f.stop(s)
	f.warnOfSearch(s)
	f.warnOfParameters(f.ofReadings(s.Jacobian))
	f.warnOfPriors()
	f.warnOfMisfit(u.scatters)
	if why := whyStopped(r.Run); why != "" {
		f.warn("with the fitted values, %s", why)
	}
	if f.forecasts() {
		err = f.forecast(ctx, trials[0], finer, u)
	}
	r.Warnings = append(r.Warnings, r.Run.Warnings...)
	if err != nil {
		return err
	}
	return f.judge(ctx)
}

// judge runs the fitted model as its user would, with its own mesh and its
// factors of safety.
func (f *fitting) judge(ctx context.Context) error {
	judged, err := Run(ctx, f.result.Model, &staging.Options{Threads: f.Threads, SkipMeshCheck: f.SkipMeshCheck})
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if judged == nil {
		return fmt.Errorf("the fitted model: %w", err)
	}
	f.result.Verdict = judged.Verdict
	return nil
}

// checkMesh runs the fitted model on a finer mesh, and adds to the uncertainty
// the move that the parameters would make there.
func (f *fitting) checkMesh(ctx context.Context, x, residuals []float64, u *uncertainty) (trial, error) {
	if f.SkipMeshCheck {
		return trial{}, nil
	}
	m, stages := f.base.Clone(), f.lastStage
	m.Mesh.Size, m.Mesh.Growth = finerMesh*m.Mesh.Size, math.Pow(m.Mesh.Growth, finerMesh)
	if f.forecasts() {
		stages = len(m.Stages)
	}
	trials, err := f.runAll(ctx, m, [][]float64{x}, stages)
	if err != nil {
		return trial{}, err
	}
	t := trials[0]
	var finer []float64
	if t.err == nil {
		_, finer, t.err = f.compare(t)
	}
	if t.err == nil {
		u.addMesh(floats.SubTo(finer, finer, residuals))
	} else {
		f.warn("on a finer mesh the fitted model fails (%s), so the standard errors leave the mesh out; fit again with a smaller mesh.size", oneLine(t.err))
	}
	return t, nil
}

// estimate fills in the parameters and returns their values.
func (f *fitting) estimate(x []float64, u *uncertainty) []float64 {
	values := make([]float64, len(x))
	for j := range f.result.Parameters {
		e := &f.result.Parameters[j]
		inUnits := func(deviation float64) float64 { return min(math.Abs(deviation)*e.slope(x[j]), e.High-e.Low) }
		scatter, mesh := math.Sqrt(u.covariance.At(j, j)), meshErrorShare*u.meshShift[j]
		e.Value = max(e.Low, min(e.High, round.Significant(e.value(x[j]), 6)))
		e.ScatterError, e.MeshError = inUnits(scatter), inUnits(mesh)
		e.StdError = inUnits(math.Hypot(scatter, mesh))
		e.AtBound, e.Determined = x[j] < 1e-3 || x[j] > 1-1e-3, scatter < undetermined
		values[j] = e.Value
	}
	for _, p := range f.priors {
		e := &f.result.Parameters[p.index]
		p.update(e, math.Hypot(math.Sqrt(u.covariance.At(p.index, p.index)), meshErrorShare*u.meshShift[p.index])*e.slope(x[p.index]))
	}
	f.result.Correlations = u.correlations()
	return values
}

func (f *fitting) warn(format string, values ...any) {
	f.result.Warnings = append(f.result.Warnings, fmt.Sprintf(format, values...))
}

func (f *fitting) warnOfSearch(s *leastsquares.Solution) {
	if !s.Converged {
		f.warn("the fit had not settled when its %d runs were used up; fit again from the fitted scenario, or allow more runs", f.MaxRuns)
	}
	if s.Rescued {
		f.warn("at the starting values, %s; the fit began from other values within the bounds", f.firstFailure)
	}
	if s.Blocked {
		f.warn("the readings pull toward values at which the run fails (%s), so the fit stopped short of them, and its standard errors do not hold", f.lastFailure)
	}
	if len(f.fitted)+len(f.priors) <= len(f.parameters) {
		f.warn("there are no more readings than parameters, so a close fit proves nothing; add readings or fit fewer parameters")
	}
}

func (f *fitting) warnOfParameters(jacobian *mat.Dense) {
	for j, e := range f.result.Parameters {
		var partners []string
		strongest, first := 0.0, true
		for k, c := range f.result.Correlations[j] {
			vague := !e.Determined || !f.result.Parameters[k].Determined
			if k != j && (math.Abs(c) > entangled || vague && math.Abs(c) > involved) {
				partners, first = append(partners, f.parameters[k].Path), first && k > j
				strongest = max(strongest, math.Abs(c))
			}
		}
		switch {
		case mat.Norm(jacobian.ColView(j), 2) == 0:
			f.warn("the readings do not depend on %s near %.4g, so its value is not fitted; leave it out, or add readings that it affects", e.Path, e.Value)
			continue
		case len(partners) > 0 && first:
			f.warn("the readings cannot tell %s apart (correlation %.3f): a change in one makes up for a change in another; fix one of them, or add readings of another kind",
				text.List(slices.Insert(partners, 0, e.Path), "and"), strongest)
		case e.Prior != nil && !e.Determined:
			f.warn("the readings add little to the prior of %s, so its value and its error are mostly the prior's; add readings that it affects", e.Path)
		case len(partners) == 0 && !e.Determined:
			f.warn("the readings cannot place %s any better than its bounds do; fit fewer parameters, or add readings that it affects", e.Path)
		}
		if e.AtBound {
			side, bound := "upper", e.High
			if e.Value-e.Low < e.High-e.Value {
				side, bound = "lower", e.Low
			}
			f.warn("%s is at its %s bound, %.6g, so the readings ask for a value beyond it; widen the bound, or look for what else in the model is wrong", e.Path, side, bound)
		}
		if e.Determined && e.MeshError > 0.05*math.Abs(e.Value) && e.MeshError > e.ScatterError {
			f.warn("most of the error in %s comes from the mesh; a smaller mesh.size would narrow it", e.Path)
		}
	}
}

func (f *fitting) warnOfMisfit(scatters []scatter) {
	if c := f.result.Run.Stages[f.lastStage-1].Consolidation; c != nil && c.SoFar == nil &&
		slices.ContainsFunc(scatters, func(s scatter) bool { return s.kind == KindSettlement }) {
		f.warn("the settlement readings are taken to include all the consolidation that their stage would ever cause; give the layers a cv, and the stages dates or waits, to count only what had happened")
	}
	for _, s := range scatters {
		switch {
		case s.stated && s.variance > 4:
			f.warn("the %s readings miss the fit by %.2g times their stated errors; the standard errors allow for that, but the model may lack something",
				s.kind, math.Sqrt(s.variance))
		case !s.stated && s.variance > 9:
			f.warn("the %s readings miss the fit by %.0f%% of their largest value; check their signs, units and stages, and what the model may lack",
				s.kind, 100*assumedError*math.Sqrt(s.variance))
		}
	}
}
