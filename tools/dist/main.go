// Command dist builds what is handed to users: a static archive for each of six
// platforms, and a Debian package for each of Linux's two. It needs only Go and git.
//
//	go run ./tools/dist [-version 1.2.0] [-out dist] [linux/amd64 ...]
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

func main() {
	version := flag.String("version", "", "the `number` to stamp; by default the commit's tag, or its date and hash")
	out := flag.String("out", "dist", "the `folder` to write to")
	flag.Parse()
	chosen := flag.Args()
	if len(chosen) == 0 {
		chosen = platforms
	}
	if err := distribute(*version, *out, chosen); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

func distribute(version, out string, chosen []string) error {
	for _, platform := range chosen {
		if !slices.Contains(platforms, platform) {
			return fmt.Errorf("there is no platform %q; choose from %s", platform, strings.Join(platforms, ", "))
		}
	}
	r, err := describe(version)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range chosen {
		system, arch, _ := strings.Cut(platform, "/")
		program, papers, err := r.build(system, arch)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		products, err := r.pack(system, arch, program, papers)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		for _, p := range products {
			if err := os.WriteFile(filepath.Join(out, p.name), p.data, 0o666); err != nil {
				return err
			}
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(p.data), p.name)
			fmt.Println(filepath.Join(out, p.name))
		}
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// output runs a command with more in its environment, and returns what it prints.
func output(env []string, name string, args ...string) (string, error) {
	command := exec.Command(name, args...)
	var faults strings.Builder
	command.Env, command.Stderr = append(os.Environ(), env...), &faults
	printed, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", name, args[0], err, &faults)
	}
	return strings.TrimSpace(string(printed)), nil
}
