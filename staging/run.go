// Package staging plays a model's stages on the finite elements: it digs,
// installs and removes supports, moves the water, and gathers the results.
package staging

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/model"
)

// Run analyses a model. Options may be nil.
//
// A collapse, a stall or a cancelled context is not an error: it sets the
// result's Status, and the earlier stages are kept. A model that fails Check
// gives [model.Faults] and no result. A singular system gives an error that
// names the stage, together with the stages before it.
func Run(ctx context.Context, m *model.Model, options *Options) (*Result, error) {
	s, warnings, err := survey(m)
	if err != nil {
		return nil, err
	}
	r := &run{site: s, result: &Result{
		Version: resultVersion, Title: m.Title, Units: m.Units, Status: Complete,
		Warnings: []string{}, Stages: []Stage{}, Grid: s.grid,
	}}
	if options != nil {
		r.options = *options
	}
	err = r.play(ctx)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		r.result.Status, err = Interrupted, nil
	} else if faults := model.Faults(nil); errors.As(err, &faults) {
		return nil, err
	} else if err != nil {
		r.result.Status = NotConverged
	}
	r.review(warnings)
	return r.result, err
}

// run is a site being played.
type run struct {
	*site
	options      Options
	result       *Result
	consolidator *consolidator
	outOfBalance float64 // left by the last solve
	// safetyWarnings are about the factors of safety.
	safetyWarnings []string
}

func (r *run) play(ctx context.Context) error {
	threads := r.options.Threads
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	if err := r.build(ctx, threads); err != nil {
		return err
	}
	r.result.Mesh = MeshSize{Nodes: r.grid.Points(), Elements: r.grid.Cells(), Unknowns: r.system.Unknowns()}
	if err := r.settle(ctx); err != nil {
		return err
	}
	r.consolidator = newConsolidator(r.model, r.grid, r.soil)
	for i, stage := range r.model.Stages {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := r.stage(ctx, i); err != nil {
			return fmt.Errorf("stage %d (%s): %w", i+1, stage.Name, err)
		}
		if r.result.Status != Complete {
			break
		}
	}
	return nil
}

// stage plays one stage and records it.
func (r *run) stage(ctx context.Context, index int) error {
	stage, before := r.model.Stages[index], r.state
	r.state = r.model.After(index + 1)
	loaded, err := r.act(stage)
	if err != nil {
		return err
	}
	watered, err := r.moveWater(ctx, before)
	if err != nil {
		return err
	}
	r.layLoads(1)
	r.limitToe(1)
	outcome := fem.Outcome{Reached: 1, OutOfBalance: r.outOfBalance}
	if loaded || watered {
		change := fem.Change{Reach: r.loadedReach(), Progress: func(share float64) { r.progress(index, share) }}
		if stage.Excavate > 0 {
			change.Reach = r.reach()
		}
		if outcome, err = r.system.Solve(ctx, change); err != nil {
			return err
		}
		r.outOfBalance = outcome.OutOfBalance
	}
	if p := r.support(stage.Install); p != nil {
		p.lock()
	}
	record := r.record(index, &outcome)
	switch outcome.Ending {
	case fem.Collapsed:
		r.result.Status, record.Collapse = Collapsed, r.mechanism(&outcome, record.Fields)
	case fem.Stalled:
		r.result.Status = NotConverged
	case fem.Balanced:
		if stage.Safety {
			if record.Safety, err = r.safety(ctx, index, record.Fields); err != nil {
				return err
			}
		}
	}
	return r.keep(index, record)
}

// act does a stage's work on the soil and the supports, and reports whether that
// or a change of load upsets equilibrium.
func (s *site) act(stage model.Stage) (loaded bool, err error) {
	if floor := s.grid.Row(stage.Excavate); floor > s.floor {
		return true, s.dig(floor)
	}
	if p := s.support(stage.Install); p != nil {
		s.install(p)
		return p.preload > 0, nil
	}
	if p := s.support(stage.Remove); p != nil {
		p.bar.Absent = true
		return p.bar.Load != 0, nil
	}
	for _, q := range s.model.Surcharges {
		if q.Name == stage.Load || q.Name == stage.Remove {
			return q.Pressure != 0, nil
		}
	}
	return false, nil
}
