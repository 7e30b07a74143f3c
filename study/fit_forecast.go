package study

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Band is a forecast value, with two standard errors each side of it.
type Band struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// Forecast is what a fit to the early stages expects of the later ones.
type Forecast struct {
	// Through is the number of the last stage that was fitted.
	Through int `json:"through"`
	// ThroughDay is the last day that was fitted, if the fit was given one. Through is then the last stage to end by it.
	ThroughDay float64 `json:"through_day,omitempty"`
	// Stages are the later ones that the fitted model completes.
	Stages []StageForecast `json:"stages"`
	// Readings are those of the later stages, which the fit did not see, and
	// Covered counts the ones inside their bands.
	Readings []ReadingForecast `json:"readings"`
	Covered  int               `json:"covered"`
}

// StageForecast is the forecast of one stage.
type StageForecast struct {
	Stage int    `json:"stage"` // number from 1
	Name  string `json:"name"`
	// Day is that of the stage's end, if the results have days. Date is empty unless the stages have dates too.
	Day  *float64 `json:"day,omitempty"`
	Date string   `json:"date,omitempty"`
	// MayFail says that the stage fails for some values that the readings allow.
	// The bands then show only the values that stand, and bound nothing.
	MayFail bool `json:"may_fail"`
	// The largest values. Settlement includes any consolidation, as readings do.
	WallDeflection Band `json:"wall_deflection"`
	Settlement     Band `json:"settlement"`
	Moment         Band `json:"moment"`
	// Supports are the struts, anchors and slabs in place.
	Supports []SupportForecast `json:"supports"`
	// Piezometers are the scenario's and, in a coupled analysis, the readings'.
	Piezometers []PiezometerForecast `json:"piezometers,omitempty"`
	// Deflection has a band for each Depth down the wall.
	Depth      []float64 `json:"depth"`
	Deflection []Band    `json:"deflection"`
	// Opposite is nil for a half model. The fields above are the first side's.
	Opposite *SideForecast `json:"opposite,omitempty"`
}

// SideForecast is the forecast of one side, as a [StageForecast] has it for the first.
type SideForecast struct {
	WallDeflection Band      `json:"wall_deflection"`
	Settlement     Band      `json:"settlement"`
	Moment         Band      `json:"moment"`
	Depth          []float64 `json:"depth"`
	Deflection     []Band    `json:"deflection"`
}

// SupportForecast is the load in a strut or anchor, per unit length of wall.
type SupportForecast struct {
	Name string `json:"name"`
	Load Band   `json:"load"`
}

// PiezometerForecast is the depth to which water rises in a piezometer.
type PiezometerForecast struct {
	Name  string `json:"name"`
	Level Band   `json:"level"`
}

// ReadingForecast is a reading beside the band in which it was expected.
type ReadingForecast struct {
	Residual
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// ensemble is the runs from which bands are made.
type ensemble struct {
	best *staging.Result
	// The fit absorbs much of the mesh's error. What it does not is the difference
	// between the finer mesh and its own mesh with parameters shifted to match.
	finer, shifted *staging.Result
	// ends holds, for each principal axis of the parameters' errors, the runs two
	// standard errors out each way. A run is nil if its model was unsound.
	ends [][2]*staging.Result
	logs map[*staging.Result]*logbook
	// scatter is that of each kind of reading about the model; 0 if none was fitted.
	scatter map[ReadingKind]float64
}

// forecast makes bands from real runs, not from slopes, since ground near its
// strength moves much further one way than the other.
func (f *fitting) forecast(ctx context.Context, best, finer trial, u *uncertainty) error {
	x := best.x
	moved := func(times float64, step []float64) []float64 {
		point := slices.Clone(x)
		for j := range point {
			point[j] = max(0, min(1, x[j]+times*step[j]))
		}
		return point
	}
	var points [][]float64
	// What the readings cannot place may lie anywhere within its bounds.
	for _, axis := range principalAxes(u.covariance, 0.5) {
		points = append(points, moved(-2, axis.RawVector().Data), moved(2, axis.RawVector().Data))
	}
	if finer.run != nil {
		points = append(points, moved(1, u.absorbedShift()))
	}
	trials, err := f.runAll(ctx, f.base, points, len(f.base.Stages))
	if err != nil {
		return err
	}
	e := &ensemble{best: f.result.Run, finer: finer.run, scatter: f.expectedScatter(u.scatters), logs: map[*staging.Result]*logbook{}}
	for _, t := range append([]trial{best, finer}, trials...) {
		e.logs[t.run] = t.log
	}
	for pair := range slices.Chunk(trials, 2) {
		if len(pair) == 1 {
			e.shifted = pair[0].run
		} else {
			e.ends = append(e.ends, [2]*staging.Result{pair[0].run, pair[1].run})
		}
	}
	out := &Forecast{Through: f.Through, ThroughDay: f.ThroughDay, Stages: []StageForecast{}, Readings: []ReadingForecast{}}
	for stage := f.Through + 1; stage <= completedStages(e.best); stage++ {
		s := e.stage(stage)
		if s.Day != nil {
			s.Date = dateOf(best.model, *s.Day)
		}
		out.Stages = append(out.Stages, s)
	}
	if i := slices.IndexFunc(out.Stages, func(s StageForecast) bool { return s.MayFail }); i >= 0 {
		f.warn("stage %d (%s) fails for some values that the readings allow, so from there on the forecast has no upper limit",
			out.Stages[i].Stage, out.Stages[i].Name)
	}
	f.forecastReadings(best.model, e, out)
	f.result.Forecast = out
	return nil
}

func (f *fitting) forecastReadings(watched *model.Model, e *ensemble, out *Forecast) {
	m := f.result.Model.Clone()
	m.Piezometers = watched.Piezometers
	for _, r := range f.later {
		residual, err := r.beside(m, e.best, e.logs[e.best])
		if err != nil {
			f.result.Readings.Unplaced = append(f.result.Readings.Unplaced, r.place()+": "+err.Error())
			continue
		}
		band := e.band(r.Stage, max(r.Error, e.scatter[r.Kind]), func(run *staging.Result) float64 {
			other, _ := r.beside(m, run, e.logs[run])
			return other.Computed
		})
		out.Readings = append(out.Readings, ReadingForecast{residual, band.Low, band.High})
		if r.Value >= band.Low && r.Value <= band.High {
			out.Covered++
		}
	}
	// Of 95 in 100 expected inside, fewer than 80 is more than bad luck.
	if n := len(out.Readings); n >= 5 && 5*out.Covered < 4*n {
		f.warn("only %d of the %d later readings lie in the forecast band; the model misses something that the early stages did not show", out.Covered, n)
	}
}

// expectedScatter is how far a new reading of each kind should lie from the model.
// A scatter that was found from few readings may be too small by chance, so it is
// widened as Student's t is.
func (f *fitting) expectedScatter(scatters []scatter) map[ReadingKind]float64 {
	expected := map[ReadingKind]float64{}
	for _, s := range scatters {
		squares := 0.0
		for _, i := range s.rows {
			squares += f.fitted[i].deviation * f.fitted[i].deviation
		}
		deviation := math.Sqrt(s.variance * squares / float64(len(s.rows)))
		if s.freedom >= leastFreedom {
			deviation *= studentsTwo(s.freedom) / 2
		}
		expected[s.kind] = max(expected[s.kind], deviation)
	}
	return expected
}

func (e *ensemble) stage(number int) StageForecast {
	best := &e.best.Stages[number-1]
	band := func(scatter float64, read func(*staging.Stage) float64) Band {
		return e.band(number, scatter, func(run *staging.Result) float64 { return read(&run.Stages[number-1]) })
	}
	fails := func(run *staging.Result) bool { return run != nil && completedStages(run) < number }
	s := StageForecast{
		Stage: number, Name: best.Name, Day: best.Day, Supports: []SupportForecast{},
		MayFail: fails(e.finer) || slices.ContainsFunc(e.ends, func(end [2]*staging.Result) bool { return fails(end[0]) || fails(end[1]) }),
	}
	first := e.side(number, model.FirstSide)
	s.WallDeflection, s.Settlement, s.Moment, s.Depth, s.Deflection = first.WallDeflection, first.Settlement, first.Moment, first.Depth, first.Deflection
	if best.Opposite != nil {
		s.Opposite = e.side(number, model.OppositeSide)
	}
	for _, support := range slices.Concat(best.Struts, best.Anchors, thrusts(best)) {
		scatter := e.scatter[KindStrutLoad]
		if support.Force != 0 {
			scatter = max(scatter, e.scatter[KindStrutForce]*support.Load/support.Force)
		}
		s.Supports = append(s.Supports, SupportForecast{support.Name, band(scatter, func(s *staging.Stage) float64 {
			load, _ := supportLoad(s, support.Name, KindStrutLoad)
			return load
		})})
	}
	for i, p := range best.Piezometers {
		s.Piezometers = append(s.Piezometers, PiezometerForecast{p.Name, band(e.scatter[KindWaterLevel], func(s *staging.Stage) float64 {
			if i < len(s.Piezometers) && s.Piezometers[i].Name == p.Name {
				return s.Piezometers[i].Level
			}
			return p.Level // a trial's deeper dig has taken it away
		})})
	}
	return s
}

func (e *ensemble) side(number int, side model.Side) *SideForecast {
	band := func(scatter float64, read func(*staging.Side) float64) Band {
		return e.band(number, scatter, func(run *staging.Result) float64 { return read(sideOf(&run.Stages[number-1], side)) })
	}
	s := &SideForecast{
		Depth:          sideOf(&e.best.Stages[number-1], side).Wall.Depth,
		WallDeflection: band(e.scatter[KindDeflection], func(s *staging.Side) float64 { return s.MaxWallDeflection }),
		Settlement:     band(e.scatter[KindSettlement], func(s *staging.Side) float64 { return max(0, slices.Max(levelled(s))) }),
		Moment:         band(0, func(s *staging.Side) float64 { return s.MaxMoment }),
	}
	for _, largest := range []*Band{&s.WallDeflection, &s.Settlement, &s.Moment} {
		largest.Low = max(0, largest.Low)
	}
	for _, depth := range s.Depth {
		s.Deflection = append(s.Deflection, band(e.scatter[KindDeflection], func(s *staging.Side) float64 {
			return interpolate(s.Wall.Depth, s.Wall.Deflection, depth)
		}))
	}
	return s
}

// band adds three independent errors: the parameters', the mesh's, and the
// scatter of readings about the model.
func (e *ensemble) band(stage int, scatter float64, read func(*staging.Result) float64) Band {
	value := read(e.best)
	change := func(run *staging.Result) (float64, bool) {
		if run == nil || completedStages(run) < stage {
			return 0, false
		}
		return read(run) - value, true
	}
	mesh, checked := change(e.finer)
	if absorbed, _ := change(e.shifted); checked {
		mesh -= absorbed
	}
	above := 2 * math.Hypot(scatter, meshErrorShare*mesh)
	below := above
	for _, end := range e.ends {
		one, hasOne := change(end[0])
		other, hasOther := change(end[1])
		if !hasOne || !hasOther { // mirror the end that stands
			one, other = one+other, -one-other
		}
		above, below = math.Hypot(above, max(0, one, other)), math.Hypot(below, min(0, one, other))
	}
	return Band{Value: value, Low: value - below, High: value + above}
}

// studentsTwo is the value of Student's t that is passed as seldom as two standard deviations of a normal variable.
func studentsTwo(freedom float64) float64 {
	x := mathext.InvRegIncBeta(freedom/2, 0.5, math.Erfc(math.Sqrt2))
	return math.Sqrt(freedom * (1 - x) / x)
}
