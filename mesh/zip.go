package mesh

import (
	"cmp"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/section"
)

// A general mesh is made one vertical at a time. Each has a node on every edge
// that meets it, and on those of the plan's levels that are not too near one.
// Between two verticals, cells join the nodes like the teeth of a zip.

// crowded is the share of the distance between levels within which a level gives way to an edge.
const crowded = 0.4

// plumb is the nodes on one of the plan's verticals.
type plumb struct {
	distance float64
	depths   []float64
	// onEdge holds, for each edge that meets it, the edge's index and its depth there.
	onEdge []edgeDepth
}

type edgeDepth struct {
	edge  int
	depth float64
}

func (p *plan) plumb(column int) plumb {
	v := plumb{distance: p.distances[column]}
	top, base := p.onLevel(p.Ground().At(v.distance)), p.onLevel(p.Base().At(v.distance))
	if base-top < p.gap() {
		if column == 0 {
			v.depths = []float64{top} // the foot of a slope that stands on the base
			return v
		}
		base = top + p.gap()
	}
	nodes := axis{fixed: []float64{top, base}}
	// Level edges come first, so that no sloping one moves a toe, a support or a floor.
	for _, level := range []bool{true, false} {
		for i, e := range p.edges {
			if e.Level() != level || !p.meets(e, column) {
				continue
			}
			pin := func(depth float64) float64 {
				depth, gap := max(top, min(base, depth)), p.gap()
				if near := nodes.fixed[nearest(nodes.fixed, depth)]; level && p.isLevel(near) {
					gap = math.SmallestNonzeroFloat64 // the plan has kept these two apart
				}
				return nodes.pin(depth, gap)
			}
			if e.From.Distance == e.To.Distance {
				pin(e.From.Depth)
				pin(e.To.Depth)
			} else {
				v.onEdge = append(v.onEdge, edgeDepth{i, pin(p.onLevel(depthOn(e, v.distance)))})
			}
		}
	}
	v.depths = slices.Clone(nodes.fixed)
	for _, level := range p.levels {
		near := nodes.fixed[nearest(nodes.fixed, level)]
		if level > top && level < base && near != level && (p.isLevel(near) || math.Abs(near-level) > crowded*p.down.sizeAt(level)) {
			v.depths = append(v.depths, level)
		}
	}
	slices.Sort(v.depths)
	return v
}

// meets reports whether an edge reaches a vertical. A single place belongs to the nearest.
func (p *plan) meets(e section.Edge, column int) bool {
	if e.From == e.To {
		return nearest(p.distances, e.From.Distance) == column
	}
	return e.From.Distance <= p.distances[column] && p.distances[column] <= e.To.Distance
}

// onLevel moves a depth to a level that it misses only by rounding.
func (p *plan) onLevel(depth float64) float64 {
	if level := p.levels[nearest(p.levels, depth)]; math.Abs(level-depth) <= 2e-6*p.unit {
		return level
	}
	return depth
}

func (p *plan) isLevel(depth float64) bool {
	_, found := slices.BinarySearch(p.levels, depth)
	return found
}

// rung joins a node on the left of a stack to one on the right, by their places.
type rung struct{ left, right int }

// rungs returns the lines across a stack, from the ground to the base. Between
// two of them is a quad, or a triangle if they share an end.
func rungs(left, right *plumb) []rung {
	fixed := []rung{{0, 0}, {len(left.depths) - 1, len(right.depths) - 1}}
	onLeft := left.onEdge
	if len(left.depths) == 1 { // every edge comes to that one node
		onLeft = right.onEdge
	}
	for _, a := range onLeft {
		k := slices.IndexFunc(right.onEdge, func(b edgeDepth) bool { return b.edge == a.edge })
		if k < 0 {
			continue
		}
		r := rung{nearest(left.depths, a.depth), nearest(right.depths, right.onEdge[k].depth)}
		// Edges whose crossing has no vertical of its own cannot both be followed.
		crosses := func(other rung) bool { return (other.left-r.left)*(other.right-r.right) < 0 }
		if !slices.Contains(fixed, r) && !slices.ContainsFunc(fixed, crosses) {
			fixed = append(fixed, r)
		}
	}
	slices.SortFunc(fixed, func(a, b rung) int { return cmp.Compare(a.left+a.right, b.left+b.right) })
	all := []rung{fixed[0]}
	for _, next := range fixed[1:] {
		for at := all[len(all)-1]; at != next; all = append(all, at) {
			at = at.toward(next, left.depths, right.depths)
		}
	}
	return all
}

// toward returns the next rung on the way to another. It makes a triangle only
// where that gives a rung much nearer to level than a quad would.
func (r rung) toward(end rung, left, right []float64) rung {
	const better = 0.5
	onLeft, onRight, quad := rung{r.left + 1, r.right}, rung{r.left, r.right + 1}, rung{r.left + 1, r.right + 1}
	switch {
	case r.right == end.right:
		return onLeft
	case r.left == end.left:
		return onRight
	}
	tilt := func(r rung) float64 { return math.Abs(left[r.left] - right[r.right]) }
	triangle := onLeft
	if tilt(onRight) < tilt(onLeft) {
		triangle = onRight
	}
	if tilt(triangle) < better*tilt(quad) {
		return triangle
	}
	return quad
}

// slitOf returns the face on a vertical, or -1, and the number of its nodes that are doubled.
func (p *plan) slitOf(v *plumb) (face, toe, doubled int) {
	face = slices.IndexFunc(p.Faces, func(f section.Face) bool { return f.Distance == v.distance })
	if face < 0 || p.Faces[face].Wall == nil {
		return face, 0, 0
	}
	toe = nearest(v.depths, p.Faces[face].Wall.Length)
	if toe == len(v.depths)-1 {
		return face, toe, toe + 1 // a wall on the base cuts right through
	}
	return face, toe, toe
}

func (p *plan) count() Count {
	c := Count{Across: len(p.distances) - 1}
	var left plumb
	for column := range p.distances {
		right := p.plumb(column)
		_, _, doubled := p.slitOf(&right)
		c.Nodes += len(right.depths) + doubled
		if column > 0 {
			cells := len(rungs(&left, &right)) - 1
			c.Cells, c.Down = c.Cells+cells, max(c.Down, cells)
		}
		left = right
	}
	return c
}
