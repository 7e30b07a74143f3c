package vector

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTeamGivesTheSameBitsAsOneThread(t *testing.T) {
	r := rand.New(rand.NewPCG(1972, 18))
	draw := func(length int) []float64 {
		x := make([]float64, length)
		for i := range x {
			x[i] = r.NormFloat64()
		}
		return x
	}
	for workers := 1; workers <= 5; workers++ {
		team := NewTeam(workers)
		for _, length := range []int{0, 7, 2 * leastShare, 2*leastShare + r.IntN(5*leastShare)} {
			terms := make([][]float64, 2+r.IntN(5))
			for i := range terms {
				terms[i] = draw(length)
			}
			weights, got, want := draw(len(terms)), draw(length), draw(length)
			same := func(sum string) {
				if !slices.Equal(got, want) {
					t.Errorf("%s of length %d differs on %d threads", sum, length, workers)
				}
			}
			team.AddScaledTo(got, terms[0], weights[0], terms[1])
			AddScaledTo(want, terms[0], weights[0], terms[1])
			same("AddScaledTo")
			team.Combine(got, weights, append([][]float64{got}, terms[1:]...)...)
			Combine(want, weights, append([][]float64{want}, terms[1:]...)...)
			same("Combine")
			x := got
			got, want = draw(len(terms)), draw(len(terms))
			team.Dots(got, x, terms)
			Dots(want, x, terms)
			same("Dots")
		}
	}
}
