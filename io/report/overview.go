package report

import (
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// overview sets a stage's section beside its main values.
func (r *Report) overview(p *chart.Page, i int) {
	run, s := r.run, &r.run.Stages[i]
	p.Markup(`<div class="overview">`)
	addFigures(p, "section", r.sheets[i].section())
	p.Markup(`<div class="values"><h3>%s</h3><dl>`, stageTitle(i+1, s))
	add := func(key, name, value string) {
		p.Markup(`<div><dt>%s</dt><dd data-key="%s">%s</dd></div>`, name, key, value)
	}
	if run.Model.HasPit() {
		add("depth", "Depth of the floor", round.Exact(s.Depth)+" "+run.Length.Name)
	}
	for _, side := range run.Sides() {
		sideValues(side, &side.Stages[i], add)
	}
	for _, support := range slices.Concat(s.Struts, s.Anchors) {
		add("load", "Load in "+support.Name, run.Load.Format(support.Load))
	}
	for _, slab := range s.Slabs {
		add("slab_load", "Thrust in "+slab.Name, run.Load.Format(slab.Load))
		add("slab_moment", "Moment in "+slab.Name, run.Moment.Format(slab.MaxMoment))
	}
	if f := s.Seepage; f != nil && run.Model.HasPit() {
		if f.Inflow != nil {
			add("inflow", "Inflow to the "+run.Pit(), round.Number(*f.Inflow)+" "+run.Flow.Name)
		}
		add("exit_gradient", "Exit gradient", round.Like(f.ExitGradient, 1))
	}
	if s.Safety != nil {
		add("factor", "Factor of safety, on this mesh", digest.Factor(s.Safety))
	}
	p.Markup("</dl>")
	if !s.Converged {
		p.Note("These are the last values that were in equilibrium, part of the way through the stage. They are not design values.")
	}
	p.Markup("</div></div>")
}

// sideValues lists the main values of one side at a stage.
func sideValues(run *digest.Run, s *staging.Stage, list func(key, name, value string)) {
	opposite, pit := run.Side == model.OppositeSide, run.Model.HasPit()
	add := func(key, name, value string) {
		if opposite {
			key, name = "opposite."+key, "Opposite: "+strings.ToLower(name)
		}
		list(key, name, value)
	}
	if pit {
		add("max_wall_deflection", run.Face()+" deflection", run.Movement.Format(s.MaxWallDeflection))
	}
	add("max_settlement", "Settlement", run.Movement.Format(s.MaxSettlement))
	if s.Consolidation != nil {
		add("max_total", "With final consolidation", run.Movement.Format(s.Consolidation.MaxTotal))
	}
	if pit && !opposite {
		add("centre_heave", "Heave at the centre", run.Movement.Format(s.CentreHeave))
	}
	if run.Model.WallOn(run.Side) != nil {
		add("max_moment", "Bending moment", run.Moment.Format(s.MaxMoment))
	}
	if s.Toe != nil {
		add("wall_settlement", "Settlement of the wall", run.Movement.Format(s.Toe.Settlement))
		add("toe_load", "Load on the toe", run.Load.Format(s.Toe.Load))
	}
}
