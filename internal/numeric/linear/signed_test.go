package linear

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// saddle is a grid with two positive unknowns on each node and a negative one in
// most cells, coupled far more strongly than either is to itself.
func saddle(r *rand.Rand, side int) (m *Matrix, sites []Site, positives int) {
	for node := range side * side {
		at := Site{Column: int32(node % side), Row: int32(node / side)}
		sites = append(sites, at, at)
	}
	positives = len(sites)
	start, members := []int32{0}, []int32{}
	for node := range side * (side - 1) {
		if node%side == side-1 || r.IntN(5) == 0 {
			continue
		}
		for _, corner := range []int{node, node + 1, node + side, node + side + 1} {
			members = append(members, int32(2*corner), int32(2*corner+1))
		}
		members, sites = append(members, int32(len(sites))), append(sites, sites[2*node])
		start = append(start, int32(len(members)))
	}
	m = NewMatrix(len(sites), start, members)
	for i := range m.Size() {
		for k := m.start[i] + 1; k < m.start[i+1]; k++ {
			m.Values[k] = r.Float64() - 0.5
			if m.column[k] >= positives {
				m.Values[k] *= 100
			}
		}
		m.Values[m.start[i]] = 10
		if i >= positives {
			m.Values[m.start[i]] = -math.Pow(10, -3*r.Float64())
		}
	}
	return m, sites, positives
}

func TestSignedSolverSolvesSaddlePoints(t *testing.T) {
	r := rand.New(rand.NewPCG(17, 1))
	for _, side := range []int{2, 3, 7, 20, 61} {
		m, sites, positives := saddle(r, side)
		want, load := make([]float64, m.Size()), make([]float64, m.Size())
		for i := range want {
			want[i] = r.NormFloat64()
		}
		m.MulVec(load, want)
		var answers [2][]float64
		for workers := range answers {
			solver := NewSparseWith(m, sites, Options{Workers: 1 + 2*workers, Negatives: m.Size() - positives})
			if err := solver.Factor(); err != nil {
				t.Fatal(err)
			}
			answers[workers] = slices.Clone(load)
			solver.Solve(answers[workers])
		}
		if !slices.EqualFunc(answers[0], want, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
			t.Errorf("side %d: the solution is wrong", side)
		}
		if !slices.Equal(answers[0], answers[1]) {
			t.Errorf("side %d: the solution depends on the workers", side)
		}
		m.Values[m.start[m.Size()-1]] = 1e9
		if m.Size() > positives && NewSparseWith(m, sites, Options{Negatives: m.Size() - positives}).Factor() == nil {
			t.Errorf("side %d: a pivot of the wrong sign is let through", side)
		}
	}
}

func TestSinglePrecisionFactorIsNearlyExact(t *testing.T) {
	m, sites, positives := saddle(rand.New(rand.NewPCG(18, 1)), 40)
	x := make([]float64, m.Size())
	m.MulVec(x, slices.Repeat([]float64{1}, m.Size()))
	solver := NewSparseWith(m, sites, Options{Workers: 2, Negatives: m.Size() - positives, Single: true})
	if err := solver.Factor(); err != nil {
		t.Fatal(err)
	}
	solver.Solve(x)
	if worst := max(slices.Max(x)-1, 1-slices.Min(x)); worst > 1e-3 || worst < 1e-9 {
		t.Errorf("the solution is out by %g", worst)
	}
}
