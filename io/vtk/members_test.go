package vtk

import (
	"io"
	"math"
	"slices"
	"testing"

	"github.com/brace-fem/brace/io/internal/runtest"
)

func TestAWholeSectionHasItsShapesAndSoils(t *testing.T) {
	m, f := runtest.Site(t)
	fields := f.Stages[8].Fields
	p := ground(f.Body(fields), fields)
	areas, start := map[float32]float64{}, int32(0)
	for cell, end := range p.offsets {
		corners, area := p.connectivity[start:end], 0.0
		for i, a := range corners {
			b := corners[(i+1)%len(corners)]
			if a == b {
				t.Fatalf("cell %d has a corner twice", cell)
			}
			area += (p.points[3*a]*p.points[3*b+1] - p.points[3*a+1]*p.points[3*b]) / 2
		}
		areas[p.cellData[0].values[cell]], start = areas[p.cellData[0].values[cell]]+area, end
	}
	// What the dig leaves of the plug, and the gravel.
	if !slices.Contains(p.shapes, 5) || math.Abs(areas[3]-12*2) > 1e-6 || math.Abs(areas[4]-12*1) > 1e-6 {
		t.Errorf("no triangle, or the soils' areas are %v", areas)
	}

	s := &f.Stages[6]
	held := supports(m, s)
	if want := []float64{0, -2, 0, -12, -2, 0, 0, -3, 0, -5, -6, 0, -12, -4, 0}; !slices.Equal(held.points[:15], want) || held.points[15] > -20 {
		t.Errorf("the strut, the raker and the anchor are at %v", held.points)
	}
	i := slices.Index(s.Opposite.Wall.Depth, 2)
	if got := held.pointData[0].values[3]; got != float32(s.Opposite.Wall.Deflection[i]) {
		t.Errorf("the strut's far end moves by %v along x, and its wall by %v", got, s.Opposite.Wall.Deflection[i])
	}
	files, err := ModelFiles(m, &f.Result.Result, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"opposite-wall-007.vtu", "slabs-007.vtu", "supports-007.vtu"} {
		if i := slices.IndexFunc(files, func(f File) bool { return f.Name == name }); i < 0 || files[i].Write(io.Discard) != nil {
			t.Errorf("there is no %s", name)
		}
	}
}
