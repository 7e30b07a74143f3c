package pits

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/brace-fem/brace/model"
)

// site is a plain pit that is being given the shapes of a real one.
type site struct {
	dice
	*model.Model
	depth, width float64
	// first is the depth of the highest support, or a share of the dig if there is none.
	first float64
}

// Section returns section number n: a pit like those of [New], with several of
// the keys that describe a real site. One in ten has no wall.
func Section(n int) *model.Model {
	d := dice{rand.New(rand.NewPCG(1974, uint64(n)))}
	s := site{dice: d, Model: d.pit(n, 1)}
	s.Title, s.depth, s.width = fmt.Sprintf("section %d", n), s.FinalDepth(), s.Excavation.Width
	s.first = s.depth / 3
	if len(s.Struts)+len(s.Anchors) > 0 {
		s.first = s.Stages[s.dig(0)].Excavate - 0.5
	}
	s.perhaps(0.6, s.dipLayers)
	if n%10 == 7 {
		s.takeAwayWall()
		return s.Model
	}
	s.perhaps(0.6, s.addOpposite)
	s.perhaps(0.6, s.slopeGround)
	s.perhaps(0.12, s.submerge)
	s.perhaps(0.3, s.addLens)
	s.perhaps(0.3, s.addBuilding)
	s.perhaps(0.3, s.divideWall)
	s.perhaps(0.25, s.digTopDown)
	s.perhaps(0.4, s.leaveBerm)
	s.perhaps(0.3, s.addPlug)
	s.perhaps(0.5, s.tendSupports)
	s.perhaps(0.6, s.buildUp)
	s.perhaps(0.3, s.raiseWater)
	return s.Model
}

func (d dice) perhaps(p float64, change func()) {
	if d.chance(p) {
		change()
	}
}

// dig returns the index of the stage of a dig, counting from the first or, if negative, from the last.
func (s *site) dig(number int) int {
	var digs []int
	for i, stage := range s.Stages {
		if stage.Digs() {
			digs = append(digs, i)
		}
	}
	return digs[(number+len(digs))%len(digs)]
}

func (s *site) then(stages ...model.Stage) { s.Stages = append(s.Stages, stages...) }

func (s *site) side() model.Side { return s.Sides()[s.IntN(len(s.Sides()))] }

// dipLayers tilts the boundaries behind the first wall, or right across. Some then pinch out.
func (s *site) dipLayers() {
	bottom, left := 0.0, -s.width/2
	for i := range s.Layers {
		l := &s.Layers[i]
		bottom += l.Thickness
		fall := s.depth * s.between(-0.4, 0.4)
		if i == len(s.Layers)-1 {
			fall = s.depth * s.between(0, 0.3)
		}
		l.Thickness, l.Bottom = 0, &model.Line{{Distance: left, Depth: bottom}, {Distance: s.depth * s.between(1, 3), Depth: bottom + fall}}
	}
}

// takeAwayWall leaves a slope, or a battered cut.
func (s *site) takeAwayWall() {
	s.Wall, s.Struts, s.Anchors, s.Surcharges, s.Water = nil, nil, nil, nil, nil
	for i := range s.Layers {
		s.Layers[i].Permeability = model.Permeability{}
	}
	run := s.depth * s.between(2.2, 3.5)
	if s.chance(0.5) {
		s.Excavation, s.Ground = model.Excavation{}, model.Line{{Depth: s.depth}, {Distance: run}}
		s.Stages = []model.Stage{{Safety: true}}
		return
	}
	batter := func(share float64) model.Stage {
		return model.Stage{Floor: &model.Line{{Distance: run * (1 - share), Depth: s.depth * share}, {Distance: run}}}
	}
	s.Stages = []model.Stage{batter(s.between(0.3, 0.7)), batter(1)}
}

func (s *site) addOpposite() {
	s.Opposite = &model.Opposite{Wall: &model.OppositeWall{Length: s.Wall.Length * s.between(0.95, 1.05), EI: s.Wall.EI * s.between(0.5, 2)}}
	if s.Water != nil && s.Water.Pit == model.Pumped && s.chance(0.5) {
		s.Opposite.WaterTable = new(s.Water.Table + s.between(0, 1.5))
	}
	for _, a := range slices.Clone(s.Anchors) {
		at := slices.Index(s.Stages, model.Stage{Install: a.Name})
		a.Name, a.Side = a.Name+" opposite", model.OppositeSide
		s.Anchors, s.Stages = append(s.Anchors, a), slices.Insert(s.Stages, at+1, model.Stage{Install: a.Name})
	}
	if s.chance(0.4) {
		s.Surcharges = append(s.Surcharges, model.Surcharge{Name: "crane", Pressure: s.between(5, 20), From: 2, To: s.between(5, 9), Side: model.OppositeSide})
		s.Stages = slices.Insert(s.Stages, 0, model.Stage{Load: "crane"})
	}
}

func (s *site) slopeGround() {
	near, run := s.depth*s.between(0, 0.6), s.depth*s.between(0.5, 1.5)
	s.Ground = model.Line{{}, {Distance: near + 0.01}, {Distance: near + run, Depth: run * s.between(-0.2, 0.1)}}
	if s.Opposite != nil {
		across := min(0.1*s.width, s.first) * s.between(-0.8, 0.8)
		s.Ground = slices.Insert(s.Ground, 0, model.Point{Distance: -s.width - run, Depth: across + run*s.between(-0.1, 0.15)},
			model.Point{Distance: -s.width, Depth: across})
	}
}

// submerge puts the site under a lake, and digs it wet.
func (s *site) submerge() {
	if s.Water == nil {
		return
	}
	s.Water.Table, s.Water.Pit = -s.between(0.5, 3), model.Flooded
	if s.Opposite != nil {
		s.Opposite.WaterTable = nil
	}
	s.then(model.Stage{Dewater: s.depth * s.between(0.1, 0.4)})
}

// zone is a soil of the pit's kind of ground, with a permeability if the layers have one.
func (s *site) zone(name string, soil func(*model.Layer)) model.Zone {
	z := model.Zone{Layer: model.Layer{Name: name}}
	soil(&z.Layer)
	if s.Layers[0].Permeability.IsZero() {
		z.Permeability = model.Permeability{}
	}
	return z
}

func (s *site) addLens() {
	z := s.zone("lens", func(l *model.Layer) { s.sand(l, s.depth/2) })
	left, top := s.depth*s.between(-0.2, 0.8), s.depth*s.between(0.3, 0.8)
	z.Existing, z.Side = true, s.side()
	z.Outline = []model.Point{
		{Distance: left, Depth: top}, {Distance: left + s.depth*s.between(0.5, 1), Depth: top + s.depth*s.between(-0.1, 0.1)},
		{Distance: left + s.depth*s.between(0.1, 0.5), Depth: top + s.depth*s.between(0.12, 0.3)},
	}
	s.Zones = append(s.Zones, z)
}

func (s *site) addPlug() {
	z := s.zone("plug", func(l *model.Layer) {
		l.Model, l.UnitWeight, l.Poisson = model.Tresca, 20, 0.3
		l.Su, l.Modulus = model.Profile{Top: s.between(300, 900)}, model.Profile{Top: s.between(1e5, 4e5)}
		l.Permeability = model.Permeability{Horizontal: 1e-8, Vertical: 1e-8}
	})
	embedment := s.Wall.Length - s.depth
	z.From, z.Top, z.Bottom = -s.width/2, s.depth+embedment*s.between(0.4, 0.6), s.depth+embedment*0.9
	if s.Opposite != nil {
		z.From = -s.width
	}
	s.Zones, s.Stages = append(s.Zones, z), slices.Insert(s.Stages, 0, model.Stage{Install: "plug"})
}

func (s *site) addBuilding() {
	from := s.between(2, 8)
	b := model.Building{Name: "house", From: from, To: from + s.between(6, 15), Height: 9, Weight: s.between(5, 20), Side: s.side()}
	if s.chance(0.6) {
		b.EI, b.EA = s.between(1e5, 5e6), s.between(1e6, 1e7)
	}
	s.Buildings = append(s.Buildings, b)
}

func (s *site) divideWall() {
	s.Wall.Sections = &[]model.WallSection{{From: s.depth * s.between(0.6, 1.2), EI: s.Wall.EI * s.between(0.4, 1.5)}}
}

// digTopDown turns the struts into floors, each cast on the soil.
func (s *site) digTopDown() {
	for _, strut := range s.Struts {
		floor := s.slab(strut.Name, strut.Depth)
		floor.Drained = s.Water != nil && s.Water.Pit == model.Pumped
		s.Slabs = append(s.Slabs, floor)
		s.Stages[slices.Index(s.Stages, model.Stage{Install: strut.Name})-1].Excavate = strut.Depth
	}
	s.Struts = nil
}

func (s *site) slab(name string, depth float64) model.Slab {
	const concrete = 25e6
	thickness := s.between(0.4, 1)
	b := model.Slab{Name: name, Depth: depth, EI: concrete * thickness * thickness * thickness / 12, EA: concrete * thickness, Weight: 2 * thickness}
	if s.chance(0.4) {
		b.Joint = model.Fixed
	}
	if s.chance(0.4) {
		b.Interface = &model.Interface{Ratio: 0.7}
	}
	return b
}

// leaveBerm digs the middle of the last lift first, and may prop the wall from there.
func (s *site) leaveBerm() {
	last := s.dig(-1)
	before := s.After(last).Depth
	crest := before + (s.depth-before)*s.between(0.4, 0.7)
	berm := model.Berm{Depth: crest, Width: s.between(0.5, 2), Slope: s.between(2.5, 3.5)}
	foot := berm.Width + berm.Slope*(s.depth-crest)
	if foot+1.5 > s.width/2 {
		return
	}
	first := []model.Stage{{Excavate: s.depth, Berm: &berm}}
	if s.chance(0.5) {
		s.Struts = append(s.Struts, model.Strut{
			Name: "raker", Depth: (before + crest) / 2, Stiffness: s.between(2e4, 8e4), Foot: &model.Point{Distance: -foot - 1, Depth: s.depth}, Side: s.side(),
		})
		first = append(first, model.Stage{Install: "raker"})
	}
	s.Stages = slices.Insert(s.Stages, last, first...)
}

// tendSupports holds a strut through the last dig, or stresses it again and warms it.
func (s *site) tendSupports() {
	if len(s.Struts) < 2 {
		return
	}
	name := s.Struts[0].Name
	s.Struts[0].Crush, s.Struts[0].Stiffness = 0, s.between(3e4, 3e5)
	if s.chance(0.4) {
		s.Stages[s.dig(-1)].Hold = &[]string{name}
		return
	}
	s.then(model.Stage{Jack: name, Preload: s.depth * s.between(8, 16)}, model.Stage{Warm: name, Degrees: s.between(5, 25)})
}

// buildUp casts a base slab or loads the floor, and then fills some of the pit.
func (s *site) buildUp() {
	if s.chance(0.6) {
		base := s.slab("base", s.depth)
		base.Drained = s.Water != nil
		s.Slabs = append(s.Slabs, base)
		s.then(model.Stage{Install: "base"})
	}
	s.perhaps(0.4, func() { s.then(model.Stage{Soften: s.between(0.5, 0.9)}) })
	s.perhaps(0.4, func() {
		s.Surcharges = append(s.Surcharges, model.Surcharge{Name: "plant", Pressure: s.between(2, 10), From: -s.width * s.between(0.2, 0.5)})
		s.then(model.Stage{Load: "plant"}, model.Stage{Remove: "plant"})
	})
	s.perhaps(0.6, func() {
		s.Zones = append(s.Zones, s.zone("fill", func(l *model.Layer) { s.sand(l, 0); l.K0 = 0 }))
		s.then(model.Stage{Backfill: new(s.depth * s.between(0.4, 0.9)), Soil: "fill", Reset: s.chance(0.3)})
	})
}

func (s *site) raiseWater() {
	switch {
	case s.Water == nil || s.Water.Table < 1:
	case s.Water.Pit == model.Pumped && s.chance(0.5):
		s.then(model.Stage{Flood: new(s.between((s.Water.Table+s.depth)/2, s.depth))})
	default:
		s.then(model.Stage{WaterTable: new(s.Water.Table - s.between(0.2, 1))})
	}
}
