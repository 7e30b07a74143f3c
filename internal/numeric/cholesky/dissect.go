package cholesky

import "slices"

// dissection orders the unknowns by nested dissection. A separator is a grid
// line, together with one end of each long link that crosses it.
type dissection struct {
	*grid
	positives int32
	planner   planner
	links     []int32 // how many long links each unknown has
	taken     []bool  // the unknown is in a separator on account of a link
	order     []int32
	fronts    []front
}

// dissect returns the order of elimination and the tree of fronts, children
// first, with only their pivots and children filled in.
func dissect(p Pattern, sites []Site, positives int32) (order []int32, fronts []front) {
	g := newGrid(sites)
	d := dissection{
		grid:      g,
		positives: positives,
		planner:   planner{density: g.density(), known: map[uint64]cut{}},
		links:     make([]int32, len(sites)),
		taken:     make([]bool, len(sites)),
		order:     make([]int32, 0, len(sites)),
		fronts:    make([]front, 0, len(sites)/8+1),
	}
	diagonal := len(sites) >= leastForDiagonals && g.isFivePoint(p)
	if diagonal {
		g.turn()
	}
	links := g.longLinks(p)
	for _, l := range links {
		d.links[l.a]++
		d.links[l.b]++
	}
	if diagonal {
		d.visitDiagonals(links)
	} else {
		d.visit(box{high: g.size}, links)
	}
	return d.order, d.fronts
}

// visit orders a box, given the long links within it, and returns its root front.
func (d *dissection) visit(b box, links []link) int32 {
	var f front
	var ends []int32
	if axis, line := d.choose(b); axis != noCut {
		before, on, after := b.split(axis, line)
		ends = d.sever(links, axis, line)
		linksBefore, linksAfter := d.divide(links, axis, line)
		f.child = [2]int32{d.visit(before, linksBefore), d.visit(after, linksAfter)}
		f.branches = 2
		b = on
	}
	// Taking a separator along its line lets neighbouring rows move as vectors.
	f.first = int32(len(d.order))
	for column := b.low[0]; column < b.high[0]; column++ {
		d.takeRest(d.column(b, column))
	}
	return d.finish(f, ends)
}

// takeRest orders those of some unknowns that no link has put in a separator.
func (d *dissection) takeRest(unknowns []int32) {
	for _, i := range unknowns {
		if !d.taken[i] {
			d.order = append(d.order, i)
		}
	}
}

// finish gives a front the ends of its links, as its last pivots, and adds it.
func (d *dissection) finish(f front, ends []int32) int32 {
	d.order = append(d.order, ends...)
	f.pivots = int32(len(d.order)) - f.first
	return d.addBySign(f)
}

// addBySign adds a front's positive pivots as one front, and any negative ones as its parent.
func (d *dissection) addBySign(f front) int32 {
	pivots := d.order[f.first:]
	if !slices.ContainsFunc(pivots, func(i int32) bool { return i >= d.positives }) {
		return d.add(f)
	}
	slices.SortStableFunc(pivots, func(a, b int32) int { return int(min(a/d.positives, 1) - min(b/d.positives, 1)) })
	count := int32(slices.IndexFunc(pivots, func(i int32) bool { return i >= d.positives }))
	negative := front{first: f.first + count, pivots: f.pivots - count, negative: true, branches: 1}
	f.pivots = count
	negative.child[0] = d.add(f)
	return d.add(negative)
}

func (d *dissection) add(f front) int32 {
	for _, c := range f.children() {
		d.fronts[c].flips = d.fronts[c].negative != f.negative
	}
	d.fronts = append(d.fronts, f)
	return int32(len(d.fronts) - 1)
}

// choose returns the grid line at which to cut a box.
func (d *dissection) choose(b box) (axis, line int32) {
	var s shape
	for axis := range 2 {
		s.length[axis] = b.high[axis] - b.low[axis]
		if b.low[axis] > 0 {
			s.closed[axis]++
		}
		if b.high[axis] < d.size[axis] {
			s.closed[axis]++
		}
	}
	c := d.planner.best(s)
	if c.axis == noCut {
		return noCut, 0
	}
	axis, line = c.axis, b.low[c.axis]+c.at
	if b.low[axis] == 0 && s.closed[axis] == 1 {
		line = b.high[axis] - 1 - c.at
	}
	// The plan knows nothing of a crowded line, such as the wall's: step off it.
	weight := func(line int32) int {
		_, on, _ := b.split(axis, line)
		return d.count(on)
	}
	if planned := weight(line); planned > d.planner.density*int(s.length[1-axis]) {
		for _, other := range [2]int32{line + 1, line - 1} {
			if other > b.low[axis] && other < b.high[axis]-1 && 5*weight(other) < 4*planned {
				return axis, other
			}
		}
	}
	return axis, line
}

// sever takes, and returns, the busier end of each link that crosses the line.
func (d *dissection) sever(links []link, axis, line int32) (ends []int32) {
	for _, l := range links {
		a, b := d.cell[l.a][axis], d.cell[l.b][axis]
		if d.taken[l.a] || d.taken[l.b] || min(a, b) >= line || max(a, b) <= line {
			continue
		}
		end := l.a
		if d.links[l.b] > d.links[l.a] {
			end = l.b
		}
		d.taken[end] = true
		ends = append(ends, end)
	}
	return ends
}

// divide sorts out, in place, the links that remain on each side of the line.
func (d *dissection) divide(links []link, axis, line int32) (before, after []link) {
	split, kept := 0, 0
	for _, l := range links {
		a, b := d.cell[l.a][axis], d.cell[l.b][axis]
		if d.taken[l.a] || d.taken[l.b] || a == line || b == line {
			continue
		}
		links[kept] = l
		if a < line {
			links[kept], links[split] = links[split], l
			split++
		}
		kept++
	}
	return links[:split], links[split:kept]
}
