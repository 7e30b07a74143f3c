package hazard_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
	"github.com/brace-fem/brace/tools/internal/pits/hazard"
)

func run(t *testing.T, m *model.Model, skipMeshCheck bool) *study.Result {
	t.Helper()
	r, err := study.Run(t.Context(), m, &staging.Options{Threads: 1, SkipMeshCheck: skipMeshCheck})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func kinds(v study.Verdict) (kinds []string) {
	for _, d := range v.Doubts {
		kinds = append(kinds, d.Kind)
	}
	return slices.Compact(kinds)
}

func coarse(m *model.Model) *model.Model {
	m.Mesh = model.Mesh{Size: m.FinalDepth() / 8, Growth: 1.4}
	return m
}

// eachHazard visits one safe pit in each kind of ground, and one unsafe pit of each kind.
func eachHazard(t *testing.T, test func(t *testing.T, m *model.Model, safe bool)) {
	for n := range 5 {
		unsafe, kind := hazard.Unsafe(n)
		t.Run(string(kind), func(t *testing.T) { t.Parallel(); test(t, coarse(unsafe), false) })
		t.Run(fmt.Sprint("safe ", n), func(t *testing.T) { t.Parallel(); test(t, coarse(hazard.Safe(n)), true) })
	}
}

// split cuts every layer in two, and keeps the ground the same.
func split(m *model.Model, random *rand.Rand) *model.Model {
	cut := m.Clone()
	cut.Layers = nil
	for _, upper := range m.Clone().Layers {
		lower, thickness := upper, upper.Thickness*(0.2+0.6*random.Float64())
		upper.Thickness, lower.Thickness, lower.Name = thickness, upper.Thickness-thickness, upper.Name+" below"
		lower.Su.Top += lower.Su.Gradient * thickness
		lower.Modulus.Top += lower.Modulus.Gradient * thickness
		cut.Layers = append(cut.Layers, upper, lower)
	}
	return cut
}

// permeated gives each clay 1e-10 to 1e-9 m/s, and each sand 1e-5 to 1e-4.
func permeated(m *model.Model, random *rand.Rand) *model.Model {
	m = m.Clone()
	for i := range m.Layers {
		k := math.Pow(10, -9-random.Float64())
		if m.Layers[i].Friction > 0 {
			k *= 1e5
		}
		m.Layers[i].Permeability = model.Permeability{Horizontal: k, Vertical: k}
	}
	return m
}

func TestVerdictsOfSeededPits(t *testing.T) {
	eachHazard(t, func(t *testing.T, m *model.Model, safe bool) {
		want := run(t, m, true).Verdict
		if (want.Level == study.LevelSound) != safe {
			t.Errorf("%s: %+v", m.Title, want)
		}
		random := rand.New(rand.NewPCG(12, uint64(len(m.Title))))
		for name, same := range map[string]*model.Model{"split": split(m, random), "with permeabilities": permeated(m, random)} {
			if got := run(t, same, true).Verdict; got.Level != want.Level || !slices.Equal(kinds(got), kinds(want)) {
				t.Errorf("%s, %s: %+v, want %+v", m.Title, name, got, want)
			}
		}
	})
}

// The hand methods have no mesh, so here every number must stay.
func TestSplittingLayersChangesNoHandCheck(t *testing.T) {
	for n := range 40 {
		m, _ := hazard.Unsafe(n)
		coarse(m)
		var factors [2][]float64
		for i, same := range []*model.Model{m, split(m, rand.New(rand.NewPCG(12, uint64(n))))} {
			design, err := study.Design(same, nil)
			if err != nil {
				t.Fatal(err)
			}
			e := &design.Empirical
			for _, s := range e.BaseHeave.Stages {
				factors[i] = append(factors[i], s.Terzaghi, s.BjerrumEide, s.BaseStabilityNumber)
			}
			for _, s := range e.Movex.Stages {
				factors[i] = append(factors[i], s.SafetyFactor)
			}
			for _, s := range e.LimitEquilibrium.Stages {
				factors[i] = append(factors[i], *s.Toe)
			}
			for _, envelope := range e.ApparentPressure {
				factors[i] = append(factors[i], envelope.MaxMoment)
			}
		}
		if !slices.EqualFunc(factors[0], factors[1], func(a, b float64) bool { return math.Abs(a-b) <= 5e-3*a }) {
			t.Errorf("%s: %.5g whole, and %.5g split", m.Title, factors[0], factors[1])
		}
	}
}

// expectSweepAgrees sweeps a model over its own width alone.
func expectSweepAgrees(t *testing.T, m *model.Model) {
	t.Helper()
	r := run(t, m, false)
	plan := &study.Plan{Variables: []study.Variable{{Path: "excavation.width", Values: []float64{m.Excavation.Width}}}}
	var outcomes []study.Outcome
	if err := study.Sweep(t.Context(), m, plan, nil, func(o study.Outcome) error { outcomes = append(outcomes, o); return nil }); err != nil {
		t.Fatal(err)
	}
	if o := outcomes[0]; !reflect.DeepEqual(o.Verdict, r.Verdict) || !reflect.DeepEqual(o.MeshError, r.MeshError) {
		t.Errorf("the sweep gives %+v, and the run %+v", o.Verdict, r.Verdict)
	}
	if again := r.VerdictFor(m); !reflect.DeepEqual(again, r.Verdict) {
		t.Errorf("the summary would give %+v, and the run %+v", again, r.Verdict)
	}
	_, limits := study.SweepOutputs(m)
	group := study.Summarise(plan, limits, slices.Values(outcomes))[0]
	passes := r.Verdict.Level != study.LevelFailed && !slices.Contains(kinds(r.Verdict), "limit")
	if (group.Overall.Passed == 1) != passes || (group.Sound.Passed == 1) != (r.Verdict.Level == study.LevelSound) {
		t.Errorf("the sweep sums up as %+v, and the run as %+v", group, r.Verdict)
	}
}

func TestRunAndSweepAgree(t *testing.T) {
	trap := func(name string) *model.Model {
		file, err := scenario.ReadFile("../../../../study/testdata/verdicts/" + name + ".yaml")
		if err != nil {
			t.Fatal(err)
		}
		return file.Model
	}
	anchored := trap("steep-anchors")
	anchored.Mesh.Size, anchored.Limits.StrutLoad = 0.85, 300
	for _, m := range []*model.Model{trap("jacked-wall"), trap("fill-removed"), anchored} {
		expectSweepAgrees(t, m)
	}
	random := rand.New(rand.NewPCG(12, 0))
	for n := range 5 {
		m := coarse(hazard.Safe(n))
		m.Limits = model.Limits{WallDeflection: 0.02 * random.Float64(), Settlement: 0.01 * random.Float64(), Moment: 400 * random.Float64()}
		expectSweepAgrees(t, m)
	}
}
