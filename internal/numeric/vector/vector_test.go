package vector

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// lengths lie either side of a group and of a chunk.
var lengths = []int{0, 1, group - 1, group, group + 1, 5 * group, chunk - 1, chunk, 2*chunk + group + 3}

// whole returns small whole numbers, so that every order of a sum gives the same bits.
func whole(random *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(random.IntN(2001) - 1000)
	}
	return x
}

func TestSumsMatchGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range lengths {
		x, y, z := whole(random, n), whole(random, n), whole(random, n)
		products := []float64{7, 7}
		Dots(products, x, [][]float64{y, z})
		if want := []float64{floats.Dot(x, y), floats.Dot(x, z)}; !slices.Equal(products, want) || Dot(x, y) != want[0] {
			t.Errorf("length %d: products are %v and %v, not %v", n, products, Dot(x, y), want)
		}

		want := floats.ScaleTo(make([]float64, n), 2, x)
		floats.AddScaled(want, -3, y)
		floats.AddScaled(want, 5, z)
		guarded := append(slices.Clone(x), 99)
		Combine(guarded[:n], []float64{2, -3, 5}, guarded[:n], y, z)
		if !slices.Equal(guarded, append(want, 99)) {
			t.Errorf("length %d: the combination is wrong, or runs past its end", n)
		}
	}
}

func TestLargestIsFoundAnywhereAndPassesOverNaN(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for at := range 3*group + 2 {
		x := whole(random, 3*group+2)
		x[at], x[(at+group)%len(x)], x[(at+1)%len(x)] = -2000, math.NaN(), math.NaN()
		if got := Largest(x); got != 2000 {
			t.Errorf("with the largest at %d, it is %v", at, got)
		}
	}
}
