package material

import "math"

// pair is a point in the plane of shear: (σxx − σyy)/2 and σxy for a stress, or
// εxx − εyy and γxy for a strain. Elastic stress is the shear modulus times strain.
type pair [2]float64

func (p pair) dot(q pair) float64          { return p[0]*q[0] + p[1]*q[1] }
func (p pair) plus(k float64, q pair) pair { return pair{p[0] + k*q[0], p[1] + k*q[1]} }

func shearStress(s *Vector) pair { return pair{(s[0] - s[1]) / 2, s[3]} }
func shearStrain(e *Vector) pair { return pair{e[0] - e[1], e[3]} }

// setShear changes the shear stress in the plane, and neither its mean nor zz.
func (s *Vector) setShear(p pair) {
	centre := (s[0] + s[1]) / 2
	s[0], s[1], s[3] = centre+p[0], centre-p[0], p[1]
}

// softenShear replaces the in-plane shear modulus of an elastic tangent by
// slope, the change of shear stress with shear strain.
func (d *Matrix) softenShear(slope [2]pair) {
	slope[0][0] -= d[3][3]
	for j, k := range (Vector{slope[0][0], -slope[0][0], 0, slope[0][1]}) {
		d[0][j] += k
		d[1][j] -= k
	}
	d[3] = Vector{slope[1][0], -slope[1][0], 0, slope[1][1]}
}

// ellipse is an undrained strength that varies with the direction of loading
// (Davis and Christian's, as on card E of BRACE).
type ellipse struct {
	centre, radius float64 // along the first axis of the plane of shear
	stretch        float64 // that radius over the one along σxy
}

// newEllipse takes su with the major stress vertical, the share of it with that
// stress horizontal, and the greatest σxy as a share of it.
func newEllipse(su, horizontal, shear float64) ellipse {
	return ellipse{su * (1 - horizontal) / 2, su * (1 + horizontal) / 2, (1 + horizontal) / (2 * shear)}
}

// round maps a shear stress to the plane in which the ellipse is a circle about the origin.
func (e *ellipse) round(p pair) pair { return pair{p[0] - e.centre, p[1] * e.stretch} }

// anisotropic is perfect plasticity on an ellipse, with associated flow.
type anisotropic struct {
	linear
	ellipse
}

func (a *anisotropic) Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	a.trial(old, strain, pore, next)
	if tangent != nil {
		a.stiffness(next, tangent)
	}
	trial := a.round(shearStress(&next.Stress))
	excess := math.Sqrt(trial.dot(trial)) - a.radius
	noise := roundoff * (math.Abs(next.Stress[0]) + math.Abs(next.Stress[1]) + a.radius)
	next.Yielded = excess >= -noise
	if excess <= noise {
		return !next.cavitated()
	}
	var slope [2]pair
	stress := shearStress(&next.Stress)
	a.project(&stress, &slope)
	next.Stress.setShear(stress)
	if tangent != nil {
		tangent.softenShear([2]pair{pair{}.plus(a.shear, slope[0]), pair{}.plus(a.shear, slope[1])})
	}
	return false
}

// project moves a stress from outside the ellipse to its closest point, and sets
// slope to the change of the one with the other. It works in scalars, which the
// compiler keeps in registers as it does not a pair.
func (e *ellipse) project(stress *pair, slope *[2]pair) {
	// The closest point is the stress shrunk along each axis. One over its distance
	// is concave in the flow, so Newton's method climbs straight to the root.
	trialX, trialY, squared := stress[0]-e.centre, stress[1]*e.stretch, e.stretch*e.stretch
	x, y, shrinkX, shrinkY, perRadius := trialX, trialY, 1.0, 1.0, 1/e.radius
	for flow, i := 0.0, 0; i < 50; i++ {
		size := x*x + y*y
		miss := math.Sqrt(size)*perRadius - 1
		if miss < roundoff/10 {
			break
		}
		flow += miss * size / (x*x*shrinkX + y*y*shrinkY*squared)
		shrinkX, shrinkY = 1/(1+flow), 1/(1+flow*squared)
		x, y = trialX*shrinkX, trialY*shrinkY
	}
	lostX, lostY := x*shrinkX, y*e.stretch*shrinkY
	k := 1 / (x*lostX + y*e.stretch*lostY)
	slope[0][0], slope[0][1] = shrinkX-k*lostX*lostX, -k*lostX*lostY
	slope[1][0], slope[1][1] = slope[0][1], shrinkY-k*lostY*lostY
	stress[0], stress[1] = x+e.centre, stress[1]*shrinkY
}
