package sweep

import (
	"fmt"
	"strings"

	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// ReadCases is [ReadCaseTable] without its warnings.
func ReadCases(path string, m *model.Model) (study.Cases, error) {
	cases, _, err := ReadCaseTable(path, m)
	return cases, err
}

// ReadCaseTable reads a table of cases, as delimited text or in a workbook: a row
// for each run, a column for each path, and optionally a column "case" of names.
// An empty cell keeps the model's value. A heading or a cell may give a unit. The
// warnings name every row and sheet that is left out.
func ReadCaseTable(path string, m *model.Model) (cases study.Cases, warnings []string, err error) {
	data, err := text.ReadFile(path, sheet.MaxBytes)
	if err != nil {
		return cases, nil, err
	}
	return parseCases(path, data, m)
}

// caseColumn is a column of a table of cases. Only one of numbers has a path.
type caseColumn struct {
	path, unit, dimension string
	names, headless       bool
}

// caseTable is a sheet of cases as it is read.
type caseTable struct {
	*sheet.Sheet
	model   *model.Model
	columns []caseColumn
	cases   study.Cases
	// The lines of the remarks, of the rows with words under no heading, and of those with a name alone.
	remarks, margins, bare []int
}

func parseCases(name string, data []byte, m *model.Model) (cases study.Cases, warnings []string, err error) {
	sheets, warnings, err := sheet.Read(name, data)
	if err != nil {
		return cases, nil, err
	}
	var tables []*sheet.Sheet
	for _, s := range sheets {
		if headingRow(s, m) >= 0 {
			tables = append(tables, s)
		} else {
			warnings = append(warnings, s.Name+" has no table of cases, and is not read")
		}
	}
	switch {
	case len(tables) > 1:
		return cases, nil, fmt.Errorf("%s and %s both hold cases; hide or remove one", tables[0].Name, tables[1].Name)
	case len(sheets) == 1:
		tables = sheets // its first row explains what is wrong
	case len(tables) == 0:
		return cases, nil, fmt.Errorf("%s: no table of cases is found (%s); give a column for each path, such as wall.ei, and a row for each case",
			name, sheet.Found(sheets))
	}
	t := &caseTable{Sheet: tables[0], model: m}
	if err := t.read(); err != nil {
		return cases, nil, err
	}
	if len(t.remarks) > 0 {
		warnings = append(warnings, t.AtRows(t.remarks)+": taken for a remark, not a case")
	}
	if len(t.margins) > 0 {
		warnings = append(warnings, t.AtRows(t.margins)+": the words under no heading are not read")
	}
	if len(t.bare) > 0 {
		warnings = append(warnings, t.AtRows(t.bare)+": it has a name and no values, and is run as the scenario stands; if it is a remark, begin it with #")
	}
	return t.cases, warnings, nil
}

// headingRow returns the first row that names a path, or else the first that
// names the cases, or -1. Those above it are titles.
func headingRow(s *sheet.Sheet, m *model.Model) int {
	const mostTitles = 20
	named := -1
	for i, row := range s.Rows[:min(len(s.Rows), mostTitles)] {
		for _, cell := range row.Cells {
			heading, _ := sheet.Heading(cell)
			switch c, err := readColumn(heading, "", m); {
			case err == nil && c.path != "":
				return i
			case named < 0 && strings.EqualFold(heading, "case") && len(row.Cells) > 1:
				named = i
			}
		}
	}
	return named
}

func readColumn(heading, unit string, m *model.Model) (c caseColumn, err error) {
	switch strings.TrimSuffix(strings.ToLower(heading), "s") {
	case "case", "name":
		return caseColumn{names: true}, nil
	case "note", "remark", "comment", "description":
		return c, nil
	case "":
		return caseColumn{headless: true}, nil
	}
	c.path, c.unit = heading, unit
	c.dimension, err = vary.Dimension(m, c.path)
	return c, err
}

func (t *caseTable) read() error {
	first := max(0, headingRow(t.Sheet, t.model))
	headings, units, rows := t.HeadingsAt(first)
	var numbers []int
	names := 0
	for i, heading := range headings {
		c, err := readColumn(heading, units[i], t.model)
		if err != nil {
			return fmt.Errorf("%s: %w", t.At(t.Rows[first]), err)
		}
		t.columns = append(t.columns, c)
		if c.path != "" {
			t.cases.Paths, numbers = append(t.cases.Paths, c.path), append(numbers, i)
		} else if c.names {
			names++
		}
	}
	misshapen := fmt.Errorf("%s: it needs 1 to %d rows of cases, under one or more paths and at most one column of names", t.Name, study.MaxSweepRuns)
	if len(rows) > study.MaxSweepRuns || len(numbers) == 0 || names > 1 {
		return misshapen
	}
	t.SettleDecimals(rows, numbers...)
	for _, row := range rows {
		if err := t.add(row); err != nil {
			return fmt.Errorf("%s: %w", t.At(row), err)
		}
	}
	if len(t.cases.Values) == 0 {
		return misshapen
	}
	return nil
}

func (t *caseTable) add(row text.Row) error {
	if t.IsRemark(row) {
		t.remarks = append(t.remarks, row.Line)
		return nil
	}
	named, valued := false, false
	for i, cell := range row.Cells {
		switch headless := i >= len(t.columns) || t.columns[i].headless; {
		case cell == "":
		case headless && t.IsNumber(cell):
			return fmt.Errorf("it has %d cells under %d headings, and %q is under none; a comma in a number needs quotation marks round it",
				len(row.Cells), len(t.columns), text.Clip(cell))
		case headless:
			t.margins = append(t.margins, row.Line)
		default:
			named, valued = named || t.columns[i].names, valued || t.columns[i].path != ""
		}
	}
	switch {
	case !valued && !named:
		t.remarks = append(t.remarks, row.Line)
		return nil
	case !valued:
		t.bare = append(t.bare, row.Line)
	}
	var values []float64
	for i, c := range t.columns {
		switch cell := row.Cell(i); {
		case c.names && sheet.IsTotal(cell): // one called mean or maximum may well be meant as a case
			return fmt.Errorf("%q looks like a sum of the rows above, not a case; remove the row, or rename it", cell)
		case c.names:
			t.cases.Names = append(t.cases.Names, cell)
		case c.path != "":
			value, err := c.read(t.Sheet, cell, t.model)
			if err != nil {
				return err
			}
			values = append(values, value)
		}
	}
	t.cases.Values = append(t.cases.Values, values)
	return nil
}

func (c caseColumn) read(s *sheet.Sheet, cell string, m *model.Model) (float64, error) {
	if cell == "" {
		return m.Get(c.path)
	}
	if quantity.IsElevation(cell) {
		return vary.Depth(m, c.path, cell)
	}
	given, err := s.Measure(cell, c.unit)
	if err == nil && given.Unit != "" {
		given.Value, err = vary.Units(m.Units).Parse(fmt.Sprintf("%g %s", given.Value, given.Unit), c.dimension)
	}
	if err != nil {
		return 0, fmt.Errorf("%s: %w", c.path, err)
	}
	return given.Value, nil
}
