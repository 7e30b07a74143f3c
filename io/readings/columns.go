package readings

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// synonyms are other names for columns, and for the keys above a survey.
var synonyms = sheet.Synonyms(map[string]string{
	"unit":         "units",
	"instrument":   "hole,hole no,hole no.,borehole,borehole code,installation,casing",
	"date":         "reading date,survey date,date/time,date time,datetime,timestamp,time/date taken,date taken",
	"probe":        "probe serial#,probe serial,probe no.,probe no",
	"depth":        "flevel",
	"a+":           "a0,a 0,face a+",
	"a-":           "a180,a 180,face a-",
	"constant":     "probe constant,instrument constant",
	"depth unit":   "depth units",
	"reading unit": "reading units",
})

// heading returns a cell's standard name, and the unit in brackets after it.
func heading(cell string) (name, unit string) {
	name, unit = sheet.Heading(cell)
	name = sheet.Fold(name)
	return cmp.Or(synonyms[name], name), unit
}

// header is a row of column names.
type header struct{ names, units []string }

func headerOf(row text.Row) header {
	var h header
	for _, cell := range row.Cells {
		name, unit := heading(cell)
		h.names, h.units = append(h.names, name), append(h.units, unit)
	}
	return h
}

func (h header) has(names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(h.names, name) })
}

// columns returns the places of those of some names that the header has.
func (h header) columns(names ...string) (places []int) {
	for i, name := range h.names {
		if slices.Contains(names, name) {
			places = append(places, i)
		}
	}
	return places
}

// gives reports whether each name is a column, or is filled in by the user.
func (r *reader) gives(h header, names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !h.has(name) && r.layout.Filled(name) == "" })
}

// takeUnits adds the units in the row under the header, if that is a row of units
// with a length in one of some columns.
func (h header) takeUnits(row text.Row, columns ...string) bool {
	units := text.Row{Cells: sheet.Units(row)}
	if !slices.ContainsFunc(columns, func(name string) bool { return isLength(units.Cell(slices.Index(h.names, name))) }) {
		return false
	}
	for i := range h.units {
		if name, _ := heading(row.Cell(i)); name != h.names[i] { // a heading may be merged over both rows
			h.units[i] = cmp.Or(h.units[i], units.Cell(i))
		}
	}
	return true
}

// findHeader returns the first row that passes a test, or -1.
func findHeader(s *sheet.Sheet, test func(header) bool) int {
	return slices.IndexFunc(s.Top(), func(row text.Row) bool { return test(headerOf(row)) })
}

// checkHeader refuses a column that is given twice, and points out one that looks misspelt.
func (r *reader) checkHeader(at origin, h header, known []string) {
	for i, name := range h.names {
		if !slices.Contains(known, name) {
			if near := text.Nearest(name, known); near != "" && !h.has(near) {
				r.warn("%s: column %q is not read; did you mean %q?", at, name, near)
			}
		} else if slices.Index(h.names, name) < i {
			r.fault(at, "there are two columns called %q; keep one", name)
		}
	}
}

// record is a row under its header. Its methods note faults with the reader.
type record struct {
	origin
	header
	reader *reader
	table  *sheet.Sheet
	cells  text.Row
}

func (r *reader) record(s *sheet.Sheet, h header, row text.Row) record {
	return record{origin{s.Name, row.Line}, h, r, s, row}
}

func (c record) text(column string) string {
	if i := slices.Index(c.names, column); i >= 0 {
		return c.cells.Cell(i)
	}
	return c.reader.layout.Filled(column)
}

// refuseExtraCells faults a row that runs beyond its headings, as one split at a decimal comma does.
func (c record) refuseExtraCells() {
	c.reader.fault(c.origin, "it has %d cells under %d headings; a decimal comma needs quotation marks or semicolons between the cells",
		len(c.cells.Cells), len(c.names))
}

// passOver names a row that is a remark, a total or a spreadsheet's error, and reports whether it is one.
func (c record) passOver(columns ...string) bool {
	if c.table.IsRemark(c.cells) {
		c.reader.skip(c.origin, "it begins with # and has no number, so it is taken for a remark")
		return true
	}
	for _, column := range columns {
		switch cell := c.text(column); {
		case sheet.IsError(cell):
			c.reader.skip(c.origin, "the %s is %s, an error of the spreadsheet", column, cell)
			return true
		case sheet.IsTotal(cell):
			c.reader.skip(c.origin, "it is a total, not a reading")
			return true
		}
	}
	return false
}

// unit is the one in a column's heading.
func (c record) unit(column string) string {
	if i := slices.Index(c.names, column); i >= 0 {
		return c.units[i]
	}
	return ""
}

// measure returns nil for an empty cell, or one with a fault.
func (c record) measure(column, unit string) *sheet.Measure {
	cell := c.text(column)
	if cell == "" {
		return nil
	}
	m, err := c.table.Measure(cell, cmp.Or(unit, c.unit(column)))
	if err != nil {
		c.reader.fault(c.origin, "%s: %v", column, err)
		return nil
	}
	return &m
}

// sized is measure for a number of a known dimension.
func (c record) sized(column, unit, dimension string) *sheet.Measure {
	m := c.measure(column, unit)
	if m != nil {
		if _, err := convert(*m, metric, dimension); err != nil {
			c.reader.fault(c.origin, "%s: %v", column, err)
			return nil
		}
	}
	return m
}

func (c record) length(column string) *sheet.Measure { return c.sized(column, "", "L") }

// date returns the zero time for an empty cell, or one with a fault.
func (c record) date(column string) time.Time {
	cell := c.text(column)
	if cell == "" {
		return time.Time{}
	}
	if column == "date" {
		cell = withClock(cell, c.text("time"))
	}
	t, err := c.table.Date(cell, c.reader.orderFor(c.unit(column)))
	if err != nil {
		c.reader.fault(c.origin, "%s: %v", column, err)
	}
	return t
}

// orderFor lets a heading such as "Date (m/d/y)" overrule the user's order.
func (r *reader) orderFor(hint string) sheet.Order {
	switch hint = strings.ToLower(hint); {
	case strings.HasPrefix(hint, "d") && strings.Contains(hint, "m"):
		return sheet.DayFirst
	case strings.HasPrefix(hint, "m") && strings.Contains(hint, "d"):
		return sheet.MonthFirst
	}
	return r.order
}

var timeOfDay = lazy.Regexp(`(?i)^\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)?$`)

// withClock adds a time of day to a date that has none.
func withClock(date, clock string) string {
	if date == "" || strings.Contains(date, ":") || !timeOfDay().MatchString(clock) {
		return date
	}
	return date + " " + clock
}

var kindNames = []string{string(study.KindDeflection), string(study.KindSettlement),
	string(study.KindStrutLoad), string(study.KindStrutForce), string(study.KindWaterLevel)}

// kind returns "" for an empty cell, or one with a fault.
func (c record) kind() study.ReadingKind {
	name := strings.ReplaceAll(sheet.Fold(c.text("kind")), " ", "-")
	if name != "" && !slices.Contains(kindNames, name) {
		c.reader.fault(c.origin, "kind %q is not known; %s", text.Clip(c.text("kind")), text.Suggest(name, kindNames))
		return ""
	}
	return study.ReadingKind(name)
}

var sideNames = []string{string(model.FirstSide), string(model.OppositeSide)}

// side returns "" for an empty cell, or one with a fault.
func (c record) side() model.Side {
	name := sheet.Fold(c.text("side"))
	if strings.Trim(name, "-–") == "" {
		return ""
	}
	if !slices.Contains(sideNames, name) {
		c.reader.fault(c.origin, "side: %q is neither first nor opposite; write one of those, or rename the column if it means something else", text.Clip(c.text("side")))
		return ""
	}
	return model.Side(name)
}

// noReading reports whether a cell is a word or mark in place of a number, as "dry" or "-".
func noReading(cell string) bool {
	return !strings.ContainsFunc(cell, unicode.IsDigit) || strings.HasPrefix(cell, "#")
}

func whyNoReading(cell string) string {
	if cell == "" {
		return "there is no value"
	}
	return "the value is " + `"` + text.Clip(cell) + `", not a number`
}

var metric = quantity.Units{Length: "m", Force: "kN"}

func dimensionOf(kind study.ReadingKind) string {
	switch kind {
	case study.KindStrutLoad:
		return "F/L"
	case study.KindStrutForce:
		return "F"
	}
	return "L"
}

// convert returns a measure in some units. One with no unit is in them already.
func convert(m sheet.Measure, to quantity.Units, dimension string) (float64, error) {
	if m.Unit == "" {
		return m.Value, nil
	}
	key := conversion{to, strings.Clone(m.Unit), dimension} // a part of a line would keep it all alive
	if factor, ok := factors.Load(key); ok {
		return m.Value * factor.(float64), nil
	}
	factor, err := to.Factor(m.Unit, dimension)
	if err == nil {
		factors.Store(key, factor)
	}
	return m.Value * factor, err
}

type conversion struct {
	to              quantity.Units
	unit, dimension string
}

// factors holds each conversion that has been met. Parsing units afresh took half
// the time of reading a logger's file.
var factors sync.Map

func isLength(unit string) bool {
	_, err := convert(sheet.Measure{Value: 1, Unit: unit}, metric, "L")
	return unit != "" && err == nil
}

// metres is the size of a unit of length, taking none as the metre.
func metres(unit string) float64 {
	size, _ := convert(sheet.Measure{Value: 1, Unit: unit}, metric, "L")
	return size
}

// movementUnit is the unit in which movements are quoted beside depths in another.
func movementUnit(depthUnit string) string {
	switch size := metres(depthUnit); {
	case depthUnit == "" || size < 0.1:
		return depthUnit
	case size == 1:
		return "mm"
	}
	return "in"
}
