package chart

import (
	"sync"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Sizes of type, in pixels.
const (
	labelSize = 12
	tickSize  = 11
)

// sans has the widths of Arial and Helvetica, which the drawings ask for.
var sans = font.Font{Typeface: "Liberation", Variant: "Sans"}

// unitSize is the size at which letters are measured.
const unitSize = 1000

var unitFace = sync.OnceValues(func() (*font.Face, font.Extents) {
	face := font.DefaultCache.Lookup(sans, unitSize)
	return &face, face.Extents()
})

var letterWidths sync.Map // rune to float64

// TextWidth returns the width of a line of text.
func TextWidth(s string, size float64) float64 {
	sum := 0.0
	for _, r := range s {
		width, known := letterWidths.Load(r)
		if !known {
			face, _ := unitFace()
			width = float64(face.Width(string(r)))
			if r >= 0x2e80 { // East Asian letters, which the font lacks, are square
				width = float64(unitSize)
			}
			letterWidths.Store(r, width)
		}
		sum += width.(float64)
	}
	return sum * size / unitSize
}

// Shorten cuts text to a width, and marks the cut.
func Shorten(s string, size, width float64) string {
	if TextWidth(s, size) <= width {
		return s
	}
	used := TextWidth("…", size)
	for i, r := range s {
		used += TextWidth(string(r), size)
		if used > width {
			return s[:i] + "…"
		}
	}
	return s
}

func restyle(style text.Style, size vg.Length) text.Style {
	style.Color, style.Font, style.Handler = Black, font.From(sans, size), measured{Handler: plot.DefaultTextHandler}
	return style
}

// measured remembers the sizes of letters. gonum/plot measures each label many
// times over, and would read the font's tables for every one.
type measured struct {
	text.Handler
	haloed bool // to be read over lines
}

func (measured) Extents(f font.Font) font.Extents {
	_, e := unitFace()
	scale := f.Size / unitSize
	return font.Extents{Ascent: e.Ascent * scale, Descent: e.Descent * scale, Height: e.Height * scale}
}

func (m measured) Box(s string, f font.Font) (width, height, depth vg.Length) {
	e := m.Extents(f)
	return vg.Length(TextWidth(s, float64(f.Size))), e.Ascent, e.Descent
}

func (measured) Lines(s string) []string { return []string{s} }

// Draw anchors text by its middle or end where it is so aligned, so that it
// stays in place if a reader's font is wider or narrower.
func (m measured) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	switch c := c.(type) {
	case *draw.Canvas:
		m.Draw(c.Canvas, s, style, at)
	case draw.Canvas:
		m.Draw(c.Canvas, s, style, at)
	case *canvas:
		c.text(s, style, at, style.Height(s)*vg.Length(style.YAlign)-m.Extents(style.Font).Ascent+style.Font.Size, m.haloed)
	}
}
