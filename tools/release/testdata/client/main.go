// Command client uses the first release's library from its elements to its
// report. It must build and pass, unchanged, against every later one.
package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log"
	"math"
	"reflect"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/io/report"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/io/vtk"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

const pit = `
units: {length: m, force: kN}
excavation: {width: 10}
water: {table: 1, unit_weight: 10, flow: steady}
layers:
  - {name: sand, thickness: 16, unit_weight: 20, k0: 0.5, model: linear, modulus: 30000, poisson: 0.3, drainage: drained, permeability: 1.0e-5}
wall: {length: 8, ei: 100000, ea: 4.0e+6}
struts: [{name: S1, depth: 1}]
stages: [{excavate: 2}, {install: S1}, {excavate: 4}]
mesh: {size: 1, extent: 30}
`

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func expect(what string, holds bool) {
	if !holds {
		log.Fatal("not so: ", what)
	}
}

func main() {
	m := must(scenario.Parse("pit.yaml", []byte(pit))).Model
	expect("structs compare", m.Stages[0] == model.Stage{Excavate: 2} && *m.Wall == *m.Clone().Wall && m.Layers[0] == m.Clone().Layers[0])
	r := must(study.Run(context.Background(), m, &staging.Options{Fields: true}))
	g := must(mesh.New(m))
	expect("the run has the model's grid", reflect.DeepEqual(r.Grid, g))
	last := r.Stages[2]
	expect("the fields follow the grid", last.Fields.Floor == g.Row(4) && len(last.Fields.Soil) == g.Cells() &&
		last.Fields.Movement[g.Point(0, g.Row(4))].Settlement == float32(-last.CentreHeave))

	own := &mesh.Grid{Distances: g.Distances, Depths: g.Depths, Wall: g.Wall, Toe: g.Toe, Layers: g.Layers}
	water(m.Resolved(), own, last)
	files(m, r, own)
	elements(m.Resolved())
	fmt.Println("all is as released")
}

// water solves the flow on a grid and a state of the caller's making.
func water(m *model.Model, g *mesh.Grid, last staging.Stage) {
	f := must(must(seepage.New(m, g, 1)).Solve(context.Background(), model.State{Depth: 4, PitLevel: 4}))
	expect("the inflow is the run's", math.Abs(*f.Flow.Inflow / *last.Seepage.Inflow - 1) < 1e-9)
	behind, front := f.OnWall(g.Row(3))
	expect("only the back of the wall is wet", behind > 0 && front == 0)
	expect("a dug cell has no water", f.Pressures(0, 0) == [4]float64{} && f.Pressures(0, g.Row(6))[0] > 20)
	expect("the far edge keeps its level", f.Level(g.Point(g.Columns(), g.Rows())) == 1)
}

func files(m *model.Model, r *study.Result, own *mesh.Grid) {
	file := &results.File{Result: *r}
	must(0, must(report.New(m, file, nil)).Write(io.Discard))

	f := r.Stages[2].Fields
	stage := r.Stages[2]
	stage.Fields = &staging.Fields{Floor: f.Floor, Movement: f.Movement, Soil: f.Soil, WaterLevel: f.WaterLevel}
	var ours, theirs bytes.Buffer
	must(0, must(vtk.Files(&staging.Result{Grid: own, Stages: []staging.Stage{stage}}))[0].Write(&ours))
	must(0, must(vtk.Files(&staging.Result{Grid: r.Grid, Stages: r.Stages[2:]}))[0].Write(&theirs))
	expect("fields of the caller's making are written", ours.Len() > 1000 && ours.String() == theirs.String())

	var stored bytes.Buffer
	must(0, results.Write(&stored, file))
	again := must(results.Read(&stored))
	r.Grid, r.Stages = nil, slices.Clone(r.Stages)
	for i := range r.Stages {
		r.Stages[i].Fields = nil
	}
	expect("only the grid and the fields are not stored", reflect.DeepEqual(again.Result.Result, r.Result))
}

// elements presses one cell, and pushes the top of a cantilever.
func elements(m *model.Model) {
	law := must(material.NewSoil(&m.Layers[0])).At(model.Geostatic{Depth: 1})
	s := fem.NewSystem(1, fem.Options{})
	left, right, none := s.AddUnknown(0, 0), s.AddUnknown(1, 0), fem.Fixed
	must(s.AddCell(fem.Cell{
		Corners: [4][2]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, Laws: [4]material.Law{law, law, law, law}, Linear: true,
		Unknowns: [4][2]fem.Unknown{{none, none}, {none, none}, {none, right}, {none, left}},
	}))
	top := [3]fem.Unknown{s.AddUnknown(2, 0), s.AddUnknown(2, 0), s.AddUnknown(2, 0)}
	s.AddBeam(&fem.Beam{Top: top, Bottom: [3]fem.Unknown{none, none, none}, Arm: 1, Length: 3, EI: 9, EA: 1})
	s.Load(left, -50)
	s.Load(right, -50)
	s.Load(top[0], 1)
	must(s.Solve(context.Background(), fem.Change{}))
	const confined = 30000 * 0.7 / (1.3 * 0.4)
	expect("the cell and the beam are elastic", math.Abs(s.Displacement(left)+100/confined) < 1e-12 && math.Abs(s.Displacement(top[0])-1) < 1e-12)
}
