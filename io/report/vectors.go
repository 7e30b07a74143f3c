package report

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/mesh"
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

func largestShear(f *staging.Fields, cells []int) float64 {
	var most float32
	for _, cell := range cells {
		most = max(most, shearStress(&f.Soil[cell]))
	}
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
	d, key := g.start(stage, "Deformed mesh")
	g.drawAxes(d)
	var lines svg.Path
	caption := "Movements × " + round.Exact(times)
	thinned := false
	for _, n := range g.nets(true, gap) {
		thinned = thinned || n.thinned
		g.drawNet(&lines, &n, times)
	}
	d.Path(&lines, `fill="none" stroke="#5d8fb3" stroke-width=".5"`)
	d.Path(g.outline(), hairline+` stroke-dasharray="3 2"`)
	g.drawBent(d, s, times)
	if !g.gridded() {
		caption += "; level lines stand for the mesh's own"
	} else if thinned {
		caption += "; not every line of the mesh is drawn"
	}
	d.Text(mapLeft, key+9, caption, faint)
	return Figure{"deformed-mesh.svg", d.Close()}
}

// drawBent draws the walls with their deflections magnified. A slab is left out: its
// movement counts from its casting, and would not meet the soil's.
func (g *ground) drawBent(d *svg.Drawing, s *staging.Stage, times float64) {
	sides := s.Sides()
	for i, f := range g.site.Faces {
		if f.Wall == nil || i >= len(sides) {
			continue
		}
		var line []svg.Point
		for k, depth := range sides[i].Wall.Depth {
			line = append(line, g.at(f.Distance-f.Back*times*sides[i].Wall.Deflection[k], depth))
		}
		d.Path(new(svg.Path).Through(line), `fill="none" stroke="#1b1f24" stroke-width="2"`)
	}
}

// drawNet joins a net's places, across and down, with their movements magnified.
func (g *ground) drawNet(path *svg.Path, n *net, times float64) {
	moved := make([]svg.Point, len(n.places))
	for i, at := range n.places {
		p := n.probes[i]
		from, to := g.state.Movement[p.from], g.state.Movement[p.to]
		lateral, settlement := from.Lateral+p.share*(to.Lateral-from.Lateral), from.Settlement+p.share*(to.Settlement-from.Settlement)
		moved[i] = g.at(at.Distance-times*float64(lateral), at.Depth+times*float64(settlement))
	}
	for line := range slices.Chunk(moved, n.width) {
		path.Through(line)
	}
	var line []svg.Point
	for first := range n.width {
		for i := first; i < len(moved); i += n.width {
			line = append(line, moved[i])
		}
		path.Through(line)
		line = line[:0]
	}
}

// eachSpot visits the soil in view on a square lattice, a pitch in pixels apart.
func (g *ground) eachSpot(pitch float64, visit func(at svg.Point, cell int)) {
	step := pitch / g.scale
	for depth := g.top + step/2; depth < g.bottom-step/4; depth += step {
		for distance := (math.Ceil(g.left/step-0.25) + 0.5) * step; distance < g.right-step/4; distance += step {
			cell, weights := g.body.Locate(mesh.Point{Distance: distance, Depth: depth})
			share := weights[1] + weights[2]
			if g.body.Has(cell) && depth > g.body.At(cell, share, 0).Depth && depth <= g.site.Base().At(distance) {
				visit(g.at(distance, depth), cell)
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
	d.Path(g.outline(), `fill="`+neutral+`"`)
	cells, _ := g.partsInView(f)
	most := max(g.sheared, largestShear(f, cells))
	var steep, flat svg.Path
	g.eachSpot(pitch, func(at svg.Point, cell int) {
		soil := &f.Soil[cell]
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
	d.Path(g.outline(), `fill="`+neutral+`"`)
	type arrow struct {
		at     svg.Point
		dx, dy float64
	}
	var arrows []arrow
	most := 0.0
	g.eachSpot(pitch, func(at svg.Point, cell int) {
		a := arrow{at: at}
		for _, node := range g.body.Cells[cell].Nodes {
			a.dx, a.dy = a.dx-float64(f.Mechanism[node].Lateral), a.dy+float64(f.Mechanism[node].Settlement)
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
