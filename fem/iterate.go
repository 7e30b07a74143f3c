package fem

import "github.com/brace-fem/brace/internal/numeric/vector"

// These steer the iteration, and change only how soon it converges.
const (
	maxIterations = 24 // before a step is handed to relaxation

	// The shift is the share of the elastic stiffness that is added to the
	// tangent, as in Levenberg and Marquardt's method. It is multiplied by
	// shiftRatio when a correction overshoots, and divided when it comes short.
	leastShift, firstShift, greatestShift = 1e-3, 0.03, 0.3
	shiftRatio                            = 3
	// elasticShift asks for the elastic stiffness in place of the tangent.
	elasticShift = 1

	// A correction that the line search cuts to less than the first of these has
	// overshot. At less than the second the tangent is stale, and is formed again.
	overshotLength, staleLength = 0.5, 0.2
)

// iteration is the working storage of the nonlinear solvers.
type iteration struct {
	anderson
	move, trial []float64
	best        bestStep
	ground      *activeGround // made when any is first left out
	shift       float64
	savedCells  []cell // as they were before a relaxation; made at the first
}

// bestStep is the one with the least imbalance so far.
type bestStep struct {
	size float64
	// step has it, unless it is still the current one. If it is partial, it lacks the ground that is now left out.
	step             []float64
	current, partial bool
}

func newIteration(n, threads int) *iteration {
	return &iteration{anderson: newAnderson(n, vector.NewTeam(threads)), move: make([]float64, n), trial: make([]float64, n), best: bestStep{step: make([]float64, n)}}
}

// iterate improves p.step, moving no further than the load step allows, and returns the
// imbalance that is left. It is Newton's method on a symmetric stand-in for the
// tangent, refreshed now and then; Anderson's acceleration learns the rest.
func (p *path) iterate(t *loadStep) (float64, error) {
	p.forgetActive()
	size := p.assemble(p.step, t.share, p.shift)
	if !finite(size) {
		return 0, errOverflow
	}
	p.allowGuesses(t.tolerance)
	defer p.stopGuessing()
	p.best.size, p.best.current, p.best.partial = size, true, false
	fresh := true
	// A time step is always corrected. What water leaves unbalanced is small but widespread, and so moves the ground far.
	for n := 0; n < maxIterations && (size > t.tolerance || n == 0 && p.clock != nil); n++ {
		if err := p.ctx.Err(); err != nil {
			return 0, err
		}
		p.Iterations++
		if fresh {
			if err := p.factor(); err != nil {
				return 0, err
			}
			p.startCorrecting(p.step)
			p.forget()
		}
		found := p.advance(t)
		if size = found.size; !(vector.Largest(p.step) <= t.maxMove) {
			break
		}
		completed := size <= t.tolerance && p.completeSteps()
		if guessed := size <= t.tolerance && !t.interim && p.stopGuessing(); guessed || completed {
			size, _ = p.imbalance(p.step, t.share, trying)
		}
		if size < p.best.size {
			p.best.size, p.best.current, p.best.partial = size, true, p.active != nil
		}
		if fresh && found.length < overshotLength {
			p.shift = min(greatestShift, shiftRatio*p.shift)
		} else if fresh && found.short {
			p.shift = max(leastShift, p.shift/shiftRatio)
		}
		fresh = p.full() || completed || found.switched || found.length < staleLength
		if fresh && size > t.tolerance && n+1 < maxIterations {
			p.completeSteps()
			p.shiftShare(t)
			p.assemble(p.step, t.share, p.shift)
			p.allowGuesses(t.tolerance)
		}
	}
	p.completeSteps()
	if !(size <= p.best.size) && !(size <= t.tolerance) {
		copy(p.step, p.best.step)
		size = p.best.size
	}
	return size, nil
}

// advance makes one iteration's move.
func (p *path) advance(t *loadStep) searchResult {
	p.findCorrection(p.nextCorrection())
	found := p.lineSearch(t, p.propose(p.move, p.step, p.residual))
	p.step, p.trial = p.trial, p.step
	if p.best.current {
		p.best.step, p.trial, p.best.current = p.trial, p.best.step, false
	}
	return found
}

// completeSteps takes in the ground that was left out, and reports whether there was any.
func (p *path) completeSteps() bool {
	if p.active == nil {
		return false
	}
	p.complete(p.step)
	if p.best.partial && !p.best.current {
		p.complete(p.best.step)
	}
	p.active, p.best.partial = nil, false
	return true
}

// searchResult is where a line search stopped.
type searchResult struct {
	length, size    float64
	short, switched bool
}

// lineSearch sets p.trial along p.move from p.step, where the residual's work on it is the slope.
// It steps back only if that has turned well against the move, as when yielded soil unloads.
func (p *path) lineSearch(t *loadStep, slope float64) searchResult {
	const overshoot, tries = 0.7, 7
	at := searchResult{length: min(p.barLimit(p.step, p.move), t.maxMove/vector.Largest(p.move))}
	for try := 1; ; try++ {
		p.team.AddScaledTo(p.trial, p.step, at.length, p.move)
		at.size, at.switched = p.imbalance(p.trial, t.share, trying)
		end := vector.Dot(p.move, p.residual)
		if !(end < -overshoot*slope) || try == tries {
			at.short = end > 0 && at.length == 1
			return at
		}
		at.length *= max(0.1, slope/(slope-end))
	}
}
