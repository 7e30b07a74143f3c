package study

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func (j *jury) checkSlabYield(number int, s *staging.Stage) bool {
	for _, slab := range s.Slabs {
		if slab.Yielded {
			j.raise(doubtYield, number, "a slab yields", "%s has reached its yield moment", slab.Name)
			return true
		}
	}
	return false
}

// across sums a profile over a slab.
func across(slab *staging.Slab, profile []float64) (sum float64) {
	for i := 1; i < len(profile); i++ {
		sum += (profile[i-1] + profile[i]) / 2 * (slab.Distance[i] - slab.Distance[i-1])
	}
	return sum
}

// spanOf is the length of a slab that is analysed.
func spanOf(slab *staging.Slab) float64 {
	return slab.Distance[len(slab.Distance)-1] - slab.Distance[0]
}

// checkSlabWater doubts a sealed slab on clay that does not drain in the analysis.
// In time the clay swells and passes on the water's whole pressure, which no stage shows.
func (j *jury) checkSlabWater(stages []staging.Stage) {
	const margin = 1.1
	if len(stages) == 0 {
		return
	}
	last := &stages[len(stages)-1]
	for i := range last.Slabs {
		slab := &last.Slabs[i]
		given := j.model.Slabs[slices.IndexFunc(j.model.Slabs, func(s model.Slab) bool { return s.Name == slab.Name })]
		water, rising := j.steadyUnder(last, slab)
		pressure := across(slab, slab.Pressure) / spanOf(slab)
		if !given.Drained && water > margin*max(pressure, given.Weight, 0) {
			unit := j.model.Units
			why, cure := j.slabCure(given, rising)
			j.raise(doubtUplift, len(stages), "a slab will take more water pressure",
				"in time the water will press under %s with %.3g %s/%s², but the soil %s and presses with %.3g, so the slab's moment is too low; "+
					"%s, or put drains under it and give it drained: true", slab.Name, water, unit.Force, unit.Length, why, pressure, cure)
			return
		}
	}
}

// checkSlabsByHand doubts a slab that holds water down, which only a run can judge.
func (j *jury) checkSlabsByHand() {
	m := j.model
	for number := 1; m.Water != nil && number <= len(m.Stages); number++ {
		site := m.After(number)
		tables := m.Tables(site)
		for _, slab := range site.Slabs {
			if !slab.Drained && slab.Depth >= site.Depth && m.Water.UnitWeight*(slab.Depth-min(tables[0], tables[1])) > slab.Weight {
				j.raise(doubtUnchecked, number, "flotation is not checked", "the water under %s outweighs it, and no hand check covers that; use brace run", slab.Name)
				return
			}
		}
	}
}

// checkFlotation sets the water under a slab against all that holds the box down. The
// finite elements would let a bond, or the suction of clay, do that for ever.
func (j *jury) checkFlotation(stages []staging.Stage) {
	var least weakest
	var name string
	for i := range stages {
		for k := range stages[i].Slabs {
			slab := &stages[i].Slabs[k]
			if lift := j.liftUnder(&stages[i], slab); lift > 0 && least.offer(new(j.holdingDown(i+1, &stages[i], slab)/lift), i+1) {
				name = slab.Name
			}
		}
	}
	if least.below(leastUplift) {
		j.raise(doubtUplift, least.stage, "the box may float",
			"the factor against flotation is %.2f under %s, from the weight of the box and half the soil's strength on its walls; "+
				"add weight, lengthen the walls, or drain the slab", least.factor, name)
	}
}

// liftUnder is the water's force on a slab.
func (j *jury) liftUnder(s *staging.Stage, slab *staging.Slab) float64 {
	if water, _ := j.steadyUnder(s, slab); coupled(j.model) {
		return water * spanOf(slab) // the clay's suction will pass
	}
	return across(slab, slab.Water)
}

// holdingDown is the weight of the walls and slabs, of what lies on a slab, and the
// walls' friction. Surcharges may be taken away, and do not count.
func (j *jury) holdingDown(number int, s *staging.Stage, slab *staging.Slab) (force float64) {
	const parts = 16
	m, site := j.model, j.model.After(number)
	depth := 0.0
	for _, given := range site.Slabs {
		force += given.Weight * spanOf(slab)
		if given.Name == slab.Name {
			depth = given.Depth
		}
	}
	surface, strip := m.Surface(site), spanOf(slab)/parts
	for i := range parts {
		x := slab.Distance[0] + (float64(i)+0.5)*strip
		top := min(depth, surface.At(x))
		fill, _ := soilAt(m, site, model.Point{Distance: x, Depth: (top + depth) / 2})
		force += (fill.UnitWeight*(depth-top) + m.Water.UnitWeight*max(0, top-site.PitLevel)) * strip
	}
	for k, view := range views(m) {
		hold := wallHold(view, view.After(number), &s.Sides()[k].Wall)
		if drained := drainedBy(view, number); drained != nil {
			hold = min(hold, wallHold(drained, view.After(number), &s.Sides()[k].Wall))
		}
		force += hold
	}
	return force
}

// wallHold is the first wall's weight, and the friction on its outer face.
func wallHold(m *model.Model, site model.State, w *staging.Wall) (force float64) {
	const share = 0.5 // of the soil's strength
	if m.Wall == nil {
		return 0
	}
	for i := 1; i < len(w.PressureBehind); i++ {
		depth, length := (w.Depth[i-1]+w.Depth[i])/2, w.Depth[i]-w.Depth[i-1]
		force += m.Wall.At(depth).Weight * length
		l, g := soilAt(m, site, model.Point{Depth: depth})
		cohesion, tanFriction, known := strengthOf(l, g)
		if !known || depth < m.Ground.At(0) {
			continue
		}
		pressure := (w.PressureBehind[i-1] + w.PressureBehind[i]) / 2
		ratio := share
		for _, contact := range []*model.Interface{m.Wall.Interface, l.Interface} {
			if contact != nil && contact.Ratio > 0 {
				ratio = math.Min(ratio, contact.Ratio)
			}
		}
		force += ratio * (cohesion + tanFriction*max(0, pressure-g.Pore)) * length
	}
	return force
}

// strengthOf is that which the analysis gives a soil.
func strengthOf(l *model.Layer, g model.Geostatic) (cohesion, tanFriction float64, known bool) {
	soil, err := material.NewSoil(l)
	if err != nil {
		return 0, 0, false // the run names that fault
	}
	cohesion, tanFriction, _, known = soil.Strength(g)
	return cohesion, tanFriction, known
}
