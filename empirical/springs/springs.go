// Package springs plays a model's stages on an elastic beam that the soil holds
// by independent springs. It knows nothing of the ground's movement as a whole,
// and so nothing of base heave.
package springs

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/empirical/internal/curve"
	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// Result is the wall after each stage that moves it, with the signs of a finite
// element run.
type Result struct {
	// Reason says why the method does not apply; there are then no stages.
	Reason string `json:"reason,omitempty"`
	// Stages ends at one that has a Reason.
	Stages []Stage `json:"stages,omitempty"`
	// CriticalDepth is the depth of dig at which the wall would be pushed over or
	// kick out, with the supports of the last dig or of the stage that failed. It
	// is nil for linear springs, and if the wall stands when dug to its toe.
	CriticalDepth *float64 `json:"critical_depth,omitempty"`
	Warnings      []string `json:"warnings,omitempty"`
}

// Stage is the wall at the end of one stage.
type Stage struct {
	Stage int     `json:"stage"` // number from 1
	Depth float64 `json:"depth"`
	// Reason says why there is no equilibrium; the rest is then empty.
	Reason string `json:"reason,omitempty"`
	// Fails is set if that is because the wall gives way, or nearly does.
	Fails             bool    `json:"fails,omitempty"`
	MaxWallDeflection float64 `json:"max_wall_deflection"`
	MaxMoment         float64 `json:"max_moment"`       // absolute
	MaxShear          float64 `json:"max_shear"`        // absolute
	Struts            []Strut `json:"struts,omitempty"` // and anchors, from the top down
	Wall              Wall    `json:"wall,omitzero"`
}

// Strut is the load in a strut, or along an anchor.
type Strut struct {
	Name  string  `json:"name"`
	Load  float64 `json:"load"`  // per unit length of wall
	Force float64 `json:"force"` // per strut or anchor
}

// Wall holds profiles down the wall.
type Wall struct {
	Depth      []float64 `json:"depth"`
	Deflection []float64 `json:"deflection"` // toward the pit
	Moment     []float64 `json:"moment"`     // positive with the pit's face in tension
}

// Linear is the method of the MIT report, section 5.4.1: the stress ratio
// method's pressures load the wall, and below the floor it bears on springs of
// stiffness E over the half width. The model must have passed its Check.
func Linear(m *model.Model) Result { return analyse(m, false) }

// Nonlinear has springs on both faces, whose pressure runs from rest toward
// Rankine's active or passive limit along an exponential that starts at the
// elastic slope. The model must have passed its Check.
func Nonlinear(m *model.Model) Result { return analyse(m, true) }

func analyse(m *model.Model, nonlinear bool) Result {
	site := ground.New(m)
	switch {
	case site.Unfit != "":
		return Result{Reason: site.Unfit}
	case site.FinalDepth() == 0:
		return Result{Reason: ground.NothingDug}
	case site.Wall == nil:
		return Result{Reason: "the cut has no wall"}
	case site.Wall.Length < site.FinalDepth()-site.Slack:
		return Result{Reason: "the wall ends above the floor"}
	}
	b := newBeam(site, nonlinear)
	// Movements count from the ground under its existing surcharges.
	if reason := b.settle(site.After(0), ""); reason != "" {
		return Result{Reason: "before any dig, " + reason}
	}
	copy(b.datum, b.position)

	var result Result
	var lastDig model.State
	for i, stage := range site.Stages {
		state := site.After(i + 1)
		if !moves(stage, state) {
			b.place(state, stage.Install)
			continue
		}
		reason := b.settle(state, stage.Install)
		if stage.Excavate > 0 || reason != "" {
			lastDig = state
		}
		if reason != "" {
			result.Stages = append(result.Stages, Stage{Stage: i + 1, Depth: site.Floor(state), Reason: reason, Fails: reason != unloaded})
			break
		}
		result.Stages = append(result.Stages, b.report(i+1, state))
		if nonlinear && result.Warnings == nil && b.pushedBelow(state.Depth) {
			result.Warnings = []string{fmt.Sprintf("from stage %d nonlinear springs give the wall no support below the floor, where Rankine's active pressure "+
				"exceeds the passive; knowing no bearing capacity, they may give ten times the true deflection and moment", i+1)}
		}
	}
	if nonlinear {
		result.CriticalDepth = b.criticalDepth(lastDig)
	}
	return result
}

// pushedBelow reports whether the ground below the floor, at its limits, pushes
// the wall into the pit. In clay it does once γH is above 4 su, although the base
// itself holds to 5.14 su or more.
func (b *beam) pushedBelow(floor float64) bool {
	push := 0.0
	for i := range b.points {
		if p := &b.points[i]; p.depth > floor {
			push += (p.behind.active - p.front.passive) * p.length
		}
	}
	return push > 1e-9*b.load()
}

// moves reports whether a stage changes the forces on the beam.
func moves(stage model.Stage, state model.State) bool {
	if stage.Install == "" {
		return stage.Wait == 0
	}
	for _, support := range ground.Supports(state) {
		if support.Name == stage.Install {
			return support.Preload > 0
		}
	}
	return false
}

// criticalDepth digs on from the lowest support until the springs, each at its
// limit, can no longer hold the wall.
func (b *beam) criticalDepth(state model.State) *float64 {
	from := 0.0
	for _, support := range ground.Supports(state) {
		from = max(from, support.Depth)
	}
	b.place(state, "")
	if b.locked() {
		return nil
	}
	water, level := b.site.Water, state.PitLevel
	pumped := water != nil && water.Pit == model.Pumped
	if pumped && level <= state.Depth {
		level = water.Table
	}
	const steps, halvings = 6, 12
	depth, found := curve.FirstTrue(from, b.length, steps, halvings, func(depth float64) bool {
		state.Depth, state.PitLevel = depth, level
		if pumped {
			state.PitLevel = max(level, depth)
		}
		b.lay(state)
		return b.drive() > neutral
	})
	if !found {
		return nil
	}
	return new(depth + b.site.Top)
}

// report finds the moments by statics, from the top down.
func (b *beam) report(number int, state model.State) Stage {
	stage := Stage{Stage: number, Depth: b.site.Floor(state)}
	for _, p := range b.props {
		if p.Name != "" {
			load := p.force / p.Cosine
			stage.Struts = append(stage.Struts, Strut{Name: p.Name, Load: load, Force: load * p.Spacing})
		}
	}
	w := &stage.Wall
	var shear, moment float64 // just below the last cut
	points, props := b.points, b.props
	for i, depth := range b.cuts {
		length := depth - b.cuts[max(0, i-1)]
		shearAbove, momentAbove := shear, moment
		moment += shear * length
		for ; len(points) > 0 && points[0].depth < depth; points = points[1:] {
			p := &points[0]
			force, _ := p.push(p.of(b.position))
			shear, moment = shear-force, moment-force*(depth-p.depth)
			stage.MaxWallDeflection = max(stage.MaxWallDeflection, p.of(b.position)-p.of(b.datum))
		}
		if shearAbove*shear < 0 { // the moment peaks between the cuts
			stage.MaxMoment = max(stage.MaxMoment, math.Abs(momentAbove+shearAbove*shearAbove/(shearAbove-shear)*length/2))
		}
		stage.MaxShear = max(stage.MaxShear, math.Abs(shearAbove), math.Abs(shear))
		for ; len(props) > 0 && props[0].depth <= depth+b.site.Slack; props = props[1:] {
			shear += props[0].force
		}
		at := b.locate(depth)
		deflection := at.of(b.position) - at.of(b.datum)
		w.Depth, w.Deflection, w.Moment = append(w.Depth, depth+b.site.Top), append(w.Deflection, deflection), append(w.Moment, moment)
		stage.MaxWallDeflection, stage.MaxMoment = max(stage.MaxWallDeflection, deflection), max(stage.MaxMoment, math.Abs(moment))
	}
	return stage
}
