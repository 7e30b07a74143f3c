package mesh

import (
	"math"
	"slices"
	"testing"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/model"
)

func TestDefaultMeshIsGradedTowardTheWallAndTheCorners(t *testing.T) {
	m := cut()
	m.Mesh = model.Mesh{}
	graded, size := grid(t, m), m.Resolved().Mesh.Size
	m.Mesh.Grading = model.Uniform
	if uniform := grid(t, m); 4*graded.Cells() > 3*uniform.Cells() {
		t.Errorf("%d cells, beside the uniform mesh's %d", graded.Cells(), uniform.Cells())
	}
	widths, heights := gaps(graded.Distances), gaps(graded.Depths)
	for _, beside := range []float64{widths[graded.Wall-1], widths[graded.Wall]} {
		if beside > 0.6*size {
			t.Errorf("a cell at the wall is %g wide, with a size of %g", beside, size)
		}
	}
	for _, corner := range []float64{8.6, 14.1} {
		if row := graded.Row(corner); max(heights[row-1], heights[row]) > 0.85*size {
			t.Errorf("the cells at depth %g are %v high, with a size of %g", corner, heights[row-1:row+1], size)
		}
	}
	for _, level := range []float64{1.3, 1.8, 2.2, 3.3, 8.6, 14.1} {
		if !slices.Contains(graded.Depths, level) {
			t.Errorf("no line at depth %g", level)
		}
	}
}

func TestGivenSizeKeepsTheUniformMesh(t *testing.T) {
	m := cut()
	given := grid(t, m)
	m.Mesh.Grading = model.Uniform
	if uniform := grid(t, m); !slices.Equal(given.Distances, uniform.Distances) || !slices.Equal(given.Depths, uniform.Depths) {
		t.Error("a scenario with a size has lost the mesh that it had")
	}
}

func TestGradingsCountInvertsAndGivesItsSize(t *testing.T) {
	p := &plan{Section: section.New(cut().Resolved())}
	g := p.gradeDown()
	for x := 0.05; x < 23; x += 0.37 {
		const step = 1e-6
		if back := g.position(g.count(x)); math.Abs(back-x) > 1e-9 {
			t.Errorf("%g comes back as %g", x, back)
		}
		if size := step / (g.count(x+step) - g.count(x)); math.Abs(size/g.sizeAt(x)-1) > 1e-4 {
			t.Errorf("at %g the count gives a size of %g, and not %g", x, size, g.sizeAt(x))
		}
	}
}
