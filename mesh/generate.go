package mesh

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/model"
)

const (
	maxCells = 1_000_000

	// Levels closer than this share of the element size share one line. An edge's Room may lessen it.
	sliver = 0.1
)

// Generate meshes a model that passes Check. No cell crosses a layer's boundary,
// a dig, a zone's edge or the water table, and there are nodes at every support,
// load edge, well and toe. The error, if any, is a [model.Faults].
func Generate(m *model.Model) (*Mesh, error) {
	p, err := newPlan(section.New(m.Resolved()))
	if err != nil {
		return nil, err
	}
	if p.rectangular() {
		return p.lattice().build(), nil
	}
	return p.build(), nil
}

// Count is the size of a mesh.
type Count struct {
	Nodes, Cells int
	Across, Down int // the most cells in each direction
}

// Measure counts the mesh that [Generate] would make, with a fraction of its memory.
func Measure(m *model.Model) (Count, error) {
	p, err := newPlan(section.New(m.Resolved()))
	if err != nil {
		return Count{}, err
	}
	if p.rectangular() {
		l := p.lattice()
		return Count{Nodes: l.Points(), Cells: l.Cells(), Across: l.Columns(), Down: l.Rows()}, nil
	}
	return p.count(), nil
}

// plan is the vertical lines of a mesh, and the levels that its nodes keep to
// wherever no edge has another use for them.
type plan struct {
	*section.Section
	// unit is the length beside which a gap counts as small.
	unit float64
	// edges have been moved to the lines and levels that they share.
	edges             []section.Edge
	down              *axis
	distances, levels []float64
	warnings          []string
}

func newPlan(s *section.Section) (*plan, error) {
	size := s.Model.Mesh.Size
	p := &plan{Section: s, unit: min(size, s.Scale/10)}
	p.edges = s.Edges(p.unit)
	p.down = p.pinLevels()
	across := p.pinDistances()
	if err := p.checkSize(p.down.elements() * across.elements()); err != nil {
		return nil, err
	}
	p.levels, p.distances = p.down.lines(), p.narrowed(across.lines())
	if err := p.checkSize(float64(len(p.levels)-1) * float64(len(p.distances)-1)); err != nil {
		return nil, err
	}
	if faults := p.vanished(); faults != nil {
		return nil, faults
	}
	return p, nil
}

func (p *plan) checkSize(cells float64) error {
	if cells <= maxCells {
		return nil
	}
	return model.Faults{{Path: "mesh.size", Message: fmt.Sprintf(
		"%.4g makes %.3g elements, and the limit is %d; use a larger size or growth, or a smaller extent",
		p.Model.Mesh.Size, cells, maxCells)}}
}

// rectangular reports whether a [Grid] can describe the mesh.
func (p *plan) rectangular() bool {
	shaped := func(s model.Stage) bool { return s.Floor != nil || s.Berm != nil }
	return p.Level && p.Symmetric && p.levels[0] == 0 && len(p.Model.Zones) == 0 && !slices.ContainsFunc(p.Model.Stages, shaped)
}

func (p *plan) lattice() *lattice {
	l := &lattice{Grid{Distances: p.distances, Depths: p.levels, Warnings: p.warnings}}
	l.Wall = l.Column(0)
	if w := p.Faces[0].Wall; w != nil {
		l.Toe = l.Row(w.Length)
	}
	for row := range l.Rows() {
		l.Layers = append(l.Layers, p.Borehole(0).Geostatic((l.Depths[row]+l.Depths[row+1])/2).Layer)
	}
	return l
}

// vanished finds a wall that merging has left with no element.
func (p *plan) vanished() (faults model.Faults) {
	for i, f := range p.Faces {
		ground := p.Ground().At(f.Distance)
		if f.Wall != nil && p.levels[nearest(p.levels, f.Wall.Length)]-ground < p.gap() {
			faults = append(faults, model.Fault{Path: []string{"wall.length", "opposite.wall.length"}[i], Message: fmt.Sprintf(
				"%.2g %s is too short for an element; lengthen the wall, or remove it", f.Wall.Length-ground, p.Model.Units.Length)})
		}
	}
	return faults
}

// gap is the least distance between a node on a sloping edge and any other.
func (p *plan) gap() float64 { return sliver / 2 * p.unit }

// pinLevels puts a level on each level edge, or moves the edge to one that is near.
func (p *plan) pinLevels() *axis {
	top, _ := p.Ground().Range(p.Left, p.Right)
	_, base := p.Base().Range(p.Left, p.Right)
	a := &axis{p.spacingDown(), []float64{top, base}}
	for i := range p.edges {
		if e := &p.edges[i]; e.Level() && e.From.Depth > top && e.From.Depth < base {
			// Even the ground gives way by a hair, or two of its own levels could make a sliver.
			e.From.Depth = p.place(a, e.Name, e.From.Depth, max(e.Room*sliver, 1e-6)*p.unit)
			e.To.Depth = e.From.Depth
		}
	}
	return a
}

func (p *plan) spacingDown() spacing {
	m := p.Model
	if m.Mesh.Grading == model.Graded {
		return p.gradeDown()
	}
	top, foot := p.Ground().Range(p.Left, p.Right)
	a := &plateau{size: m.Mesh.Size, fine: m.FinalDepth(), rate: math.Log(m.Mesh.Growth)}
	a.start, _ = p.Ground().Range(p.fineDistances())
	switch {
	case a.fine > 0:
	case foot > top:
		a.fine = foot
	default:
		a.fine = top + p.Scale
	}
	for _, f := range p.Faces {
		if f.Wall != nil {
			a.fine = max(a.fine, f.Wall.Length)
		}
	}
	a.fine += p.Scale / 4
	return a
}

func (p *plan) spacingAcross() spacing {
	m := p.Model
	if m.Mesh.Grading == model.Graded {
		return p.gradeAcross()
	}
	a := &plateau{size: m.Mesh.Size, rate: math.Log(m.Mesh.Growth)}
	a.start, a.fine = p.fineDistances()
	return a
}

// fineDistances are those between which the elements have their least size.
func (p *plan) fineDistances() (from, to float64) {
	from, to = p.Faces[len(p.Faces)-1].Distance, p.Faces[0].Distance
	if p.Symmetric {
		from = p.Left
	}
	if ground := p.Ground(); !p.HasPit() {
		from, to = math.Inf(1), math.Inf(-1)
		for i := 1; i < len(ground); i++ {
			if ground[i].Depth != ground[i-1].Depth {
				from, to = min(from, ground[i-1].Distance), max(to, ground[i].Distance)
			}
		}
		if from > to {
			from, to = ground[0].Distance, ground[len(ground)-1].Distance
		}
	}
	return from - p.Scale/2, to + p.Scale/2
}

// pinDistances puts a vertical through every place where an edge ends or crosses another.
func (p *plan) pinDistances() *axis {
	m := p.Model
	a := &axis{p.spacingAcross(), []float64{p.Left, p.Right}}
	pin := func(what string, distance float64) float64 {
		if !(distance > p.Left && distance < p.Right) {
			return distance
		}
		return p.place(a, what, distance, sliver*p.unit)
	}
	for _, f := range p.Faces {
		a.pin(f.Distance, math.SmallestNonzeroFloat64)
	}
	pin("", p.Centre())
	for i := range p.edges {
		if e := &p.edges[i]; e.From != e.To {
			e.From.Distance, e.To.Distance = pin("", e.From.Distance), pin("", e.To.Distance)
		}
	}
	for _, q := range p.Loads {
		pin("", q.From) // the load keeps its true edges wherever the line falls
		pin("", q.To)
	}
	for _, w := range m.Wells {
		pin("well "+w.Name, m.Place(w.Side, w.Distance))
	}
	for _, b := range m.Buildings {
		if b.EI > 0 {
			pin("", m.Place(b.Side, b.From))
			pin("", m.Place(b.Side, b.To))
		}
	}
	for _, e := range p.edges {
		for k := 0; k < len(p.edges) && !e.Level(); k++ {
			if distance, crosses := crossing(e, p.edges[k]); crosses {
				pin("", distance)
			}
		}
	}
	return a
}

// depthOn returns an edge's depth at a distance within it.
func depthOn(e section.Edge, distance float64) float64 { return model.Line{e.From, e.To}.At(distance) }

// crossing returns the distance at which two edges cross.
func crossing(a, b section.Edge) (distance float64, crosses bool) {
	from, to := max(a.From.Distance, b.From.Distance), min(a.To.Distance, b.To.Distance)
	if from >= to {
		return 0, false
	}
	first, last := depthOn(a, from)-depthOn(b, from), depthOn(a, to)-depthOn(b, to)
	return from + (to-from)*first/(first-last), first*last < 0
}

// narrowed divides the stacks across which an edge would fall by much more than
// a cell's height, since it would leave a fan of thin triangles.
func (p *plan) narrowed(distances []float64) (narrow []float64) {
	const mostFall, leastWidth = 1.25, 0.2 // of the height of a cell, and of the mesh's size
	sloping := slices.DeleteFunc(slices.Clone(p.edges), section.Edge.Level)
	for i, right := range distances[1:] {
		left, parts := distances[i], 1.0
		for _, e := range sloping {
			if e.From.Distance <= left && right <= e.To.Distance {
				a, b := depthOn(e, left), depthOn(e, right)
				parts = max(parts, math.Ceil(math.Abs(p.down.count(a)-p.down.count(b))/mostFall-1e-6))
			}
		}
		parts = max(1, min(parts, math.Floor((right-left)/(leastWidth*p.Model.Mesh.Size)+1e-6)))
		for k := 0.0; k < parts; k++ {
			narrow = append(narrow, left+(right-left)*k/parts)
		}
	}
	return append(narrow, distances[len(distances)-1])
}

// place pins a line, reports a move that is more than rounding, and returns where the line is.
func (p *plan) place(a *axis, what string, at, gap float64) float64 {
	line := a.pin(at, gap)
	if what != "" && math.Abs(line-at) > 1e-3*p.Model.Mesh.Size {
		p.warn("%s at %.6g %s is taken at %.6g %[3]s, to avoid a sliver of elements; a smaller mesh.size keeps the levels apart",
			what, at, p.Model.Units.Length, line)
	}
	return line
}

func (p *plan) warn(format string, values ...any) {
	if warning := fmt.Sprintf(format, values...); !slices.Contains(p.warnings, warning) {
		p.warnings = append(p.warnings, warning)
	}
}
