// Package readings reads a site's monitoring: plain and wide tables, AGS4
// monitoring groups, loggers' files and raw inclinometer surveys in their makers'
// layouts. docs/back-analysis.md describes the formats.
//
// A cell that cannot be read is an error. A row that can be read but not used is
// named, with the reason, and the rest go on.
package readings

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// DateOrder says how to read a date such as 03/04/2025.
type DateOrder string

// The orders. With neither, a file's other dates must settle it.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// Options adjust the reading of files.
type Options struct {
	_ struct{}

	DateOrder DateOrder
	// Layout, if set, says what the files do not.
	Layout *Layout
}

// Layout says how to read tables that have headings of their own, or none.
type Layout struct {
	_ struct{}

	// Columns are such as "value=Disp A", or by number and with a unit, "depth (m)=1".
	Columns []string
	// Fill gives a value to a column that a table lacks, as "kind=settlement". The
	// columns of a table of instruments may be given so too.
	Fill []string
}

// Set is the monitoring in some files, in their own units and dates.
type Set struct {
	// Warnings are about the files, apart from the rows that are not used.
	Warnings []string

	names   []string
	entries []entry
	unused  []unusedRow
	probes  []*probeLog
}

// origin is a row of a sheet.
type origin struct {
	sheet string
	row   int
}

func (o origin) String() string {
	if o.row == 0 {
		return o.sheet
	}
	return fmt.Sprintf("%s row %d", o.sheet, o.row)
}

// moment is a time in the works: a stage's number or name, or else a date.
type moment struct {
	stage string
	date  time.Time
}

// entry is a reading before it meets a model. A measure with no unit is in the model's.
type entry struct {
	origin
	moment
	baseline   moment
	instrument string
	kind       study.ReadingKind
	strut      string
	side       model.Side // empty if it is not stated
	// Depth and datum count from top, the depth of the instrument's own zero.
	depth, distance, datum *sheet.Measure
	top                    sheet.Measure
	value, error           sheet.Measure
	// pressure is a piezometer's, if value was worked out from that.
	pressure *sheet.Measure
	largest  bool // a deflection whose position is "max"
	plain    bool // from a plain table
	// lacks says what must be supplied before the entry can be used.
	lacks string
}

type unusedRow struct {
	origin
	reason string
}

// mostReadings bounds the memory that a set takes, to about a gigabyte.
const mostReadings = 2_000_000

// reader gathers the files of one Set.
type reader struct {
	Set
	order   sheet.Order
	layout  sheet.Layout
	renamed bool // whether the layout's columns were found
	faults  []error
	count   int // of the readings so far

	contents    map[[sha256.Size]byte]string // the files' names
	undecided   []undecidedFile
	instruments register
	monitored   []monitored
	surveys     []*survey
}

// undecidedFile has sheets that cannot be read until the instruments are known.
type undecidedFile struct {
	name   string
	sheets []*sheet.Sheet
	known  bool // whether any of its other sheets was read
}

// ReadFiles reads monitoring files of any of the formats, which it tells apart by
// their content. One of them may be a table of instruments, which supplies what
// the others leave unsaid. Options may be nil.
func ReadFiles(paths []string, options *Options) (*Set, error) {
	r, err := newReader(cmp.Or(options, &Options{}))
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		data, err := text.ReadFile(path, sheet.MaxBytes)
		if err != nil {
			return nil, err
		}
		r.read(path, data)
	}
	return r.finish()
}

func newReader(options *Options) (r *reader, err error) {
	r = &reader{contents: map[[sha256.Size]byte]string{}}
	switch DateOrder(strings.ToLower(string(options.DateOrder))) {
	case "":
	case DayFirst:
		r.order = sheet.DayFirst
	case MonthFirst:
		r.order = sheet.MonthFirst
	default:
		return nil, fmt.Errorf("the date order %q is neither dmy nor mdy", options.DateOrder)
	}
	if l := options.Layout; l != nil {
		known := slices.Compact(slices.Sorted(slices.Values(slices.Concat(plainColumns, surveyColumns, instrumentColumns))))
		if r.layout, err = sheet.ParseLayout(l.Columns, l.Fill, known); err != nil {
			return nil, err
		}
	}
	r.readFilledInstrument()
	return r, errors.Join(r.faults...)
}

func (r *reader) read(name string, data []byte) {
	sum := sha256.Sum256(data)
	if first, seen := r.contents[sum]; seen {
		r.warn("%s is the same as %s, byte for byte, and is read once", name, first)
		return
	}
	r.contents[sum], r.names = name, append(r.names, name)
	if r.count > mostReadings || r.readSisgeo(name, data) {
		return
	}
	sheets, warnings, err := sheet.Read(name, data)
	r.Warnings = append(r.Warnings, warnings...)
	if err != nil {
		r.faults = append(r.faults, err)
		return
	}
	file := undecidedFile{name: name}
	for _, s := range sheets {
		renamed := !r.layout.ByNumber() && r.rename(s)
		if (renamed || !isLogger(s)) && r.readSheet(s) {
			file.known = true
		} else {
			file.sheets = append(file.sheets, s)
		}
	}
	if !file.known || len(file.sheets) > 0 {
		r.undecided = append(r.undecided, file)
	}
}

func (r *reader) rename(s *sheet.Sheet) bool {
	found := r.layout.Rename(s, func(cell string) string {
		name, _ := heading(cell)
		return name
	})
	r.renamed = r.renamed || found
	return found
}

// readSheet reads a sheet if its layout speaks for itself.
func (r *reader) readSheet(s *sheet.Sheet) bool {
	return r.readAGS(s) || r.readDux(s) || r.readPlain(s) || r.readSurveys(s) || r.readLong(s) || r.readDatesAcross(s) || r.readInstruments(s)
}

const neededColumns = "It needs the columns stage (or date), kind, position and value; or date, value, and depth or instrument; " +
	"or an inclinometer's depth, A+ and A-; or depths or points down the side and dates across the top; or AGS4 groups. " +
	`To say which column is which, give such as --column "value=HEADING", and for one that it lacks, --fill kind=settlement`

func (r *reader) decide(file undecidedFile) {
	var unread []*sheet.Sheet
	for _, s := range file.sheets {
		if r.readLogger(s) || r.layout.ByNumber() && r.rename(s) && r.readSheet(s) || r.readDatesDown(s) {
			file.known = true
		} else {
			unread = append(unread, s)
		}
	}
	if !file.known {
		r.faults = append(r.faults, fmt.Errorf("%s: no table of readings is found%s: %s. %s", file.name, nearMiss(unread), sheet.Found(unread), neededColumns))
		return
	}
	for _, s := range unread {
		r.warn("%s has no table of readings, and is not read", s.Name)
	}
}

// hasRoom counts one more reading.
func (r *reader) hasRoom(at origin) bool {
	r.count++
	if r.count == mostReadings+1 {
		r.fault(at, "the files hold more than %d readings, the limit; give fewer, or thin out a logger's rows", mostReadings)
	}
	return r.count <= mostReadings
}

func (r *reader) finish() (*Set, error) {
	for _, file := range r.undecided {
		r.decide(file)
	}
	if len(r.layout.Columns) > 0 && !r.renamed {
		r.faults = append(r.faults, errors.New("--column: no table has all the columns that are named; check their spelling, and give tables of other layouts apart"))
	}
	if len(r.faults) == 0 {
		r.reduceSurveys()
		r.interpretMonitored()
		r.completePlain()
	}
	const shown = 20
	if extra := len(r.faults) - shown; extra > 0 {
		r.faults = append(r.faults[:shown], fmt.Errorf("and %d more faults", extra))
	}
	if err := errors.Join(r.faults...); err != nil {
		return nil, err
	}
	for _, in := range r.instruments.listed {
		if !in.used {
			r.warn("%s: no readings are of instrument %q", in.origin, in.name)
		}
	}
	return &r.Set, nil
}

func (r *reader) warn(format string, values ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, values...))
}

func (r *reader) fault(at origin, format string, values ...any) {
	r.faults = append(r.faults, fmt.Errorf("%s: %s", at, fmt.Sprintf(format, values...)))
}

func (r *reader) skip(at origin, format string, values ...any) {
	r.unused = append(r.unused, unusedRow{at, fmt.Sprintf(format, values...)})
}

// Unused names the rows that no model could use, and says why.
func (s *Set) Unused() []string {
	rows := slices.Clone(s.unused)
	for _, e := range s.entries {
		if e.lacks != "" {
			rows = append(rows, unusedRow{e.origin, e.lacks})
		}
	}
	return describe(rows)
}

// describe gives one line to the rows of a sheet that share a reason.
func describe(rows []unusedRow) []string {
	type cause struct{ sheet, reason string }
	var causes []cause
	numbers := map[cause][]int{}
	for _, u := range rows {
		c := cause{u.sheet, u.reason}
		if numbers[c] == nil {
			causes = append(causes, c)
		}
		numbers[c] = append(numbers[c], u.row)
	}
	var lines []string
	for _, c := range causes {
		lines = append(lines, fmt.Sprintf("%s %s: %s", c.sheet, sheet.RowList(numbers[c]), c.reason))
	}
	return lines
}

// dateText spells a date, with its time of day if it has one.
func dateText(t time.Time) string {
	switch {
	case t.IsZero():
		return ""
	case t.Equal(dayOf(t)):
		return t.Format(time.DateOnly)
	}
	return t.Format(time.DateTime)
}

// parseDateText inverts dateText.
func parseDateText(s string) time.Time {
	t, _ := time.Parse(time.DateTime[:min(len(s), len(time.DateTime))], s)
	if s == "" {
		return time.Time{}
	}
	return t
}

func dayOf(t time.Time) time.Time { return t.Truncate(24 * time.Hour) }
