package study

import (
	"context"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const (
	// A dry crack is tried flooded if it lacks this share of the thrust on the wall.
	crackWorthTrying = 0.1
	// The trial has at most this many rows of elements down the cut.
	crackTrialRows = 20
	// A rise in a design force beyond this is more than a load factor allows for.
	crackMatters = 0.35
)

// checkCrack finds whether water in the gap behind the wall would matter, by
// playing the stages again with it flooded.
func (j *jury) checkCrack(ctx context.Context, r *Result, threads int) {
	m := j.model
	j.eachSide(func() {
		if stage, thrust := missingThrust(j.model, &r.Result, m.Sides()[j.side]); stage > 0 {
			j.tryCrack(ctx, m, r, threads, stage, thrust)
		}
	})
}

// tryCrack floods the gap of the side that is being judged. One alone is the worse, as it makes the pit sway.
func (j *jury) tryCrack(ctx context.Context, m *model.Model, r *Result, threads, stage int, thrust float64) {
	trial := coarsened(m, max(1, cutHeight(m)/crackTrialRows/m.Mesh.Size)).WithoutSafety()
	if j.side == 0 {
		trial.Wall.Crack = model.CrackFlooded
	} else {
		trial.Opposite.Wall.Crack = model.CrackFlooded
	}
	flooded, _ := staging.Run(ctx, trial, &staging.Options{Threads: threads}) // any error shows in its status
	const dry = "the gap behind the wall is taken to stay dry, which leaves out %s of water; "
	const cure = ". Run with wall.crack: flooded"
	if flooded == nil || flooded.Status != staging.Complete {
		outcome := "the run with it flooded could not be finished"
		if flooded != nil && flooded.Status == staging.Collapsed {
			outcome = "with it flooded, " + whyStopped(flooded)
		}
		j.raise(doubtCrack, stage, hangsOnCrack, dry+"%s"+cure, j.load(thrust), outcome)
		return
	}
	before := peaksOf(m, &r.Result)
	for _, p := range peaksOf(m, flooded) {
		was, _ := peakValue(before, p.name())
		force := p.Output == outputMoment || p.Output == outputStrutLoad || p.Output == outputAnchorLoad
		if p.Output == outputMoment { // that of a wall which hardly bends may rise by any share
			most, _ := peakValue(before, outputMoment, opposite+outputMoment)
			force = p.Value > most/4
		}
		if p.Exceeded() && was <= p.Limit || force && p.Value > (1+crackMatters)*was && was > 0 {
			j.raise(doubtCrack, stage, hangsOnCrack, dry+"with it flooded, the %s rises by %.0f%%"+cure,
				j.load(thrust), p.named(m), 100*(p.Value/was-1))
			return
		}
	}
}

// missingThrust returns the largest push that water would add behind the wall,
// were it let in wherever the soil presses less, and its stage. The stage is 0
// if none lacks enough to matter. The model has the side for its first.
func missingThrust(m *model.Model, run *staging.Result, side model.Side) (stage int, thrust float64) {
	if m.Wall == nil || m.Water == nil || m.Wall.Crack == model.CrackFlooded {
		return 0, 0
	}
	for i := range run.Stages {
		var missing, carried float64
		s, site := &run.Stages[i], m.After(i+1)
		w := &sideOf(s, side).Wall
		for k := 1; k < len(w.Depth); k++ {
			top, bottom := w.Depth[k-1], w.Depth[k]
			l, g := soilAt(m, site, model.Point{Depth: (top + bottom) / 2})
			if site.Tables != nil {
				g.Pore = max(g.Pore, m.Water.UnitWeight*(g.Depth-site.Tables[0]))
			}
			pressure := max(0, w.PressureBehind[k-1]+w.PressureBehind[k]) / 2
			if l.Drainage != model.Drained && g.Depth > m.Ground.At(0) {
				missing += max(0, g.Pore-pressure) * (bottom - top)
			}
			if top < s.Depth {
				carried += pressure * (bottom - top)
			}
		}
		if s.Depth > 0 && missing > crackWorthTrying*carried && missing > thrust {
			stage, thrust = i+1, missing
		}
	}
	return stage, thrust
}
