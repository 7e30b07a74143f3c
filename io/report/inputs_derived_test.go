package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

func TestInputsGiveTheSourceOfDerivedValuesAndDefaultChoices(t *testing.T) {
	m := &model.Model{
		Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Excavation: model.Excavation{Width: 10}, Stages: []model.Stage{{Excavate: 1}},
		Layers: []model.Layer{{Name: "sand", Thickness: 10, Model: model.HardeningSoil, RelativeDensity: 0.6, POP: 50, E50: 40000}},
	}
	got := fmt.Sprint(derivations(m).Rows, omissions(m).Rows)
	for _, want := range []string{"dilation, eoed, eur", "Brinkgreve", "k0, 3.77 down to 0.468", "stiffness_by layers.sand default minor-stress"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %s", want, got)
		}
	}
}
