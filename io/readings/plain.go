package readings

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/study"
)

var plainColumns = []string{"stage", "date", "instrument", "kind", "position", "distance", "value", "error", "unit", "datum", "baseline", "depth", "side"}

// largestPosition stands for the depth at which the wall moves most.
const largestPosition = "max"

func (r *reader) isPlain(h header) bool {
	return h.has("value") && r.gives(h, "kind", "position") && (r.gives(h, "stage") || r.gives(h, "date"))
}

// readPlain reads a sheet if it is a plain table.
func (r *reader) readPlain(s *sheet.Sheet) bool {
	first := findHeader(s, r.isPlain)
	if first < 0 {
		return false
	}
	r.entries = slices.Grow(r.entries, len(s.Rows))
	s.SettleDecimals(s.Rows[first:], headerOf(s.Rows[first]).columns("position", "distance", "value", "error", "datum", "depth")...)
	var h header
	var above entry
	var filled []int
	for _, row := range s.Rows[first:] {
		c := r.record(s, h, row)
		switch {
		case noReading(c.text("value")) && r.isPlain(headerOf(row)) || h.names == nil: // tables may be pasted one below another
			h, above = headerOf(row), entry{}
			r.checkHeader(c.origin, h, plainColumns)
		case above.row == 0 && h.takeUnits(row, "position", "value"):
		case c.passOver("stage", "date", "kind", "position", "unit", "instrument", "datum", "baseline", "distance", "depth", "side"):
			if !s.IsRemark(row) {
				above = entry{}
			}
		case strings.Trim(c.text("position")+c.text("value")+c.text("kind"), "-–") == "":
			r.skip(c.origin, "it is not a reading")
			above = entry{}
		case len(row.Cells) > len(h.names) && !noReading(row.Cell(len(h.names))):
			c.refuseExtraCells()
		default:
			e := entry{origin: c.origin, plain: true, moment: moment{c.text("stage"), c.date("date")}, kind: c.kind(), side: c.side(), instrument: c.text("instrument")}
			// Merged cells, and tables typed by hand, give these once for many rows.
			if c.text("stage")+c.text("date") == "" {
				e.moment, filled = above.moment, append(filled, row.Line)
			}
			if c.text("kind") == "" {
				e.kind, filled = above.kind, append(filled, row.Line)
			}
			above = e
			r.readEntry(c, e)
		}
	}
	if len(filled) > 0 {
		r.warn("%s %s: the stage, date or kind is empty, and is taken from the row above", s.Name, sheet.RowList(filled))
	}
	return true
}

// readEntry adds the position and value to an entry that has its time and kind.
func (r *reader) readEntry(c record, e entry) {
	switch {
	case e.kind == "" && c.text("kind") != "", e.moment == moment{} && c.text("date") != "": // faults already
		return
	case e.kind == "" || e.moment == moment{}:
		r.fault(c.origin, "it needs a kind, and a stage or date")
		return
	case noReading(c.text("value")):
		r.skip(c.origin, "%s", whyNoReading(c.text("value")))
		return
	}
	switch e.kind {
	case study.KindStrutLoad, study.KindStrutForce:
		e.strut = c.text("position")
	case study.KindSettlement:
		e.distance, e.depth = c.length("position"), c.length("depth")
	case study.KindWaterLevel:
		e.depth, e.distance = c.length("position"), c.length("distance")
	default:
		e.largest = strings.EqualFold(c.text("position"), largestPosition)
		if !e.largest {
			e.depth = c.length("position")
		}
		e.datum = c.length("datum")
	}
	e.baseline.stage = c.text("baseline")
	if e.baseline.stage != "" {
		for _, order := range []sheet.Order{sheet.DayFirst, sheet.MonthFirst} {
			if _, err := c.table.Date(c.text("baseline"), order); err == nil { // a date, not a stage
				e.baseline = moment{date: c.date("baseline")}
				break
			}
		}
	}
	unit := c.text("unit")
	if unit == "-" {
		unit = ""
	}
	value := c.sized("value", unit, dimensionOf(e.kind))
	if value == nil {
		return
	}
	e.value = *value
	if !noReading(c.text("error")) {
		if deviation := c.sized("error", cmp.Or(unit, c.unit("error"), value.Unit), dimensionOf(e.kind)); deviation != nil {
			e.error = *deviation
			if deviation.Value <= 0 {
				r.fault(c.origin, "error: it is %g; give a positive standard deviation, or leave it empty", deviation.Value)
			}
		}
	}
	if r.hasRoom(e.origin) {
		r.entries = append(r.entries, e)
	}
}

// completePlain lets the table of instruments supply what rows leave out, and
// notes what is still missing.
func (r *reader) completePlain() {
	for i := range r.entries {
		e := &r.entries[i]
		in := &instrument{}
		if e.plain {
			in = cmp.Or(r.instruments.find(e.instrument, ""), in)
		}
		if in.sign < 0 || in.baseline != "" || in.datum != "" || in.top.Value != 0 || in.unit != "" {
			e.lacks = "a plain table states its own signs, units, baselines and datums, but " + in.String() + " gives others; remove those"
		}
		if e.plain && r.instruments.filled.sign < 0 {
			e.lacks = "a plain table states its own signs, but --fill gives another; leave that out, or give this table apart"
		}
		e.distance, e.strut = cmp.Or(e.distance, in.distance), cmp.Or(e.strut, in.strut)
		e.takeSide(in)
		if e.error.Value == 0 && in.error != nil {
			e.error = sheet.Measure{Value: in.error.Value, Unit: cmp.Or(in.error.Unit, e.value.Unit)}
		}
		needs := func(what string) {
			e.lacks = cmp.Or(e.lacks, fmt.Sprintf("a %s needs %s; give it in the row, or in a table of instruments", e.kind, what))
		}
		switch e.kind {
		case study.KindStrutLoad, study.KindStrutForce:
			if e.strut == "" {
				needs("the name of its strut")
			}
		case study.KindSettlement, study.KindWaterLevel:
			if e.distance == nil {
				needs("its distance behind the wall")
			}
		}
		if e.depth == nil && !e.largest && (e.kind == study.KindDeflection || e.kind == study.KindWaterLevel) {
			needs("its depth")
		}
	}
}

// takeSide gives an entry its instrument's side, unless its row says otherwise.
func (e *entry) takeSide(in *instrument) {
	if e.side != "" && in.side != "" && e.side != in.side {
		e.lacks = cmp.Or(e.lacks, fmt.Sprintf("its side is %s, but %s gives %s; make them agree", e.side, in.origin, in.side))
	}
	e.side = cmp.Or(e.side, in.side)
}

// nearMiss says what a header that is nearly that of a plain table lacks.
func nearMiss(sheets []*sheet.Sheet) string {
	for _, s := range sheets {
		var missing []string
		i := findHeader(s, func(h header) bool {
			missing = slices.DeleteFunc([]string{"stage", "kind", "position", "value"}, func(name string) bool {
				return h.has(name) || name == "stage" && h.has("date")
			})
			return len(missing) <= 2
		})
		if i >= 0 {
			return fmt.Sprintf(" (row %d has no column %s)", s.Rows[i].Line, text.List(missing, "or"))
		}
	}
	return ""
}
