package model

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

// Layer is one level stratum.
type Layer struct {
	Name       string   `json:"name" doc:"name in results and paths"`
	Thickness  float64  `json:"thickness" unit:"L" doc:"thickness"`
	UnitWeight float64  `json:"unit_weight" unit:"F/L3" doc:"total unit weight"`
	K0         float64  `json:"k0" range:"(0,10]" doc:"initial horizontal over vertical effective stress"`
	Model      Law      `json:"model" enum:"linear,bilinear,nonlinear,tresca,mohr-coulomb,hardening-soil" doc:"stress-strain law"`
	Drainage   Drainage `json:"drainage,omitempty" enum:"total,drained,undrained" doc:"default drained for mohr-coulomb and hardening-soil, otherwise total"`

	Modulus Profile `json:"modulus,omitzero" unit:"F/L2" laws:"linear,bilinear,nonlinear,tresca,mohr-coulomb" needed:"linear,bilinear,nonlinear,tresca,mohr-coulomb" doc:"Young's modulus; the initial one for bilinear and nonlinear; not for hardening-soil"`
	Poisson float64 `json:"poisson" range:"[0,0.5)" doc:"Poisson's ratio; in unloading for hardening-soil"`

	Su            Profile     `json:"su,omitzero" unit:"F/L2" needed:"tresca" doc:"undrained strength, major stress vertical; any layer may give it for the checks and hand methods"`
	Anisotropy    *Anisotropy `json:"anisotropy,omitempty" doc:"su in other directions, for elliptical yield and the hand methods"`
	Friction      float64     `json:"friction,omitempty" unit:"deg" range:"[0,70]" needed:"mohr-coulomb,hardening-soil" doc:"effective friction angle; any layer may give it for the checks and hand methods"`
	Cohesion      float64     `json:"cohesion,omitempty" unit:"F/L2" range:"[0,)" doc:"effective cohesion; default 0"`
	Dilation      float64     `json:"dilation,omitempty" unit:"deg" range:"[0,70]" laws:"mohr-coulomb,hardening-soil" doc:"dilation angle; default 0"`
	TensionCutoff *float64    `json:"tension_cutoff,omitempty" unit:"F/L2" range:"[0,)" laws:"tresca,mohr-coulomb,hardening-soil" doc:"largest tensile stress, usually 0; no cut-off if omitted"`

	Yield        Yield   `json:"yield,omitempty" enum:"tresca,frictional,elliptical" laws:"bilinear" doc:"bilinear criterion; default elliptical with anisotropy, tresca with su, otherwise frictional"`
	YieldedShare float64 `json:"yielded_share,omitempty" range:"(0,1]" laws:"bilinear" doc:"bilinear modulus after yield, as a share of the first; default 0.001"`
	Curves       *Curves `json:"curves,omitempty" laws:"nonlinear" needed:"nonlinear" doc:"test curves of the nonlinear law"`

	E50     float64 `json:"e50,omitempty" unit:"F/L2" laws:"hardening-soil" needed:"hardening-soil" doc:"hardening-soil secant modulus at half the strength, at pref"`
	Eoed    float64 `json:"eoed,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil oedometer modulus at pref; default e50"`
	Eur     float64 `json:"eur,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil unloading modulus at pref; default 3 times e50"`
	M       float64 `json:"m,omitempty" range:"[0,1]" laws:"hardening-soil" needed:"hardening-soil" doc:"hardening-soil power of stress in the moduli"`
	Pref    float64 `json:"pref,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil reference pressure; default 100 kPa"`
	Rf      float64 `json:"rf,omitempty" range:"(0,1)" laws:"hardening-soil" doc:"hardening-soil failure ratio; default 0.9"`
	K0nc    float64 `json:"k0nc,omitempty" range:"(0,1]" laws:"hardening-soil" doc:"hardening-soil k0 in first loading; default 1 - sin(friction)"`
	G0      float64 `json:"g0,omitempty" unit:"F/L2" laws:"hardening-soil" doc:"hardening-soil small-strain shear modulus at pref; omit for none"`
	Gamma07 float64 `json:"gamma07,omitempty" range:"(0,0.01]" laws:"hardening-soil" doc:"shear strain at which the secant modulus is 0.722 of g0"`

	OCR float64 `json:"ocr,omitempty" range:"[1,)" doc:"overconsolidation ratio, for hardening-soil and consolidation; default 1"`
	POP float64 `json:"pop,omitempty" unit:"F/L2" range:"[0,)" doc:"past less present vertical effective stress, in place of ocr"`

	Permeability  Permeability   `json:"permeability,omitzero" unit:"L/T" doc:"hydraulic conductivity, for every layer or none; the layers count as equal if omitted"`
	WaterLevel    *float64       `json:"water_level,omitempty" unit:"L" range:"(,)" doc:"depth to which water rises from this layer, if not the table; negative above ground"`
	Henkel        *float64       `json:"henkel,omitempty" range:"(,)" doc:"Henkel's a, to estimate excess pore pressure in a total-stress layer"`
	Consolidation *Consolidation `json:"consolidation,omitempty" doc:"one-dimensional compressibility"`
	Interface     *Interface     `json:"interface,omitempty" doc:"contact with the wall in this layer, in place of the wall's own"`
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
	Inclined   float64 `json:"inclined,omitempty" doc:"share of su with the major stress at 45 degrees; default the mean of 1 and horizontal"`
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
