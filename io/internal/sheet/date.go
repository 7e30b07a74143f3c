package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/text"
)

// Order says which comes first in a date such as 03/04/2025. Zero is unknown.
type Order uint8

// The orders.
const (
	DayFirst Order = 1 << iota
	MonthFirst
)

var (
	// A zone is dropped: stages are dated by the site's own calendar.
	clock      = lazy.Regexp(`(?:[t,\s]|\sat\s)+(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(?:z|utc|gmt|[-+]\d\d:?\d\d)?$`)
	clockFirst = lazy.Regexp(`^(\d{1,2}:\d\d(?::\d\d)?(?: ?[ap]m)?),? (?:on )?(.{6,})$`)
	keyed      = lazy.Regexp(`^[^\d:=]+[:=]`) // as "Date: 13/03/25"
	weekday    = lazy.Regexp(`^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,\s]+`)
	yearFirst  = lazy.Regexp(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$|^(\d{4})(\d\d)(\d\d)$`)
	yearLast   = lazy.Regexp(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)$`)
	dayMonth   = lazy.Regexp(`^(\d\d?)(?:st|nd|rd|th)?[-/.\s]*([a-z]{3,9})[-/.,\s]*(\d{4}|\d\d)$`)
	monthDay   = lazy.Regexp(`^([a-z]{3,9})[-/.\s]*(\d\d?)(?:st|nd|rd|th)?[-/,\s]+(\d{4}|\d\d)$`)
	yearMonth  = lazy.Regexp(`^(\d{4})[-/\s]([a-z]{3,9})[-/\s](\d\d?)$`)
)

// ErrDayOrMonth is the error of a date such as 03/04/2025.
var ErrDayOrMonth = errors.New("ambiguous, for its day or its month may come first")

// Date reads a date, with or without a time of day. Where day and month could
// change places, the stated order settles it, or else the sheet's other dates
// do, or else it is an error.
func (s *Sheet) Date(cell string, stated Order) (time.Time, error) {
	if t, ok := s.serial(cell); ok {
		return t, nil
	}
	day, since := splitClock(cell)
	var y, m, d int
	if p := yearFirst().FindStringSubmatch(day); p != nil {
		y, m, d = whole(p[1]+p[4]), whole(p[2]+p[5]), whole(p[3]+p[6])
	} else if p := dayMonth().FindStringSubmatch(day); p != nil {
		y, m, d = year(p[3]), month(p[2]), whole(p[1])
	} else if p := monthDay().FindStringSubmatch(day); p != nil {
		y, m, d = year(p[3]), month(p[1]), whole(p[2])
	} else if p := yearMonth().FindStringSubmatch(day); p != nil {
		y, m, d = whole(p[1]), month(p[2]), whole(p[3])
	} else if p := yearLast().FindStringSubmatch(day); p != nil && (p[2] != "-" || len(p[4]) == 4) { // 25-03-31 may begin with its year
		y, m, d = year(p[4]), whole(p[3]), whole(p[1])
		switch order := cmp.Or(stated, shownOrder(p), s.Order()); {
		case order == MonthFirst:
			m, d = d, m
		case order != DayFirst && m != d:
			return time.Time{}, fmt.Errorf("%q is %w; write it as %d-%02d-%02d or %[3]d-%02[5]d-%02[4]d, or give --date-order dmy or mdy",
				cell, ErrDayOrMonth, y, m, d)
		}
	}
	t := time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)
	if y < 1900 || y > 2200 || t.Day() != d || int(t.Month()) != m || since < 0 {
		return time.Time{}, fmt.Errorf("%q is not a date; write one such as 2025-03-31", text.Clip(cell))
	}
	return t.Add(since), nil
}

// serial reads a spreadsheet's count of days, for the years 1941 to 2119.
func (s *Sheet) serial(cell string) (time.Time, bool) {
	days, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || !(days > 15_000 && days < 80_000) {
		return time.Time{}, false
	}
	return s.afterEpoch(days), true
}

func (s *Sheet) afterEpoch(days float64) time.Time {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if s.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return epoch.Add(time.Duration(math.Round(days*86400)) * time.Second)
}

// splitClock parts a date from its time of day, which is negative if it is no time.
func splitClock(cell string) (day string, since time.Duration) {
	day = weekday().ReplaceAllString(strings.ToLower(strings.Join(strings.Fields(cell), " ")), "")
	day = clockFirst().ReplaceAllString(day, "$2 $1")
	p := clock().FindStringSubmatch(day)
	if p == nil {
		return day, 0
	}
	hour, minute, second := whole(p[1]), whole(p[2]), whole(p[3])
	if hour > 23 || minute > 59 || second > 60 {
		return day, -1
	}
	switch p[4] {
	case "a":
		hour %= 12
	case "p":
		hour = hour%12 + 12
	}
	return strings.TrimSuffix(day, p[0]), time.Duration(3600*hour+60*minute+second) * time.Second
}

// shownOrder is the order that a match of yearLast shows by itself.
func shownOrder(parts []string) Order {
	switch {
	case whole(parts[3]) > 12:
		return MonthFirst
	case whole(parts[1]) > 12, parts[2] == ".":
		return DayFirst
	}
	return 0
}

// Order holds every order that the sheet's dates show.
func (s *Sheet) Order() Order {
	if s.order == nil {
		s.order = new(Order)
		for _, row := range s.Rows {
			for _, cell := range row.Cells {
				if strings.Count(cell, "/") < 2 && strings.Count(cell, "-") < 2 {
					continue
				}
				if len(cell) > 4 && cell[4] == '-' { // year first, as a logger's many rows are
					continue
				}
				if key := keyed().FindStringIndex(cell); key != nil {
					cell = cell[key[1]:]
				}
				day, _ := splitClock(cell)
				if p := yearLast().FindStringSubmatch(day); p != nil {
					*s.order |= shownOrder(p)
				}
			}
		}
	}
	return *s.order
}

// whole reads digits, or none as zero.
func whole(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// year takes two digits as spreadsheets do.
func year(digits string) int {
	switch y := whole(digits); {
	case len(digits) > 2:
		return y
	case y < 50:
		return 2000 + y
	default:
		return 1900 + y
	}
}

func month(word string) int {
	for m := time.January; m <= time.December; m++ {
		if strings.HasPrefix(strings.ToLower(m.String()), word) {
			return int(m)
		}
	}
	return 0
}
