package model

import "slices"

// Bounds returns the ground and then the bottom of each layer, the last of which
// is the rigid base. None is above the one before it, nor below the base.
func (m *Model) Bounds() []Line {
	given := []Line{level(0)}
	for i := range m.Layers {
		if l := &m.Layers[i]; l.Bottom != nil && len(*l.Bottom) > 0 {
			given = append(given, *l.Bottom)
		} else {
			given = append(given, given[i].lowered(l.Thickness))
		}
	}
	bounds := []Line{m.surface()}
	base := deeper(given[len(given)-1], bounds[0])
	for i, bottom := range given[1:] {
		bounds = append(bounds, shallower(deeper(bottom, bounds[i]), base))
	}
	bounds[len(bounds)-1] = base
	return bounds
}

// surface is the ground before the works.
func (m *Model) surface() Line {
	if len(m.Ground) == 0 {
		return level(0)
	}
	return m.Ground
}

// stacked reports whether the ground is its layers' thicknesses alone, from depth 0 down.
func (m *Model) stacked() bool {
	for i := range m.Layers {
		if m.Layers[i].Bottom != nil {
			return false
		}
	}
	for i := range m.Zones {
		if m.Zones[i].Existing {
			return false
		}
	}
	return len(m.Ground) == 0
}

// depthsAt is Bounds on one vertical.
func (m *Model) depthsAt(distance float64) []float64 {
	depths, given := append(make([]float64, 0, len(m.Layers)+1), m.Ground.At(distance)), 0.0
	for i := range m.Layers {
		if l := &m.Layers[i]; l.Bottom != nil {
			given = l.Bottom.At(distance)
		} else {
			given += l.Thickness
		}
		depths = append(depths, max(depths[i], given))
	}
	for i := range depths[1:] {
		depths[i+1] = min(depths[i+1], max(depths[0], given))
	}
	return depths
}

// TableAt returns the depth of the undisturbed water table of a model with water.
// Between two sides it is straight.
func (m *Model) TableAt(distance float64) float64 {
	if m.Opposite == nil || m.Opposite.WaterTable == nil {
		return m.Water.Table
	}
	return Line{{-m.Excavation.Width, *m.Opposite.WaterTable}, {0, m.Water.Table}}.At(distance)
}

// Borehole is the undisturbed ground on one vertical.
type Borehole struct {
	// Ground is the depth of its surface.
	Ground float64
	// Level has that ground as level layers, with depths from the surface. It shares
	// all but its layers and its water with the model, and must not be changed.
	Level *Model
	// Of each of those layers: its soil, and how far that soil's top is above it. They are nil if the layers are the model's own.
	soils []int
	cuts  []float64
}

// stratum is a soil between two depths. Its profiles start from origin.
type stratum struct {
	soil                int
	top, bottom, origin float64
}

// Borehole returns the ground at a distance, with any existing zones as layers.
func (m *Model) Borehole(distance float64) Borehole {
	if m.stacked() && (m.Water == nil || m.TableAt(distance) == m.Water.Table) {
		return Borehole{Level: m}
	}
	depths, flat := m.depthsAt(distance), *m
	b := Borehole{Ground: depths[0], Level: &flat}
	flat.Ground, flat.Zones, flat.Opposite, flat.Layers = nil, nil, nil, nil
	if m.Water != nil {
		flat.Water = new(*m.Water)
		flat.Water.Table = m.TableAt(distance) - b.Ground
	}
	for _, s := range m.strata(distance, depths) {
		l := *m.Soil(s.soil)
		l.Thickness, l.Bottom = s.bottom-s.top, nil
		l.Modulus.Top += l.Modulus.Gradient * (s.top - s.origin)
		l.Su.Top += l.Su.Gradient * (s.top - s.origin)
		l.was.su.Top += l.was.su.Gradient * (s.top - s.origin)
		if l.WaterLevel != nil {
			l.WaterLevel = new(*l.WaterLevel - b.Ground)
		}
		flat.Layers, b.soils = append(flat.Layers, l), append(b.soils, s.soil)
		b.cuts = append(b.cuts, s.top-s.origin)
	}
	return b
}

// strata lists what a vertical passes through. Where it has no soil, that is the last layer with no thickness.
func (m *Model) strata(distance float64, depths []float64) (strata []stratum) {
	for i := range m.Layers {
		strata = append(strata, stratum{i, depths[i], depths[i+1], depths[i]})
	}
	ground, base := depths[0], depths[len(depths)-1]
	for i := range m.Zones {
		if !m.Zones[i].Existing {
			continue
		}
		for span := range slices.Chunk(m.OutlineOf(&m.Zones[i]).Crossings(distance), 2) {
			top, bottom := max(ground, span[0]), min(base, span[len(span)-1])
			if top < bottom {
				strata = replaced(strata, stratum{len(m.Layers) + i, top, bottom, top})
			}
		}
	}
	strata = slices.DeleteFunc(strata, func(s stratum) bool { return s.bottom <= s.top })
	if len(strata) == 0 && len(m.Layers) > 0 {
		return []stratum{{len(m.Layers) - 1, ground, ground, ground}}
	}
	return strata
}

// replaced puts a stratum in the place of what was there.
func replaced(strata []stratum, by stratum) (all []stratum) {
	for _, s := range strata {
		s.bottom = min(s.bottom, by.top)
		all = append(all, s)
	}
	all = append(all, by)
	for _, s := range strata {
		s.top = max(s.top, by.bottom)
		all = append(all, s)
	}
	return slices.DeleteFunc(all, func(s stratum) bool { return s.bottom <= s.top })
}

// Soil returns the index, for [Model.Soil], of one of the layers of Level.
func (b Borehole) Soil(layer int) int {
	if b.soils == nil {
		return layer
	}
	return b.soils[layer]
}

// Geostatic returns the state at a depth of the section. Its Layer is an index
// for [Model.Soil], and BelowTop counts from the top of that soil.
func (b Borehole) Geostatic(depth float64) Geostatic {
	if b.soils == nil {
		return b.Level.Geostatic(depth)
	}
	g := b.Level.Geostatic(max(0, depth-b.Ground))
	g.Depth, g.BelowTop, g.Layer = depth, g.BelowTop+b.cuts[g.Layer], b.soils[g.Layer]
	return g
}
