// Package chart draws line and scatter plots as SVG, and sets them with tables
// and text in a page that needs no other file.
package chart

import (
	"cmp"
	"io"
	"slices"

	"github.com/brace-fem/brace/io/internal/svg"
)

// Plot is a set of series on one pair of axes, with a key below.
type Plot struct {
	Title  string
	X, Y   Axis
	Series []Series
	Rules  []Rule
	// Width and Height are in pixels, without the key; 480 by 320 if zero.
	Width, Height float64
}

// Series is one set of points. A point that is not finite, or not positive on a
// logarithmic axis, is left out and breaks the line.
type Series struct {
	Name   string // in the key; not listed if empty
	X, Y   []float64
	Style  Style
	Colour Colour
	// XError and YError, if given, are the half lengths of error bars.
	XError, YError []float64
	// Labels, if given, are written beside the points.
	Labels []string
}

// Style is the way in which a series is drawn.
type Style int

// The styles. Series of points take a different symbol for each colour.
const (
	Line Style = iota
	Dashed
	Dotted
	DashDot
	Thin
	Points
	LinePoints
	Area // the points are the outline of a pale patch
)

// Colour is a colour as 0xRRGGBB. Zero takes the next of the palette.
type Colour uint32

// Okabe and Ito's colours, which colour-blind readers can tell apart, and two neutrals.
const (
	Blue      Colour = 0x0072b2
	Vermilion Colour = 0xd55e00
	Green     Colour = 0x009e73
	Purple    Colour = 0xcc79a7
	Orange    Colour = 0xe69f00
	Sky       Colour = 0x56b4e9
	Black     Colour = 0x1b1f24
	Grey      Colour = 0x7d858d
)

var palette = []Colour{Blue, Vermilion, Green, Purple, Orange, Sky, Black, Grey}

// Palette returns the i-th colour, starting again after the eighth.
func Palette(i int) Colour { return palette[i%len(palette)] }

// Band returns the area between two curves over x. For one between two curves
// down y, exchange the result's X and Y.
func Band(name string, x, low, high []float64) Series {
	s := Series{Name: name, Style: Area, X: slices.Concat(x, x), Y: slices.Concat(low, high)}
	slices.Reverse(s.X[len(x):])
	slices.Reverse(s.Y[len(low):])
	return s
}

// Write writes the plot as an SVG file.
func (p *Plot) Write(w io.Writer) error {
	_, err := w.Write(p.SVG())
	return err
}

// SVG draws the plot. It is safe for concurrent use.
func (p *Plot) SVG() []byte {
	const titleHeight = 22
	width, height := cmp.Or(p.Width, 480), cmp.Or(p.Height, 320)
	series := p.coloured()
	key, keyHeight := layOutKey(series, width)
	drawing := svg.New(width, height+keyHeight, cmp.Or(p.Title, p.Y.Label+" against "+p.X.Label))
	room := box{left: margin, top: margin, right: width - margin, bottom: height - margin}
	if p.Title != "" {
		drawing.Text(margin, 16, Shorten(p.Title, 13*1.08, width-2*margin), `font-size="13" font-weight="bold" fill="#1b1f24"`)
		room.top += titleHeight
	}
	var xs, ys []float64
	for _, s := range series {
		xs, ys = appendReach(xs, s.X, s.XError), appendReach(ys, s.Y, s.YError)
	}
	for _, r := range p.Rules {
		if r.Upright {
			xs = append(xs, r.At, r.At+r.Span)
		} else {
			ys = append(ys, r.At, r.At+r.Span)
		}
	}
	f := newFrame(canvas{drawing}, room, p.X.fit(xs, (width-60)/48), p.Y.fit(ys, (height-room.top-40)/42))
	f.drawLabels(room)
	f.drawLines()
	for _, r := range p.Rules {
		r.draw(f)
	}
	for _, s := range series {
		s.draw(f)
	}
	drawKey(f.canvas, key, height)
	return drawing.Close()
}

// coloured returns the series with their colours chosen, areas first so that
// they lie behind.
func (p *Plot) coloured() []Series {
	var areas, others []Series
	for i, s := range p.Series {
		s.Colour = cmp.Or(s.Colour, Palette(i))
		if s.Style == Area {
			areas = append(areas, s)
		} else {
			others = append(others, s)
		}
	}
	return append(areas, others...)
}

func appendReach(all, values, errors []float64) []float64 {
	all = append(all, values...)
	for i := range min(len(values), len(errors)) {
		all = append(all, values[i]-errors[i], values[i]+errors[i])
	}
	return all
}
