package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"

	"github.com/brace-fem/brace/io/report"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// reportSection times a nine-stage run without its fields, and then all that a
// report adds: keeping the fields, drawing, and writing the page to memory.
func reportSection(table io.Writer) error {
	plastic := seepagePit(0, model.SourceTable)
	plastic.Layers[0].Model, plastic.Layers[0].Su = model.Tresca, model.Profile{Top: 30, Gradient: 3}
	fine := seepagePit(0.2, model.SourceTable)
	fine.Mesh.Extent, fine.Mesh.Growth = 124, 1
	fmt.Fprintln(table, "run\telements\trun ms\tfields add ms\treport ms\ttogether add\treport.html MB")
	for _, c := range []struct {
		name   string
		model  *model.Model
		rounds int
	}{{"plastic, default mesh", plastic, 5}, {"linear, fine mesh", fine, 1}} {
		least := [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}
		var result *study.Result
		var page bytes.Buffer
		var err error
		for range c.rounds {
			for i, fields := range []bool{false, true} {
				least[i] = min(least[i], seconds(func() {
					result, err = study.Run(context.Background(), c.model, &staging.Options{Fields: fields, SkipMeshCheck: true})
				}))
				if err != nil {
					return err
				}
			}
			if result.Status != staging.Complete {
				return fmt.Errorf("the run %q is %s", c.name, result.Status)
			}
			page.Reset()
			least[2] = min(least[2], seconds(func() { err = writeReport(&page, c.model, result) }))
			if err != nil {
				return err
			}
		}
		fields := max(0, least[1]-least[0])
		fmt.Fprintf(table, "%s\t%d\t%.0f\t%.0f\t%.0f\t%.0f%%\t%.2f\n", c.name, result.Mesh.Elements,
			1e3*least[0], 1e3*fields, 1e3*least[2], 100*(fields+least[2])/least[0], float64(page.Len())/1e6)
	}
	return nil
}

func writeReport(w io.Writer, m *model.Model, result *study.Result) error {
	r, err := report.New(m, &results.File{Result: *result}, nil)
	if err != nil {
		return err
	}
	return r.Write(w)
}
