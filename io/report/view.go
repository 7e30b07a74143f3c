package report

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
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

// window is the part of the ground that a drawing shows.
type window struct{ left, right, bottom float64 }

// nearPit frames the works of a resolved model, at least aspect times as wide as deep.
func nearPit(m *model.Model, aspect float64) window {
	depth := section.New(m).Scale
	w := window{bottom: 2 * depth, right: 2 * depth}
	if m.Wall != nil {
		w.bottom = max(w.bottom, 1.35*m.Wall.Length)
	}
	for _, a := range m.Anchors {
		x, z := anchorPoint(a, a.FreeLength+a.BondedLength)
		w.right, w.bottom = max(w.right, 1.1*x), max(w.bottom, 1.1*z)
	}
	for _, well := range m.Wells {
		w.bottom = max(w.bottom, 1.1*well.Bottom)
	}
	if 1.25*w.bottom > m.Thickness() {
		w.bottom = m.Thickness()
	}
	w.left = -min(m.Excavation.Width/2, 2*w.bottom)
	w.right = min(m.Mesh.Extent, max(w.right, aspect*w.bottom+w.left))
	return w
}

// anchorPoint returns the distance and depth of a point along an anchor.
func anchorPoint(a model.Anchor, along float64) (distance, depth float64) {
	sin, cos := math.Sincos(a.Angle * math.Pi / 180)
	return along * cos, a.Depth + along*sin
}

// view places a window in a drawing, to one scale both ways.
type view struct {
	window
	x0, y0 float64 // pixels of the window's top left corner, on the ground
	scale  float64 // pixels to a unit of length
}

func (w window) fit(x0, y0, width, height float64) view {
	return view{w, x0, y0, min(width/(w.right-w.left), height/w.bottom)}
}

func (v view) x(distance float64) float64 { return v.x0 + (distance-v.left)*v.scale }
func (v view) y(depth float64) float64    { return v.y0 + depth*v.scale }

func (v view) at(distance, depth float64) svg.Point {
	return svg.Point{X: v.x(distance), Y: v.y(depth)}
}

// axesHeight is the room that drawAxes takes below the window.
const axesHeight = 34

// drawAxes puts scales down the window's left side and along its foot.
func (v view) drawAxes(d *svg.Drawing, unit model.LengthUnit) {
	step := chart.RoundStep(48 / v.scale)
	left, foot := v.x(v.left), v.y(v.bottom)
	var ticks svg.Path
	for i := 0.0; i*step <= v.bottom*(1+1e-9); i++ {
		ticks.Move(left-4, v.y(i*step)).Line(left, v.y(i*step))
		d.Text(left-7, v.y(i*step)+4, chart.TickLabel(i*step, step), small+ended)
	}
	for i := math.Ceil(v.left/step - 1e-9); i*step <= v.right*(1+1e-9); i++ {
		ticks.Move(v.x(i*step), foot).Line(v.x(i*step), foot+4)
		d.Text(v.x(i*step), foot+16, chart.TickLabel(i*step, step), small+centred)
	}
	d.Path(&ticks, hairline)
	d.Text((left+v.x(v.right))/2, foot+30, fmt.Sprintf("Distance behind the wall (%s)", unit), small+centred)
	middle := v.y(v.bottom / 2)
	d.Text(12, middle, fmt.Sprintf("Depth (%s)", unit), small+centred+fmt.Sprintf(` transform="rotate(-90 12 %.1f)"`, middle))
}

// drawWorks draws the wall and the supports that are in place, with lines of a weight.
func (v view) drawWorks(d *svg.Drawing, m *model.Model, site model.State, weight float64) {
	pen := func(width float64) string {
		return fmt.Sprintf(`fill="none" stroke="#1b1f24" stroke-width="%.1f"`, width*weight)
	}
	for _, s := range site.Struts {
		d.Line(v.x(v.left), v.y(s.Depth), v.x(0), v.y(s.Depth), pen(1.4))
	}
	for _, a := range site.Anchors {
		bond, end := v.at(anchorPoint(a, a.FreeLength)), v.at(anchorPoint(a, a.FreeLength+a.BondedLength))
		d.Line(v.x(0), v.y(a.Depth), bond.X, bond.Y, pen(0.7))
		d.Line(bond.X, bond.Y, end.X, end.Y, pen(2.4)+` stroke-linecap="round"`)
	}
	if m.Wall != nil {
		d.Line(v.x(0), v.y(0), v.x(0), v.y(m.Wall.Length), pen(2.2))
	}
}

// layerColours are pale earths that differ in lightness too.
var layerColours = []string{"#eadfc4", "#cdbfa3", "#dfe3d2", "#bfc6c4", "#ecd3b4", "#c9c2cf", "#d8d0a4", "#d9bdb0"}

// drawLayers fills the ground that is left when the pit is dug to a depth.
func (v view) drawLayers(d *svg.Drawing, m *model.Model, floor float64) {
	for i := range m.Layers {
		top, bottom := m.LayerTop(i), min(v.bottom, m.LayerTop(i+1))
		if top >= bottom {
			break
		}
		pit := max(top, min(bottom, floor))
		corners := []svg.Point{v.at(0, top), v.at(v.right, top), v.at(v.right, bottom), v.at(0, bottom)}
		if pit < bottom {
			corners = append(corners, v.at(v.left, bottom), v.at(v.left, pit), v.at(0, pit))
		}
		d.Path(new(svg.Path).Through(corners).Close(), fmt.Sprintf(`fill="%s" stroke="#8f8877" stroke-width=".5"`, layerColours[i%len(layerColours)]))
	}
}

// drawFreeSurface draws the top of the water, as far as the window goes.
func (v view) drawFreeSurface(d *svg.Drawing, distances, depths []float64, style string) {
	var points []svg.Point
	for i := 1; i < len(distances); i++ {
		from, to := distances[i-1], distances[i]
		if from == to || to <= v.left || from >= v.right {
			continue
		}
		for _, at := range []float64{max(from, v.left), min(to, v.right)} {
			depth := depths[i-1] + (depths[i]-depths[i-1])*(at-from)/(to-from)
			points = append(points, v.at(at, max(0, min(depth, v.bottom))))
		}
	}
	d.Path(new(svg.Path).Through(points), style)
}
