package digest

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// StageTable is a table with a row for each stage, built column by column.
type StageTable struct {
	table.Table
	stages []staging.Stage
	lead   int
}

func (r *Run) byStage() *StageTable {
	t := &StageTable{stages: r.Stages, lead: 2}
	t.Columns = []table.Column{{Name: "#"}, {Name: "Stage", Text: true}}
	for i, s := range r.Stages {
		name := s.Name
		if !s.Converged {
			name += " (FAILED at " + Share(s.Reached) + ")"
		}
		t.Add(strconv.Itoa(i+1), name)
	}
	return t
}

// Empty reports whether the table holds nothing but the stages' names.
func (t *StageTable) Empty() bool { return len(t.Columns) == t.lead }

// words adds a column, unless it would be blank.
func (t *StageTable) words(column table.Column, of func(*staging.Stage) string) {
	cells := make([]string, len(t.stages))
	for i := range t.stages {
		cells[i] = of(&t.stages[i])
	}
	if !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
		return
	}
	t.Columns = append(t.Columns, column)
	for i, cell := range cells {
		t.Rows[i] = append(t.Rows[i], cell)
	}
}

// numbers adds a column with its points in line. A nil value is a blank.
func (t *StageTable) numbers(name string, unit Unit, of func(*staging.Stage) *float64) {
	largest := 0.0
	for i, s := range t.stages {
		if v := of(&t.stages[i]); v != nil && (s.Converged || largest == 0) {
			largest = max(largest, math.Abs(*v))
		}
	}
	t.words(table.Column{Name: name, Unit: unit.Name}, func(s *staging.Stage) string {
		switch v := of(s); {
		case v == nil:
			return ""
		case largest*unit.Scale < 0.01 && unit.Scale == 1:
			return round.Number(*v)
		default:
			return unit.Like(*v, largest)
		}
	})
}

func when(present bool, value float64) *float64 {
	if present {
		return &value
	}
	return nil
}

// Movements gives each stage's largest movements and moment.
func (r *Run) Movements() *StageTable {
	t := r.byStage()
	pit, first := r.Model.HasPit(), r.Side == model.FirstSide
	r.addDays(t)
	if pit && first {
		t.words(table.Column{Name: "Depth", Unit: r.Length.Name}, func(s *staging.Stage) string { return fmt.Sprintf("%.2f", s.Depth) })
	}
	t.numbers("Deflection", r.Movement, func(s *staging.Stage) *float64 { return when(pit, s.MaxWallDeflection) })
	t.numbers("Settlement", r.Movement, func(s *staging.Stage) *float64 { return &s.MaxSettlement })
	t.numbers("Heave", r.Movement, func(s *staging.Stage) *float64 { return when(pit && first, s.CentreHeave) })
	t.numbers("Moment", r.Moment, func(s *staging.Stage) *float64 { return when(r.Model.WallOn(r.Side) != nil, s.MaxMoment) })
	t.words(table.Column{Name: "Safety", Unit: "factor"}, func(s *staging.Stage) string {
		if s.Safety == nil || !first {
			return ""
		}
		return Factor(s.Safety)
	})
	return t
}

// Loads gives each support's load per unit length, by stage.
func (r *Run) Loads() *StageTable {
	t, largest := r.byStage(), 0.0
	for _, s := range r.Stages {
		for _, support := range slices.Concat(s.Struts, s.Anchors) {
			largest = max(largest, math.Abs(support.Load))
		}
	}
	for _, name := range r.Supports() {
		t.words(table.Column{Name: name, Unit: r.Load.Name}, func(s *staging.Stage) string {
			switch support := Support(s, name); {
			case support == nil:
				return ""
			case support.Yielded:
				return "yields at " + r.Load.Like(support.Load, largest)
			default:
				return r.Load.Like(support.Load, largest)
			}
		})
	}
	return t
}

// Seepage gives each stage's flows and its factors against piping and uplift.
func (r *Run) Seepage() *StageTable {
	t := r.byStage()
	flow := func(name string, unit Unit, of func(*staging.Stage) *float64) {
		t.numbers(name, unit, func(s *staging.Stage) *float64 {
			if s.Seepage == nil {
				return nil
			}
			return of(s)
		})
	}
	pit := r.Model.HasPit()
	if pit {
		flow("Inflow", r.Flow, func(s *staging.Stage) *float64 { return s.Seepage.Inflow })
		flow("With the clay's", r.Flow, inflowThen)
	}
	if slices.ContainsFunc(r.Model.Sides(), func(side model.Side) bool { w := r.Model.WallOn(side); return w != nil && w.Leakage != nil }) {
		flow("Through wall", r.Flow, func(s *staging.Stage) *float64 { return s.Seepage.ThroughWall })
		flow("Under wall", r.Flow, func(s *staging.Stage) *float64 { return s.Seepage.UnderWall })
	}
	for _, well := range r.Model.Wells {
		flow("Well "+well.Name, r.Flow, func(s *staging.Stage) *float64 {
			for _, running := range s.Seepage.Wells {
				if running.Name == well.Name {
					return running.Discharge
				}
			}
			return nil
		})
	}
	if !pit {
		return t // the rest are checks of a floor
	}
	flow("Exit gradient", r.Plain, func(s *staging.Stage) *float64 { return new(math.Round(s.Seepage.ExitGradient*1e6) / 1e6) })
	factor := func(name string, of func(*staging.Stage) *float64) {
		t.words(table.Column{Name: name, Unit: "factor"}, func(s *staging.Stage) string {
			if s.Seepage == nil {
				return ""
			}
			return shownFactor(of(s))
		})
	}
	factor("Piping", func(s *staging.Stage) *float64 {
		if s.Seepage.ExitInClay {
			return nil
		}
		return s.Seepage.PipingFactor
	})
	factor("Uplift", func(s *staging.Stage) *float64 {
		if s.Seepage.Uplift == nil {
			return nil
		}
		return &s.Seepage.Uplift.Factor
	})
	return t
}

func shownFactor(factor *float64) string {
	switch {
	case factor == nil:
		return ""
	case *factor >= 100:
		return "over 100"
	}
	return fmt.Sprintf("%.2f", *factor)
}

// Consolidation gives the largest settlement that follows each stage.
func (r *Run) Consolidation() *StageTable {
	t := r.byStage()
	add := func(name string, unit Unit, of func(*staging.Consolidation) *float64) {
		t.numbers(name, unit, func(s *staging.Stage) *float64 {
			if s.Consolidation == nil {
				return nil
			}
			return of(s.Consolidation)
		})
	}
	t.words(table.Column{Name: "Day"}, func(s *staging.Stage) string {
		if s.Consolidation == nil || s.Consolidation.SoFar == nil {
			return ""
		}
		return round.Exact(s.Consolidation.SoFar.Day)
	})
	add("So far", r.Movement, func(c *staging.Consolidation) *float64 {
		if c.SoFar == nil {
			return nil
		}
		return &c.SoFar.MaxSettlement
	})
	add("Final", r.Movement, func(c *staging.Consolidation) *float64 { return &c.MaxSettlement })
	add("With immediate", r.Movement, func(c *staging.Consolidation) *float64 { return &c.MaxTotal })
	floor := r.Model.HasPit() && r.Side == model.FirstSide
	// The floor swells as it is unloaded, but settles if it is drained.
	add("Floor rises", r.Movement, func(c *staging.Consolidation) *float64 { return when(floor && c.CentreHeave >= 0, c.CentreHeave) })
	add("Floor sinks", r.Movement, func(c *staging.Consolidation) *float64 { return when(floor && c.CentreHeave < 0, -c.CentreHeave) })
	return t
}

// Convergence gives the work that each stage took, and the force left unbalanced.
func (r *Run) Convergence() *StageTable {
	t := r.byStage()
	t.words(table.Column{Name: "Carried"}, func(s *staging.Stage) string { return Share(s.Reached) })
	t.words(table.Column{Name: "Steps"}, func(s *staging.Stage) string { return strconv.Itoa(s.Steps) })
	t.words(table.Column{Name: "Iterations"}, func(s *staging.Stage) string { return strconv.Itoa(s.Iterations) })
	t.words(table.Column{Name: "Out of balance"}, func(s *staging.Stage) string { return fmt.Sprintf("%.1e", s.OutOfBalance) })
	return t
}
