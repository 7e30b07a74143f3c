package readings

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
)

// survey is one pass of an inclinometer probe down its casing, and back with
// the probe turned round; or one scan of a chain of gauges that stay in place.
type survey struct {
	origin
	surveyKeys
	date   time.Time
	points []probed

	// ambiguous is set until other surveys settle the order of the day and month.
	ambiguous error
	shown     sheet.Order // by its own sheet
	geokon    bool
	// chain is what was stated of a chain, whose gauges have one face and end at their depths.
	chain *instrument
}

// probed is the pair of readings at one depth, with NaN for one that is missing.
// The faces A+ and A- look opposite ways, so half their difference is the tilt,
// and their sum, the checksum, is twice the probe's bias.
type probed struct {
	row         int
	depth       float64
	plus, minus float64
}

func (p probed) tilt() float64     { return p.plus/2 - p.minus/2 }
func (p probed) checksum() float64 { return p.plus + p.minus }

var surveyColumns = []string{"depth", "a+", "a-", "date", "time", "instrument"}

func isSurvey(h header) bool { return h.has("depth", "a+", "a-") }

// surveySheet is a sheet of surveys as it is read.
type surveySheet struct {
	*reader
	sheet   *sheet.Sheet
	header  header
	keys    surveyKeys
	geokon  bool
	current *survey
	// times holds when each of the current survey's depths was read.
	times map[string]time.Time
}

// readSurveys reads a sheet if it holds surveys: blocks of key rows, a header
// and readings, or one table with a column of dates.
func (r *reader) readSurveys(s *sheet.Sheet) bool {
	first := findHeader(s, isSurvey)
	if first < 0 {
		return false
	}
	s.SettleDecimals(s.Rows[first:], headerOf(s.Rows[first]).columns("depth", "a+", "a-")...)
	x, before := &surveySheet{reader: r, sheet: s}, len(r.surveys)
	for _, row := range s.Rows {
		c := r.record(s, x.header, row)
		_, err := s.Measure(c.text("depth"), "")
		key, isKey := keyIn(row)
		switch {
		case err == nil && !isKey && x.header.names != nil:
			x.add(c)
		case isSurvey(headerOf(row)):
			x.header, x.current, x.geokon = headerOf(row), nil, row.Column("FLEVEL") >= 0
			r.checkHeader(c.origin, x.header, surveyColumns)
		case isKey:
			x.current = nil
			x.keys.take(r.record(s, key.header(), key.row(row.Line)))
		case x.current == nil && (x.header.names == nil || isWord(c.text("depth"))), x.current == nil && sheet.Units(row) != nil:
			x.header.takeUnits(row, "depth")
		case !noReading(c.text("a+")) && !noReading(c.text("a-")) && !c.passOver("depth"):
			r.fault(c.origin, "depth: %v", err)
		case noReading(c.text("a+")) || noReading(c.text("a-")):
			r.skip(c.origin, "it is not a reading")
		}
	}
	if len(r.surveys) == before {
		r.warn("%s has the headings of a survey, and no readings", s.Name)
	}
	return true
}

// isWord tells the start of a title from a depth that is missing or mistyped.
func isWord(cell string) bool { return cell != "" && noReading(cell) && !sheet.IsError(cell) }

// add puts a row in its survey. Another day or casing begins a new one, and so
// does a depth that is read again at another time.
func (x *surveySheet) add(c record) {
	at := x.keys
	at.instrument, at.depthUnit = cmp.Or(c.text("instrument"), at.instrument), cmp.Or(c.unit("depth"), at.depthUnit)
	at.readingUnit = cmp.Or(c.unit("a+"), at.readingUnit)
	date := c.date("date")
	if date.IsZero() && x.current != nil {
		date = x.current.date
	}
	before, again := x.times[c.text("depth")]
	if v := x.current; v == nil || v.instrument != at.instrument || !dayOf(v.date).Equal(dayOf(date)) || again && !before.Equal(date) {
		x.current, x.times = &survey{origin: c.origin, surveyKeys: at, date: date, geokon: x.geokon, shown: x.sheet.Order()}, map[string]time.Time{}
		if date.IsZero() {
			x.dateByKeys(x.current)
			date = x.current.date
		}
		x.surveys = append(x.surveys, x.current)
		// These belong to one survey, and must not pass to the next.
		x.keys.day, x.keys.clock, x.keys.topMovement, x.keys.toeMovement = "", "", nil, nil
	}
	x.times[c.text("depth")] = date
	x.current.add(c)
}

func (x *surveySheet) dateByKeys(v *survey) {
	if v.day == "" {
		return
	}
	var err error
	v.date, err = x.sheet.Date(withClock(v.day, v.clock), x.orderFor(v.dayHint))
	if errors.Is(err, sheet.ErrDayOrMonth) {
		v.ambiguous = err
	} else if err != nil {
		x.fault(origin{v.sheet, v.dayRow}, "date: %v", err)
	}
}

func (v *survey) add(c record) {
	depth := c.length("depth")
	if depth == nil || !c.reader.hasRoom(c.origin) {
		return
	}
	if depth.Unit != "" && v.depthUnit != "" && depth.Unit != v.depthUnit && len(v.points) > 0 {
		depth = &sheet.Measure{Value: depth.Value * metres(depth.Unit) / metres(v.depthUnit), Unit: v.depthUnit}
	}
	v.depthUnit = cmp.Or(depth.Unit, v.depthUnit)
	face := func(column string) float64 {
		if noReading(c.text(column)) {
			return math.NaN()
		}
		m := cmp.Or(c.measure(column, ""), &sheet.Measure{})
		v.readingUnit = cmp.Or(m.Unit, v.readingUnit)
		return m.Value
	}
	v.points = append(v.points, probed{c.row, depth.Value, face("a+"), face("a-")})
}

// settleDates reads a date such as 03/04/25 in the order that the casing's other surveys show.
func (r *reader) settleDates() {
	shown := map[string]sheet.Order{}
	for _, v := range r.surveys {
		shown[nameKey(v.instrument)] |= v.shown
	}
	for _, v := range r.surveys {
		if v.ambiguous == nil {
			continue
		}
		order, err := shown[nameKey(v.instrument)], v.ambiguous
		if order == sheet.DayFirst || order == sheet.MonthFirst {
			v.date, err = new(sheet.Sheet).Date(withClock(v.day, v.clock), order)
		}
		if err != nil {
			r.fault(origin{v.sheet, v.dayRow}, "date: %v", err)
		}
	}
}

// orderPoints puts a survey's points from the top down, and reports whether it can be used.
func (r *reader) orderPoints(v *survey) bool {
	slices.SortStableFunc(v.points, func(a, b probed) int { return cmp.Compare(math.Abs(a.depth), math.Abs(b.depth)) })
	below := slices.ContainsFunc(v.points, func(p probed) bool { return p.depth > 0 })
	for i := range v.points {
		p := &v.points[i]
		if p.depth < 0 && below {
			r.fault(origin{v.sheet, p.row}, "depths of both signs are mixed; count them all from the top of the casing")
			return false
		}
		p.depth = math.Abs(p.depth)
		if i > 0 && p.depth == v.points[i-1].depth {
			r.fault(origin{v.sheet, p.row}, "depth %g is read twice in one survey; give each survey its own date", p.depth)
			return false
		}
	}
	if v.geokon && v.depthUnit == "" && len(v.points) > 1 {
		// The layout has no units, but a probe's wheels are half a metre or two feet apart.
		v.depthUnit = map[float64]string{0.5: "m", 2: "ft"}[v.interval()]
	}
	switch {
	case v.date.IsZero():
		r.fault(v.origin, `the survey has no date; put a row such as "Date,2025-03-31" above it, or add a column of dates`)
	case len(v.points) < 2:
		r.fault(v.origin, "the survey has fewer than two depths")
	case v.depthUnit != "" && !isLength(v.depthUnit):
		r.fault(v.origin, "the depth unit %q is not a unit of length", text.Clip(v.depthUnit))
	case 2*len(v.checksums()) <= len(v.points):
		r.fault(v.origin, "half or more of the survey's depths lack a face; it needs both A+ and A-")
	case v.topMovement != nil && v.toeMovement != nil:
		r.fault(v.origin, "the survey has both a top movement and a toe movement; keep the one that was measured")
	default:
		return true
	}
	return false
}

// checksums are those of the depths with both faces.
func (v *survey) checksums() []float64 {
	sums := make([]float64, 0, len(v.points))
	for _, p := range v.points {
		if !math.IsNaN(p.checksum()) {
			sums = append(sums, p.checksum())
		}
	}
	return sums
}

// interval is the survey's usual step.
func (v *survey) interval() float64 {
	if len(v.points) == 1 { // a chain of one gauge
		return v.points[0].depth
	}
	steps := make([]float64, len(v.points)-1)
	for i := range steps {
		steps[i] = v.points[i+1].depth - v.points[i].depth
	}
	return median(steps)
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// spread is the standard deviation that the middle half of some values implies.
func spread(values []float64, centre float64) float64 {
	const normalPerMedian = 1.4826
	sizes := make([]float64, len(values))
	for i, value := range values {
		sizes[i] = math.Abs(value - centre)
	}
	return normalPerMedian * median(sizes)
}

// scale turns a survey's readings into sines of the tilt.
func (r *reader) scale(v *survey, in *instrument) bool {
	// A plain constant this large can only be a count of readings to the sine.
	const leastCounts = 1000
	constant := cmp.Or(in.constant, v.constant)
	unit := cmp.Or(in.unit, v.readingUnit)
	if constant != nil {
		unit = cmp.Or(constant.Unit, unit)
	}
	var sine float64
	switch {
	case constant == nil && v.calibration != nil:
		sine = v.calibration.Value
	case constant != nil && constant.Unit == "" && constant.Value >= leastCounts:
		sine = 1 / constant.Value
	case isLength(unit) && v.depthUnit == "":
		r.fault(v.origin, `the readings are lengths, so the depths need a unit too; head their column "Depth (m)" or "Depth (ft)"`)
		return false
	case isLength(unit):
		sine = cmp.Or(constant, &sheet.Measure{Value: 1}).Value * metres(unit) / (v.interval() * metres(v.depthUnit))
	}
	if sine == 0 && v.geokon {
		r.fault(v.origin, "Geokon's layout does not give the probe's constant; give it, as in --fill constant=20000, or in a table of instruments")
		return false
	}
	if sine == 0 {
		r.fault(v.origin, `the readings have no scale; put above them "Constant,25000" (readings to the sine of the tilt), `+
			`"Calibration,0.000132" (sine to the reading), "Constant,0.02 mm" (offset in one interval to the reading) or "Reading unit,mm"; or give --fill constant=25000`)
		return false
	}
	var tilts []float64
	for i := range v.points {
		p := &v.points[i]
		if !math.IsNaN(p.tilt()) {
			tilts = append(tilts, math.Abs(p.tilt()*sine))
		}
		p.plus, p.minus = p.plus*sine, p.minus*sine
	}
	if usual := median(tilts); !(usual < 0.5) {
		r.fault(v.origin, "the scale makes the sine of the casing's tilt %.3g, more than 30 degrees; check the constant and the units", usual)
		return false
	}
	return true
}
