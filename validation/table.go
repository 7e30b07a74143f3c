package validation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
)

// table is a heading, and rows with a cell under each of its names.
type table struct {
	lines [][]string
	// words are the columns that are set to the left.
	words []int
}

func (t *table) add(cells ...string) { t.lines = append(t.lines, cells) }

func (t *table) isWords(column int) bool { return slices.Contains(t.words, column) }

func (t *table) String() string { return text.Align(t.lines, t.isWords) }

func (t *table) markdown(b *strings.Builder) {
	rules := slices.Repeat([]string{"--:"}, len(t.lines[0]))
	for _, column := range t.words {
		rules[column] = "---"
	}
	fmt.Fprintf(b, "| %s |\n|%s|\n", strings.Join(t.lines[0], " | "), strings.Join(rules, "|"))
	for _, row := range t.lines[1:] {
		fmt.Fprintf(b, "| %s |\n", strings.Join(row, " | "))
	}
}
