package report

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/runtest"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

func TestAWholeSectionIsReported(t *testing.T) {
	m, f := runtest.Site(t)
	f.Readings = study.CompareReadings(m, &f.Result.Result, []study.Reading{{Stage: 9, Kind: study.KindDeflection, Side: model.OppositeSide, Depth: 4, Value: 0.004}})
	page, figures := render(t, m, f, 1)
	expectAll(t, page, "R1 at 3 m", "Largest wall deflection on the first side", "Largest values, opposite side", "Thrust in base", "<h3>wall.sections</h3>", "berm.slope")
	expectAll(t, figures["section.svg"], "toe at 11 m", "toe at 10 m", "section from 9 m", "A1 at 4 m", "base slab at 6 m", "plug", "backfill (dotted): gravel", "25 kPa")
	for _, name := range strings.Fields("opposite-moment opposite-settlement slab-1-moment slab-1-thrust slab-1-settlement slab-1-pressure head deformed-mesh") {
		if figures[name+".svg"] == "" {
			t.Errorf("there is no %s.svg", name)
		}
	}
	for name, largest := range map[string]float64{"moment.svg": f.Stages[8].MaxMoment, "opposite-moment.svg": f.Stages[8].Opposite.MaxMoment} {
		expectAll(t, figures[name], digest.Unit{Scale: 1}.Like(largest, largest)+"</text>")
	}
	for _, name := range []string{"measured", "A1"} {
		if first := figures["deflection.svg"] + figures["pressure.svg"]; strings.Contains(first, name) {
			t.Errorf("%s is drawn on the wrong wall", name)
		}
		expectAll(t, figures["opposite-deflection.svg"]+figures["opposite-pressure.svg"], name)
	}
}

func TestASlopeHasNoWallInItsReport(t *testing.T) {
	m, f := runtest.Slope(t)
	page, figures := render(t, m, f, 1)
	results, _, _ := strings.Cut(page[strings.Index(page, "<body>"):], "hand methods</h2>")
	for _, word := range []string{"eflection", "floor", "the wall", "the pit", "Heave"} {
		if strings.Contains(results, word) {
			t.Errorf("a slope's report speaks of %q", word)
		}
	}
	expectAll(t, figures["section.svg"], "#56b4e9", "mechanism at a factor")
	if err := WriteDrawing(new(bytes.Buffer), m); err != nil {
		t.Error(err)
	}
}

// What is painted last at the middle of a cell must be the soil that the analysis has there.
func TestTheSectionShowsTheSoilOfTheAnalysis(t *testing.T) {
	m, f := runtest.Site(t)
	site := section.New(m.Resolved())
	v := nearPit(site, 1.65).fit(site, 0, 0, 500, 300)
	cells, _ := inWindow(f.Elements(), v.window)
	for i, s := range f.Stages {
		state, body := m.After(i+1), f.Body(s.Fields)
		var painted []inclusion
		for layer := range m.Layers {
			painted = append(painted, inclusion{soil: layer, pieces: v.layerPieces(layer, m.Surface(state))})
		}
		painted = append(painted, v.inclusions(state)...)
		for _, cell := range cells {
			at, got, want := body.At(cell, 0.5, 0.5), -1, -1
			for _, in := range painted {
				if filled(v.shapes(in.pieces), v.x(at.Distance), v.y(at.Depth)) {
					got = in.soil
				}
			}
			if body.Has(cell) {
				want = body.Soil(cell)
			}
			// The mesh may absorb a sliver.
			if _, height := body.Size(cell); got != want && height > 0.5 {
				t.Fatalf("stage %d at %v: soil %d is drawn, and %d is there", i+1, at, got, want)
			}
		}
	}
}

// A field that is the depth itself must be sampled as such, and only in the soil.
func TestNetsCoverAShapedBody(t *testing.T) {
	m, f := runtest.Site(t)
	run := digest.New(m, &f.Result)
	g, err := newGround(run, section.New(run.Model), nil)
	if err != nil {
		t.Fatal(err)
	}
	g.state = f.Stages[1].Fields // with berms
	g.body = g.Body(g.state)
	depth := field{value: func(_ *staging.Fields, node int) float32 { return float32(g.body.Nodes[node].Depth) }}
	surface := m.Surface(m.After(2))
	for _, atNodes := range []bool{true, false} {
		var covered svg.Path
		for _, n := range g.nets(atNodes, finest) {
			for i, at := range n.places {
				if at.Depth < min(surface.At(at.Distance), surface.Before(at.Distance))-1e-6 || at.Depth > g.site.Base().At(at.Distance)+1e-6 {
					t.Fatalf("%v is not in the soil", at)
				}
				if atNodes && i%97 == 0 && math.Abs(float64(g.sample(&n, depth).values[i])-at.Depth) > 1e-4 {
					t.Fatalf("the sample at %v is of another depth", at)
				}
			}
			newTracer(patch{n.width, n.pixels, make([]float32, len(n.pixels))}).outline(0, &covered)
		}
		for _, cell := range g.cells {
			if at := g.body.At(cell, 0.5, 0.5); filled(&covered, g.x(at.Distance), g.y(at.Depth)) != g.body.Has(cell) {
				t.Fatalf("the map is wrong about whether there is soil at %v", at)
			}
		}
	}
}

// As in a half model, but with a strut, a raker, an anchor and a slab, on both walls.
func TestShearJumpsOnBothWalls(t *testing.T) {
	m, f := runtest.Site(t, "size: 1", "size: 0.5")
	site := section.New(m.Resolved())
	for k, side := range digest.New(m, &f.Result).Sides() {
		w := squared(site.Model, site.Faces[k], 7, &side.Stages[6])
		for i := 1; w.Depth[i] < 6; i += 2 {
			slope := (w.Moment[i+1] - w.Moment[i]) / (w.Depth[i+1] - w.Depth[i])
			if mean := (w.Shear[i] + w.Shear[i+1]) / 2; math.Abs(mean-slope) > 3 {
				t.Errorf("%s wall, below %g: the shear is %g, and the moment's slope %g", side.Side, w.Depth[i], mean, slope)
			}
		}
	}
}

func TestALoadStandsOnItsOwnFloor(t *testing.T) {
	m := &model.Model{Excavation: model.Excavation{Width: 12}, Mesh: model.Mesh{Size: 1, Extent: 20},
		Layers: []model.Layer{{Thickness: 20}}, Wall: &model.Wall{Length: 10}, Slabs: []model.Slab{{Name: "roof", Depth: 1}},
		Surcharges: []model.Surcharge{{Name: "truck", From: -5, To: -1}, {Name: "store", From: -4, To: -2}},
		Stages:     []model.Stage{{Excavate: 1}, {Install: "roof"}, {Load: "truck"}, {Excavate: 6}, {Load: "store"}}}
	site := section.New(m)
	s := sectionDrawing{view: nearPit(site, 1).fit(site, 0, 0, 500, 300), m: m, count: 5, state: m.After(5), surface: m.Surface(m.After(5))}
	var got []float64
	s.eachLoad(func(q section.Load, tier int) { got = append(got, s.bearer(q)(-3), float64(tier)) })
	if want := []float64{1, 0, 6, 0}; !slices.Equal(got, want) {
		t.Errorf("the loads' depths and tiers are %v, want %v", got, want)
	}
}

func TestLabelsKeepApart(t *testing.T) {
	l := labels{d: svg.New(200, 200, ""), right: 200}
	for range 5 {
		l.add(190, 100, "one of several", small, "", "")
	}
	for i, b := range l.taken {
		for _, other := range l.taken[:i] {
			if b.meets(other) || b.right > 202 {
				t.Errorf("%v is over %v, or the edge", b, other)
			}
		}
	}
	if len(l.taken) != 5 {
		t.Errorf("%d of 5 labels found room", len(l.taken))
	}
}
