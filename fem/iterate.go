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
	move, trial, best []float64
	shift             float64
	savedCells        []cell // as they were before a relaxation; made at the first
}

func newIteration(n int) *iteration {
	return &iteration{anderson: newAnderson(n), move: make([]float64, n), trial: make([]float64, n), best: make([]float64, n)}
}

// iterate improves p.step, moving no further than the load step allows, and returns the
// imbalance that is left. It is Newton's method on a symmetric stand-in for the
// tangent, refreshed now and then; Anderson's acceleration learns the rest.
func (p *path) iterate(t *loadStep) (float64, error) {
	size := p.assemble(p.step, t.share, p.shift)
	if !finite(size) {
		return 0, errOverflow
	}
	p.allowGuesses(t.tolerance)
	defer p.stopGuessing()
	best, atBest, fresh := size, true, true
	// A time step is always corrected. What water leaves unbalanced is small but widespread, and so moves the ground far.
	for n := 0; n < maxIterations && (size > t.tolerance || n == 0 && p.clock != nil); n++ {
		if err := p.ctx.Err(); err != nil {
			return 0, err
		}
		p.Iterations++
		if fresh {
			if err := p.factorise(); err != nil {
				return 0, err
			}
			p.forget()
		}
		p.findCorrection(p.nextCorrection())
		found := p.lineSearch(t, p.propose(p.move, p.step, p.residual))
		size = found.size
		p.step, p.trial = p.trial, p.step
		if atBest {
			p.best, p.trial = p.trial, p.best
		}
		if !(vector.Largest(p.step) <= t.maxMove) {
			break
		}
		if size <= t.tolerance && !t.interim && p.stopGuessing() {
			size, _ = p.imbalance(p.step, t.share, trying)
		}
		if atBest = size < best; atBest {
			best = size
		}
		if fresh && found.length < overshotLength {
			p.shift = min(greatestShift, shiftRatio*p.shift)
		} else if fresh && found.short {
			p.shift = max(leastShift, p.shift/shiftRatio)
		}
		fresh = p.full() || found.switched || found.length < staleLength
		if fresh && size > t.tolerance && n+1 < maxIterations {
			p.shiftShare(t)
			p.assemble(p.step, t.share, p.shift)
			p.allowGuesses(t.tolerance)
		}
	}
	if !(size <= best) && !(size <= t.tolerance) {
		copy(p.step, p.best)
		size = best
	}
	return size, nil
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
		vector.AddScaledTo(p.trial, p.step, at.length, p.move)
		at.size, at.switched = p.imbalance(p.trial, t.share, trying)
		end := vector.Dot(p.move, p.residual)
		if !(end < -overshoot*slope) || try == tries {
			at.short = end > 0 && at.length == 1
			return at
		}
		at.length *= max(0.1, slope/(slope-end))
	}
}
