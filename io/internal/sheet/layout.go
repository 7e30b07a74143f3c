package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
)

// Layout is what a user says of tables that have headings of their own.
type Layout struct {
	// Columns give each of our names the heading, or the number from 1, of a column.
	Columns []Pair
	// Fill gives each of our names one value, where a table has no such column.
	Fill []Pair
}

// Pair is NAME=VALUE, where the name may carry a unit in brackets.
type Pair struct{ Name, Unit, Value string }

// ParseLayout reads the pairs of --column and --fill, whose names must be known.
func ParseLayout(columns, fill, known []string) (l Layout, err error) {
	if l.Columns, err = parsePairs("--column", "HEADING", columns, known); err == nil {
		l.Fill, err = parsePairs("--fill", "VALUE", fill, known)
	}
	return l, err
}

func parsePairs(flag, meaning string, typed, known []string) ([]Pair, error) {
	var pairs []Pair
	for _, one := range typed {
		left, value, _ := strings.Cut(one, "=")
		name, unit := Heading(strings.TrimSpace(left))
		p := Pair{Fold(name), unit, strings.TrimSpace(value)}
		switch {
		case p.Value == "":
			return nil, fmt.Errorf("%s %q: give NAME=%s", flag, text.Clip(one), meaning)
		case !slices.Contains(known, p.Name):
			return nil, fmt.Errorf("%s %q: no column is called %q; %s", flag, text.Clip(one), text.Clip(name), text.Suggest(p.Name, known))
		case slices.ContainsFunc(pairs, func(other Pair) bool { return other.Name == p.Name }):
			return nil, fmt.Errorf("%s gives %q twice; keep one", flag, p.Name)
		}
		pairs = append(pairs, p)
	}
	return pairs, nil
}

// ByNumber reports whether the layout names columns and no headings, and so would fit any table.
func (l Layout) ByNumber() bool {
	return len(l.Columns) > 0 && !slices.ContainsFunc(l.Columns, func(p Pair) bool { return p.number() == 0 })
}

func (p Pair) number() int {
	if n, err := strconv.Atoi(p.Value); err == nil && n > 0 && n <= maxColumns {
		return n
	}
	return 0
}

// in returns the pair's column in a row of headings, or -1.
func (p Pair) in(row text.Row) int {
	if n := p.number(); n > 0 {
		return n - 1
	}
	wanted := Fold(p.Value)
	if i := slices.IndexFunc(row.Cells, func(cell string) bool { return Fold(cell) == wanted }); i >= 0 {
		return i
	}
	return slices.IndexFunc(row.Cells, func(cell string) bool {
		name, _ := Heading(cell)
		return Fold(name) == wanted
	})
}

// Rename gives our names to a sheet's columns, and reports whether it has them
// all. Standard gives the name by which a reader knows a heading; a column that
// would clash with a renamed one loses its heading.
func (l Layout) Rename(s *Sheet, standard func(cell string) string) bool {
	if len(l.Columns) == 0 {
		return false
	}
	if l.ByNumber() {
		return l.head(s)
	}
	found := false
	for i, row := range s.Rows { // tables may be pasted one below another
		if !found && i == TitleRows {
			break
		}
		if !slices.ContainsFunc(l.Columns, func(p Pair) bool { return p.in(row) < 0 }) {
			s.Rows[i], found = l.renamed(row, standard), true
		}
	}
	return found
}

func (l Layout) renamed(row text.Row, standard func(string) string) text.Row {
	head := text.Row{Line: row.Line, Cells: slices.Clone(row.Cells)}
	for i, cell := range row.Cells {
		if slices.ContainsFunc(l.Columns, func(p Pair) bool { return p.Name == standard(cell) }) {
			head.Cells[i] = ""
		}
	}
	for _, p := range l.Columns {
		_, unit := Heading(row.Cell(p.in(row)))
		setCell(&head, p.in(row), table.Labelled(p.Name, cmp.Or(p.Unit, unit)))
	}
	return head
}

// head puts headings over the first row with a number in the layout's columns.
// A row of words just above it gives their units, and makes way.
func (l Layout) head(s *Sheet) bool {
	first := slices.IndexFunc(s.Top(), func(row text.Row) bool {
		return !slices.ContainsFunc(l.Columns, func(p Pair) bool { return p.in(row) >= len(row.Cells) }) &&
			slices.ContainsFunc(l.Columns, func(p Pair) bool { return s.IsNumber(row.Cell(p.in(row))) })
	})
	if first < 0 {
		return false
	}
	head, above := text.Row{Line: s.Rows[first].Line, Cells: make([]string, len(s.Rows[first].Cells))}, text.Row{}
	if first > 0 {
		above = s.Rows[first-1]
	}
	for _, p := range l.Columns {
		_, unit := Heading(above.Cell(p.in(above)))
		if units := Units(above); units != nil {
			unit = text.Row{Cells: units}.Cell(p.in(above))
		}
		setCell(&head, p.in(head), table.Labelled(p.Name, cmp.Or(p.Unit, unit)))
	}
	s.Rows = slices.Insert(s.Rows, first, head)
	return true
}

// Filled returns the value that the layout gives a name, with its unit, or "".
func (l Layout) Filled(name string) string {
	for _, p := range l.Fill {
		if p.Name == name {
			return strings.TrimSpace(p.Value + " " + p.Unit)
		}
	}
	return ""
}
