package section

import "github.com/brace-fem/brace/model"

// Borehole returns the undisturbed ground at a distance. It remembers its
// answers, so a section is for one goroutine at a time.
func (s *Section) Borehole(distance float64) model.Borehole {
	if s.Level {
		distance = 0
	}
	b, known := s.boreholes[distance]
	if !known {
		if s.boreholes == nil {
			s.boreholes = map[float64]model.Borehole{}
		}
		b = s.Model.Borehole(distance)
		s.boreholes[distance] = b
	}
	return b
}

// WithTables returns the section as it would be, undisturbed, with the water
// table at other depths on the first side and the opposite.
func (s *Section) WithTables(tables [2]float64) *Section {
	m, moved := *s.Model, *s
	m.Water = new(*m.Water)
	m.Water.Table = tables[0]
	if m.Opposite != nil {
		m.Opposite = new(*m.Opposite)
		m.Opposite.WaterTable = &tables[1]
	}
	moved.Model, moved.boreholes = &m, nil
	moved.Level = s.Level && tables[0] == tables[1]
	return &moved
}

// UnitWeight is that of a soil which a stage has placed: saturated below the undisturbed table.
func (s *Section) UnitWeight(soil *model.Layer, distance, depth float64) float64 {
	if m := s.Model; m.Water != nil && soil.SaturatedWeight != 0 && depth > m.TableAt(distance) {
		return soil.SaturatedWeight
	}
	return soil.UnitWeight
}
