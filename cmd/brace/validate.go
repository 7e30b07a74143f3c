package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/validation"
)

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
		Action: validate,
	}
}

func validate(c *cli.Context) error {
	if c.Bool("json") && c.Bool("markdown") {
		return usageError(c, "--json and --markdown each choose the format; give one")
	}
	report, err := validation.Run(c.Context, c.Args().Slice(), threads(c))
	switch {
	case c.Err() != nil:
		return c.Err()
	case err != nil:
		return usageError(c, "%v", err)
	case c.Bool("json"):
		err = printJSON(c, report)
	case c.Bool("markdown"):
		err = report.WriteMarkdown(c.App.Writer)
	default:
		err = report.WriteText(c.App.Writer)
	}
	if failures := report.Failures(); err == nil && failures > 0 {
		err = exitWith(exitFailed, fmt.Errorf("%d validation figures failed", failures))
	}
	return err
}
