package report

import (
	"slices"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/history"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func drawHistory(r *digest.Run) (figures []Figure) {
	var residuals []study.Residual
	if r.Readings != nil {
		residuals = r.Readings.Residuals
	}
	for _, c := range history.Charts(r.Model, &r.Result.Result, residuals) {
		c.Width = across(2)
		figures = append(figures, figure(c.Name, c.Plot))
	}
	return figures
}

func (r *Report) time(p *chart.Page) {
	if len(r.history) == 0 {
		return
	}
	p.Heading("Against time")
	addFigures(p, "", r.history)
	for _, sentence := range r.run.PassingPeaks() {
		p.Text(sentence)
	}
	p.Note(history.Note)
}

// surveyed returns a stage's readings of one kind on this side: of each instrument, those of its last day.
func (p profiles) surveyed(stage int, kind study.ReadingKind) (all []study.Residual) {
	if p.Readings == nil {
		return nil
	}
	last := map[string]float64{}
	for _, r := range p.Readings.Residuals {
		if r.Stage == stage+1 && r.Kind == kind && holds(p.face, r.Side, false) {
			all, last[r.Instrument] = append(all, r), max(last[r.Instrument], r.Day)
		}
	}
	return slices.DeleteFunc(all, func(r study.Residual) bool { return r.Day != 0 && r.Day < last[r.Instrument] })
}

// computedThen has the values for readings that were taken before the stage's end, which its profile does not show.
func (p profiles) computedThen(stage int, kind study.ReadingKind) []chart.Series {
	s := chart.Series{Name: "computed for the readings' day", Style: chart.Points, Colour: chart.Sky}
	for _, r := range p.surveyed(stage, kind) {
		switch value := (r.Computed + r.Offset) * p.Movement.Scale; {
		case digest.AtEnd(p.Stages, r.Reading):
		case kind == study.KindSettlement:
			s.X, s.Y = append(s.X, r.Distance), append(s.Y, value)
		default:
			s.X, s.Y = append(s.X, value), append(s.Y, r.Depth+r.Ground)
		}
	}
	if len(s.X) == 0 {
		return nil
	}
	return []chart.Series{s}
}

// troughs returns the hand methods' at a stage. They count from the start, so there are none once a stage has reset the movements.
func (p profiles) troughs(stage int) []study.Trough {
	if slices.ContainsFunc(p.Model.Stages[:stage+1], func(s model.Stage) bool { return s.Reset }) {
		return nil
	}
	return p.Empirical.Troughs(stage + 1)
}
