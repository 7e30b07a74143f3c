package validation

import (
	"context"
	"math"

	"github.com/brace-fem/brace/model"
)

const fieldReport = "MIT and MBTA (1972), M.I.T. Test Section Instrumentation, figures 5.3.6, 5.3.7 and 5.6.3"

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

func testSectionCases() []Case {
	const (
		inferred = "The layers' depths and weights, the struts' depths, the digs and the sheeting's section are inferred. "
		coarse   = " The mesh is coarse here, to be quick; docs/test-sections.md has the results on finer ones."
	)
	return []Case{
		{
			Name: "section-b", Title: "Test Section B, with BRACE's laws and parameters", Source: fieldReport,
			Note:    inferred + "Nothing is fitted. The loads in the lowest three struts change with the mesh." + coarse,
			measure: sectionB.measure("test-section-b.yaml", FieldData, 3, nil), misses: 5,
		},
		{
			Name: "section-a", Title: "Test Section A, with BRACE's laws and parameters", Source: fieldReport,
			Note:    inferred + "Nothing is fitted. The loose backfill behind the top strut is left out." + coarse,
			measure: sectionA.measure("test-section-a.yaml", FieldData, 3, nil), misses: 3,
		},
		{
			Name: "section-b-fitted", Title: "Test Section B, revised and fitted", Source: fieldReport,
			Note: "Not a prediction: the fill's modulus and the sheeting's stiffness and leakage were fitted to these six readings, " +
				"and are the best of nine sets of parameters tried." + coarse,
			misses: 2,
			measure: func(ctx context.Context) ([]Figure, error) {
				fitted, err := load("test-section-a-predicted.yaml")
				if err != nil {
					return nil, err
				}
				return sectionB.measure("test-section-b-revised.yaml", circular, 2, func(m *model.Model) {
					m.Layers[0].Modulus, m.Wall.EI, m.Wall.Leakage = fitted.Layers[0].Modulus, fitted.Wall.EI, fitted.Wall.Leakage
				})(ctx)
			},
		},
		{
			Name: "section-a-predicted", Title: "Test Section A, from the values fitted on B", Source: fieldReport,
			Note:    "Nothing is fitted to A's own readings." + coarse,
			measure: sectionA.measure("test-section-a-predicted.yaml", FieldData, 2, nil), misses: 3,
		},
	}
}

// measure sets a run beside the measurements. The mean strut error must be no
// more than BRACE's.
func (s testSection) measure(input string, basis Basis, size float64, change func(*model.Model)) measurement {
	return func(ctx context.Context) (figures []Figure, err error) {
		stage, err := finalStage(ctx, input, func(m *model.Model) {
			m.Mesh.Size = size
			if change != nil {
				change(m)
			}
		})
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
		return append(figures, mean), nil
	}
}

func (s testSection) meanError(forces []float64) (mean float64) {
	for i, force := range forces {
		mean += math.Abs(force-s.measured.struts[i]) / float64(len(forces))
	}
	return mean
}
