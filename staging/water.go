package staging

import (
	"context"

	"github.com/brace-fem/brace/model"
)

// moveWater gives the soil, the joints and the pit the water pressures of the
// present state. It reports whether any changed.
func (s *site) moveWater(ctx context.Context, before model.State) (changed bool, err error) {
	if s.seepage == nil {
		return false, nil
	}
	field, err := s.seepage.Solve(ctx, s.state)
	if err != nil {
		return false, err
	}
	if field != s.water {
		s.water, changed = field, true
		s.setPores()
	}
	if before.PitLevel < before.Depth || s.state.PitLevel < s.state.Depth {
		s.fillPit()
		changed = changed || before.PitLevel != s.state.PitLevel
	}
	return changed, nil
}

func (s *site) setPores() {
	g := s.grid
	for row := range g.Rows() {
		// Trapped water stays as it is, but a gap beside it fills to the steady pressure.
		trapped := s.model.Layers[g.Layers[row]].Drainage == model.Undrained
		for column := range g.Columns() {
			if !trapped && !s.dug(column, row) {
				s.system.SetPore(g.Cell(column, row), s.water.Pressures(column, row))
			}
		}
		if row >= len(s.wall) {
			continue
		}
		var ends [2][2]float64 // by end, then face
		for end := range ends {
			ends[end][behind], ends[end][front] = s.water.OnWall(row + end)
		}
		for face := range 2 {
			for end := range 2 {
				s.wall[row].joints[face][end].Pore = (2*ends[end][face] + ends[1-end][face]) / 3
			}
		}
		// A crack is fed from above, and loses no head on the way down.
		for end := 0; end < 2 && s.floods(row); end++ {
			j := &s.wall[row].joints[behind][end]
			j.Pore = max(j.Pore, s.geostatic(row, jointShare(end)).Pore)
		}
	}
}

// standingWater is the pressure of the water in the pit at a grid line.
func (s *site) standingWater(row int) float64 {
	if s.model.Water == nil || s.state.PitLevel >= s.state.Depth {
		return 0
	}
	return s.model.Water.UnitWeight * max(0, s.grid.Depths[row]-s.state.PitLevel)
}

// fillPit replaces the load of the water standing on the floor and the face.
func (s *site) fillPit() {
	for _, load := range s.standing {
		s.system.Load(load.on, -load.force)
	}
	s.standing = s.standing[:0]
	for row := range s.floor {
		above, below := s.standingWater(row), s.standingWater(row+1)
		if row < len(s.wall) {
			s.wall[row].beam.Pressure = [2]float64{above, below}
			continue
		}
		top, bottom := s.faceOf(row)
		s.standing = append(s.standing,
			nodalLoad{top[0], s.height(row) * (2*above + below) / 6}, nodalLoad{bottom[0], s.height(row) * (above + 2*below) / 6})
	}
	for column := range s.grid.Wall {
		corners := s.grid.Corners(column, s.floor)
		for _, point := range corners[2:] {
			s.standing = append(s.standing, nodalLoad{s.points[point][1], -s.standingWater(s.floor) * s.width(column) / 2})
		}
	}
	for _, load := range s.standing {
		s.system.Load(load.on, load.force)
	}
}
