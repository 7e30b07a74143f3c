package model_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
)

const codedPit = `
units: {length: m, force: kN}
excavation: {width: 20}
water: {table: 2}
layers:
  - {name: sand, thickness: 8, unit_weight: 19, model: mohr-coulomb, modulus: 30000, poisson: 0.3, friction: 32, pop: 20}
  - {name: clay, thickness: 20, unit_weight: 18, k0: 0.55, model: tresca, modulus: 9000, poisson: 0.49, su: {ratio: 0.28}}
wall: {length: 14, ei: 1e5, ea: 3e6}
slabs: [{name: base, depth: 7, ei: 5e5, ea: 1e7}]
struts: [{name: S, depth: 1}]
stages: [{excavate: 2}, {install: S}, {excavate: 7}, {install: base}, {remove: S}]
design: {code: ec7-da1}`

func parseCoded(pairs ...string) (*model.Model, error) {
	f, err := scenario.Parse("pit.yaml", []byte(strings.NewReplacer(pairs...).Replace(codedPit)))
	if err != nil {
		return nil, err
	}
	return f.Model.Resolved(), nil
}

func TestFactorsLeaveTheGroundAndItsHistoryAlone(t *testing.T) {
	m, err := parseCoded()
	if err != nil {
		t.Fatal(err)
	}
	before := m.Clone()
	cases, gaps := m.Cases(m.Design.Combinations[1])
	f := cases[0].Model
	if _, err := f.Check(); err != nil || gaps != nil || !reflect.DeepEqual(m, before) || !reflect.DeepEqual(m.Resolved(), m) {
		t.Fatal(err, gaps, "or the model was changed")
	}
	if f.Tight(0) || f.Geostatic(4) != m.Geostatic(4) || math.Abs(f.Layers[0].Friction-26.56) > 0.01 {
		t.Errorf("the sand has become %+v", f.Layers[0])
	}
	// A strength of 0.2 carries a k0 of no less than 0.6.
	if g := f.Geostatic(15); math.Abs(g.EffectiveHorizontal()/g.EffectiveVertical()-0.6) > 0.005 {
		t.Errorf("the clay starts at %+v", g)
	}
}

func TestAFloorThatASlabNeedsIsOverdugInACaseThatEndsThere(t *testing.T) {
	m, err := parseCoded()
	if err != nil {
		t.Fatal(err)
	}
	cases, _ := m.Cases(m.Design.Combinations[0])
	var digs [][]float64
	for _, c := range cases {
		digs = append(digs, []float64{float64(len(c.Model.Stages)), c.Model.Stages[0].Excavate, c.Model.Stages[2].Excavate})
	}
	if want := [][]float64{{5, 2, 7}, {5, 2.2, 7}, {3, 2.2, 7.5}}; !reflect.DeepEqual(digs, want) {
		t.Errorf("stages and digs are %v, want %v", digs, want)
	}
}

func TestASenselessCodeIsRefusedWithTheChoices(t *testing.T) {
	for design, want := range map[string]string{
		"code: aashto":                "ec7-da1, ec7-da2, ec7-da3 or custom",
		"code: ec7-da4":               "ec7-da1, ec7-da2, ec7-da3 or custom",
		"overdig: 0.5":                "ec7-da1, ec7-da2, ec7-da3 or custom",
		"code: custom":                "needs them",
		"code: ec7-da1, overdig: 7.5": "not the level",
		"code: ec7-da1, combinations: [{name: DA2}]":                    "DA1-1 or DA1-2",
		"code: ec7-da1, combinations: [{name: DA1-2, su: 0.7}]":         "from 1 to 3",
		"code: ec7-da1, hydraulic: {stabilising: 1.1}":                  "from 0.5 to 1",
		"code: custom, combinations: [{name: A}, {name: a}]":            "already the name",
		"code: custom, combinations: [{name: A, stability_only: true}]": "none would give design forces",
	} {
		if _, err := parseCoded("code: ec7-da1", design); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", design, err, want)
		}
	}
	const curves = "nonlinear, curves: {active: [[0.01, 20], [0.02, 30], [0.05, 35]], passive: [[0.01, 20], [0.02, 30], [0.05, 35]]}"
	if _, err := parseCoded("tresca", curves); err == nil || !strings.Contains(err.Error(), "cannot factor") {
		t.Errorf("curves: %v", err)
	}
}

func TestABermIsOverdugBesideItsRaker(t *testing.T) {
	m, err := parseCoded("slabs: [{name: base, depth: 7, ei: 5e5, ea: 1e7}]", "", "depth: 1}", "depth: 1, foot: [-8, 5], footing: 2}",
		"{excavate: 2}", "{excavate: 5, berm: {depth: 1, width: 1, slope: 1}}", "{excavate: 7}, {install: base}, {remove: S}", "{excavate: 5}")
	if err != nil {
		t.Fatal(err)
	}
	cases, gaps := m.Cases(m.Design.Combinations[0])
	f := cases[0].Model
	if floor := f.Surface(f.After(3)); gaps != nil || floor.At(-1) != 5.4 || floor.At(-7.1) != 5 {
		t.Errorf("the floor is %v; %v", floor, gaps)
	}
}
