package main

import (
	"fmt"
	"io"
	"math"
	"os/exec"
	"path/filepath"

	"github.com/brace-fem/brace/internal/numeric/linear/lineartest"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// sizedPit returns the five-dig linear cut with at least so many quads, and as few more as may be.
func sizedPit(quads int) (*model.Model, *mesh.Grid, error) {
	for size := 1.0; ; size *= 0.998 {
		m := seepagePit(size, "")
		if g, err := mesh.New(m); err != nil || g.Cells() >= quads {
			return m, g, err
		}
	}
}

// runSection times the whole program, from reading the scenario to printing
// results.json. CHOLMOD gets only the linear algebra, on a matrix of the same grid.
func runSection(table io.Writer) error {
	return withProgram(func(folder, program string) error {
		fmt.Fprintln(table, "quads\tCHOLMOD s\t2 threads s\tratio\t1 thread s\tratio\tpeak MB\ttime and memory against the row above")
		var lastTime, lastPeak float64
		for _, quads := range []int{10_000, 100_000} {
			m, g, err := sizedPit(quads)
			if err != nil {
				return err
			}
			pit := filepath.Join(folder, "pit.yaml")
			if err := saveScenario(pit, m); err != nil {
				return err
			}
			least, peak := [2]float64{math.Inf(1), math.Inf(1)}, 0.0
			timings, err := timeCholmod(lineartest.Ground{Columns: g.Columns(), Rows: g.Rows()}.Build().Matrix, 3, func() (err error) {
				for i := 0; i < len(least) && err == nil; i++ {
					var used float64
					command := exec.Command(program, "run", "--no-mesh-check", "--json", "--threads", fmt.Sprint(i+1), pit)
					least[i] = min(least[i], seconds(func() { _, used, err = watch(command) }))
					peak = max(peak, used)
				}
				return err
			})
			if err != nil {
				return err
			}
			peer, growth := fastest(timings, 1, 5).total(1, 5), ""
			if lastTime > 0 {
				growth = fmt.Sprintf("%.1f and %.1f", least[1]/lastTime, peak/lastPeak)
			}
			fmt.Fprintf(table, "%d\t%.3f\t%.3f\t%.2f\t%.3f\t%.2f\t%.0f\t%s\n",
				g.Cells(), peer, least[1], least[1]/peer, least[0], least[0]/peer, peak, growth)
			lastTime, lastPeak = least[1], peak
		}
		return nil
	})
}
