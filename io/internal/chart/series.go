package chart

func (s Series) draw(f *frame) {
	bar := func(i int, dx, dy float64) {
		from, fromOK := f.place(s.X[i]-dx, s.Y[i]-dy)
		if to, toOK := f.place(s.X[i]+dx, s.Y[i]+dy); fromOK && toOK {
			f.stroke(pen{colour: s.Colour, width: 0.8}, from, to)
		}
	}
	var run []point
	for i := range min(len(s.X), len(s.Y)) {
		at, ok := f.place(s.X[i], s.Y[i])
		if !ok {
			s.trace(f.canvas, run...)
			run = nil
			continue
		}
		run = append(run, at)
		if i < len(s.XError) {
			bar(i, s.XError[i], 0)
		}
		if i < len(s.YError) {
			bar(i, 0, s.YError[i])
		}
		if i < len(s.Labels) {
			f.label(at, s.Labels[i], s.Colour)
		}
	}
	s.trace(f.canvas, run...)
}

// label writes beside a point, on the side that has more room.
func (f *frame) label(at point, words string, colour Colour) {
	style := lettering{size: tickSize, colour: colour, haloed: true}
	x, y := at.X+11, at.Y-1
	if at.X > f.centre().X {
		style.anchor, x = byEnd, at.X-11
	}
	if at.Y < f.top+16 {
		y += 14
	}
	f.write(style, x, y, Shorten(words, tickSize, f.width()/2))
}

// trace draws an unbroken run of points.
func (s Series) trace(c canvas, run ...point) {
	switch {
	case len(run) == 0:
	case s.Style == Area:
		c.tint(s.Colour, 0.2, run...)
	case s.Style == Points || len(run) == 1:
		s.mark(c, run...)
	default:
		c.stroke(s.pen(), run...)
		if s.Style == LinePoints {
			s.mark(c, run...)
		}
	}
}

func (s Series) pen() pen {
	p := pen{colour: s.Colour, width: 1.5}
	switch s.Style {
	case Line:
		p.width = 2
	case Dashed:
		p.dashes = "6 3"
	case Dotted:
		p.dashes = "1.5 2.5"
	case DashDot:
		p.dashes = "8 3 1.5 3"
	case Thin:
		p.width = 0.9
	}
	return p
}
