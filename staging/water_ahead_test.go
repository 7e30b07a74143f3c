package staging

import (
	"context"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

// everyCore is enough threads for the water to be found ahead.
func everyCore() int { return max(2, runtime.GOMAXPROCS(0)) }

// pipingAtLast seeps safely until its last dig, which goes nearly to the toe.
func pipingAtLast() *model.Model {
	m := wetSand()
	m.Water = &model.Water{Table: 1, Flow: model.Steady, Source: model.SourceFar}
	m.Stages = []model.Stage{{Excavate: 2}, {Install: "S1"}, {Excavate: 3}, {Excavate: 9.5}}
	return m
}

func warnsOfPiping(r *Result) bool {
	return slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, "piping") })
}

func TestWaterFoundAheadIsTheSame(t *testing.T) {
	want := ended(t, pipingAtLast(), Collapsed)
	got, err := Run(t.Context(), pipingAtLast(), &Options{Threads: everyCore(), Fields: true})
	if err != nil || !reflect.DeepEqual(got, want) || !warnsOfPiping(got) {
		t.Errorf("the result is another, or lacks its piping: %q, error %v", got.Warnings, err)
	}
}

func TestNoWarningComesOfWaterThatWasNeverReached(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	r, err := Run(ctx, pipingAtLast(), &Options{Threads: everyCore(), Progress: func(stage int, share float64) {
		if stage == 2 && share == 1 {
			stop()
		}
	}})
	if err != nil || r.Status != Interrupted || len(r.Stages) != 3 || warnsOfPiping(r) {
		t.Errorf("it ended %s after %d stages, with the warnings %q, error %v", r.Status, len(r.Stages), r.Warnings, err)
	}
}
