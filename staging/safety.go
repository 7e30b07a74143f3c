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
//
// Clay that has begun to drain may fail quickly, with its water trapped, or slowly,
// at the pressures that it has. The lesser factor is given.
func (r *run) safety(ctx context.Context, index int, fields *Fields) (*Safety, error) {
	if r.coupling != nil {
		r.coupling.pores.Hold(true)
		defer r.coupling.pores.Hold(false)
	}
	quick, err := r.reduceStrength(ctx, index, fields, false)
	if err != nil || r.coupling == nil || !r.coupling.aged {
		return quick.told(r), err
	}
	var slowFields *Fields
	if fields != nil {
		slowFields = new(*fields)
	}
	slow, err := r.reduceStrength(ctx, index, slowFields, true)
	if err != nil || slow.Factor >= quick.Factor {
		return quick.told(r), err
	}
	if fields != nil {
		*fields = *slowFields
	}
	return slow.told(r), nil
}

// reduction is the outcome of one search for the factor.
type reduction struct {
	*Safety
	warnings []string
}

// told passes on its warnings.
func (found reduction) told(r *run) *Safety {
	r.safetyWarnings = append(r.safetyWarnings, found.warnings...)
	return found.Safety
}

func (r *run) reduceStrength(ctx context.Context, index int, fields *Fields, drained bool) (reduction, error) {
	var warnings []string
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
			Weaken: func(share float64) { r.weaken(factor(share), drained) },
		})
		if err != nil {
			return reduction{}, fmt.Errorf("factor of safety: %w", err)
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
			warnings = append(warnings, fmt.Sprintf("stage %d: strength reduction stalled at a factor of %.2f with no mechanism, so that is only a lower bound",
				index+1, safety.Factor))
		}
		break
	}
	return reduction{safety, append(warnings, r.doubtSafety(index, safety.Factor, working)...)}, nil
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
func (r *run) doubtSafety(index int, factor float64, working []float64) (warnings []string) {
	u := r.model.Units
	for i, moment := range r.moments() {
		if f := r.faces[i]; f.Wall != nil && f.Wall.YieldMoment == 0 && moment > 3*working[i] {
			warnings = append(warnings, fmt.Sprintf(
				"stage %d: the factor of safety of %.2f needs %s to carry %.0f %s·%s/%[6]s, and it is taken to be unbreakable; "+
					"give wall.yield_moment, and the supports their capacity", index+1, factor, f.name(), moment, u.Force, u.Length))
		}
	}
	return warnings
}

func (s *site) greatestMovement() (greatest float64) {
	for node, u := range s.points {
		if s.body.Touches(node) {
			greatest = max(greatest, math.Abs(s.system.Displacement(u[0])), math.Abs(s.system.Displacement(u[1])))
		}
	}
	return greatest
}

// weaken divides the strengths by a factor, and may free the water of undrained soil.
func (s *site) weaken(factor float64, drained bool) {
	skeletons := map[*material.Soil]*material.Soil{}
	for _, soil := range s.soils {
		if skeletons[soil] = soil; drained {
			skeletons[soil] = soil.Skeleton()
		}
	}
	s.setLaws(func(soil *material.Soil, g model.Geostatic) material.Law { return skeletons[soil].Weakened(g, factor) })
	for _, f := range s.faces {
		f.setContacts(factor)
	}
	for _, slab := range s.slabs {
		slab.setContacts(factor)
	}
	s.limitToes(factor)
	s.layLoads(factor)
}
