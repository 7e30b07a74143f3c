// Package lawtest is the seeded property suite that every soil law must pass.
package lawtest

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/brace-fem/brace/material"
)

// Subject is a law and what may be expected of it.
type Subject struct {
	Law material.Law
	// Strain is about the strain at which the soil yields.
	Strain float64
	// Excess returns the stress by which a state is beyond the soil's strength.
	// It is nil for a law that only softens.
	Excess func(*material.State) float64
	// Unloads is set if a short step back after yield is elastic.
	Unloads bool
	// Surfaces are the yield surfaces that harden on the way to the strength.
	Surfaces []Surface
}

// Surface is a yield surface that grows with a hardening variable.
type Surface struct {
	Name string
	// Hardening returns the variable.
	Hardening func(*material.State) float64
	// Excess returns the stress by which a state is beyond the surface.
	Excess func(*material.State) float64
}

// Run checks every property along seeded random paths.
func Run(t *testing.T, s Subject) {
	t.Helper()
	t.Run("admissible", s.admissible)
	t.Run("zero step", s.zeroStep)
	t.Run("tangent", s.tangent)
	t.Run("continuous", s.continuous)
	t.Run("wild steps", s.wild)
	t.Run("no allocation", s.allocation)
	if s.Unloads {
		t.Run("unloading", s.unloading)
	}
	for _, surface := range s.Surfaces {
		t.Run(surface.Name, func(t *testing.T) { s.hardens(t, surface) })
	}
}

// step is one step of a random path.
type step struct {
	old, next material.State
	strain    material.Vector
	pore      float64
}

// walk visits the steps of short random paths from the initial state.
func (s Subject) walk(paths int, visit func(*rand.Rand, *step)) {
	rng := rand.New(rand.NewPCG(1972, 1))
	for range paths {
		at := step{next: s.Law.Initial()}
		at.pore = at.next.Pore
		for range 6 {
			at.old, at.strain = at.next, s.randomStrain(rng)
			if rng.IntN(4) == 0 {
				at.pore *= 0.8 + 0.4*rng.Float64()
			}
			s.Law.Update(&at.old, &at.strain, at.pore, &at.next, nil)
			visit(rng, &at)
		}
	}
}

// randomStrain mixes general, plane and triaxial steps, which reach the edges.
func (s Subject) randomStrain(rng *rand.Rand) (e material.Vector) {
	size := s.Strain * math.Pow(10, 2.5*rng.Float64()-2)
	for i := range e {
		e[i] = size * rng.NormFloat64()
	}
	switch rng.IntN(6) {
	case 0:
	case 1:
		e[2], e[3] = e[0], 0
	default:
		e[2] = 0
	}
	// Keep the change of mean stress like that of shear stress, however stiff the water.
	start := s.Law.Initial()
	bulk, shear := s.Law.Elastic(&start)
	surplus := (e[0] + e[1] + e[2]) * max(0, 1-3*shear/bulk)
	e[1] -= surplus
	return e
}

func (s Subject) stress(at *step, e material.Vector) material.Vector {
	var next material.State
	s.Law.Update(&at.old, &e, at.pore, &next, nil)
	return next.Stress
}

func plus(a material.Vector, k float64, b material.Vector) material.Vector {
	for i := range a {
		a[i] += k * b[i]
	}
	return a
}

func norm(v material.Vector) float64 {
	return math.Sqrt(v[0]*v[0] + v[1]*v[1] + v[2]*v[2] + v[3]*v[3])
}

func distance(a, b material.Vector) float64 { return norm(plus(a, -1, b)) }

// scale is the stress against which errors in a step are judged.
func (s Subject) scale(at *step) float64 {
	return norm(s.Law.Initial().Stress) + norm(at.next.Stress) + math.Abs(at.next.Pore)
}

func (s Subject) admissible(t *testing.T) {
	yielded := 0
	s.walk(300, func(_ *rand.Rand, at *step) {
		if bulk, shear := s.Law.Elastic(&at.next); !(bulk > 0 && shear > 0) {
			t.Fatalf("moduli %g and %g after %+v", bulk, shear, *at)
		}
		if s.Excess == nil {
			return
		}
		excess := s.Excess(&at.next) / s.scale(at)
		if !(excess < 1e-9) || at.next.Yielded && excess < -1e-7 {
			t.Fatalf("excess %g after %+v", excess, *at)
		}
		if at.next.Yielded {
			yielded++
		}
	})
	if s.Excess != nil && yielded < 10 {
		t.Errorf("only %d steps reached the strength", yielded)
	}
}

// hardens checks that a surface holds the stress, never shrinks, and grows only
// while the stress is on it. A long step may touch it and leave, so a short one is added.
func (s Subject) hardens(t *testing.T, surface Surface) {
	const tolerance = 0.01 // a long step may take its stiffness as linear in stress
	grown := 0
	s.walk(300, func(_ *rand.Rand, at *step) {
		if excess := surface.Excess(&at.next) / s.scale(at); !(excess < tolerance) {
			t.Fatalf("excess %g after %+v", excess, *at)
		}
		if surface.Hardening(&at.next) < surface.Hardening(&at.old) {
			t.Fatalf("it shrank after %+v", *at)
		}
		var further material.State
		short := plus(material.Vector{}, 1e-4*s.Strain/norm(at.strain), at.strain)
		s.Law.Update(&at.next, &short, at.pore, &further, nil)
		if further.Yielded || surface.Hardening(&further) <= surface.Hardening(&at.next)*(1+1e-9) {
			return
		}
		grown++
		if excess := surface.Excess(&further) / s.scale(at); !(math.Abs(excess) < tolerance) {
			t.Fatalf("it grew with an excess of %g, further on from %+v", excess, *at)
		}
	})
	if grown < 50 {
		t.Errorf("it grew in only %d steps", grown)
	}
}

func (s Subject) zeroStep(t *testing.T) {
	s.walk(100, func(_ *rand.Rand, at *step) {
		var same material.State
		s.Law.Update(&at.next, &material.Vector{}, at.pore, &same, nil)
		if distance(same.Stress, at.next.Stress) > 1e-11*s.scale(at) || same.Pore != at.next.Pore {
			t.Fatalf("moved to %+v after %+v", same, *at)
		}
	})
}

// tangent allows the gap between the two one-sided differences, since a step may end on a kink.
func (s Subject) tangent(t *testing.T) {
	s.walk(100, func(_ *rand.Rand, at *step) {
		var d material.Matrix
		var next material.State
		elastic := s.Law.Update(&at.old, &at.strain, at.pore, &next, &d)
		if next != at.next {
			t.Fatalf("asking for the tangent changed the state after %+v", *at)
		}
		bulk, shear := s.Law.Elastic(&at.old)
		if elastic && math.Abs(d[3][3]-shear)+math.Abs(d[0][1]-bulk+2*shear/3) > 1e-9*bulk {
			t.Fatalf("an elastic step has tangent %v, with moduli %g and %g", d, bulk, shear)
		}
		h := 1e-6 * norm(at.strain)
		for j := range 4 {
			var unit material.Vector
			unit[j] = 1
			column := material.Vector{d[0][j], d[1][j], d[2][j], d[3][j]}
			ahead := plus(material.Vector{}, 1/h, plus(s.stress(at, plus(at.strain, h, unit)), -1, next.Stress))
			behind := plus(material.Vector{}, 1/h, plus(next.Stress, -1, s.stress(at, plus(at.strain, -h, unit))))
			miss := min(distance(column, ahead), distance(column, behind))
			if !(miss < 2e-3*shear+1e-4*norm(column)+distance(ahead, behind)) {
				t.Fatalf("column %d is %v, out by %g, after %+v", j, column, miss, *at)
			}
		}
	})
}

// continuous hunts for a jump between two steps: it keeps the half of the
// interval that is further from a straight line, until only a jump could remain.
func (s Subject) continuous(t *testing.T) {
	s.walk(40, func(rng *rand.Rand, at *step) {
		a, b := at.strain, s.randomStrain(rng)
		if rng.IntN(4) == 0 {
			b = plus(material.Vector{}, -rng.Float64(), a)
		}
		half := func(a, b material.Vector) material.Vector { return plus(a, 0.5, plus(b, -1, a)) }
		first, centre, last := s.stress(at, a), s.stress(at, half(a, b)), s.stress(at, b)
		for range 40 {
			middle := half(a, b)
			left, right := s.stress(at, half(a, middle)), s.stress(at, half(middle, b))
			if distance(left, half(first, centre)) > distance(right, half(centre, last)) {
				b, centre, last = middle, left, centre
			} else {
				a, first, centre = middle, centre, right
			}
		}
		bulk, shear := s.Law.Elastic(&at.old)
		// Where a path grazes a circle, its chord grows as the square root of the step.
		allowed := 100*(bulk+shear)*distance(a, b) + 1e-6*s.scale(at)
		if jump := distance(first, last); !(jump < allowed) {
			t.Fatalf("stress jumps by %g between steps %v and %v from %+v", jump, a, b, at.old)
		}
	})
}

func (s Subject) wild(t *testing.T) {
	s.walk(30, func(rng *rand.Rand, at *step) {
		for _, size := range []float64{1e-300, 1e-160, 1e-20, 10, 1e4, 1e12, 1e300} {
			e := plus(material.Vector{}, size, s.randomStrain(rng))
			var d material.Matrix
			var next, after material.State
			s.Law.Update(&at.old, &e, at.pore, &next, &d)
			s.Law.Update(&next, &at.strain, at.pore, &after, nil)
			sum := norm(next.Stress) + norm(after.Stress) + next.Pore + norm(d[0]) + norm(d[1]) + norm(d[2]) + norm(d[3])
			if math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Fatalf("step %v from %+v gives %+v, then %+v, and %v", e, at.old, next, after, d)
			}
		}
	})
}

func (s Subject) allocation(t *testing.T) {
	var d material.Matrix
	s.walk(3, func(_ *rand.Rand, at *step) {
		if n := testing.AllocsPerRun(2, func() { s.Law.Update(&at.old, &at.strain, at.pore, &at.next, &d) }); n > 0 {
			t.Fatalf("%g allocations", n)
		}
	})
}

// unloading steps from a yielded state a little way toward a safe, isotropic one.
func (s Subject) unloading(t *testing.T) {
	s.walk(100, func(_ *rand.Rand, at *step) {
		if !at.next.Yielded {
			return
		}
		bulk, shear := s.Law.Elastic(&at.next)
		now := at.next.Stress
		mean := (now[0] + now[1] + now[2]) / 3
		change := plus(material.Vector{}, -1e-6, plus(now, -mean, material.Vector{1, 1, 1}))
		if norm(change) < 1e-9*s.scale(at) {
			return // at the apex there is no shear to take off
		}
		e := plus(material.Vector{}, 0.5/shear, change)
		e[3] *= 2
		var back material.State
		s.Law.Update(&at.next, &e, at.pore, &back, nil)
		if miss := distance(back.Stress, plus(now, 1, change)); back.Yielded || miss > 1e-3*norm(change) {
			t.Fatalf("unloading misses by %g of %g, moduli %g and %g, after %+v", miss, norm(change), bulk, shear, *at)
		}
	})
}
