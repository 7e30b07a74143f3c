package fem

// cornerStiffness is the upper triangle, by rows, of a cell's matrix with its
// centre condensed out.
type cornerStiffness [36]float64

// condensedCentre is what the static condensation of the centre c onto the
// corners r leaves behind.
type condensedCentre struct {
	transfer    [2][8]float64 // Kcc⁻¹ Kcr: unloaded, it moves by minus this times the corners
	flexibility [3]float64    // Kcc⁻¹: xx, xy, yy
}

// condenseLoad adds to a vector the corners' share of a load on the centre.
func (c *condensedCentre) condenseLoad(load *[2]float64, corners *[8]Unknown, vector []float64) {
	for j, u := range corners {
		if u >= 0 {
			vector[u] -= c.transfer[0][j]*load[0] + c.transfer[1][j]*load[1]
		}
	}
}

// recoverMovement returns the centre's, under a load and the corners' movement in a vector.
func (c *condensedCentre) recoverMovement(load *[2]float64, corners *[8]Unknown, vector []float64) (x, y float64) {
	x, y = c.flexibility[0]*load[0]+c.flexibility[1]*load[1], c.flexibility[1]*load[0]+c.flexibility[2]*load[1]
	for j, u := range corners {
		if u >= 0 {
			x -= c.transfer[0][j] * vector[u]
			y -= c.transfer[1][j] * vector[u]
		}
	}
	return x, y
}

// nodeBlock is the stiffness between two nodes: the forces on one, for movements of the other.
type nodeBlock struct{ xx, xy, yx, yy float64 }

func (a nodeBlock) plus(b nodeBlock) nodeBlock {
	return nodeBlock{a.xx + b.xx, a.xy + b.xy, a.yx + b.yx, a.yy + b.yy}
}
func (a nodeBlock) mirrored() nodeBlock { return nodeBlock{a.xx, a.yx, a.xy, a.yy} }

// times returns a b.
func (a nodeBlock) times(b nodeBlock) nodeBlock {
	return nodeBlock{a.xx*b.xx + a.xy*b.yx, a.xx*b.xy + a.xy*b.yy, a.yx*b.xx + a.yy*b.yx, a.yx*b.xy + a.yy*b.yy}
}

func (a nodeBlock) minus(b nodeBlock) nodeBlock {
	return nodeBlock{a.xx - b.xx, a.xy - b.xy, a.yx - b.yx, a.yy - b.yy}
}

// blocks returns the stiffness of triangle t between its first corner and itself, its first and its second, and its second and itself.
func (c *cell) blocks(t int, d *planeModuli) (first, across, second nodeBlock) {
	p, q, scale := &c.arms[t], &c.arms[(t+1)&3], c.perArea[t]/2
	// The tractions on planes across x and y, for a node whose shape function has a gradient.
	tractions := func(x, y float64) (onX, onY nodeBlock) {
		x, y = scale*x, scale*y
		shearX, shearY := d.xs*x+d.ss*y, d.ys*y+d.ss*x
		return nodeBlock{d.xx*x + d.xs*y, d.xy*y + d.xs*x, shearX, shearY}, nodeBlock{shearX, shearY, d.xy*x + d.ys*y, d.yy*y + d.ys*x}
	}
	forces := func(x, y float64, onX, onY nodeBlock) nodeBlock {
		return nodeBlock{x*onX.xx + y*onY.xx, x*onX.xy + y*onY.xy, x*onX.yx + y*onY.yx, x*onX.yy + y*onY.yy}
	}
	onX, onY := tractions(q[1], -q[0])
	first = forces(q[1], -q[0], onX, onY)
	onX, onY = tractions(-p[1], p[0])
	return first, forces(q[1], -q[0], onX, onY), forces(-p[1], p[0], onX, onY)
}

// condense forms the stiffness from each triangle's moduli.
func (c *cell) condense(moduli *[4]planeModuli, corners *cornerStiffness, out *condensedCentre) {
	// Each corner has a block with itself and with the next. Its row sums to nothing, as a shift strains nothing,
	// so its pull is minus its block with the centre.
	var own, withNext, pull, transfer [4]nodeBlock
	for t := range 4 {
		first, across, second := c.blocks(t, &moduli[t])
		own[t], withNext[t] = own[t].plus(first), across
		own[(t+1)&3] = own[(t+1)&3].plus(second)
	}
	var centre nodeBlock
	for i := range pull {
		pull[i] = own[i].plus(withNext[i]).plus(withNext[(i+3)&3].mirrored())
		centre = centre.plus(pull[i])
	}
	// Dividing through first keeps the determinant in range for any units.
	coupling := centre.xy / centre.xx
	yy := 1 / (centre.yy - coupling*centre.xy)
	flexibility := nodeBlock{1/centre.xx + coupling*coupling*yy, -coupling * yy, -coupling * yy, yy}
	out.flexibility = [3]float64{flexibility.xx, flexibility.xy, flexibility.yy}
	for j := range transfer {
		f := flexibility.times(pull[j].mirrored())
		transfer[j] = f
		out.transfer[0][2*j], out.transfer[0][2*j+1], out.transfer[1][2*j], out.transfer[1][2*j+1] = -f.xx, -f.xy, -f.yx, -f.yy
	}
	for i := range 4 {
		// The rows of the corner's x and y, from their diagonals.
		x, y := corners[i*(17-2*i):], corners[i*(17-2*i)+8-2*i:]
		k := own[i].minus(pull[i].times(transfer[i]))
		x[0], x[1], y[0] = k.xx, k.xy, k.yy
		for j := i + 1; j < 4; j++ {
			k = nodeBlock{}
			switch j - i {
			case 1:
				k = withNext[i]
			case 3:
				k = withNext[j].mirrored()
			}
			k = k.minus(pull[i].times(transfer[j]))
			at := 2 * (j - i)
			x[at], x[at+1], y[at-1], y[at] = k.xx, k.xy, k.yx, k.yy
		}
	}
	if flat := c.flat(); flat >= 0 {
		// The entries between the twin corners, and their mirrors, both fall on the diagonal.
		first, second := min(flat, (flat+1)&3), max(flat, (flat+1)&3)
		for axis := range 2 {
			i, j := 2*first+axis, 2*second+axis
			corners[i*(17-i)/2+j-i] *= 2
		}
	}
}
