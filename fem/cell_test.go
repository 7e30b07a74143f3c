package fem

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// lawOf returns a law with no initial stress.
func lawOf(t testing.TB, layer model.Layer) material.Law {
	t.Helper()
	m := (&model.Model{Layers: []model.Layer{layer}}).Resolved()
	soil, err := material.NewSoil(&m.Layers[0])
	if err != nil {
		t.Fatal(err)
	}
	return soil.At(model.Geostatic{Depth: 1})
}

func elastic(modulus, poisson float64) model.Layer {
	return model.Layer{Model: model.Linear, Modulus: model.Profile{Top: modulus}, Poisson: poisson}
}

// block is a unit square of n by n cells.
type block struct {
	*System
	n        int
	at       [][2]float64
	unknowns [][2]Unknown
}

// newBlock moves each inner node by up to jitter of a cell, and holds what fixed says.
func newBlock(t testing.TB, n int, layer model.Layer, jitter float64, options Options, fixed func(i, j, axis int) bool) *block {
	t.Helper()
	b := &block{System: NewSystem(n*n, options), n: n}
	random := rand.New(rand.NewPCG(1, 2))
	for j := range n + 1 {
		for i := range n + 1 {
			at, unknowns := [2]float64{float64(i) / float64(n), float64(j) / float64(n)}, [2]Unknown{Fixed, Fixed}
			for axis := range 2 {
				if i > 0 && i < n && j > 0 && j < n {
					at[axis] += jitter * (2*random.Float64() - 1) / float64(n)
				}
				if !fixed(i, j, axis) {
					unknowns[axis] = b.AddUnknown(i, j)
				}
			}
			b.at, b.unknowns = append(b.at, at), append(b.unknowns, unknowns)
		}
	}
	law := lawOf(t, layer)
	for j := range n {
		for i := range n {
			c := Cell{Laws: [4]material.Law{law, law, law, law}, Linear: layer.Model == model.Linear, UnitWeight: layer.UnitWeight}
			for k, node := range [4]int{b.node(i, j), b.node(i+1, j), b.node(i+1, j+1), b.node(i, j+1)} {
				c.Corners[k], c.Unknowns[k] = b.at[node], b.unknowns[node]
			}
			if _, err := b.AddCell(c); err != nil {
				t.Fatal(err)
			}
		}
	}
	return b
}

func (b *block) node(i, j int) int { return j*(b.n+1) + i }

// press puts the tractions of a uniform stress on all four sides.
func (b *block) press(xx, yy, xy float64) {
	half := 0.5 / float64(b.n)
	for k := range 2 * b.n {
		along := (k + 1) / 2
		for side, sense := range []float64{-1, 1} {
			upright, level := b.unknowns[b.node(side*b.n, along)], b.unknowns[b.node(along, side*b.n)]
			b.Load(upright[0], sense*half*xx)
			b.Load(upright[1], sense*half*xy)
			b.Load(level[0], sense*half*xy)
			b.Load(level[1], sense*half*yy)
		}
	}
}

// simplySupported stops rigid motion and nothing else.
func simplySupported(n int) func(i, j, axis int) bool {
	return func(i, j, axis int) bool { return j == 0 && (i == 0 || i == n && axis == 1) }
}

func onRollers(i, j, axis int) bool { return i == 0 && axis == 0 || j == 0 && axis == 1 }

func balance(t testing.TB, s *System) {
	t.Helper()
	outcome, err := s.Solve(t.Context(), Change{})
	if err != nil || outcome.Ending != Balanced {
		t.Fatalf("outcome %+v, error %v", outcome, err)
	}
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g ± %g", what, got, want, tolerance)
	}
}

func TestDistortedPatchCarriesUniformStress(t *testing.T) {
	const modulus, poisson, xx, yy, xy = 1000, 0.49, 3, -5, 2
	for _, banded := range []bool{false, true} {
		b := newBlock(t, 5, elastic(modulus, poisson), 0.25, Options{Banded: banded}, simplySupported(5))
		b.press(xx, yy, xy)
		balance(t, b.System)
		for cell := range 25 {
			for _, state := range b.States(cell) {
				for i, want := range []float64{xx, yy, poisson * (xx + yy), xy} {
					near(t, "stress", state.Stress[i], want, 1e-9)
				}
			}
		}
		compliance := (1 + poisson) / modulus
		for node, at := range b.at {
			near(t, "x", b.Displacement(b.unknowns[node][0]), compliance*(((1-poisson)*xx-poisson*yy)*at[0]+2*xy*at[1]), 1e-12)
			near(t, "y", b.Displacement(b.unknowns[node][1]), compliance*((1-poisson)*yy-poisson*xx)*at[1], 1e-12)
		}
	}
}

func TestRigidMotionStrainsNothing(t *testing.T) {
	b := newBlock(t, 3, elastic(1000, 0.3), 0.25, Options{}, func(_, _, _ int) bool { return false })
	b.prepare()
	step, residual := make([]float64, len(b.moved)), make([]float64, len(b.moved))
	for node, at := range b.at {
		step[b.unknowns[node][0]], step[b.unknowns[node][1]] = 1-0.3*at[1], 2+0.3*at[0]
	}
	for i := range b.cells {
		first := b.at[b.node(i%3, i/3)]
		x, y := first[0]-b.cells[i].arms[0][0], first[1]-b.cells[i].arms[0][1]
		step[b.Unknowns()+2*i], step[b.Unknowns()+2*i+1] = 1-0.3*y, 2+0.3*x
	}
	b.evaluate(step, 1, residual, assembling)
	near(t, "force", floats.Norm(residual, math.Inf(1)), 0, 1e-10)
	product := make([]float64, b.Unknowns())
	b.matrix.MulVec(product, step[:b.Unknowns()])
	near(t, "condensed force", floats.Norm(product, math.Inf(1)), 0, 1e-10)
}

// A nearly incompressible block, clamped below and sagging under its weight,
// converges at the same rate as any other: it does not lock.
func TestConvergesWithoutLocking(t *testing.T) {
	sagOf := func(n int, jitter float64) float64 {
		layer := elastic(1, 0.4999)
		layer.UnitWeight = 1
		b := newBlock(t, n, layer, jitter, Options{}, func(_, j, _ int) bool { return j == 0 })
		balance(t, b.System)
		return -b.Displacement(b.unknowns[b.node(n/2, n)][1])
	}
	sag := []float64{sagOf(8, 0), sagOf(16, 0), sagOf(32, 0)}
	if ratio := (sag[1] - sag[0]) / (sag[2] - sag[1]); ratio < 2 || sag[0] < 0.93*sag[2] {
		t.Errorf("sag %v converges by a ratio of %.2f", sag, ratio)
	}
	near(t, "sag of distorted cells", sagOf(16, 0.24), sag[1], 0.01*sag[1])
}

func TestInvertedCellIsRefused(t *testing.T) {
	law := lawOf(t, elastic(1, 0.3))
	clockwise := Cell{Corners: [4][2]float64{{0, 0}, {0, 1}, {1, 1}, {1, 0}}, Laws: [4]material.Law{law, law, law, law}}
	if _, err := NewSystem(1, Options{}).AddCell(clockwise); err == nil {
		t.Error("no error")
	}
}

func TestStandInIsTheTangentWhenSymmetricAndAlwaysDefinite(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 2000 {
		layer := model.Layer{Model: model.MohrCoulomb, Modulus: model.Profile{Top: 1000}, Poisson: 0.3, Friction: 35, Cohesion: 1}
		associated := i%2 == 0
		if associated {
			layer.Dilation = layer.Friction
		}
		law := lawOf(t, layer)
		old, strain := law.Initial(), material.Vector{random.NormFloat64() / 100, random.NormFloat64() / 100, 0, random.NormFloat64() / 100}
		var next material.State
		var d material.Matrix
		law.Update(&old, &strain, 0, &next, &d)
		bulk, shear := law.Elastic(&old)
		m := definiteModuli(&d, bulk, shear, 1e-6)
		minor := m.xx*m.yy - m.xy*m.xy
		if !(m.xx > 0 && minor > 0 && m.ss*minor-m.xx*m.ys*m.ys-m.yy*m.xs*m.xs+2*m.xy*m.xs*m.ys > 0) {
			t.Fatalf("strain %v gives %+v, which is not positive definite", strain, m)
		}
		if associated {
			for k, got := range []float64{m.xx, m.xy, m.yy, m.xs, m.ys, m.ss} {
				near(t, "entry", got, []float64{d[0][0], d[0][1], d[1][1], d[0][3], d[1][3], d[3][3]}[k], 0.01)
			}
		}
	}
}
