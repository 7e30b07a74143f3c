package validation

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/brace-fem/brace/internal/round"
)

// Report is a set of cases with their figures.
type Report struct {
	Cases []Outcome `json:"cases"`
}

// Outcome is one case as it ran.
type Outcome struct {
	Case
	Figures []Figure `json:"figures"`
	// Error says why the case could not finish, which counts as a failure.
	Error string `json:"error,omitempty"`
}

// Run runs the named cases, or all if none is named, so many at a time. The
// error is the context's, or names an unknown case.
func Run(ctx context.Context, names []string, threads int) (*Report, error) {
	report, all := &Report{}, cases()
	var known []string
	for _, c := range all {
		known = append(known, c.Name)
		if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, c.Name) }) {
			report.Cases = append(report.Cases, Outcome{Case: c})
		}
	}
	for _, name := range names {
		if !slices.Contains(known, strings.ToLower(name)) {
			return nil, fmt.Errorf("there is no case %q; choose from %s", name, strings.Join(known, ", "))
		}
	}
	var group errgroup.Group
	group.SetLimit(max(1, threads))
	for i := range report.Cases {
		group.Go(func() (err error) {
			o := &report.Cases[i]
			if o.Figures, err = o.run(ctx); err != nil {
				o.Figures, o.Error = []Figure{}, err.Error()
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return report, nil
}

// Failures counts the figures that are outside their criterion, beyond the misses
// that their cases admit, and the cases that could not finish.
func (r *Report) Failures() int {
	failures := 0
	for _, o := range r.Cases {
		if o.Error != "" {
			failures++
		}
		failures += count(o.Figures, Fail)
	}
	return failures
}

// WriteText writes the report for a terminal.
func (r *Report) WriteText(w io.Writer) error {
	var b strings.Builder
	for _, o := range r.Cases {
		fmt.Fprintf(&b, "%s: %s\n", o.Name, o.Title)
		if o.Error != "" {
			fmt.Fprintf(&b, "%s: %s\n\n", Fail, o.Error)
			continue
		}
		fmt.Fprintf(&b, "%s\n", o.table())
	}
	fmt.Fprintf(&b, "%s\n%d failed\n", r.tally(), r.Failures())
	_, err := io.WriteString(w, b.String())
	return err
}

const preface = "# Validation\n\n`brace validate --markdown` wrote this page. " + `Every figure that has a reference is judged, by its case's criterion or
else within 5% (25% for field data). A *miss* is outside it, for the reason in the case's note. A case with more misses than it admits
fails.

| basis | what agreement shows |
|---|---|
| closed form | the theory is solved rightly |
| other program | a third party's program gives the same |
| field data | the ground did the same |
| second calculation | a separate, model-written program of our own gives the same. It is no third party |
| circular | little: the input was inferred from the reference, or calibrated to it |
| regression | consistency with our own results, and not truth |

`

// WriteMarkdown writes the report, with its sources and notes, as a page of the manual.
func (r *Report) WriteMarkdown(w io.Writer) error {
	var b strings.Builder
	b.WriteString(preface)
	r.tally().markdown(&b)
	for _, o := range r.Cases {
		fmt.Fprintf(&b, "\n## %s: %s\n\n%s\n\n", o.Name, o.Title, strings.TrimSpace("Source: "+o.Source+". "+o.Note))
		if o.Error != "" {
			fmt.Fprintf(&b, "%s: %s\n", Fail, o.Error)
			continue
		}
		o.table().markdown(&b)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (o *Outcome) table() *table {
	heading := []string{"quantity", "reference", "result", "error", "allowed", "verdict", "basis"}
	printed := slices.ContainsFunc(o.Figures, func(f Figure) bool { return f.Printed != nil })
	if printed {
		heading = append(heading, "printed in 1972", "against that")
	}
	t := &table{lines: [][]string{heading}, words: []int{0, 5, 6}}
	for _, f := range o.Figures {
		row := []string{f.Quantity, digits(f.Reference), digits(&f.Result), errorText(f.Result, f.Reference), f.Criterion, string(f.Verdict), string(f.Basis)}
		if printed {
			row = append(row, digits(f.Printed), errorText(f.Result, f.Printed))
		}
		t.add(row...)
	}
	return t
}

// errorText gives a result's error against a reference, or nothing for nil.
func errorText(result float64, reference *float64) string {
	switch {
	case reference == nil:
		return ""
	case *reference == 0:
		return fmt.Sprintf("%+.2g", result)
	}
	return strings.Replace(fmt.Sprintf("%+.1f%%", 100*(result / *reference - 1)), "-0.0%", "+0.0%", 1)
}

// digits gives five significant figures, or nothing for nil.
func digits(x *float64) string {
	if x == nil {
		return ""
	}
	return fmt.Sprintf("%.7g", round.Significant(*x, 5))
}

// tally counts the figures by what they try, their basis and their verdict.
func (r *Report) tally() *table {
	t := &table{lines: [][]string{{"of", "basis", "pass", "miss", "fail", "no reference"}}, words: []int{0, 1}}
	for _, subject := range []string{"finite elements", "hand methods"} {
		for _, basis := range []Basis{ClosedForm, OtherProgram, FieldData, secondCalculation, circular, Regression} {
			var figures []Figure
			for _, o := range r.Cases {
				if o.byHand == (subject == "hand methods") {
					figures = append(figures, o.Figures...)
				}
			}
			figures = slices.DeleteFunc(figures, func(f Figure) bool { return f.Basis != basis })
			row := []string{subject, string(basis)}
			for _, verdict := range []Verdict{Pass, miss, Fail, Shown} {
				row = append(row, strconv.Itoa(count(figures, verdict)))
			}
			if len(figures) > 0 {
				t.add(row...)
			}
		}
	}
	return t
}
