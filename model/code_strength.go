package model

import "math"

// characteristic is a factored layer's strength as it was. What the ground is, and
// the stress that its history has left in it, do not change with a partial factor.
type characteristic struct {
	set                      bool
	friction, cohesion, k0nc float64
	su                       Profile
}

// unfactored returns the friction and cohesion that describe the soil.
func (l *Layer) unfactored() (friction, cohesion float64) {
	if l.was.set {
		return l.was.friction, l.was.cohesion
	}
	return l.Friction, l.Cohesion
}

// withinStrength eases a ratio of stresses at rest where a factored layer could not carry it.
func (l *Layer) withinStrength(k0 float64, g Geostatic) float64 {
	const nearly = 0.99 // of the strength, since a law that starts at failure has no stiffness
	vertical := g.EffectiveVertical()
	if !l.was.set || !(vertical > 0) {
		return k0
	}
	active, passive := l.horizontalLimits(g)
	return max(1+nearly*(active/vertical-1), min(k0, 1+nearly*(passive/vertical-1)))
}

func dividedAngle(degrees, factor float64) float64 {
	if factor == 1 {
		return degrees
	}
	return math.Atan(math.Tan(degrees*math.Pi/180)/factor) * 180 / math.Pi
}

// onCohesion is the factor on a cohesion, which with no friction is an undrained strength.
func (c Combination) onCohesion(friction float64) float64 {
	if friction == 0 {
		return max(c.Su, c.Cohesion)
	}
	return c.Cohesion
}

// factorStrengths works on a resolved model, whose stiffnesses and k0nc no longer follow from friction.
func (m *Model) factorStrengths(c Combination) {
	if !c.Weakens() {
		return
	}
	var contacts []*Interface
	for i := range m.Soils() {
		l := m.Soil(i)
		l.was, l.RelativeDensity = characteristic{true, l.Friction, l.Cohesion, l.K0nc, l.Su}, 0
		l.Cohesion /= c.onCohesion(l.Friction)
		l.Friction = dividedAngle(l.Friction, c.Friction)
		l.Dilation = min(l.Dilation, l.Friction)
		l.Su = Profile{l.Su.Top / c.Su, l.Su.Gradient / c.Su, l.Su.Ratio / c.Su}
		if l.TensionCutoff != nil && l.Frictional() {
			*l.TensionCutoff /= c.onCohesion(l.Friction)
		} else if l.TensionCutoff != nil {
			*l.TensionCutoff /= c.Su
		}
		contacts = append(contacts, l.Interface)
	}
	if m.Wall != nil {
		contacts = append(contacts, m.Wall.Interface)
	}
	if o := m.Opposite; o != nil && o.Wall != nil {
		contacts = append(contacts, o.Wall.Interface)
	}
	for _, slab := range m.Slabs {
		contacts = append(contacts, slab.Interface)
	}
	// A ratio follows the soil by itself.
	for _, f := range contacts {
		friction := 0.0
		if f != nil && f.Friction != nil {
			friction, *f.Friction = *f.Friction, dividedAngle(*f.Friction, c.Friction)
		}
		if f != nil && f.Cohesion != nil {
			*f.Cohesion /= c.onCohesion(friction)
		}
	}
}
