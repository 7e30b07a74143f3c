package study_test

import (
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// The converged factors are those of limit equilibrium and of Drucker.
func TestErrorOfAFactorOfSafetyCoversItsLimit(t *testing.T) {
	t.Parallel()
	for _, m := range []*model.Model{trap(t, "jrc-a7"), sized(trap(t, "cut-no-tension"), 0.3)} {
		r := checked(t, m)
		safety := final(r).Safety
		if about(t, "factor", safety.Factor, 1, safety.Factor**r.MeshError.SafetyFactor); *safety.Converged > safety.Factor-0.05 {
			t.Errorf("the converged estimate of %g is %g", safety.Factor, *safety.Converged)
		}
		expect(t, r.Verdict, study.LevelDoubtful)
	}
}

// Regression: the finer values are our own, at half the default size and with 40 steps.
func TestProppedSandSaysHowUncertainItIs(t *testing.T) {
	t.Parallel()
	r := checked(t, trap(t, "propped-sand"))
	settlement := final(r).MaxSettlement
	for _, finer := range []float64{0.0127, 0.0114} {
		about(t, "settlement", settlement, finer, settlement**r.MeshError.MaxSettlement)
	}
}

func linearPit(t *testing.T) *model.Model {
	m := trap(t, "heave-one-layer")
	m.Layers[0].Model, m.Layers[0].Su, m.Wall.Interface = model.Linear, model.Profile{Top: 80}, nil
	m.Water, m.Excavation.Width, m.Layers[0].Thickness = nil, 16, 20
	return sized(m, 1)
}

func TestStatedErrorIsOfTheSizeOfTheTrueOne(t *testing.T) {
	m := linearPit(t)
	r, fine := checked(t, m), plain(t, sized(m.Clone(), 0.2)).Peaks(m)
	for i, p := range r.Peaks(m) {
		about(t, p.Output, p.Value, fine[i].Value, 2**p.Error*p.Value)
		if *p.Error > 0.15 {
			t.Errorf("%s is said to be %g out", p.Output, *p.Error)
		}
	}
	if plain(t, m).MeshError != nil {
		t.Error("a run with no mesh check has an error")
	}
}

func TestAccuracyRefinesUntilItIsMet(t *testing.T) {
	m := linearPit(t)
	first := checked(t, m)
	m.Mesh.Accuracy = *first.MeshError.MaxMoment / 2
	r := checked(t, m)
	expect(t, r.Verdict, study.LevelSound)
	for _, p := range r.Peaks(m) {
		if *p.Error > m.Mesh.Accuracy || r.Mesh.Elements <= first.Mesh.Elements {
			t.Errorf("%s is %g out, with %d elements", p.Output, *p.Error, r.Mesh.Elements)
		}
	}
	expect(t, plain(t, m).Verdict, study.LevelDoubtful, "mesh")
}

// A strut on a wall with no stiffness is a point load, which has no limit to converge to.
func TestAccuracyOutOfReachIsADoubt(t *testing.T) {
	m := linearPit(t)
	m.Wall.EI, m.Mesh.Accuracy = 1e-3, 0.001
	expect(t, checked(t, m).Verdict, study.LevelDoubtful, "mesh")
}

func TestLimitWithinTheErrorIsADoubt(t *testing.T) {
	m := linearPit(t)
	deflection := checked(t, m).Peaks(m)[0]
	m.Limits.WallDeflection = deflection.Value * (1 + *deflection.Error/2)
	expect(t, checked(t, m).Verdict, study.LevelDoubtful, "mesh")
	m.Limits.WallDeflection = deflection.Value * (1 + 2**deflection.Error)
	expect(t, checked(t, m).Verdict, study.LevelSound)
}
