package fem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// shortestStep is the share of a change to which a limit load is found.
	shortestStep = 1.0 / 128
	// overloadStep is the share of a change that is added to settle a stall.
	overloadStep = 1.0 / 8
	// lenience multiplies the tolerance on the way: the next step takes up what is left.
	lenience = 5
	// A body has run away when the shortest step moves it both this many times all
	// its earlier or elastic movement, and this share of the change's reach.
	runaway, runawayReach = 2, 0.04
	// hopeless is the imbalance at which a step is cut without trying to relax it.
	hopeless = 0.1
)

// trial is one step toward a share of the change.
type trial struct {
	share     float64
	tolerance float64 // force
	room      float64 // the most that the step may move the body
	final     bool    // the step is too short to cut
}

// verdict is how a trial ended.
type verdict struct {
	ending    Ending
	imbalance float64 // force
	mechanism []float64
}

// march takes the change in steps. Where one fails it bisects toward the share
// that failed, until a step passes that share or the shortest one fails too.
func (p *path) march() error {
	if p.iteration == nil {
		p.iteration = newIteration(len(p.step))
	}
	p.floor = firstFloor
	elastic := largestOf(p.step)
	reach := math.Inf(1)
	if p.change.Reach > 0 {
		reach = max(p.change.Reach, 10*elastic)
	}
	far := max(runaway*elastic, runaway*largestOf(p.moved), runawayReach*p.change.Reach)
	start, before := slices.Clone(p.moved), make([]float64, len(p.moved))
	rate := slices.Clone(p.step) // movement per share, which predicts the next step
	longest := 1 / float64(p.options.Steps)
	length, barrier := longest, math.Inf(1)
	lenient := p.change.Weaken == nil // a factor of safety must not gain from lenience
	for p.Reached < 1 {
		// A body that has grown soft takes steps that it has room for.
		length = min(length, max(shortestStep, far/2/largestOf(rate)))
		t := p.plan(length, barrier, lenient)
		t.room = min(far, reach-floats.Distance(p.moved, start, math.Inf(1)))
		length = t.share - p.Reached
		copy(before, p.moved)
		floats.ScaleTo(p.step, min(length, t.room/largestOf(rate)), rate)
		v, err := p.attempt(t)
		if err == nil && t.final && v.ending == Stalled && t.share < 1 {
			t, v, err = p.overload(t)
			length = t.share - p.Reached
		}
		if err != nil {
			return err
		}
		p.OutOfBalance = v.imbalance / p.force
		if v.ending != Balanced {
			if t.final {
				p.Ending, p.mechanism = v.ending, v.mechanism
				return nil
			}
			// A step that was only too long to iterate is no sign of a limit load.
			barrier, lenient = t.share, lenient && v.ending == Stalled && v.imbalance > hopeless*p.force
			continue
		}
		floats.SubTo(rate, p.moved, before)
		floats.Scale(1/length, rate)
		p.Reached, p.Steps, length = t.share, p.Steps+1, min(2*length, longest)
		if p.Reached >= barrier {
			barrier = math.Inf(1)
		}
		if p.change.Progress != nil {
			p.change.Progress(p.Reached)
		}
	}
	return nil
}

// overload settles a stall by asking more. Just past its limit a body creeps too
// slowly to be told from one that is coming to rest; well past it, it runs away.
// A body that was only caught on a snap carries the greater load.
func (p *path) overload(t trial) (trial, verdict, error) {
	t.share = min(1, p.Reached+overloadStep)
	clear(p.step)
	v, err := p.attempt(t)
	return t, v, err
}

// plan chooses the next step: of the given length, or half way to a barrier.
func (p *path) plan(length, barrier float64, lenient bool) trial {
	t := trial{share: p.Reached + length, tolerance: p.options.Tolerance * p.force}
	switch gap := barrier - p.Reached; {
	case gap <= 1.01*shortestStep:
		t.share = barrier
	case !math.IsInf(gap, 1):
		t.share = p.Reached + gap/2
	case t.share > 1-length/4:
		t.share = 1
	}
	t.final = !math.IsInf(barrier, 1) && t.share-p.Reached <= 1.01*shortestStep
	if lenient && t.share < 1 {
		t.tolerance *= lenience
	}
	return t
}

// attempt seeks equilibrium from the guess in p.step: by quick iteration, and
// failing that by slow but sure relaxation. Unless it succeeds, the system is
// left as it was.
func (p *path) attempt(t trial) (verdict, error) {
	if p.change.Weaken != nil {
		p.change.Weaken(t.share)
	}
	size, err := p.iterate(t)
	switch {
	case err != nil:
		return verdict{}, err
	case size <= t.tolerance && largestOf(p.step) <= t.room:
		p.imbalance(p.step, t.share, committing)
		return verdict{ending: Balanced, imbalance: size}, nil
	case size > hopeless*p.force && !t.final:
		return verdict{ending: Stalled, imbalance: size}, nil
	case t.final && (size > hopeless*p.force || largestOf(p.step) > t.room/2):
		// The verdict must rest on the body's own motion, not on where the
		// iteration happened to wander.
		clear(p.step)
	}
	restore := p.Save()
	v, err := p.relax(t)
	if err != nil || v.ending != Balanced {
		restore()
	}
	return v, err
}
