package fem

import "math"

// turned is a member of two nodes that works in its own axes, which are turned
// anticlockwise from the system's. With R the rotation from the system's axes to
// its own, it is given R·u, and gives back Rᵀ·f and Rᵀ·K·R.
type turned struct {
	member
	sin, cos float64
	perNode  int        // unknowns, of which the first two are x and y
	own      [6]float64 // the step, in its own axes
}

func turn(m member, angle float64, perNode int) member {
	if angle == 0 {
		return m
	}
	sin, cos := math.Sincos(angle)
	return &turned{member: m, sin: sin, cos: cos, perNode: perNode}
}

// rotate turns anticlockwise, by the angle of a sine, each node's x and y in a
// vector whose entries lie a stride apart.
func (t *turned) rotate(vector []float64, stride int, sin float64) {
	for node := range 2 {
		i := node * t.perNode * stride
		x, y := vector[i], vector[i+stride]
		vector[i], vector[i+stride] = t.cos*x-sin*y, sin*x+t.cos*y
	}
}

func (t *turned) inOwnAxes(step []float64) []float64 {
	own := t.own[:copy(t.own[:], step)]
	t.rotate(own, 1, -t.sin)
	return own
}

func (t *turned) respond(step []float64, share, shift float64, force, stiffness []float64) int {
	branch := t.member.respond(t.inOwnAxes(step), share, shift, force, stiffness)
	t.rotate(force, 1, t.sin)
	if stiffness == nil {
		return branch
	}
	n := len(force)
	for row := range n {
		t.rotate(stiffness[row*n:], 1, t.sin)
	}
	for column := range n {
		t.rotate(stiffness[column:], n, t.sin)
	}
	return branch
}

func (t *turned) commit(step []float64, share float64) { t.member.commit(t.inOwnAxes(step), share) }
