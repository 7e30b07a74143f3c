package validation

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func hardeningCases() []Case {
	return append([]Case{
		{
			Name: "hostun", Title: "Hardening Soil gives back the parameters of dense Hostun sand", Source: "the definitions of the parameters",
			Note: "The law is calibrated to these, so they check the calibration and the integration, not the sand.", measure: hostunTests,
		},
		{
			Name: "numgeo", Title: "Drained triaxial tests in Hardening Soil, beside another program's",
			Source: "the example results of numgeo-hardening-soil-bricks (Machacek), at a cell pressure of 100 kPa",
			Note: "The sand has brace's defaults, and no g0, of which numgeo's curve shows none. The till is as listed, with numgeo's choices: " +
				"its initial_modulus, cap_modulus_by: present-stress and small_strain_curve: brick. With the first alone, q is up to 12% high. " +
				"numgeo contracts a little in shear and brace does not, so brace compresses less. Volume passes through zero, " +
				"and is judged against the largest change in its test.",
			measure: numgeoTests,
		},
		{
			Name: "berlin-sand", Title: "Triple-anchored diaphragm wall in Berlin sand, in Hardening Soil",
			Source: "the plots of ZSoil 2026 with HS-Brick (ZSoil-FEM/zsoil-output-examples)",
			Note: "The inputs are those of ZSoil's deck, with brace's defaults for the law. The deck is ambiguous on the wall's friction, and its cut-off " +
				"is a thin tight layer here. ZSoil's settlement includes 1.5 mm from the wall's weight, which brace does not count. With the hyperbola's " +
				"initial modulus the last deflection is about 33 mm, and with stiffness by mean stress as well, about 28.5.",
			measure: berlinSand,
		},
		{
			Name: "hardening-pit", Title: "One pit in Hardening Soil and in Mohr-Coulomb", Source: "Clough and O'Rourke's envelope for sand, 0.3% of the depth",
			Note: "The pit of examples/hardening-soil.yaml, on a coarser mesh. The sand is illustrative and the wall light, so the envelope " +
				"is only a guide: Hardening Soil settles more, and Mohr-Coulomb far less. A deeper base adds " +
				"a few millimetres of rise whatever the wall, which is a large share of the small settlement behind a stiff one.",
			measure: hardeningPit, misses: 2,
		},
	}, clayCases()...)
}

// hostun is Benz's set for dense Hostun sand, without small-strain stiffness.
var hostun = model.Layer{
	E50: 30000, Eoed: 30000, Eur: 90000, M: 0.55, Friction: 42, Dilation: 16, Poisson: 0.25, K0nc: 0.4, Rf: 0.9, Pref: 100,
}

// specimenOf returns a model that has only a layer of Hardening Soil, named soil.
func specimenOf(l model.Layer) *model.Model {
	l.Name, l.Model, l.Thickness, l.UnitWeight, l.K0 = "soil", model.HardeningSoil, 10, 17, l.K0nc
	return &model.Model{Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Layers: []model.Layer{l}}
}

func hostunTests(ctx context.Context) (figures []Figure, err error) {
	m := specimenOf(hostun)
	options := &study.SoilTestOptions{Pressures: []float64{50, 100, 400}, Steps: 50}
	plain, err := study.SoilTest(ctx, m, "soil", options)
	if err != nil {
		return nil, err
	}
	m.Layers[0].G0, m.Layers[0].Gamma07 = 108000, 2e-4
	small, err := study.SoilTest(ctx, m, "soil", options)
	if err != nil {
		return nil, err
	}
	sin := math.Sin(42 * math.Pi / 180)
	for i, s := range plain.Samples {
		add := func(name string, result, reference float64) {
			figures = append(figures, within(fmt.Sprintf("at %g kPa: %s", s.Pressure, name), circular, result, reference, 0.03))
		}
		factor := math.Pow(s.Pressure/100, 0.55)
		add("E50, kPa", s.E50.Value, 30000*factor)
		add("Eur, kPa", s.Eur.Value, 90000*factor)
		add("Eoed, kPa", s.Eoed.Value, 30000*factor)
		add("K0nc", s.K0nc.Value, 0.4)
		add("q at failure, kPa", s.Strength.Value, 2*s.Pressure*sin/(1-sin))
		// Simple shear starts from K0, where the minor stress is 0.4 of the pressure.
		add("secant G at γ0.7, kPa", small.Samples[i].G0.Value*small.Samples[i].SecantShare.Value, 0.722*108000*factor*math.Pow(0.4, 0.55))
	}
	return figures, nil
}

// reading is a point of a triaxial test: axial strain and compression in per cent, and q in kPa.
type reading struct{ strain, q, volume float64 }

func numgeoTests(ctx context.Context) (figures []Figure, err error) {
	till := model.Layer{
		E50: 8500, Eoed: 6150, Eur: 25750, M: 0.7, Cohesion: 6, Friction: 28, Dilation: 6, Poisson: 0.29, K0nc: 0.8, Rf: 0.9, Pref: 100,
		G0: 60000, Gamma07: 3e-4, InitialModulus: 15460, CapModulusBy: model.PresentStress, SmallStrainCurve: model.BrickCurve,
	}
	for _, soil := range []struct {
		name      string
		layer     model.Layer
		tolerance float64
		readings  []reading
	}{
		{"sand", hostun, 0.05, []reading{{0.1, 47.6, 0.067}, {0.5, 164.9, 0.263}, {1, 247.2, 0.363}, {2, 328.6, 0.179}, {5, 398.7, -1.562}, {10, 404.5, -5.340}}},
		{"till", till, 0.1, []reading{{0.01, 11.57, 0.0046}, {0.1, 29.78, 0.057}, {0.5, 43.89, 0.272}, {2, 77.13, 0.879}, {5, 118.08, 1.728}, {25, 197.33, 1.004}}},
	} {
		allowed := 0.0
		for _, r := range soil.readings {
			allowed = max(allowed, 0.1*math.Abs(r.volume))
		}
		for _, r := range soil.readings {
			options := &study.SoilTestOptions{Pressures: []float64{100}, Strain: r.strain / 100, Steps: 50}
			result, err := study.SoilTest(ctx, specimenOf(soil.layer), "soil", options)
			if err != nil {
				return nil, err
			}
			curve, at := &result.Samples[0].Curves[0], fmt.Sprintf("%s at %g%%: ", soil.name, r.strain)
			last := len(curve.Stress) - 1
			volume := 100 * curve.Volume[last]
			figures = append(figures,
				within(at+"q, kPa", OtherProgram, curve.Stress[last], r.q, soil.tolerance),
				judged(at+"compression, %", OtherProgram, volume, r.volume, fmt.Sprintf("±%.2f", allowed), math.Abs(volume-r.volume) <= allowed))
		}
	}
	return figures, nil
}

func berlinSand(ctx context.Context) (figures []Figure, err error) {
	result, err := play(ctx, "berlin-sand.yaml", nil)
	if err != nil {
		return nil, err
	}
	last, err := lastOf(result)
	if err != nil {
		return nil, err
	}
	for _, dig := range []struct {
		stage      int
		deflection float64
	}{{2, 6.8}, {5, 9.2}, {8, 27.1}, {11, 33.7}} {
		s := &result.Stages[dig.stage-1]
		figures = append(figures, within(fmt.Sprintf("wall at %g m, mm", s.Depth), OtherProgram, 1000*s.MaxWallDeflection, dig.deflection, 0.15))
	}
	figures = append(figures,
		within("settlement, mm", OtherProgram, 1000*last.MaxSettlement, 19.5, 0.3),
		within("moment at 14.35 m, kN·m/m", OtherProgram, result.Stages[7].MaxMoment, 856, 0.1),
		within("moment at 16.8 m, kN·m/m", OtherProgram, last.MaxMoment, 623, 0.1))
	for i, anchor := range []struct{ spacing, load float64 }{{2.3, 765}, {1.35, 1020}, {1.35, 1000}} {
		figures = append(figures, within(last.Anchors[i].Name+", kN", OtherProgram, anchor.spacing*last.Anchors[i].Load, anchor.load, 0.05))
	}
	return figures, nil
}

// oneModulus makes the pit that of examples/mohr-coulomb.yaml.
func oneModulus(m *model.Model) {
	l := m.Layers[0]
	m.Layers[0] = model.Layer{
		Name: l.Name, Thickness: l.Thickness, UnitWeight: l.UnitWeight, K0: l.K0, Model: model.MohrCoulomb, Drainage: l.Drainage,
		Modulus: model.Profile{Top: l.E50}, Poisson: 0.3, Friction: l.Friction, Dilation: l.Dilation, Permeability: l.Permeability,
	}
}

func hardeningPit(ctx context.Context) ([]Figure, error) {
	deep := func(m *model.Model) { m.Layers[0].Thickness *= 2 }
	stiff := func(m *model.Model) { m.Wall.Length, m.Wall.EI, m.Wall.EA = 20, 1091000, 20460000 }
	var settlement, rise []float64
	for _, change := range []func(*model.Model){nil, deep, oneModulus, stiff, func(m *model.Model) { stiff(m); deep(m) }} {
		s, err := finalStage(ctx, "hardening-pit.yaml", change)
		if err != nil {
			return nil, err
		}
		settlement, rise = append(settlement, 1000*s.MaxSettlement), append(rise, 1000*max(0, -slices.Min(s.Surface.Settlement)))
	}
	const envelope = 0.003 * 10 * 1000
	return []Figure{
		beside("Hardening Soil: settlement, mm", FieldData, settlement[0], envelope),
		atMost("Hardening Soil: rise over settlement", Regression, rise[0]/settlement[0], 0.1),
		atMost("Hardening Soil: change at twice the depth, share", Regression, math.Abs(settlement[1]/settlement[0]-1), 0.1),
		beside("Mohr-Coulomb: settlement, mm", FieldData, settlement[2], envelope),
		alone("Mohr-Coulomb: rise, mm", rise[2]),
		alone("diaphragm wall: settlement, mm", settlement[3]),
		alone("diaphragm wall: at twice the depth, mm", settlement[4]),
	}, nil
}
