package study

import (
	"slices"

	"github.com/brace-fem/brace/staging"
)

// moments returns a stage's time steps, as stages with no profiles, and then the stage itself.
func moments(s *staging.Stage) (all []*staging.Stage) {
	for i := 0; s.Course != nil && i < len(s.Course.Steps)-1; i++ {
		now := &s.Course.Steps[i]
		step := &staging.Stage{Day: &now.Day, Depth: s.Depth, Converged: true,
			MaxWallDeflection: now.MaxWallDeflection, MaxSettlement: now.MaxSettlement, MaxMoment: now.MaxMoment, CentreHeave: now.CentreHeave,
			Struts: now.Struts, Anchors: now.Anchors, Piezometers: now.Piezometers}
		if o := now.Opposite; o != nil {
			step.Opposite = &staging.Side{MaxWallDeflection: o.MaxWallDeflection, MaxSettlement: o.MaxSettlement, MaxMoment: o.MaxMoment}
		}
		for _, slab := range now.Slabs {
			step.Slabs = append(step.Slabs, staging.Slab{Name: slab.Name, Load: slab.Load, Yielded: slab.Yielded})
		}
		all = append(all, step)
	}
	return append(all, s)
}

// atAnyTime makes a check of a stage's end into one of its time steps too.
func atAnyTime(check func(number int, s *staging.Stage) bool) func(int, *staging.Stage) bool {
	return func(number int, s *staging.Stage) bool {
		return check(number, s) || slices.ContainsFunc(moments(s), func(now *staging.Stage) bool { return now != s && check(number, now) })
	}
}

// during raises a peak of a stage's end to the largest of its time steps.
func (p Peak) during(s *staging.Stage) Peak {
	// A plateau wavers by less than this share, and keeps the place and day of its end.
	const level = 0.002
	end := p.Value
	p.Day = s.Day
	for _, now := range moments(s) {
		var own Peak
		switch side := sideOf(now, p.Side); p.Output {
		case outputDeflection:
			own.Value = side.MaxWallDeflection
		case outputSettlement:
			own.Value = side.MaxSettlement
		case outputMoment:
			own.Value = side.MaxMoment
		case outputStrutLoad:
			own, _ = heaviest(slices.Concat(now.Struts, thrusts(now)))
		case outputAnchorLoad:
			own, _ = heaviest(now.Anchors)
		}
		switch {
		case own.Value <= p.Value || now == s:
		case own.Value <= (1+level)*end:
			p.Value = own.Value
		default:
			p = Peak{Output: p.Output, Side: p.Side, Value: own.Value, Support: own.Support, Day: now.Day, Within: true}
		}
	}
	return p
}

// shiftCourse adds to a stage's time steps what undoing a reset has added to its end.
func shiftCourse(s, was *staging.Stage) {
	if s.Course == nil {
		return
	}
	shifted := func(p staging.Peaks, now, was staging.Side) staging.Peaks {
		p.MaxWallDeflection += now.MaxWallDeflection - was.MaxWallDeflection
		p.MaxSettlement += now.MaxSettlement - was.MaxSettlement
		return p
	}
	s.Course = &staging.Course{Steps: slices.Clone(s.Course.Steps), BalanceError: s.Course.BalanceError}
	for i := range s.Course.Steps {
		step := &s.Course.Steps[i]
		step.Peaks, step.CentreHeave = shifted(step.Peaks, s.Sides()[0], was.Sides()[0]), step.CentreHeave+s.CentreHeave-was.CentreHeave
		if step.Opposite != nil && s.Opposite != nil {
			step.Opposite = new(shifted(*step.Opposite, *s.Opposite, *was.Opposite))
		}
	}
}

// failureDay is that on which a run ended in a stage that takes time, in a coupled analysis; otherwise nil.
func failureDay(run *staging.Result) *float64 {
	if done := completedStages(run); done < len(run.Stages) && run.Stages[done].Course != nil {
		return run.Stages[done].Day
	}
	return nil
}
