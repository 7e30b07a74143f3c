package model

import "math"

// Wall is the retaining wall, in place before the first stage. Its properties
// are per unit length.
type Wall struct {
	Length      float64    `json:"length" unit:"L" doc:"depth of the toe"`
	EI          float64    `json:"ei" unit:"F*L2/L" doc:"bending stiffness"`
	EA          float64    `json:"ea" unit:"F/L" doc:"axial stiffness"`
	Weight      float64    `json:"weight,omitempty" unit:"F/L2" range:"[0,)" doc:"weight per unit area, on top of the soil's; default 0"`
	YieldMoment float64    `json:"yield_moment,omitempty" unit:"F*L/L" doc:"moment at which a plastic hinge forms; elastic if omitted"`
	Interface   *Interface `json:"interface,omitempty" doc:"contact with the soil on both faces; bonded if omitted"`
	EndBearing  *bool      `json:"end_bearing,omitempty" doc:"whether the toe bears on the soil below; default true"`
	Leakage     *Leakage   `json:"leakage,omitempty" doc:"flow through the wall; watertight if omitted"`
	Thickness   float64    `json:"thickness,omitempty" unit:"L" doc:"width on which the toe bears; default the square root of 12 ei/ea, which is right for a solid wall"`
	Crack       Crack      `json:"crack,omitempty" enum:"dry,flooded" doc:"whether a gap behind the wall, in clay below the water table, fills with water; default dry"`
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

// Strut is a level of struts, per unit length of wall.
type Strut struct {
	Name      string  `json:"name" doc:"name that stages use"`
	Depth     float64 `json:"depth" unit:"L" range:"[0,)" doc:"depth at which it bears on the wall"`
	Stiffness float64 `json:"stiffness,omitempty" unit:"F/L2" doc:"load per wall movement, EA / (spacing x half width); rigid if omitted"`
	Preload   float64 `json:"preload,omitempty" unit:"F/L" range:"[0,)" doc:"load jacked in before it is locked"`
	Crush     float64 `json:"crush,omitempty" range:"[0,5]" doc:"the wedges give way by this share of the wall's movement so far, then bear"`
	Spacing   float64 `json:"spacing,omitempty" unit:"L" doc:"distance between struts, which turns load into force; default 1"`
	Tension   *bool   `json:"tension,omitempty" doc:"whether it can pull; default true, but never with crush"`
	Capacity  float64 `json:"capacity,omitempty" unit:"F/L" doc:"load at which it yields; unlimited if omitted"`
}

// Anchor is a row of grouted ground anchors, per unit length of wall. Its loads
// act along the tendon.
type Anchor struct {
	Name         string  `json:"name" doc:"name that stages use"`
	Depth        float64 `json:"depth" unit:"L" range:"[0,)" doc:"depth of the head"`
	Angle        float64 `json:"angle" unit:"deg" range:"[0,90)" doc:"dip below the horizontal"`
	FreeLength   float64 `json:"free_length" unit:"L" doc:"unbonded length of tendon"`
	BondedLength float64 `json:"bonded_length" unit:"L" doc:"grouted length beyond it"`
	EA           float64 `json:"ea" unit:"F/L" doc:"axial stiffness of the tendon"`
	BondedEA     float64 `json:"bonded_ea,omitempty" unit:"F/L" doc:"axial stiffness of the grouted length; default ea"`
	Preload      float64 `json:"preload,omitempty" unit:"F/L" range:"[0,)" doc:"tension at lock-off"`
	Spacing      float64 `json:"spacing,omitempty" unit:"L" doc:"distance between anchors, which turns load into force; default 1"`
	Capacity     float64 `json:"capacity,omitempty" unit:"F/L" doc:"tension at which it yields or pulls out; unlimited if omitted"`
}

// BearingWidth returns the width of the toe: Thickness, or else that of the solid
// wall which has the same ei and ea.
func (w *Wall) BearingWidth() float64 {
	if w.Thickness > 0 {
		return w.Thickness
	}
	return math.Sqrt(12 * w.EI / w.EA)
}
