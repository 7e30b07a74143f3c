package staging

import (
	"math"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// Contact stiffness, in units of the soil's shear modulus over the row's height.
// A slipping contact gives as much as a film of soil a tenth of an element
// thick; a bonded one gives nothing that shows in four figures.
const (
	shearPenalty  = 10
	normalPenalty = 100
	bondPenalty   = 1e5
)

// setContacts gives the joints their laws, with their strength divided by a factor.
func (s *site) setContacts(factor float64) {
	for row := range s.wall {
		for end := range 2 {
			law := s.contact(row, end, factor)
			s.wall[row].joints[front][end].Law = law
			if s.floods(row) {
				law = s.flooded(law, row, end, factor)
			}
			s.wall[row].joints[behind][end].Law = law
		}
	}
}

// bondContacts makes the ground whole across the wall's line.
func (s *site) bondContacts() {
	for row := range s.wall {
		for end := range 2 {
			joints := &s.wall[row].joints
			joints[behind][end].Law, joints[front][end].Law = s.bond(row, end), s.bond(row, end)
		}
	}
}

// floods reports whether wall.crack fills a gap behind a row. Beside drained
// soil a gap is always full.
func (s *site) floods(row int) bool {
	return s.model.Wall.Crack == model.CrackFlooded && s.model.Water != nil &&
		s.model.Layers[s.grid.Layers[row]].Drainage != model.Drained
}

// flooded makes a contact open once its pressure falls to the water's. A bond
// becomes a contact as strong as the soil, since a crack must be able to open.
func (s *site) flooded(law material.Interface, row, end int, factor float64) material.Interface {
	if law.Bonded {
		unit := s.contactUnit(row, end)
		cohesion, tanFriction, _, ok := s.soils[s.grid.Layers[row]].Strength(s.geostatic(row, jointShare(end)))
		if !ok {
			cohesion = math.Inf(1)
		}
		law = material.Interface{
			NormalStiffness: min(law.NormalStiffness, normalPenalty*unit), ShearStiffness: min(law.ShearStiffness, shearPenalty*unit),
			Cohesion: cohesion / factor, TanFriction: tanFriction / factor,
		}
	}
	law.Effective = true
	return law
}

// contactUnit is the soil's shear modulus over the row's height.
func (s *site) contactUnit(row, end int) float64 {
	law := s.soils[s.grid.Layers[row]].At(s.geostatic(row, jointShare(end)))
	state := law.Initial()
	_, shear := law.Elastic(&state)
	return shear / s.height(row)
}

// bond is the contact of a wall with no interface.
func (s *site) bond(row, end int) material.Interface {
	stiffness := bondPenalty * s.contactUnit(row, end)
	return material.Interface{NormalStiffness: stiffness, ShearStiffness: stiffness, Bonded: true}
}

// contact is the law of a joint, with its strength divided by a factor.
func (s *site) contact(row, end int, factor float64) material.Interface {
	layer := &s.model.Layers[s.grid.Layers[row]]
	given := layer.Interface
	if given == nil {
		given = s.model.Wall.Interface
	}
	if given == nil {
		return s.bond(row, end)
	}
	law := material.Interface{Drained: layer.Drainage == model.Drained}
	if given.NormalStiffness > 0 {
		law.NormalStiffness, law.ShearStiffness = given.NormalStiffness, given.ShearStiffness
		law.Bonded = given.Cohesion == nil && given.Friction == nil
		if given.Cohesion != nil {
			law.Cohesion = *given.Cohesion / factor
		}
		if given.Friction != nil {
			law.TanFriction = math.Tan(*given.Friction*math.Pi/180) / factor
		}
		law.Effective = law.Drained || law.TanFriction > 0
		return law
	}
	cohesion, tanFriction, effective, ok := s.soils[s.grid.Layers[row]].Strength(s.geostatic(row, jointShare(end)))
	if !ok {
		return s.bond(row, end)
	}
	unit := s.contactUnit(row, end)
	law.NormalStiffness, law.ShearStiffness = normalPenalty*unit, shearPenalty*unit
	law.Cohesion, law.TanFriction = given.Ratio*cohesion/factor, given.Ratio*tanFriction/factor
	law.Effective = effective || law.Drained
	return law
}
