package study

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Forces are the design values of some analyses, per unit length of wall.
type Forces struct {
	// MaxMoment and MaxShear are absolute, and cover both walls.
	MaxMoment float64 `json:"max_moment,omitempty"`
	MaxShear  float64 `json:"max_shear,omitempty"`
	MomentBy  Source  `json:"moment_by,omitzero"`
	ShearBy   Source  `json:"shear_by,omitzero"`
	// Walls has the first wall's envelope, and then any opposite wall's.
	Walls []Envelope `json:"walls,omitempty"`
	// These are in the model's order. A slab's load is its thrust on either wall.
	Struts  []DesignLoad `json:"struts,omitempty"`
	Anchors []DesignLoad `json:"anchors,omitempty"`
	Slabs   []DesignLoad `json:"slabs,omitempty"`
}

// Source is the analysis and the place that govern a design value.
type Source struct {
	Combination string `json:"combination"`
	Case        string `json:"case,omitempty"`
	Stage       int    `json:"stage"` // number from 1
	// Day is set for a value that peaks before its stage ends, in a coupled analysis.
	Day *float64 `json:"day,omitempty"`
	// Side and Depth are set for a force in a wall.
	Side  model.Side `json:"side,omitempty"`
	Depth *float64   `json:"depth,omitempty"`
}

// Envelope holds the least and greatest forces down one wall, with the signs of [staging.Wall].
type Envelope struct {
	Side      model.Side `json:"side"`
	Depth     []float64  `json:"depth"`
	MinMoment []float64  `json:"min_moment"`
	MaxMoment []float64  `json:"max_moment"`
	MinShear  []float64  `json:"min_shear"`
	MaxShear  []float64  `json:"max_shear"`
}

// DesignLoad is the greatest load in a strut or a slab, or along an anchor.
type DesignLoad struct {
	Name  string  `json:"name"`
	Load  float64 `json:"load"`
	Force float64 `json:"force"` // per strut or anchor
	By    Source  `json:"by"`
	// Tension is the greatest pull in a strut or a slab, which its connections must carry.
	Tension float64 `json:"tension,omitempty"`
	// MaxMoment is a slab's, and absolute.
	MaxMoment float64 `json:"max_moment,omitempty"`
	MomentBy  Source  `json:"moment_by,omitzero"`
}

// governs reports whether a value passes the worst so far by more than rounding.
func governs(value, worst float64, by Source) bool {
	return by.Stage == 0 || value > worst+1e-6*math.Abs(worst)
}

// envelope takes plays that are complete.
func envelope(m *model.Model, plays []*play) (f Forces) {
	for _, s := range m.Struts {
		f.Struts = append(f.Struts, DesignLoad{Name: s.Name})
	}
	for _, a := range m.Anchors {
		f.Anchors = append(f.Anchors, DesignLoad{Name: a.Name})
	}
	for _, s := range m.Slabs {
		f.Slabs = append(f.Slabs, DesignLoad{Name: s.Name})
	}
	for _, side := range m.Sides() {
		if m.WallOn(side) != nil {
			f.Walls = append(f.Walls, newEnvelope(side, plays))
		}
	}
	for _, p := range plays {
		for i := range p.run.Stages {
			f.cover(m, &p.run.Stages[i], p.factors.Permanent, p.source(i+1))
		}
		// These come second, so that a stage's end governs where its last step ties with it.
		for _, step := range p.steps {
			by := p.source(step.stage)
			by.Day = step.now.Day
			f.cover(m, step.now, p.factors.Permanent, by)
		}
	}
	return f
}

func (f *Forces) cover(m *model.Model, s *staging.Stage, factor float64, by Source) {
	called := func(all []DesignLoad, name string) *DesignLoad {
		return &all[slices.IndexFunc(all, func(l DesignLoad) bool { return l.Name == name })]
	}
	supports := func(all []DesignLoad, present []staging.Support) {
		for _, support := range present {
			l := called(all, support.Name)
			if l.Tension = max(l.Tension, -factor*support.Load); governs(factor*support.Load, l.Load, l.By) {
				l.Load, l.Force, l.By = factor*support.Load, factor*support.Force, by
			}
		}
	}
	supports(f.Struts, s.Struts)
	supports(f.Anchors, s.Anchors)
	supports(f.Slabs, thrusts(s))
	for _, slab := range s.Slabs {
		if l := called(f.Slabs, slab.Name); governs(factor*slab.MaxMoment, l.MaxMoment, l.MomentBy) {
			l.MaxMoment, l.MomentBy = factor*slab.MaxMoment, by
		}
	}
	for i := range f.Walls {
		e := &f.Walls[i]
		w := &sideOf(s, e.Side).Wall
		peak := func(profile []float64, worst *float64, source *Source) {
			if p, ok := alongWall(w, profile); ok && governs(factor*p.Value, *worst, *source) {
				*worst, *source = factor*p.Value, by
				source.Side, source.Depth = e.Side, &p.Position
			}
		}
		peak(w.Moment, &f.MaxMoment, &f.MomentBy)
		peak(w.Shear, &f.MaxShear, &f.ShearBy)
		widen(e.Depth, e.MinMoment, e.MaxMoment, w.Depth, w.Moment, factor)
		depths, shear := bothShears(w, pushes(m, s, e.Side))
		widen(e.Depth, e.MinShear, e.MaxShear, depths, shear, factor)
	}
}

// newEnvelope has the nodes of every mesh, since an over-dig moves them, and so loses no peak.
func newEnvelope(side model.Side, plays []*play) Envelope {
	e := Envelope{Side: side}
	for _, p := range plays {
		e.Depth = append(e.Depth, sideOf(&p.run.Stages[len(p.run.Stages)-1], side).Wall.Depth...)
	}
	slices.Sort(e.Depth)
	e.Depth = slices.CompactFunc(e.Depth, sameDepth)
	n := len(e.Depth)
	e.MinMoment, e.MaxMoment, e.MinShear, e.MaxShear = make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	return e
}

func sameDepth(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

// push is a support's level load on a wall.
type push struct{ depth, load float64 }

func pushes(m *model.Model, s *staging.Stage, side model.Side) (all []push) {
	for _, support := range s.Struts {
		strut := m.Struts[slices.IndexFunc(m.Struts, func(s model.Strut) bool { return s.Name == support.Name })]
		if foot := strut.Foot; foot == nil {
			all = append(all, push{strut.Depth, support.Load})
		} else if sideIndex(strut.Side) == sideIndex(side) {
			all = append(all, push{strut.Depth, -support.Load * foot.Distance / math.Hypot(foot.Distance, foot.Depth-strut.Depth)})
		}
	}
	for _, support := range s.Anchors {
		if a := m.Anchors[slices.IndexFunc(m.Anchors, func(a model.Anchor) bool { return a.Name == support.Name })]; sideIndex(a.Side) == sideIndex(side) {
			all = append(all, push{a.Depth, support.Load * math.Cos(a.Angle*math.Pi/180)})
		}
	}
	for _, slab := range s.Slabs {
		p := push{m.Slabs[slices.IndexFunc(m.Slabs, func(s model.Slab) bool { return s.Name == slab.Name })].Depth, slab.Load}
		if side == model.OppositeSide {
			p.load = slab.Thrust[0]
		}
		all = append(all, p)
	}
	return all
}

// bothShears gives a support's depth twice, for the shear above it and below. A
// stage holds only the larger of the two, and the envelope needs the other as well.
func bothShears(w *staging.Wall, pushes []push) (depths, shear []float64) {
	for i, value := range w.Shear {
		jump := 0.0
		for _, p := range pushes {
			if sameDepth(p.depth, w.Depth[i]) {
				jump += p.load
			}
		}
		switch {
		case jump == 0 || i == 0 || i == len(w.Shear)-1:
			depths, shear = append(depths, w.Depth[i]), append(shear, value)
		case value*jump > 0:
			depths, shear = append(depths, w.Depth[i], w.Depth[i]), append(shear, value-jump, value)
		default:
			depths, shear = append(depths, w.Depth[i], w.Depth[i]), append(shear, value, value+jump)
		}
	}
	return depths, shear
}

// widen makes the bounds at some depths hold a profile, which is straight between its own.
func widen(at, low, high, depths, profile []float64, factor float64) {
	k := 0
	for i, depth := range at {
		hold := func(value float64) { low[i], high[i] = min(low[i], factor*value), max(high[i], factor*value) }
		for k < len(profile) && depths[k] < depth && !sameDepth(depths[k], depth) {
			k++
		}
		if k > 0 && k < len(profile) && !sameDepth(depths[k], depth) {
			hold(profile[k] + (profile[k-1]-profile[k])*(depths[k]-depth)/(depths[k]-depths[k-1]))
		}
		for j := k; j < len(profile) && sameDepth(depths[j], depth); j++ {
			hold(profile[j])
		}
	}
}
