package model

// Pit says what becomes of water in the excavation.
type Pit string

// The states of the pit.
const (
	Pumped  Pit = "pumped"  // kept dry at dig level
	Flooded Pit = "flooded" // stays at the table
)

// Flow says how pore pressures are found once the works disturb the water.
type Flow string

// The kinds of flow.
const (
	Steady Flow = "steady" // seepage is solved at each stage
	Static Flow = "static" // head is lost linearly round the wall
)

// Source says where the water table is held.
type Source string

// The sources of water.
const (
	SourceTable Source = "table" // at its level everywhere outside the pit
	SourceFar   Source = "far"   // at the far edge only; the free surface is found
)

// Floor says whether the bare soil of the pit can take in water.
type Floor string

// The states of the floor.
const (
	WetFloor    Floor = "wet"
	SealedFloor Floor = "sealed"
)

// Piezometer is a place whose pore pressure is reported.
type Piezometer struct {
	Name     string  `json:"name" doc:"name in the results"`
	Distance float64 `json:"distance" unit:"L" range:"(,)" doc:"distance behind the wall; negative inside the pit"`
	Depth    float64 `json:"depth" unit:"L" level:"true" range:"(,)" doc:"depth of its tip"`
	Side     Side    `json:"side,omitempty" enum:"first,opposite" doc:"wall that its distance is measured back from; default first"`
}

// Water is the ground water.
type Water struct {
	Table      float64 `json:"table" unit:"L" level:"true" range:"(,)" doc:"depth of the water table; above the ground it is open water"`
	UnitWeight float64 `json:"unit_weight,omitempty" unit:"F/L3" doc:"default that of fresh water"`
	Pit        Pit     `json:"pit,omitempty" enum:"pumped,flooded" doc:"default pumped"`
	Flow       Flow    `json:"flow,omitempty" enum:"steady,static" doc:"default steady, unless nothing needs a flow"`
	Source     Source  `json:"source,omitempty" enum:"table,far" doc:"where steady flow holds the table; default table"`
	Floor      Floor   `json:"floor,omitempty" enum:"wet,sealed" doc:"in a coupled analysis, a wet floor can feed the swelling clay, and a sealed one only lets water out; default wet"`
	ExitDepth  float64 `json:"exit_depth,omitempty" unit:"L" doc:"depth below the floor over which the exit gradient is averaged; default half the wall's embedment"`
}

// Well is a line of wells along the wall, with either a Level or a Rate.
type Well struct {
	Name     string   `json:"name" doc:"name that stages use"`
	Distance float64  `json:"distance" unit:"L" range:"(,)" doc:"distance behind the wall; negative inside the pit"`
	Top      float64  `json:"top" unit:"L" level:"true" range:"(,)" doc:"depth of the top of the screen"`
	Bottom   float64  `json:"bottom" unit:"L" level:"true" doc:"depth of the bottom of the screen"`
	Level    *float64 `json:"level,omitempty" unit:"L" level:"true" range:"(,)" doc:"depth at which the water in the well is held"`
	Rate     float64  `json:"rate,omitempty" unit:"L2/T" range:"(,)" doc:"volume pumped out per second per unit length of wall; negative to recharge"`
	Side     Side     `json:"side,omitempty" enum:"first,opposite" doc:"wall that its distance is measured back from; default first"`
}
