// Package history draws a coupled run against time, with the readings over it.
package history

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// Note explains the charts.
const Note = "Lines are computed and points are measured. An instrument's line joins the values computed for its own dates, from its own datum and baseline. " +
	"Inflow is the steady flow with what the clay gives up, and is negative while swelling clay takes in more than that."

// mostCurves is as many as one chart can tell apart.
const mostCurves = 6

// Chart is a plot with a name for its file.
type Chart struct {
	Name string
	*chart.Plot
}

type drawing struct {
	digest.Units
	model     *model.Model
	moments   []digest.Moment
	ends      []float64 // of the stages
	residuals []study.Residual
	axis      chart.Axis
	charts    []Chart
}

// Charts draws a run, if it has time steps.
func Charts(m *model.Model, run *staging.Result, residuals []study.Residual) []Chart {
	d := &drawing{Units: digest.NewUnits(m.Units), model: m, moments: digest.Moments(run.Stages), ends: m.Calendar().Days}
	if !slices.ContainsFunc(d.moments, func(now digest.Moment) bool { return now.Flows }) {
		return nil
	}
	d.residuals = slices.SortedStableFunc(slices.Values(residuals), func(a, b study.Residual) int { return cmp.Compare(d.day(a), d.day(b)) })
	d.axis = d.timeAxis()
	d.movements()
	d.instruments(study.KindDeflection, "Deflection")
	d.instruments(study.KindSettlement, "Settlement")
	d.supports()
	d.piezometers()
	if m.HasPit() {
		d.add("inflow", "Inflow to the pit", chart.Axis{Label: d.Flow.Label("Inflow"), Include: []float64{0}},
			d.curve("", 0, func(now *digest.Moment) (float64, bool) { return now.Inflow, now.Flows }))
	}
	return d.charts
}

func (d *drawing) day(r study.Residual) float64 { return cmp.Or(r.Day, d.ends[r.Stage-1]) }

// timeAxis is logarithmic if a linear one would crush the first stage that takes time, or its first change.
func (d *drawing) timeAxis() chart.Axis {
	const decades = 100
	axis := chart.Axis{Label: "Day", Include: []float64{0}}
	if start := d.model.Calendar().Start; !start.IsZero() {
		axis.Label = "Days from " + start.Format(time.DateOnly)
	}
	first := d.moments[slices.IndexFunc(d.moments, func(now digest.Moment) bool { return now.Flows })]
	last := d.moments[len(d.moments)-1].Day
	axis.Log = last > decades*d.ends[first.Stage-1] || last > decades*decades*first.Day
	axis.Include = append(axis.Include, first.Day, last)
	return axis
}

// curve follows one value, and breaks off where there is none.
func (d *drawing) curve(name string, index int, of func(*digest.Moment) (float64, bool)) chart.Series {
	s := chart.Series{Name: name, Colour: chart.Palette(index)}
	for i := range d.moments {
		value, ok := of(&d.moments[i])
		if ok {
			s.X, s.Y = append(s.X, d.moments[i].Day), append(s.Y, value)
		} else if len(s.X) > 0 && d.moments[i].Flows {
			s.X, s.Y = append(s.X, d.moments[i].Day), append(s.Y, math.NaN())
		}
	}
	return s
}

// marks are the readings that pass a test, in the colour of a curve. A reading is drawn as its value times a scale, plus a shift.
func (d *drawing) marks(index int, place func(study.Residual) (scale, shift float64, ok bool)) chart.Series {
	s := chart.Series{Style: chart.Points, Colour: chart.Palette(index)}
	for _, r := range d.residuals {
		if scale, shift, ok := place(r); ok {
			s.X, s.Y, s.YError = append(s.X, d.day(r)), append(s.Y, r.Value*scale+shift), append(s.YError, r.Error*scale)
		}
	}
	return s
}

func (d *drawing) add(name, title string, y chart.Axis, series ...chart.Series) {
	if series = slices.DeleteFunc(series, func(s chart.Series) bool { return len(s.X) == 0 }); len(series) > 0 {
		d.charts = append(d.charts, Chart{"time-" + name, &chart.Plot{Title: title, X: d.axis, Y: y, Series: series, Width: 520, Height: 280}})
	}
}

// addEach draws some items, each with its readings, on as many charts as they need.
func (d *drawing) addEach(name, title string, y chart.Axis, count int, draw func(item, colour int) []chart.Series) {
	for first := 0; first < count; first += mostCurves {
		var series []chart.Series
		for item := first; item < min(count, first+mostCurves); item++ {
			series = append(series, draw(item, item-first)...)
		}
		if first == 0 {
			d.add(name, title, y, series...)
		} else {
			d.add(fmt.Sprintf("%s-%d", name, first/mostCurves+1), title, y, series...)
		}
	}
}

func (d *drawing) movements() {
	var movements, moments []chart.Series
	scale, pit := d.Movement.Scale, d.model.HasPit()
	for k, side := range d.model.Sides() {
		peak := func(name string, index int, of func(*staging.Peaks) float64) chart.Series {
			if k > 0 {
				name = "opposite " + name
			}
			return d.curve(name, index, func(now *digest.Moment) (float64, bool) {
				if k > 0 {
					return of(cmp.Or(now.Opposite, &staging.Peaks{})), now.Opposite != nil
				}
				return of(&now.Peaks), true
			})
		}
		if pit {
			movements = append(movements, peak("deflection", 3*k, func(p *staging.Peaks) float64 { return p.MaxWallDeflection * scale }),
				d.marks(3*k, func(r study.Residual) (float64, float64, bool) {
					return scale, 0, r.Largest && cmp.Or(r.Side, model.FirstSide) == side
				}))
		}
		movements = append(movements, peak("settlement", 3*k+1, func(p *staging.Peaks) float64 { return p.MaxSettlement * scale }))
		if d.model.WallOn(side) != nil {
			moments = append(moments, peak("wall", 3*k, func(p *staging.Peaks) float64 { return p.MaxMoment }))
		}
	}
	movements = append(movements, d.curve("heave at the centre", 2, func(now *digest.Moment) (float64, bool) { return now.CentreHeave * scale, pit }))
	d.add("movements", "Largest movements", chart.Axis{Label: d.Movement.Label("Movement"), Include: []float64{0}}, movements...)
	d.add("moment", "Largest moment", chart.Axis{Label: d.Moment.Label("Moment"), Include: []float64{0}}, moments...)
}

// instruments follows the point of each instrument that is computed to move most.
func (d *drawing) instruments(kind study.ReadingKind, title string) {
	var points []study.Residual
	for _, r := range d.residuals {
		i := slices.IndexFunc(points, func(p study.Residual) bool { return p.Instrument == r.Instrument && p.Side == r.Side })
		switch {
		case r.Kind != kind || r.Largest:
		case i < 0:
			points = append(points, r)
		case math.Abs(r.Computed) > math.Abs(points[i].Computed):
			points[i] = r
		}
	}
	y := chart.Axis{Label: d.Movement.Label(title), Include: []float64{0}, Reversed: kind == study.KindSettlement}
	d.addEach(string(kind), title+" at the instruments", y, len(points), func(item, colour int) []chart.Series {
		p := points[item]
		same := func(r study.Residual) bool {
			return r.Kind == kind && !r.Largest && r.Instrument == p.Instrument && r.Side == p.Side && r.Depth == p.Depth && r.Distance == p.Distance
		}
		line := chart.Series{Name: d.label(p), Colour: chart.Palette(colour)}
		for _, r := range d.residuals {
			if same(r) {
				line.X, line.Y = append(line.X, d.day(r)), append(line.Y, r.Computed*d.Movement.Scale)
			}
		}
		if len(line.X) < 2 { // a line of one point would be drawn as a reading is
			return nil
		}
		return []chart.Series{line, d.marks(colour, func(r study.Residual) (float64, float64, bool) { return d.Movement.Scale, 0, same(r) })}
	})
}

func (d *drawing) label(r study.Residual) string {
	place := d.Position(r.Depth) + " deep"
	if r.Kind == study.KindSettlement && r.Depth > 0 {
		place = d.Position(r.Distance) + " behind, " + place
	} else if r.Kind == study.KindSettlement {
		place = d.Position(r.Distance) + " behind"
	}
	if r.Side == model.OppositeSide {
		place += ", opposite"
	}
	if r.Instrument != "" {
		return r.Instrument + ", " + place
	}
	return place
}

// names lists the items that any moment has.
func names[T any](moments []digest.Moment, items func(*digest.Moment) []T, name func(T) string) (all []string) {
	for i := range moments {
		for _, item := range items(&moments[i]) {
			if !slices.Contains(all, name(item)) {
				all = append(all, name(item))
			}
		}
	}
	return all
}

func (d *drawing) supports() {
	all, spacing := names(d.moments, (*digest.Moment).Supports, func(s staging.Support) string { return s.Name }), 1.0
	d.addEach("loads", "Support loads", chart.Axis{Label: d.Load.Label("Load"), Include: []float64{0}}, len(all), func(item, colour int) []chart.Series {
		line := d.curve(all[item], colour, func(now *digest.Moment) (float64, bool) {
			for _, s := range now.Supports() {
				if s.Name == all[item] {
					if s.Load != 0 {
						spacing = s.Force / s.Load
					}
					return s.Load, true
				}
			}
			return 0, false
		})
		return []chart.Series{line, d.marks(colour, func(r study.Residual) (float64, float64, bool) {
			if r.Kind == study.KindStrutForce {
				return 1 / spacing, 0, r.Strut == all[item]
			}
			return 1, 0, r.Strut == all[item]
		})}
	})
}

func (d *drawing) piezometers() {
	all := names(d.moments, func(now *digest.Moment) []staging.Piezometer { return now.Piezometers }, func(p staging.Piezometer) string { return p.Name })
	d.addEach("piezometers", "Piezometers", chart.Axis{Label: d.Length.Label("Depth to the water"), Reversed: true}, len(all), func(item, colour int) []chart.Series {
		line := d.curve(all[item], colour, func(now *digest.Moment) (float64, bool) {
			if i := slices.IndexFunc(now.Piezometers, func(p staging.Piezometer) bool { return p.Name == all[item] }); i >= 0 {
				return now.Piezometers[i].Level, true
			}
			return 0, false
		})
		return []chart.Series{line, d.marks(colour, func(r study.Residual) (float64, float64, bool) { return 1, r.Ground, r.Piezometer == all[item] })}
	})
}
