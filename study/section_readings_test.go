package study_test

import (
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

func computedFor(t *testing.T, m *model.Model, readings ...study.Reading) []study.Residual {
	t.Helper()
	run, err := staging.Run(t.Context(), m, &staging.Options{Threads: 1, Fields: true})
	if err != nil {
		t.Fatal(err)
	}
	a := study.CompareReadings(m, run, readings)
	if len(a.Unplaced) > 0 {
		t.Fatal(a.Unplaced)
	}
	return a.Residuals
}

// An instrument knows neither which side is called the first, nor where depth 0 is.
func TestReadingsFollowTheirWallAndTheirGround(t *testing.T) {
	readings := func(side model.Side) []study.Reading {
		return []study.Reading{
			{Stage: 3, Side: side, Kind: study.KindDeflection, Depth: 4},
			{Stage: 3, Side: side, Kind: study.KindDeflection, Depth: 4, Datum: 15},
			{Stage: 3, Side: side, Kind: study.KindDeflection, Largest: true},
			{Stage: 3, Side: side, Kind: study.KindSettlement, Distance: 5},
			{Stage: 3, Side: side, Kind: study.KindSettlement, Distance: 5, Depth: 3},
			{Stage: 3, Side: side, Kind: study.KindWaterLevel, Distance: 2, Depth: 10},
			{Stage: 3, Side: side, Kind: study.KindWaterLevel, Distance: -2, Depth: 10},
		}
	}
	const soil = "unit_weight: 19, k0: 0.5, model: linear, drainage: drained, modulus: 50000, poisson: 0.3, friction: 35, permeability: 1.0e-5}]"
	want := computedFor(t, section(t, "layers: [{name: sand, bottom: 20, "+soil, "water: {table: 3}", "ground: [[2, 0], [8, -1]]",
		"wall: {length: 12, ei: 20000, ea: 5.0e+6}", "opposite: {wall: {ei: 200000}}"), readings("")...)
	got := computedFor(t, section(t, "layers: [{name: sand, bottom: 23, "+soil, "water: {table: 6}", "ground: [[-20, 2], [-14, 3]]",
		"wall: {length: 15, ei: 200000, ea: 5.0e+6}", "opposite: {wall: {ei: 20000}}",
		"struts: [{name: S1, depth: 4, stiffness: 50000}]", "stages: [{excavate: 5}, {install: S1}, {excavate: 9}]"), readings(model.OppositeSide)...)
	for i, w := range want {
		about(t, string(w.Kind), got[i].Computed, w.Computed, 0.02*max(w.Computed, -w.Computed))
		about(t, "its depth", got[i].Depth, w.Depth, 1e-6)
		about(t, "its ground", got[i].Ground, w.Ground+3, 1e-6)
	}
}

func TestAnInstrumentCountsThroughAReset(t *testing.T) {
	r := study.Reading{Stage: 4, Baseline: 1, Kind: study.KindDeflection, Depth: 4}
	want := computedFor(t, section(t, "stages: [{excavate: 2}, {install: S1}, {excavate: 4}, {excavate: 6}]"), r)[0].Computed
	got := computedFor(t, section(t, "stages: [{excavate: 2}, {install: S1}, {excavate: 4}, {excavate: 6, reset: true}]"), r)[0].Computed
	about(t, "the deflection", got, want, 1e-3*want)
}

func TestAHalfModelHasNoOppositeReadings(t *testing.T) {
	err := study.Reading{Stage: 1, Side: model.OppositeSide, Kind: study.KindSettlement}.Check(section(t))
	if err == nil || !strings.Contains(err.Error(), "add opposite") {
		t.Error(err)
	}
}

func TestAFitFindsTheOppositeWall(t *testing.T) {
	const linear = "layers: [{name: clay, thickness: 20, unit_weight: 18, k0: 0.8, model: linear, modulus: 10000, poisson: 0.4, su: 50}]"
	const stages = "stages: [{excavate: 2}, {install: S1}, {excavate: 4}, {excavate: 6}]"
	var readings []study.Reading
	for _, stage := range []int{3, 4} {
		for depth := 0.0; depth < 12; depth += 2 {
			readings = append(readings, study.Reading{Stage: stage, Side: model.OppositeSide, Kind: study.KindDeflection, Depth: depth})
		}
	}
	for i, r := range computedFor(t, section(t, linear, stages, "opposite: {wall: {ei: 20000}}"), readings...) {
		readings[i].Value = r.Computed
	}
	fit, err := study.Fit(t.Context(), section(t, linear, stages, "opposite: {}"), readings,
		[]study.Parameter{{Path: "opposite.wall.ei", Low: 5000, High: 500000}}, &study.FitOptions{Through: 3, SkipMeshCheck: true, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	about(t, "ei", fit.Parameters[0].Value, 20000, 1000)
	s, truth := fit.Forecast.Stages[0], fit.Run.Stages[3]
	about(t, "the first wall's forecast", s.Moment.Value, truth.MaxMoment, 0)
	about(t, "the opposite wall's", s.Opposite.Moment.Value, truth.Opposite.MaxMoment, 0)
}

func TestAZoneAndAPinchedLayerCanBeTested(t *testing.T) {
	m := section(t, "layers: [{name: wedge, bottom: [[5, -1], [15, 4]], "+softClay+"}, {name: clay, bottom: 20, "+firmClay+"}]", plugBox+"model: tresca, su: 300}]", withPlug)
	for name, want := range map[string][2]float64{"wedge": {2, 48}, "clay": {10, 100}, "plug": {7, 600}} {
		r, err := study.SoilTest(t.Context(), m, name, nil)
		if err != nil {
			t.Fatal(err)
		}
		about(t, name+"'s depth", r.Depth, want[0], 1e-6)
		about(t, name+"'s strength", r.Samples[0].Strength.Value, want[1], 0.01*want[1])
	}
}
