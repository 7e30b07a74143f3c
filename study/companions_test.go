package study

import (
	"reflect"
	"testing"

	"github.com/brace-fem/brace/staging"
)

// Its stages that only ask for a factor of safety have no action without it.
const idleSlope = `
ground: [[0, 6], [12, 0]]
layers: [{name: fill, bottom: 10, unit_weight: 20, model: mohr-coulomb, modulus: 10000, poisson: 0.25, friction: 25, cohesion: 10}]
surcharges: [{name: road, pressure: 10, from: 14, to: 20}]
stages: [{load: road}, {safety: true}]`

func TestASlopeHasEveryCompanion(t *testing.T) {
	m := codePit(t, idleSlope, "{safety: true}", "{name: check, safety: true}")
	m.Mesh.Size = 0.8
	m = m.Resolved()
	r := codeRun(t, m)
	c, _ := checkMesh(t.Context(), m, &r.Result, 1)
	if c.near == nil || c.far == nil {
		t.Fatalf("the near companion ran: %t; the far one: %t", c.near != nil, c.far != nil)
	}
	e, safety := c.estimate(r.hands()), r.Stages[1].Safety
	if e.SafetyFactor == nil || *e.SafetyFactor <= 0 || e.MaxSettlement == nil || safety.Converged == nil || *safety.Converged >= safety.Factor {
		t.Errorf("the error is %+v, and the factor %+v", e, safety)
	}
}

// A reset in the stage's place would pass the check too, but would drop the movements.
func TestDroppingSafetyChangesNothingElse(t *testing.T) {
	m := codePit(t, idleSlope)
	spared, err := staging.Run(t.Context(), m.WithoutSafety(), &staging.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	whole := codeRun(t, m).Stages[1]
	got := spared.Stages[1]
	if got.Safety != nil || whole.Safety == nil || got.Name != whole.Name || got.MaxSettlement == 0 || !reflect.DeepEqual(got.Surface, whole.Surface) {
		t.Errorf("%q settles by %g, and %q by %g", got.Name, got.MaxSettlement, whole.Name, whole.MaxSettlement)
	}
}
