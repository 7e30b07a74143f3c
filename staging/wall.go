package staging

import (
	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
)

// The faces of the wall.
const (
	behind = iota
	front
)

// segment is the wall over one row of cells.
type segment struct {
	beam   fem.Beam
	joints [2][2]fem.Joint // by face, then top and bottom
}

// jointShare is how far down its row a joint stands. A linear pressure puts on
// each end of a row what its value a third of the way along would.
func jointShare(end int) float64 { return float64(1+end) / 3 }

// addWall puts in the beams, and joints on both faces that carry the ground's
// initial stress. A bonded wall has joints too, which give its pressures.
func (s *site) addWall() {
	w, g := s.model.Wall, s.grid
	if w == nil {
		return
	}
	s.nodes = make([][3]fem.Unknown, g.Toe+1)
	for row := range s.nodes {
		node := &s.nodes[row]
		*node = [3]fem.Unknown{fem.Fixed, fem.Fixed, s.system.AddUnknown(g.Wall, row)}
		if row < g.Rows() {
			node[0] = s.system.AddUnknown(g.Wall, row)
		}
		if row < g.Rows() || !*w.EndBearing {
			node[1] = s.system.AddUnknown(g.Wall, row)
		}
	}
	s.wall = make([]segment, g.Toe)
	for row := range s.wall {
		part := &s.wall[row]
		part.beam = fem.Beam{
			Top: s.nodes[row], Bottom: s.nodes[row+1], Arm: s.model.Mesh.Size,
			Length: s.height(row), EI: w.EI, EA: w.EA, YieldMoment: w.YieldMoment,
		}
		s.system.AddBeam(&part.beam)
		for end := range 2 {
			at := s.geostatic(row, jointShare(end))
			joint := fem.Joint{Length: s.height(row) / 2, Contact: material.Contact{Pressure: at.Horizontal, Pore: at.Pore}}
			onWall := [2]fem.Unknown(s.nodes[row+end][:2])
			joint.Left, joint.Right = onWall, s.points[g.Point(g.Wall, row+end)]
			part.joints[behind][end] = joint
			joint.Left, joint.Right = s.points[g.Front(row+end)], onWall
			part.joints[front][end] = joint
			s.system.AddJoint(&part.joints[behind][end])
			s.system.AddJoint(&part.joints[front][end])
		}
	}
	s.setContacts(1)
	s.addToe()
	s.walled = true
}

// weighWall hangs the wall's own weight on it.
func (s *site) weighWall() {
	for row := range s.wall {
		for end := range 2 {
			s.system.Load(s.nodes[row+end][1], -s.model.Wall.Weight*s.height(row)/2)
		}
	}
}

// face returns x and y of what bounds the pit at a grid line: the wall, or the
// soil where there is none.
func (s *site) face(row int) [2]fem.Unknown {
	if row < len(s.nodes) {
		return [2]fem.Unknown(s.nodes[row][:2])
	}
	return s.points[s.grid.Point(s.grid.Wall, row)]
}

// faceOf returns the two ends of the side that digging a row lays bare.
func (s *site) faceOf(row int) (top, bottom [2]fem.Unknown) {
	if row < len(s.wall) {
		return s.face(row), s.face(row + 1)
	}
	return s.points[s.grid.Point(s.grid.Wall, row)], s.points[s.grid.Point(s.grid.Wall, row+1)]
}
