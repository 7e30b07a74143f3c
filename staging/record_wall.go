package staging

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
)

// profiles reads down the wall, or the bare face.
func (f *face) profiles() Wall {
	last := len(f.segments)
	if f.Wall == nil {
		last = f.floor()
	}
	w := Wall{Depth: slices.Clone(f.depths[:last+1])}
	for node := range w.Depth {
		w.Deflection = append(w.Deflection, f.inward(f.bound(node)[0]))
	}
	if f.Wall == nil {
		f.followBatter(&w)
	}
	for node := range f.nodes {
		forces := f.forcesAt(node)
		w.Moment, w.Shear, w.Axial = append(w.Moment, forces.moment), append(w.Shear, forces.shear), append(w.Axial, forces.axial)
		if f.hinged(node) {
			w.Hinges = append(w.Hinges, w.Depth[node])
		}
		total, water := f.pressure(node, behind)
		w.PressureBehind, w.WaterBehind = append(w.PressureBehind, total), append(w.WaterBehind, water)
		total, water = f.pressure(node, front)
		w.PressureFront, w.WaterFront = append(w.PressureFront, total), append(w.WaterFront, water)
	}
	return w
}

// followBatter carries the profile of a face with no wall down the slope in front of it.
func (f *face) followBatter(w *Wall) {
	for v := range f.verticals(front) {
		top, foot := f.body.Step(v)
		for i := top; i <= foot; i++ {
			if v.Depths[i] > w.Depth[len(w.Depth)-1] && f.state.Depth > 0 {
				w.Depth, w.Deflection = append(w.Depth, v.Depths[i]), append(w.Deflection, f.inward(f.points[v.Nodes[i]][0]))
			}
		}
	}
}

// hinged reports whether the wall above or below a node is at its yield moment there.
func (f *face) hinged(node int) bool {
	for end := range 2 {
		if span := node - end; span >= 0 && span < len(f.segments) {
			if beam := &f.segments[span].beam; atLimit(beam.Moment(end), beam.YieldMoment) {
				return true
			}
		}
	}
	return false
}

func (w *Wall) greatestMoment() (greatest float64) {
	for _, moment := range w.Moment {
		greatest = max(greatest, math.Abs(moment))
	}
	return greatest
}

// atLimit reports whether a force has reached a limit, if there is one. The last
// iterations may unload a yielded member by a hair, so a hair is allowed.
func atLimit(force, limit float64) bool { return limit > 0 && math.Abs(force) >= 0.995*limit }

type internalForces struct{ moment, shear, axial float64 }

// forcesAt gives the wall's at a node. The loads lumped at a beam's
// end really act along it, so they are taken back out of its end forces. What
// still differs between the two beams is a support's load: the larger is kept.
func (f *face) forcesAt(node int) (forces internalForces) {
	for end := range 2 {
		span := node - end
		if span < 0 || span >= len(f.segments) {
			continue
		}
		part := &f.segments[span]
		push, drag := 0.0, -part.weight*part.beam.Length/2 // along x and y
		for side := range f.sides {
			sense := f.toward(side)
			if j := &part.joints[side][end]; !j.Absent {
				push -= sense * j.Contact.Pressure * j.Length
				drag += sense * j.Contact.Shear * j.Length
			}
		}
		toward := float64(2*end - 1) // from the middle of the beam to this end
		forces.moment = larger(forces.moment, f.Back*part.beam.Moment(end))
		forces.shear = larger(forces.shear, f.Back*(part.beam.Shear(end)+toward*push))
		forces.axial = larger(forces.axial, -part.beam.Tension()-toward*drag)
	}
	return forces
}

func larger(a, b float64) float64 {
	if math.Abs(b) > math.Abs(a) {
		return b
	}
	return a
}

// pressure is the mean total and water pressure on one side, over the half spans
// above and below a node that touch soil.
func (f *face) pressure(node, side int) (total, water float64) {
	length := 0.0
	for end := range 2 {
		span := node - end
		if span < 0 || span >= len(f.segments) || f.segments[span].joints[side][end].Absent {
			continue
		}
		j := &f.segments[span].joints[side][end]
		pore := j.Contact.Pore
		if cell := f.cell(joint{side, span, end}); f.layerOf(cell).Drainage == model.Undrained {
			pore = f.meanState(cell).pore
		}
		total, water, length = total+j.Contact.Pressure*j.Length, water+pore*j.Length, length+j.Length
	}
	if length == 0 {
		standing := f.openWater(f.sides[side], f.depths[node])
		return standing, standing
	}
	return total / length, water / length
}
