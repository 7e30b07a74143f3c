package material

import "math"

// bilinear is BRACE's law: the shear modulus in the plane is the elastic one
// inside a surface and a small share of it outside.
//
// A step moves the shear stress along a straight line, which is cut where it
// crosses the surface. A frictional surface is given the size that it has at
// the end of the step: one that moved during the step would catch or miss a
// grazing path, and the stress would jump between the two.
type bilinear struct {
	linear
	ellipse         // at no effective stress
	sin     float64 // of the friction angle: growth of the radius with mean stress
	share   float64 // of the modulus that is left outside
}

func (b *bilinear) Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	b.trial(old, strain, pore, next)
	if tangent != nil {
		b.stiffness(next, tangent)
	}
	radius := max(0, b.radius-b.sin*((next.Stress[0]+next.Stress[1])/2+next.Pore))
	start, trial := shearStress(&old.Stress), shearStress(&next.Stress)
	from, to := b.round(start), b.round(trial)
	if limit := radius * radius; from.dot(from) < limit && to.dot(to) < limit {
		return !next.cavitated()
	}
	path := to.plus(-1, from)
	cut := b.cut(from, path, radius)
	change := trial.plus(-1, start)
	next.Stress.setShear(start.plus(cut.reach, change))
	next.Yielded = !cut.inside
	if tangent == nil {
		return false
	}
	byShear := pair{b.shear * cut.byPath[0], b.shear * cut.byPath[1] * b.stretch}
	tangent.softenShear([2]pair{
		pair{b.shear * cut.reach, 0}.plus(change[0], byShear),
		pair{0, b.shear * cut.reach}.plus(change[1], byShear),
	})
	// Trapped water adds to total stress what it adds to pore pressure.
	for j, centre := range [3]float64{b.lame + b.shear, b.lame + b.shear, b.lame} {
		k := -b.sin * centre * cut.byRadius
		tangent[0][j] += k * change[0]
		tangent[1][j] -= k * change[0]
		tangent[3][j] += k * change[1]
	}
	return false
}

// crossing is the outcome of a step across a circle.
type crossing struct {
	reach    float64 // share of the elastic path that the stress covers
	inside   bool    // at the end
	byPath   pair    // derivatives of reach
	byRadius float64
}

// cut follows the elastic path from a point, slowly while it is outside the circle.
func (b *bilinear) cut(from, path pair, radius float64) crossing {
	c := crossing{reach: b.share}
	length := math.Sqrt(path.dot(path))
	if length == 0 {
		return c
	}
	nearest := -from.dot(path) / length
	aside := (from[0]*path[1] - from[1]*path[0]) / length
	half := math.Sqrt(max(0, radius*radius-aside*aside))
	enter, leave := max(0, nearest-half)/length, (nearest+half)/length
	if half == 0 || leave <= 0 || enter >= b.share {
		return c
	}
	// depend adds the derivatives of the crossing at a share of the path.
	depend := func(at, weight float64) {
		weight /= half * length
		c.byPath = c.byPath.plus(-weight*at, from.plus(at, path))
		c.byRadius += weight * radius
	}
	c.reach, c.inside = enter+1-enter/b.share, true
	lag := 1/b.share - 1
	if c.reach >= leave {
		c.reach, c.inside = leave+b.share*(c.reach-leave), false
		lag *= b.share
		depend(leave, 1-b.share)
	}
	if enter > 0 {
		depend(enter, lag)
	}
	return c
}
