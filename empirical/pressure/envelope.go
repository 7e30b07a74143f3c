package pressure

import (
	"cmp"
	"slices"

	"github.com/brace-fem/brace/empirical/internal/diagram"
	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// arching is the share of an apparent pressure that bends the wall (MOVEX
// thesis, section 2.4). The stress ratio method's pressure is a real one.
const arching = 2.0 / 3

var methods = []struct {
	key, title string
	draw       func(*ground.Site, model.State) (diagram.Diagram, string)
	bending    float64
}{
	{"terzaghi_peck", "Terzaghi and Peck", diagram.TerzaghiPeck, arching},
	{"tschebotarioff", "Tschebotarioff", diagram.Tschebotarioff, arching},
	{"navdocks", "NAVDOCKS DM-7", diagram.Navdocks, arching},
	{"stress_ratio", "stress ratio", diagram.StressRatio, 1},
}

// Envelopes applies each method to a model that has passed its Check. The loads
// cover the supports in place at the last dig, and those left by later removals.
func Envelopes(m *model.Model) []Envelope {
	site := ground.New(m)
	state, layouts := site.FullDepth()
	envelopes := make([]Envelope, len(methods))
	for i, method := range methods {
		e := &envelopes[i]
		e.Method, e.Title = method.key, method.title
		e.Reason = diagram.Unfit(site, layouts)
		if e.Reason != "" {
			continue
		}
		d, words := method.draw(site, state)
		if d == nil {
			e.Reason = words
			continue
		}
		e.Basis = words
		for _, corner := range d {
			e.Depth, e.Pressure = append(e.Depth, corner.Depth+site.Top), append(e.Pressure, corner.Earth+corner.Water)
		}
		held := site.Wall.Length > state.Depth+site.Slack
		for _, supports := range layouts {
			e.addLoads(d, supports, held)
			e.MaxMoment = max(e.MaxMoment, moment(d, supports, held, method.bending))
		}
		for k := range e.Struts {
			e.Struts[k].Depth += site.Top
		}
		slices.SortStableFunc(e.Struts, func(a, b Strut) int { return cmp.Compare(a.Depth, b.Depth) })
	}
	return envelopes
}

// addLoads keeps each support's largest load.
func (e *Envelope) addLoads(d diagram.Diagram, supports []ground.Support, held bool) {
	reaches := d.Reaches(supports, held)
	for i, support := range supports {
		load := d.Between(reaches[i], reaches[i+1], 1).Force / support.Cosine
		strut := Strut{Name: support.Name, Depth: support.Depth, Load: load, Force: load * support.Spacing}
		switch known := slices.IndexFunc(e.Struts, func(s Strut) bool { return s.Name == support.Name }); {
		case known < 0:
			e.Struts = append(e.Struts, strut)
		case load > e.Struts[known].Load:
			e.Struts[known] = strut
		}
	}
}

// moment is the largest of equations 2.6 of the MOVEX thesis, with the peak
// pressure on each span, and of the cantilevers at the ends.
func moment(d diagram.Diagram, supports []ground.Support, held bool, earthShare float64) float64 {
	var levels []float64
	for _, support := range supports {
		levels = append(levels, support.Depth)
	}
	largest := d.Between(0, levels[0], earthShare).AboutBottom
	if held {
		levels = append(levels, d.Floor())
	} else {
		largest = max(largest, d.Between(levels[len(levels)-1], d.Floor(), earthShare).AboutTop)
	}
	levels = slices.Compact(levels)
	divisor := 8.0
	switch spans := len(levels) - 1; {
	case spans > 4:
		divisor = 12
	case spans > 2:
		divisor = 10
	}
	for i := range len(levels) - 1 {
		span := levels[i+1] - levels[i]
		largest = max(largest, d.Between(levels[i], levels[i+1], earthShare).Peak*span*span/divisor)
	}
	return largest
}
