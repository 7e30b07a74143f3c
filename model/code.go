package model

import (
	"cmp"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
)

// Code names a set of partial factors.
type Code string

// The codes: the design approaches of EN 1997-1:2004, and the user's own.
const (
	EC7DA1     Code = "ec7-da1"
	EC7DA2     Code = "ec7-da2"
	EC7DA3     Code = "ec7-da3"
	CustomCode Code = "custom"
)

// Combination is the partial factors of one ultimate limit state.
type Combination struct {
	Name               string  `json:"name" doc:"one of the code's own, whose factors these replace; any name for custom"`
	Permanent          float64 `json:"permanent,omitempty" range:"[1,3]" doc:"on soil, water and permanent loads, as one source: it multiplies the forces that result; default the code's, or 1"`
	Variable           float64 `json:"variable,omitempty" range:"[1,3]" doc:"on variable loads, which the analysis raises by this over permanent; default the code's, or 1"`
	Structural         float64 `json:"structural,omitempty" range:"[1,3]" doc:"on the weight of walls, slabs and buildings, and permanent loads in a pit with slabs; default the code's, or permanent"`
	StructuralVariable float64 `json:"structural_variable,omitempty" range:"[1,3]" doc:"on variable loads in a pit with slabs; default the code's, or variable"`
	Friction           float64 `json:"friction,omitempty" range:"[1,3]" doc:"divides tan(friction); default the code's, or 1"`
	Cohesion           float64 `json:"cohesion,omitempty" range:"[1,3]" doc:"divides effective cohesion; default the code's, or 1"`
	Su                 float64 `json:"su,omitempty" range:"[1,3]" doc:"divides undrained strength; default the code's, or 1"`
	Resistance         float64 `json:"resistance,omitempty" range:"[1,3]" doc:"divides the passive resistance in a check of the toe by limit equilibrium, made if it is above 1; default the code's, or 1"`
	StabilityOnly      bool    `json:"stability_only,omitempty" doc:"it must stand, but its forces stay out of the design values"`
}

// Weakens reports whether a resolved combination factors any strength.
func (c Combination) Weakens() bool { return max(c.Friction, c.Cohesion, c.Su) > 1 }

// Hydraulic holds the partial factors on the water under the floor.
type Hydraulic struct {
	Uplift      float64 `json:"uplift,omitempty" range:"[1,3]" doc:"on the pressure under a plug of soil or a slab; default 1"`
	Heave       float64 `json:"heave,omitempty" range:"[1,3]" doc:"on the seepage force in front of the wall; default 1.35"`
	Stabilising float64 `json:"stabilising,omitempty" range:"[0.5,1]" doc:"on the weight that resists either; default 0.9"`
}

// combinations has the recommended values of EN 1997-1:2004, annex A.
func (code Code) combinations() []Combination {
	a1 := Combination{Permanent: 1.35, Variable: 1.5}
	a2m2 := Combination{Variable: 1.3, Friction: 1.25, Cohesion: 1.25, Su: 1.4}
	switch code {
	case EC7DA1:
		a1.Name, a2m2.Name = "DA1-1", "DA1-2"
		return []Combination{a1, a2m2}
	case EC7DA2:
		// Ground that both drives and resists cannot take DA2's factors, so most
		// countries that use it check overall stability by DA3.
		a1.Name, a1.Resistance = "DA2", 1.4
		a2m2.Name, a2m2.StabilityOnly = "stability", true
		return []Combination{a1, a2m2}
	case EC7DA3:
		a2m2.Name, a2m2.Structural, a2m2.StructuralVariable = "DA3", a1.Permanent, a1.Variable
		return []Combination{a2m2}
	}
	return nil
}

// over fills in the factors that are left out, from a code's own.
func (c Combination) over(base Combination) Combination {
	c.Name, c.StabilityOnly = cmp.Or(base.Name, c.Name), c.StabilityOnly || base.StabilityOnly
	c.Permanent, c.Variable = cmp.Or(c.Permanent, base.Permanent, 1), cmp.Or(c.Variable, base.Variable, 1)
	c.Structural = cmp.Or(c.Structural, base.Structural, c.Permanent)
	c.StructuralVariable = cmp.Or(c.StructuralVariable, base.StructuralVariable, c.Variable)
	c.Friction, c.Cohesion, c.Su = cmp.Or(c.Friction, base.Friction, 1), cmp.Or(c.Cohesion, base.Cohesion, 1), cmp.Or(c.Su, base.Su, 1)
	c.Resistance = cmp.Or(c.Resistance, base.Resistance, 1)
	return c
}

func combinationCalled(all []Combination, name string) int {
	return slices.IndexFunc(all, func(c Combination) bool { return strings.EqualFold(c.Name, name) })
}

func (m *Model) resolveCode() {
	d := &m.Design
	if d.Code == "" {
		return
	}
	all := d.Code.combinations()
	for i, base := range all {
		var own Combination
		if k := combinationCalled(d.Combinations, base.Name); k >= 0 {
			own = d.Combinations[k]
		}
		all[i] = own.over(base)
	}
	if d.Code == CustomCode {
		for _, own := range d.Combinations {
			all = append(all, own.over(Combination{}))
		}
	}
	h := *cmp.Or(d.Hydraulic, &Hydraulic{})
	d.Combinations = all
	if m.Water != nil {
		d.Hydraulic = &Hydraulic{cmp.Or(h.Uplift, 1), cmp.Or(h.Heave, 1.35), cmp.Or(h.Stabilising, 0.9)}
	}
}

func (c *checker) checkCode() {
	d := &c.stated.Design
	if d.Code == "" {
		if d.Overdig != nil || d.Hydraulic != nil || len(d.Combinations) > 0 {
			c.fault("design.code", "overdig and partial factors need it; give ec7-da1, ec7-da2, ec7-da3 or custom")
		}
		return
	}
	var own []string
	for _, combination := range d.Code.combinations() {
		own = append(own, combination.Name)
	}
	taken := names{}
	for i, path := range paths("design.combinations", d.Combinations) {
		name := d.Combinations[i].Name
		c.claim(taken, name, "combination", path)
		if own != nil && name != "" && combinationCalled(d.Code.combinations(), name) < 0 {
			c.fault(path+".name", "%s has no such combination; use %s, or code: custom with a list of your own", d.Code, text.List(own, "or"))
		}
	}
	switch all := c.Design.Combinations; {
	case d.Code == CustomCode && len(all) == 0:
		c.fault("design.combinations", "a custom code needs them; give at least one, as in [{name: ULS, permanent: 1.35, variable: 1.5}]")
	case len(all) > 0 && !slices.ContainsFunc(all, func(k Combination) bool { return !k.StabilityOnly }):
		c.fault("design.combinations", "none would give design forces; remove stability_only from one")
	}
	if d.Overdig != nil && *d.Overdig > c.Height()/2 {
		c.fault("design.overdig", "%s is more than half the height of the cut; give the extra depth, such as 0.5 m, not the level", c.length(*d.Overdig))
	}
	for i, path := range c.soilPaths {
		k := slices.IndexFunc(c.Design.Combinations, func(k Combination) bool { return k.Su > 1 })
		if c.Soil(i).Model == Nonlinear && k >= 0 {
			c.fault(path+".model", "its strength lies in its curves, which combination %s cannot factor; use ngi-adp or tresca, or remove design.code",
				c.Design.Combinations[k].Name)
		}
	}
}
