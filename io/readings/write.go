package readings

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/study"
)

// Write writes readings as a plain table, in their model's units.
func Write(w io.Writer, readings []study.Reading) error {
	s := &Set{}
	for _, r := range readings {
		e := entry{moment: moment{stage: strconv.Itoa(r.Stage), date: parseDateText(r.Date)}, instrument: r.Instrument, kind: r.Kind, side: r.Side, strut: r.Strut,
			largest: r.Largest, depth: &sheet.Measure{Value: r.Depth}, distance: &sheet.Measure{Value: r.Distance},
			value: sheet.Measure{Value: r.Value}, error: sheet.Measure{Value: r.Error}}
		if r.Datum != 0 {
			e.datum = &sheet.Measure{Value: r.Datum}
		}
		if r.BaselineDate != "" {
			e.baseline.date = parseDateText(r.BaselineDate)
		} else if r.Baseline != 0 {
			e.baseline.stage = strconv.Itoa(r.Baseline)
		}
		s.entries = append(s.entries, e)
	}
	return s.Write(w)
}

// Write writes the set as a plain table, with its own dates and units, leaving
// out the rows that are [Set.Unused].
func (s *Set) Write(w io.Writer) error {
	var rows [][]string
	for _, e := range s.entries {
		if e.lacks == "" {
			rows = append(rows, e.cells())
		}
	}
	t := &table.Table{Rows: make([][]string, len(rows))}
	for i, name := range plainColumns {
		required := name == "kind" || name == "position" || name == "value" || name == "stage" && len(rows) == 0
		if required || slices.ContainsFunc(rows, func(row []string) bool { return row[i] != "" }) {
			t.Columns = append(t.Columns, table.Column{Name: name, Text: name == "instrument"})
			for k, row := range rows {
				t.Rows[k] = append(t.Rows[k], row[i])
			}
		}
	}
	return t.WriteCSV(w)
}

// cells are in the order of plainColumns.
func (e entry) cells() []string {
	spell := func(m *sheet.Measure) string {
		if m == nil {
			return ""
		}
		return strings.TrimSpace(round.Exact(m.Value) + " " + m.Unit)
	}
	position, distance, value, deviation, depth := e.strut, "", e.value, "", ""
	switch e.kind {
	case study.KindDeflection:
		position = spell(e.belowGround(e.depth))
		if e.largest {
			position = largestPosition
		}
	case study.KindSettlement:
		position = spell(e.distance)
		if e.isBuried() {
			depth = spell(e.belowGround(e.depth))
		}
	case study.KindWaterLevel:
		position, distance, value = spell(e.belowGround(e.depth)), spell(e.distance), *e.belowGround(&value)
	}
	if e.error.Value != 0 {
		deviation = spell(&e.error)
		if e.error.Unit == value.Unit {
			deviation = round.Exact(e.error.Value)
		}
	}
	return []string{e.stage, dateText(e.date), e.instrument, string(e.kind), position, distance, round.Exact(value.Value), deviation,
		value.Unit, spell(e.belowGround(e.datum)), cmp.Or(e.baseline.stage, dateText(e.baseline.date)), depth, string(e.side)}
}

// belowGround counts a depth from the ground, not from the instrument's top.
func (e entry) belowGround(depth *sheet.Measure) *sheet.Measure {
	if depth == nil || e.top.Value == 0 {
		return depth
	}
	return &sheet.Measure{Value: depth.Value + e.top.Value*metres(e.top.Unit)/metres(depth.Unit), Unit: depth.Unit}
}

// isBuried reports whether an entry is a settlement below the surface.
func (e entry) isBuried() bool {
	return e.kind == study.KindSettlement && e.depth != nil && e.belowGround(e.depth).Value > 0
}
