package readings

import (
	"cmp"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/study"
)

// agsType is the meaning that the AGS4 dictionary gives a type of reading.
type agsType struct {
	kind study.ReadingKind
	// reads is what the figure is, if it is taken for a water level.
	reads string
}

var agsTypes = map[string]agsType{
	"DSPA": {kind: study.KindDeflection},
	"FORC": {kind: study.KindStrutForce},
	"LEV":  {study.KindSettlement, "elevation"},
	"WDEP": {study.KindWaterLevel, "depth"},
	"WHD":  {study.KindWaterLevel, "head"},
	"PRES": {reads: "head"}, // of water only in a piezometer
}

// piezometers are the dictionary's types of instrument whose pressure is the water's.
var piezometers = []string{"EPIE", "HPIE", "PPIE", "SPIE", "SP", "GWMP"}

// agsFile is what a file's other groups say of its readings.
type agsFile struct {
	grounds     map[string]*sheet.Measure // elevations, by LOCA_ID
	piezometers map[[3]string]bool        // by the point's key
	points      int
}

func agsKey(c record) [3]string {
	return [3]string{c.text("loca id"), c.text("mong id"), c.text("mong dis")}
}

// readAGS reads a sheet if it is AGS4. Only LOCA, MONG and MOND bear on monitoring.
func (r *reader) readAGS(s *sheet.Sheet) bool {
	opens := func(row text.Row) bool { return strings.EqualFold(row.Cell(0), "GROUP") && len(row.Cells) == 2 }
	if strings.HasPrefix(s.Rows[0].Cell(0), "**") && len(s.Rows[0].Cell(0)) == len("**PROJ") {
		r.fault(origin{s.Name, s.Rows[0].Line}, "the file is AGS3; export it as AGS4")
		return true
	}
	if first := slices.IndexFunc(s.Rows, opens); first < 0 || first+1 == len(s.Rows) || !strings.EqualFold(s.Rows[first+1].Cell(0), "HEADING") {
		return false
	}
	file := agsFile{grounds: map[string]*sheet.Measure{}, piezometers: map[[3]string]bool{}}
	var group string
	var h header
	var rows []record
	for _, row := range s.Rows {
		c := r.record(s, h, row)
		switch word := strings.ToUpper(row.Cell(0)); {
		case word == "GROUP":
			group, h = strings.ToUpper(row.Cell(1)), header{}
		case group != "MOND" && group != "MONG" && group != "LOCA", word == "TYPE":
		case word == "HEADING":
			h = headerOf(row)
		case word == "UNIT":
			for i := range h.units {
				h.units[i] = row.Cell(i)
			}
		case group != "MOND":
			file.note(group, c)
		case word != "DATA":
			r.fault(c.origin, "it begins with %q; an AGS4 row begins with GROUP, HEADING, UNIT, TYPE or DATA", text.Clip(row.Cell(0)))
		case !h.has("loca id", "mond dtim", "mond type", "mond rdng"):
			r.fault(c.origin, "MOND needs a HEADING row above it with LOCA_ID, MOND_DTIM, MOND_TYPE and MOND_RDNG")
			return true
		default:
			rows = append(rows, c)
		}
	}
	if len(rows) == 0 {
		r.warn("%s holds no readings: its MONG group lists %d instruments, and it has no MOND rows", s.Name, file.points)
		return true
	}
	// A reading may be any text, so only the distances show the decimal mark.
	s.SettleDecimals(s.Rows[slices.IndexFunc(s.Rows, func(row text.Row) bool { return row.Line == rows[0].row }):][:len(rows)], rows[0].columns("mong dis")...)
	for _, c := range rows {
		r.readMonitored(c, file)
	}
	return true
}

func (f *agsFile) note(group string, c record) {
	if group == "MONG" {
		f.points++
		f.piezometers[agsKey(c)] = slices.Contains(piezometers, strings.ToUpper(c.text("mong type")))
	} else if level, err := c.table.Measure(c.text("loca gl"), cmp.Or(c.unit("loca gl"), "m")); err == nil && isLength(level.Unit) {
		f.grounds[c.text("loca id")] = &level
	}
}

func (r *reader) readMonitored(c record, file agsFile) {
	m := monitored{entry: entry{origin: c.origin, instrument: c.text("loca id")}, location: c.text("loca id"), code: strings.ToUpper(c.text("mond type"))}
	if id := c.text("mong id"); id != "" {
		m.instrument += ":" + id
	}
	m.kind, m.ground = agsTypes[m.code].kind, file.grounds[m.location]
	if m.code == "PRES" && file.piezometers[agsKey(c)] {
		m.kind = study.KindWaterLevel
	}
	// The format allows any text as a reading, so one such as "<0.1" is no fault.
	value, err := c.table.Measure(c.text("mond rdng"), strings.Trim(c.text("mond unit"), "-"))
	switch {
	case len(c.cells.Cells) > len(c.names):
		r.fault(c.origin, "it has %d fields under %d headings; look for a stray comma or quotation mark", len(c.cells.Cells), len(c.names))
	case err != nil:
		r.skip(c.origin, "%s", whyNoReading(c.text("mond rdng")))
	case c.text("mond dtim") == "":
		r.skip(c.origin, "there is no date")
	case m.code == "":
		r.skip(c.origin, "there is no type")
	default:
		m.value, m.date, m.depth = value, c.date("mond dtim"), c.sized("mong dis", cmp.Or(c.unit("mong dis"), "m"), "L")
		r.monitor(m)
	}
}
