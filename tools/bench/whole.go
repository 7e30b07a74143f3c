package main

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/tools/internal/pits"
)

// wholeSection times the first twelve seeded pits that stand on struts.
func wholeSection(table io.Writer) error {
	const count = 12
	fmt.Fprintln(table, "pit\tquads in the half\thalf, s\twhole, s\tratio\tchange in deflection")
	logs, worst := 0.0, 0.0
	for n, done := 0, 0; done < count; n++ {
		half := pits.Propped(n)
		if half == nil {
			continue
		}
		times, results := [2]float64{math.Inf(1), math.Inf(1)}, [2]*staging.Result{}
		for range 3 {
			for i, m := range []*model.Model{half, pits.Whole(half)} {
				var err error
				times[i] = min(times[i], seconds(func() { results[i], err = staging.Run(context.Background(), m, &staging.Options{Threads: 1}) }))
				if err != nil {
					return err
				}
			}
		}
		if results[0].Status != staging.Complete {
			continue
		}
		deflection := func(r *staging.Result) float64 { return r.Stages[len(r.Stages)-1].MaxWallDeflection }
		ratio := times[1] / times[0]
		done, logs, worst = done+1, logs+math.Log(ratio), max(worst, ratio)
		fmt.Fprintf(table, "%d\t%d\t%.3f\t%.3f\t%.2f\t%+.2f%%\n", n, results[0].Mesh.Elements, times[0], times[1], ratio,
			100*(deflection(results[1])/deflection(results[0])-1))
	}
	fmt.Fprintf(table, "\ngeometric mean %.2f, worst %.2f\n", math.Exp(logs/count), worst)
	return nil
}
