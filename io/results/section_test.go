package results_test

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/internal/runtest"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/seepage"
)

func TestAWholeSectionIsWrittenAndRead(t *testing.T) {
	m, f := runtest.Site(t)
	last := &f.Stages[8]
	read, err := results.Read(bytes.NewReader(encode(t, f)))
	if err != nil {
		t.Fatal(err)
	}
	if again := &read.Stages[8]; !reflect.DeepEqual(again.Opposite, last.Opposite) || !reflect.DeepEqual(again.Slabs, last.Slabs) ||
		!reflect.DeepEqual(again.Seepage, last.Seepage) || read.OppositeEmpirical == nil {
		t.Error("the results changed on the way back")
	}
	all, wall, slab := tables(t, f), last.Opposite.Wall, last.Slabs[0]
	for _, c := range []struct {
		file, column string
		want         float64
	}{
		{"stages.csv", "max_moment (kN*m/m)", last.MaxMoment},
		{"stages.csv", "opposite_max_moment (kN*m/m)", last.Opposite.MaxMoment},
		{"wall.csv", "depth (m)", 11},
		{"opposite-wall.csv", "deflection (m)", wall.Deflection[len(wall.Depth)-1]},
		{"opposite-surface.csv", "settlement (m)", last.Opposite.Surface.Settlement[len(last.Opposite.Surface.Distance)-1]},
		{"slabs.csv", "max_moment (kN*m/m)", slab.MaxMoment},
		{"slab-profiles.csv", "thrust (kN/m)", slab.Load},
	} {
		rows := all[c.file]
		got, err := strconv.ParseFloat(rows[len(rows)-1][slices.Index(rows[0], c.column)], 64)
		if err != nil || c.want == 0 || math.Abs(got/c.want-1) > 1e-9 {
			t.Errorf("%s, %s: got %v, want %v", c.file, c.column, got, c.want)
		}
	}
	_, half := runtest.Pit(t)
	if released := tables(t, half)["stages.csv"][0]; !slices.Equal(all["stages.csv"][0][:len(released)], released) || len(all["stages.csv"][0]) != len(released)+5 {
		t.Errorf("the columns %q do not follow %q", all["stages.csv"][0], released)
	}
	expectSummary(t, m, f, "at each stage, opposite side", "base thrust base moment", "Seepage to the whole pit", "Wall deflection on the first side")

	// A batch gives the worse wall.
	last.Opposite.Wall.Deflection[3] = 0.777
	var batch results.Overview
	batch.Add(m, f)
	if !strings.Contains(batch.String(), "777 mm") {
		t.Errorf("the opposite wall is not in\n%s", &batch)
	}
}

func TestHeadsNameTheirSide(t *testing.T) {
	m, _ := runtest.Site(t)
	r, err := seepage.Run(t.Context(), m, 1)
	var b strings.Builder
	if err != nil || results.WriteHeads(&b, r) != nil {
		t.Fatal(err)
	}
	for side, distance := range map[string]int{"behind": 0, "front": -12, "opposite": -36} {
		if !strings.Contains(b.String(), fmt.Sprintf("1,%s,%d,", side, distance)) {
			t.Errorf("no point at %d is %s", distance, side)
		}
	}
	if strings.Contains(b.String(), "behind,-") {
		t.Error("ground behind the opposite wall is given as behind the first")
	}
}
