package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/internal/table"
	"github.com/brace-fem/brace/io/sweep"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func sweepCommand() *cli.Command {
	return &cli.Command{
		Name:      "sweep",
		Usage:     "run a scenario over lists, ranges, cases or samples of its numbers",
		ArgsUsage: "FILE",
		Description: `Writes sweep.csv, with a row for each run, and report.html. Give the same command
again to resume a sweep that was stopped.

Examples:
  brace sweep pit.yaml --vary wall.ei=6e4,1.2e5,2.4e5 --vary wall.length=14:20:4
  brace sweep pit.yaml --cases walls.csv
  brace sweep pit.yaml --vary "layers.clay.su=lognormal:40:8" --samples 200 \
    --limit "max_wall_deflection=50 mm"`,
		Flags: []cli.Flag{
			&cli.StringSliceFlag{Name: "vary", Usage: "`PATH=VALUES`: V1,V2,... or LOW:HIGH:COUNT; with --samples, LOW:HIGH, normal:MEAN:SD or lognormal:MEAN:SD"},
			&cli.StringFlag{Name: "cases", Usage: "a `TABLE` with a column for each path and a row for each run"},
			&cli.IntFlag{Name: "samples", Usage: "draw `N` Latin hypercube samples", DefaultText: "none"},
			&cli.IntFlag{Name: "seed", Usage: "the same `NUMBER` draws the same samples", Value: 1},
			limitFlag(), meshCheckFlag(),
			&cli.StringFlag{Name: "shard", Usage: "make only share `I/N` of the runs, for brace merge to gather"},
			outFlag("NAME-sweep"), jsonFlag("print summary.json instead of the summary"), threadsFlag(),
		},
		Action: runSweep,
	}
}

func runSweep(c *cli.Context) error {
	file, err := loadScenario(c)
	if err != nil {
		return err
	}
	plan, err := readPlan(c, file.Model)
	if err != nil {
		return err
	}
	shard, err := readShard(c)
	if err != nil {
		return err
	}
	workers, err := runsThatFit(file.Model, threads(c), false)
	if err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	dir, limits := outFolder(c, file.Name, "sweep"), c.StringSlice("limit")
	folder, err := sweep.Open(dir, file.Model, plan, &sweep.Options{Shard: shard, Program: version(), Limits: limits})
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := fillFolder(c, folder, file.Model, plan, workers); err != nil {
		return err
	}
	if shard.Count > 1 {
		fmt.Fprintf(c.App.ErrWriter, "shard %d/%d has made its %d runs; when all have, give: brace merge %q\n", shard.Index, shard.Count, folder.Runs, dir)
		return nil
	}
	summary, err := sweep.Merge(dir, []string{dir}, &sweep.MergeOptions{Limits: limits, Inputs: []string{file.Name, c.String("cases")}})
	if err != nil {
		return err
	}
	return printSweep(c, summary, dir, folder.Warnings...)
}

func readPlan(c *cli.Context, m *model.Model) (plan *study.Plan, err error) {
	plan = &study.Plan{Samples: c.Int("samples")}
	if plan.Samples > 0 {
		plan.Seed = uint64(c.Int("seed"))
	}
	for _, flag := range c.StringSlice("vary") {
		v, err := parseVariable(m, flag, c.IsSet("samples"))
		if err != nil {
			return nil, flagError("vary", flag, err)
		}
		plan.Variables = append(plan.Variables, v)
	}
	if c.IsSet("cases") {
		var warnings []string
		if plan.Cases, warnings, err = sweep.ReadCaseTable(c.String("cases"), m); err != nil {
			return nil, err
		}
		warnAll(c, warnings)
	}
	if len(plan.Paths()) == 0 {
		return nil, usageError(c, "it needs --vary or --cases")
	}
	return plan, plan.Check(m)
}

func readShard(c *cli.Context) (shard sweep.Shard, err error) {
	if !c.IsSet("shard") {
		return shard, nil
	}
	index, count, _ := strings.Cut(c.String("shard"), "/")
	shard.Index, _ = strconv.Atoi(index)
	shard.Count, _ = strconv.Atoi(count)
	switch {
	case shard.Index < 1 || shard.Index > shard.Count:
		return shard, usageError(c, "--shard is I/N with I from 1 to N, such as 3/8, not %q", c.String("shard"))
	case shard.Count > 1 && (c.IsSet("limit") || c.Bool("json")):
		return shard, usageError(c, "a shard makes no summary, so give --limit and --json to brace merge")
	}
	return shard, nil
}

// fillFolder makes the runs that a folder lacks.
func fillFolder(c *cli.Context, folder *sweep.Folder, m *model.Model, plan *study.Plan, workers int) error {
	const logEvery = 15 * time.Second // where there is no terminal, as in a cluster's log
	warnAll(c, folder.Warnings)
	if folder.Done > 0 {
		fmt.Fprintf(c.App.ErrWriter, "resuming: %d of %d runs are done\n", folder.Done, folder.Runs)
	}
	bar, began, logged, before := newProgress(c), time.Now(), time.Now(), folder.Done
	options := &study.SweepOptions{Threads: workers, Skip: folder.Skip, SkipMeshCheck: c.Bool("no-mesh-check")}
	err := study.Sweep(c.Context, m, plan, options, func(o study.Outcome) error {
		if err := folder.Record(o); err != nil {
			return err
		}
		left := time.Since(began) / time.Duration(folder.Done-before) * time.Duration(folder.Runs-folder.Done)
		label := fmt.Sprintf("%d of %d runs, %s left", folder.Done, folder.Runs, left.Round(time.Second))
		bar.update(label, float64(folder.Done)/float64(folder.Runs))
		if bar.to == nil && time.Since(logged) > logEvery {
			logged = time.Now()
			fmt.Fprintln(c.App.ErrWriter, label)
		}
		return nil
	})
	bar.clear()
	if errors.Is(err, context.Canceled) {
		fmt.Fprintf(c.App.ErrWriter, "%d of %d runs are kept; give the same command again to go on\n", folder.Done, folder.Runs)
	}
	return err
}

// printSweep does not repeat the warnings that were given before the work.
func printSweep(c *cli.Context, summary *sweep.Summary, dir string, given ...string) error {
	warnAll(c, slices.DeleteFunc(slices.Clone(summary.Warnings), func(warning string) bool { return slices.Contains(given, warning) }))
	if c.Bool("json") {
		return printJSON(c, summary)
	}
	fmt.Fprintf(c.App.Writer, "%s\nTable: %s\nReport: %s\n", summary, filepath.Join(dir, "sweep.csv"), filepath.Join(dir, "report.html"))
	return nil
}

func limitFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "limit", Usage: "count the runs that keep within `OUTPUT=VALUE`, besides the scenario's limits"}
}

func warnAll(c *cli.Context, warnings []string) {
	for _, warning := range warnings {
		warn(c, "%s", table.Plain(warning))
	}
}
