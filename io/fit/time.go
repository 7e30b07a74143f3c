package fit

import (
	"fmt"
	"math"
	"time"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/history"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// instant is the days within which two times are the same.
const instant = 1e-5

// when spells a day, as its date if the stages have dates.
func when(m *model.Model, day float64) string {
	if m != nil && !m.Calendar().Start.IsZero() {
		return m.Calendar().Date(day).Format(time.DateOnly)
	}
	return fmt.Sprintf("day %.6g", day)
}

func stageName(m *model.Model, s study.StageForecast) string {
	if s.Day != nil {
		return fmt.Sprintf("%d %s, %s", s.Stage, s.Name, when(m, *s.Day))
	}
	return fmt.Sprintf("%d %s", s.Stage, s.Name)
}

// levelTable has the forecast of the piezometers.
func levelTable(r *study.FitResult) *table.Table {
	t := &table.Table{Columns: []table.Column{words("stage"), words("piezometer"), {Name: "depth to water", Unit: string(r.Units.Length)}}}
	for _, s := range r.Forecast.Stages {
		for _, p := range s.Piezometers {
			like := func(value float64) string {
				return round.Like(value, max(math.Abs(p.Level.Low), math.Abs(p.Level.High)))
			}
			t.Add(stageName(r.Model, s), p.Name, fmt.Sprintf("%s (%s to %s)", like(p.Level.Value), like(p.Level.Low), like(p.Level.High)))
		}
	}
	return t
}

// atEnd reports whether a reading is of its stage's end, which the profiles show.
func (d drawing) atEnd(p study.Residual) bool { return digest.AtEnd(d.Run.Stages, p.Reading) }

// courses draws the fitted model against time, and marks the day on which the forecast begins.
func (d drawing) courses() (plots []*chart.Plot) {
	for _, c := range history.Charts(d.Model, d.Run, d.residuals) {
		if f := d.Forecast; f != nil {
			day := f.ThroughDay
			if day == 0 {
				day = d.Model.Calendar().Days[f.Through-1]
			}
			c.Rules = append(c.Rules, chart.Rule{Name: "end of the fit", Upright: true, At: day, Colour: chart.Grey})
		}
		plots = append(plots, c.Plot)
	}
	return plots
}
