package validation

import (
	"bytes"
	"errors"
	"io/fs"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/brace-fem/brace/io/readings"
	"github.com/brace-fem/brace/study"
)

func TestExamplesMatchTheirCases(t *testing.T) {
	cases, err := inputs.ReadDir("cases")
	if err != nil {
		t.Fatal(err)
	}
	pairs := 0
	for _, c := range cases {
		example, err := os.ReadFile("../examples/" + c.Name())
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		pairs++
		if input, _ := inputs.ReadFile("cases/" + c.Name()); err != nil || !bytes.Equal(example, input) {
			t.Errorf("%s differs between examples and validation/cases; copy one over the other (error %v)", c.Name(), err)
		}
	}
	if sections, _ := fs.Glob(inputs, "cases/test-section-*"); pairs < len(sections) {
		t.Errorf("only %d cases are examples too", pairs)
	}
}

func TestExampleReadingsAreTheMeasurements(t *testing.T) {
	for name, section := range map[string]testSection{"test-section-a": sectionA, "test-section-b": sectionB} {
		m, err := load(name + "-coupled.yaml")
		if err != nil {
			t.Fatal(err)
		}
		set, err := readings.ReadFiles([]string{"../examples/" + name + ".csv"}, nil)
		if err != nil {
			t.Fatal(err)
		}
		want := append(slices.Clone(section.measured.struts), section.measured.wall)
		if len(m.Piezometers) > 0 {
			want = append(want, settledEast, settledWest, lowestHead)
		}
		if placed := set.Place(m); !slices.EqualFunc(placed.Readings, want, func(r study.Reading, value float64) bool {
			return r.Value == value && r.Stage == len(m.Stages)
		}) {
			t.Errorf("%s has %+v, want %v", name, placed, want)
		}
	}
}

func TestMeanStrutError(t *testing.T) {
	if got, want := sectionB.meanError(sectionB.printed.struts), (10+34+70+10+17)/5.0; math.Abs(got-want) > 1e-9 {
		t.Errorf("got %g, want %g", got, want)
	}
}

// A fit to B can be carried to A only if the two start from the same values.
func TestBothSectionsShareTheFittedParameters(t *testing.T) {
	a, errA := load("test-section-a-coupled.yaml")
	b, errB := load("test-section-b-coupled.yaml")
	if err := errors.Join(errA, errB); err != nil {
		t.Fatal(err)
	}
	for path := range fittedOnB {
		inA, errA := a.Get(path)
		inB, errB := b.Get(path)
		if err := errors.Join(errA, errB); err != nil || inA != inB {
			t.Errorf("%s is %g in A and %g in B (error %v)", path, inA, inB, err)
		}
	}
}
