package report

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/staging"
)

func largestMovement(movements []staging.Movement) float64 {
	var most float32
	for _, m := range movements {
		if size := m.Lateral*m.Lateral + m.Settlement*m.Settlement; size > most {
			most = size
		}
	}
	return math.Sqrt(float64(most))
}

func (g *ground) largestShear(f *staging.Fields) float64 {
	var most float32
	g.eachCell(f, func(column, row int) { most = max(most, shearStress(&f.Soil[g.Grid.Cell(column, row)])) })
	return float64(most)
}

// deformed draws the mesh with its movements magnified by a round number.
func (g *ground) deformed(stage int) Figure {
	const reach, gap = 11, 4 // pixels: of the largest movement, and between lines
	s, moved := &g.Stages[stage], g.moved
	if !s.Converged {
		moved = largestMovement(g.state.Movement)
	}
	times := 1.0
	if moved > 1e-9 {
		times = chart.RoundStep(reach / g.scale / moved / 1.3)
	}
	place := func(column, row int, inPit bool) svg.Point {
		m := g.state.Movement[pointOf(g.Grid, column, row, inPit)]
		return g.at(g.Grid.Distances[column]-times*float64(m.Lateral), g.Grid.Depths[row]+times*float64(m.Settlement))
	}
	d, key := g.start(stage, "Deformed mesh")
	g.drawAxes(d, g.Model.Units.Length)
	var lines svg.Path
	caption := "Movements × " + round.Exact(times)
	thinned := false
	for _, inPit := range []bool{true, false} {
		columns, rows := g.block(g.state, inPit, gap)
		thinned = thinned || len(columns) <= columns[len(columns)-1]-columns[0] || len(rows) <= rows[len(rows)-1]-rows[0]
		net(&lines, columns, rows, func(column, row int) svg.Point { return place(column, row, inPit) })
	}
	d.Path(&lines, `fill="none" stroke="#5d8fb3" stroke-width=".5"`)
	d.Path(g.groundOutline(g.Grid.Depths[g.state.Floor]), hairline+` stroke-dasharray="3 2"`)
	if w := s.Wall; g.Model.Wall != nil {
		var wall []svg.Point
		for i, depth := range w.Depth {
			wall = append(wall, g.at(-times*w.Deflection[i], depth))
		}
		d.Path(new(svg.Path).Through(wall), `fill="none" stroke="#1b1f24" stroke-width="2"`)
	}
	if thinned {
		caption += "; not every line of the mesh is drawn"
	}
	d.Text(mapLeft, key+9, caption, faint)
	return Figure{"deformed-mesh.svg", d.Close()}
}

// net joins the crossings of some lines of the grid, across and down.
func net(path *svg.Path, columns, rows []int, place func(column, row int) svg.Point) {
	var line []svg.Point
	for _, row := range rows {
		for _, column := range columns {
			line = append(line, place(column, row))
		}
		path.Through(line)
		line = line[:0]
	}
	for _, column := range columns {
		for _, row := range rows {
			line = append(line, place(column, row))
		}
		path.Through(line)
		line = line[:0]
	}
}

// eachSpot visits the soil in view on a square lattice, a pitch in pixels apart.
func (g *ground) eachSpot(f *staging.Fields, pitch float64, visit func(at svg.Point, column, row int)) {
	step := pitch / g.scale
	cell := func(lines []float64, at float64) int {
		i, _ := slices.BinarySearch(lines, at)
		return max(0, min(i-1, len(lines)-2))
	}
	for depth := step / 2; depth < g.bottom-step/4; depth += step {
		for distance := (math.Ceil(g.left/step-0.25) + 0.5) * step; distance < g.right-step/4; distance += step {
			if column, row := cell(g.Grid.Distances, distance), cell(g.Grid.Depths, depth); column >= g.Grid.Wall || row >= f.Floor {
				visit(g.at(distance, depth), column, row)
			}
		}
	}
}

// majorDip is the angle of the major principal stress below the direction away from the pit.
func majorDip(s *staging.Soil) float64 {
	return math.Atan2(2*float64(s.Shear), float64(s.Horizontal-s.Vertical)) / 2
}

func (g *ground) principal(stage int) Figure {
	const pitch = 12
	f := g.state
	d, key := g.start(stage, "Major principal stress")
	d.Path(g.groundOutline(g.Grid.Depths[f.Floor]), `fill="`+neutral+`"`)
	most := max(g.sheared, g.largestShear(f))
	var steep, flat svg.Path
	g.eachSpot(f, pitch, func(at svg.Point, column, row int) {
		soil := &f.Soil[g.Grid.Cell(column, row)]
		// With next to no shear, the direction is rounding noise.
		if share := float64(shearStress(soil)) / most; share > 1e-3 {
			sin, cos := math.Sincos(majorDip(soil))
			half, path := pitch*(0.15+0.35*math.Sqrt(share)), &steep
			if math.Abs(cos) > math.Abs(sin) {
				path = &flat
			}
			path.Move(at.X-half*cos, at.Y-half*sin).Line(at.X+half*cos, at.Y+half*sin)
		}
	})
	d.Path(steep.Move(mapLeft+3, key).Line(mapLeft+3, key+10), `fill="none" stroke="#0072b2" stroke-width="1.2"`)
	d.Path(flat.Move(mapLeft+60, key+5).Line(mapLeft+70, key+5), `fill="none" stroke="#d55e00" stroke-width="1.2"`)
	d.Text(mapLeft+10, key+9, "steep", faint)
	d.Text(mapLeft+75, key+9, "flat; longer where the shear is greater", faint)
	g.finish(d, stage)
	return Figure{"principal-stress.svg", d.Close()}
}

// mechanism draws the way in which the ground moves as it fails.
func (g *ground) mechanism(stage int) Figure {
	const pitch = 11
	s := &g.Stages[stage]
	f := g.state
	d, key := g.start(stage, "Mechanism")
	d.Path(g.groundOutline(g.Grid.Depths[f.Floor]), `fill="`+neutral+`"`)
	type arrow struct {
		at     svg.Point
		dx, dy float64
	}
	var arrows []arrow
	most := 0.0
	g.eachSpot(f, pitch, func(at svg.Point, column, row int) {
		a := arrow{at: at}
		for _, point := range g.Grid.Corners(column, row) {
			a.dx, a.dy = a.dx-float64(f.Mechanism[point].Lateral), a.dy+float64(f.Mechanism[point].Settlement)
		}
		arrows, most = append(arrows, a), max(most, math.Hypot(a.dx, a.dy))
	})
	var path svg.Path
	for _, a := range arrows {
		if dx, dy := 1.4*pitch*a.dx/most, 1.4*pitch*a.dy/most; math.Hypot(dx, dy) > 1 {
			x, y, barb := a.at.X+dx/2, a.at.Y+dy/2, min(0.5, 3/math.Hypot(dx, dy))
			path.Move(x-dx, y-dy).Line(x, y).Move(x-barb*(dx-dy/2), y-barb*(dy+dx/2)).Line(x, y).Line(x-barb*(dx+dy/2), y-barb*(dy-dx/2))
		}
	}
	d.Path(&path, `fill="none" stroke="#b34700" stroke-width=".9"`)
	caption := "The movement as the ground fails, to no scale"
	if s.Converged {
		caption = "The movement with the strength reduced, to no scale"
	}
	d.Text(mapLeft, key+9, caption, faint)
	g.finish(d, stage)
	return Figure{"mechanism.svg", d.Close()}
}
