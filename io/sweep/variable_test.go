package sweep

import (
	"reflect"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func TestVarySpellings(t *testing.T) {
	m := &model.Model{Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Layers: []model.Layer{{Name: "soft clay", Modulus: model.Profile{Top: 1e4}}}}
	const path = "layers.soft clay.modulus"
	for values, want := range map[string]study.Variable{
		"1e4, 2e4":               {Values: []float64{1e4, 2e4}},
		"10 MPa,20MPa":           {Values: []float64{1e4, 2e4}},
		"0.1:0.3:3":              {Values: []float64{0.1, 0.2, 0.3}},
		"0:30 MPa":               {Distribution: study.Uniform, High: 3e4},
		"Lognormal:20 MPa:4 MPa": {Distribution: study.Lognormal, Mean: 2e4, Deviation: 4e3},
	} {
		want.Path = path
		if got, err := ParseVariable(m, path+"="+values, true); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave %+v, %v", values, got, err)
		}
	}
	for values, want := range map[string]string{
		"10,20 MPa": "give each number its unit", "10:20 MPa:3": "give each number its unit", "20,000": "without them", "1:2": "needs a count",
		"1:2:0.5": "not a step", "normal:1:2": "--samples", "nan": "not a number", "1,,2": "empty", "3 m": "wrong kind of unit",
	} {
		if _, err := ParseVariable(m, path+"="+values, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", values, err, want)
		}
	}
}
