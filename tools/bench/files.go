package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/brace-fem/brace/model"
)

// surveysSection times brace readings on a casing's folder, with its table and page.
func surveysSection(table io.Writer) error {
	return withProgram(func(dir, program string) error {
		fmt.Fprintln(table, "surveys\tseconds\tagainst the first\tpeak MB")
		first := 0.0
		for _, count := range []int{300, 3000} {
			folder := filepath.Join(dir, fmt.Sprint(count))
			if err := writeSurveys(folder, count); err != nil {
				return err
			}
			best, peak := math.Inf(1), 0.0
			for range 3 {
				var err error
				command := exec.Command(program, "readings", folder, "--out", folder+"-out")
				best = min(best, seconds(func() { _, peak, err = watch(command) }))
				if err != nil {
					return err
				}
			}
			if first == 0 {
				first = best
			}
			fmt.Fprintf(table, "%d\t%.2f\t%.1f\t%.0f\n", count, best, best/first, peak)
		}
		return nil
	})
}

// writeSurveys reads a crooked casing 25 m deep each day, with a slip now and then.
func writeSurveys(folder string, count int) error {
	if err := os.Mkdir(folder, 0o777); err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(1, 1))
	built := make([]float64, 50)
	for i := range built {
		built[i] = 0.003 * random.NormFloat64()
	}
	for day := range count {
		var rows strings.Builder
		date := time.Date(2020, 1, 1+day, 9, 0, 0, 0, time.UTC).Format("01/02/2006,15:04:05")
		fmt.Fprintf(&rows, "Borehole,W1\nReading Date(m/d/y),%s\nDepth Units,meters\nReading Units,meters\nDepth,Face A+,Face A-,Face B+,Face B-\n", date)
		for i, offset := range built {
			offset += 5e-4 * float64(day) / float64(count)
			plus := offset + 3e-5*random.NormFloat64()
			if random.IntN(500) == 0 {
				plus += 0.004
			}
			fmt.Fprintf(&rows, "%.1f,%.8f,%.8f,0.001,-0.001\n", -0.5*float64(i+1), plus, 3e-5*random.NormFloat64()-offset)
		}
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(day, ".csv")), []byte(rows.String()), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// memorySection runs one pit, with its report, through 20 stages and 200.
func memorySection(table io.Writer) error {
	return withProgram(func(dir, program string) error {
		fmt.Fprintln(table, "element size\tpeak MB, 20 stages\t200 stages\tratio")
		for _, size := range []float64{1, 0.25, 0.1} {
			var peaks []float64
			for _, stages := range []int{20, 200} {
				m, pit := seepagePit(size, ""), filepath.Join(dir, "pit.yaml")
				for len(m.Stages) < stages {
					m.Stages = append(m.Stages, model.Stage{Wait: 1})
				}
				if err := saveScenario(pit, m); err != nil {
					return err
				}
				_, peak, err := watch(exec.Command(program, "run", pit, "--out", filepath.Join(dir, "out")))
				peaks = append(peaks, peak)
				if err != nil {
					return err
				}
			}
			fmt.Fprintf(table, "%g\t%.0f\t%.0f\t%.2f\n", size, peaks[0], peaks[1], peaks[1]/peaks[0])
		}
		return nil
	})
}
