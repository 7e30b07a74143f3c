package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// deck is a CalculiX input for a cut in one linear layer, with a bonded wall and
// fixed struts. It takes the peer's cheapest way to each feature:
//
//   - The soil is CPE8R, which is quadratic and does not lock, on brace's grid.
//   - The modulus follows depth within each element, as a function of a
//     "temperature" that is the depth.
//   - The wall is a strip of CPE8R with the wall's EI and EA, rigid in shear, that
//     shares only its middle line with the soil. It is then brace's beam of no
//     thickness, at the cost of two elements a row.
//   - Each dig is one linear step, so there is one factorisation and no iteration.
type deck struct {
	bytes.Buffer
	model *model.Model
	grid  *mesh.Grid
	// The lines of nodes: the grid's, and those midway between. The wall's five
	// vertical lines follow the soil's in across.
	across, down []float64
	soilLines    int
}

func newDeck(m *model.Model) (*deck, error) {
	grid, err := mesh.New(m)
	if err != nil {
		return nil, err
	}
	d := &deck{model: m.Resolved(), grid: grid, across: withMidpoints(grid.Distances), down: withMidpoints(grid.Depths)}
	d.soilLines = len(d.across)
	half := d.wallThickness() / 2
	d.across = append(d.across, withMidpoints([]float64{-half, 0, half})...)
	d.writeMesh()
	d.writeMaterials()
	d.writeInitialState()
	d.writeSteps()
	return d, nil
}

func withMidpoints(lines []float64) []float64 {
	all := []float64{lines[0]}
	for i, line := range lines[1:] {
		all = append(all, (lines[i]+line)/2, line)
	}
	return all
}

func (d *deck) line(format string, values ...any) { fmt.Fprintf(d, format+"\n", values...) }

func (d *deck) wallThickness() float64 { return math.Sqrt(12 * d.model.Wall.EI / d.model.Wall.EA) }

// node numbers the crossing of two lines of nodes.
func (d *deck) node(i, j int) int {
	if i == d.soilLines+2 {
		i = 2 * d.grid.Wall
	}
	return j*len(d.across) + i + 1
}

func (d *deck) wallNode(j int) int { return d.node(2*d.grid.Wall, j) }

func (d *deck) soilElement(column, row int) int { return d.grid.Cell(column, row) + 1 }

// element writes the one whose top left node is on lines i and j.
func (d *deck) element(number, i, j int) {
	d.line("%d,%d,%d,%d,%d,%d,%d,%d,%d", number, d.node(i, j+2), d.node(i+2, j+2), d.node(i+2, j), d.node(i, j),
		d.node(i+1, j+2), d.node(i+2, j+1), d.node(i+1, j), d.node(i, j+1))
}

// eachNode visits the nodes that some element uses.
func (d *deck) eachNode(visit func(i, j int)) {
	for j := range d.down {
		for i := range d.across {
			own := i % d.soilLines
			unused := i >= d.soilLines && (own == 2 || j > 2*d.grid.Toe)
			if !unused && (own%2 == 0 || j%2 == 0) {
				visit(i, j)
			}
		}
	}
}

func (d *deck) nodeSet(name string, has func(i, j int) bool) {
	d.line("*NSET,NSET=%s", name)
	d.eachNode(func(i, j int) {
		if i < d.soilLines && has(i, j) {
			d.line("%d", d.node(i, j))
		}
	})
}

func (d *deck) writeMesh() {
	g := d.grid
	d.line("*NODE")
	d.eachNode(func(i, j int) { d.line("%d,%.10g,%.10g", d.node(i, j), d.across[i], -d.down[j]) })
	d.line("*ELEMENT,TYPE=CPE8R,ELSET=SOIL")
	for row := range g.Rows() {
		for column := range g.Columns() {
			d.element(d.soilElement(column, row), 2*column, 2*row)
		}
	}
	d.line("*ELEMENT,TYPE=CPE8R,ELSET=WALL")
	for n := range 2 * g.Toe {
		d.element(g.Cells()+n+1, d.soilLines+2*(n%2), 2*(n/2))
	}
	base := len(d.down) - 1
	d.nodeSet("BASE", func(_, j int) bool { return j == base })
	d.nodeSet("SIDES", func(i, j int) bool { return j < base && (i == 0 || i == d.soilLines-1) })
	d.nodeSet("WATCHED", func(i, j int) bool { return i == 2*g.Wall && j <= 2*g.Toe || i > 2*g.Wall && j == 0 })
	d.line("*BOUNDARY\nBASE,1,2\nSIDES,1,1")
}

func (d *deck) writeMaterials() {
	m, soil := d.model, d.model.Layers[0]
	d.line("*MATERIAL,NAME=SOIL\n*ELASTIC")
	// CalculiX refuses a modulus of zero, which the surface has.
	for _, depth := range []float64{1e-6 * m.Thickness(), m.Thickness()} {
		d.line("%.10g,%g,%.10g", soil.Modulus.At(m.Geostatic(depth)), soil.Poisson, depth)
	}
	d.line("*DENSITY\n%g\n*SOLID SECTION,ELSET=SOIL,MATERIAL=SOIL\n1.", soil.UnitWeight)
	along := m.Wall.EA / d.wallThickness()
	d.line("*MATERIAL,NAME=WALL\n*ELASTIC,TYPE=ENGINEERING CONSTANTS\n%.10[1]g,%.10[2]g,%.10[1]g,0.,0.,0.,%.10[1]g,%.10[1]g\n%.10[1]g,0.", 1000*along, along)
	d.line("*DENSITY\n0.\n*SOLID SECTION,ELSET=WALL,MATERIAL=WALL\n1.")
}

func (d *deck) writeTemperatures() {
	d.eachNode(func(i, j int) { d.line("%d,%.10g", d.node(i, j), d.down[j]) })
}

func (d *deck) writeInitialState() {
	d.line("*INITIAL CONDITIONS,TYPE=TEMPERATURE")
	d.writeTemperatures()
	d.line("*INITIAL CONDITIONS,TYPE=STRESS")
	g := d.grid
	for row := range g.Rows() {
		reach := (g.Depths[row+1] - g.Depths[row]) / 2 / math.Sqrt(3)
		for column := range g.Columns() {
			// An element becomes a brick with eight Gauss points, in pairs: lower, upper, lower, upper.
			for point := range 8 {
				at := d.model.Geostatic(d.down[2*row+1] + reach*float64(1-point&2))
				d.line("%d,%d,%.10g,%.10g,%.10[3]g,0.,0.,0.", d.soilElement(column, row), point+1, -at.Horizontal, -at.Vertical)
			}
		}
	}
}

func (d *deck) strutNode(s model.Strut) int { return d.wallNode(2 * d.grid.Row(s.Depth)) }

func (d *deck) writeSteps() {
	m, g := d.model, d.grid
	floor, held := 0, 0
	for n, stage := range m.Stages {
		if stage.Excavate == 0 {
			continue
		}
		d.line("*STEP\n*STATIC")
		if floor == 0 {
			d.line("*DLOAD\nSOIL,GRAV,1.,0.,-1.,0.\n*TEMPERATURE")
			d.writeTemperatures()
		}
		d.line("*MODEL CHANGE,TYPE=ELEMENT,REMOVE")
		for ; floor < g.Row(stage.Excavate); floor++ {
			for column := range g.Wall {
				d.line("%d", d.soilElement(column, floor))
			}
		}
		for struts := m.After(n).Struts; held < len(struts); held++ {
			d.line("*BOUNDARY,FIXED\n%d,1,1", d.strutNode(struts[held]))
		}
		if stage.Excavate == m.FinalDepth() {
			d.line("*NODE PRINT,NSET=WATCHED\nU,RF")
		}
		d.line("*END STEP")
	}
}

// read takes the final figures from CalculiX's .dat file.
func (d *deck) read(dat []byte) (cutFigures, error) {
	moved, forces := nodeTable(dat, "displacements"), nodeTable(dat, "forces")
	if len(moved) == 0 || len(forces) == 0 {
		return nil, errors.New("there are no movements or no forces in what CalculiX printed")
	}
	var figures cutFigures
	for _, s := range d.model.Struts {
		figures = append(figures, forces[d.strutNode(s)][0])
	}
	var deflection, settlement []float64
	for j := range 2*d.grid.Toe + 1 {
		deflection = append(deflection, -moved[d.wallNode(j)][0])
	}
	for i := 2 * d.grid.Wall; i < d.soilLines; i++ {
		settlement = append(settlement, -moved[d.node(i, 0)][1])
	}
	return append(figures, quadraticPeak(deflection), quadraticPeak(settlement)), nil
}

// nodeTable returns x and y by node, from the table whose title starts with a word.
func nodeTable(dat []byte, title string) map[int][2]float64 {
	values, inside := map[int][2]float64{}, false
	for lines := bufio.NewScanner(bytes.NewReader(dat)); lines.Scan(); {
		words := strings.Fields(lines.Text())
		if len(words) < 3 {
			continue
		}
		node, notNode := strconv.Atoi(words[0])
		x, notX := strconv.ParseFloat(words[1], 64)
		y, notY := strconv.ParseFloat(words[2], 64)
		if notNode != nil {
			inside = words[0] == title
		} else if inside && notX == nil && notY == nil {
			values[node] = [2]float64{x, y}
		}
	}
	return values
}

// quadraticPeak is the largest value along a chain of three-node edges, between
// the nodes too, so that a coarse mesh is not blamed for where its nodes fall.
func quadraticPeak(values []float64) float64 {
	peak := values[0]
	for i := 2; i < len(values); i += 2 {
		slope, bend := (values[i]-values[i-2])/2, values[i]-2*values[i-1]+values[i-2]
		peak = max(peak, values[i])
		if math.Abs(slope) < -bend {
			peak = max(peak, values[i-1]-slope*slope/(2*bend))
		}
	}
	return peak
}
