package model

import "cmp"

// What a layer with no permeability is taken to have, in m/s. Only the contrast
// matters, for no discharge is given from them.
const (
	tightPermeability = 1e-9
	openPermeability  = 1e-4
	// Below this, in m/s, water hardly moves in the weeks that a stage takes.
	tightBelow = 1e-7
)

// Tight reports whether soil i holds water back, as clay
// does. Unless the layer has a permeability, that follows from its description.
func (m *Model) Tight(i int) bool {
	const (
		undrainedPoisson = 0.45
		leastSandAngle   = 27 // degrees; no sand is weaker
		mostClayAngle    = 30
		clayCohesion     = 5e3 // Pa
	)
	switch l := m.Soil(i); {
	case !l.Permeability.IsZero():
		return l.Permeability.Vertical*m.Units.Metres() < tightBelow
	case !l.Su.IsZero(), l.Curves != nil, l.Drainage == Undrained, l.Consolidation != nil, l.Henkel != nil:
		return true
	case l.Friction > 0:
		friction, cohesion := l.unfactored()
		return friction < leastSandAngle || friction < mostClayAngle && cohesion*m.Units.Pascals() >= clayCohesion
	default:
		return l.Cohesion > 0 || l.Drainage != Drained && l.Poisson >= undrainedPoisson
	}
}

// Permeability returns that of soil i: its own, or else one
// of the order that its description implies.
func (m *Model) Permeability(i int) Permeability {
	if own := m.Soil(i).Permeability; !own.IsZero() {
		return own
	}
	implied := openPermeability
	if m.Tight(i) {
		implied = tightPermeability
	}
	implied /= cmp.Or(m.Units.Metres(), 1) // a bad unit has its own fault
	return Permeability{Horizontal: implied, Vertical: implied}
}

// confined reports whether layer i bears water under a tight layer.
func (m *Model) confined(i int) bool { return i > 0 && m.Tight(i-1) && !m.Tight(i) }
