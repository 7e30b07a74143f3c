package validation

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const fieldReport = "MIT and MBTA (1972), M.I.T. Test Section Instrumentation, figures 5.3.6, 5.3.7 and 5.6.3, and Part II"

// sectionFigures are those of a test section at full depth, in kips a strut and ft.
type sectionFigures struct {
	struts []float64
	wall   float64
}

// testSection is what was measured at a section, and what BRACE predicted with fixed struts.
type testSection struct{ measured, printed sectionFigures }

var (
	sectionA = testSection{
		measured: sectionFigures{[]float64{4, 196, 215}, 0.29},
		printed:  sectionFigures{[]float64{10, 198, 199}, 0.13},
	}
	sectionB = testSection{
		measured: sectionFigures{[]float64{56, 210, 296, 266, 247}, 0.42},
		printed:  sectionFigures{[]float64{46, 176, 226, 256, 264}, 0.29},
	}
)

// At B, in ft: the largest settlements east and west of the pit, and the depth of the lowest head.
const settledEast, settledWest, lowestHead = 0.41, 0.83, 53

// fittedOnB is what the one fit of docs/test-sections.md gave, in ft, kips and seconds.
var fittedOnB = map[string]float64{
	"wall.leakage.permeability":           4.63097e-08,
	"layers.till.permeability.horizontal": 3.23642e-06,
	"layers.till.modulus":                 359.258,
	"struts.*.stiffness":                  500.445,
}

func testSectionCases() []Case {
	const (
		inferred = "The layers' depths and weights, the struts' depths, the digs and the sheeting's section are inferred. "
		coarse   = " The mesh is coarse here, to be quick; docs/test-sections.md has the results on finer ones."
	)
	return []Case{
		{
			Name: "section-b", Title: "Test Section B, with BRACE's laws and parameters", Source: fieldReport,
			Note:    inferred + "Nothing is fitted. The loads in the lowest three struts change with the mesh, and by a quarter with rounding, so they count as misses whatever they are." + coarse,
			measure: sectionB.measure("test-section-b.yaml", FieldData, nil), misses: 7,
			scattered: []string{"strut S3, kips", "strut S4, kips", "strut S5, kips"},
		},
		{
			Name: "section-a", Title: "Test Section A, with BRACE's laws and parameters", Source: fieldReport,
			Note:    inferred + "Nothing is fitted. The loose backfill behind the top strut is left out." + coarse,
			measure: sectionA.measure("test-section-a.yaml", FieldData, nil), misses: 3,
		},
		{
			Name: "section-b-coupled", Title: "Test Section B, with coupled flow", Source: fieldReport,
			Note: "Nothing is fitted, but the falling table, the sump and the place of the wells were chosen with the measured heads " +
				"in view. The struts have the stiffness of steel, though their wedges crushed." + coarse,
			measure: sectionB.measure("test-section-b-coupled.yaml", FieldData, nil), misses: 5,
		},
		{
			Name: "section-a-coupled", Title: "Test Section A, with coupled flow", Source: fieldReport,
			Note: "Nothing is fitted. Water rising through the till all but lifts the floor and the toe kicks in, " +
				"which did not happen: the model has no sump or gravel to relieve it." + coarse,
			measure: sectionA.measure("test-section-a-coupled.yaml", FieldData, nil), misses: 4,
		},
		{
			Name: "section-b-fitted", Title: "Test Section B, with coupled flow, fitted", Source: fieldReport,
			Note: "Not a prediction: four parameters, named beforehand, were fitted once to these readings. " +
				"The top strut's load stays too high, and the wall's movement and the fall of head too low. " +
				"The mean strut error passes here, and not at 1.25 ft." + coarse,
			measure: sectionB.measure("test-section-b-coupled.yaml", circular, fittedOnB), misses: 3,
		},
		{
			Name: "section-a-predicted", Title: "Test Section A, from the values fitted on B", Source: fieldReport,
			Note: "Nothing is fitted to A's own readings. The model collapses in the last dig, as water lifts the floor; " +
				"the real cut stood." + coarse,
			measure: predictedA, misses: 1,
		},
	}
}

// playSection runs a test section on a coarse mesh, with some of its numbers changed.
func playSection(ctx context.Context, input string, values map[string]float64) (*staging.Result, error) {
	m, err := load(input)
	if err != nil {
		return nil, err
	}
	m.Mesh.Size = 3
	if err := setAll(m, values); err != nil {
		return nil, err
	}
	result, err := staging.Run(ctx, m, &staging.Options{Threads: 1})
	if err != nil {
		return nil, err
	}
	return result, ctx.Err()
}

func setAll(m *model.Model, values map[string]float64) error {
	for path, value := range values {
		if err := m.Set(path, value); err != nil {
			return err
		}
	}
	return nil
}

// predictedA gives no loads or movements, since those of a collapse mean nothing.
func predictedA(ctx context.Context) ([]Figure, error) {
	result, err := playSection(ctx, "test-section-a-coupled.yaml", fittedOnB)
	if err != nil {
		return nil, err
	}
	last := result.Stages[len(result.Stages)-1]
	if last.Name != "full depth" {
		return nil, fmt.Errorf("stage %d ended %s", len(result.Stages), result.Status)
	}
	return []Figure{judged("share of the last dig that stands", FieldData, last.Reached, 1, "all", result.Status == staging.Complete)}, nil
}

// measure sets a run beside the measurements. The mean strut error must be no
// more than BRACE's.
func (s testSection) measure(input string, basis Basis, values map[string]float64) measurement {
	return func(ctx context.Context) (figures []Figure, err error) {
		result, err := playSection(ctx, input, values)
		if err != nil {
			return nil, err
		}
		stage, err := lastOf(result)
		if err != nil {
			return nil, err
		}
		add := func(quantity string, result, measured, printed float64) {
			f := beside(quantity, FieldData, result, measured)
			f.Basis, f.Printed = basis, &printed
			figures = append(figures, f)
		}
		var forces []float64
		for i, strut := range stage.Struts {
			forces = append(forces, strut.Force)
			add("strut "+strut.Name+", kips", strut.Force, s.measured.struts[i], s.printed.struts[i])
		}
		add("wall, ft", stage.MaxWallDeflection, s.measured.wall, s.printed.wall)
		mean := atMost("mean strut error, kips", basis, s.meanError(forces), s.meanError(s.printed.struts))
		mean.Printed = new(s.meanError(s.printed.struts))
		figures = append(figures, mean)
		if len(stage.Piezometers) > 0 {
			figures = append(figures, drawdownAtB(stage, basis)...)
		}
		return figures, nil
	}
}

// drawdownAtB has the settlement and the head, which were measured only at B.
func drawdownAtB(stage *staging.Stage, basis Basis) []Figure {
	const table, printed = 6, 0.6
	settled := judged("settlement, ft", basis, stage.MaxSettlement, (settledEast+settledWest)/2,
		fmt.Sprintf("%g to %g", settledEast, settledWest), stage.MaxSettlement >= settledEast && stage.MaxSettlement <= settledWest)
	settled.Printed = new(printed)
	fall := beside("fall of head, ft", FieldData, stage.Piezometers[0].Level-table, lowestHead-table)
	fall.Basis = circular
	return []Figure{settled, fall}
}

func (s testSection) meanError(forces []float64) (mean float64) {
	for i, force := range forces {
		mean += math.Abs(force-s.measured.struts[i]) / float64(len(forces))
	}
	return mean
}
