package model

import (
	"fmt"
	"slices"
)

// Stage is one step of the works. Exactly one action is set.
type Stage struct {
	Name       string    `json:"name,omitempty" doc:"name in the results; default describes the action"`
	Excavate   float64   `json:"excavate,omitempty" unit:"L" level:"true" doc:"action: dig to this depth"`
	Berm       *Berm     `json:"berm,omitempty" doc:"with excavate: leave this much soil against each side"`
	Floor      *Line     `json:"floor,omitempty" unit:"L" level:"true" range:"(,)" doc:"action: dig down to this line; where there is no wall it may cut back the side"`
	Hold       *[]string `json:"hold,omitempty" doc:"with a dig: struts or anchors that keep their load through it"`
	Backfill   *float64  `json:"backfill,omitempty" unit:"L" level:"true" range:"(,)" doc:"action: fill the pit up to this depth"`
	Soil       string    `json:"soil,omitempty" doc:"with backfill: the layer or zone that the fill is like"`
	Install    string    `json:"install,omitempty" doc:"action: put in a strut, anchor, slab or zone, or start a well"`
	Remove     string    `json:"remove,omitempty" doc:"action: take out a strut, anchor, slab or surcharge, or stop a well"`
	Load       string    `json:"load,omitempty" doc:"action: apply a surcharge"`
	Dewater    float64   `json:"dewater,omitempty" unit:"L" level:"true" range:"(,)" nonzero:"for water at depth 0, write a depth just below it, such as 0.001" doc:"action: draw the water in the pit down to this depth"`
	Flood      *float64  `json:"flood,omitempty" unit:"L" level:"true" range:"(,)" doc:"action: let the water in the pit rise to this depth, until the next dig or dewatering"`
	WaterTable *float64  `json:"water_table,omitempty" unit:"L" level:"true" range:"(,)" doc:"action: move the water table outside the pit to this depth"`
	Jack       string    `json:"jack,omitempty" doc:"action: stress a strut or anchor again, and lock it"`
	Preload    float64   `json:"preload,omitempty" unit:"F/L" doc:"with jack: the new load; default the support's own preload"`
	Warm       string    `json:"warm,omitempty" doc:"action: change the temperature of a strut"`
	Degrees    float64   `json:"degrees,omitempty" range:"[-100,100]" nonzero:"give the change of temperature, or remove the stage" doc:"with warm: by how much, in kelvin; negative to cool it"`
	Soften     float64   `json:"soften,omitempty" range:"(0,1)" doc:"action: lower the wall's ei to this share of the stated one, as by cracking or creep; its moments relax"`
	Side       Side      `json:"side,omitempty" enum:"first,opposite" doc:"with water_table or soften: the one side that changes; both if omitted"`
	Wait       float64   `json:"wait,omitempty" unit:"day" doc:"action: let this many days pass"`
	Days       float64   `json:"days,omitempty" unit:"day" range:"[0,)" doc:"time over which its change comes on evenly; default the days since the last date, or none"`
	Safety     bool      `json:"safety,omitempty" doc:"also find the factor of safety by strength reduction"`
	Reset      bool      `json:"reset,omitempty" doc:"count movements from the start of this stage"`
	Date       string    `json:"date,omitempty" doc:"day on which the stage was complete, as 2025-03-31, to place readings"`

	// spared marks a stage whose Safety has been dropped, which may leave it nothing to do.
	spared bool
}

// WithoutSafety returns a copy that finds no factor of safety and gives the same results
// otherwise. A stage that asked for nothing else stays, and does nothing; no file can say that.
func (m *Model) WithoutSafety() *Model {
	c := m.Clone()
	for i := range c.Stages {
		s := &c.Stages[i]
		s.Safety, s.spared = false, s.spared || s.Safety
	}
	return c
}

// State is the site as a stage leaves it.
type State struct {
	// Depth is that of the floor, at its deepest.
	Depth float64
	// PitLevel is the depth of the water in or under the pit; 0 in dry ground.
	PitLevel float64
	// What is in place, in the order in which it came.
	Struts     []Strut
	Anchors    []Anchor
	Surcharges []Surcharge
	Wells      []Well
	Slabs      []Slab
	// Placed lists the zones that stages have installed, and the backfill, in order.
	Placed []Placed
	// Surface is the top of the soil; nil if the ground and the floor are level. See [Model.Surface].
	Surface Line
	// Tables are the depths of the water table on the first side and the opposite;
	// nil until a stage moves one.
	Tables *[2]float64
}

// After returns the site after its first count stages; After(0) is the initial state.
func (m *Model) After(count int) State {
	var s State
	if m.Water != nil {
		s.PitLevel = min(m.Water.Table, m.TableAt(-m.Excavation.Width))
	}
	for _, q := range m.Surcharges {
		if q.Existing {
			s.Surcharges = append(s.Surcharges, q)
		}
	}
	for _, stage := range m.Stages[:max(0, min(count, len(m.Stages)))] {
		m.moveSoil(&s, stage)
		if m.Water != nil {
			m.moveWater(&s, stage)
		}
		s.Struts = swap(s.Struts, m.Struts, stage.Install, stage.Remove)
		s.Anchors = swap(s.Anchors, m.Anchors, stage.Install, stage.Remove)
		s.Wells = swap(s.Wells, m.Wells, stage.Install, stage.Remove)
		s.Slabs = swap(s.Slabs, m.Slabs, stage.Install, stage.Remove)
		s.Surcharges = swap(s.Surcharges, m.Surcharges, stage.Load, stage.Remove)
	}
	return s
}

func (m *Model) moveSoil(s *State, stage Stage) {
	for i := range m.Zones {
		if stage.Install != "" && m.Zones[i].Name == stage.Install {
			s.Placed = append(s.Placed, Placed{Soil: len(m.Layers) + i})
		}
	}
	switch {
	case stage.Backfill != nil:
		floor := m.Surface(*s)
		s.Surface = shallower(floor, deeper(level(*stage.Backfill), m.surface()))
		s.Placed = append(s.Placed, Placed{Soil: m.soilCalled(stage.Soil), Top: s.Surface, Bottom: floor})
	case !stage.Digs():
		return
	case s.Surface == nil && len(m.Ground) == 0 && stage.Floor == nil && stage.Berm == nil:
		s.Depth = max(s.Depth, stage.Excavate)
		return
	default:
		s.Surface = m.dug(m.Surface(*s), stage)
	}
	_, s.Depth = s.Surface.Range(m.Faces())
}

// soilCalled returns the index of a layer or zone; 0 if there is none of that name.
func (m *Model) soilCalled(name string) int {
	for i := range m.Soils() {
		if m.Soil(i).Name == name {
			return i
		}
	}
	return 0
}

func (m *Model) moveWater(s *State, stage Stage) {
	switch {
	case stage.Dewater != 0:
		s.PitLevel = max(s.PitLevel, stage.Dewater)
	case stage.Flood != nil:
		s.PitLevel = *stage.Flood
	case stage.Digs() && m.Water.Pit != Flooded:
		s.PitLevel = max(s.PitLevel, s.Depth)
	case stage.WaterTable != nil:
		tables := m.Tables(*s)
		flooded := m.Water.Pit != Flooded && s.Depth > 0 && s.PitLevel < s.Depth // by a stage
		follows := s.PitLevel == min(tables[0], tables[1]) && !flooded           // it has not been drawn down
		if stage.Side != OppositeSide {
			tables[0] = *stage.WaterTable
		}
		if stage.Side != FirstSide || m.Opposite == nil {
			tables[1] = *stage.WaterTable
		}
		s.Tables = &tables
		if follows {
			s.PitLevel = min(tables[0], tables[1])
		}
		if follows && m.Water.Pit != Flooded && s.Depth > 0 {
			s.PitLevel = max(s.PitLevel, s.Depth)
		}
	}
}

// Tables returns the depth of the water table on the first side and the
// opposite, in a state of a site with water.
func (m *Model) Tables(s State) [2]float64 {
	if s.Tables != nil {
		return *s.Tables
	}
	return [2]float64{m.Water.Table, m.TableAt(-m.Excavation.Width)}
}

type named interface{ name() string }

func (s Strut) name() string     { return s.Name }
func (a Anchor) name() string    { return a.Name }
func (s Slab) name() string      { return s.Name }
func (w Well) name() string      { return w.Name }
func (s Surcharge) name() string { return s.Name }

// swap returns present with the member of all called add, and without drop.
func swap[T named](present, all []T, add, drop string) []T {
	for _, item := range all {
		if add != "" && item.name() == add {
			present = append(present, item)
		}
	}
	return slices.DeleteFunc(present, func(item T) bool { return drop != "" && item.name() == drop })
}

// label describes the stage's action.
func (s Stage) label(u Units) string {
	switch {
	case s.Install != "":
		return "install " + s.Install
	case s.Remove != "":
		return "remove " + s.Remove
	case s.Load != "":
		return "load " + s.Load
	case s.Dewater != 0:
		return fmt.Sprintf("dewater to %.6g %s", s.Dewater, u.Length)
	case s.Wait != 0:
		return fmt.Sprintf("wait %.6g days", s.Wait)
	case s.Backfill != nil:
		return fmt.Sprintf("backfill to %.6g %s", *s.Backfill, u.Length)
	case s.Flood != nil:
		return fmt.Sprintf("flood to %.6g %s", *s.Flood, u.Length)
	case s.WaterTable != nil:
		return fmt.Sprintf("water table to %.6g %s", *s.WaterTable, u.Length)
	case s.Jack != "":
		return "jack " + s.Jack
	case s.Warm != "":
		return fmt.Sprintf("warm %s by %.6g K", s.Warm, s.Degrees)
	case s.Soften != 0:
		return fmt.Sprintf("soften the wall to %.6g", s.Soften)
	case s.Floor != nil:
		return "dig to a shaped floor"
	case s.Berm != nil:
		return fmt.Sprintf("excavate to %.6g %s, with a berm", s.Excavate, u.Length)
	case s.Excavate == 0 && (s.Safety || s.spared):
		return "factor of safety"
	case s.Excavate == 0 && s.Reset:
		return "reset"
	}
	return fmt.Sprintf("excavate to %.6g %s", s.Excavate, u.Length)
}
