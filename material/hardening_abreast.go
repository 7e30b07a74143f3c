package material

import "github.com/brace-fem/brace/internal/abreast"

// The vector form of this law is made from its Go, so make it again after any change.
//go:generate go run ../tools/vectorize

// suConstants are the only ones that differ from point to point in one soil.
type suConstants[N abreast.Numbers] struct{ strength, qaIntercept N }

// Abreast gives package fem an Update for four laws at once, or nil if they or the processor do not allow one.
// Its next states may be nil, or be the old ones. If a point cracks or a step is wild, it sets nothing and reports false.
func (h *hardeningLaw) Abreast(laws *[4]Law) func(old, next *[4]State, step *abreast.Step[abreast.Four], answer *abreast.Answer[abreast.Four]) bool {
	var su suConstants[abreast.Four]
	for t, law := range laws {
		other, ok := law.(*hardeningLaw)
		if !ok || !hasVector || other.water != h.water {
			return nil
		}
		su.strength[t], su.qaIntercept[t] = other.cone.strength, other.qaIntercept
		if *other.with(&suConstants[float64]{h.cone.strength, h.qaIntercept}, new(hardeningSoil)) != *h.hardeningSoil {
			return nil
		}
	}
	return func(old, next *[4]State, step *abreast.Step[abreast.Four], answer *abreast.Answer[abreast.Four]) bool {
		return fourLanes(h, &su, old, next, step, answer)
	}
}

// with returns a copy, in own, that has other constants.
func (h *hardeningSoil) with(su *suConstants[float64], own *hardeningSoil) *hardeningSoil {
	*own = *h
	own.cone.strength, own.qaIntercept = su.strength, su.qaIntercept
	return own
}

// lane is what fourLanes does with each point.
func (h *hardeningLaw) lane(su *suConstants[float64], old, next *State, step *abreast.Step[float64], answer *abreast.Answer[float64]) {
	var own hardeningSoil
	var spare Vector
	var end State
	var j journey
	law := hardeningLaw{hardeningSoil: h.with(su, &own), water: h.water}
	e := bounded(&Vector{step.Strain.XX, step.Strain.YY, 0, step.Strain.XY}, &spare)
	elastic := law.travel(old, e, step.Pore, &end, &j)
	answer.Stress = abreast.Plane[float64]{XX: end.Stress[0], YY: end.Stress[1], XY: end.Stress[3]}
	answer.Bulk, answer.Shear = law.elasticAt(j.start.factor)
	answer.Inelastic, answer.Yielded = oneIf(!elastic || end.cavitated()), oneIf(end.Yielded)
	answer.Nudge = law.nudge(e, &j.start)
	if next != nil {
		*next = end
	}
}

func oneIf(is bool) float64 {
	if is {
		return 1
	}
	return 0
}
