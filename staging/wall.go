package staging

import (
	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// The sides of a wall.
const (
	behind = iota
	front
)

// dragSense turns a joint's shear into an upward force on the wall, by side.
var dragSense = [2]float64{behind: 1, front: -1}

// face is a side of the pit, with its wall if it has one. Its spans and its nodes
// are counted down from the ground.
type face struct {
	*site
	sides    [2]*mesh.Vertical // behind, and in front
	wall     *model.Wall       // nil for an open cut
	segments []segment         // one for each span above the toe
	nodes    [][3]fem.Unknown  // x, y and rotation of the wall, down to its toe
	toe      *toe              // nil unless the wall bears on soil
	walled   bool              // false while the existing surcharges are brought on
}

// segment is the wall over one span.
type segment struct {
	beam   fem.Beam
	joints [2][2]fem.Joint // by side, then top and bottom
}

// addFace puts in the beams, and joints on both sides that carry the ground's
// initial stress. A bonded wall has joints too, which give its pressures.
func (s *site) addFace(slit mesh.Face, w *model.Wall) *face {
	f := &face{site: s, sides: [2]*mesh.Vertical{behind: slit.Behind, front: slit.Front}, wall: w}
	if w == nil {
		return f
	}
	f.nodes = make([][3]fem.Unknown, slit.Toe+1)
	for i := range f.nodes {
		beside, onBase := slit.Behind.Nodes[i], i == len(slit.Behind.Cells)
		f.nodes[i] = [3]fem.Unknown{fem.Fixed, fem.Fixed, s.addUnknown(beside)}
		if !onBase {
			f.nodes[i][0] = s.addUnknown(beside)
		}
		if !onBase || !*w.EndBearing {
			f.nodes[i][1] = s.addUnknown(beside)
		}
	}
	f.segments = make([]segment, slit.Toe)
	for span := range f.segments {
		f.addSegment(span)
	}
	f.setContacts(1)
	f.addToe()
	f.walled = true
	return f
}

func (f *face) addSegment(span int) {
	part := &f.segments[span]
	part.beam = fem.Beam{
		Top: f.nodes[span], Bottom: f.nodes[span+1], Arm: f.model.Mesh.Size,
		Length: f.height(span), EI: f.wall.EI, EA: f.wall.EA, YieldMoment: f.wall.YieldMoment,
	}
	f.system.AddBeam(&part.beam)
	for end := range 2 {
		for side, v := range f.sides {
			at, j := f.beside(joint{side, span, end}), &part.joints[side][end]
			*j = fem.Joint{
				Left: [2]fem.Unknown(f.nodes[span+end][:2]), Right: f.points[v.Nodes[span+end]],
				Length: f.height(span) / 2, Contact: material.Contact{Pressure: at.Horizontal, Pore: at.Pore},
			}
			if side == front {
				j.Left, j.Right = j.Right, j.Left
			}
			f.system.AddJoint(j)
		}
	}
}

func (f *face) height(span int) float64 { return f.sides[behind].Span(span) }
func (f *face) depth(node int) float64  { return f.sides[behind].Depths[node] }

// cell returns the one that a joint touches.
func (f *face) cell(at joint) int { return f.sides[at.side].Cells[at.span] }

// floor is the node at which the floor meets the face.
func (f *face) floor() int { return f.body.Top(f.sides[front]) }

// undisturbed is the ground on the face's line at a depth.
func (f *face) undisturbed(depth float64) model.Geostatic {
	return f.geostatic(mesh.Point{Distance: f.sides[behind].Distance, Depth: depth})
}

// beside is the undisturbed ground of a joint. A linear pressure puts on
// each end of a span what its value a third of the way along would.
func (f *face) beside(at joint) model.Geostatic {
	share := float64(1+at.end) / 3
	depth := f.depth(at.span) + share*f.height(at.span)
	return f.geostaticIn(f.cell(at), mesh.Point{Distance: f.sides[at.side].Distance, Depth: depth})
}

// weigh hangs the wall's own weight on it.
func (f *face) weigh() {
	for span := range f.segments {
		for end := range 2 {
			f.system.Load(f.nodes[span+end][1], -f.wall.Weight*f.height(span)/2)
		}
	}
}

// show switches between the wall and ground that is whole across its line.
func (f *face) show(present bool) {
	for span := range f.segments {
		f.segments[span].beam.Absent = !present
	}
	if present {
		f.setContacts(1)
	} else {
		f.bondContacts()
	}
	if f.toe != nil {
		f.toe.hide(!present)
	}
	f.walled = present && f.wall != nil
}

// followBody takes away the joints of the cells that are gone.
func (f *face) followBody() {
	for at, j := range f.joints {
		j.Absent = !f.body.Has(f.cell(at))
	}
}

// bound returns x and y of what bounds the pit at a node: the wall, or the soil
// where there is none.
func (f *face) bound(node int) [2]fem.Unknown {
	if node < len(f.nodes) {
		return [2]fem.Unknown(f.nodes[node][:2])
	}
	return f.points[f.sides[behind].Nodes[node]]
}

// bared returns the two ends of the side that digging lays bare over a span.
func (f *face) bared(span int) (top, bottom [2]fem.Unknown) {
	if span < len(f.segments) {
		return f.bound(span), f.bound(span + 1)
	}
	nodes := f.sides[behind].Nodes
	return f.points[nodes[span]], f.points[nodes[span+1]]
}
