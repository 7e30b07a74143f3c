package job

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/brace-fem/brace/cmd/internal/budget"
	"github.com/brace-fem/brace/io/sweep"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// Sweep runs a scenario over many values of its numbers.
type Sweep struct {
	File string
	Output
	Vary          []string // PATH=VALUES
	Cases         string   // a table, with a row for each run
	Sampled       bool     // Vary gives distributions
	Samples       int
	Seed          uint64
	Limits        []string
	Shard         string // I/N; empty for all the runs
	SkipMeshCheck bool
	Threads       int
	Version       string // of the program
}

// Do does the job.
func (s *Sweep) Do(ctx context.Context, c *Console) error {
	file, err := c.loadScenario(s.File)
	if err != nil {
		return err
	}
	plan, err := s.plan(c, file.Model)
	if err != nil {
		return err
	}
	shard, err := s.shard()
	if err != nil {
		return err
	}
	workers, err := budget.RunsThatFit(file.Model, s.Threads, false)
	if err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	dir, limits := s.folder(file.Name, "sweep"), s.Limits
	folder, err := sweep.Open(dir, file.Model, plan, &sweep.Options{Shard: shard, Program: s.Version, Limits: limits})
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := s.fill(ctx, c, folder, file.Model, plan, workers); err != nil {
		return err
	}
	if shard.Count > 1 {
		fmt.Fprintf(c.Err, "shard %d/%d has made its %d runs; when all have, give: brace merge %q\n", shard.Index, shard.Count, folder.Runs, dir)
		return nil
	}
	summary, err := sweep.Merge(dir, []string{dir}, &sweep.MergeOptions{Limits: limits, Inputs: []string{file.Name, s.Cases}})
	if err != nil {
		return err
	}
	return c.printSweep(summary, s.JSON, dir, folder.Warnings...)
}

func (s *Sweep) plan(c *Console, m *model.Model) (plan *study.Plan, err error) {
	plan = &study.Plan{Samples: s.Samples}
	if plan.Samples > 0 {
		plan.Seed = s.Seed
	}
	for _, flag := range s.Vary {
		v, err := sweep.ParseVariable(m, flag, s.Sampled)
		if err != nil {
			return nil, flagError("vary", flag, err)
		}
		plan.Variables = append(plan.Variables, v)
	}
	if s.Cases != "" {
		var warnings []string
		if plan.Cases, warnings, err = sweep.ReadCaseTable(s.Cases, m); err != nil {
			return nil, err
		}
		c.warnAll(warnings)
	}
	if len(plan.Paths()) == 0 {
		return nil, usageError("it needs --vary or --cases")
	}
	return plan, plan.Check(m)
}

func (s *Sweep) shard() (shard sweep.Shard, err error) {
	if s.Shard == "" {
		return shard, nil
	}
	index, count, _ := strings.Cut(s.Shard, "/")
	shard.Index, _ = strconv.Atoi(index)
	shard.Count, _ = strconv.Atoi(count)
	switch {
	case shard.Index < 1 || shard.Index > shard.Count:
		return shard, usageError("--shard is I/N with I from 1 to N, such as 3/8, not %q", s.Shard)
	case shard.Count > 1 && (len(s.Limits) > 0 || s.JSON):
		return shard, usageError("a shard makes no summary, so give --limit and --json to brace merge")
	}
	return shard, nil
}

// fill makes the runs that a folder lacks.
func (s *Sweep) fill(ctx context.Context, c *Console, folder *sweep.Folder, m *model.Model, plan *study.Plan, workers int) error {
	const logEvery = 15 * time.Second // where there is no terminal, as in a cluster's log
	c.warnAll(folder.Warnings)
	if folder.Done > 0 {
		fmt.Fprintf(c.Err, "resuming: %d of %d runs are done\n", folder.Done, folder.Runs)
	}
	began, logged, before := time.Now(), time.Now(), folder.Done
	options := &study.SweepOptions{Threads: workers, Skip: folder.Skip, SkipMeshCheck: s.SkipMeshCheck}
	err := study.Sweep(ctx, m, plan, options, func(o study.Outcome) error {
		if err := folder.Record(o); err != nil {
			return err
		}
		left := time.Since(began) / time.Duration(folder.Done-before) * time.Duration(folder.Runs-folder.Done)
		label := fmt.Sprintf("%d of %d runs, %s left", folder.Done, folder.Runs, left.Round(time.Second))
		c.Progress.Update(label, float64(folder.Done)/float64(folder.Runs))
		if !c.Progress.Shown() && time.Since(logged) > logEvery {
			logged = time.Now()
			fmt.Fprintln(c.Err, label)
		}
		return nil
	})
	c.Progress.Clear()
	if errors.Is(err, context.Canceled) {
		fmt.Fprintf(c.Err, "%d of %d runs are kept; give the same command again to go on\n", folder.Done, folder.Runs)
	}
	return err
}

// printSweep does not repeat the warnings that were given before the work.
func (c *Console) printSweep(summary *sweep.Summary, asJSON bool, dir string, given ...string) error {
	c.warnAll(slices.DeleteFunc(slices.Clone(summary.Warnings), func(warning string) bool { return slices.Contains(given, warning) }))
	if asJSON {
		return c.printJSON(summary)
	}
	fmt.Fprintf(c.Out, "%s\nTable: %s\nReport: %s\n", summary, filepath.Join(dir, "sweep.csv"), filepath.Join(dir, "report.html"))
	return nil
}
