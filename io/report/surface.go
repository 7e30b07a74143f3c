package report

import (
	"slices"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// handStyles tell the hand methods apart without their colours.
var handStyles = []chart.Style{chart.Dashed, chart.DashDot, chart.Dotted}

// handColour leaves blue to the finite elements and black to the readings.
func handColour(i int) chart.Colour {
	return []chart.Colour{chart.Vermilion, chart.Green, chart.Purple, chart.Grey}[i%4]
}

func (p profiles) surface(stage int) []Figure {
	s := &p.Stages[stage]
	settlement := p.alongGround(stage, "Settlement", func(s *staging.Stage) []float64 { return s.Surface.Settlement },
		func(t study.Trough) []float64 { return t.Settlement })
	settlement.Y.Reversed = true
	if c := s.Consolidation; c != nil {
		settlement.Series = append(settlement.Series, p.trough("with final consolidation", s.Surface.Distance, c.Total, chart.Dashed, chart.Blue))
		if c.SoFar != nil && c.SoFar.Day > 0 {
			settlement.Series = append(settlement.Series,
				p.trough("with consolidation so far", s.Surface.Distance, c.SoFar.Total, chart.Dotted, chart.Blue))
		}
		settlement.Y.Include = append(settlement.Y.Include, c.MaxTotal*p.Movement.Scale)
	}
	if limit := p.Model.Limits.Settlement * p.Movement.Scale; limit > 0 && limit < 2*slices.Max(settlement.Y.Include) {
		settlement.Rules = append(settlement.Rules, chart.Rule{Name: "limit", At: limit, Colour: chart.Black})
	}
	if read := p.measured(stage, study.KindSettlement); len(read.X) > 0 {
		settlement.Series = append(append(settlement.Series, read), p.computedThen(stage, study.KindSettlement)...)
	}
	lateral := p.alongGround(stage, p.lateralName(), func(s *staging.Stage) []float64 { return s.Surface.Lateral },
		func(t study.Trough) []float64 { return t.Lateral })
	if c := s.Consolidation; c != nil && c.Curve != nil {
		settlement.Width, lateral.Width = across(3), across(3)
		return []Figure{p.sided("settlement", settlement), p.sided("lateral", lateral), p.sided("consolidation", p.consolidation(stage, c.Curve))}
	}
	return []Figure{p.sided("settlement", settlement), p.sided("lateral", lateral)}
}

func (p profiles) lateralName() string {
	if !p.site.HasPit() {
		return "Movement to the left"
	}
	return "Movement toward the pit"
}

// sided draws a plot of the ground behind one side, and says which.
func (p profiles) sided(name string, plot *chart.Plot) Figure {
	plot.Title = p.OnSide(plot.Title)
	return figure(p.fileName(name), plot)
}

// alongGround plots a profile of the surface with the hand methods' over it.
func (p profiles) alongGround(stage int, name string, of func(*staging.Stage) []float64, hand func(study.Trough) []float64) *chart.Plot {
	s := &p.Stages[stage]
	distance := "Distance behind the wall"
	if !p.site.HasPit() {
		distance = "Distance"
	}
	plot := &chart.Plot{Title: p.title(name, stage), Width: across(2), Height: 300,
		X:      chart.Axis{Label: p.Length.Label(distance), Tight: true, Include: []float64{0}},
		Y:      chart.Axis{Label: p.Movement.Label(name), Include: p.extent(p.Movement, of)},
		Series: append(p.surfaceBefore(stage, of), p.trough("finite elements", s.Surface.Distance, of(s), chart.Line, chart.Blue))}
	for _, t := range p.troughs(stage) {
		if i := slices.Index(p.methods, t.Method); len(hand(t)) > 0 {
			plot.Series = append(plot.Series, p.trough(t.Method.Title(), t.Distance, hand(t), handStyles[i%len(handStyles)], handColour(i)))
		}
	}
	for i := range p.Completed() {
		for _, t := range p.troughs(i) {
			plot.Y.Include = append(plot.Y.Include, p.Movement.Scaled(hand(t))...)
		}
	}
	for _, b := range p.Model.Buildings {
		if holds(p.face, b.Side, false) {
			plot.Rules = append(plot.Rules, chart.Rule{Name: b.Name, Upright: true, At: b.From, Span: b.To - b.From, Colour: chart.Grey})
		}
	}
	return plot
}

// trough leaves out the far ground, where little happens.
func (p profiles) trough(name string, distance, movement []float64, style chart.Style, colour chart.Colour) chart.Series {
	n, _ := slices.BinarySearch(distance, p.reach)
	n = min(n+1, len(distance), len(movement))
	return chart.Series{Name: name, X: distance[:n], Y: p.Movement.Scaled(movement[:n]), Style: style, Colour: colour}
}

// surfaceReach is five depths, or more if that would cut off a building or a peak.
func (p profiles) surfaceReach() float64 {
	if !p.site.HasPit() {
		return p.site.Right
	}
	reach := p.Model.Place(p.face.Side, p.face.Distance) + 5*p.site.Scale
	for _, b := range p.Model.Buildings {
		reach = max(reach, 1.1*b.To)
	}
	for _, s := range p.Stages {
		profiles := [][]float64{s.Surface.Settlement}
		if s.Consolidation != nil {
			profiles = append(profiles, s.Consolidation.Total)
		}
		for _, profile := range profiles {
			if len(profile) > 0 {
				reach = max(reach, 1.5*s.Surface.Distance[slices.Index(profile, slices.Max(profile))])
			}
		}
	}
	return reach
}

func (p profiles) consolidation(stage int, c *staging.ConsolidationCurve) *chart.Plot {
	return &chart.Plot{Title: p.title("Consolidation with time", stage), Width: across(3), Height: 300,
		X: chart.Axis{Label: "Time after the stage (days)", Log: true},
		Y: chart.Axis{Label: p.Movement.Label("Movement"), Include: []float64{0}},
		Series: []chart.Series{
			{Name: "settlement " + p.Position(c.Distance) + " behind the wall", X: c.Days, Y: p.Movement.Scaled(c.Settlement)},
			{Name: "heave at the centre", X: c.Days, Y: p.Movement.Scaled(c.CentreHeave), Style: chart.Dashed},
		}}
}
