package staging

import (
	"cmp"
	"math"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// Contact stiffness, in units of the soil's shear modulus over the span's height.
// A slipping contact gives as much as a film of soil a tenth of an element
// thick; a bonded one gives nothing that shows in four figures.
const (
	shearPenalty  = 10
	normalPenalty = 100
	bondPenalty   = 1e5
)

// joint names one of a wall's joints.
type joint struct{ side, span, end int }

// joints visits every joint of the wall, below its stem.
func (f *face) joints(yield func(joint, *fem.Joint) bool) {
	for span := f.stem; span < len(f.segments); span++ {
		for side := range f.sides {
			for end := range 2 {
				if !yield(joint{side, span, end}, &f.segments[span].joints[side][end]) {
					return
				}
			}
		}
	}
}

// setContacts gives the joints their laws, with their strength divided by a factor.
func (f *face) setContacts(factor float64) {
	for at, j := range f.joints {
		j.Law = f.contact(at, factor)
		if f.floods(at) {
			j.Law = f.flooded(j.Law, at, factor)
		}
		if cell := f.cell(at); f.consolidates(cell) && !j.Absent {
			j.Law = f.coupledContact(j.Law, j, cell, f.crackWater(at))
		}
	}
}

// bondContacts makes the ground whole across the wall's line.
func (f *face) bondContacts() {
	for at, j := range f.joints {
		j.Law = f.touch(at).bond()
	}
}

// floods reports whether wall.crack fills a gap at a joint. Beside drained
// soil a gap is always full.
func (f *face) floods(at joint) bool {
	return at.side == behind && f.Wall.Crack == model.CrackFlooded && f.model.Water != nil &&
		f.layerOf(f.cell(at)).Drainage != model.Drained
}

// flooded makes a contact open once its pressure falls to the water's. A bond
// becomes a contact as strong as the soil, since a crack must be able to open.
func (f *face) flooded(law material.Interface, at joint, factor float64) material.Interface {
	if law.Bonded {
		unit := f.touch(at).unit
		cohesion, tanFriction, _, ok := f.touch(at).soil.Strength(f.beside(at))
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

// touch is a joint's soil.
func (f *face) touch(at joint) touch { return f.touching(f.cell(at), f.beside(at), f.height(at.span)) }

// contact is the law of a wall's joint, with its strength divided by a factor.
func (f *face) contact(at joint, factor float64) material.Interface {
	t := f.touch(at)
	return t.law(cmp.Or(t.layer.Interface, f.Wall.Interface), factor)
}

// touch is the soil that a joint of a wall or a slab touches.
type touch struct {
	layer  *model.Layer
	soil   *material.Soil
	ground model.Geostatic
	// unit is its shear modulus over the length of the element.
	unit float64
}

func (s *site) touching(cell int, ground model.Geostatic, length float64) touch {
	soil := s.soilOf(cell)
	if s.consolidates(cell) {
		soil = soil.Skeleton()
	}
	law := soil.At(ground)
	state := law.Initial()
	_, shear := law.Elastic(&state)
	return touch{s.layerOf(cell), soil, ground, shear / length}
}

// bond is the contact where there is no interface.
func (t touch) bond() material.Interface {
	stiffness := bondPenalty * t.unit
	return material.Interface{NormalStiffness: stiffness, ShearStiffness: stiffness, Bonded: true}
}

// law is that of an interface, which may be nil, with its strength divided by a factor.
func (t touch) law(given *model.Interface, factor float64) material.Interface {
	if given == nil {
		return t.bond()
	}
	law := material.Interface{Drained: t.layer.Drainage == model.Drained}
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
	cohesion, tanFriction, effective, ok := t.soil.Strength(t.ground)
	if !ok {
		return t.bond()
	}
	law.NormalStiffness, law.ShearStiffness = normalPenalty*t.unit, shearPenalty*t.unit
	law.Cohesion, law.TanFriction = given.Ratio*cohesion/factor, given.Ratio*tanFriction/factor
	law.Effective = effective || law.Drained
	return law
}
