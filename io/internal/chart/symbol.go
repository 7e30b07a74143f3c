package chart

import (
	"slices"

	"github.com/brace-fem/brace/io/internal/svg"
)

// symbol marks a point. Each looks about as large as a circle of the same radius.
type symbol struct {
	outline func(path *svg.Path, x, y, radius float64)
	filled  bool
}

// symbols has one for each colour of the palette, so that series differ in grey too.
var symbols = [...]symbol{
	{circle, true}, {square, true}, {triangle, true}, {square, false},
	{triangle, false}, {cross, false}, {circle, false}, {plus, false},
}

func circle(path *svg.Path, x, y, radius float64) { path.Circle(x, y, radius) }

func square(path *svg.Path, x, y, radius float64) {
	half := 0.85 * radius
	path.Box(x-half, y-half, x+half, y+half)
}

func triangle(path *svg.Path, x, y, radius float64) {
	half, base := 1.08*radius, y+0.625*radius
	path.Move(x, y-1.25*radius).Line(x-half, base).Line(x+half, base).Close()
}

func cross(path *svg.Path, x, y, radius float64) {
	half := 0.71 * radius
	path.Move(x-half, y+half).Line(x+half, y-half).Move(x-half, y-half).Line(x+half, y+half)
}

func plus(path *svg.Path, x, y, radius float64) {
	path.Move(x, y-radius).Line(x, y+radius).Move(x-radius, y).Line(x+radius, y)
}

// mark draws the series' symbol at some points.
func (s Series) mark(c canvas, points ...point) {
	shape, radius := symbols[max(0, slices.Index(palette, s.Colour))], 3.2
	if len(s.X) > 100 {
		radius = 1.8
	}
	var path svg.Path
	for _, p := range points {
		shape.outline(&path, p.X, p.Y, radius)
	}
	if shape.filled {
		c.Path(&path, `fill="`+s.Colour.hex()+`"`)
	} else {
		c.Path(&path, pen{colour: s.Colour, width: 1.3}.style())
	}
}
