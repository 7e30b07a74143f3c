// Package heave finds the factor of safety of a cut in clay against heave of its
// base, by the mechanisms of Terzaghi and of Bjerrum and Eide. Neither counts the
// wall's embedment.
package heave

import (
	"cmp"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// Result holds the factors after each dig, and after each change of load on a dug pit.
type Result struct {
	// Reason says why the methods apply to no stage; there are then none.
	Reason    string  `json:"reason,omitempty"`
	FirmDepth float64 `json:"firm_depth,omitempty"` // below which the ground is taken not to fail
	Stages    []Stage `json:"stages,omitempty"`
}

// Stage holds the factors after one stage. A value of 100 stands for any larger one.
type Stage struct {
	Stage int     `json:"stage"` // number from 1
	Depth float64 `json:"depth"`
	// Reason says why the methods do not apply here; the rest is then empty.
	Reason      string  `json:"reason,omitempty"`
	Terzaghi    float64 `json:"terzaghi,omitempty"`
	BjerrumEide float64 `json:"bjerrum_eide,omitempty"`
	// BearingFactor is Bjerrum and Eide's Nc.
	BearingFactor float64 `json:"bearing_factor,omitempty"`
	// The overburden over the mean strength beside the cut, and below it.
	StabilityNumber     float64 `json:"stability_number,omitempty"`
	BaseStabilityNumber float64 `json:"base_stability_number,omitempty"`
}

// Assess finds the factors for a model that has passed its Check.
func Assess(m *model.Model) Result {
	site := ground.ForSafety(m)
	if site.Unfit != "" {
		return Result{Reason: site.Unfit}
	}
	steps := site.Steps()
	if len(steps) == 0 {
		return Result{Reason: ground.NothingDug}
	}
	if site.Amount(ground.Clay, 0, site.Base()) == 0 {
		return Result{Reason: cmp.Or(site.MissingStrength(site.Base()), "there is no clay, and sand does not fail by base heave")}
	}
	result := Result{FirmDepth: site.Firm() + site.Top}
	for _, step := range steps {
		result.Stages = append(result.Stages, assess(site, step))
	}
	return result
}

func assess(site *ground.Site, step ground.Step) Stage {
	stage := Stage{Stage: step.Number, Depth: site.Floor(step.State)}
	if site, stage.Reason = site.AtStage(step.Number); stage.Reason != "" {
		return stage
	}
	zone := site.HeaveZone(step.Depth)
	if site.Amount(ground.Clay, step.Depth, step.Depth+zone) == 0 {
		stage.Reason = "no clay lies within reach below the floor"
		return stage
	}
	stage.Reason = site.MissingStrength(step.Depth + zone)
	if stage.Reason != "" {
		return stage
	}
	stage.StabilityNumber, stage.BaseStabilityNumber = site.Stability(step.State)
	stage.BearingFactor = site.BearingFactor(step.Depth)
	const terzaghiFactor = 5.7 // for a rough strip
	factor := cmp.Or(site.Design.BearingFactor, terzaghiFactor)
	zone = site.Block(step.State, step.Depth)
	stage.Terzaghi = site.Terzaghi(step.State, factor, zone)
	strength := site.Integral(step.Depth, step.Depth+zone, site.SuBearing) / zone
	stage.BjerrumEide = ground.Ratio(stage.BearingFactor*strength, site.Overburden(step.State, zone))
	return stage
}
