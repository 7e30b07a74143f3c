package staging

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/model"
)

const secondsPerDay = 86400

// loadStep is one stage's change in a layer's final compression. It is brought on
// evenly between two days. A run keeps every step, so each holds little.
type loadStep struct {
	from, to float64
	byStack  []float64
	centre   []float64 // of each cell on the centre line, some of which may yet be dug
	virgin   []float32 // of each cell; nil if there is none
}

// newStep keeps what is needed of each cell's change.
func (c *consolidator) newStep(l *slowLayer, from, to float64, change []compression) loadStep {
	step := loadStep{from: from, to: to}
	for stack := range c.stacks {
		step.byStack = append(step.byStack, c.sum(l, change, stack))
	}
	for _, cell := range change[:l.beds[centre].end] {
		step.centre = append(step.centre, cell.total)
	}
	if slices.ContainsFunc(change, func(c compression) bool { return c.virgin != 0 }) {
		step.virgin = make([]float32, len(change))
		for i := range change {
			step.virgin[i] = float32(change[i].virgin)
		}
	}
	return step
}

// remaining returns what is left of a layer in a stack, and whether its top was laid bare by a dig.
func (c *consolidator) remaining(l *slowLayer, stack int) (b bed, bare bool) {
	b, cells := l.beds[stack], c.stacks[stack].Cells
	for b.first < b.end && !c.holds(l.cells[b.first]) {
		b.first++
	}
	if b.first == b.end {
		return b, false
	}
	b.top = c.mesh.At(l.cells[b.first], 0.5, 0).Depth
	above := slices.Index(cells, l.cells[b.first]) - 1
	return b, above >= 0 && !c.holds(cells[above])
}

// columnOf returns the clays that drain together with a layer that is left in a
// stack, and its own stratum among them. Layers that differ in nothing that sets
// their pace make one stratum.
func (c *consolidator) columnOf(l *slowLayer, stack int) (column clayColumn, own int) {
	type clay struct {
		*slowLayer
		bed
		bare bool
	}
	var clays []clay
	for _, other := range c.layers {
		b, bare := c.remaining(other, stack)
		if b.first == b.end {
			continue
		}
		if n := len(clays); n > 0 {
			above := clays[n-1]
			touches := math.Abs(above.bottom-b.top) <= 1e-9*c.section.Thickness && above.Consolidation.Cv > 0 && other.Consolidation.Cv > 0
			if !touches && slices.ContainsFunc(clays, func(k clay) bool { return k.slowLayer == l }) {
				break
			}
			if !touches {
				clays = clays[:0]
			}
		}
		clays = append(clays, clay{other, b, bare})
	}
	for _, k := range clays {
		o := k.Consolidation
		s := stratum{cv: o.Cv * secondsPerDay, conductivity: o.Cv * o.Cc / (1 + o.E0)}
		if n := len(column.strata); n == 0 || column.strata[n-1].cv != s.cv || column.strata[n-1].conductivity != s.conductivity {
			column.strata = append(column.strata, s)
		}
		column.strata[len(column.strata)-1].thickness += k.bottom - k.top
		if k.slowLayer == l {
			own = len(column.strata) - 1
		}
	}
	top, bottom := clays[0], clays[len(clays)-1]
	column.drainsBottom = bottom.Consolidation.Drains != model.DrainsTop
	// A bare floor drains, and so does the top of a column that is sealed at both ends.
	column.drainsTop = top.Consolidation.Drains != model.DrainsBottom || top.bare || !column.drainsBottom
	return column, own
}

// degreesOf is an answer of degrees. In level ground the next stack has the same.
type degreesOf struct {
	column  clayColumn
	own     int
	day     float64
	degrees []float64
}

// degrees returns the share of each of a layer's steps that has happened in a
// stack by a day. A layer with no cv is taken to keep up with the works.
func (c *consolidator) degrees(l *slowLayer, stack int, day float64) []float64 {
	if b, _ := c.remaining(l, stack); l.Consolidation.Cv == 0 || b.first == b.end {
		return slices.Repeat([]float64{1}, len(l.steps))
	}
	column, own := c.columnOf(l, stack)
	if last := &l.last; last.day == day && last.own == own && len(last.degrees) == len(l.steps) && last.column.equal(&column) {
		return last.degrees
	}
	l.last = degreesOf{column, own, day, make([]float64, len(l.steps))}
	for i, step := range l.steps {
		l.last.degrees[i] = column.degrees(day-step.to, day-step.from)[own]
	}
	return l.last.degrees
}

// lock keeps the virgin compression that has happened by now, so that ground
// which is unloaded later swells back only by its swelling index.
func (c *consolidator) lock(l *slowLayer) {
	for stack, b := range l.beds {
		degrees := c.degrees(l, stack, c.day)
		for i := b.first; i < b.end; i++ {
			virgin := 0.0
			for k, degree := range degrees {
				if change := l.steps[k].virgin; change != nil {
					virgin += degree * float64(change[i])
				}
			}
			l.locked[i] = max(l.locked[i], virgin)
		}
	}
}

// settlementBy returns the compression by a day of a stack outside the pit.
func (c *consolidator) settlementBy(day float64, stack int) (sum float64) {
	for _, l := range c.layers {
		for k, degree := range c.degrees(l, stack, day) {
			sum += degree * l.steps[k].byStack[stack]
		}
	}
	return sum
}

// heaveBy returns the swelling by a day of the soil under the floor's centre.
func (c *consolidator) heaveBy(day float64) float64 {
	sum := 0.0
	for _, l := range c.layers {
		left, _ := c.remaining(l, centre)
		for k, degree := range c.degrees(l, centre, day) {
			sum += degree * floats.Sum(l.steps[k].centre[left.first:])
		}
	}
	return 0 - sum // never minus zero
}

func (c *consolidator) soFar(surface *Surface) *ConsolidationSoFar {
	day := c.day
	s := &ConsolidationSoFar{Day: day, CentreHeave: c.heaveBy(day)}
	byStack := make([]float64, len(c.stacks))
	for stack := centre + 1; stack < len(byStack); stack++ {
		byStack[stack] = c.settlementBy(day, stack)
	}
	s.Settlement, s.Total = c.alongSurface(byStack, surface)
	s.MaxSettlement = largestPositive(s.Settlement)
	return s
}

// curve runs to a time factor of 2.5 in the slowest clay of the stack that settles
// most, when 99.8% is over, in steps that are even in the square root of time.
func (c *consolidator) curve(final []float64) *ConsolidationCurve {
	const points, lastFactor = 41, 2.5
	most := centre + 1 + floats.MaxIdx(final[centre+1:])
	span := 0.0
	for _, l := range c.layers {
		if b := l.beds[most]; b.first < b.end {
			clays, _ := c.columnOf(l, most)
			span = max(span, lastFactor*clays.slowness())
		}
	}
	curve := &ConsolidationCurve{
		Distance: c.model.Place(c.Side, (c.stacks[most].Left.Distance+c.stacks[most].Right.Distance)/2),
		Days:     make([]float64, points), Settlement: make([]float64, points), CentreHeave: make([]float64, points),
	}
	for i := range points {
		share := float64(i) / (points - 1)
		curve.Days[i] = span * share * share
		day := c.day + curve.Days[i]
		curve.Settlement[i], curve.CentreHeave[i] = c.settlementBy(day, most), c.heaveBy(day)
	}
	return curve
}
