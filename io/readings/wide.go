package readings

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// Tables of an instrument's own figures by date: long ones with a row for each
// figure, and wide ones with the dates across the top or down the side.

// labels are the columns that say where a figure was read.
var labels = []string{"depth", "distance", "instrument", "strut"}

// ownHeadings are other names for columns, which a plain table may use for something else.
var ownHeadings = map[string]string{
	"point": "instrument", "point id": "instrument", "marker": "instrument", "name": "instrument", "id": "instrument", "sensor": "instrument", "inclinometer": "instrument",
	"reading": "value", "deflection": "value", "displacement": "value", "cumulative displacement": "value", "settlement": "value",
}

// ownHeader also returns the kind that the heading of the values implies.
func ownHeader(row text.Row) (h header, kind study.ReadingKind) {
	h = headerOf(row)
	for i, name := range h.names {
		if standard := ownHeadings[name]; standard != "" && !h.has(standard) {
			h.names[i] = standard
			if name == string(study.KindSettlement) {
				kind = study.KindSettlement
			}
		}
	}
	return h, kind
}

// titles is what the rows above a table say of it.
type titles struct{ instrument, unit string }

func (t *titles) take(row text.Row) {
	key, _ := keyIn(row)
	value := text.Row{Cells: key.values}.Cell(0)
	switch {
	case key.name == "instrument":
		t.instrument = value
	case key.name == "unit", key.name == "reading unit":
		t.unit = value
	case len(key.values) == 0 && quantity.IsUnit(key.unit): // as "Settlement (mm)"
		t.unit = key.unit
	}
}

func titlesIn(rows []text.Row) (t titles) {
	for _, row := range rows {
		t.take(row)
	}
	return t
}

// name is that of the table's one instrument: its title's, or else its sheet's.
func (t titles) name(s *sheet.Sheet) string {
	return cmp.Or(t.instrument, s.Name)
}

// labelled begins the figures of a row from its labels. Depths imply
// deflections, and distances settlements.
func (c record) labelled(above titles, implied study.ReadingKind) (m monitored, ok bool) {
	m.entry = entry{origin: c.origin, instrument: cmp.Or(c.text("instrument"), c.text("strut")), strut: c.text("strut"), side: c.side(),
		depth: c.length("depth"), distance: c.length("distance"), kind: cmp.Or(c.kind(), implied)}
	switch {
	case m.instrument == "" && m.depth == nil && m.distance == nil:
		c.reader.skip(c.origin, "it has no depth, distance or instrument")
		return m, false
	case m.kind != "":
	case m.depth != nil && m.distance == nil:
		m.kind = study.KindDeflection
	case m.distance != nil && m.depth == nil:
		m.kind = study.KindSettlement
	}
	if m.instrument == "" && m.side == model.OppositeSide { // it must not share a baseline with the first side's
		m.instrument = above.name(c.table) + " (opposite)"
	}
	m.instrument = cmp.Or(m.instrument, above.name(c.table))
	return m, true
}

// figure adds a cell's number to the readings, or names it as unused.
func (r *reader) figure(s *sheet.Sheet, m monitored, cell, unit string) {
	if noReading(cell) {
		r.skip(m.origin, "on %s %s", dateText(m.date), whyNoReading(cell))
		return
	}
	var err error
	if m.value, err = s.Measure(cell, unit); err != nil {
		r.fault(m.origin, "the value on %s: %v", dateText(m.date), err)
		return
	}
	r.monitor(m)
}

// countDown turns the depths of a table that has them all negative.
func countDown(figures []monitored) {
	if slices.ContainsFunc(figures, func(m monitored) bool { return m.depth != nil && m.depth.Value > 0 }) {
		return
	}
	for i, m := range figures {
		if m.depth != nil {
			figures[i].depth = &sheet.Measure{Value: math.Abs(m.depth.Value), Unit: m.depth.Unit}
		}
	}
}

// readLong reads a sheet if it has a date, a value and a label in each row.
func (r *reader) readLong(s *sheet.Sheet) bool {
	first := slices.IndexFunc(s.Top(), func(row text.Row) bool {
		h, _ := ownHeader(row)
		return h.has("value") && r.gives(h, "date") && slices.ContainsFunc(labels, func(name string) bool { return r.gives(h, name) })
	})
	if first < 0 {
		return false
	}
	h, implied := ownHeader(s.Rows[first])
	r.checkHeader(origin{s.Name, s.Rows[first].Line}, h, slices.Concat(labels, []string{"date", "time", "value", "unit", "kind", "side"}))
	s.SettleDecimals(s.Rows[first:], h.columns("value", "depth", "distance")...)
	above, start := titlesIn(s.Rows[:first]), len(r.monitored)
	for i, row := range s.Rows[first+1:] {
		c := r.record(s, h, row)
		switch {
		case i == 0 && h.takeUnits(row, "depth", "value"), c.passOver("date", "depth", "distance", "instrument"):
		case noReading(c.text("value")) || c.text("date") == "":
			r.skip(c.origin, "it lacks a date or a value")
		case s.IsNumber(row.Cell(len(h.names))):
			c.refuseExtraCells()
		default:
			if m, ok := c.labelled(above, implied); ok {
				m.date = c.date("date")
				r.figure(s, m, c.text("value"), cmp.Or(c.text("unit"), c.unit("value"), above.unit))
			}
		}
	}
	countDown(r.monitored[start:])
	return true
}

// dateColumns returns the columns that a row heads with dates, if labels stand before them.
func dateColumns(s *sheet.Sheet, row text.Row) (columns []int) {
	if key, isKey := keyIn(row); isKey && len(key.values) < 2 || !slices.ContainsFunc(row.Cells, noReading) {
		return nil
	}
	h, _ := ownHeader(row)
	labelled := h.columns(labels...)
	if len(labelled) == 0 || h.has("date") {
		return nil
	}
	for i := labelled[0] + 1; i < len(row.Cells); i++ {
		day, _ := sheet.Heading(row.Cells[i])
		if _, err := s.Date(day, 0); err == nil || errors.Is(err, sheet.ErrDayOrMonth) {
			columns = append(columns, i)
		}
	}
	// A spreadsheet's count of days looks like any other number, so one alone is no sign.
	if len(columns) == 1 && s.IsNumber(row.Cells[columns[0]]) {
		return nil
	}
	return columns
}

// readDatesAcross reads a sheet if it has depths or points down its side, and dates across its top.
func (r *reader) readDatesAcross(s *sheet.Sheet) bool {
	first := slices.IndexFunc(s.Top(), func(row text.Row) bool { return dateColumns(s, row) != nil })
	if first < 0 {
		return false
	}
	above, start := titlesIn(s.Rows[:first]), len(r.monitored)
	var h header
	var dates []time.Time // zero for a column that has none
	for i, row := range s.Rows[first:] {
		c := r.record(s, h, row)
		if columns := dateColumns(s, row); columns != nil { // tables may be pasted one below another
			h, dates = r.headDates(s, row, columns)
			if i == 0 {
				s.SettleDecimals(s.Rows[first:], append(h.columns("depth", "distance"), columns...)...)
			}
			continue
		}
		switch key, isKey := keyIn(row); {
		case isKey && key.name == "instrument":
			above.take(row)
		case h.takeUnits(row, h.names...), c.passOver(labels...):
		case !slices.ContainsFunc(row.Cells[1:], s.IsNumber):
			r.skip(c.origin, "it has no readings")
		case s.IsNumber(row.Cell(len(h.names))):
			c.refuseExtraCells()
		default:
			r.readAcross(c, above, dates)
		}
	}
	countDown(r.monitored[start:])
	return true
}

func (r *reader) headDates(s *sheet.Sheet, row text.Row, columns []int) (header, []time.Time) {
	h, _ := ownHeader(row)
	at, dates := origin{s.Name, row.Line}, make([]time.Time, len(row.Cells))
	for _, i := range columns {
		day, _ := sheet.Heading(row.Cells[i])
		date, err := s.Date(day, r.order)
		if err != nil {
			r.fault(at, "%v", err)
		} else if slices.ContainsFunc(dates, date.Equal) {
			r.fault(at, "two columns are headed %s; keep that of the axis toward the pit, or give each its time", dateText(date))
		}
		dates[i] = date
	}
	for i, name := range h.names {
		if name != "" && !slices.Contains(columns, i) && !slices.Contains(labels, name) && name != "unit" && name != "kind" {
			r.warn("%s: column %q is not a date, and is not read", at, text.Clip(row.Cells[i]))
		}
	}
	return h, dates
}

func (r *reader) readAcross(c record, above titles, dates []time.Time) {
	m, ok := c.labelled(above, "")
	for i, date := range dates {
		if cell := c.cells.Cell(i); ok && !date.IsZero() && cell != "" {
			m.date, m.across = date, true
			r.figure(c.table, m, cell, cmp.Or(c.units[i], c.text("unit"), above.unit))
		}
	}
}

// readDatesDown reads a sheet if it has dates down its side, and across its top
// depths with their unit, or instruments that the user has described.
func (r *reader) readDatesDown(s *sheet.Sheet) bool {
	first := slices.IndexFunc(s.Top(), func(row text.Row) bool {
		return headerOf(row).has("date") && len(row.Cells) > 1 && !slices.ContainsFunc(row.Cells, func(cell string) bool {
			_, err := s.Date(cell, sheet.DayFirst)
			return err == nil
		})
	})
	if first < 0 {
		return false
	}
	h, above := headerOf(s.Rows[first]), titlesIn(s.Rows[:first])
	names, units, body := s.HeadingsAt(first)
	columns, unread := map[int]monitored{}, []string{}
	for i, name := range names {
		depth, err := s.Measure(name, units[i])
		switch m := (monitored{entry: entry{instrument: name}}); {
		case name == "" || h.names[i] == "date" || h.names[i] == "time":
		case r.instruments.find(name, "") == nil && err == nil && isLength(depth.Unit):
			if s.IsNumber(name) && !text.IsNumber(name) { // the heading has its own unit, so one below it is the values'
				m.value.Unit = units[i]
			}
			m.instrument, m.depth, m.kind = cmp.Or(r.instruments.filled.name, above.name(s)), &depth, study.KindDeflection
			columns[i] = m
		case r.instruments.of(name, "").kind != "":
			m.value.Unit, m.strut = units[i], name
			columns[i] = m
		default:
			unread = append(unread, name)
		}
	}
	if len(columns) == 0 {
		return false
	}
	r.readDown(s, h, body, columns, above.unit)
	r.warnOfColumns(s, unread)
	return true
}

// readDown reads some columns of dated rows. Each has the start of its figures.
func (r *reader) readDown(s *sheet.Sheet, h header, body []text.Row, columns map[int]monitored, unit string) {
	places := slices.Sorted(maps.Keys(columns))
	s.SettleDecimals(body, places...)
	start := len(r.monitored)
	for _, row := range body {
		c := r.record(s, h, row)
		if c.passOver("date") {
			continue
		}
		if noReading(c.text("date")) {
			r.skip(c.origin, "it has no date")
			continue
		}
		date := c.date("date")
		for _, i := range places {
			if m := columns[i]; row.Cell(i) != "" {
				m.origin, m.date = c.origin, date
				r.figure(s, m, row.Cell(i), cmp.Or(m.value.Unit, unit))
			}
		}
	}
	countDown(r.monitored[start:])
}

func (r *reader) warnOfColumns(s *sheet.Sheet, unread []string) {
	if len(unread) > 0 {
		r.warn("%s: nothing says what is in %s, so it is not read", s.Name, fewOf(unread))
	}
}

// fewOf lists some names, or the first few of many.
func fewOf(names []string) string {
	const shown = 12
	if extra := len(names) - shown; extra > 0 {
		names = append(names[:shown:shown], fmt.Sprintf("%d more", extra))
	}
	return text.List(names, "and")
}
