package soiltest

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/study"
)

// WritePage writes an HTML page of plots, with the laboratory's points over them.
func WritePage(w io.Writer, r *study.SoilTestResult, points []Point) error {
	page := &chart.Page{Title: "Soil tests: " + r.Layer, Subtitle: describe(r)}
	for i := range r.Samples {
		page.Subheading(sampleTitle(r, &r.Samples[i]))
		page.Table(measures(r, &r.Samples[i]))
	}
	d := &drawing{r, points, stressUnit(r)}
	strain := axis{chart.Axis{Label: "Axial strain (%)"}, func(v values) float64 { return 100 * v.strain }}
	volume := axis{chart.Axis{Label: "Compression of volume (%)", Reversed: true}, func(v values) float64 { return 100 * v.volume }}
	pore := d.stressAxis("Excess pore pressure", func(v values) float64 { return v.pore })
	stress := func(name string) axis { return d.stressAxis(name, func(v values) float64 { return v.stress }) }

	page.Heading("Triaxial compression")
	page.Note("Consolidated equally all round. Lines are simulated and symbols are measured.")
	page.Plots(d.plot("Stress and strain", study.Triaxial, strain, stress("q")), d.plot("Change of volume", study.Triaxial, strain, volume))
	if d.has(study.TriaxialUndrained) {
		mean := d.stressAxis("Mean effective stress", func(v values) float64 { return v.mean })
		page.Heading("Undrained triaxial compression")
		page.Plots(d.plot("Stress and strain", study.TriaxialUndrained, strain, stress("q")),
			d.plot("Pore pressure", study.TriaxialUndrained, strain, pore), d.plot("Stress path", study.TriaxialUndrained, mean, stress("q")))
	}

	page.Heading("Plane strain")
	page.Note("From the layer's k0, with its own drainage. Stress is the size of the change in vertical less horizontal stress.")
	page.Plots(d.plot("Active", study.PlaneStrainActive, strain, stress("Stress")), d.plot("Passive", study.PlaneStrainPassive, strain, stress("Stress")))

	shear := axis{chart.Axis{Label: "Shear strain (%)"}, strain.of}
	const smallest = 1e-6
	small := axis{chart.Axis{Label: shear.Label, Log: true}, func(v values) float64 {
		if v.strain < smallest {
			return math.NaN()
		}
		return 100 * v.strain
	}}
	secant := d.stressAxis("Secant shear modulus", func(v values) float64 { return v.stress / v.strain })
	page.Heading("Simple shear")
	page.Note("From the layer's k0, with its own drainage, under a constant vertical stress.")
	page.Plots(d.plot("Stress and strain", study.SimpleShear, shear, stress("Shear stress")), d.plot("Loss of stiffness", study.SimpleShear, small, secant))

	load := stress("Vertical effective stress")
	load.Log, load.Include, strain.Reversed = true, nil, true
	page.Heading("Oedometer")
	page.Plots(d.plot("Loading and unloading", study.Oedometer, load, strain))
	return page.Write(w)
}

// values are one step or one reading; what is unknown is NaN, and is not drawn.
type values struct{ strain, stress, mean, volume, pore float64 }

type axis struct {
	chart.Axis
	of func(values) float64
}

type drawing struct {
	result *study.SoilTestResult
	points []Point
	unit   string
}

func (d *drawing) stressAxis(name string, of func(values) float64) axis {
	return axis{chart.Axis{Label: fmt.Sprintf("%s (%s)", name, d.unit), Include: []float64{0}}, of}
}

func (d *drawing) has(test study.LabTest) bool {
	return slices.ContainsFunc(d.result.Samples[0].Curves, func(c study.SoilCurve) bool { return c.Test == test })
}

func (d *drawing) plot(title string, test study.LabTest, x, y axis) *chart.Plot {
	plot := &chart.Plot{Title: title, X: x.Axis, Y: y.Axis}
	add := func(s chart.Series, all []values) {
		for _, v := range all {
			if a, b := x.of(v), y.of(v); !math.IsNaN(a + b) {
				s.X, s.Y = append(s.X, a), append(s.Y, b)
			}
		}
		if len(s.X) > 0 {
			plot.Series = append(plot.Series, s)
		}
	}
	var pressures []float64
	for i, s := range d.result.Samples {
		pressures = append(pressures, s.Pressure)
		add(chart.Series{Name: round.Number(s.Pressure) + " " + d.unit, Colour: chart.Palette(i)}, simulated(s.Curves, test))
	}
	// A total-stress layer has one triaxial test, and its readings are usually undrained.
	matches := func(p Point) bool {
		return p.Test == test || test == study.Triaxial && p.Test == study.TriaxialUndrained && !d.has(p.Test)
	}
	for _, p := range d.points {
		if matches(p) && !slices.Contains(pressures, p.Pressure) {
			pressures = append(pressures, p.Pressure)
		}
	}
	for i, pressure := range pressures {
		var measured []values
		for _, p := range d.points {
			if matches(p) && p.Pressure == pressure {
				measured = append(measured, p.values())
			}
		}
		name := "measured"
		if pressure > 0 {
			name += " at " + round.Number(pressure)
		}
		add(chart.Series{Name: name, Style: chart.Points, Colour: chart.Palette(i)}, measured)
	}
	return plot
}

func simulated(curves []study.SoilCurve, test study.LabTest) (all []values) {
	for _, c := range curves {
		for i := 0; c.Test == test && i < len(c.Strain); i++ {
			all = append(all, values{c.Strain[i], c.Stress[i], c.Mean[i], c.Volume[i], c.Pore[i]})
		}
	}
	return all
}

func (p Point) values() values {
	v := values{p.Strain, p.Stress, math.NaN(), math.NaN(), math.NaN()}
	if p.Volume != nil {
		v.volume = *p.Volume
	}
	if p.Pore != nil {
		v.pore = *p.Pore
	}
	if p.Pressure > 0 {
		v.mean = p.Pressure + p.Stress/3 - v.pore // in a triaxial cell
	}
	return v
}
