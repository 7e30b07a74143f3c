package model

import (
	"math"
	"slices"
)

func (c *checker) checkNumerics() {
	if degree := c.stated.Analysis.Degree; degree != nil {
		switch c.Analysis.Release {
		case Equilibrium, Average, Adjacent:
			c.fault("analysis.degree", "nothing would use it, for the release is %s; remove it, or use release: extrapolate", c.Analysis.Release)
		case Extrapolate:
			if most := max(0, c.pitColumns()-2); c.Excavation.Width/c.Mesh.Size > 0 && *degree > most {
				c.fault("analysis.degree", "%d is too high for a row of %d elements; it must be at most %d, or mesh.size smaller", *degree, c.pitColumns(), most)
			}
		}
	}
	if c.stated.Mesh.Grading == Graded && !c.gradable() {
		c.fault("mesh.grading", "a graded mesh is fine only along the walls, so it needs a wall on each side, level digs, no zones and release: equilibrium; use uniform")
	}
	c.checkNotTiny("mesh.extent", c.stated.Mesh.Extent)
	if !c.HasPit() {
		c.checkSlopeMesh()
		return
	}
	depth := c.cutHeight()
	if depth > 0 && c.Mesh.Size > depth {
		c.warn("mesh.size", "one element is deeper than the whole cut, so the results will be crude; use %s or less", c.length(rounded(depth/10, math.Round)))
	}
	if c.Mesh.Extent < 2*depth {
		c.warn("mesh.extent", "the far edge is within twice the depth of the cut, and will restrain the ground; raise it, or leave it out")
	}
}

// cutHeight is [Model.Height], but 0 where there is a pit that no stage digs.
func (c *checker) cutHeight() float64 {
	if depth := c.FinalDepth(); c.HasPit() && !(depth > 0) {
		return depth
	}
	return c.Height()
}

func (c *checker) checkSlopeMesh() {
	if height := c.Height(); height > 0 && c.Mesh.Size > height {
		c.warn("mesh.size", "one element is deeper than the whole slope, so the results will be crude; use %s or less", c.length(rounded(height/10, math.Round)))
	}
	switch first, last := c.ground[0].Distance, c.ground[len(c.ground)-1].Distance; {
	case c.stated.Mesh.Extent == 0:
	case c.Mesh.Extent <= first:
		c.fault("mesh.extent", "the section would end before the ground starts, at %s; give the distance of its right end, or leave it out", c.length(first))
	case c.Mesh.Extent < last:
		c.warn("mesh.extent", "the section ends before the ground's last point, at %s; raise it to keep the whole slope, or leave it out", c.length(last))
	}
}

// checkRelease holds BRACE's releases to digs that take away level rows of elements.
func (r *rehearsal) checkRelease() {
	release := r.Analysis.Release
	if release != Extrapolate && release != Average && release != Adjacent {
		return
	}
	if cause := r.withoutRows(); cause != "" {
		r.fault("analysis.release", "%s works only on level rows of soil that level digs take away, but %s; use release: equilibrium, which is exact", release, cause)
	}
}

// withoutRows says why BRACE's releases cannot be used, or returns "".
func (r *rehearsal) withoutRows() string {
	some := func(is func(Stage) bool) bool { return slices.ContainsFunc(r.Stages, is) }
	switch {
	case !r.HasPit():
		return "a slope has no dig"
	case some(func(s Stage) bool { return s.Berm != nil }):
		return "a dig leaves a berm"
	case some(func(s Stage) bool { return s.Floor != nil }):
		return "a dig is to a shaped floor"
	case some(func(s Stage) bool { return s.Backfill != nil }):
		return "a stage backfills"
	case r.dugUnderSlab:
		return "a slab is in place during a dig"
	case r.dugToBase:
		return "a dig reaches the base"
	case r.hasOpenWater():
		return "there is open water"
	case !known(r.thickest):
		return ""
	}
	from, to, where := r.leftFace, r.rightFace, " is not level in the pit"
	if r.Analysis.Release == Average {
		// It also reads the elements behind each face.
		from, to, where = max(r.left, from-r.Mesh.Size), to+r.Mesh.Size, " is not level in the pit and just behind it"
	}
	if name := r.slopingAboveFloor(from, to); name != "" {
		return name + where
	}
	return ""
}

// slopingAboveFloor names the first boundary that slopes between two distances, above the last floor.
func (c *checker) slopingAboveFloor(from, to float64) string {
	floor := c.FinalDepth()
	slopes := func(l Line, from, to float64) bool {
		least, greatest := l.Range(from, to)
		return from < to && beyond(min(greatest, floor), least)
	}
	for i, bound := range c.Bounds() {
		switch {
		case !slopes(bound, from, to):
		case i == 0:
			return "the ground"
		default:
			return "the bottom of " + c.soilPaths[i-1]
		}
	}
	for i := range c.Zones {
		o := c.OutlineOf(&c.Zones[i])
		for j := range o {
			edge := segment(o[j], o[(j+1)%len(o)])
			if slopes(edge, max(from, edge[0].Distance), min(to, edge[1].Distance)) {
				return "an edge of " + c.soilPaths[len(c.Layers)+i]
			}
		}
	}
	return ""
}
