package model

import (
	"math"
	"slices"
	"sort"
)

// Point is a place in the section.
type Point struct {
	Distance float64 `json:"distance" unit:"L" range:"(,)" doc:"back from the first wall; negative toward the pit"`
	Depth    float64 `json:"depth" unit:"L" level:"true" range:"(,)" doc:"down from depth 0; negative above it"`
}

// Line gives a depth for every distance. Its points go from left to right, and
// it is level beyond its ends. Two points at one distance make a vertical step.
// A scenario gives it as pairs, [[distance, depth], …], or as one depth.
type Line []Point

// At returns the line's depth at a distance; at a step, that on its right.
func (l Line) At(distance float64) float64 {
	return l.between(sort.Search(len(l), func(i int) bool { return l[i].Distance > distance }), distance)
}

// Before is At, but at a step it returns the depth on its left.
func (l Line) Before(distance float64) float64 {
	return l.between(sort.Search(len(l), func(i int) bool { return l[i].Distance >= distance }), distance)
}

// between interpolates from the point before i to point i.
func (l Line) between(i int, distance float64) float64 {
	switch {
	case len(l) == 0:
		return 0
	case i == 0 || i < len(l) && l[i].Distance == distance:
		return l[i].Depth
	case i == len(l):
		return l[i-1].Depth
	}
	a, b := l[i-1], l[i]
	return a.Depth + (b.Depth-a.Depth)*(distance-a.Distance)/(b.Distance-a.Distance)
}

// Range returns the least and the greatest depth of the line between two distances.
func (l Line) Range(from, to float64) (least, greatest float64) {
	least, greatest = min(l.At(from), l.Before(to)), max(l.At(from), l.Before(to))
	for _, p := range l {
		if p.Distance > from && p.Distance < to {
			least, greatest = min(least, p.Depth), max(greatest, p.Depth)
		}
	}
	return least, greatest
}

func level(depth float64) Line { return Line{{Depth: depth}} }

// lowered returns the line moved down.
func (l Line) lowered(by float64) Line {
	moved := slices.Clone(l)
	for i := range moved {
		moved[i].Depth += by
	}
	return moved
}

func deeper(a, b Line) Line    { return combine(a, b, math.Max) }
func shallower(a, b Line) Line { return combine(a, b, math.Min) }

// combine picks one of two lines' depths at every distance.
func combine(a, b Line, pick func(x, y float64) float64) (l Line) {
	var distances []float64
	for _, p := range slices.Concat(a, b) {
		distances = append(distances, p.Distance)
	}
	slices.Sort(distances)
	distances = slices.Compact(distances)
	for i, x := range distances {
		if i > 0 {
			last := distances[i-1]
			if was, is := a.At(last)-b.At(last), a.Before(x)-b.Before(x); was*is < 0 {
				crossing := min(x, last+(x-last)*was/(was-is))
				depth := a.Before(crossing)
				if b.At(last) == b.Before(x) {
					depth = b.At(last) // a level line stays level to the last bit
				}
				l = append(l, Point{crossing, pick(depth, depth)})
			}
		}
		l = append(l, Point{x, pick(a.Before(x), b.Before(x))}, Point{x, pick(a.At(x), b.At(x))})
	}
	return l.simplified()
}

// within returns the line that is inner between two distances, and outer beyond them.
func within(from, to float64, inner, outer Line) (l Line) {
	keep := func(of Line, low, high float64) {
		for _, p := range of {
			if p.Distance > low && p.Distance < high {
				l = append(l, p)
			}
		}
	}
	if !math.IsInf(from, -1) {
		keep(outer, math.Inf(-1), from)
		l = append(l, Point{from, outer.Before(from)}, Point{from, inner.At(from)})
	}
	keep(inner, from, to)
	l = append(l, Point{to, inner.Before(to)}, Point{to, outer.At(to)})
	keep(outer, to, math.Inf(1))
	return l.simplified()
}

// simplified drops the points that do not bend the line.
func (l Line) simplified() (kept Line) {
	l = slices.Compact(l)
	for i, p := range l {
		before, after := Point{p.Distance - 1, p.Depth}, Point{p.Distance + 1, p.Depth}
		if len(kept) > 0 {
			before = kept[len(kept)-1]
		}
		if i+1 < len(l) {
			after = l[i+1]
		}
		run, fall := after.Distance-before.Distance, after.Depth-before.Depth
		off := (p.Distance-before.Distance)*fall - (p.Depth-before.Depth)*run
		if !(math.Abs(off) <= 1e-12*(run*run+fall*fall)) {
			kept = append(kept, p)
		}
	}
	if kept == nil && len(l) > 0 {
		return level(l[0].Depth)
	}
	return kept
}
