package scenario

import (
	"regexp"
	"strings"
	"testing"
)

const derivedPit = `units: {length: m, force: kN}
excavation: {width: 12}
layers:
  - {name: sand, thickness: 3, model: hardening-soil, relative_density: 60%}
  - {name: still, thickness: 1, model: hardening-soil, relative_density: 0.6, dilation: 0, friction: 30}
  - {name: silt, thickness: 3, unit_weight: 19, model: mohr-coulomb, modulus: 15000, poisson: 0.3, friction: 30, pop: 69.6}
  - {name: clay, thickness: 9, unit_weight: 18, k0: 0.8, model: hardening-soil, drainage: undrained, e50: 9000, m: 1, poisson: 0.2, su: 60}
stages: [excavate: 1]
`

func TestDerivedValuesMayBeLeftOutAndShowTheirSource(t *testing.T) {
	m := mustParse(t, derivedPit).Model
	roundTrip(t, m)
	var b strings.Builder
	if err := Describe(&b, m); err != nil {
		t.Fatal(err)
	}
	got := regexp.MustCompile(" +").ReplaceAllString(b.String(), " ")
	for _, line := range []string{
		"e50 36000 kN/m² from relative_density (Brinkgreve, Engin and Engin 2010)", "dilation 0 deg", "k0 0.5 1 - sin(friction) (Jaky)",
		"k0 0.707 down to 0.622 from friction and pop (Mayne and Kulhawy)", "strength su default", "stiffness_by minor-stress default",
	} {
		if !strings.Contains(got, " "+line+"\n") {
			t.Errorf("%q is not in:\n%s", line, got)
		}
	}
}

func TestWhatCannotBeDerivedMustBeStated(t *testing.T) {
	for text, path := range map[string]string{"k0: 0.8, ": "layers.clay.k0", ", su: 60": "layers.clay.friction", "poisson: 0.3, ": "layers.silt.poisson"} {
		if faults := faultsOf(t, strings.Replace(derivedPit, text, "", 1)); len(faults) != 1 || faults[0].Path != path {
			t.Errorf("without %q: %v", text, faults)
		}
	}
}
