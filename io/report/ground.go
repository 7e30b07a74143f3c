package report

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/mesh"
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
	store *staging.FieldStore
	// state holds the fields of the stage that is being drawn.
	state *staging.Fields
	// The window's edges are lines of the grid.
	firstColumn, lastColumn, lastRow int

	fields []field
	// The largest movement and shear stress in the completed stages.
	moved, sheared float64
}

// field is a quantity to contour, at either the points or the cells.
type field struct {
	file, name string
	unit       digest.Unit
	atPoints   bool
	value      func(f *staging.Fields, index int) float32
	scale      func(low, high float64) scale

	shared scale // by the completed stages
}

// newGround returns nil if the run kept no fields. The store may be nil.
func newGround(r *digest.Run, store *staging.FieldStore) (*ground, error) {
	grid := r.Grid
	if grid == nil || len(r.Stages) == 0 {
		return nil, nil
	}
	g := &ground{Run: r, store: store}
	w := nearPit(r.Model, 1.5)
	g.firstColumn, g.lastColumn = min(grid.Column(w.left), grid.Wall-1), max(grid.Column(w.right), grid.Wall+1)
	g.lastRow = min(grid.Rows(), max(grid.Row(w.bottom), grid.Toe, grid.Row(r.Model.FinalDepth())+1))
	w = window{grid.Distances[g.firstColumn], grid.Distances[g.lastColumn], grid.Depths[g.lastRow]}
	g.view = w.fit(mapLeft, mapTop, across(3)-mapLeft-14, 300)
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
		for k, of := range fields {
			extent := g.extent(of, f)
			if all[k] = all[k].with(extent); i < len(g.Completed()) {
				completed[k] = all[k]
			}
		}
		if i < len(g.Completed()) {
			g.moved, g.sheared = max(g.moved, largestMovement(f.Movement)), max(g.sheared, g.largestShear(f))
		}
	}
	for k, f := range fields {
		if low, high := all[k].in(f.unit); low != 0 || high != 0 || f.atPoints {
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
	all := []field{
		{file: "lateral-movement", name: "Movement toward the pit", unit: g.Movement, atPoints: true, scale: even,
			value: func(f *staging.Fields, i int) float32 { return f.Movement[i].Lateral }},
		{file: "downward-movement", name: "Downward movement", unit: g.Movement, atPoints: true, scale: even,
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
		all = append(all, field{file: "head", name: "Head above ground level", unit: g.Length, atPoints: true, scale: even,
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

// eachCell visits the cells in view that have not been dug.
func (g *ground) eachCell(f *staging.Fields, visit func(column, row int)) {
	for row := range g.lastRow {
		for column := g.firstColumn; column < g.lastColumn; column++ {
			if column >= g.Grid.Wall || row >= f.Floor {
				visit(column, row)
			}
		}
	}
}

// extent returns the range of a field in view.
func (g *ground) extent(of field, f *staging.Fields) reach {
	r := noReach
	take := func(v float32) {
		if x := float64(v); x < r.low || x > r.high {
			r = r.with(reach{x, x})
		}
	}
	g.eachCell(f, func(column, row int) {
		if !of.atPoints {
			take(of.value(f, g.Grid.Cell(column, row)))
			return
		}
		for _, point := range g.Grid.Corners(column, row) {
			take(of.value(f, point))
		}
	})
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
	own.state = state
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
	d := svg.New(across(3), math.Ceil(key+mapKey), title)
	d.Text(6, 16, chart.Shorten(title, 14, across(3)-8), heading)
	return d, key
}

func (g *ground) contours(stage int, f field) Figure {
	s := &g.Stages[stage]
	d, key := g.start(stage, f.unit.Label(f.name))
	colours := f.shared
	if !s.Converged {
		colours = f.scale(g.extent(f, g.state).in(f.unit))
	}
	edge := g.groundOutline(g.Grid.Depths[g.state.Floor])
	d.Path(edge, `fill="`+colours.colours[0]+`"`)
	tracers := []*tracer{newTracer(g.sample(g.state, f, true)), newTracer(g.sample(g.state, f, false))}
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
		g.drawFreeSurface(d, s.Seepage.FreeSurface.Distance, s.Seepage.FreeSurface.Depth, outline+` stroke-dasharray="6 3"`)
	}
	g.finish(d, stage)
	if colours.labels != nil {
		colours.draw(d, mapLeft, across(3)-16, key)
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
	d.Path(g.groundOutline(g.Grid.Depths[g.state.Floor]), hairline)
	g.drawWorks(d, g.Model, g.Model.After(stage+1), 1)
	g.drawAxes(d, g.Model.Units.Length)
}

// block is the soil on one side of the wall, as lines of the grid no closer than a gap.
func (g *ground) block(f *staging.Fields, inPit bool, gap float64) (columns, rows []int) {
	if inPit {
		return spaced(g.Grid.Distances, g.firstColumn, g.Grid.Wall, gap/g.scale), spaced(g.Grid.Depths, f.Floor, g.lastRow, gap/g.scale)
	}
	return spaced(g.Grid.Distances, g.Grid.Wall, g.lastColumn, gap/g.scale), spaced(g.Grid.Depths, 0, g.lastRow, gap/g.scale)
}

// spaced picks lines from first to last, both included, that are about a gap apart or more.
func spaced(lines []float64, first, last int, gap float64) []int {
	picked := []int{first}
	for i := first + 1; i <= last; i++ {
		if i == last || lines[i]-lines[picked[len(picked)-1]] >= gap {
			picked = append(picked, i)
		}
	}
	return picked
}

// pointOf returns the point where two lines cross, on one side of the wall.
func pointOf(grid *mesh.Grid, column, row int, inPit bool) int {
	if inPit && column == grid.Wall {
		return grid.Front(row)
	}
	return grid.Point(column, row)
}

// sample takes a field on one side of the wall.
func (g *ground) sample(f *staging.Fields, of field, inPit bool) patch {
	columns, rows := g.block(f, inPit, finest)
	if len(rows) < 2 {
		return patch{}
	}
	if !of.atPoints {
		return g.sampleCells(f, of, columns, rows)
	}
	p := patch{values: make([]float32, 0, len(columns)*len(rows))}
	for _, column := range columns {
		p.x = append(p.x, g.x(g.Grid.Distances[column]))
	}
	for _, row := range rows {
		p.y = append(p.y, g.y(g.Grid.Depths[row]))
		for _, column := range columns {
			p.values = append(p.values, of.value(f, pointOf(g.Grid, column, row, inPit)))
		}
	}
	return p
}

// sampleCells puts each cell's value at its centre, unsmoothed, and carries the
// outer ones to the block's edges. Under the toe the two blocks meet at their mean.
func (g *ground) sampleCells(f *staging.Fields, of field, columnLines, rowLines []int) patch {
	grid := g.Grid
	columns, x := centres(grid.Distances, columnLines, g.x)
	rows, y := centres(grid.Depths, rowLines, g.y)
	onWall := 0
	if columnLines[0] < grid.Wall {
		onWall = len(columns) - 1
	}
	p := patch{x, y, make([]float32, 0, len(x)*len(y))}
	for _, row := range rows {
		for i, column := range columns {
			v := of.value(f, grid.Cell(column, row))
			if i == onWall && row >= max(grid.Toe, f.Floor) {
				v = (of.value(f, grid.Cell(grid.Wall-1, row)) + of.value(f, grid.Cell(grid.Wall, row))) / 2
			}
			p.values = append(p.values, v)
		}
	}
	return p
}

// centres returns a cell between each two picked lines with the pixel of its
// centre, and at each end the outermost cell with the pixel of its edge.
func centres(lines []float64, picked []int, pixel func(float64) float64) (cells []int, at []float64) {
	first, last := picked[0], picked[len(picked)-1]
	cells, at = []int{first}, []float64{pixel(lines[first])}
	for i := 1; i < len(picked); i++ {
		cell := (picked[i-1] + picked[i] - 1) / 2
		cells, at = append(cells, cell), append(at, pixel((lines[cell]+lines[cell+1])/2))
	}
	return append(cells, last-1), append(at, pixel(lines[last]))
}
