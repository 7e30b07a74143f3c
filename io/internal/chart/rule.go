package chart

// Rule marks a value, such as a limit, with a line right across the plot.
type Rule struct {
	Name    string // written beside it
	Upright bool   // At is on the X axis; otherwise on the Y axis
	At      float64
	// Span, if not zero, makes the rule a pale strip from At to At plus Span.
	Span   float64
	Colour Colour
}

func (r Rule) draw(f *frame) {
	if !drawable(r.At, r.Upright && f.across.Log || !r.Upright && f.up.Log) {
		return
	}
	from, to := point{X: f.left, Y: f.bottom}, point{X: f.right, Y: f.top}
	style := lettering{size: 10, colour: r.Colour}
	if r.Colour == Grey {
		style.colour = 0x57606a // dark enough to read
	}
	var at point
	room := f.width() / 2
	if r.Upright {
		from.X, to.X = f.x(r.At), f.x(r.At+r.Span)
		at, style.anchor = point{X: from.X - 3, Y: f.bottom - 4}, byEnd
		if r.Span != 0 {
			at.X, style.anchor, room = (from.X+to.X)/2, byMiddle, max(40, to.X-from.X)
		} else if from.X < f.centre().X {
			at.X, style.anchor = from.X+3, byStart
		}
	} else {
		from.Y, to.Y = f.y(r.At), f.y(r.At+r.Span)
		at = point{X: f.left + 3, Y: from.Y - 2}
		if at.Y < f.top+9 {
			at.Y += 12
		}
	}
	if r.Span == 0 {
		f.stroke(pen{r.Colour, 0.9, "4 3"}, from, to)
	} else {
		f.tint(r.Colour, 0.12, from, point{X: to.X, Y: from.Y}, to, point{X: from.X, Y: to.Y})
	}
	f.write(style, at.X, at.Y, Shorten(r.Name, style.size, room))
}
