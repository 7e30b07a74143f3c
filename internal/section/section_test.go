package section

import (
	"reflect"
	"slices"
	"testing"

	"github.com/brace-fem/brace/model"
)

func TestStagesSwitchTheirParts(t *testing.T) {
	s := New((&model.Model{
		Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Excavation: model.Excavation{Width: 10},
		Layers: []model.Layer{{Name: "clay", Thickness: 20}}, Wall: &model.Wall{Length: 12},
		Struts: []model.Strut{{Name: "S1", Depth: 1}}, Anchors: []model.Anchor{{Name: "A1", Depth: 3, Angle: 30}},
		Surcharges: []model.Surcharge{{Name: "crane"}, {Name: "shed", Existing: true}},
		Stages:     []model.Stage{{Excavate: 2}, {Load: "crane"}, {Excavate: 4}, {Install: "A1"}, {Remove: "shed"}, {Remove: "A1"}},
	}).Resolved())
	want := []Stage{
		{Off: Set{Lifts: []int{0}}}, {On: Set{Loads: []int{0}}}, {Off: Set{Lifts: []int{1}}},
		{On: Set{Supports: []int{1}}}, {Off: Set{Loads: []int{1}}}, {Off: Set{Supports: []int{1}}},
	}
	for i, stage := range s.Stages {
		if !reflect.DeepEqual(stage.On, want[i].On) || !reflect.DeepEqual(stage.Off, want[i].Off) {
			t.Errorf("stage %d switches on %v and off %v", i+1, stage.On, stage.Off)
		}
	}
	if !slices.Equal(s.Initial.Loads, []int{1}) {
		t.Errorf("the loads at first are %v", s.Initial.Loads)
	}
	for at, want := range map[Point]bool{{-1, 3}: true, {-1, 1}: false, {-1, 4}: false, {1, 3}: false} {
		if s.Lifts[1].Contains(at.Distance, at.Depth) != want {
			t.Errorf("the second lift has %v: %t", at, !want)
		}
	}
}

func TestLineIsLevelBeyondItsEnds(t *testing.T) {
	line := Line{{0, 1}, {4, 3}, {6, 0}}
	for distance, want := range map[float64]float64{-9: 1, 0: 1, 1: 1.5, 4: 3, 5: 1.5, 6: 0, 70: 0} {
		if got := line.At(distance); got != want {
			t.Errorf("at %g the depth is %g, want %g", distance, got, want)
		}
	}
}
