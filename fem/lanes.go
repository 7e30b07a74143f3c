package fem

import (
	"github.com/brace-fem/brace/internal/perfect"
	"github.com/brace-fem/brace/material"
)

// A cell has four triangles, and a vector register four numbers. So where the processor
// allows, cells of the commonest laws go through a kernel, a triangle to each lane. It
// stops at a cell that cracks or cavitates, which takes the plain way of addCell, its twin.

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

// run is a row of cells for a kernel. Each pointer is to the first cell's entry.
type run struct {
	count   int
	cells   *cell
	lanes   **lanes
	corners *[8]Unknown
	removed *bool
	centres *condensedCentre
	// pores has the cells' pressures. If it is nil, they are their own at the share.
	pores *[4]float64
	share float64

	step, residual *float64
	centre         int // where the first cell's is in those

	// elastic stops the kernel at a cell that yields. The rest are as the modes are.
	elastic, commits, continues bool
}

// runFrom describes the cells from first to end, for the present pass.
func (s *System) runFrom(first, end int, w *cellScratch) *run {
	p, r := &s.pass, &w.run
	r.count, r.centre, r.share = end-first, len(s.sites)+2*first, p.share
	r.cells, r.lanes, r.corners, r.removed, r.centres = &s.cells[first], &s.lanes[first], &s.corners[first], &s.removed[first], &s.centres[first]
	r.step, r.residual = &s.still[0], &p.residual[0]
	if p.step != nil {
		r.step = &p.step[0]
	}
	if r.pores = nil; s.pores != nil {
		r.pores = &w.pores[first%blockSize]
	}
	r.elastic, r.commits, r.continues = p.mode == assembling && p.shift != elasticShift, p.mode.commits(), p.mode == continuing
	return r
}
