package model

import (
	"fmt"
	"math"
	"slices"
)

// overdigPlan is the extra depth of each stage. It ends early if later stages need the planned floor.
type overdigPlan struct {
	name   string
	depths []float64
}

// overdigPlans covers an over-dig of every dig, and of the last alone: an earlier
// one loads the supports that are in place, but spares those that are not yet.
func (m *Model) overdigPlans() (plans []overdigPlan, gaps []string) {
	count := len(m.Stages)
	wanted, last := make([]float64, count), make([]float64, count)
	for i := range m.Stages {
		if wanted[i] = m.overdigOf(i); wanted[i] > 0 {
			clear(last)
			last[i] = wanted[i]
		}
	}
	if !m.canOverdig(last) {
		clear(last)
	}
	every := slices.Clone(wanted)
	if !m.canOverdig(every) {
		clear(every)
		for i := count - 1; i >= 0; i-- {
			if every[i] = wanted[i]; wanted[i] > 0 && !m.canOverdig(every) {
				every[i] = 0
			}
		}
	}
	plans = []overdigPlan{{"", last}}
	if !slices.Equal(every, last) {
		plans = append(plans, overdigPlan{"earlier digs over-dug too", every})
	}
	for i := range m.Stages {
		if every[i] == wanted[i] {
			continue
		}
		// A slab or a raker needs this floor, so the hole would be made good before it came.
		var depths []float64
		for end := i + 1; end <= count && (end == i+1 || !m.Stages[end-1].Digs()); end++ {
			trial := slices.Clone(every[:end])
			if trial[i] = wanted[i]; !m.canOverdig(trial) {
				break
			}
			depths = trial
		}
		if depths == nil {
			gaps = append(gaps, fmt.Sprintf("stage %d is not over-dug, for a raker, a berm or the rigid base leaves no room; dig it deeper in a copy of the scenario", i+1))
			continue
		}
		plans = append(plans, overdigPlan{fmt.Sprintf("stage %d over-dug, as far as stage %d", i+1, len(depths)), depths})
	}
	return plans, gaps
}

// overdigOf is the stated depth, or that of EN 1997-1: a tenth of the height of a
// cantilever, or of the span below the lowest support, and at most 0.5 m.
func (m *Model) overdigOf(stage int) (depth float64) {
	const share, mostMetres = 0.1, 0.5
	if !m.Stages[stage].Digs() {
		return 0
	}
	site := m.After(stage + 1)
	for _, side := range m.Sides() {
		if m.WallOn(side) == nil {
			continue
		}
		lowest := m.Ground.At(m.Place(side, 0))
		holds := func(own Side) bool { return (own == OppositeSide) == (side == OppositeSide) }
		for _, s := range site.Struts {
			if s.Foot == nil || holds(s.Side) {
				lowest = max(lowest, s.Depth)
			}
		}
		for _, a := range site.Anchors {
			if holds(a.Side) {
				lowest = max(lowest, a.Depth)
			}
		}
		for _, s := range site.Slabs {
			lowest = max(lowest, s.Depth)
		}
		depth = max(depth, min(share*(site.Depth-lowest), mostMetres/m.Units.Metres()))
	}
	if m.Design.Overdig != nil {
		depth = *m.Design.Overdig
	}
	bounds := m.Bounds()
	_, base := bounds[len(bounds)-1].Range(m.Faces())
	return max(0, math.Round(min(depth, base-site.Depth)*1e6)/1e6)
}

// canOverdig reports whether the works can still be built, with each slab on the soil that it was meant to lie on.
func (m *Model) canOverdig(depths []float64) bool {
	dug := m.overdug(depths)
	if _, err := dug.Check(); err != nil {
		return false
	}
	lies := func(of *Model, stage int, slab Slab) bool {
		top, _ := of.Surface(of.After(stage)).Range(of.Faces())
		return top < slab.Depth+1e-6*m.Height()
	}
	for i, stage := range dug.Stages {
		k := slices.IndexFunc(m.Slabs, func(s Slab) bool { return s.Name == stage.Install })
		if k < 0 || !lies(m, i, m.Slabs[k]) {
			continue
		}
		if !slices.Equal(m.Surface(m.After(i)), dug.Surface(dug.After(i))) {
			return false
		}
	}
	return true
}

// overdug returns a copy with no code, with only as many stages as there are depths, and each dig that much deeper.
func (m *Model) overdug(depths []float64) *Model {
	c := m.Clone()
	c.Design = Design{HingedToe: m.Design.HingedToe}
	c.Stages, c.Mesh.Accuracy = c.Stages[:len(depths)], 0
	walled := !slices.ContainsFunc(m.Sides(), func(side Side) bool { return m.WallOn(side) == nil })
	for i, depth := range depths {
		s := &c.Stages[i]
		if depth == 0 {
			continue
		}
		if s.Floor == nil {
			if floor := m.besideFootings(i, depth); floor != nil {
				s.Excavate, s.Floor = 0, &floor
			} else {
				s.Excavate += depth
			}
			continue
		}
		// A batter keeps its crest, and so does a bench that carries a raker.
		_, deepest := s.Floor.Range(m.Faces())
		raked := slices.ContainsFunc(m.Struts, func(s Strut) bool { return s.Foot != nil })
		for k, p := range *s.Floor {
			if walled && !raked || p.Depth >= deepest {
				(*s.Floor)[k].Depth += depth
			}
		}
	}
	if len(depths) < len(m.Stages) {
		c.dropUnused()
	}
	return c
}

// besideFootings returns a level dig's floor with an over-dig between each wall and
// the footings of the rakers that stand on it; nil if none does.
func (m *Model) besideFootings(stage int, depth float64) (floor Line) {
	dig := m.Stages[stage]
	from, to := math.Inf(1), math.Inf(-1)
	for _, s := range m.After(stage).Struts {
		if s.Foot != nil && dig.Berm == nil && !beyond(dig.Excavate, s.Foot.Depth) && s.Foot.Depth < dig.Excavate+depth {
			x := m.Place(s.Side, s.Foot.Distance)
			from, to = min(from, x-s.Footing/2), max(to, x+s.Footing/2)
		}
	}
	if from > to || to+depth >= 0 || m.Opposite != nil && from-depth <= -m.Excavation.Width {
		return nil
	}
	if m.Opposite != nil {
		floor = Line{{from - depth, dig.Excavate + depth}, {from, dig.Excavate}}
	}
	return append(floor, Point{to, dig.Excavate}, Point{to + depth, dig.Excavate + depth})
}

// dropUnused takes out what only later stages, now gone, had a use for.
func (m *Model) dropUnused() {
	unused := func(name string) bool {
		return !slices.ContainsFunc(m.Stages, func(s Stage) bool { return s.Install == name || s.Load == name || s.Soil == name })
	}
	m.Struts = slices.DeleteFunc(m.Struts, func(s Strut) bool { return unused(s.Name) })
	m.Anchors = slices.DeleteFunc(m.Anchors, func(a Anchor) bool { return unused(a.Name) })
	m.Slabs = slices.DeleteFunc(m.Slabs, func(s Slab) bool { return unused(s.Name) })
	m.Wells = slices.DeleteFunc(m.Wells, func(w Well) bool { return unused(w.Name) })
	m.Surcharges = slices.DeleteFunc(m.Surcharges, func(q Surcharge) bool { return !q.Existing && unused(q.Name) })
	m.Zones = slices.DeleteFunc(m.Zones, func(z Zone) bool { return !z.Existing && unused(z.Name) })
	for i, strut := range m.Struts {
		if !slices.ContainsFunc(m.Stages, func(s Stage) bool { return s.Warm == strut.Name }) {
			m.Struts[i].Expansion = 0
		}
	}
}
