package report

import (
	"slices"
	"sort"

	"github.com/brace-fem/brace/io/internal/svg"
	"github.com/brace-fem/brace/mesh"
)

// block is the soil in view on one side of a wall.
type block struct {
	verticals []*mesh.Vertical
	stacks    []*mesh.Stack // between them
}

// blocksOf parts the mesh between two distances at its faces.
func blocksOf(m *mesh.Mesh, left, right float64) (blocks []block) {
	for i := range m.Stacks {
		s := &m.Stacks[i]
		if s.Left.Distance < left || s.Right.Distance > right {
			continue
		}
		if len(blocks) == 0 || m.Stacks[i-1].Right != s.Left {
			blocks = append(blocks, block{verticals: []*mesh.Vertical{s.Left}})
		}
		b := &blocks[len(blocks)-1]
		b.verticals, b.stacks = append(b.verticals, s.Right), append(b.stacks, s)
	}
	return blocks
}

// probe reads a field between two nodes, or two cells.
type probe struct {
	from, to int32
	share    float32
}

// blend mixes into one of a net's samples a share of another probe.
type blend struct {
	sample int
	other  probe
	share  float32
}

// net is the places at which a block is sampled, line by line from the top. Its
// lines are level, but for those that would leave the soil, which follow its top.
type net struct {
	width  int
	places []mesh.Point
	pixels []svg.Point // of the places
	probes []probe
	blends []blend
	// thinned is set if it passes over some of the mesh's lines.
	thinned bool
}

func (n *net) reserve(lines int) {
	count := lines * n.width
	n.places, n.pixels, n.probes = make([]mesh.Point, 0, count), make([]svg.Point, 0, count), make([]probe, 0, count)
}

func (n *net) add(v view, at mesh.Point, p probe) {
	n.places, n.pixels, n.probes = append(n.places, at), append(n.pixels, v.at(at.Distance, at.Depth)), append(n.probes, p)
}

// spaced picks places among some ascending lines, both ends included, that are about a gap apart or more.
func spaced(lines []float64, gap float64) []int {
	picked := []int{0}
	for i := 1; i < len(lines); i++ {
		if i == len(lines)-1 || lines[i]-lines[picked[len(picked)-1]] >= gap {
			picked = append(picked, i)
		}
	}
	return picked
}

// lines returns the distances of a block's verticals, and the depths in view of
// the nodes on the one whose soil stands highest.
func (g *ground) lines(b block) (distances, depths []float64) {
	for _, v := range b.verticals {
		distances = append(distances, v.Distance)
		if own := v.Depths[g.body.Top(v):]; depths == nil || own[0] < depths[0] {
			depths = own
		}
	}
	above, _ := slices.BinarySearch(depths, g.bottom)
	return distances, append(slices.Clip(depths[:above]), g.bottom)
}

// nodeNet samples on the verticals, no closer than a gap in pixels.
func (g *ground) nodeNet(b block, gap float64) (n net) {
	distances, depths := g.lines(b)
	across, down := spaced(distances, gap/g.scale), spaced(depths, gap/g.scale)
	n.width, n.thinned = len(across), len(across) < len(distances) || len(down) < len(depths)
	n.reserve(len(down))
	tops := make([]int, len(across))
	for k, i := range across {
		tops[k] = g.body.Top(b.verticals[i])
	}
	for _, level := range down {
		for k, i := range across {
			v := b.verticals[i]
			depth := max(depths[level], v.Depths[tops[k]])
			below := min(sort.SearchFloat64s(v.Depths, depth), len(v.Cells))
			p := probe{from: int32(v.Nodes[below])}
			if v.Depths[below] > depth {
				p.to, p.share = int32(v.Nodes[below-1]), float32((v.Depths[below]-depth)/v.Span(below-1))
			}
			n.add(g.view, mesh.Point{Distance: v.Distance, Depth: depth}, p)
		}
	}
	return n
}

// cellNet puts each cell's value at its centre, unsmoothed, and carries the outer
// ones to the block's edges. Under a toe two blocks meet at their mean.
func (g *ground) cellNet(b block, gap float64) (n net) {
	distances, depths := g.lines(b)
	across := middles(distances, spaced(distances, gap/g.scale))
	n.width = len(across)
	levels := middles(depths, spaced(depths, gap/g.scale))
	n.reserve(len(levels))
	// The cells on each line of the net that are not yet passed, and the top of the first.
	cells, tops := make([][]int, n.width), make([]float64, n.width)
	for k, x := range across {
		stack := b.stacks[x.span]
		cells[k] = stack.Cells[min(g.body.First(stack.Cells), len(stack.Cells)-1):]
		tops[k] = g.body.At(cells[k][0], (x.at-stack.Left.Distance)/stack.Width(), 0).Depth
	}
	for _, level := range levels {
		for k, x := range across {
			for len(cells[k]) > 1 && g.middleOfTop(cells[k][1]) < level.middle {
				cells[k] = cells[k][1:]
			}
			p := probe{from: int32(cells[k][0])}
			if k == 0 || k == n.width-1 {
				if other, joined := g.across(x.at, level.middle); joined {
					p = probe{other[0], other[1], 0.5}
				}
			}
			n.add(g.view, mesh.Point{Distance: x.at, Depth: max(level.at, tops[k])}, p)
		}
	}
	return n
}

func (g *ground) middleOfTop(cell int) float64 {
	n := &g.body.Cells[cell].Nodes
	return (g.body.Nodes[n[2]].Depth + g.body.Nodes[n[3]].Depth) / 2
}

// across returns the cells on both sides of a face at a distance, if the soil is whole there at a depth.
func (g *ground) across(distance, depth float64) (cells [2]int32, joined bool) {
	for _, f := range g.body.Faces {
		if f.Behind.Distance != distance {
			continue
		}
		span := min(sort.SearchFloat64s(f.Behind.Depths, depth), len(f.Behind.Cells)) - 1
		if span >= f.Toe && g.body.Has(f.Front.Cells[span]) && g.body.Has(f.Behind.Cells[span]) {
			return [2]int32{int32(f.Front.Cells[span]), int32(f.Behind.Cells[span])}, true
		}
	}
	return cells, false
}

// spot is a span between two lines, its middle, and where its value is drawn.
type spot struct {
	span       int
	middle, at float64
}

// middles returns a span between each two picked lines, drawn at its middle, and
// at each end the outermost span, drawn at its edge.
func middles(lines []float64, picked []int) (spots []spot) {
	if len(lines) < 2 {
		return nil
	}
	span := func(i int) spot {
		middle := (lines[i] + lines[i+1]) / 2
		return spot{i, middle, middle}
	}
	first, last := span(0), span(len(lines)-2)
	first.at, last.at = lines[0], lines[len(lines)-1]
	spots = append(spots, first)
	for i := 1; i < len(picked); i++ {
		spots = append(spots, span((picked[i-1]+picked[i]-1)/2))
	}
	return append(spots, last)
}

// sample takes a field on a net.
func (g *ground) sample(n *net, of field) patch {
	p := patch{width: n.width, at: n.pixels, values: make([]float32, len(n.probes))}
	read := func(at probe) float32 {
		value := of.value(g.state, int(at.from))
		if at.share != 0 {
			value += at.share * (of.value(g.state, int(at.to)) - value)
		}
		return value
	}
	for i, probe := range n.probes {
		p.values[i] = read(probe)
	}
	for _, b := range n.blends {
		p.values[b.sample] += b.share * (read(b.other) - p.values[b.sample])
	}
	return p
}

// outline is the edge of the soil in view.
func (g *ground) outline() *svg.Path { return g.shapes(g.soil) }

// nets returns those of the nodes or the cells, on all the soil in view.
func (g *ground) nets(atNodes bool, gap float64) (nets []net) {
	blocks, ofNodes, ofCells := g.blocks, g.nodeNet, g.cellNet
	if !g.gridded() {
		blocks, ofNodes, ofCells = g.straightBlocks(), g.evenNodeNet, g.evenCellNet
		gap *= 1.5 // its lines are all this close, where a grid's widen
	}
	for _, b := range blocks {
		if atNodes {
			nets = append(nets, ofNodes(b, gap))
		} else {
			nets = append(nets, ofCells(b, gap))
		}
	}
	return nets
}

// gridded reports whether the mesh's own lines run right across soil that is nowhere dug to the base.
func (g *ground) gridded() bool {
	return g.Grid != nil && g.Model.FinalDepth() < g.site.Base().At(0)
}
