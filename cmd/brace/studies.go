package main

import (
	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/cmd/internal/job"
)

func sweepCommand() *cli.Command {
	return &cli.Command{
		Name:      "sweep",
		Usage:     "run a scenario over lists, ranges, cases or samples of its numbers",
		ArgsUsage: "FILE",
		Description: `Writes sweep.csv, with a row for each run, and report.html. Give the same command
again to resume a sweep that was stopped.

Examples:
  brace sweep pit.yaml --vary wall.ei=6e4,1.2e5,2.4e5 --vary wall.length=14:20:4
  brace sweep pit.yaml --cases walls.csv
  brace sweep pit.yaml --vary "layers.clay.su=lognormal:40:8" --samples 200 \
    --limit "max_wall_deflection=50 mm"`,
		Flags: []cli.Flag{
			&cli.StringSliceFlag{Name: "vary", Usage: "`PATH=VALUES`: V1,V2,... or LOW:HIGH:COUNT; with --samples, LOW:HIGH, normal:MEAN:SD or lognormal:MEAN:SD"},
			&cli.StringFlag{Name: "cases", Usage: "a `TABLE` with a column for each path and a row for each run"},
			&cli.IntFlag{Name: "samples", Usage: "draw `N` Latin hypercube samples", DefaultText: "none"},
			&cli.IntFlag{Name: "seed", Usage: "the same `NUMBER` draws the same samples", Value: 1},
			limitFlag(), meshCheckFlag(),
			&cli.StringFlag{Name: "shard", Usage: "make only share `I/N` of the runs, for brace merge to gather"},
			outFlag("NAME-sweep"), jsonFlag("print summary.json instead of the summary"), threadsFlag(),
		},
		Action: onFile(func(c *cli.Context, file string) runner {
			return &job.Sweep{
				File: file, Output: output(c), Threads: threads(c), Vary: c.StringSlice("vary"), Cases: c.String("cases"),
				Sampled: c.IsSet("samples"), Samples: c.Int("samples"), Seed: uint64(c.Int("seed")),
				Limits: c.StringSlice("limit"), Shard: c.String("shard"), SkipMeshCheck: c.Bool("no-mesh-check"), Version: version(),
			}
		}),
	}
}

func mergeCommand() *cli.Command {
	return &cli.Command{
		Name:      "merge",
		Usage:     "gather the shards of a sweep into its table and report",
		ArgsUsage: "DIR...",
		Description: `The files are the same, byte for byte, as those of a sweep made in one piece.

Examples:
  brace merge pit-sweep                 shards that shared a folder
  brace merge node1 node2 --out all     shards that each had their own
  brace merge pit-sweep --limit "max_settlement=25 mm"`,
		Flags: []cli.Flag{limitFlag(), outFlag("the only DIR"), jsonFlag("print summary.json instead of the summary")},
		Action: action(func(c *cli.Context) runner {
			return &job.Merge{Folders: c.Args().Slice(), Output: output(c), Limits: c.StringSlice("limit")}
		}),
	}
}

func fitCommand() *cli.Command {
	return &cli.Command{
		Name:      "fit",
		Usage:     "fit a scenario's numbers to site readings, and forecast the later stages",
		ArgsUsage: "FILE",
		Description: `Writes fitted.yaml, fit.json, residuals.csv and report.html.

Examples:
  brace fit pit.yaml --readings site.csv --vary "layers.clay.modulus=5 MPa:80 MPa"
  brace fit pit.yaml --readings site.csv --vary layers.clay.su=20:90 --through 5
  brace fit pit.yaml --readings site.csv --vary layers.clay.permeability=1e-11:1e-7 \
    --prior layers.clay.permeability=1e-9:x3 --through 2025-06-30`,
		Flags: []cli.Flag{
			readingsFlag(), dateOrderFlag(), columnFlag(), fillFlag(),
			&cli.StringSliceFlag{Name: "vary", Usage: "fit a number between bounds, as `PATH=LOW:HIGH`"},
			&cli.StringSliceFlag{Name: "prior", Usage: "what is known of a fitted number, as `PATH=MEAN:SD`, or PATH=MEAN:xFACTOR for a log-normal one"},
			&cli.StringFlag{Name: "through", Usage: "fit up to `STAGE`, a number or name, or a date in a coupled analysis, and forecast the rest"},
			&cli.IntFlag{Name: "max-runs", Usage: "make at most `N` runs", DefaultText: "20 a parameter, at least 40"},
			&cli.BoolFlag{Name: "skip-mesh-check", Usage: "save the run on a finer mesh, and leave the mesh out of the errors", DisableDefaultText: true},
			outFlag("NAME-fit"), jsonFlag("print fit.json instead of the summary; files are then written only with --out"), threadsFlag(),
		},
		Action: onFile(func(c *cli.Context, file string) runner {
			return &job.Fit{
				File: file, Output: output(c), Threads: threads(c), Readings: monitoring(c, c.StringSlice("readings")),
				Vary: c.StringSlice("vary"), Priors: c.StringSlice("prior"), Through: c.String("through"), MaxRuns: c.Int("max-runs"), SkipMeshCheck: c.Bool("skip-mesh-check"),
			}
		}),
	}
}

func readingsCommand() *cli.Command {
	return &cli.Command{
		Name:      "readings",
		Usage:     "inspect, convert and plot monitoring files",
		ArgsUsage: "FILE...",
		Description: `Reads plain and wide tables, AGS4 monitoring groups, TOA5 loggers' files and raw
inclinometer surveys (RST, Geokon, dux, Sisgeo and others). It lists what they
hold and names every row that cannot be used. A folder stands for its files.

Examples:
  brace readings site.ags
  brace readings surveys --out plots
  brace readings site.ags instruments.csv --scenario pit.yaml --out placed
  brace readings own.xlsx --column "date=Read on" --column "value=Disp A" --fill unit=mm`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "scenario", Usage: "place the readings in the stages and units of `FILE`"},
			dateOrderFlag(), columnFlag(), fillFlag(),
			&cli.StringFlag{Name: "out", Usage: "write readings.csv, a plain table, and report.html, with plots, to `DIR`"},
		},
		Action: action(func(c *cli.Context) runner {
			return &job.Readings{Monitoring: monitoring(c, c.Args().Slice()), Scenario: c.String("scenario"), Out: c.String("out")}
		}),
	}
}
