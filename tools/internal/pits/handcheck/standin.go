package handcheck

import (
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/tools/internal/pits"
)

// standIn is one side of a section, in one state, as a plain pit that is dug at
// once to its floor: the borehole at the wall, with floors as struts. Berms, grout,
// rakers and loads in the pit are left out, so it is weaker than the section.
func standIn(m *model.Model, side model.Side, state model.State) *model.Model {
	borehole := m.Borehole(m.Place(side, 0))
	top, wall := borehole.Ground, m.WallOn(side).At(state.Depth)
	wall.Length -= top
	plain := &model.Model{Units: m.Units, Excavation: m.Excavation, Layers: borehole.Level.Layers, Wall: &wall}
	if m.Water != nil {
		plain.Water = new(*m.Water)
		plain.Water.Table = max(0, m.Tables(state)[slices.Index(m.Sides(), side)]-top)
	}
	onSide := func(of model.Side) bool { return (of == model.OppositeSide) == (side == model.OppositeSide) }
	for _, q := range state.Surcharges {
		if onSide(q.Side) && q.From >= 0 {
			q.Side, q.Existing = "", true
			plain.Surcharges = append(plain.Surcharges, q)
		}
	}
	for _, b := range m.Buildings {
		if onSide(b.Side) && b.Weight > 0 {
			plain.Surcharges = append(plain.Surcharges, model.Surcharge{Name: b.Name, Pressure: b.Weight, From: b.From, To: b.To, Existing: true})
		}
	}
	support := func(name string, depth float64) {
		plain.Struts = append(plain.Struts, model.Strut{Name: name, Depth: max(0, depth-top)})
	}
	for _, s := range state.Struts {
		if s.Foot == nil {
			support(s.Name, s.Depth)
		}
	}
	for _, a := range state.Anchors {
		if onSide(a.Side) {
			support(a.Name, a.Depth)
		}
	}
	for _, b := range state.Slabs {
		support(b.Name, b.Depth)
	}
	dug := 0.0
	for _, s := range plain.Struts {
		if s.Depth > dug {
			dug, plain.Stages = s.Depth, append(plain.Stages, model.Stage{Excavate: s.Depth})
		}
		plain.Stages = append(plain.Stages, model.Stage{Install: s.Name})
	}
	if state.Depth-top > dug {
		plain.Stages = append(plain.Stages, model.Stage{Excavate: state.Depth - top})
	}
	return plain
}

// inTheEnd is a coupled pit once its clay has drained.
func inTheEnd(coupled *model.Model) *model.Model {
	m := pits.AtOnce(coupled)
	for i := range m.Layers {
		if l := &m.Layers[i]; l.Drainage == model.Undrained {
			l.Drainage = model.Drained
		}
	}
	return m
}
