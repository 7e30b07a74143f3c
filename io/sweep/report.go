package sweep

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// headlines are the outputs that are listed and drawn, where the runs have them.
var headlines = []struct{ name, title string }{
	{"max_wall_deflection", "wall deflection"}, {"max_settlement", "settlement"}, {"max_moment", "moment"},
	{"opposite.max_wall_deflection", "opposite deflection"}, {"opposite.max_settlement", "opposite settlement"}, {"opposite.max_moment", "opposite moment"},
	{"max_strut_load", "strut load"}, {"safety_factor", "factor of safety"}, {"converged_safety_factor", "converged factor"},
	{"failure_day", "day of failure"},
}

// shown returns the unit in which people read an output, and its size.
func (s *Summary) shown(output string) (unit string, scale float64) {
	if dimension := dimensionOf(output); dimension != "L" || strings.HasSuffix(output, ".max_level") {
		return vary.Units(s.Units).Label(dimension), 1
	}
	return s.Units.Movement()
}

// String sums up the sweep for a terminal.
func (s *Summary) String() string {
	const mostRuns, mostGroups, mostFailures = 30, 6, 5
	var b strings.Builder
	fmt.Fprintln(&b, strings.TrimPrefix(text.Plain(s.Title)+"\n"+s.tally(), "\n"))
	if s.Samples == 0 && s.Runs <= mostRuns {
		fmt.Fprintf(&b, "\n%s", s.runTable())
	}
	for _, g := range s.Groups[:min(len(s.Groups), mostGroups)] {
		if g.Label != "" {
			fmt.Fprintf(&b, "\n%s\n", text.Plain(g.Label))
		}
		if len(g.Spreads) > 0 && (s.Samples > 0 || s.Runs > mostRuns) {
			fmt.Fprintf(&b, "\n%s", s.spreadTable(g))
		}
		if s.Samples > 0 || len(g.Chances) > 0 {
			fmt.Fprintf(&b, "\n%s", s.chanceTable(g))
		}
	}
	if len(s.Groups) > mostGroups {
		fmt.Fprintf(&b, "\nThe other %d groups are in summary.json.\n", len(s.Groups)-mostGroups)
	}
	for i, o := range s.failed[:min(len(s.failed), mostFailures)] {
		if i == 0 {
			b.WriteString("\n")
		}
		fmt.Fprintf(&b, "run %d: %s\n", o.Run, text.Plain(o.Reason))
	}
	if len(s.failed) > mostFailures {
		b.WriteString("The other reasons are in sweep.csv.\n")
	}
	return b.String()
}

// tally counts the runs by how they ended.
func (s *Summary) tally() string {
	var collapsed, stalled, invalid, failed, doubtful int
	for _, g := range s.Groups {
		doubtful += g.Doubtful
		collapsed, stalled, invalid, failed = collapsed+g.Collapsed, stalled+g.NotConverged, invalid+g.Invalid, failed+g.Failed
	}
	line := fmt.Sprintf("Runs: %d complete", s.Runs-collapsed-stalled-invalid-failed)
	for i, count := range []int{collapsed, stalled, invalid, failed} {
		if count > 0 {
			line += fmt.Sprintf(", %d %s", count, []string{"collapsed", "not converged", "invalid", "failed"}[i])
		}
	}
	if doubtful > 0 {
		line += fmt.Sprintf("; %d complete but IN DOUBT", doubtful)
	}
	if s.drawn.warned > 0 {
		line += fmt.Sprintf("; %d with warnings, which are in sweep.csv", s.drawn.warned)
	}
	return line + "."
}

func (s *Summary) runTable() *table.Table {
	plan := s.manifest.Plan
	t := &table.Table{Columns: []table.Column{{Name: "run"}}}
	if len(plan.Cases.Names) > 0 {
		t.Columns = append(t.Columns, table.Column{Name: "case", Text: true})
	}
	for i, path := range plan.Paths() {
		t.Columns = append(t.Columns, table.Column{Name: path, Unit: s.manifest.InputUnits[i]})
	}
	t.Columns = append(t.Columns, table.Column{Name: "status", Text: true})
	for _, o := range s.first {
		row := []string{fmt.Sprint(o.Run)}
		if len(plan.Cases.Names) > 0 {
			row = append(row, o.Case)
		}
		for _, value := range o.Inputs {
			row = append(row, round.Exact(value))
		}
		t.Add(append(row, ending(o))...)
	}
	for _, h := range headlines {
		column := study.Output{Name: h.name}
		if columnOf(s.columns, column) < 0 || h.name == "failure_day" && len(s.failed) == 0 {
			continue
		}
		unit, scale := s.shown(h.name)
		t.Columns = append(t.Columns, table.Column{Name: h.title, Unit: unit})
		for i, o := range s.first {
			t.Rows[i] = append(t.Rows[i], number(valueOf(o, column), scale, "-"))
		}
	}
	return t
}

// ending gives a run's status, or the kinds of doubt about a complete one.
func ending(o study.Outcome) string {
	if o.Status != staging.Complete || len(o.Verdict.Doubts) == 0 {
		return string(o.Status)
	}
	var kinds []string
	for _, d := range o.Verdict.Doubts {
		kinds = append(kinds, d.Kind)
	}
	return "doubtful: " + strings.Join(slices.Compact(kinds), ", ")
}

func number(value *float64, scale float64, otherwise string) string {
	if value == nil {
		return otherwise
	}
	return round.Number(*value * scale)
}

func (s *Summary) spreadTable(g study.Group) *table.Table {
	t := &table.Table{Columns: []table.Column{{Name: "output", Text: true}, {Name: "unit", Text: true}, {Name: "least"}, {Name: "greatest"}}}
	if s.Samples > 0 {
		t.Columns = slices.Insert(t.Columns, 3, table.Column{Name: "5%"}, table.Column{Name: "50%"}, table.Column{Name: "95%"})
	}
	for _, spread := range g.Spreads {
		unit, scale := s.shown(spread.Output)
		row := []string{spread.Output, unit, round.Number(spread.Least * scale)}
		if s.Samples > 0 {
			row = append(row, number(spread.P5, scale, "fails"), number(spread.P50, scale, "fails"), number(spread.P95, scale, "fails"))
		}
		t.Add(append(row, round.Number(spread.Greatest*scale))...)
	}
	return t
}

func (s *Summary) chanceTable(g study.Group) *table.Table {
	t := &table.Table{Columns: []table.Column{{Name: "to pass", Text: true}, {Name: "runs that pass"}}}
	if s.Samples > 0 {
		t.Columns = append(t.Columns, table.Column{Name: "chance"}, table.Column{Name: "95% confidence"})
	}
	add := func(condition string, c study.Chance) {
		row := []string{condition, fmt.Sprintf("%d of %d", c.Passed, g.Runs)}
		if c.Low != nil { // rounded outward, so that no doubt reads as certainty
			row = append(row, fmt.Sprintf("%.1f%%", math.Floor(1000*c.Share+1e-9)/10),
				fmt.Sprintf("%.1f to %.1f%%", math.Floor(1000**c.Low)/10, math.Ceil(1000**c.High)/10))
		}
		t.Add(row...)
	}
	for _, c := range g.Chances {
		unit, scale := s.shown(c.Limit.Output)
		add(strings.TrimSpace(study.Limit{Output: c.Limit.Output, Value: c.Limit.Value * scale}.String()+" "+unit), c)
	}
	switch len(g.Chances) {
	case 0:
		add("stand through every stage", g.Overall)
	case 1:
	default:
		add("all of these", g.Overall)
	}
	if g.Doubtful > 0 {
		add("stand with no doubt", g.Sound)
	}
	return t
}

func (s *Summary) writeReport(w io.Writer) error {
	const mostGroups = 24
	page := &chart.Page{Title: strings.TrimSuffix("Sweep: "+s.Title, ": "), Subtitle: s.tally(),
		Footer: "Each value is the worst of any stage. Least and greatest are of the complete runs. sweep.csv has every run and every output, in the scenario's units."}
	page.Heading("What was varied")
	page.Table(s.planTable())
	if s.Samples > 0 {
		page.Note(fmt.Sprintf("%d Latin hypercube samples with seed %d. A run that is not complete counts as worse than any that is, and as not passing.",
			s.Samples, s.manifest.Plan.Seed))
	}
	for _, g := range s.Groups[:min(len(s.Groups), mostGroups)] {
		page.Heading(strings.TrimSuffix("Results: "+g.Label, ": "))
		page.Table(s.spreadTable(g))
		if s.Samples > 0 || len(g.Chances) > 0 {
			page.Table(s.chanceTable(g))
		}
	}
	if len(s.Groups) > mostGroups {
		page.Note("The other groups are in summary.json.")
	}
	s.addPlots(page)
	if s.Samples == 0 {
		page.Heading("Runs")
		page.MarkedTable(s.runTable(), func(row int) string {
			if s.first[row].Reason != "" || len(s.first[row].Verdict.Doubts) > 0 {
				return "flagged"
			}
			return ""
		})
	}
	if len(s.failed) > 0 {
		page.Heading("Runs that are not complete")
		t := &table.Table{Columns: []table.Column{{Name: "run"}, {Name: "reason", Text: true}}}
		for _, o := range s.failed {
			t.Add(fmt.Sprint(o.Run), o.Reason)
		}
		page.Table(t)
	}
	if s.Samples == 0 && s.Runs > mostListed || len(s.failed) == mostListed {
		page.Note(fmt.Sprintf("Lists stop at %d runs.", mostListed))
	}
	return page.Write(w)
}

func (s *Summary) planTable() *table.Table {
	plan := s.manifest.Plan
	t := &table.Table{Columns: []table.Column{{Name: "path", Text: true}, {Name: "values", Text: true}, {Name: "unit", Text: true}}}
	for i, path := range plan.Paths() {
		values := fmt.Sprintf("by case (%d)", len(plan.Cases.Values))
		if k := i - len(plan.Cases.Paths); k >= 0 {
			values = describe(plan.Variables[k])
		}
		t.Add(path, values, s.manifest.InputUnits[i])
	}
	return t
}

func describe(v study.Variable) string {
	switch {
	case v.Distribution == study.Uniform:
		return fmt.Sprintf("uniform from %s to %s", round.Exact(v.Low), round.Exact(v.High))
	case v.Distribution != "":
		return fmt.Sprintf("%s with mean %s and standard deviation %s", v.Distribution, round.Exact(v.Mean), round.Exact(v.Deviation))
	case len(v.Values) > 8:
		return fmt.Sprintf("%d from %s to %s", len(v.Values), round.Exact(slices.Min(v.Values)), round.Exact(slices.Max(v.Values)))
	}
	var values []string
	for _, value := range v.Values {
		values = append(values, round.Exact(value))
	}
	return strings.Join(values, ", ")
}
