package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/cmd/internal/args"
	"github.com/brace-fem/brace/cmd/internal/job"
)

// The exit statuses.
const (
	exitDone        = 0
	exitFailed      = 1 // a file could not be written, or a validation case failed
	exitInput       = 2 // bad input or usage
	exitUnfinished  = 3 // a stage collapsed or did not converge
	exitInterrupted = 130
)

var exitStatus = map[job.Ending]int{
	job.Done: exitDone, job.Failed: exitFailed, job.BadInput: exitInput, job.Unfinished: exitUnfinished, job.Interrupted: exitInterrupted,
}

// execute runs one command line and returns its exit status. Ctrl-C cancels the context.
func execute(ctx context.Context, list []*cli.Command, line []string, stdout, stderr io.Writer) int {
	out := &checkedWriter{to: stdout}
	app := newApp(list, out, stderr)
	line, err := args.Arrange(app, line)
	if err == nil {
		err = app.RunContext(ctx, append([]string{app.Name}, line...))
	}
	if out.err != nil {
		err = job.End(job.Failed, fmt.Errorf("cannot write to standard output: %w", out.err))
	}
	switch {
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "interrupted")
	case err != nil && err.Error() != "":
		fmt.Fprintln(stderr, err)
	}
	return exitStatus[job.EndingOf(err)]
}

func newApp(list []*cli.Command, stdout, stderr io.Writer) *cli.App {
	for _, command := range list {
		command.HideHelpCommand = true // or a file called "help" could not be named
		command.OnUsageError = func(c *cli.Context, err error, _ bool) error { return usageError(c, "%v", err) }
	}
	return &cli.App{
		Name:                      "brace",
		HelpName:                  "brace",
		Usage:                     "finite element analysis of braced excavations",
		UsageText:                 "brace COMMAND [FILE...] [flags]\nbrace COMMAND --help",
		Description:               overview,
		Version:                   version(),
		Commands:                  list,
		Writer:                    stdout,
		ErrWriter:                 stderr,
		HideHelpCommand:           true,
		DisableSliceFlagSeparator: true,
		ExitErrHandler:            func(*cli.Context, error) {},
	}
}

// checkedWriter remembers its first failure.
type checkedWriter struct {
	to  io.Writer
	err error
}

func (w *checkedWriter) Write(p []byte) (int, error) {
	n, err := w.to.Write(p)
	w.err = cmp.Or(w.err, err)
	return n, err
}

// usageError is a mistake on the command line.
func usageError(c *cli.Context, format string, a ...any) error {
	return fmt.Errorf("brace %s: %s; see 'brace %[1]s --help'", c.Command.Name, fmt.Sprintf(format, a...))
}

// runner is a job that a command line has described.
type runner interface {
	Do(ctx context.Context, console *job.Console) error
}

// action does the job that describe makes of the flags.
func action(describe func(*cli.Context) runner) cli.ActionFunc {
	return func(c *cli.Context) error {
		console := &job.Console{Out: c.App.Writer, Err: c.App.ErrWriter, Progress: newProgress(c.App.ErrWriter)}
		err := describe(c).Do(c.Context, console)
		if mistake, ok := errors.AsType[job.UsageError](err); ok {
			return usageError(c, "%s", mistake)
		}
		return err
	}
}

// onFile is action for a command that takes one file.
func onFile(describe func(c *cli.Context, file string) runner) cli.ActionFunc {
	return func(c *cli.Context) error {
		if c.NArg() != 1 {
			return usageError(c, "it takes one file, and was given %d", c.NArg())
		}
		return action(func(c *cli.Context) runner { return describe(c, c.Args().First()) })(c)
	}
}
