package seepage

import (
	"testing"

	"github.com/brace-fem/brace/model"
)

// The trials cut corners, and the last balance stops at a floor. A step that does neither must find nothing left.
func TestTheFreeSurfaceIsBalancedToRounding(t *testing.T) {
	m := site(20, 20, 14, 1, stratum("clay", 30, 1e-8, 1e-8))
	m.Water.Source, m.Mesh.Size = model.SourceFar, 0.5
	m.Stages = []model.Stage{{Excavate: 5}, {Excavate: 11}, {Excavate: 14}}
	s := start(t, m)
	for stage := range m.Stages {
		after(t, s, stage+1)
		n := s.network
		if moved := n.correct(accuracy{share: exact}); moved > 1e-11 || n.revise() > 0 || len(n.spills) == 0 {
			t.Errorf("stage %d, with %d spills: a further step moved the heads by %.3g", stage+1, len(n.spills), moved)
		}
	}
}
