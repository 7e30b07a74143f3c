package sheet

import (
	"sort"

	"github.com/brace-fem/brace/internal/text"
)

// span is a range of merged cells, with columns from 0 and lines from 1.
type span struct{ left, top, right, bottom int }

// rowFrom returns the index of the first row on or below a line.
func (s *Sheet) rowFrom(line int) int {
	return sort.Search(len(s.Rows), func(i int) bool { return s.Rows[i].Line >= line })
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
