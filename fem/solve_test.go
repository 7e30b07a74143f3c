package fem

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

func frictional(dilation float64) model.Layer {
	return model.Layer{Model: model.MohrCoulomb, Modulus: model.Profile{Top: 1e4}, Poisson: 0.3, Cohesion: 10, Friction: 30, Dilation: dilation}
}

func TestUnconfinedBlockCollapsesAtItsStrength(t *testing.T) {
	strength := 2 * 10 * math.Tan(math.Pi/3)
	for _, dilation := range []float64{0, 30} {
		b := newBlock(t, 4, frictional(dilation), 0, Options{Steps: 4}, onRollers)
		b.press(0, -50, 0)
		outcome, err := b.Solve(t.Context(), Change{})
		if err != nil || outcome.Ending != Collapsed {
			t.Fatalf("outcome %+v, error %v", outcome, err)
		}
		near(t, "collapse load", 50*outcome.Reached, strength, 50*collapse.ShortestStep)
		near(t, "stress left in the body", b.States(0)[0].Stress[1], -50*outcome.Reached, 0.05)
		if top := b.unknowns[b.node(4, 4)]; outcome.Mechanism(top[0]) <= 0 || outcome.Mechanism(top[1]) >= 0 {
			t.Error("the mechanism does not squash the block")
		}
	}
}

// A tolerance below rounding cannot be met, and that is no collapse.
func TestStallIsNotCalledCollapse(t *testing.T) {
	b := newBlock(t, 6, frictional(0), 0.2, Options{Tolerance: 1e-30}, onRollers)
	b.press(-7, -30, 0)
	if outcome, err := b.Solve(t.Context(), Change{}); err != nil || outcome.Ending != Stalled || outcome.OutOfBalance <= 0 {
		t.Errorf("outcome %+v, error %v", outcome, err)
	}
}

func TestFreeBodyIsSingular(t *testing.T) {
	for _, banded := range []bool{false, true} {
		b := newBlock(t, 3, elastic(1000, 0.3), 0.1, Options{Banded: banded}, func(_, j, axis int) bool { return j == 0 && axis == 1 })
		b.Load(b.unknowns[b.node(3, 3)][0], 1)
		if _, err := b.Solve(t.Context(), Change{}); !errors.Is(err, errSingular) {
			t.Errorf("banded %t: error %v", banded, err)
		}
	}
}

func TestCancelledSolveStops(t *testing.T) {
	b := newBlock(t, 2, frictional(0), 0, Options{}, onRollers)
	b.press(0, -20, 0)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := b.Solve(ctx, Change{}); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

func TestElementLoopDoesNotAllocate(t *testing.T) {
	b := newBlock(t, 30, frictional(0), 0, Options{}, onRollers)
	b.press(0, -30, 0)
	balance(t, b.System)
	step, residual, next := b.work.step, b.work.residual, b.work.move
	for i := range step {
		step[i] = 1e-3 * math.Sin(float64(i)) // yields nearly every triangle
	}
	b.pass.shift = firstShift
	allocations := testing.AllocsPerRun(3, func() {
		for _, mode := range []mode{trying, assembling, committing} {
			b.evaluate(step, 1, residual, mode)
		}
		b.correct(next, residual)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

// cantilever is 5 long with EI 1e5, clamped at the bottom, under a pressure toward the left.
func cantilever(elements int, pressure, yield float64) (*System, []*Beam) {
	s := NewSystem(0, Options{Steps: 4})
	beams := make([]*Beam, elements)
	below := [3]Unknown{Fixed, Fixed, Fixed}
	for i := elements - 1; i >= 0; i-- {
		above := [3]Unknown{s.AddUnknown(0, i), s.AddUnknown(0, i), s.AddUnknown(0, i)}
		beams[i] = &Beam{
			Top: above, Bottom: below, Arm: 0.7, Length: 5 / float64(elements), EI: 1e5, EA: 1e6,
			YieldMoment: yield, Pressure: [2]float64{-pressure, -pressure},
		}
		s.AddBeam(beams[i])
		below = above
	}
	return s, beams
}

func TestCantileverIsExactOnAnyMesh(t *testing.T) {
	for _, elements := range []int{1, 2, 10} {
		s, beams := cantilever(elements, 10, 0)
		s.Load(beams[0].Top[1], -40)
		balance(t, s)
		root := beams[elements-1]
		near(t, "root moment", root.Moment(1), -125, 1e-8) // the right face is in tension
		near(t, "root shear", root.Shear(1), -50, 1e-8)
		near(t, "tip shear", beams[0].Shear(0), 0, 1e-8)
		near(t, "tip deflection", s.Displacement(beams[0].Top[0]), -7.8125e-3, 1e-12)
		near(t, "tension", root.Tension(), -40, 1e-9)
	}
}

// A propped cantilever collapses at w = (6 + 4√2) Mp / L², with a second hinge 0.414 L from the prop.
func TestProppedCantileverFormsTwoHinges(t *testing.T) {
	s, beams := cantilever(29, 60, 100)
	s.AddBar(&Bar{Unknowns: beams[0].Top[:1], Weights: []float64{-1}, Stiffness: 1e9})
	outcome, err := s.Solve(t.Context(), Change{})
	if err != nil || outcome.Ending != Collapsed {
		t.Fatalf("outcome %+v, error %v", outcome, err)
	}
	near(t, "collapse pressure", 60*outcome.Reached, (6+4*math.Sqrt2)*100/25, 60*collapse.ShortestStep)
	near(t, "root moment", beams[28].Moment(1), -100, 0.1)
}

func TestBarTakesUpSlackYieldsAndNeverPulls(t *testing.T) {
	s := NewSystem(0, Options{Tolerance: 1e-9})
	u := s.AddUnknown(0, 0)
	prop := &Bar{Unknowns: []Unknown{u}, Weights: []float64{1}, Stiffness: 100, Capacity: 50, OneWay: true, Slack: 1}
	s.AddBar(prop)
	s.AddBar(&Bar{Unknowns: []Unknown{u}, Weights: []float64{1}, Stiffness: 10})
	applied := 0.0
	for _, c := range []struct{ force, moved, load float64 }{
		{5, 0.5, 0}, {32, 1.2, 20}, {80, 3, 50}, {36, 2.6, 10}, {-10, -1, 0}, {36, 2.6, 10},
	} {
		s.Load(u, c.force-applied)
		applied = c.force
		balance(t, s)
		near(t, "movement", s.Displacement(u), c.moved, 1e-7)
		near(t, "load", prop.Load, c.load, 1e-6)
	}
}

// The wedges close after a movement of 1, and the bar then takes all that the spring does not.
func TestNearlyRigidBarIsFoundBetweenSlackAndYield(t *testing.T) {
	s := NewSystem(0, Options{Tolerance: 1e-6})
	u := s.AddUnknown(0, 0)
	prop := &Bar{Unknowns: []Unknown{u}, Weights: []float64{1}, Stiffness: 1e9, Capacity: 50, OneWay: true, Slack: 1}
	s.AddBar(prop)
	s.AddBar(&Bar{Unknowns: []Unknown{u}, Weights: []float64{1}, Stiffness: 10})
	s.Load(u, 32)
	balance(t, s)
	near(t, "movement", s.Displacement(u), 1, 1e-6)
	near(t, "load", prop.Load, 22, 1e-4)
}

// understated claims a fifth of its true stiffness, and gives no better tangent.
type understated struct{ material.Law }

func (l understated) Elastic(s *material.State) (bulk, shear float64) {
	bulk, shear = l.Law.Elastic(s)
	return bulk / 5, shear / 5
}

func TestRelaxationSettlesWhenTheSoilIsStifferThanItsMass(t *testing.T) {
	b := newBlock(t, 3, frictional(0), 0.2, Options{}, onRollers)
	law := understated{lawOf(t, frictional(0))}
	for cell := range 9 {
		b.SetLaws(cell, [4]material.Law{law, law, law, law})
	}
	balance(t, b.System)
	b.press(-7, -20, 0)
	b.work.iteration = newIteration(len(b.moved), 1)
	p := &path{System: b.System, workspace: b.work, ctx: t.Context()}
	if v, err := p.relax(&loadStep{share: 1, tolerance: 1e-6, maxMove: 1}); err != nil || v.ending != Balanced {
		t.Errorf("ending %v, error %v", v.ending, err)
	}
}
