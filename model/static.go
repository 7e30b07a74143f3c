package model

// StaticPore returns the pore pressure at a depth, behind the wall and in front
// of it, by the hand rule: the head between the table and the pit is lost evenly
// down the back of the wall and up its front, and is the same on both sides from
// the toe down. In front and above the floor it is the pressure of standing
// water. A layer with a water level of its own keeps its extra head.
func (m *Model) StaticPore(s State, depth float64) (behind, front float64) {
	if m.Water == nil {
		return 0, 0
	}
	weight, table := m.waterWeight(), m.Water.Table
	exit := max(s.Depth, s.PitLevel) // where the flow leaves the soil
	toe := exit
	if m.Wall != nil {
		toe = max(toe, m.Wall.Length)
	}
	gradient := 0.0
	if path := (toe - table) + (toe - exit); s.PitLevel > table && path > 0 {
		gradient = (s.PitLevel - table) / path
	}
	along := min(depth, toe)
	levelBehind := table + gradient*max(0, along-table)
	levelFront := s.PitLevel - gradient*max(0, along-exit)
	g := m.Geostatic(depth)
	extra := table - m.waterLevel(depth, g.Layer)
	if depth >= s.Depth {
		levelFront -= extra
	}
	return weight * max(0, depth-levelBehind+extra), weight * max(0, depth-levelFront)
}
