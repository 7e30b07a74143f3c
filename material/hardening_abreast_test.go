package material_test

import (
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/brace-fem/brace/internal/abreast"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

type updateFour = func(old, next *[4]material.State, step *abreast.Steps, answer *abreast.Answers) bool

func together(laws *[4]material.Law) updateFour {
	return laws[0].(interface {
		Abreast(*[4]material.Law) updateFour
	}).Abreast(laws)
}

// fourPoints are at four depths in one soil, whose su rises with depth if it has one.
func fourPoints(t testing.TB, l model.Layer, factor float64) (laws [4]material.Law, states [4]material.State, update updateFour) {
	t.Helper()
	if !l.Su.IsZero() {
		l.Su.Gradient = 2
	}
	soil := newSoil(t, l)
	for i := range laws {
		depth := 1 + 5*float64(i)
		g := model.Geostatic{Depth: depth, BelowTop: depth, Vertical: 19 * depth, Horizontal: 14 * depth, Pore: 6 * depth}
		if laws[i] = soil.At(g); factor != 1 {
			laws[i] = soil.Weakened(g, factor)
		}
		states[i] = laws[i].Initial()
	}
	if update = together(&laws); (update != nil) != material.HasVector {
		t.Fatalf("four points of one soil go together: %t, but vectors: %t", update != nil, material.HasVector)
	}
	return laws, states, update
}

// fused reports whether the compiler may join a product and a sum, which the vector form never does.
func fused() bool {
	build, _ := debug.ReadBuildInfo()
	return slices.ContainsFunc(build.Settings, func(s debug.BuildSetting) bool { return s.Key == "GOAMD64" && s.Value >= "v3" })
}

func TestFourPointsAtOnceGiveEachOnesOwnAnswer(t *testing.T) {
	for name, l := range hardeningSoils {
		t.Run(name, func(t *testing.T) { wanderAbreast(t, l, 1) })
		t.Run(name+" weakened", func(t *testing.T) { wanderAbreast(t, l, 1.5) })
	}
}

// wanderAbreast moves each lane alone, by steps from tiny to large, so that the four seldom take the same branches.
func wanderAbreast(t *testing.T, l model.Layer, factor float64) {
	const steps = 3000
	laws, first, update := fourPoints(t, l, factor)
	compared := update != nil && !fused()
	random, old, taken := rand.New(rand.NewPCG(1, 2)), first, 0
	for n := range steps {
		if n%12 == 0 {
			old = first
		}
		var step abreast.Steps
		for i := range laws {
			size := math.Pow(10, -6.5+4*random.Float64()) * min(1, float64(random.IntN(20)))
			across, squeeze := size*random.NormFloat64(), 0.2*size*random.NormFloat64()
			step.Strain.XX[i], step.Strain.YY[i], step.Strain.XY[i] = across-0.1*size, squeeze-across, size*random.NormFloat64()
			step.Pore[i] = old[i].Pore + random.NormFloat64()
		}
		var answers, unkept abreast.Answers
		next := old
		done := compared && update(&next, &next, &step, &answers)
		if compared && (update(&old, nil, &step, &unkept) != done || unkept != answers || !done && next != old) {
			t.Fatalf("step %d has another answer if its states are not wanted, or was given up too late", n)
		}
		for i, law := range laws {
			want, answer := alone(t, law, &old[i], &step, i)
			if done && (next[i] != want || laneOf(&answers, i) != answer) {
				t.Fatalf("step %d, lane %d:\n%+v\n%+v\nbut alone\n%+v\n%+v", n, i, next[i], laneOf(&answers, i), want, answer)
			}
			old[i] = want
		}
		if done {
			taken++
		}
	}
	if compared && taken < steps/2 {
		t.Errorf("it gave up all but %d steps of %d", taken, steps)
	}
}

// alone checks, too, that the plain twin says what the law's own methods do.
func alone(t *testing.T, law material.Law, old *material.State, step *abreast.Steps, i int) (next material.State, answer abreast.Answer[float64]) {
	t.Helper()
	e := planeOf(&step.Strain, i)
	material.Lane(law, old, &next, &abreast.Step[float64]{Strain: e, Pore: step.Pore[i]}, &answer)
	var own material.State
	elastic := law.Update(old, &material.Vector{e.XX, e.YY, 0, e.XY}, step.Pore[i], &own, nil)
	bulk, shear := law.Elastic(old)
	stress := abreast.Plane[float64]{XX: own.Stress[0], YY: own.Stress[1], XY: own.Stress[3]}
	if own != next || stress != answer.Stress || elastic != (answer.Inelastic == 0) || own.Yielded != (answer.Yielded == 1) ||
		bulk != answer.Bulk || shear != answer.Shear {
		t.Fatalf("the lane gives %+v and %+v, but the law %+v, elastic %t, with moduli %g and %g", next, answer, own, elastic, bulk, shear)
	}
	return next, answer
}

func planeOf(p *abreast.Plane[abreast.Four], i int) abreast.Plane[float64] {
	return abreast.Plane[float64]{XX: p.XX[i], YY: p.YY[i], XY: p.XY[i]}
}

func laneOf(a *abreast.Answers, i int) abreast.Answer[float64] {
	return abreast.Answer[float64]{
		Stress: planeOf(&a.Stress, i), Bulk: a.Bulk[i], Shear: a.Shear[i],
		Inelastic: a.Inelastic[i], Yielded: a.Yielded[i], Nudge: a.Nudge[i],
	}
}

func TestFourPointsGiveUpWhatIsWild(t *testing.T) {
	_, old, update := fourPoints(t, hostunSmall, 1)
	for _, strain := range []float64{1e9, math.Inf(-1), math.NaN()} {
		step := abreast.Steps{Strain: abreast.Plane[abreast.Four]{XY: abreast.Four{2: strain}}}
		if update != nil && update(&old, nil, &step, new(abreast.Answers)) {
			t.Errorf("a strain of %g was taken", strain)
		}
	}
}

func TestOnlyPointsOfOneSoilGoTogether(t *testing.T) {
	soil := newSoil(t, hostun)
	law := soil.At(ground)
	for name, other := range map[string]material.Law{
		"another soil": newSoil(t, till).At(ground), "another law": newSoil(t, sand).At(ground),
		"undrained": newSoil(t, undrained(hostun)).At(ground), "weakened": soil.Weakened(ground, 1.2),
	} {
		if together(&[4]material.Law{law, law, other, law}) != nil {
			t.Errorf("%s goes with it", name)
		}
	}
	if weak := soil.Weakened(ground, 1.2); together(&[4]material.Law{weak, weak, soil.Weakened(ground, 1.3), weak}) != nil {
		t.Error("two factors go together")
	}
}

// BenchmarkFourPoints sets the vector form beside its plain twin, in soil that has been sheared.
func BenchmarkFourPoints(b *testing.B) {
	laws, old, update := fourPoints(b, hostunSmall, 1)
	e := material.Vector{4e-5, -6e-5, 0, 1e-5}
	var step abreast.Steps
	for i, law := range laws {
		old[i] = strained(law, old[i], material.Vector{4e-3, -6e-3, 0, 1e-3}, 100)
		step.Strain.XX[i], step.Strain.YY[i], step.Strain.XY[i], step.Pore[i] = e[0], e[1], e[3], old[i].Pore
	}
	b.Run("plain", func(b *testing.B) {
		var next material.State
		for b.Loop() {
			for i, law := range laws {
				law.Update(&old[i], &e, old[i].Pore, &next, nil)
			}
		}
	})
	b.Run("vector", func(b *testing.B) {
		var answers abreast.Answers
		for b.Loop() {
			if update == nil || !update(&old, nil, &step, &answers) {
				b.Fatal("there is no vector form for this")
			}
		}
	})
}
