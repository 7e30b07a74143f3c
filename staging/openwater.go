package staging

import (
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// hasOpenWater reports whether water may stand on the soil in a state.
func (s *site) hasOpenWater(state model.State) bool {
	_, lowest := s.section.Ground().Range(s.section.Left, s.section.Right)
	tables := s.model.Tables(state)
	return state.PitLevel < state.Depth || min(tables[0], tables[1], state.PitLevel) < lowest
}

// pitWater is the pressure of the water standing in the pit at a depth.
func (s *site) pitWater(depth float64) float64 {
	if s.model.Water == nil || s.state.Depth > 0 && s.state.PitLevel >= s.state.Depth {
		return 0
	}
	return s.model.Water.UnitWeight * max(0, depth-s.state.PitLevel)
}

// outsideWater is the pressure at a depth of still water at the table behind a face.
func (s *site) outsideWater(face int, depth float64) float64 {
	if s.model.Water == nil {
		return 0
	}
	return s.model.Water.UnitWeight * max(0, depth-s.model.Tables(s.state)[face])
}

// openWater is the pressure at a depth of the water that stands over a vertical's side of the mesh.
func (s *site) openWater(v *mesh.Vertical, depth float64) float64 {
	switch {
	case v.InPit:
		return s.pitWater(depth)
	case v.Distance < s.section.Centre():
		return s.outsideWater(1, depth)
	}
	return s.outsideWater(0, depth)
}

// pressOpenWater replaces the load of the water that stands on the soil, the walls and the slabs.
func (s *site) pressOpenWater() {
	for _, load := range s.standing {
		s.system.Load(load.on, -load.force)
	}
	s.standing = s.standing[:0]
	for _, f := range s.faces {
		f.pressOpenWater()
	}
	for i := range s.mesh.Stacks {
		stack := &s.mesh.Stacks[i]
		if s.slabOn(i) == nil {
			top := s.body.Surface(stack)
			s.pressOn(stack.Left, top[1], top[0])
		}
	}
	for i := range s.mesh.Verticals {
		s.pressOnStep(&s.mesh.Verticals[i])
	}
	for _, slab := range s.slabs {
		slab.press()
	}
	for _, load := range s.standing {
		s.system.Load(load.on, load.force)
	}
}

func (f *face) pressOpenWater() {
	floor := f.floor()
	for span := range max(floor, len(f.segments)) {
		if span >= len(f.segments) {
			f.pressOnSide(f.sides[front], f.soilNode(behind, span), f.soilNode(behind, span+1), f.Back)
			continue
		}
		var net [2]float64 // away from the pit
		for end := 0; end < 2 && span < floor; end++ {
			net[end] = f.pitWater(f.depths[span+end])
			if span < f.stem {
				net[end] -= f.outsideWater(f.index, f.depths[span+end])
			}
		}
		f.segments[span].beam.Pressure = [2]float64{f.Back * net[0], f.Back * net[1]}
	}
}

// pressOnStep loads the bare side of a vertical step in the floor.
func (s *site) pressOnStep(v *mesh.Vertical) {
	top, foot := s.body.Step(v)
	for i := top; i < foot; i++ {
		sense := -1.0
		if s.body.Has(v.Cells[i]) { // which is on its right
			sense = 1
		}
		s.pressOnSide(v, v.Nodes[i], v.Nodes[i+1], sense)
	}
}

// pressOnSide loads a bare vertical side, whose soil lies in a sense of x.
func (s *site) pressOnSide(over *mesh.Vertical, upper, lower int, sense float64) {
	if sense < 0 {
		upper, lower = lower, upper
	}
	s.pressOn(over, upper, lower)
}

// pressOn adds the load of the water over a vertical on a bare side of a cell,
// which runs anticlockwise from one node to the other.
func (s *site) pressOn(over *mesh.Vertical, from, to int) {
	a, b := s.mesh.Nodes[from], s.mesh.Nodes[to]
	if s.openWater(over, max(a.Depth, b.Depth)) == 0 {
		return
	}
	fall, run := b.Depth-a.Depth, b.Distance-a.Distance
	for _, ends := range [2][2]int{{from, to}, {to, from}} {
		own, other := s.openWater(over, s.mesh.Nodes[ends[0]].Depth), s.openWater(over, s.mesh.Nodes[ends[1]].Depth)
		u := s.points[ends[0]]
		// Each end takes half the side, at the pressure a third of the way along.
		s.standing = append(s.standing, nodalLoad{u[0], fall * (2*own + other) / 6}, nodalLoad{u[1], run * (own + (other-own)/3) / 2})
	}
}
