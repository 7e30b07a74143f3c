package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// The ways in which a run of a sweep can end without a result.
const (
	Invalid staging.Status = "invalid" // its values make the model unsound
	Failed  staging.Status = "failed"  // the analysis gave an error
)

// Outcome is one run of a sweep.
type Outcome struct {
	Run    int            `json:"run"` // from 1
	Case   string         `json:"case,omitempty"`
	Inputs []float64      `json:"inputs"` // in the order of [Plan.Paths]
	Status staging.Status `json:"status"`
	// Reason says why a run that is not complete stopped.
	Reason string `json:"reason,omitempty"`
	// Stages is the number of stages that were completed.
	Stages   int      `json:"stages"`
	Outputs  []Output `json:"outputs,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
	// Verdict and MeshError are those of [Result]; empty if the run gave none.
	Verdict   Verdict    `json:"verdict,omitzero"`
	MeshError *MeshError `json:"mesh_error,omitempty"`
}

// SweepOptions adjust a sweep. None of them changes a run's numbers.
type SweepOptions struct {
	_ struct{}

	// Threads is the most cores to use; zero means all. Each run has one, unless
	// there are fewer runs than cores.
	Threads int
	// Skip, if set, picks the runs to leave out: those done, or another machine's.
	Skip func(run int) bool
	// SkipMeshCheck saves each run's coarser analysis. Its verdict then leaves the mesh out.
	SkipMeshCheck bool
}

// Sweep runs a plan on a model and hands each outcome to record, one at a time,
// in the order in which they finish. A run that fails is an outcome like any
// other. Options may be nil.
//
// It stops at an error from record, or with the context's error when that is
// cancelled; the runs then under way are not recorded.
func Sweep(ctx context.Context, m *model.Model, plan *Plan, options *SweepOptions, record func(Outcome) error) error {
	if err := plan.Check(m); err != nil {
		return err
	}
	options = cmp.Or(options, &SweepOptions{})
	var pending []int
	for run := range plan.Runs() {
		if options.Skip == nil || !options.Skip(run+1) {
			pending = append(pending, run+1)
		}
	}
	paths, start := plan.Paths(), plan.outcomes()
	var recording sync.Mutex
	return together(ctx, options.Threads, len(pending), func(ctx context.Context, i, threads int) error {
		o := start(pending[i])
		o.analyse(ctx, m, paths, &staging.Options{Threads: threads, SkipMeshCheck: options.SkipMeshCheck})
		if err := ctx.Err(); err != nil {
			return err
		}
		recording.Lock()
		defer recording.Unlock()
		return record(o)
	})
}

// together does count jobs side by side, which uses cores better than sharing
// them within a job. Cores are shared only when they outnumber the jobs.
func together(ctx context.Context, cores, count int, job func(ctx context.Context, i, threads int) error) error {
	if cores <= 0 {
		cores = runtime.GOMAXPROCS(0)
	}
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(cores)
	for i := 0; i < count && running.Err() == nil; i++ {
		group.Go(func() error { return job(running, i, max(1, cores/count)) })
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// changed returns a copy of a model with some numbers set.
func changed(m *model.Model, paths []string, values []float64) (*model.Model, error) {
	m = m.Clone()
	for i, path := range paths {
		if err := m.Set(path, values[i]); err != nil {
			return nil, err
		}
	}
	_, err := m.Check()
	return m, err
}

// analyse fills in the outcome of its inputs.
func (o *Outcome) analyse(ctx context.Context, base *model.Model, paths []string, options *staging.Options) {
	// A fault that one run meets would otherwise end the sweep at every resume.
	defer func() {
		if cause := recover(); cause != nil {
			o.Status, o.Reason = Failed, fmt.Sprintf("a fault in brace itself; please report it: %v", cause)
		}
	}()
	m, err := changed(base, paths, o.Inputs)
	if err != nil {
		o.Status, o.Reason = Invalid, oneLine(err)
		return
	}
	result, err := Run(ctx, m, options)
	if result != nil {
		o.Status, o.Reason, o.Warnings = result.Status, whyStopped(&result.Result), result.Warnings
		o.Stages, o.Verdict, o.MeshError = completedStages(&result.Result), result.Verdict, result.MeshError
		if c, one := result.Code.failure(); c != nil { // it must not count among the runs that pass
			o.Status, o.Reason = one.Status, "in combination "+c.Name+", "+one.Reason
		}
	}
	if err != nil {
		o.Status, o.Reason = Failed, oneLine(err)
		if _, unsound := errors.AsType[model.Faults](err); unsound {
			o.Status = Invalid
		}
		return
	}
	o.Outputs = outputsOf(m, result)
}

func oneLine(err error) string { return strings.ReplaceAll(err.Error(), "\n", "; ") }

func completedStages(run *staging.Result) int {
	count := 0
	for count < len(run.Stages) && run.Stages[count].Converged {
		count++
	}
	return count
}

// whyStopped describes the stage that a run failed in; "" if there is none.
func whyStopped(run *staging.Result) string {
	done := completedStages(run)
	if done == len(run.Stages) {
		return ""
	}
	stage, verb := &run.Stages[done], "did not converge"
	if run.Status == staging.Collapsed {
		verb = "collapsed"
	}
	why := fmt.Sprintf("stage %d (%s) %s %.0f%% of the way through", done+1, stage.Name, verb, 100*stage.Reached)
	if day := failureDay(run); day != nil {
		why += fmt.Sprintf(", on day %.6g", round.Significant(*day, 3))
	}
	if stage.Collapse != nil && stage.Collapse.Description != "" {
		why += ": " + stage.Collapse.Description
	}
	return why
}
