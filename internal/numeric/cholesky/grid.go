package cholesky

// Site is the grid node of an unknown.
type Site struct{ Column, Row int32 }

// link is a matrix entry between unknowns that are not on neighbouring cells.
type link struct{ a, b int32 }

// grid sorts the unknowns into a dense table of cells, by their sites.
type grid struct {
	size     [2]int32
	cell     [][2]int32 // of each unknown
	start    []int32    // cell c holds unknowns[start[c]:start[c+1]]
	unknowns []int32
}

func newGrid(sites []Site) *grid {
	g := &grid{cell: make([][2]int32, len(sites)), unknowns: make([]int32, len(sites))}
	var low, high Site
	if len(sites) > 0 {
		low, high = sites[0], sites[0]
	}
	for _, s := range sites {
		low = Site{min(low.Column, s.Column), min(low.Row, s.Row)}
		high = Site{max(high.Column, s.Column), max(high.Row, s.Row)}
	}
	// Scattered sites share coarser cells, so that the table stays small.
	shift := 0
	locate := func(s Site) (column, row uint32) {
		return uint32(s.Column-low.Column) >> shift, uint32(s.Row-low.Row) >> shift
	}
	columns, rows := locate(high)
	for (float64(columns)+1)*(float64(rows)+1) > float64(4*len(sites)+1) {
		shift++
		columns, rows = locate(high)
	}
	g.size = [2]int32{int32(columns) + 1, int32(rows) + 1}

	g.start = make([]int32, g.size[0]*g.size[1]+2)
	for i, s := range sites {
		column, row := locate(s)
		g.cell[i] = [2]int32{int32(column), int32(row)}
		g.start[g.index(g.cell[i])+2]++
	}
	for c := 2; c < len(g.start); c++ {
		g.start[c] += g.start[c-1]
	}
	for i, cell := range g.cell {
		next := &g.start[g.index(cell)+1]
		g.unknowns[*next] = int32(i)
		*next++
	}
	return g
}

func (g *grid) index(cell [2]int32) int32 { return cell[0]*g.size[1] + cell[1] }

// column returns the unknowns of one grid column of a box, in order of rows.
func (g *grid) column(b box, column int32) []int32 {
	top := column * g.size[1]
	return g.unknowns[g.start[top+b.low[1]]:g.start[top+b.high[1]]]
}

func (g *grid) count(b box) int {
	n := 0
	for column := b.low[0]; column < b.high[0]; column++ {
		n += len(g.column(b, column))
	}
	return n
}

// density returns the usual number of unknowns in a cell.
func (g *grid) density() int {
	cells := int(g.size[0] * g.size[1])
	return max(1, (len(g.unknowns)+cells/2)/cells)
}

// longLinks returns the entries that a grid line alone does not separate.
func (g *grid) longLinks(p Pattern) []link {
	var links []link
	for i, here := range g.cell {
		for _, j := range p.Column[p.Start[i]+1 : p.Start[i+1]] {
			there := g.cell[j]
			if uint32(there[0]-here[0]+1) > 2 || uint32(there[1]-here[1]+1) > 2 {
				links = append(links, link{int32(i), int32(j)})
			}
		}
	}
	return links
}

// box is the cells from low up to, but not including, high.
type box struct{ low, high [2]int32 }

// split returns the parts of b before, on and after a grid line.
func (b box) split(axis, line int32) (before, on, after box) {
	before, on, after = b, b, b
	before.high[axis] = line
	on.low[axis], on.high[axis] = line, line+1
	after.low[axis] = line + 1
	return before, on, after
}
