package report

import (
	"math"
	"sort"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// A mesh with no grid has no lines that run right across it, so its nets are
// level lines at an even pitch. Where one would leave the soil it follows the edge.

// edges returns the top of a stack's soil, and the base under it, each at its left and its right.
func (g *ground) edges(s *mesh.Stack) (top, base [2]float64) {
	surface, last := g.body.Surface(s), &g.body.Cells[s.Cells[len(s.Cells)-1]].Nodes
	for end := range 2 {
		top[end], base[end] = g.body.Nodes[surface[end]].Depth, g.body.Nodes[last[end]].Depth
	}
	return top, base
}

// straightBlocks parts the blocks wherever the surface or the base bends or
// steps, so that no net cuts a corner, and leaves out the stacks with no soil in view.
func (g *ground) straightBlocks() (blocks []block) {
	for _, whole := range g.blocks {
		var last *mesh.Stack
		for _, s := range whole.stacks {
			if top, _ := g.edges(s); g.body.First(s.Cells) == len(s.Cells) || min(top[0], top[1]) >= g.bottom {
				last = nil
				continue
			}
			if last == nil || g.bends(last, s) {
				blocks = append(blocks, block{verticals: []*mesh.Vertical{s.Left}})
			}
			b := &blocks[len(blocks)-1]
			b.verticals, b.stacks, last = append(b.verticals, s.Right), append(b.stacks, s), s
		}
	}
	return blocks
}

func (g *ground) bends(left, right *mesh.Stack) bool {
	differ := func(a, b [2]float64) bool {
		return a[1] != b[0] || math.Abs((a[1]-a[0])/left.Width()-(b[1]-b[0])/right.Width()) > 1e-3
	}
	leftTop, leftBase := g.edges(left)
	rightTop, rightBase := g.edges(right)
	return differ(leftTop, rightTop) || differ(leftBase, rightBase)
}

// sounding is the values known down one vertical line, between two depths.
type sounding struct {
	distance, top, base float64
	depths              []float64
	indices             []int // of the nodes or cells at those depths
	// At a block's edge, the next block's sounding and its share of the value.
	beside *sounding
	share  float32
}

func (s *sounding) probe(depth float64) probe {
	below := sort.SearchFloat64s(s.depths, depth)
	if below == 0 || below == len(s.depths) {
		return probe{from: int32(s.indices[min(below, len(s.depths)-1)])}
	}
	return probe{int32(s.indices[below]), int32(s.indices[below-1]), float32((s.depths[below] - depth) / (s.depths[below] - s.depths[below-1]))}
}

func (b block) distances() []float64 {
	distances := make([]float64, len(b.verticals))
	for i, v := range b.verticals {
		distances[i] = v.Distance
	}
	return distances
}

// evenNodeNet samples on the verticals, no closer than a gap in pixels.
func (g *ground) evenNodeNet(b block, gap float64) net {
	var soundings []sounding
	for _, i := range spaced(b.distances(), gap/g.scale) {
		v, stack := b.verticals[i], min(i, len(b.stacks)-1)
		top, base := g.edges(b.stacks[stack])
		soundings = append(soundings, sounding{v.Distance, top[i-stack], base[i-stack], v.Depths, v.Nodes, nil, 0})
	}
	return g.evenNet(soundings, gap)
}

// evenCellNet joins the centres of the cells down each stack, and meets the next block where no wall parts them.
func (g *ground) evenCellNet(b block, gap float64) net {
	var soundings []sounding
	distances := b.distances()
	for _, x := range middles(distances, spaced(distances, gap/g.scale)) {
		soundings = append(soundings, g.downStack(b.stacks[x.span], x.at))
	}
	meet := func(s *sounding, own *mesh.Stack, next int) {
		if next < 0 || next == len(g.body.Stacks) {
			return
		}
		other := &g.body.Stacks[next]
		if g.body.First(other.Cells) == len(other.Cells) {
			return
		}
		s.beside, s.share = new(g.downStack(other, s.distance)), float32(own.Width()/(own.Width()+other.Width()))
		for _, f := range g.body.Faces {
			if f.Behind.Distance == s.distance {
				s.beside.top = max(s.beside.top, f.Behind.Depths[f.Toe])
			}
		}
	}
	first := sort.Search(len(g.body.Stacks), func(i int) bool { return g.body.Stacks[i].Left.Distance >= distances[0] })
	meet(&soundings[0], b.stacks[0], first-1)
	meet(&soundings[len(soundings)-1], b.stacks[len(b.stacks)-1], first+len(b.stacks))
	return g.evenNet(soundings, gap)
}

// downStack sounds the cells of a stack that has soil, at a distance.
func (g *ground) downStack(stack *mesh.Stack, distance float64) sounding {
	cells, share := stack.Cells[g.body.First(stack.Cells):], (distance-stack.Left.Distance)/stack.Width()
	s := sounding{distance: distance, top: g.body.At(cells[0], share, 0).Depth, base: g.body.At(cells[len(cells)-1], share, 1).Depth, indices: cells}
	for _, cell := range cells {
		s.depths = append(s.depths, g.body.At(cell, share, 0.5).Depth)
	}
	return s
}

func (g *ground) evenNet(soundings []sounding, gap float64) (n net) {
	step, highest := gap/g.scale, min(soundings[0].top, soundings[len(soundings)-1].top)
	first, last := int((highest-g.top)/step), int(math.Ceil((g.bottom-g.top)/step))
	n.width = len(soundings)
	n.reserve(last - first + 1)
	for line := first; line <= last; line++ {
		for i := range soundings {
			s := &soundings[i]
			depth := min(max(g.top+float64(line)*step, s.top), s.base, g.bottom)
			if s.beside != nil && depth >= s.beside.top {
				n.blends = append(n.blends, blend{len(n.probes), s.beside.probe(depth), s.share})
			}
			n.add(g.view, mesh.Point{Distance: s.distance, Depth: depth}, s.probe(depth))
		}
	}
	return n
}

// soilInView returns the pieces of the body that are in the window.
func (g *ground) soilInView() []model.Outline {
	var surface, base model.Line
	for _, b := range g.blocks {
		for _, s := range b.stacks {
			top, bottom := g.edges(s)
			surface = append(surface, model.Point{Distance: s.Left.Distance, Depth: top[0]}, model.Point{Distance: s.Right.Distance, Depth: top[1]})
			base = append(base, model.Point{Distance: s.Left.Distance, Depth: bottom[0]}, model.Point{Distance: s.Right.Distance, Depth: bottom[1]})
		}
	}
	return g.between(surface, base).pieces()
}
