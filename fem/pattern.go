package fem

import (
	"math/bits"
	"slices"

	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/numeric/parallel"
)

// blockSize is the number of cells that a thread takes at a time.
const blockSize = 6 * batchSize

// equations is the storage of the assembly. One pattern serves for the life of
// the system: unknowns that no element touches are isolated, not renumbered, so
// the solver can keep its ordering and the fronts that did not change.
//
// The cells' data are in separate arrays because every pass over them is bound
// by memory, and no pass needs them all.
type equations struct {
	matrix *linear.Matrix
	solver linear.Solver
	idle   []bool    // unknowns that no present element touches
	idlers []Unknown // the same, as a list
	// isolated has those, and then any excess pressures that take no part.
	isolated []bool

	stiffness []cornerStiffness
	centres   []condensedCentre
	elastic   []float64 // sum of the moduli behind a wholly elastic stiffness, else 0
	slots     [][36]int32
	memories  []memory
	batches   []batchCells
	// active is nil unless elastic ground is left out.
	active *activeGround
	// summed says that the matrix has every present cell's stiffness.
	summed bool

	memberSlots                 [][]int32
	underMembers                []int32   // all of those
	beneath                     []float64 // the cells' part of the matrix there
	branches                    []int     // of each member, as last assembled
	gathered, force, memberPart []float64

	// Blocks of one colour share no unknown, so threads can add them into the
	// same vector. The colours go in turn, which fixes the order of every sum.
	colours [][]int
	colour  []int
	pass    cellPass
	still   []float64 // a step of no length
	scratch []cellScratch
	visit   func(worker, index int)
}

// prepare freezes the pattern on first use, and notes which unknowns are idle.
func (s *System) prepare() {
	if s.equations == nil {
		s.freeze()
	}
	s.prepareMemories()
	s.sortBatches()
	s.summed = false
	for i := range s.idle {
		s.idle[i] = true
	}
	touch := func(unknowns []Unknown) {
		for _, u := range unknowns {
			if u != Fixed {
				s.idle[u] = false
			}
		}
	}
	for i := range s.corners {
		if !s.removed[i] {
			touch(s.corners[i][:])
		}
	}
	for _, m := range s.members {
		if m.present() {
			touch(m.unknowns())
		}
	}
	s.idlers = s.idlers[:0]
	for u, idle := range s.idle {
		if idle {
			s.idlers = append(s.idlers, Unknown(u))
		}
	}
}

func (s *System) freeze() {
	n, cells := len(s.sites), len(s.cells)
	start, members := make([]int32, 1, cells+len(s.members)+1), make([]int32, 0, 8*cells+16*len(s.members))
	add := func(unknowns []Unknown) {
		for _, u := range unknowns {
			members = append(members, int32(u))
		}
		start = append(start, int32(len(members)))
	}
	for i := range s.corners {
		add(s.corners[i][:])
	}
	widest := 0
	for _, m := range s.members {
		add(m.unknowns())
		widest = max(widest, len(m.unknowns()))
	}
	size := n
	if w := s.pores; w != nil {
		size += len(w.cells)
		for k, c := range w.cells {
			add(append(s.corners[c.index][:8:8], Unknown(n+k)))
		}
		for _, pair := range w.pairs {
			add([]Unknown{Unknown(n) + Unknown(pair[0]), Unknown(n) + Unknown(pair[1])})
		}
	}
	s.moved = make([]float64, n+2*cells)
	isolated := make([]bool, size)
	s.equations = &equations{
		matrix: linear.NewMatrix(size, start, members), idle: isolated[:n], isolated: isolated,
		stiffness: make([]cornerStiffness, cells), centres: make([]condensedCentre, cells),
		elastic: make([]float64, cells), slots: make([][36]int32, cells), batches: make([]batchCells, (cells+batchSize-1)/batchSize),
		branches: make([]int, len(s.members)), scratch: make([]cellScratch, s.options.Threads), still: make([]float64, len(s.moved)),
		gathered: make([]float64, widest), force: make([]float64, widest), memberPart: make([]float64, widest*widest),
	}
	s.visit = s.visitBlock
	s.colourBlocks()
	parallel.For(s.options.Threads, s.blocks(), func(_, block int) {
		for i, end := s.span(block); i < end; i++ {
			s.upperSlots(s.corners[i][:], s.slots[i][:0])
		}
	})
	for _, m := range s.members {
		s.memberSlots = append(s.memberSlots, s.upperSlots(m.unknowns(), nil))
	}
	s.underMembers = slices.DeleteFunc(slices.Concat(s.memberSlots...), func(slot int32) bool { return slot < 0 })
	s.beneath = make([]float64, len(s.underMembers))
	if s.pores != nil {
		s.pores.findSlots()
	}
}

func (s *System) blocks() int { return (len(s.cells) + blockSize - 1) / blockSize }

func (s *System) span(block int) (first, end int) {
	return block * blockSize, min(len(s.cells), (block+1)*blockSize)
}

// colourBlocks gives each block the first colour that none of its unknowns has.
// Should 64 colours not do, a block gets one to itself.
func (s *System) colourBlocks() {
	s.colours = make([][]int, 64)
	has := make([]uint64, len(s.sites)+1) // the first entry stands for Fixed
	for block := range s.blocks() {
		first, end := s.span(block)
		var taken uint64
		has[0] = 0
		for i := first; i < end; i++ {
			for _, u := range &s.corners[i] {
				taken |= has[u+1]
			}
		}
		colour := bits.TrailingZeros64(^taken)
		if colour == 64 {
			s.colours = append(s.colours, []int{block})
			continue
		}
		s.colours[colour] = append(s.colours[colour], block)
		for i := first; i < end; i++ {
			for _, u := range &s.corners[i] {
				has[u+1] |= 1 << colour
			}
		}
	}
}

// passOverCells runs the present pass over every cell.
func (s *System) passOverCells() {
	for _, s.colour = range s.colours {
		if len(s.colour) > 0 {
			parallel.For(s.options.Threads, len(s.colour), s.visit)
		}
	}
}

// upperSlots appends the places in the matrix of an element's upper triangle.
func (s *System) upperSlots(unknowns []Unknown, slots []int32) []int32 {
	for i, u := range unknowns {
		for _, v := range unknowns[i:] {
			slots = append(slots, s.matrix.Slot(int32(u), int32(v)))
		}
	}
	return slots
}

// factor factorises the matrix as last assembled.
func (s *System) factor() (err error) {
	switch {
	case s.pores != nil && s.pores.flowing() && s.pores.err != nil:
		return s.pores.err
	case s.solver != nil:
	case s.options.Banded && s.pores == nil:
		if s.solver, err = linear.NewBanded(s.matrix, s.sites); err != nil {
			return err
		}
	default:
		// In a body that yields, the factor only steers the iteration. But ground that is left out of that relies on it.
		sites, o := s.sites, linear.Options{Workers: s.options.Threads, Single: s.canYield() && !s.canLeaveOut()}
		if s.pores != nil {
			sites, o.Negatives = slices.Concat(sites, s.pores.sites), len(s.pores.sites)
		}
		s.solver = linear.NewSparseWith(s.matrix, sites, o)
	}
	return s.solver.Factor()
}
