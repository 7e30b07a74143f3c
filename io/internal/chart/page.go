package chart

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
)

//go:embed page.css
var pageStyle string

// Page is an HTML page that is one file, asks nothing of the network and prints
// cleanly. Its methods add to the body in order, and escape all text.
type Page struct {
	Title    string
	Subtitle string
	Footer   string
	// Style and Script are the program's own CSS and JavaScript, if it needs more.
	Style, Script string

	body  bytes.Buffer
	later []laterBlock
}

// laterBlock is made as the page is written, and goes at an offset in the body.
type laterBlock struct {
	offset int
	add    func(*Page)
}

// Later adds a block that is made only as the page is written, so that a page of
// many need not be in memory at once.
func (p *Page) Later(add func(*Page)) { p.later = append(p.later, laterBlock{p.body.Len(), add}) }

func (p *Page) writeBody(w io.Writer) error {
	written := 0
	for _, block := range p.later {
		if _, err := w.Write(p.body.Bytes()[written:block.offset]); err != nil {
			return err
		}
		var part Page
		block.add(&part)
		if err := part.writeBody(w); err != nil {
			return err
		}
		written = block.offset
	}
	_, err := w.Write(p.body.Bytes()[written:])
	return err
}

// Markup adds the program's own HTML, escaping the strings that it formats.
func (p *Page) Markup(format string, a ...any) {
	escaped := make([]any, len(a))
	for i, value := range a {
		escaped[i] = value
		if isText(value) {
			escaped[i] = html.EscapeString(text.Plain(fmt.Sprint(value)))
		}
	}
	fmt.Fprintf(&p.body, format, escaped...)
}

func isText(value any) bool {
	switch value.(type) {
	case int, float64:
		return false
	}
	return true
}

// Heading starts a section.
func (p *Page) Heading(text string) { p.Markup("\n<h2>%s</h2>\n", text) }

// Subheading starts a part of a section.
func (p *Page) Subheading(text string) { p.Markup("<h3>%s</h3>\n", text) }

// Text adds a paragraph.
func (p *Page) Text(text string) { p.Markup("<p>%s</p>\n", text) }

// Note adds a paragraph in small type.
func (p *Page) Note(text string) { p.Markup("<p class=\"note\">%s</p>\n", text) }

// Preformatted adds text with its lines and spaces as they are.
func (p *Page) Preformatted(text string) {
	p.body.WriteString("<pre>")
	for line := range strings.Lines(text) {
		p.Markup("%s\n", strings.TrimRight(line, "\r\n"))
	}
	p.body.WriteString("</pre>\n")
}

// Warnings adds a box of warnings, if there are any.
func (p *Page) Warnings(warnings []string) {
	if len(warnings) == 0 {
		return
	}
	p.Markup(`<ul class="warnings">`)
	for _, warning := range warnings {
		p.Markup("<li><b>Warning:</b> %s</li>", warning)
	}
	p.Markup("</ul>\n")
}

// Plots adds plots side by side, as far as the width allows.
func (p *Page) Plots(plots ...*Plot) {
	p.Markup(`<div class="figures">`)
	for _, plot := range plots {
		p.Figure(plot.SVG())
	}
	p.Markup("</div>\n")
}

// Figure adds a drawing of the program's own.
func (p *Page) Figure(svg []byte) {
	fmt.Fprintf(&p.body, "<figure>%s</figure>\n", svg)
}

// Table adds a table.
func (p *Page) Table(t *table.Table) { p.table(t, nil, nil) }

// MarkedTable adds a table whose rows take their classes from a function. The
// class "flagged" draws the eye.
func (p *Page) MarkedTable(t *table.Table, class func(row int) string) { p.table(t, class, nil) }

// FlaggedTable adds a table in which some cells draw the eye.
func (p *Page) FlaggedTable(t *table.Table, flagged func(cell string) bool) { p.table(t, nil, flagged) }

func (p *Page) table(t *table.Table, class func(row int) string, flagged func(cell string) bool) {
	align := func(column int) string {
		if t.Columns[column].Text {
			return ` class="text"`
		}
		return ""
	}
	p.Markup(`<div class="table"><table><thead><tr>`)
	for i, c := range t.Columns {
		p.Markup("<th"+align(i)+">%s<small>%s</small></th>", c.Name, c.Unit)
	}
	p.Markup("</tr></thead><tbody>\n")
	for row := range t.Rows {
		if class != nil {
			p.Markup(`<tr class="%s">`, class(row))
		} else {
			p.Markup("<tr>")
		}
		for i, cell := range t.Cells(row) {
			if flagged != nil && flagged(cell) {
				p.Markup("<td"+align(i)+"><mark>%s</mark></td>", cell)
			} else {
				p.Markup("<td"+align(i)+">%s</td>", cell)
			}
		}
		p.Markup("</tr>\n")
	}
	p.Markup("</tbody></table></div>\n")
}

// Write writes the whole page. Its policy lets no script run but its own, and
// lets nothing be fetched.
func (p *Page) Write(w io.Writer) error {
	sum := sha256.Sum256([]byte(p.Script))
	if _, err := fmt.Fprintf(w, `<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-%s'">
<link rel="icon" href="data:,">
<title>%s</title>
<style>
%s%s</style>
</head>
<body>
<header><h1>%[2]s</h1><p>%[5]s</p></header>
<main>
`, base64.StdEncoding.EncodeToString(sum[:]), html.EscapeString(p.Title), pageStyle, p.Style, html.EscapeString(p.Subtitle)); err != nil {
		return err
	}
	if err := p.writeBody(w); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, "</main>\n<footer>%s</footer>\n<script>%s</script>\n</body>\n</html>\n", html.EscapeString(p.Footer), p.Script)
	return err
}
