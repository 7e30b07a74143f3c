package staging

import (
	"math"

	"github.com/brace-fem/brace/fem"
)

// raft is a building's stiffness: beams that are bonded to the surface under it.
type raft struct{ beams []*fem.Beam }

func (s *site) addRafts() {
	for _, b := range s.model.Buildings {
		if b.EI == 0 {
			continue
		}
		from, to := s.section.Between(b.Side, b.From, b.To)
		r, last := &raft{}, fem.Fixed
		for i := range s.mesh.Stacks {
			stack := &s.mesh.Stacks[i]
			if middle := (stack.Left.Distance + stack.Right.Distance) / 2; middle < from || middle > to {
				continue
			}
			top := s.body.Surface(stack)
			if len(r.beams) == 0 {
				last = s.addUnknown(top[0])
			}
			left, right, turn := s.points[top[0]], s.points[top[1]], s.addUnknown(top[1])
			rise := s.mesh.Nodes[top[0]].Depth - s.mesh.Nodes[top[1]].Depth
			beam := &fem.Beam{
				Top: [3]fem.Unknown{left[0], left[1], last}, Bottom: [3]fem.Unknown{right[0], right[1], turn},
				Angle: level + math.Atan2(rise, stack.Width()), Length: math.Hypot(rise, stack.Width()),
				Arm: s.model.Mesh.Size, EI: b.EI, EA: b.EA, Absent: true,
			}
			s.system.AddBeam(beam)
			r.beams, last = append(r.beams, beam), turn
		}
		s.rafts = append(s.rafts, r)
	}
}

// stiffen puts in the buildings' beams, unstressed, once the ground has settled under their weight.
func (s *site) stiffen() {
	for _, r := range s.rafts {
		for _, beam := range r.beams {
			beam.Absent = false
		}
	}
}
