package material

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// ngiADP is the plane-strain form of the law of Grimstad, Andresen and Jostad
// (2012). In the plane of shear, the yield surface grows from the initial stress
// to the ellipse of failure: it is that ellipse, shrunk toward the initial stress
// by the mobilisation κ. The equations N1 to N4 are those of docs/soils.md.
type ngiADP struct {
	linear
	failure ellipse
	origin  pair // the shear stress from which the surface grows
	strains failureStrains
}

func newNGIADP(base linear, failure ellipse, f *model.FailureStrain) *ngiADP {
	n := &ngiADP{linear: base, failure: failure, origin: shearStress(&base.start.Stress)}
	// The origin must lie well inside the ellipse. A stress beyond that starts out hardened.
	const furthest = 0.99
	n.origin[0] = failure.centre + max(-furthest*failure.radius, min(furthest*failure.radius, n.origin[0]-failure.centre))
	// Where the elastic strain would use up a failure strain, a little is left to harden over.
	plastic := func(total, stress float64) float64 { return max(total-stress/base.shear, total/100) }
	n.strains = newFailureStrains(
		plastic(f.Active, failure.centre+failure.radius-n.origin[0]),
		plastic(f.Inclined, failure.radius/failure.stretch),
		plastic(f.Passive, failure.radius-failure.centre+n.origin[0]))
	kappa, cos := n.mobilisation(shearStress(&base.start.Stress).plus(-1, n.origin))
	atFailure, _ := n.strains.at(cos)
	root := strainRoot(min(1, kappa))
	n.start.history[plasticShear] = root * root * atFailure
	return n
}

// failureStrains is the plastic shear strain at failure in every direction (N3):
// the distance from a point within an ellipse to its edge, which is the active
// strain at cos 2θ = 1, the inclined one at 0 and the passive one at −1.
type failureStrains struct {
	// The distance γ solves (cos²·along + sin²·across)·γ² + 2·cos·offset·γ = 1.
	along, across, offset float64
}

func newFailureStrains(active, inclined, passive float64) failureStrains {
	return failureStrains{1 / (active * passive), 1 / (inclined * inclined), (1/active - 1/passive) / 2}
}

// at returns the strain at a cos 2θ, and its derivative.
func (f *failureStrains) at(cos float64) (strain, slope float64) {
	curvature := f.along - f.across + f.offset*f.offset
	root := math.Sqrt(f.across + curvature*cos*cos)
	strain = 1 / (cos*f.offset + root)
	return strain, -strain * strain * (f.offset + curvature*cos/root)
}

// kappaOf returns the mobilisation at the square root of γp/γpf, up to 1 (N2).
func kappaOf(root float64) float64 { return 2 * root / (1 + root*root) }

// strainRoot is the inverse of kappaOf.
func strainRoot(kappa float64) float64 { return kappa / (1 + math.Sqrt(1-kappa*kappa)) }

// mobilisation returns the κ of the surface through a shear stress that is
// counted from the origin, and cos 2θ there (N1).
func (n *ngiADP) mobilisation(stress pair) (kappa, cos float64) {
	f := &n.failure
	x, y := stress[0]/f.radius, stress[1]*f.stretch/f.radius
	centre := (f.centre - n.origin[0]) / f.radius
	room := 1 - centre*centre
	kappa = (math.Sqrt(x*x+room*y*y) - centre*x) / room
	if !(kappa > 0) {
		return 0, 1
	}
	return kappa, max(-1, min(1, x/kappa-centre))
}

func (n *ngiADP) Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	n.trial(old, strain, pore, next)
	if tangent != nil {
		n.stiffness(next, tangent)
	}
	trial, before := shearStress(&next.Stress).plus(-1, n.origin), old.history[plasticShear]
	needed, cos := n.mobilisation(trial)
	atFailure, _ := n.strains.at(cos)
	root := min(1, math.Sqrt(before/atFailure))
	noise := 100 * roundoff * (1 + (math.Abs(next.Stress[0])+math.Abs(next.Stress[1]))/n.failure.radius)
	if needed <= kappaOf(root)+noise {
		next.Yielded = needed >= 1-noise
		return !next.cavitated()
	}
	var r adpReturn
	next.Yielded = n.harden(&trial, before, root, needed, &r)
	next.Stress.setShear(n.origin.plus(1, r.stress))
	next.history[plasticShear] = before + max(0, r.slip)
	if tangent != nil {
		tangent.softenShear(n.tangent(&r, next.Yielded))
	}
	return false
}

// adpReturn is the return of a trial stress to the surface of one mobilisation.
type adpReturn struct {
	root        float64 // √(γp/γpf)
	stress      pair    // from the origin
	byTrial     [2]pair // its change with the trial stress
	byRoot      pair    // and with the root
	normal      pair    // of unit length
	strainSlope float64 // change of γpf with the first part of the stress

	slip, slipByRoot float64 // plastic shear strain of the step
	// miss is by how much the γp that this mobilisation needs exceeds what the soil then has.
	miss, missByRoot float64
}

// harden finds the mobilisation that agrees with the plastic strain of the return
// to it, by Newton's method within a bracket. It reports whether that is failure.
func (n *ngiADP) harden(trial *pair, before, root, needed float64, r *adpReturn) (failed bool) {
	low, high := 0.0, strainRoot(min(1, needed))
	if needed >= 1 {
		n.returnTo(1, trial, before, r)
		if r.miss <= 0 {
			return true
		}
	}
	if !(root > high/100 && root < high) {
		root = high * 0.999
	}
	for range 60 {
		n.returnTo(root, trial, before, r)
		if r.miss > 0 {
			high = root
		} else {
			low = root
		}
		// A last correction that is taken along the tangent errs by its square.
		change := -r.miss / r.missByRoot
		if math.Abs(change) <= 1e-7*root {
			r.stress, r.slip = r.stress.plus(change, r.byRoot), r.slip+change*r.slipByRoot
			break
		}
		root += change
		if !(root > low && root < high) {
			root = (low + high) / 2
		}
	}
	return false
}

// returnTo sets r to the closest point of a surface, which is the return of associated flow (N4).
func (n *ngiADP) returnTo(root float64, trial *pair, before float64, r *adpReturn) {
	kappa := kappaOf(root)
	surface := ellipse{kappa * (n.failure.centre - n.origin[0]), kappa * n.failure.radius, n.failure.stretch}
	r.root, r.stress[0], r.stress[1] = root, trial[0], trial[1]
	surface.project(&r.stress, &r.byTrial)
	x, y, perKappa, compliance := r.stress[0], r.stress[1], 1/kappa, 1/n.shear
	normalX, normalY := x-surface.centre, y*surface.stretch*surface.stretch
	unit := 1 / math.Sqrt(normalX*normalX+normalY*normalY)
	normalX, normalY = unit*normalX, unit*normalY
	r.normal[0], r.normal[1] = normalX, normalY
	r.slip = ((trial[0]-x)*normalX + (trial[1]-y)*normalY) * compliance

	// The return scales with the trial stress and κ together, so Euler's theorem gives its change with κ.
	turnedX := r.byTrial[0][0]*trial[0] + r.byTrial[0][1]*trial[1]
	turnedY := r.byTrial[1][0]*trial[0] + r.byTrial[1][1]*trial[1]
	perRoot := kappaSlope(root) * perKappa
	r.byRoot[0], r.byRoot[1] = (x-turnedX)*perRoot, (y-turnedY)*perRoot
	r.slipByRoot = -(normalX*x + normalY*y) * compliance * perRoot
	perRadius := 1 / surface.radius
	atFailure, byCos := n.strains.at((x - surface.centre) * perRadius)
	r.strainSlope = byCos * perRadius
	r.miss = root*root*atFailure - before - r.slip
	r.missByRoot = 2*root*atFailure - r.slipByRoot - root*root*r.strainSlope*turnedX*perRoot
}

// kappaSlope is the derivative of kappaOf.
func kappaSlope(root float64) float64 {
	return 2 * (1 - root*root) / ((1 + root*root) * (1 + root*root))
}

// tangent returns the change of shear stress with shear strain, as the miss stays zero.
func (n *ngiADP) tangent(r *adpReturn, failed bool) (slope [2]pair) {
	var rootByTrial pair
	if !failed {
		missByTrial := pair{}.plus(r.root*r.root*r.strainSlope, r.byTrial[0]).plus(-1/n.shear, r.normal)
		rootByTrial = pair{}.plus(-1/r.missByRoot, missByTrial)
	}
	for i := range slope {
		slope[i] = pair{}.plus(n.shear, r.byTrial[i].plus(r.byRoot[i], rootByTrial))
	}
	return slope
}
