package sheet

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/nfp"
)

// format is what a cell's number format adds to the meaning of its number: a
// percent sign, a unit, a scale, or the calendar. It never rounds.
type format []section

// section is the part of a format for the numbers that meet its condition.
type section struct {
	operator       string // empty if it takes any number
	operand        float64
	prefix, suffix string
	powerOfTen     int
	date, clock    bool
}

// builtInCode gives a code that means what one of the numbered formats does.
func builtInCode(id int) string {
	switch {
	case id == 9, id == 10:
		return "0%"
	case id >= 14 && id <= 17, id == 22:
		return "yyyy-mm-dd"
	case id >= 18 && id <= 21:
		return "h:mm"
	}
	return ""
}

// parseFormat keeps the sections up to the first with no condition. Those after
// it only dress negative numbers and zero.
func parseFormat(code string) format {
	var f format
	parser := nfp.NumberFormatParser()
	for _, tokens := range parser.Parse(code) {
		s := parseSection(tokens.Items)
		f = append(f, s)
		if s.operator == "" {
			break
		}
	}
	return f
}

func parseSection(tokens []nfp.Token) (s section) {
	const thousand, hundred = 3, 2
	digits, commas, percent := false, 0, false
	for _, t := range tokens {
		switch t.TType {
		case nfp.TokenTypeCondition:
			if len(t.Parts) == 2 {
				s.operator = t.Parts[0].Token.TValue
				s.operand, _ = strconv.ParseFloat(t.Parts[1].Token.TValue, 64)
			}
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDigitalPlaceHolder, nfp.TokenTypeGeneral:
			digits, commas, s.suffix = true, 0, "" // what stands between digits only groups them
		case nfp.TokenTypeThousandsSeparator:
			commas++
		case nfp.TokenTypePercent:
			percent, s.suffix = true, s.suffix+"%"
		case nfp.TokenTypeDateTimes:
			s.date = s.date || strings.ContainsAny(t.TValue, "dDyY")
			s.clock = s.clock || strings.ContainsAny(t.TValue, "hH")
		case nfp.TokenTypeLiteral:
			if !digits {
				s.prefix += t.TValue
				break
			}
			rest := t.TValue
			if commas > 0 && s.suffix == "" {
				rest = strings.TrimLeft(rest, ",")
				commas += len(t.TValue) - len(rest)
			}
			s.suffix += rest
		}
	}
	// Each comma after the last digit divides by a thousand.
	s.powerOfTen = -thousand * commas
	if percent {
		s.powerOfTen += hundred
	}
	s.prefix, s.suffix = strings.TrimLeft(s.prefix, "+-( "), strings.Trim(s.suffix, ") ")
	if !digits && !s.date && !s.clock {
		return section{operator: s.operator, operand: s.operand}
	}
	return s
}

func (s section) takes(value float64) bool {
	return s.operator == "" || value < s.operand && strings.Contains(s.operator, "<") ||
		value > s.operand && strings.Contains(s.operator, ">") || value == s.operand && strings.Contains(s.operator, "=")
}

// show spells a stored number.
func (f format) show(in *Sheet, stored string) string {
	const lastDay = 100_000 // in 2173
	value, err := strconv.ParseFloat(stored, 64)
	for _, s := range f {
		switch isDay := value >= 0 && value < lastDay; {
		case err != nil || !s.takes(value):
		case s.date && isDay:
			return strings.TrimSuffix(in.afterEpoch(value).Format(time.DateTime), " 00:00:00")
		case s.clock && isDay && value < 1:
			return in.afterEpoch(value).Format(time.TimeOnly)
		case s.date || s.clock:
			return stored
		default:
			if s.powerOfTen != 0 {
				stored = strconv.FormatFloat(value*math.Pow10(s.powerOfTen), 'g', 15, 64)
			}
			return strings.TrimSpace(s.prefix + stored + " " + s.suffix)
		}
	}
	return stored
}
