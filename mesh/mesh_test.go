package mesh

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

func cut() *model.Model {
	return &model.Model{
		Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Excavation: model.Excavation{Width: 13},
		Water:      &model.Water{Table: 2.2},
		Layers:     []model.Layer{{Name: "fill", Thickness: 3.3}, {Name: "clay", Thickness: 20}},
		Wall:       &model.Wall{Length: 14.1},
		Struts:     []model.Strut{{Name: "S1", Depth: 1.3}},
		Surcharges: []model.Surcharge{{Name: "street", From: 1.7, To: 19.9}},
		Stages:     []model.Stage{{Excavate: 1.8}, {Install: "S1"}, {Excavate: 8.6}},
		Mesh:       model.Mesh{Size: 0.5, Extent: 60},
	}
}

func grid(t *testing.T, m *model.Model) *Grid {
	t.Helper()
	g, err := New(m)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func gaps(lines []float64) (sizes []float64) {
	for i := range lines[1:] {
		sizes = append(sizes, lines[i+1]-lines[i])
	}
	return sizes
}

func TestLinesFallOnEveryLevel(t *testing.T) {
	g := grid(t, cut())
	for _, depth := range []float64{0, 1.3, 1.8, 2.2, 3.3, 8.6, 14.1, 23.3} {
		if !slices.Contains(g.Depths, depth) {
			t.Errorf("no line at depth %g", depth)
		}
	}
	for _, distance := range []float64{-6.5, 0, 1.7, 19.9, 60} {
		if !slices.Contains(g.Distances, distance) {
			t.Errorf("no line at distance %g", distance)
		}
	}
	across := gaps(g.Distances)
	if near := slices.Max(slices.Concat(across[:g.Wall+4], gaps(g.Depths)[:g.Toe])); near > 0.5+1e-9 || across[len(across)-1] < 5 {
		t.Errorf("elements are up to %g near the pit and %g at the far edge", near, across[len(across)-1])
	}
	if g.Depths[g.Toe] != 14.1 || g.Layers[g.Row(3.3)-1] != 0 || g.Layers[g.Row(3.3)] != 1 || g.Warnings != nil {
		t.Errorf("toe %d, layers %v, warnings %v", g.Toe, g.Layers, g.Warnings)
	}
}

func TestNearLevelsMakeNoSlivers(t *testing.T) {
	for _, offset := range []float64{1e-12, 1e-6, 1e-3, 0.02, -0.04} {
		m := cut()
		m.Layers[0].Thickness, m.Struts[0].Depth, m.Water.Table = 8.6+offset, 1.8-math.Abs(offset), 1.8+offset
		g := grid(t, m)
		if least := slices.Min(gaps(g.Depths)); least < 0.05 {
			t.Errorf("offset %g makes a row %g high", offset, least)
		}
		if told := len(g.Warnings) > 0; told != (math.Abs(offset) >= 1e-3) {
			t.Errorf("offset %g: warnings %v", offset, g.Warnings)
		}
	}
}

func TestThinSeamSurvivesACoarseMesh(t *testing.T) {
	m := cut()
	m.Layers = slices.Insert(m.Layers, 1, model.Layer{Name: "seam", Thickness: 0.02})
	if g := grid(t, m); !slices.Contains(g.Layers, 1) {
		t.Errorf("the seam has no row: %v", g.Layers)
	}
}

func TestHugeGridIsRefusedUnbuilt(t *testing.T) {
	m := cut()
	m.Mesh.Size = 1e-9
	_, err := New(m)
	if faults := model.Faults(nil); !errors.As(err, &faults) || !strings.Contains(err.Error(), "mesh.size") {
		t.Errorf("error %v", err)
	}
}

func TestWallWithNoRowIsRefused(t *testing.T) {
	stub := cut()
	stub.Wall.Length = 1e-3
	if _, err := New(stub); err == nil || !strings.Contains(err.Error(), "wall.length") {
		t.Errorf("error %v", err)
	}
}

func TestHairOfSoilOnTheBaseIsDugWithAWarning(t *testing.T) {
	bare := cut()
	bare.Stages = []model.Stage{{Excavate: bare.Thickness() - 1e-3}}
	if g := grid(t, bare); g.Row(bare.FinalDepth()) != g.Rows() || len(g.Warnings) != 1 {
		t.Errorf("the floor is on line %d of %d, with warnings %q", g.Row(bare.FinalDepth()), g.Rows(), g.Warnings)
	}
}

func TestSlitSeparatesTheWallsFaces(t *testing.T) {
	r := rand.New(rand.NewPCG(40, 1))
	for n := range 40 {
		m := cut()
		m.Excavation.Width, m.Wall.Length, m.Mesh.Size = 2+30*r.Float64(), 3+19*r.Float64(), 0.2+r.Float64()
		if n%4 == 0 {
			m.Wall.Length = m.Thickness()
		}
		g := grid(t, m)
		if slices.Min(gaps(g.Depths)) <= 0 || slices.Min(gaps(g.Distances)) <= 0 || float64(g.Wall) != math.Ceil(m.Excavation.Width/2/m.Mesh.Size) {
			t.Fatalf("pit %d: lines %v by %v", n, g.Distances, g.Depths)
		}
		for row := range g.Rows() {
			inside, outside := g.Corners(g.Wall-1, row), g.Corners(g.Wall, row)
			if split := inside[2] != outside[3]; split != (row < g.Toe) {
				t.Fatalf("pit %d: row %d split %t with the toe at %d", n, row, split, g.Toe)
			}
			if column, line := g.Lines(inside[1]); column != g.Wall || line != row+1 || inside[1] >= g.Points() {
				t.Fatalf("pit %d: point %d is at %d, %d", n, inside[1], column, line)
			}
		}
		if cutOff := g.Front(g.Toe) != g.Point(g.Wall, g.Toe); cutOff != (n%4 == 0) {
			t.Errorf("pit %d: cut off %t", n, cutOff)
		}
	}
}
