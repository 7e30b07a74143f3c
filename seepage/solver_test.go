package seepage

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

func sandPit() *model.Model { return site(10, 10, 6, 2, stratum("sand", 16, 1e-5, 1e-5)) }

// artesianPit has 6 of clay, weighing 120, left over gravel whose water presses with 110.
func artesianPit(permeable bool) *model.Model {
	m := site(10, 7, 4, 2, stratum("clay", 10, 1e-9, 1e-9), stratum("gravel", 4, 1e-3, 1e-3))
	m.Layers[1].WaterLevel = new(-1.0)
	if !permeable {
		m.Layers[0].Permeability, m.Layers[1].Permeability = model.Permeability{}, model.Permeability{}
	}
	return m
}

func TestUplift(t *testing.T) {
	static := artesianPit(true)
	static.Water.Flow = model.Static
	for name, m := range map[string]*model.Model{"steady": artesianPit(true), "no permeabilities": artesianPit(false), "static": static} {
		f := final(t, m)
		near(t, name, f.Flow.Uplift.Factor, 120.0/110, 1e-4)
		if f.Flow.Uplift.Layer != "gravel" || f.Flow.Uplift.Depth != 10 || !warns(f, "against uplift") {
			t.Errorf("%s: %+v, %q", name, f.Flow.Uplift, f.Warnings)
		}
	}
	if u := final(t, sandPit()).Flow.Uplift; u != nil {
		t.Errorf("uniform sand has a plug: %+v", u)
	}
}

func TestReliefWell(t *testing.T) {
	for _, permeable := range []bool{true, false} {
		m := artesianPit(permeable)
		m.Wells = []model.Well{{Name: "W", Distance: -2, Top: 10, Bottom: 14, Level: new(4.0)}}
		m.Stages = append(m.Stages, model.Stage{Install: "W"})
		if f := final(t, m); f.Flow.Uplift.Factor < 1.5 || warns(f, "uplift") {
			t.Errorf("the well leaves a factor of %.3g", f.Flow.Uplift.Factor)
		}
	}
}

func TestPipingWarning(t *testing.T) {
	if f := final(t, sandPit()); warns(f, "piping") {
		t.Errorf("a safe pit gives %q", f.Warnings)
	}
	if f := final(t, site(10, 9, 8, 0, stratum("sand", 16, 1e-5, 1e-5))); !warns(f, "with the floor at 8 m, the factor against piping") {
		t.Errorf("a factor of %.3g gives %q", *f.Flow.PipingFactor, f.Warnings)
	}
}

func TestCutOffHoldsBothLevels(t *testing.T) {
	m := site(10, 16, 6, 2, stratum("sand", 16, 1e-5, 1e-5))
	m.Stages = append(m.Stages, model.Stage{Dewater: 8})
	f := final(t, m)
	behind, front := f.OnWall(f.soil.Grid.Rows())
	near(t, "behind", behind, 140, 1e-9)
	near(t, "front", front, 80, 1e-9)
	if math.Abs(*f.Flow.Inflow) > 1e-15 || f.Flow.PipingFactor != nil {
		t.Errorf("water passes a cut-off: %+v", f.Flow)
	}
}

// Below the lowered water the flow is that of a pit dug to the same level.
func TestDewateringBelowTheFloor(t *testing.T) {
	m := sandPit()
	m.Stages = []model.Stage{{Dewater: 6}, {Excavate: 3}, {Excavate: 6}}
	s := start(t, m)
	lowered, dug := after(t, s, 1), after(t, s, 3)
	near(t, "inflow", *lowered.Flow.Inflow, *dug.Flow.Inflow, 1e-9)
	near(t, "exit gradient", lowered.Flow.ExitGradient, dug.Flow.ExitGradient, 1e-9)
	// The 6 of dry soil above adds its weight to that of the 2 under water.
	near(t, "piping", *lowered.Flow.PipingFactor, *dug.Flow.PipingFactor*(120+20)/20, 1e-9)
	if p := lowered.Pressures(0, lowered.soil.Grid.Row(4)); p != [4]float64{} {
		t.Errorf("drained soil has pressures %v", p)
	}
}

func TestPumpedFloorNeverFeedsTheGround(t *testing.T) {
	m := sandPit()
	m.Wells = []model.Well{{Name: "W", Distance: -2.5, Top: 6, Bottom: 15, Level: new(10.0)}}
	m.Stages = append(m.Stages, model.Stage{Install: "W"})
	f := final(t, m)
	if level := levelAt(f, -4, 6); *f.Flow.Inflow != 0 || level < 8 {
		t.Errorf("the floor passes %.3g, with the water at %.3g", *f.Flow.Inflow, level)
	}
	near(t, "under the wall", *f.Flow.UnderWall, *f.Flow.Wells[0].Discharge, 1e-9)
}

func TestFloodedPit(t *testing.T) {
	m := sandPit()
	m.Water.Pit = model.Flooded
	m.Stages = append(m.Stages, model.Stage{Dewater: 4})
	s := start(t, m)
	full := after(t, s, 1)
	checkGeostatic(t, s, full)
	if behind, front := full.OnWall(full.soil.Grid.Row(4)); behind != 20 || front != 20 || *full.Flow.Inflow != 0 {
		t.Errorf("a full pit has pressures %g and %g, and inflow %g", behind, front, *full.Flow.Inflow)
	}
	near(t, "inflow at half the head", *after(t, s, 2).Flow.Inflow, *final(t, sandPit()).Flow.Inflow/2, 1e-9)
}

// Below a short wall the bare face holds no pressure, and all that enters has gone under the toe.
func TestFaceBelowAShortWall(t *testing.T) {
	f := final(t, site(10, 4, 6, 2, stratum("sand", 16, 1e-5, 1e-5)))
	for row := f.soil.Grid.Row(4); row <= f.soil.Grid.Row(6); row++ {
		if behind, front := f.OnWall(row); behind != 0 || front != 0 {
			t.Errorf("the face has pressures %g and %g at line %d", behind, front, row)
		}
	}
	if behind, _ := f.OnWall(f.soil.Grid.Row(3)); behind <= 0 || *f.Flow.Inflow <= *final(t, sandPit()).Flow.Inflow {
		t.Errorf("the pressure is %g and the inflow %g", behind, *f.Flow.Inflow)
	}
}

// Clay over drained gravel keeps water perched on it, and passes it at its own gradient.
func TestPerchedWater(t *testing.T) {
	m := site(4, 0, 11, 1, stratum("sand", 4, 1e-3, 1e-3), stratum("clay", 2, 1e-9, 1e-9), stratum("gravel", 6, 1e-2, 1e-2))
	m.Layers[2].WaterLevel, m.Mesh.Extent = new(11.0), 40
	f := final(t, m)
	near(t, "on the clay", levelAt(f, 20, 4), 1, 1e-3)
	if p := f.Pressures(f.soil.Grid.Column(20), f.soil.Grid.Row(8)); p != [4]float64{} {
		t.Errorf("the gravel has pressures %v", p)
	}
}

func TestNarrowGapWarning(t *testing.T) {
	if f := final(t, sheetPile(9.95, 1, 1)); !warns(f, "too narrow") {
		t.Errorf("a gap of a tenth of a cell gives %q", f.Warnings)
	}
	f := final(t, sheetPile(9.8, 1, 1))
	near(t, "inflow", *f.Flow.Inflow, 4*sheetPileFlow(0.98), 0.02)
	if warns(f, "too narrow") {
		t.Errorf("a gap that the mesh follows gives %q", f.Warnings)
	}
}

func TestStaticRule(t *testing.T) {
	m := sandPit()
	m.Water.Flow = model.Static
	f := final(t, m)
	// A head of 4 is lost over 8 down and 4 up.
	behind, front := f.OnWall(f.soil.Grid.Row(8))
	near(t, "behind", behind, 40, 1e-12)
	near(t, "front", front, 80.0/3, 1e-12)
	near(t, "in a cell", f.Pressures(0, f.soil.Grid.Row(6))[1], 2.5*4/3, 1e-12)
	if f.Flow.Inflow != nil {
		t.Error("the rule gives an inflow")
	}
	near(t, "gradient, by steady flow", f.Flow.ExitGradient, final(t, sandPit()).Flow.ExitGradient, 1e-12)
	far, row := f.soil.Grid.Columns()-1, f.soil.Grid.Row(8)
	near(t, "far from the pit", f.Pressures(far, row)[1], f.soil.section.Model.Geostatic(f.Body().At(f.soil.Grid.Cell(far, row), 0.5, 0.5).Depth).Pore, 1e-6)
}

func TestNoFlowKeepsThePressures(t *testing.T) {
	m := site(10, 10, 6, 2, stratum("clay", 16, 0, 0))
	m.Layers[0].Drainage = model.Total
	s := start(t, m)
	f := after(t, s, 1)
	checkGeostatic(t, s, f)
	if _, front := f.OnWall(f.soil.Grid.Row(4)); f.Flow != nil || front != 0 {
		t.Errorf("the flow is %+v, and the pit's pressure %g", f.Flow, front)
	}
}

func TestNoPermeabilities(t *testing.T) {
	r, err := Run(t.Context(), site(10, 10, 6, 2, stratum("sand", 16, 0, 0)), 1)
	if err != nil {
		t.Fatal(err)
	}
	checkSame(t, r.Stages[0].Field, final(t, sandPit()), 1e-8)
	if r.Stages[0].Seepage.Inflow != nil || len(r.Warnings) > 0 {
		t.Errorf("the flow is %+v, with %q", r.Stages[0].Seepage, r.Warnings)
	}
}

func TestFieldIsKeptUntilTheWaterChanges(t *testing.T) {
	m := sandPit()
	m.Stages = []model.Stage{{Excavate: 4}, {Wait: 1}, {Excavate: 6}}
	s := start(t, m)
	first := after(t, s, 1)
	level := levelAt(first, 0, 10)
	if after(t, s, 2) != first || after(t, s, 3) == first || levelAt(first, 0, 10) != level {
		t.Error("a wait must keep the field, and a dig must leave it alone and make another")
	}
}

func TestSolversAgree(t *testing.T) {
	m := sandPit()
	m.Water.Source = model.SourceFar
	sparse := final(t, m)
	m.Analysis.Solver = model.Banded
	checkSame(t, sparse, final(t, m), 1e-7)
}

func TestErrors(t *testing.T) {
	s := start(t, sandPit())
	partial := s.model.Clone()
	partial.Layers = append(partial.Layers, stratum("clay", 1, 0, 0))
	if _, err := New(partial, s.domain.Grid, 1); err == nil || !strings.Contains(err.Error(), "layers.clay.permeability") {
		t.Errorf("a missing permeability gives %v", err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Solve(ctx, s.model.After(1)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled solve gives %v", err)
	}

	m := sandPit()
	m.Water.Source = model.SourceFar
	s = start(t, m)
	s.trials = 1
	if _, err := s.Solve(t.Context(), s.model.After(1)); err == nil || !strings.Contains(err.Error(), "did not settle") {
		t.Errorf("an unsettled free surface gives %v", err)
	}
}
