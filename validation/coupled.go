package validation

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func coupledCases() []Case {
	return []Case{
		{Name: "coupled-terzaghi", Title: "A layer that drains upward, by coupled elements", Source: "Terzaghi's series", measure: coupledTerzaghi},
		{
			Name: "mandel", Title: "A slab of clay between rigid plates, draining at its sides", Source: "Mandel's solution, with incompressible water",
			Note: "The pressure at the centre rises before it falls, which no uncoupled theory gives.", measure: mandel,
		},
		{
			Name: "mcnamee-gibson", Title: "A strip load on deep clay", Source: "McNamee and Gibson's solution, for a Poisson's ratio of 0",
			Note: "The pressure is at half the strip's half width below its middle. The half space is cut off at 200 half widths. " +
				"The time steps are half the default ones, with which the last figure is low by about 0.5% of the load.",
			measure: mcNameeGibson,
		},
		{
			Name: "swelling-clay", Title: "A cut in stiff clay, from digging to the long term, on default settings",
			Source:  "a separate, model-written program with six-node triangles, whose last halving moved its results by 2%, and S2 by 3%",
			measure: swellingClay,
		},
	}
}

// waitUntil plays biot.yaml to each of some days in turn, and then any further stages.
func waitUntil(ctx context.Context, days []float64, change func(*model.Model), then ...model.Stage) ([]staging.Stage, error) {
	result, err := play(ctx, "biot.yaml", func(m *model.Model) {
		change(m)
		last := 0.0
		for _, day := range days {
			m.Stages, last = append(m.Stages, model.Stage{Wait: day - last}), day
		}
		m.Stages = append(m.Stages, then...)
	})
	if err != nil {
		return nil, err
	}
	_, err = lastOf(result)
	return result.Stages, err
}

// terzaghiSeries returns the degree of consolidation, and the share of the pressure that is left at the base.
func terzaghiSeries(timeFactor float64) (degree, atBase float64) {
	degree = 1
	for n := range 200 {
		m := math.Pi * (float64(n) + 0.5)
		decay := math.Exp(-m * m * timeFactor)
		degree, atBase = degree-2/(m*m)*decay, atBase+2/m*math.Sin(m)*decay
	}
	return degree, atBase
}

func coupledTerzaghi(ctx context.Context) (figures []Figure, err error) {
	const final = 100.0 / 10000 // of a layer 1 m thick
	times := []float64{0.05, 0.2, 0.5, 1}
	stages, err := waitUntil(ctx, times, func(m *model.Model) {
		l := &m.Layers[0]
		l.Thickness, l.Permeability.Horizontal = 1, 1e-12*l.Permeability.Vertical // the far edge is a drain
		m.Excavation.Width, m.Mesh = 0.1, model.Mesh{Size: 0.025, Extent: 0.1, Growth: 1}
		m.Surcharges = append(m.Surcharges, model.Surcharge{Name: "beyond", Pressure: 100})
		m.Surcharges[0].From, m.Piezometers[0].Distance, m.Piezometers[0].Depth = -0.05, -0.05, 1
		m.Stages = append(m.Stages, model.Stage{Load: "beyond"})
	})
	if err != nil {
		return nil, err
	}
	for i, t := range times {
		degree, atBase := terzaghiSeries(t)
		stage := &stages[2+i]
		figures = append(figures, within(fmt.Sprintf("degree at T = %g", t), ClosedForm, stage.MaxSettlement/final, degree, 0.01))
		if t < 1 {
			figures = append(figures, within(fmt.Sprintf("p/p0 at the base at T = %g", t), ClosedForm, stage.Piezometers[0].Excess/100, atBase, 0.01))
		}
	}
	return figures, nil
}

func mcNameeGibson(ctx context.Context) (figures []Figure, err error) {
	times, expected := []float64{0, 0.01, 0.1, 1}, []float64{0.7048, 0.7619, 0.5780, 0.1272}
	stages, err := waitUntil(ctx, times[1:], func(m *model.Model) { m.Analysis.Steps = 8 }, model.Stage{Excavate: 1}) // the dig only sets where the mesh is fine
	if err != nil {
		return nil, err
	}
	for i, t := range times {
		figures = append(figures, within(fmt.Sprintf("p/q at T = %g", t), ClosedForm, stages[i].Piezometers[0].Excess/100, expected[i], 0.02))
	}
	return figures, nil
}

func swellingClay(ctx context.Context) (figures []Figure, err error) {
	result, err := play(ctx, "swelling-clay.yaml", nil)
	if err == nil {
		_, err = lastOf(result)
	}
	if err != nil {
		return nil, err
	}
	worst := 0.0
	for i, date := range []struct {
		name     string
		expected [6]float64
	}{
		{"dug", [6]float64{13.7, 6.10, 22.5, 450, 152, 264}},
		{"180 days on", [6]float64{14.6, 6.06, 30.1, 500, 138, 303}},
		{"long term", [6]float64{15.4, 3.82, 35.9, 514, 134, 332}},
	} {
		s := &result.Stages[4+i]
		found := [6]float64{1000 * s.MaxWallDeflection, 1000 * s.MaxSettlement, 1000 * s.CentreHeave, s.MaxMoment, s.Struts[0].Load, s.Struts[1].Load}
		for k, quantity := range [6]string{"wall, mm", "settlement, mm", "heave, mm", "moment, kN·m/m", "strut S1, kN/m", "strut S2, kN/m"} {
			figures = append(figures, beside(date.name+": "+quantity, secondCalculation, found[k], date.expected[k]))
		}
		worst = max(worst, s.Course.BalanceError)
	}
	return append(figures, atMost("water unaccounted for, %", ClosedForm, math.Round(1e8*worst)/1e6, 0.1)), nil
}
