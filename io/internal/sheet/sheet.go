// Package sheet reads tables from delimited text or a workbook alike, as a
// spreadsheet shows them, with their dates, and their numbers that may carry a unit.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
)

// The limits on one file.
const (
	MaxBytes    = 32 << 20
	maxUnpacked = 128 << 20
	maxRows     = 200_000
	maxColumns  = 1000
	maxCells    = 10_000_000
)

// Sheet is one table.
type Sheet struct {
	// Name is the file's, with the sheet's after it in a workbook of several.
	Name string
	// Rows are those that the sheet shows and that are not empty.
	Rows []text.Row

	hidden     bool
	hiddenRows []int
	delimited  *text.Table // nil in a workbook
	from1904   bool
	order      *Order // as its own dates show it; nil until it is needed
}

// Read returns the sheets of a file that show any rows. The warnings name what
// is hidden, and so left out. Errors begin with the name.
func Read(name string, data []byte) (shown []*Sheet, warnings []string, err error) {
	sheets, err := parse(name, data)
	if err != nil {
		return nil, nil, err
	}
	if line := text.GarbledLine(data); line > 0 {
		warnings = append(warnings, fmt.Sprintf("%s row %d: %s", name, line, text.GarbledWarning))
	}
	for _, s := range sheets {
		switch {
		case s.hidden && len(s.Rows)+len(s.hiddenRows) > 0:
			warnings = append(warnings, s.Name+" is hidden, and is not read")
		case len(s.hiddenRows) > 0:
			warnings = append(warnings, s.AtRows(s.hiddenRows)+": hidden or filtered out, and so not read")
		}
		if !s.hidden && len(s.Rows) > 0 {
			shown = append(shown, s)
		}
	}
	return shown, warnings, nil
}

func parse(name string, data []byte) ([]*Sheet, error) {
	var sheets []*Sheet
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		sheets, err = parseWorkbook(name, data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = errors.New("it is an .xls workbook, or one with a password; save it as .xlsx or CSV, with no password")
	default:
		sheets, err = parseText(name, data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return sheets, nil
}

var errTooLarge = fmt.Errorf("it has more than %d rows, %d columns or %d cells, the limits; split it or thin it out",
	maxRows, maxColumns, maxCells)

func parseText(name string, data []byte) ([]*Sheet, error) {
	content, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	separators := 0
	for _, mark := range []string{",", ";", "\t", "|"} {
		separators = max(separators, strings.Count(content, mark))
	}
	if strings.Count(content, "\n") > maxRows || separators > maxCells {
		return nil, errTooLarge
	}
	t, err := text.ParseTable(content)
	if err != nil {
		return nil, err
	}
	for _, row := range t.Rows {
		if len(row.Cells) > maxColumns {
			return nil, errTooLarge
		}
		for i, cell := range row.Cells {
			row.Cells[i] = table.Unguard(cell)
		}
	}
	return []*Sheet{{Name: name, Rows: t.Rows, delimited: t}}, nil
}

// SettleDecimals names the columns that hold numbers, in some rows. They alone
// say whether "1.500" has decimals or thousands.
func (s *Sheet) SettleDecimals(rows []text.Row, columns ...int) {
	if s.delimited != nil {
		s.delimited.SettleDecimals(rows, columns...)
	}
}

func (s *Sheet) number(cell string) (float64, error) {
	switch {
	case s.delimited != nil:
		return s.delimited.Number(cell)
	case strings.HasPrefix(cell, "="):
		return 0, fmt.Errorf("the formula %q has no saved value; open the workbook in a spreadsheet, and save it", text.Clip(cell))
	}
	return text.Number(cell)
}

// Measure is a number with the unit that was written beside it, if any.
type Measure struct {
	Value float64
	Unit  string
}

var withUnit = lazy.Regexp(`^([-+−–]?[\d.,'’\pZ]*\d\.?(?:[eE][-+−]?\d+)?)\pZ*([\pL%°].*)$`)

// Measure reads a cell such as "12.5" or "12,5 mm". A cell with no unit of its
// own takes the one given.
func (s *Sheet) Measure(cell, unit string) (Measure, error) {
	value, err := s.number(cell)
	if err == nil {
		return Measure{value, unit}, nil
	}
	if match := withUnit().FindStringSubmatch(cell); match != nil {
		value, err = s.number(match[1])
		unit = match[2]
	}
	return Measure{value, unit}, err
}
