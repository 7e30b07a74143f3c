package fem

import (
	"math/bits"

	"github.com/brace-fem/brace/internal/abreast"
	"github.com/brace-fem/brace/internal/perfect"
	"github.com/brace-fem/brace/material"
)

// A cell has four triangles, and a vector register four numbers. So where the processor
// allows, cells of the commonest laws go through a kernel, a triangle to each lane. It
// gives up a cell that cracks, which takes the plain way of addCell, its twin.

// lanes are the constants of a cell's laws. They are never changed, and cells share them.
type lanes struct {
	lame, shear, water, strength, tension [4]float64
	least, effective, friction, dilation  float64
	laws                                  [4]material.Law
}

// lanesOf returns nil for laws that the kernel cannot take.
func (s *System) lanesOf(laws *[4]material.Law) *lanes {
	var known [4]perfect.Law
	for t, law := range laws {
		var ok bool
		if known[t], ok = law.(perfect.Law); !ok {
			return nil
		}
	}
	if s.lastLanes != nil && s.lastLanes.laws == *laws {
		return s.lastLanes
	}
	first := known[0].Constants()
	l := &lanes{least: first.Least, effective: first.Effective, friction: first.Friction, dilation: first.Dilation, laws: *laws}
	for t, law := range known {
		c := law.Constants()
		if c.Least != l.least || c.Effective != l.effective || c.Friction != l.friction || c.Dilation != l.dilation {
			return nil
		}
		l.lame[t], l.shear[t], l.water[t], l.strength[t], l.tension[t] = c.Lame, c.Shear, c.Water, c.Strength, c.Tension
	}
	s.lastLanes = l
	return l
}

// batchSize is the number of cells that a kernel is given at a time, one to each bit of a cellSet.
const batchSize = 32

// cellSet has a bit for each cell of a batch, from the lowest.
type cellSet uint32

func (c cellSet) first() int { return bits.TrailingZeros32(uint32(c)) }

// batchCells says which of a batch's cells are present, and which are paired: at each
// corner their x is free and their y comes next, so that the two move as one vector.
type batchCells struct {
	present, paired cellSet
	// yielding has those that a pass has not found elastic, since ground was last left out.
	yielding cellSet
	// active has those that passes visit while it is.
	active cellSet
}

// sortBatches notes which cells are present and which are paired.
func (s *System) sortBatches() {
	clear(s.batches)
	for i := range s.corners {
		b, bit, paired := &s.batches[i/batchSize], cellSet(1)<<(i%batchSize), true
		for k := 0; k < len(s.corners[i]); k += 2 {
			x, y := s.corners[i][k], s.corners[i][k+1]
			paired = paired && x != Fixed && y == x+1
		}
		if paired {
			b.paired |= bit
		}
		if !s.removed[i] {
			b.present |= bit
		}
	}
}

// batch is a row of cells for a kernel. Each pointer is to the first cell's entry.
type batch struct {
	count int
	// taken starts as the cells that are present, and loses those that a kernel gives up.
	taken, paired, sliding, quiet cellSet

	cells   *cell
	lanes   **lanes
	corners *[8]Unknown
	centres *condensedCentre
	trials  *[batchSize]trial
	// pores has the cells' pressures. If it is nil, they are their own at the share.
	pores *[4]float64
	share float64

	// These are for laws that are asked abreast. Unless memories is nil, a cell is quiet within a slack.
	steps        *[batchSize]abreast.Steps
	memories     *memory
	slackSquared float64

	step, residual *float64
	centre         int // where the first cell's is in those

	commits, continues bool // as the modes are
}

// trial is what the kernels hand on of a cell, so only the assembly reads it. It is a whole number of vectors.
type trial struct {
	XX, YY, ZZ, XY, Pore [4]float64
	Radius, Outside      [4]float64 // of Mohr's circle; a mask of the triangles that slide
	ArmX, ArmY           [4]float64
	Cavity               [4]float32
	Yielded              uint32 // a bit for each triangle
	_                    [12]byte
}

// visitBatch gives the kernels those of the cells from first to end that are wanted and present, and returns the ones done.
func (s *System) visitBatch(first, end int, wanted cellSet, w *cellScratch) (done cellSet) {
	p, b := &s.pass, s.batchOf(first, end, wanted, w)
	switch {
	case b.taken == 0:
	case p.mode == condensing:
		condenseBatch(b)
	case p.mode == expanding:
		expandBatch(b)
	case !p.responds():
		return 0
	default:
		tryBatch(b)
		s.batches[first/batchSize].yielding |= b.sliding
		if p.mode == assembling && p.shift != elasticShift {
			b.taken &^= b.sliding // the plain way finds their tangents
		} else {
			slideBatch(b)
		}
		bearBatch(b)
		for rest := b.taken; rest != 0 && p.mode == assembling; rest &= rest - 1 {
			i := first + rest.first()
			s.assembleElastic(i, &w.bulks[i%blockSize])
		}
	}
	return b.taken
}

func (s *System) batchOf(first, end int, wanted cellSet, w *cellScratch) *batch {
	p, b, known := &s.pass, &w.batch, &s.batches[first/batchSize]
	b.count, b.taken, b.paired, b.centre, b.share = end-first, wanted&known.present, known.paired, len(s.sites)+2*first, p.share
	b.cells, b.lanes, b.corners, b.centres = &s.cells[first], &s.lanes[first], &s.corners[first], &s.centres[first]
	b.step, b.residual = &s.still[0], &p.residual[0]
	if p.step != nil {
		b.step = &p.step[0]
	}
	if b.pores = nil; s.pores != nil {
		b.pores = &w.pores[first%blockSize]
	}
	if b.trials == nil {
		b.trials, b.steps = new([batchSize]trial), new([batchSize]abreast.Steps)
	}
	b.commits, b.continues = p.mode.commits(), p.mode == continuing
	return b
}
