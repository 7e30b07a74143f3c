// Package table lays out one table for a terminal or as CSV.
package table

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/brace-fem/brace/internal/text"
)

// Table is rows of cells that are already formatted. A short row ends in blanks.
type Table struct {
	Columns []Column
	Rows    [][]string
}

// Column heads a column of numbers, or of words if Text is set.
type Column struct {
	Name string
	Unit string
	Text bool
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Cells returns a row with one cell for each column.
func (t *Table) Cells(row int) []string {
	cells := make([]string, len(t.Columns))
	copy(cells, t.Rows[row])
	return cells
}

// String aligns the table for a terminal, with the units under the names.
func (t *Table) String() string {
	names, units := make([]string, len(t.Columns)), make([]string, len(t.Columns))
	for i, c := range t.Columns {
		names[i], units[i] = c.Name, c.Unit
	}
	lines := [][]string{names}
	if strings.Join(units, "") != "" {
		lines = append(lines, units)
	}
	for i := range t.Rows {
		lines = append(lines, t.Cells(i))
	}
	return text.Align(lines, func(column int) bool { return t.Columns[column].Text })
}

// WriteCSV writes the table with each unit in brackets after its name. Words
// that a spreadsheet would take for a formula get a leading apostrophe.
func (t *Table) WriteCSV(w io.Writer) error {
	record := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		record[i] = Inert(Labelled(c.Name, c.Unit))
	}
	// Excel reads a file as UTF-8 only if it is marked; plain ASCII needs no mark.
	if beyondASCII(record) || slices.ContainsFunc(t.Rows, beyondASCII) {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	out := csv.NewWriter(w)
	_ = out.Write(record) // the writer keeps its first error
	for _, row := range t.Rows {
		clear(record[copy(record, row):])
		for i, c := range t.Columns {
			// A column of numbers may hold a name in place of one.
			if c.Text || !isNumber(record[i]) {
				record[i] = Inert(record[i])
			}
		}
		_ = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

func isNumber(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err == nil
}

func beyondASCII(cells []string) bool {
	return slices.ContainsFunc(cells, func(s string) bool { return len(s) != utf8.RuneCountInString(s) })
}

// Inert keeps a spreadsheet from taking a cell of text for a formula.
func Inert(cell string) string {
	cell = text.Plain(cell)
	if likeFormula(cell) {
		return "'" + cell
	}
	return cell
}

// Unguard undoes [Inert].
func Unguard(cell string) string {
	if rest, guarded := strings.CutPrefix(cell, "'"); guarded && likeFormula(rest) {
		return rest
	}
	return cell
}

func likeFormula(cell string) bool {
	cell = strings.TrimSpace(cell)
	return cell != "" && strings.ContainsRune("=+-@", rune(cell[0]))
}

// Labelled puts a unit, if there is one, in brackets after a name.
func Labelled(name, unit string) string {
	if unit == "" {
		return name
	}
	return name + " (" + unit + ")"
}
