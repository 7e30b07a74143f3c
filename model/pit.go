package model

import (
	"math"
	"slices"
)

// Berm is soil that a dig leaves against each side of the pit.
type Berm struct {
	Depth float64 `json:"depth" unit:"L" level:"true" range:"(,)" doc:"depth of its crest"`
	Width float64 `json:"width" unit:"L" range:"[0,)" doc:"width of its crest"`
	Slope float64 `json:"slope" range:"[0,20]" doc:"distance across for a unit down; 0 is a vertical face"`
}

// Placed is soil that a stage has put in the place of other soil, or of none.
type Placed struct {
	Soil int // index for Model.Soil
	// Top and Bottom bound backfill. They are nil for a zone, which has its own outline.
	Top, Bottom Line
}

// Digs reports whether the stage's action is a dig.
func (s Stage) Digs() bool { return s.Excavate != 0 || s.Floor != nil }

// HasPit is false for a slope: ground that is given a shape, with no wall and no
// dig. It is also false if there is no excavation.
func (m *Model) HasPit() bool {
	worked := m.Wall != nil || m.Opposite != nil || slices.ContainsFunc(m.Stages, Stage.Digs)
	return worked || len(m.Ground) == 0 && m.Excavation.Width != 0
}

// Edges returns the distances at which the section of a resolved model ends. The
// left one is a line of symmetry if there is a pit and no opposite side.
func (m *Model) Edges() (left, right float64) {
	switch {
	case m.Opposite != nil:
		return m.Place(OppositeSide, m.Mesh.Extent), m.Mesh.Extent
	case m.HasPit():
		return -m.Excavation.Width / 2, m.Mesh.Extent
	}
	// A slope has level ground beyond it, as far as there is soil.
	bounds := m.Bounds()
	ground, base := bounds[0], bounds[len(bounds)-1]
	left = ground[0].Distance
	return left - 2*(base.At(left)-ground.At(left)), m.Mesh.Extent
}

// Faces returns the distances between which the stages dig. They are the walls',
// but a floor may cut back a side that has none.
func (m *Model) Faces() (left, right float64) {
	left = -m.Excavation.Width / 2
	if m.Opposite != nil {
		left = -m.Excavation.Width
	}
	for _, s := range m.Stages {
		if s.Floor != nil {
			from, to := m.reachOf(*s.Floor)
			right = max(right, to)
			if m.Opposite != nil {
				left = min(left, from)
			}
		}
	}
	return left, right
}

// reachOf returns the distances between which a floor is dug. Toward a line of symmetry it has no end.
func (m *Model) reachOf(floor Line) (from, to float64) {
	from = math.Inf(-1)
	if m.Opposite != nil {
		from = -m.Excavation.Width
	}
	// It ends where it last lies below the ground.
	cut := combine(floor, m.surface(), func(dug, ground float64) float64 { return max(0, dug-ground) })
	if len(floor) > 0 && m.Wall == nil {
		to = max(0, floor[len(floor)-1].Distance)
		if last := cut[len(cut)-1]; last.Depth == 0 {
			to = max(0, min(to, last.Distance))
		}
	}
	if len(floor) > 0 && m.Opposite != nil && m.WallOn(OppositeSide) == nil {
		face := from
		from = min(face, floor[0].Distance)
		if cut[0].Depth == 0 {
			from = min(face, max(from, cut[0].Distance))
		}
	}
	return from, to
}

// dug returns the surface that a stage's dig leaves.
func (m *Model) dug(surface Line, s Stage) Line {
	floor, width := level(s.Excavate), m.Excavation.Width
	from, to := m.reachOf(nil)
	if s.Floor != nil {
		floor = *s.Floor
		from, to = m.reachOf(floor)
	}
	if b := s.Berm; b != nil {
		foot := b.Width + b.Slope*(s.Excavate-b.Depth)
		floor = Line{{-foot, s.Excavate}, {-b.Width, b.Depth}}
		if m.Opposite != nil {
			floor = shallower(floor, Line{{b.Width - width, b.Depth}, {foot - width, s.Excavate}})
		}
	}
	return deeper(surface, within(from, to, floor, surface))
}

// Surface returns the top of the soil across the section, in a state of the site.
func (m *Model) Surface(s State) Line {
	switch {
	case s.Surface != nil:
		return s.Surface
	case s.Depth == 0:
		return m.surface()
	}
	return m.dug(m.surface(), Stage{Excavate: s.Depth})
}

// FinalDepth returns the depth of the deepest dig.
func (m *Model) FinalDepth() float64 {
	depth := 0.0
	for _, s := range m.Stages {
		depth = max(depth, s.Excavate)
		if s.Floor != nil {
			from, to := m.reachOf(*s.Floor)
			if m.Opposite == nil {
				from = -m.Excavation.Width / 2
			}
			_, deepest := s.Floor.Range(from, to)
			depth = max(depth, deepest)
		}
	}
	return depth
}

// Height returns the size of the works: the height of the cut's higher side; with
// no dig, that of the slope, or else half the ground's thickness.
func (m *Model) Height() float64 {
	if depth := m.FinalDepth(); depth > 0 {
		left, right := m.Faces()
		top := m.Ground.At(right)
		if m.Opposite != nil {
			top = min(top, m.Ground.At(left))
		}
		highest, _ := m.Ground.Range(left, right)
		if top >= depth {
			top = highest // only a mound is dug
		}
		if top < depth {
			return depth - top
		}
	}
	if top, foot := m.Ground.Range(math.Inf(-1), math.Inf(1)); foot > top {
		return foot - top
	}
	return (m.Thickness() - m.LayerTop(0)) / 2
}

// Plain reports whether the model is half of a symmetric cut in level layers,
// with a uniform wall, level struts, level digs and water that only falls: all
// that the hand methods, the static rule and one row of elements can describe.
func (m *Model) Plain() bool {
	if !m.stacked() || m.Opposite != nil || len(m.Zones)+len(m.Slabs) > 0 || !m.HasPit() {
		return false
	}
	shaped := func(s Stage) bool {
		return s.Floor != nil || s.Berm != nil || s.Backfill != nil || s.Flood != nil || s.WaterTable != nil ||
			s.Jack != "" || s.Hold != nil || s.Warm != "" || s.Soften != 0 || s.Reset
	}
	return !slices.ContainsFunc(m.Stages, shaped) &&
		!slices.ContainsFunc(m.Struts, func(s Strut) bool { return s.Foot != nil }) &&
		!slices.ContainsFunc(m.Surcharges, func(q Surcharge) bool { return q.From < 0 }) &&
		!slices.ContainsFunc(m.Buildings, func(b Building) bool { return b.Weight > 0 || b.EI > 0 }) &&
		(m.Wall == nil || m.Wall.Sections == nil) && (m.Water == nil || m.Water.Table >= 0)
}
