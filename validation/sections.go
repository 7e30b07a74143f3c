package validation

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const sectionTolerance = 0.04

func sectionCases() []Case {
	const independent = "a separate, model-written program with six-node triangles, whose last halving moved its results by at most 1.2%"
	return []Case{
		{Name: "two-walls", Title: "Hillside cut with two different walls, on default settings", Source: independent, measure: twoWalls},
		{Name: "berm-and-slab", Title: "Basement with a grouted plug, a berm and a base slab, on default settings", Source: independent, measure: bermAndSlab},
		{
			Name: "slopes", Title: "Factors of safety of three slopes",
			Source: "Griffiths and Lane (1999), examples 1 and 2, and ACADS 1(a), all second hand from the verification pages of njones61/xslope",
			Note: "Griffiths and Lane's reference is Bishop and Morgenstern's 1.38; their own elements gave 1.4. ACADS is on the point of failing, " +
				"and ground that cannot stand is refused, so its strength is raised by a quarter and the factor divided by as much. No soil dilates.",
			measure: slopes,
		},
		{Name: "backfill", Title: "Fill on a level floor between smooth, rigid walls", Source: "one-dimensional compression", measure: backfill},
	}
}

func inSection(quantity string, result, reference float64) Figure {
	return within(quantity, secondCalculation, result, reference, sectionTolerance)
}

// sideFigures compares a side's deflection and settlement, in mm, and its moment.
func sideFigures(name string, side staging.Side, wall, settlement, moment float64) []Figure {
	return []Figure{
		inSection(name+": wall, mm", 1000*side.MaxWallDeflection, wall),
		inSection(name+": settlement, mm", 1000*side.MaxSettlement, settlement),
		inSection(name+": moment, kN·m/m", side.MaxMoment, moment),
	}
}

func twoWalls(ctx context.Context) ([]Figure, error) {
	stage, err := finalStage(ctx, "two-walls.yaml", nil)
	if err != nil {
		return nil, err
	}
	figures := append(sideFigures("first", stage.Sides()[0], 16.0, 5.66, 265), sideFigures("opposite", *stage.Opposite, 21.4, 12.0, 117)...)
	return append(figures,
		inSection("heave, mm", 1000*stage.CentreHeave, 23.5),
		inSection("strut S1, kN/m", stage.Struts[0].Load, 65.0),
		inSection("strut S2, kN/m", stage.Struts[1].Load, 289),
	), nil
}

func bermAndSlab(ctx context.Context) (figures []Figure, err error) {
	result, err := play(ctx, "berm-and-slab.yaml", nil)
	if err != nil {
		return nil, err
	}
	last, err := lastOf(result)
	if err != nil {
		return nil, err
	}
	for _, at := range []struct {
		name                            string
		stage                           *staging.Stage
		wall, settlement, heave, moment float64
	}{
		{"on the berm", &result.Stages[1], 18.4, 7.89, 28.7, 72.0},
		{"berm dug", &result.Stages[3], 25.9, 11.9, 30.9, 206},
		{"last", last, 32.3, 11.9, 28.1, 181},
	} {
		figures = append(figures, sideFigures(at.name, at.stage.Sides()[0], at.wall, at.settlement, at.moment)...)
		figures = append(figures, inSection(at.name+": heave, mm", 1000*at.stage.CentreHeave, at.heave))
	}
	return append(figures,
		inSection("berm dug: strut S1, kN/m", result.Stages[3].Struts[0].Load, 83.3),
		inSection("last: slab's thrust, kN/m", last.Slabs[0].Load, 60.5),
		within("last: slab's moment, kN·m/m", secondCalculation, last.Slabs[0].MaxMoment, 25.3, 0.1),
	), nil
}

func slopes(ctx context.Context) (figures []Figure, err error) {
	for _, slope := range []struct {
		name, file               string
		base, strength, expected float64
	}{
		{"Griffiths and Lane 1", "griffiths-lane.yaml", 10, 1, 1.38},
		{"Griffiths and Lane 2", "griffiths-lane.yaml", 15, 1, 1.38},
		{"ACADS 1(a)", "acads.yaml", 15, 1.25, 1.00},
	} {
		stage, err := finalStage(ctx, slope.file, func(m *model.Model) {
			l := &m.Layers[0]
			l.Bottom, l.Cohesion = &model.Line{{Depth: slope.base}}, slope.strength*l.Cohesion
			l.Friction = math.Atan(slope.strength*math.Tan(l.Friction*math.Pi/180)) * 180 / math.Pi
		})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", slope.name, err)
		}
		figures = append(figures, within(slope.name, OtherProgram, stage.Safety.Factor/slope.strength, slope.expected, sectionTolerance))
	}
	return figures, nil
}

// backfill reads the top of the fill, which is born unstressed, and so settles with
// the ground below it and under its own weight.
func backfill(ctx context.Context) ([]Figure, error) {
	var expected float64
	stage, err := finalStage(ctx, "backfill.yaml", func(m *model.Model) {
		constrained := func(l *model.Layer) float64 {
			return l.Modulus.Top * (1 - l.Poisson) / (1 + l.Poisson) / (1 - 2*l.Poisson)
		}
		ground, fill := &m.Layers[0], &m.Zones[0].Layer
		height := m.FinalDepth() - *m.Stages[len(m.Stages)-1].Backfill
		load := fill.UnitWeight * height
		expected = load*(ground.Thickness-m.FinalDepth())/constrained(ground) + load*height/2/constrained(fill)
	})
	if err != nil {
		return nil, err
	}
	return []Figure{within("settlement of the fill, mm", ClosedForm, -1000*stage.CentreHeave, 1000*expected, 0.005)}, nil
}
