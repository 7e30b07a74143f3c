package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/text"
)

// scan is one pass over a worksheet. It turns the values that are stored into those that are shown.
type scan struct {
	*book
	sheet  *Sheet
	row    text.Row
	cell   storedCell
	inline richText
	inside string // the element that has just opened; empty once one has closed
	hidden map[int]bool
	merged []span
}

// storedCell is what a sheet says of a cell.
type storedCell struct {
	column, style  int
	kind           string // "n" or "" for a number
	value, formula []byte
	// A value or a formula may be there, but empty.
	valued, computed bool
}

func (b *book) readSheet(s *Sheet, part string) error {
	x := &scan{book: b, sheet: s, hidden: map[int]bool{}}
	if err := b.parts.walk(part, visitor{x.open, x.text, x.close}); err != nil {
		return err
	}
	for _, merged := range x.merged {
		if err := s.spread(merged, &b.room); err != nil {
			return err
		}
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(row text.Row) bool {
		if x.hidden[row.Line] {
			s.hiddenRows = append(s.hiddenRows, row.Line)
		}
		return x.hidden[row.Line]
	})
	return nil
}

func (x *scan) open(e element) error {
	x.inside = e.name()
	x.inline.mark(e.name(), true)
	switch e.name() {
	case "row":
		x.row, x.cell.column = text.Row{Line: max(x.row.Line+1, whole(e.attribute("r")))}, -1
		if e.flag("hidden") {
			x.hidden[x.row.Line] = true
		}
		return x.spend(1)
	case "c":
		c := &x.cell
		*c = storedCell{column: c.column + 1, style: whole(e.attribute("s")), kind: e.attribute("t"), value: c.value[:0], formula: c.formula[:0]}
		if name := e.attribute("r"); name != "" {
			var ok bool
			if c.column, _, ok = cellPlace(name); !ok {
				return damaged(fmt.Errorf("a cell is named %q", text.Clip(name)))
			}
		}
	case "v":
		x.cell.valued = true
	case "f":
		x.cell.computed = true
	case "mergeCell":
		first, last, _ := strings.Cut(e.attribute("ref"), ":")
		left, top, firstOK := cellPlace(first)
		if right, bottom, lastOK := cellPlace(last); firstOK && lastOK {
			x.merged = append(x.merged, span{left, top, right, bottom})
		}
	}
	return nil
}

func (x *scan) text(words []byte) {
	switch x.inside {
	case "v":
		x.cell.value = append(x.cell.value, words...)
	case "f":
		x.cell.formula = append(x.cell.formula, words...)
	default:
		x.inline.add(words)
	}
}

func (x *scan) close(name string) error {
	x.inside = ""
	x.inline.mark(name, false)
	switch {
	case name == "c":
		return x.keepCell()
	case name == "row" && len(x.row.Cells) > 0:
		if len(x.sheet.Rows) >= maxRows {
			return errTooLarge
		}
		x.sheet.Rows = append(x.sheet.Rows, x.row)
		x.row.Cells = nil
	}
	return nil
}

func (x *scan) spend(cells int) error {
	x.room -= cells
	if x.room < 0 {
		return errTooLarge
	}
	return nil
}

// keepCell adds the cell that has just been scanned to its row, unless it shows nothing.
func (x *scan) keepCell() error {
	stored, err := x.stored()
	if err != nil {
		return err
	}
	shown, column := x.shown(strings.TrimSpace(stored)), x.cell.column
	switch {
	case shown == "" || column < 0:
		return nil
	case column >= maxColumns:
		return errTooLarge
	}
	added := max(0, column+1-len(x.row.Cells))
	setCell(&x.row, column, shown)
	return x.spend(added)
}

// stored returns the cell's value, with all the digits that its format hides.
func (x *scan) stored() (string, error) {
	value, inline := strings.TrimSpace(string(x.cell.value)), x.inline.take()
	switch {
	case x.cell.kind == "s" && value != "":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(x.strings) {
			return "", damaged(fmt.Errorf("the text of a cell in row %d is missing", x.row.Line))
		}
		return x.strings[i], nil
	case x.cell.kind == "inlineStr" && inline != "":
		return inline, nil
	case x.cell.kind == "str":
		return unescape(value), nil
	}
	return value, nil
}

// shown returns the cell's text. A formula with no saved value is shown as
// itself, so that it cannot pass for an empty cell.
func (x *scan) shown(stored string) string {
	c := &x.cell
	unsaved := stored == "" && (!c.valued || c.kind != "str" || x.uncalculated)
	// Some writers save a zero for every formula, and ask for it to be calculated.
	placeholder := stored == "0" && x.uncalculated
	switch {
	case c.computed && (unsaved || placeholder):
		return "=" + text.Clip(string(c.formula))
	case stored == "":
		return ""
	case c.kind == "b":
		return strings.ToUpper(strconv.FormatBool(stored == "1"))
	case c.kind != "" && c.kind != "n":
		return stored
	}
	return x.styles.format(c.style).show(x.sheet, stored)
}

// cellPlace reads a name such as "B3" or "$B$3", as a column from 0 and a line from 1.
func cellPlace(name string) (column, line int, ok bool) {
	const letters, longest = 26, len("XFD")
	name = strings.ToUpper(strings.ReplaceAll(name, "$", ""))
	i := 0
	for ; i < min(len(name), longest) && name[i] >= 'A' && name[i] <= 'Z'; i++ {
		column = letters*column + int(name[i]-'A') + 1
	}
	line, err := strconv.Atoi(name[i:])
	return column - 1, line, i > 0 && err == nil && line > 0
}
