package main

import (
	"strings"
	"testing"
)

const designedPit = `version: 1
units: {length: ft, force: kip}
excavation: {width: 15, length: 400}
layers:
  - {name: clay, thickness: 80, unit_weight: 0.12, k0: 1, model: tresca, modulus: 300, poisson: 0.49, su: 1}
wall: {length: 37, ei: 20000, ea: 150000}
struts: [{name: S1, depth: 0, spacing: 12}, {name: S2, depth: 10, spacing: 12}, {name: S3, depth: 25, spacing: 12}]
buildings: [{name: shop, from: 5, to: 60, height: 20}]
stages: [{install: S1}, {excavate: 10}, {install: S2}, {excavate: 25}, {install: S3}, {excavate: 30}]
`

func TestDesign(t *testing.T) {
	// The CLAYEX paper's example: its two lightest struts, and the embedment by its equation.
	brace(t, "design", tempFile(t, "pit.yaml", designedPit)).expect(t, exitDone,
		"W10X39 (0.99), W8X40", "Embedment: 6.75 ft", "EXCEEDED", "First sizing", "Tschebotarioff: does not apply", "shop")
	brace(t, "design", tempFile(t, "pit.yaml", designedPit+"design: {soldier_piles: {spacing: 6, width: 2, lagging_stress: 1200 psi}}\n")).
		expect(t, exitDone, "soldier pile", "thickness 3.49 in")
	brace(t, "design", tempFile(t, "pit.yaml", strings.Replace(designedPit, "length: 37", "length: 32", 1))).
		expect(t, exitDone, "warning: the wall goes 2 ft below the floor")
	brace(t, "design", tempFile(t, "pit.yaml", strings.Replace(designedPit, "su: 1", "su: 0.4", 1))).
		expect(t, exitDone, "BELOW 1")
	brace(t, "design", tempFile(t, "pit.yaml", strings.NewReplacer("tresca", "linear", ", su: 1", "").Replace(designedPit))).
		expect(t, exitDone, `MOVEX: does not apply; layer "clay" has no strength`)
}

func TestDesignWithSections(t *testing.T) {
	pit := tempFile(t, "pit.yaml", designedPit)
	stock := tempFile(t, "stock.csv", "name;mass_kg_per_m2;Wel_cm3_per_m\nyard pile;118,1;1800\n")
	brace(t, "design", pit, "--sections", stock).expect(t, exitDone, "yard pile (0.40)", "W10X39")
	brace(t, "design", pit, "--sections", pit).expect(t, exitInput, "pit.yaml")
}

func TestDesignOfAWholeSection(t *testing.T) {
	out := brace(t, "design", tempFile(t, "pit.yaml", designedPit+"opposite: {wall: {length: 30}}\n")).
		expect(t, exitDone, "THE FIRST SIDE", "THE OPPOSITE SIDE", "half of a symmetric pit", "at the opposite wall")
	if n := strings.Count(out.stdout, "CHECKED BY HAND"); n != 1 {
		t.Errorf("%d verdicts in:\n%s", n, out.stdout)
	}
}
