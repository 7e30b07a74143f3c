package study

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/material"
)

// specimen is one point of soil in an apparatus. Copying it forks the test.
type specimen struct {
	test         LabTest
	law          material.Law
	start, state material.State
	strain       float64 // driven so far
	volume       float64
	failure      *error // the first step that found no equilibrium, shared by all copies
}

func newSpecimen(test LabTest, law material.Law, failure *error) specimen {
	p := specimen{test: test, law: law, failure: failure}
	// A ratio of stresses that the soil cannot hold at this pressure is let go first.
	initial := law.Initial()
	law.Update(&initial, &material.Vector{}, initial.Pore, &p.start, nil)
	p.state = p.start
	return p
}

// stress is the one that the test plots.
func (p specimen) stress() float64 {
	now, was := &p.state.Stress, &p.start.Stress
	deviator := now[0] - now[1] - (was[0] - was[1])
	switch p.test {
	case SimpleShear:
		return now[3]
	case Oedometer:
		return -now[1] - p.state.Pore
	case PlaneStrainPassive:
		return -deviator
	}
	return deviator
}

// stepped returns the specimen after one step to a strain, with the apparatus
// holding whichever stresses it holds.
func (p specimen) stepped(strain float64) specimen {
	old, step := p.state, strain-p.strain
	var e material.Vector
	change := func(component int) float64 {
		p.law.Update(&old, &e, old.Pore, &p.state, nil)
		return p.state.Stress[component] - p.start.Stress[component]
	}
	switch p.test {
	case Oedometer:
		e[1] = -step
		change(1)
	case SimpleShear:
		e[3] = step
		p.solve(step, func(x float64) float64 { e[1] = x; return change(1) })
	case PlaneStrainActive, PlaneStrainPassive:
		e[1] = -step
		if p.test == PlaneStrainPassive {
			e[1] = step
		}
		p.solve(step, func(x float64) float64 { e[0] = x; return change(0) })
	default:
		// BRACE's laws yield only in the plane, so the two lateral strains may differ.
		e[1] = -step
		p.solve(step, func(mean float64) float64 {
			p.solve(step, func(x float64) float64 {
				e[0], e[2] = mean+x, mean-x
				return change(0) - p.state.Stress[2] + p.start.Stress[2]
			})
			return p.state.Stress[0] - p.start.Stress[0]
		})
	}
	p.strain, p.volume = strain, p.volume-e[0]-e[1]-e[2]
	return p
}

// solve finds where a rising stress is zero, searching outward from zero in
// strains of about a size. Its last call of miss is at the answer.
func (p *specimen) solve(size float64, miss func(strain float64) float64) {
	s := &p.start.Stress
	scale := math.Abs(s[0]) + math.Abs(s[1])
	// Trapped water magnifies rounding, so a root that cannot be bettered is also taken.
	near, nearMiss := 0.0, miss(0)
	done := func(m float64) bool { return math.Abs(m) <= 1e-11*(scale+math.Abs(p.state.Stress[1])) }
	if done(nearMiss) {
		return
	}
	far := -math.Copysign(max(math.Abs(size)/2, 1e-12), nearMiss)
	farMiss := miss(far)
	for farMiss*nearMiss > 0 && !done(farMiss) {
		if math.Abs(far) > 1e3 {
			if *p.failure == nil {
				*p.failure = fmt.Errorf("the %s test found no equilibrium beyond a strain of %.3g; try more steps", p.test, p.strain)
			}
			return
		}
		near, nearMiss, far = far, farMiss, 2*far
		farMiss = miss(far)
	}
	// The Illinois form of false position.
	for i := 0; i < 200 && !done(farMiss) && math.Abs(far-near) > 1e-15*math.Abs(far); i++ {
		x := far - farMiss*(far-near)/(farMiss-nearMiss)
		m := miss(x)
		if m*farMiss < 0 {
			near, nearMiss = far, farMiss
		} else {
			nearMiss /= 2
		}
		far, farMiss = x, m
	}
}

// loaded returns the specimen after one step to a stress.
func (p specimen) loaded(stress float64) (next specimen) {
	_, shear := p.law.Elastic(&p.state)
	p.solve((stress-p.stress())/shear, func(x float64) float64 {
		next = p.stepped(p.strain + x)
		return next.stress() - stress
	})
	return next
}

// graded returns the share of a test at the end of step i. The first steps are
// short, to show the stiffness at small strain.
func graded(i, steps int) float64 { return math.Pow(float64(i)/float64(steps), 3) }

// toFailure returns the specimen as it first reaches its strength, or unchanged
// if it has not at a strain of 1.
func (p specimen) toFailure(steps int) specimen {
	fresh := p
	for i := 1; i <= steps; i++ {
		next := p.stepped(graded(i, steps))
		if !next.state.Yielded {
			p = next
			continue
		}
		for range 30 {
			if middle := p.stepped((p.strain + next.strain) / 2); middle.state.Yielded {
				next = middle
			} else {
				p = middle
			}
		}
		return next
	}
	return fresh
}

// reached returns the shear stress and shear strain of a test in the plane.
func (p specimen) reached() (f SoilFailure) {
	s := &p.state.Stress
	switch p.test {
	case PlaneStrainActive:
		f.Su.Value, f.Strain.Value = (s[0]-s[1])/2, 2*p.strain-p.volume
	case PlaneStrainPassive:
		f.Su.Value, f.Strain.Value = (s[1]-s[0])/2, 2*p.strain+p.volume
	default:
		f.Su.Value, f.Strain.Value = s[3], p.strain
	}
	return f
}

func (p specimen) record(strain float64, steps int) SoilCurve {
	c := SoilCurve{Test: p.test}
	c.add(&p)
	for i := 1; i <= steps; i++ {
		p = p.stepped(strain * graded(i, steps))
		c.add(&p)
	}
	return c
}

func (c *SoilCurve) add(p *specimen) {
	s := &p.state
	c.Strain, c.Stress = append(c.Strain, p.strain), append(c.Stress, p.stress())
	c.Mean = append(c.Mean, -(s.Stress[0]+s.Stress[1]+s.Stress[2])/3-s.Pore)
	c.Volume, c.Pore = append(c.Volume, p.volume), append(c.Pore, s.Pore-p.start.Pore)
}

// secants returns the secant moduli of loading to a stress and of unloading from it.
func (p specimen) secants(stress float64, steps int) (loading, unloading float64) {
	if !(stress > 0) {
		return 0, 0
	}
	steps = max(2, steps/2) // one straight strain step is not the path of the test
	for i := 1; i <= steps; i++ {
		p = p.loaded(stress * float64(i) / float64(steps))
	}
	peak := p.strain
	for i := steps - 1; i >= 0; i-- {
		p = p.loaded(stress * float64(i) / float64(steps))
	}
	return stress / peak, stress / (peak - p.strain)
}

// cyclicSecant returns the slope from tip to tip of a loop of strain, once the
// first cycle has taken up the plastic strain.
func (p specimen) cyclicSecant(amplitude float64, steps int) float64 {
	var before float64
	for _, tip := range []float64{amplitude, -amplitude, amplitude, -amplitude} {
		from := p.strain
		before = p.stress()
		for i := 1; i <= steps; i++ {
			p = p.stepped(from + (tip-from)*float64(i)/float64(steps))
		}
	}
	return (before - p.stress()) / (2 * amplitude)
}

// consolidate loads the oedometer to four times the sample's stress, reading its
// tangents over a short stage on the way, and unloads it to where it began.
func (p specimen) consolidate(s *SoilSample, steps int) SoilCurve {
	c := SoilCurve{Test: Oedometer}
	c.add(&p)
	stage := func(to float64, steps int) {
		from := p.stress()
		for i := 1; i <= steps && to != from; i++ {
			p = p.loaded(from * math.Pow(to/from, float64(i)/float64(steps)))
			c.add(&p)
		}
	}
	const span = 1.02
	start, third := p.stress(), (steps+2)/3
	stage(max(start, s.OedometerStress/span), third)
	before := p
	stage(s.OedometerStress*span, (steps+99)/100)
	rise := p.stress() - before.stress()
	s.Eoed.Value = rise / (p.strain - before.strain)
	s.K0nc.Value = (before.state.Stress[0] - p.state.Stress[0]) / rise
	stage(4*s.OedometerStress, third)
	stage(start, third)
	return c
}
