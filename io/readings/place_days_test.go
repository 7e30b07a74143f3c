package readings

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/internal/runtest"
)

func TestACoupledAnalysisKeepsEveryDate(t *testing.T) {
	m, _ := runtest.Pit(t, runtest.Coupled...)
	place := func(table string) *Placement {
		name := filepath.Join(t.TempDir(), "site.csv")
		if err := os.WriteFile(name, []byte(table), 0o600); err != nil {
			t.Fatal(err)
		}
		set, err := ReadFiles([]string{name}, nil)
		if err != nil {
			t.Fatal(err)
		}
		return set.Place(m)
	}
	placed := place(`stage,date,kind,position,value,baseline
,2025-03-06,settlement,4,0.001,
,2025-03-11 15:00,settlement,4,0.002,
,2025-03-21 12:00,settlement,4,0.003,2025-03-13
3,2025-04-01,settlement,4,0.004,
,2025-02-01,settlement,4,0,
,2045-01-01,settlement,4,0.005,
`)
	var again bytes.Buffer
	if err := Write(&again, placed.Readings); err != nil {
		t.Fatal(err)
	}
	for _, p := range []*Placement{placed, place(again.String())} {
		for i, want := range [][4]float64{{5, 5}, {5, 10}, {6, 20.5, 6, 12}, {3}} {
			if r := p.Readings[i]; [4]float64{float64(r.Stage), r.Day, float64(r.Baseline), r.BaselineDay} != want {
				t.Errorf("got %+v, want %v", r, want)
			}
		}
	}
	said := strings.Join(append(placed.Unplaced, placed.Warnings...), "\n")
	for _, want := range []string{"start of the works, 2025-03-01", "add a wait", "not within stage 3"} {
		if !strings.Contains(said, want) {
			t.Errorf("%q lacks %q", said, want)
		}
	}
}
