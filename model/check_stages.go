package model

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/text"
)

// rehearsal plays the stages without any analysis.
type rehearsal struct {
	*checker
	items []*item
	// site has the soil and the water. Its Surface is unknown after a dig or a fill that is at fault.
	site   State
	shares map[Side]float64 // of each wall's stated ei

	belowToe, spilt         bool // already reported
	dugUnderSlab, dugToBase bool
	garbled                 bool // some stage's action is unknown, so it may have used any item
}

func (c *checker) checkStages() {
	r := &rehearsal{checker: c, items: c.items(), site: c.After(0), shares: map[Side]float64{FirstSide: 1, OppositeSide: 1}}
	r.startAgain()
	for i, path := range paths("stages", c.Stages) {
		r.play(c.Stages[i], path)
		r.noteContacts()
	}
	if !r.garbled && len(c.Stages) > 0 {
		r.checkAllUsed()
	}
	r.checkRelease()
	c.checkDates()
}

// action is one thing that a stage may do.
type action struct {
	key   string
	given bool
	play  func(s Stage, path string) // the path is the stage's
}

func (r *rehearsal) actions(s Stage) []action {
	return []action{
		{"excavate", s.Excavate != 0, r.excavate},
		{"floor", s.Floor != nil, r.digFloor},
		{"backfill", s.Backfill != nil, r.backfill},
		{"install", s.Install != "", r.install},
		{"remove", s.Remove != "", r.remove},
		{"load", s.Load != "", r.load},
		{"dewater", s.Dewater != 0, r.dewater},
		{"flood", s.Flood != nil, r.flood},
		{"water_table", s.WaterTable != nil, r.moveTable},
		{"jack", s.Jack != "", r.jack},
		{"warm", s.Warm != "", r.warm},
		{"soften", s.Soften != 0, r.soften},
		{"wait", s.Wait != 0, func(Stage, string) {}},
	}
}

func (r *rehearsal) play(s Stage, path string) {
	var all, given []string
	stray := r.checkModifiers(s, path)
	if s.Hold != nil && s.Digs() {
		r.hold(*s.Hold, path+".hold")
	}
	for _, a := range r.actions(s) {
		all = append(all, a.key)
		if a.given {
			given = append(given, a.key)
			a.play(s, path)
		}
	}
	if len(given) == 0 && (stray || !s.Safety && !s.spared && !s.Reset) {
		if !stray {
			r.fault(path, "it has no action; give one of %s", text.List(all, "or"))
		}
		r.garbled = true
		r.loseFloor()
	}
	if len(given) > 1 {
		r.fault(path, "it has %d actions, %s; give each a stage of its own, in the order of the works", len(given), text.List(given, "and"))
	}
	if s.Safety && len(r.Layers) > 0 && !r.anySoil(func(l *Layer) bool { return l.Model != Linear }) {
		r.fault(path+".safety", "no layer can fail, so there is no factor of safety; use a model other than linear, or remove it")
	}
}

// checkModifiers reports whether any key is without the action that it belongs to.
func (r *rehearsal) checkModifiers(s Stage, path string) (stray bool) {
	for _, m := range []struct {
		key, action  string
		given, acted bool
	}{
		{"berm", "excavate", s.Berm != nil, s.Excavate != 0},
		{"hold", "excavate or floor", s.Hold != nil, s.Digs()},
		{"soil", "backfill", s.Soil != "", s.Backfill != nil},
		{"preload", "jack", s.Preload != 0, s.Jack != ""},
		{"degrees", "warm", s.Degrees != 0, s.Warm != ""},
		{"side", "water_table or soften", s.Side != "", s.WaterTable != nil || s.Soften != 0},
	} {
		if m.given && !m.acted {
			r.fault(path+"."+m.key, "nothing would use it without %s; give that in the same stage, or remove it", m.action)
			stray = true
		}
	}
	return stray
}

// checkPit refuses an action that a slope has no place for.
func (r *rehearsal) checkPit(path string) bool {
	if !r.HasPit() {
		r.fault(path, "a slope with no wall and no dig has no pit; add a dig, or remove the stage (water_table moves a slope's water)")
	}
	return r.HasPit()
}

func (r *rehearsal) soften(s Stage, path string) {
	if !r.checkSide(s.Side, path) {
		return
	}
	sides := slices.DeleteFunc(r.walled(), func(side Side) bool { return !s.changes(side) })
	if len(sides) == 0 {
		r.fault(path+".soften", "there is no wall there to soften; add one, or remove the stage")
	}
	share := s.Soften
	for _, side := range sides {
		if share >= r.shares[side] {
			r.fault(path+".soften", "%s is already at %v of its stated ei, and only gets softer; give a smaller share", wallName(side), r.shares[side])
			share = math.NaN() // either stage may be the wrong one
		}
		r.shares[side] = share
	}
}
