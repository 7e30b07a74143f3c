package readings

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
)

// The layouts here have no headings, and were learnt from real files.

var (
	duxInstallation = header{names: []string{0: "", 2: "name", 14: "depth unit"}, units: make([]string, 15)}
	duxSurvey       = header{names: []string{1: "date", 3: "depths", 4: "probe", 5: "constant"}, units: make([]string, 6)}
	duxReading      = header{names: []string{"depth", "a+", "a-"}, units: make([]string, 3)}
	// duxUncorrected are a survey's corrections, after its constant, when there are none.
	duxUncorrected = []float64{0, 0, 0, 0, 1, 1}
)

// readDux reads a sheet if it is a .dux file: a row for the installation, and
// one for each survey with its readings below.
func (r *reader) readDux(s *sheet.Sheet) bool {
	if !strings.HasPrefix(sheet.Fold(s.Rows[0].Cell(0)), "installation v") {
		return false
	}
	s.SettleDecimals(s.Rows, 0, 1, 2)
	var keys surveyKeys
	var v *survey
	promised := map[*survey]float64{}
	first := len(r.surveys)
	for _, row := range s.Rows {
		switch word := sheet.Fold(row.Cell(0)); {
		case strings.HasPrefix(word, "installation v"):
			c := r.record(s, duxInstallation, row)
			keys, v = surveyKeys{instrument: cmp.Or(c.text("instrument"), c.text("name")), depthUnit: c.text("depth unit")}, nil
		case strings.HasPrefix(word, "survey v"):
			c := r.record(s, duxSurvey, row)
			v = &survey{origin: c.origin, surveyKeys: keys, date: c.date("date")}
			v.constant, promised[v] = c.measure("constant", ""), cmp.Or(c.measure("depths", ""), &sheet.Measure{}).Value
			r.surveys, v.probe = append(r.surveys, v), c.text("probe")
			r.checkUncorrected(c)
		case v == nil || !s.IsNumber(row.Cell(0)):
			r.skip(origin{s.Name, row.Line}, "it is not a reading")
		default:
			v.add(r.record(s, duxReading, row))
		}
	}
	for _, v := range r.surveys[first:] {
		if float64(len(v.points)) != promised[v] {
			r.warn("%s: the survey says that it has %g depths, and has %d; it may have been cut short", v.origin, promised[v], len(v.points))
		}
	}
	if len(r.surveys) == first {
		r.warn("%s describes a casing, and has no survey of it", s.Name)
	}
	return true
}

func (r *reader) checkUncorrected(c record) {
	for i, plain := range duxUncorrected {
		if m, err := c.table.Measure(c.cells.Cell(len(c.names)+i), ""); err == nil && m.Value != plain {
			r.warn("%s: the survey's corrections are not applied", c.origin)
			return
		}
	}
}

// sisgeoFile is an XML file of Sisgeo's as it is read.
type sisgeoFile struct {
	*reader
	at      origin
	keys    surveyKeys
	current *survey
	places  map[float64]int // of the current survey's depths
	run     string
}

// readSisgeo reads a file if it is XML.
func (r *reader) readSisgeo(name string, data []byte) bool {
	if !bytes.Contains(data[:min(len(data), 64)], []byte("<")) {
		return false
	}
	content, err := text.Decode(data)
	content = strings.TrimSpace(content)
	if err != nil || !strings.HasPrefix(content, "<?xml") && !strings.HasPrefix(content, "<inclinometric") {
		return false
	}
	decoder := xml.NewDecoder(strings.NewReader(content))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	f, surveys := &sisgeoFile{reader: r, at: origin{sheet: name}}, len(r.surveys)
	for faults := len(r.faults); len(r.faults) == faults; {
		token, err := decoder.Token()
		f.at.row, _ = decoder.InputPos()
		switch element, opens := token.(xml.StartElement); {
		case errors.Is(err, io.EOF) && len(r.surveys) > surveys:
			return true
		case errors.Is(err, io.EOF):
			r.fault(origin{sheet: name}, "it is XML, but holds no survey of Sisgeo's, which is a <test> within <inclinometric>")
		case err != nil:
			r.fault(f.at, "the XML is damaged or cut short (%v); export it again", err)
		case opens:
			f.open(element)
		}
	}
	return true
}

func (f *sisgeoFile) open(element xml.StartElement) {
	var h header
	row := text.Row{Line: f.at.row}
	for _, a := range element.Attr {
		h.names, h.units = append(h.names, strings.ToLower(a.Name.Local)), append(h.units, "")
		row.Cells = append(row.Cells, strings.TrimSpace(a.Value))
	}
	c := f.record(&sheet.Sheet{Name: f.at.sheet}, h, row)
	switch element.Name.Local {
	case "inclinometric":
		f.keys = surveyKeys{instrument: cmp.Or(c.text("instrument"), c.text("casing")), depthUnit: c.text("unit")}
		if kind := strings.ToLower(cmp.Or(c.text("direction"), "vertical") + " " + cmp.Or(c.text("type"), "inclinometric")); kind != "vertical inclinometric" {
			f.fault(f.at, "the survey is %q; only a vertical inclinometer's can be read", text.Clip(kind))
		}
	case "instrument":
		f.keys.probe = c.text("serial")
		f.keys.constant = c.measure("factor", "")
		if !strings.Contains(strings.ToLower(c.text("unit")), "sin") {
			f.fault(f.at, "the readings are in %q; export them as a multiple of the sine", text.Clip(c.text("unit")))
		}
	case "test":
		f.current, f.places = &survey{origin: f.at, surveyKeys: f.keys, date: c.date("date")}, map[float64]int{}
		f.surveys = append(f.surveys, f.current)
	case "run":
		f.run = strings.ToUpper(c.text("type"))
	case "step":
		f.step(c)
	}
}

// step takes the face A+ from the run in groove 1, and A- from that in groove 3.
func (f *sisgeoFile) step(c record) {
	face := slices.Index([]string{"A1B1", "A3B3"}, f.run)
	depth := c.measure("depth", "")
	if face < 0 || f.current == nil || depth == nil || noReading(c.text("a")) {
		f.skip(f.at, "it is not a reading of the runs A1B1 and A3B3")
		return
	}
	if _, seen := f.places[depth.Value]; !seen {
		if !f.hasRoom(f.at) {
			return
		}
		f.places[depth.Value] = len(f.current.points)
		f.current.points = append(f.current.points, probed{f.at.row, depth.Value, math.NaN(), math.NaN()})
	}
	p := &f.current.points[f.places[depth.Value]]
	reading := []*float64{&p.plus, &p.minus}[face]
	if !math.IsNaN(*reading) {
		f.fault(f.at, "depth %g is read twice in the run %s; keep one", depth.Value, f.run)
	}
	*reading = cmp.Or(c.measure("a", ""), &sheet.Measure{}).Value
}
