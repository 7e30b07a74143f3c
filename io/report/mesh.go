package report

import (
	"fmt"
	"io"
	"math"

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
	grid, err := mesh.New(m)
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
	figures := append([]Figure{drawSection(m, deepest, nil)}, drawMeshes(m, grid, sectionWidth)...)
	drawings := make([][]byte, len(figures))
	for i, f := range figures {
		drawings[i] = f.SVG
	}
	_, err = w.Write(svg.Stack("Section and mesh", drawings...))
	return err
}

// drawMeshes draws the grid whole, and near the pit.
func drawMeshes(m *model.Model, g *mesh.Grid, width float64) []Figure {
	whole := window{g.Distances[0], g.Distances[g.Columns()], g.Depths[g.Rows()]}
	return []Figure{
		{"mesh-near-pit.svg", drawMesh(m, g, nearPit(m, 1.9), width, "Mesh near the pit, with the levels of the digs")},
		{"mesh.svg", drawMesh(m, g, whole, width, fmt.Sprintf("Whole mesh, %d elements", g.Cells()))},
	}
}

func drawMesh(m *model.Model, g *mesh.Grid, w window, width float64, title string) []byte {
	v := w.fit(sectionLeft, 30, width-sectionLeft-14, 0.55*width)
	d := svg.New(width, math.Ceil(v.y(v.bottom)+axesHeight+4), title)
	d.Text(6, 16, title, heading)
	v.drawLayers(d, m, 0)
	var lines svg.Path
	for _, distance := range g.Distances {
		if distance >= v.left && distance <= v.right {
			lines.Move(v.x(distance), v.y0).Line(v.x(distance), v.y(v.bottom))
		}
	}
	for _, depth := range g.Depths {
		if depth <= v.bottom {
			lines.Move(v.x(v.left), v.y(depth)).Line(v.x(v.right), v.y(depth))
		}
	}
	// Lines that crowd are drawn finer, so that they shade and do not blot.
	d.Path(&lines, fmt.Sprintf(`fill="none" stroke="#3d4650" stroke-width="%.2f"`, max(0.03, min(0.35, m.Mesh.Size*v.scale/6))))
	for _, s := range m.Stages {
		if s.Excavate > 0 {
			d.Line(v.x(v.left), v.y(s.Excavate), v.x(0), v.y(s.Excavate), `stroke="#b34700" stroke-width="1.3"`)
		}
	}
	v.drawWorks(d, m, model.State{Anchors: m.Anchors}, 1)
	v.drawAxes(d, m.Units.Length)
	return d.Close()
}
