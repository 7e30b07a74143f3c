package study

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestStudentsTwoIsTheQuantile(t *testing.T) {
	for _, freedom := range []float64{1, 2.5, 10, 1000} {
		want := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(distuv.UnitNormal.CDF(2))
		if got := studentsTwo(freedom); math.Abs(got-want) > 1e-12*want {
			t.Errorf("with %g degrees of freedom: %v, want %v", freedom, got, want)
		}
	}
}
