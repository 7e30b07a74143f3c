package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
)

func pen(width float64) string {
	return fmt.Sprintf(`fill="none" stroke="#1b1f24" stroke-width="%.1f"`, width)
}

// drawWorks draws the walls and the supports that are in place, with lines of a weight.
func (v view) drawWorks(d *svg.Drawing, state model.State, weight float64) {
	m, far := v.site.Model, v.x(v.farSide())
	for _, s := range state.Slabs {
		d.Line(far, v.y(s.Depth), v.x(0), v.y(s.Depth), fmt.Sprintf(`stroke="#5b6b7c" stroke-width="%.1f"`, 2.8*weight))
	}
	for _, s := range state.Struts {
		if s.Foot == nil {
			d.Line(far, v.y(s.Depth), v.x(0), v.y(s.Depth), pen(1.4*weight))
			continue
		}
		foot := v.site.Foot(&s)
		d.Line(v.x(m.Place(s.Side, 0)), v.y(s.Depth), v.x(foot.Distance), v.y(foot.Depth), pen(1.4*weight))
		if !slices.ContainsFunc(state.Slabs, func(slab model.Slab) bool { return math.Abs(slab.Depth-foot.Depth) < m.Mesh.Size/10 }) {
			d.Path(v.trace(m.Surface(state), max(v.farSide(), foot.Distance-s.Footing/2), min(0, foot.Distance+s.Footing/2)), pen(2.4*weight))
		}
	}
	for _, a := range state.Anchors {
		at := func(length float64) svg.Point {
			distance, depth := anchorPoint(a, length)
			return v.at(m.Place(a.Side, distance), depth)
		}
		head, bond, end := at(0), at(a.FreeLength), at(a.FreeLength+a.BondedLength)
		d.Line(head.X, head.Y, bond.X, bond.Y, pen(0.7*weight))
		d.Line(bond.X, bond.Y, end.X, end.Y, pen(2.4*weight)+` stroke-linecap="round"`)
	}
	for _, f := range v.site.Faces {
		if f.Wall != nil {
			v.drawWall(d, f, 2.2*weight)
		}
	}
}

// farSide is the distance at which a strut ends: the opposite wall, or else the window's edge.
func (v view) farSide() float64 {
	if len(v.site.Faces) > 1 {
		return v.site.Faces[1].Distance
	}
	return v.left
}

// wallJoints returns the depths of a wall's top, of each change of section, and of its toe.
func wallJoints(f section.Face) []float64 {
	depths := []float64{f.Top}
	if f.Wall.Sections != nil {
		for _, s := range *f.Wall.Sections {
			if s.From > f.Top && s.From < f.Wall.Length {
				depths = append(depths, s.From)
			}
		}
	}
	return append(depths, f.Wall.Length)
}

// drawWall draws a section thinner where it is less stiff, and ticks each change.
func (v view) drawWall(d *svg.Drawing, f section.Face, width float64) {
	joints, stiffest, x := wallJoints(f), 0.0, v.x(f.Distance)
	for _, depth := range joints[1:] {
		stiffest = max(stiffest, f.Wall.At(depth).EI)
	}
	for i, bottom := range joints[1:] {
		d.Line(x, v.y(joints[i]), x, v.y(bottom), pen(width*max(0.4, math.Cbrt(f.Wall.At(bottom).EI/stiffest))))
		if i > 0 {
			d.Line(x-1.2*width, v.y(joints[i]), x+1.2*width, v.y(joints[i]), pen(1))
		}
	}
}

// floorAt is the depth of the soil in front of a face.
func floorAt(f section.Face, surface model.Line) float64 {
	if f.Back < 0 {
		return surface.At(f.Distance)
	}
	return surface.Before(f.Distance)
}

// holds reports whether a support given for a side bears on a face. A level strut bears on both.
func holds(f section.Face, side model.Side, levelStrut bool) bool {
	return levelStrut || (side == model.OppositeSide) == (f.Side == model.OppositeSide)
}
