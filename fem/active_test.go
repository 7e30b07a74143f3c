package fem

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/brace-fem/brace/internal/numeric/vector"
	"github.com/brace-fem/brace/internal/perfect"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// countedPerfect is counted, but is still known to be linear inside its surface.
type countedPerfect struct {
	counted
	perfect.Law
}

func (b *block) setLaw(cell int, law material.Law) {
	b.SetLaws(cell, [4]material.Law{law, law, law, law})
}

func tresca(su float64) model.Layer {
	return model.Layer{Model: model.Tresca, Modulus: model.Profile{Top: 1e4}, Poisson: 0.3, Su: model.Profile{Top: su}}
}

// checkBalance looks at what was committed, in every cell.
func checkBalance(t *testing.T, b *block) {
	t.Helper()
	left := 0.0
	for _, force := range b.Unbalanced() {
		left = math.Hypot(left, force)
	}
	if allowed := b.options.Tolerance * b.largest; left > allowed {
		t.Errorf("%g is out of balance, and %g allowed", left, allowed)
	}
}

// A law that is not known to be linear is never left out, so it is the plain twin.
func TestElasticGroundIsLeftOutAndTheAnswerKept(t *testing.T) {
	law := lawOf(t, tresca(10))
	var updates [2]atomic.Int64
	var blocks [2]*block
	known, _ := law.(perfect.Law)
	for k, law := range []material.Law{counted{law, &updates[0]}, countedPerfect{counted{law, &updates[1]}, known}} {
		b := footing(t, tresca(10), 35, Options{Steps: 4, Tolerance: 1e-6})
		b.vector = false
		for i := range b.cells {
			b.setLaw(i, law)
		}
		balance(t, b.System)
		checkBalance(t, b)
		blocks[k] = b
	}
	for u, want := range blocks[0].moved {
		if got := blocks[1].moved[u]; !(math.Abs(got-want) <= 1e-5*vector.Largest(blocks[0].moved)) {
			t.Fatalf("unknown %d has moved by %g, and by %g with no ground left out", u, got, want)
		}
	}
	if blocks[0].work.savedCells != nil || blocks[1].work.savedCells != nil {
		t.Error("one has relaxed, and so has taken another path")
	}
	if blocks[0].work.ground != nil || blocks[1].work.ground == nil {
		t.Error("ground is left out of the wrong one")
	}
}

// The weak patch is elastic under the first guess, and yields only once the footing's ground has shed load onto it.
func TestYieldingFarFromTheActiveGroundIsFound(t *testing.T) {
	const patch = 18*30 + 16
	radius := func(b *block) float64 {
		s := b.States(patch)[0].Stress
		return math.Hypot((s[0]-s[1])/2, s[3])
	}
	var radii [2]float64
	for k, su := range []float64{1e3, 10} {
		b := footing(t, tresca(su), 50, Options{})
		balance(t, b.System)
		radii[k] = radius(b)
	}
	if radii[1] < 1.1*radii[0] || radii[1] > 9 {
		t.Fatalf("the patch has shear stresses of %v, so it does not make the case", radii)
	}
	weak := (radii[0] + radii[1]) / 2
	b := footing(t, tresca(10), 50, Options{})
	b.setLaw(patch, lawOf(t, tresca(weak)))
	balance(t, b.System)
	checkBalance(t, b)
	near(t, "the patch's shear stress", radius(b), weak, 1e-6*weak)
}

// Relaxation commits every step, so ground that was left out has its movement to catch up on.
// Where that ground is elastic, its stress must still be Hooke's for its whole strain.
func TestGroundThatWasLeftOutCatchesUp(t *testing.T) {
	const n, elasticFrom = 30, 16
	hooke := lawOf(t, elastic(1e4, 0.3))
	for pressure, want := range map[float64]Ending{285: Balanced, 900: Collapsed} {
		b := footing(t, frictional(0), pressure, Options{Steps: 4})
		isElastic := func(cell int) bool { return cell%n >= elasticFrom+10 || cell/n < elasticFrom }
		for i := range b.cells {
			if isElastic(i) {
				b.setLaw(i, hooke)
			}
		}
		outcome, err := b.Solve(t.Context(), Change{Reach: 1})
		if err != nil || outcome.Ending != want || b.work.savedCells == nil || b.work.ground == nil {
			t.Fatalf("under %g: ending %v at %g, error %v; or it never relaxed with ground left out", pressure, outcome.Ending, outcome.Reached, err)
		}
		for i := range b.cells {
			if isElastic(i) {
				checkHooke(t, b, i, hooke)
			}
		}
	}
}

func checkHooke(t *testing.T, b *block, index int, hooke material.Law) {
	t.Helper()
	var relative [4][2]float64
	gather(b.moved, &b.corners[index], len(b.sites)+2*index, &relative)
	for k, got := range b.States(index) {
		var strain material.Vector
		var want material.State
		b.cells[index].strain(k, &relative, &strain)
		hooke.Update(new(material.State), &strain, 0, &want, nil)
		for i, stress := range want.Stress {
			if !(math.Abs(got.Stress[i]-stress) <= 1e-7) {
				t.Fatalf("cell %d has the stress %v, and its strain gives %v", index, got.Stress, want.Stress)
			}
		}
	}
}

// A stiff bar comes and goes with its branch, and must leave no trace in the soil's part.
func TestMatrixThatIsKeptIsTheOneSummedAfresh(t *testing.T) {
	b := newBlock(t, 12, frictional(0), 0.2, Options{}, onRollers)
	b.AddBar(&Bar{Unknowns: []Unknown{b.unknowns[b.node(12, 12)][0]}, Weights: []float64{1}, Stiffness: 1e18, OneWay: true})
	b.RemoveCell(b.n*b.n - b.n)
	b.prepare()
	step, residual := make([]float64, len(b.moved)), make([]float64, len(b.moved))
	b.pass.shift = firstShift
	for round := range 12 {
		for i := range step {
			step[i] = 1e-4 * math.Sin(float64(i*(round+1))) * float64(round%3)
		}
		b.evaluate(step, 1, residual, assembling)
		if round%4 != 3 {
			continue
		}
		kept := slices.Clone(b.matrix.Values)
		b.prepare()
		b.evaluate(step, 1, residual, assembling)
		for k, want := range b.matrix.Values {
			near(t, "entry", kept[k], want, 1e-9+1e-14*math.Abs(want))
		}
	}
}
