package validation

import (
	"context"

	"github.com/brace-fem/brace/model"
)

func openCutCases() []Case {
	const inferred = "The report's table of inputs is lost, so the soil is taken from its section 2.3.4"
	return []Case{
		{
			Name: "l1", Title: "Eighty-foot open cut, in one lift and in eight", Source: "a separate calculation of our own, on the same mesh" + andPrinted,
			Note: inferred + ". The 100 ft layer is inferred from the one-lift reference, which therefore proves nothing; " +
				"the three eight-lift figures test the releases. The references have two decimals, so each passes within 0.01 ft.",
			measure: liftStudy,
		},
		{
			Name: "l2-l3", Title: "Forty-foot cut without and with unstrutted sheeting", Source: report1972,
			Note:    inferred + ". It gives no figures, but says that the sheeting hardly reduces the movement.",
			measure: unstruttedSheeting,
		},
	}
}

func liftStudy(ctx context.Context) (figures []Figure, err error) {
	for _, run := range []struct {
		quantity  string
		lifts     int
		release   model.Release
		reference float64
	}{
		{"1 lift", 1, model.Equilibrium, 0.49},
		{"8 lifts, equilibrium", 8, model.Equilibrium, 0.49},
		{"8 lifts, extrapolate", 8, model.Extrapolate, 0.48},
		{"8 lifts, adjacent", 8, model.Adjacent, 0.04},
	} {
		stage, err := finalStage(ctx, "open-cut.yaml", func(m *model.Model) {
			m.Stages, m.Analysis.Release = nil, run.release
			for i := range run.lifts {
				m.Stages = append(m.Stages, model.Stage{Excavate: 80 * float64(i+1) / float64(run.lifts)})
			}
		})
		if err != nil {
			return nil, err
		}
		crest := stage.Surface.Settlement[0]
		figures = append(figures, judged("crest settlement, "+run.quantity+", ft", secondCalculation, crest, run.reference,
			"±0.01", crest >= run.reference-0.01 && crest <= run.reference+0.01))
	}
	figures[0].Basis, figures[0].Printed = circular, new(0.43)
	return figures, nil
}

func unstruttedSheeting(ctx context.Context) (figures []Figure, err error) {
	for i, wall := range []*model.Wall{nil, {Length: 70, EI: 56295, EA: 322758}} {
		stage, err := finalStage(ctx, "open-cut.yaml", func(m *model.Model) {
			m.Layers[0].Thickness, m.Stages[0].Excavate, m.Wall = 80, 40, wall
		})
		if err != nil {
			return nil, err
		}
		figures = append(figures, alone([]string{"L2 face, ft", "L3 wall, ft"}[i], stage.MaxWallDeflection))
	}
	return figures, nil
}
