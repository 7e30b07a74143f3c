package validation

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const (
	report1972  = "MIT and MBTA (1972), M.I.T. Test Section Instrumentation"
	independent = "a separate calculation of our own, with quadratic elements refined until they held still"
	// Such a calculation checks the coding, and not convergence.
	sameElement = "a separate calculation of our own, with the same element and mesh size, so it shows nothing of convergence"
	andPrinted  = "; printed figures from " + report1972
	// why1972 explains why BRACE's own figures for yielding clay are missed.
	why1972 = "The references are BRACE's own, from a coarse mesh whose figure is lost; in linear clay its strut loads are already 8 to 36% high."
)

// figures1972 are the final results of one of BRACE's runs. Zero means none.
type figures1972 struct {
	struts                          [4]float64
	wall, settlement, moment, heave float64
}

// braceRun is one of the report's runs, as a change to the fifty-foot cut.
type braceRun struct {
	name, title, note    string
	source               string // of the independent figures
	misses               int
	scattered            []string
	change               func(*model.Model)
	independent, printed figures1972
}

func braceCases() []Case {
	cases := openCutCases()
	for _, run := range slices.Concat(linearRuns(), bilinearRuns(), nonlinearRuns()) {
		c := Case{Name: run.name, Title: run.title, Note: run.note, Source: report1972, measure: run.measure, misses: run.misses, scattered: run.scattered}
		if run.independent != (figures1972{}) {
			c.Source = cmp.Or(run.source, independent) + andPrinted
		} else if run.misses > 0 {
			c.Note += " " + why1972
		}
		cases = append(cases, c)
	}
	return append(cases, b2Case(), plasticB1Case(), stepsCase(), defaultMeshCase())
}

func (run braceRun) measure(ctx context.Context) ([]Figure, error) {
	stage, err := finalStage(ctx, "clay-linear.yaml", run.change)
	if err != nil {
		return nil, err
	}
	return compare1972(stage, run.independent, run.printed), nil
}

// compare1972 judges a stage by the independent values, or else by the printed ones.
func compare1972(stage *staging.Stage, independent, printed figures1972) (figures []Figure) {
	add := func(quantity string, result, reference, tolerance, printed float64, always bool) {
		f := alone(quantity, result)
		switch {
		case reference != 0:
			f = within(quantity, secondCalculation, result, reference, tolerance)
		case printed != 0:
			f = beside(quantity, OtherProgram, result, printed)
		case !always:
			return
		}
		if printed != 0 && reference != 0 {
			f.Printed = &printed
		}
		figures = append(figures, f)
	}
	for i, strut := range stage.Struts {
		add("strut "+strut.Name+", kip/ft", strut.Load, independent.struts[i], 0.03, printed.struts[i], false)
	}
	add("wall, ft", stage.MaxWallDeflection, independent.wall, 0.03, printed.wall, true)
	add("settlement, ft", stage.MaxSettlement, independent.settlement, 0.03, printed.settlement, true)
	add("moment, kip·ft/ft", stage.MaxMoment, independent.moment, 0.05, printed.moment, false)
	add("heave, ft", stage.CentreHeave, independent.heave, 0.03, printed.heave, false)
	return figures
}

func slurryWall(m *model.Model) { m.Wall.EI, m.Wall.EA = 630000, 840000 }

func withoutStruts(m *model.Model) {
	m.Struts = nil
	m.Stages = slices.DeleteFunc(m.Stages, func(s model.Stage) bool { return s.Install != "" })
}

var exampleL4 = figures1972{[4]float64{5.59, 16.2, 24.7, 27.9}, 0.210, 0.121, 41.3, 0.159}

func linearRuns() []braceRun {
	k0 := func(k float64) func(*model.Model) { return func(m *model.Model) { m.Layers[0].K0 = k } }
	return []braceRun{
		{
			name: "l4", title: "Fifty-foot cut in linear clay, ZP38 sheeting",
			note: "The strut depths are inferred: the report's figure is lost. " +
				"Its printed strut loads are 8 to 36% above ours in the four linear runs. The reference was also confirmed within 1% by CalculiX.",
			independent: exampleL4,
			printed:     figures1972{struts: [4]float64{6.88, 19.49, 30.35, 38.00}, wall: 0.2156, settlement: 0.1166},
		},
		{
			name: "l4-extrapolate", title: "L4 with BRACE's own release",
			note:        "These are L4's references again.",
			change:      func(m *model.Model) { m.Analysis.Release = model.Extrapolate },
			independent: exampleL4,
		},
		{
			name: "l5", title: "L4 with a three-foot slurry wall", change: slurryWall, source: sameElement,
			independent: figures1972{struts: [4]float64{5.74, 16.8, 27.4, 37.1}, wall: 0.152, settlement: 0.094},
			printed:     figures1972{struts: [4]float64{6.82, 19.80, 32.34, 45.90}, wall: 0.16},
		},
		{
			name: "l6", title: "L4 with struts on a wall of no stiffness",
			note:   "Struts on bare soil are point loads, so the result depends on the mesh. The report says only that they halve L7's movement.",
			change: func(m *model.Model) { m.Wall.EI, m.Wall.EA = 1e-6, 1e-6 },
		},
		{name: "l7", title: "L4 as an open cut", change: func(m *model.Model) { withoutStruts(m); m.Wall = nil }},
		{name: "l8", title: "L4 with k0 0.7", note: "The report says only that movements hardly change with k0.", change: k0(0.7)},
		{name: "l9", title: "L4 with k0 1", change: k0(1)},
		{
			name: "l10", title: "L4 with a constant modulus", source: sameElement,
			change:      func(m *model.Model) { m.Layers[0].Modulus = model.Profile{Top: 175} },
			independent: figures1972{struts: [4]float64{9.67, 18.9, 25.8, 28.5}, wall: 0.266, settlement: 0.123},
			printed:     figures1972{struts: [4]float64{12.92, 22.45, 31.87, 38.53}},
		},
		{
			name: "l11", title: "L4 with a modulus ratio of 300", source: sameElement,
			change:      func(m *model.Model) { m.Layers[0].Modulus.Ratio = 300 },
			independent: figures1972{struts: [4]float64{5.33, 16.2, 22.5, 24.6}, wall: 0.064, settlement: 0.036},
			printed:     figures1972{struts: [4]float64{6.25, 17.70, 24.33, 27.82}, wall: 0.0637, settlement: 0.0345},
		},
	}
}

// bilinear gives the clay the law and the strength of table 4.3.1.
func bilinear(k0, strength float64, more ...func(*model.Model)) func(*model.Model) {
	return func(m *model.Model) {
		l := &m.Layers[0]
		l.Model, l.K0, l.Su.Ratio, l.Modulus.Ratio = model.Bilinear, k0, strength, 300
		for _, change := range more {
			change(m)
		}
	}
}

func stiffCrust(m *model.Model) {
	crust := m.Layers[0]
	crust.Name, crust.Thickness, crust.K0, crust.Su = "crust", 30, 0.7, model.Profile{Top: 0.535}
	m.Layers[0].Thickness = 40
	m.Layers = []model.Layer{crust, m.Layers[0]}
}

func bilinearRuns() []braceRun {
	return []braceRun{
		{
			name: "b1", title: "Bilinear clay, OCR 1", change: bilinear(0.5, 0.342),
			misses: 7, scattered: []string{"strut S2, kip/ft", "strut S4, kip/ft", "settlement, ft"},
			note: "BRACE reported a base failure here, and its law gives one for us too. It comes from the law, which also softens " +
				"yielded soil that is sheared in a new direction: with perfect plasticity the cut stands (b1-tresca). " +
				"Steps, tolerance and rounding move the figures by up to a fifth, so those near their references count as misses too.",
			printed: figures1972{struts: [4]float64{3.96, 16.32, -8.46, 67.89}, wall: 0.44, settlement: 1.01, moment: 156.5},
		},
		{name: "b3", title: "Bilinear clay, OCR 5", change: bilinear(1, 0.9)},
		{name: "b4", title: "Bilinear clay, OCR 25", change: bilinear(2, 1.4)},
		{name: "b5", title: "B1 in 100 ft of clay", change: bilinear(0.5, 0.342, func(m *model.Model) { m.Layers[0].Thickness = 100 })},
		{
			name: "b6", title: "B1 with the slurry wall", change: bilinear(0.5, 0.342, slurryWall), printed: figures1972{moment: 89.54}, misses: 1,
			note: "Our moment is nearly three times the printed one, and the cause is not known.",
		},
		{
			name: "b7", title: "B1 under a stiff crust", change: bilinear(0.5, 0.342, stiffCrust), printed: figures1972{moment: 132},
			misses: 1, scattered: []string{"moment, kip·ft/ft"},
			note: "Steps, tolerance and rounding move the moment by a tenth, so it counts as a miss whatever it is.",
		},
	}
}

// nonlinear gives the clay illustrative curves: hyperbolas from the report's
// initial modulus to its strength, which is taken as the same in both tests.
func nonlinear(k0, strength float64) func(*model.Model) {
	const modulus = 450
	curve := func(rise float64) (points []model.CurvePoint) {
		slope := modulus / 0.75 // plane strain, undrained
		last := 5 * rise / slope
		for i := range 11 {
			strain := last * float64(i) / 10
			points = append(points, model.CurvePoint{Strain: strain, Stress: slope * strain / (1 + 4*strain/last)})
		}
		return points
	}
	return func(m *model.Model) {
		l := &m.Layers[0]
		l.Model, l.K0, l.Modulus.Ratio = model.Nonlinear, k0, modulus
		l.Curves = &model.Curves{Normalised: true, Active: curve(2*strength - (1 - k0)), Passive: curve(2*strength + (1 - k0))}
	}
}

func nonlinearRuns() []braceRun {
	return []braceRun{
		{
			name: "n1", title: "Anisotropic nonlinear clay, OCR 1", change: nonlinear(0.5, 0.342), misses: 5,
			note:    "The report's test curves are lost. Ours are illustrative: hyperbolas from its initial modulus to its strength.",
			printed: figures1972{struts: [4]float64{5.16, 17.10, 24.15, 34.78}, settlement: 0.17},
		},
		{
			name: "n2", title: "Anisotropic nonlinear clay, OCR 2", change: nonlinear(0.7, 0.57), note: "Illustrative curves, as in N1.", misses: 5,
			printed: figures1972{struts: [4]float64{6.38, 17.64, 22.22, 31.48}, settlement: 0.11},
		},
	}
}

func b2Case() Case {
	return Case{
		Name: "b2", Title: "Bilinear clay, OCR 2", Source: report1972, Note: "The printed movement has one significant figure.",
		measure: func(ctx context.Context) ([]Figure, error) {
			stage, err := finalStage(ctx, "clay-linear.yaml", bilinear(0.7, 0.57))
			if err != nil {
				return nil, err
			}
			return []Figure{within("wall, ft", OtherProgram, stage.MaxWallDeflection, 0.08, 0.1), alone("settlement, ft", stage.MaxSettlement)}, nil
		},
	}
}

func plasticB1Case() Case {
	return Case{
		Name: "b1-tresca", Title: "B1 with perfect plasticity", Source: "a separate calculation of our own", misses: 1,
		Note: "Both find that the cut stands. So near failure the settlement still grows as the mesh is refined, so two sizes are shown.",
		measure: func(ctx context.Context) (figures []Figure, err error) {
			for _, size := range []float64{2.5, 1.25} {
				stage, err := finalStage(ctx, "clay-linear.yaml", bilinear(0.5, 0.342, func(m *model.Model) {
					m.Layers[0].Model, m.Mesh.Size = model.Tresca, size
				}))
				if err != nil {
					return nil, err
				}
				figures = append(figures, beside(fmt.Sprintf("settlement, %g ft elements, ft", size), secondCalculation, stage.MaxSettlement, 0.19))
			}
			return figures, nil
		},
	}
}
