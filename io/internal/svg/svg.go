// Package svg writes small SVG drawings, in pixels with y down, that are valid
// both as files and inside an HTML page.
package svg

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Drawing is an SVG document in the making. Styles are attributes written by the
// program, such as `fill="#fff"`; only text is escaped.
type Drawing struct{ buf bytes.Buffer }

// Halo, added to a style, keeps text legible over lines.
const Halo = ` stroke="#fff" stroke-width="3" stroke-opacity=".8" paint-order="stroke"`

// New starts a drawing on white, with a label for those who cannot see it.
func New(width, height float64, label string) *Drawing {
	d := &Drawing{}
	d.Printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" aria-label="%s"`+
		` font-family="Arial,Helvetica,'Liberation Sans',sans-serif" font-size="12" stroke-linejoin="round">`+
		`<rect width="100%%" height="100%%" fill="#fff"/>`, width, height, Escape(label))
	return d
}

// Printf adds markup.
func (d *Drawing) Printf(format string, a ...any) { fmt.Fprintf(&d.buf, format, a...) }

// Path adds a path, unless it is empty.
func (d *Drawing) Path(p *Path, style string) {
	if len(p.data) > 0 {
		d.Printf(`<path d="%s" %s/>`, p.data, style)
	}
}

// Line adds one straight line.
func (d *Drawing) Line(x1, y1, x2, y2 float64, style string) {
	d.Path(new(Path).Move(x1, y1).Line(x2, y2), style)
}

// Box adds a rectangle between two corners.
func (d *Drawing) Box(x1, y1, x2, y2 float64, style string) {
	d.Path(new(Path).Box(x1, y1, x2, y2), style)
}

// Text adds one line of text, with y at its baseline.
func (d *Drawing) Text(x, y float64, text, style string) {
	d.Printf(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, style, Escape(text))
}

// Close ends the drawing and returns it.
func (d *Drawing) Close() []byte {
	d.buf.WriteString("</svg>\n")
	return d.buf.Bytes()
}

// Escape makes any string plain text in XML, within quotes or between tags.
func Escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder cannot fail
	return b.String()
}

// Path is an outline, held to a tenth of a pixel in relative steps.
type Path struct {
	data []byte
	x, y int // the pen, in tenths
}

// Move lifts the pen to a point.
func (p *Path) Move(x, y float64) *Path {
	p.x, p.y = tenths(x), tenths(y)
	p.data = appendTenths(append(appendTenths(append(p.data, 'M'), p.x), ' '), p.y)
	return p
}

// Line draws on to a point.
func (p *Path) Line(x, y float64) *Path {
	dx, dy := tenths(x)-p.x, tenths(y)-p.y
	switch {
	case dx == 0 && dy == 0:
	case dy == 0:
		p.data = appendTenths(append(p.data, 'h'), dx)
	case dx == 0:
		p.data = appendTenths(append(p.data, 'v'), dy)
	default:
		p.data = appendTenths(append(appendTenths(append(p.data, 'l'), dx), ' '), dy)
	}
	p.x, p.y = p.x+dx, p.y+dy
	return p
}

// Close joins the outline to its start. A Move must come next.
func (p *Path) Close() *Path {
	p.data = append(p.data, 'z')
	return p
}

// Box adds a rectangle between two corners.
func (p *Path) Box(x1, y1, x2, y2 float64) *Path {
	return p.Move(x1, y1).Line(x2, y1).Line(x2, y2).Line(x1, y2).Close()
}

// Circle adds a circle.
func (p *Path) Circle(x, y, radius float64) *Path {
	p.Move(x-radius, y)
	p.data = fmt.Appendf(p.data, "a%.1f %.1[1]f 0 1 0 %.1f 0a%.1[1]f %.1[1]f 0 1 0 -%.1[2]f 0", radius, 2*radius)
	return p.Close()
}

func tenths(v float64) int {
	const farOff = 1e6 // keeps the conversion defined
	if math.IsNaN(v) {
		return 0
	}
	return int(math.Round(10 * max(-farOff, min(farOff, v))))
}

func appendTenths(b []byte, n int) []byte {
	if n < 0 {
		b, n = append(b, '-'), -n
	}
	if n >= 10 || n == 0 {
		b = strconv.AppendInt(b, int64(n/10), 10)
	}
	if n%10 != 0 {
		b = append(b, '.', byte('0'+n%10))
	}
	return b
}

// Point is a place in a drawing.
type Point struct{ X, Y float64 }

// Through lifts the pen and draws through points, leaving out those that would
// move the line by less than can be seen (Douglas and Peucker's method).
func (p *Path) Through(points []Point) *Path {
	if len(points) > 0 {
		p.Move(points[0].X, points[0].Y).follow(points)
	}
	return p
}

func (p *Path) follow(points []Point) {
	const unseen = 0.12
	a, b := points[0], points[len(points)-1]
	dx, dy := b.X-a.X, b.Y-a.Y
	inverse := 1 / max(dx*dx+dy*dy, 1e-12)
	furthest, most := 0, unseen*unseen
	for i := 1; i < len(points)-1; i++ {
		x, y := points[i].X-a.X, points[i].Y-a.Y
		along := max(0, min(1, (x*dx+y*dy)*inverse))
		x, y = x-along*dx, y-along*dy
		if x*x+y*y > most {
			furthest, most = i, x*x+y*y
		}
	}
	if furthest == 0 {
		p.Line(b.X, b.Y)
		return
	}
	p.follow(points[:furthest+1])
	p.follow(points[furthest:])
}

// Stack sets finished drawings one under another.
func Stack(label string, drawings ...[]byte) []byte {
	var body Drawing
	var width, height float64
	for _, drawing := range drawings {
		var w, h float64
		_, _ = fmt.Sscanf(string(drawing), `<svg xmlns="http://www.w3.org/2000/svg" width="%f" height="%f"`, &w, &h) // as New wrote it
		body.Printf(`<g transform="translate(0 %.0f)">%s</g>`, height, drawing)
		width, height = max(width, w), height+h
	}
	d := New(width, height, label)
	d.buf.Write(body.buf.Bytes())
	return d.Close()
}
