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
			shear[cell] = s.shearStrain(cell, moved)
		}
	}
	ranked := slices.Sorted(slices.Values(shear))
	most := ranked[len(ranked)-1]
	least := max(mechanismShare*most, ranked[max(0, len(ranked)-mechanismCells-1)])
	m := &Mechanism{
		Description: s.faces[0].describe(func(u fem.Unknown) float64 { return moved(u) / largest }, where),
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

// describe names a mechanism, scaled to a largest movement of 1, by what moves.
func (f *face) describe(moved motion, fastest int) string {
	const marked = 0.15
	unit := f.model.Units.Length
	var heave, settlement, sway float64
	for i := range f.mesh.Verticals {
		v := &f.mesh.Verticals[i]
		rise := moved(f.points[f.top(v)][1])
		switch {
		case v == f.sides[front]: // it goes with the wall
		case v.InPit:
			heave = max(heave, rise)
		default:
			settlement = max(settlement, -rise)
		}
	}
	toe, swayed := len(f.segments), 0
	for node := range max(toe, f.floor()) + 1 {
		if inward := -moved(f.bound(node)[0]); math.Abs(inward) > math.Abs(sway) {
			sway, swayed = inward, node
		}
	}
	at, hinge := f.mesh.Nodes[fastest], f.hinge(moved)
	switch {
	case f.wall == nil && f.floor() == 0:
		return "the ground gives way under the load"
	case f.wall != nil && -moved(f.bound(0)[1]) > max(marked, math.Abs(sway), 2*heave):
		return "the wall sinks"
	case sway < -marked:
		return "the wall is pushed back into the ground"
	case sway > marked && f.wall == nil:
		return "the face slides into the pit"
	case sway > marked && swayed > toe:
		return "the soil below the toe slides into the pit"
	case sway > marked && hinge > 0:
		return fmt.Sprintf("the wall folds into the pit, on a hinge %.3g %s deep", f.depth(hinge), unit)
	case sway > marked && swayed == 0:
		return "the wall overturns into the pit"
	case sway > marked && swayed == toe:
		return "the toe of the wall kicks into the pit"
	case sway > marked:
		return fmt.Sprintf("the wall folds into the pit at %.3g %s deep", f.depth(swayed), unit)
	case heave > marked && settlement > 0.02:
		return "base heave: the soil flows under the wall and up into the pit"
	case heave > marked:
		return "the floor of the pit lifts"
	case at.Distance <= f.sides[front].Distance && !slices.Contains(f.sides[behind].Nodes, fastest):
		return fmt.Sprintf("the soil under the floor fails, %.3g %s deep", at.Depth, unit)
	}
	return fmt.Sprintf("the ground fails locally, %.3g %s behind the wall and %.3g %[2]s deep", at.Distance, unit, at.Depth)
}

// hinge returns the node at which a mechanism kinks the wall most, or 0 if
// the wall moves as one piece.
func (f *face) hinge(moved motion) (node int) {
	if f.wall == nil || f.wall.YieldMoment == 0 {
		return 0
	}
	slope := func(span int) float64 { return (moved(f.nodes[span+1][0]) - moved(f.nodes[span][0])) / f.height(span) }
	var sharpest, steepest float64
	for span := 1; span < len(f.segments); span++ {
		steepest = max(steepest, math.Abs(slope(span)))
		// The last state that stood is a short step from the hinge's forming.
		near := math.Abs(f.segments[span].beam.Moment(0)) > 0.8*f.wall.YieldMoment
		if kink := math.Abs(slope(span) - slope(span-1)); near && kink > sharpest {
			sharpest, node = kink, span
		}
	}
	if sharpest < 0.2*steepest {
		return 0
	}
	return node
}
