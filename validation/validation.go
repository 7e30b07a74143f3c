// Package validation holds the published cases: each has an input, references
// with their source, and tolerances.
package validation

import (
	"context"
	"embed"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Basis says where a reference comes from, and so what agreement proves.
type Basis string

// The kinds of reference.
const (
	ClosedForm   Basis = "closed form"   // theory, or a worked hand example
	OtherProgram Basis = "other program" // a third party's result
	FieldData    Basis = "field data"    // a measurement, or a rule drawn from many
	Regression   Basis = "regression"    // our own result: it shows consistency, not truth

	secondCalculation Basis = "second calculation" // a separate program of our own, which is no third party
	circular          Basis = "circular"           // the input was inferred from the reference, or calibrated to it
)

// Verdict is how a figure compares with its reference.
type Verdict string

// The verdicts.
const (
	Pass  Verdict = "pass"
	Fail  Verdict = "FAIL"
	Shown Verdict = "shown" // it has no reference

	miss Verdict = "miss" // outside its criterion, for a reason that its case gives
)

// Figure is one result beside its reference.
type Figure struct {
	Quantity string  `json:"quantity"` // with its unit
	Basis    Basis   `json:"basis"`
	Result   float64 `json:"result"`
	// Reference is nil where none was published.
	Reference *float64 `json:"reference,omitempty"`
	// Criterion says in words what passes; it is empty for a figure with no reference.
	Criterion string  `json:"criterion,omitempty"`
	Verdict   Verdict `json:"verdict"`
	// Printed is what BRACE gave in 1972, where the reference is something else.
	Printed *float64 `json:"printed_1972,omitempty"`
}

// within is a figure that passes inside a relative tolerance.
func within(quantity string, basis Basis, result, reference, tolerance float64) Figure {
	return judged(quantity, basis, result, reference, fmt.Sprintf("±%.3g%%", 100*tolerance),
		math.Abs(result-reference) <= tolerance*math.Abs(reference))
}

// atMost is a figure that passes up to a limit.
func atMost(quantity string, basis Basis, result, limit float64) Figure {
	f := judged(quantity, basis, result, limit, fmt.Sprintf("≤ %.4g", limit), result <= limit)
	f.Reference = nil
	return f
}

func judged(quantity string, basis Basis, result, reference float64, criterion string, passes bool) Figure {
	f := Figure{Quantity: quantity, Basis: basis, Result: result, Reference: &reference, Criterion: criterion, Verdict: Fail}
	if passes {
		f.Verdict = Pass
	}
	return f
}

// beside is a figure whose case states no tolerance, judged by the general one.
func beside(quantity string, basis Basis, result, reference float64) Figure {
	tolerance := 0.05
	if basis == FieldData {
		tolerance = 0.25
	}
	return within(quantity, basis, result, reference, tolerance)
}

// alone is a figure with no reference.
func alone(quantity string, result float64) Figure {
	return Figure{Quantity: quantity, Basis: Regression, Result: result, Verdict: Shown}
}

// Case is one published problem.
type Case struct {
	Name   string `json:"name"` // short, lower case, and unique
	Title  string `json:"title"`
	Source string `json:"source"`         // of the references
	Note   string `json:"note,omitempty"` // what was inferred, and what the case cannot show

	measure measurement
	// misses is how many figures the note admits to lie outside their criteria.
	misses int
	// scattered names the figures that rounding alone moves in and out of their tolerance. They always count as misses.
	scattered []string
	byHand    bool // it tries a hand method, and not the finite elements
}

type measurement func(ctx context.Context) ([]Figure, error)

// run measures a case. Its failures are the known misses, unless there are more of them.
func (c *Case) run(ctx context.Context) ([]Figure, error) {
	figures, err := c.measure(ctx)
	for i := range figures {
		if slices.Contains(c.scattered, figures[i].Quantity) {
			figures[i].Verdict = Fail
		}
	}
	if count(figures, Fail) > c.misses {
		return figures, err
	}
	for i := range figures {
		if figures[i].Verdict == Fail {
			figures[i].Verdict = miss
		}
	}
	return figures, err
}

func count(figures []Figure, verdict Verdict) (n int) {
	for _, f := range figures {
		if f.Verdict == verdict {
			n++
		}
	}
	return n
}

// cases lists every case. Each runs on one thread.
func cases() []Case {
	return slices.Concat(
		braceCases(),
		plasticityCases(),
		thirdPartyCases(),
		sectionCases(),
		limitCases(),
		codeCases(),
		waterCases(),
		coupledCases(),
		handCases(),
		hardeningCases(),
		testSectionCases(),
	)
}

//go:embed cases
var inputs embed.FS

// load reads a scenario from the cases folder.
func load(name string) (*model.Model, error) {
	data, err := inputs.ReadFile("cases/" + name)
	if err != nil {
		return nil, err
	}
	file, err := scenario.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return file.Model, nil
}

// play runs a scenario from the cases folder, after an optional change, however it ends.
func play(ctx context.Context, name string, change func(*model.Model)) (*staging.Result, error) {
	m, err := load(name)
	if err != nil {
		return nil, err
	}
	if change != nil {
		change(m)
	}
	result, err := staging.Run(ctx, m, &staging.Options{Threads: 1})
	if err != nil {
		return nil, err
	}
	return result, ctx.Err()
}

// finalStage is play for a scenario that must finish.
func finalStage(ctx context.Context, name string, change func(*model.Model)) (*staging.Stage, error) {
	result, err := play(ctx, name, change)
	if err != nil {
		return nil, err
	}
	return lastOf(result)
}

// lastOf returns the last stage of a run that finished.
func lastOf(result *staging.Result) (*staging.Stage, error) {
	if result.Status != staging.Complete {
		return nil, fmt.Errorf("stage %d ended %s", len(result.Stages), result.Status)
	}
	return &result.Stages[len(result.Stages)-1], nil
}
