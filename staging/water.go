package staging

import (
	"context"

	"github.com/brace-fem/brace/model"
)

// moveWater gives the soil, the joints and the pit the water pressures of the
// present state. It reports whether any changed.
func (s *site) moveWater(ctx context.Context, before model.State) (changed bool, err error) {
	if s.seepage == nil {
		return false, nil
	}
	field, err := s.seepage.Solve(ctx, s.state)
	if err != nil {
		return false, err
	}
	if field != s.water {
		s.water, changed = field, true
		s.setPores()
	}
	if before.PitLevel < before.Depth || s.state.PitLevel < s.state.Depth {
		s.fillPit()
		changed = changed || before.PitLevel != s.state.PitLevel
	}
	return changed, nil
}

func (s *site) setPores() {
	for i := range s.kinds {
		k := &s.kinds[i]
		if s.layerOf(k.first).Drainage == model.Undrained {
			continue // trapped water stays as it is
		}
		for cell := k.first; cell < k.end; cell++ {
			if s.body.Has(cell) {
				s.system.SetPore(cell, s.water.InCell(cell))
			}
		}
	}
	for _, f := range s.faces {
		f.setPores()
	}
}

// setPores fills any gap beside the wall to the steady pressure.
func (f *face) setPores() {
	pressure := func(side, node int) float64 {
		var sides [2]float64
		sides[behind], sides[front] = f.water.OnWall(node)
		return sides[side]
	}
	for at, j := range f.joints {
		j.Pore = (2*pressure(at.side, at.span+at.end) + pressure(at.side, at.span+1-at.end)) / 3
		if f.floods(at) {
			// A crack is fed from above, and loses no head on the way down.
			j.Pore = max(j.Pore, f.beside(at).Pore)
		}
	}
}

// standingWater is the pressure of the water in the pit at a depth.
func (s *site) standingWater(depth float64) float64 {
	if s.model.Water == nil || s.state.PitLevel >= s.state.Depth {
		return 0
	}
	return s.model.Water.UnitWeight * max(0, depth-s.state.PitLevel)
}

// fillPit replaces the load of the water standing on the floor and the faces.
func (s *site) fillPit() {
	for _, load := range s.standing {
		s.system.Load(load.on, -load.force)
	}
	s.standing = s.standing[:0]
	for _, f := range s.faces {
		for span := range f.floor() {
			if span < len(f.segments) {
				f.segments[span].beam.Pressure = [2]float64{s.standingWater(f.depth(span)), s.standingWater(f.depth(span + 1))}
			} else {
				s.pressOn(f.sides[behind].Nodes[span], f.sides[behind].Nodes[span+1])
			}
		}
	}
	for _, stack := range s.mesh.Stacks {
		if stack.Left.InPit {
			corners := s.mesh.Cells[stack.Cells[s.body.First(stack.Cells)]].Nodes
			s.pressOn(corners[2], corners[3])
		}
	}
	for _, load := range s.standing {
		s.system.Load(load.on, load.force)
	}
}

// pressOn adds the standing water's load on a bare side of a cell, which runs
// anticlockwise from one node to the other.
func (s *site) pressOn(from, to int) {
	a, b := s.mesh.Nodes[from], s.mesh.Nodes[to]
	fall, run := b.Depth-a.Depth, b.Distance-a.Distance
	for _, ends := range [2][2]int{{from, to}, {to, from}} {
		own, other := s.standingWater(s.mesh.Nodes[ends[0]].Depth), s.standingWater(s.mesh.Nodes[ends[1]].Depth)
		u := s.points[ends[0]]
		// Each end takes half the side, at the pressure a third of the way along.
		s.standing = append(s.standing, nodalLoad{u[0], fall * (2*own + other) / 6}, nodalLoad{u[1], run * (own + (other-own)/3) / 2})
	}
}
