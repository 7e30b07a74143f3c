package staging

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// The sides of a wall.
const (
	behind = iota
	front
)

// face is a side of the pit, with its wall if it has one. Its spans and its nodes
// are counted from the top.
type face struct {
	*site
	*section.Face
	index int               // among the faces
	sides [2]*mesh.Vertical // behind, and in front
	// stem is the number of spans above the ground, where the wall holds open water.
	stem   int
	depths []float64 // of the nodes, down to the base

	segments []segment        // one for each span above the toe
	nodes    [][3]fem.Unknown // x, y and rotation of the wall, down to its toe
	toe      *toe             // nil unless the wall bears on soil
	walled   bool             // false while the initial state is found
}

// segment is the wall over one span.
type segment struct {
	beam   fem.Beam
	weight float64         // per unit area
	joints [2][2]fem.Joint // by side, then top and bottom; absent in the stem
}

// addFace puts in the beams, and joints on both sides that carry the ground's
// initial stress. A bonded wall has joints too, which give its pressures.
func (s *site) addFace(index int) *face {
	slit := s.mesh.Faces[index]
	f := &face{site: s, Face: &s.section.Faces[index], index: index, sides: [2]*mesh.Vertical{behind: slit.Behind, front: slit.Front}}
	f.depths = append(f.stemDepths(), slit.Behind.Depths...)
	f.stem = len(f.depths) - len(slit.Behind.Depths)
	if f.Wall == nil {
		return f
	}
	f.nodes = make([][3]fem.Unknown, f.stem+slit.Toe+1)
	for i := range f.nodes {
		beside, onBase := f.soilNode(behind, max(i, f.stem)), i == len(f.depths)-1
		f.nodes[i] = [3]fem.Unknown{fem.Fixed, fem.Fixed, s.addUnknown(beside)}
		if !onBase {
			f.nodes[i][0] = s.addUnknown(beside)
		}
		if !onBase || !*f.Wall.EndBearing {
			f.nodes[i][1] = s.addUnknown(beside)
		}
	}
	f.segments = make([]segment, len(f.nodes)-1)
	for span := range f.segments {
		f.addSegment(span)
	}
	f.setContacts(1)
	f.addToe()
	f.walled = true
	return f
}

// stemDepths returns those of the wall's nodes above the ground, with one at each support and level of the water.
func (f *face) stemDepths() (depths []float64) {
	size, ground := f.model.Mesh.Size, f.sides[behind].Depths[0]
	if ground-f.Top < size/100 {
		return nil
	}
	var levels []float64
	for _, p := range f.section.Supports {
		levels = append(levels, p.Depth)
	}
	for _, slab := range f.model.Slabs {
		levels = append(levels, slab.Depth)
	}
	for _, state := range f.section.States() {
		levels = append(levels, state.PitLevel, f.model.Tables(state)[f.index])
	}
	fixed := []float64{f.Top, ground}
	for _, level := range levels {
		if i, _ := slices.BinarySearch(fixed, level); i > 0 && i < len(fixed) && min(level-fixed[i-1], fixed[i]-level) > size/20 {
			fixed = slices.Insert(fixed, i, level)
		}
	}
	for i, bottom := range fixed[1:] {
		spans := math.Ceil((bottom-fixed[i])/size - 1e-6)
		for k := 0.0; k < spans; k++ {
			depths = append(depths, fixed[i]+(bottom-fixed[i])*k/spans)
		}
	}
	return depths
}

// properties are the wall's over a span, as the model states them.
func (f *face) properties(span int) model.Wall { return f.Wall.At(f.depths[span] + f.height(span)/2) }

func (f *face) addSegment(span int) {
	part, w := &f.segments[span], f.properties(span)
	part.weight = w.Weight
	part.beam = fem.Beam{
		Top: f.nodes[span], Bottom: f.nodes[span+1], Arm: f.model.Mesh.Size,
		Length: f.height(span), EI: w.EI, EA: w.EA, YieldMoment: w.YieldMoment,
	}
	f.system.AddBeam(&part.beam)
	for end := range 2 {
		for side := range f.sides {
			j := &part.joints[side][end]
			if span < f.stem {
				j.Absent = true
				continue
			}
			at := f.beside(joint{side, span, end})
			*j = fem.Joint{
				Left: [2]fem.Unknown(f.nodes[span+end][:2]), Right: f.points[f.soilNode(side, span+end)],
				Length: f.height(span) / 2, Contact: material.Contact{Pressure: at.Horizontal, Pore: at.Pore},
			}
			if f.toward(side) < 0 {
				j.Left, j.Right = j.Right, j.Left
			}
			f.system.AddJoint(j)
		}
	}
}

// toward is the sense of x from the wall to the soil on one side. It also turns
// a joint's shear into an upward force on the wall.
func (f *face) toward(side int) float64 {
	if side == front {
		return -f.Back
	}
	return f.Back
}

// name is how a sentence calls the wall.
func (f *face) name() string { return []string{"the wall", "the opposite wall"}[f.index] }

func (f *face) height(span int) float64 { return f.depths[span+1] - f.depths[span] }

// nearest returns the node nearest to a depth.
func (f *face) nearest(depth float64) int { return (&mesh.Vertical{Depths: f.depths}).Nearest(depth) }

// soilNode returns the mesh's node beside one of the face's.
func (f *face) soilNode(side, node int) int { return f.sides[side].Nodes[node-f.stem] }

// cell returns the one that a joint touches.
func (f *face) cell(at joint) int { return f.sides[at.side].Cells[at.span-f.stem] }

// floor is the node at which the floor meets the face.
func (f *face) floor() int { return f.stem + f.body.Top(f.sides[front]) }

// cut reports whether the ground is parted on the face's line.
func (f *face) cut() bool { return f.walled || f.floor() > f.stem }

// at returns the place of a depth on one side of the face.
func (f *face) at(side int, depth float64) mesh.Point {
	return mesh.Point{Distance: f.Distance + f.toward(side)*1e-9*f.model.Mesh.Size, Depth: depth}
}

// beside is the undisturbed ground of a joint. A linear pressure puts on
// each end of a span what its value a third of the way along would.
func (f *face) beside(at joint) model.Geostatic {
	share := float64(1+at.end) / 3
	return f.geostaticIn(f.cell(at), f.at(at.side, f.depths[at.span]+share*f.height(at.span)))
}

// weigh hangs the wall's own weight on it, and reports whether it has any.
func (f *face) weigh() (heavy bool) {
	for span := range f.segments {
		weight := f.segments[span].weight
		heavy = heavy || weight > 0
		for end := range 2 {
			f.system.Load(f.nodes[span+end][1], -weight*f.height(span)/2)
		}
	}
	return heavy
}

// soften lowers the wall's bending stiffness to a share of the stated one.
func (f *face) soften(share float64) {
	for span := range f.segments {
		f.segments[span].beam.Soften(share * f.properties(span).EI)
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
	f.walled = present && f.Wall != nil
}

// followBody takes away the joints of the cells that are gone, and gives new ones to backfill.
func (f *face) followBody() {
	for at, j := range f.joints {
		if !f.body.Has(f.cell(at)) {
			j.Absent = true
		} else if j.Absent {
			j.Place(material.Contact{})
		}
	}
}

// bound returns x and y of what bounds the pit at a node: the wall, or the soil
// where there is none.
func (f *face) bound(node int) [2]fem.Unknown {
	if node < len(f.nodes) {
		return [2]fem.Unknown(f.nodes[node][:2])
	}
	return f.points[f.soilNode(behind, node)]
}

// bared returns the two ends of the side that digging lays bare over a span.
func (f *face) bared(span int) (top, bottom [2]fem.Unknown) {
	if span < len(f.segments) {
		return f.bound(span), f.bound(span + 1)
	}
	return f.points[f.soilNode(behind, span)], f.points[f.soilNode(behind, span+1)]
}
