package staging

import (
	"math"

	"github.com/brace-fem/brace/internal/bearing"
	"github.com/brace-fem/brace/model"
)

// A surface with no cohesion cannot carry a step in pressure, however small, and
// a fine mesh finds that failure at the edge of every load. It is a few grains
// deep and says nothing of the pit, so the edge is tapered until the soil can
// carry it. The load keeps its force and its line of action.
const (
	// A failure that needs a taper wider than both of these is left to happen.
	widestTaperMetres, widestTaperElements = 1.0, 3
	// taperStrips is the number of thin loads that make up a tapered one.
	taperStrips = 32
)

// layLoads replaces the surcharges on the ground with those of the present state,
// for soil whose strength is divided by a factor.
func (s *site) layLoads(factor float64) {
	forces := make([]float64, len(s.surface.nodes))
	for _, i := range s.loads {
		q := s.section.Loads[i]
		s.shareOut(q, s.taper(q, factor), forces)
	}
	if s.surcharged == nil {
		s.surcharged = make([]float64, len(forces))
	}
	for i, force := range forces {
		s.system.Load(s.points[s.surface.nodes[i]][1], s.surcharged[i]-force)
	}
	s.surcharged = forces
}

// shareOut adds a load, tapered over a width, to the forces on the surface's nodes.
// Once the ground is cut or walled, what would pass the face is folded back.
func (s *site) shareOut(q model.Surcharge, taper float64, forces []float64) {
	f, strips := s.faces[0], 1
	if taper > 0 {
		strips = taperStrips
	}
	add := func(node int, force float64) { forces[node] += force * q.Pressure / float64(strips) }
	for i := range strips {
		inset := taper * ((float64(i)+0.5)/float64(strips) - 0.5)
		from, to := q.From+inset, s.section.Right
		if q.To > 0 && q.To < to {
			to = q.To - inset
		}
		if from < 0 && (f.walled || f.floor() > 0) {
			s.surface.spread(0, -from, add)
			from = 0
		}
		s.surface.spread(from, to, add)
	}
}

// taper is the width over which a load comes on at its edges.
func (s *site) taper(q model.Surcharge, factor float64) float64 {
	widest := max(widestTaperMetres/s.model.Units.Metres(), widestTaperElements*s.surface.spanAfter(q.From))
	if q.To > 0 {
		widest = min(widest, (q.To-q.From)/2)
	}
	needed := s.neededTaper(q.Pressure, factor)
	if needed > widest {
		return widest * widest / needed // fades, so that strength reduction meets no jump
	}
	return needed
}

// neededTaper is the width over which the surface can take up a pressure. At a
// distance x inside a smooth load's edge it carries c·Nc + 2γx·Nγ, or (c + ρx) in
// clay that gains ρ with depth. Smooth Nγ is over a third of the rough one, so a
// quarter leaves a margin. Friction is reduced for want of dilation: tan φ* = sin φ.
func (s *site) neededTaper(pressure, factor float64) float64 {
	const sampleMetres, margin = 0.1, 1.5
	soil := s.soils[0]
	top := s.model.Geostatic(0)
	below := s.model.Geostatic(min(sampleMetres/s.model.Units.Metres(), s.model.Layers[0].Thickness/2))
	cohesion, tanFriction, _, _ := soil.Strength(top)
	deeper, _, _, _ := soil.Strength(below)
	tanFriction /= factor
	nc, _, nGamma := bearing.Factors(tanFriction / math.Hypot(1, tanFriction))
	unborne := pressure - cohesion/factor*nc/margin
	if soil.Linear() || unborne <= 0 {
		return 0
	}
	gain := max(0, below.EffectiveVertical())*nGamma/2 + max(0, deeper-cohesion)/factor/margin
	return unborne * below.Depth / gain
}
