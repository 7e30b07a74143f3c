// Package runtest gives the writers' tests small runs that have some of everything.
package runtest

import (
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

const pit = `version: 1
title: The title
units: {length: m, force: kN}
excavation: {width: 12}
water: {table: 2}
layers:
  - {name: fill, thickness: 3, unit_weight: 18, k0: 0.5, model: mohr-coulomb, modulus: 20000, poisson: 0.3,
     friction: 30, cohesion: 5, permeability: 1.0e-6}
  - {name: blue clay, thickness: 13, unit_weight: 18, k0: 0.9, model: tresca, modulus: 25000, poisson: 0.45, su: 50,
     permeability: 1.0e-9, henkel: 0.2, consolidation: {cc: 0.2, cs: 0.03, e0: 1, cv: 1.0e-7}}
wall: {length: 10, ei: 100000, ea: 4.0e+6}
struts: [{name: S1, depth: 1, stiffness: 90000, spacing: 5}]
anchors: [{name: A1, depth: 3, angle: 30, free_length: 6, bonded_length: 4, ea: 40000, preload: 60}]
surcharges: [{name: street, pressure: 10, from: 1, to: 7, existing: true}]
buildings: [{name: terrace, from: 8, to: 16, height: 6}]
limits: {wall_deflection: 0.05}
stages: [excavate: 2, install: S1, excavate: 4, install: A1, excavate: 6]
mesh: {size: 1, extent: 30}
`

// Pit runs the pit, keeping its fields. Edits are pairs of old and new text in its scenario.
func Pit(t testing.TB, edits ...string) (*model.Model, *results.File) {
	t.Helper()
	return run(t, pit, edits)
}

const site = `title: A site
units: {length: m, force: kN}
excavation: {width: 12}
ground: [[-20, 2], [-12, 1], [0, 0], [2, 0], [8, -3]]
water: {table: 3}
layers:
  - {name: fill, bottom: [[-20, 5], [20, 2.5]], unit_weight: 18, k0: 0.6, model: linear, modulus: 20000, poisson: 0.3, permeability: 1.0e-6}
  - {name: blue clay, bottom: [[-20, 15], [20, 17]], unit_weight: 19, k0: 0.8, model: linear, modulus: 40000, poisson: 0.3, permeability: 1.0e-6}
zones:
  - {name: plug, from: -12, to: 0, top: 4, bottom: 8, unit_weight: 19, model: linear, modulus: 160000, poisson: 0.25, permeability: 1.0e-6}
  - {name: gravel, unit_weight: 20, model: linear, modulus: 60000, poisson: 0.3, permeability: 1.0e-6}
wall: {length: 11, ei: 600000, ea: 1.2e+7, sections: [{from: 9, ei: 150000}]}
opposite: {wall: {length: 10, ei: 20000, sections: []}, water_table: 4}
struts: [{name: S1, depth: 2, stiffness: 60000}, {name: R1, depth: 3, stiffness: 40000, foot: [-5, 6], preload: 80}]
anchors: [{name: A1, depth: 4, angle: 25, free_length: 5, bonded_length: 4, ea: 50000, preload: 100, side: opposite}]
slabs: [{name: base, depth: 6, ei: 540000, ea: 1.8e+7, weight: 14}]
surcharges: [{name: street, pressure: 25, from: 1, to: 7, side: opposite, existing: true}]
stages:
  - install: plug
  - {excavate: 4, berm: {depth: 2, width: 1, slope: 1}}
  - install: S1
  - excavate: 6
  - install: A1
  - install: base
  - install: R1
  - remove: R1
  - {backfill: 5, soil: gravel}
mesh: {size: 1, extent: 24}
`

// Site runs a whole section in a hillside, as Pit does a half.
func Site(t testing.TB, edits ...string) (*model.Model, *results.File) {
	t.Helper()
	return run(t, site, edits)
}

const slope = `units: {length: m, force: kN}
ground: [[-20, 10], [0, 0]]
water: {table: 7}
layers: [{name: soil, bottom: 10, unit_weight: 20, model: mohr-coulomb, modulus: 100000, poisson: 0.3, friction: 20, cohesion: 10}]
stages: [{water_table: 8, safety: true}]
mesh: {size: 2}
`

// Slope runs a slope with no pit, and a pond at its foot.
func Slope(t testing.TB) (*model.Model, *results.File) {
	t.Helper()
	return run(t, slope, nil)
}

func run(t testing.TB, text string, edits []string) (*model.Model, *results.File) {
	t.Helper()
	file, err := scenario.Parse("pit.yaml", []byte(strings.NewReplacer(edits...).Replace(text)))
	if err != nil {
		t.Fatal(err)
	}
	result, err := study.Run(t.Context(), file.Model, &staging.Options{Fields: true, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return file.Model, &results.File{Result: *result, Program: "brace test", Scenario: results.Source{File: file.Name, SHA256: file.Hash}}
}

// Names returns edits that start every name with some text, which holds no apostrophe.
func Names(start string) (edits []string) {
	for _, name := range []string{"The title", "fill", "blue clay", "S1", "A1", "street", "terrace"} {
		edits = append(edits, name, "'"+start+name+"'")
	}
	return edits
}

// Weak holds edits that make the pit collapse in its last stage.
var Weak = []string{"su: 50", "su: 25", "excavate: 6", "excavate: 9", "model: mohr-coulomb", "model: tresca, su: 30", ", cohesion: 5", ""}
