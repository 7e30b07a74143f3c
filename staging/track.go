package staging

import (
	"slices"
	"sort"

	"github.com/brace-fem/brace/mesh"
)

// track is a chain of nodes across the mesh, with one at each distance.
type track struct {
	nodes     []int
	distances []float64
}

// trackAt returns the nodes nearest to a depth. On a face it takes the one behind.
func (s *site) trackAt(depth float64) (t track) {
	for i := range s.mesh.Verticals {
		v := &s.mesh.Verticals[i]
		if !slices.ContainsFunc(s.mesh.Faces, func(f mesh.Face) bool { return f.Front == v }) {
			t.nodes, t.distances = append(t.nodes, v.Nodes[v.Nearest(depth)]), append(t.distances, v.Distance)
		}
	}
	return t
}

// spanAfter is the distance from the node nearest to a distance to the next one
// on its right; at the end of the track, to the one before.
func (t *track) spanAfter(distance float64) float64 {
	i := sort.Search(len(t.distances)-2, func(i int) bool { return distance-t.distances[i] <= t.distances[i+1]-distance })
	return t.distances[i+1] - t.distances[i]
}

// spread shares a unit pressure between two distances among the nodes, by their places in the track.
func (t *track) spread(from, to float64, add func(i int, force float64)) {
	for i := max(0, sort.SearchFloat64s(t.distances, from)-1); i+1 < len(t.nodes) && t.distances[i] < to; i++ {
		left, right := t.distances[i], t.distances[i+1]
		near, far := max(left, from), min(right, to)
		if far > near {
			lever := ((near+far)/2 - left) / (right - left)
			add(i, (far-near)*(1-lever))
			add(i+1, (far-near)*lever)
		}
	}
}
