package model

// The choices on which programs with the Hardening Soil law differ. The first
// word of each is the default.

// ModulusSource says how a hardening soil's initial modulus follows from e50.
type ModulusSource string

// The sources of the initial modulus.
const (
	FromTest      ModulusSource = "test"      // calibrated, so that a drained triaxial test gives back e50
	FromHyperbola ModulusSource = "hyperbola" // 2·e50/(2 − rf), whatever the cap adds
)

// StressMeasure names the effective stress that sets a hardening soil's stiffness.
type StressMeasure string

// The measures of stress.
const (
	MinorStress StressMeasure = "minor-stress"
	MeanStress  StressMeasure = "mean-stress"
)

// CapStress names the stress that sets the modulus of a hardening soil's cap.
type CapStress string

// The stresses that the cap's modulus may follow.
const (
	PastStress    CapStress = "past-stress"    // the size of the cap itself
	PresentStress CapStress = "present-stress" // the one that sets the other moduli
)

// SmallStrainCurve says what gamma07 means for the elastic secant modulus.
type SmallStrainCurve string

// The curves of small-strain stiffness.
const (
	StandardCurve SmallStrainCurve = "standard" // 0.722 of g0 at gamma07
	BrickCurve    SmallStrainCurve = "brick"    // 0.7 of g0 at gamma07
	DoubledCurve  SmallStrainCurve = "doubled"  // 0.722 of g0 at twice gamma07
)
