package report

import (
	"fmt"
	"io"
	"math"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// WriteDrawing writes an SVG drawing of a model's section and mesh, with no run.
// A model that cannot be meshed gives [model.Faults].
func WriteDrawing(w io.Writer, m *model.Model) error {
	if _, err := m.Check(); err != nil {
		return err
	}
	elements, err := mesh.Generate(m)
	if err != nil {
		return err
	}
	m = m.Resolved()
	// The deepest stage has the most to show; later ones take supports away.
	deepest := len(m.Stages)
	for i, s := range m.Stages {
		if s.Remove != "" && m.After(i).Depth == m.FinalDepth() {
			deepest = min(deepest, i)
		}
	}
	figures := append([]Figure{drawSection(m, deepest, nil)}, drawMeshes(m, elements, sectionWidth)...)
	drawings := make([][]byte, len(figures))
	for i, f := range figures {
		drawings[i] = f.SVG
	}
	_, err = w.Write(svg.Stack("Section and mesh", drawings...))
	return err
}

// drawMeshes draws the mesh whole, and near the pit.
func drawMeshes(m *model.Model, g *mesh.Mesh, width float64) []Figure {
	s := section.New(m)
	_, base := s.Base().Range(s.Left, s.Right)
	whole := window{s.Left, s.Right, base}
	return []Figure{
		{"mesh-near-pit.svg", drawMesh(m, g, nearPit(m, 1.9), width, "Mesh near the pit, with the levels of the digs")},
		{"mesh.svg", drawMesh(m, g, whole, width, fmt.Sprintf("Whole mesh, %d elements", len(g.Cells)))},
	}
}

func drawMesh(m *model.Model, g *mesh.Mesh, w window, width float64, title string) []byte {
	v := w.fit(sectionLeft, 30, width-sectionLeft-14, 0.55*width)
	d := svg.New(width, math.Ceil(v.y(v.bottom)+axesHeight+4), title)
	d.Text(6, 16, title, heading)
	v.drawLayers(d, m, 0)
	lines := v.meshLines(g)
	// Lines that crowd are drawn finer, so that they shade and do not blot.
	d.Path(lines, fmt.Sprintf(`fill="none" stroke="#3d4650" stroke-width="%.2f"`, max(0.03, min(0.35, m.Mesh.Size*v.scale/6))))
	for _, s := range m.Stages {
		if s.Excavate > 0 {
			d.Line(v.x(v.left), v.y(s.Excavate), v.x(0), v.y(s.Excavate), `stroke="#b34700" stroke-width="1.3"`)
		}
	}
	v.drawWorks(d, m, model.State{Anchors: m.Anchors}, 1)
	v.drawAxes(d, m.Units.Length)
	return d.Close()
}

// meshLines draws the verticals, and the tops of the cells, joined into long lines.
func (v view) meshLines(m *mesh.Mesh) *svg.Path {
	path := new(svg.Path)
	for _, line := range m.Verticals {
		if line.Distance >= v.left && line.Distance <= v.right {
			path.Move(v.x(line.Distance), v.y(line.Depths[0])).Line(v.x(line.Distance), v.y(v.bottom))
		}
	}
	var line []svg.Point
	for cell := range m.Cells {
		left, right := m.Nodes[m.Cells[cell].Nodes[3]], m.Nodes[m.Cells[cell].Nodes[2]]
		if right.Distance <= v.left || left.Distance >= v.right || max(left.Depth, right.Depth) > v.bottom {
			continue
		}
		at := func(distance float64) svg.Point {
			return v.at(distance, left.Depth+(right.Depth-left.Depth)*(distance-left.Distance)/(right.Distance-left.Distance))
		}
		if from := at(max(left.Distance, v.left)); len(line) == 0 || from != line[len(line)-1] {
			path.Through(line)
			line = append(line[:0], from)
		}
		line = append(line, at(min(right.Distance, v.right)))
	}
	return path.Through(line)
}
