package validation

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/empirical/heave"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const limitTolerance = 0.05

func limitCases() []Case {
	return []Case{
		{Name: "prandtl", Title: "Strip load on uniform clay", Source: "Prandtl's solution, (2 + π) su", measure: prandtl},
		{
			Name: "rankine", Title: "Smooth rigid wall in sand, turning about its foot", Source: "Rankine's limits, (1 ∓ sin φ) / (1 ± sin φ)",
			Note:    "The limits are exact for dilation equal to friction. With none, shear bands carry less, and rounding alone moves the results by a per cent.",
			measure: rankine,
		},
		{Name: "vertical-cut", Title: "Critical height of a vertical cut in clay", Source: "limit analysis, γH/su of about 3.8", measure: verticalCut},
		{
			Name: "cut-no-tension", Title: "A vertical cut in clay that can take no tension", Source: "Drucker's critical height, 2 su/γ",
			Note: "The face fails by shedding a slab thinner than any element, so the mesh's own factor is too high. " +
				"A run reports Drucker's factor as the converged one, and an error that covers it.",
			measure: cutWithoutTension, misses: 1,
		},
		{
			Name: "heave-safety", Title: "Base heave by strength reduction", Source: "the formulas of Terzaghi, and of Bjerrum and Eide",
			Note:    "Both formulas are approximate, and they differ by 40%, so no result could meet both.",
			measure: heaveSafety, misses: 1,
		},
	}
}

// collapse returns the stage at which a scenario must fail.
func collapse(ctx context.Context, name string, change func(*model.Model)) (*staging.Stage, error) {
	result, err := play(ctx, name, change)
	if err != nil {
		return nil, err
	}
	if result.Status != staging.Collapsed {
		return nil, fmt.Errorf("%s ended %s, and should have collapsed", name, result.Status)
	}
	return &result.Stages[len(result.Stages)-1], nil
}

func prandtl(ctx context.Context) ([]Figure, error) {
	var load float64
	stage, err := collapse(ctx, "footing.yaml", func(m *model.Model) { load = m.Surcharges[0].Pressure / m.Layers[0].Su.Top })
	if err != nil {
		return nil, err
	}
	return []Figure{within("collapse pressure / su", ClosedForm, stage.Reached*load, 2+math.Pi, limitTolerance)}, nil
}

func rankine(ctx context.Context) (figures []Figure, err error) {
	const unitThrust = 18 * 5 * 5 / 6.0 // the prop's load for K = 1: γH²/6
	for _, dilation := range []float64{30, 0} {
		result, err := play(ctx, "smooth-wall.yaml", func(m *model.Model) { m.Layers[0].Dilation = dilation })
		if err != nil {
			return nil, err
		}
		if result.Status != staging.Collapsed || len(result.Stages) != 3 {
			return nil, fmt.Errorf("stage %d ended %s, where the jack should have pushed the sand to failure", len(result.Stages), result.Status)
		}
		active, passive := result.Stages[1].Struts[0].Load/unitThrust, result.Stages[2].Struts[1].Load/unitThrust
		if dilation > 0 {
			figures = append(figures,
				within("Ka", ClosedForm, active, 1.0/3, limitTolerance), within("Kp", ClosedForm, passive, 3, limitTolerance))
		} else {
			figures = append(figures, beside("Ka, no dilation", ClosedForm, active, 1.0/3), beside("Kp, no dilation", ClosedForm, passive, 3))
		}
	}
	return figures, nil
}

func verticalCut(ctx context.Context) ([]Figure, error) {
	const weight, critical = 20 * 5, 3.8 // γH
	reduced, err := finalStage(ctx, "vertical-cut.yaml", nil)
	if err != nil {
		return nil, err
	}
	// With k0 of 1, releasing a share of the dig is the same as scaling the weight.
	dug, err := collapse(ctx, "vertical-cut.yaml", func(m *model.Model) { m.Layers[0].Su.Top, m.Stages[0].Safety = 20, false })
	if err != nil {
		return nil, err
	}
	return []Figure{
		within("γH/su, by strength reduction", ClosedForm, reduced.Safety.Factor*weight/40, critical, limitTolerance),
		within("γH/su, by digging to collapse", ClosedForm, dug.Reached*weight/20, critical, limitTolerance),
	}, nil
}

func cutWithoutTension(ctx context.Context) ([]Figure, error) {
	const weight, strength = 20 * 5, 60 // γH and su
	stage, err := finalStage(ctx, "vertical-cut.yaml", func(m *model.Model) {
		m.Layers[0].Su.Top, m.Layers[0].TensionCutoff, m.Mesh.Size = strength, new(0.0), 0.4
	})
	if err != nil {
		return nil, err
	}
	return []Figure{beside("γH/su, by strength reduction", ClosedForm, stage.Safety.Factor*weight/strength, 2)}, nil
}

func heaveSafety(ctx context.Context) ([]Figure, error) {
	var hand heave.Result
	stage, err := finalStage(ctx, "base-heave.yaml", func(m *model.Model) { hand = heave.Assess(m) })
	if err != nil {
		return nil, err
	}
	last := hand.Stages[len(hand.Stages)-1]
	return []Figure{
		beside("factor, beside Terzaghi's", ClosedForm, stage.Safety.Factor, last.Terzaghi),
		beside("factor, beside Bjerrum and Eide's", ClosedForm, stage.Safety.Factor, last.BjerrumEide),
	}, nil
}
