package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Time factors, cv·t/d², at which Terzaghi's layer is a quarter and a half drained.
const beginsToDrain, halfDrained = 0.05, 0.2

// on words a day that may be nil, to end a sentence of a coupled run.
func (j *jury) on(day *float64) string {
	if day == nil || !coupled(j.model) {
		return ""
	}
	return ", on " + dayName(j.model, *day)
}

// soilPlace returns a soil's greatest thickness, and the undisturbed ground near the pit by which to judge it.
func soilPlace(m *model.Model, soil int) (thickness float64, g model.Geostatic) {
	var at model.Point
	top, bottom := math.Inf(1), math.Inf(-1)
	if soil < len(m.Layers) {
		bounds := m.Bounds()
		top, bottom = bounds[soil].At(0), bounds[soil+1].At(0)
		for _, p := range slices.Concat(bounds[soil], bounds[soil+1]) {
			if from, to := bounds[soil].At(p.Distance), bounds[soil+1].At(p.Distance); to-from > bottom-top {
				top, bottom, at.Distance = from, to, p.Distance
			}
		}
	} else if outline := m.OutlineOf(&m.Zones[soil-len(m.Layers)]); len(outline) > 0 {
		for _, p := range outline {
			top, bottom, at.Distance = min(top, p.Depth), max(bottom, p.Depth), p.Distance
		}
	} else { // a fill
		top, bottom = 0, cutHeight(m)
	}
	at.Depth = min((top+bottom)/2, max(top, m.FinalDepth())+cmp.Or(cutHeight(m), bottom-top)/2)
	g = m.Borehole(at.Distance).Geostatic(at.Depth)
	g.Layer, g.BelowTop = soil, at.Depth-top
	return max(0, bottom-top), g
}

// timeFactor says how far a soil drains in some days, over a path that is at most its thickness.
// Its stiffness is that of unloading, which drains it soonest.
func timeFactor(m *model.Model, soil int, days, path float64) float64 {
	const secondsPerDay, oedometerPerShear = 86400, 8.0 / 3 // with a Poisson's ratio of 0.2
	thickness, g := soilPlace(m, soil)
	s, err := material.NewSoil(m.Soil(soil))
	if path = min(cmp.Or(path, thickness), thickness); err != nil || m.Water == nil || path <= 0 {
		return 0
	}
	law := s.At(g)
	_, shear := law.Elastic(new(law.Initial()))
	k := m.Permeability(soil)
	return math.Sqrt(k.Horizontal*k.Vertical) * oedometerPerShear * shear / m.Water.UnitWeight * days * secondsPerDay / (path * path)
}

// daysSince counts from the start of the first stage that passes a test to the end of a stage, by its number.
func daysSince(m *model.Model, number int, starts func(model.Stage) bool) float64 {
	first := slices.IndexFunc(m.Stages[:number], starts)
	if first < 0 {
		return 0
	}
	c := m.Calendar()
	from, _ := c.Span(first)
	return c.Days[number-1] - from
}

func acts(s model.Stage) bool { return s.Wait == 0 }

// unloads returns the test of a stage from which the ground swells: a dig, or for a slope any.
func unloads(m *model.Model) func(model.Stage) bool {
	return func(s model.Stage) bool { return s.Digs() || !m.HasPit() }
}

// drainedBy returns the model with the frictional clays that have begun to drain by a stage's end fully drained; nil if there are none.
func drainedBy(m *model.Model, number int) (drained *model.Model) {
	if !coupled(m) || cutHeight(m) == 0 {
		return nil
	}
	days := daysSince(m, number, unloads(m))
	for _, i := range soilsWithinReach(m) {
		if l := m.Soil(i); m.Consolidates(l) && l.Frictional() && l.Friction > 0 && timeFactor(m, i, days, cutHeight(m)) >= beginsToDrain {
			if drained == nil {
				drained = m.Clone()
			}
			own := drained.Soil(i)
			own.Drainage, own.Su, own.Anisotropy = model.Drained, model.Profile{}, nil
		}
	}
	return drained
}

// lasting returns the number of the last of the waits that follow a stage, or its own.
func lasting(m *model.Model, number int) int {
	for number < len(m.Stages) && m.Stages[number].Wait > 0 {
		number++
	}
	return number
}

// checkLongTermByHand repeats the check of the toe with the clay drained, since every other hand check has
// its undrained strength. The clay may not be drained yet, so a low factor is a gap, which strength reduction can fill.
func (j *jury) checkLongTermByHand() {
	m := j.model
	var toe weakest
	unseen, what := 0, ""
	for number := 1; coupled(m) && number <= len(m.Stages); number++ {
		drained := drainedBy(m, number)
		if from, to := m.Calendar().Span(number - 1); drained == nil || lasting(m, number) > number || from == to && m.Stages[number-1].Install != "" {
			continue
		}
		s := latest(springs.LimitEquilibrium(drained).Stages, number, func(s *springs.Factors) int { return s.Stage })
		switch sloped := m.After(number).Surface != nil && j.pit.After(number).Omits != ""; {
		case j.pit.Unseen != "":
			unseen, what = number, j.pit.Unseen
		case sloped || s != nil && s.Face != nil:
			unseen, what = number, "a slope or a bare face"
		case s == nil || s.Reason != "":
			unseen, what = number, "this section"
		default:
			toe.offer(s.Toe, number)
		}
	}
	add := func(stage int, why string) {
		if i := slices.IndexFunc(j.gaps, func(g gap) bool { return g.stage == stage }); i < 0 {
			j.gaps = append(j.gaps, gap{stage, j.where, why})
		} else if j.gaps[i].what == why { // it holds for both sides
			j.gaps[i].where = ""
		}
	}
	if toe.below(leastByHand) {
		add(toe.stage, fmt.Sprintf("the clay has begun to drain, and once it has, Rankine's factor on the toe is %.2f", toe.factor))
	}
	if unseen > 0 {
		add(unseen, "the clay has begun to drain, and no hand check covers "+what+" in drained clay")
	}
}

// checkFootingInTime is checkFooting for clay that has swollen under the footing.
func (j *jury) checkFootingInTime(number int, s *staging.Stage) bool {
	if j.checkFooting(number, s) {
		return true
	}
	m, where := j.model, j.where
	if !slices.ContainsFunc(m.Struts, func(s model.Strut) bool { return s.Foot != nil }) {
		return false
	}
	defer func() { j.model, j.where = m, where }()
	j.model, j.where = drainedBy(m, number), where+"with the clay drained, "
	return j.model != nil && j.checkFooting(number, s)
}

// checkClayFloor judges water that rises through clay, which is safe only until the clay has swollen.
func (j *jury) checkClayFloor(floors []Floor) {
	m := j.model
	var least weakest
	for i, f := range floors {
		if f.inClay == 0 || !coupled(m) || f.Stage > len(m.Stages) {
			continue
		}
		last := len(m.Stages)
		if i+1 < len(floors) {
			last = floors[i+1].Stage - 1
		}
		site, days := m.After(f.Stage), daysSince(m, last, model.Stage.Digs)
		if slices.ContainsFunc(soilsWithinReach(m), func(soil int) bool {
			_, bottom := m.Bounds()[min(soil+1, len(m.Layers))].Range(m.Faces())
			return bottom > site.Depth && m.Consolidates(m.Soil(soil)) && timeFactor(m, soil, days, f.exitDepth) >= halfDrained
		}) {
			least.offer(new(f.inClay), last)
		}
	}
	if least.below(leastPiping) {
		j.raise(doubtPiping, least.stage, "the floor may soften and lift",
			"the clay under the floor has time to swell, and the steady flow then has a factor of %.2f against lifting it; "+
				"take the wall deeper, relieve the water with wells, or load the floor sooner", least.factor)
	}
}

// timeless is a soil of a coupled run whose strength cannot change with time.
type timeless struct {
	name string
	// total is set for a total-stress soil, which cannot change its volume either.
	total bool
	// matters says that it is clay, and that the works leave it time to change.
	matters bool
}

func timelessSoils(m *model.Model) (all []timeless) {
	const (
		rock        = 300e3 // Pa, the su at which clay ends, and rock or grout begins
		clayPoisson = 0.4
		thin        = 0.1 // of the cut's height
	)
	if !coupled(m) || len(m.Stages) == 0 {
		return nil
	}
	height, near := cutHeight(m), soilsWithinReach(m)
	loads := slices.ContainsFunc(m.Stages, func(s model.Stage) bool {
		return s.Load != "" || s.Dewater != 0 || s.WaterTable != nil || slices.ContainsFunc(m.Wells, func(w model.Well) bool { return w.Name == s.Install })
	})
	for i := range m.Soils() {
		l := m.Soil(i)
		t := timeless{name: l.Name, total: l.Drainage == model.Total}
		if !t.total && (!m.Consolidates(l) || l.Frictional() || l.Model.IsLinear()) {
			continue
		}
		thickness, g := soilPlace(m, i)
		su := l.Su.At(g) * m.Units.Pascals()
		clay := m.Tight(i) && su < rock && (su > 0 || l.Curves != nil || l.Poisson >= clayPoisson) && (i < len(m.Layers) || m.Zones[i-len(m.Layers)].Existing)
		drains := func(starts func(model.Stage) bool) bool {
			return timeFactor(m, i, daysSince(m, len(m.Stages), starts), height) >= beginsToDrain
		}
		// Under a load an su is on the safe side, but a layer that cannot settle is not.
		t.matters = clay && thickness > thin*height && (height > 0 && slices.Contains(near, i) && drains(unloads(m)) || t.total && loads && drains(acts))
		all = append(all, t)
	}
	return all
}

// sayTimeless words what it means for each of the two sorts that some soils are timeless.
func sayTimeless(m *model.Model, matters bool) (total, su string) {
	var names [2][]string
	for _, t := range timelessSoils(m) {
		if t.matters == matters && t.total {
			names[0] = append(names[0], t.name)
		} else if t.matters == matters {
			names[1] = append(names[1], t.name)
		}
	}
	if len(names[0]) > 0 {
		total = "in total stress, " + text.List(names[0], "and") + " can pass water on, but cannot swell, weaken or settle with time in the finite elements"
	}
	if len(names[1]) > 0 {
		su = "with an su, " + text.List(names[1], "and") + " can swell or settle with time, but cannot lose or gain strength"
	}
	return total, su
}

func (j *jury) checkTimeless() {
	const brief = "its clay cannot change with time"
	total, su := sayTimeless(j.model, true)
	if total != "" {
		j.raise(doubtLongTerm, len(j.model.Stages), brief, "%s, and the works last long enough for real clay to; "+
			"give it an effective-stress law with friction, and drainage: undrained", total)
	}
	if su != "" {
		j.raise(doubtLongTerm, len(j.model.Stages), brief, "%s, and the cut stands long enough for real clay to soften; "+
			"give it friction and cohesion in place of su", su)
	}
}

// noteTime says what a coupled run leaves out, where that is no doubt.
func noteTime(m *model.Model, run *staging.Result) (notes []string) {
	const passing = 1.1
	total, su := sayTimeless(m, false)
	notes = slices.DeleteFunc([]string{total, su}, func(note string) bool { return note == "" })
	for _, p := range peaksOf(m, run) {
		if p.Output != outputSettlement || !p.Within || !slices.ContainsFunc(m.Buildings, func(b model.Building) bool { return sideIndex(b.Side) == sideIndex(p.Side) }) {
			continue
		}
		if !slices.ContainsFunc(run.Stages, func(s staging.Stage) bool { return passing*sideOf(&s, p.Side).MaxSettlement > p.Value }) {
			notes = append(notes, fmt.Sprintf("stage %d: the ground settles most on %s, and damage is assessed at the stages' ends; end a stage then", p.Stage, dayName(m, *p.Day)))
		}
	}
	return notes
}

// slabCure says why the soil presses on a slab with less than the water will, and what to do.
func (j *jury) slabCure(given model.Slab, rising bool) (why, cure string) {
	m := j.model
	under, _ := soilAt(m, m.After(len(m.Stages)), model.Point{Distance: -m.Excavation.Width / 4, Depth: given.Depth + 1e-6*m.Thickness()})
	switch {
	case rising:
		return "has not drained", "add a wait until it has"
	case under.Drainage == model.Drained || coupled(m) && under.Drainage != model.Total:
		return "clings to it", "give it an interface, so that they can part"
	}
	return "has not drained", "run it with drainage: drained"
}

// steadyUnder is the mean water pressure that a slab has, or will have once the clay under it has drained.
// Rising is set if it has some way to go.
func (j *jury) steadyUnder(s *staging.Stage, slab *staging.Slab) (water float64, rising bool) {
	m := j.model
	water = across(slab, slab.Water) / spanOf(slab)
	given := m.Slabs[slices.IndexFunc(m.Slabs, func(b model.Slab) bool { return b.Name == slab.Name })]
	bears := slices.ContainsFunc(slices.Concat(slab.Pressure, slab.Water), func(p float64) bool { return p != 0 })
	if !coupled(m) || !bears || given.Drained || s.Seepage == nil {
		return water, false
	}
	// Little flows under a sealed slab, so the pressure at its ends is that all across it.
	steady := interpolate(s.Seepage.Wall.Depth, s.Seepage.Wall.PressureFront, given.Depth)
	if o := s.Seepage.Opposite; o != nil {
		steady = (steady + interpolate(o.Depth, o.PressureFront, given.Depth)) / 2
	}
	return max(water, steady), steady > 1.05*water
}
