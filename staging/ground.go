package staging

import (
	"errors"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// site is a model on its finite elements. The x axis is the distance behind
// the wall and the y axis points up.
type site struct {
	model  *model.Model // resolved
	grid   *mesh.Grid
	soils  []*material.Soil
	system *fem.System
	points [][2]fem.Unknown // x and y of each grid point

	wall     []segment
	nodes    [][3]fem.Unknown // x, y and rotation of the wall at each grid line
	toe      *toe             // nil unless the wall bears on soil
	supports []*support

	walled     bool      // false while the existing surcharges are brought on
	surcharged []float64 // downward force of the surcharges, by vertical grid line
	floor      int       // grid line of the floor
	state      model.State
	seepage    *seepage.Solver
	water      *seepage.Field
	standing   []nodalLoad // what the water in the pit now puts on the soil
}

type nodalLoad struct {
	on    fem.Unknown
	force float64
}

// Depths of the centroids of a cell's bottom, right, top and left triangles, as
// shares of its height.
var centroids = [4]float64{5.0 / 6, 0.5, 1.0 / 6, 0.5}

// newSoils prepares each layer's law, and gathers all their faults.
func newSoils(m *model.Model) ([]*material.Soil, error) {
	soils := make([]*material.Soil, len(m.Layers))
	var all model.Faults
	for i := range m.Layers {
		var err error
		soils[i], err = material.NewSoil(&m.Layers[i])
		if faults := model.Faults(nil); errors.As(err, &faults) {
			all = append(all, faults...)
		} else if err != nil {
			return nil, err
		}
	}
	if all != nil {
		return nil, all
	}
	return soils, nil
}

// addGround numbers the grid's points, on a rough base between rollers, and adds its cells.
func (s *site) addGround() error {
	g := s.grid
	s.points = make([][2]fem.Unknown, g.Points())
	for point := range s.points {
		column, row := g.Lines(point)
		s.points[point] = [2]fem.Unknown{fem.Fixed, fem.Fixed}
		if row == g.Rows() {
			continue
		}
		if column > 0 && column < g.Columns() {
			s.points[point][0] = s.system.AddUnknown(column, row)
		}
		s.points[point][1] = s.system.AddUnknown(column, row)
	}
	for row := range g.Rows() {
		top, bottom := g.Depths[row], g.Depths[row+1]
		cell := fem.Cell{
			Laws:       s.rowLaws(row, (*material.Soil).At),
			Linear:     s.soils[g.Layers[row]].Linear(),
			UnitWeight: (s.model.Geostatic(bottom).Vertical - s.model.Geostatic(top).Vertical) / (bottom - top),
		}
		for column := range g.Columns() {
			left, right := g.Distances[column], g.Distances[column+1]
			cell.Corners = [4][2]float64{{left, -bottom}, {right, -bottom}, {right, -top}, {left, -top}}
			for i, point := range g.Corners(column, row) {
				cell.Unknowns[i] = s.points[point]
			}
			if _, err := s.system.AddCell(cell); err != nil {
				return err
			}
		}
	}
	return nil
}

// geostatic is the undisturbed ground at a share of the way down a row. Where a
// layer boundary was moved to a grid line, the row's own layer still governs.
func (s *site) geostatic(row int, share float64) model.Geostatic {
	top, height := s.grid.Depths[row], s.height(row)
	if g := s.model.Geostatic(top + share*height); g.Layer == s.grid.Layers[row] {
		return g
	}
	return s.model.Geostatic(top + height/2)
}

func (s *site) height(row int) float64 { return s.grid.Depths[row+1] - s.grid.Depths[row] }

func (s *site) width(column int) float64 {
	return s.grid.Distances[column+1] - s.grid.Distances[column]
}

func (s *site) dug(column, row int) bool { return column < s.grid.Wall && row < s.floor }

type lawMaker func(*material.Soil, model.Geostatic) material.Law

func (s *site) rowLaws(row int, law lawMaker) (laws [4]material.Law) {
	for t, share := range centroids[:3] {
		laws[t] = law(s.soils[s.grid.Layers[row]], s.geostatic(row, share))
	}
	laws[3] = laws[1]
	return laws
}

// setLaws changes every cell's laws and keeps its state.
func (s *site) setLaws(law lawMaker) {
	for row := range s.grid.Rows() {
		laws := s.rowLaws(row, law)
		for column := range s.grid.Columns() {
			s.system.SetLaws(s.grid.Cell(column, row), laws)
		}
	}
}

// soil returns the mean state of a cell.
func (s *site) soil(column, row int) cellState {
	var mean cellState
	states := s.system.States(s.grid.Cell(column, row))
	for t := range states {
		for i, stress := range &states[t].Stress {
			mean.stress[i] += stress / 4
		}
		mean.pore += states[t].Pore / 4
	}
	if s.water != nil {
		for _, pressure := range s.water.Pressures(column, row) {
			mean.steady += pressure / 4
		}
	}
	return mean
}
