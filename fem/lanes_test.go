package fem

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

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
			seen[k] = slices.Concat(wander(t, blocks[k]))
		}
		mustMatch(t, string(layer.Model), seen, 1e-7)
	}
}

// Tangents by differences round in other ways, so stiffness is compared loosely, and forces closely.
func TestLawsAskedAbreastMatchThePlainWay(t *testing.T) {
	for name, change := range map[string]func(*model.Layer){
		"drained":      func(*model.Layer) {},
		"small strain": func(l *model.Layer) { l.G0, l.Gamma07 = 8e4, 1e-4 },
		"cavitating":   func(l *model.Layer) { l.Drainage, l.Cavitation = model.Undrained, new(20.0) },
		"cracking":     func(l *model.Layer) { l.TensionCutoff, l.E50, l.Eoed, l.Eur = new(0.0), 2e5, 2e5, 6e5 },
	} {
		layer := hardening()
		change(&layer)
		var forces, corrections [2][]float64
		for k := range forces {
			b := newBlock(t, 15, layer, 0.2, Options{}, onRollers)
			if b.vector = hasVector && k == 0; hasVector && slices.Contains(b.abreast, nil) {
				t.Fatalf("%s soil is not asked abreast", name)
			}
			forces[k], corrections[k] = wander(t, b)
		}
		mustMatch(t, name, forces, 1e-7)
		if apart := floats.Distance(corrections[0], corrections[1], 2) / floats.Norm(corrections[1], 2); !(apart < 1e-3) {
			t.Errorf("%s: the corrections are %g apart", name, apart)
		}
	}
}

// Both ways must guess the same cells, and in relaxation leave the same strain to be made up.
func TestQuietCellsAreGuessedAbreastAsTheyAreThePlainWay(t *testing.T) {
	var seen [2][]float64
	for k := range seen {
		b := newBlock(t, 15, hardening(), 0.2, Options{}, onRollers)
		b.vector = hasVector && k == 0
		b.prepare()
		b.pass.shift = elasticShift
		step, residual := make([]float64, len(b.moved)), make([]float64, len(b.moved))
		b.evaluate(step, 1, residual, assembling)
		random := rand.New(rand.NewPCG(5, 6))
		for _, mode := range []mode{trying, committing, continuing, continuing, continuing} {
			if b.stopGuessing(); mode != committing {
				b.pass.slack = 0.03
			}
			for i := range step {
				step[i] = 1e-6 * random.NormFloat64() * float64(i%len(b.sites)) / float64(len(b.sites))
			}
			b.evaluate(step, 1, residual, mode)
			seen[k] = append(seen[k], residual...)
		}
		behind := 0
		for _, m := range b.memories {
			if m.strain.XX[0] != 0 {
				behind++
			}
		}
		if behind < len(b.cells)/10 || behind > 9*len(b.cells)/10 {
			t.Fatalf("%d cells of %d are quiet, so one kind is hardly tried", behind, len(b.cells))
		}
		b.stopGuessing()
		b.evaluate(b.still, 1, residual, continuing)
		seen[k] = append(seen[k], residual...)
	}
	mustMatch(t, "quiet cells", seen, 1e-10)
}

func hardening() model.Layer {
	return model.Layer{Model: model.HardeningSoil, E50: 2e4, Eur: 6e4, Eoed: 2e4, M: 0.5, Pref: 100, Poisson: 0.2, Cohesion: 20, Friction: 33}
}

// mustMatch is given the kernels' numbers, and then the plain way's.
func mustMatch(t *testing.T, what string, seen [2][]float64, tolerance float64) {
	t.Helper()
	for i, want := range seen[1] {
		if got := seen[0][i]; !(math.Abs(got-want) <= tolerance*(1+math.Abs(want))) {
			t.Fatalf("%s: number %d is %v, and %v the plain way", what, i, got, want)
		}
	}
}

// wander takes a block through seeded steps in every mode, and lists all that comes of them.
func wander(t *testing.T, b *block) (seen, corrections []float64) {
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
		seen, corrections = append(seen, residual...), append(corrections, correction...)
		for i := range b.cells {
			for _, s := range b.States(i) {
				if seen = append(append(seen, s.Stress[:]...), s.Pore); s.Yielded {
					seen = append(seen, 1)
				}
			}
		}
	}
	return seen, corrections
}
