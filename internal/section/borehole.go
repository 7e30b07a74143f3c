package section

import "github.com/brace-fem/brace/model"

// Borehole is the undisturbed ground on one vertical. Verticals in the same
// ground have equal boreholes, so that what follows from one can be shared.
type Borehole struct{ ground *model.Model }

// Borehole returns the ground at a distance.
func (s *Section) Borehole(float64) Borehole { return Borehole{s.Model} }

// Geostatic returns the state at a depth, under the ground's own weight alone.
func (b Borehole) Geostatic(depth float64) model.Geostatic { return b.ground.Geostatic(depth) }
