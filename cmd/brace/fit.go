package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/table"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/fit"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

func fitCommand() *cli.Command {
	return &cli.Command{
		Name:      "fit",
		Usage:     "fit a scenario's numbers to site readings, and forecast the later stages",
		ArgsUsage: "FILE",
		Description: `Writes fitted.yaml, fit.json, residuals.csv and report.html.

Examples:
  brace fit pit.yaml --readings site.csv --vary "layers.clay.modulus=5 MPa:80 MPa"
  brace fit pit.yaml --readings site.csv --vary layers.clay.su=20:90 --through 5`,
		Flags: []cli.Flag{
			readingsFlag(), dateOrderFlag(), columnFlag(), fillFlag(),
			&cli.StringSliceFlag{Name: "vary", Usage: "fit a number between bounds, as `PATH=LOW:HIGH`"},
			&cli.StringFlag{Name: "through", Usage: "fit up to `STAGE`, a number or name, and forecast the rest"},
			&cli.IntFlag{Name: "max-runs", Usage: "make at most `N` runs", DefaultText: "20 a parameter, at least 40"},
			&cli.BoolFlag{Name: "skip-mesh-check", Usage: "save the run on a finer mesh, and leave the mesh out of the errors", DisableDefaultText: true},
			outFlag("NAME-fit"), jsonFlag("print fit.json instead of the summary; files are then written only with --out"), threadsFlag(),
		},
		Action: runFit,
	}
}

func runFit(c *cli.Context) error {
	file, err := loadScenario(c)
	if err != nil {
		return err
	}
	parameters, options, err := readFit(c, file.Model)
	if err != nil {
		return err
	}
	if options.Threads, err = runsThatFit(file.Model, options.Threads, !options.SkipMeshCheck); err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	set, inputs, err := readSet(c, c.StringSlice("readings"))
	if err != nil {
		return err
	}
	placed, warnings, err := placeReadings(set, file.Model)
	if warnAll(c, warnings); err != nil {
		return err
	}
	dir := outFolder(c, file.Name, "fit")
	var folder *atomicfile.Folder
	if !c.Bool("json") || c.IsSet("out") {
		if folder, err = atomicfile.NewFolder(dir, "fit", append(inputs, file.Name)...); err != nil {
			return err
		}
		defer folder.Discard()
	}
	bar := newProgress(c)
	options.Progress = func(runs, most int) {
		bar.update(fmt.Sprintf("%d runs, of at most %d", runs, most), float64(runs)/float64(most))
	}
	result, err := study.Fit(c.Context, file.Model, placed.Readings, parameters, options)
	bar.clear()
	switch {
	case errors.Is(err, study.ErrNoFit):
		return exitWith(exitUnfinished, err)
	case err != nil && result != nil:
		return cmp.Or(keepUnfinished(c, folder, dir, file, result), err)
	case err != nil:
		return file.Locate(err)
	}
	warnAll(c, slices.Concat(result.Readings.Unplaced, result.Warnings))
	result.Readings.Unplaced = append(placed.Unplaced, result.Readings.Unplaced...)
	result.Warnings = slices.Concat(result.Warnings, set.Warnings, placed.Warnings)

	// The answer is printed first, so that a failure to write does not lose it.
	if c.Bool("json") {
		err = printJSON(c, result)
	} else {
		err = fit.WriteSummary(c.App.Writer, result)
	}
	if err == nil && folder != nil {
		if err = saveFit(c, folder, file, result); err == nil && !c.Bool("json") {
			fmt.Fprintf(c.App.Writer, "\nScenario: %s\nReport: %s\n", filepath.Join(dir, "fitted.yaml"), filepath.Join(dir, "report.html"))
		}
	}
	if err == nil && result.Status != staging.Complete {
		return exitWith(exitUnfinished, nil)
	}
	return err
}

func readFit(c *cli.Context, m *model.Model) (parameters []study.Parameter, options *study.FitOptions, err error) {
	if !c.IsSet("readings") || !c.IsSet("vary") {
		return nil, nil, usageError(c, "it needs --readings and --vary")
	}
	for _, flag := range c.StringSlice("vary") {
		p, err := parseParameter(m, flag)
		if err != nil {
			return nil, nil, flagError("vary", flag, err)
		}
		if own, err := m.Get(p.Path); err == nil && p.Low < p.High && (own < p.Low || own > p.High) {
			warn(c, "%s is %g in the scenario, outside its bounds, so the fit starts between them", p.Path, own)
		}
		parameters = append(parameters, p)
	}
	options = &study.FitOptions{MaxRuns: c.Int("max-runs"), SkipMeshCheck: c.Bool("skip-mesh-check"), Threads: threads(c)}
	if c.IsSet("through") {
		if options.Through, err = stageCalled(m, c.String("through")); err != nil {
			return nil, nil, flagError("through", c.String("through"), err)
		}
	}
	return parameters, options, nil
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
		if names = append(names, stage.Name); strings.EqualFold(stage.Name, word) {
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

func saveFit(c *cli.Context, folder *atomicfile.Folder, file *scenario.File, result *study.FitResult) error {
	fitted, err := file.Rewrite(result.Model)
	if err != nil {
		return err
	}
	err = cmp.Or(
		folder.Write("fitted.yaml", func(w io.Writer) error { _, err := w.Write(fitted); return err }),
		folder.Write("fit.json", func(w io.Writer) error {
			encoder := json.NewEncoder(w)
			encoder.SetIndent("", "  ")
			encoder.SetEscapeHTML(false)
			return encoder.Encode(result)
		}),
		folder.Write("residuals.csv", func(w io.Writer) error { return fit.WriteResiduals(w, result) }),
		folder.Write("report.html", func(w io.Writer) error { return fit.WriteReport(w, result) }))
	if err != nil {
		return err
	}
	warnings, err := folder.Commit()
	warnAll(c, warnings)
	return err
}

// keepUnfinished saves the closest trial of an interrupted fit. It has no errors,
// so it is given neither the name nor the report of a fit, and an earlier fit stays.
func keepUnfinished(c *cli.Context, folder *atomicfile.Folder, dir string, file *scenario.File, result *study.FitResult) error {
	fmt.Fprintf(c.App.ErrWriter, "The fit is unfinished. The closest of its %d runs had:\n", result.Runs)
	for _, p := range result.Parameters {
		fmt.Fprintf(c.App.ErrWriter, "  %s = %g\n", table.Plain(p.Path), p.Value)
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
	if warnAll(c, warnings); err == nil {
		fmt.Fprintf(c.App.ErrWriter, "To go on from there, fit %s\n", filepath.Join(dir, name))
	}
	return err
}
