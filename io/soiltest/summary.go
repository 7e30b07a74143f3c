// Package soiltest writes simulated laboratory tests as a summary, a table and a
// page of plots, and reads the measured points that are drawn over them.
package soiltest

import (
	"fmt"
	"io"

	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func unitsOf(u model.Units) quantity.Units {
	return quantity.Units{Length: string(u.Length), Force: string(u.Force)}
}

func stressUnit(r *study.SoilTestResult) string { return unitsOf(r.Units).Label("F/L2") }

func describe(r *study.SoilTestResult) string {
	return fmt.Sprintf("%s, %s, from a depth of %.6g %s", r.Model, r.Drainage, r.Depth, r.Units.Length)
}

// WriteSummary prints what each test gives beside what the parameters state.
func WriteSummary(w io.Writer, r *study.SoilTestResult) error {
	content := fmt.Sprintf("%s: %s\n", text.Plain(r.Layer), describe(r))
	for i := range r.Samples {
		s := &r.Samples[i]
		content += fmt.Sprintf("\n%s\n%s", sampleTitle(r, s), measures(r, s))
	}
	_, err := io.WriteString(w, content)
	return err
}

func sampleTitle(r *study.SoilTestResult, s *study.SoilSample) string {
	return fmt.Sprintf("At an effective pressure of %s %s", round.Number(s.Pressure), stressUnit(r))
}

func measures(r *study.SoilTestResult, s *study.SoilSample) *table.Table {
	t := &table.Table{Columns: []table.Column{
		{Name: "test", Text: true}, {Name: "measure", Text: true}, {Name: "value"}, {Name: "input"}, {Name: "difference"}, {Name: "unit", Text: true},
	}}
	add := func(test study.LabTest, name string, m study.SoilMeasure, unit string) {
		input, difference := "", ""
		if m.Input != 0 {
			input, difference = round.Number(m.Input), round.Like(100*(m.Value/m.Input-1), 10)+"%"
		}
		if m.Value != 0 {
			t.Add(string(test), name, round.Number(m.Value), input, difference, unit)
		}
	}
	unit := stressUnit(r)
	add(study.Triaxial, "E50", s.E50, unit)
	add(study.Triaxial, "Eur", s.Eur, unit)
	add(study.Triaxial, "q at failure", s.Strength, unit)
	add(study.TriaxialUndrained, "su at first failure", s.Su, unit)
	add(study.Oedometer, "Eoed at "+round.Number(s.OedometerStress), s.Eoed, unit)
	add(study.Oedometer, "K0nc", s.K0nc, "")
	addFailure := func(test study.LabTest, f study.SoilFailure) {
		add(test, "su", f.Su, unit)
		add(test, "shear strain at failure", f.Strain, "")
	}
	addFailure(study.PlaneStrainActive, s.Active)
	addFailure(study.PlaneStrainPassive, s.Passive)
	addFailure(study.SimpleShear, s.Inclined)
	add(study.SimpleShear, "G0", s.G0, unit)
	add(study.SimpleShear, "secant G/G0 at gamma07", s.SecantShare, "")
	return t
}

// WriteCSV writes every step of every test, in the form that [ReadPoints] reads.
func WriteCSV(w io.Writer, r *study.SoilTestResult) error {
	unit := stressUnit(r)
	t := table.Table{Columns: []table.Column{
		{Name: "test", Text: true}, {Name: "pressure", Unit: unit}, {Name: "strain"}, {Name: "stress", Unit: unit},
		{Name: "mean", Unit: unit}, {Name: "volume"}, {Name: "pore", Unit: unit},
	}}
	for _, s := range r.Samples {
		for _, c := range s.Curves {
			for i := range c.Strain {
				t.Add(string(c.Test), round.Exact(s.Pressure), round.Exact(c.Strain[i]), round.Exact(c.Stress[i]),
					round.Exact(c.Mean[i]), round.Exact(c.Volume[i]), round.Exact(c.Pore[i]))
			}
		}
	}
	return t.WriteCSV(w)
}
