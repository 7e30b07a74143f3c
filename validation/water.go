package validation

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

func waterCases() []Case {
	return []Case{
		{Name: "sheet-pile", Title: "Flow under a sheet pile", Source: "conformal mapping", measure: sheetPileFlows},
		{Name: "dam", Title: "Free-surface flow through a rectangular dam", Source: "q = k (h1² − h2²) / 2L, which is exact", measure: damFlow},
		{Name: "layered-flow", Title: "Layers in series and in parallel, 1e8 apart", Source: "Darcy's law", measure: layeredFlows},
		{Name: "consolidation", Title: "Clay under a wide fill", Source: "the oedometer law and Terzaghi's theory", measure: consolidationInTime},
		{
			Name: "section-b-seepage", Title: "Seepage through and under the leaky sheeting of Test Section B", Source: report1972,
			Note: "The permeabilities are the report's; the layers' depths and the 4 ft gap under the toe, which stands for the jointed rock, " +
				"are inferred. The report chose the sheeting's permeability to make the two flows roughly equal. The measured fall is " +
				"the largest 20 ft behind the wall, from about +109 to +62 ft; the report lays it partly to gravel, cracked rock and flow along the cut.",
			measure: sectionBSeepage, misses: 3,
		},
	}
}

// seep finds the flow alone for a scenario from the cases folder, after an optional change.
func seep(ctx context.Context, name string, change func(*model.Model)) (*seepage.Result, error) {
	m, err := load(name)
	if err != nil {
		return nil, err
	}
	if change != nil {
		change(m)
	}
	return seepage.Run(ctx, m, 1)
}

func sheetPileFlows(ctx context.Context) (figures []Figure, err error) {
	const head, thickness, permeability = 4, 10, 1e-7
	for _, share := range []float64{0.25, 0.5, 0.75} {
		r, err := seep(ctx, "sheet-pile.yaml", func(m *model.Model) { m.Wall.Length = head + share*thickness })
		if err != nil {
			return nil, err
		}
		parameter := math.Pow(math.Sin(math.Pi*share/2), 2)
		figures = append(figures, within(fmt.Sprintf("q/kH, driven %g of the layer", share), ClosedForm,
			*r.Stages[0].Seepage.Inflow/(permeability*head), mathext.CompleteK(1-parameter)/mathext.CompleteK(parameter)/2, 0.01))
	}
	return figures, nil
}

func damFlow(ctx context.Context) ([]Figure, error) {
	r, err := seep(ctx, "dam.yaml", nil)
	if err != nil {
		return nil, err
	}
	flow := r.Stages[1].Seepage
	return []Figure{
		within("flow, m²/s", ClosedForm, *flow.Inflow, 1e-4*(10*10-2*2)/(2*10), 0.01),
		atMost("flow in less flow out, share", ClosedForm, flow.BalanceError, 1e-6),
	}, nil
}

func layeredFlows(ctx context.Context) ([]Figure, error) {
	// The gravel brings the whole head under the wall, and it is lost on the way up to the floor.
	series, err := seep(ctx, "aquifers.yaml", nil)
	if err != nil {
		return nil, err
	}
	// A line of wells draws along the two lower layers, under clay that is all but watertight.
	parallel, err := seep(ctx, "aquifers.yaml", func(m *model.Model) {
		m.Layers[2].Permeability = model.Permeability{Horizontal: 3e-3, Vertical: 1e-4}
		m.Wall, m.Wells = nil, []model.Well{{Name: "W", Top: 8, Bottom: 13, Level: new(3.0)}}
		m.Stages = []model.Stage{{Install: "W"}}
	})
	if err != nil {
		return nil, err
	}
	up := series.Stages[0].Seepage
	return []Figure{
		within("in series, m²/s", ClosedForm, *up.Inflow, 4*4/(2/1e-4+2/1e-10+3/1e-9), 1e-5),
		within("in parallel, m²/s", ClosedForm, *parallel.Stages[0].Seepage.Wells[0].Discharge, (3*3e-3+2*1e-2)*3/20, 1e-5),
		atMost("flow in less flow out, share", ClosedForm, up.BalanceError, 1e-4),
	}, nil
}

func consolidationInTime(ctx context.Context) ([]Figure, error) {
	r, err := play(ctx, "consolidation.yaml", nil)
	if err != nil {
		return nil, err
	}
	last, err := lastOf(r)
	if err != nil {
		return nil, err
	}
	// The effective stress runs from 50 to 90 kPa through the clay, at 10 a metre, and gains 40.
	integral := func(stress float64) float64 { return stress * math.Log10(stress/math.E) / 10 }
	final, far := 0.4/2*(integral(130)-2*integral(90)+integral(50)), len(last.Surface.Distance)-1
	figures := []Figure{within("final settlement, m", ClosedForm, last.Consolidation.Settlement[far], final, 0.01)}
	for i, degree := range []float64{0.3, 0.5, 0.9} {
		soFar := r.Stages[i+1].Consolidation.SoFar
		figures = append(figures, within(fmt.Sprintf("settlement at time factor %.3f, m", soFar.Day/100), ClosedForm,
			soFar.Settlement[far], degree*final, 0.01))
	}
	return figures, nil
}

func sectionBSeepage(ctx context.Context) ([]Figure, error) {
	var figures []Figure
	for _, source := range []model.Source{model.SourceTable, model.SourceFar} {
		r, err := seep(ctx, "section-b-seepage.yaml", func(m *model.Model) { m.Water.Source = source })
		if err != nil {
			return nil, err
		}
		const table, rock = 6, 56
		g, flow, fall := r.Grid, r.Stages[0].Seepage, 0.0
		for row := g.Row(table); row <= g.Row(rock); row++ {
			fall = max(fall, r.Stages[1].Field.Level(g.Point(g.Column(20), row))-table)
		}
		figures = append(figures,
			beside(fmt.Sprintf("share through the sheeting at 38 ft, source %s", source), OtherProgram, *flow.ThroughWall / *flow.Inflow, 0.5),
			beside(fmt.Sprintf("fall of head at 58 ft, source %s, ft", source), FieldData, fall, 47))
	}
	return figures, nil
}
