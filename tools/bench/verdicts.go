package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
	"github.com/brace-fem/brace/tools/internal/pits/hazard"
)

const judgedPits = 200

// runEach analyses some models side by side, each on one thread. A model that is
// refused has no result.
func runEach(models []*model.Model, skipMeshCheck bool) []*study.Result {
	results := make([]*study.Result, len(models))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, m := range models {
		group.Go(func() error {
			results[i], _ = study.Run(context.Background(), m, &staging.Options{Threads: 1, SkipMeshCheck: skipMeshCheck})
			return nil
		})
	}
	_ = group.Wait() // no job fails
	return results
}

func verdictsSection(table io.Writer) error {
	safePits(table)
	return unsafePits(table)
}

func unsafePits(table io.Writer) error {
	models, kinds := make([]*model.Model, judgedPits), make([]hazard.Kind, judgedPits)
	for n := range models {
		models[n], kinds[n] = hazard.Unsafe(n)
	}
	type tally struct{ failed, doubted, named, clean, refused int }
	tallies, clean := map[hazard.Kind]tally{}, []int(nil)
	for n, r := range runEach(models, false) {
		t := tallies[kinds[n]]
		switch {
		case r == nil:
			t.refused++
		case r.Verdict.Level == study.LevelFailed:
			t.failed++
		case r.Verdict.Level == study.LevelDoubtful:
			t.doubted++
		default:
			t.clean, clean = t.clean+1, append(clean, n)
		}
		if r != nil && slices.Contains(kindsOf(r), string(kinds[n])) {
			t.named++
		}
		tallies[kinds[n]] = t
	}
	fmt.Fprintln(table, "\nunsafe by\tfailed\tdoubted\tclean\trefused\twith that kind of doubt")
	for _, kind := range slices.Sorted(maps.Keys(tallies)) {
		t := tallies[kind]
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\t%d\n", kind, t.failed, t.doubted, t.clean, t.refused, t.named)
	}
	if clean != nil {
		return fmt.Errorf("these unsafe pits are called sound: %v", clean)
	}
	return nil
}

func kindsOf(r *study.Result) (kinds []string) {
	for _, d := range r.Verdict.Doubts {
		kinds = append(kinds, d.Kind)
	}
	return kinds
}

var particulars = regexp.MustCompile(`-?[0-9][0-9.e+-]*`)

// safePits lists each safe pit that is not called sound, and counts the warnings.
func safePits(table io.Writer) {
	models := make([]*model.Model, judgedPits)
	for n := range models {
		models[n] = hazard.Safe(n)
	}
	sound, quiet, drawn := 0, 0, map[string]int{}
	fmt.Fprintln(table, "safe pit\tverdict")
	for n, r := range runEach(models, false) {
		if r == nil {
			fmt.Fprintf(table, "%s\trefused\n", models[n].Title)
			continue
		}
		if r.Verdict.Level == study.LevelSound {
			sound++
		} else {
			fmt.Fprintf(table, "%s\t%s %v\n", models[n].Title, r.Verdict.Headline, r.Verdict.Doubts)
		}
		if len(r.Warnings) == 0 {
			quiet++
		}
		for _, warning := range r.Warnings {
			words := strings.Fields(particulars.ReplaceAllString(warning, "N"))
			drawn[strings.Join(words[:min(8, len(words))], " ")]++
		}
	}
	fmt.Fprintf(table, "\n%d of %d safe pits are sound, and %d draw no warning\n\nwarning\ttimes\n", sound, judgedPits, quiet)
	for _, warning := range slices.Sorted(maps.Keys(drawn)) {
		fmt.Fprintf(table, "%s…\t%d\n", warning, drawn[warning])
	}
}
