package linear

import (
	"cmp"
	"slices"
)

// narrowestOrder numbers the unknowns by grid columns, by grid rows and by
// Cuthill and McKee's rule, and returns the places that give the least half
// bandwidth. Reversing the last would not narrow a band of fixed width.
func narrowestOrder(m *Matrix, sites []Site) (place []int32, width int) {
	byColumn := sortedUnknowns(m.Size(), func(a, b int32) int {
		return cmp.Or(cmp.Compare(sites[a].Column, sites[b].Column), cmp.Compare(sites[a].Row, sites[b].Row))
	})
	byRow := sortedUnknowns(m.Size(), func(a, b int32) int {
		return cmp.Or(cmp.Compare(sites[a].Row, sites[b].Row), cmp.Compare(sites[a].Column, sites[b].Column))
	})
	for _, order := range [][]int32{byColumn, byRow, cuthillMcKee(m, byColumn)} {
		trial := make([]int32, len(order))
		for k, i := range order {
			trial[i] = int32(k)
		}
		if w := bandwidth(m, trial); place == nil || w < width {
			place, width = trial, w
		}
	}
	return place, width
}

func sortedUnknowns(n int, compare func(a, b int32) int) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(compare(a, b), cmp.Compare(a, b)) })
	return order
}

func bandwidth(m *Matrix, place []int32) int {
	var width int32
	m.upper.DoNonZero(func(i, j int, _ float64) {
		width = max(width, place[i]-place[j], place[j]-place[i])
	})
	return int(width)
}

// cuthillMcKee orders each connected part breadth first, neighbours of low
// degree first. It starts from the last of the seeds, the corner of the grid
// that is farthest from the wall's long links.
func cuthillMcKee(m *Matrix, seeds []int32) []int32 {
	neighbours := make([][]int32, m.Size())
	m.upper.DoNonZero(func(i, j int, _ float64) {
		neighbours[i] = append(neighbours[i], int32(j))
		neighbours[j] = append(neighbours[j], int32(i))
	})
	order := make([]int32, 0, m.Size())
	seen := make([]bool, m.Size())
	for _, seed := range slices.Backward(seeds) {
		if seen[seed] {
			continue
		}
		seen[seed] = true
		order = append(order, seed)
		for head := len(order) - 1; head < len(order); head++ {
			fresh := len(order)
			for _, j := range neighbours[order[head]] {
				if !seen[j] {
					seen[j] = true
					order = append(order, j)
				}
			}
			slices.SortStableFunc(order[fresh:], func(a, b int32) int { return len(neighbours[a]) - len(neighbours[b]) })
		}
	}
	return order
}
