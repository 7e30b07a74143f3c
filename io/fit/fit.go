// Package fit writes a back-analysis for people: a summary, a table of
// residuals and a page of plots.
package fit

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// WriteSummary writes the parameters, misfits and forecast for a terminal. It
// leaves the warnings to the caller.
func WriteSummary(w io.Writer, r *study.FitResult) error {
	parts := []string{strings.TrimPrefix(text.Plain(r.Title)+"\n"+headline(r)+"\n", "\n"), parameterTable(r).String()}
	if t := priorTable(r); len(t.Rows) > 0 {
		parts = append(parts, t.String())
	}
	if len(r.Parameters) > 1 {
		parts = append(parts, correlationTable(r).String())
	}
	parts = append(parts, misfitTable(r).String())
	if f := r.Forecast; f != nil && len(f.Stages) > 0 {
		parts = append(parts, "Forecast, with two standard errors each way. "+coverage(f)+"\n", forecastTable(r).String())
		if t := levelTable(r); len(t.Rows) > 0 {
			parts = append(parts, t.String())
		}
	}
	if r.Verdict.Level != "" {
		parts = append(parts, "With the fitted values:\n"+digest.VerdictText(r.Verdict))
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func headline(r *study.FitResult) string {
	line := fmt.Sprintf("Fitted to %d readings", len(r.Readings.Residuals))
	if f := r.Forecast; f != nil && f.ThroughDay > 0 {
		line += " through " + when(r.Model, f.ThroughDay)
	} else if f != nil {
		line += fmt.Sprintf(" through stage %d", r.Forecast.Through)
	}
	line += fmt.Sprintf(" in %d runs", r.Runs)
	if !r.Converged {
		line += ", without settling"
	}
	if r.Stopped.Text != "" {
		line += ". It stopped because " + r.Stopped.Text
	}
	return line + "."
}

func coverage(f *study.Forecast) string {
	if len(f.Readings) == 0 {
		return "There are no later readings to test it."
	}
	return fmt.Sprintf("Of %d later readings, %d lie in the band.", len(f.Readings), f.Covered)
}

// shown returns the unit in which people read a kind of reading, and its size.
func shown(units model.Units, kind study.ReadingKind) (unit string, scale float64) {
	switch kind {
	case study.KindStrutLoad:
		return vary.Units(units).Label("F/L"), 1
	case study.KindStrutForce:
		return string(units.Force), 1
	case study.KindWaterLevel:
		return string(units.Length), 1
	}
	return units.Movement()
}

func words(name string) table.Column { return table.Column{Name: name, Text: true} }

func parameterTable(r *study.FitResult) *table.Table {
	t := &table.Table{Columns: []table.Column{words("parameter"), words("unit"), {Name: "start"}, {Name: "fitted"},
		{Name: "standard error"}, {Name: "from scatter"}, {Name: "from mesh"}, {Name: "bounds"}, words("")}}
	for _, e := range r.Parameters {
		var notes []string
		if e.AtBound {
			notes = append(notes, "at a bound")
		}
		if !e.Determined {
			notes = append(notes, "not determined")
		}
		mesh := "-"
		if e.MeshError > 0 {
			mesh = round.Number(e.MeshError)
		}
		t.Add(e.Path, vary.Unit(r.Model, e.Path), round.Number(e.Start), round.Number(e.Value), round.Number(e.StdError),
			round.Number(e.ScatterError), mesh, fmt.Sprintf("%.6g to %.6g", e.Low, e.High), strings.Join(notes, ", "))
	}
	return t
}

func correlationTable(r *study.FitResult) *table.Table {
	t := &table.Table{Columns: []table.Column{words("correlation")}}
	for i, e := range r.Parameters {
		t.Columns = append(t.Columns, table.Column{Name: fmt.Sprintf("(%d)", i+1)})
		row := []string{fmt.Sprintf("(%d) %s", i+1, e.Path)}
		for _, c := range r.Correlations[i][:i+1] {
			row = append(row, round.Like(c, 1))
		}
		t.Add(row...)
	}
	return t
}

func misfitTable(r *study.FitResult) *table.Table {
	t := &table.Table{Columns: []table.Column{words("readings"), words("unit"), {Name: "count"},
		{Name: "mean error before"}, {Name: "mean error"}, {Name: "bias"}, {Name: "largest error"}}}
	for _, f := range r.Readings.Misfits {
		unit, scale := shown(r.Units, f.Kind)
		before := "-"
		if i := slices.IndexFunc(r.Before, func(b study.Misfit) bool { return b.Kind == f.Kind }); i >= 0 {
			before = round.Number(r.Before[i].MeanError * scale)
		}
		like := func(value float64) string { return round.Like(value*scale, f.MaxError*scale) }
		t.Add(string(f.Kind), unit, fmt.Sprint(f.Count), before, like(f.MeanError), like(f.Bias), like(f.MaxError))
	}
	return t
}

func forecastTable(r *study.FitResult) *table.Table {
	movement, scale := r.Units.Movement()
	units := vary.Units(r.Units)
	t := &table.Table{Columns: []table.Column{words("stage"), {Name: "wall deflection", Unit: movement}, {Name: "settlement", Unit: movement},
		{Name: "moment", Unit: units.Label("F*L/L")}, {Name: "largest support load", Unit: units.Label("F/L")}}}
	for _, s := range r.Forecast.Stages {
		band := func(b study.Band, scale float64) string {
			like := func(value float64) string {
				return round.Like(value*scale, max(math.Abs(b.Low), math.Abs(b.High))*scale)
			}
			high := like(b.High)
			if s.MayFail {
				high = "failure"
			}
			return fmt.Sprintf("%s (%s to %s)", like(b.Value), like(b.Low), high)
		}
		support, most := "-", math.Inf(-1)
		for _, p := range s.Supports {
			if p.Load.Value > most {
				support, most = p.Name+" "+band(p.Load, 1), p.Load.Value
			}
		}
		t.Add(stageName(r.Model, s), band(s.WallDeflection, scale), band(s.Settlement, scale), band(s.Moment, 1), support)
		if o := s.Opposite; o != nil {
			t.Add("  opposite side", band(o.WallDeflection, scale), band(o.Settlement, scale), band(o.Moment, 1), "-")
		}
	}
	return t
}

// WriteResiduals writes a row of CSV for each reading, in the model's units.
// Those that were forecast, not fitted, have a band.
func WriteResiduals(w io.Writer, r *study.FitResult) error {
	t := &table.Table{Columns: []table.Column{{Name: "stage"}, words("instrument"), words("kind"), words("position"), {Name: "value"},
		{Name: "computed"}, {Name: "difference"}, {Name: "low"}, {Name: "high"}, words("source")}}
	sided := r.Model != nil && r.Model.Opposite != nil
	if sided {
		t.Columns = append(t.Columns, words("side"))
	}
	timed := r.Model != nil && r.Model.Analysis.Consolidation == model.Coupled
	var ends []float64
	if timed {
		t.Columns, ends = append(t.Columns, table.Column{Name: "day"}, words("date")), r.Model.Calendar().Days
	}
	add := func(p study.Residual, low, high string) {
		position := p.Strut
		if position == "" {
			position = round.Exact(along(p.Reading))
		}
		row := []string{fmt.Sprint(p.Stage), p.Instrument, string(p.Kind), position, round.Exact(p.Value), round.Exact(p.Computed), round.Exact(p.Difference), low, high, p.Source}
		if sided {
			row = append(row, string(p.Side))
		}
		if timed {
			row = append(row, round.Exact(cmp.Or(p.Day, ends[p.Stage-1])), p.Date)
		}
		t.Add(row...)
	}
	for _, p := range r.Readings.Residuals {
		add(p, "", "")
	}
	if r.Forecast != nil {
		for _, p := range r.Forecast.Readings {
			add(p.Residual, round.Exact(p.Low), round.Exact(p.High))
		}
	}
	return t.WriteCSV(w)
}

// along is a reading's place on its profile.
func along(r study.Reading) float64 {
	if r.Kind == study.KindSettlement {
		return r.Distance
	}
	return r.Depth
}
