package staging

import (
	"slices"
	"time"

	"github.com/brace-fem/brace/model"
	"gonum.org/v1/gonum/floats"
)

const secondsPerDay = 86400

// stageClock counts the days of the works.
type stageClock struct {
	day float64
	// origin is the date of day 0, in days since 1970, once a stage has had a date.
	origin float64
	dated  bool
}

// advance returns the days between which a stage is carried out. A stage takes
// no time unless it waits, or its date is later than the stages before it reach.
func (c *stageClock) advance(s model.Stage) (from, to float64) {
	from = c.day
	c.day += s.Wait
	if date, err := time.Parse(time.DateOnly, s.Date); err == nil {
		day := float64(date.Unix()) / secondsPerDay
		if !c.dated {
			c.origin, c.dated = day-c.day, true
		}
		c.day = max(c.day, day-c.origin)
	}
	return from, c.day
}

// loadStep is one stage's change in a layer's final compression. It is brought on
// evenly between two days. A run keeps every step, so each holds little.
type loadStep struct {
	from, to float64
	outside  []float64 // of each column of cells behind the wall
	centre   []float64 // of each row, on the centre line
	virgin   []float32 // of each cell; nil if there is none
}

// newStep keeps what is needed of each cell's change.
func (c *consolidator) newStep(l *slowLayer, from, to float64, change []compression) loadStep {
	g := c.grid
	step := loadStep{from: from, to: to}
	for column := g.Wall; column < g.Columns(); column++ {
		step.outside = append(step.outside, c.column(l, change, column, 0))
	}
	for row := range l.bottom - l.top {
		step.centre = append(step.centre, change[g.Cell(0, row)].total)
	}
	if slices.ContainsFunc(change, func(c compression) bool { return c.virgin != 0 }) {
		step.virgin = make([]float32, len(change))
		for i := range change {
			step.virgin[i] = float32(change[i].virgin)
		}
	}
	return step
}

// columnOf returns the clays that drain together with a layer, below a grid line
// that is above its bottom, and its own stratum among them. Layers that differ
// in nothing that sets their pace make one stratum.
func (c *consolidator) columnOf(l *slowLayer, floor int) (column clayColumn, own int) {
	touches := func(upper int) bool {
		a, b := c.layers[upper], c.layers[upper+1]
		return a.bottom == b.top && a.bottom > floor && a.Consolidation.Cv > 0 && b.Consolidation.Cv > 0
	}
	first := slices.Index(c.layers, l)
	last := first
	for first > 0 && touches(first-1) {
		first--
	}
	for last+1 < len(c.layers) && touches(last) {
		last++
	}
	for _, clay := range c.layers[first : last+1] {
		o := clay.Consolidation
		s := stratum{cv: o.Cv * secondsPerDay, conductivity: o.Cv * o.Cc / (1 + o.E0)}
		if n := len(column.strata); n == 0 || column.strata[n-1].cv != s.cv || column.strata[n-1].conductivity != s.conductivity {
			column.strata = append(column.strata, s)
		}
		column.strata[len(column.strata)-1].thickness += c.grid.Depths[clay.bottom] - c.grid.Depths[max(clay.top, floor)]
		if clay == l {
			own = len(column.strata) - 1
		}
	}
	top, bottom := c.layers[first], c.layers[last]
	column.drainsBottom = bottom.Consolidation.Drains != model.DrainsTop
	// A bare floor drains, and so does the top of a column that is sealed at both ends.
	column.drainsTop = top.Consolidation.Drains != model.DrainsBottom || floor > 0 && floor >= top.top || !column.drainsBottom
	return column, own
}

// degrees returns the share of each of a layer's steps that has happened by a
// day, below a grid line. A layer with no cv is taken to keep up with the works.
func (c *consolidator) degrees(l *slowLayer, floor int, day float64) []float64 {
	degrees := slices.Repeat([]float64{1}, len(l.steps))
	if l.Consolidation.Cv == 0 || floor >= l.bottom {
		return degrees
	}
	column, own := c.columnOf(l, floor)
	for i, step := range l.steps {
		degrees[i] = column.degrees(day-step.to, day-step.from)[own]
	}
	return degrees
}

// lock keeps the virgin compression that has happened by now, so that ground
// which is unloaded later swells back only by its swelling index.
func (c *consolidator) lock(l *slowLayer, floor int) {
	centre, outside := c.degrees(l, floor, c.clock.day), c.degrees(l, 0, c.clock.day)
	for i := range l.locked {
		degrees, virgin := outside, 0.0
		if i%c.grid.Columns() == 0 {
			degrees = centre
		}
		for k, degree := range degrees {
			if change := l.steps[k].virgin; change != nil {
				virgin += degree * float64(change[i])
			}
		}
		l.locked[i] = max(l.locked[i], virgin)
	}
}

// outsideBy returns the compression by a day of the columns from first up to end,
// which are behind the wall.
func (c *consolidator) outsideBy(day float64, first, end int) []float64 {
	sums := make([]float64, end-first)
	for _, l := range c.layers {
		for k, degree := range c.degrees(l, 0, day) {
			floats.AddScaled(sums, degree, l.steps[k].outside[first-c.grid.Wall:end-c.grid.Wall])
		}
	}
	return sums
}

// heaveBy returns the swelling by a day of the soil under the floor's centre.
func (c *consolidator) heaveBy(day float64, floor int) float64 {
	sum := 0.0
	for _, l := range c.layers {
		for k, degree := range c.degrees(l, floor, day) {
			sum += degree * floats.Sum(l.steps[k].centre[max(0, min(floor, l.bottom)-l.top):])
		}
	}
	return 0 - sum // never minus zero
}

func (c *consolidator) soFar(floor int, surface *Surface) *ConsolidationSoFar {
	g, day := c.grid, c.clock.day
	s := &ConsolidationSoFar{Day: day, CentreHeave: c.heaveBy(day, floor)}
	s.Settlement, s.Total = c.alongSurface(append(make([]float64, g.Wall), c.outsideBy(day, g.Wall, g.Columns())...), surface)
	s.MaxSettlement = largestPositive(s.Settlement)
	return s
}

// curve runs to a time factor of 2.5 in the slowest column, when 99.8% is over,
// in steps that are even in the square root of time.
func (c *consolidator) curve(floor int, final []float64) *ConsolidationCurve {
	const points, lastFactor = 41, 2.5
	g := c.grid
	column := g.Wall
	for i := g.Wall; i < len(final); i++ {
		if final[i] > final[column] {
			column = i
		}
	}
	span := 0.0
	for _, l := range c.layers {
		clays, _ := c.columnOf(l, 0)
		span = max(span, lastFactor*clays.slowness())
	}
	curve := &ConsolidationCurve{
		Distance: (g.Distances[column] + g.Distances[column+1]) / 2,
		Days:     make([]float64, points), Settlement: make([]float64, points), CentreHeave: make([]float64, points),
	}
	for i := range points {
		share := float64(i) / (points - 1)
		curve.Days[i] = span * share * share
		day := c.clock.day + curve.Days[i]
		curve.Settlement[i], curve.CentreHeave[i] = c.outsideBy(day, column, column+1)[0], c.heaveBy(day, floor)
	}
	return curve
}
