package model

import (
	"math"
	"slices"
)

func (c *checker) checkSupports() {
	if len(c.walled()) == 0 && len(c.Struts) > 0 {
		c.fault("struts", "there is no wall for them to bear on; add one, or remove them")
	}
	if len(c.walled()) == 0 && len(c.Anchors) > 0 {
		c.fault("anchors", "there is no wall for them to hold; add one, or remove them")
	}
	if len(c.walled()) == 0 && len(c.Slabs) > 0 {
		c.fault("slabs", "there is no wall for them to bear on; add one, or remove them")
	}
	// A support that is out of place gets an unknown depth, so that no stage is blamed for it.
	for i, path := range paths("struts", c.Struts) {
		s := &c.Struts[i]
		c.checkStrutKeys(s, path)
		if !c.checkStrutPlace(s, path) {
			s.Depth = math.NaN()
		}
	}
	for i, path := range paths("anchors", c.Anchors) {
		a := &c.Anchors[i]
		c.checkPreload(path, a.Preload, a.Capacity)
		if !c.checkHolds(a.Side, a.Depth, path) || !c.checkTendon(a, path) {
			a.Depth = math.NaN()
		}
	}
	for i, path := range paths("slabs", c.Slabs) {
		s := &c.Slabs[i]
		c.checkSlabKeys(s, path)
		if !c.checkSpans(s.Depth, path, "give that side a wall, or remove the slab") {
			s.Depth = math.NaN()
		}
	}
}

func (c *checker) checkPreload(path string, preload, capacity float64) {
	if capacity > 0 && preload > capacity {
		c.fault(path+".preload", "it exceeds the capacity; it must be at most %s", c.amount(capacity, "F/L"))
	}
}

func (c *checker) checkStrutKeys(s *Strut, path string) {
	c.checkPreload(path, s.Preload, s.Capacity)
	if s.Crush > 0 && s.Preload > 0 {
		c.fault(path+".crush", "jacking takes up the wedges, so a preloaded strut cannot crush; keep crush or preload")
	}
	if s.Crush > 0 && *s.Tension {
		c.fault(path+".tension", "wedges that crush cannot pull; remove tension or crush")
	}
	if s.Foot == nil && s.Side != "" {
		c.fault(path+".side", "nothing would use it, for a level strut spans from wall to wall; remove it, or give a foot to make a raker")
	}
	if s.Foot == nil && s.Footing != 0 {
		c.fault(path+".footing", "nothing would use it, for only a raker has one; remove it, or give a foot")
	}
}

func (c *checker) checkStrutPlace(s *Strut, path string) bool {
	if s.Foot == nil {
		return c.checkSpans(s.Depth, path, "give that side a wall, or give the strut a foot to make it a raker")
	}
	if !c.checkHolds(s.Side, s.Depth, path) {
		return false
	}
	switch foot, width := *s.Foot, c.Excavation.Width; {
	case foot.Distance >= 0:
		c.fault(path+".foot", "a distance of %s is not in the pit; give [distance, depth], with a distance that is negative", c.length(foot.Distance))
	case c.Opposite == nil && foot.Distance < -width/2:
		c.fault(path+".foot", "it is past the centre of the pit; its distance must be at least %s", c.length(-width/2))
	case foot.Distance <= -width:
		c.fault(path+".foot", "it is not short of the far side of the pit; its distance must be more than %s", c.length(-width))
	case foot.Depth <= s.Depth:
		c.fault(path+".foot", "it is not below the raker's head; its depth must be more than %s, or remove it for a level strut", c.length(s.Depth))
	default:
		return known(foot.Distance, foot.Depth)
	}
	return false
}

// checkSpans reports whether a level member meets a wall on every side.
func (c *checker) checkSpans(depth float64, path, cure string) bool {
	if len(c.walled()) == 0 {
		return false
	}
	for _, side := range c.Sides() {
		if c.WallOn(side) == nil {
			c.fault(path, "it meets no wall on the %s side; %s", side, cure)
			return false
		}
	}
	return !slices.ContainsFunc(c.Sides(), func(side Side) bool { return !c.checkMeets(side, depth, path) })
}

// checkHolds reports whether a support of one side meets the wall there.
func (c *checker) checkHolds(side Side, depth float64, path string) bool {
	switch {
	case !c.checkSide(side, path) || len(c.walled()) == 0:
		return false
	case c.WallOn(side) != nil:
		return c.checkMeets(side, depth, path)
	case side == OppositeSide:
		c.fault(path+".side", "it meets no wall, for the opposite side is open; give that side a wall, or remove this key")
	default:
		c.fault(path, "it meets no wall, for the first side has none; add one, or give side: opposite")
	}
	return false
}

func (c *checker) checkMeets(side Side, depth float64, path string) bool {
	switch top, toe := c.wallTop(side), c.toe(side); {
	case beyond(depth, toe):
		c.fault(path+".depth", "%s is below the toe of %s, so it meets no wall; it must be at most %s", c.length(depth), wallName(side), c.length(toe))
	case beyond(top, depth):
		c.fault(path+".depth", "%s is above the top of %s, so it meets no wall; it must be at least %s (depths run down)", c.length(depth), wallName(side), c.length(top))
	default:
		return true
	}
	return false
}

// checkTendon reports whether an anchor stays within the soil.
func (c *checker) checkTendon(a *Anchor, path string) bool {
	sin, cos := math.Sincos(a.Angle * math.Pi / 180)
	length := a.FreeLength + a.BondedLength
	c.checkWithinExtent(path, length*cos)
	head, tip := Point{c.place(a.Side, 0), a.Depth}, Point{c.place(a.Side, length*cos), a.Depth + length*sin}
	if !knownPoints([]Point{head, tip}) {
		return true
	}
	if ground := c.groundAtWall(a.Side); beyond(ground, a.Depth) {
		c.fault(path+".depth", "%s is above the ground, and an anchor must lie in the soil; it must be at least %s", c.length(a.Depth), c.length(ground))
		return false
	}
	if base := c.base.At(tip.Distance); tip.Depth >= base {
		c.fault(path, "it ends at a depth of %s, not above the rigid base at %s; make it shorter or flatter, or the layers thicker", c.length(tip.Depth), c.length(base))
		return false
	}
	tendon := segment(head, tip)
	for _, x := range bends(tendon[0].Distance, tendon[1].Distance, c.ground, c.base) {
		switch depth, behind := tendon.At(x), c.length(c.Place(a.Side, x)); {
		case beyond(c.ground.At(x), depth):
			c.fault(path, "it is out of the ground %s behind the wall; make it steeper or shorter, or start it deeper", behind)
		case depth >= c.base.At(x):
			c.fault(path, "it meets the rigid base %s behind the wall; make it flatter or shorter, or the layers thicker", behind)
		default:
			continue
		}
		return false
	}
	return true
}

// segment returns the line between two points.
func segment(a, b Point) Line {
	if b.Distance < a.Distance {
		return Line{b, a}
	}
	return Line{a, b}
}

func (c *checker) checkSlabKeys(s *Slab, path string) {
	if s.Drained && c.Water == nil {
		c.fault(path+".drained", "nothing would use it, for the ground is dry; add water: {table: depth}, or remove it")
	}
	if s.Interface == nil || !c.checkInterface(s.Interface, path+".interface") || s.Interface.Ratio == 0 {
		return
	}
	if !c.anySoil(func(l *Layer) bool { return l.hasStrength() || l.Model != Linear && l.Model != Nonlinear }) {
		c.fault(path+".interface.ratio", "no soil has a strength to take a share of; give it su or friction, or state the contact's stiffnesses")
	}
}
