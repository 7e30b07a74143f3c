package springs

import (
	"cmp"
	"math"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// EarthResistance is [LimitEquilibrium] for the toe alone, as EN 1997-1 has it: drained
// soil has friction on the wall. The model must have passed its Check.
func EarthResistance(m *model.Model) Equilibrium {
	result := LimitEquilibrium(m)
	whole := ground.ForSafety(m)
	for i := range result.Stages {
		f := &result.Stages[i]
		if f.FloodedToe, f.Face = nil, nil; f.Toe == nil {
			continue
		}
		site, _ := whole.AtStage(f.Stage)
		state := whole.After(f.Stage)
		supports := ground.Supports(state)
		pressures := limitPressures(site, state, supports)
		for k := range pressures {
			if p := &pressures[k]; p.depth > 0 {
				roughen(site, p, state.Depth)
			}
		}
		f.Toe = new(turning(site.Wall, supports, pressures))
	}
	return result
}

// roughen gives the frictional part of Rankine's limits the wall's friction. Adhesion is not counted.
func roughen(site *ground.Site, p *limitPressure, floor float64) {
	layer := site.Geostatic(p.depth).Layer
	l := &site.Layers[layer]
	if l.Friction == 0 || site.Kind(layer) != ground.Sand && l.Drainage != model.Drained {
		return
	}
	friction := l.Friction * math.Pi / 180
	wall := wallFriction(cmp.Or(l.Interface, site.Wall.Interface), friction)
	smooth := normalRatio(friction, 0)
	active, passive := normalRatio(-friction, -wall), normalRatio(friction, wall)
	faces := []*ground.Face{&p.behind}
	if p.depth > floor {
		faces = append(faces, &p.front)
	}
	for _, f := range faces {
		bell := 2 * l.Cohesion * math.Sqrt(smooth)
		f.Passive += (f.Passive - f.Water - bell) * (passive/smooth - 1)
		if f.Active > f.Water {
			vertical := (f.Active-f.Water)*smooth + bell
			f.Active = f.Water + max(0, active*vertical-2*l.Cohesion*math.Sqrt(active))
		}
	}
}

// wallFriction is the contact's, in radians, but no more than the two thirds of the soil's that suit any wall.
func wallFriction(contact *model.Interface, soil float64) float64 {
	most := 2 * soil / 3
	switch {
	case contact == nil:
	case contact.Ratio > 0:
		return min(most, math.Atan(contact.Ratio*math.Tan(soil)))
	case contact.Friction != nil:
		return min(most, *contact.Friction*math.Pi/180)
	case contact.Cohesion != nil:
		return 0
	}
	return most
}

// normalRatio is the pressure normal to a vertical wall over the vertical stress
// under level ground, from a fan of stress between the two. It is passive for
// positive angles and active for negative ones, as in annex C of EN 1997-1.
func normalRatio(friction, wall float64) float64 {
	sin := math.Sin(friction)
	atWall := math.Acos(math.Sin(wall)/sin) - wall
	return (1 + sin*math.Sin(atWall)) / (1 - sin) * math.Exp((math.Pi/2-atWall)*math.Tan(friction))
}
