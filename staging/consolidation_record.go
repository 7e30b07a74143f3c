package staging

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// cellState is what consolidation needs to know of a cell.
type cellState struct {
	stress material.Vector // mean total stress, tension positive
	pore   float64         // the law's, with the excess trapped in an undrained layer
	steady float64         // from the seepage
}

// consolidator follows the slow compression of the ground, one column of cells
// at a time. It feeds nothing back into the finite elements.
type consolidator struct {
	model   *model.Model
	grid    *mesh.Grid
	initial []cellState
	// layers are those that consolidate.
	layers []*slowLayer
	// timed is whether each of them has a cv.
	timed bool
	clock stageClock
	// floated is the first layer under the floor to be left with no effective stress.
	floated string
}

// slowLayer is a layer whose compression waits on its water.
type slowLayer struct {
	*model.Layer
	top, bottom int // its rows are from top up to, but not including, bottom
	// final is each cell's compression in the end, as of the last stage.
	final []compression
	// steps are the changes in final, each of which runs its own course.
	steps []loadStep
	// locked is the virgin compression that each cell has already undergone.
	locked []float64
}

// compression is a loss of height, of which the virgin part is never regained.
type compression struct{ total, virgin float64 }

// newConsolidator returns nil if no layer has consolidation or henkel.
func newConsolidator(m *model.Model, g *mesh.Grid, initial func(column, row int) cellState) *consolidator {
	if !slices.ContainsFunc(m.Layers, func(l model.Layer) bool { return l.Consolidation != nil || l.Henkel != nil }) {
		return nil
	}
	c := &consolidator{model: m, grid: g, initial: make([]cellState, g.Cells()), timed: true}
	for row := range g.Rows() {
		for column := range g.Columns() {
			c.initial[g.Cell(column, row)] = initial(column, row)
		}
	}
	for i := range m.Layers {
		l, top := &m.Layers[i], slices.Index(g.Layers, i)
		// A drained layer has already compressed, by its own law.
		if l.Consolidation == nil || l.Drainage == model.Drained || top < 0 {
			continue
		}
		bottom, _ := slices.BinarySearch(g.Layers, i+1)
		cells := g.Cell(0, bottom-top)
		c.layers = append(c.layers, &slowLayer{
			Layer: l, top: top, bottom: bottom, final: make([]compression, cells), locked: make([]float64, cells),
		})
		c.timed = c.timed && l.Consolidation.Cv > 0
	}
	return c
}

// excess returns the pore pressure above the steady one, before any of it drains.
//
// Water in a total-stress layer has had no time to move, so its pressure is the
// initial one plus Henkel's du = d(mean stress) + a d(octahedral shear), or, if
// the layer gives no a, plus the oedometer's du = d(vertical stress). What drains
// is the gap from there to the new steady pressure.
func (c *consolidator) excess(column, row int, now cellState) float64 {
	l := &c.model.Layers[c.grid.Layers[row]]
	was := &c.initial[c.grid.Cell(column, row)]
	switch {
	case l.Drainage == model.Undrained:
		return now.pore - now.steady
	case l.Drainage == model.Drained || l.Henkel == nil && l.Consolidation == nil:
		return 0
	case l.Henkel == nil:
		return was.steady + was.stress[1] - now.stress[1] - now.steady
	}
	var change material.Vector
	for i := range change {
		change[i] = was.stress[i] - now.stress[i] // compression positive
	}
	xx, yy, zz, xy := change[0], change[1], change[2], change[3]
	shear := math.Sqrt((xx-yy)*(xx-yy)+(yy-zz)*(yy-zz)+(zz-xx)*(zz-xx)+6*xy*xy) / 3
	return was.steady + (xx+yy+zz)/3 + *l.Henkel*shear - now.steady
}

// compress returns a cell's compression as its excess pressure drains under a
// constant vertical total stress.
func (c *consolidator) compress(l *slowLayer, column, row int, now cellState) compression {
	g := c.grid
	was := &c.initial[g.Cell(column, row)]
	initial := -was.stress[1] - was.steady
	if initial <= 0 {
		return compression{}
	}
	to := -now.stress[1] - now.steady
	if to <= 0 && column < g.Wall && c.floated == "" {
		c.floated = l.Name
	}
	// The logarithm has no limit at zero, where the soil floats.
	least := initial / 100
	from, to := max(to-c.excess(column, row, now), least), max(to, least)
	past := max(l.OCR*initial, initial+l.POP, from)
	o := l.Consolidation
	solids := (g.Depths[row+1] - g.Depths[row]) / (1 + o.E0)
	virgin := max(solids*(o.Cc-o.Cs)*math.Log10(max(to, past)/past), l.locked[g.Cell(column, row-l.top)])
	return compression{total: solids*o.Cs*math.Log10(to/from) + virgin, virgin: virgin}
}

// load finds a layer's final compression under a stage, and returns its change
// in each cell. Of the pit only the centre line is followed.
func (c *consolidator) load(l *slowLayer, floor int, now func(column, row int) cellState) []compression {
	g := c.grid
	change := make([]compression, len(l.final))
	for row := l.top; row < l.bottom; row++ {
		for column := range g.Columns() {
			if column < g.Wall && (column > 0 || row < floor) {
				continue
			}
			i, next := g.Cell(column, row-l.top), c.compress(l, column, row, now(column, row))
			change[i] = compression{next.total - l.final[i].total, next.virgin - l.final[i].virgin}
			l.final[i] = next
		}
	}
	return change
}

// column sums a layer's cells down a column, without those that are dug.
func (c *consolidator) column(l *slowLayer, cells []compression, column, floor int) (sum float64) {
	top := l.top
	if column < c.grid.Wall {
		top = max(top, floor)
	}
	for row := top; row < l.bottom; row++ {
		sum += cells[c.grid.Cell(column, row-l.top)].total
	}
	return sum
}

// record returns the consolidation that follows a converged stage, or nil if no
// layer consolidates. Call it for each stage in order.
func (c *consolidator) record(index int, site model.State, now func(column, row int) cellState, surface *Surface) *Consolidation {
	if len(c.layers) == 0 {
		return nil
	}
	g := c.grid
	floor := g.Row(site.Depth)
	from, to := c.clock.advance(c.model.Stages[index])
	final := make([]float64, g.Columns())
	for _, l := range c.layers {
		change := c.load(l, floor, now)
		if slices.ContainsFunc(change, func(c compression) bool { return c != compression{} }) {
			l.steps = append(l.steps, c.newStep(l, from, to, change))
		}
		if to > from {
			c.lock(l, floor)
		}
		for column := range final {
			final[column] += c.column(l, l.final, column, floor)
		}
	}
	r := &Consolidation{CentreHeave: 0 - final[0]} // never minus zero
	r.Settlement, r.Total = c.alongSurface(final, surface)
	r.MaxSettlement, r.MaxTotal = largestPositive(r.Settlement), largestPositive(r.Total)
	if c.timed {
		r.SoFar, r.Curve = c.soFar(floor, surface), c.curve(floor, final)
	}
	return r
}

func largestPositive(values []float64) (largest float64) {
	for _, v := range values {
		largest = max(largest, v)
	}
	return largest
}

// alongSurface interpolates the columns' settlements between their middles, and
// adds the immediate settlement.
func (c *consolidator) alongSurface(columns []float64, surface *Surface) (settlement, total []float64) {
	g := c.grid
	settlement, total = make([]float64, len(surface.Distance)), make([]float64, len(surface.Distance))
	for i, distance := range surface.Distance {
		line := max(g.Column(distance), g.Wall)
		near, far := max(line-1, g.Wall), min(line, g.Columns()-1)
		settlement[i] = columns[near]
		if near != far {
			share := (g.Distances[line] - g.Distances[near]) / (g.Distances[far+1] - g.Distances[near])
			settlement[i] += share * (columns[far] - columns[near])
		}
		total[i] = settlement[i] + surface.Settlement[i]
	}
	return settlement, total
}

// warnings returns what the user should know of the consolidation so far.
func (c *consolidator) warnings() (warnings []string) {
	var untimed []string
	for _, l := range c.layers {
		if l.Consolidation.Cv == 0 {
			untimed = append(untimed, l.Name)
		}
	}
	if len(untimed) > 0 && len(untimed) < len(c.layers) {
		warnings = append(warnings, fmt.Sprintf(
			"consolidation is given without its course in time, because %s has no cv; give one for every consolidating layer", untimed[0]))
	}
	for i := range c.model.Layers {
		switch l := &c.model.Layers[i]; {
		case l.Consolidation == nil:
		case l.Drainage == model.Drained:
			warnings = append(warnings, fmt.Sprintf("%s is drained, so its compression is already in the settlement and its "+
				"consolidation values are not used; make it undrained or total to have it consolidate", l.Name))
		case l.Drainage == model.Total && l.Poisson < 0.45:
			warnings = append(warnings, fmt.Sprintf("%s has a Poisson's ratio of %g, so it changes volume at once and again as it "+
				"consolidates; give it undrained values, with a ratio near 0.49", l.Name, l.Poisson))
		}
	}
	if c.floated != "" {
		warnings = append(warnings, fmt.Sprintf("the steady water pressure leaves part of %s with no effective stress, "+
			"so its swelling is only a lower bound; check the floor against uplift", c.floated))
	}
	return warnings
}
