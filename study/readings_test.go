package study

import (
	"math"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func TestReadingsCountFromTheirDatumAndBaseline(t *testing.T) {
	stage := func(top, toe float64) staging.Stage {
		return staging.Stage{Converged: true, Wall: staging.Wall{Depth: []float64{0, 10}, Deflection: []float64{top, toe}},
			Surface: staging.Surface{Distance: []float64{0, 20}, Settlement: []float64{top, 0}},
			Struts:  []staging.Support{{Name: "S1", Load: 50, Force: 200}}}
	}
	run := &staging.Result{Stages: []staging.Stage{stage(10, 2), stage(10, 2), stage(30, 10), stage(30, 10), {}}}
	run.Stages[2].Consolidation = &staging.Consolidation{Total: []float64{90, 0}}
	run.Stages[3].Consolidation = &staging.Consolidation{Total: []float64{90, 0}, SoFar: &staging.ConsolidationSoFar{Total: []float64{50, 0}}}
	for _, c := range []struct {
		Reading
		computed, offset float64
	}{
		{Reading{Stage: 3, Kind: KindDeflection, Depth: 5}, 20, 0},
		{Reading{Stage: 3, Kind: KindDeflection, Depth: 5, Datum: 10}, 10, 10},
		{Reading{Stage: 3, Kind: KindDeflection, Depth: 5, Datum: 10, Baseline: 1}, 6, 14},
		{Reading{Stage: 1, Kind: KindSettlement, Distance: 10}, 5, 0},
		{Reading{Stage: 3, Kind: KindSettlement, Distance: 10}, 45, 0},
		{Reading{Stage: 4, Kind: KindSettlement, Distance: 10}, 25, 0},
		{Reading{Stage: 3, Kind: KindStrutLoad, Strut: "S1"}, 50, 0},
		{Reading{Stage: 3, Kind: KindStrutForce, Strut: "S1"}, 200, 0},
	} {
		c.Value = 1
		a := CompareReadings(smallPit(), run, []Reading{c.Reading})
		if len(a.Residuals) != 1 || a.Residuals[0] != (Residual{Reading: c.Reading, Computed: c.computed, Difference: c.computed - 1, Offset: c.offset, Ground: 0}) || a.Misfits[0].RMSError != c.computed-1 {
			t.Errorf("%+v gave %+v", c, a)
		}
	}
	for want, r := range map[string]Reading{
		"did not complete stage 5": {Stage: 5, Kind: KindSettlement},
		"there is no stage 6":      {Stage: 6, Kind: KindSettlement},
		"beyond the mesh":          {Stage: 1, Kind: KindSettlement, Distance: 36},
		"outside the ground":       {Stage: 1, Kind: KindDeflection, Depth: 15},
		"no ground water":          {Stage: 1, Kind: KindWaterLevel},
		"did not keep the fields":  {Stage: 1, Kind: KindDeflection, Depth: 12},
	} {
		r.Source = "site.csv row 9"
		if a := CompareReadings(smallPit(), run, []Reading{r}); len(a.Unplaced) != 1 || !strings.HasPrefix(a.Unplaced[0], r.Source) || !strings.Contains(a.Unplaced[0], want) {
			t.Errorf("got %+v, want %q", a, want)
		}
	}
}

func TestLargestDeflectionFollowsThePeak(t *testing.T) {
	run := &staging.Result{Stages: []staging.Stage{{Converged: true, Wall: staging.Wall{Depth: []float64{0, 4, 10}, Deflection: []float64{-9, 7, 2}}}}}
	a := CompareReadings(smallPit(), run, []Reading{
		{Stage: 1, Kind: KindDeflection, Largest: true, Value: 5},
		{Stage: 1, Kind: KindDeflection, Largest: true, Datum: 10},
		{Stage: 1, Kind: KindSettlement, Largest: true},
	})
	if len(a.Residuals) != 1 || a.Residuals[0].Depth != 4 || a.Residuals[0].Difference != 2 || len(a.Unplaced) != 2 {
		t.Errorf("got %+v", a)
	}
}

// By symmetry, the head under the toe of a sheet pile in a shallow cut is halfway
// between those of its two sides.
func TestReadingsBelowTheWall(t *testing.T) {
	m := smallPit()
	m.Layers[0].Model, m.Layers[0].Permeability = model.Linear, model.Permeability{Horizontal: 1e-6, Vertical: 1e-6}
	m.Water, m.Excavation.Width, m.Wall.Length = &model.Water{}, 70, 7
	m.Stages, m.Struts = []model.Stage{{Excavate: 0.25}}, nil
	run := analysed(t, m)
	a := CompareReadings(m, run, []Reading{
		{Stage: 1, Kind: KindWaterLevel, Depth: 10.3, Value: 0.125},
		{Stage: 1, Kind: KindWaterLevel, Depth: 0.25, Distance: -3.3, Value: 0.25},
		{Stage: 1, Kind: KindDeflection, Depth: 14},
		{Stage: 1, Kind: KindDeflection, Depth: 7.0001, Value: interpolate(run.Stages[0].Wall.Depth, run.Stages[0].Wall.Deflection, 7)},
	})
	for i, tolerance := range []float64{0.003, 1e-6, 1e-12, 1e-7} {
		if r := a.Residuals[i]; math.Abs(r.Difference) > tolerance {
			t.Errorf("got %+v", r)
		}
	}
}
