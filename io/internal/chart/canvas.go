package chart

import (
	"fmt"

	"github.com/brace-fem/brace/io/internal/svg"
)

// point is a place in the drawing, in pixels with y down.
type point = svg.Point

// canvas draws lines, patches and text in the charts' own styles.
type canvas struct{ *svg.Drawing }

// pen is a style of line. Its dashes are SVG's, such as "6 3"; empty for a solid line.
type pen struct {
	colour Colour
	width  float64
	dashes string
}

func (p pen) style() string {
	style := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%g"`, p.colour.hex(), p.width)
	if p.dashes != "" {
		style += ` stroke-dasharray="` + p.dashes + `"`
	}
	return style
}

func (c Colour) hex() string { return fmt.Sprintf("#%06x", uint32(c)) }

// through adds a line through every one of some points.
func through(path *svg.Path, points ...point) *svg.Path {
	path.Move(points[0].X, points[0].Y)
	for _, p := range points[1:] {
		path.Line(p.X, p.Y)
	}
	return path
}

func (c canvas) stroke(with pen, points ...point) {
	c.Path(through(new(svg.Path), points...), with.style())
}

// tint fills an outline with a colour that lets through what lies behind.
func (c canvas) tint(colour Colour, opacity float64, outline ...point) {
	c.Path(through(new(svg.Path), outline...).Close(), fmt.Sprintf(`fill="%s" fill-opacity="%.2f"`, colour.hex(), opacity))
}

// anchor is the part of a line of text that is put in place, so that the text
// stays there if a reader's font is wider or narrower.
type anchor string

const (
	byStart  anchor = ""
	byMiddle anchor = ` text-anchor="middle"`
	byEnd    anchor = ` text-anchor="end"`
)

// lettering is a style of text.
type lettering struct {
	size    float64
	colour  Colour
	anchor  anchor
	upright bool // to be read from the bottom up
	haloed  bool // to be read over lines
}

// write sets a line of text, with y at its baseline.
func (c canvas) write(with lettering, x, y float64, text string) {
	if text == "" {
		return
	}
	style := fmt.Sprintf(`font-size="%g" fill="%s"%s`, with.size, with.colour.hex(), with.anchor)
	if with.upright {
		style += fmt.Sprintf(` transform="rotate(-90 %.1f %.1f)"`, x, y)
	}
	if with.haloed {
		style += svg.Halo
	}
	c.Text(x, y, text, style)
}
