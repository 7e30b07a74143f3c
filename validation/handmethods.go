package validation

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/empirical/heave"
	"github.com/brace-fem/brace/empirical/movex"
	"github.com/brace-fem/brace/empirical/pressure"
	deckfile "github.com/brace-fem/brace/io/movex"
	"github.com/brace-fem/brace/model"
)

func handCases() []Case {
	cases := append([]Case{
		{
			Name: "movex", Title: "Islais Creek by MOVEX, forward and inverse", Source: "Goessling (1985), table B.2",
			Note:    "Each inverse option is given the printed movement of 0.471 ft, and should return the example's own design.",
			measure: islaisCreek,
		},
		{
			Name: "apparent-pressure", Title: "Strut loads of Test Section B by apparent pressure", Source: "MIT and MBTA (1972), figures 5.3.2 and 5.3.6",
			Note: "The strut depths are inferred from these loads, and the Tschebotarioff and NAVDOCKS diagrams are worked back from them. " +
				"The soil is the report's uniform average, with the submerged weight over the whole depth in submerged sand. " +
				"The report's S5 in dry sand does not follow from its own ordinate, and its ordinate for submerged sand is printed " +
				"as 0.49 where its factors give 0.506, which tells most on S1. The diagrams that were worked back miss the top loads.",
			measure: sectionBEnvelopes, misses: 5,
		},
		{
			Name: "stability-numbers", Title: "Stability numbers and factors against heave in Boston blue clay", Source: "MIT and MBTA (1972), tables 4.3.2 and 4.3.3",
			Note:    "The strength is that at mid-depth of the layer, as in the tables. Our chart of Nc is taken from table 4.3.3, which therefore does not test it.",
			measure: stabilityTables,
		},
		{
			Name: "caltrans-heave", Title: "Base heave of a thirty-foot pit in soft clay", Source: "Caltrans Trenching and Shoring Manual, example 10-2",
			Note:    "The example uses Terzaghi's mechanism with a chart's Nc of 7.6, which is given as design.bearing_factor.",
			measure: caltransHeave,
		},
		{
			Name: "clayex", Title: "Sheet piles, wales and struts in stiff clay", Source: "Brahma and Biddlecome, the CLAYEX example",
			Note:    "The printed embedment disagrees with the paper's own equation, and its wales, which span the width, take 4.5% less load than its stated 80% gives.",
			measure: clayexExample, misses: 3,
		},
	}, springCases()...)
	for i := range cases {
		cases[i].byHand = true
	}
	return cases
}

func islaisCreek(context.Context) (figures []Figure, err error) {
	data, err := inputs.ReadFile("cases/islais-creek.dat")
	if err != nil {
		return nil, err
	}
	deck, err := deckfile.Parse("islais-creek.dat", data)
	if err != nil {
		return nil, err
	}
	forward, err := deck.Run()
	if err != nil {
		return nil, err
	}
	printed := func(quantity string, result, reference, lastDigit float64) Figure {
		return judged(quantity, OtherProgram, result, reference, "every digit", math.Abs(result-reference) <= lastDigit/2)
	}
	for i, want := range [][2]float64{{1.8217, 0.172}, {1.2320, 0.383}, {1.0669, 0.471}} {
		s := forward.Stages[i]
		if s.MaxWallDeflection == nil {
			return nil, errors.New(s.Reason)
		}
		figures = append(figures,
			printed(fmt.Sprintf("factor of safety at %g ft", s.Depth), s.SafetyFactor, want[0], 1e-4),
			printed(fmt.Sprintf("movement at %g ft, ft", s.Depth), *s.MaxWallDeflection, want[1], 1e-3))
	}
	deck.AllowedMovement, deck.MeanStrutStiffness = 0.471, 2*1.7e6/4 // the program's mean at stage 4
	for i, want := range []struct {
		quantity string
		value    float64
	}{{"wall stiffness, lb·ft", 4.5e7}, {"strut spacing, ft", 10}, {"strut stiffness, lb/ft²", 1.7e6}} {
		deck.Option = movex.Option(i + 1)
		result, err := deck.Run()
		if err != nil {
			return nil, err
		}
		answer := []*movex.Requirement{result.Required.WallStiffness, result.Required.StrutSpacing, result.Required.StrutStiffness}[i]
		if answer.Value == nil {
			return nil, errors.New(answer.Reason)
		}
		figures = append(figures, within("required "+want.quantity, OtherProgram, *answer.Value, want.value, 0.01))
	}
	return figures, nil
}

// uniformPit is one layer, in kips and feet, whose stiffness plays no part. Its
// struts are 12 ft apart, and each goes in as the dig reaches it.
func uniformPit(width, depth, thickness, weight float64, struts ...float64) *model.Model {
	m := &model.Model{
		Version: model.Version, Units: model.Units{Length: model.Foot, Force: model.Kip}, Excavation: model.Excavation{Width: width},
		Layers: []model.Layer{{Name: "soil", Thickness: thickness, UnitWeight: weight, K0: 1, Model: model.Linear, Modulus: model.Profile{Top: 200}, Poisson: 0.3}},
		Wall:   &model.Wall{Length: thickness, EI: 56295, EA: 322758},
	}
	for i, level := range struts {
		name := fmt.Sprint("S", i+1)
		m.Struts = append(m.Struts, model.Strut{Name: name, Depth: level, Spacing: 12})
		if level > 0 {
			m.Stages = append(m.Stages, model.Stage{Excavate: level})
		}
		m.Stages = append(m.Stages, model.Stage{Install: name})
	}
	m.Stages = append(m.Stages, model.Stage{Excavate: depth})
	return m
}

func sectionBEnvelopes(context.Context) (figures []Figure, err error) {
	friction := math.Asin((1-0.26)/(1+0.26)) * 180 / math.Pi // for the report's Ka
	water := &model.Water{Table: 6, UnitWeight: 0.0624}
	for _, c := range []struct {
		name    string
		method  int
		su      float64
		water   *model.Water
		printed [5]float64
	}{
		{"Terzaghi and Peck, dry sand", 0, 0, nil, [5]float64{182, 215, 154, 108, 75}},
		{"Terzaghi and Peck, clay", 0, 0.89, nil, [5]float64{230, 580, 420, 292, 219}},
		{"Terzaghi and Peck, submerged sand", 0, 0, water, [5]float64{100, 279, 319, 280, 241}},
		{"Tschebotarioff, submerged sand", 1, 0, water, [5]float64{92, 290, 335, 288, 230}},
		{"NAVDOCKS, clay", 2, 0.89, nil, [5]float64{221, 580, 420, 290, 151}},
	} {
		m := uniformPit(37, 58, 60, 0.114, 4, 23, 36, 46, 52)
		m.Layers[0].Friction, m.Layers[0].Su.Top, m.Water = friction, c.su, c.water
		if c.water != nil {
			// The report takes the submerged weight over the whole depth, and the water from its table.
			m.Layers = append(m.Layers, m.Layers[0])
			m.Layers[0].Name, m.Layers[0].Thickness, m.Layers[0].UnitWeight, m.Layers[1].Thickness = "above water", 6, 0.0516, 54
		}
		envelope := pressure.Envelopes(m)[c.method]
		if envelope.Reason != "" {
			return nil, errors.New(envelope.Reason)
		}
		for i, strut := range envelope.Struts {
			quantity := fmt.Sprintf("%s, %s, kips", c.name, strut.Name)
			figures = append(figures, within(quantity, circular, strut.Force, c.printed[i], 0.02))
		}
	}
	return figures, nil
}

func stabilityTables(context.Context) (figures []Figure, err error) {
	depths := []float64{10, 22.5, 32.5, 42.5, 50}
	var worstNumber, worstFactor float64
	for _, c := range []struct {
		ratio            float64
		numbers, factors [5]float64
	}{
		{0.342, [5]float64{1.67, 3.75, 5.42, 7.10, 8.32}, [5]float64{3.30, 1.57, 1.14, 0.90, 0.78}},
		{0.57, [5]float64{1.0, 2.25, 3.25, 4.25, 5.0}, [5]float64{5.50, 2.62, 1.91, 1.51, 1.30}},
		{0.9, [5]float64{0.63, 1.42, 2.05, 2.68, 3.16}, [5]float64{8.70, 4.15, 3.02, 2.39, 2.08}},
		{1.4, [5]float64{0.41, 0.92, 1.32, 1.73, 2.03}, [5]float64{13.40, 6.40, 4.7, 3.73, 3.20}},
	} {
		m := uniformPit(40, 50, 70, 0.125, depths[:4]...)
		m.Layers[0].Su.Top = c.ratio * (0.125 - 0.0624) * 35
		stages := heave.Assess(m).Stages
		if len(stages) != len(depths) {
			return nil, fmt.Errorf("%d stages were assessed", len(stages))
		}
		for i, s := range stages {
			worstNumber = max(worstNumber, math.Abs(s.StabilityNumber/c.numbers[i]-1))
			worstFactor = max(worstFactor, math.Abs(s.BjerrumEide/c.factors[i]-1))
		}
		figures = append(figures,
			within(fmt.Sprintf("N at 50 ft, su ratio %g", c.ratio), ClosedForm, stages[4].StabilityNumber, c.numbers[4], 0.02),
			within(fmt.Sprintf("factor at 50 ft, su ratio %g", c.ratio), circular, stages[4].BjerrumEide, c.factors[4], 0.02))
	}
	return append(figures,
		atMost("largest error of the 20 numbers, %", ClosedForm, 100*worstNumber, 2),
		atMost("largest error of the 20 factors, %", circular, 100*worstFactor, 2)), nil
}

func caltransHeave(context.Context) ([]Figure, error) {
	m := uniformPit(15, 30, 80, 0.12)
	m.Excavation.Length, m.Layers[0].Su.Top = 45, 0.5
	m.Surcharges = []model.Surcharge{{Name: "surcharge", Pressure: 0.3, Existing: true}}
	own := heave.Assess(m).Stages[0]
	m.Design.BearingFactor = 7.6
	return []Figure{
		within("factor of safety", ClosedForm, heave.Assess(m).Stages[0].Terzaghi, 1.54, 0.005),
		within("Nc from our chart", ClosedForm, own.BearingFactor, 7.6, 0.03),
	}, nil
}

func clayexExample(context.Context) ([]Figure, error) {
	m, err := load("clayex.yaml")
	if err != nil {
		return nil, err
	}
	r := clayex.Design(m, nil)
	if r.Embedment.Depth == nil {
		return nil, errors.New(r.Reason + r.Embedment.Reason)
	}
	level := r.Levels[1]
	return []Figure{
		within("largest strut load, kips", OtherProgram, level.Strut.Axial, 156.8, 0.01),
		within("sheeting moment, kip·ft/ft", OtherProgram, r.Wall.Moment, 24.15, 0.01),
		within("factor against base heave", OtherProgram, r.SafetyFactor, 2, 0.03),
		within("lightest strut, lb/ft", OtherProgram, 1000*level.Strut.Choices[0].Weight, 39, 0.001),
		within("lightest end wale, lb/ft", OtherProgram, 1000*level.EndWale.Choices[0].Weight, 101, 0.001),
		within("embedment by the paper's equation, ft", ClosedForm, *r.Embedment.Depth, 6.75, 0.001),
		beside("embedment against the printed one, ft", OtherProgram, *r.Embedment.Depth, 1.35),
		within("end wale moment, kip·ft", OtherProgram, level.EndWale.Moment, 280.41, 0.01),
		within("end wale axial load, kips", OtherProgram, level.EndWale.Axial, 74.78, 0.01),
	}, nil
}
