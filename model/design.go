package model

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/internal/text"
)

// Design holds the design code, and the inputs that only the hand methods use.
type Design struct {
	FirmDepth       float64       `json:"firm_depth,omitempty" unit:"L" level:"true" doc:"depth below which the ground cannot heave; default the bottom of the deepest clay"`
	BearingFactor   float64       `json:"bearing_factor,omitempty" range:"[2,12]" doc:"Nc for base heave by Terzaghi, by Bjerrum and Eide and in CLAYEX; default each method's own"`
	PeckM           float64       `json:"peck_m,omitempty" range:"(0,1]" doc:"share of su in the soft clay diagram; default 0.4 over deep clay with a base stability number above 6, otherwise 1"`
	SettlementRatio float64       `json:"settlement_ratio,omitempty" range:"(0,0.1]" doc:"largest settlement over depth in Clough and O'Rourke's envelope; default 0.003, or from MOVEX in soft clay"`
	SpringReach     float64       `json:"spring_reach,omitempty" unit:"L" doc:"breadth of ground that a nonlinear spring stands for; default the wall's length"`
	HingedToe       bool          `json:"hinged_toe,omitempty" doc:"hold the toe of the beam on springs; a toe on the rigid base is always held"`
	SteelYield      float64       `json:"steel_yield,omitempty" unit:"F/L2" doc:"yield stress of struts, wales and piles; default 36 ksi (248 MPa)"`
	StrutLength     float64       `json:"strut_length,omitempty" unit:"L" doc:"unbraced length of a strut; default the pit's width"`
	SoldierPiles    *SoldierPiles `json:"soldier_piles,omitempty" doc:"size the wall as soldier piles and lagging; omit for sheet piles"`
	Layers          []DesignLayer `json:"layers,omitempty" doc:"further properties of layers"`
	PileDriving     []Vibration   `json:"pile_driving,omitempty" doc:"ground acceleration while the wall is driven, from the wall outward"`

	Code         Code          `json:"code,omitempty" enum:"ec7-da1,ec7-da2,ec7-da3,custom" doc:"partial factors by which a run also finds design values; omit for characteristic values alone"`
	Overdig      *float64      `json:"overdig,omitempty" unit:"L" range:"[0,)" doc:"extra depth of each dig in the combinations; default a tenth of the wall's height below its lowest support, and at most 0.5 m"`
	Combinations []Combination `json:"combinations,omitempty" doc:"factors in place of the code's own, as from a national annex; the whole list for custom"`
	Hydraulic    *Hydraulic    `json:"hydraulic,omitempty" doc:"factors on uplift and hydraulic heave"`
}

// SoldierPiles describes a wall of piles with timber lagging between them.
type SoldierPiles struct {
	Spacing       float64 `json:"spacing" unit:"L" doc:"distance between piles"`
	Width         float64 `json:"width" unit:"L" doc:"width of a pile, or of its concreted hole, below the floor"`
	LaggingStress float64 `json:"lagging_stress,omitempty" unit:"F/L2" doc:"allowable bending stress of the timber; omit to get its moment but no thickness"`
}

// DesignLayer adds to a layer what only the hand methods use.
type DesignLayer struct {
	Name          string          `json:"name" doc:"name of the layer"`
	StressRatio   float64         `json:"stress_ratio,omitempty" range:"(0,10]" doc:"horizontal over vertical effective stress on the wall; default midway between at rest and active"`
	Densification []Densification `json:"densification,omitempty" doc:"settlement of the layer under vibration, in order of acceleration"`
}

// Vibration is one point of a site's attenuation curve.
type Vibration struct {
	Distance     float64 `json:"distance" unit:"L" doc:"distance behind the wall"`
	Acceleration float64 `json:"acceleration" range:"(0,20]" doc:"peak acceleration, in g"`
}

// Densification is one point of a sand's response to vibration.
type Densification struct {
	Acceleration float64 `json:"acceleration" range:"(0,20]" doc:"peak acceleration, in g"`
	Strain       float64 `json:"strain" range:"[0,0.2]" doc:"settlement over thickness, as a fraction"`
}

// resolveDesign fills in the hand methods' defaults. Those that follow from the
// ground or change with the stage are left to the methods, which report them.
func (m *Model) resolveDesign() {
	d := &m.Design
	if m.Wall == nil {
		return
	}
	d.SpringReach = cmp.Or(d.SpringReach, m.Wall.Length)
	a36 := 36 * 144 * Units{Length: Foot, Force: Kip}.Pascals() // the steel of the CLAYEX example
	d.SteelYield = cmp.Or(d.SteelYield, a36/m.Units.Pascals())
	if len(m.Struts) > 0 {
		d.StrutLength = cmp.Or(d.StrutLength, m.Excavation.Width)
	}
}

var (
	steelStrength  = usual{1.5e5, 1e6, 1, -2, "F/L2", "355 MPa"}
	timberStrength = usual{2e3, 5e4, 1, -2, "F/L2", "1200 psi"}
)

func (c *checker) checkDesign() {
	d := &c.stated.Design
	if base := c.deepestBase(); beyond(d.FirmDepth, base) {
		c.fault("design.firm_depth", "it is below the rigid base; it must be at most %s, or the layers thicker", c.length(base))
	}
	if c.Units.Metres() != 0 && c.Units.Newtons() != 0 {
		c.doubt("design.steel_yield", d.SteelYield, steelStrength)
		if d.SoldierPiles != nil {
			c.doubt("design.soldier_piles.lagging_stress", d.SoldierPiles.LaggingStress, timberStrength)
		}
	}
	if piles := d.SoldierPiles; piles != nil && piles.Width > piles.Spacing {
		c.fault("design.soldier_piles.width", "the piles overlap; it must be at most their spacing, %s", c.length(piles.Spacing))
	}
	c.checkCode()
	c.checkDesignLayers()
	c.checkPileDriving()
}

func (c *checker) checkDesignLayers() {
	soils := c.soilNames()
	taken := names{}
	for i, path := range paths("design.layers", c.Design.Layers) {
		l := c.Design.Layers[i]
		if l.Name != "" && !slices.Contains(soils, l.Name) {
			c.fault(path+".name", "no layer is called %q; %s", text.Clip(l.Name), text.Suggest(l.Name, soils))
		}
		c.claim(taken, l.Name, "design layer", path)
		for j := 1; j < len(l.Densification); j++ {
			if l.Densification[j].Acceleration <= l.Densification[j-1].Acceleration {
				c.fault(fmt.Sprintf("%s.densification.%d.acceleration", path, j+1), "it is not above the one before; list the points in order")
			}
		}
		if len(l.Densification) > 0 && len(c.Design.PileDriving) == 0 {
			c.fault(path+".densification", "nothing shakes the layer; give design.pile_driving, or remove it")
		}
	}
}

func (c *checker) checkPileDriving() {
	const path = "design.pile_driving"
	points := c.Design.PileDriving
	switch {
	case len(points) == 0:
	case len(c.walled()) == 0:
		c.fault(path, "there is no wall to drive; add one, or remove it")
	case len(points) == 1:
		c.fault(path, "one point is no curve; give the acceleration at two or more distances")
	case !slices.ContainsFunc(c.Design.Layers, func(l DesignLayer) bool { return len(l.Densification) > 0 }):
		c.fault(path, "no layer responds to it; give one a densification under design.layers, or remove it")
	}
	for i := 1; i < len(points); i++ {
		if points[i].Distance <= points[i-1].Distance {
			c.fault(fmt.Sprintf("%s.%d.distance", path, i+1), "it is not beyond the one before; list the points from the wall outward")
		}
	}
}
