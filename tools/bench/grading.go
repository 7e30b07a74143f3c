package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// gradingSection sets the default mesh, and the uniform one that the first release had, beside a uniform one of half the size.
func gradingSection(table io.Writer) error {
	const count, withFactor = 48, 12
	members, _, err := batch{"", count, staging.Complete, asItIs}.members(nil)
	if err != nil {
		return err
	}
	var errs [2][5][]float64
	var elements [2][]float64
	for i, m := range members {
		if i < withFactor {
			withSafety(m)
		}
		var figures [3][5]float64
		size := m.Resolved().Mesh.Size
		for k, mesh := range []model.Mesh{{}, {Size: size}, {Size: size / 2}} {
			m.Mesh = mesh
			r, err := staging.Run(context.Background(), m, nil)
			if err != nil {
				return err
			}
			if figures[k] = largestFigures(r); k < len(elements) {
				elements[k] = append(elements[k], float64(r.Mesh.Elements))
			}
		}
		for f, fine := range figures[2] {
			for k := 0; k < 2 && fine > 0; k++ {
				errs[k][f] = append(errs[k][f], 100*math.Abs(figures[k][f]/fine-1))
			}
		}
	}
	fmt.Fprintln(table, "mesh\tmedian elements\tdeflection: median %, most\tsettlement\tmoment\tsupport load\tfactor of safety")
	for k, name := range []string{"graded", "uniform"} {
		fmt.Fprintf(table, "%s\t%.0f", name, median(elements[k]))
		for _, e := range errs[k] {
			fmt.Fprintf(table, "\t%.2f, %.1f", median(e), slices.Max(e))
		}
		fmt.Fprintln(table)
	}
	fmt.Fprint(table, "graded is the nearer on\t")
	for f, graded := range errs[0] {
		fmt.Fprintf(table, "\t%d of %d", countLess(graded, errs[1][f]), len(graded))
	}
	fmt.Fprintln(table)
	return nil
}

// countLess returns at how many places the first values are less than the second.
func countLess(first, second []float64) (count int) {
	for i := range first {
		if first[i] < second[i] {
			count++
		}
	}
	return count
}

// largestFigures are the deflection, settlement, moment, support load and factor of safety of any stage.
func largestFigures(r *staging.Result) (f [5]float64) {
	for _, s := range r.Stages {
		f[0], f[1], f[2] = max(f[0], s.MaxWallDeflection), max(f[1], s.MaxSettlement), max(f[2], s.MaxMoment)
		for _, p := range slices.Concat(s.Struts, s.Anchors) {
			f[3] = max(f[3], p.Load)
		}
		if s.Safety != nil {
			f[4] = s.Safety.Factor
		}
	}
	return f
}
