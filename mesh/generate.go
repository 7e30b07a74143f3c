package mesh

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/model"
)

const (
	maxCells = 1_000_000

	// Levels closer than this share of the element size share one line.
	sliver = 0.1
	// Levels that must stay apart to exist at all, such as the faces of a thin
	// seam, merge only when closer than this share.
	hairline = 0.005
)

// Generate meshes a model that passes Check. There is a line of nodes on every
// layer boundary, dig level, support, load edge and well, on the water table and
// on the toe. The error, if any, is a [model.Faults].
func Generate(m *model.Model) (*Mesh, error) {
	l, err := plan(section.New(m.Resolved()))
	if err != nil {
		return nil, err
	}
	return l.build(), nil
}

// Count is the size of a mesh.
type Count struct {
	Nodes, Cells int
	Across, Down int // the most cells in each direction
}

// Measure counts the mesh that [Generate] would make, without the memory to make it.
func Measure(m *model.Model) (Count, error) {
	l, err := plan(section.New(m.Resolved()))
	if err != nil {
		return Count{}, err
	}
	return Count{Nodes: l.Points(), Cells: l.Cells(), Across: l.Columns(), Down: l.Rows()}, nil
}

func plan(s *section.Section) (*lattice, error) {
	m, g := s.Model, &lattice{}
	down, across := g.pinDepths(s), g.pinDistances(s)
	if cells := down.elements() * across.elements(); !(cells <= maxCells) {
		return nil, model.Faults{{Path: "mesh.size", Message: fmt.Sprintf(
			"%.4g makes %.3g elements, and the limit is %d; use a larger size or growth, or a smaller extent",
			m.Mesh.Size, cells, maxCells)}}
	}
	g.Depths, g.Distances = down.lines(), across.lines()
	g.Wall = g.Column(0)
	if m.Wall != nil {
		g.Toe = g.Row(m.Wall.Length)
	}
	if faults := g.vanished(m); faults != nil {
		return nil, faults
	}
	for row := range g.Rows() {
		g.Layers = append(g.Layers, m.Geostatic((g.Depths[row]+g.Depths[row+1])/2).Layer)
	}
	return g, nil
}

// vanished finds a wall, or the soil under a floor, that merging has left with no row.
func (g *lattice) vanished(m *model.Model) (faults model.Faults) {
	if m.Wall != nil && g.Toe == 0 {
		faults = append(faults, model.Fault{Path: "wall.length", Message: fmt.Sprintf(
			"%.2g %s is too short for an element; lengthen the wall, or remove it", m.Wall.Length, m.Units.Length)})
	}
	for i, s := range m.Stages {
		if g.Row(s.Excavate) == g.Rows() {
			faults = append(faults, model.Fault{Path: fmt.Sprintf("stages.%d.excavate", i+1), Message: fmt.Sprintf(
				"it leaves %.2g %s of soil on the rigid base, too little for an element; dig less, or make the layers thicker",
				m.Thickness()-s.Excavate, m.Units.Length)})
		}
	}
	return faults
}

// pinDepths places the levels in order of how much a shift would matter.
func (g *lattice) pinDepths(s *section.Section) *axis {
	m, reach := s.Model, s.Scale
	a := &axis{size: m.Mesh.Size, fine: reach, rate: math.Log(m.Mesh.Growth), fixed: []float64{0, m.Thickness()}}
	unit := min(a.size, reach/10)
	pin := func(what string, depth, share float64) {
		if depth > 0 && depth < m.Thickness() {
			g.place(a, m, what, depth, share*unit)
		}
	}
	for _, stage := range m.Stages {
		pin("the dig", stage.Excavate, hairline)
	}
	if m.Wall != nil {
		// A gap under the toe, however small, passes water that a cut-off would not.
		share := sliver
		if m.Thickness()-m.Wall.Length < sliver*unit {
			share = hairline
		}
		pin("the toe", m.Wall.Length, share)
		a.fine = max(a.fine, m.Wall.Length)
	}
	a.fine += reach / 4
	for _, p := range s.Supports {
		kind := "strut "
		if p.Anchor != nil {
			kind = "anchor "
		}
		pin(kind+p.Name, p.Depth, sliver)
	}
	for i := 1; i < len(m.Layers); i++ {
		// A boundary may not move by more than a tenth of either layer.
		thinner := min(m.Layers[i-1].Thickness, m.Layers[i].Thickness)
		pin("the top of "+m.Layers[i].Name, m.LayerTop(i), max(hairline, sliver*min(1, thinner/unit)))
	}
	if m.Water != nil {
		pin("the water table", m.Water.Table, sliver)
	}
	for _, stage := range m.Stages {
		pin("the lowered water", stage.Dewater, sliver)
	}
	for _, w := range m.Wells {
		pin("the top of well "+w.Name, w.Top, sliver)
		pin("the bottom of well "+w.Name, w.Bottom, sliver)
	}
	return a
}

func (g *lattice) pinDistances(s *section.Section) *axis {
	m, reach := s.Model, s.Scale
	a := &axis{size: m.Mesh.Size, fine: reach / 2, rate: math.Log(m.Mesh.Growth), fixed: []float64{s.Left, 0, s.Right}}
	pin := func(what string, distance float64) {
		if distance > s.Left && distance < s.Right {
			g.place(a, m, what, distance, sliver*min(a.size, reach/10))
		}
	}
	for _, q := range s.Loads {
		pin("", q.From) // the load keeps its true edges wherever the line falls
		pin("", q.To)
	}
	for _, w := range m.Wells {
		pin("well "+w.Name, w.Distance)
	}
	return a
}

// place pins a line and reports a move that is more than rounding.
func (g *lattice) place(a *axis, m *model.Model, what string, at, gap float64) {
	if line := a.pin(at, gap); what != "" && math.Abs(line-at) > 1e-3*a.size {
		g.Warnings = append(g.Warnings, fmt.Sprintf(
			"%s at %.6g %s is taken at %.6g %[3]s, to avoid a sliver of elements; a smaller mesh.size keeps the levels apart",
			what, at, m.Units.Length, line))
	}
}
