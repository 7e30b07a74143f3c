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

type box struct{ left, right, top, bottom float64 }

func (b box) meets(other box) bool {
	return b.left < other.right && other.left < b.right && b.top < other.bottom && other.top < b.bottom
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

// free takes the nearest baseline at which there is room.
func (l *labels) free(left, right, y float64) float64 {
	const step, furthest, underTitle = 2, 60, 32
	at := func(y float64) box { return box{left - 2, right + 2, y - 9, y + 2.5} }
	for shift := 0.0; shift <= furthest; shift += step {
		for _, tried := range []float64{y - shift, y + shift} {
			if tried >= underTitle && !slices.ContainsFunc(l.taken, at(tried).meets) {
				l.taken = append(l.taken, at(tried))
				return tried
			}
		}
	}
	return y
}
