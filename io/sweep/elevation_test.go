package sweep

import (
	"slices"
	"testing"

	"github.com/brace-fem/brace/model"
)

func TestElevationsAreVariedAsDepths(t *testing.T) {
	m := &model.Model{Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Datum: new(14.2), Wall: &model.Wall{Length: 10}}
	for values, want := range map[string][]float64{"el 2,el -1.5 m": {12.2, 15.7}, "el 1:el 3:3": {11.2, 12.2, 13.2}, "el 2,3": nil} {
		if v, err := ParseVariable(m, "wall.length="+values, false); !slices.Equal(v.Values, want) || (err != nil) != (want == nil) {
			t.Errorf("%s gives %v, %v", values, v.Values, err)
		}
	}
	if v, err := ParseVariable(m, "wall.length=normal:el 2:300 mm", true); err != nil || v.Mean != 12.2 || v.Deviation != 0.3 {
		t.Errorf("%+v, %v", v, err)
	}
	for _, setting := range []string{"wall.length=normal:el 2:el 1", "wall.thickness=el 1,el 2"} {
		if _, err := ParseVariable(m, setting, true); err == nil {
			t.Errorf("%s is taken", setting)
		}
	}
}
