package staging

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/brace-fem/brace/model"
)

// stiffClay has a cv of about 0.5 m² a day.
func stiffClay(law model.Law) model.Layer {
	l := sand()
	l.Name, l.Model, l.Drainage, l.K0, l.Friction, l.Cohesion = "clay", law, model.Undrained, 0.8, 26, 12
	l.Permeability = model.Permeability{Horizontal: 2e-9, Vertical: 1e-9}
	return l
}

func coupled(layers ...model.Layer) *model.Model {
	m := strutted(layers...)
	m.Water, m.Analysis.Consolidation, m.Mesh = &model.Water{Table: 1}, model.Coupled, model.Mesh{Size: 0.75, Extent: 40, Growth: 1.35}
	m.Struts[0].Stiffness = 1e5
	return m
}

// uncoupled gives the undrained layers another drainage, and no time.
func uncoupled(m *model.Model, drainage model.Drainage) *model.Model {
	m = m.Clone()
	m.Analysis.Consolidation, m.Water.Floor = "", ""
	for i := range m.Soils() {
		if l := m.Soil(i); l.Drainage == model.Undrained {
			l.Drainage = drainage
		}
	}
	return m
}

const century = 36525

// The strut goes in first, for one that goes in later keeps the shape that it finds.
func TestCoupledRunStartsUndrainedAndEndsDrained(t *testing.T) {
	aquifer := sand()
	aquifer.Thickness, aquifer.Model, aquifer.Drainage = 4, model.Linear, model.Drained
	aquifer.Permeability = model.Permeability{Horizontal: 1e-5, Vertical: 1e-5}
	for name, change := range map[string]func(*model.Model){
		"plain": func(*model.Model) {},
		"leaky": func(m *model.Model) { m.Wall.Leakage = &model.Leakage{Permeability: 1e-8, Thickness: 0.5} },
		"a well, and a far source": func(m *model.Model) {
			m.Layers, m.Water.Source = append(m.Layers, aquifer), model.SourceFar
			m.Wells = []model.Well{{Name: "W", Distance: -3, Top: 16, Bottom: 20, Level: new(8.0)}}
			m.Stages = append(m.Stages, model.Stage{Install: "W"})
		},
		"two walls on a hill, and a lens": func(m *model.Model) {
			m.Opposite, m.Ground = &model.Opposite{WaterTable: new(2.0)}, model.Line{{Distance: 2}, {Distance: 12, Depth: -2}}
			lens := model.Zone{Layer: aquifer, Existing: true, Outline: []model.Point{{Distance: 2, Depth: 5}, {Distance: 9, Depth: 4}, {Distance: 4, Depth: 8}}}
			lens.Thickness, lens.Drainage = 0, model.Undrained
			m.Zones = []model.Zone{lens}
		},
		"a contrast of 1e8": func(m *model.Model) {
			m.Layers = append(m.Layers, aquifer)
			m.Layers[1].Drainage, m.Layers[1].Permeability = model.Undrained, model.Permeability{Horizontal: 0.1, Vertical: 0.1}
		},
		"a total-stress layer": func(m *model.Model) {
			m.Layers = append(m.Layers, clay(model.Linear))
			m.Layers[1].Name, m.Layers[1].Permeability = "rock", m.Layers[0].Permeability
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := coupled(stiffClay(model.Linear))
			m.Struts[0].Depth, m.Stages = 0, []model.Stage{{Install: "S1"}, {Excavate: 6}}
			change(m)
			r := ended(t, then(m.Clone(), model.Stage{Wait: 1.0 / 1440}, model.Stage{Wait: century}), Complete)
			alike(t, &r.Stages[len(m.Stages)-1], last(ended(t, uncoupled(m, model.Undrained), Complete)), 0.02)
			alike(t, last(r), last(ended(t, uncoupled(m, model.Drained), Complete)), 0.002)
			for _, stage := range r.Stages[len(m.Stages):] {
				near(t, "the water's balance", stage.Course.BalanceError, 0, 1e-3)
			}
			if steps := last(r).Steps; steps > 60 {
				t.Errorf("a century takes %d steps", steps)
			}
		})
	}
}

// column is a layer under a load that has no edge.
func column(soil model.Layer) *model.Model {
	m := coupled(soil)
	m.Layers[0].Thickness, m.Layers[0].Permeability.Horizontal = 8, 1e-20
	m.Wall, m.Struts, m.Water.Table, m.Excavation.Width, m.Mesh = nil, nil, 0, 1, model.Mesh{Size: 0.5, Extent: 1, Growth: 1}
	m.Surcharges = []model.Surcharge{{Name: "in", Pressure: 50, From: -0.5}, {Name: "out", Pressure: 50}}
	m.Stages = []model.Stage{{Load: "in"}, {Load: "out"}}
	return m
}

func TestShortStepLeavesNoRipple(t *testing.T) {
	for _, days := range []float64{1.0 / 1440, 0.01, 0.3} {
		r := ended(t, then(column(stiffClay(model.Linear)), model.Stage{Wait: days}), Complete)
		above := 0.0
		for _, cell := range r.Elements().Stacks[0].Cells {
			excess := float64(last(r).Fields.Soil[cell].Excess)
			if excess < above-0.05 || excess > 50.05 {
				t.Errorf("after %g days the excess goes from %g to %g", days, above, excess)
			}
			above = excess
		}
	}
}

// Olson's solution for a load that rises evenly until Tc, at the end of its rise.
func TestLoadThatComesOnOverItsDays(t *testing.T) {
	soil := stiffClay(model.Linear)
	soil.Modulus, soil.Poisson = model.Profile{Top: 1e4}, 0
	m := column(soil)
	m.Excavation, m.Ground, m.Mesh.Extent = model.Excavation{}, model.Line{{}, {Distance: 0.5}}, 1
	const timeFactor = 0.4
	days := timeFactor * 64 / (1e-9 * 1e4 / 9.81) / secondsPerDay
	m.Surcharges, m.Stages = []model.Surcharge{{Name: "all", Pressure: 50, From: -16}}, []model.Stage{{Load: "all", Days: days}}
	degree := 1.0
	for n := range 100 {
		root := math.Pi * (float64(n) + 0.5)
		degree -= 2 / timeFactor * (1 - math.Exp(-root*root*timeFactor)) / math.Pow(root, 4)
	}
	got := last(ended(t, m, Complete))
	near(t, "the degree", got.MaxSettlement/(50*8/1e4), degree, 0.01*degree)
	near(t, "the day", *got.Day, days, 0)
}

func TestInflowIsTheWaterThatTheClayGivesUp(t *testing.T) {
	m := then(column(stiffClay(model.Linear)), model.Stage{Wait: 5}, model.Stage{Wait: 20})
	m.Analysis.Steps = 16
	r := ended(t, m, Complete)
	volume, before := 0.0, r.Stages[2].Course.Steps[len(r.Stages[2].Course.Steps)-1]
	for _, now := range last(r).Course.Steps {
		volume, before = volume+(now.Day-before.Day)*secondsPerDay*(now.Inflow+before.Inflow)/2, now
	}
	sunk := 0.5 * (r.Stages[2].CentreHeave - last(r).CentreHeave) // over the half pit
	near(t, "the water that came in", volume, sunk, 0.005*sunk)
}

func dugSlowly(soil model.Layer) *model.Model {
	m := coupled(soil)
	m.Stages[0].Days, m.Stages[2].Days = 5, 15
	return m
}

func TestHalvingTheTimeStepsChangesLittle(t *testing.T) {
	m := then(dugSlowly(stiffClay(model.MohrCoulomb)), model.Stage{Wait: 40}, model.Stage{Wait: 400})
	m.Wall.Interface = &model.Interface{Ratio: 0.7}
	usual := ended(t, m, Complete)
	m.Analysis.Steps = 8
	halved := ended(t, m, Complete)
	for i := 2; i < len(m.Stages); i++ {
		alike(t, &usual.Stages[i], &halved.Stages[i], 0.01)
		if a, b := usual.Stages[i].Steps, halved.Stages[i].Steps; 2*b < 3*a {
			t.Errorf("stage %d takes %d steps, and then %d", i+1, a, b)
		}
	}
}

func TestSealedFloorFeedsNothing(t *testing.T) {
	heave := func(floor model.Floor) (float64, []Instant) {
		m := then(coupled(stiffClay(model.Linear)), model.Stage{Wait: 10})
		m.Water.Floor = floor
		r := ended(t, m, Complete)
		return last(r).CentreHeave - r.Stages[2].CentreHeave, last(r).Course.Steps
	}
	wet, drinking := heave(model.WetFloor)
	sealed, steps := heave(model.SealedFloor)
	if sealed >= wet || drinking[0].Inflow >= 0 {
		t.Errorf("a sealed floor swells by %g, and a wet one by %g with an inflow of %g", sealed, wet, drinking[0].Inflow)
	}
	least := slices.MinFunc(steps, func(a, b Instant) int { return cmp.Compare(a.Inflow, b.Inflow) })
	if least.Inflow < 0.001*drinking[0].Inflow {
		t.Errorf("the sealed floor takes in %g on day %g", -least.Inflow, least.Day)
	}
}

// Consolidation has no scale of time but the permeability's.
func TestCutThatStandsOnSuctionFallsOnItsDay(t *testing.T) {
	day := func(speed float64) float64 {
		soil := stiffClay(model.MohrCoulomb)
		soil.Cohesion, soil.K0, soil.Permeability = 6, 1, model.Permeability{Horizontal: speed * 1e-9, Vertical: speed * 1e-9}
		m := coupled(soil)
		m.Struts, m.Wall.Length, m.Wall.Interface = nil, 6.5, &model.Interface{Ratio: 0.6}
		m.Stages = []model.Stage{{Excavate: 4, Safety: true}, {Wait: 0.2 / speed, Safety: true}, {Wait: century}}
		ended(t, uncoupled(m, model.Drained), Collapsed)
		r := ended(t, m, Collapsed)
		if len(r.Stages) != 3 {
			t.Fatalf("it falls at stage %d", len(r.Stages))
		}
		if first, later := r.Stages[0].Safety.Factor, r.Stages[1].Safety.Factor; !(first > later && later > 1) {
			t.Errorf("the factor goes from %g to %g", first, later)
		}
		return *last(r).Day
	}
	slow, fast := day(1), day(100)
	near(t, "the day of failure, at a hundred times the permeability", 100*fast, slow, 0.1*slow)
}

func TestLongTermFactorIsTheDrainedOne(t *testing.T) {
	m := then(coupled(stiffClay(model.MohrCoulomb)), model.Stage{Wait: century, Safety: true})
	m.Wall.Interface = &model.Interface{Ratio: 0.7}
	want := last(ended(t, uncoupled(m, model.Drained), Complete)).Safety.Factor
	near(t, "the factor", last(ended(t, m, Complete)).Safety.Factor, want, 0.04*want)
}

func TestWaterCavitatesAndComesBack(t *testing.T) {
	soil := stiffClay(model.MohrCoulomb)
	soil.Cavitation, soil.Cohesion = new(5.0), 500 // which keeps it elastic
	m := then(coupled(soil), model.Stage{Wait: 0.5}, model.Stage{Wait: century})
	m.Struts[0].Depth, m.Stages = 0, slices.Delete(m.Stages, 0, 1)
	r := ended(t, m, Complete)
	for i, stage := range r.Stages[1:3] {
		least := slices.MinFunc(stage.Fields.Soil, func(a, b Soil) int { return cmp.Compare(a.Pore, b.Pore) })
		near(t, "the greatest suction", float64(least.Pore), -5, 0.01+4*float64(i))
	}
	near(t, "the water's balance", last(r).Course.BalanceError, 0, 1e-3)
	alike(t, last(r), last(ended(t, uncoupled(m, model.Drained), Complete)), 0.005)
}

func TestBackfillAndGroutConsolidateToo(t *testing.T) {
	soil := stiffClay(model.Linear)
	m := coupled(soil)
	soil.Thickness, soil.K0, soil.Modulus = 0, 0, model.Profile{Top: 3e4}
	m.Zones = []model.Zone{{Layer: soil, From: -5, Top: 7, Bottom: 9}, {Layer: soil}}
	m.Zones[0].Name, m.Zones[1].Name = "plug", "fill"
	m.Surcharges = []model.Surcharge{{Name: "plant", Pressure: 40, From: -5}}
	m.Struts[0].Depth, m.Stages = 0, []model.Stage{
		{Install: "S1"}, {Install: "plug"}, {Excavate: 6, Days: 10}, {Wait: century},
		{Backfill: new(3.0), Soil: "fill", Days: 2}, {Wait: century}, {Load: "plant", Reset: true}, {Wait: century},
	}
	r := ended(t, m, Complete)
	if at, end := r.Stages[6].CentreHeave, last(r).CentreHeave; at < 0.6*end {
		t.Errorf("the fill settles by %g at once, and by %g in the end", -at, -end)
	}
	near(t, "the settlement", last(r).CentreHeave, last(ended(t, uncoupled(m, model.Drained), Complete)).CentreHeave, 1e-5)
}

func TestCoupledRunIsTheSameOnAnyThreads(t *testing.T) {
	m := then(dugSlowly(stiffClay(model.MohrCoulomb)), model.Stage{Wait: 10})
	shared, err := Run(t.Context(), m, &Options{Threads: 3})
	if alone := last(ended(t, m, Complete)); err != nil || !slices.Equal(last(shared).Wall.Moment, alone.Wall.Moment) {
		t.Errorf("the moments differ (error %v)", err)
	}
}
