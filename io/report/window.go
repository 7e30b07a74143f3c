package report

import (
	"math"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/model"
)

// window is the part of the section that a drawing shows.
type window struct{ left, right, top, bottom float64 }

// nearPit frames the works, at least aspect times as wide as deep.
func nearPit(s *section.Section, aspect float64) window {
	m, first := s.Model, s.Faces[0]
	crest := s.Ground().At(first.Distance)
	if !s.HasPit() {
		crest, _ = s.Ground().Range(s.Left, s.Right)
	}
	w := window{left: s.Left, right: first.Distance + 2*s.Scale, bottom: depthOfWorks(s, crest)}
	height := w.bottom - crest
	switch {
	case !s.HasPit():
		ground := s.Ground()
		w.left, w.right = ground[0].Distance-1.5*s.Scale, ground[len(ground)-1].Distance+2*s.Scale
	case !s.Symmetric:
		margin := max(1.5*s.Scale, (aspect*height-first.Distance+s.Faces[1].Distance)/2)
		w.left, w.right = s.Faces[1].Distance-margin, first.Distance+margin
	case m.Plain(): // nothing happens in the middle of a wide, level floor
		w.left = -min(m.Excavation.Width/2, 2*height)
	}
	for _, a := range m.Anchors {
		x, _ := anchorPoint(a, a.FreeLength+a.BondedLength)
		w.reach(m, a.Side, 1.1*x)
	}
	w.right = max(w.right, aspect*height+w.left)
	return w.within(s)
}

// depthOfWorks is a little below all that is built, or the base if that is near.
func depthOfWorks(s *section.Section, crest float64) float64 {
	m, bottom := s.Model, crest+2*s.Scale
	below := func(depth, times float64) { bottom = max(bottom, crest+times*(depth-crest)) }
	below(m.FinalDepth(), 1.5)
	for _, f := range s.Faces {
		if f.Wall != nil {
			below(f.Wall.Length, 1.35)
		}
	}
	for _, a := range m.Anchors {
		_, depth := anchorPoint(a, a.FreeLength+a.BondedLength)
		below(depth, 1.1)
	}
	for _, well := range m.Wells {
		below(well.Bottom, 1.1)
	}
	for i := range m.Zones {
		for _, corner := range m.OutlineOf(&m.Zones[i]) {
			below(corner.Depth, 1.1)
		}
	}
	if _, base := s.Base().Range(s.Left, s.Right); 1.25*(bottom-crest) > base-crest {
		return base
	}
	return bottom
}

// withNeighbours widens a window for what stands on the ground, and lies in it.
func (w window) withNeighbours(s *section.Section) window {
	m, near := s.Model, w
	reach := func(side model.Side, distance float64) {
		edge := near.right
		if side == model.OppositeSide {
			edge = m.Place(side, near.left)
		}
		if !s.HasPit() && distance < 0 {
			w.left = min(w.left, distance)
		}
		w.reach(m, side, min(distance, 2.5*edge)) // beyond this the pit would be lost
	}
	for _, b := range m.Buildings {
		reach(b.Side, 1.05*b.To)
	}
	for _, q := range m.Surcharges {
		reach(q.Side, 1.05*q.To)
		reach(q.Side, 1.2*q.From)
	}
	for _, well := range m.Wells {
		reach(well.Side, 1.1*well.Distance)
	}
	for i := range m.Zones {
		for _, corner := range m.OutlineOf(&m.Zones[i]) {
			for _, side := range m.Sides() {
				reach(side, 1.05*m.Place(side, corner.Distance))
			}
		}
	}
	return w.within(s)
}

// reach widens the window to a distance back from a side's wall.
func (w *window) reach(m *model.Model, side model.Side, distance float64) {
	if side == model.OppositeSide {
		w.left = min(w.left, m.Place(side, distance))
	} else {
		w.right = max(w.right, distance)
	}
}

// within keeps a window between the section's edges, and sets its top at the
// highest ground or water of any stage.
func (w window) within(s *section.Section) window {
	w.left, w.right = max(w.left, s.Left), min(w.right, s.Right)
	w.top, _ = s.Ground().Range(w.left, w.right)
	if s.Model.Water != nil {
		for _, state := range s.States() {
			tables := s.Model.Tables(state)
			w.top = min(w.top, tables[0], tables[1], state.PitLevel)
		}
	}
	return w
}

// anchorPoint returns the distance back from its own wall, and the depth, of a point along an anchor.
func anchorPoint(a model.Anchor, along float64) (distance, depth float64) {
	sin, cos := math.Sincos(a.Angle * math.Pi / 180)
	return along * cos, a.Depth + along*sin
}
