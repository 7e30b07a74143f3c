package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/tools/internal/pits"
	"github.com/brace-fem/brace/tools/internal/pits/hazard"
)

// shipped are the scenarios in the checkout: every key, law and way to fail.
var shipped = []string{"tools/release/testdata/version*/*.yaml", "study/testdata/verdicts/*.yaml", "validation/cases/*.yaml", "examples/*.yaml"}

// spread returns the scenarios by name, each with the readings that go with it.
func spread() (map[string]*model.Model, map[string]string, error) {
	models, readings := map[string]*model.Model{}, map[string]string{}
	for _, pattern := range shipped {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			return nil, nil, fmt.Errorf("no file is like %s; run this from the top of the checkout", pattern)
		}
		for _, path := range paths {
			file, err := scenario.ReadFile(path)
			if err != nil {
				return nil, nil, err
			}
			stem := strings.TrimSuffix(path, ".yaml")
			name := filepath.Base(filepath.Dir(path)) + "-" + filepath.Base(stem)
			models[name] = file.Model
			if table, err := os.ReadFile(stem + ".csv"); err == nil && bytes.Contains(table, []byte("kind")) {
				readings[name], _ = filepath.Abs(stem + ".csv")
			}
		}
	}
	for n := range 24 {
		models[fmt.Sprint("pit-", n)] = pits.New(n)
		models[fmt.Sprint("unsafe-", n)], _ = hazard.Unsafe(n)
	}
	return models, readings, nil
}

// runSpread writes all that brace makes of the spread into a new folder.
func runSpread(program, folder string) error {
	models, readings, err := spread()
	if err != nil {
		return err
	}
	if program, err = filepath.Abs(program); err != nil {
		return err
	}
	if err := os.Mkdir(folder, 0o777); err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for name, m := range models {
		group.Go(func() error { return runOne(program, filepath.Join(folder, name), m, readings[name]) })
	}
	return group.Wait()
}

func runOne(program, folder string, m *model.Model, readings string) error {
	// A coarse mesh takes the same paths through the code as a fine one.
	m.Mesh.Size = max(m.Resolved().Mesh.Size, m.FinalDepth()/16)
	var text bytes.Buffer
	if err := cmp.Or(scenario.Write(&text, m), os.Mkdir(folder, 0o777)); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "pit.yaml"), text.Bytes(), 0o666); err != nil {
		return err
	}
	run := []string{"run", "--threads", "1", "--vtk", "--no-report"}
	if readings != "" {
		run = append(run, "--readings", readings)
	}
	var printed bytes.Buffer
	for _, args := range [][]string{run, {"seep", "--out", "seep"}, {"design"}, {"check"}} {
		command := exec.Command(program, append(args, "pit.yaml")...)
		command.Dir, command.Stdout, command.Stderr = folder, &printed, &printed
		err := command.Run()
		if _, ran := errors.AsType[*exec.ExitError](err); err != nil && !ran {
			return err
		}
		fmt.Fprintln(&printed, "exit status", command.ProcessState.ExitCode())
	}
	return os.WriteFile(filepath.Join(folder, "printed.txt"), printed.Bytes(), 0o666)
}
