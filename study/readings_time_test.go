package study

import (
	"math"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// swellingPit is dug by day 10, which is 11 January, and then waits.
func swellingPit(waits ...float64) *model.Model {
	m := &model.Model{
		Version: 1, Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Excavation: model.Excavation{Width: 10},
		Water: &model.Water{Table: 0},
		Layers: []model.Layer{{Name: "clay", Thickness: 16, UnitWeight: 20, K0: 1, Model: model.MohrCoulomb, Drainage: model.Undrained,
			Modulus: model.Profile{Top: 20000}, Poisson: 0.2, Friction: 28, Cohesion: 20, Permeability: model.Permeability{Horizontal: 2e-9, Vertical: 2e-9}}},
		Wall:     &model.Wall{Length: 10, EI: 3e5, EA: 6e6},
		Struts:   []model.Strut{{Name: "S1", Depth: 1, Stiffness: 6e4}},
		Stages:   []model.Stage{{Excavate: 1.5}, {Install: "S1"}, {Excavate: 5, Days: 10, Date: "2025-01-11"}},
		Mesh:     model.Mesh{Size: 2, Extent: 30, Growth: 1.6},
		Analysis: model.Analysis{Consolidation: model.Coupled},
	}
	for _, wait := range waits {
		m.Stages = append(m.Stages, model.Stage{Wait: wait})
	}
	return m
}

var instruments = []Reading{
	{Kind: KindWaterLevel, Distance: -3, Depth: 9, Instrument: "P1"},
	{Kind: KindDeflection, Depth: 5, Datum: 13}, // its foot is below the toe
	{Kind: KindSettlement, Distance: 4, Depth: 3},
	{Kind: KindStrutLoad, Strut: "S1"},
}

// readOn returns what the instruments would show on some days.
func readOn(t *testing.T, m *model.Model, places []Reading, days ...float64) (readings []Reading) {
	t.Helper()
	for _, day := range days {
		for _, r := range places {
			r.Stage, _ = StageOn(m, day)
			r.Day = day
			readings = append(readings, r)
		}
	}
	result, err := RunWithReadings(t.Context(), m, readings, &staging.Options{Threads: 1, SkipMeshCheck: true})
	if err != nil || len(result.Readings.Unplaced) > 0 {
		t.Fatal(err, result.Readings.Unplaced)
	}
	for i, r := range result.Readings.Residuals {
		readings[i].Value = r.Computed
	}
	return readings
}

func TestAReadingWithinAWaitIsThatOfAWaitThatEndsThen(t *testing.T) {
	within, ended := readOn(t, swellingPit(400), instruments, 10, 37, 410), readOn(t, swellingPit(27, 373), instruments, 37)
	for i, want := range ended {
		first, got, last := within[i].Value, within[i+4].Value, within[i+8].Value
		if change := math.Abs(last - first); math.Abs(got-want.Value) > 0.03*change || math.Abs(got-first) < 0.05*change || math.Abs(got-last) < 0.05*change {
			t.Errorf("%s: got %g between %g and %g, want %g", want.Kind, got, first, last, want.Value)
		}
	}
	later := instruments[1]
	later.Baseline, later.BaselineDay = 4, 37
	if got, want := readOn(t, swellingPit(400), []Reading{later}, 410)[0].Value, within[9].Value-within[5].Value; math.Abs(got-want) > 1e-9 {
		t.Errorf("from a baseline within the wait: got %g, want %g", got, want)
	}
	// With no time steps or piezometers, the stage's end and its steady water must not stand in.
	m := swellingPit(400)
	if a := CompareReadings(m, analysed(t, m), within[:8]); len(a.Unplaced) != 5 {
		t.Errorf("got %q", a.Unplaced)
	}
}

func TestStageOn(t *testing.T) {
	m := swellingPit(400)
	for day, want := range map[float64]int{-1: 0, 0: 2, 0.5: 3, 10: 3, 10.5: 4, 410: 4} {
		if got, err := StageOn(m, day); got != want || err != nil {
			t.Errorf("day %g: got %d, %v", day, got, err)
		}
	}
	if _, err := StageOn(m, 415); err == nil || !strings.Contains(err.Error(), "5 days after the last stage ends, on day 410 (2026-02-15)") {
		t.Error(err)
	}
}

func TestFitRecoversAPermeability(t *testing.T) {
	const path, truth = "layers.clay.permeability", 2e-9
	readings := readOn(t, swellingPit(400), instruments[:1], 12, 16, 23, 37, 60, 150)
	for i := range readings {
		readings[i].Error = 0.05
	}
	m, _ := changed(swellingPit(400), []string{path}, []float64{2e-10})
	parameters := []Parameter{{path, 1e-11, 1e-7}}
	r := fitOf(t, m, readings, parameters, &FitOptions{SkipMeshCheck: true, Threads: 1, ThroughDay: 40})
	e, f := r.Parameters[0], r.Forecast
	if math.Abs(e.Value/truth-1) > 0.02 || r.Stopped.Reason != "settled" || len(r.Readings.Residuals) != 4 {
		t.Errorf("got %+v, %+v", e, r.Stopped)
	}
	if f.Through != 3 || f.Covered != 2 || f.Stages[0].Date != "2026-02-15" || len(f.Stages[0].Piezometers) != 1 {
		t.Errorf("got %+v", f)
	}
}

// A prior and a reading that are equally sure meet half way, with half the variance.
func TestAPriorIsWeighedAsBayesWould(t *testing.T) {
	m := smallPit()
	m.Layers[0].Model, m.Mesh.Size = model.Linear, 2
	m.Surcharges = []model.Surcharge{{Name: "q", Pressure: 20, To: 8}}
	m.Struts, m.Stages = nil, []model.Stage{{Load: "q"}, {Excavate: 2}}
	reading := Reading{Stage: 1, Kind: KindSettlement, Distance: 4}
	perUnit := CompareReadings(m, analysed(t, m), []Reading{reading}).Residuals[0].Computed / 20
	reading.Value, reading.Error = 30*perUnit, 4*perUnit
	parameters := []Parameter{{"surcharges.q.pressure", 0, 60}, {"layers.clay.su", 10, 200}}
	priors := []Prior{{Path: parameters[0].Path, Value: 26, Deviation: 4}, {Path: parameters[1].Path, Value: 60, Factor: 1.5}}
	r := fitOf(t, m, []Reading{reading}, parameters, &FitOptions{SkipMeshCheck: true, Threads: 1, Priors: priors})
	if e := r.Parameters[0]; math.Abs(e.Value-28) > 0.05 || math.Abs(e.StdError-4/math.Sqrt2) > 0.05 || math.Abs(e.Prior.Gain-0.5) > 0.02 {
		t.Errorf("got %+v, %+v", e, e.Prior)
	}
	if e := r.Parameters[1]; math.Abs(e.Value-60) > 0.5 || e.Prior.Gain > 0.01 || math.Abs(e.Prior.FittedFactor-1.5) > 0.01 || e.Determined {
		t.Errorf("a strength that nothing feels: %+v, %+v", e, e.Prior)
	}
	for want, prior := range map[string]Prior{
		"is not fitted": {Path: "wall.ei", Value: 1, Deviation: 1}, "no spread": {Path: "layers.clay.su", Value: 50, Factor: 1},
		"outside its bounds": {Path: "layers.clay.su", Value: 5, Deviation: 1}, "low bound above 0": {Path: parameters[0].Path, Value: 5, Factor: 2},
	} {
		if _, err := Fit(t.Context(), m, []Reading{reading}, parameters, &FitOptions{Priors: []Prior{prior}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
