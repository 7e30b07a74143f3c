package fem

import "github.com/brace-fem/brace/material"

// Joint is a piece of interface, lumped at one pair of points so that its
// pressure does not oscillate however stiff it is. It is described as it stands
// upright, before it is turned by its Angle.
type Joint struct {
	// Left and Right are x and y of the points either side.
	Left, Right [2]Unknown
	Length      float64
	Law         material.Interface
	Absent      bool
	// Angle turns it anticlockwise, in radians: at π/2 its left side is underneath.
	Angle float64
	// Contact is the present state. Its shear drags the left side up.
	Contact material.Contact
	// Pore is the water pressure that is reached in the next Solve.
	Pore float64

	sides     [4]Unknown
	startPore float64 // at the start of the present change
}

// contactShift scales the shift of a joint, which is that much stiffer than the soil beside it.
const contactShift = 0.03

// AddJoint adds a joint. The caller keeps it, to change and to read it.
func (s *System) AddJoint(j *Joint) {
	j.sides = [4]Unknown{j.Left[0], j.Left[1], j.Right[0], j.Right[1]}
	j.Pore, j.startPore = j.Contact.Pore, j.Contact.Pore
	s.members = append(s.members, turn(j, j.Angle, 2))
}

// Place makes a joint present, in a state that owes nothing to any earlier one.
func (j *Joint) Place(c material.Contact) {
	j.Absent, j.Contact, j.Pore, j.startPore = false, c, c.Pore, c.Pore
}

// HoldPore sets the water pressure for the rest of the present change.
func (j *Joint) HoldPore(pressure float64) { j.Pore, j.startPore = pressure, pressure }

func (j *Joint) update(step []float64, share float64) (material.Contact, [2][2]float64) {
	return j.Law.Update(j.Contact, step[0]-step[2], step[3]-step[1], j.startPore+share*(j.Pore-j.startPore))
}

func (j *Joint) respond(step []float64, share, shift float64, force, stiffness []float64) int {
	next, tangent := j.update(step, share)
	normal, along := j.Length*next.Pressure, j.Length*next.Shear
	force[0], force[1], force[2], force[3] = normal, -along, -normal, along
	if stiffness == nil {
		return 0
	}
	// Friction's dependence on pressure is unsymmetric, and is left to the iteration.
	clear(stiffness)
	if shift < elasticShift {
		shift *= contactShift
	}
	for axis, elastic := range [2]float64{j.Law.NormalStiffness, j.Law.ShearStiffness} {
		k := j.Length * max(tangent[axis][axis], shift*elastic)
		a, b := axis, axis+2
		stiffness[4*a+a], stiffness[4*a+b], stiffness[4*b+a], stiffness[4*b+b] = k, -k, -k, k
	}
	return 0
}

func (j *Joint) commit(step []float64, share float64) {
	j.Contact, _ = j.update(step, share)
	if share == 1 {
		j.startPore = j.Pore
	}
}

func (j *Joint) unknowns() []Unknown { return j.sides[:] }
func (j *Joint) present() bool       { return !j.Absent }
func (j *Joint) linear() bool        { return j.Law.Bonded }
func (j *Joint) save() func()        { return saved(j) }
