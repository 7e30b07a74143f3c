package staging

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// waterSite is level ground with water, weighing 10, at a depth of 1.
func waterSite(stages []model.Stage, layers ...model.Layer) *model.Model {
	return &model.Model{
		Version: 1, Units: model.Units{Length: model.Metre, Force: model.Kilonewton},
		Excavation: model.Excavation{Width: 8}, Water: &model.Water{Table: 1, UnitWeight: 10},
		Layers: layers, Stages: stages, Mesh: model.Mesh{Size: 0.25, Extent: 80, Growth: 1.3},
	}
}

func drainedSand(name string, thickness float64) model.Layer {
	return model.Layer{
		Name: name, Thickness: thickness, UnitWeight: 20, K0: 0.5, Model: model.Linear, Drainage: model.Drained,
		Modulus: model.Profile{Top: 2e4}, Poisson: 0.3, Permeability: model.Permeability{Horizontal: 1e-3, Vertical: 1e-3},
	}
}

// slowClay is 4 thick, and gains 0.01 of time factor a day when both faces drain.
func slowClay(drainage model.Drainage) model.Layer {
	l := drainedSand("clay", 4)
	l.Drainage, l.Permeability = drainage, model.Permeability{Horizontal: 1e-9, Vertical: 1e-9}
	l.Consolidation = &model.Consolidation{Cc: 0.4, Cs: 0.05, E0: 1, Cv: 0.04 / secondsPerDay}
	if drainage == model.Total {
		l.Poisson = 0.499
	}
	return l
}

// loadedClay has clay from 4 to 8, at an effective stress from 50 to 90, and a load of 40 on all the retained ground.
func loadedClay(clay model.Layer, then ...model.Stage) *model.Model {
	m := waterSite(append([]model.Stage{{Load: "fill"}}, then...), drainedSand("sand", 4), clay, drainedSand("base", 1))
	m.Surcharges = []model.Surcharge{{Name: "fill", Pressure: 40}}
	m.Mesh.Growth = 1.15
	return m
}

// clayLogs integrates log10(to/from) through that clay, each stress given as a function of the initial one.
func clayLogs(from, to func(initial float64) float64) (sum float64) {
	for i := range 1000 {
		initial := 50 + 40*(float64(i)+0.5)/1000
		sum += math.Log10(to(initial)/from(initial)) * 4 / 1000
	}
	return sum
}

func plus(load float64) func(float64) float64 { return func(s float64) float64 { return s + load } }

func runWater(t *testing.T, m *model.Model) *Result {
	t.Helper()
	r, err := Run(t.Context(), m, &Options{Threads: 1})
	if err != nil || r.Status != Complete {
		t.Fatalf("the run gave %+v, %v", r, err)
	}
	return r
}

func farthest(values []float64) float64 { return values[len(values)-1] }

func agree(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	t.Logf("%s: %.6g against %.6g (%+.3f%%)", what, got, want, 100*(got/want-1))
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s = %.6g, want %.6g within %g", what, got, want, share)
	}
}

func TestTerzaghiCurve(t *testing.T) {
	// The time factors that the textbooks list for each degree.
	for degree, factor := range map[float64]float64{0.1: 0.00785, 0.3: 0.0707, 0.5: 0.1967, 0.7: 0.403, 0.9: 0.848, 0.99: 1.781} {
		got, integral := terzaghi(factor)
		agree(t, "degree", got, degree, 1e-3)
		sum := 0.0
		for i := range 4000 {
			u, _ := terzaghi(factor * (float64(i) + 0.5) / 4000)
			sum += u * factor / 4000
		}
		agree(t, "integral", integral, sum, 1e-5)
	}
}

func TestConsolidationUnderALoad(t *testing.T) {
	want := 0.4 / 2 * clayLogs(plus(0), plus(40))
	henkel := slowClay(model.Total)
	henkel.Henkel = new(0.0)
	for name, clay := range map[string]model.Layer{"total": slowClay(model.Total), "henkel": henkel, "undrained": slowClay(model.Undrained)} {
		r := runWater(t, loadedClay(clay, model.Stage{Wait: 19.67}))
		at, later := r.Stages[0].Consolidation, r.Stages[1].Consolidation
		agree(t, name, farthest(at.Settlement), want, 0.01)
		agree(t, "total", farthest(at.Total), farthest(at.Settlement)+farthest(r.Stages[0].Surface.Settlement), 1e-12)
		agree(t, "half way", farthest(later.SoFar.Settlement), farthest(at.Settlement)/2, 1e-3)
		agree(t, "end of the curve", farthest(later.Curve.Settlement), later.MaxSettlement, 0.01)
		if at.SoFar.MaxSettlement != 0 || at.Curve.Settlement[0] != 0 {
			t.Errorf("%s has settled %g in no time", name, at.SoFar.MaxSettlement)
		}
	}
}

func TestOverconsolidatedClay(t *testing.T) {
	clay := slowClay(model.Total)
	clay.POP = 15
	want := (0.05*clayLogs(plus(0), plus(15)) + 0.4*clayLogs(plus(15), plus(40))) / 2
	agree(t, "settlement", farthest(runWater(t, loadedClay(clay)).Stages[0].Consolidation.Settlement), want, 0.005)
}

func TestUnloadingKeepsTheVirginCompression(t *testing.T) {
	virgin := (0.4 - 0.05) / 2 * clayLogs(plus(0), plus(40))
	for days, degree := range map[float64]float64{19.67: 0.5, 1000: 1} {
		r := runWater(t, loadedClay(slowClay(model.Total), model.Stage{Wait: days}, model.Stage{Remove: "fill"}))
		agree(t, "what is left", farthest(r.Stages[2].Consolidation.Settlement), degree*virgin, 0.005)
	}
}

func TestDatesAndDrains(t *testing.T) {
	clay := slowClay(model.Total)
	clay.Consolidation.Drains = model.DrainsTop
	m := loadedClay(clay)
	m.Stages = []model.Stage{{Wait: 3, Date: "2025-02-25"}, {Load: "fill", Date: "2025-03-05"}}
	c := runWater(t, m).Stages[1].Consolidation
	// A load that grows over 8 days, to a time factor of 0.02, has done two thirds of what a sudden one would.
	agree(t, "day", c.SoFar.Day, 11, 0)
	agree(t, "degree", farthest(c.SoFar.Settlement)/farthest(c.Settlement), 4*math.Sqrt(0.02/math.Pi)/3, 1e-6)
}

func TestDrainedLayerIsNotCountedTwice(t *testing.T) {
	r := runWater(t, loadedClay(slowClay(model.Drained)))
	if c := r.Stages[0].Consolidation; c != nil || !strings.Contains(strings.Join(r.Warnings, ""), "clay is drained") {
		t.Errorf("a drained layer gives %+v, with %q", c, r.Warnings)
	}
}

// A wide pit takes 40 off the clay under its floor, and the water stays.
func TestFloorSwells(t *testing.T) {
	m := waterSite([]model.Stage{{Excavate: 2}}, drainedSand("sand", 4), slowClay(model.Total), drainedSand("base", 1))
	m.Water.Pit, m.Excavation.Width, m.Mesh.Size = model.Flooded, 120, 0.5
	want := 0.05 / 2 * clayLogs(plus(-30), plus(0)) // 10 of the 40 comes back as standing water
	agree(t, "heave", runWater(t, m).Stages[0].Consolidation.CentreHeave, want, 0.01)
}

func TestHenkelExcess(t *testing.T) {
	clay := slowClay(model.Total)
	clay.Henkel = new(0.6)
	s, _, err := survey(loadedClay(clay))
	if err != nil {
		t.Fatal(err)
	}
	s.body = s.mesh.Body(nil)
	was := cellState{stress: material.Vector{-80, -100, -80}, pore: 30, steady: 30}
	c := &consolidator{face: &face{site: s}, initial: slices.Repeat([]cellState{was}, len(s.mesh.Cells))}
	cell, _ := s.body.Locate(mesh.Point{Depth: 6.01})
	// A triaxial 30, with Skempton's A = 1/3 + a sqrt(2)/3, while the steady pressure falls by 12.
	now := cellState{stress: material.Vector{-80, -130, -80}, pore: 18, steady: 18}
	agree(t, "triaxial", c.excess(cell, now), 30*(1+0.6*math.Sqrt2)/3+12, 1e-12)
	now = cellState{stress: material.Vector{-80, -100, -80, 9}, pore: 30, steady: 30}
	agree(t, "simple shear", c.excess(cell, now), 0.6*9*math.Sqrt(2.0/3), 1e-12)
}

func TestColumnOfLikeClaysFollowsTerzaghi(t *testing.T) {
	for _, drains := range [][2]bool{{true, true}, {true, false}, {false, true}} {
		whole := clayColumn{[]stratum{{4, 0.04, 1}}, drains[0], drains[1]}
		cut := clayColumn{[]stratum{{1, 0.04, 1}, {2.5, 0.04, 1}, {0.5, 0.04, 1}}, drains[0], drains[1]}
		for _, days := range [][2]float64{{0.01, 0.01}, {7, 7}, {0, 30}, {100, 400}, {1e5, 1e5}} {
			d := cut.degrees(days[0], days[1])
			agree(t, "degree", (d[0]+2.5*d[1]+0.5*d[2])/4, whole.degrees(days[0], days[1])[0], 1e-7)
		}
	}
}

// The reference steps the same diffusion through time, by explicit finite volumes.
func TestColumnOfUnlikeClays(t *testing.T) {
	const cells, size, step, steps = 90, 1.0 / 30, 5e-4, 20000
	c := clayColumn{[]stratum{{1, 0.5, 0.2}, {2, 0.05, 0.1}}, true, false}
	at := func(i int) stratum { return c.strata[min(1, i/30)] }
	pressure := slices.Repeat([]float64{1}, cells)
	for range steps {
		rising := 2 * at(0).conductivity / size * pressure[0]
		for i := range pressure {
			arriving := 0.0
			if i+1 < cells {
				arriving = 2 / size * (pressure[i+1] - pressure[i]) / (1/at(i).conductivity + 1/at(i+1).conductivity)
			}
			pressure[i] += step * (arriving - rising) / size * at(i).cv / at(i).conductivity
			rising = arriving
		}
	}
	got := c.degrees(step*steps, step*steps)
	agree(t, "upper clay", got[0], 1-floats.Sum(pressure[:30])/30, 2e-3)
	agree(t, "lower clay", got[1], 1-floats.Sum(pressure[30:])/60, 2e-3)
}
