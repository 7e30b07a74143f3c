package fem

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// The kernels must do as their plain twin does: on faces, edges and the apex, with
// water, cracks and cavities, fixed corners and removed cells.
func TestKernelsMatchThePlainWay(t *testing.T) {
	undrained := frictional(0)
	undrained.Drainage, undrained.Cavitation = model.Undrained, new(20.0)
	clay := model.Layer{Model: model.Tresca, Modulus: model.Profile{Top: 1e4}, Poisson: 0.49, Su: model.Profile{Top: 10}}
	for _, layer := range []model.Layer{elastic(1e4, 0.3), frictional(0), frictional(20), undrained, clay} {
		layer.UnitWeight = 20
		var blocks [2]*block
		var seen [2][]float64
		for k := range blocks {
			blocks[k] = newBlock(t, 15, layer, 0.2, Options{}, onRollers)
			blocks[k].vector = hasVector && k == 0
			if slices.Contains(blocks[k].lanes, nil) {
				t.Fatalf("%s does not go through the kernel", layer.Model)
			}
			seen[k] = wander(t, blocks[k])
		}
		for i, want := range seen[1] {
			if got := seen[0][i]; !(math.Abs(got-want) <= 1e-7*(1+math.Abs(want))) {
				t.Fatalf("%s: number %d is %v, and %v the plain way", layer.Model, i, got, want)
			}
		}
	}
}

// wander takes a block through seeded steps in every mode, and lists all that comes of them.
func wander(t *testing.T, b *block) (seen []float64) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range b.cells {
		for k := range 4 {
			b.States(i)[k].Stress = material.Vector{-50, -50, -60 * random.Float64(), 0}
		}
		b.SetPore(i, [4]float64{1, 2, 3, 9 * random.Float64()})
	}
	b.RemoveCell(20)
	b.prepare()
	step, residual, correction := make([]float64, len(b.moved)), make([]float64, len(b.moved)), make([]float64, len(b.moved))
	b.pass.shift = greatestShift
	for n := range 24 {
		for i := range step {
			step[i] = 1e-4 * math.Pow(0.3, float64(n%3)) * random.NormFloat64()
		}
		b.evaluate(step, min(1, float64(n+1)/16), residual, []mode{assembling, trying, committing, continuing}[n%4])
		if err := b.factor(); err != nil {
			t.Fatal(err)
		}
		b.correct(correction, residual)
		seen = append(append(seen, residual...), correction...)
		for i := range b.cells {
			for _, s := range b.States(i) {
				if seen = append(append(seen, s.Stress[:]...), s.Pore); s.Yielded {
					seen = append(seen, 1)
				}
			}
		}
	}
	return seen
}
