package mesh

// lattice is the lines that the generator has chosen.
type lattice struct{ Grid }

// build makes the nodes and the cells, row by row, and then names the lines among them.
func (l *lattice) build() *Mesh {
	m := &Mesh{
		Nodes: make([]Point, l.Points()), Cells: make([]Cell, 0, l.Cells()),
		Warnings: l.Warnings, Grid: &l.Grid,
	}
	l.mesh = m
	for node := range m.Nodes {
		column, row := l.Lines(node)
		m.Nodes[node] = Point{l.Distances[column], l.Depths[row]}
	}
	for row, layer := range l.Layers {
		for column := range l.Columns() {
			m.Cells = append(m.Cells, Cell{Nodes: l.Corners(column, row), Layer: layer})
		}
	}
	m.Verticals, m.Stacks = make([]Vertical, len(l.Distances)+1), make([]Stack, l.Columns())
	for column := range m.Stacks {
		s, left := &m.Stacks[column], column
		if column >= l.Wall {
			left++ // the face has two verticals
		}
		s.Left, s.Right, s.Cells = &m.Verticals[left], &m.Verticals[left+1], make([]int, l.Rows())
		for row := range s.Cells {
			s.Cells[row] = l.Cell(column, row)
		}
		*s.Left = l.vertical(m, s.Cells, [2]int{3, 0}, column < l.Wall)
		if column+1 == l.Wall || column+1 == l.Columns() {
			*s.Right = l.vertical(m, s.Cells, [2]int{2, 1}, column < l.Wall)
		}
	}
	m.Faces = []Face{{Front: &m.Verticals[l.Wall], Behind: &m.Verticals[l.Wall+1], Toe: l.Toe}}
	m.link()
	return m
}

// vertical follows one side of a stack, which is given as its cells' upper and lower corners.
func (l *lattice) vertical(m *Mesh, cells []int, side [2]int, inPit bool) Vertical {
	nodes := append(make([]int, 0, len(cells)+1), m.Cells[cells[0]].Nodes[side[0]])
	for _, cell := range cells {
		nodes = append(nodes, m.Cells[cell].Nodes[side[1]])
	}
	return Vertical{Distance: m.Nodes[nodes[0]].Distance, Nodes: nodes, Depths: l.Depths, Cells: cells, InPit: inPit}
}
