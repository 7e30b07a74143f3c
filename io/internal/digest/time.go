package digest

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// Moment is the site after a time step, or at the end of a stage that has none.
type Moment struct {
	staging.Instant
	Stage int // from 1
	// Flows is set if it has an inflow, as only a time step does.
	Flows bool
}

// Moments lists those of the stages that have days, in order.
func Moments(stages []staging.Stage) (all []Moment) {
	for i, s := range stages {
		switch {
		case s.Course != nil:
			for _, step := range s.Course.Steps {
				all = append(all, Moment{step, i + 1, true})
			}
		case s.Day != nil:
			now := staging.Instant{Day: *s.Day, CentreHeave: s.CentreHeave, Struts: s.Struts, Anchors: s.Anchors, Piezometers: s.Piezometers,
				Peaks: staging.Peaks{MaxWallDeflection: s.MaxWallDeflection, MaxSettlement: s.MaxSettlement, MaxMoment: s.MaxMoment}}
			if o := s.Opposite; o != nil {
				now.Opposite = &staging.Peaks{MaxWallDeflection: o.MaxWallDeflection, MaxSettlement: o.MaxSettlement, MaxMoment: o.MaxMoment}
			}
			for _, slab := range s.Slabs {
				now.Slabs = append(now.Slabs, staging.Support{Name: slab.Name, Load: slab.Load, Force: slab.Load, Yielded: slab.Yielded})
			}
			all = append(all, Moment{now, i + 1, false})
		}
	}
	return all
}

// Supports returns the struts, anchors and slabs in place.
func (m *Moment) Supports() []staging.Support { return slices.Concat(m.Struts, m.Anchors, m.Slabs) }

// Day spells one to three figures, or to the day.
func Day(day float64) string {
	if day >= 100 {
		return fmt.Sprintf("%.0f", day)
	}
	return round.Exact(round.Significant(day, 3))
}

// Date spells that of a day, given the date of day 0; it is empty if that is.
func Date(start string, day float64) string {
	origin, err := time.Parse(time.DateOnly, start)
	if err != nil {
		return ""
	}
	return model.Calendar{Start: origin}.Date(day).Format(time.DateOnly)
}

// AtEnd reports whether a reading is of its stage's end, which the profiles show.
func AtEnd(stages []staging.Stage, r study.Reading) bool {
	const instant = 1e-5
	return r.Day == 0 || r.Stage > len(stages) || stages[r.Stage-1].Day == nil || math.Abs(r.Day-*stages[r.Stage-1].Day) < instant
}

// addDays gives a table the day and the date of each stage, if it has them.
func (r *Run) addDays(t *StageTable) {
	column := func(name string, spell func(day float64) string) {
		t.words(table.Column{Name: name}, func(s *staging.Stage) string {
			if s.Day == nil {
				return ""
			}
			return spell(*s.Day)
		})
	}
	column("Day", Day)
	column("Date", func(day float64) string { return Date(r.Start, day) })
}

// Piezometers gives the depth to the water in each, with its excess pressure.
func (r *Run) Piezometers() *StageTable {
	t := r.byStage()
	var names []string
	largest := 0.0
	for _, s := range r.Stages {
		for _, p := range s.Piezometers {
			if largest = max(largest, math.Abs(p.Pressure), math.Abs(p.Excess)); !slices.Contains(names, p.Name) {
				names = append(names, p.Name)
			}
		}
	}
	for _, name := range names {
		t.words(table.Column{Name: name, Unit: r.Length.Name + " (" + r.Pressure.Name + ")"}, func(s *staging.Stage) string {
			i := slices.IndexFunc(s.Piezometers, func(p staging.Piezometer) bool { return p.Name == name })
			if i < 0 {
				return ""
			}
			return fmt.Sprintf("%s (%s)", round.Like(s.Piezometers[i].Level, 1), r.Pressure.Like(s.Piezometers[i].Excess, largest))
		})
	}
	return t
}

// PiezometersHeading goes over that table.
const PiezometersHeading = "Piezometers: depth to the water (and excess pressure)"

// inflowThen is that at the end of a stage that takes time, with what the clay gives up or takes in.
func inflowThen(s *staging.Stage) *float64 {
	if s.Course == nil || len(s.Course.Steps) == 0 {
		return nil
	}
	return &s.Course.Steps[len(s.Course.Steps)-1].Inflow
}

// PassingPeaks names each support whose largest load comes within a stage, and so is in no table by stage.
func (r *Run) PassingPeaks() (sentences []string) {
	const notable = 1.01
	moments := Moments(r.Completed())
	for _, name := range r.Supports() {
		var atEnds, most float64
		var when Moment
		for i, now := range moments {
			for _, s := range now.Supports() {
				if s.Name == name && s.Load > most {
					most, when = s.Load, now
				}
				if s.Name == name && (i == len(moments)-1 || moments[i+1].Stage > now.Stage) {
					atEnds = max(atEnds, s.Load)
				}
			}
		}
		if most > notable*atEnds {
			sentences = append(sentences, fmt.Sprintf("%s peaks at %s within stage %d, on day %s.", name, r.Load.Format(most), when.Stage, Day(when.Day)))
		}
	}
	return sentences
}

// timeLimits says what the figures of a coupled run cannot show.
func (r *Run) timeLimits() (details []string) {
	if !slices.ContainsFunc(r.Stages, func(s staging.Stage) bool { return s.Course != nil }) {
		return nil
	}
	if slices.ContainsFunc(r.Comparison, func(c study.Comparison) bool { return c.Hand != nil }) {
		details = append(details, "The hand methods take the clay as undrained, so their factors are of the short term alone.")
	}
	if last := &r.Stages[len(r.Stages)-1]; !last.Converged && last.Course != nil {
		details = append(details, "The day of failure hangs on the permeability, the strength and the mesh, and may be far out: do not plan works by it.")
	}
	return details
}
