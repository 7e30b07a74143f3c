package seepage

import "github.com/brace-fem/brace/model"

// exit is the water that rises to the floor on one line.
type exit struct {
	depth, gradient float64
	factor          *float64 // nil if none rises
	inClay          bool
}

// graver reports whether an exit is nearer to piping than another.
func (e exit) graver(other exit) bool {
	switch {
	case e.factor == nil || other.factor == nil:
		return e.factor != nil || other.depth == 0
	case e.inClay != other.inClay:
		return other.inClay
	}
	return *e.factor < *other.factor
}

// checkPiping tries the soil in front of each wall, and at the foot of any berm or batter.
func (f *Field) checkPiping(m *model.Model) {
	var worst exit
	for i := range f.soil.faces {
		wall := &f.soil.faces[i]
		for _, l := range []*line{wall.front, f.foot(wall)} {
			if !l.InPit || f.soil.underSlab(l) || l == wall.front && wall.wall == nil && !f.soil.onFloor(l) {
				continue
			}
			if e := f.exitOn(m, wall, l); e.graver(worst) {
				worst = e
			}
		}
	}
	f.Flow.ExitDepth, f.Flow.ExitGradient, f.Flow.PipingFactor, f.Flow.ExitInClay = worst.depth, worst.gradient, worst.factor, worst.inClay
	if worst.factor != nil && *worst.factor < lowPiping && !worst.inClay {
		f.piping = f.warnOf(*worst.factor,
			"%s, the factor against piping is %.2f, below %g: water rises at a gradient of %.2f over %.3g %s in front of the wall; "+
				"take the wall deeper, lower the water outside or flood the pit",
			f.situation(m), *worst.factor, lowPiping, worst.gradient, worst.depth, m.Units.Length)
	}
}

// exitOn averages the gradient over a depth, since at a point it depends on the
// mesh, and in the corner of an open cut it has no limit.
func (f *Field) exitOn(m *model.Model, wall *face, l *line) (e exit) {
	_, foot := f.soil.body.Step(l.Vertical)
	top, toe := max(l.Depths[foot], f.pitLevel), wall.front.Depths[wall.toe]
	first, depth := l.Nearest(top), m.Water.ExitDepth
	switch {
	case depth > 0:
	case wall.wall != nil && l.Nearest(toe) > first:
		depth = (toe - top) / 2
	default:
		depth = min(top-min(0, wall.front.Depths[0]), m.Excavation.Width/2) / 4
	}
	depth = min(depth, l.Depths[len(l.Cells)]-top)
	if depth <= 0 {
		return e
	}
	e.depth = depth
	rise := f.pitLevel - f.levelAt(l, top+depth)
	if rise <= 1e-9*f.soil.section.Thickness {
		return e
	}
	e.gradient = rise / depth
	effective := f.overburden(l, top+depth) - f.weight*(top+depth-f.pitLevel)
	e.factor = new(max(0, effective) / (f.weight * rise))
	// Clay below the toe is no help: the water passes over it.
	for i := first; i < len(l.Cells); i++ {
		if i > first && (wall.wall == nil || l.Depths[i] >= min(toe, top+depth)) {
			break
		}
		e.inClay = e.inClay || undrainedClay(m, f.soil.body.Soil(l.Cells[i]))
	}
	return e
}
