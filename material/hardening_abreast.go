package material

import "github.com/brace-fem/brace/internal/abreast"

// The vector forms of this law are made from its Go, so make them again after any change.
//go:generate go run ../tools/vectorize

// updateFour is Update for four points. Its next states may be nil, or be the old
// ones. If a point cracks or a step is wild, it sets nothing and reports false.
type updateFour = func(old, next *[4]State, step *abreast.Steps, answer *abreast.Answers) bool

// suConstants are the only ones that differ from point to point in one soil.
type suConstants[N abreast.Numbers] struct{ strength, qaIntercept, weakStrength N }

// Abreast lets package fem ask four laws at once. It returns nil if they or the processor do not allow that.
func (h *hardeningLaw) Abreast(laws *[4]Law) updateFour {
	var su suConstants[abreast.Four]
	for t, law := range laws {
		if other, ok := law.(*hardeningLaw); !ok || !h.admits(other, &su, t) {
			return nil
		}
	}
	return func(old, next *[4]State, step *abreast.Steps, answer *abreast.Answers) bool {
		return fourLanes(h, &su, old, next, step, answer)
	}
}

func (w *weakenedHardening) Abreast(laws *[4]Law) updateFour {
	var su suConstants[abreast.Four]
	for t, law := range laws {
		other, ok := law.(*weakenedHardening)
		if !ok || !w.admits(other.hardeningLaw, &su, t) {
			return nil
		}
		cone := other.weakCone
		su.weakStrength[t], cone.strength = cone.strength, w.weakCone.strength
		if cone != w.weakCone || other.safetyFactor != w.safetyFactor {
			return nil
		}
	}
	return func(old, next *[4]State, step *abreast.Steps, answer *abreast.Answers) bool {
		return fourWeakLanes(w, &su, old, next, step, answer)
	}
}

// admits gives another law a lane, and reports whether it is like this one in all else.
func (h *hardeningLaw) admits(other *hardeningLaw, su *suConstants[abreast.Four], lane int) bool {
	su.strength[lane], su.qaIntercept[lane] = other.cone.strength, other.qaIntercept
	same := h.with(&suConstants[float64]{strength: other.cone.strength, qaIntercept: other.qaIntercept})
	return hasVector && same == *other.hardeningSoil && h.water == other.water
}

func (h *hardeningSoil) with(su *suConstants[float64]) hardeningSoil {
	own := *h
	own.cone.strength, own.qaIntercept = su.strength, su.qaIntercept
	return own
}

// lane is what fourLanes does with each point.
func (h *hardeningLaw) lane(su *suConstants[float64], old, next *State, step *abreast.Step[float64], answer *abreast.Answer[float64]) {
	var spare Vector
	var end State
	var j journey
	own := h.with(su)
	law := hardeningLaw{hardeningSoil: &own, water: h.water}
	e := bounded(&Vector{step.Strain.XX, step.Strain.YY, 0, step.Strain.XY}, &spare)
	elastic := law.travel(old, e, step.Pore, &end, &j)
	answer.Bulk, answer.Shear = law.elasticAt(j.start.factor)
	answer.Nudge = law.nudge(e, &j.start)
	report(&end, elastic && !end.cavitated(), next, answer)
}

// weakLane is what fourWeakLanes does with each point.
func (w *weakenedHardening) weakLane(su *suConstants[float64], old, next *State, step *abreast.Step[float64], answer *abreast.Answer[float64]) {
	var end State
	var from point
	own := w.with(su)
	law := weakenedHardening{&hardeningLaw{hardeningSoil: &own, water: w.water}, w.weakCone, w.safetyFactor}
	law.weakCone.strength = su.weakStrength
	e := Vector{step.Strain.XX, step.Strain.YY, 0, step.Strain.XY}
	law.load(old, &from)
	start := law.stiffnessAt(from.governing)
	frozen := law.frozen(start.factor)
	elastic := law.updateAs(&frozen, old, &e, step.Pore, &end, nil)
	answer.Bulk, answer.Shear = frozen.Elastic(old)
	answer.Nudge = law.nudge(&e, &start)
	report(&end, elastic, next, answer)
}

// report must come last, since next may be the old state.
func report(end *State, elastic bool, next *State, answer *abreast.Answer[float64]) {
	answer.Stress = abreast.Plane[float64]{XX: end.Stress[0], YY: end.Stress[1], XY: end.Stress[3]}
	answer.Inelastic, answer.Yielded = oneIf(!elastic), oneIf(end.Yielded)
	if next != nil {
		*next = *end
	}
}

func oneIf(is bool) float64 {
	if is {
		return 1
	}
	return 0
}
