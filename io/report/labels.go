package report

import (
	"slices"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/svg"
)

// labels writes small text on a drawing, clear of what it has written before.
type labels struct {
	d *svg.Drawing
	// fixed leaves each where it is asked for: a plain section has a place for everything.
	fixed       bool
	left, right float64 // pixels between which text stays
	taken       []box
}

// underTitle is the highest baseline, in pixels.
const underTitle = 32

type box struct{ left, right, top, bottom float64 }

func (b box) meets(other box) bool {
	return b.left < other.right && other.left < b.right && b.top < other.bottom && other.top < b.bottom
}

func around(left, right, baseline float64) box {
	return box{left - 2, right + 2, baseline - 9, baseline + 2.5}
}

// slide returns the nearest x, back to a limit, at which text can end on its own line; or else x itself.
func (l *labels) slide(x, limit, y float64, text string) float64 {
	width := chart.WiderFont * chart.TextWidth(text, 11)
	for end := x; !l.fixed && end-width > limit; end -= 4 {
		if !slices.ContainsFunc(l.taken, around(end-width, end+min(x-end, 14), y).meets) {
			return end
		}
	}
	return x
}

// add writes text with its baseline at y, or at the nearest free place. Its anchor is "", centred or ended.
func (l *labels) add(x, y float64, text, style, anchor, halo string) {
	if !l.fixed {
		width, lead := chart.TextWidth(text, 11), 0.0
		switch anchor {
		case centred:
			lead = width / 2
		case ended:
			lead = width
		}
		left := max(l.left, min(x-lead, l.right-width))
		x, y = left+lead, l.free(left, left+width, y)
	}
	l.d.Text(x, y, text, style+anchor+halo)
}

// clear returns the nearest baseline at or above y at which text can end at x.
func (l *labels) clear(x, y float64, text string) float64 {
	for !l.fixed && y > underTitle && slices.ContainsFunc(l.taken, around(x-chart.TextWidth(text, 11), x, y).meets) {
		y -= 2
	}
	return y
}

// free takes the nearest baseline at which there is room.
func (l *labels) free(left, right, y float64) float64 {
	const step, furthest = 2, 60
	for shift := 0.0; shift <= furthest; shift += step {
		for _, tried := range []float64{y - shift, y + shift} {
			if tried >= underTitle && !slices.ContainsFunc(l.taken, around(left, right, tried).meets) {
				l.taken = append(l.taken, around(left, right, tried))
				return tried
			}
		}
	}
	return y
}
