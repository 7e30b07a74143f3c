package pits

import (
	"slices"

	"github.com/brace-fem/brace/model"
)

// Whole returns a plain pit as a section with two like sides. What one side has
// alone comes to the other in a stage of its own, so the pit should have no anchors, and no loads but existing ones.
func Whole(half *model.Model) *model.Model {
	m := half.Clone()
	m.Opposite = &model.Opposite{}
	for _, q := range half.Surcharges {
		q.Name, q.Side = q.Name+" opposite", model.OppositeSide
		m.Surcharges = append(m.Surcharges, q)
	}
	return m
}

// Propped returns pit number n with its loads there from the start, or nil if it has anchors.
func Propped(n int) *model.Model {
	m := New(n)
	if len(m.Anchors) > 0 {
		return nil
	}
	for i := range m.Surcharges {
		m.Surcharges[i].Existing = true
	}
	m.Stages = slices.DeleteFunc(m.Stages, func(s model.Stage) bool { return s.Load != "" })
	if m.Water != nil && m.Water.Flow == model.Static {
		m.Water.Flow = model.Steady
	}
	return m
}

// Mirror returns a section with two walls as it is seen from its other end.
func Mirror(section *model.Model) *model.Model {
	m, was := section.Resolved(), section.Resolved()
	other := func(side *model.Side) {
		if *side == model.OppositeSide {
			*side = model.FirstSide
		} else {
			*side = model.OppositeSide
		}
	}
	flip := func(l *model.Line) {
		for i := 0; l != nil && i < len(*l); i++ {
			(*l)[i].Distance = m.Place(model.OppositeSide, (*l)[i].Distance)
		}
		if l != nil {
			slices.Reverse(*l)
		}
	}
	flip(&m.Ground)
	for i := range m.Layers {
		flip(m.Layers[i].Bottom)
	}
	m.Wall = was.WallOn(model.OppositeSide)
	m.Opposite.Wall.Length, m.Opposite.Wall.EI = was.Wall.Length, was.Wall.EI
	if m.Water != nil {
		tables := was.Tables(model.State{})
		m.Water.Table, m.Opposite.WaterTable = tables[1], &tables[0]
	}
	for i := range m.Zones {
		if m.OutlineOf(&m.Zones[i]) != nil {
			other(&m.Zones[i].Side)
		}
	}
	for i := range m.Struts {
		if m.Struts[i].Foot != nil {
			other(&m.Struts[i].Side)
		}
	}
	for i := range m.Anchors {
		other(&m.Anchors[i].Side)
	}
	for i := range m.Surcharges {
		other(&m.Surcharges[i].Side)
	}
	for i := range m.Buildings {
		other(&m.Buildings[i].Side)
	}
	return m
}
