package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
)

// TitleRows is how far down a sheet its headings are looked for.
const TitleRows = 200

// Top returns the rows that may hold the headings.
func (s *Sheet) Top() []text.Row { return s.Rows[:min(len(s.Rows), TitleRows)] }

var bracketed = lazy.Regexp(`^(.*?)\pZ*[(\[]([^()\[\]]*)[)\]]\pZ*:?$`)

// Heading splits a heading such as "Depth (m)" into its name and unit.
func Heading(cell string) (name, unit string) {
	if strings.ContainsAny(cell, ")]") {
		// A spreadsheet's heading often has its unit on a second line.
		if match := bracketed().FindStringSubmatch(strings.Join(strings.Fields(cell), " ")); match != nil {
			return match[1], strings.TrimSpace(match[2])
		}
	}
	return strings.TrimRight(cell, ": "), ""
}

var folding = strings.NewReplacer("_", " ", "\u2212", "-", "\u2013", "-")

// Fold removes the differences between spellings of a heading.
func Fold(s string) string {
	return strings.Join(strings.Fields(folding.Replace(strings.ToLower(s))), " ")
}

// Synonyms takes each standard heading's other spellings, folded and with commas
// between them, and returns the standard heading for itself and for each of those.
func Synonyms(spellings map[string]string) map[string]string {
	standard := map[string]string{}
	for name, others := range spellings {
		for spelling := range strings.SplitSeq(name+","+others, ",") {
			standard[spelling] = name
		}
	}
	return standard
}

// IsNumber reports whether a cell is a number, with or without a unit, whatever its decimal mark.
func (s *Sheet) IsNumber(cell string) bool {
	if match := withUnit().FindStringSubmatch(cell); match != nil && isUnit(match[2]) {
		cell = match[1]
	}
	return text.IsNumber(cell)
}

func isUnit(cell string) bool { return quantity.IsUnit(strings.Trim(cell, "()[] ")) }

// Units reads a row of units under a header, such as "-, m, [mm]". It returns nil
// for a row in which any cell begins as a number does, or none is a unit.
func Units(row text.Row) []string {
	var units []string
	for _, cell := range row.Cells {
		unit := strings.Trim(cell, "-–()[] ")
		if unit != "" && strings.ContainsAny(unit[:1], "0123456789.,+") {
			return nil
		}
		units = append(units, unit)
	}
	if !slices.ContainsFunc(units, isUnit) {
		return nil
	}
	return units
}

// HeadingsAt returns the names and units of the columns that a row heads, and
// the rows below it. The units may have a row of their own.
func (s *Sheet) HeadingsAt(index int) (names, units []string, body []text.Row) {
	head, body := s.Rows[index], s.Rows[index+1:]
	var below text.Row
	if len(body) > 0 {
		below.Cells = Units(body[0])
		if below.Cells != nil {
			body = body[1:]
		}
	}
	for i, cell := range head.Cells {
		name, unit := Heading(cell)
		if unit == "" && below.Cell(i) != cell { // a heading may be merged over both rows
			unit = below.Cell(i)
		}
		names, units = append(names, name), append(units, unit)
	}
	return names, units, body
}

// IsRemark reports whether a row begins with "#" and has no number after that.
// One that has is data, as "#2 thick,240000" is.
func (s *Sheet) IsRemark(row text.Row) bool {
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	return first >= 0 && strings.HasPrefix(row.Cells[first], "#") && !IsError(row.Cells[first]) &&
		!slices.ContainsFunc(row.Cells[first+1:], s.IsNumber)
}

var errorValue = lazy.Regexp(`^#(N/A|NV|[A-ZÄ/0]+[!?]|#+)$`)

// IsError reports whether a cell is one of a spreadsheet's errors, such as #N/A.
func IsError(cell string) bool { return strings.HasPrefix(cell, "#") && errorValue().MatchString(cell) }

var total = lazy.Regexp(`(?i)^((grand|sub)[ -]?)?(totals?|sum|count)\s*:?$`)

// IsTotal reports whether a cell is the label of a row of totals.
func IsTotal(cell string) bool { return total().MatchString(cell) }

// Found says, for a message, which headings some sheets have.
func Found(sheets []*Sheet) string {
	const mostSheets, mostHeadings = 3, 20
	var found []string
	for _, s := range sheets[:min(len(sheets), mostSheets)] {
		var head text.Row
		var headings []string
		for _, row := range s.Top() {
			words := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
			if len(words) > len(headings) && !slices.ContainsFunc(words, s.IsNumber) {
				head, headings = row, words
			}
		}
		for i, heading := range headings {
			headings[i] = fmt.Sprintf("%q", text.Clip(heading))
		}
		if extra := len(headings) - mostHeadings; extra > 0 {
			headings = append(headings[:mostHeadings], fmt.Sprintf("%d more", extra))
		}
		if len(headings) > 0 {
			found = append(found, fmt.Sprintf("%s has the headings %s", s.At(head), text.List(headings, "and")))
		}
	}
	if len(found) == 0 {
		return "it has no row of headings"
	}
	return strings.Join(found, "; ")
}

// At names a row for a message.
func (s *Sheet) At(row text.Row) string { return fmt.Sprintf("%s row %d", s.Name, row.Line) }

// AtRows names some rows for a message.
func (s *Sheet) AtRows(lines []int) string { return s.Name + " " + RowList(lines) }

// RowList spells numbers as "row 4" or "rows 4, 7-12".
func RowList(rows []int) string {
	rows = slices.Compact(slices.Sorted(slices.Values(rows)))
	if len(rows) == 1 {
		return fmt.Sprintf("row %d", rows[0])
	}
	var spans []string
	for i := 0; i < len(rows); i++ {
		first := rows[i]
		for i+1 < len(rows) && rows[i+1] == rows[i]+1 {
			i++
		}
		if rows[i] == first {
			spans = append(spans, fmt.Sprint(first))
		} else {
			spans = append(spans, fmt.Sprintf("%d-%d", first, rows[i]))
		}
	}
	return "rows " + strings.Join(spans, ", ")
}
