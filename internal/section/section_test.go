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
		{Digs: true}, {On: Set{Loads: []int{0}}}, {Digs: true},
		{On: Set{Supports: []int{1}}}, {Off: Set{Loads: []int{1}}}, {Off: Set{Supports: []int{1}}},
	}
	for i, stage := range s.Stages {
		if stage.Digs != want[i].Digs || !reflect.DeepEqual(stage.On, want[i].On) || !reflect.DeepEqual(stage.Off, want[i].Off) {
			t.Errorf("stage %d switches on %v and off %v", i+1, stage.On, stage.Off)
		}
	}
	if !slices.Equal(s.Initial.Loads, []int{1}) {
		t.Errorf("the loads at first are %v", s.Initial.Loads)
	}
}
