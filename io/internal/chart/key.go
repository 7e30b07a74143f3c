package chart

const (
	keyMargin = 8
	keySample = 22
	keyRow    = 16
)

// keyEntry is a named series, placed from the plot's bottom left corner.
type keyEntry struct {
	Series
	at point
}

// layOutKey runs the names across the width, in as many rows as they need.
func layOutKey(series []Series, width float64) (entries []keyEntry, height float64) {
	x := width
	for _, s := range series {
		if s.Name == "" {
			continue
		}
		s.Name = Shorten(s.Name, tickSize, width-2*keyMargin-keySample-5)
		length := keySample + 5 + WiderFont*TextWidth(s.Name, tickSize)
		if x+length > width-keyMargin {
			x, height = keyMargin, height+keyRow
		}
		entries = append(entries, keyEntry{s, point{X: x, Y: height - keyRow/2}})
		x += length + 14
	}
	return entries, height
}

func drawKey(c canvas, entries []keyEntry, top float64) {
	for _, e := range entries {
		at := func(dx, dy float64) point { return point{X: e.at.X + dx, Y: top + e.at.Y + dy} }
		if len(e.X) == 1 && e.Style != Area {
			e.Style = Points // as it is in the plot
		}
		if e.Style == Area {
			e.trace(c, at(0, -5), at(keySample, -5), at(keySample, 5), at(0, 5))
		} else if e.Style != Points {
			c.stroke(e.pen(), at(0, 0), at(keySample, 0))
		}
		if e.Style == Points || e.Style == LinePoints {
			e.mark(c, at(keySample/2, 0))
		}
		name := at(keySample+5, 4)
		c.write(lettering{size: tickSize, colour: Black}, name.X, name.Y, e.Name)
	}
}
