package chart

import (
	"fmt"
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/brace-fem/brace/io/internal/svg"
)

// canvas takes the place of gonum's vgsvg, whose files are several times as
// large, pass control characters into the XML and cannot be set inline. It has
// only the methods that plots of lines and points call.
type canvas struct {
	vg.Canvas
	drawing *svg.Drawing
	height  float64 // gonum's y runs up from here
	colour  color.Color
	width   vg.Length
	dashes  []vg.Length
}

func newCanvas(drawing *svg.Drawing, height float64) *canvas {
	return &canvas{drawing: drawing, height: height}
}

func (c *canvas) SetLineWidth(width vg.Length)                { c.width = width }
func (c *canvas) SetLineDash(dashes []vg.Length, _ vg.Length) { c.dashes = dashes }
func (c *canvas) SetColor(colour color.Color)                 { c.colour = colour }

func (c *canvas) Stroke(path vg.Path) {
	width := c.width
	if width == 0.5 { // gonum's open symbols, which are too faint
		width = 1.3
	}
	style := fmt.Sprintf(`fill="none" %s stroke-width="%g"`, paint("stroke", c.colour), width)
	if len(c.dashes) > 0 {
		style += ` stroke-dasharray="` + strings.Trim(fmt.Sprint(c.dashes), "[]") + `"`
	}
	c.drawing.Path(c.outline(path), style)
}

func (c *canvas) Fill(path vg.Path) { c.drawing.Path(c.outline(path), paint("fill", c.colour)) }

func (c *canvas) outline(path vg.Path) *svg.Path {
	var p svg.Path
	for _, step := range path {
		x, y := float64(step.Pos.X), c.height-float64(step.Pos.Y)
		switch step.Type {
		case vg.MoveComp:
			p.Move(x, y)
		case vg.LineComp:
			p.Line(x, y)
		case vg.ArcComp: // only symbols have arcs, and those are whole circles
			p.Circle(x, y, float64(step.Radius))
		case vg.CloseComp:
			p.Close()
		}
	}
	return &p
}

// text writes a line whose baseline is rise above a point, in its own direction.
func (c *canvas) text(s string, style text.Style, at vg.Point, rise vg.Length, haloed bool) {
	x, y := float64(at.X), c.height-float64(at.Y)
	attributes := fmt.Sprintf(`font-size="%g" %s`, style.Font.Size, paint("fill", style.Color))
	switch style.XAlign {
	case text.XCenter:
		attributes += ` text-anchor="middle"`
	case text.XRight:
		attributes += ` text-anchor="end"`
	}
	if style.Rotation != 0 {
		attributes += fmt.Sprintf(` transform="rotate(%.0f %.1f %.1f)"`, -style.Rotation*180/math.Pi, x, y)
	}
	if haloed {
		attributes += svg.Halo
	}
	if s != "" {
		c.drawing.Text(x, y-float64(rise), s, attributes)
	}
}

func paint(attribute string, colour color.Color) string {
	c, _ := color.NRGBAModel.Convert(colour).(color.NRGBA)
	s := fmt.Sprintf(`%s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < 0xff {
		s += fmt.Sprintf(` %s-opacity="%.2f"`, attribute, float64(c.A)/0xff)
	}
	return s
}
