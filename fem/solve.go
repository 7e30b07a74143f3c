package fem

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/numeric/vector"
)

// Ending says how a Solve ended.
type Ending int

// The endings.
const (
	Balanced  Ending = iota // the whole change is carried
	Collapsed               // the body runs away under more of the change
	Stalled                 // no equilibrium was found, but neither was a mechanism
)

// Change describes one Solve. The change itself is whatever has been done to
// the system since the last one, and is brought on in proportion.
type Change struct {
	_ struct{}

	// Reach is the movement beyond which a yielding body has collapsed; zero for none.
	Reach float64
	// Weaken, if set, is called to give the laws their strength at a share of the change.
	Weaken func(share float64)
	// Duration is the time over which the change comes on, and any [Pores] drain.
	Duration float64
	// Progress, if set, is called after each step.
	Progress func(share float64)
}

// Outcome reports a Solve. The system is left in its last state of equilibrium.
type Outcome struct {
	Ending  Ending
	Reached float64 // share of the change that was carried; a weakening that collapses may pass 1
	// OutOfBalance is the force left over, as a share of the change's. Unless the
	// ending is Balanced, it is that of the step that failed.
	OutOfBalance float64
	Steps        int
	Iterations   int

	mechanism []float64
}

// Mechanism returns an unknown's movement as the body ran away.
func (o *Outcome) Mechanism(u Unknown) float64 { return value(o.mechanism, u) }

var (
	errOverflow = errors.New("the equations overflowed; look for a stiffness, weight or load that is out of all proportion")
	errSingular = errors.New("the stiffness matrix is singular: part of the model is free to move, " +
		"or one stiffness is out of all proportion to the others")
)

// Solve brings the body to equilibrium. It returns the context's error if that
// ends first. After an error, or any ending but Balanced, the system can be read
// or restored, but not solved again as it is.
func (s *System) Solve(ctx context.Context, change Change) (Outcome, error) {
	s.prepare()
	if s.work == nil {
		n := len(s.moved)
		s.work = &workspace{initialResidual: make([]float64, n), step: make([]float64, n), residual: make([]float64, n)}
	}
	p := &path{System: s, workspace: s.work, ctx: ctx, change: change, clock: s.pores.startClock(change.Duration)}
	err := p.solve()
	s.active = nil
	if singular := (*linear.SingularError)(nil); errors.As(err, &singular) {
		err = errSingular
	}
	return p.Outcome, err
}

// workspace holds the vectors that every Solve reuses.
type workspace struct {
	initialResidual []float64 // the imbalance at the start, which is let go in proportion
	step, residual  []float64
	*iteration      // made when a body first proves nonlinear
}

// path is one Solve under way.
type path struct {
	*System
	*workspace
	Outcome
	ctx     context.Context
	change  Change
	control *control // nil while the steps are given their share
	clock   *clock   // nil if no water moves
	force   float64  // what imbalance is measured against
}

// solve starts with the elastic response to the whole change. That sets the
// scales, predicts the first step, and for a linear body is the answer.
func (p *path) solve() error {
	size := p.assemble(nil, 1, elasticShift)
	if !finite(size) {
		return errOverflow
	}
	// A small change is not chased far below the imbalance that a large one left.
	p.largest = max(p.largest, size)
	p.force = max(size, p.largest/collapse.LeastForceDivisor)
	weakening := p.change.Weaken != nil
	if weakening {
		p.force = max(p.largest, p.ownWeight(), math.SmallestNonzeroFloat64)
	} else if p.clock != nil {
		p.force = max(p.largest, 1e-9*p.ownWeight(), math.SmallestNonzeroFloat64)
	} else if size <= 1e-12*p.ownWeight() {
		p.imbalance(nil, 1, committing)
		p.Reached = 1
		return nil
	}
	if err := errors.Join(p.ctx.Err(), p.factor()); err != nil {
		return err
	}
	p.correct(p.step, p.residual)
	if p.clock != nil {
		p.imbalance(p.step, 1, trying)
		p.clock.calibrate(p.options.Steps)
	} else if p.isLinear() && !weakening {
		return p.finishLinear()
	}
	p.evaluate(nil, 0, p.initialResidual, trying)
	return p.increment()
}

// finishLinear commits the elastic response, and refines it if rounding in an
// ill-conditioned matrix has left more than the tolerance.
func (p *path) finishLinear() error {
	p.Steps = 1
	for range 4 {
		p.Iterations++
		size, _ := p.imbalance(p.step, 1, committing)
		if !finite(size) {
			return errOverflow
		}
		p.OutOfBalance = size / p.force
		if p.OutOfBalance <= p.options.Tolerance {
			p.Reached = 1
			return nil
		}
		p.correct(p.step, p.residual)
	}
	return errSingular
}

// imbalance evaluates the residual at a share of the change. It returns its
// size, and whether a member has left the branch that was last assembled.
func (p *path) imbalance(step []float64, share float64, mode mode) (size float64, switched bool) {
	switched = p.evaluate(step, share, p.residual, mode)
	initial, neglected := p.initialResidual, 0.0
	if a := p.active; a != nil {
		initial, neglected = a.initialResidual, a.neglected
	}
	if share != 1 {
		vector.AddScaled(p.residual, share-1, initial)
	}
	if p.control != nil {
		p.relieve()
	}
	return math.Sqrt(vector.Dot(p.residual, p.residual) + neglected), switched
}

// assemble is imbalance with a new matrix, whose tangent has a shift.
func (p *path) assemble(step []float64, share, shift float64) (size float64) {
	p.pass.shift = shift
	size, _ = p.imbalance(step, share, assembling)
	return size
}

// canYield reports whether any soil is not linear.
func (s *System) canYield() bool {
	for i := range s.cells {
		if !s.linear[i] && !s.removed[i] {
			return true
		}
	}
	return false
}

func (s *System) isLinear() bool {
	return !s.canYield() && !slices.ContainsFunc(s.members, func(m member) bool { return m.present() && !m.linear() })
}

// ownWeight is the size that the body's nodal weights would have if every cell
// were as light as the lightest.
func (s *System) ownWeight() float64 {
	least := math.Inf(1)
	for i := range s.cells {
		if c := &s.cells[i]; c.flat() < 0 {
			least = min(least, 12*c.weight[0])
		}
	}
	if math.IsInf(least, 1) {
		return 0
	}
	return least * math.Sqrt(float64(len(s.cells)))
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
