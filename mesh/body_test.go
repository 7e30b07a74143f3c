package mesh

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// dipping returns the mesh of the cut, with its inner nodes sheared and fanned.
func dipping(t *testing.T) *Mesh {
	m := grid(t, cut()).Mesh()
	for i := range m.Nodes {
		n := &m.Nodes[i]
		n.Depth += 0.4 * math.Sin(n.Distance/2) * math.Sin(n.Depth*math.Pi/23.3)
	}
	return m
}

func TestGridIsAViewOfTheMesh(t *testing.T) {
	g := grid(t, cut())
	own := &Grid{Distances: g.Distances, Depths: g.Depths, Wall: g.Wall, Toe: g.Toe, Layers: g.Layers}
	m := g.Mesh()
	if m.Grid != g || !reflect.DeepEqual(own.Mesh().Cells, m.Cells) || !reflect.DeepEqual(own.Mesh().Verticals, m.Verticals) {
		t.Error("a grid of the caller's making has another mesh")
	}
	if count, err := Measure(cut()); err != nil || count != (Count{len(m.Nodes), len(m.Cells), g.Columns(), g.Rows()}) {
		t.Errorf("measured %+v, %v", count, err)
	}
	f := m.Faces[0]
	for i := range f.Behind.Nodes {
		if f.Front.Nodes[i] != g.Front(i) || f.Behind.Nodes[i] != g.Point(g.Wall, i) {
			t.Fatalf("the face's node %d is not the grid's", i)
		}
	}
	if m.VerticalAt(0) != f.Behind || m.VerticalAt(-1e-9) != f.Front || m.VerticalAt(1e9) != &m.Verticals[len(m.Verticals)-1] {
		t.Error("a distance on or beside the wall has the wrong vertical")
	}
}

func TestLocatorAndCellsAreExactForLinearFields(t *testing.T) {
	m, random := dipping(t), rand.New(rand.NewPCG(8, 9))
	whole := m.Body(nil)
	field := func(p Point) float64 { return 3*p.Distance - 7*p.Depth }
	expect := func(what string, got, want float64) {
		t.Helper()
		if math.Abs(got-want) > 1e-9 {
			t.Fatalf("%s is %.12g, want %.12g", what, got, want)
		}
	}
	for range 2000 {
		p := Point{-6.5 + 66.5*random.Float64(), 23.3 * random.Float64()}
		cell, weights := whole.Locate(p)
		var corners [4]float64
		for i, node := range m.Cells[cell].Nodes {
			corners[i] = field(m.Nodes[node])
		}
		expect("the value", floats.Dot(weights[:], corners[:]), field(p))
		across, down := m.Gradient(cell, corners)
		expect("the gradient across", across, 3)
		expect("the gradient down", down, -7)
		centroids := m.Centroids(cell)
		for i, value := range m.AtCentroids(cell, corners) {
			expect("the value at a centroid", value, field(centroids[i]))
		}
		// The centre that the first centroid implies is on a diagonal.
		a, b, c := m.Nodes[m.Cells[cell].Nodes[0]], m.Nodes[m.Cells[cell].Nodes[1]], m.Nodes[m.Cells[cell].Nodes[2]]
		centre := Point{3*centroids[0].Distance - a.Distance - b.Distance, 3*centroids[0].Depth - a.Depth - b.Depth}
		expect("the centre's offset", (centre.Distance-a.Distance)*(c.Depth-a.Depth), (centre.Depth-a.Depth)*(c.Distance-a.Distance))
	}
}

func TestBodyKnowsWhatIsDug(t *testing.T) {
	m := grid(t, cut()).Mesh()
	body, f := m.Body(func(distance, depth float64) bool { return distance < 0 && depth < 8.6 }), m.Faces[0]
	floor := body.Top(f.Front)
	if f.Front.Depths[floor] != 8.6 || body.Top(f.Behind) != 0 || body.Touches(f.Front.Nodes[floor-1]) || !body.Touches(f.Front.Nodes[floor]) {
		t.Errorf("the floor is at node %d", floor)
	}
	if cell, weights := body.Locate(Point{-2, 3}); !body.Has(cell) || m.At(cell, 0, 0).Depth != 8.6 || weights[0]+weights[1] != 0 {
		t.Errorf("a place in the pit is in cell %d with weights %v, and not on the floor", cell, weights)
	}
	if cell, _ := body.Locate(Point{0, 3}); m.At(cell, 0, 0).Distance != 0 {
		t.Error("a place on the wall is not behind it")
	}
}
