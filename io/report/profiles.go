package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// Figures are sized to fill this width in rows, with gaps between them.
const (
	pageWidth = 1132
	figureGap = 12
)

func across(count int) float64 { return math.Floor((pageWidth+figureGap)/float64(count)) - figureGap }

// profiles draws the line plots of one side. Each keeps its axes from stage to stage, but
// for a failed stage, whose movements would dwarf the rest.
type profiles struct {
	*digest.Run
	site    *section.Section
	face    section.Face
	walls   []staging.Wall // with their jumps squared
	methods []study.Method // of the troughs, so that each keeps its look from stage to stage
	reach   float64        // how far behind the wall the surface is drawn

	before     *digest.Run // the same side before a change; nil if there is none
	faceBefore section.Face
}

func newProfiles(r *digest.Run, site *section.Section, face section.Face) profiles {
	p := profiles{Run: r, site: site, face: face}
	p.reach = p.surfaceReach()
	for i := range r.Stages {
		p.walls = append(p.walls, squared(r.Model, face, i+1, &r.Stages[i]))
		for _, t := range p.troughs(i) {
			if !slices.Contains(p.methods, t.Method) {
				p.methods = append(p.methods, t.Method)
			}
		}
	}
	return p
}

func figure(name string, p *chart.Plot) Figure { return Figure{name + ".svg", p.SVG()} }

// fileName tells the opposite side's figures from the first's.
func (p profiles) fileName(name string) string {
	if p.Side == model.OppositeSide {
		return "opposite-" + name
	}
	return name
}

func (p profiles) title(name string, stage int) string {
	if !p.Stages[stage].Converged {
		return fmt.Sprintf("%s, stage %d (failed)", name, stage+1)
	}
	return fmt.Sprintf("%s, stage %d", name, stage+1)
}

// extent returns zero and the least and greatest of some profiles of the completed stages.
func (p profiles) extent(unit digest.Unit, of func(*staging.Stage) []float64) []float64 {
	var all []float64
	for i := range p.Completed() {
		all = append(all, of(&p.Stages[i])...)
	}
	return span(unit, all)
}

// span returns zero and the least and greatest of some values.
func span(unit digest.Unit, values []float64) []float64 {
	low, high := 0.0, 0.0
	for _, v := range values {
		low, high = min(low, v), max(high, v)
	}
	// An axis that spanned only rounding noise would draw it as a result.
	if high-low < 1e-7/unit.Scale {
		high = 1 / unit.Scale
	}
	return unit.Scaled([]float64{0, low, high})
}

func (p profiles) wall(stage int) []Figure {
	if !p.site.HasPit() {
		return nil
	}
	w := &p.Stages[stage].Wall
	deflection := p.downWall(stage, "Deflection", p.Movement, func(w *staging.Wall) []float64 { return w.Deflection })
	p.addLimit(deflection, p.Model.Limits.WallDeflection*p.Movement.Scale, 1)
	if read := p.measured(stage, study.KindDeflection); len(read.X) > 0 {
		read.X, read.Y, read.XError, read.YError = read.Y, read.X, read.YError, nil
		deflection.Series = append(append(deflection.Series, read), p.computedThen(stage, study.KindDeflection)...)
	}
	names, plots := []string{"deflection"}, []*chart.Plot{deflection}
	if len(w.Moment) > 0 {
		moment := p.downWall(stage, "Moment", p.Moment, func(w *staging.Wall) []float64 { return w.Moment })
		p.addLimit(moment, p.Model.Limits.Moment, 1, -1)
		if len(w.Hinges) > 0 {
			moment.Series = append(moment.Series, hinges(w))
		}
		names = append(names, "moment", "shear", "pressure")
		plots = append(plots, moment,
			p.downWall(stage, "Shear", p.Load, func(w *staging.Wall) []float64 { return w.Shear }), p.pressures(stage))
		if p.thrusts() {
			names = append(names, "axial")
			plots = append(plots, p.downWall(stage, "Thrust", p.Load, func(w *staging.Wall) []float64 { return w.Axial }))
		}
	}
	figures := make([]Figure, len(plots))
	for i, plot := range plots {
		plot.Width, plot.Height = across(max(4, len(plots))), 400
		if spare := 12.0; len(plots) > 4 && !p.Model.Plain() { // grout and berms make for long pressures
			plot.Width -= spare
			if names[i] == "pressure" {
				plot.Width += spare * float64(len(plots))
			}
		}
		plot.Y = p.depthAxis(deflection)
		// The plot of pressure has room for the names, in the pit.
		p.addLevels(plot, stage, names[i] == "pressure" || len(plots) == 1)
		figures[i] = figure(p.fileName(names[i]), plot)
	}
	return figures
}

// thrusts reports whether anything but the soil loads the wall along its length.
func (p profiles) thrusts() bool {
	m, wall := p.Model, p.face.Wall
	return wall != nil && (wall.Weight > 0 || wall.At(wall.Length).Weight > 0 || len(m.Slabs) > 0 ||
		slices.ContainsFunc(m.Anchors, func(a model.Anchor) bool { return holds(p.face, a.Side, false) }) ||
		slices.ContainsFunc(m.Struts, func(s model.Strut) bool { return s.Foot != nil && holds(p.face, s.Side, false) }))
}

// depthAxis reaches the toe, and any reading below it.
func (p profiles) depthAxis(deepest *chart.Plot) chart.Axis {
	bottom := p.Model.FinalDepth()
	if p.face.Wall != nil {
		bottom = p.face.Wall.Length
	}
	for _, s := range deepest.Series {
		for _, depth := range s.Y {
			if depth > bottom {
				bottom = depth
			}
		}
	}
	return chart.Axis{Label: p.Length.Label(p.OnSide("Depth")), Reversed: true, Tight: true, Include: []float64{p.face.Top, bottom}}
}

// downWall plots one profile over its envelope, and labels its largest value.
func (p profiles) downWall(stage int, name string, unit digest.Unit, of func(*staging.Wall) []float64) *chart.Plot {
	w := &p.walls[stage]
	depths, low, high := p.envelope(of)
	plot := &chart.Plot{Title: p.title(name, stage), X: chart.Axis{Label: unit.Label(name), Include: span(unit, slices.Concat(low, high))}}
	plot.Series = append(p.wallBefore(stage, unit, of), chart.Series{Name: "this stage", X: unit.Scaled(of(w)), Y: w.Depth, Colour: chart.Blue})
	if len(depths) > 0 && len(p.Stages) > 1 {
		band := chart.Band("envelope", depths, unit.Scaled(low), unit.Scaled(high))
		band.X, band.Y, band.Colour = band.Y, band.X, chart.Grey
		plot.Series = append(plot.Series, band)
	}
	if i := digest.Largest(of(w)); i >= 0 {
		v := of(w)[i]
		plot.Series = append(plot.Series, chart.Series{X: []float64{v * unit.Scale}, Y: w.Depth[i : i+1],
			Style: chart.Points, Colour: chart.Blue, Labels: []string{strings.Replace(unit.Like(v, v), "-", "−", 1)}})
	}
	return plot
}

// envelope spans the completed stages. The face of an open cut grows as it is
// dug, so the earlier profiles may be the shorter. If a batter is cut back they
// are of different ground, and it has a range but no depths.
func (p profiles) envelope(of func(*staging.Wall) []float64) (depths, low, high []float64) {
	for i := range p.Completed() {
		for j, v := range of(&p.walls[i]) {
			if j == len(depths) {
				depths, low, high = append(depths, p.walls[i].Depth[j]), append(low, v), append(high, v)
			}
			low[j], high[j] = min(low[j], v), max(high[j], v)
		}
	}
	if p.face.Wall == nil && slices.ContainsFunc(p.site.Stages, func(s section.Stage) bool { return s.State.Surface != nil }) {
		return nil, low, high
	}
	return depths, low, high
}

func hinges(w *staging.Wall) chart.Series {
	s := chart.Series{Name: "hinge", Style: chart.Points, Colour: chart.Vermilion, Y: w.Hinges}
	for _, depth := range w.Hinges {
		i, _ := slices.BinarySearch(w.Depth, depth)
		s.X = append(s.X, w.Moment[min(i, len(w.Moment)-1)])
	}
	return s
}

func (p profiles) pressures(stage int) *chart.Plot {
	left := digest.Unit{Scale: -1}
	w := &p.walls[stage]
	plot := &chart.Plot{Title: p.title("Pressure", stage), X: chart.Axis{Label: p.Pressure.Label("Pressure"),
		Include: p.extent(p.Pressure, func(s *staging.Stage) []float64 {
			return slices.Concat(s.Wall.PressureBehind, left.Scaled(s.Wall.PressureFront))
		})}}
	net := slices.Clone(w.PressureBehind)
	for i := range min(len(net), len(w.PressureFront)) {
		net[i] -= w.PressureFront[i]
	}
	plot.Series = []chart.Series{
		{Name: "behind", X: w.PressureBehind, Y: w.Depth, Colour: chart.Blue},
		{Name: "in front", X: left.Scaled(w.PressureFront), Y: w.Depth, Colour: chart.Vermilion},
		{Name: "net", X: net, Y: w.Depth, Style: chart.Thin, Colour: chart.Black},
	}
	switch {
	case p.Model.Water == nil:
	case p.Stages[stage].Seepage == nil:
		// With no flow the pore pressure is never updated, and says nothing of the dug side.
		plot.Series = append(plot.Series, chart.Series{Name: "water before the works", X: w.WaterBehind, Y: w.Depth, Style: chart.Dashed, Colour: chart.Sky})
	default:
		plot.Series = append(plot.Series,
			chart.Series{Name: "water", X: w.WaterBehind, Y: w.Depth, Style: chart.Dashed, Colour: chart.Sky},
			chart.Series{X: left.Scaled(w.WaterFront), Y: w.Depth, Style: chart.Dashed, Colour: chart.Sky})
	}
	return plot
}

// measured returns a stage's readings of movement against their positions.
func (p profiles) measured(stage int, kind study.ReadingKind) chart.Series {
	s := chart.Series{Style: chart.Points, Colour: chart.Black}
	sum := 0.0
	for _, r := range p.surveyed(stage, kind) {
		position := r.Depth + r.Ground
		if kind == study.KindSettlement {
			position = r.Distance
		}
		s.X, s.Y = append(s.X, position), append(s.Y, (r.Value+r.Offset)*p.Movement.Scale)
		s.YError = append(s.YError, r.Error*p.Movement.Scale)
		sum += math.Abs(r.Difference)
	}
	if len(s.X) > 0 {
		s.Name = "measured; mean error " + p.Movement.Format(sum/float64(len(s.X)))
	}
	return s
}
