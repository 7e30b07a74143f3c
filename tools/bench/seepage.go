package main

import (
	"context"
	"fmt"
	"io"
	"runtime"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// seepagePit is a strutted cut in linear, total-stress clay, which needs no flow
// until it is given a source of water.
func seepagePit(size float64, source model.Source) *model.Model {
	m := &model.Model{
		Version: 1, Units: model.Units{Length: model.Metre, Force: model.Kilonewton},
		Excavation: model.Excavation{Width: 20}, Water: &model.Water{Table: 1, Source: source},
		Layers: []model.Layer{{
			Name: "clay", Thickness: 30, UnitWeight: 19, K0: 0.6, Model: model.Linear, Modulus: model.Profile{Top: 3e4}, Poisson: 0.49,
		}},
		Wall: &model.Wall{Length: 20, EI: 2e5, EA: 5e6}, Mesh: model.Mesh{Size: size},
	}
	for i := range 4 {
		name, depth := fmt.Sprint("S", i+1), 1.5+3*float64(i)
		m.Struts = append(m.Struts, model.Strut{Name: name, Depth: depth})
		m.Stages = append(m.Stages, model.Stage{Excavate: depth + 0.5}, model.Stage{Install: name})
	}
	m.Stages = append(m.Stages, model.Stage{Excavate: 14})
	return m
}

func seepageSection(table io.Writer) error {
	fmt.Fprintln(table, "elements\tthreads\tno flow ms\ttable held ms\tadds\tfree surface ms\tadds")
	// On a shared machine, it takes this many rounds to settle the medians within about two points.
	for _, mesh := range []struct {
		size   float64
		rounds int
	}{{0.5, 320}, {0.25, 128}, {0.125, 64}} {
		for threads := 1; threads <= 2; threads++ {
			times, elements, err := timeSources(mesh.size, mesh.rounds, threads)
			if err != nil {
				return err
			}
			fmt.Fprintf(table, "%d\t%d\t%.1f", elements, threads, 1e3*median(times[0]))
			for _, with := range times[1:] {
				// Runs that are next to each other meet the same load on the machine.
				ratios := floats.DivTo(make([]float64, len(with)), with, times[0])
				fmt.Fprintf(table, "\t%.1f\t%.0f%%", 1e3*median(with), 100*(median(ratios)-1))
			}
			fmt.Fprintln(table)
		}
	}
	return nil
}

// timeSources returns each round's time with no flow, with the table held, and with a free surface.
func timeSources(size float64, rounds, threads int) (times [3][]float64, elements int, err error) {
	for range rounds {
		for i, source := range []model.Source{"", model.SourceTable, model.SourceFar} {
			var result *staging.Result
			m := seepagePit(size, source)
			runtime.GC() // so that no run pays for the last one's garbage
			times[i] = append(times[i], seconds(func() { result, err = staging.Run(context.Background(), m, &staging.Options{Threads: threads}) }))
			if err != nil {
				return times, 0, err
			}
			if result.Status != staging.Complete || (result.Stages[0].Seepage == nil) != (source == "") {
				return times, 0, fmt.Errorf("the run with source %q is not the one meant", source)
			}
			elements = result.Mesh.Elements
		}
	}
	return times, elements, nil
}
