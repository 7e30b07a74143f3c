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
		if !slices.ContainsFunc(s.mesh.Faces, func(f mesh.Face) bool { return f.Front == v && f.Behind != v }) {
			t.nodes, t.distances = append(t.nodes, v.Nodes[v.Nearest(depth)]), append(t.distances, v.Distance)
		}
	}
	return t
}

// spread shares a unit pressure between two distances among the nodes, by their places in the track.
func (t *track) spread(from, to float64, add func(i int, force float64)) {
	for i := max(0, sort.SearchFloat64s(t.distances, from)-1); i+1 < len(t.nodes) && t.distances[i] < to; i++ {
		for end, force := range lumped(from, to, t.distances[i], t.distances[i+1]) {
			add(i+end, force)
		}
	}
}

// lumped returns the forces at the two ends of a span, of a unit pressure between two distances.
func lumped(from, to, left, right float64) [2]float64 {
	near, far := max(left, from), min(right, to)
	if far <= near {
		return [2]float64{}
	}
	lever := ((near+far)/2 - left) / (right - left)
	return [2]float64{(far - near) * (1 - lever), (far - near) * lever}
}
