package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/internal/standin"
	"github.com/brace-fem/brace/internal/steel"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// CodeCheck is a limit state that the finite elements do not show by collapsing.
type CodeCheck struct {
	// Name is uplift, flotation, hydraulic_heave or earth_resistance.
	Name string `json:"name"`
	// Utilisation is the design action over the design resistance, up to 100. Above 1 it fails.
	Utilisation float64 `json:"utilisation"`
	Stage       int     `json:"stage"` // number from 1
}

// codeChecks lists them in order, with the doubt that each raises.
var codeChecks = []struct{ name, title, kind, cure string }{
	{"uplift", "uplift of the floor", doubtUplift, "relieve the water with wells, or dig under water"},
	{"flotation", "flotation", doubtUplift, "add weight, lengthen the walls, or drain the slab"},
	{"hydraulic_heave", "hydraulic heave", doubtPiping, "take the wall deeper, lower the water outside or flood the pit"},
	{"earth_resistance", "earth resistance", doubtToe, "lengthen the wall, or put a support lower"},
}

// Title names the check for a reader, in lower case.
func (c CodeCheck) Title() string {
	for _, known := range codeChecks {
		if known.name == c.Name {
			return known.title
		}
	}
	return c.Name
}

// record adds a check from the least of factors of safety, each over the one that the code asks for.
func (d *designer) record(name string, least weakest) {
	const most = 100
	for _, known := range codeChecks {
		if known.name != name || least.stage == 0 {
			continue
		}
		c := CodeCheck{name, 1 / max(least.factor, 1.0/most), least.stage}
		if d.Checks = append(d.Checks, c); c.Utilisation > 1 {
			d.raise(known.kind, c.Stage, "", "the code's check on %s fails, at a utilisation of %.2f; %s", known.title, math.Ceil(100*c.Utilisation)/100, known.cure)
		}
	}
}

// checkWater takes the over-dug floors from the cases. Their flow owes nothing to the factors on strength.
func (d *designer) checkWater(characteristic *staging.Result) {
	h := d.model.Design.Hydraulic
	if h == nil {
		return
	}
	runs := []*staging.Result{characteristic}
	for _, p := range d.plays {
		if p.run != nil {
			runs = append(runs, p.run)
		}
	}
	var uplift, heave, flotation weakest
	for _, run := range runs {
		for i := range run.Stages {
			if run.Stages[i].Seepage == nil {
				continue
			}
			f := floorOf(i+1, run.Stages[i].Seepage)
			if f.Uplift != nil {
				uplift.offer(new(f.Uplift.Factor*h.Stabilising/h.Uplift), f.Stage)
			}
			if f.PipingFactor != nil {
				heave.offer(new(*f.PipingFactor*h.Stabilising/h.Heave), f.Stage)
			}
			if f.Unchecked && !d.raised(doubtUnchecked) {
				d.raise(doubtUnchecked, f.Stage, "", "no steady flow was found, so the code's checks on uplift and hydraulic heave are not made; try another mesh.size")
			}
		}
	}
	for i := range characteristic.Stages {
		s := &characteristic.Stages[i]
		for k := range s.Slabs {
			if lift := d.liftUnder(s, &s.Slabs[k]); lift > 0 {
				flotation.offer(new(d.holdingDown(i+1, s, &s.Slabs[k])*h.Stabilising/(lift*h.Uplift)), i+1)
			}
		}
	}
	d.record("uplift", uplift)
	d.record("flotation", flotation)
	d.record("hydraulic_heave", heave)
}

// checkResistance applies a factor on passive resistance. Finite elements have no
// such force to divide, so the toe is checked by limit equilibrium.
func (d *designer) checkResistance() {
	var least weakest
	var gap Doubt
	for _, p := range d.plays {
		if p.factors.Resistance == 1 || p.run == nil {
			continue
		}
		for _, view := range views(p.Model) {
			if view.Wall == nil || view.FinalDepth() == 0 {
				continue
			}
			e, pit := springs.EarthResistance(view), standin.Of(view)
			gap = cmp.Or(gap, Doubt{Text: e.Reason})
			for _, s := range e.Stages {
				if s.Toe == nil {
					gap = cmp.Or(gap, Doubt{Stage: s.Stage, Text: cmp.Or(s.Reason, "the toe is taken to be held")})
					continue
				}
				if least.offer(new(*s.Toe/(p.factors.Permanent*p.factors.Resistance)), s.Stage) {
					d.where = ""
					if omits := pit.After(s.Stage).Omits; omits != "" {
						d.where = "leaving out " + omits + ", "
					}
				}
			}
		}
	}
	d.record("earth_resistance", least)
	if d.where = ""; gap.Text != "" {
		d.raise(doubtUnchecked, gap.Stage, "", "the factor on earth resistance is not checked: %s", gap.Text)
	}
}

// checkSoils says where a factor on strength does less than it seems to.
func (d *designer) checkSoils() {
	m := d.model
	k := slices.IndexFunc(d.plays, func(p *play) bool { return p.factors.Weakens() })
	var unfailing, implied, eased []string
	for i := range m.Soils() {
		l := m.Soil(i)
		if !l.Model.CanCollapse() {
			unfailing = append(unfailing, l.Name)
		} else if k >= 0 && l.Drainage == model.Undrained && l.Frictional() && l.Friction > 0 {
			implied = append(implied, l.Name)
		}
	}
	const samples = 200
	for i := 0; k >= 0 && i < samples; i++ {
		depth := m.LayerTop(0) + (m.Thickness()-m.LayerTop(0))*(float64(i)+0.5)/samples
		was, now := m.Geostatic(depth), d.plays[k].Model.Geostatic(depth)
		if name := m.Soil(was.Layer).Name; math.Abs(now.Horizontal-was.Horizontal) > 0.01*was.EffectiveHorizontal() && !slices.Contains(eased, name) {
			eased = append(eased, name)
		}
	}
	if len(unfailing) > 0 {
		d.raise(doubtUnchecked, 0, "", "no combination can show a failure through %s, since that soil's law cannot collapse; use mohr-coulomb or tresca",
			text.List(unfailing, "or"))
	}
	if len(implied) > 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("The undrained strength of %s follows from friction and cohesion, and so takes their factors, not that on su; "+
			"for that, give strength: su.", text.List(implied, "and")))
	}
	if len(eased) > 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("In %s the factored strength of %s cannot carry k0, so the initial stress is eased to it where need be.",
			d.plays[k].factors.Name, text.List(eased, "and")))
	}
}

// checkMembers sizes the steel, and takes each stated capacity and section for a design resistance.
func (d *designer) checkMembers(stated *model.Model) {
	const nearly = 0.999 // a member that has yielded carries just its capacity
	m := d.model
	forces := clayex.Factored{Moment: d.MaxMoment, Shear: d.MaxShear}
	reaches := func(l DesignLoad, capacity float64) float64 {
		if capacity > 0 && l.Load > nearly*capacity {
			d.raise(doubtYield, l.By.Stage, "", "the design load of %s, %s in %s, reaches its capacity of %s", l.Name, d.load(l.Load), l.By.Combination, d.load(capacity))
		}
		return l.Load
	}
	for i, s := range m.Struts {
		forces.Struts = append(forces.Struts, reaches(d.Struts[i], s.Capacity))
	}
	for i, a := range m.Anchors {
		forces.Anchors = append(forces.Anchors, reaches(d.Anchors[i], a.Capacity))
	}
	for i, s := range m.Slabs {
		if l := d.Slabs[i]; s.YieldMoment > 0 && l.MaxMoment > nearly*s.YieldMoment {
			d.raise(doubtYield, l.MomentBy.Stage, "", "the design moment of %s, in %s, reaches its yield moment", l.Name, l.MomentBy.Combination)
		}
	}
	for _, e := range d.Walls {
		used, depth, what := 0.0, 0.0, ""
		for i := range e.Depth {
			// Where the section changes, the weaker part carries the same moment.
			for _, at := range []float64{e.Depth[i], e.Depth[i] + 1e-6} {
				strength, name := bendingStrength(m, m.WallOn(e.Side).At(at))
				if share := max(e.MaxMoment[i], -e.MinMoment[i]) / strength; share > used {
					used, depth, what = share, e.Depth[i], name
				}
			}
		}
		if used > nearly {
			d.raise(doubtYield, 0, "", "at a depth of %s the design moment of the %s wall is %.2f times %s", d.length(depth), e.Side, used, what)
		}
	}
	if len(d.Walls) == 0 {
		return
	}
	if stated.Wall == nil {
		stated = mirrored(stated)
	}
	d.Sizing = new(forces.Size(stated))
	for _, warning := range d.Sizing.Warnings {
		d.raise(doubtYield, 0, "", "%s; choose a heavier section, or check design.steel_yield and design.strut_length", warning)
	}
}

// bendingStrength is the lesser of a wall's yield moment and its named pile's design strength; infinite with neither.
func bendingStrength(m *model.Model, w model.Wall) (moment float64, name string) {
	moment, name = cmp.Or(w.YieldMoment, math.Inf(1)), "its yield moment"
	if pile, err := steel.Sheet(w.Section); err == nil {
		const share, a36 = 0.9, 248e6 // as the sizing has them
		yield := cmp.Or(m.Design.SteelYield*m.Units.Pascals(), a36)
		if own := share * yield * pile.ElasticModulus * 1e-6 / m.Units.Newtons(); own < moment {
			return own, fmt.Sprintf("the design strength of %s in steel of %.0f MPa; choose a heavier pile, or give design.steel_yield", pile.Name, yield/1e6)
		}
	}
	return moment, name
}

// checkCode adds a design's doubts, and returns the headline if a combination failed.
func (j *jury) checkCode(c *Code) (failure string) {
	if c == nil {
		return ""
	}
	for _, doubt := range c.Doubts {
		brief := "it does not meet the code"
		switch doubt.Kind {
		case doubtMesh:
			brief = hangsOnMesh
		case doubtUnchecked:
			brief = "the code is not fully checked"
		}
		j.findings = append(j.findings, finding{doubt, brief})
	}
	combination, one := c.failure()
	if combination == nil {
		return ""
	}
	name := combination.Name
	if one.Name != "" {
		name += " (" + one.Name + ")"
	}
	j.raise(doubtCode, one.Stage, "", "in combination %s, %s", name, one.Reason)
	switch one.Status {
	case staging.Collapsed:
		return fmt.Sprintf("Collapses in stage %d of combination %s", one.Stage, combination.Name)
	case staging.NotConverged:
		return fmt.Sprintf("No equilibrium found in stage %d of combination %s", one.Stage, combination.Name)
	}
	return "Fails in combination " + combination.Name
}

// codeOutputs are a sweep's design values. They are nil unless every combination is complete.
func codeOutputs(m *model.Model, c *Code) (outputs []Output) {
	if m.Design.Code == "" {
		return nil
	}
	add := func(name string, value func() float64) {
		o := Output{Name: "code." + name}
		if c != nil && c.Reason == "" {
			o.Value = new(value())
		}
		outputs = append(outputs, o)
	}
	if m.Wall != nil || m.WallOn(model.OppositeSide) != nil {
		add(outputMoment, func() float64 { return c.MaxMoment })
		add("max_shear", func() float64 { return c.MaxShear })
	}
	for i, s := range m.Struts {
		add("struts."+s.Name+".load", func() float64 { return c.Struts[i].Load })
	}
	for i, a := range m.Anchors {
		add("anchors."+a.Name+".load", func() float64 { return c.Anchors[i].Load })
	}
	for i, s := range m.Slabs {
		add("slabs."+s.Name+".load", func() float64 { return c.Slabs[i].Load })
		add("slabs."+s.Name+"."+outputMoment, func() float64 { return c.Slabs[i].MaxMoment })
	}
	add("utilisation", func() (worst float64) {
		for _, check := range c.Checks {
			worst = max(worst, check.Utilisation)
		}
		return worst
	})
	return outputs
}
