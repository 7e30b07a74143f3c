package report

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
)

// band is what lies, between two distances, below all of some lines and above all of some others.
type band struct {
	from, to    float64
	under, over []model.Line
}

func levelAt(depth float64) model.Line { return model.Line{{Depth: depth}} }

// between returns the band in view between two lines.
func (w window) between(top, bottom model.Line) band {
	return band{w.left, w.right, []model.Line{top}, []model.Line{bottom, levelAt(w.bottom)}}
}

// below cuts away what is above a line.
func (b band) below(line model.Line) band {
	b.under = append(slices.Clip(b.under), line)
	return b
}

// bends returns the distances between which the band's edges are straight.
func (b band) bends() []float64 {
	lines, all := slices.Concat(b.under, b.over), []float64{b.from, b.to}
	for _, p := range slices.Concat(lines...) {
		if p.Distance > b.from && p.Distance < b.to {
			all = append(all, p.Distance)
		}
	}
	slices.Sort(all)
	all = slices.Compact(all)
	for i := range len(all) - 1 {
		from, to := all[i], all[i+1]
		for k, one := range lines {
			for _, other := range lines[:k] {
				if was, is := one.At(from)-other.At(from), one.Before(to)-other.Before(to); was*is < 0 {
					all = append(all, from+(to-from)*was/(was-is))
				}
			}
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// pieces returns the band's separate parts, each clockwise from its top left corner.
func (b band) pieces() (pieces []model.Outline) {
	if b.from >= b.to {
		return nil
	}
	var upper, lower []model.Point
	finish := func() {
		if len(upper) > 0 {
			slices.Reverse(lower)
			pieces = append(pieces, slices.Compact(slices.Concat(upper, lower)))
		}
		upper, lower = nil, nil
	}
	bends := b.bends()
	for i, to := range bends[1:] {
		leftTop, leftBottom := b.cut(bends[i], model.Line.At)
		rightTop, rightBottom := b.cut(to, model.Line.Before)
		if leftBottom.Depth-leftTop.Depth+rightBottom.Depth-rightTop.Depth < 1e-9 {
			finish()
			continue
		}
		upper, lower = append(upper, leftTop, rightTop), append(lower, leftBottom, rightBottom)
	}
	finish()
	return pieces
}

func (b band) cut(distance float64, depthOf func(model.Line, float64) float64) (top, bottom model.Point) {
	top, bottom = model.Point{Distance: distance, Depth: math.Inf(-1)}, model.Point{Distance: distance, Depth: math.Inf(1)}
	for _, line := range b.under {
		top.Depth = max(top.Depth, depthOf(line, distance))
	}
	for _, line := range b.over {
		bottom.Depth = min(bottom.Depth, depthOf(line, distance))
	}
	return top, bottom
}

// bandsOf slices a closed shape at its corners.
func (w window) bandsOf(shape model.Outline) (bands []band) {
	var distances []float64
	for _, corner := range shape {
		distances = append(distances, corner.Distance)
	}
	slices.Sort(distances)
	distances = slices.Compact(distances)
	for i := 1; i < len(distances); i++ {
		from, to := distances[i-1], distances[i]
		// No corner lies between, so each edge follows from its depths at the start and the middle.
		start, middle := shape.Crossings(from), shape.Crossings((from+to)/2)
		edge := func(k int) model.Line {
			return model.Line{{Distance: from, Depth: start[k]}, {Distance: to, Depth: 2*middle[k] - start[k]}}
		}
		for k := 1; k < min(len(start), len(middle)); k += 2 {
			b := w.between(edge(k-1), edge(k))
			b.from, b.to = max(b.from, from), min(b.to, to)
			bands = append(bands, b)
		}
	}
	return bands
}

// shapes returns the edges of closed shapes.
func (v view) shapes(shapes []model.Outline) *svg.Path {
	path := new(svg.Path)
	for _, shape := range shapes {
		path.Through(v.pixels(shape)).Close()
	}
	return path
}

func (v view) pixels(points []model.Point) []svg.Point {
	pixels := make([]svg.Point, len(points))
	for i, p := range points {
		pixels[i] = v.at(p.Distance, p.Depth)
	}
	return pixels
}

// along returns the part of a line between two distances.
func along(line model.Line, from, to float64) model.Line {
	part := model.Line{{Distance: from, Depth: line.At(from)}}
	for _, p := range line {
		if p.Distance > from && p.Distance < to {
			part = append(part, p)
		}
	}
	return append(part, model.Point{Distance: to, Depth: line.Before(to)})
}

// trace returns the parts of a line, between two distances, that are not below the window.
func (v view) trace(line model.Line, from, to float64) *svg.Path {
	path, points := new(svg.Path), along(line, max(from, v.left), min(to, v.right))
	var run []model.Point
	for i, p := range points {
		if i > 0 && (points[i-1].Depth > v.bottom) != (p.Depth > v.bottom) {
			last := points[i-1]
			share := (v.bottom - last.Depth) / (p.Depth - last.Depth)
			run = append(run, model.Point{Distance: last.Distance + share*(p.Distance-last.Distance), Depth: v.bottom})
		}
		if p.Depth > v.bottom {
			path.Through(v.pixels(run))
			run = nil
		} else {
			run = append(run, p)
		}
	}
	return path.Through(v.pixels(run))
}
