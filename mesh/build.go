package mesh

import (
	"cmp"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
)

// build makes a general mesh. Its nodes and cells are numbered level by level,
// so that neighbours in the ground are neighbours in memory.
func (p *plan) build() *Mesh {
	m := &Mesh{Faces: make([]Face, len(p.Faces))}
	plumbs := make([]plumb, len(p.distances))
	for column := range plumbs {
		plumbs[column] = p.plumb(column)
	}
	nodes := p.addNodes(m, plumbs)
	m.Verticals = make([]Vertical, 0, len(plumbs)+len(p.Faces)) // it must not move
	m.Stacks = make([]Stack, len(plumbs)-1)
	for column := range plumbs {
		left, right := p.addVerticals(m, &plumbs[column], nodes[column])
		if column > 0 {
			m.Stacks[column-1].Right = left
		}
		if column < len(m.Stacks) {
			m.Stacks[column].Left = right
		}
	}
	p.addCells(m, plumbs)
	m.link()
	p.warnOfSlivers(m)
	m.Warnings = p.warnings
	return m
}

// item is a node or a cell that awaits its number.
type item struct{ level, column, place int }

func byLevel(items []item) {
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(a.level, b.level) })
}

// addNodes returns the numbers of each plumb's nodes.
func (p *plan) addNodes(m *Mesh, plumbs []plumb) [][]int {
	var items []item
	nodes := make([][]int, len(plumbs))
	for column, v := range plumbs {
		nodes[column] = make([]int, len(v.depths))
		for place, depth := range v.depths {
			items = append(items, item{nearest(p.levels, depth), column, place})
		}
	}
	byLevel(items)
	for node, it := range items {
		v := &plumbs[it.column]
		nodes[it.column][it.place] = node
		m.Nodes = append(m.Nodes, Point{v.distance, v.depths[it.place]})
		m.sites = append(m.sites, [2]int32{int32(it.column), int32(it.level)})
	}
	return nodes
}

// addVerticals returns those that the stacks on a plumb's left and right have. They differ only on a face.
func (p *plan) addVerticals(m *Mesh, v *plumb, nodes []int) (left, right *Vertical) {
	add := func(nodes []int, inPit bool) *Vertical {
		m.Verticals = append(m.Verticals, Vertical{Distance: v.distance, Nodes: nodes, Depths: v.depths, InPit: inPit})
		return &m.Verticals[len(m.Verticals)-1]
	}
	face, toe, doubled := p.slitOf(v)
	if face < 0 || !p.HasPit() {
		inPit := v.distance < p.Faces[0].Distance && (p.Symmetric || v.distance > p.Faces[len(p.Faces)-1].Distance)
		left = add(nodes, inPit)
		if face == 0 {
			m.Faces[0] = Face{Front: left, Behind: left}
		}
		return left, left
	}
	front := slices.Clone(nodes)
	for i, node := range nodes[:doubled] {
		front[i] = len(m.Nodes)
		m.Nodes, m.sites = append(m.Nodes, m.Nodes[node]), append(m.sites, m.sites[node])
	}
	if p.Faces[face].Back > 0 {
		left, right = add(front, true), add(nodes, false)
		m.Faces[face] = Face{Front: left, Behind: right, Toe: toe}
	} else {
		left, right = add(nodes, false), add(front, true)
		m.Faces[face] = Face{Front: right, Behind: left, Toe: toe}
	}
	return left, right
}

func (p *plan) addCells(m *Mesh, plumbs []plumb) {
	var items []item
	ladders := make([][]rung, len(m.Stacks))
	for column := range m.Stacks {
		s := &m.Stacks[column]
		ladders[column] = rungs(&plumbs[column], &plumbs[column+1])
		s.Cells = make([]int, len(ladders[column])-1)
		for place, top := range ladders[column][:len(s.Cells)] {
			items = append(items, item{int(m.sites[s.Left.Nodes[top.left]][1]), column, place})
		}
	}
	byLevel(items)
	m.Cells = make([]Cell, len(items))
	for cell, it := range items {
		s, top, bottom := &m.Stacks[it.column], ladders[it.column][it.place], ladders[it.column][it.place+1]
		s.Cells[it.place] = cell
		m.Cells[cell].Nodes = [4]int{s.Left.Nodes[bottom.left], s.Right.Nodes[bottom.right], s.Right.Nodes[top.right], s.Left.Nodes[top.left]}
		middle := m.At(cell, 0.5, 0.5)
		m.Cells[cell].Layer = p.Borehole(middle.Distance).Geostatic(middle.Depth).Layer
	}
	for i := range m.Stacks {
		s := &m.Stacks[i]
		s.Left.Cells = m.withSide(s.Cells, 3, 0)
		s.Right.Cells = m.withSide(s.Cells, 2, 1) // unless the next stack has it too
	}
}

// withSide returns the cells that have a side between two of their corners.
func (m *Mesh) withSide(cells []int, top, bottom int) []int {
	return slices.DeleteFunc(slices.Clone(cells), func(cell int) bool { return m.Cells[cell].Nodes[top] == m.Cells[cell].Nodes[bottom] })
}

// warnOfSlivers names each layer and zone of which the cells have lost a good part.
func (p *plan) warnOfSlivers(m *Mesh) {
	const lost = 0.2
	site := p.Model
	given, meshed := make([]float64, site.Soils()), make([]float64, site.Soils())
	for _, s := range m.Stacks {
		middle := (s.Left.Distance + s.Right.Distance) / 2
		borehole := p.Borehole(middle)
		for i := range borehole.Level.Layers {
			given[borehole.Soil(i)] += s.Width() * borehole.Level.Layers[i].Thickness
		}
		for _, cell := range s.Cells {
			width, height := m.Size(cell)
			meshed[m.Cells[cell].Layer] += width * height
		}
	}
	for i := range site.Zones {
		if outline := site.OutlineOf(&site.Zones[i]); outline != nil {
			soil := len(site.Layers) + i
			given[soil], meshed[soil] = p.areas(m, outline)
		}
	}
	for soil := range given {
		if meshed[soil] < (1-lost)*given[soil] || soil >= len(site.Layers) && meshed[soil] == 0 && site.OutlineOf(&site.Zones[soil-len(site.Layers)]) != nil {
			p.warn("%s is too thin for the mesh, and %.0f%% of it is absorbed into the ground beside it; a smaller mesh.size keeps it",
				site.Soil(soil).Name, 100*(1-meshed[soil]/max(given[soil], math.SmallestNonzeroFloat64)))
		}
	}
}

// areas returns how much of a shape is in the ground, and the area of the cells whose middles are in it.
func (p *plan) areas(m *Mesh, outline model.Outline) (given, meshed float64) {
	for _, s := range m.Stacks {
		middle := (s.Left.Distance + s.Right.Distance) / 2
		for span := range slices.Chunk(outline.Crossings(middle), 2) {
			top, bottom := span[0], span[len(span)-1]
			given += s.Width() * max(0, min(bottom, p.Base().At(middle))-max(top, p.Ground().At(middle)))
			for _, cell := range m.between(s.Cells, top, bottom) {
				width, height := m.Size(cell)
				meshed += width * height
			}
		}
	}
	return given, meshed
}
