// Package sections reads catalogues of steel sections, from delimited text or a
// workbook: AISC's shapes database as it is published, or a short table of beams,
// round tubes or sheet piles. docs/hand-methods.md lists their columns.
package sections

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
)

const maxSections = 20000

// ReadFile is [ReadTable] without its warnings.
func ReadFile(path string) (*clayex.Catalogue, error) {
	catalogue, _, err := ReadTable(path)
	return catalogue, err
}

// ReadTable reads the sections in a file. An error gives the name and the row,
// and the warnings name every row and sheet that is left out.
func ReadTable(path string) (catalogue *clayex.Catalogue, warnings []string, err error) {
	data, err := text.ReadFile(path, sheet.MaxBytes)
	if err != nil {
		return nil, nil, err
	}
	return parse(path, data)
}

// layout is a kind of table. It is known by its mark, and its first column names the section.
type layout struct {
	mark    string
	columns []string
	add     func(t *table, row *record) error
}

var (
	beams    = layout{"shape", []string{"shape", "weight", "area", "d", "bf", "tw", "tf", "k", "Ix", "Zx", "Sx", "Iy", "J"}, (*table).addBeam}
	tubes    = layout{"diameter", []string{"name", "diameter", "thickness"}, (*table).addRoundTube}
	piles    = layout{"mass_kg_per_m2", []string{"name", "mass_kg_per_m2", "Wel_cm3_per_m"}, (*table).addSheetPile}
	database = layout{"AISC_Manual_Label", []string{"AISC_Manual_Label", "Type", "W", "A", "Ix", "Zx", "Sx", "Iy", "J"}, (*table).addShape}
)

func parse(name string, data []byte) (*clayex.Catalogue, []string, error) {
	sheets, warnings, err := sheet.Read(name, data)
	if err != nil {
		return nil, nil, err
	}
	catalogue, found := &clayex.Catalogue{}, false
	for _, s := range sheets {
		t := newTable(s, catalogue)
		if t == nil {
			warnings = append(warnings, s.Name+" has no table of sections, and is not read")
			continue
		}
		if err := t.read(); err != nil {
			return nil, nil, err
		}
		warnings, found = append(warnings, t.warnings()...), true
	}
	if !found {
		return nil, nil, fmt.Errorf("%s: no row names the columns (%s); give AISC's shapes database, or for beams %s, for round tubes %s, or for sheet piles %s",
			name, sheet.Found(sheets), text.List(beams.columns, "and"), text.List(tubes.columns, "and"), text.List(piles.columns, "and"))
	}
	if count := len(catalogue.Beams) + len(catalogue.Tubes) + len(catalogue.Sheets); count == 0 || count > maxSections {
		return nil, nil, fmt.Errorf("%s: there are %d sections that can be used; give from 1 to %d. %s", name, count, maxSections, strings.Join(warnings, ". "))
	}
	return catalogue, warnings, nil
}

// table is a sheet of sections as it is read.
type table struct {
	*sheet.Sheet
	layout
	catalogue       *clayex.Catalogue
	head            text.Row // its cells are names alone
	units           text.Row
	body            []text.Row
	notSections     []int          // lines
	otherShapes     map[string]int // by AISC's type
	unsoundSections []string
}

// newTable returns nil if no row has a layout's mark beside another of its columns.
func newTable(s *sheet.Sheet, catalogue *clayex.Catalogue) *table {
	for i, row := range s.Top() {
		head := text.Row{Line: row.Line}
		for _, cell := range row.Cells {
			name, _ := sheet.Heading(cell)
			head.Cells = append(head.Cells, name)
		}
		for _, l := range []layout{database, piles, beams, tubes} {
			if head.Column(l.mark) >= 0 && slices.ContainsFunc(l.columns, func(name string) bool { return name != l.mark && head.Column(name) >= 0 }) {
				t := &table{Sheet: s, layout: l, catalogue: catalogue, head: head, otherShapes: map[string]int{}}
				_, t.units.Cells, t.body = s.HeadingsAt(i)
				return t
			}
		}
	}
	return nil
}

// column finds a heading in any letter case, but in AISC's database, where b is
// not B. That has each heading twice, and the first is in inches.
func (t *table) column(name string) int {
	if i := slices.Index(t.head.Cells, name); i >= 0 {
		return i
	}
	return t.head.Column(name)
}

func (t *table) read() error {
	var numbers []int
	for _, name := range t.columns {
		i := t.column(name)
		if i < 0 {
			return fmt.Errorf("%s: there is no column %q; the table needs %s", t.At(t.head), name, text.List(t.columns, "and"))
		}
		if first := t.head.Column(name); t.mark != database.mark && (text.Row{Cells: t.head.Cells[first+1:]}).Column(name) >= 0 {
			return fmt.Errorf("%s: two columns are called %q, letter case aside; remove one", t.At(t.head), name)
		}
		numbers = append(numbers, i)
	}
	named, numbers := numbers[0], numbers[1:]
	t.SettleDecimals(t.body, numbers...)
	for _, row := range t.body {
		r := &record{table: t, row: row, name: text.Clip(strings.Join(strings.Fields(row.Cell(named)), " "))}
		var err error
		switch {
		case isSummary(r.name), slices.ContainsFunc(row.Cells, sheet.IsTotal), t.IsRemark(row), !slices.ContainsFunc(numbers, func(i int) bool { return t.IsNumber(row.Cell(i)) }):
			t.notSections = append(t.notSections, row.Line)
		case r.name == "":
			err = fmt.Errorf("the %s is blank; name the section", t.columns[0])
		case t.IsNumber(row.Cell(len(t.head.Cells))):
			err = errors.New("there are more cells than columns; quote any cell that holds the separator")
		default:
			err = t.add(t, r)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", t.At(row), err)
		}
	}
	return nil
}

// isSummary reports whether a name is the label of a row that sums up the others.
func isSummary(name string) bool {
	return sheet.IsTotal(name) ||
		slices.Contains([]string{"average", "avg", "mean", "median", "min", "minimum", "max", "maximum"}, strings.TrimRight(strings.ToLower(name), ":. "))
}

func (t *table) warnings() (warnings []string) {
	if len(t.notSections) > 0 {
		warnings = append(warnings, t.AtRows(t.notSections)+": taken for a total or a remark, not a section")
	}
	var counts []string
	for kind, count := range t.otherShapes {
		counts = append(counts, fmt.Sprintf("%s (%d)", kind, count))
	}
	slices.Sort(counts)
	if len(counts) > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: only I-shapes, pipes and HSS are sized, so the types %s are left out", t.Name, text.List(counts, "and")))
	}
	return append(warnings, t.unsoundSections...)
}
