package model

import (
	"errors"
	"reflect"
	"slices"
	"testing"
)

// soundSlope is Griffiths and Lane's first, which runs out on the base.
func soundSlope() *Model {
	return &Model{
		Units:  Units{Length: Metre, Force: Kilonewton},
		Ground: Line{{-20, 10}, {0, 0}},
		Layers: []Layer{{Name: "soil", Bottom: new(level(10)), UnitWeight: 20, Model: MohrCoulomb, Modulus: Profile{Top: 1e5}, Poisson: 0.3, Friction: 20, Cohesion: 10}},
		Stages: []Stage{{Safety: true}},
	}
}

func grout(name string) Layer {
	return Layer{Name: name, UnitWeight: 18, Model: Tresca, Modulus: Profile{Top: 150000}, Poisson: 0.3, Su: Profile{Top: 300}}
}

// soundSection is soundPit in a hillside, with two walls, a plug, a berm, a raker and a slab. Its floor ends at 7 m.
func soundSection() *Model {
	m := soundPit()
	m.Ground = Line{{-20, 0.5}, {0, 0}, {10, -2}}
	m.Layers[0].Thickness, m.Layers[0].Bottom = 0, &Line{{-30, 5}, {30, 3}}
	m.Layers[1].Thickness, m.Layers[1].Bottom, m.Layers[1].K0 = 0, &Line{{-20, 18}, {0, 20}}, 0.8
	m.Zones = []Zone{{Layer: grout("plug"), From: -20, Top: 8, Bottom: 10}}
	m.Wall.Sections = &[]WallSection{{From: 9, EI: 60000}}
	m.Opposite = &Opposite{Wall: &OppositeWall{Length: 11}}
	m.Struts[1].Foot = &Point{-8, 7}
	m.Slabs = []Slab{{Name: "base", Depth: 7, EI: 5e5, EA: 1.8e7}}
	m.Stages = []Stage{
		{Install: "plug"}, {Excavate: 1.5}, {Install: "S1"}, {Excavate: 7, Berm: &Berm{Depth: 4, Width: 0, Slope: 1}},
		{Install: "S2"}, {Excavate: 7}, {Install: "base"}, {Load: "street"},
	}
	return m
}

// change is one made to a sound model, and the one thing that Check should say of it.
type change struct {
	path, says string
	make       func(m *Model)
}

func expect(t *testing.T, sound func() *Model, warning bool, changes []change) {
	t.Helper()
	for _, c := range changes {
		m := sound()
		c.make(m)
		warnings, err := m.Check()
		found, _ := errors.AsType[Faults](err)
		if warning && err == nil {
			found = warnings
		}
		if !(finding{path: c.path, says: c.says}).isOnly(found) || warning && err != nil {
			t.Errorf("want only %s: …%s…, got %v and faults:\n%v", c.path, c.says, warnings, err)
		}
	}
}

func withLens(m *Model, corners ...Point) *Zone {
	m.Zones = append(m.Zones, Zone{Layer: grout("lens"), Outline: corners, Existing: true})
	z := &m.Zones[len(m.Zones)-1]
	z.K0 = 1
	return z
}

// openCut takes away the walls, and all that needs them.
func openCut(m *Model, stages ...Stage) {
	m.Wall, m.Opposite, m.Struts, m.Slabs, m.Zones, m.Surcharges, m.Stages = nil, &Opposite{}, nil, nil, nil, nil, stages
}

func TestFaultsOfASectionsGround(t *testing.T) {
	triangle := []Point{{5, 6}, {15, 6}, {10, 9}}
	expect(t, soundSection, false, []change{
		{"excavation", "missing", func(m *Model) { m.Excavation = Excavation{} }},
		{"ground.3", "doubles back", func(m *Model) { m.Ground[2].Distance = -1 }},
		{"ground.3", "vertical step", func(m *Model) { m.Ground[2].Distance = 0 }},
		{"ground", "limit is 200", func(m *Model) { m.Ground = make(Line, 201) }},
		{"ground", "no soil at a distance of 10 m", func(m *Model) { m.Ground = Line{{0, 0}, {10, 20}, {20, 0}} }},
		{"layers.sand.bottom", "keep one", func(m *Model) { m.Layers[0].Thickness = 4 }},
		{"layers.sand.bottom", "no points", func(m *Model) { m.Layers[0].Bottom = &Line{} }},
		{"layers.sand.thickness", "missing", func(m *Model) { m.Layers[0].Bottom = nil }},
		// The clay is 17 m thick, and its overburden greatest, only far behind the first wall.
		{"layers.soft clay.su.gradient", "above -2.94", func(m *Model) { m.Layers[1].Su.Gradient = -3 }},
		{"layers.soft clay.k0", "from 0.577", func(m *Model) { m.Layers[1].K0 = 0.55 }},
		{"layers.sand.unit_weight", "float", func(m *Model) { m.Water.Table, m.Layers[0].UnitWeight = -1, 9 }},
		{"zones.plug.to", "more than 3 m", func(m *Model) { m.Zones[0].From = 3 }},
		{"zones.plug.bottom", "more than 8 m", func(m *Model) { m.Zones[0].Bottom = 2 }},
		{"zones.plug.outline", "keep one", func(m *Model) { m.Zones[0].Outline = triangle }},
		{"zones.plug", "in the air", func(m *Model) { m.Zones[0].Top, m.Zones[0].Bottom = -10, -8 }},
		{"zones.plug", "outside the section", func(m *Model) { m.Zones[0].From, m.Zones[0].To = 70, 80 }},
		{"zones.plug", "no place", func(m *Model) { m.Zones[0] = Zone{Layer: grout("plug")} }},
		{"zones.plug", "existing: true", func(m *Model) { m.Stages = m.Stages[1:] }},
		{"zones.plug", "of its own", func(m *Model) { m.Zones[0].WaterLevel = new(2.0) }},
		{"zones.plug.su", "needs it", func(m *Model) { m.Zones[0].Su = Profile{} }},
		{"zones.plug.su.gradient", "above -150", func(m *Model) { m.Zones[0].Su.Gradient = -200 }},
		{"zones.plug.henkel", "nothing would use", func(m *Model) { m.Zones[0].Henkel = new(0.1) }},
		{"zones.plug.consolidation", "only layers", func(m *Model) { m.Zones[0].Consolidation = &Consolidation{Cc: 0.2, E0: 1} }},
		{"zones.plug.permeability", "every layer and zone", func(m *Model) {
			m.Layers[0].Permeability, m.Layers[1].Permeability = Permeability{1e-5, 1e-5}, Permeability{1e-9, 1e-9}
		}},
		{"zones.Sand.name", "of a layer", func(m *Model) { m.Zones[0].Name, m.Stages[0].Install = "Sand", "Sand" }},
		{"zones.S1.name", "of a strut", func(m *Model) { m.Zones[0].Name, m.Stages[0].Install = "S1", "S1" }},
		{"zones.fill", "no stage fills", func(m *Model) { m.Zones = append(m.Zones, Zone{Layer: grout("fill")}) }},
		{"zones.lens", "no place", func(m *Model) { withLens(m) }},
		{"zones.lens.outline", "at least 3", func(m *Model) { withLens(m, triangle[:2]...) }},
		{"zones.lens.outline", "crosses itself", func(m *Model) { withLens(m, Point{5, 6}, Point{9, 6}, Point{5, 8}, Point{9, 8}) }},
		{"zones.lens.outline", "doubles back", func(m *Model) { withLens(m, Point{5, 6}, Point{6, 7}, Point{7, 8}) }},
		{"zones.lens.k0", "needs it", func(m *Model) { withLens(m, triangle...).K0 = 0 }},
		{"zones.lens.k0", "beyond its strength", func(m *Model) { withLens(m, triangle...).K0 = 9 }},
	})
}

func TestFaultsOfASectionsStructure(t *testing.T) {
	expect(t, soundSection, false, []change{
		{"opposite.open", "keep one", func(m *Model) { m.Opposite.Open = true }},
		{"opposite.water_table", "dry", func(m *Model) { m.Water, m.Layers[1].K0, m.Opposite.WaterTable = nil, 1, new(2.0) }},
		{"opposite.wall.ea", "no first wall", func(m *Model) { openCut(m, Stage{Excavate: 2}); m.Opposite.Wall = &OppositeWall{Length: 9, EI: 1e5} }},
		{"opposite.wall.length", "at most 18 m", func(m *Model) { m.Opposite.Wall, m.Wall.Length = nil, 19 }},
		{"opposite.wall.length", "not below the ground", func(m *Model) { m.Opposite.Wall.Length = 0.4 }},
		{"wall.length", "at most 20 m", func(m *Model) { m.Opposite.Wall, m.Wall.Length = nil, 21 }},
		{"wall.interface", "incomplete", func(m *Model) { m.Wall.Interface = &Interface{NormalStiffness: 1e4} }},
		{"opposite.wall.leakage", "permeability", func(m *Model) { m.Opposite.Wall.Leakage = &Leakage{1e-9, 0.3} }},
		{"wall.sections.1.from", "not within the wall", func(m *Model) { (*m.Wall.Sections)[0].From = 12 }},
		{"wall.sections.1", "changes nothing", func(m *Model) { (*m.Wall.Sections)[0].EI = m.Wall.EI }},
		{"opposite.wall.sections.2.from", "top down", func(m *Model) { m.Opposite.Wall.Sections = &[]WallSection{{From: 8, EI: 9e4}, {From: 6, EI: 8e4}} }},
		{"struts.S1.depth", "above the top of the opposite wall", func(m *Model) { m.Struts[0].Depth = 0.2 }},
		{"struts.S1.depth", "below the toe of the opposite wall", func(m *Model) { m.Struts[0].Depth = 11.5 }},
		{"struts.S1", "meets no wall", func(m *Model) {
			m.Opposite, m.Slabs, m.Stages = &Opposite{Open: true}, nil, slices.Delete(m.Stages, 6, 7)
		}},
		{"struts.S1.side", "foot", func(m *Model) { m.Struts[0].Side = OppositeSide }},
		{"struts.S1.footing", "foot", func(m *Model) { m.Struts[0].Footing = 1 }},
		{"struts.S2.expansion", "no stage warms", func(m *Model) { m.Struts[1].Expansion = 1e-5 }},
		{"struts.S2.foot", "negative", func(m *Model) { m.Struts[1].Foot.Distance = 8 }},
		{"struts.S2.foot", "far side", func(m *Model) { m.Struts[1].Foot.Distance = -21 }},
		{"struts.S2.foot", "centre", func(m *Model) { m.Opposite, m.Struts[1].Foot.Distance = nil, -11 }},
		{"struts.S2.foot", "below the raker's head", func(m *Model) { m.Struts[1].Foot.Depth = 4 }},
		{"struts.S2.side", "opposite: {}", func(m *Model) { m.Opposite, m.Struts[1].Side = nil, OppositeSide }},
		{"anchors.A", "out of the ground 8 m behind", func(m *Model) { withAnchor(m, 0, 9); m.Ground = Line{{0, 0}, {8, 7}, {12, 0}} }},
		{"anchors.A", "rigid base at 18 m", func(m *Model) { withAnchor(m, 30, 19); m.Anchors[0].Side = OppositeSide }},
		{"slabs.base.depth", "meets no wall", func(m *Model) { m.Slabs[0].Depth = 11.5 }},
		{"slabs.base.interface", "incomplete", func(m *Model) { m.Slabs[0].Interface = &Interface{} }},
		{"wells.W.distance", "in the opposite wall", func(m *Model) { withWell(m, Well{Distance: -20, Level: new(8.0)}) }},
		{"wells.W.distance", "mesh.extent", func(m *Model) { withWell(m, Well{Distance: -85, Level: new(8.0)}) }},
		{"wells.W.top", "above the ground", func(m *Model) { withWell(m, Well{Distance: 10, Level: new(8.0)}); m.Wells[0].Top = -3 }},
		{"surcharges.street.from", "far side", func(m *Model) { m.Surcharges[0].From = -21 }},
		{"buildings.B.ea", "ei needs it", func(m *Model) { m.Buildings = []Building{{Name: "B", From: 2, To: 9, Height: 6, EI: 1e6}} }},
		{"water.flow", "use flow: steady", func(m *Model) { m.Water.Flow = Static }},
	})
}

func TestFaultsOfASectionsStages(t *testing.T) {
	last := func(stages ...Stage) func(*Model) { return func(m *Model) { then(m, stages...) } }
	expect(t, soundSection, false, []change{
		{"stages.4.berm", "wider than the pit", func(m *Model) { m.Stages[3].Berm.Width = 7.1 }},
		{"stages.4.berm.depth", "not above the floor", func(m *Model) { m.Stages[3].Berm.Depth = 7 }},
		{"stages.4.berm", "leaves no soil", func(m *Model) { m.Stages[3].Berm.Slope = 0 }},
		{"stages.5.install", "below the floor, at 3 m", func(m *Model) { m.Stages[3].Berm.Depth = 3 }},
		{"stages.5.install", "the floor there is at 7 m", func(m *Model) { m.Struts[1].Foot.Depth = 6.5 }},
		{"stages.6.install", "pass through a berm", func(m *Model) { m.Stages[5], m.Stages[6] = m.Stages[6], m.Stages[5] }},
		{"stages.6.excavate", "undermines", func(m *Model) { m.Stages[5].Excavate = 8 }},
		{"stages.8.install", "in the air", func(m *Model) { m.Zones[0].Top, m.Zones[0].Bottom, m.Stages = 3, 7, append(m.Stages[1:], m.Stages[0]) }},
		{"stages.9.excavate", "only goes down", last(Stage{Excavate: 7})},
		{"stages.9.excavate", "rigid base, at 18 m", last(Stage{Excavate: 19})},
		{"stages.9.floor", "takes no soil", last(Stage{Floor: &Line{{-9, 7}, {0, 5}}})},
		{"stages.9.floor", "below depth 0", last(Stage{Floor: &Line{{-9, -9}, {0, -8}}})},
		{"stages.9.floor.2", "doubles back", last(Stage{Floor: &Line{{0, 9}, {-5, 8}}})},
		{"stages.9.berm", "without excavate", last(Stage{Berm: &Berm{Depth: 1, Width: 1}})},
		{"stages.9.hold", "without excavate or floor", last(Stage{Wait: 1, Hold: &[]string{"S1"}})},
		{"stages.9.soil", "without backfill", last(Stage{Wait: 1, Soil: "sand"})},
		{"stages.9.preload", "without jack", last(Stage{Wait: 1, Preload: 10})},
		{"stages.9.degrees", "without warm", last(Stage{Wait: 1, Degrees: 10})},
		{"stages.9.side", "without water_table or soften", last(Stage{Wait: 1, Side: FirstSide})},
		{"stages.9.soil", "backfill needs it", last(Stage{Backfill: new(3.0)})},
		{"stages.9.backfill", "not above the floor", last(Stage{Backfill: new(7.0), Soil: "sand"})},
		{"stages.9.remove", "is a zone", last(Stage{Remove: "plug"})},
		{"stages.10.install", "cast only once", last(Stage{Remove: "base"}, Stage{Install: "base"})},
		{"stages.9.install", "at one depth", func(m *Model) {
			m.Slabs = append(m.Slabs, Slab{Name: "twin", Depth: 7, EI: 5e5, EA: 2e7})
			then(m, Stage{Install: "twin"})
		}},
		{"stages.11.remove", "stands on", last(Stage{Remove: "S2"}, Stage{Install: "S2"}, Stage{Remove: "base"})},
		{"stages.9.flood", "already at 7 m", last(Stage{Flood: new(8.0)})},
		{"stages.9.water_table", "already at 4 m", last(Stage{WaterTable: new(4.0)})},
		{"stages.9.preload", "no preload of its own", last(Stage{Jack: "S1"})},
		{"stages.9.preload", "at most 50 kN/m", func(m *Model) { m.Struts[0].Capacity = 50; then(m, Stage{Jack: "S1", Preload: 60}) }},
		{"stages.9.jack", "crush", func(m *Model) { m.Struts[0].Crush = 0.5; then(m, Stage{Jack: "S1", Preload: 60}) }},
		{"stages.9.jack", "is a slab", last(Stage{Jack: "base", Preload: 60})},
		{"stages.2.hold", "not in place", func(m *Model) { m.Stages[1].Hold = &[]string{"S1"} }},
		{"stages.9.warm", "rigid", last(Stage{Warm: "S1", Degrees: 20})},
		{"stages.9.degrees", "warm needs it", last(Stage{Warm: "S2"})},
		{"stages.10.soften", "opposite wall is already at 0.5", last(Stage{Soften: 0.5, Side: OppositeSide}, Stage{Soften: 0.7})},
		{"stages.1.excavate", "open water", func(m *Model) { openCut(m, Stage{Excavate: 2}, Stage{Excavate: 3}); m.Water.Table = 0.2 }},
		{"stages.2.flood", "overflow", func(m *Model) { openCut(m, Stage{Excavate: 2}, Stage{Flood: new(0.2)}) }},
		{"buildings.B.from", "from under it", func(m *Model) {
			openCut(m, Stage{Floor: &Line{{0, 3}, {9, -3}}})
			m.Buildings = []Building{{Name: "B", From: 2, To: 9, Height: 6}}
		}},
	})
}

func TestFaultsOfASlope(t *testing.T) {
	expect(t, soundSlope, false, []change{
		{"ground", "only at the first point", func(m *Model) { m.Ground = Line{{0, 0}, {20, 10}} }},
		{"ground", "no soil", func(m *Model) { m.Ground[0].Depth = 12 }},
		{"excavation", "nothing would use it", func(m *Model) { m.Excavation.Width = 10 }},
		{"stages.2.backfill", "no pit", func(m *Model) { then(m, Stage{Backfill: new(8.0), Soil: "soil"}) }},
		{"stages.2.dewater", "no pit", func(m *Model) { m.Water = &Water{Table: 5}; then(m, Stage{Dewater: 8}) }},
		{"stages.2.soften", "no wall", func(m *Model) { then(m, Stage{Soften: 0.5}) }},
		{"surcharges.q.from", "at least -20 m", func(m *Model) { m.Surcharges = []Surcharge{{Name: "q", Pressure: 9, From: -25, Existing: true}} }},
	})
}

func TestReleasesNeedLevelRows(t *testing.T) {
	whole := func() *Model {
		m := soundPit()
		m.Opposite, m.Analysis.Release, m.Layers[1].K0 = &Opposite{}, Average, 1
		return m
	}
	const path = "analysis.release"
	expect(t, whole, false, []change{
		{path, "berm", func(m *Model) { m.Stages[5].Berm = &Berm{Depth: 5, Width: 1} }},
		{path, "shaped floor", func(m *Model) { then(m, Stage{Floor: new(level(8))}) }},
		{path, "backfills", func(m *Model) { then(m, Stage{Backfill: new(3.0), Soil: "sand"}) }},
		{path, "open water", func(m *Model) { m.Water.Table = -1 }},
		{path, "the base", func(m *Model) { then(m, Stage{Excavate: 20}) }},
		{path, "just behind", func(m *Model) { m.Ground = Line{{0, 0}, {10, -2}} }},
		{path, "bottom of layers.sand", func(m *Model) { m.Layers[0].Thickness, m.Layers[0].Bottom = 0, &Line{{-20, 9}, {0, 6}} }},
		{path, "edge of zones.lens", func(m *Model) { withLens(m, Point{-9, 5}, Point{-3, 5}, Point{-6, 9}) }},
		{path, "slab", func(m *Model) {
			m.Slabs = []Slab{{Name: "roof", EI: 5e5, EA: 2e7}}
			m.Stages = slices.Insert(m.Stages, 0, Stage{Install: "roof"})
		}},
	})
	m := whole()
	m.Analysis.Release, m.Ground = Extrapolate, Line{{0, 0}, {10, -2}}
	withLens(m, Point{-9, 8}, Point{-3, 8}, Point{-6, 12})
	if _, err := m.Check(); err != nil {
		t.Errorf("shapes behind the wall and below the floor: %v", err)
	}
}

func TestLikelySlipsInASectionDrawAWarning(t *testing.T) {
	expect(t, soundSection, true, []change{
		{"layers.sand", "nowhere", func(m *Model) { m.Layers[0].Bottom = new(level(-4)) }},
		{"ground", "opposite: {}", func(m *Model) { m.Opposite = nil }},
		{"zones.plug.k0", "not used", func(m *Model) { m.Zones[0].K0 = 1 }},
		{"zones.plug.modulus", "times the strength", func(m *Model) { m.Zones[0].Modulus.Top = 150 }},
		{"zones.plug", "shape is not used", func(m *Model) { m.Stages = append(m.Stages[1:], Stage{Backfill: new(3.0), Soil: "plug"}) }},
		{"wall.ei", "unusual", func(m *Model) { m.Wall.EI = 120 }},
		{"wall.sections.1.ei", "unusual", func(m *Model) { (*m.Wall.Sections)[0].EI = 60 }},
		{"opposite.wall.ei", "unusual", func(m *Model) { m.Opposite.Wall = &OppositeWall{EI: 90, Sections: &[]WallSection{}} }},
		{"opposite.wall.sections", "sections: []", func(m *Model) { m.Opposite.Wall.EI = 50000 }},
		{"slabs.base.ea", "unusual", func(m *Model) { m.Slabs[0].EA = 18000 }},
		{"buildings.B.weight", "unusual", func(m *Model) { m.Buildings = []Building{{Name: "B", From: 2, To: 9, Height: 6, Weight: 40000}} }},
		{"stages.5.install", "trench", func(m *Model) { m.Stages[3].Berm.Width = 3 }},
		{"stages.9.backfill", "original ground", func(m *Model) { then(m, Stage{Backfill: new(-3.0), Soil: "sand"}) }},
		{"stages.9.flood", "sign", func(m *Model) { then(m, Stage{Flood: new(-3.0)}) }},
		{"stages.10.floor", "behind the wall", func(m *Model) { then(m, Stage{Remove: "S2"}, Stage{Floor: &Line{{2, 9}, {8, 7}}}) }},
	})
}

func TestSectionsThatAreSound(t *testing.T) {
	for name, change := range map[string]func(m *Model){
		"as it is":              func(*Model) {},
		"a slope":               func(m *Model) { *m = *soundSlope() },
		"a slope in a pond":     func(m *Model) { *m = *soundSlope(); m.Water = &Water{Table: 4} },
		"a short opposite wall": func(m *Model) { m.Opposite.Wall.Length = 8 },
		"a closed outline":      func(m *Model) { withLens(m, Point{5, 6}, Point{15, 6}, Point{10, 9}, Point{5, 6}) },
		"a cofferdam": func(m *Model) {
			m.Water.Table, m.Struts[0].Depth = -3, -2
			m.Stages = append([]Stage{{Install: "S1"}, {Dewater: -1}}, slices.Delete(m.Stages, 2, 3)...)
		},
		"top-down":           func(m *Model) { then(m, Stage{Remove: "S2"}, Stage{Install: "S2"}, Stage{Excavate: 9}) },
		"a floor that steps": func(m *Model) { then(m, Stage{Floor: &Line{{-30, 9}, {-12, 9}, {-12, 7}, {5, 7}}}) },
		"filled twice": func(m *Model) {
			then(m, Stage{Backfill: new(3.0), Soil: "sand"}, Stage{Excavate: 5}, Stage{Backfill: new(3.0), Soil: "plug"})
		},
		"flooded and drained": func(m *Model) { then(m, Stage{Flood: new(4.0)}, Stage{Dewater: 6}) },
		"softened in turn":    func(m *Model) { then(m, Stage{Soften: 0.5, Side: FirstSide}, Stage{Soften: 0.7, Side: OppositeSide}) },
		"only a zone can fail": func(m *Model) {
			m.Layers[0].Model, m.Layers[1].Model = Linear, Linear
			then(m, Stage{Safety: true})
		},
		"one wall, opposite": func(m *Model) {
			openCut(m, Stage{Floor: &Line{{0, 3}, {9, -3}}})
			m.Opposite.Wall, m.Limits.Moment = &OppositeWall{Length: 9, EI: 1e5, EA: 4e6}, 300
		},
	} {
		m := soundSection()
		change(m)
		for _, form := range []*Model{m, m.Resolved()} {
			if warnings, err := form.Check(); err != nil || warnings != nil {
				t.Errorf("%s: %v, %v", name, warnings, err)
			}
		}
	}
}

func TestPathsReachIntoASection(t *testing.T) {
	for _, c := range []struct {
		path string
		was  float64
		set  func(*Model)
	}{
		{"opposite.wall.ei", 120000, func(m *Model) { m.Opposite.Wall.EI = 3 }},
		{"zones.plug.su", 300, func(m *Model) { m.Zones[0].Su.Top = 3 }},
		{"zones.plug.bottom", 10, func(m *Model) { m.Zones[0].Bottom = 3 }},
		{"slabs.base.ei", 5e5, func(m *Model) { m.Slabs[0].EI = 3 }},
		{"ground.3.depth", -2, func(m *Model) { m.Ground[2].Depth = 3 }},
		{"stages.4.berm.slope", 1, func(m *Model) { m.Stages[3].Berm.Slope = 3 }},
		{"wall.sections.1.ei", 60000, func(m *Model) { (*m.Wall.Sections)[0].EI = 3 }},
	} {
		m, want := soundSection(), soundSection()
		c.set(want)
		if was, err := m.Get(c.path); was != c.was || m.Set(c.path, 3) != nil || !reflect.DeepEqual(m, want) {
			t.Errorf("%s was %v, %v, or setting it changed the wrong thing", c.path, was, err)
		}
	}
	slope, m := soundSlope(), soundSection()
	if err := slope.Set("layers.soil.bottom", 12); err != nil || slope.Thickness() != 12 {
		t.Errorf("a level bottom: %v", err)
	}
	if m.Set("layers.sand.bottom", 3) == nil || m.Set("surcharges.street.to", 0) == nil {
		t.Error("a whole line was set, or a load's far edge to 0")
	}
	if err := errors.Join(m.Set("surcharges.street.from", -4), m.Set("surcharges.street.to", 0)); err != nil {
		t.Errorf("a load in the pit, up to the wall: %v", err)
	}
}
