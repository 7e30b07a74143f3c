package staging

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

func then(m *model.Model, stages ...model.Stage) *model.Model {
	m.Stages = append(m.Stages, stages...)
	return m
}

// rigidBox is a pit dug to 6 m between walls that cannot move.
func rigidBox(layers ...model.Layer) *model.Model {
	m := strutted(layers...)
	m.Wall = &model.Wall{Length: 16, EI: 1e11, EA: 1e11}
	m.Struts[0].Depth, m.Stages = 0, []model.Stage{{Install: "S1"}, {Excavate: 6}}
	return m
}

func TestSlabInTheAirIsABeam(t *testing.T) {
	const weight, span = 12.0, 10.0
	for joint, want := range map[model.SlabJoint][2]float64{model.Pinned: {0, 1.0 / 8}, model.Fixed: {-1.0 / 12, 1.0 / 24}} {
		for _, opposite := range []*model.Opposite{nil, {}} {
			m := then(rigidBox(clay(model.Linear)), model.Stage{Install: "floor"}, model.Stage{Load: "plant"})
			m.Opposite, m.Slabs = opposite, []model.Slab{{Name: "floor", Depth: 3, EI: 2e5, EA: 1e7, Weight: weight, Joint: joint}}
			m.Surcharges = []model.Surcharge{{Name: "plant", Pressure: 50, From: -5, To: -4}} // on the soil below it
			if opposite != nil {
				m.Surcharges[0].From = -6
			}
			slab := last(ended(t, m, Complete)).Slabs[0]
			near(t, "the moment at the wall", slab.Moment[len(slab.Moment)-1], want[0]*weight*span*span, 0.5)
			near(t, "the moment in the middle", slab.Moment[slices.Index(slab.Distance, -span/2)], want[1]*weight*span*span, 0.5)
		}
	}
}

func TestSealingSlabTakesTheWholeHeadAndADrainedOneNone(t *testing.T) {
	for drained, want := range map[bool]float64{false: 9.81 * (6 - 2), true: 0} {
		m := then(strutted(sand()), model.Stage{Install: "base"})
		m.Water, m.Slabs = &model.Water{Table: 2}, []model.Slab{{Name: "base", Depth: 6, EI: 2e6, EA: 2e7, Weight: 45, Drained: drained}}
		near(t, "the water under the slab", last(ended(t, m, Complete)).Slabs[0].Water[0], want, 0.01)
	}
}

func TestJackedHeldAndWarmedStruts(t *testing.T) {
	m := then(strutted(clay(model.Linear)), model.Stage{Jack: "S1", Preload: 150}, model.Stage{Excavate: 7, Hold: &[]string{"S1"}}, model.Stage{Excavate: 8})
	m.Struts[0].Stiffness = 5e4
	r := ended(t, m, Complete)
	near(t, "the jacked load", r.Stages[3].Struts[0].Load, 150, 1e-6)
	near(t, "the held load", r.Stages[4].Struts[0].Load, 150, 1e-6)
	near(t, "the locked strut's gain", r.Stages[5].Struts[0].Load-150, 5e4*(deflection(&r.Stages[5])-deflection(&r.Stages[4])), 1e-3)

	// Between walls that cannot give, a strut gains EA α ΔT.
	for _, opposite := range []*model.Opposite{nil, {}} {
		m = then(rigidBox(clay(model.Linear)), model.Stage{Warm: "S1", Degrees: 20})
		m.Opposite, m.Struts = opposite, []model.Strut{{Name: "S1", Stiffness: 5e4}, {Name: "tie"}}
		m.Stages = slices.Insert(m.Stages, 0, model.Stage{Install: "tie"})
		r = ended(t, m, Complete)
		near(t, "the thermal load", r.Stages[3].Struts[0].Load-r.Stages[2].Struts[0].Load, 5e4*5*1.2e-5*20, 0.01)
	}
}

func TestRakerPushesAlongItself(t *testing.T) {
	m := strutted(clay(model.Linear))
	m.Excavation.Width = 24
	m.Struts = []model.Strut{{Name: "R", Depth: 2, Stiffness: 4e4, Preload: 100, Foot: &model.Point{Distance: -8, Depth: 6}}}
	m.Stages = []model.Stage{{Excavate: 6, Berm: &model.Berm{Depth: 3, Width: 1, Slope: 1}}, {Install: "R"}}
	w := last(ended(t, m, Complete)).Wall
	head, length := slices.Index(w.Depth, 2), math.Hypot(8, 4)
	// Above the berm nothing else jumps, so the steps across the head are the raker's two parts.
	step := func(values []float64) float64 {
		return (1.5*values[head+1] - 0.5*values[head+2]) - (1.5*values[head-1] - 0.5*values[head-2])
	}
	trend := (w.Shear[head+2] - w.Shear[head+1] + w.Shear[head-1] - w.Shear[head-2]) / 2
	near(t, "the step in shear", step(w.Shear)-trend, 100*8/length, 4)
	if step(w.Axial) > -0.5*100*4/length {
		t.Errorf("the raker does not lift the wall: its thrust steps by %g", step(w.Axial))
	}
}

func TestSofteningAndSectionsOfAWall(t *testing.T) {
	soft := strutted(clay(model.Linear))
	soft.Wall.EI, soft.Wall.Thickness = soft.Wall.EI/2, 0.4
	want := last(ended(t, soft, Complete))

	divided := strutted(clay(model.Linear))
	divided.Wall.Thickness, divided.Wall.Sections = 0.4, &[]model.WallSection{{From: 0.5, EI: soft.Wall.EI}}
	alike(t, last(ended(t, divided, Complete)), want, 0.01)

	// An elastic pit that is propped from the start forgets when its wall softened.
	for _, m := range []*model.Model{soft, divided} {
		m.Struts[0].Depth, m.Stages = 0, []model.Stage{{Install: "S1"}, {Excavate: 6}}
	}
	divided.Wall.Sections = nil
	alike(t, last(ended(t, then(divided, model.Stage{Soften: 0.5}), Complete)), last(ended(t, soft, Complete)), 1e-6)
}

func TestZoneOfTheSameSoilChangesNothing(t *testing.T) {
	soil := clay(model.Tresca)
	soil.Modulus, soil.Su = model.Profile{Top: 2e4}, model.Profile{Top: 35}
	want := last(ended(t, strutted(soil), Complete))
	for _, existing := range []bool{true, false} {
		m, z := strutted(soil), model.Zone{Layer: soil, Existing: existing, Outline: []model.Point{{Distance: -4, Depth: 7}, {Distance: 5, Depth: 3}, {Distance: 2, Depth: 12}}}
		z.Name, z.Thickness = "same", 0
		if m.Zones = []model.Zone{z}; !existing {
			m.Stages = slices.Insert(m.Stages, 1, model.Stage{Install: "same"})
		}
		alike(t, last(ended(t, m, Complete)), want, 0.02)
	}
}

func TestResetMovesTheDatumAndNoForce(t *testing.T) {
	m := strutted(clay(model.Tresca))
	m.Struts[0].Stiffness = 2e4
	want := ended(t, m, Complete)
	m.Stages[2].Reset = true
	got := last(ended(t, m, Complete))
	near(t, "deflection", deflection(got), deflection(last(want))-deflection(&want.Stages[1]), 1e-12)
	near(t, "moment", got.MaxMoment, last(want).MaxMoment, 0)
}

// Water over the ground adds the same pressure everywhere, and so no effective stress.
func TestDepthOfOpenWaterDoesNotMatterToAFloodedPit(t *testing.T) {
	var results []*Stage
	for _, table := range []float64{0, -4} {
		m := strutted(sand())
		m.Water, m.Wall.Interface = &model.Water{Table: table, Pit: model.Flooded}, &model.Interface{Ratio: 0.7}
		m.Ground = model.Line{{Distance: 3}, {Distance: 9, Depth: 1}}
		m.Mesh.Size = 0.25 // water is spread along a span and soil is lumped, which differ by ph²/12
		results = append(results, last(ended(t, m, Complete)))
	}
	results[1].MaxWallDeflection = slices.Max(results[1].Wall.Deflection[slices.Index(results[1].Wall.Depth, 0):])
	alike(t, results[1], results[0], 0.01)
}

func TestCofferdamCarriesTheRiver(t *testing.T) {
	m := strutted(sand())
	m.Water, m.Struts = &model.Water{Table: -3, Pit: model.Flooded}, nil
	m.Wall.EI, m.Stages = 1e6, []model.Stage{{Dewater: 0.001}}
	w := last(ended(t, m, Complete)).Wall
	near(t, "the moment at the bed", w.Moment[slices.Index(w.Depth, 0)], -9.81*27/6, 0.05)
}

func TestWaterThatRisesAndFallsBackLeavesElasticGroundAsItWas(t *testing.T) {
	soil := sand()
	soil.Model, soil.Drainage = model.Linear, model.Drained
	m := then(strutted(soil), model.Stage{WaterTable: new(1.0)}, model.Stage{Flood: new(4.0)}, model.Stage{Dewater: 6}, model.Stage{WaterTable: new(3.0)})
	m.Water = &model.Water{Table: 3}
	r := ended(t, m, Complete)
	load := func(stage int) float64 { return r.Stages[stage].Struts[0].Load }
	if !(load(3) > 1.05*load(2) && load(4) < load(3)) {
		t.Errorf("the strut carries %g, then %g with the table up, then %g with the pit flooded", load(2), load(3), load(4))
	}
	alike(t, last(r), &r.Stages[2], 1e-6)
}

func TestGroundThatCannotStandIsAFault(t *testing.T) {
	m := &model.Model{
		Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Layers: []model.Layer{sand()},
		Stages: []model.Stage{{Safety: true}}, Mesh: model.Mesh{Size: 0.5},
	}
	m.Ground = model.Line{{Depth: 5}, {Distance: 5}}
	if _, err := Run(t.Context(), m, nil); err == nil || !strings.Contains(err.Error(), "cannot stand") {
		t.Errorf("sand at 45° gives the error %v", err)
	}
	// Dry sand slides in a skin, at tan φ / tan β. A mesh comes down to that from above.
	m.Ground[1].Distance, m.Layers[0].Dilation = 12.5, 33
	excess := func(size float64) float64 {
		m.Mesh.Size = size
		return last(ended(t, m, Complete)).Safety.Factor/(2.5*math.Tan(33*math.Pi/180)) - 1
	}
	if coarse, fine := excess(1), excess(0.33); fine < 0 || fine > 0.6*coarse {
		t.Errorf("the factor is too high by %g, and on a mesh three times finer by %g", coarse, fine)
	}
}

func TestBermHoldsAWallThatFallsWithoutIt(t *testing.T) {
	m := strutted(sand())
	m.Excavation.Width, m.Struts, m.Wall.Length, m.Wall.Interface = 30, nil, 7, &model.Interface{Ratio: 0.5}
	m.Stages = []model.Stage{{Excavate: 5, Berm: &model.Berm{Depth: 1.5, Width: 3, Slope: 2.5}}, {Excavate: 5}}
	if r := ended(t, m, Collapsed); len(r.Stages) != 2 {
		t.Errorf("it falls at stage %d", len(r.Stages))
	}
}

func TestDigToTheBase(t *testing.T) {
	soil := clay(model.Linear)
	soil.Thickness = 6
	m := rigidBox(soil)
	m.Wall.Length = 6
	// The ground stays at rest, and the base takes two thirds of its thrust.
	near(t, "the strut", last(ended(t, m, Complete)).Struts[0].Load, 0.8*18*36/6, 0.1)
}

func TestStiffBuildingFlattensItsTrough(t *testing.T) {
	sag := func(ei float64) float64 {
		m := strutted(clay(model.Tresca))
		m.Buildings = []model.Building{{Name: "B", From: 1, To: 11, Height: 8, Weight: 10, EI: ei, EA: 10 * ei}}
		m.Surcharges = []model.Surcharge{{Name: "marks", From: 1, To: 6, Existing: true}} // which pins the lines that are read
		s := last(ended(t, m, Complete)).Surface
		at := func(distance float64) float64 { return s.Settlement[slices.Index(s.Distance, distance)] }
		return math.Abs(at(6) - (at(1)+at(11))/2)
	}
	if limp, stiff := sag(0), sag(1e9); stiff > 0.01*limp {
		t.Errorf("a rigid building sags by %g, and the bare ground by %g", stiff, limp)
	}
}

func TestAquiferCanLiftClayAndSlabTogether(t *testing.T) {
	cover, aquifer := clay(model.Linear), sand()
	cover.Thickness, aquifer.Thickness, aquifer.WaterLevel = 12, 4, new(2.0)
	m := then(strutted(cover, aquifer), model.Stage{Install: "base"})
	m.Water, m.Slabs = &model.Water{Table: 2}, []model.Slab{{Name: "base", Depth: 6, EI: 2e6, EA: 2e7, Weight: 10}}
	uplift := last(ended(t, m, Complete)).Seepage.Uplift
	if uplift == nil {
		t.Fatal("the slab hides the aquifer")
	}
	near(t, "the factor against uplift", uplift.Factor, (6*18+10)/(10*9.81), 1e-6)
}
