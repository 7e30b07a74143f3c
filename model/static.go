package model

import "math"

// StaticPore returns the pore pressure at a depth, behind the wall and in front
// of it, by the hand rule. The head between the table and the pit is lost down
// the back of the wall and up its front, evenly, and is the same on both sides from
// the toe down. If any of that path is in tight ground, all the head is lost there.
// No water passes a wall on the base. Ground that bears water under a tight layer
// is fed from afar, and has the table's head at its top.
//
// In front and above the floor it is the pressure of standing water. A layer with
// a water level of its own keeps its extra head.
func (m *Model) StaticPore(s State, depth float64) (behind, front float64) {
	if m.Water == nil {
		return 0, 0
	}
	weight, table := m.waterWeight(), m.Water.Table
	levelBehind, levelFront := m.staticLevels(s, depth)
	extra := table - m.waterLevel(depth, m.Geostatic(depth).Layer)
	if depth >= s.Depth {
		levelFront -= extra
	}
	return weight * max(0, depth-levelBehind+extra), weight * max(0, depth-levelFront)
}

func (m *Model) staticLevels(s State, depth float64) (behind, front float64) {
	table := m.Water.Table
	exit := max(s.Depth, s.PitLevel) // where the flow leaves the soil
	toe := exit
	if m.Wall != nil {
		toe = max(toe, m.Wall.Length)
	}
	if s.PitLevel <= table || m.Wall != nil && !beyond(m.Thickness(), m.Wall.Length) {
		return table, s.PitLevel
	}
	entry, aquifer := m.confinedTops(table, toe)
	path := m.pathResistance(entry, toe) + m.pathResistance(exit, toe)
	if path == 0 {
		return table, s.PitLevel
	}
	loss, along := (s.PitLevel-table)/path, min(depth, toe)
	behind = table + loss*m.pathResistance(entry, along)
	front = s.PitLevel - loss*m.pathResistance(exit, along)
	if depth > toe && !math.IsInf(aquifer, 1) {
		regained := (behind - table) * m.pathResistance(toe, min(depth, aquifer)) / m.pathResistance(toe, aquifer)
		behind, front = behind-regained, front-regained
	}
	return behind, front
}

// confinedTops returns the tops of the confined layers nearest above and below
// the toe. Where there is none it gives the table, or infinity.
func (m *Model) confinedTops(table, toe float64) (above, below float64) {
	above, top := table, 0.0
	for i := range m.Layers {
		if m.confined(i) && top > toe {
			return above, top
		}
		if m.confined(i) {
			above = max(above, top)
		}
		top += m.Layers[i].Thickness
	}
	return above, math.Inf(1)
}

// pathResistance is the length between two depths, with tight ground counted many
// times over. Finer contrasts are left out: the wide ground behind a wall resists
// less than a path along it would.
func (m *Model) pathResistance(from, to float64) float64 {
	sum, top := 0.0, 0.0
	for i := range m.Layers {
		bottom := top + m.Layers[i].Thickness
		length := max(0, min(to, bottom)-max(from, top))
		if m.Tight(i) {
			length *= openPermeability / tightPermeability
		}
		sum, top = sum+length, bottom
	}
	return sum
}
