package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/numeric/cholesky"
	"github.com/brace-fem/brace/internal/numeric/kernel"
	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/numeric/linear/lineartest"
)

func solverSection(table io.Writer) error {
	peak := kernelPeak()
	fmt.Fprintln(table, "unknowns\tsolver\tanalysis ms\tfactor ms\tsolve ms\tentries of L\tGFLOP/s\tof peak\tratio")
	for _, size := range []struct{ columns, rows, rounds int }{{40, 25, 100}, {125, 80, 20}, {400, 250, 4}} {
		system := lineartest.Ground{Columns: size.columns, Rows: size.rows}.Build()
		one, two := newTrial(system, 1), newTrial(system, 2)
		peers, err := timeCholmod(system.Matrix, size.rounds, func() error {
			return errors.Join(one.measure(), one.measure(), two.measure(), two.measure())
		})
		if err != nil {
			return err
		}
		peer := fastest(peers, 0, 1)
		peer.setting = "CHOLMOD, " + peer.setting
		for i, t := range []timing{peer, one.least, two.least} {
			// Our count includes the zeros within fronts, so it may not raise our rate.
			rate := min(t.operations, peer.operations) / t.factor
			fmt.Fprintf(table, "%d\t%s\t%.2f\t%.2f\t%.3f\t%.0f\t%.1f\t%.0f%%\t%.2f\n",
				system.Matrix.Size(), t.setting, 1e3*t.analysis, 1e3*t.factor, 1e3*t.solve, t.entries,
				rate/1e9, 100*rate/peak/float64(max(1, i)), t.total(0, 1)/peer.total(0, 1))
		}
	}
	fmt.Fprintf(table, "\nThe kernel's peak is %.1f GFLOP/s a thread. The ratio is of factor plus solve to CHOLMOD's.\n", peak/1e9)
	return nil
}

// trial is our solver on one matrix.
type trial struct {
	matrix *linear.Matrix
	solver linear.Solver
	least  timing
}

func newTrial(s *lineartest.System, workers int) *trial {
	t := &trial{matrix: s.Matrix, least: untimed(fmt.Sprintf("brace, threads: %d", workers))}
	t.least.entries, t.least.operations = cholesky.Analyse(s.Matrix.Pattern(), s.Sites, cholesky.Options{Workers: workers}).Work()
	for range 2 {
		t.least.analysis = min(t.least.analysis, seconds(func() { t.solver = linear.NewSparse(s.Matrix, s.Sites, workers) }))
	}
	return t
}

func (t *trial) measure() (err error) {
	// Changing every value leaves the solver nothing to reuse.
	for k := range t.matrix.Values {
		t.matrix.Values[k] *= 1.001
	}
	x := make([]float64, t.matrix.Size())
	t.matrix.MulVec(x, slices.Repeat([]float64{1}, len(x)))
	t.least.factor = min(t.least.factor, seconds(func() { err = t.solver.Factor() }))
	if err != nil {
		return err
	}
	t.least.solve = min(t.least.solve, seconds(func() { t.solver.Solve(x) }))
	for _, v := range x {
		if !(math.Abs(v-1) <= solutionTolerance) {
			return fmt.Errorf("our solution is out by %g", v-1)
		}
	}
	return nil
}

// kernelPeak returns the operations a second of the update kernel on a border
// that stays in the cache.
func kernelPeak() float64 {
	const width, strips, repeats = 32, 24, 20
	p := kernel.Panel{Width: width, Strips: width + strips}
	p.Data = slices.Repeat([]float64{0.5}, p.Index(kernel.Side*p.Strips, 0))
	u := make([]float64, kernel.TriangleSize(strips))
	least := math.Inf(1)
	for range 200 {
		least = min(least, seconds(func() {
			for range repeats {
				p.Update(u, kernel.Side*width, 0, strips)
			}
		}))
	}
	return 2 * kernel.Side * width * float64(len(u)) * repeats / least
}
