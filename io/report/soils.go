package report

import (
	"fmt"
	"slices"

	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
)

// layerColours are pale earths that differ in lightness too. Zones stand out from them.
var (
	layerColours = []string{"#eadfc4", "#cdbfa3", "#dfe3d2", "#bfc6c4", "#ecd3b4", "#c9c2cf", "#d8d0a4", "#d9bdb0"}
	zoneColours  = []string{"#a3adb8", "#e6c36a", "#a9c79b", "#d6a5b8"}
)

func soilColour(m *model.Model, soil int) string {
	if zone := soil - len(m.Layers); zone >= 0 {
		return zoneColours[zone%len(zoneColours)]
	}
	return layerColours[soil%len(layerColours)]
}

// layerPieces returns what is in view of a layer, under a surface.
func (v view) layerPieces(layer int, surface model.Line) []model.Outline {
	b := v.between(v.site.Bounds[layer], v.site.Bounds[layer+1]).below(surface)
	pieces := b.pieces()
	// An edge starts from the first wall, where it has a corner there.
	for i, piece := range pieces {
		start := slices.IndexFunc(piece, func(p model.Point) bool { return p.Distance > 0 }) - 1
		if start > 0 && piece[start].Distance == 0 {
			pieces[i] = slices.Concat(piece[start:], piece[:start])
			if last := pieces[i][len(piece)-1]; last.Distance != 0 {
				pieces[i] = append(pieces[i], piece[start])
			}
		}
	}
	return pieces
}

// inclusion is a zone or a lift of backfill, as far as it is in view and has not been dug.
type inclusion struct {
	soil     int
	backfill bool
	pieces   []model.Outline
}

// inclusions returns those of a state, with the later ones, which cover the earlier, last.
func (v view) inclusions(state model.State) (all []inclusion) {
	m := v.site.Model
	var placed []model.Placed
	for i := range m.Zones {
		if m.Zones[i].Existing {
			placed = append(placed, model.Placed{Soil: len(m.Layers) + i})
		}
	}
	placed = append(placed, state.Placed...)
	for i, p := range placed {
		in, bands := inclusion{soil: p.Soil, backfill: p.Top != nil}, []band{v.between(p.Top, p.Bottom)}
		if !in.backfill {
			bands = v.bandsOf(m.OutlineOf(&m.Zones[p.Soil-len(m.Layers)]))
		}
		for _, b := range bands {
			b = b.below(m.Surface(state))
			for _, later := range placed[i+1:] {
				if later.Top != nil { // all above the floor that it was tipped on had been dug
					b = b.below(later.Bottom)
				}
			}
			b.over = append(b.over, v.site.Base())
			in.pieces = append(in.pieces, b.pieces()...)
		}
		if len(in.pieces) > 0 {
			all = append(all, in)
		}
	}
	return all
}

// drawSoils fills the ground that is in place in a state.
func (v view) drawSoils(d *svg.Drawing, state model.State) {
	m := v.site.Model
	for i := range m.Layers {
		d.Path(v.shapes(v.layerPieces(i, m.Surface(state))), fmt.Sprintf(`fill="%s" stroke="#8f8877" stroke-width=".5"`, soilColour(m, i)))
	}
	for _, in := range v.inclusions(state) {
		// The fill goes over the edge, to hide the joints between pieces.
		edge := v.shapes(in.pieces)
		d.Path(edge, `fill="none" stroke="#57606a" stroke-width="1.4"`)
		d.Path(edge, `fill="`+soilColour(m, in.soil)+`"`)
		if in.backfill {
			d.Path(v.stipple(in.pieces), `fill="none" stroke="#57606a" stroke-width="1.3" stroke-linecap="round"`)
		}
	}
}

// stipple tells backfill from the layer that it is like.
func (v view) stipple(pieces []model.Outline) *svg.Path {
	const pitch = 9
	path, step := new(svg.Path), pitch/v.scale
	for column := 0; v.left+float64(column)*step < v.right; column++ {
		distance, first := v.left+float64(column)*step, v.top+float64(column%2)*step/2
		for _, piece := range pieces {
			depths := piece.Crossings(distance)
			for depth := first; len(depths) > 1 && depth < depths[len(depths)-1]-step/5; depth += step {
				if depth > depths[0]+step/5 {
					path.Move(v.x(distance), v.y(depth)).Line(v.x(distance)+0.1, v.y(depth))
				}
			}
		}
	}
	return path
}
