package seepage

import (
	"iter"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// domain is the mesh with each wall's slit carried through its toe, whose two
// halves are joined by a conductance. The mesh's nodes keep their indices, and
// the halves in the pit come after them.
type domain struct {
	*mesh.Mesh
	section *section.Section
	// count is the number of points: the mesh's nodes, and then the twins of its toes.
	count int
	// lines are the mesh's verticals, with the twins in their places.
	lines []line
	faces []face
}

// line is a vertical of the mesh, and its points from the top down.
type line struct {
	*mesh.Vertical
	points []int
}

// face is a side of the pit.
type face struct {
	front, behind *line
	toe           int // its place along them
	// twin is the toe's half in the pit; -1 if the wall has no free toe.
	twin int
	wall *model.Wall // nil for an open cut
	// toeCells are those in the pit that have the twin, and toeCorners their points.
	toeCells   []int
	toeCorners [][4]int
	back       float64 // see section.Face
}

func newDomain(s *section.Section, m *mesh.Mesh) *domain {
	d := &domain{Mesh: m, section: s, count: len(m.Nodes), lines: make([]line, len(m.Verticals))}
	for i := range m.Verticals {
		d.lines[i] = line{&m.Verticals[i], m.Verticals[i].Nodes}
	}
	for i, slit := range m.Faces {
		f := face{front: d.lineOf(slit.Front), behind: d.lineOf(slit.Behind), toe: slit.Toe, twin: -1, wall: s.Faces[i].Wall, back: s.Faces[i].Back}
		if f.toe > 0 && !f.onBase() {
			f.twin, f.front.points = d.count, slices.Clone(f.front.points)
			f.front.points[f.toe] = f.twin
			d.count++
			stack := m.Stacks[slices.IndexFunc(m.Stacks, func(s mesh.Stack) bool { return s.Left == slit.Front || s.Right == slit.Front })]
			f.toeCells = slices.DeleteFunc(slices.Clone(stack.Cells), func(cell int) bool {
				return !slices.Contains(m.Cells[cell].Nodes[:], slit.Front.Nodes[f.toe])
			})
		}
		d.faces = append(d.faces, f)
	}
	for i := range d.faces {
		f := &d.faces[i]
		for _, cell := range f.toeCells {
			f.toeCorners = append(f.toeCorners, d.withTwins(cell))
		}
	}
	return d
}

// withTwins puts them in the place of a cell's nodes. In a narrow trench one cell may have both.
func (d *domain) withTwins(cell int) [4]int {
	corners := d.Cells[cell].Nodes
	for _, f := range d.faces {
		for k, node := range corners {
			if slices.Contains(f.toeCells, cell) && node == f.behind.points[f.toe] {
				corners[k] = f.twin
			}
		}
	}
	return corners
}

func (d *domain) lineOf(v *mesh.Vertical) *line {
	return &d.lines[slices.IndexFunc(d.lines, func(l line) bool { return l.Vertical == v })]
}

func (f *face) onBase() bool { return f.wall != nil && f.toe == len(f.behind.Cells) }

// corners are a cell's points, in the order of its nodes. The caller must not change them.
func (d *domain) corners(cell int) *[4]int {
	for i := range d.faces {
		if k := slices.Index(d.faces[i].toeCells, cell); k >= 0 {
			return &d.faces[i].toeCorners[k]
		}
	}
	return &d.Cells[cell].Nodes
}

// node returns the node of the mesh at which a point lies.
func (d *domain) node(point int) int {
	for i := range d.faces {
		if f := &d.faces[i]; point == f.twin {
			return f.behind.points[f.toe]
		}
	}
	return point
}

// at returns the place of a point.
func (d *domain) at(point int) mesh.Point { return d.Nodes[d.node(point)] }

// side returns the lines in the pit, or those outside it.
func (d *domain) side(inPit bool) iter.Seq[*line] {
	return func(yield func(*line) bool) {
		for i := range d.lines {
			if d.lines[i].InPit == inPit && !yield(&d.lines[i]) {
				return
			}
		}
	}
}

// enclosed returns the points between the walls, down to the shorter one's toe.
func (d *domain) enclosed() (points []int) {
	depth := math.Inf(1)
	for _, f := range d.faces {
		if f.wall == nil {
			return nil
		}
		depth = min(depth, f.front.Depths[f.toe])
	}
	for l := range d.side(true) {
		points = append(points, l.points[:l.Nearest(depth)+1]...)
	}
	return points
}

// borehole is the undisturbed ground of a line, on the side of it that its cells are.
func (d *domain) borehole(in *section.Section, l *line) model.Borehole {
	if len(l.Cells) == 0 {
		return in.Borehole(l.Distance)
	}
	return in.Borehole(l.Distance + 1e-9*(d.At(l.Cells[0], 0.5, 0).Distance-l.Distance))
}

// centroids are those of the mesh, but for their last bit in a rectangle. Stored
// results were made with this rounding, and the path of an iteration can turn on it.
func (d *domain) centroids(cell int) [4]mesh.Point {
	centroids, nodes := d.Centroids(cell), &d.Cells[cell].Nodes
	if s := d.shape(cell); s.rectangle() {
		top := d.Nodes[nodes[3]].Depth
		centroids[0].Depth, centroids[2].Depth = top+5*s.left/6, top+s.left/6
	}
	return centroids
}
