package fem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/collapse"
)

// loadStep is an attempt to carry a share of the change.
type loadStep struct {
	share     float64
	tolerance float64 // force
	maxMove   float64 // the most that the step may move the body
	bisecting bool    // a longer step has failed
	shortest  bool    // the step is too short to cut
}

// stepOutcome is how a load step ended.
type stepOutcome struct {
	ending    Ending
	imbalance float64 // force
	mechanism []float64
	// coarse is set for a time step that was in balance, but too long to be accurate.
	coarse bool
}

// increment takes the change in load steps. Where one fails it bisects toward the
// share that failed, until a step passes that share or the shortest one fails too.
func (p *path) increment() error {
	if p.iteration == nil {
		p.iteration = newIteration(len(p.step))
	}
	p.shift = firstShift
	reach, runaway := p.movementLimits()
	start, before := slices.Clone(p.moved), make([]float64, len(p.moved))
	rate := slices.Clone(p.step) // movement per share, which predicts the next step
	longest := 1 / float64(p.options.Steps)
	length := longest
	if p.clock != nil {
		length = p.clock.first
	}
	failedAt := math.Inf(1)
	lenient := p.change.Weaken == nil // a factor of safety must not gain from lenience
	for p.Reached < 1 {
		// A body that has grown soft takes steps that will not look like running away.
		length = min(length, max(collapse.ShortestStep*p.clock.scale(p.Reached), runaway/2/largestOf(rate)))
		t := p.plan(length, failedAt, lenient)
		t.maxMove = min(runaway, reach-floats.Distance(p.moved, start, math.Inf(1)))
		length = t.share - p.Reached
		copy(before, p.moved)
		floats.ScaleTo(p.step, min(length, t.maxMove/largestOf(rate)), rate)
		end, err := p.attempt(t)
		if err == nil && t.shortest && end.ending == Stalled && t.share < 1 {
			t, end, err = p.overload(t)
			length = t.share - p.Reached
		}
		if err != nil {
			return err
		}
		if end.coarse {
			length = p.clock.next(p.Reached)
			continue
		}
		p.OutOfBalance = end.imbalance / p.force
		if end.ending != Balanced && t.shortest {
			p.Ending, p.mechanism = end.ending, end.mechanism
			return nil
		}
		if end.ending != Balanced {
			failedAt = t.share
			// A step that was only too long to iterate is no sign of a limit load.
			onlyTooLong := end.ending == Stalled && p.diverged(end.imbalance)
			lenient = lenient && onlyTooLong
			continue
		}
		floats.SubTo(rate, p.moved, before)
		floats.Scale(1/length, rate)
		length = min(2*length, longest)
		if p.clock != nil {
			length = min(p.clock.next(t.share), longest)
			p.clock.tick()
		}
		if t.share >= failedAt {
			failedAt = math.Inf(1)
		}
		p.accept(t)
	}
	return nil
}

// movementLimits returns the movement that is collapse in the whole change, and
// in one step. p.step must hold the elastic response.
func (p *path) movementLimits() (reach, runaway float64) {
	elastic := largestOf(p.step)
	reach = math.Inf(1)
	if p.change.Reach > 0 {
		reach = max(p.change.Reach, collapse.LeastReachMultiple*elastic)
	}
	runaway = collapse.RunawayMultiple * max(elastic, largestOf(p.moved))
	return reach, max(runaway, collapse.RunawayReachShare*p.change.Reach)
}

func (p *path) diverged(imbalance float64) bool {
	return imbalance > collapse.DivergedImbalance*p.force
}

func (p *path) accept(t loadStep) {
	p.Reached = t.share
	p.Steps++
	if p.change.Progress != nil {
		p.change.Progress(p.Reached)
	}
}

// overload resolves a stall by asking more. A body that was only caught on a
// snap carries the greater load, and one that is past its limit runs away.
func (p *path) overload(t loadStep) (loadStep, stepOutcome, error) {
	t.share = min(1, p.Reached+collapse.OverloadStep*p.clock.scale(p.Reached))
	clear(p.step)
	end, err := p.attempt(t)
	return t, end, err
}

// plan chooses the next step: of the given length, or half way to a share that has failed.
func (p *path) plan(length, failedAt float64, lenient bool) loadStep {
	shortest := 1.01 * collapse.ShortestStep * p.clock.scale(p.Reached) // but for rounding
	t := loadStep{share: p.Reached + length, tolerance: p.options.Tolerance * p.force}
	bisecting, gap := !math.IsInf(failedAt, 1), failedAt-p.Reached
	switch {
	case gap <= shortest:
		t.share = failedAt
	case bisecting:
		t.share = p.Reached + gap/2
	case t.share > 1-length/4:
		t.share = 1
	}
	t.bisecting = bisecting
	t.shortest = bisecting && t.share-p.Reached <= shortest
	if lenient && t.share < 1 {
		t.tolerance *= collapse.InterimTolerance
	}
	return t
}

// attempt seeks equilibrium from the guess in p.step: by quick iteration, and
// failing that by slow but sure relaxation. Unless it succeeds, the system is
// left as it was.
func (p *path) attempt(t loadStep) (stepOutcome, error) {
	if p.change.Weaken != nil {
		p.change.Weaken(t.share)
	}
	if p.clock != nil {
		p.clock.set(t.share - p.Reached)
	}
	size, err := p.iterate(t)
	switch {
	case err != nil:
		return stepOutcome{}, err
	case size <= t.tolerance && largestOf(p.step) <= t.maxMove:
		if !t.bisecting && p.clock.rejects(p.Reached) {
			return stepOutcome{coarse: true}, nil
		}
		p.imbalance(p.step, t.share, committing)
		return stepOutcome{ending: Balanced, imbalance: size}, nil
	case p.diverged(size) && !t.shortest:
		return stepOutcome{ending: Stalled, imbalance: size}, nil
	case t.shortest && (p.diverged(size) || largestOf(p.step) > t.maxMove/2):
		// A collapse must rest on the body's own motion, not on where the
		// iteration happened to wander.
		clear(p.step)
	}
	restore := p.Save()
	end, err := p.relax(t)
	if err != nil || end.ending != Balanced {
		restore()
	}
	return end, err
}
