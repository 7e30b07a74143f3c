package readings

import (
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
)

// surveyKeys are what the rows above a survey say of it.
type surveyKeys struct {
	instrument, probe string
	// The date as it is written, with its time, its order if the key gives that, and its row.
	day, clock, dayHint    string
	dayRow                 int
	depthUnit, readingUnit string
	constant, calibration  *sheet.Measure
	// The surveyed movement of the casing's ends toward the pit, since the first survey.
	topMovement, toeMovement *sheet.Measure
}

// keyRow is a key with its values, as "Date,2025-03-31" or "Date: 2025-03-31".
type keyRow struct {
	name, unit string
	values     []string
}

var keyNames = []string{"instrument", "probe", "date", "time", "depth unit", "reading unit", "operating units", "unit", "constant", "calibration",
	"top movement", "toe movement", "offset correction", "site", "project", "file version", "file type"}

func keyIn(row text.Row) (key keyRow, ok bool) {
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	if first < 0 || strings.ContainsAny(row.Cells[first][:1], "+-.0123456789") {
		return key, false
	}
	cells := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
	if i := strings.IndexAny(cells[0], ":="); i > 0 && i+1 < len(cells[0]) {
		cells = append([]string{cells[0][:i], strings.TrimSpace(cells[0][i+1:])}, cells[1:]...)
	}
	key.name, key.unit = heading(strings.Trim(cells[0], "#= "))
	key.values = cells[1:]
	return key, slices.Contains(keyNames, key.name)
}

// header and row make a key a record of one column.
func (k keyRow) header() header        { return header{[]string{k.name}, []string{k.unit}} }
func (k keyRow) row(line int) text.Row { return text.Row{Line: line, Cells: k.values} }

func (keys *surveyKeys) take(c record) {
	name, value, beside := c.names[0], c.cells.Cell(0), c.cells.Cell(1)
	unitBeside := ""
	if isLength(beside) {
		unitBeside = beside
	}
	switch name {
	case "instrument":
		keys.instrument = value
	case "date":
		keys.day, keys.dayHint, keys.dayRow = withClock(value, beside), c.unit(name), c.row
	case "probe":
		keys.probe = value
	case "time":
		keys.clock = value
	case "depth unit":
		keys.depthUnit = value
	case "reading unit":
		keys.readingUnit = value
	case "operating units":
		if isLength(value) {
			keys.depthUnit = value
		}
	case "constant":
		keys.constant, keys.calibration = c.measure(name, unitBeside), nil
	case "calibration":
		keys.constant, keys.calibration = nil, c.measure(name, "")
	case "top movement":
		keys.topMovement = c.sized(name, unitBeside, "L")
	case "toe movement":
		keys.toeMovement = c.sized(name, unitBeside, "L")
	case "offset correction": // RST's row, which also has the casing's incline
		if slices.ContainsFunc(c.cells.Cells, func(cell string) bool { return c.table.IsNumber(cell) && strings.ContainsAny(cell, "123456789") }) {
			c.reader.warn("%s: the offset correction and incline angle are not applied", c.origin)
		}
	}
}
