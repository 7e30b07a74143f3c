package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/brace-fem/brace/cmd/internal/budget"
	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/fit"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// Fit fits a scenario's numbers to readings.
type Fit struct {
	File string
	Output
	Readings      Monitoring
	Vary          []string // PATH=LOW:HIGH
	Priors        []string // PATH=VALUE:SPREAD
	Through       string   // the number or name of the last stage to fit, or a date; empty for all
	MaxRuns       int
	SkipMeshCheck bool
	Threads       int
}

// Do does the job.
func (f *Fit) Do(ctx context.Context, c *Console) error {
	file, err := c.loadScenario(f.File)
	if err != nil {
		return err
	}
	parameters, options, err := f.parameters(c, file.Model)
	if err != nil {
		return err
	}
	if options.Threads, err = budget.RunsThatFit(file.Model, options.Threads, !options.SkipMeshCheck); err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	set, inputs, err := f.Readings.read(c)
	if err != nil {
		return err
	}
	placed, warnings, err := placeReadings(set, file.Model)
	c.warnAll(warnings)
	if err != nil {
		return err
	}
	dir := f.folder(file.Name, "fit")
	var folder *atomicfile.Folder
	if f.writes() {
		if folder, err = atomicfile.NewFolder(dir, "fit", append(inputs, file.Name)...); err != nil {
			return err
		}
		defer folder.Discard()
	}
	options.Progress = func(runs, most int) {
		c.Progress.Update(fmt.Sprintf("%d runs, of at most %d", runs, most), float64(runs)/float64(most))
	}
	result, err := study.Fit(ctx, file.Model, placed.Readings, parameters, options)
	c.Progress.Clear()
	switch {
	case errors.Is(err, study.ErrNoFit):
		return End(Unfinished, err)
	case err != nil && result != nil:
		return cmp.Or(keepUnfinished(c, folder, dir, file, result), err)
	case err != nil:
		return file.Locate(err)
	}
	c.warnAll(slices.Concat(result.Readings.Unplaced, result.Warnings))
	result.Readings.Unplaced = append(placed.Unplaced, result.Readings.Unplaced...)
	result.Warnings = slices.Concat(result.Warnings, set.Warnings, placed.Warnings)

	// The answer is printed first, so that a failure to write does not lose it.
	if f.JSON {
		err = c.printJSON(result)
	} else {
		err = fit.WriteSummary(c.Out, result)
	}
	if err == nil && folder != nil {
		if err = saveFit(c, folder, file, result); err == nil && !f.JSON {
			fmt.Fprintf(c.Out, "\nScenario: %s\nReport: %s\n", filepath.Join(dir, "fitted.yaml"), filepath.Join(dir, "report.html"))
		}
	}
	if err == nil && result.Status != staging.Complete {
		return End(Unfinished, nil)
	}
	return err
}

func (f *Fit) parameters(c *Console, m *model.Model) (parameters []study.Parameter, options *study.FitOptions, err error) {
	if len(f.Readings.Files) == 0 || len(f.Vary) == 0 {
		return nil, nil, usageError("it needs --readings and --vary")
	}
	for _, flag := range f.Vary {
		p, err := fit.ParseParameter(m, flag)
		if err != nil {
			return nil, nil, flagError("vary", flag, err)
		}
		if own, err := m.Get(p.Path); err == nil && p.Low < p.High && (own < p.Low || own > p.High) {
			c.warn("%s is %g in the scenario, outside its bounds, so the fit starts between them", p.Path, own)
		}
		parameters = append(parameters, p)
	}
	options = &study.FitOptions{MaxRuns: f.MaxRuns, SkipMeshCheck: f.SkipMeshCheck, Threads: f.Threads}
	for _, flag := range f.Priors {
		prior, err := fit.ParsePrior(m, flag)
		if err != nil {
			return nil, nil, flagError("prior", flag, err)
		}
		options.Priors = append(options.Priors, prior)
	}
	if f.Through != "" {
		options.Through, err = stageCalled(m, f.Through)
		if date, notDate := time.Parse(time.DateOnly, f.Through); err != nil && notDate == nil {
			options.ThroughDay, err = dayCalled(m, date)
		}
		if err != nil {
			return nil, nil, flagError("through", f.Through, err)
		}
	}
	return parameters, options, nil
}

// dayCalled returns the day of a date in a coupled analysis.
func dayCalled(m *model.Model, date time.Time) (float64, error) {
	c := m.Calendar()
	if m.Analysis.Consolidation != model.Coupled || c.Start.IsZero() {
		return 0, errors.New("a date needs a coupled analysis whose stages have dates; give a stage's number or name")
	}
	if !date.After(c.Start) {
		return 0, fmt.Errorf("the works begin on %s; give a later date", c.Start.Format(time.DateOnly))
	}
	return c.Day(date), nil
}

// stageCalled returns the number of the stage with a number or name.
func stageCalled(m *model.Model, word string) (int, error) {
	if number, err := strconv.Atoi(word); err == nil {
		if number < 1 || number > len(m.Stages) {
			return 0, fmt.Errorf("the scenario has stages 1 to %d", len(m.Stages))
		}
		return number, nil
	}
	var names []string
	number := 0
	for i, stage := range m.Resolved().Stages {
		names = append(names, stage.Name)
		if strings.EqualFold(stage.Name, word) {
			if number != 0 {
				return 0, fmt.Errorf("stages %d and %d both have that name; give the number", number, i+1)
			}
			number = i + 1
		}
	}
	if number == 0 {
		return 0, fmt.Errorf("no stage has that name; %s", text.Suggest(word, names))
	}
	return number, nil
}

func saveFit(c *Console, folder *atomicfile.Folder, file *scenario.File, result *study.FitResult) error {
	fitted, err := file.Rewrite(result.Model)
	if err != nil {
		return err
	}
	err = cmp.Or(
		folder.Write("fitted.yaml", func(w io.Writer) error { _, err := w.Write(fitted); return err }),
		folder.Write("fit.json", func(w io.Writer) error { return writeJSON(w, result) }),
		folder.Write("residuals.csv", func(w io.Writer) error { return fit.WriteResiduals(w, result) }),
		folder.Write("report.html", func(w io.Writer) error { return fit.WriteReport(w, result) }))
	if err != nil {
		return err
	}
	warnings, err := folder.Commit()
	c.warnAll(warnings)
	return err
}

// keepUnfinished saves the closest trial of an interrupted fit. It has no errors,
// so it is given neither the name nor the report of a fit, and an earlier fit stays.
func keepUnfinished(c *Console, folder *atomicfile.Folder, dir string, file *scenario.File, result *study.FitResult) error {
	fmt.Fprintf(c.Err, "The fit is unfinished. The closest of its %d runs had:\n", result.Runs)
	for _, p := range result.Parameters {
		fmt.Fprintf(c.Err, "  %s = %g\n", text.Plain(p.Path), p.Value)
	}
	if folder == nil {
		return nil
	}
	name := folder.FreeName("unfinished", ".yaml")
	closest, err := file.Rewrite(result.Model)
	if err == nil {
		err = folder.Write(name, func(w io.Writer) error { _, err := w.Write(closest); return err })
	}
	if err != nil {
		return err
	}
	warnings, err := folder.CommitBeside()
	c.warnAll(warnings)
	if err == nil {
		fmt.Fprintf(c.Err, "To go on from there, fit %s\n", filepath.Join(dir, name))
	}
	return err
}
