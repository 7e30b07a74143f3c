package ground

import (
	"math"

	"github.com/brace-fem/brace/empirical/internal/curve"
	"github.com/brace-fem/brace/model"
)

// meanSurcharge returns the mean pressure on the ground from the wall to a distance.
func meanSurcharge(state model.State, width float64) float64 {
	sum := 0.0
	for _, q := range state.Surcharges {
		to := width
		if q.To > 0 {
			to = min(q.To, width)
		}
		sum += q.Pressure * max(0, to-q.From) / width
	}
	return sum
}

// Surcharge returns the horizontal pressure that the surcharges put on the wall
// at a depth, in soil of a given stress ratio. A strip gives twice Boussinesq's
// stress, as against a rigid wall, but never more than it would as a blanket.
func Surcharge(state model.State, depth, ratio float64) float64 {
	swept := func(distance float64) float64 {
		if distance == 0 {
			return 0
		}
		return math.Atan2(distance, depth) - distance*depth/(distance*distance+depth*depth)
	}
	sum := 0.0
	for _, q := range state.Surcharges {
		far := math.Pi / 2
		if q.To > 0 {
			far = swept(q.To)
		}
		share := (far - swept(q.From)) * 2 / math.Pi
		sum += q.Pressure * min(ratio, share*max(1, ratio))
	}
	return sum
}

// PitWater returns the pressure of water that stands in the pit, at a depth
// above the floor.
func (s *Site) PitWater(state model.State, depth float64) float64 {
	if s.Water == nil {
		return 0
	}
	return s.Water.UnitWeight * max(0, depth-state.PitLevel)
}

// Face is the total horizontal pressure of the ground on one side of the wall.
type Face struct {
	// Rest is the pressure while the wall has not moved. It may lie outside the
	// limits, which are Rankine's and are infinite where no strength is given.
	Rest, Active, Passive float64
	// Water is the part that is carried by freely draining water.
	Water float64
}

// drains reports whether a layer's pore pressure follows the ground water, so
// that it acts in effective stress.
func (s *Site) drains(layer int) bool {
	l := &s.Layers[layer]
	return s.Kind(layer) == Sand || l.Drainage == model.Drained && (l.Friction > 0 || l.Su.IsZero())
}

// Faces returns the pressures at a point of the wall, for ground that starts at
// the given ratio of effective stresses. Above the floor, the front has only the
// water that stands in the pit.
func (s *Site) Faces(state model.State, g model.Geostatic, ratio float64) (behind, front Face) {
	return s.faces(state, g, ratio, 0)
}

// LimitFaces is Faces with the water as it flows round a wall in a wide pit. The
// static rule leaves too little of the head to be lost in front, where it takes
// away the passive pressure.
func (s *Site) LimitFaces(state model.State, g model.Geostatic) (behind, front Face) {
	return s.faces(state, g, s.Layers[g.Layer].K0At(g), s.toeExcess(state))
}

// toeExcess returns the water pressure at the toe above the static rule's. The
// flow crowds round the toe, so that the faces share the loss of head nearly as
// the square roots of their lengths, not as the lengths.
func (s *Site) toeExcess(state model.State) float64 {
	toe, exit := s.Wall.Length, max(state.Depth, state.PitLevel)
	if s.Water == nil || state.PitLevel <= s.Water.Table || toe <= exit || toe > s.Base()-s.Slack {
		return 0
	}
	for i := range s.Layers {
		if s.Tight(i) && s.overlap(i, s.Water.Table, toe) > 0 {
			return 0 // the head is lost there
		}
	}
	front, back := toe-exit, toe-max(0, s.Water.Table)
	share := math.Sqrt(front)/(math.Sqrt(front)+math.Sqrt(back)) - front/(front+back)
	return share * (state.PitLevel - s.Water.Table) * s.Water.UnitWeight
}

func (s *Site) faces(state model.State, g model.Geostatic, ratio, toeExcess float64) (behind, front Face) {
	relief := s.Geostatic(state.Depth).Vertical - s.PitWater(state, state.Depth)
	if s.drains(g.Layer) {
		poreBehind, poreFront := s.StaticPore(state, g.Depth)
		if toeExcess > 0 {
			below := func(top float64) float64 { return max(0, g.Depth-top) / (s.Wall.Length - top) }
			poreBehind += toeExcess * below(max(0, s.Water.Table))
			poreFront += toeExcess * below(max(state.Depth, state.PitLevel))
		}
		behind = s.drained(state, g, ratio, g.Vertical, poreBehind)
		front = s.drained(model.State{}, g, ratio, g.Vertical-relief, poreFront)
	} else {
		rest := ratio*max(0, g.EffectiveVertical()) + g.Pore
		_, poisson := s.Elastic(g)
		follows := poisson / (1 - poisson)
		behind = s.undrained(g, rest+Surcharge(state, g.Depth, follows), g.Vertical+Surcharge(state, g.Depth, 1))
		front = s.undrained(g, rest-follows*relief, g.Vertical-relief)
		if s.Wall != nil && s.Wall.Crack == model.CrackFlooded {
			behind.Active = max(behind.Active, s.CrackWater(g))
		}
	}
	if g.Depth < state.Depth {
		water := s.PitWater(state, g.Depth)
		front = Face{water, water, water, water}
	}
	return behind, front
}

// CrackWater returns the pressure in a flooded gap behind the wall. It is 0 beside
// soil that drains, whose water is already counted.
func (s *Site) CrackWater(g model.Geostatic) float64 {
	if s.drains(g.Layer) {
		return 0
	}
	return g.Pore
}

// BareFace returns the least factor on strength at which the soil can carry its
// overburden unconfined, on the face from a depth down to the floor. In uniform clay it is 1 at Drucker's critical
// height for soil with no tension, 2 su/γ.
func (s *Site) BareFace(state model.State, from float64) float64 {
	factor := func(depth float64) float64 {
		g := s.Geostatic(depth)
		vertical := g.Vertical + Surcharge(state, depth, 1) - s.PitWater(state, depth)
		if !s.drains(g.Layer) {
			return Ratio(2*s.Su(g), vertical)
		}
		// This solves σv = 2c·tan(45° + φ/2) for the factor that divides c and tan φ.
		l := &s.Layers[g.Layer]
		return Ratio(2*math.Sqrt(l.Cohesion*(l.Cohesion+max(0, vertical)*math.Tan(l.Friction*math.Pi/180))), vertical)
	}
	least, depths := math.Inf(1), s.Pieces(from, state.Depth)
	for i := range len(depths) - 1 {
		_, value := curve.Least(depths[i]+s.Slack/4, depths[i+1]-s.Slack/4, factor)
		least = min(least, value)
	}
	return least
}

func (s *Site) drained(loads model.State, g model.Geostatic, ratio, vertical, pore float64) Face {
	l := &s.Layers[g.Layer]
	at := func(ratio float64) float64 { return ratio*max(0, vertical-pore) + Surcharge(loads, g.Depth, ratio) }
	face := Face{Rest: at(ratio) + pore, Active: math.Inf(-1), Passive: math.Inf(1), Water: pore}
	if s.Kind(g.Layer) != Unknown {
		active := ActiveRatio(l.Friction)
		root := math.Sqrt(active)
		face.Active = max(0, at(active)-2*l.Cohesion*root) + pore
		face.Passive = at(1/active) + 2*l.Cohesion/root + pore
	}
	return face
}

func (s *Site) undrained(g model.Geostatic, rest, vertical float64) Face {
	if s.Kind(g.Layer) == Unknown {
		return Face{Rest: rest, Active: math.Inf(-1), Passive: math.Inf(1)}
	}
	return Face{Rest: rest, Active: max(0, vertical-2*s.Su(g)), Passive: max(0, vertical+2*s.SuHorizontal(g))}
}

// StressRatio returns the ratio of effective stresses that the stress ratio
// method puts on the wall: the user's, or else midway between at rest and
// active, or at rest where no strength is given.
func (s *Site) StressRatio(g model.Geostatic) float64 {
	l := &s.Layers[g.Layer]
	active := l.K0At(g)
	switch vertical := g.EffectiveVertical(); {
	case s.extras[g.Layer].StressRatio > 0:
		return s.extras[g.Layer].StressRatio
	case l.Friction > 0:
		active = ActiveRatio(l.Friction)
	case s.Kind(g.Layer) == Clay && vertical > 0:
		active = max(0, 1-2*s.Su(g)/vertical)
	}
	return (l.K0At(g) + active) / 2
}
