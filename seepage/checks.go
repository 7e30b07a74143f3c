package seepage

import (
	"fmt"
	"math"
	"sort"

	"github.com/brace-fem/brace/model"
)

// Factors below these draw a warning.
const (
	lowPiping = 1.5
	lowUplift = 1.2
)

// lowFactor is a factor of safety that drew a warning; empty if there is none.
type lowFactor struct {
	factor  float64
	warning string
}

func (a lowFactor) worse(b lowFactor) lowFactor {
	if a.warning == "" || b.warning != "" && b.factor < a.factor {
		return b
	}
	return a
}

func (f *Field) warnOf(factor float64, format string, values ...any) lowFactor {
	low := lowFactor{factor, fmt.Sprintf(format, values...)}
	f.Warnings = append(f.Warnings, low.warning)
	return low
}

// clayContrast is how much freer than the soil above it undrained clay must be to
// bear water. One clay is often a few times freer than the next.
const clayContrast = 30

func undrainedClay(m *model.Model, layer int) bool {
	return m.Tight(layer) && m.Layers[layer].Drainage != model.Drained
}

// levelAt interpolates the level in the soil on a line.
func (f *Field) levelAt(l *line, depth float64) float64 {
	i := min(max(sort.SearchFloat64s(l.Depths, depth), f.soil.top(l)+1), len(l.Cells))
	share := (depth - l.Depths[i-1]) / l.Span(i-1)
	return (1-share)*f.Level(l.points[i-1]) + share*f.Level(l.points[i])
}

// floor is the depth of the soil's top on a line.
func (f *Field) floor(l *line) float64 { return l.Depths[f.soil.top(l)] }

// overburden is the weight of the soil and water above a depth, on a line in the pit.
func (f *Field) overburden(l *line, depth float64) float64 {
	floor, borehole := f.floor(l), f.soil.section.Borehole(l.Distance)
	return borehole.Geostatic(depth).Vertical - borehole.Geostatic(floor).Vertical + f.weight*max(0, floor-f.pitLevel)
}

// situation names the state of the pit.
func (f *Field) situation(m *model.Model) string {
	l := f.soil.faces[0].front
	floor, unit := f.floor(l), m.Units.Length
	if l.Nearest(f.pitLevel) == f.soil.top(l) {
		return fmt.Sprintf("with the floor at %.4g %s", floor, unit)
	}
	return fmt.Sprintf("with the floor at %.4g %s and the pit's water at %.4g %[2]s", floor, unit, f.pitLevel)
}

// checkPiping averages the gradient over a depth, since at a point it depends on
// the mesh, and in the corner of an open cut it has no limit.
func (f *Field) checkPiping(m *model.Model) {
	wall := &f.soil.faces[0]
	front := wall.front
	exit := max(f.floor(front), f.pitLevel)
	depth := m.Water.ExitDepth
	switch toe := front.Depths[wall.toe]; {
	case depth > 0:
	case wall.toe > front.Nearest(exit):
		depth = (toe - exit) / 2
	default:
		depth = min(exit, m.Excavation.Width/2) / 4
	}
	depth = min(depth, m.Thickness()-exit)
	if depth <= 0 {
		return
	}
	f.Flow.ExitDepth = depth
	rise := f.pitLevel - f.levelAt(front, exit+depth)
	if rise <= 1e-9*m.Thickness() {
		return
	}
	f.Flow.ExitGradient = rise / depth
	effective := f.overburden(front, exit+depth) - f.weight*(exit+depth-f.pitLevel)
	factor := max(0, effective) / (f.weight * rise)
	f.Flow.PipingFactor = &factor
	// Clay below the toe is no help: the water passes over it.
	first := front.Nearest(exit)
	for i := first; i < len(front.Cells); i++ {
		if i > first && (i >= wall.toe || front.Depths[i] >= exit+depth) {
			break
		}
		f.Flow.ExitInClay = f.Flow.ExitInClay || undrainedClay(m, f.soil.Cells[front.Cells[i]].Layer)
	}
	if factor < lowPiping && !f.Flow.ExitInClay {
		f.piping = f.warnOf(factor,
			"%s, the factor against piping is %.2f, below %g: water rises at a gradient of %.2f over %.3g %s in front of the wall; "+
				"take the wall deeper, lower the water outside or flood the pit",
			f.situation(m), factor, lowPiping, f.Flow.ExitGradient, depth, m.Units.Length)
	}
}

// checkUplift tries the top of each layer below the floor that has a level of
// its own, or that lets water through more freely than some soil above it.
func (f *Field) checkUplift(m *model.Model) {
	for l := range f.soil.side(true) {
		f.checkUpliftOn(m, l)
	}
	if u := f.Flow.Uplift; u != nil && u.Factor < lowUplift {
		f.uplift = f.warnOf(u.Factor,
			"%s, the factor against uplift is %.2f, below %g: the water in %s could lift the soil above %.4g %s; "+
				"relieve it with wells, or dig under water",
			f.situation(m), u.Factor, lowUplift, u.Layer, u.Depth, m.Units.Length)
	}
}

func (f *Field) checkUpliftOn(m *model.Model, l *line) {
	tightest := model.Permeability{Horizontal: math.Inf(1), Vertical: math.Inf(1)}
	for i := f.soil.top(l) + 1; i < len(l.Cells); i++ {
		upper, lower := f.soil.Cells[l.Cells[i-1]].Layer, f.soil.Cells[l.Cells[i]].Layer
		if upper == lower {
			continue
		}
		above, k := m.Permeability(upper), m.Permeability(lower)
		tightest.Horizontal, tightest.Vertical = min(tightest.Horizontal, above.Horizontal), min(tightest.Vertical, above.Vertical)
		contrast := max(k.Horizontal/tightest.Horizontal, k.Vertical/tightest.Vertical)
		confined := m.Layers[lower].WaterLevel != nil || contrast > clayContrast || contrast > 1 && !undrainedClay(m, lower)
		head := f.head[l.points[i]]
		if !confined || head <= 1e-9*m.Thickness() {
			continue
		}
		factor := f.overburden(l, l.Depths[i]) / (f.weight * head)
		if f.Flow.Uplift == nil || factor < f.Flow.Uplift.Factor {
			f.Flow.Uplift = &Uplift{Factor: factor, Depth: l.Depths[i], Layer: m.Layers[lower].Name}
		}
	}
}
