// Command brace analyses braced excavations. See docs/commands.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/cmd/internal/budget"
)

// commands lists every command, in the order of the help.
func commands() []*cli.Command {
	return []*cli.Command{
		runCommand(),
		serveCommand(),
		sweepCommand(),
		mergeCommand(),
		fitCommand(),
		readingsCommand(),
		checkCommand(),
		initCommand(),
		schemaCommand(),
		seepCommand(),
		soiltestCommand(),
		designCommand(),
		movexCommand(),
		validateCommand(),
	}
}

const overview = `Describe a cut in a short YAML scenario, and get wall movement, settlement,
strut loads and moments for every stage, with the hand methods beside them.

Examples:
  brace init > pit.yaml     start from a commented scenario
  brace check pit.yaml      see every value that will be used
  brace run pit.yaml        analyse it, then open pit-results/report.html
  brace serve pit.yaml      see the report change as you edit the file

Exit status: 0 done; 1 a file could not be written, or a validation case failed;
2 bad input or usage; 3 a stage collapsed or did not converge; 130 interrupted.`

func main() {
	budget.AskForHugePages()
	budget.DelayFirstCollection()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first Ctrl-C asks for a tidy end; a second one is not caught.
	context.AfterFunc(ctx, stop)
	os.Exit(execute(ctx, commands(), os.Args[1:], os.Stdout, os.Stderr))
}

// stamp is set by the linker in the builds of tools/dist.
var stamp string

// version names this build: its release, or its commit if it has none.
func version() string {
	if stamp != "" {
		return stamp
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}
