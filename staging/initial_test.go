package staging

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/brace-fem/brace/model"
)

// Nothing is cancelled here: weight, stress, water and the joints balance by themselves.
func TestWallAndGroundStartInEquilibrium(t *testing.T) {
	r := rand.New(rand.NewPCG(27, 1))
	for n := range 27 {
		top := pick(r, 1, 3.3, 7.1, 12)
		m := strutted(oddLayer(r, "upper", top), oddLayer(r, "lower", 16-top))
		m.Title = fmt.Sprint("site ", n)
		m.Water = pick(r, nil, &model.Water{Table: 0}, &model.Water{Table: 2.7})
		m.Wall.Interface = pick(r, nil, &model.Interface{Ratio: 0.6})
		s, _, err := survey(m)
		if err != nil {
			t.Fatal(err)
		}
		if s.mesh.Warnings != nil {
			continue // a moved level leaves a kink inside a cell
		}
		if err := s.addElements(1); err != nil {
			t.Fatal(err)
		}
		forces := s.system.Unbalanced()
		near(t, m.Title+": largest force", max(slices.Max(forces), -slices.Min(forces)), 0, 1e-8)
	}
}

func TestStagesThatChangeNothingMoveNothing(t *testing.T) {
	for _, layer := range []model.Layer{sand(), clay(model.Tresca), clay(model.Bilinear)} {
		for _, weight := range []float64{0, 3} {
			m := strutted(layer)
			m.Water = &model.Water{Table: 2.03} // not on a grid line
			m.Wall.Interface, m.Wall.Weight = &model.Interface{Ratio: 0.6}, weight
			m.Surcharges = []model.Surcharge{{Name: "feather", Pressure: 1e-9}}
			m.Stages = append([]model.Stage{{Wait: 1}, {Load: "feather"}}, m.Stages[:2]...)
			for _, stage := range ended(t, m, Complete).Stages[:2] {
				for _, moved := range stage.Fields.Movement {
					near(t, "movement", math.Hypot(float64(moved.Lateral), float64(moved.Settlement)), 0, 1e-11+weight*1e-6)
				}
			}
		}
	}
}

func TestInitialStressFollowsWeightWaterAndK0(t *testing.T) {
	top, below := sand(), sand()
	top.Name, top.Thickness, top.UnitWeight = "top", 2, 18
	m := strutted(top, below)
	m.Water = &model.Water{Table: 2, UnitWeight: 10}
	m.Stages = append([]model.Stage{{Wait: 1}}, m.Stages[:2]...)
	g := m.Geostatic(6)
	near(t, "σ'v", g.EffectiveVertical(), 76, 1e-12)
	near(t, "u", g.Pore, 40, 1e-12)
	near(t, "σ'h", g.EffectiveHorizontal(), 38, 1e-12)

	w := ended(t, m, Complete).Stages[0].Wall
	at := slices.Index(w.Depth, 6)
	near(t, "pressure behind", w.PressureBehind[at], 78, 1e-9)
	near(t, "pressure in front", w.PressureFront[at], 78, 1e-9)
	near(t, "water", w.WaterBehind[at], 40, 1e-9)
}

func TestExistingSurchargeIsStressNotMovement(t *testing.T) {
	run := func(existing bool) *Result {
		layer := sand()
		layer.Model, layer.Drainage = model.Linear, model.Undrained
		m := strutted(layer)
		m.Water, m.Mesh.Extent = &model.Water{Table: 0}, 200
		m.Surcharges = []model.Surcharge{{Name: "fill", Pressure: 100, Existing: existing}}
		m.Stages = append([]model.Stage{{Load: "fill"}}, m.Stages[:2]...)
		if existing {
			m.Stages[0] = model.Stage{Wait: 1}
		}
		return ended(t, m, Complete)
	}
	far := func(r *Result) Soil { return r.Stages[0].Fields.Soil[r.Grid.Cell(r.Grid.Columns()-1, 8)] }
	old, sudden := run(true), run(false)
	near(t, "total stress", float64(far(old).Vertical), float64(far(sudden).Vertical), 0.5)
	near(t, "settlement under the old load", old.Stages[0].MaxSettlement, 0, 0)
	near(t, "moment from the old load", old.Stages[0].MaxMoment, 0, 1e-3)
	near(t, "excess pressure under the old load", float64(far(old).Excess), 0, 1e-3)

	// Far from the edge the new load is on a sealed column.
	near(t, "excess pressure under the new load", float64(far(sudden).Excess), 100, 1)
	drained := 100 * math.Log((2e4+16*4e3)/2e4) / 4e3 * 1.3 * 0.4 / 0.7
	near(t, "settlement under the new load", farthest(sudden.Stages[0].Surface.Settlement), 0, 0.02*drained)
}

func TestGroundThatCannotCarryItsExistingLoadIsAFault(t *testing.T) {
	m := strutted(clay(model.Tresca))
	m.Surcharges = []model.Surcharge{{Name: "silo", Pressure: 600, From: 2, To: 8, Existing: true}}
	result, err := Run(t.Context(), m, nil)
	if faults := model.Faults(nil); result != nil || !errors.As(err, &faults) || faults[0].Path != "surcharges" {
		t.Errorf("error %v", err)
	}
}

func TestSurchargeKeepsItsTotalOffTheGridLines(t *testing.T) {
	m := strutted(clay(model.Linear))
	m.Surcharges = []model.Surcharge{{Name: "a", Pressure: 10, From: 0.02, To: 3}, {Name: "b", Pressure: 7, From: 3.01, To: 3.03}}
	m.Stages = append(m.Stages[:2], model.Stage{Load: "a"}, model.Stage{Load: "b"})
	s, _, err := survey(m)
	if err = errors.Join(err, s.addElements(1)); err != nil {
		t.Fatal(err)
	}
	s.switchLoads([]int{0, 1}, nil)
	s.layLoads(1)
	total := 0.0
	for _, force := range s.system.Unbalanced() {
		total += force
	}
	near(t, "total load", total, -29.8-0.14, 1e-6)
}

func TestBandTooWideIsRefusedUnbuilt(t *testing.T) {
	m := strutted(clay(model.Linear))
	m.Mesh.Size, m.Analysis.Solver = 0.03, model.Banded
	_, err := Check(m)
	if faults := model.Faults(nil); !errors.As(err, &faults) || faults[0].Path != "analysis.solver" {
		t.Errorf("error %v", err)
	}
}

// Total-stress layers need no flow for their stresses, but an artesian head must still be checked.
func TestArtesianHeadUnderTotalStressLayersIsWarnedOf(t *testing.T) {
	top, aquifer := clay(model.Linear), clay(model.Linear)
	top.Thickness, aquifer.Name, aquifer.WaterLevel = 11, "aquifer", new(0.0)
	m := strutted(top, aquifer)
	m.Water = &model.Water{Table: 2, UnitWeight: 10}
	r := ended(t, m, Complete)
	if !warned(r, "uplift") {
		t.Fatalf("warnings %q", r.Warnings)
	}
	near(t, "factor against uplift", last(r).Seepage.Uplift.Factor, 5*18/110.0, 1e-6)
}
