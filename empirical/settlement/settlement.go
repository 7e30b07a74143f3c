// Package settlement gives Clough and O'Rourke's envelopes of the settlement
// behind a braced wall.
package settlement

import (
	"cmp"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/empirical/movex"
	"github.com/brace-fem/brace/model"
)

// Result holds the envelope after each dig, and after each change of load on a dug pit.
type Result struct {
	// Reason says why the method does not apply; there are then no stages.
	Reason string `json:"reason,omitempty"`
	// Ground names the envelope: "sand", "stiff clay" or "soft clay".
	Ground string `json:"ground,omitempty"`
	// SizedByMovex is set where only the shape is the envelope's own.
	SizedByMovex bool    `json:"sized_by_movex,omitempty"`
	Stages       []Stage `json:"stages,omitempty"`
}

// Stage is the envelope after one stage.
type Stage struct {
	Stage int     `json:"stage"` // number from 1
	Depth float64 `json:"depth"`
	// Reason says why there is no envelope here; the rest is then empty.
	Reason        string  `json:"reason,omitempty"`
	MaxSettlement float64 `json:"max_settlement,omitempty"`
	// The corners of the envelope. Lateral, toward the pit, is taken to have the
	// same shape and to start from the wall's movement.
	Distance   []float64 `json:"distance,omitempty"`
	Settlement []float64 `json:"settlement,omitempty"`
	Lateral    []float64 `json:"lateral,omitempty"`
}

// envelope is a shape, in depths of the cut and shares of the largest settlement.
type envelope struct {
	ground           string
	distance, shares []float64
}

var (
	sand      = envelope{"sand", []float64{0, 2}, []float64{1, 0}}
	stiffClay = envelope{"stiff clay", []float64{0, 3}, []float64{1, 0}}
	softClay  = envelope{"soft clay", []float64{0, 0.75, 2}, []float64{1, 1, 0}}
)

// In sand and stiff clay, the settlement and the wall's movement over the depth.
const firmSettlement, firmMovement = 0.003, 0.002

// Envelopes applies the method to a model that has passed its Check.
func Envelopes(m *model.Model) Result {
	site := ground.New(m)
	steps := site.Steps()
	switch {
	case site.Unfit != "":
		return Result{Reason: site.Unfit}
	case len(steps) == 0:
		return Result{Reason: ground.NothingDug}
	case site.Wall == nil:
		return Result{Reason: "the cut has no wall"}
	}
	depth := site.FinalDepth()
	if reason := site.MissingStrength(depth + site.HeaveZone(depth)); reason != "" {
		return Result{Reason: reason}
	}
	shape := classify(site)
	var charts movex.Result
	if shape.ground == softClay.ground {
		charts = movex.Estimate(m)
	}
	result := Result{Ground: shape.ground, SizedByMovex: shape.ground == softClay.ground && site.Design.SettlementRatio == 0}
	for i, step := range steps {
		stage := Stage{Stage: step.Number, Depth: step.Depth}
		ratio := site.Design.SettlementRatio
		switch {
		case len(step.Struts)+len(step.Anchors) == 0:
			stage.Reason = "the wall is a cantilever, and the envelopes are for braced walls"
		case shape.ground != softClay.ground:
			settlement := cmp.Or(ratio, firmSettlement) * step.Depth
			shape.fill(&stage, settlement, settlement*firmMovement/firmSettlement)
		case ratio > 0:
			shape.fill(&stage, ratio*step.Depth, ratio*step.Depth)
		case charts.Reason == "" && charts.Stages[i].MaxWallDeflection != nil:
			movement := *charts.Stages[i].MaxWallDeflection
			shape.fill(&stage, movement, movement)
		default:
			stage.Reason = "in soft clay the envelope takes its size from MOVEX, which gives none here; set design.settlement_ratio"
		}
		stage.Depth = site.Floor(step.State) // the envelope was drawn to the cut's own height
		result.Stages = append(result.Stages, stage)
	}
	return result
}

// classify takes clay for soft if its stability number at full depth is above 4,
// beside the cut or below it.
func classify(site *ground.Site) envelope {
	state, _ := site.FullDepth()
	side, base := site.Stability(state)
	inClay := site.Mostly(ground.Clay, 0, state.Depth)
	below := min(site.Base(), state.Depth+0.7*site.Breadth())
	switch {
	case inClay && ground.Exceeds(side, 4), ground.Exceeds(base, 4) && (inClay || site.Mostly(ground.Clay, state.Depth, below)):
		return softClay
	case inClay:
		return stiffClay
	}
	return sand
}

func (e envelope) fill(stage *Stage, settlement, movement float64) {
	stage.MaxSettlement = settlement
	for i, share := range e.shares {
		stage.Distance = append(stage.Distance, e.distance[i]*stage.Depth)
		stage.Settlement = append(stage.Settlement, share*settlement)
		stage.Lateral = append(stage.Lateral, share*movement)
	}
}
