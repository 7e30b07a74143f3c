package report

import (
	"github.com/brace-fem/brace/mesh"
)

// onMesh moves a window's edges to the nearest lines of a mesh that leave in it
// the toe, and soil on both sides of the wall and under the deepest floor.
func onMesh(m *mesh.Mesh, w window, floor float64) window {
	f := m.Faces[0]
	front, _ := m.Size(f.Front.Cells[0])
	behind, _ := m.Size(f.Behind.Cells[0])
	bottom := max(f.Behind.Nearest(w.bottom), f.Toe, f.Behind.Nearest(floor)+1)
	return window{
		left:   m.VerticalAt(min(w.left, f.Front.Distance-front)).Distance,
		right:  m.VerticalAt(max(w.right, f.Behind.Distance+behind)).Distance,
		top:    w.top,
		bottom: f.Behind.Depths[min(bottom, len(f.Behind.Cells))],
	}
}

// onVerticals moves two distances apart, to verticals of a mesh.
func onVerticals(m *mesh.Mesh, left, right float64) (from, to float64) {
	from, to = m.Verticals[0].Distance, m.Verticals[len(m.Verticals)-1].Distance
	for i := range m.Verticals {
		if at := m.Verticals[i].Distance; at <= left {
			from = at
		} else if at >= right {
			return from, at
		}
	}
	return from, to
}
