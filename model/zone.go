package model

import "slices"

// Zone is ground that is not a layer, such as grout or a lens: a layer's keys,
// with a box or an outline. With neither, it is only a soil for backfill.
type Zone struct {
	Layer `without:"thickness,bottom,water_level,consolidation" only:"k0 if existing"`

	From     float64 `json:"from,omitempty" unit:"L" range:"(,)" doc:"distance of the box's near side"`
	To       float64 `json:"to,omitempty" unit:"L" range:"(,)" doc:"distance of its far side"`
	Top      float64 `json:"top,omitempty" unit:"L" level:"true" range:"(,)" doc:"depth of its top"`
	Bottom   float64 `json:"bottom,omitempty" unit:"L" level:"true" range:"(,)" doc:"depth of its bottom"`
	Outline  []Point `json:"outline,omitempty" doc:"corners in order round it, in place of a box"`
	Side     Side    `json:"side,omitempty" enum:"first,opposite" doc:"wall that its distances are measured back from; default first"`
	Existing bool    `json:"existing,omitempty" doc:"there before the wall; otherwise a stage installs it"`
}

// Soil returns a layer or, after them, a zone. A [Geostatic]'s Layer is such an index.
func (m *Model) Soil(i int) *Layer {
	if i < len(m.Layers) {
		return &m.Layers[i]
	}
	return &m.Zones[i-len(m.Layers)].Layer
}

// Soils returns the number of layers and zones.
func (m *Model) Soils() int { return len(m.Layers) + len(m.Zones) }

// Outline is the corners of a closed shape, in order.
type Outline []Point

// OutlineOf returns a zone's corners in the section's own distances; nil if it has no shape.
func (m *Model) OutlineOf(z *Zone) Outline {
	corners := slices.Clone(z.Outline)
	if len(corners) == 0 && z.From != z.To {
		corners = []Point{{z.From, z.Top}, {z.To, z.Top}, {z.To, z.Bottom}, {z.From, z.Bottom}}
	}
	for i := range corners {
		corners[i].Distance = m.Place(z.Side, corners[i].Distance)
	}
	return corners
}

// Crossings returns the depths at which a vertical enters and leaves the shape in turn.
func (o Outline) Crossings(distance float64) (depths []float64) {
	for i, a := range o {
		b := o[(i+1)%len(o)]
		if b.Distance < a.Distance {
			a, b = b, a
		}
		if a.Distance <= distance && distance < b.Distance {
			depths = append(depths, Line{a, b}.At(distance))
		}
	}
	slices.Sort(depths)
	return depths
}
