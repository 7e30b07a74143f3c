package study

import (
	"math"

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
		loads := m.After(number).Surcharges
		for _, q := range loads {
			for _, edge := range []float64{q.From, q.To} {
				if factor := bearingAt(m, loads, q, edge); factor < leastByHand {
					j.raise(doubtBearing, number, "a load may sink", "the factor against a bearing failure at the edge of %s is %.2f; spread it wider", q.Name, factor)
					return
				}
			}
		}
	}
}

// bearingAt returns the factor of safety of a strip inside one edge of a load, on
// the strongest soil within its reach; infinity if the check does not apply.
func bearingAt(m *model.Model, loads []model.Surcharge, q model.Surcharge, edge float64) float64 {
	const widestMetres = 2
	if edge == 0 { // the wall holds it, or it has no far edge
		return math.Inf(1)
	}
	strip := bearing.Strip{Width: widestMetres / m.Units.Metres()}
	if q.To > 0 {
		strip.Width = min(strip.Width, q.To-q.From)
	}
	nearer, further := pressureAt(loads, edge*(1-1e-9)), pressureAt(loads, edge*(1+1e-9))
	strip.Overburden = min(nearer, further)
	capacity, reach := 0.0, strip.Width/2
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

func pressureAt(loads []model.Surcharge, distance float64) (pressure float64) {
	for _, q := range loads {
		if distance > q.From && (q.To == 0 || distance < q.To) {
			pressure += q.Pressure
		}
	}
	return pressure
}

// checkStrengthsAreKnown doubts ground near the pit that nothing could find to fail.
func (j *jury) checkStrengthsAreKnown() {
	const brief = "its stability is not checked"
	m := j.model
	if m.FinalDepth() == 0 {
		return
	}
	reach := m.FinalDepth() + 0.7*m.Excavation.Width // of Terzaghi's block
	if firm := m.Design.FirmDepth; firm > 0 {
		reach = max(m.FinalDepth(), min(reach, firm))
	}
	if m.Wall != nil {
		reach = max(reach, m.Wall.Length)
	}
	for i := 0; i < len(m.Layers) && m.LayerTop(i) < reach*(1-1e-9); i++ {
		switch l := &m.Layers[i]; {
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

// checkAquifersAreKnown doubts a floor that would lift if one layer is tight and
// the next is not, where no permeability is given and their strengths do not say.
func (j *jury) checkAquifersAreKnown() {
	m := j.model
	if m.Water == nil || !m.Layers[0].Permeability.IsZero() || j.raised(doubtUplift) {
		return
	}
	const sandAngle, sandCohesion = 30, 5e3 // degrees, Pa
	isClay := func(l *model.Layer) bool {
		return !l.Su.IsZero() || l.Drainage == model.Undrained || l.Consolidation != nil || l.Curves != nil
	}
	isSand := func(l *model.Layer) bool {
		return !isClay(l) && l.Friction >= sandAngle && l.Cohesion*m.Units.Pascals() < sandCohesion
	}
	site := m.After(len(m.Stages))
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
