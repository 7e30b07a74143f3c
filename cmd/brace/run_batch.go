package main

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/urfave/cli/v2"
	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/internal/table"
	"github.com/brace-fem/brace/io/results"
)

// planJobs gives each scenario its folder and its share of the cores.
func planJobs(c *cli.Context) ([]*job, error) {
	paths := expand(c.Args().Slice())
	writes := !c.Bool("json") || c.IsSet("out")
	switch {
	case len(paths) == 0:
		return nil, usageError(c, "give a scenario file; 'brace init' writes one to start from")
	case c.Bool("vtk") && !writes:
		return nil, usageError(c, "--json writes files only with --out, so --vtk needs --out too")
	}
	stems := map[string]int{}
	for _, path := range paths {
		stems[strings.ToLower(stem(path))]++ // some file systems ignore case
	}
	jobs, owners := make([]*job, len(paths)), map[string]string{}
	memory := newBudget()
	for i, path := range paths {
		j := &job{path: path, memory: memory, inputs: paths, threads: max(1, threads(c)/len(paths))}
		if jobs[i] = j; !writes {
			continue
		}
		if j.folder = outFolder(c, path, "results"); len(paths) > 1 {
			name := stem(path)
			if whole, err := filepath.Abs(path); err == nil && stems[strings.ToLower(name)] > 1 {
				name = filepath.Base(filepath.Dir(whole)) + "-" + name
			}
			j.folder = filepath.Join(c.String("out"), name+"-results")
		}
		if other, taken := owners[strings.ToLower(j.folder)]; taken {
			return nil, usageError(c, "%s and %s would both write %s; rename one, or run them apart", other, path, j.folder)
		}
		owners[strings.ToLower(j.folder)] = path
	}
	return jobs, nil
}

// batch gathers what is shown of its jobs, and lets go of the rest.
type batch struct {
	c   *cli.Context
	bar *progress

	mu        sync.Mutex
	overview  results.Overview
	documents [][]byte // results.json of each job, if --json
	statuses  []int
	done      float64 // jobs, and parts of jobs
}

func runBatch(c *cli.Context, jobs []*job) error {
	b := &batch{c: c, bar: newProgress(c), documents: make([][]byte, len(jobs))}
	var group errgroup.Group
	group.SetLimit(threads(c))
	for i, j := range jobs {
		group.Go(func() error {
			counted := 0.0
			advance := func(share float64) {
				b.mu.Lock()
				defer b.mu.Unlock()
				b.done, counted = b.done+share-counted, share
				b.bar.update(fmt.Sprintf("%d of %d files", len(b.statuses), len(jobs)), b.done/float64(len(jobs)))
			}
			if j.err = c.Err(); j.err == nil {
				j.err = j.run(c, func(stage int, share float64) {
					advance((float64(stage) + share) / float64(len(j.file.Model.Stages)))
				})
			}
			b.record(i, j)
			advance(1)
			return nil
		})
	}
	_ = group.Wait() // each job keeps its own error
	b.bar.clear()
	return b.finish()
}

func (b *batch) record(i int, j *job) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if j.result != nil && b.c.Bool("json") {
		var document bytes.Buffer
		if err := results.Write(&document, j.result); err != nil {
			j.err = exitWith(exitFailed, err)
		} else {
			b.documents[i] = bytes.TrimSpace(document.Bytes())
		}
	}
	status := statusOf(j.err)
	b.statuses = append(b.statuses, status)
	b.bar.clear()
	for _, warning := range j.warnings {
		if !strings.HasPrefix(warning, j.path+":") {
			warning = j.path + ": " + warning
		}
		warn(b.c, "%s", table.Plain(warning))
	}
	if j.err != nil && status != exitInterrupted {
		fmt.Fprintln(b.c.App.ErrWriter, j.err)
	}
	switch {
	case status == exitFailed:
		b.overview.AddFailure(j.path, "Not saved")
	case status == exitInput:
		b.overview.AddFailure(j.path, "Bad input")
	case j.result == nil:
		b.overview.AddFailure(j.path, "Not run")
	default:
		b.overview.Add(j.file.Model, j.result)
	}
	j.file, j.result, j.store = nil, nil, nil
}

// finish prints the batch, and ends with the status that most needs attention.
func (b *batch) finish() error {
	if b.c.Bool("json") {
		documents := slices.DeleteFunc(b.documents, func(d []byte) bool { return d == nil })
		fmt.Fprintf(b.c.App.Writer, "[%s]\n", bytes.Join(documents, []byte(",\n")))
	} else {
		fmt.Fprint(b.c.App.Writer, b.overview.String())
	}
	if slices.Contains(b.statuses, exitInterrupted) {
		return b.c.Err()
	}
	for _, status := range []int{exitFailed, exitInput, exitUnfinished} {
		if slices.Contains(b.statuses, status) {
			return exitWith(status, nil)
		}
	}
	return nil
}
