package staging

import (
	"errors"
	"math"
	"testing"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/model"
)

func withStrut(t *testing.T, change func(*model.Strut)) (r *Result, before, after float64) {
	t.Helper()
	m := strutted(clay(model.Linear))
	m.Analysis.Tolerance = 1e-6
	change(&m.Struts[0])
	r = ended(t, m, Complete)
	return r, deflection(&r.Stages[1]), deflection(last(r))
}

func TestFixedStrutHoldsTheWall(t *testing.T) {
	r, before, after := withStrut(t, func(s *model.Strut) { s.Spacing = 4 })
	near(t, "movement at the strut", after, before, 1e-9)
	near(t, "load when installed", r.Stages[1].Struts[0].Load, 0, 0)
	if strut := last(r).Struts[0]; strut.Load <= 0 || strut.Force != 4*strut.Load {
		t.Errorf("%+v", strut)
	}
}

func TestPreloadPushesTheWallBackAndIsThenLocked(t *testing.T) {
	for _, stiffness := range []float64{0, 2e4} {
		r, before, after := withStrut(t, func(s *model.Strut) { s.Preload, s.Stiffness = 50, stiffness })
		near(t, "load when jacked", r.Stages[1].Struts[0].Load, 50, 0)
		if before >= deflection(&r.Stages[0]) {
			t.Error("the preload did not push the wall into the soil")
		}
		if stiffness == 0 {
			near(t, "movement once locked", after, before, 1e-9)
		} else {
			near(t, "load", last(r).Struts[0].Load, 50+stiffness*(after-before), 1e-8)
		}
	}
}

func TestWedgesCrushByTheirShareAndNeverPull(t *testing.T) {
	r, before, after := withStrut(t, func(s *model.Strut) { s.Crush = 0.5 })
	near(t, "movement", after, 1.5*before, 1e-3*before)
	if last(r).Struts[0].Load <= 0 {
		t.Error("the wedges never bore")
	}
	r, _, _ = withStrut(t, func(s *model.Strut) { s.Crush = 4.9 })
	if load := last(r).Struts[0].Load; load < 0 {
		t.Errorf("the wedges pull with %g", load)
	}
}

func TestStrutYieldsAtItsCapacity(t *testing.T) {
	r, before, after := withStrut(t, func(s *model.Strut) { s.Capacity = 10 })
	if strut := last(r).Struts[0]; strut.Load != 10 || !strut.Yielded || after <= before || !warned(r, "capacity") {
		t.Errorf("%+v, warnings %q", strut, r.Warnings)
	}
}

func TestStrutInTensionIsWarnedOfOrGoesSlack(t *testing.T) {
	for _, pulls := range []bool{true, false} {
		m := strutted(clay(model.Linear))
		m.Struts[0].Tension = &pulls
		m.Struts = append(m.Struts, model.Strut{Name: "S2", Depth: 2, Preload: 100})
		m.Stages[2] = model.Stage{Install: "S2"}
		r := ended(t, m, Complete)
		if load := last(r).Struts[0].Load; pulls != (load < 0) || load > 0 || pulls != warned(r, "tension") {
			t.Errorf("tension %t: load %g, warnings %q", pulls, load, r.Warnings)
		}
	}
}

func TestElasticGroundForgetsWhatIsRemoved(t *testing.T) {
	bare := strutted(clay(model.Linear))
	bare.Struts, bare.Stages = nil, []model.Stage{{Excavate: 6}}
	m := strutted(clay(model.Linear))
	m.Surcharges = []model.Surcharge{{Name: "crane", Pressure: 30}}
	m.Stages = append(m.Stages, model.Stage{Load: "crane"}, model.Stage{Remove: "S1"}, model.Stage{Remove: "crane"})
	got := last(ended(t, m, Complete))
	alike(t, got, last(ended(t, bare, Complete)), 1e-7)
	if len(got.Struts) != 0 {
		t.Errorf("struts %v", got.Struts)
	}
}

func anchored(layer model.Layer) *model.Model {
	m := strutted(layer)
	m.Struts, m.Wall.Interface = nil, &model.Interface{Ratio: 0.7}
	m.Anchors = []model.Anchor{{Name: "S1", Depth: 1.5, Angle: 25, FreeLength: 8, BondedLength: 6, EA: 5e4, Preload: 90, Spacing: 2}}
	return m
}

func TestAnchorPullsTheWallBackAndDown(t *testing.T) {
	r := ended(t, anchored(sand()), Complete)
	if jacked := r.Stages[1].Anchors[0]; jacked.Load != 90 || jacked.Force != 180 || deflection(&r.Stages[1]) >= deflection(&r.Stages[0]) {
		t.Errorf("%+v", jacked)
	}
	// Across the head, the wall's shear and axial force jump by the anchor's two components.
	s := last(r)
	at, load := r.Grid.Row(1.5), s.Anchors[0].Load
	above := func(values []float64) float64 { return 2*values[at-1] - values[at-2] }
	near(t, "jump in shear", s.Wall.Shear[at]-above(s.Wall.Shear), load*math.Cos(25*math.Pi/180), 0.05*load)
	near(t, "jump in axial force", s.Wall.Axial[at]-above(s.Wall.Axial), load*math.Sin(25*math.Pi/180), 0.05*load)
}

// With its grout in ground that cannot move, a level anchor is a strut of EA over the free length.
func TestLongAnchorActsAsASpring(t *testing.T) {
	m := anchored(clay(model.Linear))
	a := &m.Anchors[0]
	a.Angle, a.FreeLength, a.EA, a.BondedEA, a.BondedLength, a.Preload, m.Mesh.Extent = 0, 200, 2e4, 1e8, 30, 5, 300
	r := ended(t, m, Complete)
	stretch := deflection(last(r)) - deflection(&r.Stages[1])
	near(t, "gain of load", last(r).Anchors[0].Load-5, 100*stretch, 2*stretch)
}

func TestTaperKeepsALoadsForceAndItsLine(t *testing.T) {
	m := strutted(sand())
	m.Surcharges = []model.Surcharge{{Name: "Q", Pressure: 80, From: 2, To: 7, Existing: true}}
	s, _, err := survey(m)
	if err = errors.Join(err, s.addElements(1)); err != nil {
		t.Fatal(err)
	}
	for _, from := range []float64{2, 0.1} {
		forces := make([]float64, s.system.Unknowns())
		s.shareOut(load{Load: &section.Load{Pressure: 80, From: from, To: 7}}, 1, s.bays()[1], forces)
		var total, moment, inPit float64
		for _, v := range s.mesh.Verticals {
			force := forces[s.points[v.Nodes[0]][1]]
			total, moment = total+force, moment+force*v.Distance
			if v.InPit {
				inPit += force
			}
		}
		near(t, "force", total, 80*(7-from), 1e-9)
		near(t, "line of action", moment/total, (7+from)/2, 0.005)
		near(t, "force in the pit", inPit, 0, 0)
	}
}
