package springs

import (
	"math"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// Equilibrium holds the factors of safety by limit equilibrium: the springs at
// their limits, which are Rankine's and count no friction on the wall.
type Equilibrium struct {
	// Reason says why the method applies to no stage; there are then none.
	Reason string    `json:"reason,omitempty"`
	Stages []Factors `json:"stages,omitempty"`
}

// Factors are those after one stage. A value of 100 stands for any larger one.
type Factors struct {
	Stage int     `json:"stage"` // number from 1
	Depth float64 `json:"depth"`
	// Reason says why there are none.
	Reason string `json:"reason,omitempty"`
	// Toe is the moment that resists the wall's turning over that which drives it.
	// It is nil for an open cut, and with design.hinged_toe.
	Toe *float64 `json:"toe,omitempty"`
	// FloodedToe is Toe with water in the gap behind the wall; nil if that is no lower.
	FloodedToe *float64 `json:"flooded_toe,omitempty"`
	// Face is the factor on strength with which the weakest point of any bare face
	// carries its overburden unconfined. Below 1 the face stands only by tension.
	Face *float64 `json:"face,omitempty"`
}

// LimitEquilibrium checks each stage that changes the forces on a dug pit. The
// model must have passed its Check.
func LimitEquilibrium(m *model.Model) Equilibrium {
	site := ground.ForSafety(m)
	if site.Unfit != "" {
		return Equilibrium{Reason: site.Unfit}
	}
	if site.FinalDepth() == 0 {
		return Equilibrium{Reason: ground.NothingDug}
	}
	var result Equilibrium
	for i, stage := range site.Stages {
		if state := site.After(i + 1); state.Depth > 0 && stage.Wait == 0 && stage.Install == "" {
			result.Stages = append(result.Stages, factorsOf(site, i+1, state))
		}
	}
	return result
}

func factorsOf(site *ground.Site, number int, state model.State) Factors {
	f, length := Factors{Stage: number, Depth: site.Floor(state)}, 0.0
	if site, f.Reason = site.AtStage(number); f.Reason != "" {
		return f
	}
	if site.Wall != nil {
		length = site.Wall.Length
	}
	f.Reason = site.MissingStrength(max(length, state.Depth))
	if f.Reason != "" {
		return f
	}
	if state.Depth > length+site.Slack {
		f.Face = new(site.BareFace(state, length))
	}
	if site.Wall == nil || site.Design.HingedToe {
		return f
	}
	supports := ground.Supports(state)
	pressures := limitPressures(site, state, supports)
	f.Toe = new(turning(site.Wall, supports, pressures))
	for i := range pressures {
		p := &pressures[i]
		p.behind.Active = max(p.behind.Active, p.crackWater)
	}
	if flooded := turning(site.Wall, supports, pressures); ground.Exceeds(*f.Toe, flooded) {
		f.FloodedToe = &flooded
	}
	return f
}

// limitPressure is the ground either side of a short length of the wall.
type limitPressure struct {
	depth, length float64
	behind, front ground.Face
	crackWater    float64 // in a gap that has filled
}

func limitPressures(site *ground.Site, state model.State, supports []ground.Support) []limitPressure {
	const parts = 48
	cuts := []float64{state.Depth, state.PitLevel}
	for i := range parts {
		cuts = append(cuts, site.Wall.Length*float64(i)/parts)
	}
	for _, support := range supports {
		cuts = append(cuts, support.Depth)
	}
	cuts = site.Pieces(0, site.Wall.Length, cuts...)
	pressures := openWater(site, state)
	for i := range len(cuts) - 1 {
		length, middle := cuts[i+1]-cuts[i], (cuts[i+1]+cuts[i])/2
		for _, depth := range [2]float64{middle - ground.GaussOffset*length, middle + ground.GaussOffset*length} {
			g := site.Geostatic(depth)
			p := limitPressure{depth: depth, length: length / 2, crackWater: site.CrackWater(g)}
			p.behind, p.front = site.LimitFaces(state, g)
			pressures = append(pressures, p)
		}
	}
	return pressures
}

// openWater returns the water that stands against the wall above the ground.
func openWater(site *ground.Site, state model.State) (pressures []limitPressure) {
	const parts = 16
	if site.Water == nil || site.Water.Table >= 0 {
		return nil
	}
	standing := func(pressure float64) ground.Face {
		return ground.Face{Rest: pressure, Active: pressure, Passive: pressure, Water: pressure}
	}
	length := -site.Water.Table / parts
	for i := range parts {
		below := (float64(i) + 0.5) * length
		depth := site.Water.Table + below
		pressures = append(pressures, limitPressure{depth: depth, length: length,
			behind: standing(site.Water.UnitWeight * below), front: standing(site.PitWater(state, depth))})
	}
	return pressures
}

// leastYield returns the least yield moment that the wall states from a depth down; 0 if it states none at that depth.
func leastYield(wall *model.Wall, depth float64) float64 {
	least := wall.At(depth).YieldMoment
	if wall.Sections != nil {
		for _, s := range *wall.Sections {
			if s.From >= depth && s.YieldMoment > 0 {
				least = min(least, s.YieldMoment)
			}
		}
	}
	return least
}

// turning returns the factor against the wall's turning as a rigid body. With one
// level of supports the whole wall turns about it. With more, the part below the
// lowest turns about a hinge there, which holds only a stated yield moment.
func turning(wall *model.Wall, supports []ground.Support, pressures []limitPressure) float64 {
	if len(supports) == 0 {
		return overturning(wall, pressures)
	}
	pivot := supports[len(supports)-1].Depth
	hinged := supports[0].Depth < pivot
	var resisting, driving float64
	if hinged {
		resisting = leastYield(wall, pivot)
	}
	for _, p := range pressures {
		if hinged && p.depth < pivot {
			continue
		}
		arm := (p.depth - pivot) * p.length
		resisting += (p.front.Passive - p.front.Water) * arm
		driving += (p.behind.Active - p.front.Water) * arm
	}
	return ground.Ratio(resisting, driving)
}

// overturning is a cantilever's factor, about the worst pivot in its lower half.
// Below the pivot the toe kicks back, and the two faces change parts.
func overturning(wall *model.Wall, pressures []limitPressure) float64 {
	const pivots = 50
	least := math.Inf(1)
	for i := range pivots {
		pivot := wall.Length * (1 - float64(i)/(2*pivots))
		var resisting, driving float64
		for _, p := range pressures {
			pushing, pushed := p.behind, p.front
			if p.depth > pivot {
				pushing, pushed = p.front, p.behind
			}
			arm := math.Abs(p.depth-pivot) * p.length
			resisting += (pushed.Passive - pushed.Water) * arm
			driving += (pushing.Active - pushed.Water) * arm
		}
		least = min(least, ground.Ratio(resisting, driving))
	}
	return least
}
