package seepage

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// readied is all that a factorisation leaves for the next correction.
type readied struct {
	values, surplus, falling, response []float64
	spills                             []spill
}

func (n *network) readied() readied {
	r := readied{values: slices.Clone(n.matrix.Values), surplus: slices.Clone(n.surplus), spills: slices.Clone(n.spills)}
	for _, p := range n.points {
		r.falling, r.response = append(r.falling, p.falling), append(r.response, 1)
	}
	n.solver.Solve(r.response)
	return r
}

// reviseAtRandom wets or dries a few points, wherever they are.
func (n *network) reviseAtRandom(random *rand.Rand) {
	n.revised = n.revised[:0]
	for range 1 + random.IntN(len(n.points)/20) {
		i := random.IntN(len(n.points))
		switch {
		case n.states[i] == dry:
			n.states[i] = n.points[i].saturated()
		case n.states[i] != held && n.points[i].below >= 0:
			n.states[i], n.head[i] = dry, 0
		}
		n.revised = append(n.revised, int32(i))
	}
}

func TestWorkNearARevisionGivesTheBitsOfAllTheWork(t *testing.T) {
	spills := 0
	for seed := range uint64(60) {
		m := randomSite(seed)
		if seed%2 == 1 { // under a slope there are diagonal links, and ties that share a place in the matrix
			m.Ground = model.Line{{Distance: 1}, {Distance: 12, Depth: -3}}
		}
		m = m.Resolved()
		elements, err := mesh.Generate(m)
		if err != nil {
			t.Fatal(err)
		}
		s, err := OnMesh(m, elements, 1)
		if err != nil {
			t.Fatal(err)
		}
		if err := s.lay(s.undisturbedField(m.After(len(m.Stages)))); err != nil {
			t.Fatal(err)
		}
		n, random := s.network, rand.New(rand.NewPCG(seed, 6))
		if err := n.factor(); err != nil {
			t.Fatal(err)
		}
		for round := range 4 {
			n.correct(accuracy{share: rough})
			n.reviseAtRandom(random)
			if err := n.refactor(); err != nil {
				t.Fatalf("site %d, round %d: %v", seed, round, err)
			}
			got := n.readied()
			if err := n.factor(); err != nil {
				t.Fatal(err)
			}
			want := n.readied()
			for _, part := range []struct {
				name string
				same bool
			}{
				{"matrix", slices.Equal(got.values, want.values)},
				{"surplus", slices.Equal(got.surplus, want.surplus)},
				{"falling flow", slices.Equal(got.falling, want.falling)},
				{"factor", slices.Equal(got.response, want.response)},
				{"list of spills", slices.Equal(got.spills, want.spills)},
			} {
				if !part.same {
					t.Fatalf("site %d, round %d: the %s differs", seed, round, part.name)
				}
			}
			spills += len(want.spills)
		}
	}
	if spills == 0 {
		t.Error("no site had a spill")
	}
}
