package chart

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Rule marks a value, such as a limit, with a line right across the plot.
type Rule struct {
	Name    string // written beside it
	Upright bool   // At is on the X axis; otherwise on the Y axis
	At      float64
	// Span, if not zero, makes the rule a pale strip from At to At plus Span.
	Span   float64
	Colour Colour
}

// Plot makes a Rule a [plot.Plotter].
func (r Rule) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	from, to := c.Min, c.Max
	style := restyle(text.Style{}, 10)
	style.Color = r.Colour
	if r.Colour == Grey {
		style.Color = Colour(0x57606a) // dark enough to read
	}
	var at vg.Point
	room := c.Size().X / 2
	if r.Upright {
		from.X, to.X = x(r.At), x(r.At+r.Span)
		at, style.XAlign = vg.Point{X: from.X - 3, Y: c.Min.Y + 3}, text.XRight
		if r.Span != 0 {
			at.X, style.XAlign, room = (from.X+to.X)/2, text.XCenter, max(40, to.X-from.X)
		} else if from.X < c.Center().X {
			at.X, style.XAlign = from.X+3, text.XLeft
		}
	} else {
		from.Y, to.Y = y(r.At), y(r.At+r.Span)
		at = vg.Point{X: c.Min.X + 3, Y: from.Y + 1}
		if at.Y > c.Max.Y-10 {
			at.Y -= 12
		}
	}
	if r.Span == 0 {
		c.StrokeLines(draw.LineStyle{Color: r.Colour, Width: 0.9, Dashes: []vg.Length{4, 3}}, []vg.Point{from, to})
	} else {
		c.FillPolygon(r.Colour.pale(0x1e), []vg.Point{from, {X: to.X, Y: from.Y}, to, {X: from.X, Y: to.Y}})
	}
	c.FillText(style, at, Shorten(r.Name, 10, float64(room)))
}
