package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/study"
)

const (
	mostCurves = 8 // as many as there are colours
	mostPoints = 400
	mostInputs = 6
)

// drawn holds the few numbers of each run that the plots need.
type drawn struct {
	runs, warned int
	inputs       [][]float64 // by path, then run
	columns      []study.Output
	outputs      [][]float64 // by column, then run; NaN where there is none
}

func (d *drawn) add(o study.Outcome, hand bool) {
	if d.inputs == nil {
		d.inputs = make([][]float64, len(o.Inputs))
	}
	for i, value := range o.Inputs {
		d.inputs[i] = append(d.inputs[i], value)
	}
	for _, out := range o.Outputs {
		if out.Value != nil && (hand || out.Method == "") && isHeadline(out.Name) && columnOf(d.columns, out) < 0 {
			d.columns, d.outputs = append(d.columns, out), append(d.outputs, slices.Repeat([]float64{math.NaN()}, d.runs))
		}
	}
	for i, c := range d.columns {
		d.outputs[i] = append(d.outputs[i], *cmp.Or(valueOf(o, c), new(math.NaN())))
	}
	d.runs++
	if len(o.Warnings) > 0 {
		d.warned++
	}
}

// colour keeps a hand method's colour from plot to plot, and off the finite elements' blue.
func (d *drawn) colour(method study.Method) chart.Colour {
	var methods []study.Method
	for _, c := range d.columns {
		if c.Method != "" && !slices.Contains(methods, c.Method) {
			methods = append(methods, c.Method)
		}
	}
	return chart.Palette(1 + slices.Index(methods, method)%(mostCurves-1))
}

func isHeadline(name string) bool {
	return slices.ContainsFunc(headlines, func(h struct{ name, title string }) bool { return h.name == name })
}

// figure is the plot of one headline output, under construction.
type figure struct {
	*chart.Plot
	output string
	scale  float64
	values []float64 // of the finite elements, by run
}

// figures starts a plot for each headline output that some run gave.
func (s *Summary) figures(x chart.Axis, fill func(figure)) []*chart.Plot {
	var plots []*chart.Plot
	for _, h := range headlines {
		if i := columnOf(s.drawn.columns, study.Output{Name: h.name}); i >= 0 {
			unit, scale := s.shown(h.name)
			y := chart.Axis{Label: table.Labelled(strings.ToUpper(h.title[:1])+h.title[1:], unit), Include: []float64{0}}
			// Runs near collapse move so far that they would flatten the rest.
			if least, greatest := extremes(s.drawn.outputs[i]); least > 0 && greatest > 20*least {
				y.Log, y.Include = true, nil
			}
			f := figure{&chart.Plot{X: x, Y: y}, h.name, scale, s.drawn.outputs[i]}
			fill(f)
			plots = append(plots, f.Plot)
		}
	}
	return plots
}

// extremes passes over the runs that have no value.
func extremes(values []float64) (least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, value := range values {
		if !math.IsNaN(value) {
			least, greatest = min(least, value), max(greatest, value)
		}
	}
	return least, greatest
}

// limitLine returns an output's limit as a level line from one x to another, if it has one.
func (s *Summary) limitLine(f figure, from, to float64) []chart.Series {
	for _, l := range s.limits {
		if l.Output == f.output {
			return []chart.Series{{Name: "limit", X: []float64{from, to}, Y: []float64{l.Value * f.scale, l.Value * f.scale}, Style: chart.Dotted, Colour: chart.Black}}
		}
	}
	return nil
}

func (s *Summary) addPlots(page *chart.Page) {
	plan := s.manifest.Plan
	if s.Samples > 0 {
		page.Heading("Distributions")
		page.Plots(s.figures(chart.Axis{Label: "Share of runs below (%)", Include: []float64{0, 100}}, s.distributions)...)
	}
	if len(plan.Cases.Values) > 1 && s.Samples == 0 {
		each := s.Runs / len(plan.Cases.Values)
		x, axis := make([]float64, s.Runs), chart.Axis{Label: "Case", Whole: true}
		first := 1
		if len(plan.Cases.Names) > 0 && len(plan.Cases.Names) <= 12 {
			axis.Names, first = plan.Cases.Names, 0
		}
		for run := range x {
			x[run] = float64(run/each + first)
		}
		page.Heading("By case")
		page.Plots(s.figures(axis, func(f figure) { s.against(f, x, -1) })...)
	}
	for k, v := range plan.Variables[:min(len(plan.Variables), mostInputs)] {
		if i := len(plan.Cases.Paths) + k; len(v.Values) > 1 && s.Samples == 0 || v.Distribution != "" {
			x := s.drawn.inputs[i]
			axis := chart.Axis{Label: table.Labelled(v.Path, s.manifest.InputUnits[i]), Log: slices.Min(x) > 0 && slices.Max(x) >= 30*slices.Min(x)}
			page.Heading("Against " + v.Path)
			page.Plots(s.figures(axis, func(f figure) { s.against(f, x, i) })...)
		}
	}
}

// distributions draws each group's cumulative distribution. Its curve stops short
// by the share of runs that are not complete.
func (s *Summary) distributions(f figure) {
	for _, g := range s.Groups[:min(len(s.Groups), mostCurves)] {
		values := slices.DeleteFunc(slices.Clone(f.values[g.FirstRun-1:][:g.Runs]), math.IsNaN)
		slices.Sort(values)
		below := 0
		if f.output == "safety_factor" {
			below = g.Runs - len(values)
		}
		curve := chart.Series{Name: g.Label}
		for i, value := range values {
			if i%(1+len(values)/mostPoints) == 0 || i == len(values)-1 {
				curve.X, curve.Y = append(curve.X, 100*(float64(below+i)+0.5)/float64(g.Runs)), append(curve.Y, value*f.scale)
			}
		}
		f.Series = append(f.Series, curve)
	}
	f.Series = append(f.Series, s.limitLine(f, 0, 100)...)
	f.X, f.Y = f.Y, f.X
	f.X.Include = nil
	for i := range f.Series {
		f.Series[i].X, f.Series[i].Y = f.Series[i].Y, f.Series[i].X
	}
}

// against draws an output over one input, or over the cases if that is -1: a
// curve for each setting of the others while they are few, and otherwise a cloud.
func (s *Summary) against(f figure, x []float64, input int) {
	names, members := s.curves(input)
	style := chart.LinePoints
	if s.Samples > 0 || input < 0 || names == nil {
		style = chart.Points
	}
	if names == nil {
		names, members = []string{""}, [][]int{make([]int, s.Runs)}
		for run := range s.Runs {
			members[0][run] = run
		}
	}
	series := func(name string, runs []int, values []float64, style chart.Style) chart.Series {
		out := chart.Series{Name: name, Style: style}
		runs = slices.SortedStableFunc(slices.Values(runs), func(a, b int) int { return cmp.Compare(x[a], x[b]) })
		for i := 0; i < len(runs); i += 1 + len(runs)*len(names)/(mostPoints+1) {
			out.X, out.Y = append(out.X, x[runs[i]]), append(out.Y, values[runs[i]]*f.scale)
		}
		return out
	}
	for k, runs := range members {
		f.Series = append(f.Series, series(names[k], runs, f.values, style))
	}
	for i, c := range s.drawn.columns {
		if len(members) == 1 && c.Name == f.output && c.Method != "" {
			f.Series[0].Name = "finite elements"
			hand := series(c.Method.Title(), members[0], s.drawn.outputs[i], chart.Dashed)
			hand.Colour = s.drawn.colour(c.Method)
			if style == chart.Points {
				hand.Style = style
			}
			f.Series = append(f.Series, hand)
		}
	}
	f.Series = append(f.Series, s.limitLine(f, slices.Min(x), slices.Max(x))...)
	f.markFailures(x)
}

// markFailures shows where runs gave no value, beyond all else. A plot of
// the survivors alone would hide them.
func (f figure) markFailures(x []float64) {
	failed := chart.Series{Name: "not complete (no value)", Style: chart.Points, Colour: chart.Black}
	var drawn []float64 // with the limit, which a failure must not seem to meet
	for _, s := range f.Series {
		drawn = append(drawn, s.Y...)
	}
	least, greatest := extremes(drawn)
	beyond := 1.15 * greatest
	if f.output == "safety_factor" {
		beyond = least / 1.15
	}
	for run, value := range f.values {
		if math.IsNaN(value) && len(failed.X) < mostPoints {
			failed.X, failed.Y = append(failed.X, x[run]), append(failed.Y, beyond)
		}
	}
	if len(failed.X) > 0 {
		f.Series = append(f.Series, failed)
	}
}

// curves sorts the runs by the case and listed values that they have besides one
// input. It returns nothing if there would be too many curves to tell apart.
func (s *Summary) curves(input int) (names []string, members [][]int) {
	plan := s.manifest.Plan
	for run := range s.Runs {
		var parts []string
		if cases := len(plan.Cases.Values); cases > 1 && input >= 0 {
			k := run / (s.Runs / cases)
			parts = []string{fmt.Sprintf("case %d", k+1)}
			if k < len(plan.Cases.Names) {
				parts[0] = cmp.Or(plan.Cases.Names[k], parts[0])
			}
		}
		for k, v := range plan.Variables {
			if i := len(plan.Cases.Paths) + k; i != input && len(v.Values) > 1 {
				parts = append(parts, v.Path+" = "+round.Exact(s.drawn.inputs[i][run]))
			}
		}
		name := strings.Join(parts, ", ")
		k := slices.Index(names, name)
		if k < 0 {
			if len(names) == mostCurves {
				return nil, nil
			}
			k, names, members = len(names), append(names, name), append(members, nil)
		}
		members[k] = append(members[k], run)
	}
	return names, members
}
