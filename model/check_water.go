package model

import "math"

// permeable returns the first soil that has a permeability, or -1.
func (c *checker) permeable() int {
	for i := range c.Soils() {
		if !c.Soil(i).Permeability.IsZero() {
			return i
		}
	}
	return -1
}

func (c *checker) checkWater() {
	permeable, every := c.permeable(), "every layer"
	if len(c.Zones) > 0 {
		every += " and zone"
	}
	for i, path := range c.soilPaths {
		if permeable >= 0 && c.Soil(i).Permeability.IsZero() {
			c.fault(path+".permeability", "it is missing, though %q has one; give it for %s or for none", c.Soil(permeable).Name, every)
		}
		if c.Water == nil && c.Soil(i).WaterLevel != nil {
			c.fault(path+".water_level", "the ground is dry; add water: {table: depth}, or remove it")
		}
	}
	for i, path := range paths("wells", c.Wells) {
		if c.checkSteady(path) && c.Wells[i].Rate != 0 && permeable < 0 {
			c.fault(path+".rate", "its drawdown depends on the soil; give every layer a permeability, or give the well a level")
		}
		c.checkWell(c.Wells[i], path)
	}
	w := c.stated.Water
	if w == nil {
		if permeable >= 0 {
			c.warn(c.soilPaths[permeable]+".permeability", "the ground is dry, so no permeability is used; if it is not, add water: {table: depth}")
		}
		return
	}
	if w.Source != "" {
		c.checkSteady("water.source")
	}
	if w.Flow == Static && known(w.Table) && !c.Plain() {
		c.fault("water.flow", "the static rule describes only half of a symmetric cut in level layers, with a uniform wall, level digs and water that only falls; use flow: steady")
	}
	if w.ExitDepth != 0 && c.checkSteady("water.exit_depth") {
		c.checkExitDepth(w.ExitDepth)
	}
	if base := c.deepestBase(); c.highestTable() >= base {
		c.warn("water.table", "it is not above the base, at %s, so the ground is dry; check the depth, or remove water", c.length(base))
	}
}

func (c *checker) checkExitDepth(depth float64) {
	_, base := c.overPit(c.base)
	switch room := base - c.FinalDepth(); {
	case !c.HasPit():
		c.fault("water.exit_depth", "nothing would use it, for a slope has no floor; remove it")
	case room > 0 && beyond(depth, room):
		c.fault("water.exit_depth", "it reaches below the base; it must be at most %s", c.length(room))
	}
}

// highestTable returns the least depth of the water table, on either side and at any stage.
func (c *checker) highestTable() float64 {
	tables := c.Tables(State{})
	highest := min(tables[0], tables[1])
	for _, s := range c.Stages {
		if s.WaterTable != nil {
			highest = min(highest, *s.WaterTable)
		}
	}
	return highest
}

// checkSteady refuses a key that only a seepage solution would use, if there is none.
func (c *checker) checkSteady(path string) bool {
	switch {
	case c.Water == nil:
		c.fault(path, "nothing would use it, for the ground is dry; add water: {table: depth}, or remove it")
	case c.Water.Flow == Static:
		c.fault(path, "nothing would use it, for the flow is static; use flow: steady, or remove it")
	default:
		return true
	}
	return false
}

func (c *checker) checkWell(w Well, path string) {
	switch {
	case w.Level != nil && w.Rate != 0:
		c.fault(path+".rate", "a well holds either a level or a rate; keep one")
	case w.Level == nil && w.Rate == 0:
		c.fault(path, "it does nothing; give it a level, or a rate other than 0")
	case w.Level != nil && *w.Level > w.Bottom:
		c.fault(path+".level", "it is below the screen, where no water can reach it; it must be at most %s", c.length(w.Bottom))
	}
	x := math.NaN()
	if c.checkSide(w.Side, path) && c.checkWellDistance(w, path+".distance") {
		x = c.place(w.Side, w.Distance)
	}
	switch ground, base := depthOn(c.ground, x), depthOn(c.base, x); {
	case w.Bottom <= w.Top:
		c.fault(path+".bottom", "it is not below the top; it must be more than %s", c.length(w.Top))
	case beyond(w.Bottom, base):
		c.fault(path+".bottom", "it is below the base; it must be at most %s", c.length(base))
	case beyond(ground, w.Top):
		c.fault(path+".top", "it is above the ground; it must be at least %s (depths run down)", c.length(ground))
	}
}

func (c *checker) checkWellDistance(w Well, path string) bool {
	x := c.place(w.Side, w.Distance)
	for _, side := range c.walled() {
		if x == c.place(side, 0) && w.Top < c.toe(side) {
			c.fault(path, "%v puts the well in %s; move it behind the wall, or into the pit, where distances are negative", w.Distance, wallName(side))
			return false
		}
	}
	return c.checkNotLeftOfSection(path, x) && c.checkWithinExtent(path, c.behindWall(x))
}
