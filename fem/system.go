package fem

import (
	"errors"
	"slices"

	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/numeric/parallel"
	"github.com/brace-fem/brace/material"
)

// Unknown names one degree of freedom of a System.
type Unknown int32

// Fixed stands for a degree of freedom that is held at zero.
const Fixed Unknown = -1

// Options set how a System is solved.
type Options struct {
	_ struct{}

	Threads   int     // cores to use; zero means one
	Banded    bool    // use the band solver in place of the sparse one
	Steps     int     // least number of steps for a nonlinear change
	Tolerance float64 // out-of-balance force allowed, as a share of the change
}

// System is a body in equilibrium, with its history. Add all its unknowns and
// elements before the first call of any other method.
type System struct {
	options Options
	sites   []linear.Site
	cells   []cell
	corners [][8]Unknown // of each cell
	removed []bool
	linear  []bool
	// lanes has nil for a cell whose laws the kernel cannot take. It takes none unless vector is set.
	lanes     []*lanes
	lastLanes *lanes
	// abreast has nil for a cell whose laws cannot be asked together.
	abreast     []*abreastLaws
	lastAbreast *abreastLaws
	vector      bool

	members []member
	pores   *Pores // nil unless water moves with time

	// Vectors list the unknowns, then the x and y of each cell's centre.
	moved   []float64
	applied []float64 // point loads, on the unknowns only
	largest float64   // size of the largest change of load so far

	*equations
	work *workspace
}

// member is an element other than a cell: there are few, and they share one
// general assembly.
type member interface {
	unknowns() []Unknown
	present() bool
	linear() bool
	// respond writes the forces with which the member resists a step from its
	// committed state, at the given share of the present change. If stiffness is
	// not nil it gets a symmetric, row-major approximation of the tangent, with
	// a shift of the elastic stiffness added. The result identifies the branch of
	// the member's law when it is one that the iteration must not miss.
	respond(step []float64, share, shift float64, force, stiffness []float64) (branch int)
	commit(step []float64, share float64)
	// save returns a function that puts the member back as it is now.
	save() func()
}

// NewSystem returns an empty system with room for a number of cells.
func NewSystem(cells int, options Options) *System {
	options.Threads, options.Steps = max(1, options.Threads), max(1, options.Steps)
	if options.Tolerance <= 0 {
		options.Tolerance = 1e-3
	}
	return &System{options: options, vector: hasVector, cells: make([]cell, 0, cells), corners: make([][8]Unknown, 0, cells)}
}

// AddUnknown adds a degree of freedom. Column and row place it roughly in a
// grid, which guides the ordering of the equations.
func (s *System) AddUnknown(column, row int) Unknown {
	s.sites = append(s.sites, linear.Site{Column: int32(column), Row: int32(row)})
	s.applied = append(s.applied, 0)
	return Unknown(len(s.sites) - 1)
}

// Unknowns returns the number of degrees of freedom.
func (s *System) Unknowns() int { return len(s.sites) }

// Load adds a force on an unknown. It takes effect in the next Solve.
func (s *System) Load(u Unknown, force float64) {
	if u != Fixed {
		s.applied[u] += force
	}
}

// Displacement returns how far an unknown has moved.
func (s *System) Displacement(u Unknown) float64 { return value(s.moved, u) }

// ResetDisplacements makes the present state the one that movements count from.
func (s *System) ResetDisplacements() {
	clear(s.moved)
	s.largest = 0
}

// Unbalanced returns, for each unknown, the load that the elements do not carry
// in their present state.
func (s *System) Unbalanced() []float64 {
	s.prepare()
	residual := make([]float64, len(s.moved))
	s.evaluate(nil, 0, residual, trying)
	return residual[:len(s.sites)]
}

// Save returns a function that puts the elements back in their present state.
// It does not undo loads, or the removal and placing of cells.
func (s *System) Save() (restore func()) { return s.saveIn(make([]cell, len(s.cells))) }

// saveIn is Save with room for the cells, which are nearly all of the state.
func (s *System) saveIn(cells []cell) (restore func()) {
	s.prepare()
	s.copyCells(cells, s.cells)
	lanes, together, moved, largest := slices.Clone(s.lanes), slices.Clone(s.abreast), slices.Clone(s.moved), s.largest
	members := make([]func(), len(s.members))
	for i, m := range s.members {
		members[i] = m.save()
	}
	if s.pores != nil {
		members = append(members, s.pores.save())
	}
	return func() {
		s.copyCells(s.cells, cells)
		copy(s.lanes, lanes)
		copy(s.abreast, together)
		copy(s.moved, moved)
		s.largest = largest
		for _, restore := range members {
			restore()
		}
	}
}

func (s *System) copyCells(to, from []cell) {
	parallel.For(s.options.Threads, s.blocks(), func(_, block int) {
		first, end := s.span(block)
		copy(to[first:end], from[first:end])
	})
}

// AddCell adds a quad in its laws' initial state, and returns its index.
func (s *System) AddCell(c Cell) (int, error) {
	built, err := newCell(&c)
	if err != nil {
		return 0, err
	}
	s.cells = append(s.cells, built)
	s.corners = append(s.corners, c.unknowns())
	s.removed, s.linear = append(s.removed, false), append(s.linear, c.Linear)
	s.lanes, s.abreast = append(s.lanes, s.lanesOf(&c.Laws)), append(s.abreast, s.abreastOf(&c.Laws))
	return len(s.cells) - 1, nil
}

// RemoveCell takes a cell out. The next Solve releases its forces.
func (s *System) RemoveCell(index int) { s.removed[index] = true }

// PlaceCell puts a cell in its laws' initial state in the place of one with the
// same unknowns, whether or not that was removed. The next Solve brings on its
// weight, and whatever else its stress leaves unbalanced.
func (s *System) PlaceCell(index int, c Cell) error {
	if c.unknowns() != s.corners[index] {
		return errors.New("the cell does not have the unknowns of the one that it replaces")
	}
	built, err := newCell(&c)
	if err != nil {
		return err
	}
	s.cells[index], s.removed[index], s.linear[index] = built, false, c.Linear
	s.SetLaws(index, c.Laws)
	if s.equations != nil {
		s.elastic[index] = 0 // its stiffness is to be formed again
	}
	return nil
}

// SetLaws changes the laws of a cell's triangles and keeps their states.
func (s *System) SetLaws(index int, laws [4]material.Law) {
	s.cells[index].laws, s.lanes[index], s.abreast[index] = laws, s.lanesOf(&laws), s.abreastOf(&laws)
}

// SetPore sets the water pressures to which a cell's triangles move in the next Solve.
func (s *System) SetPore(index int, pore [4]float64) { s.cells[index].poreTo = pore }

// SetSteady is SetPore for a cell whose water is in [Pores], and which has had those steady pressures all along.
func (s *System) SetSteady(index int, pore [4]float64) {
	s.cells[index].poreFrom, s.cells[index].poreTo = pore, pore
}

// States returns the states of a cell's triangles, which the caller may edit
// between solves.
func (s *System) States(index int) *[4]material.State { return &s.cells[index].states }

// value reads a vector, which may be nil, at an unknown, which may be Fixed.
func value(vector []float64, u Unknown) float64 {
	if u == Fixed || vector == nil {
		return 0
	}
	return vector[u]
}
