package validation

import (
	"math"
	"testing"

	"github.com/brace-fem/brace/model"
)

// A limit load depends on the strength alone, so each law with the same su must have Tresca's factor of safety.
func TestLawsWithOneSuShareAFactorOfSafety(t *testing.T) {
	factor := func(change func(*model.Layer)) float64 {
		stage, err := finalStage(t.Context(), "vertical-cut.yaml", func(m *model.Model) {
			m.Mesh.Size *= 2
			change(&m.Layers[0])
		})
		if err != nil {
			t.Fatal(err)
		}
		return stage.Safety.Factor
	}
	want := factor(func(*model.Layer) {})
	for name, change := range map[string]func(*model.Layer){
		"ngi-adp": func(l *model.Layer) {
			l.Model, l.FailureStrain = model.NGIADP, &model.FailureStrain{Active: 0.02, Passive: 0.04}
		},
		"hardening-soil": func(l *model.Layer) {
			l.Model, l.Drainage, l.Poisson = model.HardeningSoil, model.Undrained, 0.2
			l.E50, l.M, l.Modulus = l.Modulus.Top, 0.5, model.Profile{}
		},
	} {
		if got := factor(change); math.Abs(got/want-1) > 0.02 {
			t.Errorf("%s has a factor of %.3f, and Tresca %.3f", name, got, want)
		}
	}
}
