package fem

import (
	"math"
	"math/bits"

	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/internal/numeric/parallel"
	"github.com/brace-fem/brace/internal/numeric/vector"
)

// Most of the ground stays elastic through a load step, and the factor has its stiffness
// exactly. So a correction leaves it in balance, and the iteration need not visit it: it is
// condensed out, and its movement is recovered afterwards. Only a pass over every cell ends a step.

const (
	// negligibleImbalance is the most that ground may have and be left out, as a multiple of its even share of the tolerance.
	negligibleImbalance = 0.5
	// mostActive is the share of the cells above which leaving out the rest does not pay.
	mostActive = 0.7
)

// activeGround is the part of the body that is iterated.
type activeGround struct {
	// loaded unknowns may be out of balance, and every cell that has one is active.
	// The solver keeps those of the active cells. In both, the first entry stands for Fixed.
	loaded, kept []bool
	unloaded     []Unknown
	// neglected is the square of the imbalance that was left outside.
	neglected float64
	// from is the vector that is being moved, as it was then. Outside, it has not been kept up.
	from, movement []float64
	// initialResidual and pattern are the path's, on the loaded unknowns alone.
	initialResidual, pattern []float64
}

// canLeaveOut reports whether enough cells have laws that are known to be linear inside
// their surfaces. Water that moves changes every cell.
func (s *System) canLeaveOut() bool {
	unknown := 0.0
	for _, l := range s.lanes {
		if l == nil {
			unknown++
		}
	}
	return s.pores == nil && unknown <= mostActive*float64(len(s.cells))
}

// leaveOutElastic starts from the last pass, which must have been over every cell, and a vector that is to be moved.
func (p *path) leaveOutElastic(moving []float64) {
	if !p.canLeaveOut() {
		return
	}
	a := p.activeGround()
	p.markLoaded(a)
	if p.findActive(a) > mostActive*float64(len(p.cells)) {
		return
	}
	p.solver.Keep(a.kept[1:])
	a.unloaded = a.unloaded[:0]
	for u, loaded := range a.loaded[1:] {
		if !loaded {
			a.unloaded = append(a.unloaded, Unknown(u))
		}
	}
	p.active = a
	outside := a.movement // as scratch
	copy(outside, p.residual)
	p.confine(p.residual, p.residual)
	vector.AddScaled(outside, -1, p.residual)
	a.neglected = vector.Dot(outside, outside)
	p.confine(a.initialResidual, p.initialResidual)
	if p.control != nil {
		p.confine(a.pattern, p.control.pattern)
	}
	copy(a.from, moving)
}

func (p *path) activeGround() *activeGround {
	if p.ground == nil {
		n, all := len(p.sites)+1, len(p.moved)
		p.ground = &activeGround{
			loaded: make([]bool, n), kept: make([]bool, n),
			from: make([]float64, all), movement: make([]float64, all), initialResidual: make([]float64, all), pattern: make([]float64, all),
		}
	}
	return p.ground
}

// forgetActive lets the active ground shrink. Until then it only grows.
func (p *path) forgetActive() {
	if p.ground != nil {
		clear(p.ground.loaded)
	}
	for i := range p.batches {
		p.batches[i].yielding = 0
	}
}

// markLoaded adds the unknowns of the members, of cells that are or may soon be inelastic, and of any imbalance.
func (p *path) markLoaded(a *activeGround) {
	near := a.kept // as scratch
	clear(near)
	for b := range p.batches {
		known := &p.batches[b]
		known.active, known.yielding = known.yielding, 0
	}
	p.markActive(near)
	p.activate(near) // a ring of cells for the yielding to spread into
	p.markActive(near)
	for _, m := range p.members {
		for _, u := range m.unknowns() {
			near[u+1] = near[u+1] || m.present()
		}
	}
	least := negligibleImbalance * p.options.Tolerance * p.force / math.Sqrt(float64(len(p.moved)))
	p.markAbove(near, p.residual, least)
	if p.control != nil {
		p.markAbove(near, p.control.pattern, least/collapse.OverloadStep)
	}
	for u := range near {
		a.loaded[u] = a.loaded[u] || near[u]
	}
}

// markAbove marks the unknowns that have more than some force, and the corners of centres that do.
func (s *System) markAbove(marks []bool, forces []float64, least float64) {
	for i, force := range forces {
		switch {
		case !(math.Abs(force) > least):
		case i < len(s.sites):
			marks[i+1] = true
		default:
			s.mark(marks, (i-len(s.sites))/2)
		}
	}
}

func (s *System) mark(marks []bool, cell int) {
	for _, u := range &s.corners[cell] {
		marks[u+1] = true
	}
}

// markActive marks the unknowns of the active cells.
func (s *System) markActive(marks []bool) {
	for b := range s.batches {
		for rest := s.batches[b].active; rest != 0; rest &= rest - 1 {
			s.mark(marks, b*batchSize+rest.first())
		}
	}
}

// activate adds to the active cells those that have a marked unknown.
func (s *System) activate(marks []bool) {
	marks[0] = false
	parallel.For(s.options.Threads, s.blocks(), func(_, block int) {
		for first, end := s.span(block); first < end; first += batchSize {
			known := &s.batches[first/batchSize]
			for rest := known.present &^ known.active; rest != 0; rest &= rest - 1 {
				if anyMarked(marks, &s.corners[first+rest.first()]) {
					known.active |= 1 << rest.first()
				}
			}
		}
	})
}

func anyMarked(marks []bool, corners *[8]Unknown) bool {
	for _, u := range corners {
		if marks[u+1] {
			return true
		}
	}
	return false
}

// findActive sets the active cells and the unknowns to keep. It returns the number of those cells.
func (s *System) findActive(a *activeGround) (count float64) {
	s.activate(a.loaded)
	copy(a.kept, a.loaded)
	s.markActive(a.kept)
	for _, known := range s.batches {
		count += float64(bits.OnesCount32(uint32(known.active)))
	}
	return count
}

// confine copies forces, but for those outside the active ground.
func (s *System) confine(confined, forces []float64) {
	copy(confined, forces)
	for _, u := range s.active.unloaded {
		confined[u] = 0
	}
	centres := confined[len(s.sites):]
	for b := range s.batches {
		for rest := s.batches[b].present &^ s.batches[b].active; rest != 0; rest &= rest - 1 {
			i := b*batchSize + rest.first()
			centres[2*i], centres[2*i+1] = 0, 0
		}
	}
}

// extend gives the ground that is left out its part in a movement of the rest.
func (s *System) extend(movement []float64) {
	s.solver.Recover(movement[:len(s.sites)])
	s.pass.step, s.pass.residual, s.pass.mode = movement, s.still, expanding
	s.passOverTheRest()
}

// passOverTheRest runs the present pass over the cells that are left out.
func (s *System) passOverTheRest() {
	exchange := func() {
		for b := range s.batches {
			s.batches[b].active ^= s.batches[b].present
		}
	}
	exchange()
	s.passOverCells()
	exchange()
}

// complete fills in a vector that has been moved only in the active ground, and returns its whole movement.
func (s *System) complete(moved []float64) []float64 {
	a := s.active
	vector.AddScaledTo(a.movement, moved, -1, a.from)
	s.extend(a.movement)
	vector.AddScaledTo(moved, a.from, 1, a.movement)
	return a.movement
}
