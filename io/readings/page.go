package readings

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// history is one instrument's readings of one kind, in the units of its first.
type history struct {
	instrument         string
	kind               study.ReadingKind
	unit, positionUnit string
	points             []plotted
}

type plotted struct {
	moment
	position, value float64
	label           string // of its curve, such as a strut's name
}

func (m moment) String() string {
	if !m.date.IsZero() {
		return dateText(m.date)
	}
	if _, numbered := stageNumber(m.stage); numbered {
		return "stage " + m.stage
	}
	return m.stage
}

func stageNumber(stage string) (number int, ok bool) {
	_, err := fmt.Sscanf(stage+"\n", "%d\n", &number)
	return number, err == nil
}

func (s *Set) histories() []*history {
	type key struct {
		instrument string
		kind       study.ReadingKind
		hasUnit    bool // without a model, readings in its units cannot join the others
	}
	var all []*history
	index := map[key]*history{}
	for _, e := range s.entries {
		position, value := cmp.Or(e.belowGround(e.depth), e.distance, &sheet.Measure{}), e.value
		if e.kind == study.KindWaterLevel {
			value = *e.belowGround(&value)
		}
		if e.kind == study.KindSettlement {
			position = cmp.Or(e.distance, &sheet.Measure{})
			if e.isBuried() { // nor must it join the surface's
				depth := e.belowGround(e.depth)
				e.instrument = strings.TrimSpace(fmt.Sprintf("%s (at depth %s)", e.instrument, strings.TrimSpace(round.Exact(depth.Value)+" "+depth.Unit)))
			}
		}
		if e.largest { // it has no depth, so it must not join a profile
			e.instrument = strings.TrimSpace(e.instrument + " (largest)")
		}
		if e.side == model.OppositeSide {
			e.instrument = strings.TrimSpace(strings.TrimSuffix(e.instrument, " (opposite)") + " (opposite)")
		}
		k := key{e.instrument, e.kind, value.Unit != ""}
		h := index[k]
		if h == nil {
			h = &history{instrument: e.instrument, kind: e.kind, unit: value.Unit, positionUnit: position.Unit}
			if h.isProfile() {
				h.unit = movementUnit(h.unit)
			}
			index[k], all = h, append(all, h)
		}
		inMetric, _ := convert(value, metric, dimensionOf(e.kind))
		size, _ := convert(sheet.Measure{Value: 1, Unit: h.unit}, metric, dimensionOf(e.kind))
		h.points = append(h.points, plotted{e.moment, position.Value * metres(position.Unit) / metres(h.positionUnit), inMetric / size, e.strut})
	}
	for _, h := range all {
		slices.SortStableFunc(h.points, byMoment)
	}
	return all
}

func (h *history) isProfile() bool {
	return h.kind == study.KindDeflection || h.kind == study.KindSettlement
}

// Len returns the number of readings in the set.
func (s *Set) Len() int { return len(s.entries) }

// String returns a table with a row for each instrument and kind of reading.
func (s *Set) String() string { return overview(s.histories()).String() }

func overview(histories []*history) *table.Table {
	t := &table.Table{Columns: []table.Column{{Name: "instrument", Text: true}, {Name: "kind", Text: true}, {Name: "readings"},
		{Name: "from", Text: true}, {Name: "to", Text: true}, {Name: "least"}, {Name: "greatest"}, {Name: "unit", Text: true}}}
	for _, h := range histories {
		least, greatest := math.Inf(1), math.Inf(-1)
		for _, p := range h.points {
			least, greatest = min(least, p.value), max(greatest, p.value)
		}
		size := max(-least, greatest)
		t.Add(cmp.Or(h.instrument, "-"), string(h.kind), fmt.Sprint(len(h.points)), h.points[0].String(), h.points[len(h.points)-1].String(),
			round.Like(least, size), round.Like(greatest, size), cmp.Or(h.unit, "scenario's"))
	}
	return t
}

// WriteReport writes a page that plots each instrument's readings by date. The
// placement, which may be nil, adds what a model made of them.
func (s *Set) WriteReport(w io.Writer, placed *Placement) error {
	const mostInstruments = 60
	page := &chart.Page{Title: "Readings", Subtitle: s.sources()}
	placed = cmp.Or(placed, &Placement{Unplaced: s.Unused()})
	page.Warnings(slices.Concat(s.Warnings, placed.Warnings))
	histories := s.histories()
	page.Table(overview(histories))
	for _, kind := range kindNames {
		var plots []*chart.Plot
		for _, h := range histories[:min(len(histories), mostInstruments)] {
			if string(h.kind) == kind {
				plots = append(plots, h.plots()...)
			}
		}
		if len(plots) > 0 {
			page.Heading(strings.ToUpper(kind[:1]) + strings.ReplaceAll(kind[1:], "-", " "))
			page.Plots(plots...)
		}
	}
	drawChecksums(page, s.probes[:min(len(s.probes), mostInstruments)])
	if len(histories) > mostInstruments {
		page.Note(fmt.Sprintf("Only the first %d instruments are drawn.", mostInstruments))
	}
	if len(placed.Unplaced) > 0 {
		page.Heading("Rows that are not used")
		for _, line := range placed.Unplaced {
			page.Note(line)
		}
	}
	return page.Write(w)
}

// sources names the files, or the first few of many.
func (s *Set) sources() string {
	const shown = 4
	if extra := len(s.names) - shown; extra > 1 {
		return fmt.Sprintf("%s and %d more files", strings.Join(s.names[:shown], ", "), extra)
	}
	return strings.Join(s.names, ", ")
}

// grouped splits points by a name, in the order in which the names first come.
func grouped(points []plotted, name func(plotted) string) (names []string, groups map[string][]plotted) {
	groups = map[string][]plotted{}
	for _, p := range points {
		n := name(p)
		if groups[n] == nil {
			names = append(names, n)
		}
		groups[n] = append(groups[n], p)
	}
	return names, groups
}

// mostCurves is as many as there are colours.
const mostCurves = 8

func (h *history) plots() []*chart.Plot {
	value := chart.Axis{Label: table.Labelled(strings.ReplaceAll(string(h.kind), "-", " "), h.unit), Include: []float64{0},
		Reversed: h.kind == study.KindSettlement || h.kind == study.KindWaterLevel}
	value.Label = strings.ToUpper(value.Label[:1]) + value.Label[1:]
	if !h.isProfile() {
		return []*chart.Plot{timePlot(h.instrument, value, h.points, func(p plotted) string {
			return cmp.Or(p.label, strings.TrimSpace(fmt.Sprintf("tip at %g %s", p.position, h.positionUnit)))
		})}
	}
	times, surveys := grouped(h.points, plotted.String)
	profile := &chart.Plot{Title: h.instrument, X: chart.Axis{Label: table.Labelled("Distance", h.positionUnit)}, Y: value}
	var peaks []plotted
	for i, name := range times {
		points := surveys[name]
		peaks = append(peaks, slices.MaxFunc(points, func(a, b plotted) int { return cmp.Compare(math.Abs(a.value), math.Abs(b.value)) }))
		// An even choice of the surveys, with the last among them.
		if (len(times)-1-i)%((len(times)+mostCurves-1)/mostCurves) != 0 {
			continue
		}
		slices.SortStableFunc(points, func(a, b plotted) int { return cmp.Compare(a.position, b.position) })
		curve := chart.Series{Name: name, Style: chart.LinePoints}
		if start := h.points[0].date; !start.IsZero() && h.points[len(h.points)-1].date.Sub(start) > 2*mostCurves*24*time.Hour {
			curve.Name = points[0].date.Format(time.DateOnly) // the time of day would only crowd the key
		}
		for _, p := range points {
			curve.X, curve.Y = append(curve.X, p.position), append(curve.Y, p.value)
		}
		if len(points) > 15 {
			curve.Style = chart.Line
		}
		if h.kind == study.KindDeflection {
			curve.X, curve.Y = curve.Y, curve.X
			profile.X, profile.Y, profile.Height = value, chart.Axis{Label: table.Labelled("Depth", h.positionUnit), Reversed: true, Include: []float64{0}}, 440
		}
		profile.Series = append(profile.Series, curve)
	}
	if len(peaks) < 2 {
		return []*chart.Plot{profile}
	}
	largest := timePlot(strings.TrimPrefix(h.instrument+": largest", ": "), value, peaks, func(plotted) string { return "" })
	if len(peaks) == len(h.points) { // a single point has no profile
		largest.Title = h.instrument
		return []*chart.Plot{largest}
	}
	if h.kind == study.KindDeflection {
		largest = h.atDepths(value, peaks)
	}
	return []*chart.Plot{profile, largest}
}

// atDepths follows in time the largest deflection, the top's, and that at the
// depth which has moved most by the end.
func (h *history) atDepths(value chart.Axis, peaks []plotted) *chart.Plot {
	top := slices.MinFunc(h.points, func(a, b plotted) int { return cmp.Compare(a.position, b.position) }).position
	followed := slices.DeleteFunc(slices.Clone(h.points), func(p plotted) bool { return p.position != top && p.position != peaks[len(peaks)-1].position })
	for _, p := range peaks {
		p.position = math.NaN()
		followed = append(followed, p)
	}
	slices.SortStableFunc(followed, byMoment)
	plot := timePlot(strings.TrimPrefix(h.instrument+": movement in time", ": "), value, followed, func(p plotted) string {
		if math.IsNaN(p.position) {
			return "largest"
		}
		return strings.TrimSpace(fmt.Sprintf("at %s %s", round.Exact(p.position), h.positionUnit))
	})
	plot.Height = 440
	return plot
}

func byMoment(a, b plotted) int {
	if order := a.date.Compare(b.date); order != 0 || a.stage == b.stage {
		return order
	}
	one, _ := stageNumber(a.stage)
	other, _ := stageNumber(b.stage)
	return cmp.Compare(one, other)
}

// timePlot draws points against their dates, or else their stages.
func timePlot(title string, value chart.Axis, points []plotted, curve func(plotted) string) *chart.Plot {
	plot := &chart.Plot{Title: title, Y: value, X: chart.Axis{Label: "Days from " + points[0].date.Format(time.DateOnly)}}
	at := func(p plotted) float64 { return p.date.Sub(dayOf(points[0].date)).Hours() / 24 }
	if points[0].date.IsZero() { // the undated sort first
		times, _ := grouped(points, plotted.String)
		places := map[string]float64{}
		for i, name := range times {
			places[name], times[i] = float64(i), strings.TrimPrefix(name, "stage ")
		}
		plot.X, at = chart.Axis{Label: "Stage", Names: times}, func(p plotted) float64 { return places[p.String()] }
	}
	names, curves := grouped(points, curve)
	for _, name := range names[:min(len(names), 4*mostCurves)] {
		series := chart.Series{Name: name, Style: chart.LinePoints}
		for _, p := range curves[name] {
			series.X, series.Y = append(series.X, at(p)), append(series.Y, p.value)
		}
		if len(series.X) > 60 {
			series.Style = chart.Line
		}
		plot.Series = append(plot.Series, series)
	}
	return plot
}
