package model

import "math"

// Drainage says which stress a layer's law acts on.
type Drainage string

// The kinds of drainage.
const (
	Total     Drainage = "total"     // total stress
	Drained   Drainage = "drained"   // effective stress; pore pressure follows the ground water
	Undrained Drainage = "undrained" // effective stress; the pore water is trapped
)

// Yield names the criterion at which a bilinear soil softens.
type Yield string

// The bilinear law's criteria.
const (
	YieldTresca     Yield = "tresca"     // largest shear stress reaches su
	YieldFrictional Yield = "frictional" // Mohr-Coulomb, on effective stress
	YieldElliptical Yield = "elliptical" // su varies with the direction of loading
)

// Strength names what a mohr-coulomb or hardening-soil layer fails by.
type Strength string

// The kinds of strength.
const (
	StrengthFriction Strength = "friction" // cohesion and friction; in an undrained layer, method A
	StrengthSu       Strength = "su"       // the given su; in an undrained layer, method B
)

// Layer is one stratum.
type Layer struct {
	Name            string   `json:"name" doc:"name in results and paths"`
	Thickness       float64  `json:"thickness" unit:"L" needed:"linear,bilinear,nonlinear,tresca,mohr-coulomb,hardening-soil,ngi-adp" unless:"bottom" doc:"distance of its bottom below the last one, or below depth 0; needed unless there is a bottom"`
	Bottom          *Line    `json:"bottom,omitempty" unit:"L" level:"true" range:"(,)" doc:"a depth or a line, in place of thickness; the layer pinches out where this is above its top"`
	UnitWeight      float64  `json:"unit_weight,omitempty" unit:"F/L3" needed:"linear,bilinear,nonlinear,tresca,mohr-coulomb,hardening-soil,ngi-adp" unless:"relative_density" doc:"total unit weight; needed unless relative_density gives it"`
	SaturatedWeight float64  `json:"saturated_weight,omitempty" unit:"F/L3" doc:"total unit weight below the undisturbed water; default unit_weight"`
	K0              float64  `json:"k0,omitempty" range:"(0,10]" needed:"linear,bilinear,nonlinear,tresca,mohr-coulomb,hardening-soil,ngi-adp" unless:"friction,relative_density" doc:"initial horizontal over vertical effective stress; needed unless there is friction, from which it follows with ocr or pop"`
	Model           Law      `json:"model" enum:"linear,bilinear,nonlinear,tresca,mohr-coulomb,hardening-soil,ngi-adp" doc:"stress-strain law"`
	Drainage        Drainage `json:"drainage,omitempty" enum:"total,drained,undrained" doc:"default drained for mohr-coulomb and hardening-soil, otherwise total"`
	Cavitation      *float64 `json:"cavitation,omitempty" unit:"F/L2" range:"[0,)" doc:"greatest suction in the water of an undrained layer that is not linear; default 100 kPa"`

	RelativeDensity float64 `json:"relative_density,omitempty" range:"[0.1,1]" laws:"hardening-soil" doc:"of a sand, as a fraction; a correlation then gives each weight, strength and stiffness that is left out"`

	Modulus Profile `json:"modulus,omitzero" unit:"F/L2" laws:"linear,bilinear,nonlinear,tresca,mohr-coulomb,ngi-adp" needed:"linear,bilinear,nonlinear,tresca,mohr-coulomb,ngi-adp" doc:"Young's modulus; the initial one for bilinear and nonlinear; in unloading for ngi-adp; not for hardening-soil"`
	Poisson float64 `json:"poisson" range:"[0,0.5)" needed:"linear,bilinear,nonlinear,tresca,mohr-coulomb,hardening-soil,ngi-adp" unless:"relative_density" doc:"Poisson's ratio; in unloading for hardening-soil; needed unless relative_density gives it"`

	Strength      Strength    `json:"strength,omitempty" enum:"friction,su" laws:"mohr-coulomb,hardening-soil" doc:"what an undrained mohr-coulomb or hardening-soil layer fails by; default su if that is its only strength, otherwise friction"`
	Su            Profile     `json:"su,omitzero" unit:"F/L2" needed:"tresca,ngi-adp" doc:"undrained strength, major stress vertical; any layer may give it for the checks and hand methods"`
	Anisotropy    *Anisotropy `json:"anisotropy,omitempty" doc:"su in other directions, for ngi-adp, elliptical yield and the hand methods"`
	Friction      float64     `json:"friction,omitempty" unit:"deg" range:"[0,70]" needed:"mohr-coulomb,hardening-soil" unless:"su,relative_density" doc:"effective friction angle; any layer may give it for the checks and hand methods"`
	Cohesion      float64     `json:"cohesion,omitempty" unit:"F/L2" range:"[0,)" doc:"effective cohesion; default 0"`
	Dilation      float64     `json:"dilation,omitempty" unit:"deg" range:"[0,70]" laws:"mohr-coulomb,hardening-soil" doc:"dilation angle; default 0"`
	TensionCutoff *float64    `json:"tension_cutoff,omitempty" unit:"F/L2" range:"[0,)" laws:"tresca,mohr-coulomb,hardening-soil" doc:"largest tensile stress, usually 0, which is effective stress unless the drainage is total; no cut-off if omitted"`

	Yield        Yield   `json:"yield,omitempty" enum:"tresca,frictional,elliptical" laws:"bilinear" doc:"bilinear criterion; default elliptical with anisotropy, tresca with su, otherwise frictional"`
	YieldedShare float64 `json:"yielded_share,omitempty" range:"(0,1]" laws:"bilinear" doc:"bilinear modulus after yield, as a share of the first; default 0.001"`
	Curves       *Curves `json:"curves,omitempty" laws:"nonlinear" needed:"nonlinear" doc:"test curves of the nonlinear law"`

	FailureStrain *FailureStrain `json:"failure_strain,omitempty" laws:"ngi-adp" needed:"ngi-adp" doc:"shear strains at which ngi-adp reaches its three strengths"`

	E50     float64 `json:"e50,omitempty" unit:"F/L2" laws:"hardening-soil" needed:"hardening-soil" unless:"relative_density" doc:"hardening-soil secant modulus at half the strength, at pref"`
	Eoed    float64 `json:"eoed,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil oedometer modulus at pref; default e50"`
	Eur     float64 `json:"eur,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil unloading modulus at pref; default 3 times e50"`
	M       float64 `json:"m,omitempty" range:"[0,1]" laws:"hardening-soil" needed:"hardening-soil" unless:"relative_density" doc:"hardening-soil power of stress in the moduli"`
	Pref    float64 `json:"pref,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil reference pressure; default 100 kPa"`
	Rf      float64 `json:"rf,omitempty" range:"(0,1)" laws:"hardening-soil" doc:"hardening-soil failure ratio; default 0.9"`
	K0nc    float64 `json:"k0nc,omitempty" range:"(0,1]" laws:"hardening-soil" doc:"hardening-soil k0 in first loading; default 1 - sin(friction)"`
	G0      float64 `json:"g0,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil small-strain shear modulus at pref; omit for none"`
	Gamma07 float64 `json:"gamma07,omitempty" range:"(0,0.01]" laws:"hardening-soil" doc:"shear strain at which the secant modulus is 0.722 of g0"`

	InitialModulus     float64          `json:"initial_modulus,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil initial slope Ei of the hyperbola at pref, in place of initial_modulus_from"`
	InitialModulusFrom ModulusSource    `json:"initial_modulus_from,omitempty" enum:"test,hyperbola" laws:"hardening-soil" doc:"test makes a triaxial test give back e50, cap and all, and hyperbola takes 2·e50/(2 − rf); default test"`
	StiffnessBy        StressMeasure    `json:"stiffness_by,omitempty" enum:"minor-stress,mean-stress" laws:"hardening-soil" doc:"effective stress that sets the hardening-soil moduli; default minor-stress"`
	CapModulusBy       CapStress        `json:"cap_modulus_by,omitempty" enum:"past-stress,present-stress" laws:"hardening-soil" doc:"stress that sets how fast the cap hardens: its own size, or that of stiffness_by; default past-stress"`
	SmallStrainCurve   SmallStrainCurve `json:"small_strain_curve,omitempty" enum:"standard,brick,doubled" laws:"hardening-soil" doc:"the secant modulus is 0.722 of g0 at gamma07, 0.7 of it there, or 0.722 of it at twice gamma07; default standard"`

	OCR float64 `json:"ocr,omitempty" range:"[1,)" doc:"overconsolidation ratio, for hardening-soil, consolidation and a k0 that is left out; default 1"`
	POP float64 `json:"pop,omitempty" unit:"F/L2" range:"[0,)" doc:"past less present vertical effective stress, in place of ocr"`

	Permeability  Permeability   `json:"permeability,omitzero" unit:"L/T" doc:"hydraulic conductivity, for every layer or none; if omitted, each counts as clay or sand by its strength"`
	WaterLevel    *float64       `json:"water_level,omitempty" unit:"L" level:"true" range:"(,)" doc:"depth to which water rises from this layer, if not the table; negative above ground"`
	Henkel        *float64       `json:"henkel,omitempty" range:"(,)" doc:"Henkel's a, to estimate excess pore pressure in a total-stress layer"`
	Consolidation *Consolidation `json:"consolidation,omitempty" doc:"one-dimensional compressibility"`
	Interface     *Interface     `json:"interface,omitempty" doc:"contact with the wall in this layer, in place of the wall's own"`

	zeros statedZeros
	was   characteristic
}

// ShearShare returns the greatest shear stress that a resolved layer can carry on
// level planes, as a share of its su: the height of its ellipse of strength. NGI-ADP
// takes the inclined strength for that; on BRACE's card E it is where σv = σh.
func (l *Layer) ShearShare() float64 {
	switch a := l.Anisotropy; {
	case a == nil:
		return 1
	case l.Model == NGIADP:
		return a.Inclined
	default:
		return (1 + a.Horizontal) / 2 * a.Inclined / math.Sqrt(a.Horizontal)
	}
}

// Profile is a property that varies down a layer: either Top plus Gradient
// times the depth below the layer's top, or Ratio times the initial vertical
// effective stress. A scenario may give a plain number, which is Top.
type Profile struct {
	Top      float64 `json:"top,omitempty" unit:"F/L2" range:"[0,)" doc:"value at the top of the layer"`
	Gradient float64 `json:"gradient,omitempty" unit:"F/L3" range:"(,)" doc:"increase per unit depth"`
	Ratio    float64 `json:"ratio,omitempty" doc:"multiple of the initial vertical effective stress"`
}

// IsZero reports whether the profile was left out.
func (p Profile) IsZero() bool { return p == Profile{} }

// At returns the profile's value at a point of its layer.
func (p Profile) At(g Geostatic) float64 {
	return p.Top + p.Gradient*g.BelowTop + p.Ratio*max(g.EffectiveVertical(), 0)
}

// Anisotropy gives undrained strengths as shares of the layer's su.
type Anisotropy struct {
	Horizontal float64 `json:"horizontal" doc:"share of su with the major stress horizontal"`
	Inclined   float64 `json:"inclined,omitempty" doc:"share of su with the major stress at 45 degrees, or in simple shear for ngi-adp; default the mean of 1 and horizontal"`
}

// FailureStrain gives the shear strain, from the initial state, at which each
// strength is reached. In plane strain that is twice the axial strain, and in a
// triaxial test 1.5 times it.
type FailureStrain struct {
	Active   float64 `json:"active" range:"(0,1]" doc:"with the major stress vertical, as a fraction"`
	Inclined float64 `json:"inclined,omitempty" range:"(0,1]" doc:"in simple shear; default the mean of active and passive"`
	Passive  float64 `json:"passive" range:"(0,1]" doc:"with the major stress horizontal"`
}

// Curves are undrained plane-strain test results for the nonlinear law.
type Curves struct {
	Active     []CurvePoint `json:"active" doc:"test with the major stress change vertical"`
	Passive    []CurvePoint `json:"passive" doc:"test with the major stress change horizontal"`
	Normalised bool         `json:"normalised,omitempty" doc:"stresses are multiples of the initial vertical effective stress"`
	Degree     int          `json:"degree,omitempty" range:"[1,10]" doc:"degree of the fitted polynomials; default the lesser of 5 and the points less 2"`
	Tail       float64      `json:"tail,omitempty" range:"(0,1]" doc:"modulus beyond the last point, as a share of the initial one; default 0.001"`
}

// CurvePoint is one reading of a test, counted from its start.
type CurvePoint struct {
	Strain float64 `json:"strain" range:"[0,1)" doc:"size of the axial strain, as a fraction"`
	Stress float64 `json:"stress" unit:"F/L2" range:"[0,)" doc:"size of the change in vertical less horizontal stress; a pure number if normalised"`
}

// Permeability is hydraulic conductivity. A scenario may give one number for both.
type Permeability struct {
	Horizontal float64 `json:"horizontal" unit:"L/T" doc:"along the layer"`
	Vertical   float64 `json:"vertical" unit:"L/T" doc:"across the layer"`
}

// IsZero reports whether the permeability was left out.
func (p Permeability) IsZero() bool { return p == Permeability{} }

// Drains names the faces through which a consolidating layer loses water.
type Drains string

// The drained faces.
const (
	DrainsBoth   Drains = "both"
	DrainsTop    Drains = "top"
	DrainsBottom Drains = "bottom"
)

// Consolidation is a layer's behaviour in the oedometer.
type Consolidation struct {
	Cc     float64 `json:"cc" doc:"compression index"`
	Cs     float64 `json:"cs" range:"[0,)" doc:"swelling index"`
	E0     float64 `json:"e0" doc:"initial void ratio"`
	Cv     float64 `json:"cv,omitempty" unit:"L2/T" doc:"coefficient of consolidation, area per second; omit for final values only"`
	Drains Drains  `json:"drains,omitempty" enum:"both,top,bottom" doc:"faces that drain; default both"`
}
