package springs

import (
	"math"
	"testing"
)

// The references are the horizontal coefficients of JRC EUR 26227, example A.7.
func TestRatiosWithWallFriction(t *testing.T) {
	for _, c := range [][3]float64{{38, 20, 7.39}, {-38, -20, 0.21}, {32, 20, 5.18}, {-32, -20, 0.26}, {30, 0, 3}} {
		if got := normalRatio(c[0]*math.Pi/180, c[1]*math.Pi/180); math.Abs(got-c[2]) > 0.005 {
			t.Errorf("%v gives %g", c, got)
		}
	}
}
