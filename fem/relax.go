package fem

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/internal/numeric/vector"
)

const (
	// leastGain is the smallest share of a correction that a relaxation step makes.
	leastGain = 1.0 / 32
	// lookRound is how many steps may pass before ground that is left out is seen again, in case it has begun to yield.
	lookRound = 25
)

// motion is the state of a relaxation. Its velocity is path.move.
type motion struct {
	correction, lastCorrection []float64
	gain                       float64
	age                        float64 // steps since the momentum was dropped
	drive                      float64 // work of the residual in the first of them
}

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
	start, total := p.aims[0], p.aims[1] // as scratch
	copy(start, p.moved)
	size, _ := p.imbalance(p.step, t.share, committing)
	defer p.catchUp(t)
	m := motion{correction: p.corrections[0], lastCorrection: p.corrections[1], gain: 1}
	clear(p.move)
	clear(m.lastCorrection)
	switched, caughtUp := true, false
	for n := 0; n < collapse.RelaxationSteps || m.age > collapse.AcceleratingSteps && n < collapse.MostRelaxationSteps; n++ {
		if err := p.ctx.Err(); err != nil {
			return stepOutcome{}, err
		}
		p.Iterations++
		if switched {
			p.catchUp(t)
			p.assemble(nil, t.share, elasticShift)
			if err := p.factor(); err != nil {
				return stepOutcome{}, err
			}
		}
		if switched || caughtUp {
			p.startCorrecting(p.moved)
		}
		p.accelerate(&m, switched)
		p.allowGuesses(t.tolerance)
		size, switched = p.imbalance(p.move, t.share, continuing)
		p.team.AddScaledTo(total, p.moved, -1, start)
		furthest := vector.Largest(total)
		suspect := t.impatient && m.age > collapse.SuspectSteps && furthest > collapse.SuspectMovement*t.maxMove
		caughtUp = p.active != nil && (size <= t.tolerance || furthest > t.maxMove || suspect || switched || (n+1)%lookRound == 0)
		if caughtUp {
			p.extend(p.move)
			p.extend(m.lastCorrection)
		}
		if caughtUp || size <= t.tolerance {
			size = cmp.Or(p.catchUp(t), size)
			p.team.AddScaledTo(total, p.moved, -1, start)
		}
		switch {
		case !finite(size):
			return stepOutcome{}, errOverflow
		case furthest > t.maxMove && size > p.force && vector.Dot(p.residual, p.move) < 0:
			return stepOutcome{ending: Stalled, imbalance: size}, nil // a wild swing, not a mechanism
		case furthest > t.maxMove:
			return stepOutcome{ending: Collapsed, imbalance: size, mechanism: slices.Clone(total)}, nil
		case size <= t.tolerance:
			return stepOutcome{ending: Balanced, imbalance: size}, nil
		case suspect:
			return stepOutcome{ending: Stalled, imbalance: size, mechanism: slices.Clone(total)}, nil
		}
	}
	return stepOutcome{ending: Stalled, imbalance: size}, nil
}

// accelerate sets the next move from the residual. The mass may just have been formed again.
func (p *path) accelerate(m *motion, newMass bool) {
	p.findCorrection(m.correction)
	if push := vector.Dot(p.residual, p.move); push < 0 {
		// A step with no momentum that is thrown back this hard has met soil stiffer than
		// the mass allows for. Left alone, the swing would grow like a collapse.
		if m.age == 1 && push < -m.drive/2 && !newMass {
			m.gain = max(leastGain, m.gain/2)
		}
		m.age = 0
	}
	momentum := m.age / (m.age + 3)
	m.age++
	p.team.Combine(p.move, []float64{momentum, m.gain * (1 + momentum), -m.gain * momentum}, p.move, m.correction, m.lastCorrection)
	if share := p.barLimit(nil, p.move); share < 1 {
		floats.Scale(share, p.move)
	}
	if m.age == 1 {
		m.drive = vector.Dot(p.residual, p.move)
	}
	m.correction, m.lastCorrection = m.lastCorrection, m.correction
}

// catchUp commits what quiet cells, and those left out, have pending. It returns the true imbalance; zero if there were none.
func (p *path) catchUp(t *loadStep) (size float64) {
	partial := p.active != nil
	if partial {
		p.pass.step = p.complete(p.moved)
		p.pass.residual, p.pass.share, p.pass.mode = p.trial, t.share, continuing // their forces are not wanted yet
		p.passOverTheRest()
		p.active = nil
	}
	if p.stopGuessing() || partial {
		size, _ = p.imbalance(p.still, t.share, continuing)
	}
	return size
}
