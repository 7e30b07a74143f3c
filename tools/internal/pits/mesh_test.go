package pits

import (
	"math"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func greatestSettlement(t *testing.T, m *model.Model) float64 {
	t.Helper()
	r, err := staging.Run(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	if r.Status != staging.Complete {
		t.Fatalf("%s ends as %s", m.Title, r.Status)
	}
	return r.Stages[len(r.Stages)-1].MaxSettlement
}

// These troughs are deepest 0.8 to 2.1 depths behind the wall, where a graded mesh has wide cells.
// The uniform mesh's settlement is within 0.2% of that with half its size.
func TestDefaultMeshFindsAFarTroughsSettlement(t *testing.T) {
	t.Parallel()
	const tolerance = 0.01 // coarser far ground puts them 1.6 to 2.1% out
	for _, n := range []int{109, 172, 197} {
		m := New(n)
		m.Mesh = model.Mesh{}
		graded := greatestSettlement(t, m)
		m.Mesh.Grading = model.Uniform
		if uniform := greatestSettlement(t, m); math.Abs(graded/uniform-1) > tolerance {
			t.Errorf("%s settles %.5g, and %.5g on the uniform mesh", m.Title, graded, uniform)
		}
	}
}
