package seepage

import "github.com/brace-fem/brace/internal/numeric/linear"

// assembly is the symmetric part of the equations. It comes from ties between two points:
// first the way down from each, against their order, and then the links.
type assembly struct {
	matrix *linear.Matrix
	ties   *linear.Cliques
	// The places in the matrix of each point's diagonal, and of each tie; -1 for the way down from the base.
	diagonal, slots []int32
	// shore lists in rising order the ties that conduct between a wet point and a dry one.
	shore []int32
}

func (n *network) layMatrix() {
	count := len(n.points)
	start := make([]int32, count+len(n.links)+1)
	members := make([]int32, 2*(count+len(n.links)))
	for t := range int32(count + len(n.links)) {
		members[2*t], members[2*t+1] = n.ends(t)
		start[t+1] = 2 * (t + 1)
	}
	n.ties = linear.NewCliques(count, start, members)
	n.matrix = n.ties.Matrix()
	n.diagonal, n.slots = make([]int32, count), make([]int32, count+len(n.links))
	for i := range int32(count) {
		n.diagonal[i] = n.matrix.Slot(i, i)
	}
	for t := range n.slots {
		n.slots[t] = n.matrix.Slot(members[2*t], members[2*t+1])
	}
}

// linkOf returns the link that a tie is, or nil if it is a way down.
func (n *network) linkOf(tie int32) *link {
	if k := int(tie) - len(n.order); k >= 0 {
		return &n.links[k]
	}
	return nil
}

// topOf returns the point from which a way down starts.
func (n *network) topOf(tie int32) int32 { return n.order[len(n.order)-1-int(tie)] }

func (n *network) ends(tie int32) (a, b int32) {
	if l := n.linkOf(tie); l != nil {
		return l.near, l.far
	}
	top := n.topOf(tie)
	return top, n.points[top].below
}

// conductance is zero down from a dry point, whose flow owes nothing to the heads.
func (n *network) conductance(tie int32) float64 {
	if l := n.linkOf(tie); l != nil {
		return l.conductance
	}
	if top := n.topOf(tie); n.states[top] != dry {
		return n.points[top].down
	}
	return 0
}

// isShore reports whether one of two states is wet and the other dry.
func isShore(a, b state) bool { return a == wet && b == dry || a == dry && b == wet }

// assemble fills the matrix, and finds the shore. A point that is not wet has only 1 on its diagonal.
func (n *network) assemble() {
	values, states, diagonal := n.matrix.Values, n.states, n.diagonal
	clear(values)
	n.shore = n.shore[:0]
	// Most ties have two wet ends, and a call would cost more than their sums.
	join := func(tie int, a, b int32, conductance float64) {
		if states[a] != wet || states[b] != wet {
			n.joinEdge(int32(tie), a, b, conductance)
			return
		}
		values[diagonal[a]] += conductance
		values[diagonal[b]] += conductance
		values[n.slots[tie]] -= conductance
	}
	for tie := range n.order {
		i := n.topOf(int32(tie))
		if states[i] != wet {
			values[diagonal[i]] = 1
		}
		if p := &n.points[i]; states[i] != dry && p.down > 0 {
			join(tie, i, p.below, p.down)
		}
	}
	for k, l := range n.links {
		if l.conductance != 0 {
			join(len(n.order)+k, l.near, l.far, l.conductance)
		}
	}
}

// joinEdge adds a tie between two points that are not both wet.
func (n *network) joinEdge(tie, a, b int32, conductance float64) {
	for _, end := range [2]int32{a, b} {
		if n.states[end] == wet {
			n.matrix.Values[n.diagonal[end]] += conductance
		}
	}
	if isShore(n.states[a], n.states[b]) {
		n.shore = append(n.shore, tie)
	}
}
