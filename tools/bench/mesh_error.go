package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
	"github.com/brace-fem/brace/tools/internal/pits"
)

// meshErrorSection sets the stated errors of 50 pits that stand beside the change
// on a uniform mesh four times finer. The finest third have the default, graded mesh.
func meshErrorSection(table io.Writer) error {
	const count = 50
	var models, finer []*model.Model
	var results []*study.Result
	for number := 0; len(models) < count; number++ {
		m := pits.New(number)
		if m.Mesh.Size < m.FinalDepth()/30 {
			m.Mesh = model.Mesh{}
		}
		if r := runEach([]*model.Model{m}, false)[0]; r != nil && r.Status == staging.Complete {
			fine := m.Clone()
			fine.Mesh.Size = m.Resolved().Mesh.Size / 4
			models, finer, results = append(models, m), append(finer, fine), append(results, r)
		}
	}
	var ratios []float64
	fmt.Fprintln(table, "pit\trows down the cut\tverdict\tstated error, then change, in %: deflection\tsettlement\tmoment\tsupport load")
	for i, fine := range runEach(finer, true) {
		m, r := models[i], results[i]
		fmt.Fprintf(table, "%s\t%.0f\t%s", m.Title, m.FinalDepth()/m.Resolved().Mesh.Size, r.Verdict.Level)
		if fine == nil || fine.Status != staging.Complete {
			ratios = append(ratios, make([]float64, len(r.Peaks(m)))...) // every figure counts as missed
			fmt.Fprintf(table, "\tdoes not stand on the finer mesh\n")
			continue
		}
		for k, p := range r.Peaks(m) {
			if p.Value > 0 {
				change := math.Abs(fine.Peaks(m)[k].Value/p.Value - 1)
				ratios = append(ratios, *p.Error/max(change, 1e-12))
				fmt.Fprintf(table, "\t%.2f %.2f", 100**p.Error, 100*change)
			}
		}
		fmt.Fprintln(table)
	}
	slices.Sort(ratios)
	missed, _ := slices.BinarySearch(ratios, 0.5)
	fmt.Fprintf(table, "\n%d of %d changes are within twice the stated error; the median error is %.1f times the change\n",
		len(ratios)-missed, len(ratios), ratios[len(ratios)/2])
	return nil
}

// meshCostSection times the mesh check on pits with the default mesh.
func meshCostSection(table io.Writer) error {
	const count = 12
	fmt.Fprintln(table, "threads\tpits\ts without the check\ts with it\tadds in all\tmedian\tmost")
	for _, threads := range []int{1, 2} {
		var without, with float64
		var shares []float64
		for number := range count {
			m := pits.New(number)
			m.Mesh = model.Mesh{}
			times := [2]float64{math.Inf(1), math.Inf(1)}
			for try := range 4 {
				var err error
				options := &staging.Options{Threads: threads, SkipMeshCheck: try%2 == 0}
				times[try%2] = min(times[try%2], seconds(func() { _, err = study.Run(context.Background(), m, options) }))
				if err != nil {
					return err
				}
			}
			without, with, shares = without+times[0], with+times[1], append(shares, 100*(times[1]/times[0]-1))
		}
		slices.Sort(shares)
		fmt.Fprintf(table, "%d\t%d\t%.1f\t%.1f\t%.0f%%\t%.0f%%\t%.0f%%\n", threads, count, without, with, 100*(with/without-1), shares[count/2], shares[count-1])
	}
	return nil
}
