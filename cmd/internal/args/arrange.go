// Package args checks a command line before urfave/cli reads it.
package args

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/internal/text"
)

// Arrange checks a command line and rewrites it as urfave/cli needs it, flags
// first. That library takes a flag after a file name for another file, accepts
// "nan", reads 010 as eight, and lets a repeated flag win in silence.
func Arrange(app *cli.App, args []string) ([]string, error) {
	var names []string
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	if len(args) == 0 {
		return nil, fmt.Errorf("brace: give a command (%s); see 'brace --help'", strings.Join(names, ", "))
	}
	switch args[0] {
	case "help", "--help", "-help", "-h":
		if len(args) == 1 || args[1] == "help" || isFlag(args[1]) {
			return []string{"--help"}, nil
		}
		args = []string{args[1], "--help"}
	case "version", "--version", "-version", "-v":
		return []string{"--version"}, nil
	}
	command := app.Command(args[0])
	if command == nil {
		return nil, unknownCommand(args[0], names)
	}
	rest, err := flagsFirst(command, args[1:])
	if err != nil {
		return nil, fmt.Errorf("brace %s: %w; see 'brace %[1]s --help'", command.Name, err)
	}
	return append([]string{command.Name}, rest...), nil
}

func unknownCommand(word string, names []string) error {
	hint := "the commands are " + strings.Join(names, ", ")
	lower := strings.ToLower(word)
	switch near := text.Nearest(strings.TrimLeft(lower, "-"), append(names, "help", "version")); {
	case strings.HasSuffix(lower, ".yaml") || strings.HasSuffix(lower, ".yml"):
		hint = fmt.Sprintf("did you mean 'brace run %s'?", word)
	case near != "":
		hint = fmt.Sprintf("did you mean 'brace %s'?", near)
	case isFlag(word):
		hint = "flags go after the command, and " + hint
	}
	return fmt.Errorf("brace: unknown command %q; %s", word, hint)
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func flagsFirst(command *cli.Command, args []string) ([]string, error) {
	var flags, files []string
	var seen []cli.Flag
	for i := 0; i < len(args); i++ {
		if args[i] == "--" {
			files = append(files, args[i+1:]...)
			break
		}
		if !isFlag(args[i]) {
			files = append(files, args[i])
			continue
		}
		name, value, joined := strings.Cut(strings.TrimPrefix(args[i][1:], "-"), "=")
		if name == "help" || name == "h" {
			return []string{"--help"}, nil
		}
		flag, err := findFlag(command, name)
		if err != nil {
			return nil, err
		}
		_, isSwitch := flag.(*cli.BoolFlag)
		_, isList := flag.(*cli.StringSliceFlag)
		switch {
		case !isSwitch && !isList && slices.Contains(seen, flag):
			return nil, fmt.Errorf("--%s is given twice", name)
		case joined:
		case isSwitch:
			value = "true"
		case i+1 < len(args) && !strings.HasPrefix(args[i+1], "--"):
			i++
			value = args[i]
		}
		if value, err = flagValue(flag, value); err != nil {
			return nil, fmt.Errorf("--%s %w", name, err)
		}
		flags, seen = append(flags, "--"+name+"="+value), append(seen, flag)
	}
	for _, flag := range command.Flags {
		if r, ok := flag.(cli.RequiredFlag); ok && r.IsRequired() && !slices.Contains(seen, flag) {
			return nil, fmt.Errorf("--%s is needed", flag.Names()[0])
		}
	}
	return slices.Concat(flags, []string{"--"}, files), nil
}

func findFlag(command *cli.Command, name string) (cli.Flag, error) {
	names := []string{"help"}
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag, nil
		}
		names = append(names, flag.Names()[0])
	}
	if near := text.Nearest(name, names); near != "" {
		return nil, fmt.Errorf("unknown flag --%s (did you mean --%s?)", name, near)
	}
	return nil, fmt.Errorf("unknown flag --%s (use --%s)", name, strings.Join(names, ", --"))
}

// flagValue checks a flag's value and spells it so that it cannot be misread.
func flagValue(flag cli.Flag, value string) (string, error) {
	if value == "" {
		return "", errors.New("needs a value")
	}
	switch flag.(type) {
	case *cli.BoolFlag:
		if _, err := strconv.ParseBool(value); err != nil {
			return "", fmt.Errorf("takes no value, and was given %q", value)
		}
	case *cli.Float64Flag:
		if x, err := strconv.ParseFloat(value, 64); err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return "", fmt.Errorf("needs a number such as 2.5, not %q", value)
		}
	case *cli.IntFlag, *cli.Int64Flag, *cli.UintFlag, *cli.Uint64Flag:
		// Every whole-number flag is a count or a seed.
		n, err := strconv.ParseUint(value, 10, 63)
		if err != nil {
			return "", fmt.Errorf("needs a whole number, 0 or more, not %q", value)
		}
		return strconv.FormatUint(n, 10), nil
	}
	return value, nil
}
