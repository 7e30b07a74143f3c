package main

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// floors is the table in docs/development.md. A package may import those of its
// own floor and of the floors above it. The longest match counts.
var floors = []string{
	"internal/numeric", "internal", "model", "material", "internal/standin", "internal/section", "mesh", "fem", "seepage", "staging",
	"empirical", "study", "io", "validation", "examples", "cmd/internal", "cmd/brace", "tools",
}

// forbidden lists, by floor, those above it that it must do without.
var forbidden = map[string][]string{
	"fem":       {"model", "internal/section", "mesh"},
	"empirical": {"internal/section", "mesh", "fem", "seepage", "staging"},
	"cmd/brace": {"model", "material", "internal/section", "mesh", "fem", "seepage", "staging", "empirical", "study", "validation"},
}

// floorOf returns -1 for a folder that the table does not have.
func floorOf(folder string) int {
	found := -1
	for i, floor := range floors {
		if strings.HasPrefix(folder+"/", floor+"/") && (found < 0 || len(floor) > len(floors[found])) {
			found = i
		}
	}
	return found
}

func TestNoImportRunsUpTheLayout(t *testing.T) {
	listing := must(goTool("list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./..."))
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		folder := strings.TrimPrefix(paths[0], modulePrefix)
		own := floorOf(folder)
		if own < 0 {
			t.Errorf("%s has no place in the layout; see docs/development.md", folder)
			continue
		}
		for _, path := range paths[1:] {
			imported, ours := strings.CutPrefix(path, modulePrefix)
			if floor := floorOf(imported); ours && floor >= 0 && (floor > own || slices.Contains(forbidden[floors[own]], floors[floor])) {
				t.Errorf("%s must not import %s; see docs/development.md", folder, imported)
			}
		}
	}
}

// The client was written against the first release, and checks its own results.
func TestProgramOfTheFirstReleaseRuns(t *testing.T) {
	must(os.ReadFile("testdata/client/main.go")) // so that go test sees a change in it
	if output, err := goTool("run", "./tools/release/testdata/client"); err != nil || string(output) != "all is as released\n" {
		t.Errorf("%v\n%s", err, output)
	}
}
