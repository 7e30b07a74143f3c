package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Plain turns line breaks and terminal control codes into spaces.
func Plain(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// Align lays out lines of equally many cells for a terminal. Columns of words
// are set to the left, and the others to the right.
func Align(lines [][]string, isWords func(column int) bool) string {
	widths := make([]int, len(lines[0]))
	for _, line := range lines {
		for i, cell := range line {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	padded := make([]string, len(widths))
	for _, line := range lines {
		for i, cell := range line {
			gap := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell))
			if isWords(i) {
				padded[i] = Plain(cell) + gap
			} else {
				padded[i] = gap + Plain(cell)
			}
		}
		b.WriteString(strings.TrimRight(strings.Join(padded, "  "), " ") + "\n")
	}
	return b.String()
}
