package main

import (
	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/cmd/internal/job"
)

func designCommand() *cli.Command {
	return &cli.Command{
		Name:      "design",
		Usage:     "apply the hand methods alone, and size the steel",
		UsageText: "brace design FILE [flags]",
		Description: `Gives base heave, wall movement, strut loads, a beam on springs, steel sections
and damage to buildings, with no finite elements. A method that does not apply
says why.

Examples:
  brace design pit.yaml
  brace design pit.yaml --sections W_shapes.csv --sections sheet_piles.csv`,
		Flags: []cli.Flag{
			jsonFlag("print the results as JSON"),
			&cli.StringSliceFlag{Name: "sections", Usage: "choose beams, tubes or sheet piles from the table in `FILE`; may be repeated", DefaultText: "a short built-in list"},
		},
		Action: onFile(func(c *cli.Context, file string) runner {
			return &job.Design{File: file, Sections: c.StringSlice("sections"), JSON: c.Bool("json")}
		}),
	}
}

func movexCommand() *cli.Command {
	return &cli.Command{
		Name:      "movex",
		Usage:     "run an input file of the MOVEX program, or turn it into a scenario",
		UsageText: "brace movex DECK [flags]",
		Description: `Gives the factor of safety against base heave and the wall movement at each
stage, or the wall stiffness, strut spacing or strut stiffness for an allowed
movement, as the file asks. Results are in the file's own units.

--set takes wall_stiffness, strut_stiffness, strut_spacing, allowed_movement,
struts.N.spacing, struts.N.stiffness, width, length, depth, surcharge and firm_depth.

Examples:
  brace movex islais.dat
  brace movex islais.dat --set wall_stiffness=9e7 --set struts.2.spacing=10
  brace movex islais.dat --scenario islais.yaml`,
		Flags: []cli.Flag{
			jsonFlag("print the results as JSON"),
			&cli.StringSliceFlag{Name: "set", Usage: "change a value for this run, as `NAME=VALUE`; may be repeated"},
			&cli.StringFlag{Name: "scenario", Usage: "also write the deck as a scenario to `FILE`, which must be new"},
			&cli.StringFlag{Name: "units", Usage: "the deck's `UNITS` for --scenario, such as ft,lb", DefaultText: "from the weight of water"},
		},
		Action: onFile(func(c *cli.Context, file string) runner {
			return &job.Movex{File: file, Set: c.StringSlice("set"), Scenario: c.String("scenario"), Units: c.String("units"), JSON: c.Bool("json")}
		}),
	}
}

func validateCommand() *cli.Command {
	return &cli.Command{
		Name:      "validate",
		Usage:     "run the published cases and print reference, result and error",
		UsageText: "brace validate [CASE...] [flags]",
		Description: `A figure outside its criterion is a miss if its case admits it and says why.
Exits 1 if there is any other.

Examples:
  brace validate
  brace validate l4 crow-plastic`,
		Flags: []cli.Flag{
			jsonFlag("print the figures as JSON"),
			&cli.BoolFlag{Name: "markdown", Usage: "print the figures with their sources and notes, as Markdown"},
			threadsFlag(),
		},
		Action: action(func(c *cli.Context) runner {
			return &job.Validate{Cases: c.Args().Slice(), JSON: c.Bool("json"), Markdown: c.Bool("markdown"), Threads: threads(c)}
		}),
	}
}
