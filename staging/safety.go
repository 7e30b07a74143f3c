package staging

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/collapse"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// safety reduces the strength of the soil and its interfaces until the site
// collapses, then puts the site back as it was. The wall and the supports keep
// their strength.
func (r *run) safety(ctx context.Context, index int, fields *Fields) (*Safety, error) {
	restore := r.system.Save()
	defer restore()
	defer r.layLoads(1)
	start := r.greatestMovement()
	limit := start + max(collapse.ReductionReachShare*r.reach(), collapse.ReductionMultiple*start)
	working := r.moments()
	safety := &Safety{Factor: collapse.GreatestFactor}
	stood := false // at any factor so far
	for from := 1.0; from < collapse.GreatestFactor-0.1; {
		factor := func(share float64) float64 { return from * math.Pow(collapse.ReductionLeg, share) }
		outcome, err := r.system.Solve(ctx, fem.Change{
			Reach:  max(limit-r.greatestMovement(), limit/100),
			Weaken: func(share float64) { r.weaken(factor(share)) },
		})
		if err != nil {
			return nil, fmt.Errorf("factor of safety: %w", err)
		}
		stood = stood || outcome.Reached > 0
		if outcome.Ending == fem.Balanced {
			from *= collapse.ReductionLeg
			continue
		}
		// Laws that only soften can stand beyond their strength, at a factor below 1.
		if !stood && from > 1.1*collapse.LeastFactor {
			restore()
			from /= collapse.ReductionLeg
			continue
		}
		safety.Factor = factor(outcome.Reached)
		if outcome.Ending == fem.Collapsed {
			safety.Mechanism = r.mechanism(&outcome, fields)
		} else {
			r.safetyWarnings = append(r.safetyWarnings, fmt.Sprintf("stage %d: strength reduction stalled at a factor of %.2f with no mechanism, so that is only a lower bound",
				index+1, safety.Factor))
		}
		break
	}
	r.doubtSafety(index, safety.Factor, working)
	return safety, nil
}

// moments returns the greatest in each wall.
func (s *site) moments() (moments []float64) {
	for _, f := range s.faces {
		w := f.profiles()
		moments = append(moments, w.greatestMoment())
	}
	return moments
}

// doubtSafety warns if the factor leans on a wall far stronger than it was
// likely designed to be.
func (r *run) doubtSafety(index int, factor float64, working []float64) {
	u := r.model.Units
	for i, moment := range r.moments() {
		if f := r.faces[i]; f.Wall != nil && f.Wall.YieldMoment == 0 && moment > 3*working[i] {
			r.safetyWarnings = append(r.safetyWarnings, fmt.Sprintf(
				"stage %d: the factor of safety of %.2f needs %s to carry %.0f %s·%s/%[6]s, and it is taken to be unbreakable; "+
					"give wall.yield_moment, and the supports their capacity", index+1, factor, f.name(), moment, u.Force, u.Length))
		}
	}
}

func (s *site) greatestMovement() (greatest float64) {
	for node, u := range s.points {
		if s.body.Touches(node) {
			greatest = max(greatest, math.Abs(s.system.Displacement(u[0])), math.Abs(s.system.Displacement(u[1])))
		}
	}
	return greatest
}

func (s *site) weaken(factor float64) {
	s.setLaws(func(soil *material.Soil, g model.Geostatic) material.Law { return soil.Weakened(g, factor) })
	for _, f := range s.faces {
		f.setContacts(factor)
	}
	for _, slab := range s.slabs {
		slab.setContacts(factor)
	}
	s.limitToes(factor)
	s.layLoads(factor)
}
