package model

import "math"

func (c *checker) checkWall() {
	w := c.Wall
	if w != nil {
		c.checkNotTiny("wall.length", w.Length)
		if len(c.Layers) > 0 && beyond(w.Length, c.Thickness()) {
			c.fault("wall.length", "the wall passes the rigid base; it must be at most %s, or the layers thicker", c.length(c.Thickness()))
		}
		if widest := min(w.Length, c.Excavation.Width); w.Thickness > widest {
			c.fault("wall.thickness", "%s is more than the wall's length or the pit's width; it must be at most %s",
				c.length(w.Thickness), c.length(widest))
		}
		if w.Crack == CrackFlooded && c.Water == nil {
			c.warn("wall.crack", "the ground is dry, so no crack fills; if it is not, add water: {table: depth}")
		}
	}
	served, strong := false, false // by the wall's own interface
	for i, path := range c.layerPaths {
		l := &c.Layers[i]
		hasStrength := !l.Su.IsZero() || l.Friction != 0 || l.Cohesion != 0
		crossed := w != nil && !(c.LayerTop(i) >= w.Length)
		switch path += ".interface"; {
		case l.Interface == nil:
			served, strong = served || crossed, strong || crossed && (hasStrength || l.Model != Linear && l.Model != Nonlinear)
		case w == nil:
			c.fault(path, "nothing would use it, for there is no wall; add one, or remove it")
		case !c.checkInterface(l.Interface, path):
		case l.Interface.Ratio != 0 && !hasStrength:
			c.fault(path+".ratio", "the layer has no strength to take a share of; give it su or friction, or state the contact's stiffnesses")
		case !crossed:
			c.warn(path, "the wall does not reach this layer, so it is not used; check wall.length")
		}
	}
	if w != nil && w.Interface != nil && c.checkInterface(w.Interface, "wall.interface") && w.Interface.Ratio != 0 && served && !strong {
		c.fault("wall.interface.ratio", "no layer beside the wall has a strength to take a share of; give them su or friction, or state the contact's stiffnesses")
	}
}

func (c *checker) checkInterface(f *Interface, path string) bool {
	switch {
	case f.Ratio != 0 && *f != Interface{Ratio: f.Ratio} && !math.IsNaN(f.Ratio):
		c.fault(path, "it mixes two forms; give ratio alone, or both stiffnesses with an optional cohesion and friction")
	case f.Ratio == 0 && (f.NormalStiffness == 0 || f.ShearStiffness == 0):
		c.fault(path, "it is incomplete; give ratio, or both normal_stiffness and shear_stiffness")
	default:
		return true
	}
	return false
}

func (c *checker) checkSupports() {
	if c.Wall == nil && len(c.Struts) > 0 {
		c.fault("struts", "there is no wall for them to bear on; add one, or remove them")
	}
	if c.Wall == nil && len(c.Anchors) > 0 {
		c.fault("anchors", "there is no wall for them to hold; add one, or remove them")
	}
	for i, path := range paths("struts", c.Struts) {
		s := c.Struts[i]
		c.checkSupport(path, s.Depth, s.Preload, s.Capacity)
		if s.Crush > 0 && s.Preload > 0 {
			c.fault(path+".crush", "jacking takes up the wedges, so a preloaded strut cannot crush; keep crush or preload")
		}
		if s.Crush > 0 && *s.Tension {
			c.fault(path+".tension", "wedges that crush cannot pull; remove tension or crush")
		}
	}
	for i, path := range paths("anchors", c.Anchors) {
		a := c.Anchors[i]
		c.checkSupport(path, a.Depth, a.Preload, a.Capacity)
		sin, cos := math.Sincos(a.Angle * math.Pi / 180)
		length := a.FreeLength + a.BondedLength
		if tip := a.Depth + length*sin; tip >= c.Thickness() && a.Depth < c.Thickness() {
			c.fault(path, "it ends at a depth of %s, not above the rigid base at %s; make it shorter or flatter, or the layers thicker",
				c.length(tip), c.length(c.Thickness()))
		}
		c.checkWithinExtent(path, length*cos)
	}
}

func (c *checker) checkSupport(path string, depth, preload, capacity float64) {
	if c.Wall != nil && beyond(depth, c.Wall.Length) {
		c.fault(path+".depth", "%s is below the toe of the wall; it must be at most %s", c.length(depth), c.length(c.Wall.Length))
	}
	if capacity > 0 && preload > capacity {
		c.fault(path+".preload", "it exceeds the capacity; it must be at most %s", c.amount(capacity, "F/L"))
	}
}

// checkWithinExtent needs only a stated extent: the default reaches past everything.
func (c *checker) checkWithinExtent(path string, distance float64) bool {
	if extent := c.stated.Mesh.Extent; extent != 0 && distance >= extent {
		c.fault(path, "it reaches %s behind the wall, but the ground modelled ends at %s; raise mesh.extent, or leave that out", c.length(distance), c.length(extent))
		return false
	}
	return true
}

// checkSurroundings covers the plan, the loads, the neighbours and the limits.
func (c *checker) checkSurroundings() {
	c.checkNotTiny("excavation.width", c.Excavation.Width)
	if e := c.Excavation; e.Length > 0 && e.Length < e.Width {
		c.warn("excavation.length", "it is less than the width, but the section is taken across the short side; swap the two")
	}
	const reversed = "it is not beyond from; it must be more than %s"
	for i, path := range paths("surcharges", c.Surcharges) {
		switch q := c.Surcharges[i]; {
		case q.To != 0 && q.To <= q.From:
			c.fault(path+".to", reversed, c.length(q.From))
		case c.checkWithinExtent(path+".from", q.From) && q.To > c.Mesh.Extent:
			c.warn(path+".to", "the load is cut off where the ground modelled ends, at %s; raise mesh.extent to keep it all", c.length(c.Mesh.Extent))
		}
	}
	taken := names{}
	for i, path := range paths("buildings", c.Buildings) {
		b := c.Buildings[i]
		c.claim(taken, b.Name, "building", path)
		if b.To <= b.From {
			c.fault(path+".to", reversed, c.length(b.From))
		} else {
			c.checkWithinExtent(path+".to", b.To)
		}
	}
	if c.Limits.Moment != 0 && c.Wall == nil {
		c.fault("limits.moment", "nothing would use it, for there is no wall; remove it")
	}
	if c.Limits.StrutLoad != 0 && len(c.Struts)+len(c.Anchors) == 0 {
		c.fault("limits.strut_load", "nothing would use it, for there are no struts or anchors; remove it")
	}
}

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
	c.checkNotTiny("mesh.extent", c.stated.Mesh.Extent)
	depth := c.FinalDepth()
	if depth > 0 && c.Mesh.Size > depth {
		c.warn("mesh.size", "one element is deeper than the whole cut, so the results will be crude; use %s or less", c.length(rounded(depth/10, math.Round)))
	}
	if c.Mesh.Extent < 2*depth {
		c.warn("mesh.extent", "the far edge is within twice the depth of the cut, and will restrain the ground; raise it, or leave it out")
	}
}
