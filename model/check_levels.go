package model

import (
	"math"
	"slices"
)

// checkWet refuses an action on water that is not there.
func (r *rehearsal) checkWet(path string) bool {
	if r.Water == nil {
		r.fault(path, "the ground is dry; add water: {table: depth}, or remove the stage")
	}
	return r.Water != nil
}

func (r *rehearsal) dewater(s Stage, path string) {
	path += ".dewater"
	_, base := r.overPit(r.base)
	switch depth := s.Dewater; {
	case !r.checkPit(path) || !r.checkWet(path):
	case depth <= r.site.PitLevel:
		r.fault(path, "the water in the pit is already at %s, and dewatering only takes it down; give a greater depth, or use flood", r.length(r.site.PitLevel))
	case beyond(depth, base):
		r.fault(path, "%s is below the base; it must be at most %s", r.length(depth), r.length(base))
		r.site.PitLevel = math.NaN()
	default:
		r.site.PitLevel = depth
		r.checkHeldBack(path, "give that side a wall, or remove the stage")
	}
}

func (r *rehearsal) flood(s Stage, path string) {
	path += ".flood"
	depth := *s.Flood
	if !r.checkPit(path) || !r.checkWet(path) {
		return
	}
	// After a dig that is at fault, the pumps may have taken the water deeper.
	if depth >= r.site.PitLevel && knownPoints(r.site.Surface) {
		r.fault(path, "the water in the pit is already at %s, and a flood only brings it up; give a smaller depth, or use dewater", r.length(r.site.PitLevel))
		depth = math.NaN()
	}
	r.site.PitLevel = depth
	for i, side := range r.Sides() {
		brim := min(r.groundAtFace(side), r.Tables(r.site)[i])
		switch {
		case !beyond(brim, depth):
			continue
		case r.WallOn(side) == nil:
			r.fault(path, "the pit would overflow on the %s side, which has no wall; it must be at least %s", side, r.length(brim))
		default:
			r.warn(path, "it is above the ground and the water outside, at %s, so %s is taken to rise and hold it in; depths run down, so check its sign", r.length(brim), wallName(side))
		}
		return
	}
}

func (r *rehearsal) moveTable(s Stage, path string) {
	if !r.checkWet(path + ".water_table") {
		return
	}
	if !r.checkSide(s.Side, path) {
		r.site.Tables, r.site.PitLevel = &[2]float64{math.NaN(), math.NaN()}, math.NaN()
		return
	}
	path += ".water_table"
	before := r.Tables(r.site)
	r.moveWater(&r.site, Stage{WaterTable: s.WaterTable, Side: s.Side})
	if r.Tables(r.site) == before {
		r.fault(path, "the water table is already at %s; give its new depth, or remove the stage", r.length(*s.WaterTable))
	}
	if !known(*s.WaterTable, before[0], before[1]) {
		r.site.PitLevel = math.NaN() // it may have followed the table
	}
	if r.HasPit() {
		r.checkHeldBack(path, "give that side a wall, or keep the table in the ground")
	}
}

// groundAtFace returns the depth of the ground where the digs end on a side.
func (c *checker) groundAtFace(side Side) float64 {
	if side == OppositeSide {
		return depthOn(c.ground, c.leftFace)
	}
	return depthOn(c.ground, c.rightFace)
}

// checkHeldBack refuses a pit whose water is below open water that no wall keeps out.
func (r *rehearsal) checkHeldBack(path, cure string) {
	for i, side := range r.Sides() {
		table := r.Tables(r.site)[i]
		if r.WallOn(side) == nil && beyond(r.groundAtFace(side), table) && beyond(r.site.PitLevel, table) && !r.spilt {
			r.fault(path, "open water stands at %s on the %s side, which has no wall, so the pit cannot be pumped below that; %s", r.length(table), side, cure)
			r.spilt = true
		}
	}
}

// hasOpenWater reports whether the water outside the pit is ever above the ground.
func (c *checker) hasOpenWater() bool {
	if c.Water == nil {
		return false
	}
	covers := func(side Side, table float64) bool {
		_, lowest := depthsOn(c.ground, -c.Excavation.Width/2, c.right)
		if side == OppositeSide {
			_, lowest = depthsOn(c.ground, c.left, -c.Excavation.Width/2)
		}
		return table < lowest
	}
	return slices.ContainsFunc(c.Sides(), func(side Side) bool {
		rises := func(s Stage) bool {
			return s.WaterTable != nil && s.changes(side) && covers(side, *s.WaterTable) || s.Flood != nil && *s.Flood < c.groundAtWall(side)
		}
		return covers(side, c.TableAt(c.place(side, 0))) || slices.ContainsFunc(c.Stages, rises)
	})
}
