package model

import (
	"cmp"
	"math"
	"reflect"
	"slices"
)

// checkOpposite works on the stated model, before one wall takes the other's keys.
func (c *checker) checkOpposite() {
	o := c.stated.Opposite
	if o == nil {
		return
	}
	if o.WaterTable != nil && c.stated.Water == nil {
		c.fault("opposite.water_table", "the ground is dry; add water: {table: depth}, or remove it")
	}
	if o.Wall == nil {
		return
	}
	if o.Open {
		c.fault("opposite.open", "it says that this side has no wall, but opposite.wall gives one; keep one")
		o.Open = false
	}
	need := func(key string, value *float64) {
		if *value == 0 && c.stated.Wall == nil {
			c.fault("opposite.wall."+key, "it is missing, and there is no first wall to take it from; give it")
			*value = math.NaN()
		}
	}
	need("length", &o.Wall.Length)
	if o.Wall.Section == "" && o.Wall.Concrete == nil {
		need("ei", &o.Wall.EI)
		need("ea", &o.Wall.EA)
	}
}

// place is [Model.Place], but unknown for a side that is at fault.
func (c *checker) place(side Side, distance float64) float64 {
	if !slices.Contains(c.Sides(), cmp.Or(side, FirstSide)) {
		return math.NaN()
	}
	return c.Place(side, distance)
}

// checkSide reports whether an item is on a side that is analysed.
func (c *checker) checkSide(side Side, path string) bool {
	if side == OppositeSide && c.Opposite == nil {
		c.fault(path+".side", "there is no opposite side; add opposite: {} to analyse the whole section, or remove it")
	}
	return slices.Contains(c.Sides(), cmp.Or(side, FirstSide))
}

// walled returns the sides that have a wall.
func (c *checker) walled() []Side {
	return slices.DeleteFunc(c.Sides(), func(side Side) bool { return c.WallOn(side) == nil })
}

func wallPath(side Side) string {
	if side == OppositeSide {
		return "opposite.wall"
	}
	return "wall"
}

func wallName(side Side) string {
	if side == OppositeSide {
		return "the opposite wall"
	}
	return "the wall"
}

// onWall runs a check of one key of a wall, unless the opposite wall takes that
// key from the first, where something has been said of it already.
func (c *checker) onWall(side Side, key string, own func(*OppositeWall) bool, check func(path string)) {
	inherited := side == OppositeSide && !own(cmp.Or(c.stated.Opposite.Wall, &OppositeWall{}))
	if !inherited || !c.mentioned("wall."+key) {
		check(wallPath(side) + "." + key)
	}
}

// groundAtWall returns the depth of the ground at a side's wall.
func (c *checker) groundAtWall(side Side) float64 { return depthOn(c.ground, c.place(side, 0)) }

// wallTop is the ground, or the highest water that ever stands against the wall.
func (c *checker) wallTop(side Side) float64 {
	top := c.groundAtWall(side)
	if c.Water == nil {
		return top
	}
	for _, other := range c.Sides() {
		// Open water on either side covers the site before the first stage.
		if table := c.TableAt(c.place(other, 0)); !(table >= c.groundAtWall(other)) {
			top = min(top, table)
		}
	}
	for _, s := range c.Stages {
		if s.Flood != nil {
			top = min(top, *s.Flood)
		}
		if s.WaterTable != nil && s.changes(side) {
			top = min(top, *s.WaterTable)
		}
	}
	return top
}

// changes reports whether a stage's water_table or soften acts on a side.
func (s Stage) changes(side Side) bool { return s.Side == "" || s.Side == cmp.Or(side, FirstSide) }

// toe returns the depth of a wall's toe, which is unknown if the wall is not in the soil.
func (c *checker) toe(side Side) float64 {
	if w := c.WallOn(side); w != nil && w.Length > c.groundAtWall(side) {
		return w.Length
	}
	return math.NaN()
}

func (c *checker) checkWalls() {
	for _, side := range c.walled() {
		c.checkWall(side, c.WallOn(side))
		c.checkSections(side, c.WallOn(side))
	}
	c.checkSoilInterfaces()
}

func (c *checker) checkWall(side Side, w *Wall) {
	ground, base := c.groundAtWall(side), depthOn(c.base, c.place(side, 0))
	c.onWall(side, "length", func(o *OppositeWall) bool { return o.Length != 0 }, func(path string) {
		switch {
		case w.Length <= ground:
			c.fault(path, "the toe is not below the ground, which at this wall is at a depth of %s; give the depth of the toe, counted from depth 0", c.length(ground))
		case beyond(w.Length, base):
			c.fault(path, "the wall passes the rigid base; it must be at most %s, or the layers thicker", c.length(base))
		default:
			c.checkNotTiny(path, w.Length-ground)
		}
	})
	c.onWall(side, "thickness", func(o *OppositeWall) bool { return o.Thickness != 0 }, func(path string) {
		if widest := min(c.toe(side)-ground, c.Excavation.Width); w.Thickness > widest {
			c.fault(path, "%s is more than the wall's length or the pit's width; it must be at most %s", c.length(w.Thickness), c.length(widest))
		}
	})
	c.onWall(side, "crack", func(o *OppositeWall) bool { return o.Crack != "" }, func(path string) {
		if w.Crack == CrackFlooded && c.Water == nil {
			c.warn(path, "the ground is dry, so no crack fills; if it is not, add water: {table: depth}")
		}
	})
	c.onWall(side, "interface", func(o *OppositeWall) bool { return o.Interface != nil }, func(path string) {
		if w.Interface != nil && c.checkInterface(w.Interface, path) && w.Interface.Ratio != 0 && c.nothingToShare(side) {
			c.fault(path+".ratio", "no layer beside the wall has a strength to take a share of; give them su or friction, or state the contact's stiffnesses")
		}
	})
	c.onWall(side, "leakage", func(o *OppositeWall) bool { return o.Leakage != nil }, func(path string) {
		if w.Leakage != nil && c.checkSteady(path) && c.permeable() < 0 {
			c.fault(path, "it has nothing to be compared with; give every layer a permeability")
		}
	})
}

// inheritsSections also holds once Resolved has written them out.
func (c *checker) inheritsSections(side Side) bool {
	if side != OppositeSide || c.Wall == nil {
		return false
	}
	own := cmp.Or(c.stated.Opposite.Wall, &OppositeWall{}).Sections
	return own == nil || reflect.DeepEqual(own, c.Wall.Sections)
}

func (c *checker) checkSections(side Side, w *Wall) {
	switch path := wallPath(side) + ".sections"; {
	case w.Sections == nil:
	case c.inheritsSections(side):
		own := cmp.Or(c.stated.Opposite.Wall, &OppositeWall{})
		reached := slices.ContainsFunc(*w.Sections, func(s WallSection) bool { return s.From < w.Length })
		if own.Sections == nil && reached && (own.EI > 0 || own.EA > 0 || own.Section != "" || own.Concrete != nil) {
			c.warn(path, "this wall has a stiffness of its own, but lower down it takes the first wall's sections; give it its own, or sections: [] for none")
		}
	case len(*w.Sections) == 0 && side == FirstSide:
		c.fault(path, "there are none; give at least one, or remove the key")
	default:
		for i, at := range paths(path, *w.Sections) {
			if !c.checkSection(side, w, i, at) {
				return // the order of the rest is unknown
			}
		}
	}
}

func (c *checker) checkSection(side Side, w *Wall, i int, path string) bool {
	sections := *w.Sections
	from, upper, lower := sections[i].From, *w, *w
	upper.Sections, lower.Sections = new(sections[:i]), new(sections[:i+1])
	switch top, toe := c.wallTop(side), c.toe(side); {
	case from <= top:
		c.fault(path+".from", "%s is not within the wall; it must be below its top, at %s", c.length(from), c.length(top))
	case from >= toe:
		c.fault(path+".from", "%s is not within the wall; it must be above its toe, at %s", c.length(from), c.length(toe))
	case i > 0 && from <= sections[i-1].From:
		c.fault(path+".from", "%s is not below the section before, which starts at %s; list them from the top down", c.length(from), c.length(sections[i-1].From))
	case known(from) && upper.At(math.Inf(1)) == lower.At(math.Inf(1)):
		c.fault(path, "it changes nothing; give an ei, ea, weight or yield_moment that differs from the wall above, or remove it")
	default:
		return known(from)
	}
	return false
}

func (l *Layer) hasStrength() bool { return !l.Su.IsZero() || l.Friction != 0 || l.Cohesion != 0 }

// beside reports whether soil i touches a side's wall, or may.
func (c *checker) beside(i int, side Side) bool {
	x, toe := c.place(side, 0), c.toe(side)
	if c.fills(i) || !known(x, toe) {
		return true
	}
	z := c.zone(i)
	if z == nil {
		depths := c.depthsAt(x)
		return !(depths[i] >= toe) && !(depths[i+1] <= depths[i])
	}
	o, ok := c.outline(z)
	if !ok || !known(c.tiny()) {
		return z.hasShape()
	}
	return slices.ContainsFunc(slices.Concat(o.Crossings(x-c.tiny()), o.Crossings(x+c.tiny())), func(depth float64) bool { return depth < toe })
}

// nothingToShare reports whether a wall's own interface serves some soil, and none that has a strength.
func (c *checker) nothingToShare(side Side) bool {
	served := false
	for i := range c.Soils() {
		l := c.Soil(i)
		if l.Interface != nil || !c.beside(i, side) {
			continue
		}
		if l.hasStrength() || l.Model != Linear && l.Model != Nonlinear {
			return false
		}
		served = true
	}
	return served
}

func (c *checker) checkSoilInterfaces() {
	for i, path := range c.soilPaths {
		l := c.Soil(i)
		switch path += ".interface"; {
		case l.Interface == nil:
		case len(c.walled()) == 0:
			c.fault(path, "nothing would use it, for there is no wall; add one, or remove it")
		case !c.checkInterface(l.Interface, path):
		case l.Interface.Ratio != 0 && !l.hasStrength():
			c.fault(path+".ratio", "the %s has no strength to take a share of; give it su or friction, or state the contact's stiffnesses", c.kindOf(i))
		case !slices.ContainsFunc(c.walled(), func(side Side) bool { return c.beside(i, side) }):
			c.warn(path, "the wall does not reach this %s, so it is not used; check wall.length", c.kindOf(i))
		}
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
