package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/tools/internal/pits"
)

// wholeSection times the first twelve seeded pits that stand on struts.
func wholeSection(table io.Writer) error {
	const count = 12
	fmt.Fprintln(table, "pit\tquads in the whole\thalf, s\twhole, s\tratio")
	var ratios []float64
	for n := 0; len(ratios) < count; n++ {
		half := pits.Propped(n)
		if half == nil {
			continue
		}
		times, r, err := bestOfTwo(half, pits.Whole(half))
		if err != nil {
			return err
		}
		if r.Status == staging.Complete {
			ratios = append(ratios, times[1]/times[0])
			fmt.Fprintf(table, "%d\t%d\t%.3f\t%.3f\t%.2f\n", n, r.Mesh.Elements, times[0], times[1], times[1]/times[0])
		}
	}
	fmt.Fprintf(table, "\ngeometric mean %.2f, worst %.2f\n", geometricMean(ratios), slices.Max(ratios))
	return nil
}
