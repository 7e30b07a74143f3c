package text

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
)

// Row is one row of a table that is not empty.
type Row struct {
	Line  int      // in the file, from 1
	Cells []string // trimmed, and without the empty ones at the end
}

// Cell returns the text in a column, or "" where the row has none.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Column returns the first column that holds name, in any letter case, or -1.
func (r Row) Column(name string) int {
	return slices.IndexFunc(r.Cells, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// Table is delimited text, as a spreadsheet or a logger saves it.
type Table struct {
	// Rows holds titles, header and data alike.
	Rows []Row

	decimal    marks
	semicolons bool
}

// ParseTable splits decoded text at commas, semicolons, tabs or bars, whichever
// the text uses or names in a first line such as "sep=;". Errors name the line.
func ParseTable(content string) (*Table, error) {
	if strings.Contains(content, `" `) {
		content = afterQuote().ReplaceAllString(content, `"`)
	}
	var separator rune
	if first, rest, _ := strings.Cut(content, "\n"); len(first) == len("sep=;") && strings.EqualFold(first[:4], "sep=") {
		separator, content = rune(first[4]), "\n"+rest
	} else {
		separator = separatorOf(content)
	}
	rows, err := split(content, separator, -1)
	if err != nil {
		return nil, err
	}
	return &Table{Rows: rows, semicolons: separator == ';'}, nil
}

// afterQuote is space at the end of a line, which would keep its last quotation mark from closing.
var afterQuote = lazy.Regexp(`(?m)" +$`)

// SettleDecimals learns the decimal mark from the columns that hold numbers. No
// other column has a say: a note such as "1,2" is no sign of a decimal comma.
func (t *Table) SettleDecimals(rows []Row, columns ...int) {
	t.decimal = 0
	for _, row := range rows {
		for _, column := range columns {
			if fits := marksOf(typeset.Replace(row.Cell(column))); fits != point|comma {
				t.decimal |= fits
			}
		}
	}
}

// Number reads a cell. Whether "1,500" has decimals is an error unless
// [Table.SettleDecimals] has found out; so is "1.500" between semicolons.
func (t *Table) Number(cell string) (float64, error) {
	if t.decimal == 0 && !t.semicolons {
		return Number(cell)
	}
	return number(cell, point|comma, t.decimal)
}

// separatorOf picks the separator that splits most of the first rows and leaves
// fewest unsplit by another. Commas come last, since they may be decimal marks.
func separatorOf(content string) rune {
	const sample = 200
	best, most := ',', math.MinInt
	for _, separator := range separators {
		if !strings.ContainsRune(content, separator) {
			continue
		}
		rows, _ := split(content, separator, sample)
		score, splits := 0, 0
		for _, row := range rows {
			if len(row.Cells) > 1 {
				splits++
			}
			if slices.ContainsFunc(row.Cells, looksUnsplit) {
				score -= 2
			}
		}
		score += splits
		if splits > 0 && score > most {
			best, most = separator, score
		}
	}
	return best
}

const separators = ";\t|,"

// In prose a space and a word follow a comma or a semicolon.
var (
	betweenCells = lazy.Regexp(`\t|[;|,](\S|\s+[-+.\d])`)
	commaNumber  = lazy.Regexp(`^[-+−]?[\d.,]+(\pZ*[\pL%][^;|,\t]*)?$`)
)

// looksUnsplit reports whether a cell seems to be several.
func looksUnsplit(cell string) bool {
	if !strings.ContainsAny(cell, separators) {
		return false
	}
	return betweenCells().MatchString(cell) && (strings.Count(cell, ",") > 1 || !commaNumber().MatchString(cell))
}

// split returns up to limit rows (all, if it is negative), and with an error
// the rows before it.
func split(content string, separator rune, limit int) ([]Row, error) {
	r := csv.NewReader(strings.NewReader(content))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t' && separator != ' '
	r.LazyQuotes = true // an inch mark inside a cell is not a quote
	var rows []Row
	for len(rows) != limit {
		start := r.InputOffset()
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return rows, fmt.Errorf("the table cannot be split at %q: %w", separator, err)
		}
		line, _ := r.FieldPos(0)
		// A stray quote would otherwise swallow the rows below it in silence.
		if raw := strings.Trim(content[start:r.InputOffset()], "\n"); strings.Contains(raw, "\n") && !wellQuoted(raw, r) {
			return rows, fmt.Errorf("line %d: a quotation mark is opened and not closed; close or remove it", line)
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			rows = append(rows, Row{line, cells})
		}
	}
	return rows, nil
}

// wellQuoted reports whether a record obeys RFC 4180 strictly.
func wellQuoted(record string, like *csv.Reader) bool {
	r := csv.NewReader(strings.NewReader(record))
	r.Comma, r.TrimLeadingSpace = like.Comma, like.TrimLeadingSpace
	_, err := r.Read()
	return err == nil
}
