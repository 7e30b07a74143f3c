package study

import (
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// resets returns the numbers of the stages, after one and up to another, that drop the movements before them.
func resets(m *model.Model, after, through int) (numbers []int) {
	for number := max(after, 1) + 1; number <= min(through, len(m.Stages)); number++ {
		if m.Stages[number-1].Reset {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// sinceStart returns a run whose walls and ground have all their movement, as if no
// stage had reset it. A building or a wall does not forget what it has been through.
func sinceStart(m *model.Model, run *staging.Result) *staging.Result {
	if run == nil || len(resets(m, 0, len(run.Stages))) == 0 {
		return run
	}
	whole := *run
	whole.Stages = slices.Clone(run.Stages)
	var dropped *staging.Stage
	for i := range whole.Stages {
		if i > 0 && i < len(m.Stages) && m.Stages[i].Reset {
			dropped = &whole.Stages[i-1]
		}
		if dropped == nil {
			continue
		}
		s := &whole.Stages[i]
		sides := s.Sides()
		for k, before := range dropped.Sides() {
			addMovements(&sides[k], &before)
		}
		first := sides[0]
		s.Wall, s.Surface, s.Consolidation = first.Wall, first.Surface, first.Consolidation
		s.MaxWallDeflection, s.MaxSettlement, s.CentreHeave = first.MaxWallDeflection, first.MaxSettlement, s.CentreHeave+dropped.CentreHeave
		if len(sides) > 1 {
			s.Opposite = &sides[1]
		}
		shiftCourse(s, &run.Stages[i])
	}
	return &whole
}

// addMovements gives a side new profiles, and leaves those that it shared as they were.
func addMovements(s, before *staging.Side) {
	sum := func(at, values, earlierAt, earlier []float64) []float64 {
		values = slices.Clone(values)
		for i := 0; i < len(values) && len(earlier) > 0; i++ {
			values[i] += interpolate(earlierAt, earlier, at[i])
		}
		return values
	}
	settled := func(values []float64) []float64 {
		return sum(s.Surface.Distance, values, before.Surface.Distance, before.Surface.Settlement)
	}
	s.Wall.Deflection = sum(s.Wall.Depth, s.Wall.Deflection, before.Wall.Depth, before.Wall.Deflection)
	s.Surface.Settlement = settled(s.Surface.Settlement)
	s.Surface.Lateral = sum(s.Surface.Distance, s.Surface.Lateral, before.Surface.Distance, before.Surface.Lateral)
	s.MaxWallDeflection = slices.Max(append([]float64{0}, s.Wall.Deflection...))
	s.MaxSettlement = slices.Max(append([]float64{0}, s.Surface.Settlement...))
	if s.Consolidation == nil {
		return
	}
	// A reset drops only the immediate part.
	c := new(*s.Consolidation)
	s.Consolidation, c.Total = c, settled(c.Total)
	if c.SoFar != nil {
		c.SoFar = new(*c.SoFar)
		c.SoFar.Total = settled(c.SoFar.Total)
	}
}
