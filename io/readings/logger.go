package readings

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
)

// A Campbell TOA5 file has a row for the station, then the fields' names, their
// units and their processing. Its names are the programmer's own, so the user
// says which of them are instruments.

func isLogger(s *sheet.Sheet) bool { return strings.EqualFold(s.Rows[0].Cell(0), "TOA5") }

var arrayElement = lazy.Regexp(`^(.+)\((\d{1,3})\)$`)

// field is a logger's single value, or its array of them.
type field struct {
	name, unit string
	columns    []int
	numbers    []int // of the array's elements; nil for a single value
}

func loggerFields(names, units text.Row) []*field {
	var fields []*field
	arrays := map[string]*field{}
	for i, name := range names.Cells {
		match := arrayElement().FindStringSubmatch(name)
		if match == nil {
			fields = append(fields, &field{name: name, unit: units.Cell(i), columns: []int{i}})
			continue
		}
		if arrays[match[1]] == nil {
			arrays[match[1]] = &field{name: match[1], unit: units.Cell(i)}
			fields = append(fields, arrays[match[1]])
		}
		number, _ := strconv.Atoi(match[2])
		f := arrays[match[1]]
		f.columns, f.numbers = append(f.columns, i), append(f.numbers, number)
	}
	return fields
}

// loggerFile is a TOA5 file as it is read.
type loggerFile struct {
	*reader
	sheet   *sheet.Sheet
	station string
	header  header
	body    []text.Row
}

// readLogger reads a sheet if it is a TOA5 file.
func (r *reader) readLogger(s *sheet.Sheet) bool {
	if !isLogger(s) {
		return false
	}
	const headRows = 3
	if len(s.Rows) <= headRows || !headerOf(s.Rows[1]).has("date") {
		r.fault(origin{sheet: s.Name}, "a TOA5 file needs its rows of names and units, a TIMESTAMP, and readings")
		return true
	}
	f := &loggerFile{r, s, s.Rows[0].Cell(1), headerOf(s.Rows[1]), s.Rows[headRows:]}
	if !slices.ContainsFunc(f.body[0].Cells, s.IsNumber) { // the processing, unless it was empty
		f.body = f.body[1:]
	}
	fields := loggerFields(s.Rows[1], s.Rows[2])
	singles, chains := map[int]monitored{}, 0
	var unread []string
	for _, x := range fields {
		if in := f.chainStated(x, fields); in != nil {
			f.readChain(x, in)
			chains++
		} else if !f.takeSingles(x, singles) && !slices.Contains([]string{"TS", "RN"}, x.unit) {
			unread = append(unread, x.describe())
		}
	}
	if chains+len(singles) == 0 {
		r.fault(origin{sheet: s.Name}, "nothing says what the logger's fields are: %s. For a chain of tilt gauges give its array and the length of a gauge, "+
			`as in --fill instrument=ARRAY --fill "gauge=2 m"; list any other field, with its kind, in a table of instruments`, fewOf(unread))
		return true
	}
	if len(singles) > 0 {
		r.readDown(s, f.header, f.body, singles, "")
	}
	r.warnOfColumns(s, unread)
	return true
}

func (x *field) describe() string {
	switch {
	case x.numbers != nil:
		return fmt.Sprintf("%s (%d in %s)", text.Clip(x.name), len(x.columns), cmp.Or(text.Clip(x.unit), "no unit"))
	case x.unit != "":
		return fmt.Sprintf("%s (%s)", text.Clip(x.name), text.Clip(x.unit))
	}
	return text.Clip(x.name)
}

// listed finds a field in the table of instruments, by its own name or after its station's.
func (f *loggerFile) listed(name string) *instrument {
	if in := f.instruments.byName[[2]string{strings.ToLower(f.station + ":" + name), ""}]; in != nil {
		in.used = true
		return in
	}
	return f.instruments.find(name, "")
}

// chainStated returns what the user says of an array, if that is a chain. A
// gauge with no name is of the file's only array.
func (f *loggerFile) chainStated(x *field, all []*field) *instrument {
	if x.numbers == nil {
		return nil
	}
	if in := f.listed(x.name); in != nil && in.gauge != nil {
		return in
	}
	filled := f.instruments.filled
	alone := !slices.ContainsFunc(all, func(other *field) bool { return other != x && other.numbers != nil })
	if filled.gauge != nil && (strings.EqualFold(filled.name, x.name) || filled.name == "" && alone) {
		return filled
	}
	return nil
}

// takeSingles adds those of a field's columns that the user has given a kind, and reports whether there are any.
func (f *loggerFile) takeSingles(x *field, singles map[int]monitored) (found bool) {
	for _, i := range x.columns {
		name := f.sheet.Rows[1].Cell(i)
		in := f.listed(name)
		if filled := f.instruments.filled; in == nil && strings.EqualFold(filled.name, name) {
			in = filled
		}
		if in != nil && in.kind != "" {
			singles[i], found = monitored{entry: entry{instrument: in.name, value: sheet.Measure{Unit: cmp.Or(in.unit, x.unit)}}}, true
		}
	}
	return found
}

// sineOf returns what turns a chain's figure into the sine of a gauge's tilt, or nil.
func sineOf(unit string, in *instrument) func(figure, gaugeMetres float64) float64 {
	times := func(factor float64) func(float64, float64) float64 {
		return func(figure, _ float64) float64 { return figure * factor }
	}
	switch unit = strings.ToLower(cmp.Or(in.unit, unit)); {
	case in.constant != nil && in.constant.Unit == "" && in.constant.Value != 0:
		return times(1 / in.constant.Value)
	case strings.HasPrefix(unit, "sin"):
		return times(1)
	case unit == "mm/m":
		return times(1.0 / perMille)
	case isLength(in.unit): // only on the user's word, since a logger's lengths may be summed already
		return func(figure, gauge float64) float64 { return figure * metres(unit) / gauge }
	}
	if degrees, err := metric.Factor(unit, "deg"); err == nil {
		return func(figure, _ float64) float64 {
			if math.Abs(figure*degrees) > 90 {
				return math.NaN()
			}
			return math.Sin(figure * degrees * math.Pi / 180)
		}
	}
	return nil
}

// gauge is one of a chain's, with its length and the depth of its lower end.
type gauge struct {
	column        int
	length, depth float64
}

// gauges returns a chain's from the top down. A row for one element gives it a length of its own.
func (f *loggerFile) gauges(x *field, in *instrument) []gauge {
	gauges := make([]gauge, len(x.columns))
	for i, column := range x.columns {
		length := in.gauge
		if own := f.listed(f.sheet.Rows[1].Cell(column)); own != nil {
			length = cmp.Or(own.gauge, length)
		}
		gauges[i] = gauge{column: column, length: length.Value * metres(length.Unit) / metres(in.gauge.Unit)}
	}
	if in.order == "up" {
		slices.Reverse(gauges)
	}
	depth := 0.0
	for i := range gauges {
		depth += gauges[i].length
		gauges[i].depth = tidy(depth)
	}
	return gauges
}

func (f *loggerFile) readChain(x *field, in *instrument) {
	at, sine := origin{f.sheet.Name, f.sheet.Rows[1].Line}, sineOf(x.unit, in)
	for i, number := range x.numbers {
		if number != x.numbers[0]+i {
			f.fault(at, "the gauges of %s are not numbered in a row, so their depths are not known", x.name)
			return
		}
	}
	if sine == nil {
		f.fault(at, "%s is in %q, which is not a tilt; state its unit as sin, deg, rad or mm/m, or as a length if each figure is one gauge's offset", x.name, text.Clip(x.unit))
		return
	}
	if in.order == "" && len(x.columns) > 1 {
		f.warn("%s: the first gauge of %s is taken as the top one; to be sure, give --fill order=down, or order=up if it is the deepest", f.sheet.Name, x.name)
	}
	gauges, keys := f.gauges(x, in), surveyKeys{instrument: strings.TrimPrefix(f.station+":"+x.name, ":"), depthUnit: in.gauge.Unit}
	f.sheet.SettleDecimals(f.body, x.columns...)
	for _, row := range f.body {
		c := f.record(f.sheet, f.header, row)
		if noReading(c.text("date")) || len(row.Cells) <= slices.Max(x.columns) {
			f.skip(c.origin, "it is not a whole row of readings")
			continue
		}
		v := &survey{origin: c.origin, surveyKeys: keys, date: c.date("date"), chain: in}
		for _, g := range gauges {
			tilt := math.NaN()
			if m, err := f.sheet.Measure(row.Cell(g.column), ""); err == nil {
				tilt = sine(m.Value, g.length*metres(in.gauge.Unit))
			} else if !noReading(row.Cell(g.column)) {
				f.fault(c.origin, "%s: %v", x.name, err)
			}
			if math.Abs(tilt) > 1 { // a logger's mark for a failed reading, such as -7999
				tilt = math.NaN()
			}
			if !f.hasRoom(c.origin) {
				return
			}
			v.points = append(v.points, probed{row.Line, g.depth, tilt, -tilt})
		}
		f.surveys = append(f.surveys, v)
	}
}
