package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
)

// withProgram builds the command in a scratch folder, and calls use with both.
func withProgram(use func(folder, program string) error) error {
	folder, err := os.MkdirTemp("", "brace-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	program := filepath.Join(folder, "brace.exe")
	if output, err := exec.Command("go", "build", "-o", program, "github.com/brace-fem/brace/cmd/brace").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	return use(folder, program)
}

func saveScenario(path string, m *model.Model) error {
	var text bytes.Buffer
	if err := scenario.Write(&text, m); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o666)
}

// watch runs a command and returns its output and its peak resident memory in
// MB, or NaN where there is no /proc. The figure that comes with the exit status
// would include this process's own peak.
func watch(command *exec.Cmd) (output string, peak float64, err error) {
	var printed strings.Builder
	command.Stdout, command.Stderr = &printed, &printed
	if err := command.Start(); err != nil {
		return "", 0, err
	}
	ended := make(chan error)
	go func() { ended <- command.Wait() }()
	for peak = math.NaN(); ; {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", command.Process.Pid))
		if _, rest, found := strings.Cut(string(status), "VmHWM:"); found {
			if _, err := fmt.Sscan(rest, &peak); err == nil {
				peak /= 1024
			}
		}
		select {
		case err := <-ended:
			if err != nil {
				return "", 0, fmt.Errorf("%w: %s", err, &printed)
			}
			return printed.String(), peak, nil
		case <-time.After(5 * time.Millisecond):
		}
	}
}
