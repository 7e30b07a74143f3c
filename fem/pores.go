package fem

import (
	"math"
	"math/bits"
	"slices"

	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/numeric/parallel"
)

// Pores is the water in a System's cells, for Biot's coupled consolidation.
//
// Each triangle traps water as an undrained soil does, and trades it with its cell.
// The cells pass it on by finite volumes, driven by their excess over the steady
// pressures of [System.SetPore]. So with no time the body is exactly undrained, in
// the end it is exactly drained, and a short step leaves no ripple beside a drain.
//
// The excess is no unknown of the iteration. Each pass solves for it (flow.go), which
// leaves the positive definite operator that the iteration needs.
type Pores struct {
	system *System
	cells  []poreCell
	// place is each of the system's cells' index among those, or -1.
	place []int32
	sites []linear.Site
	pairs [][2]int32 // of places

	// A step is implicit over a span of time, and carries on a share of the last one's outflow.
	span, carry float64
	held        bool
	// largest is the most that any change has had to drain, in the norm of the time steps' error.
	largest float64

	flow
	// coupling has the slots of each cell's excess with its corners, and then with itself.
	coupling  [][9]int32
	pairSlots []int32 // of the links
	vector    []float64
	visit     func(worker, block int)
}

// Water is that which a cell traps. The zero value traps none.
type Water struct {
	// Bulk is its stiffness in each triangle, whose laws must be those of the drained skeleton.
	Bulk [4]float64
	// Least is the pressure at which it cavitates.
	Least float64
	// Permeance is kx/width² + ky/height², over the water's unit weight.
	Permeance float64
}

// mixing is how much more readily a cell's triangles trade water than it crosses
// the cell. It adds a lag of about h²/(mixing·cv), which is far below the mesh's own error.
const mixing = 64

type poreCell struct {
	index int32 // among the system's cells
	// cavitated has a bit for each triangle whose water is at its least pressure.
	cavitated uint8
	bulk      [4]float64
	area      [4]float64
	least     float64
	rate      float64 // at which a triangle's pressure would close on its cell's; zero if it traps nothing
	// storage is the cell's area over its skeleton's constrained modulus.
	storage float64

	// trapped is the pressure if no water has moved since the last time step; below
	// least, it measures a cavity. That step took away lost.
	trapped, lost [4]float64
	// outflow is the rate at which the cell was losing water then.
	outflow float64

	// Of the present pass: the pressure without the implicit part of the flow, and the steady one.
	unrelieved, steady [4]float64
}

// AddPores lets water move through some of the cells, each of which is given with its
// place in the grid of [System.AddUnknown]. Pairs lists those that a [Passage] may join.
func (s *System) AddPores(site func(cell int) (column, row int, ok bool), pairs [][2]int) *Pores {
	w := &Pores{system: s, place: make([]int32, len(s.cells))}
	for i := range s.cells {
		w.place[i] = -1
		if column, row, ok := site(i); ok {
			w.place[i] = int32(len(w.cells))
			w.cells, w.sites = append(w.cells, poreCell{index: int32(i)}), append(w.sites, linear.Site{Column: int32(column), Row: int32(row)})
		}
	}
	for _, pair := range pairs {
		if a, b := w.place[pair[0]], w.place[pair[1]]; a >= 0 && b >= 0 {
			w.pairs = append(w.pairs, [2]int32{a, b})
		}
	}
	w.prepareFlow()
	w.visit = w.squeeze
	s.pores = w
	return w
}

// Trap gives a cell its water, at the pressures that it has.
func (w *Pores) Trap(cell int, water Water) {
	if w.place[cell] < 0 {
		return
	}
	c, soil := &w.cells[w.place[cell]], &w.system.cells[cell]
	*c = poreCell{index: c.index}
	if water.Permeance == 0 {
		return
	}
	c.bulk, c.least = water.Bulk, water.Least
	for t := range 4 {
		if soil.perArea[t] != 0 {
			c.area[t] = 1 / (2 * soil.perArea[t])
		}
		bulk, shear := soil.laws[t].Elastic(&soil.states[t])
		c.storage += c.area[t] / (bulk + 4*shear/3)
		c.trapped[t] = soil.states[t].Pore
	}
	c.rate = mixing * water.Permeance * slices.Max(c.bulk[:])
}

// Hold stops the water, or lets it go again. While it is held, each law is given the pressure that it has.
func (w *Pores) Hold(held bool) { w.held = held }

// of returns a cell's water, or nil if it traps none.
func (w *Pores) of(cell int) *poreCell {
	if w == nil || w.place[cell] < 0 || w.cells[w.place[cell]].rate == 0 {
		return nil
	}
	return &w.cells[w.place[cell]]
}

// traps reports whether a cell's water takes part.
func (w *Pores) traps(c *poreCell) bool { return c.rate > 0 && !w.system.removed[c.index] }

// flowing reports whether water moves in the present step.
func (w *Pores) flowing() bool { return w.span > 0 && !w.held }

// kept is the share of a triangle's gap from its cell's pressure that the step leaves.
func (w *Pores) kept(c *poreCell) float64 { return 1 / (1 + w.span*c.rate) }

// balance finds the water for the system's present pass.
func (w *Pores) balance() {
	if w.held {
		return
	}
	parallel.For(w.system.options.Threads, (len(w.cells)+blockSize-1)/blockSize, w.visit)
	if w.flowing() {
		w.solveFlow()
	}
}

// squeeze gives a block of cells the pressures of their change in volume.
func (w *Pores) squeeze(worker, block int) {
	s := w.system
	p, strain := &s.pass, &s.scratch[worker].strain
	for k := block * blockSize; k < min(len(w.cells), (block+1)*blockSize); k++ {
		c := &w.cells[k]
		if !w.traps(c) {
			continue
		}
		soil := &s.cells[c.index]
		var relative [4][2]float64
		if p.step != nil {
			gather(p.step, &s.corners[c.index], len(s.sites)+2*int(c.index), &relative)
		}
		c.steady = soil.pores(p.share)
		for t := range 4 {
			soil.strain(t, &relative, strain)
			trapped := c.trapped[t] - c.bulk[t]*(strain[0]+strain[1])
			c.unrelieved[t] = trapped - w.carry*c.lost[t]
			if p.mode.commits() {
				c.trapped[t] = trapped
			}
		}
	}
}

// relieved returns a cell's pressures after the step's flow, were there no cavitation.
func (w *Pores) relieved(c *poreCell) (pressures [4]float64) {
	kept, excess := w.kept(c), w.excess[w.place[c.index]]
	for t := range pressures {
		pressures[t] = kept*c.unrelieved[t] + (1-kept)*(c.steady[t]+excess)
	}
	return pressures
}

// respond returns a cell's pressures, and the bulk stiffness that they add.
func (w *Pores) respond(c *poreCell, soil *cell) (pressures, bulk [4]float64) {
	if w.held {
		for t := range pressures {
			pressures[t] = soil.states[t].Pore
		}
		return pressures, bulk
	}
	pressures = w.relieved(c)
	for t := range pressures {
		if pressures[t] >= c.least || w.system.pass.shift == elasticShift {
			bulk[t] = w.kept(c) * c.bulk[t]
		}
		pressures[t] = max(pressures[t], c.least)
	}
	return pressures, bulk
}

// after returns what a cell traps once the step's water has moved.
func (w *Pores) after(c *poreCell) [4]float64 {
	trapped := w.relieved(c)
	for t := range trapped {
		if trapped[t] < c.least {
			trapped[t] = c.unrelieved[t] - w.span*c.rate*(c.least-c.steady[t]-w.excess[w.place[c.index]])
		}
	}
	return trapped
}

// drained returns the volume that a cell loses in the step, and the part of it that is carried on from the last.
func (w *Pores) drained(c *poreCell) (volume, carried float64) {
	for t, trapped := range w.after(c) {
		volume += c.area[t] * (c.unrelieved[t] - trapped) / c.bulk[t]
		carried += c.area[t] * w.carry * c.lost[t] / c.bulk[t]
	}
	return volume + carried, carried
}

// meanExcess is that of a cell's triangles, as they are committed.
func (w *Pores) meanExcess(c *poreCell, pressures *[4]float64) float64 {
	sum, area := 0.0, 0.0
	for t, pressure := range pressures {
		sum, area = sum+c.area[t]*(max(pressure, c.least)-c.steady[t]), area+c.area[t]
	}
	return sum / area
}

// advance ends a time step whose movement has been committed.
func (w *Pores) advance() {
	if !w.flowing() {
		return
	}
	lost := 0.0
	for k := range w.cells {
		c := &w.cells[k]
		if !w.traps(c) {
			continue
		}
		volume, carried := w.drained(c)
		after := w.after(c)
		for t := range after {
			c.lost[t], c.trapped[t] = c.trapped[t]-after[t], after[t]
		}
		c.outflow = (volume - carried) / w.span
		lost, w.moved = lost+volume, w.moved+math.Abs(volume)
	}
	w.account(lost)
}

// addTo puts the excess's rows in the system's matrix:
//
//	| K + B   −Q   |
//	|  −Qᵀ   −Δt C |
//
// with B the bulk stiffness of respond, and C the matrix of solveFlow. Q is the change
// in a cell's area, which its centre has no part in, times the share that is not kept.
func (w *Pores) addTo(values []float64) {
	if !w.flowing() {
		return
	}
	for k := range w.cells {
		c, slots := &w.cells[k], &w.coupling[k]
		values[slots[8]] = -w.span * w.matrix.Values[w.diagonals[k]]
		if !w.traps(c) {
			continue
		}
		share := (1 - w.kept(c)) * float64(4-bits.OnesCount8(c.cavitated)) / 4
		arms := &w.system.cells[c.index].arms
		for i := range arms {
			next, last := &arms[(i+1)&3], &arms[(i+3)&3]
			for axis, gradient := range [2]float64{next[1] - last[1], last[0] - next[0]} {
				if slot := slots[2*i+axis]; slot >= 0 {
					values[slot] -= share * gradient / 2
				}
			}
		}
	}
	for i, l := range w.links {
		values[w.pairSlots[i]] += w.span * l.conductance
	}
}

// findSlots places the excesses in the system's matrix, after its unknowns.
func (w *Pores) findSlots() {
	s := w.system
	w.coupling, w.vector = make([][9]int32, len(w.cells)), make([]float64, s.matrix.Size())
	for k, c := range w.cells {
		own := int32(len(s.sites) + k)
		for i, u := range &s.corners[c.index] {
			w.coupling[k][i] = s.matrix.Slot(int32(u), own)
		}
		w.coupling[k][8] = s.matrix.Slot(own, own)
	}
}

// complete finishes the system's matrix, whose idle unknowns it isolates.
func (w *Pores) complete() {
	s := w.system
	w.addTo(s.matrix.Values)
	idle := s.isolated[len(s.sites):]
	for k := range idle {
		idle[k] = !w.flowing() || w.idle[k]
	}
	s.matrix.Isolate(s.isolated)
	for k := range idle {
		if idle[k] {
			s.matrix.Values[w.coupling[k][8]] = -1
		}
	}
}

// solve replaces forces by the movement that carries them while the water keeps its balance.
func (w *Pores) solve(x []float64) {
	clear(w.vector[copy(w.vector, x):])
	w.system.solver.Solve(w.vector)
	copy(x, w.vector)
}

func (w *Pores) save() func() {
	cells := slices.Clone(w.cells)
	return func() { copy(w.cells, cells) }
}
