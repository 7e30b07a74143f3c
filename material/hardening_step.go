package material

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// hardeningLaw is the Hardening Soil law at one depth. This file cuts a step
// into substeps, and hardening_return.go takes each one.
type hardeningLaw struct {
	*hardeningSoil
	water water // with its bulk modulus at the reference pressure
	start State
}

func (h *hardeningSoil) at(g model.Geostatic, layer *model.Layer, drainage model.Drainage) *hardeningLaw {
	pp := h.pastCap(layer, g.EffectiveVertical())
	if !layer.Frictional() {
		h, pp = h.withSu(layer, max(layer.Su.At(g), vanishing(g))), math.Inf(1)
	}
	law := &hardeningLaw{h, newWater(layer, drainage, h.moduli), initial(g)}
	var p point
	law.load(&law.start, &p)
	at := h.stiffnessAt(p.governing)
	h.enclose(&p, &at)
	law.start.history = [2]float64{plasticShear: p.gammaP, capPressure: max(p.pp, pp)}
	return law
}

func (h *hardeningLaw) Initial() State { return h.start }

func (h *hardeningLaw) Elastic(s *State) (bulk, shear float64) {
	return h.elasticAt(h.factor(s))
}

func (h *hardeningLaw) elasticAt(factor float64) (bulk, shear float64) {
	return factor * (h.g0Ratio*h.bulk() + h.water.bulk), factor * h.g0Ratio * h.shear
}

// factor returns the multiple of their reference values that the moduli have at a state.
func (h *hardeningLaw) factor(s *State) float64 {
	var p point
	h.load(s, &p)
	return h.stiffnessAt(p.governing).factor
}

// point is a state as the return sees it.
type point struct {
	stress       Vector  // effective, less the attraction, so that the apex is at zero
	major, minor float64 // its principal values, positive in compression
	governing    float64 // σ3 or p'
	gammaP, pp   float64
	failed       bool
}

// extremes returns the largest and smallest principal compression.
func extremes(s *Vector) (major, minor float64) {
	centre, radius := s.circle()
	major, minor = radius-centre, -radius-centre
	if z := -s[2]; z > major {
		major = z
	} else if z < minor {
		minor = z
	}
	return major, minor
}

func (h *hardeningLaw) load(s *State, p *point) {
	shift := h.water.weakens*s.Pore - h.attraction
	p.stress[0], p.stress[1], p.stress[2], p.stress[3] = s.Stress[0]+shift, s.Stress[1]+shift, s.Stress[2]+shift, s.Stress[3]
	p.major, p.minor = extremes(&p.stress)
	p.governing = h.governing(p.minor, -(p.stress[0]+p.stress[1]+p.stress[2])*(1.0/3))
	p.gammaP, p.pp = s.history[plasticShear], s.history[capPressure]
}

func (h *hardeningLaw) Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	var spare Vector
	var j journey
	e := bounded(strain, &spare)
	elastic := h.travel(old, e, pore, next, &j)
	if tangent != nil {
		if elastic {
			h.scaled(j.start.factor * h.g0Ratio).set(tangent)
		} else {
			h.difference(old, e, &j, tangent)
		}
		tangent.addBulk(j.start.factor * h.water.bulkAt(next))
	}
	return elastic && !next.cavitated()
}

// journey is the two ends of a step, and the stiffness at the first.
type journey struct {
	from, to point
	start    stiffness
}

// travel is Update for a bounded strain, with no tangent. It reports whether the skeleton was elastic.
func (h *hardeningLaw) travel(old *State, e *Vector, pore float64, next *State, j *journey) (elastic bool) {
	h.load(old, &j.from)
	j.start = h.stiffnessAt(j.from.governing)
	h.enclose(&j.from, &j.start)
	j.to = j.from
	p := &j.to
	elastic = h.step(old, e, &j.start, p, next)

	w := h.water
	w.bulk *= j.start.factor
	w.respond(old, e[0]+e[1]+e[2], pore, next)
	shift := w.weakens*next.Pore - h.attraction
	next.Stress[0], next.Stress[1], next.Stress[2] = p.stress[0]-shift, p.stress[1]-shift, p.stress[2]-shift
	if elastic && *e == (Vector{}) && next.Pore == old.Pore {
		next.Stress = old.Stress // to the last bit
	}
	next.Stress[3], next.Yielded = p.stress[3], p.failed
	next.history[plasticShear], next.history[capPressure] = p.gammaP, p.pp
	next.fixedSu = 0
	return elastic
}

// TangentByDifferences tells package fem that a tangent costs several updates, and is worth sharing.
func (*hardeningLaw) TangentByDifferences() {}

// difference finds the skeleton's tangent by forward differences.
func (h *hardeningLaw) difference(old *State, e *Vector, j *journey, tangent *Matrix) {
	nudge := h.nudge(e, &j.start)
	for column := range 4 {
		p, nudged := j.from, *e
		nudged[column] += nudge
		h.step(old, &nudged, &j.start, &p, nil)
		for i := range 4 {
			tangent[i][column] = (p.stress[i] - j.to.stress[i]) * (1 / nudge)
		}
	}
}

// nudge is a strain far smaller than a step, whose stress is far larger than rounding.
func (h *hardeningLaw) nudge(e *Vector, start *stiffness) float64 {
	size := math.Sqrt(2*(e[0]*e[0]+e[1]*e[1]+e[2]*e[2]) + e[3]*e[3])
	return 1e-7*size + 1e-9*(start.stress+h.minStress)/(start.factor*h.shear)
}

// step moves p through a strain, and leaves the strings in next unless that is
// nil. The step is cut wherever a string comes taut for the first time, since
// the hardening slows there (H10). The return works at Gur, in equivalent strains
// that are a ratio larger than the real ones, so the enhancement is divided by that.
func (h *hardeningLaw) step(old *State, e *Vector, start *stiffness, p *point, next *State) (elastic bool) {
	var s strings
	b, shear, at := h.bricks, deviatorOf(e), *start
	if b != nil {
		s.load(&old.strings)
	}
	taut := int(old.everTaut)
	for left := 1.0; ; taut++ {
		share, ratio, enhancement, equivalent := left, 1.0, 1.0, *e
		if b != nil {
			if taut < brickCount {
				share = b.untilTaut(&s, taut, &shear, left)
			}
			ratio = b.pull(&s, e, &shear, share, &equivalent)
			enhancement = b.enhancement[taut] / ratio
		}
		inside := h.integrate(p, &equivalent, &at, enhancement)
		elastic = inside && ratio == h.g0Ratio && left == 1
		if !(share < left) {
			break
		}
		at, left = h.stiffnessAt(p.governing), left-share
		h.enclose(p, &at)
	}
	if next != nil && b != nil {
		s.store(&next.strings)
		next.everTaut = uint8(taut)
	}
	return elastic
}

// Limits on a step that is taken whole, with the stiffness of its start.
const (
	maxStiffnessChange = 0.03 // as a share
	maxStressChange    = 0.15
	// A substep that uses the stiffness at its midpoint may be this many times longer.
	substepLength = 2.5
	maxSubsteps   = 24
)

// integrate moves p through a strain at the moduli of unloading. A step that
// changes the stress much is taken again in substeps, each with the stiffness
// and dilatancy predicted for its midpoint. Their number is a real number, the
// last being short, and the prediction fades in, so the result is continuous in the step.
func (h *hardeningLaw) integrate(p *point, e *Vector, start *stiffness, enhancement float64) (elastic bool) {
	from := *p
	elastic = h.returnMap(p, e, start, rates{start.factor, h.dilatancyAt(p.major, p.minor), enhancement})

	x, y, z, xy := p.stress[0]-from.stress[0], p.stress[1]-from.stress[1], p.stress[2]-from.stress[2], p.stress[3]-from.stress[3]
	byStiffness := (p.governing - from.governing) * (h.m / (maxStiffnessChange * (start.stress + h.minStress)))
	allowed := maxStressChange * (math.Abs(from.major) + h.minStress)
	size := byStiffness*byStiffness + (x*x+y*y+z*z+2*xy*xy)*(1/(allowed*allowed))
	if size <= 1 {
		return elastic
	}
	size = math.Sqrt(size)
	prediction := min(1, size-1) / 2
	substep := 1 / max(1, min(maxSubsteps, size/substepLength))
	majorRate, minorRate, governingRate := p.major-from.major, p.minor-from.minor, p.governing-from.governing
	*p = from
	at := *start
	for left := 1.0; ; {
		share := min(substep, left)
		major, minor, governing := p.major, p.minor, p.governing
		ahead := prediction * share
		midpoint := rates{
			factor:      h.stiffnessAt(governing + ahead*governingRate).factor,
			dilatancy:   h.dilatancyAt(major+ahead*majorRate, minor+ahead*minorRate),
			enhancement: enhancement,
		}
		h.returnMap(p, &Vector{share * e[0], share * e[1], share * e[2], share * e[3]}, &at, midpoint)
		left -= share
		if !(left > 1e-14) {
			return false
		}
		majorRate, minorRate, governingRate = (p.major-major)/share, (p.minor-minor)/share, (p.governing-governing)/share
		at = h.stiffnessAt(p.governing)
		h.enclose(p, &at)
	}
}
