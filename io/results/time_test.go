package results_test

import (
	"strings"
	"testing"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/runtest"
	"github.com/brace-fem/brace/io/results"
)

func TestResultsAgainstTime(t *testing.T) {
	m, f := runtest.Pit(t, runtest.Coupled...)
	all, steps := tables(t, f), f.Stages[5].Course.Steps
	step, rows := steps[len(steps)-2], all["piezometers.csv"]
	if got, want := rows[len(rows)-2], []string{"6", round.Exact(step.Day), round.Exact(step.Piezometers[0].Excess)}; got[0] != want[0] || got[1] != want[1] || got[5] != want[2] {
		t.Errorf("got %q, want %q", got, want)
	}
	if rows := all["time.csv"]; len(rows) != 1+4+len(f.Stages[4].Course.Steps)+len(steps) || rows[len(rows)-1][2] != "2033-05-28" {
		t.Errorf("got %q", rows)
	}
	steps[1].Struts[0].Load = 999
	var summary strings.Builder
	if err := results.WriteSummary(&summary, m, f); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"3010  2033-05-28", "S1 peaks at 999 kN/m within stage 6", "Piezometers: depth", "short term alone"} {
		if !strings.Contains(summary.String(), want) {
			t.Errorf("no %q in\n%s", want, &summary)
		}
	}
	_, f = runtest.Pit(t, "mesh: {size: 1,", "piezometers: [{name: P1, distance: 3, depth: 9}]\nmesh: {size: 2,")
	if all := tables(t, f); len(all["piezometers.csv"]) != 6 || all["time.csv"] != nil {
		t.Errorf("with no days: %q, %q", all["piezometers.csv"], all["time.csv"])
	}
}
