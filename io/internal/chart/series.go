package chart

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// plotted is a series as gonum/plot draws it.
type plotted struct {
	Series
	logX, logY bool
}

func (s plotted) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	at := func(i int, dx, dy float64) (vg.Point, bool) {
		if !drawable(s.X[i]+dx, s.logX) || !drawable(s.Y[i]+dy, s.logY) {
			return vg.Point{}, false
		}
		return vg.Point{X: x(s.X[i] + dx), Y: y(s.Y[i] + dy)}, true
	}
	bar := func(i int, dx, dy float64) {
		from, fromOK := at(i, -dx, -dy)
		if to, toOK := at(i, dx, dy); fromOK && toOK {
			c.StrokeLines(draw.LineStyle{Color: s.Colour, Width: 0.8}, []vg.Point{from, to})
		}
	}
	var run []vg.Point
	for i := range min(len(s.X), len(s.Y)) {
		point, ok := at(i, 0, 0)
		if !ok {
			s.trace(c, run)
			run = nil
			continue
		}
		run = append(run, point)
		if i < len(s.XError) {
			bar(i, s.XError[i], 0)
		}
		if i < len(s.YError) {
			bar(i, 0, s.YError[i])
		}
		if i < len(s.Labels) {
			label(c, point, s.Labels[i], s.Colour)
		}
	}
	s.trace(c, run)
}

// label writes beside a point, on the side that has more room.
func label(c draw.Canvas, at vg.Point, words string, colour Colour) {
	style := restyle(text.Style{}, tickSize)
	style.Color = colour
	offset := vg.Point{X: 11, Y: 0}
	if at.X > c.Center().X {
		style.XAlign, offset.X = text.XRight, -11
	}
	if at.Y > c.Max.Y-16 {
		offset.Y = -14
	}
	style.Handler = measured{style.Handler, true}
	c.FillText(style, at.Add(offset), Shorten(words, tickSize, float64(c.Size().X)/2))
}

// trace draws an unbroken run of points.
func (s Series) trace(c draw.Canvas, run []vg.Point) {
	switch {
	case len(run) == 0:
	case s.Style == Area:
		c.FillPolygon(s.Colour.pale(0x33), run)
	case s.Style == Points || len(run) == 1:
		s.mark(c, run)
	default:
		c.StrokeLines(s.line(), run)
		if s.Style == LinePoints {
			s.mark(c, run)
		}
	}
}

func (s Series) line() draw.LineStyle {
	line := draw.LineStyle{Color: s.Colour, Width: 1.5}
	switch s.Style {
	case Line:
		line.Width = 2
	case Dashed:
		line.Dashes = []vg.Length{6, 3}
	case Dotted:
		line.Dashes = []vg.Length{1.5, 2.5}
	case DashDot:
		line.Dashes = []vg.Length{8, 3, 1.5, 3}
	case Thin:
		line.Width = 0.9
	}
	return line
}

var symbols = []draw.GlyphDrawer{
	draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.SquareGlyph{},
	draw.TriangleGlyph{}, draw.CrossGlyph{}, draw.RingGlyph{}, draw.PlusGlyph{},
}

func (s Series) mark(c draw.Canvas, points []vg.Point) {
	glyph := draw.GlyphStyle{Color: s.Colour, Radius: 3.2, Shape: symbols[max(0, slices.Index(palette, s.Colour))]}
	if len(s.X) > 100 {
		glyph.Radius = 1.8
	}
	for _, point := range points {
		c.DrawGlyphNoClip(glyph, point)
	}
}

const (
	keyMargin = 8
	keySample = 22
	keyRow    = 16
)

// keyEntry is a named series, placed below the plot.
type keyEntry struct {
	Series
	at vg.Point
}

// layOutKey runs the names across the width, in as many rows as they need.
func layOutKey(series []Series, width float64) (entries []keyEntry, height float64) {
	x := width
	for _, s := range series {
		if s.Name == "" {
			continue
		}
		s.Name = Shorten(s.Name, tickSize, width-2*keyMargin-keySample-5)
		length := keySample + 5 + TextWidth(s.Name, tickSize)
		if x+length > width-keyMargin {
			x, height = keyMargin, height+keyRow
		}
		entries = append(entries, keyEntry{s, vg.Point{X: vg.Length(x), Y: vg.Length(keyRow/2 - height)}})
		x += length + 14
	}
	return entries, height
}

func drawKey(c draw.Canvas, entries []keyEntry) {
	for _, e := range entries {
		at := func(dx, dy vg.Length) vg.Point { return e.at.Add(vg.Point{X: dx, Y: dy}) }
		if len(e.X) == 1 && e.Style != Area {
			e.Style = Points // as it is in the plot
		}
		if e.Style == Area {
			e.trace(c, []vg.Point{at(0, -5), at(keySample, -5), at(keySample, 5), at(0, 5)})
		} else if e.Style != Points {
			c.StrokeLines(e.line(), []vg.Point{at(0, 0), at(keySample, 0)})
		}
		if e.Style == Points || e.Style == LinePoints {
			e.mark(c, []vg.Point{at(keySample/2, 0)})
		}
		c.FillText(restyle(text.Style{}, tickSize), at(keySample+5, -5), e.Name)
	}
}
