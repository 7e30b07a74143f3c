package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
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
	// ThroughDay, in place of Through, is the last day whose readings are fitted in a coupled analysis.
	ThroughDay float64
	// Priors hold some of the parameters near what is known of them.
	Priors []Prior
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
	// Determined is false if the readings narrow the bounds, or the prior, little or not at all.
	Determined bool `json:"determined"`
	// Prior is nil if the parameter has none.
	Prior *Update `json:"prior,omitempty"`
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
	Stopped   Stop `json:"stopped,omitzero"`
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
	priors     []held
	readings   []Reading // all of them
	fitted     []weighted
	later      []Reading
	lastStage  int     // that has a fitted reading
	lastDay    float64 // of the fitted readings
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
	var err error
	if f.priors, err = holdPriors(f.Priors, f.parameters); err != nil {
		return err
	}
	if err := f.prepareDays(m, readings); err != nil {
		return err
	}
	n, calendar := len(f.parameters), m.Calendar()
	f.readings = readings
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
		if f.forecasts() && r.Stage > f.Through && (f.ThroughDay == 0 || r.dayIn(calendar) > f.ThroughDay+instant) {
			f.later = append(f.later, r)
		} else {
			early, f.lastStage, f.lastDay = append(early, r), max(f.lastStage, r.Stage), max(f.lastDay, r.dayIn(calendar))
		}
	}
	if len(early) == 0 {
		return errors.New("there are no readings in the stages to be fitted")
	}
	f.base = m.WithoutSafety() // it is dear, and no reading depends on it
	// The default mesh follows the pit's size, and must not follow the trials.
	f.base.Mesh = m.Resolved().Mesh
	f.fitted = weigh(m, early)
	return nil
}

// prepareDays turns ThroughDay into the stages that are complete by then.
func (f *fitting) prepareDays(m *model.Model, readings []Reading) error {
	dated := f.ThroughDay != 0 || slices.ContainsFunc(readings, func(r Reading) bool { return r.Day != 0 || r.BaselineDay != 0 })
	for _, p := range f.parameters {
		if path := strings.ToLower(p.Path); dated && strings.HasPrefix(path, "stages.") && (strings.HasSuffix(path, ".days") || strings.HasSuffix(path, ".wait")) {
			return fmt.Errorf("%s: the stages' times place the dated readings, so they cannot be fitted; fit the permeability", p.Path)
		}
	}
	if f.ThroughDay == 0 {
		return nil
	}
	ends := m.Calendar().Days
	switch last := slices.Max(append([]float64{0}, ends...)); {
	case !coupled(m) || f.Through != 0:
		return errors.New("a fit through a day needs a coupled analysis, and no stage as well; give the stage alone")
	case !(f.ThroughDay > 0 && f.ThroughDay < last-instant):
		return fmt.Errorf("a fit through %s needs works on both sides of it, and they run from %s to %s; give another day, or add a wait",
			dayName(m, f.ThroughDay), dayName(m, 0), dayName(m, last))
	}
	f.Through = sort.SearchFloat64s(ends, f.ThroughDay+instant)
	return nil
}

func (f *fitting) forecasts() bool { return f.Through > 0 || f.ThroughDay > 0 }

// closingRuns is the number of runs that follow the search.
func (f *fitting) closingRuns() int {
	runs := 1
	if !f.SkipMeshCheck {
		runs++
	}
	if f.forecasts() {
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

func (f *fitting) problem() leastsquares.Problem {
	problem := leastsquares.Problem{MaxRuns: f.MaxRuns - f.closingRuns(), Exact: len(f.priors)}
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
