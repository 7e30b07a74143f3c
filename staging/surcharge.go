package staging

import (
	"math"
	"slices"
	"sort"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/bearing"
	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/mesh"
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

// load is a surcharge that is in place.
type load struct {
	*section.Load
	// slab is the one that lay on the floor when it came. It stays there as the pit is dug below.
	slab *slab
}

// switchLoads puts some of the section's loads on and takes others off, and reports whether any presses.
func (s *site) switchLoads(on, off []int) (loaded bool) {
	for _, i := range on {
		l := load{Load: &s.section.Loads[i]}
		for k, stack := range s.mesh.Stacks {
			if l.slab == nil && stack.Right.Distance > l.From && stack.Left.Distance < l.To {
				l.slab = s.slabOn(k)
			}
		}
		s.loads, loaded = append(s.loads, l), loaded || l.Pressure != 0
	}
	for _, i := range off {
		s.loads = slices.DeleteFunc(s.loads, func(l load) bool { return l.Load == &s.section.Loads[i] })
		loaded = loaded || s.section.Loads[i].Pressure != 0
	}
	return loaded
}

// layLoads replaces the surcharges with those of the present state, for soil
// whose strength is divided by a factor.
func (s *site) layLoads(factor float64) {
	if len(s.loads) == 0 && s.surcharged == nil {
		return
	}
	forces := make([]float64, s.system.Unknowns())
	for _, l := range s.loads {
		for _, bay := range s.bays() {
			if from, to := max(l.From, bay[0]), min(l.To, bay[1]); from < to {
				part := *l.Load
				part.From, part.To = from, to
				s.shareOut(load{&part, l.slab}, s.taper(load{&part, l.slab}, factor), bay, forces)
			}
		}
	}
	if s.surcharged == nil {
		s.surcharged = make([]float64, len(forces))
	}
	for u, force := range forces {
		s.system.Load(fem.Unknown(u), s.surcharged[u]-force)
	}
	s.surcharged = forces
}

// bays returns the stretches of the surface between the faces that part it.
func (s *site) bays() (bays [][2]float64) {
	from := math.Inf(-1)
	for _, f := range slices.Backward(s.faces) {
		if f.cut() {
			bays, from = append(bays, [2]float64{from, f.Distance}), f.Distance
		}
	}
	return append(bays, [2]float64{from, math.Inf(1)})
}

// shareOut adds a load, tapered over a width, to the downward forces on the
// unknowns. What would pass a face at the end of its bay is folded back.
func (s *site) shareOut(l load, taper float64, bay [2]float64, forces []float64) {
	strips := 1
	if taper > 0 {
		strips = taperStrips
	}
	spread := func(from, to float64) {
		first := sort.Search(len(s.mesh.Stacks), func(i int) bool { return s.mesh.Stacks[i].Right.Distance > from })
		for i := first; i < len(s.mesh.Stacks) && s.mesh.Stacks[i].Left.Distance < to; i++ {
			stack, bearers := &s.mesh.Stacks[i], s.bearers(i, l.slab)
			for end, force := range lumped(from, to, stack.Left.Distance, stack.Right.Distance) {
				if u := bearers[end]; u != fem.Fixed {
					forces[u] += force * l.Pressure / float64(strips)
				}
			}
		}
	}
	for i := range strips {
		inset := taper * ((float64(i)+0.5)/float64(strips) - 0.5)
		from, to := s.section.Left, s.section.Right
		if l.From > from {
			from = l.From + inset
		}
		if l.To < to {
			to = l.To - inset
		}
		if from < bay[0] {
			spread(bay[0], 2*bay[0]-from)
		}
		if to > bay[1] {
			spread(2*bay[1]-to, bay[1])
		}
		spread(max(from, bay[0]), min(to, bay[1]))
	}
}

// bearers returns the y of the two nodes that carry a load over a stack: those of
// the load's own slab, or of one that lies there, or else of the soil.
func (s *site) bearers(stack int, own *slab) (bearers [2]fem.Unknown) {
	b := s.slabOn(stack)
	if own != nil && own.in && s.mesh.Stacks[stack].Left.InPit && !own.buried(stack-own.first) {
		b = own
	}
	if b != nil {
		return [2]fem.Unknown{b.nodes[stack-b.first][1], b.nodes[stack-b.first+1][1]}
	}
	for end, node := range s.body.Surface(&s.mesh.Stacks[stack]) {
		for _, f := range s.faces {
			if node == f.sides[front].Nodes[0] && !f.cut() {
				node = f.sides[behind].Nodes[0]
			}
		}
		bearers[end] = s.points[node][1]
	}
	return bearers
}

// taper is the width over which a load comes on at its edges.
func (s *site) taper(l load, factor float64) float64 {
	near := l.From
	if l.Back < 0 {
		near = l.To
	}
	near = max(s.section.Left, min(s.section.Right, near))
	if l.slab != nil && l.slab.in {
		return 0
	}
	widest := max(widestTaperMetres/s.model.Units.Metres(), widestTaperElements*s.widthBeyond(near, l.Back))
	widest = min(widest, (l.To-l.From)/2)
	cell, weights := s.body.Locate(mesh.Point{Distance: near + l.Back*1e-9*s.model.Mesh.Size, Depth: math.Inf(-1)})
	needed := s.neededTaper(cell, s.mesh.At(cell, weights[2], 0), l.Pressure, factor)
	if needed > widest {
		return widest * widest / needed // fades, so that strength reduction meets no jump
	}
	return needed
}

// widthBeyond is that of the stack which starts, in a sense of x, from the vertical nearest to a distance.
func (s *site) widthBeyond(distance, sense float64) float64 {
	cell, _ := s.body.Locate(mesh.Point{Distance: s.mesh.VerticalAt(distance).Distance + sense*1e-9*s.model.Mesh.Size})
	width, _ := s.mesh.Size(cell)
	return width
}

// neededTaper is the width over which the surface can take up a pressure. At a
// distance x inside a smooth load's edge it carries c·Nc + 2γx·Nγ, or (c + ρx) in
// clay that gains ρ with depth. Smooth Nγ is over a third of the rough one, so a
// quarter leaves a margin. Friction is reduced for want of dilation: tan φ* = sin φ.
func (s *site) neededTaper(cell int, surface mesh.Point, pressure, factor float64) float64 {
	const sampleMetres, margin = 0.1, 1.5
	soil, borehole := s.soilOf(cell), s.section.Borehole(surface.Distance)
	sample := min(sampleMetres/s.model.Units.Metres(), borehole.Level.Layers[0].Thickness/2)
	top, below := s.geostatic(surface), s.geostatic(mesh.Point{Distance: surface.Distance, Depth: surface.Depth + sample})
	if s.placed[cell] != nil {
		top.BelowTop, below.BelowTop = 0, sample
	}
	cohesion, tanFriction, _, _ := soil.Strength(top)
	deeper, _, _, _ := soil.Strength(below)
	tanFriction /= factor
	nc, _, nGamma := bearing.Factors(tanFriction / math.Hypot(1, tanFriction))
	unborne := pressure - cohesion/factor*nc/margin
	if soil.Linear() || unborne <= 0 || sample == 0 {
		return 0
	}
	gain := max(0, below.EffectiveVertical()-top.EffectiveVertical())*nGamma/2 + max(0, deeper-cohesion)/factor/margin
	return unborne * sample / gain
}
