package study

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Peak is the largest value of one result in a run's completed stages, at any time step. Every
// limit is judged on these, in a run and in a sweep.
type Peak struct {
	// Output is its name in a sweep: max_wall_deflection, which counts either way,
	// max_settlement, max_total_settlement, max_moment, max_strut_load or
	// max_anchor_load.
	Output string
	// Side is set for a peak of the opposite wall or the ground behind it, whose
	// name in a sweep starts with "opposite.". The supports' peaks cover both
	// sides, and that of the struts has the slabs' thrust too.
	Side  model.Side
	Value float64
	// Limit is the model's; zero if it sets none.
	Limit float64
	// Error is the estimated error of the mesh, as a share of Value; nil if there is none.
	Error *float64
	Stage int // number from 1
	// Position is the depth on the wall or the distance behind it; Support names
	// the strut or anchor of a load.
	Position float64
	Support  string
	// Reversed is set if the wall's largest deflection is away from the pit.
	Reversed bool
	// Day is nil unless the results have days. Within is set if it is before its stage's end; it then has no Position.
	Day    *float64
	Within bool
}

var outputTitles = map[string]string{
	outputDeflection: "deflection", outputSettlement: "settlement", outputLongTerm: "long-term settlement",
	outputMoment: "bending moment", outputStrutLoad: "strut load", outputAnchorLoad: "anchor load",
}

// Title names the result for a reader, in lower case.
func (p Peak) Title() string {
	if p.Side == model.OppositeSide {
		return outputTitles[p.Output] + " on the opposite side"
	}
	return outputTitles[p.Output]
}

// named is Title for a doubt, which must say where to look.
func (p Peak) named(m *model.Model) string {
	switch {
	case slices.ContainsFunc(m.Slabs, func(s model.Slab) bool { return s.Name == p.Support }):
		return "thrust in " + p.Support
	case m.Opposite == nil || p.Side != "":
		return p.Title()
	case p.Support != "":
		return p.Title() + " in " + p.Support
	}
	return p.Title() + " on the first side"
}

// name is the peak's own in a sweep.
func (p Peak) name() string {
	if p.Side == model.OppositeSide {
		return opposite + p.Output
	}
	return p.Output
}

// opposite starts the name of an output of that side.
const opposite = "opposite."

// Exceeded reports whether the peak passes the model's limit.
func (p Peak) Exceeded() bool { return p.Limit > 0 && !(Limit{p.Output, p.Limit}).met(p.Value) }

// Peaks returns those of the peaks that a run of a model has.
func (r *Result) Peaks(m *model.Model) []Peak {
	peaks := peaksOf(m, &r.Result)
	for i := range peaks {
		peaks[i].Error = r.MeshError.of(peaks[i].Output)
	}
	return peaks
}

// limitsOf returns the limits that a model sets, whether or not it has their outputs.
func limitsOf(m *model.Model) []Limit {
	limits := []Limit{
		{outputDeflection, m.Limits.WallDeflection},
		{outputSettlement, m.Limits.Settlement},
		{outputLongTerm, m.Limits.Settlement},
		{outputMoment, m.Limits.Moment},
	}
	if m.Opposite != nil {
		for _, l := range limits {
			limits = append(limits, Limit{opposite + l.Output, l.Value})
		}
	}
	if len(m.Struts)+len(m.Slabs) > 0 {
		limits = append(limits, Limit{outputStrutLoad, m.Limits.StrutLoad})
	}
	if len(m.Struts) == 0 {
		limits = append(limits, Limit{outputAnchorLoad, m.Limits.StrutLoad})
	}
	return slices.DeleteFunc(limits, func(l Limit) bool { return l.Value == 0 })
}

func peaksOf(m *model.Model, run *staging.Result) (peaks []Peak) {
	stages := run.Stages[:completedStages(run)]
	add := func(output string, side model.Side, measure func(index int) (Peak, bool)) {
		var largest Peak
		for i := range stages {
			p, ok := measure(i)
			p.Output, p.Side = output, side
			// A later stage that changes nothing but the rounding does not take the peak.
			if p = p.during(&stages[i]); ok && (largest.Stage == 0 || p.Value > largest.Value+1e-6*math.Abs(largest.Value)) {
				largest, largest.Stage = p, i+1
			}
		}
		largest.Output, largest.Side = output, side
		for _, limit := range limitsOf(m) {
			if limit.Output == largest.name() {
				largest.Limit = limit.Value
			}
		}
		if largest.Stage > 0 {
			peaks = append(peaks, largest)
		}
	}
	for _, side := range []model.Side{"", model.OppositeSide}[:len(m.Sides())] {
		of := func(i int) *staging.Side { return sideOf(&stages[i], side) }
		add(outputDeflection, side, func(i int) (Peak, bool) { return alongWall(&of(i).Wall, of(i).Wall.Deflection) })
		add(outputSettlement, side, func(i int) (Peak, bool) { return alongGround(of(i), of(i).Surface.Settlement) })
		add(outputLongTerm, side, func(i int) (Peak, bool) { return alongGround(of(i), longTerm(m, of(i).Consolidation, i, len(stages))) })
		add(outputMoment, side, func(i int) (Peak, bool) {
			p, ok := alongWall(&of(i).Wall, of(i).Wall.Moment)
			p.Reversed = false
			return p, ok
		})
	}
	add(outputStrutLoad, "", func(i int) (Peak, bool) { return heaviest(slices.Concat(stages[i].Struts, thrusts(&stages[i]))) })
	add(outputAnchorLoad, "", func(i int) (Peak, bool) { return heaviest(stages[i].Anchors) })
	return peaks
}

// longTerm returns the settlement with consolidation that a stage really
// sees, or nil. Only the last stage is left until its final value comes; with no
// cv, so is any in which time passes.
func longTerm(m *model.Model, c *staging.Consolidation, index, stages int) []float64 {
	switch {
	case c == nil:
		return nil
	case index == stages-1:
		return c.Total
	case c.SoFar != nil && c.SoFar.MaxSettlement > 0:
		return c.SoFar.Total
	case c.SoFar == nil && index < len(m.Stages) && (m.Stages[index].Wait+m.Stages[index].Days > 0 || m.Stages[index].Date != ""):
		return c.Total
	}
	return nil
}

func alongWall(w *staging.Wall, profile []float64) (p Peak, found bool) {
	for i, value := range profile {
		if !found || math.Abs(value) > p.Value {
			p, found = Peak{Value: math.Abs(value), Position: w.Depth[i], Reversed: value < 0}, true
		}
	}
	return p, found
}

func alongGround(s *staging.Side, profile []float64) (Peak, bool) {
	if len(profile) == 0 {
		return Peak{}, false
	}
	most := slices.Max(profile)
	return Peak{Value: max(0, most), Position: s.Surface.Distance[slices.Index(profile, most)]}, true
}

// thrusts returns the slabs as supports, each with the greater of its ends' loads on a wall.
func thrusts(s *staging.Stage) (supports []staging.Support) {
	for _, slab := range s.Slabs {
		load := slab.Load
		if s.Opposite != nil && len(slab.Thrust) > 0 {
			load = max(load, slab.Thrust[0])
		}
		supports = append(supports, staging.Support{Name: slab.Name, Load: load, Force: load})
	}
	return supports
}

func heaviest(supports []staging.Support) (p Peak, found bool) {
	for _, s := range supports {
		if !found || s.Load > p.Value {
			p, found = Peak{Value: s.Load, Support: s.Name}, true
		}
	}
	return p, found
}

// peakValue returns the largest of some outputs among peaks, by their names in a sweep, and whether any is there.
func peakValue(peaks []Peak, outputs ...string) (value float64, found bool) {
	for _, p := range peaks {
		if slices.Contains(outputs, p.name()) {
			value, found = max(value, p.Value), true
		}
	}
	return value, found
}
