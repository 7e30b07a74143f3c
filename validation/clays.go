package validation

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func clayCases() []Case {
	return []Case{
		{
			Name: "ngi-adp", Title: "Element tests on anisotropic clay", Source: "the three strengths, and KATAI 2D's test in simple shear",
			Note:    "The strengths are inputs, and check only the coding. KATAI has the law's three-dimensional form, and brace that of plane strain.",
			measure: adpTests,
		},
		{
			Name: "clay-footings", Title: "Strip load on NGI-ADP, and on undrained soil with a given su",
			Source:  "Prandtl's solution, (2 + π) su; for a circle of strengths, su is the mean of active and passive",
			measure: clayFootings,
		},
	}
}

// adpClay returns a model with only a layer of NGI-ADP, named soil.
func adpClay(active, inclined, passive, shear, k0 float64, strains model.FailureStrain) *model.Model {
	const poisson = 0.495
	return &model.Model{
		Units: model.Units{Length: model.Metre, Force: model.Kilonewton},
		Layers: []model.Layer{{
			Name: "soil", Model: model.NGIADP, Thickness: 10, UnitWeight: 20, K0: k0, Poisson: poisson,
			Modulus: model.Profile{Top: 2 * (1 + poisson) * shear}, Su: model.Profile{Top: active},
			Anisotropy: &model.Anisotropy{Horizontal: passive / active, Inclined: inclined / active}, FailureStrain: &strains,
		}},
	}
}

func adpTests(ctx context.Context) ([]Figure, error) {
	const tolerance, steps = 0.02, 100
	m := adpClay(50, 35, 20, 25000, 0.6, model.FailureStrain{Active: 0.02, Inclined: 0.03, Passive: 0.04})
	result, err := study.SoilTest(ctx, m, "soil", &study.SoilTestOptions{Steps: steps})
	if err != nil {
		return nil, err
	}
	s := &result.Samples[0]
	figures := []Figure{
		within("active strength, kPa", circular, s.Active.Su.Value, 50, tolerance),
		within("passive strength, kPa", circular, s.Passive.Su.Value, 20, tolerance),
		within("strength in simple shear, kPa", circular, s.Inclined.Su.Value, 35, tolerance),
	}
	m = adpClay(60, 42, 24, 12000, 1, model.FailureStrain{Active: 0.04, Inclined: 0.07, Passive: 0.15})
	for _, r := range []struct{ strain, stress float64 }{{0.35, 14.405}, {0.7, 21.314}, {1.05, 26.024}} {
		result, err := study.SoilTest(ctx, m, "soil", &study.SoilTestOptions{Strain: r.strain / 100, Steps: steps})
		if err != nil {
			return nil, err
		}
		for _, c := range result.Samples[0].Curves {
			if c.Test == study.SimpleShear {
				figures = append(figures, within(fmt.Sprintf("simple shear at %g%%: τ, kPa", r.strain), OtherProgram, c.Stress[steps], r.stress, tolerance))
			}
		}
	}
	return figures, nil
}

func clayFootings(ctx context.Context) (figures []Figure, err error) {
	for _, soil := range []struct {
		name   string
		change func(l *model.Layer)
	}{
		{"ngi-adp", func(l *model.Layer) {
			l.Model, l.Su.Top, l.Anisotropy = model.NGIADP, l.Su.Top/0.7, &model.Anisotropy{Horizontal: 0.4, Inclined: 0.7}
			l.FailureStrain = &model.FailureStrain{Active: 0.01, Inclined: 0.015, Passive: 0.02}
		}},
		{"mohr-coulomb", func(l *model.Layer) { l.Model, l.Drainage, l.Poisson = model.MohrCoulomb, model.Undrained, 0.3 }},
		{"hardening-soil", func(l *model.Layer) {
			l.Model, l.Drainage, l.Poisson = model.HardeningSoil, model.Undrained, 0.2
			l.E50, l.M, l.Modulus = l.Modulus.Top, 0.5, model.Profile{}
		}},
	} {
		var load float64
		stage, err := collapse(ctx, "footing.yaml", func(m *model.Model) {
			load = m.Surcharges[0].Pressure / m.Layers[0].Su.Top
			soil.change(&m.Layers[0])
		})
		if err != nil {
			return nil, err
		}
		figures = append(figures, within(soil.name+": collapse pressure / su", ClosedForm, stage.Reached*load, 2+math.Pi, limitTolerance))
	}
	return figures, nil
}
