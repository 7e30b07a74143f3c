package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// LabTest names a laboratory test.
type LabTest string

// The laboratory tests. Plane strain and simple shear have the layer's own drainage.
const (
	Triaxial           LabTest = "triaxial" // drained, or in total stress for a total-stress layer
	TriaxialUndrained  LabTest = "triaxial-undrained"
	PlaneStrainActive  LabTest = "plane-strain-active"
	PlaneStrainPassive LabTest = "plane-strain-passive"
	SimpleShear        LabTest = "simple-shear"
	Oedometer          LabTest = "oedometer"
)

// SoilTestOptions choose the samples. Every field may be left at zero.
type SoilTestOptions struct {
	_ struct{}

	// Depth is where the samples come from; the middle of the layer if zero.
	Depth float64
	// Pressures are vertical effective stresses at the start, one for each
	// sample, which are also the triaxial cell pressures; that at Depth if empty.
	Pressures []float64
	// Strain ends the shear tests; twice the strain at failure if zero.
	Strain float64
	// Steps is the number of steps in a test; 200 if zero.
	Steps int
}

// SoilTestResult holds simulated laboratory tests on one layer.
type SoilTestResult struct {
	Version  int            `json:"version"`
	Units    model.Units    `json:"units"`
	Layer    string         `json:"layer"`
	Model    model.Law      `json:"model"`
	Drainage model.Drainage `json:"drainage"`
	Depth    float64        `json:"depth"`
	Samples  []SoilSample   `json:"samples"`
}

// SoilSample is the tests at one pressure. A measure that the law does not
// have, such as the strength of a linear soil, is zero.
type SoilSample struct {
	Pressure float64 `json:"pressure"`

	// From the triaxial test: secant moduli to half the strength and back, and q at failure.
	E50      SoilMeasure `json:"e50"`
	Eur      SoilMeasure `json:"eur"`
	Strength SoilMeasure `json:"strength,omitzero"`
	// Su is half of q where the undrained triaxial test first fails.
	Su SoilMeasure `json:"su,omitzero"`

	// From the oedometer: tangents in first loading, at a vertical stress.
	Eoed            SoilMeasure `json:"eoed"`
	K0nc            SoilMeasure `json:"k0nc"`
	OedometerStress float64     `json:"oedometer_stress"`

	// From cycles of simple shear: the modulus of a tiny one, and the share of it
	// that the secant has when the shear strain √(1.5·e:e) swings by gamma07 each way.
	G0          SoilMeasure `json:"g0,omitzero"`
	SecantShare SoilMeasure `json:"secant_share,omitzero"`

	// From plane strain and simple shear, for a layer that states its failure strains.
	Active   SoilFailure `json:"active,omitzero"`
	Inclined SoilFailure `json:"inclined,omitzero"`
	Passive  SoilFailure `json:"passive,omitzero"`

	Curves []SoilCurve `json:"curves"`
}

// SoilFailure is where a test reaches the soil's strength.
type SoilFailure struct {
	Su     SoilMeasure `json:"su"`
	Strain SoilMeasure `json:"strain"` // in shear
}

// SoilMeasure is a value read from a simulated test.
type SoilMeasure struct {
	Value float64 `json:"value"`
	// Input is what the layer's parameters state for the same stress, if they state it.
	Input float64 `json:"input,omitempty"`
}

// SoilCurve is the record of one test, with compression positive.
type SoilCurve struct {
	Test LabTest `json:"test"`
	// Strain is the size of the axial strain, or the shear strain in simple shear.
	Strain []float64 `json:"strain"`
	// Stress is the size of the change in vertical less horizontal stress; the shear
	// stress in simple shear; and the vertical effective stress in the oedometer.
	Stress []float64 `json:"stress"`
	Mean   []float64 `json:"mean"`   // effective stress
	Volume []float64 `json:"volume"` // strain
	Pore   []float64 `json:"pore"`   // excess pressure
}

// SoilTest simulates laboratory tests on a layer or zone of a checked model.
func SoilTest(ctx context.Context, m *model.Model, layer string, options *SoilTestOptions) (*SoilTestResult, error) {
	m, o := m.Resolved(), *cmp.Or(options, &SoilTestOptions{})
	var names []string
	for i := range m.Soils() {
		names = append(names, m.Soil(i).Name)
	}
	index := slices.Index(names, layer)
	if index < 0 {
		return nil, fmt.Errorf("there is no layer %q; %s", text.Clip(layer), text.Suggest(layer, names))
	}
	l := m.Soil(index)
	borehole, top, bottom := sampled(m, index)
	o.Depth, o.Steps = cmp.Or(o.Depth, (top+bottom)/2), cmp.Or(o.Steps, 200)
	if err := o.check(top, bottom); err != nil {
		return nil, err
	}
	lab, err := newLaboratory(m, index, &o)
	if err != nil {
		return nil, err
	}
	g := borehole.Geostatic(min(o.Depth, math.Nextafter(bottom, math.Inf(-1)))) // a boundary belongs to the layer below
	if g.Layer != index {                                                       // it takes the place of other ground, and the stress of that
		g.Layer, g.BelowTop = index, o.Depth-top
		g.Horizontal = cmp.Or(l.K0At(g), 1)*g.EffectiveVertical() + g.Pore
	}
	if len(o.Pressures) == 0 {
		o.Pressures = []float64{g.EffectiveVertical()}
	}
	result := &SoilTestResult{Version: soilTestVersion, Units: m.Units, Layer: l.Name, Model: l.Model, Drainage: l.Drainage, Depth: o.Depth}
	for _, pressure := range o.Pressures {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sample, err := lab.sample(g, pressure)
		if err != nil {
			return nil, fmt.Errorf("layer %q at a pressure of %.4g: %w", l.Name, pressure, err)
		}
		result.Samples = append(result.Samples, sample)
	}
	return result, nil
}

// sampled returns the borehole from which a soil's samples come, and the soil's depths in it. That
// is at the wall, or else where the soil is thickest. A soil that has no place is taken to fill the pit.
func sampled(m *model.Model, soil int) (b model.Borehole, top, bottom float64) {
	if soil < len(m.Layers) && m.LayerTop(soil+1) > m.LayerTop(soil) {
		return m.Borehole(0), m.LayerTop(soil), m.LayerTop(soil + 1)
	}
	var outline model.Outline
	var corners []model.Point
	bounds := m.Bounds()
	if soil < len(m.Layers) {
		corners = slices.Concat(bounds[soil], bounds[soil+1])
	} else {
		outline = m.OutlineOf(&m.Zones[soil-len(m.Layers)])
		corners = outline
	}
	for _, corner := range corners {
		for _, x := range []float64{corner.Distance - 1e-9*m.Height(), corner.Distance + 1e-9*m.Height()} {
			depths := outline.Crossings(x)
			if outline == nil {
				depths = []float64{bounds[soil].At(x), bounds[soil+1].At(x)}
			}
			if len(depths) > 1 && depths[1]-max(depths[0], m.Ground.At(x)) > bottom-top {
				b, top, bottom = m.Borehole(x), max(depths[0], m.Ground.At(x)), depths[1]
			}
		}
	}
	if bottom > top {
		return b, top, bottom
	}
	return m.Borehole(0), m.LayerTop(0), m.LayerTop(0) + m.Height()
}

func (o *SoilTestOptions) check(top, bottom float64) error {
	const mostSteps, mostSamples, mostPressure = 100_000, 12, 1e12
	switch {
	case !(o.Depth >= top && o.Depth <= bottom):
		return fmt.Errorf("the depth %.6g is outside the layer; give %.6g to %.6g", o.Depth, top, bottom)
	case !(o.Strain >= 0 && o.Strain <= 1):
		return fmt.Errorf("the strain %.6g is out of range; give a fraction up to 1, such as 0.05 for 5%%", o.Strain)
	case o.Steps < 1 || o.Steps > mostSteps:
		return fmt.Errorf("%d steps is out of range; give 1 to %d", o.Steps, mostSteps)
	case len(o.Pressures) > mostSamples:
		return fmt.Errorf("%d pressures is too many; give at most %d", len(o.Pressures), mostSamples)
	}
	for _, p := range o.Pressures {
		if !(p > 1/mostPressure && p < mostPressure) {
			return fmt.Errorf("the pressure %.6g is out of range; give an effective stress above 0, in the scenario's units", p)
		}
	}
	return nil
}

// laboratory tests one layer.
type laboratory struct {
	*SoilTestOptions
	layer *model.Layer
	// trapped is the soil undrained, or nil for a total-stress layer.
	soil, trapped *material.Soil
}

func newLaboratory(m *model.Model, layer int, o *SoilTestOptions) (lab *laboratory, err error) {
	l := m.Soil(layer)
	lab = &laboratory{SoilTestOptions: o, layer: l}
	if lab.soil, err = material.NewSoil(l); err != nil || l.Drainage == model.Total {
		return lab, err
	}
	sealed := m.Clone()
	sealed.Soil(layer).Drainage = model.Undrained
	lab.trapped, err = material.NewSoil(sealed.Resolved().Soil(layer))
	return lab, err
}

// consolidated returns the ground at a vertical effective stress and a ratio of horizontal to it.
func consolidated(g model.Geostatic, pressure, ratio float64) model.Geostatic {
	g.Vertical, g.Horizontal = pressure+g.Pore, ratio*pressure+g.Pore
	return g
}

func (lab *laboratory) sample(g model.Geostatic, pressure float64) (SoilSample, error) {
	if !(pressure > 0) {
		return SoilSample{}, fmt.Errorf("there is no effective stress at depth %.6g; give a pressure", lab.Depth)
	}
	s := SoilSample{Pressure: pressure}
	var failure error
	mount := func(test LabTest, law material.Law) specimen { return newSpecimen(test, law, &failure) }
	shear := func(p specimen) (failed specimen) {
		failed = p.toFailure(lab.Steps)
		strain := failed.strain
		if failed.stress() == 0 {
			strain = 0.025 // a linear soil never fails
		}
		s.Curves = append(s.Curves, p.record(cmp.Or(lab.Strain, max(0.005, min(0.25, 2*strain))), lab.Steps))
		return failed
	}
	cell := consolidated(g, pressure, 1)
	atRest := consolidated(g, pressure, lab.layer.K0At(cell))

	drained := mount(Triaxial, lab.soil.Settling(cell))
	s.Strength.Value = shear(drained).stress()
	stresses := s.Curves[0].Stress
	s.E50.Value, s.Eur.Value = drained.secants(cmp.Or(s.Strength.Value, stresses[len(stresses)-1])/2, lab.Steps)
	if lab.trapped != nil {
		s.Su.Value = shear(mount(TriaxialUndrained, lab.trapped.At(cell))).stress() / 2
	}
	active := shear(mount(PlaneStrainActive, lab.soil.At(atRest)))
	passive := shear(mount(PlaneStrainPassive, lab.soil.At(atRest)))
	simple := mount(SimpleShear, lab.soil.At(atRest))
	inclined := shear(simple)
	if lab.layer.FailureStrain != nil {
		s.Active, s.Inclined, s.Passive = active.reached(), inclined.reached(), passive.reached()
	}
	if lab.layer.G0 > 0 {
		amplitude := lab.layer.Gamma07 * 2 / math.Sqrt(3)
		s.G0.Value = simple.cyclicSecant(amplitude/1e3, 1)
		s.SecantShare.Value = simple.cyclicSecant(amplitude, (lab.Steps+9)/10) / s.G0.Value
	}

	start, ratio := lab.oedometerStart(&s, atRest)
	oedometer := mount(Oedometer, lab.soil.Settling(consolidated(g, start, ratio)))
	s.Curves = append(s.Curves, oedometer.consolidate(&s, lab.Steps))
	lab.stateInputs(&s, cell, atRest)
	return s, failure
}

// oedometerStart sets the stress at which the oedometer is read, and returns
// the one at which it starts. A hardening soil is read well into first loading.
func (lab *laboratory) oedometerStart(s *SoilSample, atRest model.Geostatic) (pressure, ratio float64) {
	l := lab.layer
	switch {
	case !l.Model.Hardens() || !l.Frictional():
		s.OedometerStress = s.Pressure
		return s.Pressure, l.K0At(atRest)
	case l.OCR > 1 || l.POP > 0:
		pressure, s.OedometerStress = s.Pressure, 3*(s.Pressure*max(1, l.OCR)+l.POP)
	default:
		pressure, s.OedometerStress = s.Pressure/4, s.Pressure
	}
	// K0nc is a ratio of changes, so with cohesion the line starts from the apex.
	return pressure, l.K0nc - (1-l.K0nc)*attractionOf(l)/pressure
}

// soilTestVersion is the format of a stored SoilTestResult.
const soilTestVersion = 1
