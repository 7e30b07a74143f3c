package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/empirical/heave"
	"github.com/brace-fem/brace/empirical/layout"
	"github.com/brace-fem/brace/empirical/movex"
	"github.com/brace-fem/brace/empirical/piledriving"
	"github.com/brace-fem/brace/empirical/pressure"
	"github.com/brace-fem/brace/empirical/settlement"
	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/internal/standin"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Empirical holds the hand methods' own results, in the model's units. A method
// that does not apply has a reason in place of its numbers.
type Empirical struct {
	// StandIn says how the level, symmetric pit that the methods were given differs from the section.
	StandIn []string `json:"stand_in,omitempty"`

	Movex     movex.Result `json:"movex"`
	BaseHeave heave.Result `json:"base_heave"`
	// ApparentPressure has an envelope of strut loads for each method.
	ApparentPressure []pressure.Envelope `json:"apparent_pressure"`
	Clayex           clayex.Result       `json:"clayex"`
	LinearSprings    springs.Result      `json:"linear_springs"`
	NonlinearSprings springs.Result      `json:"nonlinear_springs"`
	LimitEquilibrium springs.Equilibrium `json:"limit_equilibrium,omitzero"`
	CloughORourke    settlement.Result   `json:"clough_orourke"`
	PileDriving      piledriving.Result  `json:"pile_driving"`
	Layout           layout.Result       `json:"layout"`
	// Sizing is the steel for the worst of these methods; Clayex has its own alone.
	Sizing clayex.Sizing `json:"sizing"`
}

func applyHandMethods(m *model.Model, sections *clayex.Catalogue) Empirical {
	e := Empirical{
		StandIn:          standin.Of(m).Notes,
		Movex:            movex.Estimate(m),
		BaseHeave:        heave.Assess(m),
		ApparentPressure: pressure.Envelopes(m),
		Clayex:           clayex.Design(m, sections),
		LinearSprings:    springs.Linear(m),
		NonlinearSprings: springs.Nonlinear(m),
		LimitEquilibrium: springs.LimitEquilibrium(m),
		CloughORourke:    settlement.Envelopes(m),
		PileDriving:      piledriving.Estimate(m),
		Layout:           layout.Advise(m),
	}
	e.Sizing = clayex.Cover(m, sections, clayex.Others{Envelopes: e.ApparentPressure, Linear: e.LinearSprings, Nonlinear: e.NonlinearSprings})
	return e
}

// applyToBothSides sizes the steel for the worse side, since a strut serves both.
func applyToBothSides(m *model.Model, sections *clayex.Catalogue) (first Empirical, opposite *Empirical) {
	first = applyHandMethods(m, sections)
	if m.Opposite == nil {
		return first, nil
	}
	opposite = new(applyHandMethods(mirrored(m), sections))
	switch {
	case m.Wall == nil || m.WallOn(model.OppositeSide) == nil:
	case first.Sizing.Reason != "":
		opposite.Sizing = first.Sizing
	case opposite.Sizing.Reason != "":
		first.Sizing = clayex.Sizing{Reason: "on the opposite side, " + opposite.Sizing.Reason}
	default:
		first.Sizing = worseSizing(first.Sizing, opposite.Sizing)
		opposite.Sizing = first.Sizing
		first.StandIn = append(first.StandIn, "the steel is sized for the worse of the two sides")
	}
	return first, opposite
}

func worseSizing(a, b clayex.Sizing) clayex.Sizing {
	worse := func(a, b clayex.Member) clayex.Member {
		if b.Moment > a.Moment || b.Moment == a.Moment && b.Axial > a.Axial {
			return b
		}
		return a
	}
	a.Wall = worse(a.Wall, b.Wall)
	for _, level := range b.Levels {
		i := slices.IndexFunc(a.Levels, func(l clayex.Level) bool { return l.Name == level.Name })
		if i < 0 {
			a.Levels = append(a.Levels, level)
			continue
		}
		own := &a.Levels[i]
		own.Wale, own.EndWale = worse(own.Wale, level.Wale), worse(own.EndWale, level.EndWale)
		if level.Load > own.Load {
			own.Load, own.Strut = level.Load, level.Strut
		}
	}
	slices.SortStableFunc(a.Levels, func(a, b clayex.Level) int { return cmp.Compare(a.Depth, b.Depth) })
	for _, warning := range b.Warnings {
		if !slices.Contains(a.Warnings, warning) {
			a.Warnings = append(a.Warnings, "on the opposite side, "+warning)
		}
	}
	return a
}

func handsOf(first, opposite *Empirical) []*Empirical {
	if opposite == nil {
		return []*Empirical{first}
	}
	return []*Empirical{first, opposite}
}

// describeStandIn says in one line what the hand methods were given, if that is not the section.
func describeStandIn(hands []*Empirical) []string {
	notes := slices.Clone(hands[0].StandIn)
	for _, e := range hands[1:] {
		for _, note := range e.StandIn {
			if !slices.Contains(notes, note) {
				notes = append(notes, "on the opposite side, "+note)
			}
		}
	}
	if len(notes) == 0 {
		return nil
	}
	return []string{"the hand methods use a stand-in: " + strings.Join(notes, "; ")}
}

// doubtSizing warns where the finite elements ask more of a member than it was
// sized for, by over some share.
func doubtSizing(m *model.Model, run *staging.Result, sizing clayex.Sizing, share float64) []string {
	if sizing.Reason != "" {
		return nil
	}
	var above []string
	note := func(what string, row Comparison, sized float64) {
		largest := 0.0
		for i := range completedStages(run) {
			for _, s := range moments(&run.Stages[i]) {
				value, _ := valueIn(s, row)
				if s.Opposite != nil && row.Quantity == Moment {
					value = max(value, s.Opposite.MaxMoment)
				}
				largest = max(largest, value)
			}
		}
		if sized > 0 && largest > (1+share)*sized {
			above = append(above, fmt.Sprintf("%.0f%% more of %s", 100*(largest/sized-1), what))
		}
	}
	moment := sizing.Wall.Moment
	if piles := m.Design.SoldierPiles; piles != nil {
		moment /= piles.Spacing
	}
	note("the wall", Comparison{Quantity: Moment}, moment)
	for _, level := range sizing.Levels {
		along := level.Load
		if i := slices.IndexFunc(m.Anchors, func(a model.Anchor) bool { return a.Name == level.Name }); i >= 0 {
			along /= math.Cos(m.Anchors[i].Angle * math.Pi / 180)
		}
		note(level.Name, Comparison{Quantity: StrutLoad, Support: level.Name}, along)
	}
	if len(above) == 0 {
		return nil
	}
	return []string{"the finite elements ask " + text.List(above, "and") + " than any hand method; size the steel from this run, not from brace design"}
}

// Trough is a hand method's movement of the ground behind the wall, to be joined
// by straight lines.
type Trough struct {
	Method     Method
	Distance   []float64
	Settlement []float64
	Lateral    []float64 // toward the pit; nil if the method gives none
}

// Troughs returns the hand methods' troughs at a stage, numbered from 1. A stage
// that is not a dig has those of the last dig before it. That of pile driving
// comes before the first stage, and adds to any other.
func (e *Empirical) Troughs(stage int) []Trough {
	var troughs []Trough
	if s := latest(e.Movex.Stages, stage, func(s *movex.Stage) int { return s.Stage }); s != nil && s.Surface != nil {
		troughs = append(troughs, Trough{byMovex, s.Surface.Distance, s.Surface.Settlement, s.Surface.Lateral})
	}
	if s := latest(e.CloughORourke.Stages, stage, func(s *settlement.Stage) int { return s.Stage }); s != nil && s.Reason == "" {
		troughs = append(troughs, Trough{byCloughORourke, s.Distance, s.Settlement, s.Lateral})
	}
	if driving := e.PileDriving; len(driving.Distance) > 0 {
		troughs = append(troughs, Trough{Method: byPileDriving, Distance: driving.Distance, Settlement: driving.Settlement})
	}
	return troughs
}

// latest returns the last of a method's stages that is at or before a stage, or nil.
func latest[S any](stages []S, stage int, number func(*S) int) *S {
	for i := len(stages) - 1; i >= 0; i-- {
		if number(&stages[i]) <= stage {
			return &stages[i]
		}
	}
	return nil
}
