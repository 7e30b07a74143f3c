package study

import (
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// outputFailureDay is the one output of a run that has collapsed, so no limit can be set on it.
const outputFailureDay = "failure_day"

func failureOutput(m *model.Model, run *staging.Result) []Output {
	if !coupled(m) {
		return nil
	}
	o := Output{Name: outputFailureDay}
	if done := completedStages(run); run.Status == staging.Collapsed && done < len(run.Stages) {
		o.Value = run.Stages[done].Day
	}
	return []Output{o}
}

func piezometerGauges(m *model.Model) (all []gauge) {
	for _, p := range m.Piezometers {
		add := func(name string, final bool, of func(staging.Piezometer) float64) {
			all = append(all, gauge{name: "piezometers." + p.Name + "." + name, final: final, read: func(s *staging.Stage) (float64, bool) {
				i := slices.IndexFunc(s.Piezometers, func(read staging.Piezometer) bool { return read.Name == p.Name })
				if i < 0 {
					return 0, false
				}
				return of(s.Piezometers[i]), true
			}})
		}
		add("max_pressure", false, func(p staging.Piezometer) float64 { return p.Pressure })
		add("max_level", false, func(p staging.Piezometer) float64 { return p.Level })
		add("final_pressure", true, func(p staging.Piezometer) float64 { return p.Pressure })
		add("final_excess", true, func(p staging.Piezometer) float64 { return p.Excess })
	}
	return all
}
