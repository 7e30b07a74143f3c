package validation

import (
	"context"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestCases(t *testing.T) {
	report, err := Run(t.Context(), nil, runtime.GOMAXPROCS(0))
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for _, c := range report.Cases {
		if seen[c.Name] || c.Title == "" || c.Source == "" || c.misses > 0 && c.Note == "" {
			t.Errorf("case %q is repeated, or lacks a title, a source or a reason for its misses", c.Name)
		}
		seen[c.Name] = true
		if c.Error != "" || len(c.Figures) == 0 {
			t.Errorf("%s: %d figures, error %q", c.Name, len(c.Figures), c.Error)
		}
		if found := count(c.Figures, miss) + count(c.Figures, Fail); found != c.misses {
			t.Errorf("%s admits %d misses, and has %d:\n%s", c.Name, c.misses, found, c.table())
		}
		for _, f := range c.Figures {
			if f.Verdict == Shown && (f.Reference != nil || f.Printed != nil) {
				t.Errorf("%s: %s has a reference, and is not judged", c.Name, f.Quantity)
			}
		}
		checkScatter(t, c.Name, c.scattered, c.Figures)
	}
	var tally strings.Builder
	report.tally().markdown(&tally)
	if page, err := os.ReadFile("../docs/validation.md"); err != nil || !strings.Contains(string(page), tally.String()) {
		t.Errorf("the manual's tally is out of date (%v); run: go run ./cmd/brace validate --markdown > docs/validation.md", err)
	}
}

// checkScatter bounds the figures that always count as misses, which could otherwise drift unseen.
func checkScatter(t *testing.T, name string, scattered []string, figures []Figure) {
	// Each is the figure's tolerance, and the scatter that the case's note states.
	allowed := map[string]float64{"b1": 0.05 + 0.2, "b7": 0.05 + 0.1, "jrc-a7": 0.05 + 0.02, "section-b": 0.25 + 0.25}[name]
	for _, quantity := range scattered {
		i := slices.IndexFunc(figures, func(f Figure) bool { return f.Quantity == quantity })
		if i < 0 {
			t.Errorf("%s has no figure %q to scatter", name, quantity)
		} else if f := figures[i]; within(quantity, f.Basis, f.Result, *f.Reference, allowed).Verdict != Pass {
			t.Errorf("%s: %s is %g against %g, which is more than scatter", name, quantity, f.Result, *f.Reference)
		}
	}
}

func TestOneMissTooManyFailsTheCase(t *testing.T) {
	c := Case{misses: 1}
	for outside, want := range map[int]Verdict{1: miss, 2: Fail} {
		c.measure = func(context.Context) ([]Figure, error) {
			return slices.Repeat([]Figure{beside("", ClosedForm, 2, 1)}, outside), nil
		}
		if figures, _ := c.run(t.Context()); count(figures, want) != outside {
			t.Errorf("%d outside give %+v", outside, figures)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		figure Figure
		want   Verdict
	}{
		{within("", ClosedForm, -102.9, -100, 0.03), Pass},
		{within("", ClosedForm, 96.9, 100, 0.03), Fail},
		{atMost("", ClosedForm, 2, 1), Fail},
		{beside("", FieldData, 1.2, 1), Pass},
		{beside("", OtherProgram, 1.2, 1), Fail},
		{alone("", 2), Shown},
	} {
		if c.figure.Verdict != c.want {
			t.Errorf("%+v, want %s", c.figure, c.want)
		}
	}
}
