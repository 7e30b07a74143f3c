package readings

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/study"
)

// byDay reports whether dated readings are compared on their own days, as in a coupled analysis.
func (p placer) byDay() bool { return !p.calendar.Start.IsZero() }

// when returns a moment's stage, and its day if it is compared on that. A row that names
// its stage keeps it, and is of the stage's end if its date is outside it.
func (p placer) when(at moment) (stage int, day float64, err error) {
	if !p.byDay() || at.date.IsZero() {
		stage, err = p.stage(at)
		return stage, 0, err
	}
	day = p.day(at)
	if at.stage == "" {
		stage, err = study.StageOn(p.model, day)
		return stage, max(0, day), err
	}
	if stage, err = p.stage(at); err != nil || stage < 1 || stage > len(p.dates) {
		return stage, 0, err
	}
	if from, to := p.calendar.Span(stage - 1); day <= from || day > to {
		day = 0
	}
	return stage, day, nil
}

// day is that of a dated moment. A stage's date has no time of day, so the whole
// of it stands for the stage's end, unless the works go on by the hour.
func (p placer) day(at moment) float64 {
	midnight := p.calendar.Day(dayOf(at.date))
	hourly := slices.ContainsFunc(p.calendar.Days, func(end float64) bool { return end > midnight+1e-4 && end < midnight+1 })
	if !hourly && slices.ContainsFunc(p.dates, dayOf(at.date).Equal) {
		return midnight
	}
	return p.calendar.Day(at.date)
}

// doubtDay warns of a row whose date and stage disagree.
func (p placer) doubtDay(e entry, r study.Reading) string {
	end := p.calendar.Days[r.Stage-1]
	if e.date.IsZero() || r.Day != 0 || math.Abs(p.day(e.moment)-end) < 1 {
		return ""
	}
	return fmt.Sprintf("its date is not within stage %d, so it is compared at that stage's end, %s; leave out the stage to compare it on its own date",
		r.Stage, dateText(dayOf(p.calendar.Date(end))))
}
