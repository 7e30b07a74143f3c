package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const (
	sectionWidth = 770
	sectionLeft  = 48
	notesWidth   = 190 // of the layers' notes, on the right
	loadHeight   = 18  // of a surcharge's arrows
)

// sectionDrawing draws the site to scale, as a stage leaves it.
type sectionDrawing struct {
	view
	digest.Units
	d     *svg.Drawing
	m     *model.Model
	site  model.State
	stage *staging.Stage // nil before any run
	roof  float64        // the most pixels that a building may rise
}

// drawSection draws a resolved model after its first count stages.
func drawSection(m *model.Model, count int, stage *staging.Stage) Figure {
	w := nearPit(m, 1.65)
	tallest := 0.0
	furthest := min(m.Mesh.Extent, 2.5*w.right) // beyond this the pit would be lost
	for _, b := range m.Buildings {
		w.right, tallest = max(w.right, min(furthest, 1.05*b.To)), max(tallest, b.Height)
	}
	for _, q := range m.Surcharges {
		w.right = max(w.right, min(furthest, 1.05*q.To), min(furthest, 1.2*q.From))
	}
	for _, well := range m.Wells {
		w.right = max(w.right, min(furthest, 1.1*well.Distance))
	}
	s := sectionDrawing{view: w.fit(sectionLeft, 0, sectionWidth-sectionLeft-notesWidth, 320),
		Units: digest.NewUnits(m.Units), m: m, site: m.After(count), stage: stage, roof: 110}
	s.y0 = 30 + max(22, 8+min(s.roof, tallest*s.scale), (loadHeight+14)*float64(tiers(m.Surcharges, nil)))
	title := "Section at full depth"
	if stage != nil {
		title = "Section, " + strings.Replace(stageTitle(count, stage), "Stage", "stage", 1)
	}
	notes := s.layerNotes()
	s.d = svg.New(sectionWidth, math.Ceil(max(s.y(s.bottom)+axesHeight+4, notes[len(notes)-1].y+24)), title)
	s.d.Text(6, 16, chart.Shorten(title, 14, sectionWidth-12), heading)
	s.drawBuildings()
	s.drawGround()
	s.drawWater()
	s.drawMechanism()
	s.drawWorks(s.d, m, s.site, 1.8)
	s.drawSurcharges()
	s.labelWorks()
	s.drawNotes(notes)
	s.drawAxes(s.d, m.Units.Length)
	return Figure{"section.svg", s.d.Close()}
}

func (s *sectionDrawing) length(value float64) string {
	return fmt.Sprintf("%.4g %s", value, s.Length.Name)
}

func (s *sectionDrawing) drawGround() {
	s.drawLayers(s.d, s.m, s.site.Depth)
	left, right := s.x(s.left), s.x(s.right)
	s.d.Path(new(svg.Path).Move(left, s.y(s.site.Depth)).Line(s.x(0), s.y(s.site.Depth)).Line(s.x(0), s.y0).Line(right, s.y0), outline)
	if final := s.m.FinalDepth(); final > s.site.Depth {
		s.d.Line(left, s.y(final), s.x(0), s.y(final), hairline+` stroke-dasharray="4 3"`)
	}
	if s.bottom == s.m.Thickness() {
		s.d.Line(left, s.y(s.bottom), right, s.y(s.bottom), `stroke="#1b1f24" stroke-width="2.5"`)
	}
	// The half width is dimensioned from the centre line, if the window reaches it.
	half, level := s.m.Excavation.Width/2, s.y0-9
	dimension := new(svg.Path).Move(left, level).Line(s.x(0), level).Move(s.x(0), level-4).Line(s.x(0), level+6).
		Move(s.x(0)-3, level+3).Line(s.x(0)+3, level-3)
	label := s.length(half)
	if s.left == -half {
		s.d.Line(left, s.y0-22, left, s.y(s.bottom), outline+` stroke-dasharray="12 3 2 3" stroke-opacity=".7"`)
		s.d.Text(left-3, s.y0-14, "CL", faint+ended)
		dimension.Move(left-3, level+3).Line(left+3, level-3)
	} else {
		label += " to the centre line"
	}
	s.d.Path(dimension, hairline)
	s.d.Text(max((left+s.x(0))/2, left+3+chart.TextWidth(label, 11)/2), level-4, label, faint+centred)
}

func (s *sectionDrawing) drawWater() {
	if s.m.Water == nil {
		return
	}
	level, pit := s.m.Water.Table, s.site.PitLevel
	if pit < s.site.Depth {
		s.d.Box(s.x(s.left), s.y(pit), s.x(0), s.y(s.site.Depth), `fill="#56b4e9" fill-opacity=".3"`)
	}
	distances, depths := []float64{s.left, 0, 0, s.m.Mesh.Extent}, []float64{pit, pit, level, level}
	if s.stage != nil && s.stage.Seepage != nil && len(s.stage.Seepage.FreeSurface.Depth) > 0 {
		distances, depths = s.stage.Seepage.FreeSurface.Distance, s.stage.Seepage.FreeSurface.Depth
	}
	mark := s.right - 18/s.scale
	for i := 1; i < len(distances); i++ {
		if from, to := distances[i-1], distances[i]; from < mark && mark <= to {
			level = depths[i-1] + (depths[i]-depths[i-1])*(mark-from)/(to-from)
		}
	}
	if min(level, pit) <= s.bottom {
		s.drawFreeSurface(s.d, distances, depths, waterLine)
		x, y := s.x(mark), s.y(max(0, min(level, s.bottom)))
		s.d.Path(new(svg.Path).Move(x, y).Line(x-5, y-8).Line(x+5, y-8).Close(), `fill="#0072b2"`)
	}
	for _, well := range s.site.Wells {
		if x := s.x(well.Distance); well.Distance >= s.left && well.Distance <= s.right {
			head := 0.0
			if well.Distance < 0 {
				head = min(s.site.Depth, well.Top)
			}
			s.d.Line(x, s.y(head), x, s.y(well.Top), `stroke="#0072b2"`)
			s.d.Line(x, s.y(well.Top), x, s.y(well.Bottom), `stroke="#0072b2" stroke-width="5" stroke-dasharray="2 1.5"`)
			s.d.Text(x+6, s.y(well.Bottom), chart.Shorten(well.Name, 11, 90), `font-size="11" fill="#005a8c"`+haloed)
		}
	}
}

func (s *sectionDrawing) drawBuildings() {
	for _, b := range s.m.Buildings {
		if b.From >= s.right {
			continue
		}
		from, to, top := s.x(b.From), s.x(min(b.To, s.right)), s.y0-min(s.roof, b.Height*s.scale)
		style, label := `fill="#f0f2f4" stroke="#57606a"`, b.Name
		if b.Height*s.scale > s.roof || b.To > s.right {
			style, label = style+` stroke-dasharray="5 3"`, label+" (part)"
		}
		s.d.Box(from, top, to, s.y0, style)
		s.d.Text((from+to)/2, top-4, chart.Shorten(label, 11, max(to-from+10, 60)), small+centred)
	}
}

// tiers stacks surcharges that overlap, tells place the tier of each, and
// returns the number of tiers.
func tiers(loads []model.Surcharge, place func(q model.Surcharge, tier int)) (count int) {
	taken := make([]int, len(loads))
	end := func(q model.Surcharge) float64 { return cmp.Or(q.To, math.Inf(1)) }
	for i, q := range loads {
		for j, under := range loads[:i] {
			if q.From < end(under) && under.From < end(q) {
				taken[i] = max(taken[i], taken[j]+1)
			}
		}
		count = max(count, taken[i]+1)
		if place != nil {
			place(q, taken[i])
		}
	}
	return count
}

func (s *sectionDrawing) drawSurcharges() {
	tiers(s.site.Surcharges, func(q model.Surcharge, tier int) {
		if q.From >= s.right {
			return
		}
		from, to := s.x(q.From), s.x(min(cmp.Or(q.To, s.right), s.right))
		foot := s.y0 - 1 - float64(tier)*(loadHeight+14)
		arrows := new(svg.Path).Move(from, foot-loadHeight).Line(to, foot-loadHeight)
		count := max(1, math.Round((to-from)/16))
		for i := 0.0; i <= count; i++ {
			x := from + (to-from)*i/count
			arrows.Move(x, foot-loadHeight).Line(x, foot).Move(x-2.5, foot-5).Line(x, foot).Line(x+2.5, foot-5)
		}
		s.d.Path(arrows, `fill="none" stroke="#b34700"`)
		pressure := fmt.Sprintf("%.4g %s", q.Pressure, s.Pressure.Name)
		if room := to - from - chart.TextWidth(pressure, 11); room > 25 {
			pressure = chart.Shorten(q.Name, 11, room) + ", " + pressure
		}
		s.d.Text((from+to)/2, foot-loadHeight-3, pressure, `font-size="11" fill="#b34700"`+centred+haloed)
	})
}

// drawMechanism marks the soil that shears most in a collapse or strength reduction.
func (s *sectionDrawing) drawMechanism() {
	if s.stage == nil {
		return
	}
	mechanism, label := s.stage.Collapse, "mechanism of collapse"
	if mechanism == nil && s.stage.Safety != nil {
		mechanism, label = s.stage.Safety.Mechanism, "mechanism at a factor of "+digest.Factor(s.stage.Safety)
	}
	if mechanism == nil {
		return
	}
	var dots svg.Path
	for i, distance := range mechanism.Distance {
		if depth := mechanism.Depth[i]; distance > s.left && distance < s.right && depth < s.bottom {
			dots.Circle(s.x(distance), s.y(depth), math.Round(10+20*math.Sqrt(mechanism.Shear[i]))/10)
		}
	}
	x, y := s.x(s.right)-6, s.y(s.bottom)-8
	dots.Circle(x-chart.TextWidth(label, 11)-8, y-4, 3)
	s.d.Path(&dots, `fill="#d55e00" fill-opacity=".75"`)
	s.d.Text(x, y, label, `font-size="11" fill="#b34700"`+ended+haloed)
}

// labelWorks names the supports inside the pit if they fit, and else behind the wall.
func (s *sectionDrawing) labelWorks() {
	label := func(y float64, text string) {
		if chart.TextWidth(text, 11)+10 < s.x(0)-s.x(s.left) {
			s.d.Text(s.x(0)-6, y, text, small+ended+haloed)
		} else {
			s.d.Text(s.x(0)+7, y, chart.Shorten(text, 11, 150), small+haloed)
		}
	}
	for _, strut := range s.site.Struts {
		label(s.y(strut.Depth)-4, strut.Name+" at "+s.length(strut.Depth))
	}
	for _, a := range s.site.Anchors {
		label(s.y(a.Depth)+4, a.Name+" at "+s.length(a.Depth))
	}
	if s.site.Depth > 0 {
		label(s.y(s.site.Depth)+13, "floor at "+s.length(s.site.Depth))
	}
	if s.m.Wall != nil {
		s.d.Text(s.x(0)+7, min(s.y(s.m.Wall.Length)+4, s.y(s.bottom)-5), "toe at "+s.length(s.m.Wall.Length), small+haloed)
	}
}

// note is two lines about a layer, with a leader to its middle.
type note struct {
	name, detail string
	target, y    float64
	unseen       bool // so it has no leader
}

// layerNotes places a note for each layer in view and one for the base, moved
// apart where the layers are thin.
func (s *sectionDrawing) layerNotes() []note {
	var notes []note
	for i, l := range s.m.Layers {
		if top, bottom := s.m.LayerTop(i), s.m.LayerTop(i+1); top < s.bottom {
			notes = append(notes, note{name: l.Name + ", to " + s.length(bottom), detail: s.describe(i),
				target: s.y((top + min(bottom, s.bottom)) / 2)})
		}
	}
	base := note{name: "rigid base at " + s.length(s.m.Thickness()), target: s.y(s.bottom)}
	if s.bottom < s.m.Thickness() {
		base.detail, base.unseen = "below the drawing", true
	}
	notes = append(notes, base)
	const pitch = 28
	y := math.Inf(1)
	for i := len(notes) - 1; i >= 0; i-- {
		y = min(y-pitch, notes[i].target)
		notes[i].y = y
	}
	y = 34 - pitch
	for i := range notes {
		y = max(y+pitch, notes[i].y)
		notes[i].y = y
	}
	return notes
}

// describe gives a layer's law and strength.
func (s *sectionDrawing) describe(layer int) string {
	l := s.m.Layers[layer]
	switch {
	case !l.Su.IsZero() && (l.Model.IsLinear() || !l.Frictional()):
		top := s.m.LayerTop(layer)
		upper, lower := l.Su.At(s.m.Geostatic(top)), l.Su.At(s.m.Geostatic(top+l.Thickness*(1-1e-9)))
		su := round.Like(upper, max(upper, lower))
		if last := round.Like(lower, max(upper, lower)); last != su {
			su += "–" + last
		}
		return fmt.Sprintf("%s, su %s %s", l.Model, su, s.Pressure.Name)
	case l.Cohesion > 0:
		return fmt.Sprintf("%s, φ′ %.3g°, c′ %.4g %s", l.Model, l.Friction, l.Cohesion, s.Pressure.Name)
	case l.Friction > 0:
		return fmt.Sprintf("%s, φ′ %.3g°", l.Model, l.Friction)
	}
	return string(l.Model)
}

func (s *sectionDrawing) drawNotes(notes []note) {
	edge := s.x(s.right)
	room := sectionWidth - edge - 16
	for _, n := range notes {
		if !n.unseen {
			s.d.Line(edge, n.target, edge+12, n.y, hairline)
		}
		s.d.Text(edge+15, n.y+3, chart.Shorten(n.name, 11, room), small)
		s.d.Text(edge+15, n.y+15, chart.Shorten(n.detail, 10, room), `font-size="10" fill="#57606a"`)
	}
}
