package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
)

// firstRelease is the commit that a build is timed against.
const firstRelease = "4aabdb0"

// weight is what a program costs to build with an empty cache, and to start.
type weight struct {
	wall, processor, startUp float64 // seconds
	packages                 int
	size                     int64
}

func buildSection(table io.Writer) error {
	folder, err := os.MkdirTemp("", "brace-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	release, empty := filepath.Join(folder, "release"), filepath.Join(folder, "empty")
	if err := exportCommit(firstRelease, release); err != nil {
		return err
	}
	if err := writeEmptyProgram(empty); err != nil {
		return err
	}
	fmt.Fprintln(table, "program\tpackages\tbuild s\tof the release\tprocessor s\tof the release\tMB\tstart-up ms")
	var first weight
	for i, p := range []struct{ name, source, main string }{
		{"first release", release, "./cmd/brace"}, {"this checkout", ".", "./cmd/brace"}, {"empty program", empty, "."},
	} {
		w, err := weigh(p.source, p.main, filepath.Join(folder, fmt.Sprint(i)))
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		if i == 0 {
			first = w
		}
		fmt.Fprintf(table, "%s\t%d\t%.1f\t%.2f\t%.1f\t%.2f\t%.1f\t%.2f\n", p.name, w.packages,
			w.wall, w.wall/first.wall, w.processor, w.processor/first.processor, float64(w.size)/1e6, 1e3*w.startUp)
	}
	return nil
}

// weigh builds a main package of the source, with its cache and program in a new scratch folder.
func weigh(source, main, scratch string) (w weight, err error) {
	goTool := func(arguments ...string) *exec.Cmd {
		command := exec.Command("go", arguments...)
		command.Dir, command.Env = source, append(os.Environ(), "GOCACHE="+filepath.Join(scratch, "cache"))
		return command
	}
	// Listing fetches the modules too, so that the network is not timed.
	listing, err := outputOf(goTool("list", "-deps", main))
	if err != nil {
		return w, err
	}
	program := filepath.Join(scratch, "program.exe")
	build := goTool("build", "-buildvcs=false", "-o", program, main)
	w.wall = seconds(func() { _, err = outputOf(build) })
	if err != nil {
		return w, err
	}
	info, err := os.Stat(program)
	if err != nil {
		return w, err
	}
	w.packages, w.size = bytes.Count(listing, []byte("\n")), info.Size()
	w.processor = (build.ProcessState.UserTime() + build.ProcessState.SystemTime()).Seconds()
	w.startUp, err = startUp(program)
	return w, err
}

// startUp is the least time in which a program prints its version.
func startUp(program string) (least float64, err error) {
	const rounds = 200
	least = math.Inf(1)
	for i := 0; i < rounds && err == nil; i++ {
		least = min(least, seconds(func() { err = exec.Command(program, "--version").Run() }))
	}
	return least, err
}

// exportCommit writes the files of a commit to a new folder.
func exportCommit(commit, folder string) error {
	data, err := outputOf(exec.Command("git", "archive", "--format=zip", commit))
	if err != nil {
		return fmt.Errorf("it needs the history: %w", err)
	}
	files, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	return os.CopyFS(folder, files)
}

func writeEmptyProgram(folder string) error {
	if err := os.Mkdir(folder, 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "go.mod"), []byte("module empty\n"), 0o666); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "main.go"), []byte("package main\n\nfunc main() {}\n"), 0o666)
}

// outputOf runs a command, and puts its complaints in the error.
func outputOf(command *exec.Cmd) ([]byte, error) {
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%w: %s", err, &complaints)
	}
	return output, nil
}
