// Package section describes a model as the finite elements need it: as regions of
// ground, lines of structure and loads, and each stage as the set of them that it
// switches on and the set that it switches off. What a dig or a wall is, in
// plan and in depth, is known here and nowhere further down.
package section

import (
	"cmp"
	"math"

	"github.com/brace-fem/brace/model"
)

// Section is the vertical plane through the works.
type Section struct {
	Model *model.Model // resolved

	// Left is a line of symmetry. Right is the far edge of the ground.
	Left, Right float64
	Base        float64 // depth
	Ground      Line
	// Level is set if every vertical has the same ground.
	Level bool
	// Scale is the depth that sets the size of the works.
	Scale float64

	Layers   []Region // as the model lists them
	Lifts    []Region // the ground that each dig takes
	Faces    []Face
	Supports []Support // the struts, then the anchors
	Loads    []model.Surcharge

	// Initial is what is switched on before the first stage, besides the ground and the walls.
	Initial Set
	Stages  []Stage
}

// Face is a side of the pit.
type Face struct {
	Distance float64
	Wall     *model.Wall // nil for an open cut
}

// Support is a strut or an anchor. One of the two is set.
type Support struct {
	Name   string
	Face   int     // which holds its head
	Depth  float64 // of its head
	Strut  *model.Strut
	Anchor *model.Anchor
}

// Set is some of a section's parts, by their indices.
type Set struct{ Lifts, Supports, Loads []int }

// Stage is one step of the works.
type Stage struct {
	On, Off Set
	// State is the site as the stage leaves it.
	State model.State
}

// New returns the section of a resolved model.
func New(m *model.Model) *Section {
	s := &Section{
		Model: m, Left: -m.Excavation.Width / 2, Right: m.Mesh.Extent, Base: m.Thickness(), Ground: Level(0), Level: true,
		Scale: cmp.Or(m.FinalDepth(), m.Thickness()/2), Faces: []Face{{Wall: m.Wall}}, Loads: m.Surcharges,
	}
	for i := range m.Layers {
		s.Layers = append(s.Layers, Region{s.Left, s.Right, Level(m.LayerTop(i)), Level(m.LayerTop(i + 1))})
	}
	for i := range m.Struts {
		strut := &m.Struts[i]
		s.Supports = append(s.Supports, Support{Name: strut.Name, Depth: strut.Depth, Strut: strut})
	}
	for i := range m.Anchors {
		anchor := &m.Anchors[i]
		s.Supports = append(s.Supports, Support{Name: anchor.Name, Depth: anchor.Depth, Anchor: anchor})
	}
	for i, q := range s.Loads {
		if q.Existing {
			s.Initial.Loads = append(s.Initial.Loads, i)
		}
	}
	for i := range m.Stages {
		s.addStage(i)
	}
	return s
}

func (s *Section) addStage(index int) {
	given, before := s.Model.Stages[index], s.Model.After(index)
	stage := Stage{State: s.Model.After(index + 1)}
	if stage.State.Depth > before.Depth {
		lift := s.Pit(stage.State)
		lift.Top = s.Pit(before).Bottom
		stage.Off.Lifts = []int{len(s.Lifts)}
		s.Lifts = append(s.Lifts, lift)
	}
	for i, p := range s.Supports {
		switchIf(&stage.On.Supports, i, p.Name == given.Install)
		switchIf(&stage.Off.Supports, i, p.Name == given.Remove)
	}
	for i, q := range s.Loads {
		switchIf(&stage.On.Loads, i, q.Name == given.Load)
		switchIf(&stage.Off.Loads, i, q.Name == given.Remove)
	}
	s.Stages = append(s.Stages, stage)
}

func switchIf(set *[]int, part int, named bool) {
	if named {
		*set = append(*set, part)
	}
}

// Pit returns the ground that is dug in a state of the site.
func (s *Section) Pit(state model.State) Region {
	return Region{From: s.Left, To: s.Faces[0].Distance, Top: s.Ground, Bottom: Level(state.Depth)}
}

// Centre returns the distance of the pit's centre line.
func (s *Section) Centre() float64 { return -s.Model.Excavation.Width / 2 }

// Along returns the place at a length along an anchor from its head, and the
// cosine and sine of its direction: back from the wall, and down.
func (s *Section) Along(p *Support, head, length float64) (at Point, cos, sin float64) {
	sin, cos = math.Sincos(p.Anchor.Angle * math.Pi / 180)
	return Point{s.Faces[p.Face].Distance + length*cos, head + length*sin}, cos, sin
}
