package report

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/io/internal/chart"
)

// addLimit draws a limit down a plot, on those of the sides where it is near
// enough not to squeeze the results.
func (p profiles) addLimit(plot *chart.Plot, limit float64, sides ...float64) {
	low, high := slices.Min(plot.X.Include), slices.Max(plot.X.Include)
	for _, side := range sides {
		if limit > 0 && limit < 2*max(side*low, side*high) {
			plot.Rules = append(plot.Rules, chart.Rule{Name: "limit", Upright: true, At: side * limit, Colour: chart.Black})
		}
	}
}

// addLevels rules a plot against depth at the floor and at each support.
func (p profiles) addLevels(plot *chart.Plot, stage int, named bool) {
	rule := func(name string, depth float64, colour chart.Colour) {
		if !named {
			name = ""
		}
		// Names that would be written over each other share a line.
		near := slices.IndexFunc(plot.Rules, func(r chart.Rule) bool {
			return r.Name != "" && !r.Upright && math.Abs(r.At-depth) < (plot.Y.Include[1]-plot.Y.Include[0])/30
		})
		if near >= 0 && name != "" && !p.Model.Plain() {
			plot.Rules[near].Name, name = plot.Rules[near].Name+", "+name, ""
		}
		plot.Rules = append(plot.Rules, chart.Rule{Name: name, At: depth, Colour: colour})
	}
	state := p.Model.After(stage + 1)
	for _, s := range state.Struts {
		if holds(p.face, s.Side, s.Foot == nil) {
			rule(s.Name, s.Depth, chart.Grey)
		}
	}
	for _, a := range state.Anchors {
		if holds(p.face, a.Side, false) {
			rule(a.Name, a.Depth, chart.Grey)
		}
	}
	floor, name := floorAt(p.face, p.Model.Surface(state)), "floor"
	if p.face.Wall == nil {
		floor = state.Depth
	} else if floor < state.Depth {
		name = "soil"
	}
	for _, s := range state.Slabs {
		rule(s.Name, s.Depth, chart.Grey)
	}
	if floor > p.site.Ground().At(p.face.Distance) {
		rule(name, floor, earth)
	}
}

// earth is the colour of the floor's level.
const earth chart.Colour = 0x8a5a19
