package digest

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// OppositeStages returns the stages with the opposite side's results in the place
// of the first's; nil for a half model.
func OppositeStages(stages []staging.Stage) (seen []staging.Stage) {
	for _, s := range stages {
		if o := s.Opposite; o != nil {
			s.MaxWallDeflection, s.MaxSettlement, s.MaxMoment = o.MaxWallDeflection, o.MaxSettlement, o.MaxMoment
			s.Wall, s.Surface, s.Toe, s.Consolidation = o.Wall, o.Surface, o.Toe, o.Consolidation
			seen = append(seen, s)
		}
	}
	return seen
}

// Sides returns the run, and then, if it has an opposite side, the run as that
// side sees it.
func (r *Run) Sides() []*Run {
	stages := OppositeStages(r.Stages)
	if r.Model.Opposite == nil || stages == nil || len(stages) < len(r.Stages) {
		return []*Run{r}
	}
	result, other := *r.Result, *r
	result.Stages, result.Empirical = stages, *cmp.Or(r.OppositeEmpirical, &study.Empirical{})
	other.Result, other.Side = &result, model.OppositeSide
	return []*Run{r, &other}
}

// OnSide ends a heading with the run's side, if the model has two.
func (r *Run) OnSide(heading string) string {
	if r.Model.Opposite == nil {
		return heading
	}
	return heading + ", " + string(r.Side) + " side"
}

// Pit names what the flows are to.
func (r *Run) Pit() string {
	switch {
	case !r.Model.HasPit():
		return "slope"
	case r.Model.Opposite != nil:
		return "whole pit"
	}
	return "half pit"
}

// Works names what may stand or fall.
func (r *Run) Works() string {
	if r.Model.HasPit() {
		return "pit"
	}
	return "slope"
}

// Origin says what movements count from.
func (r *Run) Origin() string {
	var resets []string
	for i, s := range r.Model.Stages[:min(len(r.Stages), len(r.Model.Stages))] {
		if s.Reset {
			resets = append(resets, strconv.Itoa(i+1))
		}
	}
	if resets == nil {
		return "the initial state"
	}
	return "the initial state, and anew from the start of stage " + text.List(resets, "and")
}

// Slab returns a stage's slab, or nil if it is not in place.
func Slab(s *staging.Stage, name string) *staging.Slab {
	if i := slices.IndexFunc(s.Slabs, func(slab staging.Slab) bool { return slab.Name == name }); i >= 0 {
		return &s.Slabs[i]
	}
	return nil
}

// Slabs gives each slab's thrust at the first wall and its largest moment, by stage.
func (r *Run) Slabs() *StageTable {
	t := r.byStage()
	for _, given := range r.Model.Slabs {
		add := func(name string, unit Unit, of func(*staging.Slab) float64) {
			largest := 1e-2 // less is rounding
			for i := range r.Stages {
				if slab := Slab(&r.Stages[i], given.Name); slab != nil {
					largest = max(largest, math.Abs(of(slab)))
				}
			}
			t.words(table.Column{Name: given.Name + " " + name, Unit: unit.Name}, func(s *staging.Stage) string {
				switch slab := Slab(s, given.Name); {
				case slab == nil:
					return ""
				case slab.Yielded && unit == r.Moment:
					return "yields at " + unit.Like(of(slab), largest)
				default:
					return unit.Like(of(slab), largest)
				}
			})
		}
		add("thrust", r.Load, func(s *staging.Slab) float64 { return s.Load })
		add("moment", r.Moment, func(s *staging.Slab) float64 { return s.MaxMoment })
	}
	return t
}
