package model

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/text"
)

func (r *rehearsal) loseFloor() { r.site.Surface, r.site.Depth = unknownLine(), math.NaN() }

// startAgain puts back the undisturbed ground, if that is known.
func (r *rehearsal) startAgain() {
	r.site.Surface, r.site.Depth = r.ground, 0
	if !knownPoints(r.ground) || !known(r.Excavation.Width) {
		r.loseFloor()
	}
}

// inFront returns the depth of the soil in front of a side's wall.
func (r *rehearsal) inFront(side Side) float64 {
	if side == OppositeSide {
		return depthOn(r.site.Surface, r.place(side, 0))
	}
	return r.site.Surface.Before(0)
}

func (r *rehearsal) excavate(s Stage, path string) {
	r.checkNotTiny(path+".excavate", s.Excavate)
	if !known(s.Excavate) || s.Berm != nil && !r.checkBerm(s, path+".berm") {
		r.loseFloor()
		return
	}
	if !knownPoints(r.site.Surface) && s.Berm == nil {
		r.startAgain() // a level dig leaves nothing of the shapes before it
	}
	r.dig(Stage{Excavate: s.Excavate, Berm: s.Berm}, path+".excavate")
}

func (r *rehearsal) checkBerm(s Stage, path string) bool {
	b := s.Berm
	switch foot, half := b.Width+b.Slope*(s.Excavate-b.Depth), r.Excavation.Width/2; {
	case b.Depth >= s.Excavate:
		r.fault(path+".depth", "the crest is not above the floor; give the depth of the crest, less than %s", r.length(s.Excavate))
	case foot == 0:
		r.fault(path, "with no width and no slope it leaves no soil; give one or both, or remove it")
	case beyond(foot, half):
		r.fault(path, "it is wider than the pit, for its foot is %s from the wall and the centre only %s; make it narrower, steeper or lower", r.length(foot), r.length(half))
	default:
		for _, side := range r.Sides() {
			if front := r.inFront(side); beyond(front, max(b.Depth, r.groundAtWall(side))) {
				r.warn(path+".depth", "the soil there has already been dug to %s, so the berm is lower than this; leave the berm in the earlier dig too, or give that depth", r.length(front))
				break
			}
		}
		return known(foot)
	}
	return false
}

func (r *rehearsal) digFloor(s Stage, path string) {
	floor := *s.Floor
	path += ".floor"
	if !knownPoints(floor) || !knownPoints(r.ground) || !known(r.Excavation.Width) {
		r.loseFloor()
		return
	}
	from, to := r.reachOf(floor)
	if _, deepest := floor.Range(max(from, r.leftFace), to); deepest <= 0 {
		r.fault(path, "its deepest point in the pit is at %s, and must be below depth 0; depths run down, so check their signs, or count them all from a higher level", r.length(deepest))
		r.loseFloor()
		return
	}
	if r.Opposite != nil {
		to = max(to, r.behindWall(from))
	}
	if !r.checkWithinExtent(path, to) {
		r.loseFloor()
		return
	}
	if slices.ContainsFunc(r.walled(), func(side Side) bool { return r.meantBehind(floor, side) }) {
		r.warn(path, "its shape behind the wall is not dug, for the wall holds that soil; distances in the pit are negative, from %s to 0", r.length(-r.Excavation.Width))
	}
	r.dig(Stage{Floor: s.Floor}, path)
}

// meantBehind reports whether a floor does more behind a wall than overshoot it:
// all its shape is there, or it rises to the ground there as a battered side would.
func (c *checker) meantBehind(floor Line, side Side) bool {
	var behind []Point
	for _, p := range floor {
		if c.Place(side, p.Distance) >= 0 {
			behind = append(behind, p)
		}
	}
	x := c.Place(side, 0)
	least, greatest := floor.Range(x, math.Inf(1))
	if side == OppositeSide {
		least, greatest = floor.Range(math.Inf(-1), x)
	}
	surfaces := slices.ContainsFunc(behind, func(p Point) bool { return p.Depth <= c.ground.At(p.Distance) })
	return least < greatest && greatest > c.ground.At(x) && (surfaces || len(behind) == len(floor))
}

// dig plays a stage that does nothing else.
func (r *rehearsal) dig(s Stage, path string) {
	r.dugUnderSlab = r.dugUnderSlab || slices.ContainsFunc(r.items, func(it *item) bool { return it.present && it.slab != nil })
	before := r.site.Surface
	if !knownPoints(before) {
		return
	}
	r.moveSoil(&r.site, s)
	if !r.checkDug(before, s, path) {
		r.loseFloor() // an earlier dig may be the wrong one
		return
	}
	for _, side := range r.walled() {
		if beyond(r.inFront(side), r.toe(side)) && !r.belowToe {
			r.warn(path, "the dig goes below the toe of %s, at %s, and leaves bare soil under it; check %s.length", wallName(side), r.length(r.toe(side)), wallPath(side))
			r.belowToe = true
		}
	}
	r.checkUndermined(gap(before, r.site.Surface), path)
	if r.Water != nil {
		r.moveWater(&r.site, s)
		r.checkHeldBack(path, "give that side a wall, or dig under water with water.pit: flooded")
	}
}

// checkDug reports whether a dig has taken some soil, and none of the base.
func (r *rehearsal) checkDug(before Line, s Stage, path string) bool {
	_, taken := r.overPit(gap(before, r.site.Surface))
	left, _ := r.overPit(gap(r.site.Surface, r.base))
	highest, deepest := r.overPit(before)
	base, _ := r.overPit(r.base)
	switch nothing := taken <= 1e-9*math.Abs(deepest); {
	case nothing && s.Floor == nil && s.Berm == nil:
		r.fault(path, "the floor is already at %s, and a dig only goes down; give the new depth below the ground, not the thickness dug", r.length(highest))
	case nothing:
		r.fault(path, "it takes no soil away, for the floor is already at least as deep everywhere, and a dig only goes down; dig deeper, or remove the stage")
	case left < -1e-3*r.tiny() && s.Floor == nil:
		r.fault(path, "%s is below the rigid base, at %s; dig less, or make the layers thicker", r.length(s.Excavate), r.length(base))
	case left < -1e-3*r.tiny():
		r.fault(path, "it goes %s below the rigid base; dig less, or make the layers thicker", r.length(-left))
	default:
		r.dugToBase = r.dugToBase || left <= r.tiny()
		return true
	}
	return false
}

// checkUndermined refuses a dig, which takes a thickness of soil, from under what stands on it.
func (r *rehearsal) checkUndermined(taken Line, path string) {
	for _, it := range r.items {
		if !it.present || it.strut == nil || !it.onSoil || r.garbled {
			continue
		}
		foot := r.footOf(it.strut)
		floor := min(r.site.Surface.At(foot.Distance), r.site.Surface.Before(foot.Distance))
		if floor > foot.Depth && !r.near(floor, foot.Depth) {
			r.fault(path, "it undermines the foot of the raker %q, at a depth of %s; remove the raker first, or leave that soil with a floor", it.name, r.length(foot.Depth))
			it.onSoil = false
		}
	}
	for i, at := range paths("buildings", r.Buildings) {
		b := r.Buildings[i]
		near, far := r.place(b.Side, b.From), r.place(b.Side, b.To)
		if _, most := depthsOn(taken, min(near, far), max(near, far)); b.From < b.To && most > r.tiny() && !r.faulted(at+".from") {
			r.fault(at+".from", "the dig of %s takes the ground from under it; move it back, or make the cut steeper", path)
		}
	}
}

func (r *rehearsal) backfill(s Stage, path string) {
	soil := r.fillSoil(s, path)
	path += ".backfill"
	depth, before := *s.Backfill, r.site.Surface
	if !r.checkPit(path) || !known(depth) || !knownPoints(before) {
		r.loseFloor()
		return
	}
	r.moveSoil(&r.site, Stage{Backfill: s.Backfill})
	_, thickness := r.overPit(gap(r.site.Surface, before))
	_, floor := r.overPit(before)
	ground, _ := r.overPit(r.ground)
	switch nothing := thickness <= 1e-9*math.Abs(floor); {
	case nothing && depth >= floor:
		r.fault(path, "%s is not above the floor, at %s; give the depth of the top of the fill, not its thickness", r.length(depth), r.length(floor))
		r.loseFloor()
	case nothing:
		r.fault(path, "there is nothing to fill, for fill goes no higher than the original ground; dig first, or remove the stage")
	case beyond(ground, depth):
		r.warn(path, "fill goes no higher than the original ground, which in the pit is at %s or below; give that depth, and a surcharge for any more", r.length(ground))
	}
	if soil >= 0 && thickness > 0 {
		r.checkProfiles(soil, thickness)
	}
}

// fillSoil returns the index of a backfill's soil, or -1.
func (r *rehearsal) fillSoil(s Stage, path string) int {
	all := r.soilNames()
	i := slices.Index(all, s.Soil)
	switch {
	case s.Soil == "":
		r.fault(path+".soil", "backfill needs it; name the layer or zone that the fill is like")
	case i >= 0:
		return i
	case len(all) > 0 && !slices.Contains(all, ""):
		r.fault(path+".soil", "no layer or zone is called %q; %s", text.Clip(s.Soil), text.Suggest(s.Soil, all))
	}
	r.garbled = true
	return -1
}
