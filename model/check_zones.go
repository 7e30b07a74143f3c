package model

import (
	"math"
	"slices"
)

func (z *Zone) hasBox() bool { return z.From != 0 || z.To != 0 || z.Top != 0 || z.Bottom != 0 }

func (z *Zone) hasShape() bool { return z.hasBox() || len(z.Outline) > 0 }

// checkZoneShape makes a zone's shape unknown unless it is sound.
func (c *checker) checkZoneShape(z *Zone, path string) {
	if z.Thickness != 0 || z.Layer.Bottom != nil || z.WaterLevel != nil {
		c.fault(path, "a zone has no thickness, bottom line or water level of its own; remove it, and give a box or an outline")
		z.Thickness, z.Layer.Bottom, z.WaterLevel = 0, nil, nil
	}
	switch {
	case !known(z.From, z.To, z.Top, z.Bottom) || !knownPoints(z.Outline):
	case z.hasBox() && len(z.Outline) > 0:
		c.fault(path+".outline", "it and from, to, top and bottom both give the shape; keep one")
	case z.hasBox() && z.To <= z.From:
		c.fault(path+".to", "%s is not beyond from; it must be more than %s", c.length(z.To), c.length(z.From))
	case z.hasBox() && z.Bottom <= z.Top:
		c.fault(path+".bottom", "%s is not below the top; it must be more than %s", c.length(z.Bottom), c.length(z.Top))
	case len(z.Outline) == 0 || c.checkOutline(z.Outline, path+".outline"):
		return
	}
	z.From, z.To, z.Top, z.Bottom, z.Outline = 0, 0, 0, 0, unknownLine()
}

func (c *checker) checkOutline(o Outline, path string) bool {
	if len(o) > 3 && o[0] == o[len(o)-1] {
		o = o[:len(o)-1] // closed, as drawing programs do
	}
	if len(o) < 3 {
		c.fault(path, "a shape needs at least 3 corners, and it has %d; give more, or a box: from, to, top and bottom", len(o))
		return false
	}
	next := func(i int) int { return (i + 1) % len(o) }
	for i, a := range o {
		if a == o[next(i)] {
			c.fault(path, "corners %d and %d are at one place; remove one", i+1, next(i)+1)
			return false
		}
	}
	for i, a := range o {
		b, after := o[next(i)], o[next(next(i))]
		if turn(a, b, after) == 0 && (between(a, b, after) || between(b, after, a)) {
			c.fault(path, "it doubles back at corner %d; list the corners in order round the shape", next(i)+1)
			return false
		}
		for j := i + 2; j < len(o); j++ {
			if next(j) != i && meet(a, b, o[j], o[next(j)]) {
				c.fault(path, "it crosses itself, where the side from corner %d meets that from corner %d; list the corners in order round the shape", i+1, j+1)
				return false
			}
		}
	}
	return true
}

// turn is the side of the line from a to b on which p lies: 1, -1, or 0 on it.
func turn(a, b, p Point) int {
	one, other := (b.Distance-a.Distance)*(p.Depth-a.Depth), (b.Depth-a.Depth)*(p.Distance-a.Distance)
	switch {
	case beyond(one, other):
		return 1
	case beyond(other, one):
		return -1
	}
	return 0
}

// between reports whether p, which is in line with a and b, lies from one to the other.
func between(a, b, p Point) bool {
	return (p.Distance-a.Distance)*(p.Distance-b.Distance)+(p.Depth-a.Depth)*(p.Depth-b.Depth) <= 0
}

// meet reports whether the segment from a to b crosses or touches that from p to q.
func meet(a, b, p, q Point) bool {
	on := func(from, to, end Point) bool { return turn(from, to, end) == 0 && between(from, to, end) }
	crosses := turn(a, b, p)*turn(a, b, q) < 0 && turn(p, q, a)*turn(p, q, b) < 0
	return crosses || on(a, b, p) || on(a, b, q) || on(p, q, a) || on(p, q, b)
}

// reach returns the least and the greatest distance of the corners.
func (o Outline) reach() (from, to float64) {
	from, to = math.Inf(1), math.Inf(-1)
	for _, p := range o {
		from, to = min(from, p.Distance), max(to, p.Distance)
	}
	return from, to
}

// outline returns a zone's corners in the section, and whether it has any that are known.
func (c *checker) outline(z *Zone) (Outline, bool) {
	o := c.OutlineOf(z)
	return o, len(o) > 0 && knownPoints(o) && known(c.place(z.Side, 0))
}

// zone returns soil i as a zone, or nil if it is a layer.
func (c *checker) zone(i int) *Zone {
	if i < len(c.Layers) {
		return nil
	}
	return &c.Zones[i-len(c.Layers)]
}

// undisturbed reports whether soil i is there from the start.
func (m *Model) undisturbed(i int) bool {
	return i < len(m.Layers) || m.Zones[i-len(m.Layers)].Existing
}

// fills reports whether a stage backfills with soil i.
func (c *checker) fills(i int) bool {
	return slices.ContainsFunc(c.Stages, func(s Stage) bool { return s.Soil != "" && s.Soil == c.Soil(i).Name })
}

func (c *checker) checkZones() {
	for i := len(c.Layers); i < c.Soils(); i++ {
		z, path := c.zone(i), c.soilPaths[i]
		c.checkZoneKeys(c.stated.Soil(i), z.Existing, path)
		switch {
		case z.hasShape():
			c.checkSide(z.Side, path)
			c.checkZonePlace(z, path)
		case z.Existing:
			c.fault(path, "it is existing, but has no place; give from, to, top and bottom, or an outline")
		case z.Side != "":
			c.fault(path+".side", "nothing would use it, for the zone has no shape; remove it")
		}
	}
}

// checkZoneKeys covers those of a layer's keys that mean less in a zone.
func (c *checker) checkZoneKeys(stated *Layer, existing bool, path string) {
	if stated.Consolidation != nil {
		c.fault(path+".consolidation", "nothing would use it, for only layers consolidate; remove it, or make the soil a layer that pinches out")
	}
	if existing {
		return
	}
	if stated.Henkel != nil {
		c.fault(path+".henkel", "nothing would use it, for the zone is not there from the start; remove it, or give existing: true")
	}
	if stated.K0 > 0 && !stated.k0FromHistory() {
		c.warn(path+".k0", "it is not used, for an installed zone keeps the stress that it finds, and fill starts with none; remove it, or give existing: true")
	}
}

func (c *checker) checkZonePlace(z *Zone, path string) {
	o, ok := c.outline(z)
	if !ok {
		return
	}
	switch from, to := o.reach(); {
	case to <= c.left || from >= c.right:
		c.fault(path, "it lies from %s to %s, outside the section, which runs from %s to %s; move it, or widen the section with opposite or mesh.extent",
			c.length(from), c.length(to), c.length(c.left), c.length(c.right))
	case !c.inSoil(o, c.ground):
		c.fault(path, "no part of it is in the soil, for it is in the air or below the rigid base; check its depths, which run down from depth 0")
	}
}

// inSoil reports whether any of a shape lies between a surface and the base, or may.
func (c *checker) inSoil(o Outline, surface Line) bool {
	if !knownPoints(surface) || !known(c.left, c.right, c.thickest) {
		return true
	}
	from, to := o.reach()
	all := bends(max(from, c.left), min(to, c.right), o, surface, c.base)
	for i := 1; i < len(all); i++ {
		for _, share := range []float64{0.5, 1e-3, 0.25, 0.75, 1 - 1e-3} {
			x := all[i-1] + share*(all[i]-all[i-1])
			for span := range slices.Chunk(o.Crossings(x), 2) {
				if min(span[len(span)-1], c.base.At(x))-max(span[0], surface.At(x)) > c.tiny() {
					return true
				}
			}
		}
	}
	return false
}

// placedColumn is the undisturbed ground where a zone that a stage installs is thickest.
func (c *checker) placedColumn(z *Zone) (thickest column) {
	o, ok := c.outline(z)
	if !ok {
		return thickest
	}
	from, to := o.reach()
	for _, x := range bends(from, to, o) {
		x = min(x, to-1e-6*(to-from)) // a vertical on its far side misses it
		for span := range slices.Chunk(o.Crossings(x), 2) {
			top := max(span[0], c.ground.At(x))
			thickness := min(span[len(span)-1], c.base.At(x)) - top
			if !(thickness > thickest.thickness) {
				continue
			}
			b := c.Borehole(x)
			at := func(below float64) Geostatic {
				g := b.Geostatic(top + below)
				g.BelowTop = below
				return g
			}
			thickest = column{at(0), at(thickness / 2), at(thickness), thickness}
		}
	}
	return thickest
}
