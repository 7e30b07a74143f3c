package staging

import (
	"math"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/bearing"
)

// toe is the foot of the wall, pressing evenly on a width of soil. One node
// would bear on one element's width, and so on nothing as the mesh is refined.
type toe struct {
	bar              fem.Bar
	width, stiffness float64
	// atRest is the bar's load before the works: the effective weight of the soil
	// that the wall stands in place of. The toe can lose it before it lifts off.
	atRest float64
}

func (s *site) addToe() {
	g, w := s.grid, s.model.Wall
	if !*w.EndBearing || g.Toe == g.Rows() {
		return
	}
	t := &toe{width: min(w.BearingWidth(), s.model.Excavation.Width, w.Length)}
	forces := make([]float64, len(g.Distances))
	s.spread(-t.width/2, t.width/2, func(column int, force float64) { forces[column] += force })
	t.stiffness = normalPenalty * s.contactUnit(g.Toe, 0) * s.height(g.Toe)
	t.bar = fem.Bar{Unknowns: []fem.Unknown{s.nodes[g.Toe][1]}, Weights: []float64{-1}, Stiffness: t.stiffness}
	for column, force := range forces {
		if force > 0 {
			t.bar.Unknowns = append(t.bar.Unknowns, s.points[g.Point(column, g.Toe)][1])
			t.bar.Weights = append(t.bar.Weights, force/t.width)
		}
	}
	s.toe = t
	if !s.soils[g.Layers[g.Toe]].Linear() {
		t.atRest = t.width * max(0, s.model.Geostatic(g.Depths[g.Toe]).EffectiveVertical())
		t.bar.Load, t.bar.OneWay = t.atRest, true
		for i, u := range t.bar.Unknowns {
			s.system.Load(u, t.bar.Weights[i]*t.atRest) // that weight moves from the soil to the wall
		}
	}
	s.system.AddBar(&t.bar)
}

// hide leaves the toe pressing with its load at rest, and holding nothing.
func (t *toe) hide(hidden bool) {
	t.bar.Stiffness = t.stiffness
	if hidden {
		t.bar.Stiffness = 0
	}
}

// limitToe gives the toe the bearing capacity that it now has, with the soil's
// strength divided by a factor. The elements under it may fail sooner; the limit
// is for a mesh too coarse to show that.
func (s *site) limitToe(factor float64) {
	t := s.toe
	if t == nil {
		return
	}
	if s.floor > s.grid.Toe {
		t.bar.Absent = true // it is on the brink of a bare face
	}
	if t.bar.OneWay {
		// A capacity of zero would mean none at all.
		t.bar.Capacity = max(t.width*s.toeBearing(t.width, factor), 1e-6*t.atRest, math.SmallestNonzeroFloat64)
		// A weak toe is made softer too, or no step could land between its lifting and its yield.
		const leastTravel = 2e-6 // of the wall's length
		t.bar.Stiffness = min(t.stiffness, t.bar.Capacity/(leastTravel*s.model.Wall.Length))
	}
}

// toeBearing is the pressure above the water's that a toe of some width can
// carry. The soil fails toward the pit, where the least weight holds it down.
func (s *site) toeBearing(width, factor float64) float64 {
	g := s.grid
	depth, below := g.Depths[g.Toe], s.geostatic(g.Toe, jointShare(0))
	cohesion, tanFriction, effective, _ := s.soils[g.Layers[g.Toe]].Strength(below)
	at := s.model.Geostatic(depth)
	strip := bearing.Strip{
		Cohesion: cohesion / factor, TanFriction: tanFriction / factor, Width: width,
		UnitWeight: (below.Vertical - at.Vertical) / (below.Depth - depth),
		Overburden: at.Vertical - s.model.Geostatic(g.Depths[s.floor]).Vertical + s.standingWater(s.floor),
	}
	if !effective {
		return strip.Capacity() - at.Pore
	}
	pore := at.Pore
	if s.water != nil {
		_, pore = s.water.OnWall(g.Toe)
	}
	if pore > 0 {
		strip.UnitWeight = max(0, strip.UnitWeight-s.model.Water.UnitWeight)
	}
	strip.Overburden = max(0, strip.Overburden-pore)
	return strip.Capacity()
}

// toeState reads the wall's vertical balance; nil for an open cut.
func (s *site) toeState() *Toe {
	g := s.grid
	if s.model.Wall == nil {
		return nil
	}
	state := &Toe{Settlement: s.backward(s.nodes[0][1]), ShaftReserve: s.shaftReserve()}
	switch t := s.toe; {
	case t != nil && !t.bar.Absent:
		state.Load = t.bar.Load - t.atRest
		if t.bar.OneWay {
			state.Capacity, state.Yielded = new(t.bar.Capacity-t.atRest), atLimit(t.bar.Load, t.bar.Capacity)
		}
	case g.Toe == g.Rows() && *s.model.Wall.EndBearing:
		state.Load = s.section(g.Toe).axial
	default:
		state.Capacity = new(0.0)
	}
	return state
}

// shaftReserve is the further load that friction on the wall's faces could hold
// up; nil if they cannot slip.
func (s *site) shaftReserve() *float64 {
	reserve := 0.0
	for row := s.floor; row < len(s.wall); row++ {
		for face, sense := range [2]float64{behind: 1, front: -1} {
			for end := range 2 {
				j := &s.wall[row].joints[face][end]
				if j.Law.Bonded || math.IsInf(j.Law.Cohesion, 1) {
					return nil
				}
				far, _ := j.Law.Update(j.Contact, 0, sense*s.model.Wall.Length, j.Contact.Pore)
				reserve += sense * (far.Shear - j.Contact.Shear) * j.Length
			}
		}
	}
	return &reserve
}
