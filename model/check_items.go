package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/text"
)

// item is something that a stage can name. At most one of its pointers is set.
type item struct {
	name, kind, path string

	strut     *Strut
	anchor    *Anchor
	slab      *Slab
	zone      *Zone
	surcharge *Surcharge

	present, used bool
	fills, warmed bool
	onSoil        bool  // a raker's foot is, or a slab has been
	standsOn      *item // the slab under a raker's foot
}

func (it *item) isSupport() bool { return it.strut != nil || it.anchor != nil }

func (c *checker) items() []*item {
	var all []*item
	taken := names{}
	add := func(it item) {
		if !c.mentioned(it.path + ".name") { // a zone's is also claimed among the soils
			c.claim(taken, it.name, it.kind, it.path)
		}
		it.used = it.used || it.name == "" || c.mentioned(it.path+".name")
		all = append(all, &it)
	}
	for i, path := range paths("struts", c.Struts) {
		add(item{name: c.Struts[i].Name, kind: "strut", path: path, strut: &c.Struts[i]})
	}
	for i, path := range paths("anchors", c.Anchors) {
		add(item{name: c.Anchors[i].Name, kind: "row of anchors", path: path, anchor: &c.Anchors[i]})
	}
	for i, path := range paths("slabs", c.Slabs) {
		add(item{name: c.Slabs[i].Name, kind: "slab", path: path, slab: &c.Slabs[i]})
	}
	for i, path := range paths("wells", c.Wells) {
		add(item{name: c.Wells[i].Name, kind: "well", path: path})
	}
	for i, path := range paths("surcharges", c.Surcharges) {
		q := &c.Surcharges[i]
		add(item{name: q.Name, kind: "surcharge", path: path, surcharge: q, present: q.Existing, used: q.Existing})
	}
	for i, path := range paths("zones", c.Zones) {
		z := &c.Zones[i]
		add(item{name: z.Name, kind: "zone", path: path, zone: z, present: z.Existing, used: z.Existing, fills: c.fills(len(c.Layers) + i)})
	}
	return all
}

func (r *rehearsal) checkAllUsed() {
	for _, it := range r.items {
		switch {
		case it.used:
			r.checkKeysUsed(it)
		case it.surcharge != nil:
			r.fault(it.path, "no stage uses it; add the stage \"load: %s\", give it existing: true, or remove it", it.name)
		case it.zone == nil:
			r.fault(it.path, "no stage uses it; add the stage \"install: %s\", or remove it", it.name)
		case it.fills && it.zone.hasShape():
			r.warn(it.path, "its shape is not used, for it serves only as a fill's soil; remove the shape, or add the stage \"install: %s\"", it.name)
		case it.fills:
		case it.zone.hasShape():
			r.fault(it.path, "no stage uses it; add the stage \"install: %s\", give it existing: true, or remove it", it.name)
		default:
			r.fault(it.path, "it has no shape, and no stage fills with it; give it a box or an outline, write \"soil: %s\" in a backfill, or remove it", it.name)
		}
	}
	if !r.HasPit() && r.Excavation != (Excavation{}) {
		r.fault("excavation", "nothing would use it, for there is no wall and no dig; add a dig, or remove it to analyse the slope alone")
	}
}

// checkKeysUsed covers the keys that only some stages give a use.
func (r *rehearsal) checkKeysUsed(it *item) {
	const aloft = "it is not used, for the slab never touches the soil; check its depth, or remove this key"
	switch {
	case it.strut != nil && it.strut.Expansion != 0 && !it.warmed:
		r.fault(it.path+".expansion", "nothing would use it, for no stage warms the strut; add the stage \"warm: %s\" with degrees, or remove it", it.name)
	case it.slab == nil || it.onSoil:
	case it.slab.Interface != nil:
		r.warn(it.path+".interface", aloft)
	case it.slab.Drained:
		r.warn(it.path+".drained", aloft)
	}
}

// find returns the item that a stage names, or after a slip the one it probably meant.
func (r *rehearsal) find(name, path string, settled func(*item) bool) (it *item, exact bool) {
	var likely []string
	for _, it := range r.items {
		if it.name == name {
			return it, true
		}
		// Past a screenful of faults, suggestions only cost time.
		if !settled(it) && it.name != "" && len(r.faults) < 25 {
			likely = append(likely, it.name)
		}
	}
	cure := "declare it under struts, anchors, slabs, zones, surcharges or wells"
	if len(likely) > 0 {
		cure = text.Suggest(name, likely)
	}
	if !slices.ContainsFunc(r.items, func(it *item) bool { return it.name == "" }) {
		r.fault(path, "nothing is called %q; %s", text.Clip(name), cure)
	}
	r.garbled = true
	near := text.Nearest(name, likely)
	if i := slices.IndexFunc(r.items, func(it *item) bool { return it.name == near }); i >= 0 {
		return r.items[i], false
	}
	return nil, false
}

func (r *rehearsal) install(s Stage, path string) { r.add(s.Install, false, path+".install") }
func (r *rehearsal) load(s Stage, path string)    { r.add(s.Load, true, path+".load") }

func (r *rehearsal) add(name string, load bool, path string) {
	it, exact := r.find(name, path, func(it *item) bool { return it.present || load != (it.surcharge != nil) })
	if !exact {
		return
	}
	switch {
	case r.mentioned(it.path+".name") || r.sharesName(it):
	case load && it.surcharge == nil:
		r.fault(path, "%q is a %s; write \"install: %[1]s\"", name, it.kind)
	case !load && it.surcharge != nil:
		r.fault(path, "%q is a surcharge; write \"load: %[1]s\"", name)
	case it.present && it.zone != nil:
		r.fault(path, "%q is already in place; name another, or remove the stage", name)
		r.garbled = true
	case it.present:
		r.fault(path, "%q is already in place; name another, or remove it first", name)
		r.garbled = true
	case it.zone != nil:
		r.placeZone(it, path)
	case it.slab != nil:
		r.placeSlab(it, path)
	case it.anchor != nil:
		r.checkExposed(it, it.anchor.Depth, r.inFront(it.anchor.Side), path)
	case it.strut != nil:
		r.placeStrut(it, path)
	}
	it.present, it.used = true, true
}

// sharesName reports whether a stage may have meant another item, which has its own fault.
func (r *rehearsal) sharesName(it *item) bool {
	return slices.ContainsFunc(r.items, func(other *item) bool { return other != it && other.name == it.name })
}

func (r *rehearsal) placeZone(it *item, path string) {
	o, ok := r.outline(it.zone)
	switch {
	case !it.zone.hasShape():
		r.fault(it.path, "a stage installs it, but it has no place; give from, to, top and bottom, or an outline")
	case ok && !r.faulted(it.path) && !r.inSoil(o, r.site.Surface):
		r.fault(path, "%q is in the air, for all the soil in its place has been dug; install it before that dig, or move it deeper", it.name)
	}
}

func (r *rehearsal) placeSlab(it *item, path string) {
	if it.used && !r.garbled {
		r.fault(path, "%q has been removed, and a slab is cast only once; declare another under slabs", it.name)
		return
	}
	if !r.checkClearAcross(it, it.slab.Depth, path) {
		return
	}
	for _, other := range r.items {
		if other.present && other.slab != nil && r.near(other.slab.Depth, it.slab.Depth) {
			r.fault(path, "%q and %q are at one depth; give them as one slab, or remove %[2]q first", it.name, other.name)
		}
	}
}

// near reports whether two depths are one, to the digits that a message gives.
func (r *rehearsal) near(a, b float64) bool {
	return math.Abs(a-b) <= 1e-5*max(math.Abs(a), math.Abs(b), r.thickest)
}

func (r *rehearsal) placeStrut(it *item, path string) {
	s := it.strut
	if s.Foot == nil && !r.checkClearAcross(it, s.Depth, path) || s.Foot != nil && !r.placeRaker(it, path) {
		return
	}
	for _, other := range r.items {
		if o := other.strut; other.present && o != nil && s.Stiffness == 0 && o.Stiffness == 0 && s.coincides(o) {
			r.fault(path, "%q and %q are both rigid and at one depth, so their loads cannot be told apart; give one a stiffness, or remove %[2]q first", it.name, other.name)
		}
	}
}

// coincides reports whether two struts join the same two places.
func (s *Strut) coincides(o *Strut) bool {
	sameEnd := s.Foot == nil && o.Foot == nil ||
		s.Foot != nil && o.Foot != nil && *s.Foot == *o.Foot && cmp.Or(s.Side, FirstSide) == cmp.Or(o.Side, FirstSide)
	return sameEnd && math.Abs(o.Depth-s.Depth) <= 1e-9*math.Abs(s.Depth)
}

// checkExposed reports whether a support is at or above a floor.
func (r *rehearsal) checkExposed(it *item, depth, floor float64, path string) bool {
	if beyond(depth, floor) {
		r.fault(path, "%q, at a depth of %s, is still below the floor, at %s; dig to at least its depth first", it.name, r.length(depth), r.length(floor))
	}
	return !beyond(depth, floor)
}

// checkClearAcross reports whether a level member is clear of the soil from wall to wall.
func (r *rehearsal) checkClearAcross(it *item, depth float64, path string) bool {
	highest, deepest := r.overPit(r.site.Surface)
	if !r.checkExposed(it, depth, deepest, path) {
		return false
	}
	if beyond(depth, highest) {
		r.fault(path, "%q, at a depth of %s, would pass through a berm or other soil that still stands as high as %s; dig that down to its depth first",
			it.name, r.length(depth), r.length(highest))
	}
	return !beyond(depth, highest)
}

func (r *rehearsal) placeRaker(it *item, path string) bool {
	s := it.strut
	it.onSoil, it.standsOn = false, nil
	if !known(s.Depth) || !r.checkExposed(it, s.Depth, r.inFront(s.Side), path) {
		return false
	}
	foot, surface := r.footOf(s), r.site.Surface
	floor, unsure := depthOn(surface, foot.Distance), r.garbled
	for _, other := range r.items {
		if other.present && other.slab != nil && r.near(other.slab.Depth, foot.Depth) {
			it.standsOn = other
		}
		unsure = unsure || other.present && other.slab != nil && !known(other.slab.Depth)
	}
	switch {
	case it.standsOn != nil:
	case unsure || !known(floor, r.thickest):
		return false
	case r.near(floor, foot.Depth) || r.near(surface.Before(foot.Distance), foot.Depth):
		it.onSoil = true
	default:
		r.fault(path, "the foot of %q, at a depth of %s, is on no slab, and the floor there is at %s; give the foot that depth, or install the raker once its footing is there",
			it.name, r.length(foot.Depth), r.length(floor))
		return false
	}
	raker := segment(Point{r.place(s.Side, 0), s.Depth}, foot)
	if _, buried := gap(surface, raker).Range(raker[0].Distance, raker[1].Distance); buried > 100*r.tiny() {
		r.warn(path, "%q passes through soil that has not been dug, and is analysed as if in a trench; check its foot and any berm", it.name)
	}
	return true
}

// footOf returns a raker's foot in the section's own distances.
func (c *checker) footOf(s *Strut) Point {
	return Point{c.place(s.Side, s.Foot.Distance), s.Foot.Depth}
}

// noteContacts marks the slabs that touch the soil, or may.
func (r *rehearsal) noteContacts() {
	for _, it := range r.items {
		if it.present && it.slab != nil {
			highest, _ := r.overPit(r.site.Surface)
			it.onSoil = it.onSoil || !beyond(highest, it.slab.Depth)
		}
	}
}

func (r *rehearsal) remove(s Stage, path string) {
	path += ".remove"
	it, exact := r.find(s.Remove, path, func(it *item) bool { return !it.present || it.zone != nil })
	if it == nil {
		return
	}
	raker := slices.IndexFunc(r.items, func(other *item) bool { return other.present && other.standsOn == it })
	switch {
	case !exact || r.sharesName(it):
	case it.zone != nil:
		r.fault(path, "%q is a zone, and only a dig takes ground away; remove the stage", it.name)
		return
	case r.garbled:
	case !it.present:
		r.fault(path, "%q is not in place; put it there in an earlier stage", it.name)
		r.garbled = it.slab != nil // whose casting, further on, is then no second one
	case raker >= 0:
		r.fault(path, "the raker %q stands on %q; remove the raker first", r.items[raker].name, it.name)
	}
	it.present, it.used = false, true
}

// inPlace returns the item that a stage acts on, or nil unless it fits and is in place.
func (r *rehearsal) inPlace(name, path, wanted string, fits func(*item) bool) *item {
	it, exact := r.find(name, path, func(it *item) bool { return !it.present || !fits(it) })
	switch {
	case !exact || r.sharesName(it):
	case !fits(it):
		r.fault(path, "%q is a %s; name %s", name, it.kind, wanted)
		r.garbled = true
	case it.present:
		return it
	case !r.garbled:
		r.fault(path, "%q is not in place; install it in an earlier stage", name)
		r.garbled = true
	}
	return nil
}

func (r *rehearsal) hold(held []string, path string) {
	if len(held) == 0 {
		r.fault(path, "it names nothing; give a strut or anchor, or remove the key")
	}
	for i, name := range held {
		switch {
		case name == "": // already refused
		case slices.Contains(held[:i], name):
			r.fault(path, "it names %q twice; keep one", text.Clip(name))
		default:
			r.inPlace(name, path, "a strut or anchor", (*item).isSupport)
		}
	}
}

func (r *rehearsal) jack(s Stage, path string) {
	it := r.inPlace(s.Jack, path+".jack", "a strut or anchor", (*item).isSupport)
	if it == nil {
		return
	}
	var own, capacity float64
	if it.strut != nil {
		own, capacity = it.strut.Preload, it.strut.Capacity
	} else {
		own, capacity = it.anchor.Preload, it.anchor.Capacity
	}
	switch {
	case it.strut != nil && it.strut.Crush > 0:
		r.fault(path+".jack", "jacking takes up the wedges, so %q cannot be jacked and crush; remove its crush, or the stage", it.name)
	case s.Preload == 0 && own == 0:
		r.fault(path+".preload", "it is missing, and %q has no preload of its own; give the load to jack it to", it.name)
	default:
		r.checkPreload(path, s.Preload, capacity)
	}
}

func (r *rehearsal) warm(s Stage, path string) {
	if s.Degrees == 0 {
		r.fault(path+".degrees", "warm needs it; give the change of temperature, in kelvin")
	}
	it := r.inPlace(s.Warm, path+".warm", "a strut", func(it *item) bool { return it.strut != nil })
	if it == nil {
		return
	}
	it.warmed = true
	if it.strut.Stiffness == 0 {
		r.fault(path+".warm", "%q is rigid, and a strut's thermal load follows from its stiffness; give it one", it.name)
	}
}
