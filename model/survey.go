package model

import "slices"

// bends returns two distances and those between them at which any line bends, in order.
func bends(from, to float64, lines ...[]Point) []float64 {
	distances := []float64{from, to}
	for _, p := range slices.Concat(lines...) {
		if p.Distance > from && p.Distance < to {
			distances = append(distances, p.Distance)
		}
	}
	slices.Sort(distances)
	return slices.Compact(distances)
}

// verticals returns distances whose boreholes show the extremes of a resolved model's ground.
func (m *Model) verticals() (distances []float64) {
	if m.stacked() && m.Opposite == nil {
		return []float64{0}
	}
	if m.stacked() {
		return []float64{0, -m.Excavation.Width}
	}
	lines := [][]Point{{{Distance: 0}, {Distance: -m.Excavation.Width}}}
	for _, bound := range m.Bounds() {
		lines = append(lines, bound)
	}
	for i := range m.Zones {
		lines = append(lines, m.OutlineOf(&m.Zones[i]))
	}
	left, right := m.Edges()
	all := bends(left, right, lines...)
	const most = 200 // stretches, which bounds the work on any input
	for i := 1; i < len(all); i += 1 + len(all)/most {
		// At the bend itself, a soil that ends there is missing.
		inset := 1e-6 * (all[i] - all[i-1])
		distances = append(distances, all[i-1]+inset, all[i]-inset)
	}
	return distances
}

// corners returns the ground at the top of one of Level's layers, at the water's level
// if that lies within it, and at its bottom. Stress and strength are linear between them.
func (b Borehole) corners(layer int) (points []Geostatic) {
	m := b.Level
	l, top := &m.Layers[layer], m.LayerTop(layer)
	bottom := top + l.Thickness*(1-1e-9) // the boundary itself belongs to the next layer
	depths := []float64{top}
	if m.Water != nil {
		level := m.Water.Table
		if l.WaterLevel != nil {
			level = *l.WaterLevel
		}
		if level > top && level < bottom {
			depths = append(depths, level)
		}
	}
	for _, depth := range append(depths, bottom) {
		g := m.Geostatic(depth)
		if g.Layer > layer {
			g = m.Geostatic(top) // rounding has passed a sliver
		}
		if b.soils != nil {
			g.Depth, g.BelowTop, g.Layer = depth+b.Ground, g.BelowTop+b.cuts[layer], b.soils[layer]
		}
		points = append(points, g)
	}
	return points
}

// column is where one soil is thickest.
type column struct {
	top, middle, bottom Geostatic
	thickness           float64
}

// columns returns that of each soil, among some verticals; zero for a soil that none passes through.
func (m *Model) columns(verticals []float64) []column {
	all := make([]column, m.Soils())
	for _, x := range verticals {
		b := m.Borehole(x)
		for j := range b.Level.Layers {
			thickness := b.Level.Layers[j].Thickness
			if thickness <= all[b.Soil(j)].thickness {
				continue
			}
			points := b.corners(j)
			all[b.Soil(j)] = column{points[0], b.Geostatic(points[0].Depth + thickness/2), points[len(points)-1], thickness}
		}
	}
	return all
}
