package sheet

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/brace-fem/brace/internal/text"
)

// looks turns the values that a workbook stores into those that it shows.
//
// The library's stream of rows gives values alone, and its other calls load a
// whole sheet, padded to its farthest cell. So the sheet is streamed again here,
// for its formats, formulas, hidden rows and merged cells.
type looks struct {
	book    *excelize.File
	formats map[int]format // by style
	// uncalculated marks a workbook whose writer left its formulas to the reader.
	uncalculated bool
}

func newLooks(book *excelize.File) *looks {
	calculation := book.WorkBook.CalcPr
	return &looks{book, map[int]format{}, calculation != nil && calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad}
}

// storedCell is what a sheet says of a cell, besides its value.
type storedCell struct {
	column, style int
	kind          string // "n" or "" for a number
	formula       *string
	valued        bool // whether it has a value, if only an empty one
}

// span is a range of merged cells, with columns from 0 and lines from 1.
type span struct{ left, top, right, bottom int }

// scan is one pass over a sheet.
type scan struct {
	*looks
	sheet     *Sheet
	line      int
	cells     []string // of the row on that line; nil if it is empty
	cell      storedCell
	inFormula bool
	hidden    map[int]bool
	merged    []span
}

func (l *looks) apply(s *Sheet, part *zip.File, room *int) error {
	if part == nil {
		return damaged(errors.New("a sheet is missing"))
	}
	r, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer r.Close()
	x := &scan{looks: l, sheet: s, hidden: map[int]bool{}}
	if err := x.run(xml.NewDecoder(bufio.NewReader(r))); err != nil {
		return damaged(err)
	}
	s.trim()
	for _, merged := range x.merged {
		if err := s.spread(merged, room); err != nil {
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

func (x *scan) run(decoder *xml.Decoder) error {
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			x.open(t)
		case xml.CharData:
			if x.inFormula {
				*x.cell.formula += text.Clip(string(t))
				x.inFormula = false
			}
		case xml.EndElement:
			x.inFormula = false
			if t.Name.Local == "c" && x.cell.column >= 0 && x.cell.column < len(x.cells) {
				x.cells[x.cell.column] = x.shown(x.cells[x.cell.column])
			}
		}
	}
}

func (x *scan) open(element xml.StartElement) {
	attribute := func(name string) string {
		for _, a := range element.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	switch element.Name.Local {
	case "row":
		x.line = max(x.line+1, whole(attribute("r")))
		x.cells, x.cell = nil, storedCell{column: -1}
		if i := x.sheet.rowFrom(x.line); i < len(x.sheet.Rows) && x.sheet.Rows[i].Line == x.line {
			x.cells = x.sheet.Rows[i].Cells
			x.hidden[x.line], _ = strconv.ParseBool(attribute("hidden"))
		}
	case "c":
		x.cell = storedCell{column: x.cell.column + 1, style: whole(attribute("s")), kind: attribute("t")}
		if column, _, err := excelize.CellNameToCoordinates(attribute("r")); err == nil {
			x.cell.column = column - 1
		}
	case "v":
		x.cell.valued = true
	case "f":
		x.cell.formula, x.inFormula = new("="), true
	case "mergeCell":
		first, last, _ := strings.Cut(attribute("ref"), ":")
		left, top, err := excelize.CellNameToCoordinates(first)
		right, bottom, err2 := excelize.CellNameToCoordinates(last)
		if err == nil && err2 == nil {
			x.merged = append(x.merged, span{left - 1, top, right - 1, bottom})
		}
	}
}

// shown returns the text of the cell that has just been scanned. A formula with
// no saved value is shown as itself, so that it cannot pass for an empty cell.
func (x *scan) shown(stored string) string {
	c := x.cell
	// Some writers save a zero for every formula, and ask for it to be calculated.
	if c.formula != nil && (stored == "" && (!c.valued || c.kind != "str" || x.uncalculated) || stored == "0" && x.uncalculated) {
		return *c.formula
	}
	if c.kind == "b" {
		return strings.ToUpper(strconv.FormatBool(stored == "1"))
	}
	if c.kind != "" && c.kind != "n" {
		return stored
	}
	f, known := x.formats[c.style]
	if !known {
		f = formatOf(x.book, c.style)
		x.formats[c.style] = f
	}
	return f.show(x.sheet, stored)
}

// rowFrom returns the index of the first row on or below a line.
func (s *Sheet) rowFrom(line int) int {
	return sort.Search(len(s.Rows), func(i int) bool { return s.Rows[i].Line >= line })
}

// trim drops the empty cells at the end of each row, and the empty rows.
func (s *Sheet) trim() {
	for i := range s.Rows {
		cells := s.Rows[i].Cells
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		s.Rows[i].Cells = cells
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(row text.Row) bool { return len(row.Cells) == 0 })
}

// spread gives a merged cell's value to each row that it spans. A number, date
// or unit holds for each of its columns too; other words are a title, and stay one cell.
func (s *Sheet) spread(merged span, room *int) error {
	first := s.rowFrom(merged.top)
	value := ""
	if first < len(s.Rows) && s.Rows[first].Line == merged.top {
		value = s.Rows[first].Cell(merged.left)
	}
	if value == "" {
		return nil
	}
	right := merged.left
	if _, err := s.Date(value, DayFirst); err == nil || s.IsNumber(value) || isUnit(value) {
		right = min(merged.right, maxColumns-1)
	}
	for i := first; i < len(s.Rows) && s.Rows[i].Line <= merged.bottom; i++ {
		*room -= 1 + max(0, right-merged.left, right-len(s.Rows[i].Cells))
		if *room < 0 {
			return errTooLarge
		}
		for column := merged.left; column <= right; column++ {
			setCell(&s.Rows[i], column, value)
		}
	}
	return nil
}

func setCell(row *text.Row, column int, value string) {
	for len(row.Cells) <= column {
		row.Cells = append(row.Cells, "")
	}
	row.Cells[column] = value
}
