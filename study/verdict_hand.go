package study

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/seepage"
)

// A factor of safety below these is a doubt. The hand methods leave out the wall's
// friction and embedment, and so have a margin of their own; the others have none.
const (
	leastByHand    = 1
	leastReduction = 1.1
	leastUplift    = 1.1
	leastPiping    = 1.2
)

// Floor holds the checks on the water under the floor, after one stage.
type Floor struct {
	Stage int `json:"stage"` // number from 1
	// PipingFactor is nil if no water rises, or if it rises through undrained clay.
	PipingFactor *float64        `json:"piping_factor,omitempty"`
	Uplift       *seepage.Uplift `json:"uplift,omitempty"`
	// Unchecked is set if the flow was not found.
	Unchecked bool `json:"unchecked,omitempty"`

	// inClay is the factor against piping through clay, over exitDepth; 0 if there is none.
	inClay, exitDepth float64
}

func floorOf(stage int, flow *seepage.Flow) Floor {
	f := Floor{Stage: stage, Uplift: flow.Uplift, Unchecked: flow.Unchecked}
	if !flow.ExitInClay {
		f.PipingFactor = flow.PipingFactor
	} else if flow.PipingFactor != nil {
		f.inClay, f.exitDepth = max(*flow.PipingFactor, 1e-9), flow.ExitDepth
	}
	return f
}

func (j *jury) checkFloor(floors []Floor) {
	var piping, uplift weakest
	var plug *seepage.Uplift
	for _, f := range floors {
		piping.offer(f.PipingFactor, f.Stage)
		if f.Uplift != nil && uplift.offer(&f.Uplift.Factor, f.Stage) {
			plug = f.Uplift
		}
	}
	if uplift.below(leastUplift) {
		j.raise(doubtUplift, uplift.stage, "the floor may lift",
			"the factor against uplift is %.2f: the water in %s could lift the soil above %s; relieve it with wells, or dig under water",
			uplift.factor, plug.Layer, j.length(plug.Depth))
	}
	if piping.below(leastPiping) {
		j.raise(doubtPiping, piping.stage, "the floor may pipe",
			"the factor against piping is %.2f in steady flow; take the wall deeper, lower the water outside or flood the pit", piping.factor)
	}
	j.checkClayFloor(floors)
	if i := slices.IndexFunc(floors, func(f Floor) bool { return f.Unchecked }); i >= 0 {
		j.raise(doubtUnchecked, floors[i].Stage, "a check could not be made",
			"no steady flow was found, so piping and uplift are not checked; try another mesh.size")
	}
}

func (j *jury) checkByHand(hands []*Empirical) {
	j.eachSide(func() {
		if j.side < len(hands) {
			j.checkSideByHand(hands[j.side])
		}
	})
	j.checkFaces()
	j.checkStrengthsAreKnown()
}

func (j *jury) checkSideByHand(e *Empirical) {
	j.findGaps()
	j.checkHeave(e)
	j.checkEquilibrium(e.LimitEquilibrium)
	if stages := e.NonlinearSprings.Stages; len(stages) > 0 && stages[len(stages)-1].Fails {
		j.raise(doubtSprings, stages[len(stages)-1].Stage, "the wall fails on springs",
			"no beam on soil springs stands between Rankine's active and passive pressures; lengthen the wall, or add or strengthen supports")
	}
	j.checkLongTermByHand()
	j.checkAnchors()
	j.checkBearing()
	j.checkAquifersAreKnown()
}

func (j *jury) checkHeave(e *Empirical) {
	var factors []weakest
	var methods []Method
	offer := func(factor float64, stage int, method Method) {
		factors, methods = append(factors, weakest{factor, stage}), append(methods, method)
	}
	for _, s := range e.BaseHeave.Stages {
		if s.Reason == "" {
			offer(s.Terzaghi, s.Stage, byTerzaghi)
			offer(s.BjerrumEide, s.Stage, byBjerrumEide)
		}
	}
	for _, s := range e.Movex.Stages {
		offer(s.SafetyFactor, s.Stage, byMovex)
	}
	if e.Clayex.SafetyFactor > 0 {
		offer(e.Clayex.SafetyFactor, j.pit.Through, "clayex")
	}
	if heave, doubted := j.belowOne(factors, "the factor against base heave"); doubted {
		by := methods[slices.Index(factors, heave)]
		j.raise(doubtHeave, heave.stage, "the base may heave",
			"the factor against base heave is %.2f by %s, which does not count the wall below the floor", heave.factor, by.Title())
	}
}

func (j *jury) checkEquilibrium(e springs.Equilibrium) {
	least := func(name string, factor func(*springs.Factors) *float64) (weakest, bool) {
		var factors []weakest
		for i := range e.Stages {
			if f := factor(&e.Stages[i]); f != nil {
				factors = append(factors, weakest{*f, e.Stages[i].Stage})
			}
		}
		return j.belowOne(factors, name)
	}
	if toe, doubted := least("Rankine's factor on the toe", func(s *springs.Factors) *float64 { return s.Toe }); doubted {
		j.raise(doubtToe, toe.stage, "the toe may kick out", "Rankine's factor on the toe is %.2f; %s", toe.factor, j.toeCure(toe.stage))
	}
	var flooded weakest
	for _, s := range e.Stages {
		if j.pit.After(s.Stage).Omits == "" { // otherwise the trial with the crack flooded speaks alone
			flooded.offer(s.FloodedToe, s.Stage)
		}
	}
	if flooded.below(leastByHand) && !j.raised(doubtCrack) {
		j.raise(doubtCrack, flooded.stage, hangsOnCrack,
			"the gap behind the wall is taken to stay dry; if it fills, Rankine's factor on the toe is %.2f. Run with wall.crack: flooded",
			flooded.factor)
	}
	if face, doubted := least("the bare face's factor", func(s *springs.Factors) *float64 { return s.Face }); doubted {
		j.raise(doubtFace, face.stage, "the bare face may fall",
			"the bare face has %.2f of the strength that it needs to stand without tension, which cracks take away; support it, or dig less",
			face.factor)
	}
}

func (j *jury) toeCure(stage int) string {
	m := j.model
	switch state := j.pit.After(stage); {
	case m.Wall.Length >= m.Thickness()*(1-1e-9):
		return "the analysis pins it to the base, so key it into the rock and give design.hinged_toe: true"
	case len(state.Struts)+len(state.Anchors) > 1 && m.Wall.YieldMoment == 0:
		return "the wall must carry the rest as a cantilever below its lowest support, so give wall.yield_moment, or lengthen it"
	}
	return "lengthen the wall, or support it lower down"
}

// checkBuildings doubts damage that is more than cosmetic, by any trough.
func (j *jury) checkBuildings(all []Damage) {
	const slightStrain = 0.0015 // the top of Boscardin and Cording's "slight"
	if len(all) == 0 {
		return
	}
	d := slices.MaxFunc(all, func(a, b Damage) int { return cmp.Compare(a.TensileStrain, b.TensileStrain) })
	if d.TensileStrain > slightStrain {
		j.raise(doubtDamage, d.Stage, "a building may be damaged", "the damage to %s is %s, by %s", d.Building, d.Category, d.Method.Title())
	}
}

func (j *jury) length(value float64) string {
	return fmt.Sprintf("%.4g %s", value, j.model.Units.Length)
}

func (j *jury) load(value float64) string {
	return fmt.Sprintf("%s %s/%s", round.Number(value), j.model.Units.Force, j.model.Units.Length)
}
