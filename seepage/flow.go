// Package seepage finds the steady flow of ground water round an excavation, on
// the mesh of the mechanical analysis.
//
// A level is the depth to which water would rise in a standpipe, so it grows as
// the head falls. Soil above the free surface holds no suction: water crosses it
// only by falling.
package seepage

// Flow sums up one stage's seepage. Discharges are to the half model, or to the
// whole section if there is an opposite side, per unit
// length of wall and per second. They are nil if no permeability was given, and
// under the static rule.
type Flow struct {
	// Inflow is what must be pumped from the pit to keep its level, wells apart.
	// It is negative if a flooded pit loses water.
	Inflow *float64 `json:"inflow,omitempty"`
	// ThroughWall leaks through the wall, above and below the floor. UnderWall
	// is the rest of what the pit and the wells inside it take. An open cut has neither.
	ThroughWall *float64 `json:"through_wall,omitempty"`
	UnderWall   *float64 `json:"under_wall,omitempty"`
	// Wells are those that are running.
	Wells []Well `json:"wells,omitempty"`
	// BalanceError is the gap between all flow in and all flow out, as a share
	// of the larger.
	BalanceError float64 `json:"balance_error"`

	// ExitGradient is the mean upward gradient in front of the wall, over
	// ExitDepth below the floor, or below the pit's water if that is lower.
	ExitGradient float64 `json:"exit_gradient"`
	ExitDepth    float64 `json:"exit_depth"`
	// PipingFactor is the gradient that would float the soil over ExitDepth,
	// divided by ExitGradient; nil if no water rises there.
	PipingFactor *float64 `json:"piping_factor,omitempty"`
	// ExitInClay is set if clay that has no time to drain lies beside the wall
	// within ExitDepth.
	// It does not pipe, and PipingFactor then speaks only of the long term.
	ExitInClay bool `json:"exit_in_clay,omitempty"`
	// Uplift is nil unless a tighter layer confines water below the floor.
	Uplift *Uplift `json:"uplift,omitempty"`

	// Unchecked is set if the static rule is used and the steady flow that should
	// judge it was not found, so that there is no factor against piping or uplift.
	Unchecked bool `json:"unchecked,omitempty"`

	Wall WallLevels `json:"wall"`
	// Opposite is nil for a half model.
	Opposite    *WallLevels `json:"opposite,omitempty"`
	FreeSurface FreeSurface `json:"free_surface"`
}

// Well is the state of a line of wells.
type Well struct {
	Name string `json:"name"`
	// Discharge is positive out of the ground.
	Discharge *float64 `json:"discharge,omitempty"`
	// Level is that of the water in the well.
	Level float64 `json:"level"`
}

// Uplift is the check of the plug of soil that is nearest to being lifted.
type Uplift struct {
	// Factor is the weight of the soil, the slabs on it and standing water above Depth, divided
	// by the highest water pressure there. Friction on the wall is left out.
	Factor float64 `json:"factor"`
	Depth  float64 `json:"depth"`
	// Layer is the one whose water lifts the plug.
	Layer string `json:"layer"`
}

// WallLevels holds the water's level and pressure on both faces of the wall, or
// down the face of an open cut, one value for each depth.
type WallLevels struct {
	Depth          []float64 `json:"depth"`
	LevelBehind    []float64 `json:"level_behind"`
	LevelFront     []float64 `json:"level_front"`
	PressureBehind []float64 `json:"pressure_behind"`
	PressureFront  []float64 `json:"pressure_front"`
}

// FreeSurface is the depth of the highest water, from the section's left edge to
// its right. The distance of a wall comes twice, once for each of its sides.
type FreeSurface struct {
	Distance []float64 `json:"distance"`
	Depth    []float64 `json:"depth"`
}
