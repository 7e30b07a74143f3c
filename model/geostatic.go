package model

import "math"

// Geostatic is the undisturbed ground at one depth, under its own weight alone.
type Geostatic struct {
	Depth      float64
	Layer      int     // index for Model.Soil
	BelowTop   float64 // depth below the top of that layer
	Vertical   float64 // total stress
	Horizontal float64 // total stress
	Pore       float64 // pore pressure
}

// EffectiveVertical returns the vertical effective stress.
func (g Geostatic) EffectiveVertical() float64 { return g.Vertical - g.Pore }

// EffectiveHorizontal returns the horizontal effective stress.
func (g Geostatic) EffectiveHorizontal() float64 { return g.Horizontal - g.Pore }

// Thickness returns the depth of the rigid base, at the first wall.
func (m *Model) Thickness() float64 { return m.LayerTop(len(m.Layers)) }

// LayerTop returns the depth of the top of layer i, or of the base for
// i = len(Layers), at the first wall.
func (m *Model) LayerTop(i int) float64 {
	if !m.stacked() {
		return m.depthsAt(0)[i]
	}
	depth := 0.0
	for j := range m.Layers[:i] {
		depth += m.Layers[j].Thickness
	}
	return depth
}

// Geostatic returns the undisturbed state at a depth, at the first wall; see
// [Model.Borehole] for other places. A boundary belongs to the layer below it,
// and the last layer continues below the base.
func (m *Model) Geostatic(depth float64) Geostatic {
	g := Geostatic{Depth: depth, BelowTop: depth}
	if len(m.Layers) == 0 {
		return g
	}
	if !m.stacked() {
		return m.Borehole(0).Geostatic(depth)
	}
	// Soil is saturated below the table, or below the last level of a layer's own.
	top, wetFrom := 0.0, math.Inf(1)
	if m.Water != nil {
		wetFrom = m.Water.Table
		if wetFrom < 0 { // open water
			g.Vertical = -wetFrom * m.waterWeight()
		}
	}
	for g.Layer < len(m.Layers)-1 && depth >= top+m.Layers[g.Layer].Thickness {
		thickness := m.Layers[g.Layer].Thickness
		if own := m.Layers[g.Layer].WaterLevel; own != nil {
			wetFrom = *own
		}
		g.Vertical += m.weighed(g.Layer).weight(thickness, wetFrom-top)
		top += thickness
		g.Layer++
	}
	l := m.weighed(g.Layer)
	if l.WaterLevel != nil {
		wetFrom = *l.WaterLevel
	}
	g.BelowTop = depth - top
	g.Vertical += l.weight(g.BelowTop, wetFrom-top)
	if m.Water != nil {
		g.Pore = m.waterWeight() * max(0, depth-m.waterLevel(depth, g.Layer))
	}
	g.Horizontal = l.K0At(g)*g.EffectiveVertical() + g.Pore
	return g
}

// weighed returns layer i with all that its initial stress needs, even if the model is not resolved.
func (m *Model) weighed(i int) *Layer {
	l := &m.Layers[i]
	if l.RelativeDensity == 0 || l.UnitWeight != 0 && l.SaturatedWeight != 0 && l.K0 != 0 {
		return l
	}
	filled := *l
	filled.fillFromDensity(m.Units)
	return &filled
}

// weight returns that of a column from the layer's top, which is saturated below a length of it.
func (l *Layer) weight(length, dry float64) float64 {
	total := l.UnitWeight * length
	if l.SaturatedWeight != 0 && length > max(0, dry) {
		total += (l.SaturatedWeight - l.UnitWeight) * (length - max(0, dry))
	}
	return total
}

// waterWeight is the stated unit weight of water or its default.
func (m *Model) waterWeight() float64 {
	if m.Water.UnitWeight != 0 {
		return m.Water.UnitWeight
	}
	const freshWater = 9810 // N/m³; 62.45 lb/ft³
	return freshWater * m.Units.Metres() / m.Units.Pascals()
}

// waterLevel is the depth to which water first rises from a depth in a layer.
// The table and each layer with its own level hold the head; between them the
// water flows vertically and loses head in proportion to thickness over
// permeability.
func (m *Model) waterLevel(depth float64, layer int) float64 {
	if own := m.Layers[layer].WaterLevel; own != nil {
		return *own
	}
	from, level := m.Water.Table, m.Water.Table
	for i := range m.Layers {
		own := m.Layers[i].WaterLevel
		switch {
		case own == nil:
		case i < layer:
			from, level = m.LayerTop(i+1), *own
		case depth > from:
			return level + (*own-level)*m.resistance(from, depth)/m.resistance(from, m.LayerTop(i))
		}
	}
	return level
}

// resistance sums thickness over vertical permeability between two depths.
func (m *Model) resistance(from, to float64) float64 {
	sum, top := 0.0, 0.0
	for i := range m.Layers {
		bottom := top + m.Layers[i].Thickness
		sum += max(0, min(to, bottom)-max(from, top)) / m.Permeability(i).Vertical
		top = bottom
	}
	return sum
}
