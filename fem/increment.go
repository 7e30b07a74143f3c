package fem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/internal/numeric/vector"
)

// loadStep is an attempt to carry a share of the change.
type loadStep struct {
	share     float64
	tolerance float64 // force
	maxMove   float64 // the most that the step may move the body
	interim   bool    // its tolerance is lenient, since another step follows
	impatient bool    // it may give up as soon as the body seems to be running away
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

// stepper chooses the steps of one change.
type stepper struct {
	*path
	limits *movementLimits
	// rate is the movement per share, which predicts the next step, and before is where the last began.
	rate, before []float64
	length       float64
	// failedAt is the least share that has failed. If its step was only too long to iterate, it is worth trying again.
	failedAt float64
	retry    bool
	// lenient lasts until a limit load is suspected, and mayFollow until one has been followed.
	lenient, mayFollow bool
}

// increment takes the change in load steps. Where one fails it bisects toward the
// share that failed, until a step passes that share or the shortest one fails too.
// The first sign of a limit load is followed up by steps of given movement.
func (p *path) increment() error {
	if p.iteration == nil {
		p.iteration = newIteration(len(p.step), p.options.Threads)
	}
	p.shift = firstShift
	s := &stepper{
		path: p, limits: p.movementLimits(), rate: slices.Clone(p.step), before: make([]float64, len(p.moved)),
		length: 1 / float64(p.options.Steps), failedAt: math.Inf(1), lenient: true, mayFollow: p.clock == nil,
	}
	if p.clock != nil {
		s.length = p.clock.first
	}
	for p.Reached < 1 && p.Ending == Balanced {
		t, end, err := s.try()
		switch {
		case err != nil:
			return err
		case end.coarse:
			s.length = p.clock.next(p.Reached)
		case end.ending == Balanced:
			s.accept(t)
		default:
			if err := s.fallBack(t, end); err != nil {
				return err
			}
		}
	}
	return nil
}

// try attempts the next step.
func (s *stepper) try() (loadStep, stepOutcome, error) {
	// A body that has grown soft takes steps that will not look like running away.
	s.length = min(s.length, max(collapse.ShortestStep*s.clock.scale(s.Reached), s.limits.runaway/2/vector.Largest(s.rate)))
	t := s.plan()
	copy(s.before, s.moved)
	floats.ScaleTo(s.step, min(t.share-s.Reached, t.maxMove/vector.Largest(s.rate)), s.rate)
	end, err := s.attempt(t)
	if err == nil && t.shortest && end.ending == Stalled && t.share < 1 {
		t, end, err = s.overload(t)
	}
	s.length, s.OutOfBalance = t.share-s.Reached, end.imbalance/s.force
	return t, end, err
}

func (s *stepper) accept(t loadStep) {
	floats.SubTo(s.rate, s.moved, s.before)
	floats.Scale(1/s.length, s.rate)
	s.length *= 2
	if s.clock != nil {
		s.length = s.clock.next(t.share)
		s.clock.tick()
	}
	s.length = min(s.length, 1/float64(s.options.Steps))
	if t.share >= s.failedAt {
		s.failedAt = math.Inf(1)
	}
	// A step that was only too long to iterate is no sign of a limit load.
	s.retry, s.Reached = s.lenient, t.share
	s.Steps++
	if s.change.Progress != nil {
		s.change.Progress(s.Reached)
	}
}

// fallBack decides what follows a step that has failed.
func (s *stepper) fallBack(t loadStep, end stepOutcome) error {
	onlyTooLong := end.ending == Stalled && end.mechanism == nil && s.diverged(end.imbalance)
	s.failedAt, s.retry, s.lenient = t.share, false, s.lenient && onlyTooLong
	if s.mayFollow && (end.mechanism != nil || s.change.Weaken != nil && s.Steps > 0) {
		s.failedAt, s.mayFollow, s.lenient = math.Inf(1), false, false
		copy(s.rate, end.mechanism)
		return s.follow(s.rate, s.limits)
	}
	if t.shortest {
		s.Ending, s.mechanism = end.ending, end.mechanism
	}
	return nil
}

// movementLimits say when a body has collapsed.
type movementLimits struct {
	// reach is of the whole change, which began at start, and runaway of the shortest step.
	reach, runaway float64
	start          []float64
}

// movementLimits needs the elastic response in p.step.
func (p *path) movementLimits() *movementLimits {
	elastic := vector.Largest(p.step)
	l := &movementLimits{reach: math.Inf(1), start: slices.Clone(p.moved)}
	if p.change.Reach > 0 {
		l.reach = max(p.change.Reach, collapse.LeastReachMultiple*elastic)
	}
	l.runaway = max(collapse.RunawayMultiple*max(elastic, vector.Largest(p.moved)), collapse.RunawayReachShare*p.change.Reach)
	return l
}

func (p *path) diverged(imbalance float64) bool {
	return imbalance > collapse.DivergedImbalance*p.force
}

// overload resolves a stall by asking more. A body that was only caught on a
// snap carries the greater load, and one that is past its limit runs away.
func (p *path) overload(t loadStep) (loadStep, stepOutcome, error) {
	t.share = min(1, p.Reached+collapse.OverloadStep*p.clock.scale(p.Reached))
	clear(p.step)
	end, err := p.attempt(t)
	return t, end, err
}

// plan chooses the next step: of the present length, or half way to a share that has failed.
func (s *stepper) plan() loadStep {
	shortest := 1.01 * collapse.ShortestStep * s.clock.scale(s.Reached) // but for rounding
	t := loadStep{share: s.Reached + s.length, tolerance: s.options.Tolerance * s.force, bisecting: !math.IsInf(s.failedAt, 1)}
	switch gap := s.failedAt - s.Reached; {
	case gap <= shortest || t.bisecting && s.retry:
		t.share = s.failedAt
	case t.bisecting:
		t.share = s.Reached + gap/2
	case t.share > 1-s.length/4:
		t.share = 1
	}
	t.shortest = t.bisecting && t.share-s.Reached <= shortest
	t.impatient = s.mayFollow
	t.maxMove = min(s.limits.runaway, s.limits.reach-floats.Distance(s.moved, s.limits.start, math.Inf(1)))
	t.interim = s.lenient && t.share != 1
	if t.interim && s.clock != nil {
		t.tolerance *= collapse.TimeStepTolerance
	} else if t.interim {
		t.tolerance *= collapse.InterimTolerance
	}
	return t
}

// attempt seeks equilibrium from the guess in p.step: by quick iteration, and
// failing that by slow but sure relaxation. Unless it succeeds, the system is
// left as it was.
func (p *path) attempt(t loadStep) (stepOutcome, error) {
	p.weaken(t.share)
	if p.clock != nil {
		p.clock.set(t.share - p.Reached)
	}
	size, err := p.iterate(&t)
	switch {
	case err != nil:
		return stepOutcome{}, err
	case size <= t.tolerance && vector.Largest(p.step) <= t.maxMove:
		if !t.bisecting && p.clock.rejects(p.Reached) {
			return stepOutcome{coarse: true}, nil
		}
		p.imbalance(p.step, t.share, committing)
		return stepOutcome{ending: Balanced, imbalance: size}, nil
	case p.diverged(size) && !t.shortest:
		return stepOutcome{ending: Stalled, imbalance: size}, nil
	case t.shortest && (p.diverged(size) || vector.Largest(p.step) > t.maxMove/2):
		// A collapse must rest on the body's own motion, not on where the
		// iteration happened to wander.
		clear(p.step)
	}
	if p.savedCells == nil {
		p.savedCells = make([]cell, len(p.cells))
	}
	restore := p.saveIn(p.savedCells)
	end, err := p.relax(&t)
	if err != nil || end.ending != Balanced {
		restore()
	}
	return end, err
}
