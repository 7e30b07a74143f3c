package validation

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// largestChange is the greatest relative difference between two runs' headline results.
func largestChange(a, b *staging.Stage) float64 {
	change := func(x, y float64) float64 { return 100 * math.Abs(x/y-1) }
	most := max(change(a.MaxWallDeflection, b.MaxWallDeflection), change(a.MaxSettlement, b.MaxSettlement), change(a.MaxMoment, b.MaxMoment))
	for i := range a.Struts {
		most = max(most, change(a.Struts[i].Load, b.Struts[i].Load))
	}
	return most
}

func stepsCase() Case {
	measure := func(ctx context.Context) (figures []Figure, err error) {
		for _, run := range []braceRun{{name: "B2", change: bilinear(0.7, 0.57)}, {name: "N2", change: nonlinear(0.7, 0.57)}} {
			var stages [2]*staging.Stage
			for i := range stages {
				stages[i], err = finalStage(ctx, "clay-linear.yaml", func(m *model.Model) {
					run.change(m)
					m.Mesh.Size, m.Analysis.Steps = 2.5, m.Resolved().Analysis.Steps<<i
				})
				if err != nil {
					return nil, err
				}
			}
			figures = append(figures, atMost(fmt.Sprintf("%s: largest change, %%", run.name), Regression, largestChange(stages[0], stages[1]), 2))
		}
		return figures, nil
	}
	return Case{Name: "steps", Title: "Halving the load steps", Source: "our own run with twice the steps", measure: measure}
}

func defaultMeshCase() Case {
	measure := func(ctx context.Context) ([]Figure, error) {
		plain, err := finalStage(ctx, "clay-linear.yaml", func(m *model.Model) { m.Mesh = model.Mesh{} })
		if err != nil {
			return nil, err
		}
		fine, err := finalStage(ctx, "clay-linear.yaml", func(m *model.Model) { m.Mesh = model.Mesh{Size: 0.4, Extent: 1000} })
		if err != nil {
			return nil, err
		}
		return []Figure{
			atMost("largest difference, %", Regression, largestChange(plain, fine), 3),
			beside("settlement, ft, beside L4's", secondCalculation, plain.MaxSettlement, exampleL4.settlement),
		}, nil
	}
	return Case{
		Name: "default-mesh", Title: "L4 with the mesh left out", Source: "our own run with a third of the element size and three times the extent",
		Note: "L4 models only 140 ft behind the wall, and its far boundary adds to the settlement. The default extent is free of that.", measure: measure,
	}
}
