package section

import (
	"cmp"
	"slices"

	"github.com/brace-fem/brace/model"
)

// Edge is a straight piece of a line that the cells must not cross, from left to
// right; or, if its ends are the same, a place that must have a node.
type Edge struct {
	// Name says what it is, for a warning that it has been moved.
	Name     string
	From, To model.Point
	// Room is how far it may be moved, as a share of the usual: less where that would lose a lift or a seam.
	Room float64
}

// Level reports whether the edge is at one depth.
func (e Edge) Level() bool { return e.From.Depth == e.To.Depth }

// edges gathers them.
type edges struct {
	*Section
	all []Edge
}

// Edges returns those of the ground, the base, the digs, the walls, the layers,
// the zones and the water, in order of how much a shift would matter. The unit is
// the length beside which a gap counts as small.
func (s *Section) Edges(unit float64) []Edge {
	const exact = 0.05 // the room of levels that must stay apart to exist at all
	m, e := s.Model, &edges{Section: s}
	left, right := s.pit()
	e.line("the ground", s.Ground(), s.Left, s.Right, 0)
	e.line("the base", s.Base(), s.Left, s.Right, 0)
	for _, stage := range s.Stages {
		if stage.Digs || stage.Places {
			e.line("the dig", m.Surface(stage.State), left, right, exact)
		}
	}
	// Of two toes that must share a level, the shallower gives it.
	walled := slices.DeleteFunc(slices.Clone(s.Faces), func(f Face) bool { return f.Wall == nil })
	slices.SortStableFunc(walled, func(a, b Face) int { return cmp.Compare(a.Wall.Length, b.Wall.Length) })
	for _, f := range walled {
		// A gap under the toe, however small, passes water that a cut-off would not.
		room := 1.0
		if s.Base().At(f.Distance)-f.Wall.Length < unit/10 {
			room = exact
		}
		e.point("the toe", f.Distance, f.Wall.Length, room)
	}
	e.structure()
	for i := 1; i < len(m.Layers); i++ {
		// A boundary may not move by more than a tenth of either layer.
		thinner := min(s.thickest(i-1), s.thickest(i))
		e.line("the top of "+m.Layers[i].Name, s.Bounds[i], s.Left, s.Right, max(exact, min(1, thinner/unit)))
	}
	for i := range m.Zones {
		outline := m.OutlineOf(&m.Zones[i])
		for k, corner := range outline {
			e.segment("an edge of "+m.Zones[i].Name, corner, outline[(k+1)%len(outline)], 1)
		}
	}
	if m.Water != nil {
		e.water()
	}
	return e.all
}

// pit returns the distances between which soil is dug.
func (s *Section) pit() (left, right float64) {
	if len(s.Faces) > 1 {
		return s.Faces[1].Distance, s.Faces[0].Distance
	}
	return s.Left, s.Faces[0].Distance
}

// thickest is the greatest thickness of a layer.
func (s *Section) thickest(layer int) (thickest float64) {
	top, bottom := s.Bounds[layer], s.Bounds[layer+1]
	if l := &s.Model.Layers[layer]; s.Level && l.Bottom == nil {
		return l.Thickness
	}
	for _, p := range slices.Concat(top, bottom) {
		thickest = max(thickest, bottom.At(p.Distance)-top.At(p.Distance))
	}
	return thickest
}

func (e *edges) structure() {
	for _, p := range e.Supports {
		kind := "strut "
		if p.Anchor != nil {
			kind = "anchor "
		}
		for _, f := range p.Faces {
			e.point(kind+p.Name, e.Faces[f].Distance, p.Depth, 1)
		}
	}
	left, right := e.pit()
	for _, slab := range e.Model.Slabs {
		e.line("slab "+slab.Name, model.Line{{Depth: slab.Depth}}, left, right, 1)
	}
	for _, f := range e.Faces {
		if f.Wall == nil || f.Wall.Sections == nil {
			continue
		}
		for _, part := range *f.Wall.Sections {
			e.point("a section of the wall", f.Distance, min(part.From, f.Wall.Length), 1)
		}
	}
}

func (e *edges) water() {
	m := e.Model
	left, right := e.pit()
	var last [2]float64
	for i, state := range e.States() {
		if tables := m.Tables(state); i == 0 || tables != last {
			table := model.Line{{Depth: tables[0]}}
			if tables[0] != tables[1] {
				table = model.Line{{Distance: -m.Excavation.Width, Depth: tables[1]}, {Depth: tables[0]}}
			}
			e.line("the water table", table, e.Left, e.Right, 1)
			last = tables
		}
	}
	for _, stage := range m.Stages {
		if stage.Dewater != 0 {
			e.line("the lowered water", model.Line{{Depth: stage.Dewater}}, left, right, 1)
		}
		if stage.Flood != nil {
			e.line("the raised water", model.Line{{Depth: *stage.Flood}}, left, right, 1)
		}
	}
	for _, w := range m.Wells {
		e.point("the top of well "+w.Name, m.Place(w.Side, w.Distance), w.Top, 1)
		e.point("the bottom of well "+w.Name, m.Place(w.Side, w.Distance), w.Bottom, 1)
	}
}

// line adds the pieces of a line between two distances.
func (e *edges) line(name string, l model.Line, from, to, room float64) {
	last := model.Point{Distance: from, Depth: l.At(from)}
	for _, p := range l {
		if p.Distance > from && p.Distance < to {
			e.segment(name, last, p, room)
			last = p
		}
	}
	e.segment(name, last, model.Point{Distance: to, Depth: l.Before(to)}, room)
}

func (e *edges) point(name string, distance, depth, room float64) {
	at := model.Point{Distance: distance, Depth: depth}
	e.segment(name, at, at, room)
}

// segment adds what lies within the section of a straight line, unless it is there already.
func (e *edges) segment(name string, a, b model.Point, room float64) {
	if b.Distance < a.Distance {
		a, b = b, a
	}
	if b.Distance < e.Left || a.Distance > e.Right {
		return
	}
	whole := model.Line{a, b}
	if a.Distance < e.Left {
		a = model.Point{Distance: e.Left, Depth: whole.At(e.Left)}
	}
	if b.Distance > e.Right {
		b = model.Point{Distance: e.Right, Depth: whole.At(e.Right)}
	}
	if edge := (Edge{name, a, b, room}); !slices.Contains(e.all, edge) {
		e.all = append(e.all, edge)
	}
}
