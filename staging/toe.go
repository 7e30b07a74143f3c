package staging

import (
	"math"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/bearing"
	"github.com/brace-fem/brace/material"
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

// underToe names the soil on which the wall stands, as a joint would if the wall went on.
func (f *face) underToe() joint { return joint{side: behind, span: len(f.segments)} }

// length is that of the wall.
func (f *face) length() float64 { return f.Wall.Length - f.Top }

func (f *face) onBase() bool { return len(f.segments) == len(f.depths)-1 }

func (f *face) addToe() {
	w, under := f.Wall, f.underToe()
	if !*w.EndBearing || f.onBase() {
		return
	}
	t := &toe{width: min(w.BearingWidth(), f.model.Excavation.Width, f.length())}
	level, middle := f.trackAt(f.depths[under.span]), f.Distance
	forces := make([]float64, len(level.nodes))
	level.spread(middle-t.width/2, middle+t.width/2, func(i int, force float64) { forces[i] += force })
	t.stiffness = normalPenalty * f.touch(under).unit * f.height(under.span)
	t.bar = fem.Bar{Unknowns: []fem.Unknown{f.nodes[under.span][1]}, Weights: []float64{-1}, Stiffness: t.stiffness}
	for i, force := range forces {
		if force > 0 {
			t.bar.Unknowns = append(t.bar.Unknowns, f.points[level.nodes[i]][1])
			t.bar.Weights = append(t.bar.Weights, force/t.width)
		}
	}
	f.toe = t
	if !f.soilOf(f.cell(under)).Linear() {
		t.atRest = t.width * max(0, f.geostatic(f.at(behind, f.depths[under.span])).EffectiveVertical())
		t.bar.Load, t.bar.OneWay = t.atRest, true
		for i, u := range t.bar.Unknowns {
			f.system.Load(u, t.bar.Weights[i]*t.atRest) // that weight moves from the soil to the wall
		}
	}
	f.system.AddBar(&t.bar)
}

// hide leaves the toe pressing with its load at rest, and holding nothing.
func (t *toe) hide(hidden bool) {
	t.bar.Stiffness = t.stiffness
	if hidden {
		t.bar.Stiffness = 0
	}
}

func (s *site) limitToes(factor float64) {
	for _, f := range s.faces {
		f.limitToe(factor)
	}
}

// limitToe gives the toe the bearing capacity that it now has, with the soil's
// strength divided by a factor. The elements under it may fail sooner; the limit
// is for a mesh too coarse to show that.
func (f *face) limitToe(factor float64) {
	t := f.toe
	if t == nil {
		return
	}
	if f.floor() > len(f.segments) {
		t.bar.Absent = true // it is on the brink of a bare face
	}
	if t.bar.OneWay {
		// A capacity of zero would mean none at all.
		t.bar.Capacity = max(t.width*f.toeBearing(t.width, factor), 1e-6*t.atRest, math.SmallestNonzeroFloat64)
		// A weak toe is made softer too, or no step could land between its lifting and its yield.
		const leastTravel = 2e-6 // of the wall's length
		t.bar.Stiffness = min(t.stiffness, t.bar.Capacity/(leastTravel*f.length()))
	}
}

// toeBearing is the pressure above the water's that a toe of some width can
// carry. The soil fails toward the pit, where the least weight holds it down.
func (f *face) toeBearing(width, factor float64) float64 {
	soil := f.soilOf(f.cell(f.underToe()))
	if f.consolidates(f.cell(f.underToe())) && f.coupling.aged {
		return min(f.bearingOn(soil, width, factor), f.bearingOn(soil.Skeleton(), width, factor))
	}
	return f.bearingOn(soil, width, factor)
}

func (f *face) bearingOn(soil *material.Soil, width, factor float64) float64 {
	under := f.underToe()
	depth, floor, below := f.depths[under.span], f.depths[f.floor()], f.beside(under)
	if f.state.Surface != nil {
		floor = max(floor, min(depth, f.state.Depth)) // a berm is too narrow to count on
	}
	cohesion, tanFriction, effective, _ := soil.Strength(below)
	at := f.geostatic(f.at(behind, depth))
	strip := bearing.Strip{
		Cohesion: cohesion / factor, TanFriction: tanFriction / factor, Width: width,
		UnitWeight: (below.Vertical - at.Vertical) / (below.Depth - depth),
		Overburden: at.Vertical - f.geostatic(f.at(behind, floor)).Vertical + f.pitWater(floor),
	}
	if !effective {
		return strip.Capacity() - at.Pore
	}
	pore := at.Pore
	if f.water != nil {
		_, inFront := f.water.OnSpan(f.index, under.span-f.stem)
		pore = inFront[0]
	}
	if pore > 0 {
		strip.UnitWeight = max(0, strip.UnitWeight-f.model.Water.UnitWeight)
	}
	strip.Overburden = max(0, strip.Overburden-pore)
	return strip.Capacity()
}

// toeState reads the wall's vertical balance; nil for an open cut.
func (f *face) toeState() *Toe {
	if f.Wall == nil {
		return nil
	}
	state := &Toe{Settlement: f.backward(f.nodes[0][1]), ShaftReserve: f.shaftReserve()}
	switch t := f.toe; {
	case t != nil && !t.bar.Absent:
		state.Load = t.bar.Load - t.atRest
		if t.bar.OneWay {
			state.Capacity, state.Yielded = new(t.bar.Capacity-t.atRest), atLimit(t.bar.Load, t.bar.Capacity)
		}
	case f.onBase() && *f.Wall.EndBearing:
		state.Load = f.forcesAt(len(f.segments)).axial
	default:
		state.Capacity = new(0.0)
	}
	return state
}

// shaftReserve is the further load that friction on the wall's faces could hold
// up; nil if they cannot slip.
func (f *face) shaftReserve() *float64 {
	reserve := 0.0
	for at, j := range f.joints {
		if at.span < f.floor() {
			continue
		}
		if j.Law.Bonded || math.IsInf(j.Law.Cohesion, 1) {
			return nil
		}
		sense := f.toward(at.side)
		far, _ := j.Law.Update(j.Contact, 0, sense*f.length(), j.Contact.Pore)
		reserve += sense * (far.Shear - j.Contact.Shear) * j.Length
	}
	return &reserve
}
