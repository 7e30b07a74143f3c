package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestInitWritesAScenarioThatChecksClean(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pit.yaml")
	brace(t, "init", path).expect(t, exitDone)
	if got := brace(t, "check", path).expect(t, exitDone, "9.81 kN/m³", "default", "elements", "no faults"); got.stderr != "" {
		t.Error(got.stderr)
	}
	withSand := strings.Replace(brace(t, "init").expect(t, exitDone).stdout, "# - {name: sand", "- {name: sand", 1)
	brace(t, "check", tempFile(t, "sand.yaml", withSand)).expect(t, exitDone, "layers.sand")
}

func TestInitSparesAnExistingFile(t *testing.T) {
	path := tempFile(t, "pit.yaml", "mine")
	brace(t, "init", path).expect(t, exitInput, "exists already")
	if data, _ := os.ReadFile(path); string(data) != "mine" {
		t.Errorf("the file now holds %q", data)
	}
}

// At 10 m the effective stress is 100 kPa all round, so su is 100 sin 25°.
const undrainedSilt = `units: {length: m, force: kN}
excavation: {width: 10}
water: {table: 0, unit_weight: 10}
layers:
  - {name: silt, thickness: 10, unit_weight: 20, k0: 1, model: mohr-coulomb, drainage: undrained, modulus: 9000, poisson: 0.3, friction: 25, su: 30}
stages: [excavate: 2]
`

func TestCheckPrintsTheImpliedStrength(t *testing.T) {
	brace(t, "check", tempFile(t, "pit.yaml", undrainedSilt)).
		expect(t, exitDone, "to 42.3 kN/m² at 10 m", "pit.yaml:5: layers.silt.su: ", "above the 30 kN/m² given")
}

// The cap sheds mean stress, so the strength is below Mohr-Coulomb's 42.3.
func TestCheckPrintsTheStrengthThatHardeningSoilReaches(t *testing.T) {
	pit := strings.Replace(undrainedSilt, "mohr-coulomb", "hardening-soil", 1)
	pit = strings.Replace(pit, "modulus: 9000, poisson: 0.3", "e50: 4000, m: 1, poisson: 0.2, dilation: 2", 1)
	brace(t, "check", tempFile(t, "pit.yaml", pit)).
		expect(t, exitDone, "to 37.9 kN/m² at 10 m", "su up to 42.3", "layers.silt.dilation: ", "cavitates")
}

func TestCheckGivesFaultsTheirLines(t *testing.T) {
	brace(t, "check", tempFile(t, "pit.yaml", undrainedSilt+"mesh: {sise: 1, growth: 0.5}\n")).
		expect(t, exitInput, "pit.yaml:7: mesh.sise: ", "pit.yaml:7: mesh.growth: ")
	brace(t, "check", tempFile(t, "pit.yaml", undrainedSilt+"mesh: {size: 0.1 mm}\n")).
		expect(t, exitInput, "pit.yaml:7: mesh.size: ", "limit")
}

func TestSchemaIsJSON(t *testing.T) {
	if got := brace(t, "schema").expect(t, exitDone, "json-schema.org"); !json.Valid([]byte(got.stdout)) {
		t.Error(got.stdout)
	}
}
