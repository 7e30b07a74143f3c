package fem

import (
	"errors"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/numeric/linear"
)

// Passage is a side of a cell that water can cross.
type Passage struct {
	// From and To are cells. A drain, which has no excess, is a To of -1.
	From, To int
	// Conductance is flow per unit of pressure.
	Conductance float64
	// A OneWay drain can feed the cell no more than Feed, which is the steady flow that it takes.
	OneWay bool
	Feed   float64
	// A Fresh drain opens in the next Solve: its excess goes evenly from its cell's to none.
	Fresh bool
	// Metered drains count in [Pores.Metered].
	Metered bool
}

// flow finds the cells' excess pressures.
type flow struct {
	links  []link
	drains []drain

	matrix    *linear.Matrix
	solver    linear.Solver
	diagonals []int32
	idle      []bool
	excess    []float64
	// factored is the span for which the solver is ready; zero if anything else has changed.
	factored float64
	err      error // of the last factorisation

	// Of the present change: the water that has left in the last step, that which is
	// not accounted for, and all that has moved.
	left, missing, moved float64
}

type link struct {
	from, to    int32
	slot        int32
	conductance float64
}

type drain struct {
	Passage
	place int32
	shut  bool
	start float64 // its excess at the start of the present change
}

// own is a drain's excess in the present pass.
func (w *Pores) own(d *drain) float64 { return (1 - w.system.pass.share) * d.start }

// drawn is the flow that a drain would take if it were open.
func (w *Pores) drawn(d *drain) float64 { return d.Conductance * (w.excess[d.place] - w.own(d)) }

func (w *Pores) outflow(d *drain) float64 {
	if d.shut {
		return -d.Feed
	}
	return w.drawn(d)
}

// openDrains starts a change.
func (w *Pores) openDrains() {
	for i := range w.drains {
		d := &w.drains[i]
		d.start = 0
		if c := &w.cells[d.place]; d.Fresh && w.traps(c) {
			d.start = w.initialExcess(c)
		}
		d.Fresh = false
	}
}

func (w *Pores) prepareFlow() {
	n := len(w.cells)
	start, members := make([]int32, 1, len(w.pairs)+1), make([]int32, 0, 2*len(w.pairs))
	for _, pair := range w.pairs {
		members = append(members, pair[:]...)
		start = append(start, int32(len(members)))
	}
	w.matrix, w.idle, w.excess = linear.NewMatrix(n, start, members), make([]bool, n), make([]float64, n)
	for k := range int32(n) {
		w.diagonals = append(w.diagonals, w.matrix.Slot(k, k))
	}
}

// Connect replaces the passages. A cell that has some, and traps no water, only passes it on.
func (w *Pores) Connect(passages []Passage) error {
	s := w.system
	s.prepare()
	w.links, w.drains, w.pairSlots = w.links[:0], w.drains[:0], w.pairSlots[:0]
	for _, p := range passages {
		from := w.place[p.From]
		if p.To < 0 && from >= 0 {
			w.drains = append(w.drains, drain{Passage: p, place: from})
			continue
		}
		if p.To < 0 || w.matrix.Slot(from, w.place[p.To]) < 0 {
			return errors.New("a passage joins cells that AddPores was not given")
		}
		to, first := w.place[p.To], int32(len(s.sites))
		w.links = append(w.links, link{from, to, w.matrix.Slot(from, to), p.Conductance})
		w.pairSlots = append(w.pairSlots, s.matrix.Slot(first+from, first+to))
	}
	return nil
}

// Metered returns the rate at which the excess drives water out through the metered drains, at the end of a time step.
func (w *Pores) Metered() (rate float64) {
	for i := range w.drains {
		if d := &w.drains[i]; d.Metered && w.flowing() {
			rate += w.outflow(d)
		}
	}
	return rate
}

// BalanceError returns the gap, in the last Solve, between the water that the cells lost
// and that which the drains took, as a share of all that moved.
func (w *Pores) BalanceError() float64 {
	if w.moved == 0 {
		return 0
	}
	return math.Abs(w.missing) / w.moved
}

// account sets the drains' take in a step against what the cells have lost.
func (w *Pores) account(lost float64) {
	w.left *= w.carry
	for i := range w.drains {
		w.left += w.span * w.outflow(&w.drains[i])
	}
	w.missing += lost - w.left
}

// mostSwitches bounds the rounds of solveFlow. Both kinds of switch are convex, so the rounds never cycle.
const mostSwitches = 50

// solveFlow balances, in each cell, what its triangles give up and what its passages take.
// That is linear, but for the triangles that cavitate and the drains that shut.
func (w *Pores) solveFlow() {
	for range mostSwitches {
		if w.factored != w.span {
			w.factorFlow()
		}
		if w.err != nil {
			return
		}
		for k := range w.cells {
			c := &w.cells[k]
			w.excess[k] = 0
			for t := 0; t < 4 && w.traps(c); t++ {
				conductance, pressure := w.exchange(c, t)
				w.excess[k] += conductance * (pressure - c.steady[t])
			}
		}
		for i := range w.drains {
			if d := &w.drains[i]; d.shut {
				w.excess[d.place] += d.Feed
			} else {
				w.excess[d.place] += d.Conductance * w.own(d)
			}
		}
		w.solver.Solve(w.excess)
		if !w.switchOver() {
			return
		}
		w.factored = 0
	}
}

// exchange returns the conductance between a triangle and its cell, from a pressure that is known.
func (w *Pores) exchange(c *poreCell, t int) (conductance, pressure float64) {
	conductance = c.area[t] * c.rate / c.bulk[t]
	if c.cavitated>>t&1 == 1 {
		return conductance, c.least
	}
	return conductance * w.kept(c), c.unrelieved[t]
}

// switchOver brings the cavities and the drains into line with the pressures, and reports whether any changed.
func (w *Pores) switchOver() (switched bool) {
	for k := range w.cells {
		if c := &w.cells[k]; w.traps(c) && !math.IsInf(c.least, -1) {
			var cavitated uint8
			for t, pressure := range w.relieved(c) {
				if pressure < c.least {
					cavitated |= 1 << t
				}
			}
			switched, c.cavitated = switched || cavitated != c.cavitated, cavitated
		}
	}
	for i := range w.drains {
		d := &w.drains[i]
		shut := d.OneWay && w.drawn(d) < -d.Feed
		switched, d.shut = switched || shut != d.shut, shut
	}
	return switched
}

func (w *Pores) factorFlow() {
	// Ground that only passes water on, and is shut in, has no pressure of its own. This leak gives it one.
	const leak = 1e-11
	values := w.matrix.Values
	clear(values)
	for _, l := range w.links {
		values[l.slot] -= l.conductance
		values[w.diagonals[l.from]] += l.conductance
		values[w.diagonals[l.to]] += l.conductance
	}
	for i := range w.drains {
		if d := &w.drains[i]; !d.shut {
			values[w.diagonals[d.place]] += d.Conductance
		}
	}
	for k, slot := range w.diagonals {
		if c := &w.cells[k]; w.traps(c) {
			for t := range 4 {
				conductance, _ := w.exchange(c, t)
				values[slot] += conductance
			}
		} else {
			values[slot] *= 1 + leak
		}
		if w.idle[k] = values[slot] == 0; w.idle[k] {
			values[slot] = 1
		}
	}
	if w.solver == nil {
		w.solver = linear.NewSparse(w.matrix, slices.Clone(w.sites), w.system.options.Threads)
	}
	w.factored, w.err = w.span, w.solver.Factor()
}
