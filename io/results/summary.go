package results

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// WriteSummary sums up a run of a model for a terminal. The verdict comes last,
// where it is still on the screen. Warnings are left to the caller.
func WriteSummary(w io.Writer, m *model.Model, f *File) error {
	r := digest.New(m, &f.Result)
	var b strings.Builder
	if f.Title != "" {
		b.WriteString(text.Plain(f.Title) + "\n")
	}
	fmt.Fprintf(&b, "%d elements, %d unknowns\n", f.Mesh.Elements, f.Mesh.Unknowns)
	section := func(heading string, t *table.Table, present bool) {
		if present && len(t.Rows) > 0 {
			fmt.Fprintf(&b, "\n%s\n%s", heading, t)
		}
	}
	stages := func(heading string, t *digest.StageTable) { section(heading, changes(t.Table), !t.Empty()) }
	movements, loads, sides := r.Movements(), r.Loads(), r.Sides()
	if both := beside(movements.Table, loads.Table); len(sides) == 1 && !loads.Empty() && fits(both) {
		section("Largest values at each stage, and support loads", both, true)
	} else {
		for _, side := range sides {
			section(side.OnSide("Largest values at each stage"), &side.Movements().Table, true)
		}
		stages("Support loads", loads)
	}
	for _, sentence := range r.PassingPeaks() {
		b.WriteString(digest.Wrap(sentence, "  "))
	}
	stages("Slabs", r.Slabs())
	stages(digest.PiezometersHeading, r.Piezometers())
	stages("Seepage to the "+r.Pit(), r.Seepage())
	for _, side := range sides {
		stages(side.OnSide("Settlement by consolidation"), side.Consolidation())
	}
	if slices.ContainsFunc(m.Stages, func(s model.Stage) bool { return s.Reset }) {
		b.WriteString("\n" + digest.Wrap("Movements count from "+r.Origin()+".", ""))
	}
	b.WriteString(checks(r))
	section("Buildings", r.Buildings(), true)
	section("Computed less measured", r.Misfits(), true)
	b.WriteString(codeSummary(r))
	b.WriteString("\n" + verdict(r))
	_, err := io.WriteString(w, b.String())
	return err
}

// A table by stage begins with the stage's number and name.
const leadColumns = 2

// beside joins two tables by stage.
func beside(left, right table.Table) *table.Table {
	both := &table.Table{Columns: slices.Concat(left.Columns, right.Columns[leadColumns:])}
	for i := range left.Rows {
		both.Add(slices.Concat(left.Cells(i), right.Cells(i)[leadColumns:])...)
	}
	return both
}

func fits(t *table.Table) bool {
	return !slices.ContainsFunc(strings.Split(t.String(), "\n"), func(line string) bool { return utf8.RuneCountInString(line) > digest.Width })
}

// changes keeps the rows of a table by stage that differ from the row above.
func changes(t table.Table) *table.Table {
	kept := &table.Table{Columns: t.Columns}
	above := make([]string, len(t.Columns)-leadColumns)
	for i := range t.Rows {
		cells := t.Cells(i)
		if !slices.Equal(cells[leadColumns:], above) {
			kept.Add(cells...)
		}
		above = cells[leadColumns:]
	}
	return kept
}

// checks lays the comparison out as one table. Each quantity names its own
// methods, since a column for every method would not fit.
func checks(r *digest.Run) string {
	var s string
	t := table.Table{Columns: []table.Column{{Text: true}}}
	for _, block := range r.Checks() {
		names := []string{block.Heading}
		for _, c := range block.Columns[1:] {
			names = append(names, c.Name)
		}
		t.Add(names...)
		for _, row := range block.Rows {
			t.Add(slices.Concat([]string{"  " + row[0]}, row[1:])...)
		}
		t.Columns = append(t.Columns, make([]table.Column, max(0, len(names)-len(t.Columns)))...)
	}
	if len(t.Rows) > 0 {
		s = digest.ChecksKey + t.String() // which begins with an empty line of headings
	}
	for i, reason := range r.Reasons() {
		if i == 0 && s != "" {
			s += "\n"
		}
		s += digest.Wrap(reason, "  ")
	}
	if s == "" {
		return ""
	}
	return "\n" + r.OnSide("Finite elements against hand methods") + "\n" + s
}

func verdict(r *digest.Run) string {
	v := r.Verdict()
	s := digest.VerdictText(v.Verdict)
	for _, detail := range v.Details {
		s += digest.Wrap(detail, "")
	}
	peaks := table.Table{Columns: []table.Column{{Text: true}, {}, {Text: true}, {Text: true}, {Text: true}, {Text: true}}}
	for _, p := range r.Peaks() {
		peaks.Add("  "+p.Name, p.Unit.Like(p.Value, p.Value), p.Unit.Name, p.Margin(), p.Where(), p.Against())
	}
	return s + strings.TrimPrefix(peaks.String(), "\n")
}

// Overview sums up a batch of runs, one line each. Its zero value is empty.
type Overview struct{ rows [][]string }

// Add adds a run of a model.
func (o *Overview) Add(m *model.Model, f *File) {
	r := digest.New(m, &f.Result)
	row := []string{f.Scenario.File, "", "", "", "", r.Verdict().Headline}
	var largest [4]float64 // of either side
	for _, p := range r.Peaks() {
		column := slices.Index([]string{"max_wall_deflection", "max_settlement", "max_moment", "max_strut_load"}, p.Output)
		if column >= 0 && r.Status == staging.Complete && (row[1+column] == "" || p.Value > largest[column]) {
			row[1+column], largest[column] = p.Unit.Format(p.Value), p.Value
		}
	}
	o.rows = append(o.rows, row)
}

// AddFailure adds a scenario that gave no results.
func (o *Overview) AddFailure(file, reason string) {
	o.rows = append(o.rows, []string{file, "", "", "", "", reason})
}

// String lays the runs out in the order of their files' names.
func (o *Overview) String() string {
	t := table.Table{Rows: slices.SortedFunc(slices.Values(o.rows), slices.Compare), Columns: []table.Column{
		{Name: "Scenario", Text: true}, {Name: "Deflection"}, {Name: "Settlement"}, {Name: "Moment"}, {Name: "Strut load"},
		{Name: "Verdict", Text: true}}}
	return t.String()
}
