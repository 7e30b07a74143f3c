package seepage

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// roughened returns the mesh of a model with each inner node moved up or down by
// up to a third of a cell, on top of a dip.
func roughened(t *testing.T, m *model.Model, seed uint64) *mesh.Mesh {
	t.Helper()
	elements, err := mesh.Generate(m)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(seed, 5))
	for i := range elements.Verticals {
		v := &elements.Verticals[i]
		v.Depths = slices.Clone(v.Depths)
		for k := 1; k < len(v.Cells); k++ {
			node := &elements.Nodes[v.Nodes[k]]
			if v != elements.Faces[0].Behind {
				node.Depth += m.Mesh.Size * ((2*random.Float64()-1)/3 + 0.1*math.Sin(v.Distance))
			}
			v.Depths[k] = node.Depth
		}
	}
	return elements
}

// With a linear head given round its edge, a patch of sheared cells has that head
// within, the pressures that go with it, and Darcy's flow through its sides.
func TestShearedPatchCarriesUniformFlow(t *testing.T) {
	const kh, kv, across, down = 3e-5, 1e-5, 0.2, 0.6 // the last two are gradients of pressure head
	m := site(4, 0, 1, 0, stratum("sand", 4, kh, kv))
	m.Mesh = model.Mesh{Size: 0.5, Extent: 4, Growth: 1}
	m = m.Resolved()
	exact := func(p mesh.Point) float64 { return 5 + across*p.Distance + down*p.Depth }
	for seed := range uint64(5) {
		s, err := OnMesh(m, roughened(t, m, seed), 1)
		if err != nil {
			t.Fatal(err)
		}
		d := s.domain
		n, err := newNetwork(d, s.initial, 1)
		if err != nil {
			t.Fatal(err)
		}
		f := s.undisturbedField(model.State{})
		n.connect(f.soil)
		for i, l := range d.lines {
			for k, point := range l.points {
				if i == 0 || i == len(d.lines)-1 || k == 0 || k == len(l.Cells) {
					n.hold(point, exact(d.at(point)), ground)
				}
			}
		}
		if err := n.findWetRegion(t.Context(), maxTrials); err != nil {
			t.Fatal(err)
		}
		n.signedHeads(f.head)
		f.start = s.initial.head
		for cell := range d.Cells {
			for i, centroid := range d.Centroids(cell) {
				if got, want := f.InCell(cell)[i], 10*exact(centroid); math.Abs(got-want) > 1e-9 {
					t.Fatalf("seed %d: the pressure at %v is %.12g, want %.12g", seed, centroid, got, want)
				}
			}
		}
		// The corners' shares of the flow down cancel.
		var left, base float64
		for _, point := range d.lines[0].points {
			left += n.leaving(point)
		}
		for _, l := range d.lines {
			if l.Vertical != d.Faces[0].Front {
				base += n.leaving(l.points[len(l.Cells)])
			}
		}
		near(t, "flow out of the left side", left, kh*across*4, 1e-9)
		last := len(d.lines[0].Cells) - 1
		corners := kh * across * (d.lines[0].Span(last) - d.lines[len(d.lines)-1].Span(last)) / 2
		near(t, "flow out of the base", base-corners, kv*(1-down)*6, 1e-9)
	}
}
