package model

// checkWithinExtent needs only a stated extent: the default reaches past everything.
func (c *checker) checkWithinExtent(path string, distance float64) bool {
	if extent := c.stated.Mesh.Extent; extent != 0 && distance >= extent {
		c.fault(path, "it reaches %s behind the wall, but the ground modelled ends at %s; raise mesh.extent, or leave that out", c.length(distance), c.length(extent))
		return false
	}
	return true
}

// checkNotLeftOfSection covers the end of a section that has no opposite side.
func (c *checker) checkNotLeftOfSection(path string, distance float64) bool {
	switch {
	case c.Opposite != nil || !(distance < c.left):
		return true
	case c.HasPit():
		c.fault(path, "it is past the centre of the pit; it must be at least %s", c.length(c.left))
	default:
		c.fault(path, "it is to the left of the section; it must be at least %s, or the ground must start further left", c.length(c.left))
	}
	return false
}

const reversed = "it is not beyond from; it must be more than %s"

// checkSurroundings covers the plan, the loads, the neighbours and the limits.
func (c *checker) checkSurroundings() {
	c.checkNotTiny("excavation.width", c.Excavation.Width)
	if e := c.Excavation; e.Length > 0 && e.Length < e.Width {
		c.warn("excavation.length", "it is less than the width, but the section is taken across the short side; swap the two")
	}
	for i, path := range paths("surcharges", c.Surcharges) {
		c.checkSurcharge(c.Surcharges[i], path)
	}
	taken := names{}
	for i, path := range paths("buildings", c.Buildings) {
		c.claim(taken, c.Buildings[i].Name, "building", path)
		c.checkBuilding(c.Buildings[i], path)
	}
	if c.Limits.Moment != 0 && len(c.walled()) == 0 {
		c.fault("limits.moment", "nothing would use it, for there is no wall; remove it")
	}
	if c.Limits.StrutLoad != 0 && len(c.Struts)+len(c.Anchors)+len(c.Slabs) == 0 {
		c.fault("limits.strut_load", "nothing would use it, for there are no struts or anchors; remove it")
	}
}

func (c *checker) checkSurcharge(q Surcharge, path string) {
	c.checkSide(q.Side, path)
	switch width := c.Excavation.Width; {
	case q.To != 0 && q.To <= q.From:
		c.fault(path+".to", reversed, c.length(q.From))
	case c.Opposite != nil && q.From < -width:
		c.fault(path+".from", "it is past the far side of the pit; it must be at least %s, and a load behind that side takes the key side", c.length(-width))
	case !c.checkNotLeftOfSection(path+".from", q.From):
	case c.checkWithinExtent(path+".from", q.From) && q.To > c.Mesh.Extent:
		c.warn(path+".to", "the load is cut off where the ground modelled ends, at %s; raise mesh.extent to keep it all", c.length(c.Mesh.Extent))
	}
}

func (c *checker) checkBuilding(b Building, path string) {
	c.checkSide(b.Side, path)
	if b.To <= b.From {
		c.fault(path+".to", reversed, c.length(b.From))
	} else if c.checkNotLeftOfSection(path+".from", b.From) {
		c.checkWithinExtent(path+".to", b.To)
	}
	switch {
	case b.EI != 0 && b.EA == 0:
		c.fault(path+".ea", "ei needs it; give the axial stiffness of the same beam, or remove ei")
	case b.EI == 0 && b.EA != 0:
		c.fault(path+".ea", "nothing would use it without ei; give that too, or remove it")
	}
}
