package study

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/bearing"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// checkAnchors doubts grout that lies in the soil which it is meant to hold back.
// The hand methods take any anchor for a fixed support, and a coarse grid or a
// law that cannot fail holds it too.
func (j *jury) checkAnchors() {
	m := j.model
	for number := 1; number <= len(m.Stages) && len(m.Anchors) > 0; number++ {
		site := m.After(number)
		for _, a := range site.Anchors {
			if a.Side == model.OppositeSide {
				continue
			}
			sin, cos := math.Sincos(a.Angle * math.Pi / 180)
			middle := a.FreeLength + a.BondedLength/2
			if middle*cos < activeWedge(m, a.Depth+middle*sin, site.Depth) {
				j.raise(doubtAnchor, number, "an anchor is too short",
					"most of the grout of %s lies within the active wedge, and would slide with it; lengthen its free_length", a.Name)
				return
			}
		}
	}
}

// activeWedge is the width, at a depth, of Rankine's wedge that rises from the floor.
func activeWedge(m *model.Model, depth, floor float64) (width float64) {
	for i := range m.Layers {
		l, friction := &m.Layers[i], 0.0
		if l.Drainage == model.Drained || l.Su.IsZero() && l.Drainage == model.Total {
			friction = l.Friction
		}
		height := min(floor, m.LayerTop(i+1)) - max(depth, m.LayerTop(i))
		width += max(0, height) * math.Tan((45-friction/2)*math.Pi/180)
	}
	return width
}

// checkBearing doubts a load that the ground cannot carry at one of its edges.
// Away from the pit the grid is too coarse to show that.
func (j *jury) checkBearing() {
	m := j.model
	for number := range len(m.Stages) + 1 {
		if number > 0 && m.Stages[number-1].Load == "" && m.Stages[number-1].Remove == "" {
			continue
		}
		site := m.After(number)
		loads := slices.DeleteFunc(site.Surcharges, func(q model.Surcharge) bool { return q.Side == model.OppositeSide })
		for _, q := range loads {
			for _, edge := range []float64{q.From, q.To} {
				if factor := bearingAt(m, site, loads, q, edge); factor < leastByHand {
					j.raise(doubtBearing, number, "a load may sink", "the factor against a bearing failure at the edge of %s is %.2f; spread it wider", q.Name, factor)
					return
				}
			}
		}
	}
}

// bearingAt returns the factor of safety of a strip inside one edge of a load, on
// the strongest soil within its reach; infinity if the check does not apply.
func bearingAt(m *model.Model, site model.State, loads []model.Surcharge, q model.Surcharge, edge float64) float64 {
	const widestMetres = 2
	if edge == 0 { // the wall holds it, or it has no far edge
		return math.Inf(1)
	}
	strip := bearing.Strip{Width: widestMetres / m.Units.Metres()}
	if q.To > 0 || q.From < 0 {
		strip.Width = min(strip.Width, q.To-q.From)
	}
	nearer, further := pressureAt(loads, edge*(1-1e-9)), pressureAt(loads, edge*(1+1e-9))
	strip.Overburden = min(nearer, further)
	capacity, reach := 0.0, strip.Width/2
	if !m.Plain() {
		return capacityAt(m, site, strip, edge) / max(nearer, further)
	}
	for i := 0; i < len(m.Layers) && m.LayerTop(i) < reach; i++ {
		soil, err := material.NewSoil(&m.Layers[i])
		if err != nil {
			return math.Inf(1) // the run names that fault
		}
		g := m.Geostatic(min(reach, m.LayerTop(i+1)*(1-1e-9)))
		cohesion, tanFriction, _, known := soil.Strength(g)
		if !known {
			return math.Inf(1)
		}
		strip.Cohesion, strip.TanFriction, strip.UnitWeight = cohesion, tanFriction, g.EffectiveVertical()/g.Depth
		capacity = max(capacity, strip.Capacity())
	}
	return capacity / max(nearer, further)
}

// capacityAt is that of a strip on the strongest soil within its reach, wherever the surface
// then is. It is infinite on a slab, at a wall, and on soil of unknown strength.
func capacityAt(m *model.Model, site model.State, strip bearing.Strip, distance float64) (capacity float64) {
	const samples = 4
	top := m.Surface(site).At(distance)
	if m.HasPit() && distance < 0 && (onSlab(m, site, top) || distance <= -m.Excavation.Width) {
		return math.Inf(1)
	}
	for i := 1; i <= samples; i++ {
		depth := top + strip.Width/2*float64(i)/samples*(1-1e-9)
		l, g := soilAt(m, site, model.Point{Distance: distance, Depth: depth})
		var known bool
		if strip.Cohesion, strip.TanFriction, known = strengthOf(l, g); !known {
			return math.Inf(1)
		}
		strip.UnitWeight = l.UnitWeight
		if m.Water != nil && standingLevel(m, site, distance) < depth {
			strip.UnitWeight = max(0, max(l.UnitWeight, l.SaturatedWeight)-m.Water.UnitWeight)
		}
		capacity = max(capacity, strip.Capacity())
	}
	return capacity
}

func pressureAt(loads []model.Surcharge, distance float64) (pressure float64) {
	for _, q := range loads {
		if distance > q.From && (q.To == 0 && q.From >= 0 || distance < q.To) {
			pressure += q.Pressure
		}
	}
	return pressure
}

// checkStrengthsAreKnown doubts ground near the pit that nothing could find to fail.
func (j *jury) checkStrengthsAreKnown() {
	const brief = "its stability is not checked"
	m := j.model
	if cutHeight(m) == 0 {
		return
	}
	for _, i := range soilsWithinReach(m) {
		switch l := m.Soil(i); {
		case l.Su.IsZero() && l.Friction == 0 && l.Cohesion == 0 && i >= len(m.Layers):
			j.raise(doubtUnchecked, 0, brief, "%s has no strength, so it carries any stress, even tension; give it su or friction, and a law that can fail", l.Name)
			return
		case i >= len(m.Layers) && !l.Model.CanCollapse() && anySoil(m, func(l *model.Layer) bool { return l.Model.CanCollapse() }):
			j.raise(doubtUnchecked, 0, brief, "the law of %s cannot fail, and no hand check uses its strength; give it a law that can, such as tresca", l.Name)
			return
		case l.Su.IsZero() && l.Friction == 0 && l.Cohesion == 0:
			j.raise(doubtUnchecked, 0, brief, "%s has no strength, so neither the finite elements nor the hand methods can find a failure through it; "+
				"give it su or friction, or if it is rock below the wall, give design.firm_depth", l.Name)
			return
		case l.Drainage == model.Undrained && l.Dilation > 0 && l.Frictional():
			j.raise(doubtUnchecked, 0, brief, "%s dilates with its water trapped, so it gains strength until the water cavitates, and a failure may be missed; give it dilation: 0", l.Name)
			return
		}
	}
}

// soilsWithinReach lists those through which the cut or the slope might fail.
func soilsWithinReach(m *model.Model) (soils []int) {
	floor := m.FinalDepth()
	reach := floor + 0.7*m.Excavation.Width // of Terzaghi's block
	from, to := m.Faces()
	if !m.HasPit() {
		_, floor = m.Ground.Range(math.Inf(-1), math.Inf(1))
		reach, from, to = floor+m.Height()/2, m.Ground[0].Distance, m.Ground[len(m.Ground)-1].Distance
	}
	if firm := m.Design.FirmDepth; firm > 0 {
		reach = max(floor, min(reach, firm))
	}
	for _, side := range m.Sides() {
		if w := m.WallOn(side); w != nil {
			reach = max(reach, w.Length)
		}
	}
	if to += m.Height(); m.Opposite != nil || !m.HasPit() {
		from -= m.Height()
	}
	bounds := m.Bounds()
	for i := range m.Layers {
		distances := []float64{from, to}
		for _, p := range slices.Concat(bounds[i], bounds[i+1]) {
			distances = append(distances, max(from, min(p.Distance, to)))
		}
		if slices.ContainsFunc(distances, func(x float64) bool { return bounds[i].At(x) < min(reach*(1-1e-9), bounds[i+1].At(x)) }) {
			soils = append(soils, i)
		}
	}
	placed := m.After(len(m.Stages)).Placed
	for i := range m.Zones {
		soil, outline := len(m.Layers)+i, m.OutlineOf(&m.Zones[i])
		has := func(test func(model.Point) bool) bool { return slices.ContainsFunc(outline, test) }
		near := has(func(c model.Point) bool { return c.Depth < reach }) &&
			has(func(c model.Point) bool { return c.Distance > from }) && has(func(c model.Point) bool { return c.Distance < to })
		if m.Zones[i].Existing && near || slices.ContainsFunc(placed, func(p model.Placed) bool { return p.Soil == soil && (near || p.Top != nil) }) {
			soils = append(soils, soil)
		}
	}
	return soils
}

// checkAquifersAreKnown doubts a floor that would lift if one layer is tight and
// the next is not, where no permeability is given and their strengths do not say.
func (j *jury) checkAquifersAreKnown() {
	m := j.pit.Level
	known := slices.ContainsFunc(j.findings, func(f finding) bool { return f.Kind == doubtUplift })
	if m.Water == nil || !m.Layers[0].Permeability.IsZero() || known || !j.model.HasPit() {
		return
	}
	const sandAngle, sandCohesion = 30, 5e3 // degrees, Pa
	isClay := func(l *model.Layer) bool {
		return !l.Su.IsZero() || l.Drainage == model.Undrained || l.Consolidation != nil || l.Curves != nil
	}
	isSand := func(l *model.Layer) bool {
		return !isClay(l) && l.Friction >= sandAngle && l.Cohesion*m.Units.Pascals() < sandCohesion
	}
	site := j.pit.After(len(m.Stages))
	for number := range m.Stages { // the pit may be flooded in the end
		if earlier := j.pit.After(number); earlier.Depth == site.Depth {
			site.PitLevel = max(site.PitLevel, earlier.PitLevel)
		}
	}
	cover := m.Water.UnitWeight*max(0, site.Depth-site.PitLevel) - m.Geostatic(site.Depth).Vertical
	for i := 1; i < len(m.Layers); i++ {
		above, below, top := &m.Layers[i-1], &m.Layers[i], m.Geostatic(m.LayerTop(i))
		alike := above.Friction == below.Friction && above.Cohesion == below.Cohesion && above.Poisson == below.Poisson
		tried := m.Tight(i-1) && !m.Tight(i)
		if top.Depth <= site.Depth || alike || tried || isSand(above) || isClay(below) || cover+top.Vertical >= leastUplift*top.Pore {
			continue
		}
		j.raise(doubtUplift, 0, "the floor may lift", "if %s holds down water in %s, the factor against uplift is %.2f; "+
			"their strengths do not say whether it does, so give every layer a permeability", above.Name, below.Name, (cover+top.Vertical)/top.Pore)
		return
	}
}
