// Command release shows that a change has moved no number:
//
//	go run ./tools/release keep DIR      before the change
//	go run ./tools/release compare DIR   after it
//
// Its tests keep brace's promises: a name that was released stays, a file that
// was written still opens, and no import runs up the layout. See docs/development.md.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

func main() {
	flags := flag.NewFlagSet("release", flag.ExitOnError)
	program := flags.String("brace", "", "use this `PROGRAM`, and not one built from the checkout")
	_ = flags.Parse(os.Args[1:]) // it exits on an error
	if flags.NArg() != 2 || flags.Arg(0) != "keep" && flags.Arg(0) != "compare" {
		fmt.Fprintln(os.Stderr, "from the top of the checkout: go run ./tools/release [-brace PROGRAM] keep|compare DIR")
		os.Exit(2)
	}
	if err := do(*program, flags.Arg(0) == "compare", flags.Arg(1)); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func do(program string, compares bool, kept string) error {
	scratch, err := os.MkdirTemp("", "brace-release-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if program == "" {
		program = filepath.Join(scratch, "brace.exe")
		if output, err := exec.Command("go", "build", "-o", program, "./cmd/brace").CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, output)
		}
	}
	if !compares {
		return runSpread(program, kept)
	}
	now := filepath.Join(scratch, "now")
	if err := runSpread(program, now); err != nil {
		return err
	}
	return compareFolders(os.Stdout, kept, now)
}
