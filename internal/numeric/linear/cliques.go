package linear

// Cliques are sets of unknowns that are all tied to each other, as those of an element are.
type Cliques struct {
	start, members []int32
	// Unknown i is in the cliques having[first[i]:first[i+1]].
	first, having []int32
}

// NewCliques keeps its arguments, which are those of [NewMatrix].
func NewCliques(n int, start, members []int32) *Cliques {
	first := make([]int32, n+2)
	for _, i := range members {
		if i >= 0 {
			first[i+2]++
		}
	}
	for i := range n {
		first[i+2] += first[i+1]
	}
	having := make([]int32, first[n+1])
	for c := range len(start) - 1 {
		for _, i := range members[start[c]:start[c+1]] {
			if i >= 0 {
				having[first[i+1]] = int32(c)
				first[i+1]++
			}
		}
	}
	return &Cliques{start: start, members: members, first: first[:n+1], having: having}
}

// Of returns the cliques that have an unknown, in rising order.
func (c *Cliques) Of(unknown int32) []int32 { return c.having[c.first[unknown]:c.first[unknown+1]] }

// Members returns the unknowns of a clique.
func (c *Cliques) Members(clique int32) []int32 { return c.members[c.start[clique]:c.start[clique+1]] }
