package staging

import (
	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// cellKind is a run of cells that lie in the same undisturbed ground, and so
// share their laws. In level layers each kind goes right across the mesh.
type cellKind struct {
	first, end int // its cells
	soil       *material.Soil
	centroids  [4]model.Geostatic
}

// addGround numbers the nodes, on a rough base between rollers, and adds the cells.
func (s *site) addGround() error {
	m := s.mesh
	held := make([][2]bool, len(m.Nodes))
	for i, v := range m.Verticals {
		for _, node := range v.Nodes {
			held[node][0] = i == 0 || i == len(m.Verticals)-1
		}
		held[v.Nodes[len(v.Nodes)-1]] = [2]bool{true, true}
	}
	s.points = make([][2]fem.Unknown, len(m.Nodes))
	for node := range s.points {
		for axis, fixed := range held[node] {
			s.points[node][axis] = fem.Fixed
			if !fixed {
				s.points[node][axis] = s.addUnknown(node)
			}
		}
	}
	s.sortCells()
	for i := range s.kinds {
		k := &s.kinds[i]
		c := fem.Cell{Laws: k.laws((*material.Soil).At), Linear: k.soil.Linear(), UnitWeight: s.unitWeight(k.first)}
		for cell := k.first; cell < k.end; cell++ {
			s.shape(cell, &c)
			if _, err := s.system.AddCell(c); err != nil {
				return err
			}
		}
	}
	return nil
}

// shape gives an element a cell's corners and unknowns.
func (s *site) shape(cell int, c *fem.Cell) {
	for corner, node := range &s.mesh.Cells[cell].Nodes {
		at := s.mesh.Nodes[node]
		c.Corners[corner], c.Unknowns[corner] = [2]float64{at.Distance, -at.Depth}, s.points[node]
	}
}

// sortCells finds the kinds.
func (s *site) sortCells() {
	m := s.mesh
	for cell := range m.Cells {
		if cell == 0 || !s.section.Level || !m.Alike(cell-1, cell) {
			k := cellKind{first: cell, soil: s.soilOf(cell)}
			for t, centroid := range m.Centroids(cell) {
				k.centroids[t] = s.geostaticIn(cell, centroid)
			}
			s.kinds = append(s.kinds, k)
		}
		s.kinds[len(s.kinds)-1].end = cell + 1
	}
}

// unitWeight is a cell's mean, so that the weight of a stack is exact.
func (s *site) unitWeight(cell int) float64 {
	n := &s.mesh.Cells[cell].Nodes
	middle := func(left, right int) float64 { return (s.mesh.Nodes[n[left]].Depth + s.mesh.Nodes[n[right]].Depth) / 2 }
	top, bottom := middle(3, 2), middle(0, 1)
	borehole := s.section.Borehole(s.mesh.At(cell, 0.5, 0.5).Distance)
	return (borehole.Geostatic(bottom).Vertical - borehole.Geostatic(top).Vertical) / (bottom - top)
}

// geostatic is the undisturbed ground at a place.
func (s *site) geostatic(p mesh.Point) model.Geostatic {
	return s.section.Borehole(p.Distance).Geostatic(p.Depth)
}

// geostaticIn is the ground that sets the stiffness and strength of a cell's present soil, at a place in it.
func (s *site) geostaticIn(cell int, p mesh.Point) model.Geostatic {
	if c := s.placed[cell]; c != nil {
		return c.centroids[1]
	}
	return s.undisturbedIn(cell, p)
}

// undisturbedIn is the undisturbed ground at a place in a cell. Where a layer
// boundary was moved to a line of nodes, the cell's own layer still governs.
func (s *site) undisturbedIn(cell int, p mesh.Point) model.Geostatic {
	if g := s.geostatic(p); g.Layer == s.mesh.Cells[cell].Layer {
		return g
	}
	return s.geostatic(s.mesh.At(cell, 0.5, 0.5))
}

func (s *site) layerOf(cell int) *model.Layer  { return s.model.Soil(s.body.Soil(cell)) }
func (s *site) soilOf(cell int) *material.Soil { return s.soils[s.body.Soil(cell)] }

type lawMaker func(*material.Soil, model.Geostatic) material.Law

func (k *cellKind) laws(law lawMaker) (laws [4]material.Law) {
	const right, left = 1, 3
	for t, at := range k.centroids {
		if t == left && at == k.centroids[right] {
			laws[left] = laws[right]
		} else {
			laws[t] = law(k.soil, at)
		}
	}
	return laws
}

// setLaws changes every cell's laws and keeps its state.
func (s *site) setLaws(law lawMaker) {
	for i := range s.kinds {
		k := &s.kinds[i]
		laws := k.laws(law)
		for cell := k.first; cell < k.end; cell++ {
			s.system.SetLaws(cell, laws)
		}
	}
	for cell, c := range s.placed {
		s.system.SetLaws(cell, c.laws(law))
	}
}

// cellState is the mean of a cell's triangles.
type cellState struct {
	stress material.Vector // total, tension positive
	pore   float64         // the law's, with the excess trapped in an undrained layer
	steady float64         // from the seepage
}

func (s *site) meanState(cell int) cellState {
	var mean cellState
	states, shares := s.system.States(cell), s.mesh.Shares(cell)
	for t, share := range shares {
		for i, stress := range &states[t].Stress {
			mean.stress[i] += stress * share
		}
		mean.pore += states[t].Pore * share
	}
	if s.water != nil {
		for t, pressure := range s.steadyIn(cell) {
			mean.steady += pressure * shares[t]
		}
	}
	return mean
}
