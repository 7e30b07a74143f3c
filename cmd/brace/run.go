package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/table"
	"github.com/brace-fem/brace/io/readings"
	"github.com/brace-fem/brace/io/report"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/io/vtk"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "analyse scenarios, stage by stage",
		UsageText: "brace run FILE... [flags]",
		Description: `Prints a summary, and writes results.json, CSV tables and report.html to
NAME-results. Several files run side by side, and one that fails does not stop
the rest. Ctrl-C keeps the stages that are finished.

Examples:
  brace run pit.yaml
  brace run pit.yaml --out option-b --vtk
  brace run pit.yaml --json > pit.json
  brace run sections/*.yaml --out batch --no-report`,
		Flags: []cli.Flag{
			outFlag("NAME-results; for several files, DIR/NAME-results"),
			jsonFlag("print results.json in place of the summary; write files only with --out"),
			&cli.BoolFlag{Name: "vtk", Usage: "also write each stage's fields for ParaView", DisableDefaultText: true},
			&cli.BoolFlag{Name: "no-report", Usage: "leave out report.html and its figures", DisableDefaultText: true},
			meshCheckFlag(),
			readingsFlag(), dateOrderFlag(), columnFlag(), fillFlag(),
			threadsFlag(),
		},
		Action: runScenarios,
	}
}

// job is one scenario to run, and then what came of it.
type job struct {
	path    string
	folder  string   // empty if no files are wanted
	inputs  []string // files that output must spare
	threads int
	memory  *budget // shared by a batch

	readings *readings.Set // nil without --readings

	file     *scenario.File
	store    *staging.FieldStore
	result   *results.File // nil if there is nothing to show
	warnings []string
	saved    bool
	err      error
}

func runScenarios(c *cli.Context) error {
	jobs, err := planJobs(c)
	if err == nil {
		err = giveReadings(c, jobs)
	}
	if err != nil {
		return err
	}
	if len(jobs) > 1 {
		return runBatch(c, jobs)
	}
	j, bar := jobs[0], newProgress(c)
	j.err = j.run(c, func(stage int, share float64) {
		count := len(j.file.Model.Stages)
		bar.update(fmt.Sprintf("stage %d of %d", stage+1, count), (float64(stage)+share)/float64(count))
	})
	bar.clear()
	if j.result != nil && c.Bool("json") {
		err = results.Write(c.App.Writer, j.result)
	} else if j.result != nil {
		err = results.WriteSummary(c.App.Writer, j.file.Model, j.result)
	}
	for _, warning := range j.warnings {
		warn(c, "%s", table.Plain(warning))
	}
	if j.saved && c.Bool("no-report") {
		fmt.Fprintf(c.App.ErrWriter, "\nResults are in %s\n", j.folder)
	} else if j.saved {
		fmt.Fprintf(c.App.ErrWriter, "\nResults are in %s; open %s\n", j.folder, filepath.Join(j.folder, reportName))
	}
	if err != nil {
		return exitWith(exitFailed, err)
	}
	return j.err
}

// run reads, analyses and saves. The error sets the exit status.
func (j *job) run(c *cli.Context, progress func(stage int, share float64)) (err error) {
	if j.file, err = scenario.ReadFile(j.path); err != nil {
		return err
	}
	for _, warning := range j.file.Warnings {
		j.warnings = append(j.warnings, warning.String())
	}
	release, err := j.memory.reserve(c.Context, j.file.Model)
	if err != nil {
		return fmt.Errorf("%s: %w", j.path, err)
	}
	defer release()
	var folder *atomicfile.Folder
	if j.folder != "" {
		if folder, err = atomicfile.NewFolder(j.folder, "run", j.inputs...); err != nil {
			return err
		}
		defer folder.Discard()
	}
	options := &staging.Options{Threads: j.threads, Progress: progress, SkipMeshCheck: c.Bool("no-mesh-check")}
	if j.readings != nil || folder != nil && (c.Bool("vtk") || !c.Bool("no-report")) {
		spool, err := atomicfile.NewSpool(folder)
		if err != nil {
			return err
		}
		defer spool.Close()
		j.store = staging.NewFieldStore(spool)
		options.Fields, options.Store = true, j.store
	}
	result, err := j.analyse(c.Context, options)
	if _, unwritten := errors.AsType[*atomicfile.Error](err); unwritten {
		return err // a full disk says nothing of the pit
	}
	if result == nil {
		return j.file.Locate(err)
	}
	if result.Status == staging.Interrupted && len(result.Stages) == 0 {
		return context.Canceled // nothing is worth the place of earlier results
	}
	ending := j.accept(result, err)
	if folder != nil {
		if err := j.save(c, folder); err != nil {
			return err
		}
	}
	return ending
}

// accept takes a result, whole or not, and returns the error that it ends in.
func (j *job) accept(result *study.Result, failure error) error {
	j.result = &results.File{Result: *result, Program: "brace " + version(),
		Scenario: results.Source{File: filepath.ToSlash(j.path), SHA256: j.file.Hash}}
	for _, warning := range result.Warnings {
		// The analysis repeats the scenario's warnings, without their lines.
		if !slices.ContainsFunc(j.warnings, func(located string) bool { return strings.HasSuffix(located, warning) }) {
			j.warnings = append(j.warnings, warning)
		}
	}
	j.result.Warnings = append([]string{}, j.warnings...)
	switch {
	case failure != nil:
		j.result.Warnings = append(j.result.Warnings, failure.Error())
		return exitWith(exitUnfinished, fmt.Errorf("%s: %w", j.path, failure))
	case result.Status == staging.Interrupted:
		return context.Canceled
	case result.Status == staging.Complete:
		return nil
	}
	ending, last := "did not converge", len(result.Stages)
	if result.Status == staging.Collapsed {
		ending = "collapsed"
	}
	return exitWith(exitUnfinished, fmt.Errorf("%s: stage %d, %q, %s", j.path, last, result.Stages[last-1].Name, ending))
}

const reportName = "report.html"

func (j *job) save(c *cli.Context, folder *atomicfile.Folder) error {
	var files []vtk.File
	if c.Bool("vtk") {
		var err error
		if files, err = vtk.StoredFiles(&j.result.Result.Result, j.store); err != nil {
			return exitWith(exitFailed, err)
		}
	}
	// Part of a run must not take the place of an earlier one.
	within, commit := "", folder.Commit
	if j.result.Status == staging.Interrupted && folder.HoldsEarlier() {
		within, commit = folder.FreeName("unfinished", "")+"/", folder.CommitBeside
	}
	// Each file waits on the disk, so several are kept in flight.
	var group errgroup.Group
	group.SetLimit(4)
	add := func(name string, fill func(io.Writer) error) {
		group.Go(func() error { return folder.Write(within+name, fill) })
	}
	add("results.json", func(w io.Writer) error { return results.Write(w, j.result) })
	add("summary.txt", func(w io.Writer) error { return results.WriteSummary(w, j.file.Model, j.result) })
	for _, t := range results.Tables(j.result) {
		add(t.Name, t.Write)
	}
	for _, f := range files {
		add("vtk/"+f.Name, f.Write)
	}
	var undrawn error
	if !c.Bool("no-report") {
		undrawn = j.draw(add)
	}
	if err := cmp.Or(group.Wait(), undrawn); err != nil {
		return err
	}
	kept, err := commit()
	if within != "" {
		kept, j.folder = append(kept, "the earlier results in "+j.folder+" are kept"), filepath.Join(j.folder, within)
	}
	j.warnings, j.saved = append(j.warnings, kept...), err == nil
	return err
}

func (j *job) draw(add func(name string, fill func(io.Writer) error)) error {
	r, err := report.New(j.file.Model, j.result, &report.Options{Threads: j.threads, Store: j.store})
	if err != nil {
		return exitWith(exitFailed, err)
	}
	add(reportName, r.Write)
	for _, figure := range r.Figures() {
		add("figures/"+figure.Name, func(w io.Writer) error {
			_, err := w.Write(figure.SVG)
			return err
		})
	}
	return nil
}
