package model

import "testing"

// couple makes the sand an undrained soil that drains for ten days.
func couple(m *Model, s, c *Layer) {
	m.Analysis.Consolidation, s.Drainage, m.Stages[1].Days = Coupled, Undrained, 10
	s.Permeability, c.Permeability = Permeability{1e-8, 1e-8}, Permeability{1e-9, 1e-9}
}

func TestFaultsOfTime(t *testing.T) {
	expectFaults(t, []finding{
		{"layers.sand.permeability", "such as", func(m *Model, s, c *Layer) {
			couple(m, s, c)
			s.Permeability, s.Thickness, m.Layers = Permeability{}, 20, m.Layers[:1]
		}},
		{"layers.soft clay.permeability", "missing", func(m *Model, s, c *Layer) { couple(m, s, c); c.Permeability = Permeability{} }},
		{"analysis.consolidation", "flow: steady", func(m *Model, s, c *Layer) { couple(m, s, c); m.Water.Flow = Static }},
		{"analysis.solver", "use sparse", func(m *Model, s, c *Layer) { couple(m, s, c); m.Analysis.Solver = Banded }},
		{"water.floor", "nothing would use", func(m *Model, _, _ *Layer) { m.Water.Floor = SealedFloor }},
		{"stages.2.days", "0", func(m *Model, _, _ *Layer) { m.Stages[1].Days = -1 }},
		{"stages.1.days", "already", func(m *Model, _, _ *Layer) { m.Stages = append([]Stage{{Wait: 3, Days: 3}}, m.Stages...) }},
		{"stages.3.date", "take 4 days", func(m *Model, s, c *Layer) {
			couple(m, s, c)
			m.Stages[0].Date, m.Stages[2].Date = "2025-03-01", "2025-03-07"
		}},
		{"piezometers.P.depth", "at most 20 m", func(m *Model, _, _ *Layer) { m.Piezometers = []Piezometer{{Name: "P", Depth: 21}} }},
	})
}
