package model

import (
	"cmp"
	"reflect"
)

// Side names a side of the pit. An item on the opposite side measures its
// distances back from that wall.
type Side string

// The sides. An item with none is on the first.
const (
	FirstSide    Side = "first"
	OppositeSide Side = "opposite"
)

// Opposite is the far side of the pit. With it the whole section is analysed.
type Opposite struct {
	Wall       *OppositeWall `json:"wall,omitempty" doc:"the keys in which its wall differs from the first"`
	Open       bool          `json:"open,omitempty" doc:"this side has no wall"`
	WaterTable *float64      `json:"water_table,omitempty" unit:"L" level:"true" range:"(,)" doc:"depth of the water table on this side; default water.table"`
}

// OppositeWall is a [Wall] whose keys, where they are left out, are the first wall's.
type OppositeWall struct {
	Length      float64        `json:"length,omitempty" unit:"L" level:"true" doc:"depth of the toe"`
	EI          float64        `json:"ei,omitempty" unit:"F*L2/L" doc:"bending stiffness"`
	EA          float64        `json:"ea,omitempty" unit:"F/L" doc:"axial stiffness"`
	Weight      *float64       `json:"weight,omitempty" unit:"F/L2" range:"[0,)" doc:"weight per unit area, on top of the soil's"`
	YieldMoment float64        `json:"yield_moment,omitempty" unit:"F*L/L" doc:"moment at which a plastic hinge forms"`
	Interface   *Interface     `json:"interface,omitempty" doc:"contact with the soil on both faces"`
	EndBearing  *bool          `json:"end_bearing,omitempty" doc:"whether the toe bears on the soil below"`
	Leakage     *Leakage       `json:"leakage,omitempty" doc:"flow through the wall"`
	Thickness   float64        `json:"thickness,omitempty" unit:"L" doc:"width on which the toe bears"`
	Crack       Crack          `json:"crack,omitempty" enum:"dry,flooded" doc:"whether a gap behind the wall fills with water"`
	Sections    *[]WallSection `json:"sections,omitempty" doc:"lower parts with other properties; [] for none"`
	Section     string         `json:"section,omitempty" doc:"a sheet pile by name, such as AZ 26-700, which gives ei and ea"`
	Concrete    *Concrete      `json:"concrete,omitempty" unit:"L" doc:"a solid concrete wall, or just its thickness, which gives ei and ea"`
}

// Sides returns those that are analysed.
func (m *Model) Sides() []Side {
	if m.Opposite == nil {
		return []Side{FirstSide}
	}
	return []Side{FirstSide, OppositeSide}
}

// WallOn returns the wall of a side, or nil if it has none.
func (m *Model) WallOn(side Side) *Wall {
	if side != OppositeSide {
		return m.Wall
	}
	o := m.Opposite
	if o == nil || o.Open || o.Wall == nil && m.Wall == nil {
		return nil
	}
	w, own := *cmp.Or(m.Wall, &Wall{}), cmp.Or(o.Wall, &OppositeWall{})
	w.EI, w.EA = m.Units.wallStiffness(w.EI, w.EA, w.Section, w.Concrete)
	if own.EI != 0 || own.Section != "" || own.Concrete != nil {
		w.Section, w.Concrete = own.Section, own.Concrete
	}
	ei, ea := m.Units.wallStiffness(own.EI, own.EA, own.Section, own.Concrete)
	return &Wall{
		Section: w.Section, Concrete: w.Concrete,
		Length: cmp.Or(own.Length, w.Length), EI: cmp.Or(ei, w.EI), EA: cmp.Or(ea, w.EA), Weight: *cmp.Or(own.Weight, &w.Weight),
		YieldMoment: cmp.Or(own.YieldMoment, w.YieldMoment), Interface: cmp.Or(own.Interface, w.Interface),
		EndBearing: cmp.Or(own.EndBearing, w.EndBearing), Leakage: cmp.Or(own.Leakage, w.Leakage),
		Thickness: cmp.Or(own.Thickness, w.Thickness), Crack: cmp.Or(own.Crack, w.Crack), Sections: cmp.Or(own.Sections, w.Sections),
	}
}

// Place returns the section's own distance of one that is measured back from a
// side's wall. It is its own inverse.
func (m *Model) Place(side Side, distance float64) float64 {
	if side == OppositeSide {
		return -m.Excavation.Width - distance
	}
	return distance
}

// resolveOpposite writes out the keys that the opposite wall takes from the first.
func (m *Model) resolveOpposite() {
	w := m.WallOn(OppositeSide)
	if w == nil {
		return
	}
	own := &OppositeWall{
		Section: w.Section, Concrete: w.Concrete,
		Length: w.Length, EI: w.EI, EA: w.EA, Weight: new(w.Weight), YieldMoment: w.YieldMoment, Interface: w.Interface,
		EndBearing: cmp.Or(w.EndBearing, new(true)), Leakage: w.Leakage, Thickness: w.Thickness, Crack: cmp.Or(w.Crack, CrackDry), Sections: w.Sections,
	}
	detach(reflect.ValueOf(own).Elem())
	m.Opposite.Wall = own
}
