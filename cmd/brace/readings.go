package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/table"
	"github.com/brace-fem/brace/io/readings"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

func readingsCommand() *cli.Command {
	return &cli.Command{
		Name:      "readings",
		Usage:     "inspect, convert and plot monitoring files",
		ArgsUsage: "FILE...",
		Description: `Reads plain and wide tables, AGS4 monitoring groups, TOA5 loggers' files and raw
inclinometer surveys (RST, Geokon, dux, Sisgeo and others). It lists what they
hold and names every row that cannot be used. A folder stands for its files.

Examples:
  brace readings site.ags
  brace readings surveys --out plots
  brace readings site.ags instruments.csv --scenario pit.yaml --out placed
  brace readings own.xlsx --column "date=Read on" --column "value=Disp A" --fill unit=mm`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "scenario", Usage: "place the readings in the stages and units of `FILE`"},
			dateOrderFlag(), columnFlag(), fillFlag(),
			&cli.StringFlag{Name: "out", Usage: "write readings.csv, a plain table, and report.html, with plots, to `DIR`"},
		},
		Action: runReadings,
	}
}

func readingsFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "readings", Usage: "a `FILE` of site readings, a folder of them, or a pattern such as \"surveys/*.csv\""}
}

func dateOrderFlag() cli.Flag {
	return &cli.StringFlag{Name: "date-order", Usage: "read 03/04/2025 in `ORDER` dmy or mdy", DefaultText: "as the file's other dates show"}
}

func columnFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "column", Usage: "say which column is which, as `NAME=HEADING` or NAME=NUMBER; NAME may have a unit, as in \"value (mm)\""}
}

func fillFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "fill", Usage: "give a value to a column that the tables lack, as `NAME=VALUE`"}
}

// readSet reads the monitoring files that some arguments name, and prints their warnings.
func readSet(c *cli.Context, args []string) (set *readings.Set, paths []string, err error) {
	paths, warnings, err := monitoringFiles(args)
	if warnAll(c, warnings); err != nil {
		return nil, nil, err
	}
	set, err = readings.ReadFiles(paths, &readings.Options{
		DateOrder: readings.DateOrder(c.String("date-order")),
		Layout:    &readings.Layout{Columns: c.StringSlice("column"), Fill: c.StringSlice("fill")},
	})
	if err == nil {
		warnAll(c, set.Warnings)
	}
	return set, paths, err
}

// placeReadings places a set in a model. The warnings name the rows that it cannot place.
func placeReadings(set *readings.Set, m *model.Model) (placed *readings.Placement, warnings []string, err error) {
	const shown = 20
	placed = set.Place(m)
	warnings = slices.Clone(placed.Warnings)
	for _, line := range placed.Unplaced[:min(shown, len(placed.Unplaced))] {
		warnings = append(warnings, "not used: "+line)
	}
	if len(placed.Unplaced) > shown {
		warnings = append(warnings, "more rows are not used; brace readings with --scenario lists them all")
	}
	if len(placed.Readings) == 0 {
		err = errors.New("--readings: there is no reading that can be placed in the scenario")
	}
	return placed, warnings, err
}

// giveReadings hands --readings, if there are any, to each job of brace run.
func giveReadings(c *cli.Context, jobs []*job) error {
	if !c.IsSet("readings") {
		if c.IsSet("column") || c.IsSet("fill") {
			return usageError(c, "--column and --fill describe the files of --readings; give that too")
		}
		return nil
	}
	set, paths, err := readSet(c, c.StringSlice("readings"))
	inputs := slices.Concat(jobs[0].inputs, paths)
	for _, j := range jobs {
		j.readings, j.inputs = set, inputs
	}
	return err
}

// analyse runs a job's scenario, and sets its readings, if it has any, beside the result.
func (j *job) analyse(ctx context.Context, options *staging.Options) (*study.Result, error) {
	m := j.file.Model
	if j.readings == nil {
		return study.Run(ctx, m, options)
	}
	placed, warnings, err := placeReadings(j.readings, m)
	if j.warnings = append(j.warnings, warnings...); err != nil {
		return nil, err
	}
	result, err := study.Run(ctx, m, options)
	if result != nil {
		result.Readings = study.CompareStoredReadings(m, &result.Result, options.Store, placed.Readings)
		if n := len(result.Readings.Unplaced); n > 0 {
			j.warnings = append(j.warnings, fmt.Sprintf("%d readings have no computed value, and are named in results.json; the first is %s", n, result.Readings.Unplaced[0]))
		}
		result.Readings.Unplaced = append(placed.Unplaced, result.Readings.Unplaced...)
	}
	return result, err
}

func runReadings(c *cli.Context) error {
	if c.NArg() == 0 {
		return usageError(c, "it needs a file")
	}
	set, inputs, err := readSet(c, c.Args().Slice())
	if err != nil {
		return err
	}
	var placed *readings.Placement
	unused, write := set.Unused(), set.Write
	if c.IsSet("scenario") {
		file, err := scenario.ReadFile(c.String("scenario"))
		if err != nil {
			return err
		}
		placed, inputs = set.Place(file.Model), append(inputs, file.Name)
		unused, write = placed.Unplaced, func(w io.Writer) error { return readings.Write(w, placed.Readings) }
		warnAll(c, placed.Warnings)
	}
	out := c.App.Writer
	if set.Len() == 0 {
		fmt.Fprintln(out, "There are no readings.")
	} else {
		fmt.Fprint(out, set)
	}
	if placed != nil {
		fmt.Fprintf(out, "\n%d of the %d readings are placed in the scenario.\n", len(placed.Readings), set.Len())
	}
	if len(unused) > 0 {
		fmt.Fprintln(out, "\nNot used:")
	}
	for _, line := range unused {
		fmt.Fprintln(out, " ", table.Plain(line))
	}
	if !c.IsSet("out") {
		return nil
	}
	return saveReadings(c, inputs, write, func(w io.Writer) error { return set.WriteReport(w, placed) })
}

func saveReadings(c *cli.Context, inputs []string, plain, report func(io.Writer) error) error {
	dir := c.String("out")
	folder, err := atomicfile.NewFolder(dir, "readings", inputs...)
	if err != nil {
		return err
	}
	defer folder.Discard()
	if err := cmp.Or(folder.Write("readings.csv", plain), folder.Write("report.html", report)); err != nil {
		return err
	}
	warnings, err := folder.Commit()
	if warnAll(c, warnings); err == nil {
		fmt.Fprintf(c.App.Writer, "\nTable: %s\nReport: %s\n", filepath.Join(dir, "readings.csv"), filepath.Join(dir, "report.html"))
	}
	return err
}
