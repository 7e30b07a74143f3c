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

// describe fills in the profiles.
func (f *Field) describe() {
	g := f.grid
	w := &f.Flow.Wall
	for row := range max(g.Toe, f.floor) + 1 {
		behind, front := f.OnWall(row)
		level := f.Level(g.front(row))
		if row < f.floor {
			level = f.pitLevel
		}
		w.Depth = append(w.Depth, g.Depths[row])
		w.LevelBehind, w.LevelFront = append(w.LevelBehind, f.Level(g.behind(row))), append(w.LevelFront, level)
		w.PressureBehind, w.PressureFront = append(w.PressureBehind, behind), append(w.PressureFront, front)
	}
	s := &f.Flow.FreeSurface
	for column := range g.Wall + 1 {
		depth := f.pitLevel
		if depth >= g.Depths[f.floor] {
			depth = f.surface(f.floor, func(row int) int { return g.inPit(column, row) })
		}
		s.Distance, s.Depth = append(s.Distance, g.Distances[column]), append(s.Depth, depth)
	}
	for column := g.Wall; column <= g.Columns(); column++ {
		depth := f.surface(0, func(row int) int { return g.Point(column, row) })
		s.Distance, s.Depth = append(s.Distance, g.Distances[column]), append(s.Depth, depth)
	}
}

// surface is the depth of the highest saturated soil on a vertical line.
func (f *Field) surface(top int, at func(row int) int) float64 {
	g := f.grid
	for row := top; row <= g.Rows(); row++ {
		head := f.head[at(row)]
		if head < 0 {
			continue
		}
		if row == top {
			return g.Depths[row] - head
		}
		above := f.head[at(row-1)]
		return g.Depths[row] - (g.Depths[row]-g.Depths[row-1])*head/(head-above)
	}
	return g.Depths[g.Rows()]
}

// frontLevel interpolates the level in the soil in front of the wall.
func (f *Field) frontLevel(depth float64) float64 {
	g := f.grid
	row := min(max(sort.SearchFloat64s(g.Depths, depth), f.floor+1), g.Rows())
	share := (depth - g.Depths[row-1]) / (g.Depths[row] - g.Depths[row-1])
	return (1-share)*f.Level(g.front(row-1)) + share*f.Level(g.front(row))
}

// overburden is the weight of the soil and water in the pit above a depth.
func (f *Field) overburden(m *model.Model, depth float64) float64 {
	floor := f.grid.Depths[f.floor]
	return m.Geostatic(depth).Vertical - m.Geostatic(floor).Vertical + f.weight*max(0, floor-f.pitLevel)
}

// situation names the state of the pit.
func (f *Field) situation(m *model.Model) string {
	floor, unit := f.grid.Depths[f.floor], m.Units.Length
	if f.grid.Row(f.pitLevel) == f.floor {
		return fmt.Sprintf("with the floor at %.4g %s", floor, unit)
	}
	return fmt.Sprintf("with the floor at %.4g %s and the pit's water at %.4g %[2]s", floor, unit, f.pitLevel)
}

// checkPiping averages the gradient over a depth, since at a point it depends on
// the mesh, and in the corner of an open cut it has no limit.
func (f *Field) checkPiping(m *model.Model) {
	g := f.grid
	exit := max(g.Depths[f.floor], f.pitLevel)
	depth := m.Water.ExitDepth
	switch toe := g.Depths[g.Toe]; {
	case depth > 0:
	case g.Toe > g.Row(exit):
		depth = (toe - exit) / 2
	default:
		depth = min(exit, m.Excavation.Width/2) / 4
	}
	depth = min(depth, m.Thickness()-exit)
	if depth <= 0 {
		return
	}
	f.Flow.ExitDepth = depth
	rise := f.pitLevel - f.frontLevel(exit+depth)
	if rise <= 1e-9*m.Thickness() {
		return
	}
	f.Flow.ExitGradient = rise / depth
	effective := f.overburden(m, exit+depth) - f.weight*(exit+depth-f.pitLevel)
	factor := max(0, effective) / (f.weight * rise)
	f.Flow.PipingFactor = &factor
	// Clay below the toe is no help: the water passes over it.
	for row, first := g.Row(exit), g.Row(exit); row < g.Rows() && (row == first || row < g.Toe && g.Depths[row] < exit+depth); row++ {
		f.Flow.ExitInClay = f.Flow.ExitInClay || undrainedClay(m, g.Layers[row])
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
	g := f.grid
	tightest := model.Permeability{Horizontal: math.Inf(1), Vertical: math.Inf(1)}
	for row := f.floor + 1; row < g.Rows(); row++ {
		above := permeability(m, g.Grid, row-1)
		tightest.Horizontal, tightest.Vertical = min(tightest.Horizontal, above.Horizontal), min(tightest.Vertical, above.Vertical)
		layer, k := &m.Layers[g.Layers[row]], permeability(m, g.Grid, row)
		contrast := max(k.Horizontal/tightest.Horizontal, k.Vertical/tightest.Vertical)
		confined := layer.WaterLevel != nil || contrast > clayContrast || contrast > 1 && !undrainedClay(m, g.Layers[row])
		if g.Layers[row] == g.Layers[row-1] || !confined {
			continue
		}
		head := 0.0
		for column := range g.Wall + 1 {
			head = max(head, f.head[g.inPit(column, row)])
		}
		if head <= 1e-9*m.Thickness() {
			continue
		}
		factor := f.overburden(m, g.Depths[row]) / (f.weight * head)
		if f.Flow.Uplift == nil || factor < f.Flow.Uplift.Factor {
			f.Flow.Uplift = &Uplift{Factor: factor, Depth: g.Depths[row], Layer: layer.Name}
		}
	}
	if u := f.Flow.Uplift; u != nil && u.Factor < lowUplift {
		f.uplift = f.warnOf(u.Factor,
			"%s, the factor against uplift is %.2f, below %g: the water in %s could lift the soil above %.4g %s; "+
				"relieve it with wells, or dig under water",
			f.situation(m), u.Factor, lowUplift, u.Layer, u.Depth, m.Units.Length)
	}
}
