package main

import (
	"path/filepath"
	"runtime"
	"strings"

	"github.com/urfave/cli/v2"
)

// Commands declare flags with urfave/cli's own types, which arrange makes safe:
// a Float64Flag is finite, an IntFlag is decimal and not negative, and a
// StringSliceFlag repeats and keeps its commas. These are the shared ones.

func jsonFlag(usage string) cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: usage, DisableDefaultText: true}
}

// outFlag takes the default folder as the help shows it, such as "NAME-results".
func outFlag(otherwise string) cli.Flag {
	return &cli.StringFlag{Name: "out", Usage: "write the files to `DIR`", DefaultText: otherwise}
}

// outFolder returns --out, or else a folder in the current one that is named
// after the input: "pit-results" for "jobs/pit.yaml" and the suffix "results".
func outFolder(c *cli.Context, input, suffix string) string {
	if c.IsSet("out") {
		return c.String("out")
	}
	return stem(input) + "-" + suffix
}

// stem is a file's name without its folder or extension.
func stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

func meshCheckFlag() cli.Flag {
	return &cli.BoolFlag{Name: "no-mesh-check", Usage: "save the coarser analysis that estimates the mesh's error", DisableDefaultText: true}
}

func threadsFlag() cli.Flag {
	return &cli.IntFlag{Name: "threads", Usage: "use at most `N` cores; the results are the same", DefaultText: "all"}
}

// threads returns the number of cores to use, at least 1.
func threads(c *cli.Context) int {
	if n := c.Int("threads"); n > 0 {
		return min(n, runtime.GOMAXPROCS(0))
	}
	return runtime.GOMAXPROCS(0)
}
