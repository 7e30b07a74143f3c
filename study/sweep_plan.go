package study

import (
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mathext"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/model"
)

// MaxSweepRuns is the most runs that one sweep may hold.
const MaxSweepRuns = 100_000

// Distribution is the law from which a variable is sampled.
type Distribution string

// The distributions.
const (
	Uniform   Distribution = "uniform"   // between Low and High
	Normal    Distribution = "normal"    // with Mean and Deviation
	Lognormal Distribution = "lognormal" // Mean and Deviation are the value's own, not its logarithm's
)

// Variable is one number of the model that a sweep changes, either through a
// list of Values or by sampling a Distribution.
type Variable struct {
	Path         string       `json:"path"`
	Values       []float64    `json:"values,omitempty"`
	Distribution Distribution `json:"distribution,omitempty"`
	Low          float64      `json:"low,omitempty"`
	High         float64      `json:"high,omitempty"`
	Mean         float64      `json:"mean,omitempty"`
	Deviation    float64      `json:"deviation,omitempty"`
}

// Cases is a table of numbers that change together.
type Cases struct {
	Paths []string `json:"paths"`
	// Values has a row for each case, with a value for each path.
	Values [][]float64 `json:"values"`
	// Names is empty, or has a name for each case.
	Names []string `json:"names,omitempty"`
}

// Plan lists the runs of a sweep: each case, with each combination of the listed
// values, with each sample. Runs are numbered from 1 in that order, and the last
// list changes fastest. Every combination meets the same samples.
type Plan struct {
	Cases     Cases      `json:"cases,omitzero"`
	Variables []Variable `json:"variables,omitempty"`
	// Samples is the size of the Latin hypercube over the sampled variables, which
	// are independent. The same Seed draws the same samples.
	Samples int    `json:"samples,omitempty"`
	Seed    uint64 `json:"seed,omitempty"`
}

// Paths returns the paths that the plan changes, in the order of an outcome's Inputs.
func (p *Plan) Paths() []string {
	paths := slices.Clone(p.Cases.Paths)
	for _, v := range p.Variables {
		paths = append(paths, v.Path)
	}
	return paths
}

// Runs returns the number of runs, or one more than [MaxSweepRuns] if there are too many.
func (p *Plan) Runs() int {
	runs := float64(max(1, len(p.Cases.Values))) * float64(max(1, p.Samples))
	for _, v := range p.Variables {
		runs *= float64(max(1, len(v.Values)))
	}
	return int(min(runs, MaxSweepRuns+1))
}

// Check reports the first thing that keeps the plan from being run on a model.
// A value that only makes its own run unsound is left to fail that run.
func (p *Plan) Check(m *model.Model) error {
	sampled := false
	for _, v := range p.Variables {
		if err := v.check(); err != nil {
			return fmt.Errorf("%s: %w", v.Path, err)
		}
		sampled = sampled || v.Distribution != ""
	}
	switch c := p.Cases; {
	case len(p.Paths()) == 0:
		return errors.New("nothing is varied")
	case sampled && p.Samples < 2:
		return errors.New("a distribution needs a number of samples, 2 or more")
	case !sampled && p.Samples != 0:
		return errors.New("samples are asked for, but no variable has a distribution to draw them from")
	case p.Runs() > MaxSweepRuns:
		return fmt.Errorf("the sweep has more than %d runs, the limit; use fewer values, or sample them", MaxSweepRuns)
	case (len(c.Paths) == 0) != (len(c.Values) == 0), len(c.Names) != 0 && len(c.Names) != len(c.Values),
		slices.ContainsFunc(c.Values, func(row []float64) bool { return len(row) != len(c.Paths) || !finite(row...) }):
		return errors.New("the cases need a finite value for each path in each row, and a name for all rows or none")
	}
	return checkPaths(m, p.Paths())
}

func (v Variable) check() error {
	switch {
	case !finite(v.Values...) || !finite(v.Low, v.High, v.High-v.Low, v.Mean, v.Deviation):
		return errors.New("a number is not finite")
	case (len(v.Values) == 0) == (v.Distribution == ""):
		return errors.New("give either values or a distribution")
	case v.Distribution == "":
	case v.Distribution == Uniform:
		if v.Low >= v.High {
			return fmt.Errorf("the low end, %g, must be below the high end, %g", v.Low, v.High)
		}
	case v.Distribution != Normal && v.Distribution != Lognormal:
		return fmt.Errorf("distribution %q is not uniform, normal or lognormal", v.Distribution)
	case v.Deviation <= 0:
		return errors.New("the standard deviation must be positive")
	case v.Distribution == Lognormal && v.Mean <= 0:
		return errors.New("the mean of a lognormal value must be positive")
	case !finite(v.quantile(1e-12), v.quantile(1-1e-12)):
		return errors.New("the standard deviation is too large to compute with")
	}
	return nil
}

// checkPaths makes sure that each path names a number, and one of its own: two
// spellings of one number would let the second overrule the first in silence.
func checkPaths(m *model.Model, paths []string) error {
	const first = 1001 // marks that any key can hold and no scenario has
	marked := m.Clone()
	for i, path := range paths {
		if strings.HasPrefix(strings.ToLower(path), "limits.") {
			return fmt.Errorf("%s: a limit does not change the analysis, so it cannot be varied", path)
		}
		if err := marked.Set(path, float64(first+i)); err != nil {
			return err
		}
	}
	for i, path := range paths {
		if mark, err := marked.Get(path); err != nil || mark != float64(first+i) {
			return fmt.Errorf("%s: another path changes the same number; name each number once, and each part of a profile by its key", path)
		}
	}
	return nil
}

func (v Variable) quantile(p float64) float64 {
	switch v.Distribution {
	case Normal:
		return v.Mean + v.Deviation*mathext.NormalQuantile(p)
	case Lognormal:
		spread := v.Deviation / v.Mean
		variance := math.Log1p(spread * spread)
		return math.Exp(math.Log(v.Mean) - variance/2 + math.Sqrt(variance)*mathext.NormalQuantile(p))
	}
	return v.Low + p*(v.High-v.Low)
}

// draw returns one value from each of count equally likely strata, shuffled.
// Each path has a stream of its own, so adding a variable leaves the others as
// they were. Only the generator's raw output is used, since its specification,
// unlike that of the library's shuffle, is fixed for ever.
func (v Variable) draw(count int, seed uint64) []float64 {
	name := fnv.New64a()
	name.Write([]byte(strings.ToLower(v.Path)))
	stream := rand.NewPCG(seed, name.Sum64())
	values := make([]float64, count)
	for i := range values {
		within := (float64(stream.Uint64()>>44) + 0.5) / (1 << 20)
		// Rounding makes the table's figure the very one that was run.
		values[i] = round.Significant(v.quantile((float64(i)+within)/float64(count)), 8)
		j := stream.Uint64() % uint64(i+1)
		values[i], values[j] = values[j], values[i]
	}
	return values
}

// outcomes returns a function that gives a run's number, case and inputs.
func (p *Plan) outcomes() func(run int) Outcome {
	samples := make([][]float64, len(p.Variables))
	for i, v := range p.Variables {
		if v.Distribution != "" {
			samples[i] = v.draw(p.Samples, p.Seed)
		}
	}
	return func(run int) Outcome {
		o := Outcome{Run: run, Inputs: make([]float64, len(p.Variables))}
		rest, sample := (run-1)/max(1, p.Samples), (run-1)%max(1, p.Samples)
		for i, v := range slices.Backward(p.Variables) {
			if samples[i] != nil {
				o.Inputs[i] = samples[i][sample]
			} else {
				o.Inputs[i], rest = v.Values[rest%len(v.Values)], rest/len(v.Values)
			}
		}
		if len(p.Cases.Values) > 0 {
			o.Inputs = slices.Concat(p.Cases.Values[rest], o.Inputs)
		}
		if len(p.Cases.Names) > 0 {
			o.Case = p.Cases.Names[rest]
		}
		return o
	}
}
