package staging

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/fem"
)

// A mechanism lists at most this many cells, and none that shears less than
// this share of the most.
const (
	mechanismCells = 400
	mechanismShare = 0.03
)

// mechanism describes how the ground ran away, and adds it to fields if they are kept.
func (s *site) mechanism(outcome *fem.Outcome, fields *Fields) *Mechanism {
	moved := motion(outcome.Mechanism)
	largest, where := math.SmallestNonzeroFloat64, 0
	for node, u := range s.points {
		if size := math.Hypot(moved(u[0]), moved(u[1])); size > largest && s.body.Touches(node) {
			largest, where = size, node
		}
	}
	for _, f := range s.faces {
		for _, u := range f.nodes {
			largest = max(largest, math.Hypot(moved(u[0]), moved(u[1])))
		}
	}
	if fields != nil {
		fields.Mechanism = s.movements(moved, 1/largest)
	}
	shear := make([]float64, len(s.mesh.Cells))
	for cell := range shear {
		if s.body.Has(cell) {
			shear[cell] = largestShear(s.shear(cell, moved))
		}
	}
	ranked := slices.Sorted(slices.Values(shear))
	most := ranked[len(ranked)-1]
	least := max(mechanismShare*most, ranked[max(0, len(ranked)-mechanismCells-1)])
	m := &Mechanism{
		Description: s.describe(func(u fem.Unknown) float64 { return moved(u) / largest }, where),
		Distance:    []float64{}, Depth: []float64{}, Shear: []float64{},
	}
	for cell, strain := range shear {
		if strain > least {
			middle := s.mesh.At(cell, 0.5, 0.5)
			m.Distance = append(m.Distance, middle.Distance)
			m.Depth = append(m.Depth, middle.Depth)
			m.Shear = append(m.Shear, strain/most)
		}
	}
	return m
}

// marked is the share of a mechanism's largest movement that is worth naming.
const marked = 0.15

// describe names a mechanism, scaled to a largest movement of 1, by what moves.
func (s *site) describe(moved motion, fastest int) string {
	at, unit := s.mesh.Nodes[fastest], s.model.Units.Length
	f, inward := s.faces[0], make([]float64, len(s.faces))
	for i, other := range s.faces {
		inward[i], _ = other.sway(moved)
	}
	if len(s.faces) > 1 && (math.Abs(inward[1]) > math.Abs(inward[0]) || math.Abs(inward[0]) < marked && at.Distance < s.section.Centre()) {
		f = s.faces[1]
	}
	heave, settlement := f.heaveAndSettlement(moved)
	least, greatest := s.section.Ground().Range(at.Distance-s.section.Scale, at.Distance+s.section.Scale)
	behindWall := f.model.Place(f.Side, at.Distance)
	switch {
	case !s.section.HasPit() && least < greatest:
		return fmt.Sprintf("the slope slides, fastest at a distance of %.3g %s", at.Distance, unit)
	case f.Wall == nil && s.state.Depth == 0:
		return "the ground gives way under the load"
	case len(s.faces) > 1 && inward[0]*inward[1] < 0 && min(math.Abs(inward[0]), math.Abs(inward[1])) > 2*marked:
		if inward[0] > 0 {
			return "both walls sway toward the opposite side"
		}
		return "both walls sway toward the first side"
	}
	if words := f.describe(moved, heave); words != "" {
		return words
	}
	inPit := f.Back*(at.Distance-f.Distance) <= 0 && !slices.Contains(f.sides[behind].Nodes, fastest)
	switch {
	case inPit && s.state.Surface != nil && at.Depth < s.state.Depth:
		return fmt.Sprintf("the berm or the batter slides, %s", s.deep(at.Depth))
	case heave > marked && settlement > 0.02:
		return "base heave: the soil flows under " + f.name() + " and up into the pit"
	case heave > marked:
		return "the floor of the pit lifts"
	case inPit:
		return fmt.Sprintf("the soil under the floor fails, %s", s.deep(at.Depth))
	}
	return fmt.Sprintf("the ground fails locally, %.3g %s behind %s and %s", behindWall, unit, f.name(), s.deep(at.Depth))
}

// deep words a depth, which is negative on a hill.
func (s *site) deep(depth float64) string {
	if depth < 0 {
		return fmt.Sprintf("%.3g %s above depth 0", -depth, s.model.Units.Length)
	}
	return fmt.Sprintf("%.3g %s deep", depth, s.model.Units.Length)
}

// heaveAndSettlement returns the largest rise of the floor in front of a face, and fall of the ground behind it.
func (f *face) heaveAndSettlement(moved motion) (heave, settlement float64) {
	for v := range f.verticals(front) {
		if v != f.sides[front] { // that goes with the wall
			heave = max(heave, moved(f.points[f.top(v)][1]))
		}
	}
	for v := range f.verticals(behind) {
		settlement = max(settlement, -moved(f.points[f.top(v)][1]))
	}
	return heave, settlement
}

// sway returns the face's largest movement, positive toward the pit, and its node.
func (f *face) sway(moved motion) (sway float64, swayed int) {
	for node := range max(len(f.segments), f.floor()) + 1 {
		if inward := -f.Back * moved(f.bound(node)[0]); math.Abs(inward) > math.Abs(sway) {
			sway, swayed = inward, node
		}
	}
	return sway, swayed
}

// describe says how the face moves in a mechanism; "" if it hardly does.
func (f *face) describe(moved motion, heave float64) string {
	sway, swayed := f.sway(moved)
	toe, hinge, wall := len(f.segments), f.hinge(moved), f.name()
	switch {
	case f.Wall != nil && -moved(f.bound(0)[1]) > max(marked, math.Abs(sway), 2*heave):
		return wall + " sinks"
	case sway < -marked:
		return wall + " is pushed back into the ground"
	case sway <= marked:
		return ""
	case f.Wall == nil:
		return "the face slides into the pit"
	case swayed > toe:
		return "the soil below the toe slides into the pit"
	case hinge > 0:
		return fmt.Sprintf("%s folds into the pit, on a hinge %s", wall, f.deep(f.depths[hinge]))
	case swayed == 0:
		return wall + " overturns into the pit"
	case swayed == toe:
		return "the toe of " + wall + " kicks into the pit"
	}
	return fmt.Sprintf("%s folds into the pit at %s", wall, f.deep(f.depths[swayed]))
}

// hinge returns the node at which a mechanism kinks the wall most, or 0 if
// the wall moves as one piece.
func (f *face) hinge(moved motion) (node int) {
	slope := func(span int) float64 { return (moved(f.nodes[span+1][0]) - moved(f.nodes[span][0])) / f.height(span) }
	var sharpest, steepest float64
	for span := 1; span < len(f.segments); span++ {
		steepest = max(steepest, math.Abs(slope(span)))
		// The last state that stood is a short step from the hinge's forming.
		above, below := &f.segments[span-1].beam, &f.segments[span].beam
		near := nearYield(above, 1) || nearYield(below, 0)
		if kink := math.Abs(slope(span) - slope(span-1)); near && kink > sharpest {
			sharpest, node = kink, span
		}
	}
	if sharpest < 0.2*steepest {
		return 0
	}
	return node
}

func nearYield(b *fem.Beam, end int) bool {
	return b.YieldMoment > 0 && math.Abs(b.Moment(end)) > 0.8*b.YieldMoment
}
