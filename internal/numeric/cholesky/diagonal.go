package cholesky

import "math"

// Where an unknown is tied only to those beside, above and below it, a diagonal line separates as well as a
// straight one, with fewer unknowns for its length. Cutting along diagonals halves the arithmetic.

const (
	// diagonalLeaf is the most unknowns in a part that is not cut.
	diagonalLeaf = 14
	// A smaller matrix is all small fronts, and gains less than the search for its cuts would cost.
	leastForDiagonals = 20_000
)

// isFivePoint reports whether a grid has one unknown to a cell, and few entries from corner to corner.
func (g *grid) isFivePoint(p Pattern) bool {
	if g.density() > 1 {
		return false
	}
	across := 0
	for i, here := range g.cell {
		for _, j := range p.Column[p.Start[i]+1 : p.Start[i+1]] {
			if there := g.cell[j]; there[0] != here[0] && there[1] != here[1] {
				across++
			}
		}
	}
	return across < len(g.cell)/16
}

// turn makes each unknown's cell the two diagonals that it lies on. The table of cells is then of no use.
func (g *grid) turn() {
	for i, c := range g.cell {
		g.cell[i] = [2]int32{c[0] + c[1], c[0] - c[1] + g.size[1]}
	}
	lines := g.size[0] + g.size[1]
	g.size, g.start = [2]int32{lines, lines}, nil
}

// diagonals dissects a turned grid. That does not fill its box, so each part is a list of unknowns.
type diagonals struct {
	*dissection
	counts [2][]int32 // of a part's unknowns, on each line
	spare  []int32
}

func (d *dissection) visitDiagonals(links []link) {
	counts := [2][]int32{make([]int32, d.size[0]), make([]int32, d.size[1])}
	(&diagonals{d, counts, make([]int32, len(d.unknowns))}).visit(d.unknowns, box{high: d.size}, links)
}

// visit orders some unknowns within a box, and returns their root front.
func (d *diagonals) visit(part []int32, b box, links []link) int32 {
	var f front
	var ends []int32
	if axis, line := d.choose(part, b); axis != noCut {
		before, on, after := d.split(part, axis, line)
		boxBefore, _, boxAfter := b.split(axis, line)
		ends = d.sever(links, axis, line)
		linksBefore, linksAfter := d.divide(links, axis, line)
		f.child, f.branches = [2]int32{d.visit(before, boxBefore, linksBefore), d.visit(after, boxAfter, linksAfter)}, 2
		part = on
	}
	f.first = int32(len(d.order))
	d.takeRest(part)
	return d.finish(f, ends)
}

// choose returns the line with the fewest unknowns for the pairs that it parts.
func (d *diagonals) choose(part []int32, b box) (axis, line int32) {
	if len(part) <= diagonalLeaf {
		return noCut, 0
	}
	for _, i := range part {
		d.counts[0][d.cell[i][0]]++
		d.counts[1][d.cell[i][1]]++
	}
	axis, least := noCut, math.Inf(1)
	for a := range int32(2) {
		counts, before := d.counts[a][b.low[a]:b.high[a]], 0.0
		for k, count := range counts {
			on := float64(count)
			if pairs := before * (float64(len(part)) - before - on); pairs > 0 && on < least*pairs {
				axis, line, least = a, b.low[a]+int32(k), on/pairs
			}
			before += on
		}
		clear(counts)
	}
	return axis, line
}

// split sorts a part in place. Each share keeps its order, so a separator runs along its line.
func (d *diagonals) split(part []int32, axis, line int32) (before, on, after []int32) {
	before, rest := part[:0], d.spare[:0]
	for _, i := range part {
		if d.cell[i][axis] < line {
			before = append(before, i)
		} else {
			rest = append(rest, i)
		}
	}
	after, on = part[len(before):len(before)], rest[:0]
	for _, i := range rest {
		if d.cell[i][axis] > line {
			after = append(after, i)
		} else {
			on = append(on, i)
		}
	}
	return before, append(after[len(after):], on...), after
}
