package staging

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// slab is a chain of level beams from wall to wall, or to the centre line. Its
// joints tie it to the soil under it wherever that reaches its depth.
type slab struct {
	*site
	*model.Slab
	first int              // the stack of its first span
	nodes [][3]fem.Unknown // x, y and rotation, from left to right
	spans []slabSpan
	in    bool
	// cast is the displacement of each node when it was cast, or last reset.
	cast []float64
}

type slabSpan struct {
	beam fem.Beam
	// under is the cell whose top is at the slab's depth; -1 if there is none.
	under  int
	joints [2]fem.Joint // left and right
}

// level turns an upright beam or joint so that its top is on the left, and its left side underneath.
const level = math.Pi / 2

func (s *site) addSlabs() {
	for i := range s.model.Slabs {
		s.slabs = append(s.slabs, s.addSlab(&s.model.Slabs[i]))
	}
}

func (s *site) addSlab(given *model.Slab) *slab {
	b := &slab{site: s, Slab: given}
	b.first = slices.IndexFunc(s.mesh.Stacks, func(stack mesh.Stack) bool { return stack.Left.InPit })
	for i := range s.mesh.Verticals {
		if v := &s.mesh.Verticals[i]; v.InPit {
			b.nodes = append(b.nodes, b.addNode(v, i == 0))
		}
	}
	depth := s.faces[0].depths[s.faces[0].nearest(given.Depth)] // as the mesh has it
	b.spans = make([]slabSpan, len(b.nodes)-1)
	for i := range b.spans {
		span, stack := &b.spans[i], &s.mesh.Stacks[b.first+i]
		span.beam = fem.Beam{
			Top: b.nodes[i], Bottom: b.nodes[i+1], Angle: level, Arm: s.model.Mesh.Size, Length: stack.Width(),
			EI: given.EI, EA: given.EA, YieldMoment: given.YieldMoment, Absent: true,
		}
		s.system.AddBeam(&span.beam)
		span.under = s.cellUnder(stack, depth)
		for end := range span.joints {
			span.joints[end] = fem.Joint{Right: [2]fem.Unknown(b.nodes[i+end][:2]), Angle: level, Length: stack.Width() / 2, Absent: true}
			if span.under >= 0 {
				span.joints[end].Left = s.points[s.mesh.Cells[span.under].Nodes[3-end]]
				s.system.AddJoint(&span.joints[end])
			}
		}
	}
	return b
}

// addNode shares a wall's unknowns where the slab meets it.
func (b *slab) addNode(v *mesh.Vertical, onCentreLine bool) [3]fem.Unknown {
	beside := v.Nodes[v.Nearest(b.Depth)]
	for _, f := range b.faces {
		if v == f.sides[front] {
			node := f.nodes[min(f.nearest(b.Depth), len(f.nodes)-1)]
			if b.Joint == model.Pinned {
				node[2] = b.addUnknown(beside)
			}
			return node
		}
	}
	if onCentreLine {
		return [3]fem.Unknown{fem.Fixed, b.addUnknown(beside), fem.Fixed}
	}
	return [3]fem.Unknown{b.addUnknown(beside), b.addUnknown(beside), b.addUnknown(beside)}
}

// cellUnder returns the cell of a stack whose top is at a depth, or -1.
func (s *site) cellUnder(stack *mesh.Stack, depth float64) int {
	for _, cell := range stack.Cells {
		n := &s.mesh.Cells[cell].Nodes
		if max(math.Abs(s.mesh.Nodes[n[2]].Depth-depth), math.Abs(s.mesh.Nodes[n[3]].Depth-depth)) < 1e-3*s.model.Mesh.Size {
			return cell
		}
	}
	return -1
}

// slabOn returns the slab that lies on the top of a stack's soil, or nil.
func (s *site) slabOn(stack int) *slab {
	for _, b := range s.slabs {
		if i := stack - b.first; b.in && i >= 0 && i < len(b.spans) && b.lies(i) {
			return b
		}
	}
	return nil
}

// touches reports whether a span has soil under it.
func (b *slab) touches(span int) bool {
	return b.spans[span].under >= 0 && b.body.Has(b.spans[span].under)
}

// lies reports whether a span is on the soil, and not buried in it.
func (b *slab) lies(span int) bool {
	cells := b.mesh.Stacks[b.first+span].Cells
	return b.touches(span) && cells[b.body.First(cells)] == b.spans[span].under
}

// buried reports whether a span has backfill over it.
func (b *slab) buried(span int) bool { return b.touches(span) && !b.lies(span) }

// set casts the slab, or breaks it out.
func (b *slab) set(in bool) {
	b.in = in
	for i := range b.spans {
		b.spans[i].beam.Absent = !in
	}
	b.resetSettlement()
	b.followBody()
	b.press()
}

// resetSettlement makes its settlement count from now.
func (b *slab) resetSettlement() {
	b.cast = b.cast[:0]
	for _, u := range b.nodes {
		b.cast = append(b.cast, b.system.Displacement(u[1]))
	}
}

// followBody leaves in place the joints that have soil. A new one holds the water that it finds.
func (b *slab) followBody() {
	for i := range b.spans {
		for end := range 2 {
			switch j := &b.spans[i].joints[end]; {
			case !b.in || !b.touches(i):
				j.Absent = true
			case j.Absent && b.lies(i):
				water := b.pitWater(b.Depth)
				j.Place(material.Contact{Pressure: water, Pore: water})
			case j.Absent:
				j.Place(material.Contact{})
			}
		}
	}
	b.setContacts(1)
}

// setContacts gives the joints their laws, with their strength divided by a factor.
// Backfill shares its nodes with the soil below, so under it the slab is bonded.
func (b *slab) setContacts(factor float64) {
	for i := range b.spans {
		span := &b.spans[i]
		if !b.in || !b.touches(i) {
			continue
		}
		t := b.touching(span.under, b.geostaticIn(span.under, b.mesh.At(span.under, 0.5, 0.5)), span.beam.Length)
		law := t.bond()
		if b.lies(i) {
			law = t.law(b.Interface, factor)
		}
		for end := range span.joints {
			j := &span.joints[end]
			if j.Law = law; b.consolidates(span.under) {
				j.Law = b.coupledContact(law, j, span.under, 0)
			}
		}
	}
}

// press puts on the slab its weight, and that of any water which it keeps off the soil.
func (b *slab) press() {
	for i := range b.spans {
		down := b.Weight
		if b.lies(i) {
			down += b.pitWater(b.Depth)
		}
		b.spans[i].beam.Pressure = [2]float64{-down, -down}
	}
}

// waterUnder is the steady pressure at one end of a span that has soil under it.
func (b *slab) waterUnder(span, end int) float64 {
	if b.water == nil {
		return 0
	}
	node := b.mesh.Cells[b.spans[span].under].Nodes[3-end]
	return b.model.Water.UnitWeight * max(0, b.mesh.Nodes[node].Depth-b.water.Level(node))
}

func (b *slab) setPores() {
	for i := range b.spans {
		for end := 0; end < 2 && b.touches(i); end++ {
			b.spans[i].joints[end].Pore = b.waterUnder(i, end)
		}
	}
}

// read returns the slab's results.
func (b *slab) read() Slab {
	r := Slab{Name: b.Name}
	for node, u := range b.nodes {
		var moment, thrust, pressure, water, length float64
		for end := range 2 {
			i := node - end
			if i < 0 || i >= len(b.spans) {
				continue
			}
			span, j := &b.spans[i], &b.spans[i].joints[end]
			moment, length = larger(moment, span.beam.Moment(end)), length+j.Length
			axial := -span.beam.Tension()
			if !j.Absent {
				axial += float64(2*end-1) * j.Contact.Shear * j.Length // the soil's drag is lumped at the end, but acts along it
				pore := b.waterUnder(i, end)
				if b.consolidates(span.under) {
					mean := b.meanState(span.under)
					pore += mean.pore - mean.steady
				}
				pressure, water = pressure+j.Contact.Pressure*j.Length, water+pore*j.Length
			}
			thrust = larger(thrust, axial)
		}
		stack := &b.mesh.Stacks[b.first+min(node, len(b.spans)-1)]
		distance := stack.Left.Distance
		if node == len(b.spans) {
			distance = stack.Right.Distance
		}
		r.Distance, r.Settlement = append(r.Distance, distance), append(r.Settlement, b.cast[node]-b.system.Displacement(u[1]))
		r.Moment, r.Thrust = append(r.Moment, moment), append(r.Thrust, thrust)
		r.Pressure, r.Water = append(r.Pressure, pressure/length), append(r.Water, water/length)
		r.MaxMoment = max(r.MaxMoment, math.Abs(moment))
	}
	r.Load, r.Yielded = r.Thrust[len(r.Thrust)-1], atLimit(r.MaxMoment, b.YieldMoment)
	return r
}
