// Package staging plays a model's stages on the finite elements: it digs,
// installs and removes supports, moves the water, and gathers the results.
package staging

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/section"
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
		Warnings: []string{}, Stages: []Stage{}, Grid: s.mesh.Grid,
	}}
	if s.mesh.Grid == nil {
		r.result.elements = s.mesh
	}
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
	options       Options
	result        *Result
	consolidators []*consolidator // of each face; nil if nothing consolidates
	outOfBalance  float64         // left by the last solve
	// safetyWarnings are about the factors of safety.
	safetyWarnings []string
}

func (r *run) play(ctx context.Context) error {
	threads := r.options.Threads
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	defer func() {
		if r.seepage != nil {
			r.seepage.stop()
		}
	}()
	if err := r.build(ctx, threads); err != nil {
		return err
	}
	r.result.Mesh = MeshSize{Nodes: len(r.mesh.Nodes), Elements: len(r.mesh.Cells), Unknowns: r.system.Unknowns()}
	if err := r.findInitialState(ctx); err != nil {
		return err
	}
	r.consolidators = newConsolidators(r.site)
	r.startCoupling()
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
	stage, before := &r.section.Stages[index], r.state
	r.state = stage.State
	if r.model.Stages[index].Reset {
		r.reset()
	}
	loaded, err := r.act(stage, r.model.Stages[index])
	if err != nil {
		return err
	}
	watered, err := r.moveWater(ctx, before)
	if err != nil {
		return err
	}
	if from, to := r.calendar.Span(index); r.coupling != nil && to > from {
		r.coupling.aged = true
	}
	r.layLoads(1)
	r.limitToes(1)
	outcome, course, err := r.solve(ctx, index, loaded || watered)
	if err != nil {
		return err
	}
	for _, i := range slices.Concat(stage.On.Supports, stage.Jacked, stage.Held) {
		r.supports[i].lock()
	}
	r.finishFill()
	record := r.record(index, &outcome)
	record.Course = course
	switch outcome.Ending {
	case fem.Collapsed:
		r.result.Status, record.Collapse = Collapsed, r.mechanism(&outcome, record.Fields)
	case fem.Stalled:
		r.result.Status = NotConverged
	case fem.Balanced:
		if r.model.Stages[index].Safety {
			if record.Safety, err = r.safety(ctx, index, record.Fields); err != nil {
				return err
			}
		}
	}
	return r.keep(index, record)
}

// solve brings on a stage's change, over its time if the analysis is coupled.
func (r *run) solve(ctx context.Context, index int, changed bool) (outcome fem.Outcome, course *Course, err error) {
	from, to := r.calendar.Span(index)
	change := fem.Change{Reach: r.loadedReach()}
	if r.section.Stages[index].Digs {
		change.Reach = r.reach()
	}
	if change.Duration, err = r.connectPores(to - from); err != nil {
		return outcome, nil, err
	}
	if !changed && change.Duration == 0 {
		return fem.Outcome{Reached: 1, OutOfBalance: r.outOfBalance}, nil, nil
	}
	if change.Duration > 0 {
		course = &Course{Steps: []Instant{}}
	}
	r.followPores(0)
	change.Progress = func(share float64) {
		r.followPores(share)
		if course != nil {
			r.noteTimeStep(index, share, course)
		}
		r.progress(index, share)
	}
	outcome, err = r.system.Solve(ctx, change)
	r.outOfBalance = outcome.OutOfBalance
	r.followPores(outcome.Reached)
	if course != nil {
		course.BalanceError = r.coupling.pores.BalanceError()
	}
	return outcome, course, err
}

func (r *run) noteTimeStep(index int, share float64, course *Course) {
	now := r.read(index, &fem.Outcome{Reached: share})
	course.Steps = append(course.Steps, now.instant(r.inflow()))
	if r.options.TimeStep != nil {
		if r.options.Fields {
			now.Fields = r.fields()
		}
		r.options.TimeStep(index, &now)
	}
}

// act switches a stage's parts on and off, and reports whether that upsets equilibrium.
func (s *site) act(stage *section.Stage, given model.Stage) (loaded bool, err error) {
	loaded, err = s.reshape(stage)
	for _, i := range stage.On.Supports {
		s.install(s.supports[i])
		loaded = loaded || s.supports[i].preload > 0
	}
	for _, i := range stage.Off.Supports {
		bar := &s.supports[i].bar
		bar.Absent = true
		loaded = loaded || bar.Load != 0
	}
	for _, i := range stage.Held {
		s.supports[i].jack(s.supports[i].bar.Load)
	}
	for _, i := range stage.Jacked {
		s.supports[i].jack(cmp.Or(given.Preload, s.supports[i].preload))
	}
	for _, i := range stage.Warmed {
		s.supports[i].warm(given.Degrees)
	}
	for _, i := range stage.Softened {
		s.faces[i].soften(given.Soften)
	}
	for _, i := range stage.On.Slabs {
		s.slabs[i].set(true)
	}
	for _, i := range stage.Off.Slabs {
		s.slabs[i].set(false)
	}
	others := slices.Concat(stage.Jacked, stage.Warmed, stage.Softened, stage.On.Slabs, stage.Off.Slabs)
	return s.switchLoads(stage.On.Loads, stage.Off.Loads) || loaded || len(others) > 0, err
}
