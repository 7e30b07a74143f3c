package material

// Vector is a stress or a strain: xx, yy, zz, xy.
type Vector [4]float64

// Matrix is a stiffness: Matrix[i][j] is the change of stress i with strain j.
type Matrix [4][4]float64

// State is all that a point of soil remembers. Assignment copies it whole.
type State struct {
	// Stress is total stress, whatever stress the law acts on.
	Stress Vector
	// Pore is the pore pressure, with any excess trapped in an undrained soil.
	Pore float64
	// Yielded reports whether the step that led here ended at the soil's strength.
	Yielded bool

	everTaut uint8      // how many of the strings have ever been taut
	cavity   float32    // swelling since trapped water cavitated
	history  [2]float64 // what it holds is up to the law
	strings  storedStrings
	fixedSu  float32 // of an undrained hardening soil, once strength reduction has begun
}

// Places in the history of a state that hardens.
const (
	plasticShear = 0 // γp
	capPressure  = 1 // pp
)

// Law is the behaviour of a soil at one depth.
type Law interface {
	// Initial returns the undisturbed state.
	Initial() State

	// Update sets next to the state after a strain step from old, while the
	// ground water's pressure moves to pore. A drained soil adds pore to its
	// effective stress; a total-stress soil uses it only for frictional
	// strength; an undrained soil ignores it. Unless tangent is nil, it is set to
	// the derivative of next.Stress with respect to strain. Update reports
	// whether the step was wholly elastic, with the tangent that Elastic gives.
	// It never allocates, and next must not be old.
	Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) (elastic bool)

	// Elastic returns the isotropic unloading stiffness at a state, in terms of
	// total stress. Both moduli are positive.
	Elastic(s *State) (bulk, shear float64)
}
