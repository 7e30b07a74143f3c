package pits

import (
	"math"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Water lifts this pit's floor while the limit load is being followed. Creeping up to that lift
// in ever shorter moves takes 19,000 iterations, and bisecting under 5,000. The share is a regression.
func TestSecondMechanismEndsTheFollowingOfTheFirst(t *testing.T) {
	t.Parallel()
	m := New(3011)
	m.Mesh = model.Mesh{}
	r, err := staging.Run(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	last := r.Stages[len(r.Stages)-1]
	if r.Status != staging.Collapsed || math.Abs(last.Reached-0.46) > 0.02 || last.Iterations > 9000 {
		t.Errorf("the pit ends as %s at %.3f of its last dig, after %d iterations", r.Status, last.Reached, last.Iterations)
	}
}
