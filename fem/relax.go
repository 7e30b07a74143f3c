package fem

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/internal/numeric/vector"
)

// leastGain is the smallest share of a correction that a relaxation step makes.
const leastGain = 1.0 / 32

// relax lets the body move under its imbalance, from p.step, until it comes to
// rest or has moved too far.
//
// Non-associated flow can leave a step with no solution near at hand: a shear
// band forms and the body snaps to another state. Iteration then cycles. This is
// dynamic relaxation with the elastic stiffness as the mass. Every step is
// committed, so the path is one that the soil could take. Momentum (Nesterov's,
// dropped whenever the force opposes the motion) carries soft modes quickly to
// rest, and makes a mechanism accelerate away.
func (p *path) relax(t *loadStep) (stepOutcome, error) {
	total := slices.Clone(p.step)
	size, _ := p.imbalance(p.step, t.share, committing)
	defer p.catchUp(t)
	clear(p.move)
	correction, lastCorrection := p.corrections[0], p.corrections[1]
	clear(lastCorrection)
	age := 0.0   // steps since the momentum was dropped
	drive := 0.0 // work of the residual in the first of them
	gain, switched := 1.0, true
	for n := 0; n < collapse.RelaxationSteps || age > collapse.AcceleratingSteps && n < collapse.MostRelaxationSteps; n++ {
		if err := p.ctx.Err(); err != nil {
			return stepOutcome{}, err
		}
		p.Iterations++
		if switched {
			p.catchUp(t)
			p.assemble(nil, t.share, elasticShift)
			if err := p.factorise(); err != nil {
				return stepOutcome{}, err
			}
		}
		p.findCorrection(correction)
		if push := vector.Dot(p.residual, p.move); push < 0 {
			// A step with no momentum that is thrown back this hard has met soil stiffer than
			// the mass allows for. Left alone, the swing would grow like a collapse.
			if age == 1 && push < -drive/2 && !switched {
				gain = max(leastGain, gain/2)
			}
			age = 0
		}
		momentum := age / (age + 3)
		age++
		vector.Combine(p.move, []float64{momentum, gain * (1 + momentum), -gain * momentum}, p.move, correction, lastCorrection)
		if share := p.barLimit(nil, p.move); share < 1 {
			floats.Scale(share, p.move)
		}
		vector.AddScaled(total, 1, p.move)
		if age == 1 {
			drive = vector.Dot(p.residual, p.move)
		}
		correction, lastCorrection = lastCorrection, correction
		p.allowGuesses(t.tolerance)
		size, switched = p.imbalance(p.move, t.share, continuing)
		if size <= t.tolerance {
			size = cmp.Or(p.catchUp(t), size)
		}
		switch furthest := vector.Largest(total); {
		case !finite(size):
			return stepOutcome{}, errOverflow
		case furthest > t.maxMove && size > p.force && vector.Dot(p.residual, p.move) < 0:
			return stepOutcome{ending: Stalled, imbalance: size}, nil // a wild swing, not a mechanism
		case furthest > t.maxMove:
			return stepOutcome{ending: Collapsed, imbalance: size, mechanism: total}, nil
		case size <= t.tolerance:
			return stepOutcome{ending: Balanced, imbalance: size}, nil
		case t.impatient && age > collapse.SuspectSteps && furthest > collapse.SuspectMovement*t.maxMove:
			return stepOutcome{ending: Stalled, imbalance: size, mechanism: total}, nil
		}
	}
	return stepOutcome{ending: Stalled, imbalance: size}, nil
}

// catchUp commits what quiet cells have pending, and returns the true imbalance; zero if none was guessed.
func (p *path) catchUp(t *loadStep) (size float64) {
	if p.stopGuessing() {
		size, _ = p.imbalance(p.still, t.share, continuing)
	}
	return size
}
