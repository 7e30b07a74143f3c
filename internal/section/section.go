// Package section describes a model as the finite elements need it: as ground
// between lines, as lines of structure and as loads, all in one system of
// distances, and each stage as the set of them that it switches on and the set
// that it switches off. Nothing further down knows which side an item was given for.
package section

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
)

// Section is the vertical plane through the works.
type Section struct {
	Model *model.Model // resolved

	// Left and Right are its edges. Symmetric is set if the left is the pit's centre line.
	Left, Right float64
	Symmetric   bool
	// Bounds are the ground, and then the bottom of each layer.
	Bounds []model.Line
	// Level is set if every vertical has the same ground and water.
	Level bool
	// Scale is the height that sets the size of the works, and Thickness that of the ground at its greatest.
	Scale, Thickness float64

	// Faces has the first side, and then any opposite one. A slope has one at its left edge.
	Faces    []Face
	Supports []Support // the struts, then the anchors
	Loads    []Load    // the surcharges, then the weights of buildings

	// Initial is what is switched on before the first stage, besides the ground and the walls.
	Initial Set
	Stages  []Stage

	boreholes map[float64]model.Borehole
}

// Face is a side of the pit.
type Face struct {
	Side     model.Side
	Distance float64
	// Back is 1 if the retained ground lies at greater distances, and otherwise -1.
	Back float64
	Wall *model.Wall // nil for an open cut
	// Top is the depth of the wall's top: the ground, or the highest open water against it.
	Top float64
}

// Support is a strut or an anchor. One of the two is set.
type Support struct {
	Name string
	// Faces hold its heads: one, or two for a strut from wall to wall.
	Faces  []int
	Depth  float64 // of its head
	Strut  *model.Strut
	Anchor *model.Anchor
}

// Load is a pressure between two distances, either of which may be endless.
type Load struct {
	Name     string
	Pressure float64
	From, To float64
	// Back is that of the face from which it was measured.
	Back float64
}

// Set is some of a section's parts, by their indices.
type Set struct{ Supports, Loads, Slabs []int }

// Stage is one step of the works. The ground that it switches off is that above
// the surface of its State, and the ground that it switches on is the last that is Placed there.
type Stage struct {
	On, Off      Set
	Digs, Places bool
	// Jacked are the supports that are loads of a given size in this stage, and
	// Held those that keep the one that they have.
	Jacked, Held []int
	Warmed       []int
	// Softened are the faces whose walls lose stiffness.
	Softened []int
	// State is the site as the stage leaves it.
	State model.State
}

// New returns the section of a resolved model.
func New(m *model.Model) *Section {
	s := &Section{Model: m, Symmetric: m.HasPit() && m.Opposite == nil, Bounds: m.Bounds(), Scale: m.Height()}
	s.Left, s.Right = m.Edges()
	s.measureGround()
	s.addFaces()
	s.addSupports()
	s.addLoads()
	for i := range m.Stages {
		s.addStage(i)
	}
	s.raiseWalls()
	return s
}

// Ground returns the surface before the works.
func (s *Section) Ground() model.Line { return s.Bounds[0] }

// Base returns the rigid base.
func (s *Section) Base() model.Line { return s.Bounds[len(s.Bounds)-1] }

// HasPit is false for a slope.
func (s *Section) HasPit() bool { return s.Symmetric || len(s.Faces) > 1 }

// Centre returns the distance of the pit's centre line; for a slope, its left edge.
func (s *Section) Centre() float64 {
	if !s.HasPit() {
		return s.Left
	}
	return -s.Model.Excavation.Width / 2
}

func (s *Section) measureGround() {
	m := s.Model
	for _, p := range s.Ground() {
		if p.Distance > s.Left && p.Distance < s.Right && s.bare(s.Left) && s.bare(p.Distance) {
			s.Left = p.Distance // a slope that starts on the base
		}
	}
	top, _ := s.Ground().Range(s.Left, s.Right)
	_, bottom := s.Base().Range(s.Left, s.Right)
	s.Thickness = bottom - top
	s.Level = !slices.ContainsFunc(m.Zones, func(z model.Zone) bool { return z.Existing })
	for _, line := range s.Bounds {
		least, greatest := line.Range(s.Left, s.Right)
		s.Level = s.Level && least == greatest
	}
	if m.Water != nil {
		s.Level = s.Level && m.TableAt(s.Left) == m.TableAt(s.Right)
	}
}

func (s *Section) bare(distance float64) bool {
	return s.Base().At(distance) <= s.Ground().At(distance)
}

func (s *Section) addFaces() {
	m := s.Model
	left, right := m.Faces()
	if !m.HasPit() {
		right = s.Left
	}
	s.Faces = []Face{{Side: model.FirstSide, Distance: right, Back: 1, Wall: m.Wall}}
	if m.Opposite != nil {
		s.Faces = append(s.Faces, Face{Side: model.OppositeSide, Distance: left, Back: -1, Wall: m.WallOn(model.OppositeSide)})
	}
}

// raiseWalls takes each wall up to the highest water that stands against it.
func (s *Section) raiseWalls() {
	m := s.Model
	for i := range s.Faces {
		f := &s.Faces[i]
		f.Top = s.Ground().At(f.Distance)
		if f.Wall == nil || m.Water == nil {
			continue
		}
		for _, state := range s.States() {
			f.Top = min(f.Top, m.Tables(state)[i], state.PitLevel)
		}
	}
}

// States returns the initial state, and then that after each stage.
func (s *Section) States() []model.State {
	states := []model.State{s.Model.After(0)}
	for _, stage := range s.Stages {
		states = append(states, stage.State)
	}
	return states
}

// faceOf returns the index of a side's face.
func faceOf(side model.Side) int {
	if side == model.OppositeSide {
		return 1
	}
	return 0
}

func (s *Section) addSupports() {
	m := s.Model
	for i := range m.Struts {
		strut := &m.Struts[i]
		faces := []int{faceOf(strut.Side)}
		if strut.Foot == nil && len(s.Faces) > 1 {
			faces = []int{0, 1}
		}
		s.Supports = append(s.Supports, Support{Name: strut.Name, Faces: faces, Depth: strut.Depth, Strut: strut})
	}
	for i := range m.Anchors {
		anchor := &m.Anchors[i]
		s.Supports = append(s.Supports, Support{Name: anchor.Name, Faces: []int{faceOf(anchor.Side)}, Depth: anchor.Depth, Anchor: anchor})
	}
}

// Foot returns the place of a raker's foot.
func (s *Section) Foot(raker *model.Strut) model.Point {
	return model.Point{Distance: s.Model.Place(raker.Side, raker.Foot.Distance), Depth: raker.Foot.Depth}
}

// Between returns, from left to right, two distances that are measured back from a side's wall.
func (s *Section) Between(side model.Side, near, far float64) (from, to float64) {
	from, to = s.Model.Place(side, near), s.Model.Place(side, far)
	return min(from, to), max(from, to)
}

func (s *Section) addLoads() {
	add := func(name string, pressure float64, side model.Side, near, far float64, existing bool) {
		from, to := s.Between(side, near, far)
		switchIf(&s.Initial.Loads, len(s.Loads), existing)
		s.Loads = append(s.Loads, Load{name, pressure, from, to, s.Faces[min(faceOf(side), len(s.Faces)-1)].Back})
	}
	for _, q := range s.Model.Surcharges {
		far := q.To
		if far == 0 && (q.From >= 0 || !s.HasPit()) {
			far = math.Inf(1)
		}
		add(q.Name, q.Pressure, q.Side, q.From, far, q.Existing)
	}
	for _, b := range s.Model.Buildings {
		if b.Weight > 0 {
			add(b.Name, b.Weight, b.Side, b.From, b.To, true)
		}
	}
}

func (s *Section) addStage(index int) {
	m, given := s.Model, s.Model.Stages[index]
	stage := Stage{State: m.After(index + 1), Digs: given.Digs(), Places: given.Backfill != nil}
	for i := range m.Zones {
		stage.Places = stage.Places || m.Zones[i].Name == given.Install
	}
	for i, p := range s.Supports {
		switchIf(&stage.On.Supports, i, p.Name == given.Install)
		switchIf(&stage.Off.Supports, i, p.Name == given.Remove)
		switchIf(&stage.Jacked, i, p.Name == given.Jack)
		switchIf(&stage.Warmed, i, p.Name == given.Warm)
		switchIf(&stage.Held, i, given.Hold != nil && slices.Contains(*given.Hold, p.Name))
	}
	for i, q := range m.Surcharges {
		switchIf(&stage.On.Loads, i, q.Name == given.Load)
		switchIf(&stage.Off.Loads, i, q.Name == given.Remove)
	}
	for i, slab := range m.Slabs {
		switchIf(&stage.On.Slabs, i, slab.Name == given.Install)
		switchIf(&stage.Off.Slabs, i, slab.Name == given.Remove)
	}
	for i, f := range s.Faces {
		switchIf(&stage.Softened, i, given.Soften != 0 && f.Wall != nil && (given.Side == "" || given.Side == f.Side))
	}
	s.Stages = append(s.Stages, stage)
}

func switchIf(set *[]int, part int, named bool) {
	if named {
		*set = append(*set, part)
	}
}
