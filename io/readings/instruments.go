package readings

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

var instrumentColumns = []string{"instrument", "type", "kind", "distance", "strut", "top", "sign", "baseline", "datum", "unit", "error", "constant",
	"depth", "reads", "ground", "gauge", "order", "same as", "side"}

// instrument is what a user knows of one, and its files do not say.
type instrument struct {
	origin
	name, code  string // code is an AGS4 type of reading; any if empty
	kind        study.ReadingKind
	strut, unit string
	side        model.Side
	sign        float64 // 0 if not stated
	// baseline is "none", "first", "date" or not stated, and datum is "none", "toe" or not stated.
	baseline, datum string
	baselineDate    time.Time
	top             sheet.Measure

	// reads says what a water level's figure is: "depth", "head", "elevation" or not stated.
	reads string
	// order is the way in which a chain's gauges are numbered: "down", "up" or not stated.
	order  string
	sameAs string

	// depth is that of a tip or a magnet, and ground is an elevation.
	distance, depth, ground, gauge, error, constant *sheet.Measure
	used                                            bool
}

// register holds the instruments that a user has described.
type register struct {
	listed []*instrument
	byName map[[2]string]*instrument // in lower case, with the code
	// filled is what --fill says of any other.
	filled *instrument
}

// readInstruments reads a sheet if it is a table of instruments.
func (r *reader) readInstruments(s *sheet.Sheet) bool {
	first := findHeader(s, func(h header) bool {
		return h.has("instrument") && !h.has("value") && !h.has("date") && len(h.columns(instrumentColumns[2:]...)) > 0
	})
	if first < 0 {
		return false
	}
	h := headerOf(s.Rows[first])
	r.checkHeader(origin{s.Name, s.Rows[first].Line}, h, instrumentColumns)
	s.SettleDecimals(s.Rows[first:], h.columns("distance", "top", "error", "constant", "depth", "ground", "gauge")...)
	const most = 2000
	for _, row := range s.Rows[first+1:] {
		c := r.record(s, h, row)
		if len(r.instruments.listed) == most {
			r.fault(c.origin, "there are more than %d instruments, the limit", most)
			break
		}
		switch {
		case len(row.Cells) == 1 && s.IsRemark(row):
			r.skip(c.origin, "it is a remark")
		case c.text("instrument") == "" && h.takeUnits(row, "distance", "top", "depth", "ground", "gauge", "error"):
		default:
			r.list(r.readInstrument(c))
		}
	}
	return true
}

func (r *reader) list(in *instrument) {
	key := [2]string{strings.ToLower(in.name), in.code}
	switch {
	case in.name == "":
		r.fault(in.origin, "the instrument has no name")
	case r.instruments.byName[key] != nil:
		r.fault(in.origin, "instrument %q is listed twice; keep one row", text.Clip(in.name))
	}
	r.instruments.listed, r.instruments.byName[key] = append(r.instruments.listed, in), in
}

// readFilledInstrument reads --fill as a row that has no columns.
func (r *reader) readFilledInstrument() {
	c := r.record(&sheet.Sheet{Name: "--fill"}, header{}, text.Row{})
	r.instruments = register{byName: map[[2]string]*instrument{}, filled: r.readInstrument(c)}
}

func (r *reader) readInstrument(c record) *instrument {
	in := &instrument{origin: c.origin, name: c.text("instrument"), code: strings.ToUpper(c.text("type")), kind: c.kind(), side: c.side(),
		strut: c.text("strut"), unit: c.text("unit"), baseline: sheet.Fold(c.text("baseline")), datum: sheet.Fold(c.text("datum")),
		distance: c.length("distance"), error: c.measure("error", ""), constant: c.measure("constant", ""),
		depth: c.length("depth"), ground: c.length("ground"), gauge: c.length("gauge"),
		reads: sheet.Fold(c.text("reads")), order: sheet.Fold(c.text("order")), sameAs: c.text("same as")}
	if top := c.length("top"); top != nil {
		in.top = *top
		if top.Unit == "" && top.Value != 0 {
			r.fault(c.origin, `top: it is added to depths in the file's own unit, so it needs a unit too, as in "-0.5 m"`)
		}
	}
	switch sign := sheet.Fold(c.text("sign")); sign {
	case "":
	case "1", "+1", "+":
		in.sign = 1
	case "-1", "-":
		in.sign = -1
	default:
		r.fault(c.origin, "sign: %q is neither 1 nor -1", text.Clip(sign))
	}
	if !slices.Contains([]string{"", "none", "first"}, in.baseline) {
		if noReading(in.baseline) {
			r.fault(c.origin, "baseline: %q is not none, first or a date", text.Clip(in.baseline))
		} else {
			in.baseline, in.baselineDate = "date", c.date("baseline")
		}
	}
	switch {
	case !slices.Contains([]string{"", "depth", "head", "elevation"}, in.reads):
		r.fault(c.origin, "reads: %q is not depth, head or elevation", text.Clip(in.reads))
	case !slices.Contains([]string{"", "down", "up"}, in.order):
		r.fault(c.origin, "order: %q is neither down nor up", text.Clip(in.order))
	case in.gauge != nil && (in.gauge.Unit == "" || in.gauge.Value <= 0):
		r.fault(c.origin, `gauge: give a length above zero, with its unit, as in "2 m"`)
	case !slices.Contains([]string{"", "none", "toe"}, in.datum):
		r.fault(c.origin, "datum: %q is neither toe nor none", text.Clip(in.datum))
	case in.error != nil && in.error.Value <= 0:
		r.fault(c.origin, "error: it is %g; give a positive standard deviation, or leave it empty", in.error.Value)
	}
	return in
}

// find returns an instrument's row, or nil. A row for "BH1:2" overrules one for
// all of "BH1", and one for the type of reading overrules one for any.
func (g *register) find(name, code string) *instrument {
	if len(g.listed) == 0 {
		return nil
	}
	name = strings.ToLower(name)
	location, _, _ := strings.Cut(name, ":")
	for _, key := range [][2]string{{name, code}, {name, ""}, {location, code}, {location, ""}} {
		if in := g.byName[key]; in != nil {
			in.used = true
			return in
		}
	}
	return nil
}

// of returns what was stated of an instrument, which may be nothing.
func (g *register) of(name, code string) *instrument { return cmp.Or(g.find(name, code), g.filled) }

// isBaseline reports whether a reading's date is the one that was named, to the
// day unless a time was named too.
func (in *instrument) isBaseline(date time.Time) bool {
	return date.Equal(in.baselineDate) || dayOf(date).Equal(in.baselineDate)
}
