// Package bearing gives the pressure that a strip footing can carry.
package bearing

import "math"

// Factors returns Nc, Nq and Nγ of a strip on the surface (EN 1997-1, annex D).
func Factors(tanFriction float64) (nc, nq, nGamma float64) {
	if tanFriction < 1e-6 {
		return 2 + math.Pi, 1, 0
	}
	root := tanFriction + math.Hypot(1, tanFriction) // tan(45° + φ/2)
	nq = math.Exp(math.Pi*tanFriction) * root * root
	return (nq - 1) / tanFriction, nq, 2 * (nq - 1) * tanFriction
}

// Strip is a footing on uniform soil.
type Strip struct {
	Cohesion, TanFriction float64
	UnitWeight            float64 // of the soil below
	Width                 float64
	Overburden            float64 // pressure on the soil beside it
}

// Capacity returns c·Nc + q·Nq + γ·B·Nγ/2.
func (s Strip) Capacity() float64 {
	nc, nq, nGamma := Factors(s.TanFriction)
	return s.Cohesion*nc + s.Overburden*nq + s.UnitWeight*s.Width*nGamma/2
}
