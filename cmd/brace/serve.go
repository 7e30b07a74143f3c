package main

import (
	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/cmd/internal/server"
)

func serveCommand() *cli.Command {
	return &cli.Command{
		Name:      "serve",
		Usage:     "show the report as a live page, with sliders",
		UsageText: "brace serve FILE [--port N] [--no-browser]",
		Description: `Prints the page's address, and opens it. The page follows the file as you save it,
and can put any of its numbers on a slider. It is served to this machine alone,
and only with the key in the address. Ctrl-C stops.

Examples:
  brace serve pit.yaml
  brace serve pit.yaml --port 8080 --no-browser`,
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "port", Usage: "listen on port `N` of 127.0.0.1", DefaultText: "any that is free"},
			&cli.BoolFlag{Name: "no-browser", Usage: "only print the address", DisableDefaultText: true},
		},
		Action: onFile(func(c *cli.Context, file string) runner {
			return &server.Serve{File: file, Port: c.Int("port"), Browser: !c.Bool("no-browser"), Threads: threads(c), Version: version()}
		}),
	}
}
