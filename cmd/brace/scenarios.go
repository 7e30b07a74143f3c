package main

import (
	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/cmd/internal/job"
	"github.com/brace-fem/brace/io/scenario"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "analyse scenarios, stage by stage",
		UsageText: "brace run FILE... [flags]",
		Description: `Prints a summary, and writes results.json, CSV tables and report.html to
NAME-results. Several files run side by side, and one that fails does not stop
the rest. Ctrl-C keeps the stages that are finished.

Examples:
  brace run pit.yaml
  brace run pit.yaml --out option-b --vtk
  brace run pit.yaml --json > pit.json
  brace run sections/*.yaml --out batch --no-report`,
		Flags: []cli.Flag{
			outFlag("NAME-results; for several files, DIR/NAME-results"),
			jsonFlag("print results.json in place of the summary; write files only with --out"),
			&cli.BoolFlag{Name: "vtk", Usage: "also write each stage's fields for ParaView", DisableDefaultText: true},
			&cli.BoolFlag{Name: "no-report", Usage: "leave out report.html and its figures", DisableDefaultText: true},
			meshCheckFlag(),
			readingsFlag(), dateOrderFlag(), columnFlag(), fillFlag(),
			threadsFlag(),
		},
		Action: action(func(c *cli.Context) runner {
			return &job.Run{
				Files: c.Args().Slice(), Output: output(c), Threads: threads(c), Readings: monitoring(c, c.StringSlice("readings")),
				VTK: c.Bool("vtk"), SkipReport: c.Bool("no-report"), SkipMeshCheck: c.Bool("no-mesh-check"), Version: version(),
			}
		}),
	}
}

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "check a scenario, and show every value that will be used",
		UsageText: "brace check FILE [--draw FILE.svg]",
		Description: `Lists every fault with its line. If there is none, shows each value with its
unit, marks the defaults, says where derived values come from, and gives the
size of the mesh. Nothing is analysed.

Examples:
  brace check pit.yaml
  brace check pit.yaml --draw pit.svg`,
		Flags: []cli.Flag{drawFlag()},
		Action: onFile(func(c *cli.Context, file string) runner {
			return &job.Check{File: file, Draw: c.String("draw")}
		}),
	}
}

func initCommand() *cli.Command {
	return &cli.Command{
		Name:      "init",
		Usage:     "write a commented scenario to start from",
		UsageText: "brace init [FILE] [--like NAME]",
		Description: `Prints the scenario, or writes it to FILE, which must not exist yet. An
example's readings or cases are written beside FILE.

Examples:
  brace init pit.yaml
  brace init > pit.yaml
  brace init wall.yaml --like anchored-wall`,
		Flags: []cli.Flag{&cli.StringFlag{Name: "like", Usage: "start from the example called `NAME`; \"--like list\" names them all"}},
		Action: action(func(c *cli.Context) runner {
			return &job.Init{Files: c.Args().Slice(), Like: c.String("like")}
		}),
	}
}

func schemaCommand() *cli.Command {
	return &cli.Command{
		Name:      "schema",
		Usage:     "print the JSON Schema of a scenario, for editors",
		UsageText: "brace schema",
		Description: `An editor with YAML support then completes keys and marks slips as you type.

Example:
  brace schema > brace.schema.json

and, as the first line of the scenario:
  # yaml-language-server: $schema=brace.schema.json`,
		Action: func(c *cli.Context) error {
			if c.NArg() > 0 {
				return usageError(c, "it takes no file")
			}
			return scenario.WriteSchema(c.App.Writer)
		},
	}
}

func seepCommand() *cli.Command {
	return &cli.Command{
		Name:      "seep",
		Usage:     "find the flow of ground water alone",
		UsageText: "brace seep FILE [flags]",
		Description: `Prints each stage's inflow, exit gradient and factors against piping and uplift.
With --out it also writes seepage.json, and heads.csv with every grid point.

Examples:
  brace seep pit.yaml
  brace seep pit.yaml --out pit-seepage`,
		Flags: []cli.Flag{outFlag("no files"), jsonFlag("print seepage.json in place of the summary"), threadsFlag()},
		Action: onFile(func(c *cli.Context, file string) runner {
			return &job.Seep{File: file, Output: output(c), Threads: threads(c)}
		}),
	}
}

func soiltestCommand() *cli.Command {
	return &cli.Command{
		Name:      "soiltest",
		Usage:     "simulate laboratory tests on a layer, to check its parameters",
		UsageText: "brace soiltest FILE --layer NAME [flags]",
		Description: `Runs triaxial, plane-strain, simple shear and oedometer tests on the layer's law.
Prints the moduli and strength that they give beside those of the input, and
writes soiltest.html with plots, and soiltest.csv with every step.

A table of laboratory points has the columns test, strain and stress, and may
have pressure, volume and pore; see docs/soils.md.

Examples:
  brace soiltest pit.yaml --layer sand
  brace soiltest pit.yaml --layer sand --pressure 50 --pressure 100 --pressure 200
  brace soiltest pit.yaml --layer "soft clay" --depth 8 --lab triaxial.csv`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "layer", Usage: "test the layer or zone called `NAME`", DefaultText: "the only one"},
			&cli.Float64Flag{Name: "depth", Usage: "take the sample from `DEPTH`", DefaultText: "the middle of the layer"},
			&cli.StringSliceFlag{Name: "pressure", Usage: "start at the effective `STRESS`; may be repeated", DefaultText: "those of --lab, or the vertical stress at the depth"},
			&cli.Float64Flag{Name: "strain", Usage: "end the shear tests at `FRACTION`", DefaultText: "twice the strain at failure"},
			&cli.IntFlag{Name: "steps", Usage: "take `N` steps in a test", DefaultText: "200"},
			&cli.StringFlag{Name: "lab", Usage: "draw the laboratory points in `FILE` over the curves"},
			columnFlag(), fillFlag(),
			outFlag("NAME-soiltest"),
			jsonFlag("print the results as JSON, and write files only with --out"),
		},
		Before: positive("depth", "strain", "steps"),
		Action: onFile(func(c *cli.Context, file string) runner {
			return &job.SoilTest{
				File: file, Output: output(c), Layer: c.String("layer"), Pressures: c.StringSlice("pressure"),
				Depth: c.Float64("depth"), Strain: c.Float64("strain"), Steps: c.Int("steps"),
				Lab: c.String("lab"), Columns: c.StringSlice("column"), Fill: c.StringSlice("fill"),
			}
		}),
	}
}
