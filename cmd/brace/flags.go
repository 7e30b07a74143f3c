package main

import (
	"path/filepath"
	"runtime"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/cmd/internal/job"
)

// Commands declare flags with urfave/cli's own types, which args.Arrange makes safe:
// a Float64Flag is finite, an IntFlag is decimal and not negative, and a
// StringSliceFlag repeats and keeps its commas. These are the shared ones.

func jsonFlag(usage string) cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: usage, DisableDefaultText: true}
}

// outFlag takes the default folder as the help shows it, such as "NAME-results".
func outFlag(otherwise string) cli.Flag {
	return &cli.StringFlag{Name: "out", Usage: "write the files to `DIR`", DefaultText: otherwise}
}

func output(c *cli.Context) job.Output {
	return job.Output{Folder: c.String("out"), JSON: c.Bool("json")}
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

func readingsFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "readings", Usage: "a `FILE` of site readings, a folder of them, or a pattern such as \"surveys/*.csv\""}
}

func dateOrderFlag() cli.Flag {
	return &cli.StringFlag{Name: "date-order", Usage: "read 03/04/2025 in `ORDER` dmy or mdy", DefaultText: "as the file's other dates show"}
}

func columnFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "column", Usage: "say which column is which, as `NAME=HEADING` or NAME=NUMBER; NAME may have a unit, as in \"value (mm)\""}
}

func fillFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "fill", Usage: "give a value to a column that the tables lack, as `NAME=VALUE`"}
}

func limitFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "limit", Usage: "count the runs that keep within `OUTPUT=VALUE`, besides the scenario's limits"}
}

func drawFlag() cli.Flag {
	return &cli.StringFlag{Name: "draw", Usage: "draw the section and the mesh in `FILE.svg`",
		// The name is checked first, since "--draw a.yaml b.yaml" would replace a scenario.
		Action: func(c *cli.Context, path string) error {
			if !strings.EqualFold(filepath.Ext(path), ".svg") {
				return usageError(c, "--draw needs a file name that ends in .svg, not %q", path)
			}
			return nil
		}}
}

func monitoring(c *cli.Context, files []string) job.Monitoring {
	return job.Monitoring{Files: files, DateOrder: c.String("date-order"), Columns: c.StringSlice("column"), Fill: c.StringSlice("fill")}
}

// positive refuses a zero for flags whose absence means a default.
func positive(names ...string) cli.BeforeFunc {
	return func(c *cli.Context) error {
		for _, name := range names {
			if c.IsSet(name) && c.Float64(name) == 0 {
				return usageError(c, "--%s must be above 0", name)
			}
		}
		return nil
	}
}
