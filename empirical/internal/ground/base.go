package ground

import (
	"math"

	"github.com/brace-fem/brace/empirical/internal/curve"
	"github.com/brace-fem/brace/model"
)

// Ceiling stands for any larger factor of safety or stability number. A block
// that its sides hold up has an infinite factor, which no result may contain.
const Ceiling = 100

// Ratio divides, up to the Ceiling. Nothing to resist counts as the Ceiling too.
func Ratio(above, below float64) float64 {
	if below <= 0 || above >= Ceiling*below {
		return Ceiling
	}
	return above / below
}

// Breadth returns the pit's shorter side, across which its base fails.
func (s *Site) Breadth() float64 {
	if e := s.Excavation; e.Length > 0 {
		return min(e.Width, e.Length)
	}
	return s.Excavation.Width
}

// HeaveZone returns the depth below a floor that Terzaghi's mechanism reaches.
func (s *Site) HeaveZone(floor float64) float64 {
	if zone := min(0.7*s.Breadth(), s.Firm()-floor); zone > s.Slack {
		return zone
	}
	return 0
}

// Block returns the depth below the floor, and so the width, of the block that
// is nearest to failure. A mean over the whole HeaveZone would let strong ground
// hide weak ground above it, so every block that ends in clay is tried too, if it
// ends below a given depth.
func (s *Site) Block(state model.State, below float64) float64 {
	zone := s.HeaveZone(state.Depth)
	if zone == 0 {
		return 0
	}
	factor := func(bottom float64) float64 { return s.Terzaghi(state, 1, bottom-state.Depth) }
	block, least := zone, factor(state.Depth+zone)
	depths := s.Pieces(min(max(state.Depth, below), state.Depth+zone), state.Depth+zone)
	for i := range len(depths) - 1 {
		top, bottom := depths[i], depths[i+1]
		if s.Kind(s.Geostatic((top+bottom)/2).Layer) != Clay {
			continue
		}
		// Integral passes over a sliver, so a gain of that order is none.
		if at, value := curve.Least(top, bottom, factor); value < least*(1-1e-7) {
			block, least = at-state.Depth, value
		}
	}
	return block
}

// Overburden returns the vertical stress at floor level beside the pit, with the
// mean surcharge over a width, less the pressure of water standing in the pit.
func (s *Site) Overburden(state model.State, width float64) float64 {
	return s.Geostatic(state.Depth).Vertical + meanSurcharge(state, width) - s.PitWater(state, state.Depth)
}

// Terzaghi returns the factor of safety of a block of the given width that sinks
// beside the pit (MOVEX thesis, equations 2.8 and 2.11).
func (s *Site) Terzaghi(state model.State, bearingFactor, width float64) float64 {
	bearing := bearingFactor * s.Integral(state.Depth, state.Depth+width, s.SuBearing)
	return Ratio(bearing, s.Overburden(state, width)*width-s.Integral(0, state.Depth, s.suInclined))
}

// Stability returns Peck's stability numbers: overburden over the mean strength
// beside the cut, and over that below it. The second is 0 on firm ground.
func (s *Site) Stability(state model.State) (side, base float64) {
	depth := state.Depth
	side = Ratio(max(0, s.Overburden(state, depth))*depth, s.Integral(0, depth, s.Su))
	if zone := s.Block(state, depth); zone > 0 {
		base = Ratio(max(0, s.Overburden(state, zone))*zone, s.Integral(depth, depth+zone, s.Su))
	}
	return side, base
}

// Aspect returns the pit's shorter side over its longer; 0 if it is endless.
func (s *Site) Aspect() float64 {
	if e := s.Excavation; e.Length > 0 {
		return min(e.Width, e.Length) / max(e.Width, e.Length)
	}
	return 0
}

// The chart of Nc for a long cut against depth over width. From 0.25 to 1.25 it
// is table 4.3.3 of the MIT report; it starts at Prandtl's value, and goes on to
// Skempton's formula at 2 and to his limit.
var (
	chartDepths  = []float64{0, 0.25, 0.56, 0.81, 1.05, 1.25, 2, 4}
	chartFactors = []float64{2 + math.Pi, 5.5, 5.9, 6.2, 6.4, 6.5, 7, 7.5}
)

// BearingFactor returns Bjerrum and Eide's Nc for a floor at a depth.
func (s *Site) BearingFactor(depth float64) float64 {
	if s.Design.BearingFactor > 0 {
		return s.Design.BearingFactor
	}
	return curve.Linear(chartDepths, chartFactors, depth/s.Breadth()) * (1 + 0.2*s.Aspect())
}
