package seepage

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// soil is the ground that a state of the site has left.
type soil struct {
	*domain
	body *mesh.Body
	site *model.State // a pointer, since soil is copied for every cell
}

func (d *domain) soil(site model.State) soil { return soil{d, d.BodyOf(d.section.Model, site), &site} }

// top is the place on a line of the top of the soil.
func (s soil) top(l *line) int { return s.body.Top(l.Vertical) }

// permeability is that of a cell.
func (s soil) permeability(cell int) model.Permeability {
	return s.section.Model.Permeability(s.body.Soil(cell))
}

// dug reports whether every cell that had a point is gone.
func (s soil) dug(point int) bool {
	for i := range s.faces {
		if f := &s.faces[i]; point == f.twin {
			return !slices.ContainsFunc(f.toeCells, s.body.Has)
		}
	}
	return !s.body.Touches(point)
}

// near reports whether two depths are one level, but for the mesh's moving it.
func (s soil) near(a, b float64) bool {
	return math.Abs(a-b) <= 0.1*min(s.section.Model.Mesh.Size, s.section.Scale/10)
}

// onFloor reports whether the top of a line in the pit is on the floor, and not on a berm or a batter.
func (s soil) onFloor(l *line) bool {
	_, foot := s.body.Step(l.Vertical)
	return s.site.Depth == 0 || l.Depths[foot] >= s.site.Depth || s.near(l.Depths[foot], s.site.Depth)
}

// lowered reports whether the pit's water is below the table.
func (s soil) lowered() bool {
	tables := s.section.Model.Tables(*s.site)
	return s.site.PitLevel > min(tables[0], tables[1])
}

// sealedAt reports whether a slab lies at a depth and lets no water by. Pumps that
// hold the water below it do the work of drains.
func (s soil) sealedAt(depth float64) bool {
	return slices.ContainsFunc(s.site.Slabs, func(slab model.Slab) bool {
		pumpedUnder := s.lowered() && s.site.PitLevel > slab.Depth && !s.near(s.site.PitLevel, slab.Depth)
		return !slab.Drained && !pumpedUnder && s.near(slab.Depth, depth)
	})
}

// underSlab reports whether a slab seals the top of a line in the pit.
func (s soil) underSlab(l *line) bool { return s.sealedAt(l.Depths[s.top(l)]) }

// onSlab reports whether a cell stands on a buried slab that lets no water by.
func (s soil) onSlab(cell int) bool {
	return len(s.site.Slabs) > 0 && s.sealedUnder(cell)
}

func (s soil) sealedUnder(cell int) bool {
	left, right := s.Nodes[s.Cells[cell].Nodes[0]], s.Nodes[s.Cells[cell].Nodes[1]]
	return left.Depth == right.Depth && s.sealedAt(left.Depth) && s.VerticalAt((left.Distance+right.Distance)/2).InPit
}
