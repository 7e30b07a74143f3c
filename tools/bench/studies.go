package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// studiedPit is a four-strut cut in clay that yields.
func studiedPit(size float64) *model.Model {
	m := seepagePit(size, "")
	clay := &m.Layers[0]
	clay.Model, clay.K0, clay.Su = model.Tresca, 0.8, model.Profile{Top: 70}
	return m
}

// sweepSection times the program itself, so that the journal and the report count.
func sweepSection(table io.Writer) error {
	return withProgram(func(dir, program string) error { return timeSweeps(table, dir, program) })
}

func timeSweeps(table io.Writer, dir, program string) error {
	pit := filepath.Join(dir, "pit.yaml")
	err := saveScenario(pit, studiedPit(1))
	if err != nil {
		return err
	}
	fmt.Fprintln(table, "runs\tcores\truns a second\tagainst the first\tpeak MB\tagainst the row above")
	var firstRate, lastPeak float64
	for i, c := range []struct{ runs, cores int }{{100, 1}, {100, 2}, {1000, 2}} {
		command := exec.Command(program, "sweep", pit, "--vary", "layers.clay.su=60:90", "--vary", "wall.ei=lognormal:2e5:5e4",
			"--samples", fmt.Sprint(c.runs), "--out", filepath.Join(dir, fmt.Sprint(i)))
		// One core means one for the garbage collector too.
		command.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", c.cores))
		var peak float64
		var output string
		rate := float64(c.runs) / seconds(func() { output, peak, err = watch(command) })
		if err != nil {
			return err
		}
		if !strings.Contains(output, fmt.Sprint(c.runs, " complete")) {
			return fmt.Errorf("the sweep did not complete every run: %s", output)
		}
		if i == 0 {
			firstRate, lastPeak = rate, peak
		}
		fmt.Fprintf(table, "%d\t%d\t%.1f\t%.2f\t%.0f\t%.2f\n", c.runs, c.cores, rate, rate/firstRate, peak, peak/lastPeak)
		lastPeak = peak
	}
	return nil
}

// fitSection fits three parameters to readings from a mesh twice as fine, with
// 2% noise: once to every stage, and once to three digs with a forecast of two.
func fitSection(table io.Writer) error {
	const trials, through = 10, 5
	parameters := []study.Parameter{{Path: "layers.clay.modulus", Low: 5e3, High: 1e5}, {Path: "layers.clay.su", Low: 40, High: 120}, {Path: "wall.ei", Low: 4e4, High: 1e6}}
	random := rand.New(rand.NewPCG(1, 1))
	var tallies [2]struct{ runs, most, within, later, covered int }
	for range trials {
		truth, values := studiedPit(0.5), []float64{1e4 + 4e4*random.Float64(), 50 + 20*random.Float64(), 1e5 + 4e5*random.Float64()}
		for j, p := range parameters {
			if err := truth.Set(p.Path, values[j]); err != nil {
				return err
			}
		}
		readings, err := noisyReadings(truth, random)
		if err != nil {
			return err
		}
		for i := range tallies {
			r, err := study.Fit(context.Background(), studiedPit(1), readings, parameters, &study.FitOptions{Through: i * through})
			if err != nil {
				return err
			}
			t := &tallies[i]
			t.runs, t.most = t.runs+r.Runs, max(t.most, r.Runs)
			for j, e := range r.Parameters {
				if math.Abs(e.Value-values[j]) <= 2*e.StdError {
					t.within++
				}
			}
			if r.Forecast != nil {
				t.later, t.covered = t.later+len(r.Forecast.Readings), t.covered+r.Forecast.Covered
			}
		}
	}
	fmt.Fprintln(table, "fitted to\tmean runs\tmost runs\tparameters within two errors\tlater readings in the band")
	for i, t := range tallies {
		fmt.Fprintf(table, "%s\t%.0f\t%d\t%d of %d\t%d of %d\n", []string{"five digs", "three digs"}[i],
			float64(t.runs)/trials, t.most, t.within, trials*len(parameters), t.covered, t.later)
	}
	return nil
}

// noisyReadings surveys a model after each dig, with noise of 2% of each kind's largest.
func noisyReadings(m *model.Model, random *rand.Rand) ([]study.Reading, error) {
	run, err := staging.Run(context.Background(), m, nil)
	if err != nil {
		return nil, err
	}
	var readings []study.Reading
	for stage := 1; stage <= len(m.Stages); stage += 2 {
		for depth := 0.0; depth <= 20; depth += 2 {
			readings = append(readings, study.Reading{Stage: stage, Kind: study.KindDeflection, Depth: depth})
		}
		for _, distance := range []float64{4, 8, 16, 28} {
			readings = append(readings, study.Reading{Stage: stage, Kind: study.KindSettlement, Distance: distance})
		}
		for _, s := range m.After(stage).Struts {
			readings = append(readings, study.Reading{Stage: stage, Kind: study.KindStrutLoad, Strut: s.Name})
		}
	}
	exact := study.CompareReadings(m, run, readings)
	if len(exact.Unplaced) > 0 {
		return nil, fmt.Errorf("the true pit cannot be read: %s", exact.Unplaced[0])
	}
	for i, r := range exact.Residuals {
		for _, f := range exact.Misfits { // against readings of zero, so these are sizes
			if f.Kind == r.Kind {
				readings[i].Value = r.Computed + 0.02*f.MaxError*random.NormFloat64()
			}
		}
	}
	return readings, nil
}
