package report

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// Styles that the drawings share.
const (
	ink       = `fill="#1b1f24"`
	small     = `font-size="11" fill="#1b1f24"`
	faint     = `font-size="11" fill="#57606a"`
	centred   = ` text-anchor="middle"`
	ended     = ` text-anchor="end"`
	haloed    = svg.Halo
	heading   = `font-size="13" font-weight="bold" fill="#1b1f24"`
	hairline  = `fill="none" stroke="#7d858d" stroke-width=".8"`
	outline   = `fill="none" stroke="#1b1f24" stroke-width="1.2"`
	waterLine = `fill="none" stroke="#0072b2" stroke-width="1.3" stroke-dasharray="7 3"`
)

// view places a window in a drawing, to one scale both ways.
type view struct {
	window
	site   *section.Section
	x0, y0 float64 // pixels of the window's top left corner
	scale  float64 // pixels to a unit of length
}

func (w window) fit(site *section.Section, x0, y0, width, height float64) view {
	return view{w, site, x0, y0, min(width/(w.right-w.left), height/(w.bottom-w.top))}
}

func (v view) x(distance float64) float64 { return v.x0 + (distance-v.left)*v.scale }
func (v view) y(depth float64) float64    { return v.y0 + (depth-v.top)*v.scale }

func (v view) at(distance, depth float64) svg.Point {
	return svg.Point{X: v.x(distance), Y: v.y(depth)}
}

// axesHeight is the room that drawAxes takes below the window.
const axesHeight = 34

// drawAxes puts scales down the window's left side and along its foot.
func (v view) drawAxes(d *svg.Drawing) {
	step, unit := chart.RoundStep(48/v.scale), v.site.Model.Units.Length
	left, foot := v.x(v.left), v.y(v.bottom)
	var ticks svg.Path
	for i := float64(int(math.Ceil(v.top/step - 1e-9))); i*step <= v.bottom+1e-9*math.Abs(v.bottom); i++ {
		ticks.Move(left-4, v.y(i*step)).Line(left, v.y(i*step))
		d.Text(left-7, v.y(i*step)+4, chart.TickLabel(i*step, step), small+ended)
	}
	for i := math.Ceil(v.left/step - 1e-9); i*step <= v.right*(1+1e-9); i++ {
		ticks.Move(v.x(i*step), foot).Line(v.x(i*step), foot+4)
		d.Text(v.x(i*step), foot+16, chart.TickLabel(i*step, step), small+centred)
	}
	d.Path(&ticks, hairline)
	d.Text((left+v.x(v.right))/2, foot+30, fmt.Sprintf("%s (%s)", distanceName(v.site), unit), small+centred)
	middle := v.y((v.top + v.bottom) / 2)
	d.Text(12, middle, fmt.Sprintf("Depth (%s)", unit), small+centred+fmt.Sprintf(` transform="rotate(-90 12 %.1f)"`, middle))
}

// distanceName says what the section's own distances are measured from.
func distanceName(s *section.Section) string {
	switch {
	case !s.HasPit():
		return "Distance"
	case s.Symmetric:
		return "Distance behind the wall"
	}
	return "Distance behind the first wall"
}

func freeSurface(f *seepage.Flow) (line model.Line) {
	for i, distance := range f.FreeSurface.Distance {
		line = append(line, model.Point{Distance: distance, Depth: f.FreeSurface.Depth[i]})
	}
	return line
}

// drawFreeSurface draws the top of the water, as far as the window goes.
func (v view) drawFreeSurface(d *svg.Drawing, water model.Line, style string) {
	var points []svg.Point
	for i := 1; i < len(water); i++ {
		from, to := water[i-1], water[i]
		if from.Distance == to.Distance || to.Distance <= v.left || from.Distance >= v.right {
			continue
		}
		for _, at := range []float64{max(from.Distance, v.left), min(to.Distance, v.right)} {
			depth := from.Depth + (to.Depth-from.Depth)*(at-from.Distance)/(to.Distance-from.Distance)
			points = append(points, v.at(at, max(v.top, min(depth, v.bottom, v.site.Base().At(at)))))
		}
	}
	d.Path(new(svg.Path).Through(points), style)
}
