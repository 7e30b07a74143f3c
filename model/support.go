package model

import (
	"cmp"
	"math"
)

// Wall is the retaining wall, in place before the first stage. Its properties
// are per unit length.
type Wall struct {
	Length      float64        `json:"length" unit:"L" level:"true" doc:"depth of the toe"`
	EI          float64        `json:"ei" unit:"F*L2/L" unless:"section,concrete" doc:"bending stiffness; needed unless section or concrete gives it"`
	EA          float64        `json:"ea" unit:"F/L" unless:"section,concrete" doc:"axial stiffness; needed unless section or concrete gives it"`
	Weight      float64        `json:"weight,omitempty" unit:"F/L2" range:"[0,)" doc:"weight per unit area, on top of the soil's; default 0"`
	YieldMoment float64        `json:"yield_moment,omitempty" unit:"F*L/L" doc:"moment at which a plastic hinge forms; elastic if omitted"`
	Interface   *Interface     `json:"interface,omitempty" doc:"contact with the soil on both faces; bonded if omitted"`
	EndBearing  *bool          `json:"end_bearing,omitempty" doc:"whether the toe bears on the soil below; default true"`
	Leakage     *Leakage       `json:"leakage,omitempty" doc:"flow through the wall; watertight if omitted"`
	Thickness   float64        `json:"thickness,omitempty" unit:"L" doc:"width on which the toe bears; default the square root of 12 ei/ea, which is right for a solid wall"`
	Crack       Crack          `json:"crack,omitempty" enum:"dry,flooded" doc:"whether a gap behind the wall, in clay below the water table, fills with water; default dry"`
	Sections    *[]WallSection `json:"sections,omitempty" doc:"lower parts with other properties, from the top down"`
	Section     string         `json:"section,omitempty" doc:"a sheet pile by name, such as AZ 26-700, which gives ei and ea"`
	Concrete    *Concrete      `json:"concrete,omitempty" unit:"L" doc:"a solid concrete wall, or just its thickness, which gives ei and ea"`
}

// WallSection is the wall from a depth down. Keys that are left out are those above it.
type WallSection struct {
	From        float64   `json:"from" unit:"L" level:"true" range:"(,)" doc:"depth at which it starts"`
	EI          float64   `json:"ei,omitempty" unit:"F*L2/L" doc:"bending stiffness"`
	EA          float64   `json:"ea,omitempty" unit:"F/L" doc:"axial stiffness"`
	Weight      *float64  `json:"weight,omitempty" unit:"F/L2" range:"[0,)" doc:"weight per unit area, on top of the soil's"`
	YieldMoment float64   `json:"yield_moment,omitempty" unit:"F*L/L" doc:"moment at which a plastic hinge forms"`
	Section     string    `json:"section,omitempty" doc:"a sheet pile by name, such as AZ 26-700, which gives ei and ea"`
	Concrete    *Concrete `json:"concrete,omitempty" unit:"L" doc:"a solid concrete wall, or just its thickness, which gives ei and ea"`
}

// At returns the uniform wall that has the properties at a depth. A section's start belongs to the part above.
func (w *Wall) At(depth float64) Wall {
	at := *w
	at.Sections = nil
	for _, s := range *cmp.Or(w.Sections, new([]WallSection)) {
		if s.From < depth {
			at.EI, at.EA, at.YieldMoment = cmp.Or(s.EI, at.EI), cmp.Or(s.EA, at.EA), cmp.Or(s.YieldMoment, at.YieldMoment)
			if s.EI != 0 || s.Section != "" || s.Concrete != nil {
				at.Section, at.Concrete = s.Section, s.Concrete
			}
			at.Weight = *cmp.Or(s.Weight, &at.Weight)
		}
	}
	return at
}

// Crack says what fills a gap that opens behind the wall below the water table.
type Crack string

// The states of a crack.
const (
	CrackDry     Crack = "dry"
	CrackFlooded Crack = "flooded"
)

// Interface is the contact between wall and soil: either Ratio alone, or both
// stiffnesses with an optional strength. Stated stiffnesses with neither
// Cohesion nor Friction make an elastic contact.
type Interface struct {
	Ratio           float64  `json:"ratio,omitempty" range:"(0,1]" doc:"share of the soil's cohesion, su and tan(friction); nearly rigid until it slips"`
	NormalStiffness float64  `json:"normal_stiffness,omitempty" unit:"F/L3" doc:"normal stress per unit closure"`
	ShearStiffness  float64  `json:"shear_stiffness,omitempty" unit:"F/L3" doc:"shear stress per unit slip"`
	Cohesion        *float64 `json:"cohesion,omitempty" unit:"F/L2" range:"[0,)" doc:"adhesion, with stated stiffnesses"`
	Friction        *float64 `json:"friction,omitempty" unit:"deg" range:"[0,70]" doc:"wall friction angle, with stated stiffnesses"`
}

// Leakage describes a leaky wall as an equivalent porous sheet.
type Leakage struct {
	Permeability float64 `json:"permeability" unit:"L/T" doc:"equivalent permeability, length per second"`
	Thickness    float64 `json:"thickness" unit:"L" doc:"thickness over which it acts"`
}

// Strut is a level of struts, per unit length of wall. With a Foot it is a row of
// rakers, whose loads act along them.
type Strut struct {
	Name      string  `json:"name" doc:"name that stages use"`
	Depth     float64 `json:"depth" unit:"L" level:"true" range:"(,)" doc:"depth at which it bears on the wall"`
	Stiffness float64 `json:"stiffness,omitempty" unit:"F/L2" doc:"load per wall movement, EA / (spacing x half width), or for a raker EA / (spacing x length); rigid if omitted"`
	Preload   float64 `json:"preload,omitempty" unit:"F/L" range:"[0,)" doc:"load jacked in before it is locked"`
	Crush     float64 `json:"crush,omitempty" range:"[0,5]" doc:"the wedges give way by this share of the wall's movement so far, then bear"`
	Spacing   float64 `json:"spacing,omitempty" unit:"L" doc:"distance between struts, which turns load into force; default 1"`
	Tension   *bool   `json:"tension,omitempty" doc:"whether it can pull; default true, but never with crush"`
	Capacity  float64 `json:"capacity,omitempty" unit:"F/L" doc:"load at which it yields; unlimited if omitted"`
	Foot      *Point  `json:"foot,omitempty" doc:"makes it a raker, down to this place on the floor or on a slab"`
	Footing   float64 `json:"footing,omitempty" unit:"L" doc:"width of soil that a raker's foot is bonded to; default a quarter of its length"`
	Side      Side    `json:"side,omitempty" enum:"first,opposite" doc:"wall that a raker holds and its foot is measured back from; default first"`
	Expansion float64 `json:"expansion,omitempty" range:"(0,0.001]" doc:"thermal strain for a kelvin, if a stage warms it; default 1.2e-5, steel"`
	Section   string  `json:"section,omitempty" doc:"a steel section by name, such as W14X90 or CHS 610x12.5, which with spacing gives the stiffness"`
}

// Anchor is a row of grouted ground anchors, per unit length of wall. Its loads
// act along the tendon.
type Anchor struct {
	Name         string  `json:"name" doc:"name that stages use"`
	Depth        float64 `json:"depth" unit:"L" level:"true" range:"(,)" doc:"depth of the head"`
	Angle        float64 `json:"angle" unit:"deg" range:"[0,90)" doc:"dip below the horizontal"`
	FreeLength   float64 `json:"free_length" unit:"L" doc:"unbonded length of tendon"`
	BondedLength float64 `json:"bonded_length" unit:"L" doc:"grouted length beyond it"`
	EA           float64 `json:"ea" unit:"F/L" doc:"axial stiffness of the tendon"`
	BondedEA     float64 `json:"bonded_ea,omitempty" unit:"F/L" doc:"axial stiffness of the grouted length; default ea"`
	Preload      float64 `json:"preload,omitempty" unit:"F/L" range:"[0,)" doc:"tension at lock-off"`
	Spacing      float64 `json:"spacing,omitempty" unit:"L" doc:"distance between anchors, which turns load into force; default 1"`
	Capacity     float64 `json:"capacity,omitempty" unit:"F/L" doc:"tension at which it yields or pulls out; unlimited if omitted"`
	Side         Side    `json:"side,omitempty" enum:"first,opposite" doc:"wall that it holds; default first"`
}

// SlabJoint says how a slab meets the walls.
type SlabJoint string

// The joints.
const (
	Pinned SlabJoint = "pinned"
	Fixed  SlabJoint = "fixed"
)

// Slab is a floor that spans the pit, per unit length of wall. It is born
// unstressed, and takes its weight in its own stage.
type Slab struct {
	Name        string     `json:"name" doc:"name that stages use"`
	Depth       float64    `json:"depth" unit:"L" level:"true" range:"(,)" doc:"depth of its line; it lies on the soil where the floor is at this depth"`
	EI          float64    `json:"ei" unit:"F*L2/L" doc:"bending stiffness"`
	EA          float64    `json:"ea" unit:"F/L" doc:"axial stiffness"`
	Weight      float64    `json:"weight,omitempty" unit:"F/L2" range:"[0,)" doc:"weight per unit area; default 0"`
	Joint       SlabJoint  `json:"joint,omitempty" enum:"pinned,fixed" doc:"how it meets the walls; default pinned"`
	YieldMoment float64    `json:"yield_moment,omitempty" unit:"F*L/L" doc:"moment at which a plastic hinge forms; elastic if omitted"`
	Interface   *Interface `json:"interface,omitempty" doc:"contact with the soil under it; bonded if omitted"`
	Drained     bool       `json:"drained,omitempty" doc:"drains under it keep the floor open to water; otherwise it seals the soil that it lies on"`
}

// BearingWidth returns the width of the toe: Thickness, or else that of the solid
// wall which has the same ei and ea as its lowest part.
func (w *Wall) BearingWidth() float64 {
	if w.Thickness > 0 {
		return w.Thickness
	}
	toe := w.At(w.Length)
	return math.Sqrt(12 * toe.EI / toe.EA)
}
