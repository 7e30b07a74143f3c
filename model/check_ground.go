package model

import (
	"fmt"
	"math"
	"slices"
)

// unknownLine stands for a line that is at fault, as NaN does for a number.
func unknownLine() Line { return level(math.NaN()) }

func known(values ...float64) bool { return !slices.ContainsFunc(values, math.IsNaN) }

func knownPoints(points []Point) bool {
	return !slices.ContainsFunc(points, func(p Point) bool { return !known(p.Distance, p.Depth) })
}

// checkShapes covers what the defaults are built on, and so works on the stated model.
func (c *checker) checkShapes() {
	m := c.stated
	if m.Excavation == (Excavation{}) && (len(m.Ground) == 0 || m.HasPit()) {
		c.fault("excavation", "it is missing; give {width: from wall to wall}. Only a slope, which has ground but no wall and no dig, needs none")
		m.Excavation.Width = math.NaN()
	}
	if len(m.Ground) > 0 {
		c.checkLine(&m.Ground, "ground", false)
	}
	for i, path := range paths("layers", m.Layers) {
		c.checkBottom(&m.Layers[i], path)
	}
	for i, path := range paths("zones", m.Zones) {
		c.checkZoneShape(&m.Zones[i], path)
	}
	for i, path := range paths("stages", m.Stages) {
		if floor := m.Stages[i].Floor; floor != nil {
			c.checkLine(floor, path+".floor", true)
		}
	}
	c.checkOpposite()
}

func (c *checker) checkBottom(l *Layer, path string) {
	switch {
	case l.Bottom == nil && l.Thickness == 0:
		c.fault(path+".thickness", "it is missing; give it, above 0, or give the layer a bottom")
		l.Thickness = math.NaN()
	case l.Bottom != nil && l.Thickness != 0:
		c.fault(path+".bottom", "it and thickness both say where the layer ends; keep one")
		*l.Bottom = unknownLine()
	case l.Bottom != nil:
		c.checkLine(l.Bottom, path+".bottom", false)
	}
}

// checkLine makes a line unknown unless it is sound.
func (c *checker) checkLine(line *Line, path string, steps bool) {
	if !knownPoints(*line) || !c.runsRight(*line, path, steps) {
		*line = unknownLine()
	}
}

func (c *checker) runsRight(l Line, path string, steps bool) bool {
	if len(l) == 0 {
		c.fault(path, "it has no points; give a depth, or pairs as in [[distance, depth], …]")
		return false
	}
	for i := 1; i < len(l); i++ {
		at, here, last := fmt.Sprintf("%s.%d", path, i+1), l[i].Distance, l[i-1].Distance
		switch {
		case here < last:
			c.fault(at, "the line doubles back, from a distance of %s to %s; list its points from left to right, each as [distance, depth]", c.length(last), c.length(here))
		case here == last && !steps:
			c.fault(at, "it is at the distance of the point before, %s, and only a floor may have a vertical step; move it to the right, to make a steep slope", c.length(here))
		case i > 1 && here == l[i-2].Distance:
			c.fault(at, "it is the third point at a distance of %s; a vertical step takes two, so remove one", c.length(here))
		default:
			continue
		}
		return false
	}
	return true
}

// terrain is the shape of the undisturbed ground. What a fault hides is NaN.
type terrain struct {
	ground, base        Line
	left, right         float64   // the ends of the section
	leftFace, rightFace float64   // of the pit
	thickest            float64   // the soil, on any vertical
	bores               []float64 // distances at which to sample it
}

// survey finds the terrain, and refuses one that has a gap in its soil.
func (c *checker) survey() {
	c.terrain = terrain{ground: c.surface(), base: unknownLine(), thickest: math.NaN()}
	c.left, c.right = c.Edges()
	c.leftFace, c.rightFace = c.Faces()
	bounds := c.Bounds()
	if c.stacked() {
		c.bores = c.verticals()
	} else if !known(c.left, c.right) || slices.ContainsFunc(bounds, func(l Line) bool { return !knownPoints(l) }) {
		return
	}
	if len(c.Layers) == 0 {
		return
	}
	base := bounds[len(bounds)-1]
	if c.stacked() {
		c.base, c.thickest = base, c.Thickness()
		return
	}
	soil := gap(c.ground, base)
	_, thickest := soil.Range(c.left, c.right)
	if !c.checkSoilThroughout(soil, thickest) {
		return
	}
	c.base, c.thickest, c.bores = base, thickest, c.verticals()
	c.checkLayersAppear(bounds)
	c.checkSymmetry()
}

// gap returns how far one line is below another.
func gap(upper, lower Line) Line {
	return combine(upper, lower, func(top, bottom float64) float64 { return bottom - top })
}

// tiny is the least length that can be meshed.
func (c *checker) tiny() float64 { return 1e-6 * c.thickest }

// depthOn is [Line.At], but unknown at a distance that is.
func depthOn(l Line, distance float64) float64 {
	if !known(distance) && len(l) > 1 {
		return math.NaN()
	}
	return l.At(distance)
}

// depthsOn is [Line.Range], but unknown between distances that are.
func depthsOn(l Line, from, to float64) (least, greatest float64) {
	if !known(from, to) && len(l) > 1 {
		return math.NaN(), math.NaN()
	}
	return l.Range(from, to)
}

// overPit returns the least and the greatest depth of a line between the pit's faces.
func (c *checker) overPit(l Line) (least, greatest float64) {
	return depthsOn(l, c.leftFace, c.rightFace)
}

// deepestBase returns the greatest depth of the section.
func (c *checker) deepestBase() float64 {
	_, deepest := depthsOn(c.base, c.left, c.right)
	return deepest
}

func (c *checker) checkSoilThroughout(soil Line, thickest float64) bool {
	tiny := 1e-6 * thickest
	for _, x := range bends(c.left, c.right, soil) {
		toe := !c.HasPit() && thickest > 0 && x-c.left <= 2*tiny
		if soil.At(x) > tiny || toe {
			continue
		}
		path, last := "ground", len(c.Layers)-1
		if c.Layers[last].Bottom != nil && len(c.Ground) < 2 {
			path = c.soilPaths[last] + ".bottom"
		}
		cure := "lower the bottom of the last layer, or raise the ground"
		if !c.HasPit() {
			cure += ". A slope may run out on the base only at the first point of its ground, on the left"
		}
		c.fault(path, "there is no soil at a distance of %s, where the ground, at a depth of %s, is not above the rigid base; %s", c.length(x), c.length(c.ground.At(x)), cure)
		c.ground = unknownLine()
		return false
	}
	return true
}

func (c *checker) checkLayersAppear(bounds []Line) {
	for i := range c.Layers {
		if _, most := gap(bounds[i], bounds[i+1]).Range(c.left, c.right); most <= 1e-3*c.tiny() {
			c.warn(c.soilPaths[i], "it is nowhere in the section, for its bottom is never below its top and above the base; check the depths, which count from depth 0, or remove it")
		}
	}
}

// checkSymmetry warns, once, of a shape that half a section leaves out.
func (c *checker) checkSymmetry() {
	lost := func(l Line, path string) bool {
		least, greatest := l.Range(math.Inf(-1), c.left)
		if least < greatest {
			c.warn(path, "it is not used past the centre of the pit, at %s, for the far half is taken to mirror this one; add opposite: {} to analyse the whole section", c.length(c.left))
		}
		return least < greatest
	}
	if c.Opposite != nil || !c.HasPit() || lost(c.Ground, "ground") {
		return
	}
	for i := range c.Layers {
		if bottom := c.Layers[i].Bottom; bottom != nil && lost(*bottom, c.soilPaths[i]+".bottom") {
			return
		}
	}
	for i, path := range paths("stages", c.Stages) {
		if floor := c.Stages[i].Floor; floor != nil && lost(*floor, path+".floor") {
			return
		}
	}
}
