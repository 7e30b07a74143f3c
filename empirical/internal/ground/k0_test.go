package ground

import (
	"math"
	"testing"

	"github.com/brace-fem/brace/model"
)

func TestStressRatioFollowsAK0ThatFallsWithDepth(t *testing.T) {
	s := New(&model.Model{
		Units:  model.Units{Length: model.Metre, Force: model.Kilonewton},
		Layers: []model.Layer{{Name: "sand", Thickness: 20, UnitWeight: 20, Model: model.MohrCoulomb, Friction: 30, POP: 300}},
	})
	// At 5 m the overconsolidation ratio is 4, and K0 is 1.
	if got := s.StressRatio(s.Geostatic(5)); math.Abs(got-(1+1.0/3)/2) > 1e-9 {
		t.Errorf("the ratio is %g", got)
	}
}
