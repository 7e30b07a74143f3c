package seepage

import "slices"

// A stage's later trials change the states of few points. What is here redoes the work about
// those alone. It adds in the order of assemble and route, so it gives the same to the last bit.

// fewRevised is the share of the points above which it is quicker to redo them all.
const fewRevised = 0.1

// refactor is factor for a network that has only been revised since it was last factorised and routed.
func (n *network) refactor() error {
	if float64(len(n.revised)) > fewRevised*float64(len(n.points)) {
		return n.factor()
	}
	n.findNearby()
	n.moveShore()
	for _, i := range n.nearby {
		n.assembleAt(i)
		for at := i; n.routeAt(at); {
			at = n.points[at].below
		}
	}
	return n.factored(n.solver.Refactor(n.nearby))
}

// findNearby lists the revised points, and those that are tied to them.
func (n *network) findNearby() {
	n.nearby = n.nearby[:0]
	for _, revised := range n.revised {
		for _, tie := range n.ties.Of(revised) {
			for _, i := range n.ties.Members(tie) {
				if i >= 0 && !n.isNearby[i] {
					n.nearby, n.isNearby[i] = append(n.nearby, i), true
				}
			}
		}
	}
	for _, i := range n.nearby {
		n.isNearby[i] = false
	}
}

func (n *network) moveShore() {
	for _, i := range n.revised {
		n.shore = append(n.shore, n.ties.Of(i)...)
	}
	n.shore = slices.DeleteFunc(n.shore, func(tie int32) bool {
		a, b := n.ends(tie)
		return n.conductance(tie) == 0 || !isShore(n.states[a], n.states[b])
	})
	slices.Sort(n.shore)
	n.shore = slices.Compact(n.shore)
}

// assembleAt fills a point's row of the matrix.
func (n *network) assembleAt(i int32) {
	values, ties := n.matrix.Values, n.ties.Of(i)
	for _, tie := range ties {
		if slot := n.slots[tie]; slot >= 0 {
			values[slot] = 0 // two ties may share it
		}
	}
	if n.states[i] != wet {
		values[n.diagonal[i]] = 1
		return
	}
	sum := 0.0
	for _, tie := range ties {
		conductance := n.conductance(tie)
		sum += conductance
		if a, b := n.ends(tie); conductance != 0 && n.states[a] == n.states[b] {
			values[n.slots[tie]] -= conductance
		}
	}
	values[n.diagonal[i]] = sum
}

// routeAt routes the water through one point, and reports whether that changed what falls from it.
func (n *network) routeAt(i int32) bool {
	ties, inflow := n.ties.Of(i), 0.0
	for _, tie := range ties {
		if l := n.linkOf(tie); l != nil {
			other := l.near + l.far - i
			inflow += l.flow(n.head[other], n.head[i])
		}
	}
	for _, tie := range slices.Backward(ties) {
		if n.linkOf(tie) == nil && n.topOf(tie) != i {
			inflow += n.points[n.topOf(tie)].falling
		}
	}
	p := &n.points[i]
	fell := p.falling
	headBelow := n.head[max(0, p.below)] // any will do on the base, which has no way down
	p.falling, n.surplus[i] = p.pass(n.states[i], inflow, n.head[i], headBelow)
	return p.below >= 0 && p.falling != fell
}
