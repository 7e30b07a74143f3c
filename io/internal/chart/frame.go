package chart

import "github.com/brace-fem/brace/io/internal/svg"

// The room round a frame, in pixels.
const (
	margin     = 6
	tickLength = 4
	tickGap    = 3    // between a tick and the label to its left
	tickRow    = 12.3 // the height of a tick's label
	titleRow   = 17.4 // that of the X axis's label
	titleStrip = 20   // the width of the Y axis's label
)

var (
	framePen = pen{colour: Grey, width: 0.8}
	gridPen  = pen{colour: 0xe4e7ea, width: 0.8}
)

// box is a rectangle of the drawing.
type box struct{ left, top, right, bottom float64 }

func (b box) width() float64 { return b.right - b.left }
func (b box) centre() point  { return point{X: (b.left + b.right) / 2, Y: (b.top + b.bottom) / 2} }

// frame is the box in which the data are drawn, with its scales.
type frame struct {
	canvas
	box
	across, up scale
}

// newFrame takes as much of some room as leaves every label inside it.
func newFrame(c canvas, room box, across, up scale) *frame {
	f := &frame{canvas: c, box: room, across: across, up: up}
	widest := 0.0
	for _, t := range up.ticks {
		widest = max(widest, TextWidth(t.label, tickSize))
	}
	edge := tickLength + framePen.width/2
	f.left += widest + tickGap + edge
	f.bottom -= tickRow + edge
	if up.Label != "" {
		f.left += titleStrip
	}
	if across.Label != "" {
		f.bottom -= titleRow
	}
	// A label is centred on its tick, so one near the end of an axis overhangs it.
	for _, t := range across.ticks {
		if share := across.share(t.value); share > 0.5 {
			f.right = min(f.right, f.left+(room.right-TextWidth(t.label, tickSize)/2-f.left)/share)
		}
	}
	f.across.thinLabels(f.width())
	for _, t := range up.ticks {
		if share := up.share(t.value); share > 0.5 && !t.minor() {
			f.top = max(f.top, f.bottom-(f.bottom-room.top-tickRow/2)/share)
		}
	}
	return f
}

func (f *frame) x(value float64) float64 { return f.left + f.across.share(value)*f.width() }
func (f *frame) y(value float64) float64 { return f.bottom - f.up.share(value)*(f.bottom-f.top) }

// place finds a pair of values in the drawing, if they can be drawn.
func (f *frame) place(x, y float64) (point, bool) {
	if !drawable(x, f.across.Log) || !drawable(y, f.up.Log) {
		return point{}, false
	}
	return point{X: f.x(x), Y: f.y(y)}, true
}

// drawLines rules the frame at its ticks, more darkly at zero, and boxes it.
func (f *frame) drawLines() {
	var dark, light svg.Path
	rule := func(t tick, from, to, outward point) {
		length := float64(tickLength)
		switch {
		case t.minor():
			length /= 2
		case t.label == "0":
			through(&dark, from, to)
		default:
			through(&light, from, to)
		}
		through(&dark, from, point{X: from.X + length*outward.X, Y: from.Y + length*outward.Y})
	}
	for _, t := range f.across.ticks {
		rule(t, point{X: f.x(t.value), Y: f.bottom}, point{X: f.x(t.value), Y: f.top}, point{Y: 1})
	}
	for _, t := range f.up.ticks {
		rule(t, point{X: f.left, Y: f.y(t.value)}, point{X: f.right, Y: f.y(t.value)}, point{X: -1})
	}
	f.Path(&light, gridPen.style())
	f.Path(dark.Box(f.left, f.top, f.right, f.bottom), framePen.style())
}

// drawLabels names the ticks and the axes, in the room that the frame was given.
func (f *frame) drawLabels(room box) {
	for _, t := range f.across.ticks {
		f.write(lettering{size: tickSize, colour: Black, anchor: byMiddle}, f.x(t.value), f.bottom+tickRow+1, t.label)
	}
	for _, t := range f.up.ticks {
		f.write(lettering{size: tickSize, colour: Black, anchor: byEnd}, f.left-tickLength-tickGap, f.y(t.value)+tickSize/4.0, t.label)
	}
	title := lettering{size: labelSize, colour: Black, anchor: byMiddle}
	f.write(title, f.centre().X, room.bottom-labelSize*0.3, f.across.Label)
	title.upright = true
	f.write(title, room.left+labelSize*0.8, f.centre().Y, f.up.Label)
}
