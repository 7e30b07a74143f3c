package staging

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// consolidator follows the slow compression of the ground, one stack of cells
// at a time. It feeds nothing back into the finite elements.
type consolidator struct {
	*face
	initial []cellState
	// stacks are those that it follows: the one on the pit's centre line, and then those behind its face, going back.
	stacks []*mesh.Stack
	// layers are those that consolidate.
	layers []*slowLayer
	// timed is whether each of them has a cv.
	timed bool
	day   float64 // at the end of the last stage
	// floated is the first layer under the floor to be left with no effective stress.
	floated string
}

// centre is the place of the centre line's stack among those that are followed.
const centre = 0

// slowLayer is a layer whose compression waits on its water.
type slowLayer struct {
	*model.Layer
	// cells are its own in each stack in turn, from the top down, and beds says where they are.
	cells []int
	beds  []bed
	// final is each cell's compression in the end, as of the last stage.
	final []compression
	// locked is the virgin compression that each cell has already undergone.
	locked []float64
	// steps are the changes in final, each of which runs its own course.
	steps []loadStep
	last  degreesOf
}

// bed is a layer in one stack.
type bed struct {
	first, end  int     // places among the layer's cells
	top, bottom float64 // depths
}

// compression is a loss of height, of which the virgin part is never regained.
type compression struct{ total, virgin float64 }

// newConsolidators returns one for each face, or nil if no layer has consolidation or henkel.
func newConsolidators(s *site) (all []*consolidator) {
	if !slices.ContainsFunc(s.model.Layers, func(l model.Layer) bool {
		return !s.model.Consolidates(&l) && (l.Consolidation != nil || l.Henkel != nil)
	}) {
		return nil
	}
	initial := make([]cellState, len(s.mesh.Cells))
	for cell := range initial {
		initial[cell] = s.meanState(cell)
	}
	for _, f := range s.faces {
		all = append(all, newConsolidator(f, initial))
	}
	return all
}

func newConsolidator(f *face, initial []cellState) *consolidator {
	m := f.model
	c := &consolidator{face: f, initial: initial, timed: true, stacks: make([]*mesh.Stack, 1)}
	for i := range f.mesh.Stacks {
		stack := &f.mesh.Stacks[i]
		near := stack.Left
		if f.Back < 0 {
			near = stack.Right
		}
		if near == f.mesh.VerticalAt(f.section.Centre()) {
			c.stacks[centre] = stack
		}
		if !near.InPit && f.Back*(near.Distance-f.Distance) >= 0 {
			c.stacks = append(c.stacks, stack)
		}
	}
	if f.Back < 0 {
		slices.Reverse(c.stacks[centre+1:])
	}
	for i := range m.Layers {
		// A drained or a coupled layer compresses by its own law.
		if l := &m.Layers[i]; l.Consolidation != nil && l.Drainage != model.Drained && !m.Consolidates(l) {
			c.addLayer(i)
		}
	}
	return c
}

func (c *consolidator) addLayer(index int) {
	l := &slowLayer{Layer: &c.model.Layers[index]}
	for _, stack := range c.stacks {
		b := bed{first: len(l.cells)}
		for _, cell := range stack.Cells {
			if c.mesh.Cells[cell].Layer == index {
				l.cells = append(l.cells, cell)
			}
		}
		b.end = len(l.cells)
		if b.end > b.first {
			b.top, b.bottom = c.mesh.At(l.cells[b.first], 0.5, 0).Depth, c.mesh.At(l.cells[b.end-1], 0.5, 1).Depth
		}
		l.beds = append(l.beds, b)
	}
	if len(l.cells) == 0 {
		return
	}
	l.final, l.locked = make([]compression, len(l.cells)), make([]float64, len(l.cells))
	c.layers = append(c.layers, l)
	c.timed = c.timed && l.Consolidation.Cv > 0
}

// excess returns the pore pressure above the steady one, before any of it drains.
//
// Water in a total-stress layer has had no time to move, so its pressure is the
// initial one plus Henkel's du = d(mean stress) + a d(octahedral shear), or, if
// the layer gives no a, plus the oedometer's du = d(vertical stress). What drains
// is the gap from there to the new steady pressure.
func (c *consolidator) excess(cell int, now cellState) float64 {
	l := c.layerOf(cell)
	was := &c.initial[cell]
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

// compress returns the compression of one of a layer's cells, by its place, as its
// excess pressure drains under a constant vertical total stress.
func (c *consolidator) compress(l *slowLayer, i int) compression {
	cell := l.cells[i]
	was, now := &c.initial[cell], c.meanState(cell)
	initial := -was.stress[1] - was.steady
	if initial <= 0 {
		return compression{}
	}
	to := -now.stress[1] - now.steady
	if to <= 0 && i < l.beds[centre].end && c.floated == "" {
		c.floated = l.Name
	}
	// The logarithm has no limit at zero, where the soil floats.
	least := initial / 100
	from, to := max(to-c.excess(cell, now), least), max(to, least)
	past := max(l.OCR*initial, initial+l.POP, from)
	o := l.Consolidation
	_, height := c.mesh.Size(cell)
	solids := height / (1 + o.E0)
	virgin := max(solids*(o.Cc-o.Cs)*math.Log10(max(to, past)/past), l.locked[i])
	return compression{total: solids*o.Cs*math.Log10(to/from) + virgin, virgin: virgin}
}

// holds reports whether a cell is still the soil that it was.
func (c *consolidator) holds(cell int) bool { return c.body.Has(cell) && c.placed[cell] == nil }

// load finds a layer's final compression under a stage, and returns its change in each cell.
func (c *consolidator) load(l *slowLayer) []compression {
	change := make([]compression, len(l.final))
	for i, cell := range l.cells {
		if c.holds(cell) {
			next := c.compress(l, i)
			change[i] = compression{next.total - l.final[i].total, next.virgin - l.final[i].virgin}
			l.final[i] = next
		}
	}
	return change
}

// sum adds up a layer's cells in a stack, without those that are dug.
func (c *consolidator) sum(l *slowLayer, cells []compression, stack int) (sum float64) {
	for i := l.beds[stack].first; i < l.beds[stack].end; i++ {
		if c.holds(l.cells[i]) {
			sum += cells[i].total
		}
	}
	return sum
}

// record returns the consolidation that follows a converged stage, or nil if no
// layer consolidates. Call it for each stage in order.
func (c *consolidator) record(index int, surface *Surface) *Consolidation {
	if len(c.layers) == 0 {
		return nil
	}
	from, to := c.calendar.Span(index)
	c.day = to
	final := make([]float64, len(c.stacks))
	for _, l := range c.layers {
		change := c.load(l)
		if slices.ContainsFunc(change, func(c compression) bool { return c != compression{} }) {
			l.steps = append(l.steps, c.newStep(l, from, to, change))
		}
		if to > from {
			c.lock(l)
		}
		for stack := range final {
			final[stack] += c.sum(l, l.final, stack)
		}
	}
	r := &Consolidation{CentreHeave: 0 - final[centre]} // never minus zero
	if !c.section.HasPit() {
		r.CentreHeave = 0
	}
	r.Settlement, r.Total = c.alongSurface(final, surface)
	r.MaxSettlement, r.MaxTotal = largestPositive(r.Settlement), largestPositive(r.Total)
	if c.timed {
		r.SoFar, r.Curve = c.soFar(surface), c.curve(final)
	}
	return r
}

func largestPositive(values []float64) (largest float64) {
	for _, v := range values {
		largest = max(largest, v)
	}
	return largest
}

// alongSurface interpolates the stacks' settlements between their middles, and
// adds the immediate settlement.
func (c *consolidator) alongSurface(byStack []float64, surface *Surface) (settlement, total []float64) {
	stacks, values := c.stacks[centre+1:], byStack[centre+1:]
	settlement, total = make([]float64, len(surface.Distance)), make([]float64, len(surface.Distance))
	for i := range settlement {
		near, far := max(i-1, 0), min(i, len(stacks)-1)
		settlement[i] = values[near]
		if near != far {
			share := stacks[near].Width() / (stacks[near].Width() + stacks[far].Width())
			settlement[i] += share * (values[far] - values[near])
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
