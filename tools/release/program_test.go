package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

const checkout = "../.."

// scratch is a folder that lasts for all the tests.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "brace-release"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// goTool runs the go command at the top of the checkout.
func goTool(args ...string) ([]byte, error) {
	if err := watchSources(); err != nil {
		return nil, err
	}
	var complaints strings.Builder
	command := exec.Command("go", args...)
	command.Dir, command.Stderr = checkout, &complaints
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, &complaints)
	}
	return output, nil
}

// watchSources lists every folder, because go test reuses a pass unless
// something that the test itself opened has changed.
var watchSources = sync.OnceValue(func() error {
	return filepath.WalkDir(checkout, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != checkout && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		return err
	})
})

var program = sync.OnceValues(func() (string, error) {
	path := filepath.Join(scratch, "brace.exe")
	_, err := goTool("build", "-buildvcs=false", "-ldflags=-s -w", "-o", path, "./cmd/brace")
	return path, err
})

// brace runs the built program in a folder. A run that collapses is no failure.
func brace(t *testing.T, folder string, args ...string) (stdout []byte, stderr string) {
	t.Helper()
	path, err := program()
	if err != nil {
		t.Fatal(err)
	}
	var messages strings.Builder
	command := exec.Command(path, args...)
	command.Dir, command.Stderr = folder, &messages
	stdout, err = command.Output()
	const unfinished = 3
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != unfinished) {
		t.Fatalf("brace %s: %v\n%s", strings.Join(args, " "), err, &messages)
	}
	return stdout, messages.String()
}
