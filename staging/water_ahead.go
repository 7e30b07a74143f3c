package staging

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// stagesAhead is how many fields may wait for their stages. Most stages move no water.
const stagesAhead = 4

// waterFinder gives the ground water of the initial state, and then of each stage in turn.
// Steady flow owes nothing to the movements, so a spare core can find it ahead of them.
type waterFinder struct {
	solver *seepage.Solver
	states []model.State   // that are yet to be asked for
	ahead  chan foundWater // nil if each is found when it is asked for
	stop   func()          // ends the work ahead, and waits
	last   foundWater
}

// foundWater has the solver's warnings as they then were, so that none is of a stage that is never reached.
type foundWater struct {
	field         *seepage.Field
	floor, others []string
	err           error
}

func (s *site) newWaterFinder(ctx context.Context, threads int) (*waterFinder, error) {
	// The cores in use stay within the threads only if the runtime has no more.
	// A coupled analysis asks more of the solver between the stages.
	ahead := threads > 1 && threads >= runtime.GOMAXPROCS(0) && s.model.Analysis.Consolidation != model.Coupled
	if ahead {
		threads /= 2
	}
	solver, err := seepage.OnMesh(s.model, s.mesh, threads)
	if err != nil {
		return nil, err
	}
	w := &waterFinder{solver: solver, states: []model.State{s.state}, stop: func() {}}
	for i := range s.section.Stages {
		w.states = append(w.states, s.section.Stages[i].State)
	}
	if ahead {
		ctx, cancel := context.WithCancel(ctx)
		var running sync.WaitGroup
		w.ahead, w.stop = make(chan foundWater, stagesAhead), func() { cancel(); running.Wait() }
		running.Go(func() { w.workAhead(ctx) })
	}
	return w, nil
}

func (w *waterFinder) workAhead(ctx context.Context) {
	defer close(w.ahead)
	for len(w.states) > 0 {
		found := w.findGuarded(ctx)
		select {
		case w.ahead <- found:
		case <-ctx.Done():
			return
		}
		if found.err != nil {
			return
		}
	}
}

// findGuarded keeps a fault from ending the process, since no caller could catch it.
func (w *waterFinder) findGuarded(ctx context.Context) (found foundWater) {
	defer func() {
		if cause := recover(); cause != nil {
			found.err = fmt.Errorf("a fault in brace itself; please report it: %v", cause)
		}
	}()
	return w.find(ctx)
}

func (w *waterFinder) find(ctx context.Context) (found foundWater) {
	found.field, found.err = w.solver.Solve(ctx, w.states[0])
	found.floor, found.others = w.solver.Warnings()
	w.states = w.states[1:]
	return found
}

// next needs the context that the finder was made with.
func (w *waterFinder) next(ctx context.Context) (*seepage.Field, error) {
	if w.ahead == nil {
		w.last = w.find(ctx)
	} else if found, open := <-w.ahead; open {
		w.last = found
	} else {
		return nil, ctx.Err()
	}
	return w.last.field, w.last.err
}
