package movex

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/text"
)

type fault struct {
	line    int
	message string
}

// scanner hands out the numbers below the title. After a fault it hands out zeros.
type scanner struct {
	rest   string   // the lines not yet opened
	line   int      // the number of the open line
	fields []string // what is left of it
	last   string   // the item read last
	inRow  bool     // whether that item's row goes on

	lines map[string]int // of each item
	fault *fault
	// short is the first line that ended within a row. That is allowed, but it is
	// the likely cause of any fault after it.
	short *fault
}

func newScanner(belowTitle string) *scanner {
	return &scanner{rest: belowTitle, line: 1, lines: map[string]int{}}
}

func (s *scanner) fail(line int, format string, args ...any) {
	if s.fault != nil {
		return
	}
	s.fault = &fault{line, fmt.Sprintf(format, args...)}
	if s.short != nil && s.short.line < line {
		s.fault = &fault{s.short.line, fmt.Sprintf("%s; with the next line read in its place, line %d fails: %s", s.short.message, line, s.fault.message)}
	}
}

// open moves to the next line that holds anything.
func (s *scanner) open() bool {
	for line := s.line; s.rest != ""; {
		var content string
		content, s.rest, _ = strings.Cut(s.rest, "\n")
		line++
		s.fields = strings.FieldsFunc(content, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
		if len(s.fields) > 0 {
			s.line = line
			return true
		}
	}
	return false
}

// fortran matches a number with an optional repeat count. The exponent may have
// an E, a D or only a sign.
var fortran = lazy.Regexp(`^(?:([1-9]\d{0,2})\*)?([+-]?(?:\d+\.?\d*|\.\d+))(?:[eEdD]([+-]?\d+)|([+-]\d+))?$`)

func (s *scanner) number(item string) float64 {
	if s.fault != nil {
		return 0
	}
	if ended := s.line; len(s.fields) == 0 {
		if !s.open() {
			if !s.inRow {
				ended++
			}
			s.fail(ended, "expected %s, but the file ends", item)
			return 0
		}
		if s.inRow && s.short == nil {
			s.short = &fault{ended, fmt.Sprintf("expected %s, but the line ends", item)}
		}
	}
	field := s.fields[0]
	parts := fortran().FindStringSubmatch(field)
	if parts == nil {
		s.fail(s.line, "expected %s, but found %q, which is not a number", item, text.Clip(field))
		return 0
	}
	value, err := strconv.ParseFloat(parts[2]+"e"+cmp.Or(parts[3], parts[4], "0"), 64)
	if err != nil {
		s.fail(s.line, "expected %s, but found %q, which is too large", item, text.Clip(field))
		return 0
	}
	if repeats, _ := strconv.Atoi(parts[1]); repeats > 1 {
		s.fields[0] = fmt.Sprint(repeats-1, field[len(parts[1]):])
	} else {
		s.fields = s.fields[1:]
	}
	s.last, s.inRow, s.lines[item] = item, true, s.line
	return value
}

func (s *scanner) whole(item string, least, most int) int {
	value := s.number(item)
	if value != math.Trunc(value) || value < float64(least) || value > float64(most) {
		s.fail(s.line, "expected %s, a whole number from %d to %d, but found %g", item, least, most, value)
		return 0
	}
	return int(value)
}

// index reads the number that starts the row of a layer or a strut.
func (s *scanner) index(kind string, want int) {
	s.inRow = false
	if len(s.fields) > 0 && !numeric().MatchString(s.fields[0]) {
		s.fields = nil // a comment on the row before
	}
	item := fmt.Sprintf("the row of %s %d", kind, want)
	if value := s.number(item); value != float64(want) {
		s.fail(s.line, "expected %s, which starts with %d, but found %g; check the rows against the number of %ss", item, want, value, kind)
	}
}

// alone reads an item that is a group by itself.
func (s *scanner) alone(item string) float64 {
	defer s.endGroup()
	return s.number(item)
}

// numeric matches the start of a number, or of an exponent that a blank has cut off.
var numeric = lazy.Regexp(`^(?:[+-]?\.?\d|[eEdD][+-]?\d*$)`)

// endGroup drops the comment that may end the line.
func (s *scanner) endGroup() {
	if len(s.fields) > 0 && numeric().MatchString(s.fields[0]) {
		s.fail(s.line, "expected the line to end after %s, but found %q; a comma or a blank parts two numbers, so write 1500 and 62.4",
			s.last, text.Clip(s.fields[0]))
	}
	s.fields, s.inRow = nil, false
}

func (s *scanner) skipRest() { s.rest = "" }

// finish allows only comments below the last item.
func (s *scanner) finish() {
	for s.fault == nil && s.open() {
		if numeric().MatchString(s.fields[0]) {
			s.fail(s.line, "expected the file to end after %s, but found %q; check the number of struts", s.last, text.Clip(s.fields[0]))
		}
	}
}
