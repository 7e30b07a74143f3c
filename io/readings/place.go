package readings

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// Placement is a Set in a model's units and stages.
type Placement struct {
	// Readings all pass [study.Reading.Check].
	Readings []study.Reading
	// Unplaced names every other row, with the reason.
	Unplaced []string
	// Warnings are about readings that were placed with some doubt.
	Warnings []string
}

type placer struct {
	model    *model.Model // resolved
	units    quantity.Units
	height   float64        // of the cut or the slope
	dates    []time.Time    // of the stages; zero where there is none
	calendar model.Calendar // has no Start unless the analysis is coupled and dated
}

// Place gives the readings their stages and the model's units.
//
// A dated reading belongs to the last stage that was complete by its day. Later
// readings take in more and more of the next stage's work, so of each point's
// readings only the nearest to the stage's end is kept. In a coupled analysis
// every reading is kept, with its own day.
func (s *Set) Place(m *model.Model) *Placement {
	p := placer{model: m.Resolved(), units: vary.Units(m.Units), height: m.FinalDepth()}
	if !m.Plain() {
		p.height = m.Height()
	}
	for _, stage := range m.Stages {
		date, _ := time.Parse(time.DateOnly, stage.Date)
		p.dates = append(p.dates, date)
	}
	if m.Analysis.Consolidation == model.Coupled {
		p.calendar = m.Calendar()
	}
	unused := slices.Clone(s.unused)
	entries, readings := make([]*entry, 0, len(s.entries)), make([]study.Reading, 0, len(s.entries))
	chosen := map[study.Reading]time.Time{}
	for i, e := range s.entries {
		r, err := p.place(e)
		if err != nil {
			unused = append(unused, unusedRow{e.origin, err.Error()})
			continue
		}
		entries, readings = append(entries, &s.entries[i]), append(readings, r)
		// Of the first day's readings, the last is surest to follow the stage.
		if best, ok := chosen[pointOf(r)]; e.stage == "" && (!ok || cmp.Or(dayOf(e.date).Compare(dayOf(best)), best.Compare(e.date)) < 0) {
			chosen[pointOf(r)] = e.date
		}
	}
	out := &Placement{Readings: readings[:0]}
	var doubts []unusedRow
	for i, r := range readings {
		e := *entries[i]
		if best := chosen[pointOf(r)]; e.stage == "" && !e.date.Equal(best) && !p.byDay() {
			unused = append(unused, unusedRow{e.origin, fmt.Sprintf("the reading of %s is nearer to the end of stage %d, and is used instead", dateText(best), r.Stage)})
			continue
		}
		if doubt := p.doubt(e, r); doubt != "" {
			doubts = append(doubts, unusedRow{e.origin, doubt})
		}
		out.Readings = append(out.Readings, r)
	}
	out.Unplaced, out.Warnings = describe(unused), describe(doubts)
	if m.Opposite != nil {
		out.Warnings = append(out.Warnings, unsided(out.Readings)...)
	}
	return out
}

// unsided warns of readings in a whole section that do not say which wall they are of.
func unsided(readings []study.Reading) []string {
	missing := func(r study.Reading) bool { return r.Side == "" && r.Strut == "" }
	i := slices.IndexFunc(readings, missing)
	if i < 0 {
		return nil
	}
	return []string{readings[i].Source + ": this and any other reading with no side is taken to be of the first wall; " +
		"give each a side, first or opposite, in its row or in a table of instruments"}
}

// pointOf keeps only what makes two readings measure the same thing.
func pointOf(r study.Reading) study.Reading {
	return study.Reading{Stage: r.Stage, Kind: r.Kind, Side: cmp.Or(r.Side, model.FirstSide), Instrument: r.Instrument, Depth: r.Depth, Largest: r.Largest, Distance: r.Distance, Strut: r.Strut}
}

func (p placer) place(e entry) (r study.Reading, err error) {
	if e.lacks != "" {
		return r, errors.New(e.lacks)
	}
	r = study.Reading{Kind: e.kind, Side: e.side, Largest: e.largest, Strut: p.support(e.strut), Instrument: e.instrument, Date: dateText(e.date), Source: e.origin.String()}
	if r.Stage, r.Day, err = p.when(e.moment); err != nil {
		return r, err
	}
	if r.Stage == 0 && e.stage == "" && p.byDay() {
		return r, fmt.Errorf("it is dated no later than the start of the works, %s; if they began sooner, give the first stage its days", dateText(p.calendar.Start))
	}
	if r.Stage == 0 && e.stage == "" {
		return r, errors.New("it is dated before any stage was complete")
	}
	if e.baseline != (moment{}) {
		if r.Baseline, r.BaselineDay, err = p.when(e.baseline); err != nil {
			return r, fmt.Errorf("its baseline: %w", err)
		}
		if r.BaselineDay != 0 {
			r.BaselineDate = dateText(e.baseline.date)
		}
	}
	in := func(m *sheet.Measure, dimension string) float64 {
		value, fault := convert(*cmp.Or(m, &sheet.Measure{}), p.units, dimension)
		err = cmp.Or(err, fault)
		return value
	}
	top := in(&e.top, "L")
	r.Value, r.Error, r.Distance = in(&e.value, dimensionOf(e.kind)), in(&e.error, dimensionOf(e.kind)), in(e.distance, "L")
	if e.pressure != nil && p.model.Water != nil { // the head is then that of the model's own water
		r.Value = in(e.depth, "L") - in(e.pressure, "F/L2")/p.model.Water.UnitWeight
	}
	if e.kind == study.KindWaterLevel {
		r.Value += top
	}
	if e.depth != nil {
		r.Depth = tidy(in(e.depth, "L") + top)
	}
	if e.kind == study.KindSettlement { // a mark above the ground moves with the ground
		r.Depth = max(0, r.Depth)
	}
	if e.datum != nil {
		r.Datum = tidy(in(e.datum, "L") + top)
	}
	r.Value, r.Error, r.Distance = tidy(r.Value), tidy(r.Error), tidy(r.Distance)
	if err == nil && r.Datum > 0 && r.Depth == r.Datum && r.Value == 0 {
		err = errors.New("it is the foot of its survey, from which the others count")
	}
	return r, cmp.Or(err, r.Check(p.model))
}

// tidy removes the rounding that a change of unit leaves.
func tidy(value float64) float64 {
	return cmp.Or(round.Significant(value, 12), 0) // never minus zero
}

// support returns the model's spelling of a strut's or anchor's name.
func (p placer) support(name string) string {
	found := name
	match := func(own string) bool {
		if strings.EqualFold(own, name) {
			found = own
		}
		return own == name
	}
	if slices.ContainsFunc(p.model.Struts, func(s model.Strut) bool { return match(s.Name) }) ||
		slices.ContainsFunc(p.model.Anchors, func(a model.Anchor) bool { return match(a.Name) }) ||
		slices.ContainsFunc(p.model.Slabs, func(s model.Slab) bool { return match(s.Name) }) {
		return name
	}
	return found
}

// stage returns the number of a moment's stage; 0 is the initial state.
func (p placer) stage(at moment) (int, error) {
	if at.stage == "" {
		return p.stageOn(dayOf(at.date))
	}
	if number, err := text.Number(at.stage); err == nil && number == float64(int32(number)) {
		return int(number), nil
	}
	var names []string
	found := 0
	for i, stage := range p.model.Stages {
		names = append(names, stage.Name)
		if sheet.Fold(stage.Name) != sheet.Fold(at.stage) {
			continue
		}
		if found != 0 {
			return 0, fmt.Errorf("stages %d and %d are both called %q; give the number", found, i+1, stage.Name)
		}
		found = i + 1
	}
	if found != 0 {
		return found, nil
	}
	if number, err := strconv.Atoi(strings.TrimPrefix(sheet.Fold(at.stage), "stage ")); err == nil {
		return number, nil
	}
	return 0, fmt.Errorf("there is no stage %q; %s", text.Clip(at.stage), text.Suggest(at.stage, names))
}

func (p placer) stageOn(day time.Time) (int, error) {
	if !slices.ContainsFunc(p.dates, func(d time.Time) bool { return !d.IsZero() }) {
		return 0, errors.New(`it is placed by date, and no stage has one; add such as "date: 2025-03-31" to the scenario's stages`)
	}
	done := 0
	for i, date := range p.dates {
		if !date.IsZero() && !date.After(day) {
			done = i + 1
		}
	}
	if done > 0 && day.Equal(p.dates[done-1]) {
		return done, nil
	}
	for i := done; i < len(p.dates) && p.dates[i].IsZero(); i++ {
		if stage := p.model.Stages[i]; stage.Digs() {
			return 0, fmt.Errorf("stage %d (%s) may or may not have been dug by then; give it a date", i+1, stage.Name)
		}
	}
	return done, nil
}

// doubt says why a reading that was placed may mislead, or returns "".
func (p placer) doubt(e entry, r study.Reading) string {
	if movement := e.kind == study.KindDeflection || e.kind == study.KindSettlement; movement && math.Abs(r.Value) > p.height/10 {
		unit, _ := p.model.Units.Movement()
		return fmt.Sprintf("the movement is more than a tenth of the pit's depth; if it is in %s, say so in a column called unit", unit)
	}
	if p.byDay() {
		return p.doubtDay(e, r)
	}
	if e.stage == "" && p.isLate(e.date, r.Stage) {
		return fmt.Sprintf("%s is taken as stage %d, but is nearer to the end of the next dig, and may hold part of its movement", dateText(e.date), r.Stage)
	}
	return ""
}

// isLate reports whether a date is nearer to the end of the next dig than to that of its own stage.
func (p placer) isLate(date time.Time, stage int) bool {
	for i := stage; i < len(p.dates); i++ {
		if next := p.dates[i]; !next.IsZero() {
			return p.model.Stages[i].Digs() && next.Sub(dayOf(date)) < dayOf(date).Sub(p.dates[stage-1])
		}
	}
	return false
}
