package report

import (
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// code sets out the design, if the run has one.
func (r *Report) code(p *chart.Page) {
	if r.run.Code == nil {
		return
	}
	p.Heading(r.run.CodeHeading())
	if figures := r.codeFigures(); len(figures) > 0 {
		p.Markup(`<div class="figures">`)
		for _, f := range figures {
			p.Figure(f.SVG)
		}
		p.Markup("</div>")
	}
	p.Markup(`<div class="tables">`)
	for _, block := range r.run.CodeBlocks() {
		p.Markup(`<div class="keep">`)
		p.Subheading(block.Heading)
		p.FlaggedTable(&block.Table, func(cell string) bool {
			return slices.Contains([]string{"FAILS", "FAILED", "COLLAPSED", "NOT CONVERGED"}, cell)
		})
		p.Markup("</div>")
	}
	p.Markup("</div>")
	p.Note(strings.Join(r.run.CodeNotes(), " "))
}

// codeFigures draws each wall's design envelopes, with those of the combinations within them.
func (r *Report) codeFigures() (figures []Figure) {
	if r.run.Code == nil {
		return nil
	}
	for i := range r.run.Code.Walls {
		figures = append(figures,
			r.designEnvelope(i, "moment", r.run.Moment, func(e *study.Envelope) (low, high []float64) { return e.MinMoment, e.MaxMoment },
				func(w *staging.Wall) []float64 { return w.Moment }),
			r.designEnvelope(i, "shear", r.run.Load, func(e *study.Envelope) (low, high []float64) { return e.MinShear, e.MaxShear },
				func(w *staging.Wall) []float64 { return w.Shear }))
	}
	return figures
}

func (r *Report) designEnvelope(wall int, name string, unit digest.Unit,
	bounds func(*study.Envelope) (low, high []float64), profile func(*staging.Wall) []float64,
) Figure {
	c, m := r.run.Code, r.run.Model
	e := &c.Walls[wall]
	low, high := bounds(e)
	title, file, side := "Design "+name, "design-"+name, 0
	if m.Opposite != nil {
		title += ", " + string(e.Side) + " wall"
	}
	if e.Side == model.OppositeSide {
		file, side = "opposite-"+file, 1
	}
	plot := &chart.Plot{Title: title, Width: across(2), Height: 400,
		X: chart.Axis{Label: unit.Label(strings.ToUpper(name[:1]) + name[1:]), Include: span(unit, slices.Concat(low, high))},
		Y: chart.Axis{Label: r.run.Length.Label("Depth"), Reversed: true, Tight: true, Include: []float64{e.Depth[0], e.Depth[len(e.Depth)-1]}}}
	band := chart.Band("design envelope", e.Depth, low, high)
	band.X, band.Y, band.Colour = band.Y, band.X, chart.Grey
	plot.Series = []chart.Series{band}
	both := func(name string, depths, low, high []float64, style chart.Style, colour chart.Colour) {
		gap := []float64{math.NaN()} // breaks the line
		plot.Series = append(plot.Series, chart.Series{Name: name, X: slices.Concat(low, gap, high), Y: slices.Concat(depths, gap, depths), Style: style, Colour: colour})
	}
	colours := []chart.Colour{chart.Blue, chart.Vermilion, chart.Green, chart.Purple, chart.Orange, chart.Sky}
	for i, combination := range c.Combinations {
		if !combination.StabilityOnly {
			own := &combination.Walls[wall]
			low, high := bounds(own)
			both(combination.Name, own.Depth, low, high, []chart.Style{chart.Line, chart.Dashed, chart.DashDot}[i%3], colours[i%len(colours)])
		}
	}
	depths := r.run.Stages[0].Sides()[side].Wall.Depth
	least, most := make([]float64, len(depths)), make([]float64, len(depths))
	for i := range r.run.Stages {
		values := profile(&r.run.Stages[i].Sides()[side].Wall)
		for k := range min(len(values), len(depths)) {
			least[k], most[k] = min(least[k], values[k]), max(most[k], values[k])
		}
	}
	both("characteristic", depths, least, most, chart.Dotted, chart.Black)
	for _, values := range [][]float64{low, high} {
		if i := digest.Largest(values); values[i] != 0 {
			plot.Series = append(plot.Series, chart.Series{X: values[i : i+1], Y: e.Depth[i : i+1], Style: chart.Points, Colour: chart.Black,
				Labels: []string{strings.Replace(unit.Like(values[i], values[i]), "-", "−", 1)}})
		}
	}
	return figure(file, plot)
}
