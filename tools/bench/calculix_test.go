package main

import (
	"math"
	"testing"
)

func TestQuadraticPeakFindsTheTopBetweenNodes(t *testing.T) {
	for _, top := range []float64{-1, 0.3, 2, 3.6, 5} {
		parabola := func(x float64) float64 { return 7 - (x-top)*(x-top) }
		got := quadraticPeak([]float64{parabola(0), parabola(1), parabola(2), parabola(3), parabola(4)})
		if want := parabola(min(4, max(0, top))); math.Abs(got-want) > 1e-12 {
			t.Errorf("with the top at %g, the peak is %g, want %g", top, got, want)
		}
	}
}
