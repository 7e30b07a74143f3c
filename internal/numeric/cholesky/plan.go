package cholesky

import "github.com/brace-fem/brace/internal/numeric/kernel"

// shape is a box of grid nodes as the planner sees it. For each axis it has a
// length and the number of its two ends that touch an earlier separator.
type shape struct{ length, closed [2]int32 }

// cut is the cheapest way found to eliminate a shape.
type cut struct {
	cycles float64 // for the whole subtree
	axis   int32   // or noCut
	at     int32   // grid lines before the separator, from a closed end if there is one
}

const (
	noCut = -1
	// A box longer than this is cut by rule: in half, or at this share of its
	// length from its one closed end.
	searchLimit, closedShare = 24, 0.42
	// The mix of work that the plan is for.
	solvesPerFactor = 5
)

// planner chooses the cuts of a regular grid by dynamic programming. Halving is
// not best: a box on the edge of the mesh has a shorter border than one inside,
// and small fronts should fill their tiles.
type planner struct {
	density int // unknowns on a typical node
	known   map[uint64]cut
}

func (p *planner) best(s shape) cut {
	if s.length[0] == 0 || s.length[1] == 0 {
		return cut{axis: noCut}
	}
	key := uint64(s.length[0])<<34 | uint64(s.length[1])<<4 | uint64(s.closed[0]<<2|s.closed[1])
	if c, ok := p.known[key]; ok {
		return c
	}
	width, height := int(s.length[0]), int(s.length[1])
	sides, ends := int(s.closed[0]), int(s.closed[1])
	border := p.density * (sides*height + ends*width + sides*ends)
	best := cut{cycles: plannedCycles(p.density*width*height, border), axis: noCut}
	for axis := range int32(2) {
		along, across := s.length[axis], s.length[1-axis]
		if along < 3 || 2*along < across {
			continue
		}
		own := plannedCycles(p.density*int(across), border)
		first, last := candidates(along, s.closed[axis])
		for at := first; at <= last; at++ {
			near, far := s.split(axis, at)
			if cycles := own + p.best(near).cycles + p.best(far).cycles; cycles < best.cycles {
				best = cut{cycles, axis, at}
			}
		}
	}
	p.known[key] = best
	return best
}

// candidates returns the range of cuts to try. There are few, so that
// the same shapes recur and planning stays cheap.
func candidates(length, closed int32) (first, last int32) {
	middle := (length - 1) / 2
	switch {
	case length > searchLimit && closed == 1:
		at := int32(float64(length) * closedShare)
		return at, at
	case length > searchLimit:
		return middle, middle
	case closed == 1:
		return max(1, middle-2), middle
	}
	return max(1, middle-1), middle
}

func (s shape) split(axis, at int32) (near, far shape) {
	near, far = s, s
	near.length[axis], far.length[axis] = at, s.length[axis]-at-1
	near.closed[axis], far.closed[axis] = 1+min(s.closed[axis], 1), max(s.closed[axis], 1)
	return near, far
}

// factorCycles is a rough cost of factorising a front: its arithmetic, moving
// its entries, and fixed costs. It steers choices and never affects accuracy.
func factorCycles(pivots, border int) float64 {
	k, b := float64(kernel.Side*kernel.Tiles(pivots)), float64(kernel.Side*kernel.Tiles(border))
	return (k*k*k/3+k*k*b+k*b*b)/14 + 0.4*b*b + k*(k/2+b) + 40*k + 10*b + 200
}

// solveCycles is the like cost of both substitutions.
func solveCycles(pivots, border int) float64 {
	k, b := float64(kernel.Side*kernel.Tiles(pivots)), float64(kernel.Side*kernel.Tiles(border))
	return 0.8*k*(k/2+2+b) + 8*k + 2*b + 60
}

func plannedCycles(pivots, border int) float64 {
	return factorCycles(pivots, border) + solvesPerFactor*solveCycles(pivots, border)
}
