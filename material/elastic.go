package material

import "math"

// largestStrain bounds each component of a step, so that a wild iterate cannot
// overflow a stress.
const largestStrain = 1e6

// bounded returns the step, or a copy in spare cut down to largestStrain.
func bounded(e, spare *Vector) *Vector {
	if e[0]*e[0]+e[1]*e[1]+e[2]*e[2]+e[3]*e[3] <= largestStrain*largestStrain {
		return e
	}
	return clamped(e, spare)
}

func clamped(e, spare *Vector) *Vector {
	for i, v := range e {
		spare[i] = max(-largestStrain, min(largestStrain, v))
	}
	return spare
}

// moduli are isotropic elastic constants.
type moduli struct{ lame, shear float64 }

func youngModuli(young, poisson float64) moduli {
	shear := young / (2 * (1 + poisson))
	return moduli{2 * shear * poisson / (1 - 2*poisson), shear}
}

func (m moduli) bulk() float64 { return m.lame + m.shear*(2.0/3) }

func (m moduli) scaled(factor float64) moduli { return moduli{factor * m.lame, factor * m.shear} }

// set makes d the elastic stiffness.
func (m moduli) set(d *Matrix) {
	a, b := m.lame+2*m.shear, m.lame
	*d = Matrix{{a, b, b, 0}, {b, a, b, 0}, {b, b, a, 0}, {0, 0, 0, m.shear}}
}

// addStress adds to s the elastic stress of a strain.
func (m moduli) addStress(s, e *Vector) {
	mean, twice := m.lame*(e[0]+e[1]+e[2]), 2*m.shear
	s[0], s[1], s[2], s[3] = s[0]+mean+twice*e[0], s[1]+mean+twice*e[1], s[2]+mean+twice*e[2], s[3]+m.shear*e[3]
}

// addBulk stiffens d against change of volume.
func (d *Matrix) addBulk(bulk float64) {
	for i := range 3 {
		d[i][0] += bulk
		d[i][1] += bulk
		d[i][2] += bulk
	}
}

// linear is Hooke's law, and the elastic part of the other laws.
type linear struct {
	moduli
	water water
	start State
}

func (l *linear) Initial() State { return l.start }

func (l *linear) Elastic(*State) (bulk, shear float64) {
	return l.bulk() + l.water.bulk, l.shear
}

func (l *linear) Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	l.trial(old, strain, pore, next)
	if tangent != nil {
		l.stiffness(next, tangent)
	}
	return !next.cavitated()
}

// trial sets next as if the step were elastic.
func (l *linear) trial(old *State, strain *Vector, pore float64, next *State) {
	var spare Vector
	e := bounded(strain, &spare)
	volume := e[0] + e[1] + e[2]
	l.water.respond(old, volume, pore, next)
	mean, twice := l.lame*volume-l.water.carries*(next.Pore-old.Pore), 2*l.shear
	next.Stress[0] = old.Stress[0] + (mean + twice*e[0])
	next.Stress[1] = old.Stress[1] + (mean + twice*e[1])
	next.Stress[2] = old.Stress[2] + (mean + twice*e[2])
	next.Stress[3] = old.Stress[3] + l.shear*e[3]
	next.Yielded = false
	next.history = old.history
}

// stiffness sets d to the tangent of an elastic step that ends at a state.
func (l *linear) stiffness(s *State, d *Matrix) {
	moduli{l.lame + l.water.bulkAt(s), l.shear}.set(d)
}

func tanDegrees(angle float64) float64 { return math.Tan(angle * math.Pi / 180) }
