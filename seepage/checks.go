package seepage

import (
	"cmp"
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
	return m.Tight(layer) && m.Soil(layer).Drainage != model.Drained
}

// levelAt interpolates the level in the soil on a line.
func (f *Field) levelAt(l *line, depth float64) float64 {
	i := min(max(sort.SearchFloat64s(l.Depths, depth), f.soil.top(l)+1), len(l.Cells))
	share := (depth - l.Depths[i-1]) / l.Span(i-1)
	return (1-share)*f.Level(l.points[i-1]) + share*f.Level(l.points[i])
}

// floor is the depth of the soil's top on a line.
func (f *Field) floor(l *line) float64 { return l.Depths[f.soil.top(l)] }

// overburden is the weight of the soil, slabs and water above a depth, on a line in the pit.
func (f *Field) overburden(l *line, depth float64) float64 {
	s, floor := f.soil, f.floor(l)
	borehole := s.borehole(s.section, l)
	weight := borehole.Geostatic(depth).Vertical - borehole.Geostatic(floor).Vertical
	for i := s.top(l); len(s.site.Placed) > 0 && i < len(l.Cells) && l.Depths[i] < depth; i++ {
		if cell := l.Cells[i]; s.body.Soil(cell) != s.Cells[cell].Layer {
			top, bottom, placed := l.Depths[i], min(depth, l.Depths[i+1]), s.section.Model.Soil(s.body.Soil(cell))
			was := borehole.Geostatic(bottom).Vertical - borehole.Geostatic(top).Vertical
			weight += s.section.UnitWeight(placed, l.Distance, (top+bottom)/2)*(bottom-top) - was
		}
	}
	for _, slab := range s.site.Slabs {
		if slab.Depth < depth && (slab.Depth > floor || s.near(slab.Depth, floor)) {
			weight += slab.Weight // its hold on the walls is not counted on
		}
	}
	return weight + f.weight*max(0, floor-f.pitLevel)
}

// situation names the state of the pit.
func (f *Field) situation(m *model.Model) string {
	l := f.foot(&f.soil.faces[0])
	floor, unit := f.floor(l), m.Units.Length
	if l.Nearest(f.pitLevel) == f.soil.top(l) {
		return fmt.Sprintf("with the floor at %.4g %s", floor, unit)
	}
	return fmt.Sprintf("with the floor at %.4g %s and the pit's water at %.4g %[2]s", floor, unit, f.pitLevel)
}

// foot returns the line on the floor that is nearest to a face: its front, or
// that at the foot of a berm or a batter.
func (f *Field) foot(wall *face) *line {
	var nearest *line
	for l := range f.soil.side(true) {
		if f.soil.onFloor(l) && (nearest == nil || wall.back > 0) {
			nearest = l
		}
	}
	return cmp.Or(nearest, wall.front)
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
		upper, lower := f.soil.body.Soil(l.Cells[i-1]), f.soil.body.Soil(l.Cells[i])
		if upper == lower {
			continue
		}
		above, k := m.Permeability(upper), m.Permeability(lower)
		tightest.Horizontal, tightest.Vertical = min(tightest.Horizontal, above.Horizontal), min(tightest.Vertical, above.Vertical)
		contrast := max(k.Horizontal/tightest.Horizontal, k.Vertical/tightest.Vertical)
		confined := m.Soil(lower).WaterLevel != nil || contrast > clayContrast || contrast > 1 && !undrainedClay(m, lower)
		head := f.head[l.points[i]]
		if !confined || head <= 1e-9*f.soil.section.Thickness {
			continue
		}
		factor := f.overburden(l, l.Depths[i]) / (f.weight * head)
		if f.Flow.Uplift == nil || factor < f.Flow.Uplift.Factor {
			f.Flow.Uplift = &Uplift{Factor: factor, Depth: l.Depths[i], Layer: m.Soil(lower).Name}
		}
	}
}
