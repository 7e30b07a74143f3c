package model

import (
	"slices"
	"time"
)

const secondsPerDay = 86400

// Calendar places the stages in time.
type Calendar struct {
	// Days has the day on which each stage ends, from the start of the first. A stage takes
	// its wait or its days, and longer if its date is later than that.
	Days []float64
	// Start is the time of day 0; zero if no stage has a date.
	Start time.Time
}

// Calendar returns the model's.
func (m *Model) Calendar() (c Calendar) {
	day, origin, dated := 0.0, 0.0, false // origin is in days since 1970
	for _, s := range m.Stages {
		day += s.Wait + s.Days
		if date, err := time.Parse(time.DateOnly, s.Date); err == nil {
			since := float64(date.Unix()) / secondsPerDay
			if !dated {
				origin, dated = since-day, true
				c.Start = time.Unix(int64(origin*secondsPerDay), 0).UTC()
			}
			day = max(day, since-origin)
		}
		c.Days = append(c.Days, day)
	}
	return c
}

// Span returns the days between which a stage is carried out.
func (c Calendar) Span(stage int) (from, to float64) {
	if stage > 0 {
		from = c.Days[stage-1]
	}
	return from, c.Days[stage]
}

// Day returns that of a time, in a calendar that has a Start.
func (c Calendar) Day(at time.Time) float64 { return float64(at.Unix()-c.Start.Unix()) / secondsPerDay }

// Date returns the time of a day, in a calendar that has a Start.
func (c Calendar) Date(day float64) time.Time {
	return time.Unix(c.Start.Unix()+int64(day*secondsPerDay+0.5), 0).UTC()
}

// Timed reports whether the results have days: the analysis is coupled, or a stage has days.
func (m *Model) Timed() bool {
	return m.Analysis.Consolidation == Coupled || slices.ContainsFunc(m.Stages, func(s Stage) bool { return s.Days != 0 })
}

// Consolidates reports whether a soil of a resolved model drains with time, in the finite elements.
func (m *Model) Consolidates(l *Layer) bool {
	return m.Analysis.Consolidation == Coupled && l.Drainage == Undrained
}
