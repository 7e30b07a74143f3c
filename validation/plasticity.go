package validation

import (
	"context"
	"slices"

	"github.com/brace-fem/brace/model"
)

func plasticityCases() []Case {
	const crow = "tests/crow_validation of the Kratos GeoMechanicsApplication (Deltares), where two programs agree within 1%"
	return []Case{
		{Name: "clay-tresca", Title: "Fifty-foot cut in perfectly plastic clay", Source: independent + andPrinted, measure: trescaCut},
		{Name: "sand", Title: "Ten-metre cut in sand, with seepage", Source: independent, measure: sandCut(nil)},
		{Name: "crow-elastic", Title: "CROW sheet pile wall, elastic", Source: crow, measure: crowWall(elasticGround, 66.8, 6.5, 328, 112)},
		{Name: "crow-plastic", Title: "CROW sheet pile wall, Mohr-Coulomb", Source: crow, measure: crowPlastic(nil)},
	}
}

func trescaCut(ctx context.Context) ([]Figure, error) {
	stage, err := finalStage(ctx, "clay-tresca.yaml", nil)
	if err != nil {
		return nil, err
	}
	reference := figures1972{struts: [4]float64{6.60, 18.2, 24.6, 27.9}, wall: 0.080, settlement: 0.045, moment: 29.1}
	return compare1972(stage, reference, figures1972{wall: 0.08}), nil
}

func sandCut(change func(*model.Model)) measurement {
	return func(ctx context.Context) ([]Figure, error) { return measureSand(ctx, change) }
}

func measureSand(ctx context.Context, change func(*model.Model)) ([]Figure, error) {
	const tolerance = 0.08
	result, err := play(ctx, "sand.yaml", change)
	if err != nil {
		return nil, err
	}
	stage, err := lastOf(result)
	if err != nil {
		return nil, err
	}
	return []Figure{
		within("wall, m", secondCalculation, stage.MaxWallDeflection, 0.0312, tolerance),
		within("settlement, m", secondCalculation, stage.MaxSettlement, 0.0084, tolerance),
		within("moment, kN·m/m", secondCalculation, stage.MaxMoment, 565, tolerance),
		within("strut S1 at the 7 m dig, kN/m", secondCalculation, result.Stages[2].Struts[0].Load, 176, tolerance),
		within("strut S1, kN/m", secondCalculation, stage.Struts[0].Load, 32, tolerance),
		within("strut S2, kN/m", secondCalculation, stage.Struts[1].Load, 451, tolerance),
		within("inflow, m²/s", secondCalculation, *stage.Seepage.Inflow, 3.05e-5, 0.03),
	}, nil
}

func elasticGround(m *model.Model) {
	for i := range m.Layers {
		l := &m.Layers[i]
		l.Model, l.Drainage, l.Cohesion, l.Friction = model.Linear, model.Drained, 0, 0
		l.Interface.Cohesion, l.Interface.Friction = nil, nil
	}
}

func crowPlastic(change func(*model.Model)) measurement {
	return crowWall(change, 107.3, 5.5, 339, 142)
}

func crowWall(change func(*model.Model), wall, depth, moment, support float64) measurement {
	const tolerance = 0.05
	return func(ctx context.Context) ([]Figure, error) {
		stage, err := finalStage(ctx, "crow.yaml", change)
		if err != nil {
			return nil, err
		}
		return []Figure{
			within("wall, mm", OtherProgram, 1000*stage.MaxWallDeflection, wall, tolerance),
			beside("its depth, m", OtherProgram, stage.Wall.Depth[slices.Index(stage.Wall.Deflection, stage.MaxWallDeflection)], depth),
			within("moment, kN·m/m", OtherProgram, stage.MaxMoment, moment, tolerance),
			within("support, kN/m", OtherProgram, stage.Struts[0].Load, support, tolerance),
		}, nil
	}
}
