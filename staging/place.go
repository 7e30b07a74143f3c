package staging

import (
	"sort"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// placedCell is a cell of an installed zone, or of backfill.
type placedCell struct {
	cellKind
	// fresh is set for backfill, until it has taken its own weight.
	fresh bool
	// strain is the shear that the cell's place had when backfill was born there.
	strain [2]float64
}

// place switches on the cells of backfill, and changes those of a zone.
func (s *site) place(next *mesh.Body) (changed bool, err error) {
	before := s.body
	s.body = next
	if s.placed == nil {
		s.placed = map[int]*placedCell{}
	}
	for _, stack := range s.mesh.Stacks {
		for _, cell := range stack.Cells[next.First(stack.Cells):] {
			switch {
			case !before.Has(cell):
				err = s.fill(cell, before)
			case before.Soil(cell) != next.Soil(cell):
				err = s.replace(cell)
			default:
				continue
			}
			if err != nil {
				return false, err
			}
			changed = true
		}
	}
	s.followBody()
	for _, f := range s.faces {
		f.setContacts(1)
	}
	return changed, nil
}

// element returns a placed cell with some of its laws.
func (s *site) element(cell int, law lawMaker) fem.Cell {
	middle := s.mesh.At(cell, 0.5, 0.5)
	c := fem.Cell{
		Laws: s.placed[cell].laws(law), Linear: s.soilOf(cell).Linear(),
		UnitWeight: s.section.UnitWeight(s.layerOf(cell), middle.Distance, middle.Depth),
	}
	s.shape(cell, &c)
	return c
}

// fill puts in a cell of backfill, with no stress. Its stiffness and strength are
// those that it will have under the fill above it.
func (s *site) fill(cell int, before *mesh.Body) error {
	c := &placedCell{cellKind: cellKind{soil: s.soilOf(cell)}, fresh: true}
	for t, at := range s.mesh.Centroids(cell) {
		top := s.state.Surface.At(at.Distance)
		cover := max(0, at.Depth-top)
		stress := s.section.UnitWeight(s.layerOf(cell), at.Distance, at.Depth)*cover - (s.pitWater(at.Depth) - s.pitWater(top))
		c.centroids[t] = model.Geostatic{Depth: at.Depth, Layer: s.body.Soil(cell), BelowTop: cover, Vertical: stress, Horizontal: stress}
	}
	s.placed[cell] = c
	for _, node := range s.mesh.Cells[cell].Nodes {
		if !before.Touches(node) {
			s.resetUnknowns(s.points[node][:]...)
		}
	}
	c.strain = s.shear(cell, s.displacement)
	if err := s.system.PlaceCell(cell, s.element(cell, (*material.Soil).Settling)); err != nil {
		return err
	}
	unstressed := c.soil.Settling(model.Geostatic{}).Initial()
	*s.system.States(cell) = [4]material.State{unstressed, unstressed, unstressed, unstressed}
	s.trap(cell, &c.cellKind)
	return nil
}

// finishFill gives backfill that has taken its weight, which it does drained, its own laws.
func (s *site) finishFill() {
	for cell, c := range s.placed {
		if c.fresh {
			c.fresh = false
			s.system.SetLaws(cell, c.laws(s.working))
			s.trap(cell, &c.cellKind)
		}
	}
}

// replace turns a cell into a zone's soil, which keeps the stress that it finds.
func (s *site) replace(cell int) error {
	c, found := &placedCell{cellKind: cellKind{soil: s.soilOf(cell)}}, *s.system.States(cell)
	if was := s.placed[cell]; was != nil {
		c.strain = was.strain
	}
	middle := s.mesh.At(cell, 0.5, 0.5)
	crossings := s.model.OutlineOf(&s.model.Zones[s.body.Soil(cell)-len(s.model.Layers)]).Crossings(middle.Distance)
	top := crossings[max(0, sort.SearchFloat64s(crossings, middle.Depth)-1)]
	for t, at := range s.mesh.Centroids(cell) {
		c.centroids[t] = model.Geostatic{
			Depth: at.Depth, Layer: s.body.Soil(cell), BelowTop: max(0, at.Depth-top),
			Vertical: -found[t].Stress[1], Horizontal: -found[t].Stress[0], Pore: found[t].Pore,
		}
	}
	s.placed[cell] = c
	if err := s.system.PlaceCell(cell, s.element(cell, s.working)); err != nil {
		return err
	}
	states := s.system.States(cell)
	for t := range states {
		states[t].Stress = found[t].Stress
	}
	if s.consolidates(cell) {
		s.system.SetSteady(cell, s.water.InCell(cell))
	}
	s.trap(cell, &c.cellKind)
	return nil
}
