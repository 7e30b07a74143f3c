package springs

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// beam is the wall as equal cubic elements. Soil and supports act anywhere along
// them, so the elements need not change from stage to stage.
type beam struct {
	site      *ground.Site
	nonlinear bool
	length    float64
	elements  int
	bendings  []float64 // of each element, which differ in a wall of sections
	rigid     float64   // the stiffness that stands for a rigid support
	faint     float64   // a stiffness at every node that keeps the tangent regular

	// Deflection, and slope times the element's length, at each node.
	position, datum []float64
	cuts            []float64 // depths between which the pressures are smooth
	points          []point   // in order of depth
	props           []prop    // likewise
	work            workspace
}

func newBeam(site *ground.Site, nonlinear bool) *beam {
	b := &beam{site: site, nonlinear: nonlinear, length: site.Wall.Length}
	stiffest := 0.0
	pieces := site.Pieces(0, b.length)
	for i := range len(pieces) - 1 {
		for _, depth := range []float64{pieces[i] + site.Slack/2, pieces[i+1] - site.Slack/2} {
			behind, front := b.slopes(site.Geostatic(depth))
			stiffest = max(stiffest, behind+front)
		}
	}
	// A load on springs dies away over 1/β; an element spans at most a third of that.
	beta := math.Pow(stiffest/(4*site.Wall.EI), 0.25)
	b.elements = int(max(24, min(200, math.Ceil(3*beta*b.length))))
	size := b.length / float64(b.elements)
	for i := range b.elements {
		b.bendings = append(b.bendings, site.Wall.At((float64(i)+0.5)*size).EI/(size*size*size))
	}
	b.rigid = 1e4 * max(b.bending(), stiffest*b.length)
	b.faint = 1e-14*b.bending() + 1e-10*stiffest*b.length/float64(b.elements)
	unknowns := 2 * (b.elements + 1)
	b.position, b.datum, b.work = make([]float64, unknowns), make([]float64, unknowns), newWorkspace(unknowns)
	return b
}

// bending is EI over the cube of an element's length.
func (b *beam) bending() float64 {
	size := b.length / float64(b.elements)
	return b.site.Wall.EI / (size * size * size)
}

// slopes returns the pressure per unit movement on each face.
func (b *beam) slopes(g model.Geostatic) (behind, front float64) {
	modulus, poisson := b.site.Elastic(g)
	half, reach := b.site.Excavation.Width/2, b.site.Design.SpringReach
	if !b.nonlinear {
		return 0, modulus / half
	}
	plane := modulus / (1 - poisson*poisson)
	return plane / reach, plane / min(reach, half)
}

// station is a place on the beam.
type station struct {
	depth float64
	first int // of its element's four unknowns
	shape [4]float64
}

func (b *beam) locate(depth float64) station {
	along := depth / b.length * float64(b.elements)
	element := max(0, min(int(along), b.elements-1))
	t := along - float64(element)
	return station{depth, 2 * element, [4]float64{1 + t*t*(2*t-3), t * (1 - t) * (1 - t), t * t * (3 - 2*t), t * t * (t - 1)}}
}

// of returns the deflection at the station.
func (s *station) of(position []float64) float64 {
	p := position[s.first : s.first+4]
	return s.shape[0]*p[0] + s.shape[1]*p[1] + s.shape[2]*p[2] + s.shape[3]*p[3]
}

// spring is the soil on one face.
type spring struct{ rest, active, passive, slope float64 }

// press returns the pressure and its slope when the wall moves into the soil by
// an amount. It leaves rest at the elastic slope and closes on the limit:
// p = rest + room·(1 − exp(−slope·movement/room)).
func (s spring) press(movement float64) (pressure, slope float64) {
	room := s.passive - s.rest
	if movement < 0 {
		room = s.active - s.rest
	}
	switch {
	case room == 0 || s.slope == 0:
		return s.rest, 0
	case math.IsInf(room, 0):
		return s.rest + s.slope*movement, s.slope
	}
	lost := math.Expm1(-s.slope * movement / room)
	return s.rest - room*lost, s.slope * (1 + lost)
}

// point is the soil along a short length of the wall.
type point struct {
	station
	length        float64
	behind, front spring
}

// push returns the soil's force toward the pit, and its stiffness.
func (p *point) push(deflection float64) (force, stiffness float64) {
	behind, slopeBehind := p.behind.press(-deflection)
	front, slopeFront := p.front.press(deflection)
	return (behind - front) * p.length, (slopeBehind + slopeFront) * p.length
}

// lay puts the soil of a state along the beam.
func (b *beam) lay(state model.State) {
	extra := append(b.cuts[:0], state.Depth, state.PitLevel)
	for i := range b.elements {
		extra = append(extra, b.length*float64(i)/float64(b.elements))
	}
	for _, p := range b.props {
		extra = append(extra, p.depth)
	}
	b.cuts, b.points = b.site.Pieces(0, b.length, extra...), b.points[:0]
	for i := range len(b.cuts) - 1 {
		length, middle := b.cuts[i+1]-b.cuts[i], (b.cuts[i+1]+b.cuts[i])/2
		for _, depth := range [2]float64{middle - ground.GaussOffset*length, middle + ground.GaussOffset*length} {
			behind, front := b.springs(state, b.site.Geostatic(depth))
			b.points = append(b.points, point{b.locate(depth), length / 2, behind, front})
		}
	}
}

func (b *beam) springs(state model.State, g model.Geostatic) (behind, front spring) {
	slopeBehind, slopeFront := b.slopes(g)
	if g.Depth < state.Depth {
		slopeFront = 0
	}
	ratio := b.site.Layers[g.Layer].K0At(g)
	if !b.nonlinear {
		ratio = b.site.StressRatio(g)
	}
	of := func(face ground.Face, slope float64) spring {
		switch {
		case b.nonlinear:
			return spring{max(face.Active, min(face.Rest, face.Passive)), face.Active, face.Passive, slope}
		case slope == 0:
			return spring{face.Rest, face.Rest, face.Rest, 0}
		}
		return spring{face.Rest, math.Inf(-1), math.Inf(1), slope}
	}
	faceBehind, faceFront := b.site.Faces(state, g, ratio)
	return of(faceBehind, slopeBehind), of(faceFront, slopeFront)
}

// prop is a support on the beam; the hinge at the toe has no name.
type prop struct {
	ground.Support
	station
	stiffness   float64
	least, most float64 // force
	// The force is locked, plus the stiffness times the deflection beyond origin.
	locked, origin float64
	force          float64
}

// hold returns the prop's force against the wall, and its stiffness.
func (p *prop) hold(deflection float64) (force, stiffness float64) {
	force = p.locked + p.stiffness*(deflection-p.origin)
	if force < p.least || force > p.most {
		return max(p.least, min(force, p.most)), 0
	}
	return force, p.stiffness
}

// place brings the props into line with a state. The one that is being installed
// starts from where the wall now is.
func (b *beam) place(state model.State, installed string) {
	supports := ground.Supports(state)
	if b.site.Design.HingedToe || b.length > b.site.Base()-b.site.Slack {
		supports = append(supports, ground.Support{Depth: b.length, Reverses: true})
	}
	props := make([]prop, len(supports))
	for i, support := range supports {
		known := slices.IndexFunc(b.props, func(p prop) bool { return p.Name == support.Name })
		if known >= 0 && (installed == "" || support.Name != installed) {
			props[i] = b.props[known]
			continue
		}
		p := prop{Support: support, station: b.locate(support.Depth), stiffness: b.rigid, most: math.Inf(1), locked: support.Preload}
		if support.Stiffness > 0 {
			p.stiffness = min(support.Stiffness, b.rigid)
		}
		if support.Capacity > 0 {
			p.most = support.Capacity
		}
		if support.Reverses {
			p.least = -p.most
		}
		p.origin = p.of(b.position)
		p.origin += support.Crush * max(0, p.origin-p.of(b.datum))
		props[i] = p
	}
	b.props = props
}

const unloaded = "the ground stands by itself, and nothing holds the wall in place"

// settle brings the beam to rest in a state, jacking the support that is named.
// It returns the reason if it cannot.
func (b *beam) settle(state model.State, jacked string) string {
	b.place(state, jacked)
	b.lay(state)
	var jack *prop
	var unjacked prop
	for i := range b.props {
		if p := &b.props[i]; jacked != "" && p.Name == jacked {
			jack, unjacked = p, *p
			p.least, p.most, p.stiffness = p.Preload, p.Preload, 0
		}
	}
	switch drive := b.drive(); {
	case drive > neutral:
		return "the wall fails: the soil and the supports cannot hold it"
	case drive > -neutral:
		return unloaded
	case !b.equilibrate():
		return "no equilibrium was found: the wall is at or close to failure"
	}
	for i := range b.props {
		p := &b.props[i]
		deflection := p.of(b.position)
		var stiffness float64
		p.force, stiffness = p.hold(deflection)
		if p == jack {
			p.least, p.most, p.stiffness = unjacked.least, unjacked.most, unjacked.stiffness
		}
		// Jacking and yielding move the origin for good; going slack does not.
		if stiffness == 0 && p.force != 0 {
			p.locked, p.origin = p.force, deflection
		}
	}
	return ""
}
