package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/cmd/internal/job"
	"github.com/brace-fem/brace/internal/atomicfile"
)

// echo runs a command that prints what it was given and then returns err.
func echo(t *testing.T, line string, err error) outcome {
	command := &cli.Command{
		Name: "echo",
		Flags: []cli.Flag{jsonFlag("print JSON"), outFlag("NAME-echo"), threadsFlag(),
			&cli.Float64Flag{Name: "strain"}, &cli.StringSliceFlag{Name: "vary"}},
		Action: func(c *cli.Context) error {
			fmt.Fprintf(c.App.Writer, "%q %v %s %d %v %q", c.Args().Slice(), c.Bool("json"),
				cmp.Or(output(c).Folder, "-"), c.Int("threads"), c.Float64("strain"), c.StringSlice("vary"))
			return err
		},
	}
	var stdout, stderr strings.Builder
	status := execute(t.Context(), []*cli.Command{command}, strings.Fields(line), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

func TestFlagsAreReadWhereverTheyStand(t *testing.T) {
	for line, want := range map[string]string{
		"echo a --json b --out d":             `["a" "b"] true d 0 0 []`,
		"echo --out=d -json a b":              `["a" "b"] true d 0 0 []`,
		"echo jobs/a.yaml --threads 010":      `["jobs/a.yaml"] false - 10 0 []`,
		"echo a --strain -0.5":                `["a"] false - 0 -0.5 []`,
		"echo a --vary x=1,2 --vary=y=3,4":    `["a"] false - 0 0 ["x=1,2" "y=3,4"]`,
		"echo help --json=false -- --json -x": `["help" "--json" "-x"] false - 0 0 []`,
	} {
		if got := echo(t, line, nil); got != (outcome{stdout: want}) {
			t.Errorf("%s: got %+v, want %s", line, got, want)
		}
	}
}

func TestMistakesOfUsageAreExplained(t *testing.T) {
	for line, want := range map[string]string{
		"":                       "give a command",
		"ehco a":                 "did you mean 'brace echo'?",
		"help ehco":              "did you mean 'brace echo'?",
		"pit.yaml":               "'brace run pit.yaml'",
		"--json echo":            "flags go after the command",
		"echo a --jsno":          "did you mean --json?",
		"echo a --outt d":        "did you mean --out?",
		"echo a --zzz":           "unknown flag --zzz (use --help, --json,",
		"echo a --out":           "--out needs a value",
		"echo a --out --json":    "--out needs a value",
		"echo a --out b --out c": "given twice",
		"echo a --strain nan":    "needs a number",
		"echo a --strain 1e999":  "needs a number",
		"echo a --threads -1":    "whole number",
		"echo a --threads 1.5":   "whole number",
		"echo a --json=out.json": "takes no value",
	} {
		if got := echo(t, line, nil).expect(t, exitInput, want); got.stdout != "" {
			t.Errorf("%s: printed %q as a result", line, got.stdout)
		}
	}
}

func TestErrorsSetTheExitStatus(t *testing.T) {
	cause := errors.New("the cause")
	echo(t, "echo", cause).expect(t, exitInput, "the cause")
	echo(t, "echo", fmt.Errorf("a: %w", &atomicfile.Error{Path: "b", Err: cause})).expect(t, exitFailed, "the cause")
	echo(t, "echo", context.Canceled).expect(t, exitInterrupted, "interrupted")
	if got := echo(t, "echo", job.End(job.Unfinished, nil)).expect(t, exitUnfinished); got.stderr != "" {
		t.Errorf("printed %q", got.stderr)
	}
}

func TestLostOutputIsAFailure(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	if status := execute(t.Context(), commands(), []string{"--help"}, closed, io.Discard); status != exitFailed {
		t.Errorf("exit status %d", status)
	}
}

func TestEveryCommandHasHelpWithExamples(t *testing.T) {
	brace(t, "--version").expect(t, exitDone, "brace version "+version())
	brace(t, "--help").expect(t, exitDone, "Examples:")
	for _, command := range commands() {
		brace(t, "help", command.Name).expect(t, exitDone, "Example", "  brace "+command.Name)
		brace(t, command.Name, "a.yaml", "-h").expect(t, exitDone, command.Usage)
	}
}

func TestEveryCommandAndFlagIsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range commands() {
		wanted := []string{"`" + command.Name + "`"}
		for _, flag := range command.Flags {
			wanted = append(wanted, "`--"+flag.Names()[0])
		}
		for _, phrase := range wanted {
			if !strings.Contains(string(manual), phrase) {
				t.Errorf("%s: %s is not in docs/commands.md", command.Name, phrase)
			}
		}
	}
}

func TestProgressWaitsForLongWork(t *testing.T) {
	var screen strings.Builder
	p := &progress{to: &screen, after: time.Now().Add(time.Hour)}
	p.Update("digging", 0.5)
	p.Clear()
	if screen.Len() > 0 {
		t.Errorf("short work showed %q", screen.String())
	}
	p.after = time.Time{}
	p.Update("digging", 0.5)
	if !strings.Contains(screen.String(), "digging") {
		t.Errorf("long work showed %q", screen.String())
	}
}
