package history

import (
	"slices"
	"testing"

	"github.com/brace-fem/brace/io/internal/runtest"
	"github.com/brace-fem/brace/study"
)

func TestReadingsAreDrawnInTheTermsOfTheirCurves(t *testing.T) {
	m, f := runtest.Pit(t, runtest.Coupled...)
	charts := Charts(m, &f.Result.Result, []study.Residual{
		{Reading: study.Reading{Stage: 6, Day: 40, Kind: study.KindStrutForce, Strut: "S1", Value: 500}},
		{Reading: study.Reading{Stage: 5, Kind: study.KindWaterLevel, Value: 6}, Ground: 1, Piezometer: "P1"},
	})
	for name, want := range map[string][2]float64{"time-loads": {40, 100}, "time-piezometers": {10, 7}} {
		c := charts[slices.IndexFunc(charts, func(c Chart) bool { return c.Name == name })]
		if s := c.Series[1]; !c.X.Log || s.X[0] != want[0] || float32(s.Y[0]) != float32(want[1]) {
			t.Errorf("%s: got %+v", name, s)
		}
	}
}
