package report

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

const (
	// mostMaps bounds the number of stages whose ground is drawn.
	mostMaps = 24
	// finest is the least gap between samples, in pixels. It keeps the size of a
	// map apart from the size of the mesh.
	finest = 2.0

	mapLeft, mapTop, mapKey = 42, 36, 32
)

// ground draws the maps of the soil.
type ground struct {
	*digest.Run
	view
	width        float64 // of a map
	store        *staging.FieldStore
	cells, nodes []int // in the window
	blocks       []block
	// Of the stage that is being drawn: its fields and its soil, and the nets on each block.
	state              *staging.Fields
	body               *mesh.Body
	soil               []model.Outline
	nodeNets, cellNets []net

	fields []field
	// The largest movement and shear stress in the completed stages.
	moved, sheared float64
}

// field is a quantity to contour, at either the nodes or the cells.
type field struct {
	file, name string
	unit       digest.Unit
	atNodes    bool
	value      func(f *staging.Fields, index int) float32
	scale      func(low, high float64) scale

	shared scale // by the completed stages
}

// newGround returns nil if the run kept no fields. The store may be nil.
func newGround(r *digest.Run, site *section.Section, store *staging.FieldStore) (*ground, error) {
	m := r.Elements()
	if m == nil || len(r.Stages) == 0 {
		return nil, nil
	}
	w := nearPit(site, 1.5)
	g := &ground{Run: r, view: view{site: site}, store: store, width: across(3)}
	if g.gridded() {
		w = onMesh(m, w, r.Model.FinalDepth())
	} else {
		w.left, w.right = onVerticals(m, w.left, w.right)
		w = w.within(site)
	}
	if !site.Symmetric {
		g.width = across(2)
	}
	g.blocks = blocksOf(m, w.left, w.right)
	g.cells, g.nodes = inWindow(m, w)
	g.view = w.fit(site, mapLeft, mapTop, g.width-mapLeft-14, 300)
	if kept, err := g.chooseScales(); !kept {
		return nil, err
	}
	return g, nil
}

// reach is the range of a field's values.
type reach struct{ low, high float64 }

var noReach = reach{math.Inf(1), math.Inf(-1)}

func (r reach) with(other reach) reach { return reach{min(r.low, other.low), max(r.high, other.high)} }

// in returns the range in a unit; zero if it is empty or not finite.
func (r reach) in(unit digest.Unit) (low, high float64) {
	if !(r.high-r.low >= 0 && r.high-r.low < math.MaxFloat32) {
		return 0, 0
	}
	return r.low * unit.Scale, r.high * unit.Scale
}

// chooseScales looks at each stage's fields in turn, and reports whether all were kept.
func (g *ground) chooseScales() (kept bool, err error) {
	var fields []field
	var completed, all []reach
	for i := range g.Stages {
		f, err := g.store.Load(&g.Result.Result, i)
		if f == nil {
			return false, err
		}
		if i == 0 {
			fields = g.allFields(f.WaterLevel != nil)
			completed, all = slices.Repeat([]reach{noReach}, len(fields)), slices.Repeat([]reach{noReach}, len(fields))
		}
		cells, nodes := g.partsInView(f)
		for k, of := range fields {
			all[k] = all[k].with(extent(of, f, cells, nodes))
			if i < len(g.Completed()) {
				completed[k] = all[k]
			}
		}
		if i < len(g.Completed()) {
			g.moved, g.sheared = max(g.moved, largestMovement(f.Movement)), max(g.sheared, largestShear(f, cells))
		}
	}
	for k, f := range fields {
		if low, high := all[k].in(f.unit); low != 0 || high != 0 || f.atNodes {
			f.shared = f.scale(completed[k].in(f.unit))
			g.fields = append(g.fields, f)
		}
	}
	return true, nil
}

func (g *ground) allFields(hasWater bool) []field {
	even := func(low, high float64) scale { return evenScale(low, high, warm, cool) }
	wet := func(low, high float64) scale { return evenScale(low, high, cool, warm) }
	cells := func(file, name string, unit digest.Unit, colours func(low, high float64) scale, of func(*staging.Soil) float32) field {
		return field{file: file, name: name, unit: unit, scale: colours,
			value: func(f *staging.Fields, i int) float32 { return of(&f.Soil[i]) }}
	}
	lateral, head := "Movement toward the pit", "Head above ground level"
	if !g.site.Symmetric {
		lateral = "Movement to the left"
	}
	if len(g.Model.Ground) > 0 {
		head = "Head above depth 0"
	}
	all := []field{
		{file: "lateral-movement", name: lateral, unit: g.Movement, atNodes: true, scale: even,
			value: func(f *staging.Fields, i int) float32 { return f.Movement[i].Lateral }},
		{file: "downward-movement", name: "Downward movement", unit: g.Movement, atNodes: true, scale: even,
			value: func(f *staging.Fields, i int) float32 { return f.Movement[i].Settlement }},
		cells("horizontal-stress", "Horizontal stress", g.Pressure, even, func(s *staging.Soil) float32 { return s.Horizontal }),
		cells("vertical-stress", "Vertical stress", g.Pressure, even, func(s *staging.Soil) float32 { return s.Vertical }),
		cells("shear-stress", "Largest shear stress", g.Pressure, even, shearStress),
		cells("shear-strain", "Shear strain", g.Percent, func(_, high float64) scale { return steepScale(high) },
			func(s *staging.Soil) float32 { return s.ShearStrain }),
		cells("yielded", "Yielded zones", digest.Unit{Scale: 1}, yieldScale, func(s *staging.Soil) float32 { return s.Yielded }),
	}
	if !hasWater {
		return all
	}
	if slices.ContainsFunc(g.Stages, func(s staging.Stage) bool { return s.Seepage != nil }) {
		all = append(all, field{file: "head", name: head, unit: g.Length, atNodes: true, scale: even,
			value: func(f *staging.Fields, i int) float32 { return -f.WaterLevel[i] }},
			cells("pore-pressure", "Pore pressure", g.Pressure, wet, func(s *staging.Soil) float32 { return s.Pore }))
	}
	return append(all, cells("excess-pore-pressure", "Excess pore pressure", g.Pressure,
		func(low, high float64) scale { return wet(low, high).splitAtZero() }, func(s *staging.Soil) float32 { return s.Excess }))
}

// yieldScale puts its levels between the shares that four triangles can give.
func yieldScale(_, _ float64) scale {
	return scale{levels: []float64{0, 0.2, 0.7, 1}, colours: []string{neutral, "#f6c27a", "#d55e00"}}
}

// shearStress is the radius of Mohr's circle in the plane.
func shearStress(s *staging.Soil) float32 {
	half := (s.Horizontal - s.Vertical) / 2
	return float32(math.Sqrt(float64(half*half + s.Shear*s.Shear)))
}

// partsInView returns the cells in the window that some fields have not dug, and their nodes.
func (g *ground) partsInView(f *staging.Fields) (cells, nodes []int) {
	body := g.Body(f)
	cells, nodes = make([]int, 0, len(g.cells)), make([]int, 0, len(g.nodes))
	for _, cell := range g.cells {
		if body.Has(cell) {
			cells = append(cells, cell)
		}
	}
	for _, node := range g.nodes {
		if body.Touches(node) {
			nodes = append(nodes, node)
		}
	}
	return cells, nodes
}

// inWindow returns the cells whose middles are in a window, and their nodes.
func inWindow(m *mesh.Mesh, w window) (cells, nodes []int) {
	seen := make([]bool, len(m.Nodes))
	for cell := range m.Cells {
		if at := m.At(cell, 0.5, 0.5); at.Distance > w.left && at.Distance < w.right && at.Depth < w.bottom {
			cells = append(cells, cell)
			for _, node := range &m.Cells[cell].Nodes {
				seen[node] = true
			}
		}
	}
	for node := range seen {
		if seen[node] {
			nodes = append(nodes, node)
		}
	}
	return cells, nodes
}

// extent returns the range of a field over some cells, or their nodes.
func extent(of field, f *staging.Fields, cells, nodes []int) reach {
	r, places := noReach, cells
	if of.atNodes {
		places = nodes
	}
	for _, i := range places {
		if x := float64(of.value(f, i)); x < r.low || x > r.high {
			r = r.with(reach{x, x})
		}
	}
	return r
}

func (g *ground) figures(stage int) ([]Figure, error) {
	if g == nil {
		return nil, nil
	}
	// Stages are picked evenly, back from the last.
	if back, n := len(g.Stages)-1-stage, len(g.Stages); back > 0 && back*mostMaps/n == (back-1)*mostMaps/n {
		return nil, nil
	}
	state, err := g.store.Load(&g.Result.Result, stage)
	if err != nil {
		return nil, err
	}
	own := *g // stages are drawn side by side
	own.state, own.body = state, g.Body(state)
	own.soil, own.nodeNets, own.cellNets = own.soilInView(), own.nets(true, finest), own.nets(false, finest)
	return own.maps(stage), nil
}

func (g *ground) maps(stage int) []Figure {
	figures := []Figure{g.deformed(stage)}
	for _, f := range g.fields {
		figures = append(figures, g.contours(stage, f))
	}
	figures = append(figures, g.principal(stage))
	if g.state.Mechanism != nil {
		figures = append(figures, g.mechanism(stage))
	}
	return figures
}

// start begins a map, and returns it with the level of its key.
func (g *ground) start(stage int, name string) (*svg.Drawing, float64) {
	title := profiles{Run: g.Run}.title(name, stage)
	key := g.y(g.bottom) + axesHeight + 4
	d := svg.New(g.width, math.Ceil(key+mapKey), title)
	d.Text(6, 16, chart.Shorten(title, 14, g.width-8), heading)
	return d, key
}

func (g *ground) contours(stage int, f field) Figure {
	s := &g.Stages[stage]
	d, key := g.start(stage, f.unit.Label(f.name))
	colours := f.shared
	if !s.Converged {
		cells, nodes := g.partsInView(g.state)
		colours = f.scale(extent(f, g.state, cells, nodes).in(f.unit))
	}
	edge := g.outline()
	d.Path(edge, `fill="`+colours.colours[0]+`"`)
	nets := g.cellNets
	if f.atNodes {
		nets = g.nodeNets
	}
	var tracers []*tracer
	for i := range nets {
		tracers = append(tracers, newTracer(g.sample(&nets[i], f)))
	}
	// A value that sits on a level, as still water does, must not flicker about it.
	nudge := 1e-4 * (colours.levels[1] - colours.levels[0])
	for i, colour := range colours.colours[1:] {
		var path svg.Path
		for _, t := range tracers {
			t.outline(float32((colours.levels[i+1]+nudge)/f.unit.Scale), &path)
		}
		d.Path(&path, `fill-rule="evenodd" fill="`+colour+`"`)
	}
	if f.file == "head" && s.Seepage != nil {
		g.drawFreeSurface(d, freeSurface(s.Seepage), outline+` stroke-dasharray="6 3"`)
	}
	g.finish(d, stage)
	if colours.labels != nil {
		colours.draw(d, mapLeft, g.width-16, key)
	} else {
		for i, name := range []string{"elastic", "partly yielded", "yielded"} {
			x := mapLeft + []float64{0, 75, 185}[i]
			d.Box(x, key, x+16, key+10, `stroke="#7d858d" stroke-width=".5" fill="`+colours.colours[i]+`"`)
			d.Text(x+21, key+9, name, small)
		}
	}
	return Figure{f.file + ".svg", d.Close()}
}

// finish draws the works and the axes over a map.
func (g *ground) finish(d *svg.Drawing, stage int) {
	d.Path(g.outline(), hairline)
	g.drawWorks(d, g.Model.After(stage+1), 1)
	g.drawAxes(d)
}
