package study

import (
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// views returns a model, and then any mirror image in which its opposite side is
// the first. Whatever is written for the first wall thus serves both.
func views(m *model.Model) []*model.Model {
	if m.Opposite == nil {
		return []*model.Model{m}
	}
	return []*model.Model{m, mirrored(m)}
}

func mirrored(m *model.Model) *model.Model {
	c := m.Clone()
	first := c.Wall
	c.Wall, c.Opposite = c.WallOn(model.OppositeSide), &model.Opposite{Open: first == nil}
	if first != nil {
		// Only that it is there matters.
		c.Opposite.Wall = &model.OppositeWall{Length: first.Length, EI: first.EI, EA: first.EA}
	}
	if c.Water != nil {
		c.Water.Table, c.Opposite.WaterTable = m.TableAt(-m.Excavation.Width), new(m.Water.Table)
	}
	turn := func(l *model.Line) {
		if l != nil {
			slices.Reverse(*l)
			for i, p := range *l {
				(*l)[i].Distance = m.Place(model.OppositeSide, p.Distance)
			}
		}
	}
	turn(&c.Ground)
	for i := range c.Layers {
		turn(c.Layers[i].Bottom)
	}
	for i := range c.Stages {
		turn(c.Stages[i].Floor)
		if c.Stages[i].Side != "" { // none means both
			swapSide(&c.Stages[i].Side)
		}
	}
	swapSides(c.Zones, func(z *model.Zone) *model.Side { return &z.Side })
	swapSides(c.Struts, func(s *model.Strut) *model.Side { return &s.Side })
	swapSides(c.Anchors, func(a *model.Anchor) *model.Side { return &a.Side })
	swapSides(c.Surcharges, func(q *model.Surcharge) *model.Side { return &q.Side })
	swapSides(c.Wells, func(w *model.Well) *model.Side { return &w.Side })
	swapSides(c.Piezometers, func(p *model.Piezometer) *model.Side { return &p.Side })
	swapSides(c.Buildings, func(b *model.Building) *model.Side { return &b.Side })
	return c
}

func swapSides[T any](items []T, side func(*T) *model.Side) {
	for i := range items {
		swapSide(side(&items[i]))
	}
}

func swapSide(side *model.Side) {
	if *side == model.OppositeSide {
		*side = model.FirstSide
	} else {
		*side = model.OppositeSide
	}
}

// sideIndex is a side's place among a stage's Sides.
func sideIndex(side model.Side) int {
	if side == model.OppositeSide {
		return 1
	}
	return 0
}

// sideOf returns a side's results, which are empty if the stage has no such side.
func sideOf(s *staging.Stage, side model.Side) *staging.Side {
	if sides := s.Sides(); sideIndex(side) < len(sides) {
		return &sides[sideIndex(side)]
	}
	return &staging.Side{}
}

// cutHeight is the size of the cut or the slope; 0 if there is neither.
func cutHeight(m *model.Model) float64 {
	if m.Plain() || m.HasPit() && !slices.ContainsFunc(m.Stages, model.Stage.Digs) {
		return m.FinalDepth()
	}
	return m.Height()
}

// anySoil reports whether a layer or a zone passes a test.
func anySoil(m *model.Model, test func(*model.Layer) bool) bool {
	for i := range m.Soils() {
		if test(m.Soil(i)) {
			return true
		}
	}
	return false
}

// soilAt returns the soil at a place in a state of the site, which may be a zone or
// backfill, and the undisturbed ground there.
func soilAt(m *model.Model, site model.State, at model.Point) (*model.Layer, model.Geostatic) {
	g := m.Borehole(at.Distance).Geostatic(at.Depth)
	for _, placed := range site.Placed {
		depths := []float64{placed.Top.At(at.Distance), placed.Bottom.At(at.Distance)}
		if placed.Top == nil {
			depths = m.OutlineOf(&m.Zones[placed.Soil-len(m.Layers)]).Crossings(at.Distance)
		}
		for span := range slices.Chunk(depths, 2) {
			if at.Depth >= span[0] && at.Depth < span[len(span)-1] {
				g.Layer, g.BelowTop = placed.Soil, at.Depth-span[0]
			}
		}
	}
	return m.Soil(g.Layer), g
}
