// Package abreast lets package fem ask a law about a cell's four triangles at once.
package abreast

// Four is a number for each triangle.
type Four = [4]float64

// Numbers are of one triangle, or of four.
type Numbers interface{ float64 | Four }

// Plane is a stress or a strain in the plane.
type Plane[N Numbers] struct{ XX, YY, XY N }

// Step is what a law is asked: a strain, while the ground water's pressure moves to Pore.
type Step[N Numbers] struct {
	Strain Plane[N]
	Pore   N
}

// Answer is the total stress after a step, with the elastic moduli before it.
type Answer[N Numbers] struct {
	Stress      Plane[N]
	Bulk, Shear N
	// These are 1 if they are true of the step, and else 0. One that has yielded ends at the soil's strength.
	Inelastic, Yielded N
	// Nudge is a strain that is fit for finding the tangent by differences.
	Nudge N
}

// Steps and Answers are those of four triangles.
type (
	Steps   = Step[Four]
	Answers = Answer[Four]
)
