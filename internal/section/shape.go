package section

import "sort"

// Point is a place in the section.
type Point struct {
	Distance float64 // back from the wall
	Depth    float64
}

// Line gives a depth for every distance. Its points go from left to right, and
// it is level beyond its ends.
type Line []Point

// Level returns the line at one depth.
func Level(depth float64) Line { return Line{{Depth: depth}} }

// At returns the line's depth at a distance.
func (l Line) At(distance float64) float64 {
	i := sort.Search(len(l), func(i int) bool { return l[i].Distance > distance })
	switch i {
	case 0:
		return l[0].Depth
	case len(l):
		return l[i-1].Depth
	}
	a, b := l[i-1], l[i]
	return a.Depth + (b.Depth-a.Depth)*(distance-a.Distance)/(b.Distance-a.Distance)
}

// Region is the ground between two distances and two lines.
type Region struct {
	From, To    float64
	Top, Bottom Line
}

// Contains reports whether a place is in the region. Its top belongs to it, and its bottom does not.
func (r *Region) Contains(distance, depth float64) bool {
	return distance >= r.From && distance <= r.To && depth >= r.Top.At(distance) && depth < r.Bottom.At(distance)
}
