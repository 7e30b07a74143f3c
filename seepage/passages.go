package seepage

import (
	"math"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// Pressure above the steady value drains by finite volumes: between the middles of
// two cells, or to a side whose pressure the steady flow is given. Since the steady
// flow is in balance, the two add up to the whole.

// cellSide is the side of a cell from one corner to the next.
type cellSide struct {
	cell, corner int
	// across is the cell beyond it, or -1, and wall the face that parts them, if any.
	across int
	wall   *face
}

// cellSides lists every side of every cell.
func (d *domain) cellSides() []cellSide {
	var sides []cellSide
	open := map[[2]int]int{} // the sides whose twin has not yet come, by their nodes
	for cell := range d.Cells {
		nodes := &d.Cells[cell].Nodes
		for corner, from := range nodes {
			to := nodes[(corner+1)&3]
			if from == to {
				continue
			}
			side := cellSide{cell: cell, corner: corner, across: -1}
			if twin, found := open[[2]int{to, from}]; found {
				side.across, sides[twin].across = sides[twin].cell, cell
				delete(open, [2]int{to, from})
			} else {
				open[[2]int{from, to}] = len(sides)
			}
			sides = append(sides, side)
		}
	}
	for i := range d.faces {
		f := &d.faces[i]
		for span := range f.toe {
			for _, lines := range [2][2]*line{{f.front, f.behind}, {f.behind, f.front}} {
				top, bottom := lines[0].Nodes[span], lines[0].Nodes[span+1]
				k, found := open[[2]int{top, bottom}]
				if !found {
					k = open[[2]int{bottom, top}]
				}
				sides[k].across, sides[k].wall = lines[1].Cells[span], f
			}
		}
	}
	return sides
}

// Neighbours returns the pairs of cells that [Solver.Passages] may join.
func (s *Solver) Neighbours() (pairs [][2]int) {
	if s.sides == nil {
		s.sides = s.domain.cellSides()
	}
	for _, side := range s.sides {
		if side.across > side.cell {
			pairs = append(pairs, [2]int{side.cell, side.across})
		}
	}
	return pairs
}

// Passages returns the ways by which pressure above that of a field drains, through all but the
// cells that are free, which have none. The drains into the pit are metered, and those
// that the field before it lacked are fresh.
func (s *Solver) Passages(f, before *Field, free func(cell int) bool) (passages []fem.Passage, err error) {
	if s.sides == nil {
		s.sides = s.domain.cellSides()
	}
	drained := make([]bool, len(s.sides))
	for _, field := range []*Field{before, f} {
		if err := s.lay(field); err != nil {
			return nil, err
		}
		passages = passages[:0]
		for i, side := range s.sides {
			if !field.soil.body.Has(side.cell) || free(side.cell) {
				continue
			}
			if p := s.network.passage(field, side, free); p.Conductance > 0 {
				p.Conductance /= f.weight
				p.Fresh, drained[i] = p.To < 0 && !drained[i], p.To < 0
				passages = append(passages, p)
			}
		}
	}
	return passages, nil
}

// passage has its conductance per unit of head. One between two cells comes only from the first.
func (n *network) passage(f *Field, side cellSide, free func(cell int) bool) fem.Passage {
	corners := n.corners(side.cell)
	ends := [2]int{corners[side.corner], corners[(side.corner+1)&3]}
	a, b := n.at(ends[0]), n.at(ends[1])
	p := fem.Passage{From: side.cell, To: -1}
	resistance := n.resistance(side.cell, a, b)
	beyond := side.across >= 0 && n.body.Has(side.across)
	if side.wall != nil {
		resistance += 1 / (side.wall.leakance() * math.Abs(a.Depth-b.Depth))
	}
	first, second := &n.points[ends[0]], &n.points[ends[1]]
	switch {
	case side.wall != nil && !beyond:
		p.Metered, p.OneWay = true, min(a.Depth, b.Depth) < f.pitLevel
	case side.wall == nil && n.given(ends[0]) && n.given(ends[1]):
		p.Metered = first.owner == pit && second.owner == pit
		p.OneWay = n.cannotFeed(first) || n.cannotFeed(second)
	case !beyond || side.corner == 0 && n.onSlab(side.cell) || side.corner == 2 && n.onSlab(side.across):
		return p
	case free(side.across):
	case side.across > side.cell:
		p.To, resistance = side.across, resistance+n.resistance(side.across, a, b)
	default:
		return p
	}
	p.Conductance = 1 / resistance
	if p.OneWay {
		level := 0.0
		for _, point := range corners {
			level += f.Level(point) / 4
		}
		p.Feed = p.Conductance * max(0, (a.Depth+b.Depth)/2-level)
	}
	return p
}

// cannotFeed reports whether a point only lets water out: in a well above its water, or on a sealed floor.
func (n *network) cannotFeed(p *point) bool {
	return p.outlet && (p.owner >= 0 || p.owner == pit && n.model.Water.Floor == model.SealedFloor)
}

// resistance is that from the middle of a cell to its side between two places.
func (n *network) resistance(cell int, a, b mesh.Point) float64 {
	var middle mesh.Point
	centroids := n.Centroids(cell)
	for t, share := range n.Shares(cell) {
		middle.Distance, middle.Depth = middle.Distance+share*centroids[t].Distance, middle.Depth+share*centroids[t].Depth
	}
	run, fall, k := b.Distance-a.Distance, b.Depth-a.Depth, n.permeability(cell)
	twiceArea := math.Abs(run*(middle.Depth-a.Depth) - fall*(middle.Distance-a.Distance))
	return twiceArea / (k.Horizontal*fall*fall + k.Vertical*run*run)
}
