package fem

import (
	"math"

	"github.com/brace-fem/brace/material"
)

// planeModuli is a symmetric in-plane stiffness; s stands for the shear component.
type planeModuli struct{ xx, xy, yy, xs, ys, ss float64 }

func elasticModuli(bulk, shear float64) planeModuli {
	return planeModuli{xx: bulk + 4*shear/3, xy: bulk - 2*shear/3, yy: bulk + 4*shear/3, ss: shear}
}

// withWater adds a bulk stiffness to a tangent, in the plane and in place.
func withWater(d *material.Matrix, bulk float64) *material.Matrix {
	for i := range 2 {
		d[i][0], d[i][1] = d[i][0]+bulk, d[i][1]+bulk
	}
	return d
}

// skewWeight multiplies AᵀA below. One makes a perfectly plastic tangent just
// semidefinite, and more damps the iteration. It has no bearing on the answer;
// three took the fewest iterations over a batch of sand pits.
const skewWeight = 3

// definiteModuli returns a symmetric positive definite stand-in for a tangent,
// so that a Cholesky factor can steer the iteration whatever the flow rule. It
// is the tangent itself when that is symmetric, but for the least shift.
//
// The work is done in volumetric and deviatoric axes, scaled so that the elastic
// stiffness is the identity. There the tangent is S + A, symmetric plus skew.
// Non-associated flow leaves S indefinite by about AᵀA, which is added back.
func definiteModuli(tangent *material.Matrix, bulk, shear, least float64) planeModuli {
	d := tangent
	areal := bulk + shear/3
	mixed := math.Sqrt(areal * shear)
	vv := (d[0][0] + d[0][1] + d[1][0] + d[1][1]) / (4 * areal)
	dd := (d[0][0] - d[0][1] - d[1][0] + d[1][1]) / (4 * shear)
	ss := d[3][3] / shear
	vd, skewVD := split((d[0][0]-d[0][1]+d[1][0]-d[1][1])/(4*mixed), (d[0][0]+d[0][1]-d[1][0]-d[1][1])/(4*mixed))
	vs, skewVS := split((d[0][3]+d[1][3])/(2*mixed), (d[3][0]+d[3][1])/(2*mixed))
	ds, skewDS := split((d[0][3]-d[1][3])/(2*shear), (d[3][0]-d[3][1])/(2*shear))

	vv += skewWeight * (skewVD*skewVD + skewVS*skewVS)
	dd += skewWeight * (skewVD*skewVD + skewDS*skewDS)
	ss += skewWeight * (skewVS*skewVS + skewDS*skewDS)
	vd += skewWeight * skewVS * skewDS
	vs -= skewWeight * skewVD * skewDS
	ds += skewWeight * skewVD * skewVS

	// Raise the shift until half of it would still leave the matrix positive definite.
	shift := least
	for ; ; shift *= 2 {
		a := vv + shift/2
		b := dd + shift/2 - vd*vd/a
		coupling := ds - vd*vs/a
		if a > 0 && b > 0 && ss+shift/2-vs*vs/a-coupling*coupling/b > 0 {
			break
		}
		if !(shift < 4) {
			return elasticModuli(bulk, shear)
		}
	}
	scale := 1 / (1 + least)
	vv, dd, ss = (vv+shift)*areal*scale, (dd+shift)*shear*scale, (ss+shift)*shear*scale
	vd, vs, ds = vd*mixed*scale, vs*mixed*scale, ds*shear*scale
	return planeModuli{xx: vv + 2*vd + dd, xy: vv - dd, yy: vv - 2*vd + dd, xs: vs + ds, ys: vs - ds, ss: ss}
}

// split returns the symmetric and skew parts of a pair of mirrored entries.
func split(upper, lower float64) (symmetric, skew float64) {
	return (upper + lower) / 2, (upper - lower) / 2
}
