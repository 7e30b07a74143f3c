package report

import "github.com/brace-fem/brace/io/internal/svg"

// patch is a field sampled where lines cross, with the lines in pixels.
type patch struct {
	x, y   []float64
	values []float32 // row by row
}

// tracer finds contours by marching squares. It sets the patch in a border of
// samples that are below every level, so that each contour closes.
type tracer struct {
	patch
	width  int    // samples in a row, with the border
	inside []bool // for each sample, with the border
	seen   []bool // for each sample, whether the side to its right has been crossed
	loop   []svg.Point
}

func newTracer(p patch) *tracer {
	size := (len(p.x) + 2) * (len(p.y) + 2)
	return &tracer{patch: p, width: len(p.x) + 2, inside: make([]bool, size), seen: make([]bool, size)}
}

// outline adds the edge of the region at or above a level, to be filled by the even-odd rule.
func (t *tracer) outline(level float32, path *svg.Path) {
	for row := range t.y {
		inside := t.inside[(row+1)*t.width+1:]
		for column, v := range t.values[row*len(t.x) : (row+1)*len(t.x)] {
			inside[column] = v >= level
		}
	}
	clear(t.seen)
	for i := range len(t.inside) - 1 {
		if !t.inside[i] && t.inside[i+1] && !t.seen[i] {
			path.Through(t.follow(i+1, i, level)).Close()
		}
	}
}

// follow walks round one contour, from the side between two neighbouring
// samples, always with the inner one on the same hand.
func (t *tracer) follow(in, out int, level float32) []svg.Point {
	t.loop = t.loop[:0]
	for firstIn, firstOut := in, out; ; {
		t.loop = append(t.loop, t.crossing(in, out, level))
		var ahead int
		switch in - out {
		case 1:
			ahead, t.seen[out] = t.width, true
		case -1:
			ahead = -t.width
		case t.width:
			ahead = -1
		default:
			ahead = 1
		}
		switch {
		case !t.inside[in+ahead]:
			out = in + ahead
		case t.inside[out+ahead]:
			in = out + ahead
		default:
			in, out = in+ahead, out+ahead
		}
		if in == firstIn && out == firstOut {
			return t.loop
		}
	}
}

// crossing is where the field passes the level between two samples.
func (t *tracer) crossing(in, out int, level float32) svg.Point {
	column, row := in%t.width-1, in/t.width-1
	toColumn, toRow := out%t.width-1, out/t.width-1
	if toColumn < 0 || toRow < 0 || toColumn == len(t.x) || toRow == len(t.y) {
		return svg.Point{X: t.x[column], Y: t.y[row]}
	}
	from, to := t.values[row*len(t.x)+column], t.values[toRow*len(t.x)+toColumn]
	share := float64((from - level) / (from - to))
	return svg.Point{X: t.x[column] + share*(t.x[toColumn]-t.x[column]), Y: t.y[row] + share*(t.y[toRow]-t.y[row])}
}
