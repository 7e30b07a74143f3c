package fit

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// WriteReport writes a page that sets the fitted model and its forecast beside
// the readings. The result must hold its Model and Run.
func WriteReport(w io.Writer, r *study.FitResult) error {
	page := &chart.Page{Title: strings.TrimSuffix("Back-analysis: "+r.Title, ": "), Subtitle: headline(r),
		Footer: "Errors and bands assume that the rest of the model is right. They do not cover ground, loads or workmanship that it leaves out."}
	if r.Verdict.Level != "" {
		page.Text("With the fitted values: " + r.Verdict.Headline + ".")
	}
	for _, doubt := range r.Verdict.Doubts {
		page.Text(doubt.String())
	}
	page.Warnings(r.Warnings)
	page.Heading("Parameters")
	page.Table(parameterTable(r))
	if t := priorTable(r); len(t.Rows) > 0 {
		page.Table(t)
	}
	if len(r.Parameters) > 1 {
		page.Table(correlationTable(r))
	}
	d := drawing{FitResult: r, residuals: slices.Clone(r.Readings.Residuals)}
	if f := r.Forecast; f != nil && len(f.Stages) > 0 {
		for _, p := range f.Readings {
			d.residuals = append(d.residuals, p.Residual)
		}
		page.Heading("Forecast")
		page.Text("Bands are two standard errors each way. " + coverage(f))
		page.Table(forecastTable(r))
		if t := levelTable(r); len(t.Rows) > 0 {
			page.Table(t)
		}
		for _, side := range d.sides() {
			page.Plots(side.history(study.KindDeflection), side.history(study.KindSettlement))
		}
	}
	page.Heading("Agreement")
	page.Table(misfitTable(r))
	page.Plots(d.agreements()...)
	for _, section := range []struct {
		title string
		plots []*chart.Plot
	}{{"Against time", d.courses()}, {"Wall deflection", d.allProfiles(study.KindDeflection)}, {"Settlement", d.allProfiles(study.KindSettlement)}, {"Support loads", d.supports()}} {
		if len(section.plots) > 0 {
			page.Heading(section.title)
			page.Plots(section.plots...)
		}
	}
	if slices.ContainsFunc(d.residuals, func(p study.Residual) bool { return p.Offset != 0 }) {
		page.Note("Readings that count from a casing's foot or from a later baseline are drawn with the computed movement of that datum added.")
	}
	if len(r.Readings.Unplaced) > 0 {
		page.Heading("Rows that are not used")
		for _, line := range r.Readings.Unplaced {
			page.Note(line)
		}
	}
	return page.Write(w)
}

type drawing struct {
	*study.FitResult
	residuals []study.Residual // fitted and forecast alike
	opposite  bool             // whether the profiles and forecasts are that side's
}

// sides returns a drawing of each side, with its own readings alone.
func (d drawing) sides() (sides []drawing) {
	for _, side := range d.Model.Sides() {
		own := drawing{FitResult: d.FitResult, opposite: side == model.OppositeSide}
		own.residuals = slices.DeleteFunc(slices.Clone(d.residuals), func(p study.Residual) bool { return p.Side == model.OppositeSide != own.opposite })
		sides = append(sides, own)
	}
	return sides
}

// titled names the side in a plot's title, if there are two.
func (d drawing) titled(title string) string {
	switch {
	case d.opposite:
		title += ", opposite side"
	case d.Model.Opposite != nil:
		title += ", first side"
	}
	return strings.TrimPrefix(title, ", ")
}

func (d drawing) allProfiles(kind study.ReadingKind) (plots []*chart.Plot) {
	for _, side := range d.sides() {
		plots = append(plots, side.profiles(kind)...)
	}
	return plots
}

// forecastOf returns a stage's forecast, or nil if it was fitted.
func (d drawing) forecastOf(stage int) *study.StageForecast {
	if f := d.Forecast; f != nil && stage > f.Through && stage-f.Through <= len(f.Stages) {
		s := f.Stages[stage-f.Through-1]
		if o := s.Opposite; d.opposite {
			s.WallDeflection, s.Settlement, s.Moment, s.Depth, s.Deflection = o.WallDeflection, o.Settlement, o.Moment, o.Depth, o.Deflection
		}
		return &s
	}
	return nil
}

// marks returns the readings that pass a test as two series: fitted, and later.
func (d drawing) marks(point func(study.Residual) (x, y float64, ok bool)) []chart.Series {
	all := []chart.Series{{Name: "readings fitted", Style: chart.Points, Colour: chart.Black}, {Name: "later readings", Style: chart.Points, Colour: chart.Vermilion}}
	for _, p := range d.residuals {
		s := &all[0]
		if d.forecastOf(p.Stage) != nil && (p.Day == 0 || p.Day > d.Forecast.ThroughDay+instant) {
			s = &all[1]
		}
		if x, y, ok := point(p); ok {
			s.X, s.Y = append(s.X, x), append(s.Y, y)
		}
	}
	return slices.DeleteFunc(all, func(s chart.Series) bool { return len(s.X) == 0 })
}

// band gathers the outline of a forecast.
type band struct{ at, low, high []float64 }

func (b *band) add(at float64, value study.Band, scale float64) {
	b.at, b.low, b.high = append(b.at, at), append(b.low, value.Low*scale), append(b.high, value.High*scale)
}

// addStage gives a stage's band some width, so that a lone stage shows.
func (b *band) addStage(stage int, value study.Band, scale float64) {
	b.add(float64(stage)-0.15, value, scale)
	b.add(float64(stage)+0.15, value, scale)
}

func (b *band) series() []chart.Series {
	if len(b.at) == 0 {
		return nil
	}
	area := chart.Band("forecast band", b.at, b.low, b.high)
	area.Colour = chart.Blue
	return []chart.Series{area}
}

// curve returns a stage's computed profile of deflection or settlement.
func (d drawing) curve(kind study.ReadingKind, stage int) (at, values []float64) {
	s := &d.Run.Stages[stage-1]
	if o := s.Opposite; d.opposite {
		s = &staging.Stage{Wall: o.Wall, Surface: o.Surface, Consolidation: o.Consolidation}
	}
	if kind == study.KindDeflection {
		return s.Wall.Depth, s.Wall.Deflection
	}
	return s.Surface.Distance, study.SurveyedSettlement(s)
}

// stages counts those that the fitted model completes.
func (d drawing) stages() int {
	if n := len(d.Run.Stages); !d.Run.Stages[n-1].Converged {
		return n - 1
	}
	return len(d.Run.Stages)
}

// history draws the largest deflection or settlement stage by stage.
func (d drawing) history(kind study.ReadingKind) *chart.Plot {
	unit, scale := shown(d.Units, kind)
	line := chart.Series{Name: "fitted model", Colour: chart.Blue}
	var b band
	for stage := 1; stage <= d.stages(); stage++ {
		_, values := d.curve(kind, stage)
		line.X, line.Y = append(line.X, float64(stage)), append(line.Y, slices.Max(append([]float64{0}, values...))*scale)
		if f := d.forecastOf(stage); f != nil && kind == study.KindDeflection {
			b.addStage(stage, f.WallDeflection, scale)
		} else if f != nil {
			b.addStage(stage, f.Settlement, scale)
		}
	}
	largest := map[int]study.Residual{}
	for _, p := range d.residuals {
		if old, ok := largest[p.Stage]; p.Kind == kind && d.atEnd(p) && (!ok || p.Computed+p.Offset > old.Computed+old.Offset) {
			largest[p.Stage] = p // by computed value, since the largest of noisy readings is biased
		}
	}
	marks := d.marks(func(p study.Residual) (float64, float64, bool) {
		// A reading taken away from the peak is no test of it.
		return float64(p.Stage), (p.Value + p.Offset) * scale, p == largest[p.Stage] && (p.Computed+p.Offset)*scale > 0.95*line.Y[p.Stage-1]
	})
	return &chart.Plot{Title: d.titled(""), X: chart.Axis{Label: "Stage", Whole: true}, Y: chart.Axis{Label: fmt.Sprintf("Largest %s (%s)", kind, unit), Include: []float64{0}},
		Series: slices.Concat(b.series(), []chart.Series{line}, marks)}
}

// agreements draws computed against measured, for each kind.
func (d drawing) agreements() []*chart.Plot {
	var plots []*chart.Plot
	for _, f := range d.Readings.Misfits {
		unit, scale := shown(d.Units, f.Kind)
		marks := d.marks(func(p study.Residual) (float64, float64, bool) {
			return p.Value * scale, p.Computed * scale, p.Kind == f.Kind
		})
		ends := []float64{0, 0}
		for _, s := range marks {
			ends = []float64{min(ends[0], slices.Min(s.X), slices.Min(s.Y)), max(ends[1], slices.Max(s.X), slices.Max(s.Y))}
		}
		plots = append(plots, &chart.Plot{Title: string(f.Kind), Width: 320, Height: 300,
			X: chart.Axis{Label: "Measured (" + unit + ")"}, Y: chart.Axis{Label: "Computed (" + unit + ")"},
			Series: append([]chart.Series{{X: ends, Y: ends, Style: chart.Thin, Colour: chart.Grey}}, marks...)})
	}
	return plots
}

// profiles draws each stage that has readings of a kind, and the last forecast.
func (d drawing) profiles(kind study.ReadingKind) []*chart.Plot {
	unit, scale := shown(d.Units, kind)
	var plots []*chart.Plot
	var reach []float64 // the plots share one scale
	for stage := 1; stage <= d.stages(); stage++ {
		marks := d.marks(func(p study.Residual) (float64, float64, bool) {
			at := along(p.Reading)
			if kind == study.KindDeflection {
				at += p.Ground
			}
			return at, (p.Value + p.Offset) * scale, p.Kind == kind && p.Stage == stage && d.atEnd(p)
		})
		var b band
		if f := d.forecastOf(stage); f != nil && kind == study.KindDeflection {
			for i, depth := range f.Depth {
				b.add(depth, f.Deflection[i], scale)
			}
		}
		if len(marks) == 0 && (b.at == nil || stage < d.stages()) {
			continue
		}
		line := chart.Series{Name: "fitted model", Colour: chart.Blue}
		at, values := d.curve(kind, stage)
		for i := 0; i < len(at) && (i == 0 || at[i-1] < d.farthest(kind)); i++ {
			line.X, line.Y = append(line.X, at[i]), append(line.Y, values[i]*scale)
		}
		plot := &chart.Plot{Title: d.titled(fmt.Sprintf("%d %s", stage, d.Run.Stages[stage-1].Name)), Width: 320, Height: 260,
			X: chart.Axis{Label: "Distance (" + string(d.Units.Length) + ")"}, Y: chart.Axis{Label: "Settlement (" + unit + ")", Reversed: true},
			Series: slices.Concat(b.series(), []chart.Series{line}, marks)}
		for _, s := range plot.Series {
			reach = append(reach, slices.Min(append(s.Y, 0)), slices.Max(append(s.Y, 0)))
		}
		plots = append(plots, plot)
	}
	for _, plot := range plots {
		plot.Y.Include = reach
		if kind == study.KindDeflection {
			plot.X, plot.Height = chart.Axis{Label: "Deflection (" + unit + ")", Include: reach}, 360
			plot.Y = chart.Axis{Label: "Depth (" + string(d.Units.Length) + ")", Reversed: true}
			for i, s := range plot.Series {
				plot.Series[i].X, plot.Series[i].Y = s.Y, s.X
			}
		}
	}
	return plots
}

// farthest is where a profile's curve may stop: the mesh runs far beyond the trough.
func (d drawing) farthest(kind study.ReadingKind) float64 {
	if kind == study.KindDeflection {
		_, base := d.Model.Bounds()[len(d.Model.Layers)].Range(-d.Model.Excavation.Width, 0)
		return base
	}
	far := 2 * d.Model.FinalDepth()
	if !d.Model.Plain() {
		far = 2 * d.Model.Height()
	}
	for _, p := range d.residuals {
		far = max(far, p.Distance)
	}
	return far
}

// supports draws the load in each strut or anchor that was read, stage by stage.
func (d drawing) supports() []*chart.Plot {
	unit, _ := shown(d.Units, study.KindStrutLoad)
	site := d.Model.Resolved()
	var plots []*chart.Plot
	add := func(name string, spacing float64) {
		marks := d.marks(func(p study.Residual) (float64, float64, bool) {
			if p.Kind == study.KindStrutForce {
				p.Value /= spacing
			}
			return float64(p.Stage), p.Value, p.Strut == name && d.atEnd(p)
		})
		line := chart.Series{Name: "fitted model", Colour: chart.Blue}
		var b band
		for i, s := range d.Run.Stages[:d.stages()] {
			supports := slices.Concat(s.Struts, s.Anchors)
			for _, slab := range s.Slabs {
				supports = append(supports, staging.Support{Name: slab.Name, Load: slab.Load})
			}
			for k, p := range supports {
				if p.Name != name {
					continue
				}
				line.X, line.Y = append(line.X, float64(i+1)), append(line.Y, p.Load)
				if f := d.forecastOf(i + 1); f != nil {
					b.addStage(i+1, f.Supports[k].Load, 1)
				}
			}
		}
		if len(marks) > 0 || b.at != nil {
			plots = append(plots, &chart.Plot{Title: name, Width: 320, Height: 260, X: chart.Axis{Label: "Stage", Whole: true},
				Y: chart.Axis{Label: "Load (" + unit + ")", Include: []float64{0}}, Series: slices.Concat(b.series(), []chart.Series{line}, marks)})
		}
	}
	for _, s := range site.Struts {
		add(s.Name, s.Spacing)
	}
	for _, a := range site.Anchors {
		add(a.Name, a.Spacing)
	}
	for _, s := range site.Slabs {
		add(s.Name, 1)
	}
	return plots
}
