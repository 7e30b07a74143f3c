package handcheck

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/tools/internal/pits"
)

func coarse(m *model.Model) *model.Model {
	m.Mesh.Size, m.Mesh.Growth = m.Height()/8, 1.3
	return m
}

func play(t *testing.T, m *model.Model) *staging.Result {
	t.Helper()
	result, err := staging.Run(t.Context(), m, &staging.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEverySectionIsValid(t *testing.T) {
	for n := range 200 {
		if _, err := staging.Check(pits.Section(n)); err != nil {
			t.Errorf("section %d: %v", n, err)
		}
	}
}

// The benchmark runs all 200, on finer meshes.
func TestSectionsFinishOrRightlyCollapse(t *testing.T) {
	for _, n := range []int{0, 1, 2, 3, 4, 5, 7, 8, 17, 66, 101} {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			m := coarse(pits.Section(n))
			if result := play(t, m); result.Status != staging.Complete && (result.Status != staging.Collapsed || Explain(m, result) == "") {
				t.Errorf("stage %d ended %s, and no hand check agrees", len(result.Stages), result.Status)
			}
		})
	}
}

// sameSide compares a side's profiles within 1% of their largest values.
func sameSide(t *testing.T, what string, got, want staging.Side) {
	t.Helper()
	size := func(values []float64) float64 { return max(slices.Max(values), -slices.Min(values)) }
	for _, p := range []struct {
		name      string
		got, want []float64
		scale     float64
	}{
		{"deflection", got.Wall.Deflection, want.Wall.Deflection, size(want.Wall.Deflection)},
		{"moment", got.Wall.Moment, want.Wall.Moment, size(want.Wall.Moment)},
		{"water", got.Wall.WaterBehind, want.Wall.WaterBehind, size(want.Wall.PressureBehind)},
		{"settlement", got.Surface.Settlement, want.Surface.Settlement, max(size(want.Surface.Settlement), size(want.Wall.Deflection))},
	} {
		if !slices.EqualFunc(p.got, p.want, func(a, b float64) bool { return math.Abs(a-b) <= 0.01*p.scale }) {
			t.Errorf("%s: %s is\n%.4g\nand should be\n%.4g", what, p.name, p.got, p.want)
		}
	}
}

func sameLoads(t *testing.T, got, want *staging.Stage) {
	t.Helper()
	a, b, scale := slices.Concat(got.Struts, got.Anchors), slices.Concat(want.Struts, want.Anchors), 0.0
	for _, p := range b {
		scale = max(scale, p.Load)
	}
	if !slices.EqualFunc(a, b, func(p, q staging.Support) bool { return math.Abs(p.Load-q.Load) <= 0.01*scale }) {
		t.Errorf("the supports carry %v, and should carry %v", a, b)
	}
}

func final(r *staging.Result) *staging.Stage { return &r.Stages[len(r.Stages)-1] }

func TestSymmetricWholeEqualsItsHalf(t *testing.T) {
	wet := 0
	for n := range 12 {
		half := pits.Propped(n)
		if half == nil {
			continue
		}
		if half.Water != nil && half.Wall.Interface != nil {
			wet++
		}
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			want, got := play(t, coarse(half)), play(t, pits.Whole(half))
			if got.Status != want.Status {
				t.Fatalf("the whole ends %s, and the half %s", got.Status, want.Status)
			}
			for i, side := range final(got).Sides() {
				sameSide(t, fmt.Sprint("side ", i), side, final(want).Sides()[0])
			}
			sameLoads(t, final(got), final(want))
		})
	}
	if wet < 3 {
		t.Errorf("only %d pits have water and slip", wet)
	}
}

func TestMirroredSectionGivesMirroredResults(t *testing.T) {
	for n, tried := 0, 0; tried < 6; n++ {
		m := pits.Section(n)
		if m.Opposite == nil || m.Water == nil || m.Wall.Interface == nil || n == 6 { // which collapses
			continue
		}
		tried++
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			want, got := final(play(t, coarse(m))), final(play(t, pits.Mirror(m)))
			sameSide(t, "the first side", got.Sides()[1], want.Sides()[0])
			sameSide(t, "the opposite side", got.Sides()[0], want.Sides()[1])
			sameLoads(t, got, want)
		})
	}
}
