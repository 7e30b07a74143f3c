package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/numeric/leastsquares"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const (
	fitVersion    = 1
	maxParameters = 20
)

// ErrNoFit says that no values within the bounds were found at which the pit
// stands through the stages that have readings.
var ErrNoFit = errors.New("no trial stood through the stages that have readings")

// Parameter is a number of the model to be fitted, with its bounds.
type Parameter struct {
	Path string  `json:"path"`
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// FitOptions adjust a fit.
type FitOptions struct {
	_ struct{}

	// Through, if not zero, is the number of the last stage whose readings are
	// fitted. The later stages are forecast.
	Through int
	// MaxRuns is the most runs to make, apart from that for the verdict; zero means
	// 20 for each parameter, and at least 40.
	MaxRuns int
	// SkipMeshCheck saves the runs on other meshes, and leaves the mesh's part out
	// of the standard errors and of the verdict.
	SkipMeshCheck bool
	// Threads is the most cores to use; zero means all. It changes no number.
	Threads int
	// Progress, if set, is called as runs finish, with their count and its limit.
	Progress func(runs, most int)
}

// Estimate is a fitted parameter.
type Estimate struct {
	Parameter
	Start float64 `json:"start"`
	Value float64 `json:"value"`
	// StdError combines ScatterError, which comes from the readings, with
	// MeshError. It is at most the width of the bounds.
	StdError     float64 `json:"std_error"`
	ScatterError float64 `json:"scatter_error"`
	MeshError    float64 `json:"mesh_error"`
	AtBound      bool    `json:"at_bound"`
	// Determined is false if the readings narrow the bounds little or not at all.
	Determined bool `json:"determined"`
}

// FitResult is a back-analysis, in the model's units.
type FitResult struct {
	Version    int         `json:"version"`
	Title      string      `json:"title"`
	Units      model.Units `json:"units"`
	Parameters []Estimate  `json:"parameters"`
	// Correlations has a row and a column for each parameter.
	Correlations [][]float64 `json:"correlations"`
	// Converged is false if the runs were used up first.
	Converged bool `json:"converged"`
	Runs      int  `json:"runs"`
	// Status is that of the fitted model, run through all its stages.
	Status staging.Status `json:"status"`
	// Verdict is that of the fitted model, as [Run] gives it; empty if the fit was interrupted.
	Verdict  Verdict  `json:"verdict,omitzero"`
	Warnings []string `json:"warnings"`
	// Before is the misfit at the start; empty if the start failed.
	Before []Misfit `json:"before"`
	// Readings are those that were fitted.
	Readings *Agreement `json:"readings"`
	Forecast *Forecast  `json:"forecast,omitempty"`

	// Model is the fitted model and Run its analysis. Neither is stored.
	Model *model.Model    `json:"-"`
	Run   *staging.Result `json:"-"`
}

// fitting is a fit under way.
type fitting struct {
	FitOptions
	base       *model.Model // with its mesh settings fixed
	parameters []Parameter
	fitted     []weighted
	later      []Reading
	lastStage  int // that has a fitted reading
	result     *FitResult
	closest    closest
	failures   int

	firstFailure, lastFailure string // the reasons
}

// Fit finds the values of the parameters, within their bounds, that bring the
// model closest to the readings by weighted least squares. It starts from the
// model's own values. Options may be nil.
//
// Trials that collapse or are unsound are stepped round; if all do, the error is
// [ErrNoFit]. A reading that fails [Reading.Check] is an error.
//
// If ctx ends the fit after a trial has bettered the start, its error comes with
// a result whose status is interrupted. That holds the closest trial's values,
// model and residuals, and no run, correlations or forecast.
func Fit(ctx context.Context, m *model.Model, readings []Reading, parameters []Parameter, options *FitOptions) (*FitResult, error) {
	f := &fitting{FitOptions: *cmp.Or(options, &FitOptions{}), parameters: parameters,
		result: &FitResult{Version: fitVersion, Title: m.Title, Units: m.Units, Warnings: []string{}, Before: []Misfit{}}}
	if err := f.prepare(m, readings); err != nil {
		return nil, err
	}
	problem := f.problem()
	problem.Evaluate = func(points [][]float64) ([][]float64, error) { return f.residuals(ctx, points) }
	solution, err := leastsquares.Solve(problem)
	if errors.Is(err, leastsquares.ErrNoStart) {
		return nil, fmt.Errorf("%w (%d tried; in the first, %s); widen the bounds, or start from values at which the pit stands",
			ErrNoFit, f.failures, f.firstFailure)
	}
	if err == nil {
		err = f.conclude(ctx, m, solution)
	}
	if err != nil && ctx.Err() != nil {
		return f.interrupted(m), err
	}
	if err != nil {
		return nil, err
	}
	return f.result, nil
}

func (f *fitting) prepare(m *model.Model, readings []Reading) error {
	if _, err := m.Check(); err != nil {
		return err
	}
	if err := checkParameters(m, f.parameters); err != nil {
		return err
	}
	n := len(f.parameters)
	f.MaxRuns = cmp.Or(f.MaxRuns, max(40, 20*n))
	switch least := f.closingRuns() + 2*n + 2; {
	case f.Through < 0 || f.Through >= len(m.Stages):
		return fmt.Errorf("a fit through stage %d leaves nothing to forecast; the scenario has %d stages", f.Through, len(m.Stages))
	case f.MaxRuns < least:
		return fmt.Errorf("%d runs are too few for this fit; allow at least %d", f.MaxRuns, least)
	}
	var early []Reading
	for _, r := range readings {
		if err := r.Check(m); err != nil {
			return fmt.Errorf("%s: %w", r.place(), err)
		}
		if f.Through > 0 && r.Stage > f.Through {
			f.later = append(f.later, r)
		} else {
			early, f.lastStage = append(early, r), max(f.lastStage, r.Stage)
		}
	}
	if len(early) == 0 {
		return errors.New("there are no readings in the stages to be fitted")
	}
	// The default mesh follows the pit's size, and must not follow the trials.
	f.base = m.Clone()
	f.base.Mesh = m.Resolved().Mesh
	withoutSafety(f.base) // it is dear, and no reading depends on it
	f.fitted = weigh(m, early)
	return nil
}

// closingRuns is the number of runs that follow the search.
func (f *fitting) closingRuns() int {
	runs := 1
	if !f.SkipMeshCheck {
		runs++
	}
	if f.Through > 0 {
		runs += 2*len(f.parameters) + 1
	}
	return runs
}

func checkParameters(m *model.Model, parameters []Parameter) error {
	if len(parameters) == 0 || len(parameters) > maxParameters {
		return fmt.Errorf("%d parameters are given; a fit takes 1 to %d", len(parameters), maxParameters)
	}
	if err := checkPaths(m, pathsOf(parameters)); err != nil {
		return err
	}
	for _, p := range parameters {
		if section, _, _ := strings.Cut(strings.ToLower(p.Path), "."); section == "mesh" || section == "analysis" || section == "version" {
			return fmt.Errorf("%s: it is a setting of the analysis, not a property of the site, so it cannot be fitted", p.Path)
		}
		if !finite(p.Low, p.High, p.High-p.Low) || p.Low >= p.High {
			return fmt.Errorf("%s: the low bound, %g, must be below the high bound, %g", p.Path, p.Low, p.High)
		}
		if err := m.Clone().Set(p.Path, p.value(1/math.Pi)); err != nil { // a key for whole numbers
			return err
		}
	}
	return nil
}

func pathsOf(parameters []Parameter) []string {
	paths := make([]string, len(parameters))
	for i, p := range parameters {
		paths[i] = p.Path
	}
	return paths
}

// logarithmic reports whether the parameter is searched by ratios. Movements go
// as a power of a stiffness or strength, which is smoother on that scale.
func (p Parameter) logarithmic() bool { return p.Low > 0 && p.High >= 3*p.Low }

// value maps a coordinate, from 0 to 1, onto the bounds.
func (p Parameter) value(x float64) float64 {
	switch {
	case p.Low == 0: // a zero may stand for "left out", as in a rigid strut
		return p.High * max(x, 1e-6)
	case x == 1:
		return p.High
	case p.logarithmic():
		return p.Low * math.Exp(x*p.logSpan())
	}
	return p.Low + x*(p.High-p.Low)
}

func (p Parameter) logSpan() float64 { return math.Log(p.High) - math.Log(p.Low) }

// slope is the rate of change of value.
func (p Parameter) slope(x float64) float64 {
	if p.logarithmic() {
		return p.value(x) * p.logSpan()
	}
	return p.High - p.Low
}

// coordinate inverts value.
func (p Parameter) coordinate(value float64) float64 {
	if p.logarithmic() {
		return (math.Log(value) - math.Log(p.Low)) / p.logSpan()
	}
	return (value - p.Low) / (p.High - p.Low)
}

func (f *fitting) values(x []float64) []float64 {
	values := make([]float64, len(x))
	for j, p := range f.parameters {
		values[j] = p.value(x[j])
	}
	return values
}

func (f *fitting) problem() leastsquares.Problem {
	problem := leastsquares.Problem{MaxRuns: f.MaxRuns - f.closingRuns()}
	for _, p := range f.parameters {
		x := 0.5
		if own, err := f.base.Get(p.Path); err == nil && own >= p.Low && own <= p.High {
			x = max(0, min(1, p.coordinate(own)))
		}
		// A change of 4% stands well clear of iteration noise, yet is near enough linear.
		step := max(0.005, min(0.2, 0.04*math.Abs(p.value(x))/p.slope(x)))
		if !p.logarithmic() {
			step = max(step, 0.03)
		}
		problem.Start, problem.Steps = append(problem.Start, x), append(problem.Steps, step)
		f.result.Parameters = append(f.result.Parameters, Estimate{Parameter: p, Start: round.Significant(p.value(x), 12)})
	}
	for _, w := range f.fitted {
		problem.Noise = append(problem.Noise, w.noise*w.weight)
	}
	return problem
}

// residuals runs some trials as far as the last fitted reading.
func (f *fitting) residuals(ctx context.Context, points [][]float64) ([][]float64, error) {
	first := f.result.Runs == 0
	trials, err := f.runAll(ctx, f.base, points, f.lastStage)
	all := make([][]float64, len(trials))
	for i, t := range trials {
		var beside []Residual
		if t.err == nil {
			beside, all[i], t.err = f.compare(t.run)
		}
		if t.err != nil {
			f.failures, f.lastFailure = f.failures+1, oneLine(t.err)
			f.firstFailure = cmp.Or(f.firstFailure, f.lastFailure)
			continue
		}
		if f.closest.consider(points[i], all[i], beside, first); first {
			f.result.Before = misfits(beside)
		}
	}
	return all, err
}

// compare sets the fitted readings beside a run, and weighs the differences.
func (f *fitting) compare(run *staging.Result) (beside []Residual, residuals []float64, err error) {
	if completedStages(run) < f.lastStage {
		return nil, nil, errors.New(whyStopped(run))
	}
	for _, w := range f.fitted {
		r, err := w.beside(run)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", w.place(), err)
		}
		beside, residuals = append(beside, r), append(residuals, r.Difference*w.weight)
	}
	return beside, residuals, nil
}

type trial struct {
	run *staging.Result
	err error
}

// runAll analyses a model at some points, through a number of its stages.
func (f *fitting) runAll(ctx context.Context, base *model.Model, points [][]float64, stages int) ([]trial, error) {
	trials := make([]trial, len(points))
	err := together(ctx, f.Threads, len(points), func(ctx context.Context, i, threads int) error {
		m, err := changed(base, pathsOf(f.parameters), f.values(points[i]))
		if trials[i].err = err; err == nil {
			trials[i].run, trials[i].err = f.runThrough(ctx, m, stages, threads)
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	if f.result.Runs += len(points); f.Progress != nil {
		f.Progress(f.result.Runs, f.MaxRuns)
	}
	return trials, nil
}

// runThrough plays some stages, and keeps the fields if a reading needs them.
func (f *fitting) runThrough(ctx context.Context, m *model.Model, stages, threads int) (*staging.Result, error) {
	deep := func(r Reading) bool {
		return r.Kind == KindWaterLevel || r.Kind == KindSettlement && r.Depth > 0 ||
			r.Kind == KindDeflection && (m.Wall == nil || max(r.Depth, r.Datum) > m.Wall.Length)
	}
	return playThrough(ctx, m, stages, staging.Options{
		Threads: threads,
		Fields:  slices.ContainsFunc(f.later, deep) || slices.ContainsFunc(f.fitted, func(w weighted) bool { return deep(w.Reading) }),
	})
}
