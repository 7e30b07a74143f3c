// Command bench prints brace's speed as ratios to other programs in one run.
//
//	go run ./tools/bench [section...]
//
// Each section is a file of this package and an entry in sections.
package main

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/brace-fem/brace/internal/numeric/kernel"
	"github.com/brace-fem/brace/tools/internal/pits"
)

type section struct {
	name, title string
	// run writes the section's table, with a tab after each cell but a row's last.
	run func(table io.Writer) error
}

var sections = []section{
	{"solver", "Full factorisation and one solve, beside CHOLMOD", solverSection},
	{"run", "A whole five-dig linear run, beside CHOLMOD's one analysis and five factorisations and solves", runSection},
	{"calculix", "A staged linear cut beside CalculiX, each on its coarsest mesh within 1%", calculixSection},
	{"release", "Seeded pits on default settings, beside the first release", releaseSection},
	{"grading", "The error of the default mesh, and of the uniform one, beside a mesh of half the size", gradingSection},
	{"laws", "What the soil laws cost on the same pit and mesh", lawsSection},
	{"seepage", "What seepage adds to a linear run", seepageSection},
	{"sweep", "A sweep on one core and two, and its memory as it grows", sweepSection},
	{"fit", "Three parameters fitted to noisy readings from a finer mesh, ten times", fitSection},
	{"report", "What the report adds to a run, and its size", reportSection},
	{"serve", "The live page's answers to a slider, for the starter", serveSection},
	{"surveys", "Ten times the inclinometer surveys of a usual casing", surveysSection},
	{"memory", "The memory of a run as its stages grow tenfold", memorySection},
	{"verdicts", "The verdicts on 200 safe pits and 200 unsafe ones", verdictsSection},
	{"mesh-error", "The stated error of the mesh, beside a mesh four times finer", meshErrorSection},
	{"mesh-cost", "What the mesh check adds to a run", meshCostSection},
	{"pits", "200 plausible pits with default settings", pitsSection(pits.New, nil)},
	{"pits-hardening", "200 plausible pits with Hardening Soil for their frictional layers", pitsSection(pits.New, pits.Harden)},
	{"pits-ngi-adp", "200 plausible pits with NGI-ADP for their Tresca layers", pitsSection(pits.New, pits.MakeAnisotropic)},
	{"sections", "200 plausible sections with slopes, two walls, berms, slabs, zones and backfill", pitsSection(pits.Section, nil)},
	{"pits-coupled", "200 plausible pits in clay that drains, with a last wait of up to a century", pitsSection(pits.InClay, nil)},
	{"coupled", "A coupled run with a long last wait beside the undrained one, on one thread", coupledSection},
	{"build", "A first build and the start-up, beside the first release and an empty program", buildSection},
	{"whole", "A whole symmetric section beside its half, on one thread", wholeSection},
}

func main() {
	chosen, err := choose(os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
	fmt.Printf("%s/%s, %d processors, %s, %s kernels\n",
		runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), runtime.Version(), kernel.Name())
	status := 0
	for _, s := range chosen {
		fmt.Printf("\n%s\n\n", s.title)
		table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
		err := s.run(table)
		table.Flush()
		if err != nil {
			fmt.Fprintf(os.Stderr, "bench: %s: %v\n", s.name, err)
			status = 1
		}
	}
	os.Exit(status)
}

func choose(names []string) ([]section, error) {
	if len(names) == 0 {
		return sections, nil
	}
	var known []string
	for _, s := range sections {
		known = append(known, s.name)
	}
	var chosen []section
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, fmt.Errorf("there is no section %q: choose from %v", name, known)
		}
		chosen = append(chosen, sections[i])
	}
	return chosen, nil
}

// seconds returns the time on the wall that fn takes.
func seconds(fn func()) float64 {
	start := time.Now()
	fn()
	return time.Since(start).Seconds()
}
