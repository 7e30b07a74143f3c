package readings

import (
	"math"
	"time"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/table"
)

// probeLog is the record of a casing's checksums, in sine.
type probeLog struct {
	name, depthUnit string
	surveys         []probeCheck
	first, last     *survey
}

type probeCheck struct {
	date                   time.Time
	median, scatter, worst float64
	mended                 float64 // in the unit of the depths
}

func (l *probeLog) add(v *survey, m mending) {
	sums := v.checksums()
	check := probeCheck{date: v.date, median: median(sums), mended: m.moved}
	check.scatter = spread(sums, check.median)
	for _, sum := range sums {
		check.worst = max(check.worst, math.Abs(sum-check.median))
	}
	l.surveys, l.last = append(l.surveys, check), v
	if l.first == nil {
		l.first = v
	}
}

// perMille turns a sine into millimetres in a metre.
const perMille = 1000

const checksumLabel = "Checksum (mm/m)"

func drawChecksums(page *chart.Page, logs []*probeLog) {
	if len(logs) == 0 {
		return
	}
	page.Heading("Checksums")
	page.Text("A checksum is the sum of the two faces. A sound probe gives much the same at every depth, and from one survey to the next.")
	for _, l := range logs {
		page.Plots(l.byDepth(), l.inTime(), l.mends())
	}
}

const checkWidth = 340

func (l *probeLog) byDepth() *chart.Plot {
	plot := &chart.Plot{Title: l.name + ": first and last survey", Width: checkWidth, X: chart.Axis{Label: checksumLabel, Include: []float64{0}},
		Y: chart.Axis{Label: table.Labelled("Depth in the casing", l.depthUnit), Reversed: true, Include: []float64{0}}}
	for _, v := range []*survey{l.first, l.last}[:min(2, len(l.surveys))] {
		series := chart.Series{Name: v.date.Format(time.DateOnly)}
		for _, p := range v.points {
			series.X, series.Y = append(series.X, perMille*p.checksum()), append(series.Y, p.depth)
		}
		plot.Series = append(plot.Series, series)
	}
	return plot
}

func (l *probeLog) inTime() *chart.Plot {
	var points []plotted
	for _, s := range l.surveys {
		at := moment{date: s.date}
		points = append(points, plotted{at, 0, perMille * s.median, "median"}, plotted{at, 0, perMille * s.scatter, "scatter"},
			plotted{at, 0, perMille * s.worst, "farthest from the median"})
	}
	plot := timePlot(l.name+": every survey", chart.Axis{Label: checksumLabel, Include: []float64{0}}, points, func(p plotted) string { return p.label })
	plot.Width = checkWidth
	return plot
}

func (l *probeLog) mends() *chart.Plot {
	unit := movementUnit(l.depthUnit)
	var points []plotted
	for _, s := range l.surveys {
		points = append(points, plotted{moment: moment{date: s.date}, value: s.mended * metres(l.depthUnit) / metres(unit)})
	}
	axis := chart.Axis{Label: table.Labelled("From a plain reduction", unit), Include: []float64{0, notableMend / metres(unit)}}
	plot := timePlot(l.name+": moved by mending", axis, points, func(plotted) string { return "" })
	plot.Width = checkWidth
	return plot
}
