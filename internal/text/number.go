package text

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
)

// marks is the set of decimal marks that a file may be using.
type marks uint8

const (
	point marks = 1 << iota
	comma
)

var (
	// Thousands may be grouped by the other mark, by spaces or by apostrophes.
	withPoint = lazy.Regexp(`^[+-]?((\d+|[1-9]\d{0,2}((,\d{3})+|( \d{3})+|('\d{3})+))(\.\d*)?|\.\d+)([eE][+-]?\d+)?$`)
	withComma = lazy.Regexp(`^[+-]?((\d+|[1-9]\d{0,2}((\.\d{3})+|( \d{3})+|('\d{3})+))(,\d+)?|,\d+)([eE][+-]?\d+)?$`)

	typeset   = strings.NewReplacer("\u2212", "-", "\u2013", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'")
	fromPoint = strings.NewReplacer(",", "", " ", "", "'", "")
	fromComma = strings.NewReplacer(".", "", " ", "", "'", "", ",", ".")
)

// Number reads a finite decimal number that stands alone. A point is the
// decimal mark; a comma is read where it has one meaning ("2,5", "1,500.0") and
// refused where it has two ("1,500"). The error quotes s.
func Number(s string) (float64, error) {
	if !strings.Contains(s, ",") {
		return number(s, point, point)
	}
	return number(s, point|comma, point|comma)
}

// IsNumber reports whether s is a number with either decimal mark.
func IsNumber(s string) bool { return marksOf(strings.TrimSpace(typeset.Replace(s))) != 0 }

// number reads s with any of the allowed marks, and takes the likely one where
// the two would give different values.
func number(s string, allowed, likely marks) (float64, error) {
	plain := strings.TrimSpace(typeset.Replace(s))
	fits := marksOf(plain) & allowed
	asPoint, asComma := fromPoint.Replace(plain), fromComma.Replace(plain)
	if fits == point|comma && asPoint != asComma {
		fits = likely
		if fits != point && fits != comma {
			return 0, fmt.Errorf("%q is ambiguous, for its mark may set off thousands or decimals; write %s or %s",
				s, unmistakable(asPoint), unmistakable(asComma))
		}
	}
	switch {
	case plain == "":
		return 0, errors.New("the value is empty; give a number")
	case fits == 0:
		return 0, fmt.Errorf("%q is not a number; write one such as 12.5 or 3e-7", Clip(s))
	case fits == comma:
		asPoint = asComma
	}
	value, err := strconv.ParseFloat(asPoint, 64)
	mantissa, _, _ := strings.Cut(strings.ToLower(asPoint), "e")
	if err != nil || value == 0 && strings.ContainsAny(mantissa, "123456789") {
		return 0, fmt.Errorf("%q is too large or too small to compute with; check its exponent", Clip(s))
	}
	return value, nil
}

// marksOf returns the decimal marks with which s is a well-formed number. It
// settles the usual cells by hand, since the patterns took most of the time of
// reading a long table.
func marksOf(s string) marks {
	digits := func(s string) bool { return !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' }) }
	switch whole, decimals, pointed := strings.Cut(strings.TrimPrefix(s, "-"), "."); {
	case s == "" || s[0] > '9':
		return 0
	case whole == "" || !digits(whole) || !digits(decimals):
	case !pointed:
		return point | comma
	case len(decimals) != len("000"): // or the point may set off thousands
		return point
	}
	return marksByPattern(s)
}

func marksByPattern(s string) (fits marks) {
	if withPoint().MatchString(s) {
		fits |= point
	}
	if withComma().MatchString(s) {
		fits |= comma
	}
	return fits
}

// unmistakable respells three decimals so that they cannot be taken for thousands.
func unmistakable(s string) string {
	switch {
	case !strings.Contains(s, ".") || strings.ContainsAny(s, "eE"):
		return s
	case strings.HasSuffix(s, "0"):
		return strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
	}
	return s + "0"
}

// Clip shortens a user's text to a length that suits a message.
func Clip(s string) string {
	const most = 60
	count := 0
	for at := range s {
		count++
		if count > most {
			return s[:at] + "…"
		}
	}
	return s
}
