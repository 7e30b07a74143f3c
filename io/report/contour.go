package report

import "github.com/brace-fem/brace/io/internal/svg"

// patch is a field sampled on a net, line by line from the top.
type patch struct {
	width  int // samples in a line
	at     []svg.Point
	values []float32
}

// tracer finds contours by marching squares. It sets the patch in a border of
// samples that are below every level, so that each contour closes.
type tracer struct {
	patch
	stride int    // samples in a line, with the border
	inside []bool // for each sample, with the border
	seen   []bool // for each sample, whether the side to its right has been crossed
	loop   []svg.Point
}

func newTracer(p patch) *tracer {
	size := (p.width + 2) * (len(p.at)/max(1, p.width) + 2)
	return &tracer{patch: p, stride: p.width + 2, inside: make([]bool, size), seen: make([]bool, size)}
}

// outline adds the edge of the region at or above a level, to be filled by the even-odd rule.
func (t *tracer) outline(level float32, path *svg.Path) {
	for first, bordered := 0, t.stride+1; first < len(t.values); first, bordered = first+t.width, bordered+t.stride {
		for i, v := range t.values[first : first+t.width] {
			t.inside[bordered+i] = v >= level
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
			ahead, t.seen[out] = t.stride, true
		case -1:
			ahead = -t.stride
		case t.stride:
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

// sample returns the place in the patch of one that counts the border; -1 on the border.
func (t *tracer) sample(bordered int) int {
	across := bordered%t.stride - 1
	i := (bordered/t.stride-1)*t.width + across
	if across < 0 || across == t.width || i < 0 || i >= len(t.at) {
		return -1
	}
	return i
}

// crossing is where the field passes the level between two samples.
func (t *tracer) crossing(in, out int, level float32) svg.Point {
	from, to := t.sample(in), t.sample(out)
	if to < 0 {
		return t.at[from]
	}
	a, b := t.at[from], t.at[to]
	share := float64((t.values[from] - level) / (t.values[from] - t.values[to]))
	return svg.Point{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}
}
