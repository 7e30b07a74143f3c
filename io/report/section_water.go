package report

import (
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
)

// stillWater is the level of the water behind each face and in the pit, were it not to flow.
func (s *sectionDrawing) stillWater() (line model.Line) {
	tables, pit, faces := s.m.Tables(s.state), s.state.PitLevel, s.site.Faces
	run := func(from, to, depth float64) {
		line = append(line, model.Point{Distance: from, Depth: depth}, model.Point{Distance: to, Depth: depth})
	}
	switch {
	case s.site.Symmetric:
		run(s.left, faces[0].Distance, pit)
	case s.site.HasPit():
		run(s.site.Left, faces[1].Distance, tables[1])
		run(faces[1].Distance, faces[0].Distance, pit)
	}
	run(faces[0].Distance, s.site.Right, tables[0])
	return line
}

func (s *sectionDrawing) drawWater() {
	if s.m.Water == nil {
		return
	}
	water := s.stillWater()
	s.d.Path(s.shapes(s.between(water, s.surface).pieces()), `fill="#56b4e9" fill-opacity=".3"`)
	if s.stage != nil && s.stage.Seepage != nil && len(s.stage.Seepage.FreeSurface.Depth) > 0 {
		water = freeSurface(s.stage.Seepage)
	}
	marks := []float64{s.right - 18/s.scale}
	if len(s.site.Faces) > 1 {
		marks = append(marks, s.left+18/s.scale)
	}
	if min(water.At(marks[0]), water.At(marks[len(marks)-1]), s.state.PitLevel) > s.bottom {
		return
	}
	s.drawFreeSurface(s.d, water, waterLine)
	for _, mark := range marks {
		x, y := s.x(mark), s.y(max(s.top, min(water.Before(mark), s.bottom)))
		s.labels.taken = append(s.labels.taken, box{x - 5, x + 5, y - 8, y + 1})
		s.d.Path(new(svg.Path).Move(x, y).Line(x-5, y-8).Line(x+5, y-8).Close(), `fill="#0072b2"`)
	}
}

func (s *sectionDrawing) drawWells() {
	for _, well := range s.state.Wells {
		distance := s.m.Place(well.Side, well.Distance)
		if distance < s.left || distance > s.right {
			continue
		}
		x := s.x(distance)
		s.d.Line(x, s.y(min(s.surface.At(distance), well.Top)), x, s.y(well.Top), `stroke="#0072b2"`)
		s.d.Line(x, s.y(well.Top), x, s.y(well.Bottom), `stroke="#0072b2" stroke-width="5" stroke-dasharray="2 1.5"`)
		s.labels.add(x+6, s.y(well.Bottom), chart.Shorten(well.Name, 11, 90), `font-size="11" fill="#005a8c"`, "", haloed)
	}
}
