package fem

import "math"

// These choose the time steps, at the default of four load steps.
const (
	// stepError is that allowed in one step, in the norm of timeError.
	stepError = 0.03
	// A step with more than this many times that error is taken again, unless it is
	// already less than leastStep of the time so far: yielding makes the estimate noisy.
	rejectedError, leastStep = 3, 0.2
	// A step may be this many times the last. Much beyond it, the formula would magnify the last step's error.
	greatestGrowth = 3
	// A first step gets wrong about this share of what drains in it: 11% where
	// that goes as √t, and a quarter under a rising load.
	firstStepError = 0.25
)

// clock takes a change through time, by the backward formula of second order on
// uneven steps (BDF2), which damps the fast modes that a sudden load leaves.
// Its lengths are shares of the change.
type clock struct {
	*Pores
	duration float64
	// tolerance is the error allowed in a step.
	tolerance float64
	// first is the length tried first, last that of the step before, and length that of this one.
	first, last, length float64
}

// startClock returns nil if no time passes. It leaves the water set for the whole change in one step.
func (w *Pores) startClock(duration float64) *clock {
	if w == nil {
		return nil
	}
	w.span, w.carry, w.factored, w.left, w.missing, w.moved = duration, 0, 0, 0, 0, 0
	if !w.flowing() {
		w.span = 0
		return nil
	}
	w.openDrains()
	return &clock{Pores: w, duration: duration}
}

// calibrate sets the tolerance and the first step. The water must be balanced for the
// whole change in one step, which shows how much there is to drain.
func (c *clock) calibrate(steps int) {
	moving, all, start := 0.0, 0.0, make([]float64, len(c.cells))
	for k := range c.cells {
		if cell := &c.cells[k]; c.traps(cell) {
			volume, _ := c.drained(cell)
			after := c.after(cell)
			excess := c.meanExcess(cell, &after)
			moving, all = moving+volume*volume/cell.storage, all+cell.storage*excess*excess
			start[k] = c.initialExcess(cell)
		}
	}
	// What little is left at the end of a long wait is not chased.
	c.largest = max(c.largest, math.Sqrt(moving+all))
	c.tolerance = stepError * math.Pow(4/float64(steps), 3) * max(math.Sqrt(moving), c.largest/10)
	// A mode that decays at the rate μ loses μΔt/(1 + μΔt) of itself, whose square is at most μΔt/4.
	allowed := c.tolerance / firstStepError
	c.first = 1 / float64(3*steps) // it is only of first order
	if power := c.dissipation(start); power > 0 && allowed > 0 {
		c.first = min(c.first, 4*allowed*allowed/power/c.duration)
	}
}

// initialExcess is a cell's mean, before the change.
func (w *Pores) initialExcess(c *poreCell) float64 {
	before := *c
	before.steady = w.system.cells[c.index].poreFrom
	return w.meanExcess(&before, &c.trapped)
}

// dissipation is the rate at which some excesses would lose their energy.
func (w *Pores) dissipation(excess []float64) (power float64) {
	for _, l := range w.links {
		if w.cells[l.from].rate > 0 && w.cells[l.to].rate > 0 {
			power += l.conductance * (excess[l.from] - excess[l.to]) * (excess[l.from] - excess[l.to])
		}
	}
	for _, d := range w.drains {
		power += d.Conductance * (excess[d.place] - d.start) * (excess[d.place] - d.start)
	}
	return power
}

// set prepares a step. With ω its ratio to the last, and V the volume that a step drains,
// V = ω²/(1 + 2ω) V_last + (1 + ω)/(1 + 2ω) Δt q.
func (c *clock) set(length float64) {
	c.length, c.span, c.carry = length, length*c.duration, 0
	if ratio := length / c.last; ratio <= 2*greatestGrowth { // which a first step never is
		c.span, c.carry = c.span*(1+ratio)/(1+2*ratio), ratio*ratio/(1+2*ratio)
	}
}

// timeError estimates that of the present step, as a share of the tolerance. It is the gap
// from the trapezoidal rule in the volumes drained, measured by the energy that the skeleton would store.
func (c *clock) timeError() float64 {
	sum := 0.0
	for k := range c.cells {
		cell := &c.cells[k]
		if !c.traps(cell) {
			continue
		}
		volume, carried := c.drained(cell)
		gap := firstStepError * volume
		if c.last > 0 {
			gap = volume - c.length*c.duration*((volume-carried)/c.span+cell.outflow)/2
		}
		sum += gap * gap / cell.storage
	}
	if sum == 0 {
		return 0
	}
	return math.Sqrt(sum) / c.tolerance
}

// rejects reports whether the present step is too coarse to keep, after a share of the change.
func (c *clock) rejects(reached float64) bool {
	return c != nil && c.length > 1.5*leastStep*max(reached, c.first/1000) && c.timeError() > rejectedError
}

// next returns the length that should follow the present step, or replace it.
func (c *clock) next(reached float64) float64 {
	const margin, leastGrowth = 0.9, 0.2
	growth := max(leastGrowth, min(greatestGrowth, margin/math.Cbrt(c.timeError())))
	return max(growth*c.length, min(c.length, leastStep*reached))
}

// tick ends a step whose movement has been committed.
func (c *clock) tick() {
	c.advance()
	c.last = c.length
}

// scale is the share of the change against which a step counts as short: in a
// wait, a failure on its first day must be told from one on its second.
func (c *clock) scale(reached float64) float64 {
	if c == nil {
		return 1
	}
	return max(reached, c.first)
}
