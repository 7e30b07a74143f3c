package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// guarded returns n copies of fill between sentinels. Reading a sentinel spoils a
// result, and the test fails if one is overwritten.
func guarded(t *testing.T, n int, fill float64) []float64 {
	t.Helper()
	const margin, sentinel = 37, 0x7ff0_0000_dead_beef // a signalling NaN, which any arithmetic changes
	all := slices.Repeat([]float64{math.Float64frombits(sentinel)}, n+2*margin)
	data := all[margin : margin+n : margin+n]
	for i := range data {
		data[i] = fill
	}
	t.Cleanup(func() {
		for _, v := range slices.Concat(all[:margin], all[margin+n:]) {
			if math.Float64bits(v) != sentinel {
				t.Errorf("a sentinel round a buffer of %d was overwritten", n)
				return
			}
		}
	})
	return data
}

func near(t *testing.T, what string, i, j int, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-12*(1+math.Abs(want))) {
		t.Fatalf("%s (%d, %d) = %g, want %g", what, i, j, got, want)
	}
}

func inTriangle(row, column int) int { return TriangleSize(row/Side) + Side*column + row%Side }

// eliminated is a random front after Eliminate, with gonum's factor of it.
type eliminated struct {
	Panel
	factor []float64
	want   mat.TriDense
}

func eliminateRandom(t *testing.T, r *rand.Rand, width, strips, block int) *eliminated {
	t.Helper()
	n := Side * strips
	a := mat.NewSymDense(n, nil)
	e := &eliminated{
		Panel:  Panel{Data: guarded(t, tile*width*strips, math.NaN()), Width: width, Strips: strips},
		factor: guarded(t, FactorSize(width, strips), math.NaN()),
	}
	for i := range n {
		for j := range i {
			a.SetSym(i, j, 2*r.Float64()-1)
		}
		a.SetSym(i, i, float64(n)+r.Float64())
		for j := range min(i+1, Side*width) {
			e.Data[e.Index(i, j)] = a.At(i, j)
		}
	}
	var reference mat.Cholesky
	if !reference.Factorize(a) {
		t.Fatal("the test matrix is not positive definite")
	}
	reference.LTo(&e.want)
	for first := 0; first < strips; first += block {
		e.Eliminate(e.factor, first, min(first+block, strips))
	}
	return e
}

// eachFront covers every way in which the kernels group strips.
func eachFront(t *testing.T, test func(e *eliminated, block int)) {
	t.Helper()
	r := rand.New(rand.NewPCG(1, 2))
	for width := 1; width <= 5; width++ {
		for border := range 14 {
			for _, block := range []int{1, 3, 100} {
				test(eliminateRandom(t, r, width, width+border, block), block)
			}
		}
	}
}

func TestEliminateMatchesGonum(t *testing.T) {
	eachFront(t, func(e *eliminated, _ int) {
		for j := range Side * e.Width {
			near(t, "reciprocal", j, j, e.Data[e.Index(j, j)], 1/e.want.At(j, j))
			for i := j + 1; i < Side*e.Strips; i++ {
				near(t, "L", i, j, e.Data[e.Index(i, j)], e.want.At(i, j))
			}
		}
	})
}

func TestUpdateIsBorderProduct(t *testing.T) {
	eachFront(t, func(e *eliminated, block int) {
		top, strips := Side*e.Width, e.Strips-e.Width
		for depth := top; depth >= 0; depth -= 3 {
			for i := top; i < Side*e.Strips; i++ {
				for k := depth; k < top; k++ {
					e.Data[e.Index(i, k)] = 0
				}
			}
			u := guarded(t, TriangleSize(strips), math.NaN())
			for first := 0; first < strips; first += block {
				e.Update(u, depth, first, min(first+block, strips))
			}
			for i := range Side * strips {
				for j := range i + 1 {
					want := 0.0
					for k := range depth {
						want -= e.want.At(top+i, k) * e.want.At(top+j, k)
					}
					near(t, "update", i, j, u[inTriangle(i, j)], want)
				}
			}
		}
	})
}

// Each sweep is given the product of gonum's factor with a known vector.
func TestSubstitutionUndoesProduct(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	eachFront(t, func(e *eliminated, _ int) {
		top, n := Side*e.Width, Side*e.Strips
		pivots, x, work := guarded(t, top, 0), guarded(t, n, 7), guarded(t, n, math.NaN())
		known, rows := make([]float64, n), make([]int32, n-top)
		for i, row := range r.Perm(n) {
			known[i] = r.NormFloat64()
			if i >= top {
				rows[i-top] = int32(row)
			}
		}
		var product mat.VecDense
		product.MulVec(&e.want, mat.NewVecDense(n, append(slices.Clone(known[:top]), make([]float64, n-top)...)))
		copy(pivots, product.RawVector().Data)
		Forward(e.factor, pivots, x, rows, work)
		for i, got := range pivots {
			near(t, "forward pivot", i, 0, got, known[i])
		}
		for i, row := range rows {
			near(t, "forward border", i, 0, x[row], 7-product.AtVec(top+i))
			x[row] = known[top+i]
		}

		product.MulVec(e.want.T(), mat.NewVecDense(n, known))
		copy(pivots, product.RawVector().Data)
		Backward(e.factor, pivots, x, rows, work)
		for i, got := range pivots {
			near(t, "backward pivot", i, 0, got, known[i])
		}
	})
}

func TestExtensionAddsEachEntryOnce(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		width, border, block, density := r.IntN(4), r.IntN(7), 1+r.IntN(7), 1.2*r.Float64()
		p := Panel{Data: guarded(t, tile*width*(width+border), 0.5), Width: width, Strips: width + border}
		u := guarded(t, TriangleSize(border), 0.5)
		var place []int32
		for row := range int32(Side * p.Strips) {
			if r.Float64() < density {
				place = append(place, row)
			}
		}
		child := guarded(t, TriangleSize(Tiles(len(place))), math.NaN())
		added := map[[2]int]float64{}
		for i, row := range place {
			for j, column := range place[:i+1] {
				child[inTriangle(i, j)] = r.NormFloat64()
				added[[2]int{int(row), int(column)}] = child[inTriangle(i, j)]
			}
		}
		e := NewExtension(place, width, make([]uint8, len(place)))
		for first := 0; first < p.Strips; first += block {
			e.AddToPanel(&p, child, first, min(first+block, p.Strips))
			if first < border {
				e.AddToUpdate(&p, u, child, first, min(first+block, border))
			}
		}
		top := Side * width
		for i := range Side * p.Strips {
			for j := range i + 1 {
				if want := 0.5 + added[[2]int{i, j}]; j < top {
					near(t, "panel", i, j, p.Data[p.Index(i, j)], want)
				} else {
					near(t, "update", i, j, u[inTriangle(i-top, j-top)], want)
				}
			}
		}
	}
}

func TestSingleSweepsEqualDoubleOnesOfTheRoundedFactor(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	eachFront(t, func(e *eliminated, _ int) {
		single := make([]float32, len(e.factor))
		Narrow(single, e.factor)
		for i, v := range e.factor {
			e.factor[i] = float64(float32(v))
		}
		top, n := Side*e.Width, Side*e.Strips
		want, rows := make([]float64, n), make([]int32, n-top)
		for i := range want {
			want[i] = r.NormFloat64()
		}
		for i := range rows {
			rows[i] = int32(top + i)
		}
		got, work := slices.Clone(want), make([]float64, n)
		Forward(e.factor, want[:top], want, rows, work)
		Backward(e.factor, want[:top], want, rows, work)
		ForwardSingle(single, got[:top], got, rows, work)
		BackwardSingle(single, got[:top], got, rows, work)
		for i := range want {
			near(t, "solution", i, 0, got[i], want[i])
		}
	})
}
