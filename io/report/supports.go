package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/pressure"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// level is a strut or anchor.
type level struct {
	name           string
	depth, spacing float64
}

// levels returns the supports that the run reached, from the top down.
func (p profiles) levels() []level {
	var all []level
	for _, s := range p.Model.Struts {
		all = append(all, level{s.Name, s.Depth, s.Spacing})
	}
	for _, a := range p.Model.Anchors {
		all = append(all, level{a.Name, a.Depth, a.Spacing})
	}
	reached := p.Supports()
	slices.SortStableFunc(all, func(a, b level) int { return cmp.Compare(a.depth, b.depth) })
	return slices.DeleteFunc(all, func(l level) bool { return !slices.Contains(reached, l.name) })
}

// load is NaN, which is not drawn, where a support is not in place.
func (p profiles) load(stage int, name string) float64 {
	if s := digest.Support(&p.Stages[stage], name); s != nil {
		return s.Load
	}
	return math.NaN()
}

func (p profiles) supports(stage int) []Figure {
	levels := p.levels()
	if len(levels) == 0 {
		return nil
	}
	history := p.history(levels)
	history.Rules = append(history.Rules, chart.Rule{Upright: true, At: float64(stage) + 0.75, Span: 0.5, Colour: chart.Blue})
	return []Figure{figure("loads-by-stage", history), figure("loads-by-depth", p.byDepth(stage, levels, history.Y.Include))}
}

func (p profiles) history(levels []level) *chart.Plot {
	plot := &chart.Plot{Title: "Support loads by stage", Width: across(3), Height: 340,
		X: chart.Axis{Label: "Stage", Whole: true, Tight: true, Include: []float64{0.5, float64(len(p.Stages)) + 0.5}},
		Y: chart.Axis{Label: p.Load.Label("Load"), Include: []float64{0}}}
	for _, l := range levels {
		s := chart.Series{Name: l.name, Style: chart.LinePoints}
		for i := range p.Stages {
			s.X, s.Y = append(s.X, float64(i+1)), append(s.Y, p.load(i, l.name))
		}
		plot.Series = append(plot.Series, s)
		plot.Y.Include = append(plot.Y.Include, s.Y...)
	}
	if limit := p.Model.Limits.StrutLoad; limit > 0 && slices.ContainsFunc(plot.Y.Include, func(load float64) bool { return 2*load > limit }) {
		plot.Rules = append(plot.Rules, chart.Rule{Name: "limit", At: limit, Colour: chart.Black})
	}
	return plot
}

// byDepth sets a stage's loads, and the largest of any, beside the envelope methods'.
func (p profiles) byDepth(stage int, levels []level, include []float64) *chart.Plot {
	plot := &chart.Plot{Title: p.title("Support loads by depth", stage), Width: across(3), Height: 340,
		X: chart.Axis{Label: p.Load.Label("Load"), Include: include}, Y: p.digAxis()}
	now := chart.Series{Name: "this stage", Style: chart.Points, Colour: chart.Orange}
	most := chart.Series{Name: "largest of any stage", Style: chart.LinePoints, Colour: chart.Blue}
	for _, l := range levels {
		largest := math.NaN()
		for i := range p.Completed() {
			if load := p.load(i, l.name); math.IsNaN(largest) || load > largest {
				largest = load
			}
		}
		for _, now := range digest.Moments(p.Completed()) {
			if i := slices.IndexFunc(now.Supports(), func(s staging.Support) bool { return s.Name == l.name }); i >= 0 {
				largest = max(largest, now.Supports()[i].Load)
			}
		}
		now.X, most.X, now.Y = append(now.X, p.load(stage, l.name)), append(most.X, largest), append(now.Y, l.depth)
		plot.Rules = append(plot.Rules, chart.Rule{Name: l.name, At: l.depth, Colour: chart.Grey})
	}
	most.Y = now.Y
	plot.Series = []chart.Series{most, now}
	for i, e := range p.diagrams() {
		s := chart.Series{Name: e.Title, Style: handStyles[i%len(handStyles)], Colour: handColour(i)}
		for _, strut := range e.Struts {
			s.X, s.Y = append(s.X, strut.Load), append(s.Y, strut.Depth)
		}
		plot.Series = append(plot.Series, s)
	}
	if read := p.measuredLoads(stage, levels); len(read.X) > 0 {
		plot.Series = append(plot.Series, read)
	}
	return plot
}

// diagrams returns the envelopes of the methods that apply.
func (p profiles) diagrams() []pressure.Envelope {
	return slices.DeleteFunc(slices.Clone(p.Empirical.ApparentPressure), func(e pressure.Envelope) bool { return e.Reason != "" })
}

func (p profiles) digAxis() chart.Axis {
	return chart.Axis{Label: p.Length.Label("Depth"), Reversed: true, Tight: true, Include: []float64{p.face.Top, p.Model.FinalDepth()}}
}

// measuredLoads gives a stage's readings of load and force, all per unit length.
func (p profiles) measuredLoads(stage int, levels []level) chart.Series {
	s := chart.Series{Style: chart.Points, Colour: chart.Black}
	if p.Readings == nil {
		return s
	}
	sum := 0.0
	for _, r := range p.Readings.Residuals {
		i := slices.IndexFunc(levels, func(l level) bool { return l.name == r.Strut })
		if r.Stage != stage+1 || i < 0 || !digest.AtEnd(p.Stages, r.Reading) {
			continue
		}
		per := 1.0
		if r.Kind == study.KindStrutForce {
			per = levels[i].spacing
		}
		s.X, s.Y, s.XError = append(s.X, r.Value/per), append(s.Y, levels[i].depth), append(s.XError, r.Error/per)
		sum += math.Abs(r.Difference) / per
	}
	if len(s.X) > 0 {
		s.Name = "measured; mean error " + p.Load.Format(sum/float64(len(s.X)))
	}
	return s
}

// envelopes draws the apparent pressure diagrams, if any method gave one.
func (p profiles) envelopes() []Figure {
	plot := &chart.Plot{Title: "Apparent pressure at full depth", Width: across(3), Height: 340,
		X: chart.Axis{Label: p.Pressure.Label("Pressure"), Include: []float64{0}}, Y: p.digAxis()}
	for i, e := range p.diagrams() {
		plot.Series = append(plot.Series, chart.Series{
			Name: e.Title, X: e.Pressure, Y: e.Depth, Style: handStyles[i%len(handStyles)], Colour: handColour(i)})
	}
	if len(plot.Series) == 0 || len(p.Supports()) == 0 {
		return nil
	}
	return []Figure{figure("apparent-pressure", plot)}
}
