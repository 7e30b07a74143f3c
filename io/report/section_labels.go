package report

import (
	"slices"
	"strings"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/model"
)

// reserveWorks keeps labels off the struts and the slabs.
func (s *sectionDrawing) reserveWorks() {
	reserve := func(depth float64) {
		s.labels.taken = append(s.labels.taken, box{s.x(s.farSide()), s.x(0), s.y(depth) - 1.5, s.y(depth) + 2})
	}
	for _, strut := range s.state.Struts {
		if strut.Foot == nil {
			reserve(strut.Depth)
		}
	}
	for _, slab := range s.state.Slabs {
		reserve(slab.Depth)
	}
}

// labelWorks names what has been built, and gives its depth.
func (s *sectionDrawing) labelWorks() {
	for _, strut := range s.state.Struts {
		s.labelInPit(strut.Side, s.y(strut.Depth)-4, strut.Name+" at "+s.length(strut.Depth))
	}
	for _, a := range s.state.Anchors {
		s.labelInPit(a.Side, s.y(a.Depth)+4, a.Name+" at "+s.length(a.Depth))
	}
	for _, slab := range s.state.Slabs {
		// One that is called "floor" must not be taken for the pit's.
		s.labelInPit(model.FirstSide, s.y(slab.Depth)-6, strings.TrimSuffix(slab.Name, " slab")+" slab at "+s.length(slab.Depth))
	}
	s.labelFloor()
	for _, f := range s.site.Faces {
		if f.Wall == nil {
			continue
		}
		joints := wallJoints(f)
		s.labelBehind(f.Side, min(s.y(f.Wall.Length)+4, s.y(s.bottom)-5), "toe at "+s.length(f.Wall.Length))
		for _, depth := range joints[1 : len(joints)-1] {
			s.labelBehind(f.Side, s.y(depth)+4, "section from "+s.length(depth))
		}
	}
}

// labelFloor puts the floor's depth where it is that deep.
func (s *sectionDrawing) labelFloor() {
	if !slices.ContainsFunc(s.m.Stages[:s.count], model.Stage.Digs) {
		return
	}
	depth := s.state.Depth
	text, y := "floor at "+s.length(depth), s.y(depth)+13
	if slices.ContainsFunc(s.state.Slabs, func(slab model.Slab) bool { return slab.Depth == depth }) {
		return // the slab's label gives it
	}
	if depth >= s.bottom {
		y -= 19 // it is on the base, with the axis under it
	}
	from, to := s.m.Faces()
	floor := along(s.surface, max(from, s.left), to)
	deepest := slices.DeleteFunc(floor, func(p model.Point) bool { return p.Depth < depth-1e-9 })
	if s.surface.Before(0) == depth || len(deepest) == 0 {
		s.labelInPit(model.FirstSide, y, text)
		return
	}
	s.labels.add(s.x((deepest[0].Distance+deepest[min(1, len(deepest)-1)].Distance)/2), y, text, small, centred, haloed)
}

// labelInPit writes in front of a side's wall if there is room, and else behind it.
func (s *sectionDrawing) labelInPit(side model.Side, y float64, text string) {
	switch {
	case chart.WiderFont*chart.TextWidth(text, 11)+10 >= s.x(0)-s.x(s.farSide()):
		underGround := s.y(s.m.Ground.At(s.m.Place(side, 0))) + 11
		if y > underGround-20 { // the ground's line would strike it out
			y = max(y, underGround)
		}
		s.labelBehind(side, y, chart.Shorten(text, 11, 150))
	case side == model.OppositeSide:
		s.labels.add(s.x(s.m.Place(side, 0))+6, y, text, small, "", haloed)
	default:
		s.labels.add(s.labels.slide(s.x(0)-6, s.x(s.farSide()), y, text), y, text, small, ended, haloed)
	}
}

func (s *sectionDrawing) labelBehind(side model.Side, y float64, text string) {
	if side == model.OppositeSide {
		s.labels.add(s.x(s.m.Place(side, 0))-7, y, text, small, ended, haloed)
	} else {
		s.labels.add(s.x(0)+7, y, text, small, "", haloed)
	}
}
