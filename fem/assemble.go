package fem

import (
	"github.com/brace-fem/brace/internal/abreast"
	"github.com/brace-fem/brace/internal/numeric/kernel"
	"github.com/brace-fem/brace/internal/numeric/vector"
	"github.com/brace-fem/brace/material"
)

// cellPass is what the threads are asked to do with every cell.
type cellPass struct {
	step, residual []float64
	share, shift   float64
	slack          float64 // the change in its forces up to which a cell is quiet
	mode           mode
}

// mode is the kind of a pass. The first four find the residual.
type mode int

const (
	trying     mode = iota // and no more
	assembling             // and assemble the matrix
	committing             // and make the step part of the history
	continuing             // and add it to the step last committed
	condensing             // pass the centres' residual to the corners
	expanding              // move the centres with the corners
)

func (m mode) commits() bool { return m == committing || m == continuing }

// responds reports whether the pass asks the laws. One with no step and no share takes the stresses as they are.
func (p *cellPass) responds() bool {
	return p.mode < condensing && (p.mode == assembling || p.step != nil || p.share != 0)
}

// cellScratch is one thread's working space. Laws are called through an
// interface, so what they point at would otherwise escape to the heap.
type cellScratch struct {
	strain  material.Vector
	next    material.State
	tangent material.Matrix
	batch   batch
	nudged  abreast.Steps
	answers [2]abreast.Answers // to a step, and to the nudged one
	// The pore pressures of a block's cells, and the bulk stiffness that they add to their laws'.
	pores, bulks [blockSize][4]float64
	_            [64]byte // keeps threads off each other's cache lines
}

// evaluate sets residual to the load that is not carried after a step (nil for
// none) at a share of the present change. It reports whether a member has left
// the branch last assembled.
func (s *System) evaluate(step []float64, share float64, residual []float64, mode mode) (switched bool) {
	s.pass = cellPass{step: step, residual: residual, share: share, shift: s.pass.shift, slack: s.pass.slack, mode: mode}
	copy(residual, s.applied)
	if mode == assembling {
		s.openMatrix()
	}
	if s.pores != nil && (step != nil || share != 0) {
		s.pores.balance()
	}
	s.passOverCells()
	if mode == assembling {
		s.noteBeneathMembers()
	}
	for i, m := range s.members {
		if m.present() {
			switched = s.addMember(i, m) || switched
		}
	}
	unloaded := s.idlers
	if s.active != nil {
		unloaded = s.active.unloaded
	}
	for _, u := range unloaded {
		residual[u] = 0
	}
	if mode == assembling {
		s.closeMatrix()
	}
	if mode.commits() && step != nil {
		vector.AddScaled(s.moved, 1, step)
	}
	return switched
}

// correct sets step to the movement with which the factorised stiffness would
// carry a residual.
func (s *System) correct(step, residual []float64) {
	s.pass.step, s.pass.residual, s.pass.mode = step, residual, condensing
	copy(step, residual[:len(s.sites)])
	s.passOverCells()
	switch unknowns := step[:len(s.sites)]; {
	case s.pores != nil:
		s.pores.solve(unknowns)
	case s.active != nil:
		s.solver.SolveKept(unknowns)
		clear(step[len(unknowns):])
	default:
		s.solver.Solve(unknowns)
	}
	s.pass.mode = expanding
	s.passOverCells()
}

func (s *System) visitBlock(worker, index int) {
	w := &s.scratch[worker]
	first, end := s.span(s.colour[index])
	if s.pores != nil && s.pass.responds() {
		s.findWater(first, end, w)
	}
	for ; first < end; first += batchSize {
		count, known := min(batchSize, end-first), &s.batches[first/batchSize]
		left := ^cellSet(0) >> (batchSize - count)
		if s.active != nil {
			left = known.active
		}
		if s.vector && left != 0 {
			left &^= s.visitBatch(first, first+count, left, w)
		}
		if s.vector && left != 0 && s.pass.responds() {
			left &^= s.visitAbreast(first, first+count, left, w)
		}
		for ; left != 0; left &= left - 1 {
			s.visitCell(first+left.first(), w)
		}
	}
}

// visitCell is the plain way of a pass.
func (s *System) visitCell(index int, w *cellScratch) {
	p, at := &s.pass, len(s.sites)+2*index
	load := (*[2]float64)(p.residual[at:])
	switch {
	case s.removed[index] && p.mode == expanding:
		p.step[at], p.step[at+1] = 0, 0
	case s.removed[index]:
		*load = [2]float64{}
	case p.mode == condensing:
		s.centres[index].condenseLoad(load, &s.corners[index], p.step)
	case p.mode == expanding:
		p.step[at], p.step[at+1] = s.centres[index].recoverMovement(load, &s.corners[index], p.step)
	default:
		s.lookAhead(index)
		s.addCell(index, load, w)
	}
}

// lookAhead fetches the next cell. The processor does not foresee it, and would
// wait for memory through a third of each pass.
func (s *System) lookAhead(index int) {
	next := min(index+1, len(s.cells)-1)
	if s.lanes[next] == nil || !s.vector {
		kernel.Prefetch(&s.cells[next])
	}
}

// addCell takes a cell's forces off the residual, and sets its centre's.
func (s *System) addCell(index int, centre *[2]float64, w *cellScratch) {
	p, c, corners := &s.pass, &s.cells[index], &s.corners[index]
	var relative [4][2]float64
	var force cellVector
	if p.step != nil {
		gather(p.step, corners, len(s.sites)+2*index, &relative)
	}
	if s.lanes[index] == nil {
		s.noteYielding(index)
	}
	switch guessed := s.memoryOf(index).guess(c, &relative, p, &force); {
	case guessed && p.mode == assembling:
		s.keepStiffness(index)
	case guessed:
	case p.mode == assembling:
		s.assembleCell(index, &relative, w, &force)
	case !p.responds():
		for t := range 4 {
			c.addForces(t, &c.states[t].Stress, &force)
		}
	default:
		s.respond(index, &relative, w, &force)
	}
	for k, u := range corners {
		if u >= 0 {
			p.residual[u] -= force[k]
		}
	}
	centre[0], centre[1] = -force[8], -force[9]
}

func (s *System) noteYielding(index int) {
	s.batches[index/batchSize].yielding |= 1 << (index % batchSize)
}

// findWater sets the pressures of a block of cells in a coupled analysis.
func (s *System) findWater(first, end int, w *cellScratch) {
	for i := first; i < end; i++ {
		if water := s.pores.of(i); water != nil && !s.removed[i] {
			w.pores[i-first], w.bulks[i-first] = s.pores.respond(water, &s.cells[i])
		} else {
			w.pores[i-first], w.bulks[i-first] = s.cells[i].pores(s.pass.share), [4]float64{}
		}
	}
}

// poresOf returns the pressures of a cell of the present block.
func (s *System) poresOf(index int, w *cellScratch) *[4]float64 {
	pores := &w.pores[index%blockSize]
	if s.pores == nil {
		*pores = s.cells[index].pores(s.pass.share)
	}
	return pores
}

func (s *System) respond(index int, relative *[4][2]float64, w *cellScratch, force *cellVector) {
	c, p, m, pores := &s.cells[index], &s.pass, s.memoryOf(index), s.poresOf(index, w)
	for t := range 4 {
		c.strain(t, relative, &w.strain)
		if m != nil && p.mode == continuing {
			m.since(t, &w.strain)
		}
		if !c.laws[t].Update(&c.states[t], &w.strain, pores[t], &w.next, nil) {
			s.noteYielding(index)
		}
		c.addForces(t, &w.next.Stress, force)
		if p.mode.commits() {
			w.next.Yielded = w.next.Yielded || p.mode == continuing && c.states[t].Yielded
			c.states[t], w.strain = w.next, material.Vector{}
		}
		m.note(t, &w.strain, &w.next.Stress)
	}
	if p.mode.commits() && p.share == 1 {
		c.poreFrom = c.poreTo
	}
}

func (s *System) addMember(index int, m member) (switched bool) {
	p, unknowns := &s.pass, m.unknowns()
	n := len(unknowns)
	step := s.gathered[:n]
	for k, u := range unknowns {
		step[k] = value(p.step, u)
	}
	var stiffness []float64
	if p.mode == assembling {
		stiffness = s.memberPart[:n*n]
	}
	branch := m.respond(step, p.share, p.shift, s.force[:n], stiffness)
	for k, u := range unknowns {
		if u != Fixed {
			p.residual[u] -= s.force[k]
		}
	}
	if p.mode.commits() {
		m.commit(step, p.share)
	}
	if p.mode != assembling {
		return branch != s.branches[index]
	}
	s.branches[index] = branch
	slots := s.memberSlots[index]
	for i, u := range unknowns {
		for j := i; j < n; j, slots = j+1, slots[1:] {
			k := stiffness[i*n+j]
			if j != i && unknowns[j] == u {
				k *= 2 // both mirrored entries fall on the diagonal
			}
			if slots[0] >= 0 {
				s.matrix.Values[slots[0]] += k
			}
		}
	}
	return false
}
