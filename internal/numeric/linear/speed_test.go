package linear_test

import (
	"fmt"
	"testing"

	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/numeric/linear/lineartest"
)

// BenchmarkSparse is for profiling. The comparison with a peer is tools/bench.
func BenchmarkSparse(b *testing.B) {
	for _, g := range []lineartest.Ground{{Columns: 125, Rows: 80}, {Columns: 400, Rows: 250}} {
		s := g.Build()
		n := s.Matrix.Size()
		b.Run(fmt.Sprint("analyse/", n), func(b *testing.B) {
			for b.Loop() {
				linear.NewSparse(s.Matrix, s.Sites, 1)
			}
		})
		solver := linear.NewSparse(s.Matrix, s.Sites, 1)
		factor := func(b *testing.B, changed int) {
			for i := range int32(changed) {
				s.Matrix.Values[s.Matrix.Slot(i, i)] *= 1.001
			}
			if err := solver.Factor(); err != nil {
				b.Fatal(err)
			}
		}
		for name, changed := range map[string]int{"factor/": n, "refactor/": g.Rows} {
			b.Run(fmt.Sprint(name, n), func(b *testing.B) {
				factor(b, 0)
				for b.Loop() {
					factor(b, changed)
				}
			})
		}
		b.Run(fmt.Sprint("solve/", n), func(b *testing.B) {
			factor(b, 0)
			load, x := randomVector(n), make([]float64, n)
			for b.Loop() {
				copy(x, load)
				solver.Solve(x)
			}
		})
	}
}
