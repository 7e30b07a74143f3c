package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/tools/internal/pits"
)

// coupledSection times the first twenty seeded pits in clay that stand, and the validation's cut.
func coupledSection(table io.Writer) error {
	const count = 20
	file, err := scenario.ReadFile("validation/cases/swelling-clay.yaml")
	if err != nil {
		return err
	}
	fmt.Fprintln(table, "pit\tquads\tundrained, s\tcoupled, s\ttime steps\tratio")
	var ratios []float64
	for n := -1; len(ratios) <= count; n++ {
		coupled := file.Model
		if n >= 0 {
			coupled = pits.InClay(n)
		}
		times, r, err := bestOfTwo(pits.AtOnce(coupled), coupled)
		if err != nil {
			return err
		}
		if r.Status != staging.Complete {
			continue
		}
		steps := 0
		for _, s := range r.Stages {
			steps += s.Steps
		}
		ratios = append(ratios, times[1]/times[0])
		fmt.Fprintf(table, "%s\t%d\t%.3f\t%.3f\t%d\t%.1f\n", coupled.Title, r.Mesh.Elements, times[0], times[1], steps, times[1]/times[0])
	}
	fmt.Fprintf(table, "\nthe seeded pits: geometric mean %.1f, worst %.1f\n", geometricMean(ratios[1:]), slices.Max(ratios[1:]))
	return nil
}

// bestOfTwo runs two models in turn on one thread, twice over, and returns the second's result.
func bestOfTwo(first, second *model.Model) (times [2]float64, result *staging.Result, err error) {
	times = [2]float64{math.Inf(1), math.Inf(1)}
	for range 2 {
		for i, m := range []*model.Model{first, second} {
			times[i] = min(times[i], seconds(func() { result, err = staging.Run(context.Background(), m, &staging.Options{Threads: 1}) }))
			if err != nil {
				return times, nil, err
			}
		}
	}
	return times, result, nil
}

func geometricMean(values []float64) float64 {
	logs := 0.0
	for _, v := range values {
		logs += math.Log(v)
	}
	return math.Exp(logs / float64(len(values)))
}
