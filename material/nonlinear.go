package material

import "math"

// nonlinear is BRACE's anisotropic nonlinear elasticity. The change in shear
// stress is a function of the whole shear strain, kept in the state's history,
// so the answer does not depend on the steps.
//
// The report's rule for the modulus gives the work done in straining in any
// direction, and the stress is the gradient of that work. A stress kept parallel
// to the strain would make the soil unstable wherever the two curves differ much.
type nonlinear struct {
	linear
	curves *curves
	scale  float64 // of the curves' stresses
	tail   float64 // shear modulus beyond their ends
}

// activeShare returns cos⁴θ from cos 2θ: the weight of the active curve when the
// major strain is at θ to the vertical (equation 4.4.2.1 of the report).
func activeShare(cos float64) float64 { return (1 + cos) * (1 + cos) / 4 }

func (n *nonlinear) Elastic(*State) (bulk, shear float64) {
	return n.bulk() + n.water.bulk, n.scale * n.curves.stiffest
}

func (n *nonlinear) Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	var spare Vector
	strain = bounded(strain, &spare)
	n.trial(old, strain, pore, next)
	before := pair(old.history)
	after := before.plus(1, shearStrain(strain))
	next.history = after
	was, _ := n.response(before, nil)
	var slope [2]pair
	wanted := &slope
	if tangent == nil {
		wanted = nil
	}
	now, spent := n.response(after, wanted)
	next.Stress.setShear(shearStress(&old.Stress).plus(1, now.plus(-1, was)))
	next.Yielded = spent
	if tangent != nil {
		n.stiffness(next, tangent)
		tangent.softenShear(slope)
	}
	return false
}

// response returns the change in shear stress at a shear strain, and whether it
// has all but reached the curves' last stress. It sets slope unless that is nil.
func (n *nonlinear) response(strain pair, slope *[2]pair) (stress pair, spent bool) {
	size := math.Sqrt(strain.dot(strain))
	if size < 1e-100 {
		if slope != nil {
			shear := n.scale * n.curves.stiffest
			*slope = [2]pair{{shear, 0}, {0, shear}}
		}
		return pair{}, false
	}
	along := pair{strain[0] / size, strain[1] / size}
	a, p, share := n.curves.active, n.curves.passive, activeShare(along[0])
	active, passive := a.at(size, n.scale, n.tail), p.at(size, n.scale, n.tail)
	// Derivatives of the share as the strain turns in the plane of shear.
	turning, bending := -(1+along[0])*along[1]/2, (along[1]*along[1]-along[0]*(1+along[0]))/2
	gap, meanGap := active.stress-passive.stress, (active.work-passive.work)/size
	reach, across := passive.stress+share*gap, pair{-along[1], along[0]}
	if slope != nil {
		radial := passive.slope + share*(active.slope-passive.slope)
		coupled, turned := turning*(gap-meanGap)/size, (reach+bending*meanGap)/size
		for i := range slope {
			slope[i] = pair{}.plus(radial*along[i]+coupled*across[i], along).plus(coupled*along[i]+turned*across[i], across)
		}
	}
	const allBut = 1 - 2*leastRise
	return pair{}.plus(reach, along).plus(turning*meanGap, across), reach >= allBut*n.scale*(p.stress+share*(a.stress-p.stress))
}
