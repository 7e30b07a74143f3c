package fem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/internal/numeric/vector"
)

// Near a limit load the share hardly tells the movement, and a step of given share
// creeps for thousands of iterations, whether it ends at rest or runs away. So there
// each step is given its movement, and finds the share that holds it: control of the
// displacement that the change works on. The test of collapse stays the same.

// control holds a step's work on the change's pattern of force.
type control struct {
	// pattern is the growth of the residual with the share, and response the factorised stiffness's answer to it.
	pattern, response []float64
	squared, work     float64 // the pattern dotted with itself, and with the response
	// further is the share, beyond that of the last pass, that best balances it.
	further float64
}

// pattern returns the control's, on the ground that is iterated.
func (p *path) pattern() []float64 {
	if p.active != nil {
		return p.active.pattern
	}
	return p.control.pattern
}

// relieve takes off the residual what a change of share would.
func (p *path) relieve() {
	c := p.control
	c.further = -vector.Dot(p.pattern(), p.residual) / c.squared
	vector.AddScaled(p.residual, c.further, p.pattern())
}

// startCorrecting readies the factor for corrections to a vector, after a pass over every cell.
func (p *path) startCorrecting(moving []float64) {
	p.leaveOutElastic(moving)
	if c := p.control; c != nil {
		p.correct(c.response, p.pattern())
		c.work = vector.Dot(p.pattern(), c.response)
	}
}

// findCorrection sets the correction for p.residual. Under control it does no work on the pattern.
func (p *path) findCorrection(correction []float64) {
	p.correct(correction, p.residual)
	if c := p.control; c != nil {
		vector.AddScaled(correction, -vector.Dot(p.pattern(), correction)/c.work, c.response)
	}
}

// shiftShare moves a step to the share that balances it.
func (p *path) shiftShare(t *loadStep) {
	if c := p.control; c != nil && math.Abs(c.further) > collapse.ShortestStep {
		t.share += max(-collapse.OverloadStep, min(collapse.OverloadStep, c.further))
		p.weaken(t.share)
		p.stopGuessing()
	}
}

func (p *path) weaken(share float64) {
	if p.change.Weaken != nil {
		p.change.Weaken(share)
	}
}

// station is a state of equilibrium on the way.
type station struct {
	share   float64 // the greatest so far
	moved   []float64
	restore func()
}

// These steer the steps, and change only how soon a collapse is found.
const (
	// The first moves by a share of the runaway, and each by some times the last.
	firstMove, moveGrowth = 0.2, 1.8
	// One that fails is cut by this, but only so many times in a row.
	moveCut, mostCuts = 4, 3
	// If even this share of the runaway fails, another mechanism is giving way, and shorter moves would only creep up to it.
	leastMove = 0.01
	// mostMoves is far more than it takes to run away, even in steps that are cut again and again.
	mostMoves = 80
	// Each station holds the whole body, so one is dropped if its neighbours are within this share of the runaway.
	closeStations = 0.3
	// A step may end this many times further than it was aimed, in a mechanism that was not foreseen.
	mostStray = 4
)

// follow moves the body on from its last state, at first in a direction. Unless
// that ends in collapse, the body is left at some share short of the
// whole, with the direction as its movement per share.
func (p *path) follow(direction []float64, limits *movementLimits) error {
	defer func() { p.control = nil }()
	// The last step was lenient, and may have passed the limit. So its share does not count.
	way := []station{{math.Inf(-1), slices.Clone(p.moved), p.Save()}}
	gain, length, cuts := 0.0, firstMove*limits.runaway, 0
	for range mostMoves {
		last := way[len(way)-1]
		room := limits.reach - floats.Distance(p.moved, limits.start, math.Inf(1))
		floats.ScaleTo(p.step, min(length, room)/vector.Largest(direction), direction)
		share, balanced, err := p.controlledStep(p.Reached+gain/2, mostStray*max(length, firstMove*limits.runaway))
		if err != nil {
			return err
		}
		if !balanced || share >= p.mostShare() {
			last.restore()
			if cuts++; balanced || cuts > mostCuts || length < leastMove*limits.runaway {
				break
			}
			gain, length = gain/moveCut, length/moveCut
			continue
		}
		floats.SubTo(direction, p.moved, last.moved)
		way = thinned(append(way, station{max(last.share, share), slices.Clone(p.moved), p.Save()}), limits.runaway)
		from := runsAwayFrom(way, limits.runaway)
		if from == nil && (room <= length || floats.Distance(p.moved, limits.start, math.Inf(1)) >= limits.reach) {
			from = &way[len(way)-1]
		}
		if from != nil {
			p.Ending, p.Reached, p.mechanism = Collapsed, max(0, from.share), slices.Clone(direction)
			from.restore()
			return nil
		}
		p.Reached, gain, length, cuts = share, max(0, share-p.Reached), moveGrowth*length, 0
		floats.Scale(1/max(gain, collapse.ShortestStep), direction)
		p.Steps++
	}
	p.Reached = max(0, min(1, p.Reached))
	return nil
}

// mostShare is where following stops. Strength can go on falling past the end of a change.
func (p *path) mostShare() float64 {
	if p.change.Weaken != nil {
		return 2
	}
	return 1 - collapse.ShortestStep
}

// thinned drops the stations that are too far back, or too close, to be of use.
func thinned(way []station, runaway float64) []station {
	now := way[len(way)-1].moved
	runaways := func(i int) float64 { return floats.Distance(now, way[i].moved, math.Inf(1)) / runaway }
	if n := len(way); n > 2 && runaways(n-3) < closeStations {
		way = slices.Delete(way, n-2, n-1)
	}
	for len(way) > 2 && runaways(1) >= 1 {
		way = slices.Delete(way, 0, 1)
	}
	return way
}

// runsAwayFrom returns the station from which the body has moved by the runaway, and
// by as much again for each shortest step that it has gained; nil if there is none.
func runsAwayFrom(way []station, runaway float64) *station {
	now := way[len(way)-1]
	for i := len(way) - 2; i >= 0; i-- {
		runaways := floats.Distance(now.moved, way[i].moved, math.Inf(1)) / runaway
		switch {
		case runaways < 1:
		case now.share-way[i].share <= runaways*collapse.ShortestStep:
			return &way[i]
		default:
			return nil
		}
	}
	return nil
}

// controlledStep commits the step that does as much work as p.step does, and returns its share.
func (p *path) controlledStep(guess, maxMove float64) (share float64, balanced bool, err error) {
	p.control = nil
	c := p.controlAt(guess)
	if !(vector.Dot(c.pattern, p.step) > 0) {
		return 0, false, nil
	}
	p.control = c
	t := loadStep{share: guess, tolerance: collapse.FollowedTolerance * p.options.Tolerance * p.force, maxMove: maxMove}
	size, err := p.iterate(&t)
	switch {
	case err != nil || p.diverged(size):
		return 0, false, err
	case size <= t.tolerance && vector.Largest(p.step) <= t.maxMove:
		p.imbalance(p.step, t.share, committing)
		return t.share + c.further, true, nil
	}
	end, err := p.relax(&t)
	return t.share + c.further, end.ending == Balanced, err
}

// controlAt finds the pattern by a difference, and leaves the laws at the share.
func (p *path) controlAt(share float64) *control {
	const nudge = 1e-3
	c := &control{pattern: make([]float64, len(p.step)), response: make([]float64, len(p.step))}
	for _, at := range [2][2]float64{{share + nudge, 1}, {share, -1}} {
		p.weaken(at[0])
		p.imbalance(p.step, at[0], trying)
		vector.AddScaled(c.pattern, at[1]/nudge, p.residual)
	}
	c.squared = vector.Dot(c.pattern, c.pattern)
	return c
}
