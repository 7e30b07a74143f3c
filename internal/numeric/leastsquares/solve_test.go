package leastsquares

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func problem(t *testing.T, start []float64, count int, noise float64, f func(x []float64) []float64) Problem {
	return Problem{Start: start, Steps: slices.Repeat([]float64{0.02}, len(start)),
		Noise: slices.Repeat([]float64{noise}, count), MaxRuns: 52,
		Evaluate: func(points [][]float64) ([][]float64, error) {
			var all [][]float64
			for _, x := range points {
				if slices.Min(x) < 0 || slices.Max(x) > 1 {
					t.Errorf("evaluated %v, outside the box", x)
				}
				all = append(all, f(x))
			}
			return all, nil
		}}
}

// bulge is a curve like a wall's, whose size, place and width span wide ranges.
func bulge(x []float64) []float64 {
	y := make([]float64, 30)
	for i := range y {
		z := (float64(i)/29 - 0.3 - 0.4*x[1]) / (0.2 + 0.3*x[2])
		y[i] = math.Exp(1 - 2*x[0] - z*z)
	}
	return y
}

func TestRecoversThreeParametersThroughNoise(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() []float64 {
		return []float64{0.1 + 0.8*random.Float64(), 0.1 + 0.8*random.Float64(), 0.1 + 0.8*random.Float64()}
	}
	runs := 0
	for range 200 {
		truth := draw()
		want := bulge(truth)
		s, err := Solve(problem(t, draw(), 30, 1e-3*slices.Max(want), func(x []float64) []float64 {
			y := bulge(x)
			floats.Scale(1+1e-3*(2*random.Float64()-1), y)
			return floats.SubTo(y, y, want)
		}))
		if err != nil || !s.Converged || floats.Distance(s.X, truth, 2) > 0.005 {
			t.Fatalf("want %v, got %+v, %v", truth, s, err)
		}
		runs += s.Runs
	}
	if runs > 200*20 {
		t.Errorf("%d runs a fit", runs/200)
	}
}

func TestRosenbrockValley(t *testing.T) {
	p := problem(t, []float64{0.2, 0.75}, 2, 1e-6, func(x []float64) []float64 {
		a, b := 4*x[0]-2, 4*x[1]-2
		return []float64{10 * (b - a*a), 1 - a}
	})
	p.MaxRuns, p.Steps = 150, []float64{1e-3, 1e-3}
	if s, err := Solve(p); err != nil || !s.Converged || floats.Distance(s.X, []float64{0.75, 0.75}, 2) > 1e-3 {
		t.Errorf("got %+v, %v", s, err)
	}
}

// The conditions of Karush, Kuhn and Tucker identify the bounded minimum.
func TestStepIsTheBoundedMinimum(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		n := 1 + random.IntN(5)
		jacobian, r, x := mat.NewDense(8, n, nil), make([]float64, 8), make([]float64, n)
		jacobian.Apply(func(int, int, float64) float64 { return 1 + random.NormFloat64() }, jacobian)
		for i := range r {
			r[i] = 2 * random.NormFloat64()
		}
		for j := range x {
			x[j] = float64(random.IntN(5)) / 4
		}
		point, fall := boundedStep(jacobian, r, x, 10)
		var after, slope mat.VecDense
		after.MulVec(jacobian, mat.NewVecDense(n, floats.SubTo(make([]float64, n), point, x)))
		after.AddVec(&after, mat.NewVecDense(8, r))
		slope.MulVec(jacobian.T(), &after)
		for j, at := range point {
			if g := slope.AtVec(j); g > 1e-6 && at > 0 || g < -1e-6 && at < 1 {
				t.Fatalf("slope %g at %g", g, at)
			}
		}
		if got := squares(r) - mat.Dot(&after, &after); math.Abs(got-fall) > 1e-9 {
			t.Fatalf("fall %g, foreseen %g", got, fall)
		}
		if near, _ := boundedStep(jacobian, r, x, 0.05); floats.Distance(near, x, 2) > 0.05+1e-12 {
			t.Fatalf("%v is too far from %v", near, x)
		}
	}
}

func TestFailingPoints(t *testing.T) {
	fit := func(truth []float64, fails func(x []float64) bool) (*Solution, error) {
		return Solve(problem(t, []float64{0.1, 0.5, 0.5}, 30, 1e-4, func(x []float64) []float64 {
			if fails(x) {
				return nil
			}
			y := bulge(x)
			return floats.SubTo(y, y, bulge(truth))
		}))
	}
	weak := func(x []float64) bool { return x[0] < 0.6 }
	truth := []float64{0.62, 0.3, 0.7}
	if s, err := fit(truth, weak); err != nil || !s.Rescued || s.Blocked || floats.Distance(s.X, truth, 2) > 1e-3 {
		t.Errorf("beside the edge: got %+v, %v", s, err)
	}
	if s, err := fit([]float64{0.3, 0.3, 0.7}, weak); err != nil || !s.Blocked || s.X[0] > 0.63 {
		t.Errorf("beyond the edge: got %+v, %v", s, err)
	}
	if _, err := fit(truth, func([]float64) bool { return true }); !errors.Is(err, ErrNoStart) {
		t.Errorf("with nowhere to stand: got %v", err)
	}
}

func TestLeavesAPlateau(t *testing.T) {
	s, err := Solve(problem(t, []float64{0.9, 0.9}, 2, 1e-4, func(x []float64) []float64 {
		return []float64{min(x[0], 0.4) - 0.25, 0}
	}))
	if err != nil || math.Abs(s.X[0]-0.25) > 1e-3 || s.X[1] != 0.9 {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestKeepsToItsRuns(t *testing.T) {
	for limit := 8; limit < 20; limit++ {
		p := problem(t, []float64{1, 1, 0}, 30, 1e-9, func(x []float64) []float64 {
			y := bulge(x)
			return floats.SubTo(y, y, bulge([]float64{0.1, 0.1, 0.9}))
		})
		p.MaxRuns = limit
		if s, err := Solve(p); err != nil || s.Runs > limit {
			t.Errorf("limit %d: got %+v, %v", limit, s, err)
		}
	}
}
