package clayex

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/empirical/pressure"
	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/model"
)

// Sizing is the steel for the largest demand that any hand method makes at any stage.
type Sizing struct {
	// Reason says why nothing is sized; the rest is then empty.
	Reason string `json:"reason,omitempty"`
	// Wall is per unit length for sheet piles, and per pile for soldier piles.
	Wall     Member   `json:"wall,omitzero"`
	Levels   []Level  `json:"levels,omitempty"` // from the top down
	Warnings []string `json:"warnings,omitempty"`
}

// Others holds the other hand methods' results for a model.
type Others struct {
	Envelopes         []pressure.Envelope
	Linear, Nonlinear springs.Result
}

// Cover sizes as [Design] does, for the worst of CLAYEX and the other methods.
// CLAYEX's diagram comes from flexible walls at full depth and stops at the
// floor, so alone it can be several times too low for a stiff wall, a deep first
// dig, or water or soft clay below the floor.
func Cover(m *model.Model, catalogue *Catalogue, others Others) Sizing {
	site := ground.New(m)
	if site.Unfit != "" {
		return Sizing{Reason: site.Unfit}
	}
	all, warnings := demands{}, []string(nil)
	if through := len(site.Stages); through < len(m.Stages) {
		warnings = append(warnings, fmt.Sprintf("the steel is sized for stages 1 to %d alone; take the later ones from brace run", through))
	}
	if w, reason := newWorks(site); reason == "" {
		all, _ = w.demands()
	}
	all.method = "clayex"
	for i := range all.levels {
		all.levels[i].fullBy, all.levels[i].archedBy = all.method, all.method
	}
	own := slices.Clone(all.levels)
	supports := ground.Supports(model.State{Struts: site.Struts, Anchors: site.Anchors})
	for _, e := range others.Envelopes {
		all.coverEnvelope(e, own, supports)
	}
	all.coverSprings("linear_springs", temperClayCantilevers(site, others), supports)
	all.coverSprings("nonlinear_springs", others.Nonlinear, supports)
	if all.moment == 0 {
		return Sizing{Reason: cmp.Or(others.Nonlinear.Reason, "no method gives the wall a moment")}
	}
	if stages := others.Nonlinear.Stages; len(stages) > 0 && stages[len(stages)-1].Reason != "" {
		last := stages[len(stages)-1]
		warnings = append(warnings, fmt.Sprintf("no section makes this design safe: on nonlinear springs, at stage %d, %s", last.Stage, last.Reason))
	}
	wall, levels := newSizer(site, catalogue).size(m, all)
	return Sizing{Wall: wall, Levels: levels, Warnings: warnings}
}

// temperClayCantilevers limits the linear springs at the stages when the wall is a
// cantilever in clay. Their load is nearly the pressure at rest, which a free wall
// sheds as it leans, so they overstate its moment up to fifteen times. The nonlinear
// springs alone can be a sixth under the finite elements, and so are given a margin.
func temperClayCantilevers(site *ground.Site, others Others) springs.Result {
	const margin = 1.5
	linear := others.Linear
	linear.Stages = slices.Clone(linear.Stages)
	for i := range linear.Stages {
		s := &linear.Stages[i]
		k := slices.IndexFunc(others.Nonlinear.Stages, func(n springs.Stage) bool { return n.Stage == s.Stage && n.Reason == "" })
		if k >= 0 && len(s.Struts) == 0 && site.Mostly(ground.Clay, 0, s.Depth) {
			nonlinear := &others.Nonlinear.Stages[k]
			s.MaxMoment, s.MaxShear = min(s.MaxMoment, margin*nonlinear.MaxMoment), min(s.MaxShear, margin*nonlinear.MaxShear)
		}
	}
	return linear
}

// coverEnvelope lets an apparent pressure arch onto the wales as CLAYEX's own does.
func (d *demands) coverEnvelope(e pressure.Envelope, own []demand, supports []ground.Support) {
	d.coverMoment(e.Method, e.MaxMoment)
	for _, strut := range e.Struts {
		arching := 1.0
		i := slices.IndexFunc(own, func(d demand) bool { return d.Name == strut.Name })
		if i >= 0 && own[i].full > 0 && e.Method != "stress_ratio" {
			arching = own[i].arched / own[i].full
		}
		d.coverLoad(e.Method, supports, strut.Name, strut.Load, arching)
	}
}

func (d *demands) coverSprings(method string, result springs.Result, supports []ground.Support) {
	for _, stage := range result.Stages {
		d.coverMoment(method, stage.MaxMoment)
		d.shear = max(d.shear, stage.MaxShear)
		for _, strut := range stage.Struts {
			d.coverLoad(method, supports, strut.Name, strut.Load, 1)
		}
	}
}

// exceeds keeps the earlier method's name where two agree but for rounding.
func exceeds(a, b float64) bool { return a > b*(1+1e-6) }

func (d *demands) coverMoment(method string, moment float64) {
	if exceeds(moment, d.moment) {
		d.moment, d.method = moment, method
	}
}

// coverLoad takes the load along a support, and the share of it that bends the wale.
func (d *demands) coverLoad(method string, supports []ground.Support, name string, load, arching float64) {
	i := slices.IndexFunc(supports, func(s ground.Support) bool { return s.Name == name })
	if i < 0 {
		return
	}
	level := d.at(supports[i])
	load *= level.Cosine
	if exceeds(load, level.full) {
		level.full, level.fullBy = load, method
	}
	if exceeds(load*arching, level.arched) {
		level.arched, level.archedBy = load*arching, method
	}
}
