package main

import (
	"context"
	"fmt"
	"io"
	"math"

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
	fmt.Fprintln(table, "elements\tno flow ms\ttable held ms\tadds\tfree surface ms\tadds")
	for _, mesh := range []struct {
		size   float64
		rounds int
	}{{0.5, 20}, {0.25, 8}, {0.125, 3}} {
		least, elements := [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}, 0
		for range mesh.rounds {
			for i, source := range []model.Source{"", model.SourceTable, model.SourceFar} {
				var result *staging.Result
				var err error
				m := seepagePit(mesh.size, source)
				least[i] = min(least[i], seconds(func() { result, err = staging.Run(context.Background(), m, &staging.Options{Threads: 1}) }))
				if err != nil {
					return err
				}
				if result.Status != staging.Complete || (result.Stages[0].Seepage == nil) != (source == "") {
					return fmt.Errorf("the run with source %q is not the one meant", source)
				}
				elements = result.Mesh.Elements
			}
		}
		fmt.Fprintf(table, "%d\t%.1f\t%.1f\t%.0f%%\t%.1f\t%.0f%%\n",
			elements, 1e3*least[0], 1e3*least[1], 100*(least[1]/least[0]-1), 1e3*least[2], 100*(least[2]/least[0]-1))
	}
	return nil
}
