package model

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/brace-fem/brace/internal/text"
)

// item is something that a stage can name.
type item struct {
	name, kind, path string
	depth            float64 // of a support
	rigid            bool
	present, used    bool
}

// rehearsal plays the stages without any analysis.
type rehearsal struct {
	*checker
	items    []*item
	floor    float64 // NaN after a dig that is at fault
	pitLevel float64
	belowToe bool // already warned of
	garbled  bool // some stage's action is unknown, so it may have used any item
}

func (c *checker) checkStages() {
	r := &rehearsal{checker: c, items: c.items()}
	if len(c.Ground) > 0 {
		r.floor = math.NaN()
	}
	if c.Water != nil {
		r.pitLevel = c.Water.Table
	}
	for i, path := range paths("stages", c.Stages) {
		r.play(c.Stages[i], path)
	}
	for _, it := range r.items {
		switch {
		case it.used || r.garbled || len(c.Stages) == 0:
		case it.kind == "surcharge":
			c.fault(it.path, "no stage uses it; add the stage \"load: %s\", give it existing: true, or remove it", it.name)
		default:
			c.fault(it.path, "no stage uses it; add the stage \"install: %s\", or remove it", it.name)
		}
	}
	c.checkDates()
}

func (c *checker) items() []*item {
	var all []*item
	taken := names{}
	add := func(it item) {
		before := len(c.faults)
		c.claim(taken, it.name, it.kind, it.path)
		it.used = it.used || it.name == "" || len(c.faults) > before
		all = append(all, &it)
	}
	for i, path := range paths("struts", c.Struts) {
		add(item{name: c.Struts[i].Name, kind: "strut", path: path, depth: c.Struts[i].Depth, rigid: c.Struts[i].Stiffness == 0})
	}
	for i, path := range paths("anchors", c.Anchors) {
		add(item{name: c.Anchors[i].Name, kind: "row of anchors", path: path, depth: c.Anchors[i].Depth})
	}
	for i, path := range paths("slabs", c.Slabs) {
		add(item{name: c.Slabs[i].Name, kind: "slab", path: path, depth: c.Slabs[i].Depth})
	}
	for i, path := range paths("zones", c.Zones) {
		z := &c.Zones[i]
		add(item{name: z.Name, kind: "zone", path: path, present: z.Existing, used: z.Existing || c.OutlineOf(z) == nil})
	}
	for i, path := range paths("wells", c.Wells) {
		add(item{name: c.Wells[i].Name, kind: "well", path: path})
	}
	for i, path := range paths("surcharges", c.Surcharges) {
		q := c.Surcharges[i]
		add(item{name: q.Name, kind: "surcharge", path: path, present: q.Existing, used: q.Existing})
	}
	return all
}

func (r *rehearsal) play(s Stage, path string) {
	var all, given []string
	action := func(key string, set bool, do func(path string)) {
		all = append(all, key)
		if set {
			given = append(given, key)
			do(path + "." + key)
		}
	}
	action("excavate", s.Excavate != 0, func(path string) {
		r.excavate(s.Excavate, path)
		if s.Berm != nil {
			r.floor = math.NaN()
		}
	})
	action("floor", s.Floor != nil, func(string) { r.floor = math.NaN() })
	action("backfill", s.Backfill != nil, func(string) { r.floor = math.NaN() })
	action("flood", s.Flood != nil, func(string) { r.pitLevel = *s.Flood })
	action("water_table", s.WaterTable != nil, func(string) { r.pitLevel = min(r.pitLevel, *s.WaterTable) })
	action("jack", s.Jack != "", func(string) {})
	action("warm", s.Warm != "", func(string) {})
	action("soften", s.Soften != 0, func(string) {})
	action("install", s.Install != "", func(path string) { r.add(s.Install, false, path) })
	action("remove", s.Remove != "", func(path string) { r.remove(s.Remove, path) })
	action("load", s.Load != "", func(path string) { r.add(s.Load, true, path) })
	action("dewater", s.Dewater != 0, func(path string) { r.dewater(s.Dewater, path) })
	action("wait", s.Wait != 0, func(string) {})
	if len(given) == 0 && !s.Safety && !s.Reset {
		r.fault(path, "it has no action; give one of %s", text.List(all, "or"))
		r.garbled, r.floor = true, math.NaN()
	}
	if len(given) > 1 {
		r.fault(path, "it has %d actions, %s; give each a stage of its own, in the order of the works", len(given), text.List(given, "and"))
	}
	unfailing := func(l Layer) bool { return l.Model == Linear }
	if s.Safety && len(r.Layers) > 0 && !slices.ContainsFunc(r.Layers, func(l Layer) bool { return !unfailing(l) }) {
		r.fault(path+".safety", "no layer can fail, so there is no factor of safety; use a model other than linear, or remove it")
	}
}

func (r *rehearsal) excavate(depth float64, path string) {
	r.checkNotTiny(path, depth)
	switch {
	case depth <= r.floor:
		r.fault(path, "the floor is already at %s, and a dig only goes down; give the new depth below the ground, not the thickness dug", r.length(r.floor))
		depth = math.NaN() // either dig may be the wrong one
	case len(r.Layers) > 0 && len(r.Ground) == 0 && beyond(depth, r.Thickness()):
		r.fault(path, "%s is below the rigid base, at %s; dig less, or make the layers thicker", r.length(depth), r.length(r.Thickness()))
		depth = math.NaN()
	case r.Wall != nil && beyond(depth, r.Wall.Length) && !r.belowToe:
		r.warn(path, "the dig goes below the toe of the wall, at %s, and leaves bare soil under it; check wall.length", r.length(r.Wall.Length))
		r.belowToe = true
	}
	r.floor = depth
	if r.Water != nil && r.Water.Pit != Flooded && depth > r.pitLevel {
		r.pitLevel = depth
	}
}

func (r *rehearsal) dewater(depth float64, path string) {
	switch {
	case r.Water == nil:
		r.fault(path, "the ground is dry; add water: {table: depth}, or remove the stage")
	case depth <= r.pitLevel:
		r.fault(path, "the water in the pit is already at %s, and it only goes down; give a greater depth", r.length(r.pitLevel))
	case len(r.Layers) > 0 && beyond(depth, r.Thickness()):
		r.fault(path, "%s is below the base; it must be at most %s", r.length(depth), r.length(r.Thickness()))
	case depth > r.pitLevel:
		r.pitLevel = depth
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
	cure := "declare it under struts, anchors, surcharges or wells"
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

func (r *rehearsal) add(name string, load bool, path string) {
	it, exact := r.find(name, path, func(it *item) bool { return it.present || load != (it.kind == "surcharge") })
	if !exact {
		return
	}
	switch {
	case load && it.kind != "surcharge":
		r.fault(path, "%q is a %s; write \"install: %[1]s\"", name, it.kind)
	case !load && it.kind == "surcharge":
		r.fault(path, "%q is a surcharge; write \"load: %[1]s\"", name)
	case it.present:
		r.fault(path, "%q is already in place; name another, or remove it first", name)
		r.garbled = true
	case beyond(it.depth, r.floor) && (r.Wall == nil || !beyond(it.depth, r.Wall.Length)):
		r.fault(path, "%q, at a depth of %s, is still below the floor, at %s; dig to at least its depth first", name, r.length(it.depth), r.length(r.floor))
	case it.rigid:
		for _, other := range r.items {
			if other.present && other.rigid && math.Abs(other.depth-it.depth) <= 1e-9*it.depth {
				r.fault(path, "%q and %q are both rigid and at one depth, so their loads cannot be told apart; give one a stiffness, or remove %[2]q first", name, other.name)
			}
		}
	}
	it.present, it.used = true, true
}

func (r *rehearsal) remove(name, path string) {
	it, exact := r.find(name, path, func(it *item) bool { return !it.present })
	if exact && !it.present && !r.garbled {
		r.fault(path, "%q is not in place; put it there in an earlier stage", name)
	}
	if it != nil {
		it.present, it.used = false, true
	}
}

func (c *checker) checkDates() {
	var last time.Time
	for i, s := range c.Stages {
		if s.Date == "" {
			continue
		}
		path := fmt.Sprintf("stages.%d.date", i+1)
		day, err := time.Parse(time.DateOnly, s.Date)
		if err != nil {
			c.fault(path, "%q is not a date; write year, month and day, as in 2025-03-31", text.Clip(s.Date))
			continue
		}
		if day.Before(last) {
			c.fault(path, "%s is before the stage above, on %s; dates must rise", s.Date, last.Format(time.DateOnly))
		}
		last = day
	}
}
