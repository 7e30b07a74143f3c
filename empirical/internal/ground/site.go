// Package ground reads a model as the hand methods see it: clay and sand with
// their strengths, the stresses on each face of the wall, and the supports.
package ground

import (
	"cmp"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/standin"
	"github.com/brace-fem/brace/model"
)

// Site is a resolved model in level layers: the given one, or a stand-in for its first side.
type Site struct {
	*model.Model
	// Unfit says why the method does not apply. Nothing else may then be read.
	Unfit string
	// Top turns one of the site's depths into the section's, by being added to it.
	Top float64
	// Slack is the length below which two depths count as one, so that rounding
	// cannot make the answer depend on the units.
	Slack float64

	pit    *standin.Pit
	tops   []float64 // of each layer, then the base
	breaks []float64 // depths at which a property jumps or bends, in order
	extras []model.DesignLayer
	shed   []float64 // share of the implied su that a layer's cap takes away
}

// New reads a model that has passed its Check, for a method that predicts movements
// or loads. The site has only the stages that such a method can follow.
func New(m *model.Model) *Site {
	pit := standin.Of(m)
	level := *pit.Level
	level.Stages = level.Stages[:pit.Through]
	return newSite(pit, &level, cmp.Or(pit.Unfit, pit.Rough))
}

// ForSafety is New for a check of safety, which may leave out what helps the pit.
func ForSafety(m *model.Model) *Site {
	pit := standin.Of(m)
	return newSite(pit, pit.Level, pit.Unfit)
}

// After returns the site after its first count stages.
func (s *Site) After(count int) model.State { return s.pit.After(count).State }

// AtStage returns the site with the water table of a stage, or why it has no check.
func (s *Site) AtStage(number int) (site *Site, unfit string) {
	stage := s.pit.After(number)
	if s.Water == nil || stage.Table == s.Water.Table {
		return s, stage.Unfit
	}
	risen := *s.Model
	risen.Water = new(*s.Water)
	risen.Water.Table = stage.Table
	return newSite(s.pit, &risen, ""), stage.Unfit
}

// InSection returns some of the site's depths as the section's.
func (s *Site) InSection(depths []float64) []float64 {
	depths = slices.Clone(depths)
	for i := range depths {
		depths[i] += s.Top
	}
	return depths
}

// Floor returns a floor's depth in the section, or 0 if nothing is dug.
func (s *Site) Floor(state model.State) float64 {
	if state.Depth == 0 {
		return 0
	}
	return state.Depth + s.Top
}

func newSite(pit *standin.Pit, level *model.Model, unfit string) *Site {
	s := &Site{Model: level, Unfit: unfit, Top: pit.Top, pit: pit, tops: []float64{0}}
	s.extras = make([]model.DesignLayer, len(s.Layers))
	for i := range s.Layers {
		l := &s.Layers[i]
		s.tops = append(s.tops, s.tops[i]+l.Thickness)
		if l.WaterLevel != nil {
			s.breaks = append(s.breaks, *l.WaterLevel)
		}
		for _, extra := range s.Design.Layers {
			if extra.Name == l.Name {
				s.extras[i] = extra
			}
		}
	}
	s.findShed()
	s.Slack = 1e-9 * s.Base()
	s.breaks = append(s.breaks, s.tops...)
	if s.Water != nil {
		s.breaks = append(s.breaks, s.Water.Table)
	}
	slices.Sort(s.breaks)
	return s
}

// Base returns the depth of the rigid base.
func (s *Site) Base() float64 { return s.tops[len(s.tops)-1] }

// Extent returns the depths of a layer's top and bottom.
func (s *Site) Extent(layer int) (top, bottom float64) { return s.tops[layer], s.tops[layer+1] }

// Extra returns the design inputs of a layer.
func (s *Site) Extra(layer int) model.DesignLayer { return s.extras[layer] }

// Pieces returns from, to and the depths between them at which a property jumps
// or bends, with any of the extra depths that lie between.
func (s *Site) Pieces(from, to float64, extra ...float64) []float64 {
	inner := s.breaks
	if len(extra) > 0 {
		inner = slices.Concat(s.breaks, extra)
		slices.Sort(inner)
	}
	depths := append(make([]float64, 0, len(inner)+2), from)
	for _, depth := range inner {
		if depth > depths[len(depths)-1]+s.Slack && depth < to-s.Slack {
			depths = append(depths, depth)
		}
	}
	return append(depths, to)
}

// GaussOffset places two integration points, either side of an interval's
// middle, as a share of its length.
const GaussOffset = 0.28867513459481287

// Integral sums a property of the undisturbed ground between two depths.
func (s *Site) Integral(from, to float64, property func(model.Geostatic) float64) float64 {
	if to <= from+s.Slack {
		return 0
	}
	// Most properties are straight within a piece; the parts are for the rest.
	const parts = 4
	sum := 0.0
	depths := s.Pieces(from, to)
	for i := range len(depths) - 1 {
		length := (depths[i+1] - depths[i]) / parts
		for part := range parts {
			middle := depths[i] + (float64(part)+0.5)*length
			upper, lower := s.Geostatic(middle-GaussOffset*length), s.Geostatic(middle+GaussOffset*length)
			sum += (property(upper) + property(lower)) * length / 2
		}
	}
	return sum
}

// Step is the site after a stage.
type Step struct {
	Number int // of the stage, from 1
	model.State
}

// Steps returns the stages that change the load on a dug pit: digs, surcharges
// and changes of the water.
func (s *Site) Steps() []Step {
	var steps []Step
	for i, stage := range s.Stages {
		unloads := slices.ContainsFunc(s.Surcharges, func(q model.Surcharge) bool { return q.Name == stage.Remove })
		if stage.Excavate == 0 && stage.Load == "" && stage.Dewater == 0 && stage.Flood == nil && stage.WaterTable == nil && !unloads {
			continue
		}
		if state := s.After(i + 1); state.Depth > 0 {
			steps = append(steps, Step{i + 1, state})
		}
	}
	return steps
}

// NothingDug is the reason that every method gives for a model with no dig.
const NothingDug = "nothing is dug"

// FullDepth describes the pit from its last dig on. The state has the lowest
// water and the heaviest surcharges of that time. The layouts are the supports
// in place at the dig and after each later removal of one, unless none is left.
func (s *Site) FullDepth() (state model.State, layouts [][]Support) {
	depth := s.FinalDepth()
	dig := slices.IndexFunc(s.Stages, func(stage model.Stage) bool { return stage.Excavate == depth })
	if depth == 0 || s.Unfit != "" {
		return s.After(0), nil
	}
	state = s.After(dig + 1)
	count := math.MaxInt
	for i := dig; i < len(s.Stages); i++ {
		now := s.After(i + 1)
		state.PitLevel = max(state.PitLevel, now.PitLevel)
		if reach := 5 * depth; meanSurcharge(now, reach) > meanSurcharge(state, reach) {
			state.Surcharges = now.Surcharges
		}
		supports := Supports(now)
		if len(supports) > 0 && len(supports) < count {
			layouts = append(layouts, supports)
		}
		count = len(supports)
	}
	return state, layouts
}

// Support is a strut, or an anchor seen as a level one.
type Support struct {
	Name    string
	Depth   float64
	Spacing float64
	// Cosine is the level share of a load along the support.
	Cosine float64
	Anchor bool
	// Level values, per unit length of wall. No stiffness means rigid, and no
	// capacity unlimited.
	Stiffness, Preload, Capacity float64
	Crush                        float64
	// Reverses is set if the support can carry load of either sign.
	Reverses bool
}

// Supports returns the struts and anchors in place, from the top down.
func Supports(state model.State) []Support {
	supports := make([]Support, 0, len(state.Struts)+len(state.Anchors))
	for _, s := range state.Struts {
		supports = append(supports, Support{
			Name: s.Name, Depth: s.Depth, Spacing: s.Spacing, Cosine: 1,
			Stiffness: s.Stiffness, Preload: s.Preload, Capacity: s.Capacity,
			Crush: s.Crush, Reverses: s.Tension != nil && *s.Tension,
		})
	}
	for _, a := range state.Anchors {
		cosine := math.Cos(a.Angle * math.Pi / 180)
		supports = append(supports, Support{
			Name: a.Name, Depth: a.Depth, Spacing: a.Spacing, Cosine: cosine, Anchor: true,
			Stiffness: a.EA / a.FreeLength * cosine * cosine, Preload: a.Preload * cosine, Capacity: a.Capacity * cosine,
		})
	}
	slices.SortStableFunc(supports, func(a, b Support) int { return cmp.Compare(a.Depth, b.Depth) })
	return supports
}

// Exceeds reports whether a is above b by more than rounding. A method's
// thresholds use it, since round inputs often land exactly on one.
func Exceeds(a, b float64) bool { return a > b+1e-9*math.Abs(b) }
