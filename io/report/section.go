package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/brace-fem/brace/internal/section"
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
)

// sectionDrawing draws the site to scale, as a stage leaves it.
type sectionDrawing struct {
	view
	digest.Units
	d       *svg.Drawing
	labels  labels
	m       *model.Model
	count   int // of the stages that have been played
	state   model.State
	surface model.Line
	stage   *staging.Stage // nil before any run
}

// drawSection draws a section after its first count stages.
func drawSection(site *section.Section, count int, stage *staging.Stage) Figure {
	m := site.Model
	s := sectionDrawing{view: nearPit(site, 1.65).withNeighbours(site).fit(site, sectionLeft, 0, sectionWidth-sectionLeft-notesWidth, 320),
		Units: digest.NewUnits(m.Units), m: m, count: count, state: m.After(count), stage: stage}
	s.surface, s.y0 = m.Surface(s.state), 30+s.headroom()
	title := "Section at full depth"
	switch {
	case stage != nil:
		title = "Section, " + strings.Replace(stageTitle(count, stage), "Stage", "stage", 1)
	case !site.HasPit():
		title = "Section"
	}
	notes := s.soilNotes()
	s.d = svg.New(sectionWidth, math.Ceil(max(s.y(s.bottom)+axesHeight+4, notes[len(notes)-1].y+24)), title)
	s.labels = labels{d: s.d, fixed: m.Plain(), left: s.x(s.left) + 2, right: s.x(s.right) - 2}
	s.d.Text(6, 16, chart.Shorten(title, 14, sectionWidth-12), heading)
	s.reserveWorks()
	s.drawBuildings()
	s.drawGround()
	s.drawWidth()
	s.drawWater()
	s.drawWells()
	s.drawMechanism()
	s.drawWorks(s.d, s.state, 1.8)
	s.drawSurcharges()
	s.labelWorks()
	s.drawNotes(notes)
	s.drawAxes(s.d)
	return Figure{"section.svg", s.d.Close()}
}

func (s *sectionDrawing) length(value float64) string {
	return fmt.Sprintf("%.4g %s", value, s.Length.Name)
}

func (s *sectionDrawing) drawGround() {
	s.drawSoils(s.d, s.state)
	s.d.Path(s.edge(s.surface), outline)
	// What is still to be dug is dashed.
	for _, piece := range s.between(s.surface, s.finalFloor()).pieces() {
		for i, p := range piece[1:] {
			if p.Distance < piece[i].Distance { // the lower edge runs back to the left
				s.d.Line(s.x(p.Distance), s.y(p.Depth), s.x(piece[i].Distance), s.y(piece[i].Depth), hairline+` stroke-dasharray="4 3"`)
			}
		}
	}
	s.d.Path(s.trace(s.site.Base(), s.left, s.right), `stroke="#1b1f24" stroke-width="2.5"`+s.unfilled())
}

// unfilled keeps a line that bends from being filled.
func (s *sectionDrawing) unfilled() string {
	if len(s.site.Base()) > 1 {
		return ` fill="none"`
	}
	return ""
}

// edge is the top of the soil, with a corner at the first wall.
func (s *sectionDrawing) edge(surface model.Line) *svg.Path {
	points := along(surface, s.left, s.right)
	if s.site.HasPit() {
		points = append(along(surface, s.left, 0), along(surface, 0, s.right)...)
	}
	path := new(svg.Path).Move(s.x(s.left), s.y(points[0].Depth))
	for _, p := range points[1:] {
		path.Line(s.x(p.Distance), s.y(p.Depth))
	}
	return path
}

// finalFloor is the surface that the last dig leaves, or the present one if that dig is past.
func (s *sectionDrawing) finalFloor() model.Line {
	for i := len(s.site.Stages) - 1; i >= s.count; i-- {
		if stage := s.site.Stages[i]; stage.Digs {
			return s.m.Surface(stage.State)
		}
	}
	return s.surface
}

// drawWidth dimensions the pit: from wall to wall, or from the centre line if the window reaches it.
func (s *sectionDrawing) drawWidth() {
	width, faces := s.m.Excavation.Width, s.site.Faces
	if !s.site.HasPit() || faces[0].Distance != 0 || len(faces) > 1 && faces[1].Distance != -width {
		if s.site.Symmetric {
			s.drawCentreLine()
		}
		return // a battered cut has no one width
	}
	from := max(s.left, -width)
	top, _ := s.site.Ground().Range(from, 0)
	if s.site.Symmetric {
		from = s.left
	}
	for _, f := range s.site.Faces {
		top = min(top, f.Top)
	}
	left, level := s.x(from), s.overLoads(s.y(top)-9)
	dimension := new(svg.Path).Move(left, level).Line(s.x(0), level).Move(s.x(0), level-4).Line(s.x(0), level+6).
		Move(s.x(0)-3, level+3).Line(s.x(0)+3, level-3)
	label := s.length(width / 2)
	switch {
	case !s.site.Symmetric:
		label = s.length(width)
		dimension.Move(left, level-4).Line(left, level+6).Move(left-3, level+3).Line(left+3, level-3)
	case s.left == -width/2:
		s.drawCentreLine()
		dimension.Move(left-3, level+3).Line(left+3, level-3)
	default:
		label += " to the centre line"
	}
	s.d.Path(dimension, hairline)
	s.labels.add(max((left+s.x(0))/2, left+3+chart.TextWidth(label, 11)/2), level-4, label, faint, centred, "")
}

func (s *sectionDrawing) drawCentreLine() {
	left := s.x(s.left)
	s.d.Line(left, s.y0-22, left, s.y(min(s.bottom, s.site.Base().At(s.left))), outline+` stroke-dasharray="12 3 2 3" stroke-opacity=".7"`)
	s.d.Text(left-3, s.y0-14, "CL", faint+ended)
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
	x := s.x(s.right) - 6
	y := s.labels.clear(x, s.y(s.bottom)-8, label)
	dots.Circle(x-chart.TextWidth(label, 11)-8, y-4, 3)
	s.d.Path(&dots, `fill="#d55e00" fill-opacity=".75"`)
	s.labels.add(x, y, label, `font-size="11" fill="#b34700"`, ended, haloed)
}
