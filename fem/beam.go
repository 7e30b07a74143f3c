package fem

import "math"

// Beam is an Euler-Bernoulli element whose ends can form plastic hinges. It is
// described as it stands upright, before it is turned by its Angle.
type Beam struct {
	// Top and Bottom are the ends' x, y and rotation. The rotation is the slope
	// dx/d(depth) times Arm, so that every unknown is a length.
	Top, Bottom [3]Unknown
	Arm         float64
	Length      float64
	EI, EA      float64
	YieldMoment float64 // zero for none
	Absent      bool
	// Angle turns it anticlockwise, in radians: at π/2 Top is its left end, and its
	// left face is underneath. The unknowns stay those of the system's x and y.
	Angle float64
	// Pressure, along x at the top and the bottom, is reached in the next Solve.
	Pressure [2]float64

	ends          [6]Unknown
	state         beamState
	startPressure [2]float64 // at the start of the present change
}

// hingeShift scales the shift of a hinge, since a short beam is far stiffer than
// the ground that resists its turning.
const hingeShift = 1e-3

type beamState struct {
	tension  float64
	moment   [2]float64 // EI times the curvature of x with depth, at each end
	pressure [2]float64
	hinged   [2]bool
}

// AddBeam adds a beam. The caller keeps it, to change and to read it.
func (s *System) AddBeam(b *Beam) {
	copy(b.ends[:3], b.Top[:])
	copy(b.ends[3:], b.Bottom[:])
	s.members = append(s.members, turn(b, b.Angle, 3))
}

// Soften lowers EI, as cracking or creep does. The moments of its present
// curvature fall with it, and the next Solve finds what takes them up.
func (b *Beam) Soften(ei float64) {
	p, squared := b.state.pressure, b.Length*b.Length
	for end, fixedEnd := range [2]float64{p[0]/20 + p[1]/30, p[0]/30 + p[1]/20} {
		b.state.moment[end] += (ei/b.EI - 1) * (b.state.moment[end] - fixedEnd*squared)
	}
	b.EI = ei
}

// Tension returns the axial force.
func (b *Beam) Tension() float64 { return b.state.tension }

// Moment returns the moment at the top (0) or bottom (1), positive with the left
// face in tension.
func (b *Beam) Moment(end int) float64 { return b.state.moment[end] }

// Shear returns the rate of change of the moment with depth at one end.
func (b *Beam) Shear(end int) float64 {
	top, bottom := b.reactions(b.state.pressure)
	mean := (b.state.moment[1] - b.state.moment[0]) / b.Length
	if end == 0 {
		return mean - top
	}
	return mean + bottom
}

// reactions are the shares of the pressure that a simple span passes to its ends.
func (b *Beam) reactions(p [2]float64) (top, bottom float64) {
	return b.Length * (2*p[0] + p[1]) / 6, b.Length * (p[0] + 2*p[1]) / 6
}

// chordRotations returns the rows that turn the ends' movement into the rotations,
// relative to the chord, on which the two end moments work.
func (b *Beam) chordRotations() [2][6]float64 {
	chord, turn := 1/b.Length, 1/b.Arm
	return [2][6]float64{{-chord, 0, -turn, chord, 0, 0}, {chord, 0, 0, -chord, 0, turn}}
}

func (b *Beam) update(step []float64, share float64) beamState {
	next := b.state
	next.tension += b.EA / b.Length * (step[1] - step[4])
	var rotation, extra [2]float64
	for end, row := range b.chordRotations() {
		for i, weight := range row {
			rotation[end] += weight * step[i]
		}
		next.pressure[end] = b.startPressure[end] + share*(b.Pressure[end]-b.startPressure[end])
		extra[end] = (next.pressure[end] - b.state.pressure[end]) * b.Length * b.Length
	}
	k := b.EI / b.Length
	// The last terms are the fixed-end moments of a linearly varying pressure.
	next.moment[0] += k*(4*rotation[0]-2*rotation[1]) + extra[0]/20 + extra[1]/30
	next.moment[1] += k*(4*rotation[1]-2*rotation[0]) + extra[0]/30 + extra[1]/20
	if b.YieldMoment > 0 {
		next.moment, next.hinged = returnToHinges(next.moment, b.YieldMoment)
	}
	return next
}

// returnToHinges finds the admissible end moments nearest to the trial ones in
// complementary energy. Relieving one end by a unit carries minus a half over to
// the other, so alternate clipping converges by a factor of four a round.
func returnToHinges(trial [2]float64, limit float64) (moment [2]float64, hinged [2]bool) {
	moment = trial
	for range 30 {
		before := moment
		for end := range 2 {
			free := trial[end] + (trial[1-end]-moment[1-end])/2
			moment[end], hinged[end] = max(-limit, min(limit, free)), math.Abs(free) >= limit
		}
		if moment == before {
			break
		}
	}
	return moment, hinged
}

func (b *Beam) respond(step []float64, share, shift float64, force, stiffness []float64) int {
	next, chordRotations := b.update(step, share), b.chordRotations()
	for i := range force {
		force[i] = chordRotations[0][i]*next.moment[0] + chordRotations[1][i]*next.moment[1]
	}
	top, bottom := b.reactions(next.pressure)
	force[0] -= top
	force[3] -= bottom
	force[1], force[4] = next.tension, -next.tension

	branch, bending := 0, [2][2]float64{{4, -2}, {-2, 4}}
	if shift == elasticShift {
		next.hinged = [2]bool{}
	}
	shift *= hingeShift
	switch next.hinged {
	case [2]bool{true, true}:
		branch, bending = 3, [2][2]float64{{shift, 0}, {0, shift}}
	case [2]bool{true, false}:
		branch, bending = 1, [2][2]float64{{shift, 0}, {0, 3}}
	case [2]bool{false, true}:
		branch, bending = 2, [2][2]float64{{3, 0}, {0, shift}}
	}
	if stiffness == nil {
		return branch
	}
	for i := range 6 {
		for j := range 6 {
			top := bending[0][0]*chordRotations[0][j] + bending[0][1]*chordRotations[1][j]
			bottom := bending[1][0]*chordRotations[0][j] + bending[1][1]*chordRotations[1][j]
			stiffness[6*i+j] = b.EI / b.Length * (chordRotations[0][i]*top + chordRotations[1][i]*bottom)
		}
	}
	axial := b.EA / b.Length
	stiffness[6*1+1], stiffness[6*1+4], stiffness[6*4+1], stiffness[6*4+4] = axial, -axial, -axial, axial
	return branch
}

func (b *Beam) commit(step []float64, share float64) {
	b.state = b.update(step, share)
	if share == 1 {
		b.startPressure = b.Pressure
	}
}

func (b *Beam) unknowns() []Unknown { return b.ends[:] }
func (b *Beam) present() bool       { return !b.Absent }
func (b *Beam) linear() bool        { return b.YieldMoment == 0 }
func (b *Beam) save() func()        { return saved(b) }

// saved returns a function that gives *p its present value again.
func saved[T Beam | Joint | Bar](p *T) func() {
	kept := *p
	return func() { *p = kept }
}
