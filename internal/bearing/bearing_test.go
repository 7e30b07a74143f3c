package bearing

import (
	"math"
	"testing"
)

// With no friction the capacity is Prandtl's. At 30°, Nq is 3·exp(π/√3).
func TestCapacity(t *testing.T) {
	tan30 := 1 / math.Sqrt(3)
	for strip, want := range map[Strip]float64{
		{Cohesion: 1, Overburden: 2, UnitWeight: 9, Width: 9}: 5.14 + 2,
		{TanFriction: tan30, Cohesion: 1}:                     30.14,
		{TanFriction: tan30, Overburden: 1}:                   18.40,
		{TanFriction: tan30, UnitWeight: 1, Width: 2}:         20.09,
	} {
		if got := strip.Capacity(); math.Abs(got-want) > 0.005 {
			t.Errorf("%+v carries %g, want %g", strip, got, want)
		}
	}
}
