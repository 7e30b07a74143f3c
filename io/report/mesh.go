package report

import (
	"fmt"
	"io"
	"math"
	"slices"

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
	site := section.New(m.Resolved())
	figures := append([]Figure{drawSection(site, fullest(site.Model), nil)}, drawMeshes(site, elements, sectionWidth)...)
	drawings := make([][]byte, len(figures))
	for i, f := range figures {
		drawings[i] = f.SVG
	}
	_, err = w.Write(svg.Stack("Section and mesh", drawings...))
	return err
}

// fullest counts the stages up to the one that has the most to show: at full
// depth, before any takes a support away or fills the pit.
func fullest(m *model.Model) int {
	for i, s := range m.Stages {
		if (s.Remove != "" || s.Backfill != nil) && m.After(i).Depth == m.FinalDepth() && (m.Plain() || !slices.ContainsFunc(m.Stages[i:], model.Stage.Digs)) {
			return i
		}
	}
	return len(m.Stages)
}

// drawMeshes draws the mesh whole, and near the pit.
func drawMeshes(s *section.Section, g *mesh.Mesh, width float64) []Figure {
	_, base := s.Base().Range(s.Left, s.Right)
	whole, near := window{left: s.Left, right: s.Right, bottom: base}.within(s), "Mesh near the pit, with the levels of the digs"
	if !s.HasPit() {
		near = "Mesh near the slope"
	}
	return []Figure{
		{"mesh-near-pit.svg", drawMesh(s, g, nearPit(s, 1.9), width, near)},
		{"mesh.svg", drawMesh(s, g, whole, width, fmt.Sprintf("Whole mesh, %d elements", len(g.Cells)))},
	}
}

func drawMesh(s *section.Section, g *mesh.Mesh, w window, width float64, title string) []byte {
	m, v := s.Model, w.fit(s, sectionLeft, 30, width-sectionLeft-14, 0.55*width)
	d := svg.New(width, math.Ceil(v.y(v.bottom)+axesHeight+4), title)
	d.Text(6, 16, title, heading)
	// The mesh follows every zone, whenever it is installed.
	v.drawSoils(d, model.State{Placed: slices.DeleteFunc(m.After(len(m.Stages)).Placed, func(p model.Placed) bool { return p.Top != nil })})
	lines := v.meshLines(g)
	// Lines that crowd are drawn finer, so that they shade and do not blot.
	d.Path(lines, fmt.Sprintf(`fill="none" stroke="#3d4650" stroke-width="%.2f"`, max(0.03, min(0.35, m.Mesh.Size*v.scale/6))))
	from, to := m.Faces()
	for _, stage := range s.Stages {
		const style = `stroke="#b34700" stroke-width="1.3"`
		switch {
		case !stage.Digs:
		case stage.State.Surface == nil:
			d.Path(v.trace(m.Surface(stage.State), from, to), style)
		default:
			d.Path(v.trace(stage.State.Surface, from, to), style+` fill="none"`)
		}
	}
	v.drawWorks(d, model.State{Anchors: m.Anchors}, 1)
	v.drawAxes(d)
	return d.Close()
}

// meshLines draws the verticals, and the tops of the cells, joined into long lines.
func (v view) meshLines(m *mesh.Mesh) *svg.Path {
	path := new(svg.Path)
	for _, line := range m.Verticals {
		if line.Distance >= v.left && line.Distance <= v.right && line.Depths[0] < v.bottom {
			path.Move(v.x(line.Distance), v.y(line.Depths[0])).Line(v.x(line.Distance), v.y(min(v.bottom, line.Depths[len(line.Depths)-1])))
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
