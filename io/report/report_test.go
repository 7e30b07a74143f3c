package report

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/runtest"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

var misprint = regexp.MustCompile(`NaN|[+-]Inf|%!|M-?1000000`)

// render draws a run, checks that every figure is sound, and returns the page and the figures.
func render(t *testing.T, m *model.Model, f *results.File, threads int) (string, map[string]string) {
	t.Helper()
	r, err := New(m, f, &Options{Threads: threads})
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	if err := r.Write(&page); err != nil {
		t.Fatal(err)
	}
	if at := misprint.FindStringIndex(page.String()); at != nil {
		t.Fatalf("the page holds %s", page.String()[at[0]-80:at[1]])
	}
	figures := map[string]string{}
	for _, figure := range r.Figures() {
		if err := xml.Unmarshal(figure.SVG, new(struct{})); err != nil || figures[figure.Name] != "" {
			t.Fatalf("%s is repeated or unsound: %v", figure.Name, err)
		}
		figures[figure.Name] = string(figure.SVG)
	}
	return page.String(), figures
}

func expectAll(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing", phrase)
		}
	}
}

func TestTheReportHoldsEveryPart(t *testing.T) {
	m, f := runtest.Pit(t)
	f.Readings = study.CompareReadings(m, &f.Result.Result, []study.Reading{
		{Stage: 5, Kind: study.KindDeflection, Depth: 12, Value: 0.004, Error: 0.001},
		{Stage: 5, Kind: study.KindSettlement, Distance: 4, Value: 0.004},
		{Stage: 5, Kind: study.KindStrutForce, Strut: "S1", Value: 5*f.Stages[4].Struts[0].Load + 60},
	})
	page, figures := render(t, m, f, 1)
	expectAll(t, page, "Stands at every stage", "of the limit, 50 mm", f.Scenario.SHA256, f.Program, "Out of balance",
		"9.81*", "bonded if omitted", "Against the readings", "MOVEX", "Damage to buildings")
	expectAll(t, figures["section.svg"], "blue clay", "S1 at 1 m", "A1 at 3 m", "street", "terrace", "toe at 10 m")
	expectAll(t, figures["deflection.svg"], "Deflection (mm)", "envelope", "measured")
	expectAll(t, figures["settlement.svg"], "with final consolidation", "MOVEX", "measured")
	expectAll(t, figures["loads-by-depth.svg"], "mean error 12.0 kN/m", "Terzaghi and Peck")
	for _, name := range strings.Fields(`moment shear pressure axial lateral consolidation loads-by-stage deformed-mesh
		lateral-movement vertical-stress shear-strain yielded head principal-stress apparent-pressure mesh`) {
		if figures[name+".svg"] == "" {
			t.Errorf("there is no %s.svg", name)
		}
	}
	if other, _ := render(t, m, f, 3); other != page {
		t.Error("the page depends on the number of threads")
	}
}

func TestUnusualRunsAreDrawn(t *testing.T) {
	const stages = "[excavate: 2, install: S1, excavate: 4, install: A1, excavate: 6]"
	bare := []string{"struts: [", "#", "anchors: [", "#"}
	for name, c := range map[string]struct {
		edits []string
		want  string
	}{
		"collapse":      {runtest.Weak, "Mechanism, stage 5 (failed)"},
		"open cut":      {append(bare, "wall: {", "#", stages, "[excavate: 1, excavate: 2]"), "Face deflection"},
		"nothing dug":   {append(bare, stages, "[wait: 1]"), "Deflection, stage 1"},
		"wall on base":  {[]string{"length: 10", "length: 16"}, "toe at 16 m"},
		"flooded, wide": {[]string{"table: 2", "table: 0, pit: flooded", "width: 12", "width: 100"}, "50 m to the centre line"},
		"many stages":   {[]string{"excavate: 6", strings.Repeat("wait: 1, ", 30) + "excavate: 6"}, "drawn for 24 of the stages"},
	} {
		t.Run(name, func(t *testing.T) {
			m, f := runtest.Pit(t, c.edits...)
			page, _ := render(t, m, f, 1)
			expectAll(t, page, c.want)
			if maps := strings.Count(page, `aria-label="Deformed mesh`); maps != min(mostMaps, len(f.Stages)) {
				t.Errorf("%d of %d stages have maps", maps, len(f.Stages))
			}
		})
	}
}

func TestStoredAndUnfinishedResultsAreDrawn(t *testing.T) {
	m, f := runtest.Pit(t)
	var stored bytes.Buffer
	if err := results.Write(&stored, f); err != nil {
		t.Fatal(err)
	}
	read, err := results.Read(&stored)
	if err != nil {
		t.Fatal(err)
	}
	if _, figures := render(t, m, read, 1); figures["moment.svg"] == "" || figures["head.svg"] != "" {
		t.Error("a stored run has profiles, and no maps")
	}
	f.Status, f.Stages, f.Stages[0].Converged = staging.Collapsed, f.Stages[:1], false
	render(t, m, f, 1)
	f.Status, f.Stages = staging.NotConverged, nil
	render(t, m, f, 1)
	read.Units.Length = model.Foot
	if _, err := New(m, read, nil); err == nil {
		t.Error("the results of another model were drawn")
	}
}

func TestWaterIsDrawnInFrontOnlyWhereItIsSolved(t *testing.T) {
	m, f := runtest.Pit(t)
	const initial = "water before the works"
	if page, _ := render(t, m, f, 1); strings.Contains(page, initial) {
		t.Error("the solved pressure is called the initial one")
	}
	for i := range f.Stages {
		f.Stages[i].Seepage = nil
	}
	page, _ := render(t, m, f, 1)
	expectAll(t, page, initial)
	clear(f.Stages[4].Wall.WaterFront)
	if again, _ := render(t, m, f, 1); again != page {
		t.Error("the initial pore pressure is drawn in front of the wall")
	}
}

func TestNamesStayText(t *testing.T) {
	m, f := runtest.Pit(t, runtest.Names(`<script>"&]]>`)...)
	page, _ := render(t, m, f, 1)
	var drawing bytes.Buffer
	if err := WriteDrawing(&drawing, m); err != nil || xml.Unmarshal(drawing.Bytes(), new(struct{})) != nil {
		t.Fatalf("the drawing is unsound: %v", err)
	}
	if n := strings.Count(page+drawing.String(), "<script"); n != 1 {
		t.Errorf("%d scripts, and only the page's own is wanted", n)
	}
	expectAll(t, page, "<h1>&lt;script&gt;&#34;&amp;]]&gt;The title</h1>")
}

// Shear is the moment's slope, so the squared diagram must sum to the moment on
// each side of a support.
func TestShearJumpsOnTheRightSide(t *testing.T) {
	m, f := runtest.Pit(t, "size: 1", "size: 0.5")
	w := squared(m.Resolved(), section.New(m.Resolved()).Faces[0], 5, &f.Stages[4])
	scale := f.Stages[4].Anchors[0].Load // the wrong side would be out by half of this
	for i := 1; w.Depth[i] < 4; i += 2 {
		slope := (w.Moment[i+1] - w.Moment[i]) / (w.Depth[i+1] - w.Depth[i])
		if mean := (w.Shear[i] + w.Shear[i+1]) / 2; math.Abs(mean-slope) > 0.05*scale {
			t.Errorf("below %g the shear is %g, and the moment's slope %g", w.Depth[i], mean, slope)
		}
	}
}

// filled reports whether the even-odd rule fills a point of a path of M, l, h, v and z.
func filled(path *svg.Path, px, py float64) bool {
	d := svg.New(1, 1, "")
	d.Path(path, "")
	_, data, _ := strings.Cut(string(d.Close()), `<path d="`)
	data, _, _ = strings.Cut(data, `"`)
	var x, y, startX, startY float64
	inside := false
	for _, step := range regexp.MustCompile(`([Mlhvz])([-\d.]*) ?([-\d.]*)`).FindAllStringSubmatch(data, -1) {
		dx, _ := strconv.ParseFloat(step[2], 64)
		dy, _ := strconv.ParseFloat(step[3], 64)
		switch step[1] {
		case "M":
			x, y, startX, startY = dx, dy, dx, dy
			continue
		case "v":
			dx, dy = 0, dx
		case "z":
			dx, dy = startX-x, startY-y
		}
		if (y > py) != (y+dy > py) && px < x+dx*(py-y)/dy {
			inside = !inside
		}
		x, y = x+dx, y+dy
	}
	return inside
}

func TestContoursEncloseJustTheSamplesAboveTheirLevel(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 30 {
		p := patch{width: 6}
		for i := range 30 {
			p.at = append(p.at, svg.Point{X: []float64{0, 20, 50, 60, 100, 130}[i%6], Y: []float64{10, 40, 50, 90, 120}[i/6]})
			p.values = append(p.values, float32(random.IntN(4)))
		}
		var path svg.Path
		newTracer(p).outline(1.5, &path)
		for i, v := range p.values {
			x, y := max(0.3, min(129.7, p.at[i].X)), max(10.3, min(119.7, p.at[i].Y+0.03))
			if filled(&path, x, y) != (v > 1.5) {
				t.Fatalf("sample %d of %v is on the wrong side", i, p.values)
			}
		}
	}
	var ramp svg.Path
	newTracer(patch{2, []svg.Point{{}, {X: 100}, {Y: 100}, {X: 100, Y: 100}}, []float32{0, 10, 0, 10}}).outline(3, &ramp)
	if filled(&ramp, 29.8, 50) || !filled(&ramp, 30.2, 50) {
		t.Error("level 3 of a ramp from 0 to 10 is not at 30%")
	}
}

func TestScalesCoverTheirRange(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		size := math.Pow10(random.IntN(10) - 3)
		low := size * float64(random.IntN(5)-2) * random.Float64()
		high := low + size*float64(random.IntN(3))*random.Float64()
		for _, s := range []scale{evenScale(low, high, warm, cool), evenScale(low, high, warm, cool).splitAtZero()} {
			last := len(s.levels) - 1
			slack := (s.levels[last] - s.levels[0]) / 50
			if len(s.colours) != last || len(s.labels) != last+1 || last > 16 || !slices.IsSorted(s.levels) ||
				s.levels[0] > low+slack || s.levels[last] < high-slack {
				t.Fatalf("%g to %g gives %v", low, high, s)
			}
		}
	}
}

func TestPrincipalDirections(t *testing.T) {
	for want, soil := range map[string]staging.Soil{
		"0": {Horizontal: 2, Vertical: 1}, "90": {Horizontal: 1, Vertical: 2}, "45": {Horizontal: 1, Vertical: 1, Shear: 1},
	} {
		if got := fmt.Sprintf("%.0f", majorDip(&soil)*180/math.Pi); got != want {
			t.Errorf("%+v dips at %s, want %s", soil, got, want)
		}
	}
}
