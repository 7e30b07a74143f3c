package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/brace-fem/brace/seepage"
)

// In gravel all the head is lost in the wall, which passes 2e-7 (4²/2 + 4·4) m²/s, or 0.415 a day.
const leakyPit = `version: 1
units: {length: m, force: kN}
excavation: {width: 8}
water: {table: 2}
layers:
  - {name: gravel, thickness: 10, unit_weight: 20, k0: 0.5, model: linear, modulus: 50000, poisson: 0.3, permeability: 0.1}
wall: {length: 10, ei: 100000, ea: 4000000, leakage: {permeability: 1.0e-7, thickness: 0.5}}
stages:
  - excavate: 6
  - wait: 1
mesh: {size: 1}
`

func TestSeep(t *testing.T) {
	path, out := tempFile(t, "pit.yaml", leakyPit), filepath.Join(t.TempDir(), "flow")
	brace(t, "seep", path).expect(t, exitDone, "excavate to 6 m", "0.415")

	var result seepage.Result
	if err := json.Unmarshal([]byte(brace(t, "seep", path, "--json", "--out", out).expect(t, exitDone).stdout), &result); err != nil {
		t.Fatal(err)
	}
	if inflow := *result.Stages[1].Seepage.Inflow; math.Abs(inflow/4.8e-6-1) > 1e-3 {
		t.Errorf("the inflow is %g", inflow)
	}
	heads, err := os.ReadFile(filepath.Join(out, "heads.csv"))
	if err != nil {
		t.Fatal(err)
	}
	for row, present := range map[string]bool{"1,front,-4,6,6,0": true, "1,behind,0,2,2,0": true, "1,front,-4,5,": false, "2,": false} {
		if strings.Contains(string(heads), "\n"+row) != present {
			t.Errorf("heads.csv has %q: %v", row, !present)
		}
	}
}

func TestSeepWithoutWaterOrPermeability(t *testing.T) {
	plain := strings.NewReplacer(", permeability: 0.1", "", ", leakage: {permeability: 1.0e-7, thickness: 0.5}", "").Replace(leakyPit)
	brace(t, "seep", tempFile(t, "pit.yaml", plain)).expect(t, exitDone, "a permeability for every layer")
	dry := strings.Replace(plain, "water: {table: 2}\n", "", 1)
	brace(t, "seep", tempFile(t, "pit.yaml", dry)).expect(t, exitInput, "pit.yaml", "the ground is dry")
}
