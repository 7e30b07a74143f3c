package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/tools/internal/pits"
)

// untuned is the first of the seeded pits that had no part in choosing the default mesh or the iteration's constants.
// One of them, 3011, is also a test of the following of a limit load.
const untuned = 3000

// batch is a kind of pit on default settings.
type batch struct {
	name   string
	count  int
	ending staging.Status
	// change makes a pit into one of the kind, and reports whether it can be.
	change func(*model.Model) bool
}

func asItIs(*model.Model) bool { return true }

func withSafety(m *model.Model) bool {
	m.Stages[len(m.Stages)-1].Safety = true
	return true
}

// members returns the first untuned pits that end as the batch's do, on a coarse mesh.
// Unless it is nil, agrees is asked whether a peer stops at the same stage, in the same way.
func (b batch) members(agrees func(*model.Model, *staging.Result) (bool, error)) (all []*model.Model, passedOver int, err error) {
	for n := untuned; len(all) < b.count; n++ {
		m := pits.New(n)
		if !b.change(m) {
			continue
		}
		m.Mesh = model.Mesh{Size: m.FinalDepth() / 10}
		r, err := staging.Run(context.Background(), m.WithoutSafety(), nil)
		if err != nil {
			return nil, 0, err
		}
		if r.Status != b.ending {
			continue
		}
		agreed := true
		if agrees != nil {
			if agreed, err = agrees(m.WithoutSafety(), r); err != nil {
				return nil, 0, err
			}
		}
		if m.Mesh = (model.Mesh{}); agreed {
			all = append(all, m)
		} else {
			passedOver++
		}
	}
	return all, passedOver, nil
}

// runScenario returns what a program's run prints, whether or not the pit stands.
func runScenario(words ...string) ([]byte, error) {
	const collapsed = 3 // the exit status
	output, err := exec.Command(words[0], words[1:]...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == collapsed {
		return output, nil
	} else if ok {
		return nil, fmt.Errorf("%w: %s", err, exit.Stderr)
	}
	return output, err
}

// endsAlike reports whether the release ends a pit as a result does. It lets some pits stand
// that fall, and the time that it takes to miss a collapse is no measure of finding one.
func endsAlike(release, file string, m *model.Model, r *staging.Result) (bool, error) {
	if err := saveScenario(file, m); err != nil {
		return false, err
	}
	output, err := runScenario(release, "run", "--json", file)
	if err != nil {
		return false, err
	}
	theirs, err := results.Read(bytes.NewReader(output))
	return err == nil && theirs.Status == r.Status && len(theirs.Stages) == len(r.Stages), err
}

// releaseSection times whole processes of the first release and of the checkout, in turn.
func releaseSection(table io.Writer) error {
	return withProgram(func(folder, program string) error {
		source, release := filepath.Join(folder, "release"), filepath.Join(folder, "release.exe")
		if err := exportCommit(firstRelease, source); err != nil {
			return err
		}
		if _, err := outputOf(exec.Command("go", "build", "-C", source, "-buildvcs=false", "-o", release, "./cmd/brace")); err != nil {
			return err
		}
		file := filepath.Join(folder, "pit.yaml")
		fmt.Fprintln(table, "pits\tpassed over\tthreads\tthe release: median s\tslowest\tnow: median s\tslowest\ttimes faster: geometric mean\tleast\tthe release's slowest pit")
		for _, b := range []batch{
			{"Tresca and Mohr-Coulomb", 16, staging.Complete, asItIs},
			{"Hardening Soil", 6, staging.Complete, pits.Harden},
			{"with a factor of safety", 6, staging.Complete, withSafety},
			{"that collapse", 10, staging.Collapsed, asItIs},
		} {
			members, passedOver, err := b.members(func(m *model.Model, r *staging.Result) (bool, error) { return endsAlike(release, file, m, r) })
			for threads := 1; threads <= 2 && err == nil; threads++ {
				fmt.Fprintf(table, "%d %s\t%d\t%d\t", b.count, b.name, passedOver, threads)
				err = timeInTurn(table, members, file, threads, [2][]string{{release, "run"}, {program, "run", "--no-mesh-check"}})
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func timeInTurn(table io.Writer, members []*model.Model, file string, threads int, commands [2][]string) error {
	var times [2][]float64
	var ratios []float64
	for _, m := range members {
		pair, err := timePair(m, file, threads, commands)
		if err != nil {
			return err
		}
		times[0], times[1], ratios = append(times[0], pair[0]), append(times[1], pair[1]), append(ratios, pair[0]/pair[1])
	}
	// One timing is unsure by a quarter, and the one that picks the slowest pit is likely to be too long.
	const retimeSeconds = 30
	slowest := members[slices.Index(times[0], slices.Max(times[0]))]
	var again []float64
	for spent := 0.0; spent < retimeSeconds; {
		pair, err := timePair(slowest, file, threads, commands)
		if err != nil {
			return err
		}
		again, spent = append(again, pair[0]/pair[1]), spent+pair[0]
	}
	for _, t := range times {
		fmt.Fprintf(table, "%.2f\t%.1f\t", median(t), slices.Max(t))
	}
	fmt.Fprintf(table, "%.1f\t%.1f\t%.1f\n", geometricMean(ratios), slices.Min(ratios), median(again))
	return nil
}

// timePair returns the seconds that each of two programs takes over a pit.
func timePair(m *model.Model, file string, threads int, commands [2][]string) (times [2]float64, err error) {
	if err := saveScenario(file, m); err != nil {
		return times, err
	}
	for k, words := range commands {
		words = slices.Concat(words, []string{"--json", "--threads", fmt.Sprint(threads), file})
		times[k] = seconds(func() { _, err = runScenario(words...) })
		if err != nil {
			return times, fmt.Errorf("%s: %w", m.Title, err)
		}
	}
	return times, nil
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
