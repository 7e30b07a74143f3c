package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// instant is the days, under a second, within which two times are the same.
const instant = 1e-5

func coupled(m *model.Model) bool { return m.Analysis.Consolidation == model.Coupled }

// RunWithReadings is [Run], with the result's Readings set. Only it can compare a coupled analysis with readings
// taken during a stage, and with water levels, whose places it adds to the result's piezometers.
func RunWithReadings(ctx context.Context, m *model.Model, readings []Reading, options *staging.Options) (*Result, error) {
	own := *cmp.Or(options, &staging.Options{})
	if _, err := m.Check(); err != nil {
		return nil, err
	}
	sound := slices.DeleteFunc(slices.Clone(readings), func(r Reading) bool { return r.Check(m) != nil })
	own.Fields = own.Fields || slices.ContainsFunc(sound, func(r Reading) bool { return r.needsFields(m) })
	m, log := watch(m, sound, &own)
	result, err := Run(ctx, m, &own)
	if result != nil {
		result.Readings = compareAll(m, gauged{run: &result.Result, store: own.Store, log: log}, readings)
	}
	return result, err
}

// StageOn returns the Stage of a [Reading] that has a Day: the last to end then, or else the one
// under way. It is 0 before the works begin, and an error after they end.
func StageOn(m *model.Model, day float64) (int, error) {
	ends := m.Calendar().Days
	done := sort.SearchFloat64s(ends, day+instant)
	switch {
	case done > 0 && day < ends[done-1]+instant, day < instant:
		return done, nil
	case done < len(ends):
		return done + 1, nil
	}
	last := slices.Max(append(ends, 0))
	return 0, fmt.Errorf("it is %.4g days after the last stage ends, on %s; add a wait that reaches it", day-last, dayName(m, last))
}

// dayName spells a day, with its date if the stages have dates.
func dayName(m *model.Model, day float64) string {
	name := fmt.Sprintf("day %.3g", day)
	if day >= 100 {
		name = fmt.Sprintf("day %.0f", day)
	}
	if date := dateOf(m, day); date != "" {
		name += " (" + date + ")"
	}
	return name
}

func dateOf(m *model.Model, day float64) string {
	if c := m.Calendar(); !c.Start.IsZero() {
		return c.Date(day).Format(time.DateOnly)
	}
	return ""
}

// checkDays reports why a reading's days do not suit its stages, which must exist.
func (r Reading) checkDays(m *model.Model) error {
	if r.Day == 0 && r.BaselineDay == 0 {
		return nil
	}
	if !coupled(m) {
		return errors.New("it has a day, and only a coupled analysis has results within a stage; leave the day out")
	}
	calendar := m.Calendar()
	within := func(what string, day float64, stage int) error {
		if from, to := calendar.Span(max(0, stage-1)); day != 0 && (stage == 0 || !(day > from-instant && day < to+instant)) {
			return fmt.Errorf("its %s, %g, is not within stage %d; give the stage that is under way then", what, day, stage)
		}
		return nil
	}
	if r.BaselineDay > r.dayIn(calendar)+instant {
		return errors.New("its baseline is later than it is")
	}
	return cmp.Or(within("day", r.Day, r.Stage), within("baseline's day", r.BaselineDay, r.Baseline))
}

func (r Reading) dayIn(c model.Calendar) float64 { return cmp.Or(r.Day, c.Days[r.Stage-1]) }

// logbook holds the time steps of a coupled run, whose result has only their peaks.
type logbook struct {
	steps [][]staging.Stage // of each stage
	// deep has, in order, the days of the readings that need fields. Only the steps either side of one keep theirs.
	deep []float64
}

// watch has a run keep what some sound readings need. It returns the model to run, which has their piezometers.
func watch(m *model.Model, readings []Reading, options *staging.Options) (*model.Model, *logbook) {
	if !coupled(m) {
		return m, nil
	}
	m = m.Clone()
	log := &logbook{steps: make([][]staging.Stage, len(m.Stages))}
	for _, r := range readings {
		if r.needsFields(m) {
			log.deep = append(log.deep, r.Day, r.BaselineDay)
		}
		if r.Kind != KindWaterLevel || r.piezometerIn(m) != "" {
			continue
		}
		p := r.piezometer(m)
		stem := cmp.Or(r.Instrument, fmt.Sprintf("at %g, %g", p.Distance, p.Depth))
		p.Name = stem
		for n := 2; slices.ContainsFunc(m.Piezometers, func(o model.Piezometer) bool { return strings.EqualFold(o.Name, p.Name) }); n++ {
			p.Name = fmt.Sprintf("%s (%d)", stem, n)
		}
		m.Piezometers = append(m.Piezometers, p)
	}
	slices.Sort(log.deep)
	theirs := options.TimeStep
	options.TimeStep = func(stage int, now *staging.Stage) {
		if log.add(stage, *now); theirs != nil {
			theirs(stage, now)
		}
	}
	return m, log
}

func (l *logbook) add(stage int, now staging.Stage) {
	steps := l.steps[stage]
	if n := len(steps); n > 0 && *now.Day <= *steps[n-1].Day { // the stages are being played again, on a finer mesh
		steps = nil
	}
	if n := len(steps); n > 1 {
		if i := sort.SearchFloat64s(l.deep, *steps[n-2].Day); i == len(l.deep) || l.deep[i] > *now.Day {
			steps[n-1].Fields = nil
		}
	}
	if now.Fields != nil {
		now.Fields = new(*now.Fields)
		now.Fields.Soil, now.Fields.WaterLevel = nil, nil
	}
	l.steps[stage] = append(steps, now)
}

func (r Reading) piezometer(m *model.Model) model.Piezometer {
	return model.Piezometer{Distance: r.Distance, Depth: r.groundIn(m) + r.Depth, Side: r.Side}
}

// piezometerIn names the model's piezometer at a water level's place, if it has one.
func (r Reading) piezometerIn(m *model.Model) string {
	own := r.piezometer(m)
	for _, p := range m.Piezometers {
		if p.Distance == own.Distance && math.Abs(p.Depth-own.Depth) < 1e-9 && sideIndex(p.Side) == sideIndex(own.Side) {
			return p.Name
		}
	}
	return ""
}

// piezometerLevel is a water level with its excess pressure.
func (r Reading) piezometerLevel(m *model.Model, s *staging.Stage) (float64, error) {
	name := r.piezometerIn(m)
	if i := slices.IndexFunc(s.Piezometers, func(p staging.Piezometer) bool { return p.Name == name }); i >= 0 {
		return s.Piezometers[i].Level, nil
	}
	return 0, errors.New("the run has no piezometer there; add one to the scenario, or use RunWithReadings")
}

// onDay is [Reading.on] for a day of the stage, between the time steps either side. Day 0 stands for the stage's end.
func (r Reading) onDay(m *model.Model, g *gauged, day float64) (whole, relative float64, err error) {
	if day == 0 {
		return r.on(m, g)
	}
	from, to := m.Calendar().Span(g.number - 1)
	if day > to-instant && g.stage().Converged {
		return r.on(m, g)
	}
	if g.log == nil {
		return 0, 0, errors.New("it was taken during a stage, and the run did not keep its time steps; use RunWithReadings")
	}
	steps := g.log.steps[g.number-1]
	if course := g.stage().Course; !sameSteps(course, steps) {
		return 0, 0, errors.New("the time steps that were kept are those of a mesh that was given up; run with that mesh.size and no mesh.accuracy")
	}
	i := sort.Search(len(steps), func(i int) bool { return *steps[i].Day > day-instant })
	if i == len(steps) {
		return 0, 0, fmt.Errorf("the run did not reach %s", dayName(m, day))
	}
	at := func(i int) *gauged { return &gauged{run: g.run, number: g.number, step: &steps[i]} }
	if whole, relative, err = r.on(m, at(i)); err != nil || *steps[i].Day < day+instant {
		return whole, relative, err
	}
	var wasWhole, was float64
	if i > 0 {
		from = *steps[i-1].Day
		wasWhole, was, err = r.on(m, at(i-1))
	} else {
		wasWhole, was, err = r.atStart(m, g)
	}
	share := (day - from) / (*steps[i].Day - from)
	return wasWhole + share*(whole-wasWhole), was + share*(relative-was), err
}

// near returns the first time step to reach a day, or else the stage's end.
func (g *gauged) near(day float64) *staging.Stage {
	if day != 0 && g.log != nil {
		steps := g.log.steps[g.number-1]
		if i := slices.IndexFunc(steps, func(s staging.Stage) bool { return *s.Day > day-instant }); i >= 0 {
			return &steps[i]
		}
	}
	return g.stage()
}

func sameSteps(c *staging.Course, steps []staging.Stage) bool {
	return c != nil && slices.EqualFunc(c.Steps, steps, func(a staging.Instant, b staging.Stage) bool {
		return a.Day == *b.Day && a.MaxWallDeflection == b.MaxWallDeflection
	})
}

// atStart is [Reading.on] as a stage begins.
func (r Reading) atStart(m *model.Model, g *gauged) (whole, relative float64, err error) {
	isNew := (r.Kind == KindStrutLoad || r.Kind == KindStrutForce) && m.Stages[g.number-1].Install == r.Strut
	switch {
	case r.onProfile() && (g.number == 1 || m.Stages[g.number-1].Reset), isNew:
		return 0, 0, nil
	case g.number == 1: // only a water level is left, as no support is in place before the works
		level := m.TableAt(r.distanceIn(m)) - r.groundIn(m)
		return level, level, nil
	}
	return r.on(m, &gauged{run: g.run, store: g.store, number: g.number - 1})
}
