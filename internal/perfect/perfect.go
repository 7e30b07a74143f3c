// Package perfect lets package fem see the constants of the commonest soil laws,
// so that it can update four points at once.
package perfect

// Law is Hooke's law, alone or within the surface of Tresca or Mohr-Coulomb.
type Law interface{ Constants() Constants }

// Constants are those of material's moduli, water and cone.
type Constants struct {
	Lame, Shear float64
	// Water is the stiffness of trapped water, which cavitates at Least. Effective is 1
	// if pore pressure bears on the stress and the strength, and else 0.
	Water, Least, Effective float64
	// The surface is Friction·s1 − s3 ≤ Strength and s1 ≤ Tension. Hooke's law alone has both infinite.
	Friction, Dilation, Strength, Tension float64
}

// CavityOffset is the place in a material.State of its cavity, a float32. Package material checks it as it compiles.
const CavityOffset = 44
