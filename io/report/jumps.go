package report

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// squared gives each depth of a wall twice, just above and just below, so that
// the jumps in force at a support and in pressure at the floor are drawn square
// and not spread over an element.
func squared(m *model.Model, f section.Face, number int, s *staging.Stage) staging.Wall {
	w := s.Wall
	if len(w.Shear) == 0 || f.Wall == nil {
		return w
	}
	nearest := func(depth float64) int {
		i, _ := slices.BinarySearch(s.Wall.Depth, depth)
		if i == len(s.Wall.Depth) || i > 0 && depth-s.Wall.Depth[i-1] <= s.Wall.Depth[i]-depth {
			return i - 1
		}
		return i
	}
	for _, profile := range []*[]float64{&w.Depth, &w.Deflection, &w.Moment, &w.Shear, &w.Axial,
		&w.PressureBehind, &w.PressureFront, &w.WaterBehind, &w.WaterFront} {
		twice := make([]float64, 0, 2*len(*profile))
		for _, v := range *profile {
			twice = append(twice, v, v)
		}
		*profile = twice
	}
	across, down := make([]float64, len(s.Wall.Depth)), make([]float64, len(s.Wall.Depth))
	for _, strut := range m.Struts {
		if held := digest.Support(s, strut.Name); held != nil && holds(f, strut.Side, strut.Foot == nil) {
			sin, cos := 0.0, 1.0
			if foot := strut.Foot; foot != nil {
				sin, cos = math.Sincos(math.Atan2(foot.Depth-strut.Depth, -foot.Distance))
			}
			across[nearest(strut.Depth)] += held.Load * cos
			down[nearest(strut.Depth)] -= held.Load * sin
		}
	}
	for _, given := range m.Slabs {
		if slab := digest.Slab(s, given.Name); slab != nil && f.Back > 0 {
			across[nearest(given.Depth)] += slab.Load
		} else if slab != nil && len(slab.Thrust) > 0 {
			across[nearest(given.Depth)] += slab.Thrust[0]
		}
	}
	for _, a := range m.Anchors {
		if held := digest.Support(s, a.Name); held != nil && holds(f, a.Side, false) {
			sin, cos := math.Sincos(a.Angle * math.Pi / 180)
			across[nearest(a.Depth)] += held.Load * cos
			down[nearest(a.Depth)] += held.Load * sin
		}
	}
	addJumps(w.Shear, across)
	addJumps(w.Axial, down)
	state := m.After(number)
	floor := floorAt(f, m.Surface(state))
	if i := nearest(floor); i > 0 && floor <= f.Wall.Length && 2*i < min(len(w.PressureFront), len(w.WaterFront)) {
		standing := 0.0
		if m.Water != nil {
			standing = m.Water.UnitWeight * max(0, floor-state.PitLevel)
		}
		w.PressureFront[2*i], w.WaterFront[2*i] = standing, standing
	}
	return w
}

// addJumps parts each pair of a doubled profile. A result holds the larger
// side, which is the lower one if it has the jump's sign.
func addJumps(profile, jumps []float64) {
	for i, jump := range jumps[:len(profile)/2] {
		if jump*profile[2*i] > 0 {
			profile[2*i] -= jump
		} else {
			profile[2*i+1] += jump
		}
	}
}
