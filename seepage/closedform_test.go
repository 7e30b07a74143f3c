package seepage

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"github.com/brace-fem/brace/model"
)

// sheetPile is a pile driven into a layer 10 thick, under a head of 4 that open
// water, here a very free layer, brings to its top.
func sheetPile(driven, horizontal, vertical float64) *model.Model {
	stretch := math.Sqrt(horizontal / vertical)
	m := site(80*stretch, 4+driven, 4, 0, stratum("water", 4, 1e6, 1e6), stratum("sand", 10, horizontal, vertical))
	m.Mesh.Extent, m.Mesh.Growth = 60*stretch, 1.1
	return m
}

// sheetPileFlow is q / kH by conformal mapping.
func sheetPileFlow(share float64) float64 {
	m := math.Pow(math.Sin(math.Pi*share/2), 2)
	return mathext.CompleteK(1-m) / mathext.CompleteK(m) / 2
}

func TestSheetPile(t *testing.T) {
	for _, k := range [][2]float64{{1, 1}, {9, 1}, {1, 4}} {
		for _, share := range []float64{0.25, 0.5, 0.75} {
			f := final(t, sheetPile(10*share, k[0], k[1]))
			near(t, "level at the toe", levelAt(f, 0, 4+10*share), 2, 0.002)
			near(t, fmt.Sprint("inflow ", k, share), *f.Flow.Inflow, 4*math.Sqrt(k[0]*k[1])*sheetPileFlow(share), 0.003)
		}
	}
}

func TestDam(t *testing.T) {
	for _, c := range []struct{ length, tail, vertical float64 }{{10, 2, 1}, {5, 0, 1}, {30, 5, 1}, {10, 2, 0.1}} {
		// The tail water stands in a pit dug to just above the base.
		m := site(1, 0, 11, 1, stratum("fill", 11, 1, c.vertical), stratum("rock", 0.5, 1e-9, 1e-9))
		m.Water.Source, m.Water.Pit, m.Mesh.Extent = model.SourceFar, model.Flooded, c.length
		m.Stages = append(m.Stages, model.Stage{Dewater: 11 - c.tail})
		near(t, fmt.Sprint("inflow ", c), *final(t, m).Flow.Inflow, (100-c.tail*c.tail)/(2*c.length), 1e-6)
	}
}

func TestSandCase(t *testing.T) {
	m := site(20, 20, 10, 3, stratum("sand", 60, 1e-5, 1e-5))
	m.Mesh.Extent = 200
	near(t, "inflow", *final(t, m).Flow.Inflow, 3.05e-5, 0.01)
}

// Plain elements would pass tens of times too much through a toe that just reaches clay.
func TestToeOnBoundaryNeedsNoFineMesh(t *testing.T) {
	for _, k := range []float64{1e-2, 1e-4, 1e2} {
		var flows []float64
		for _, size := range []float64{1, 0.25} {
			m := site(10, 10, 5, 1, stratum("sand", 10, 1, 1), stratum("clay", 6, k, k))
			m.Mesh.Size, m.Mesh.Extent = size, 30
			flows = append(flows, *final(t, m).Flow.Inflow)
		}
		near(t, fmt.Sprint("coarse against fine ", k), flows[0], flows[1], 0.005)
	}
}

// Beside a pile in deep ground the head at a depth d below the floor is H asin(d/s) / pi.
func TestExitGradientAndPiping(t *testing.T) {
	m := site(400, 10, 4, 0, stratum("water", 4, 1e6, 1e6), stratum("sand", 200, 1, 1))
	m.Mesh = model.Mesh{Size: 0.5, Extent: 300, Growth: 1.1}
	flow := final(t, m).Flow
	want := 4 * math.Asin(0.5) / math.Pi / 3
	near(t, "depth", flow.ExitDepth, 3, 1e-12)
	near(t, "gradient", flow.ExitGradient, want, 0.01)
	near(t, "factor", *flow.PipingFactor, 1/want, 0.01)
}

// Water runs to a line of wells along layers that a tight lid confines.
func TestLayersInParallel(t *testing.T) {
	m := site(2, 0, 1, 0, stratum("lid", 4, 1e-14, 1e-14), stratum("a", 2, 3, 1), stratum("b", 1, 1e-3, 1), stratum("c", 3, 0.5, 7))
	m.Water.Source, m.Mesh.Extent = model.SourceFar, 20
	m.Wells = []model.Well{{Name: "W", Top: 4, Bottom: 10, Level: new(3.0)}}
	m.Stages = []model.Stage{{Install: "W"}}
	near(t, "discharge", *final(t, m).Flow.Wells[0].Discharge, (2*3+1e-3+3*0.5)*3/20, 1e-9)
}

// A free layer brings the table's head under a cut-off, and up through the floor.
func TestLayersInSeries(t *testing.T) {
	for _, tight := range []float64{1e-2, 1e-8} {
		m := site(8, 11, 4, 0, stratum("a", 6, 1, 1), stratum("b", 2, 5*tight, tight), stratum("c", 3, 0.3, 0.3), stratum("free", 2, 1e9, 1e9))
		m.Mesh.Extent = 10
		f := final(t, m)
		resistance := 2 + 2/tight + 3/0.3
		near(t, "inflow", *f.Flow.Inflow, 4*4/resistance, 1e-5)
		near(t, "head", 4-levelAt(f, -2, 8), 4*(2+2/tight)/resistance, 1e-5)
	}
}

// A lens that is 1e8 times as free as the clay round it has one head, and is fed as if it were perfect.
func TestContrast(t *testing.T) {
	flow := func(lens float64) *Field {
		m := site(8, 14, 4, 0, stratum("clay", 7, 1e-10, 1e-10), stratum("lens", 2, lens, lens), stratum("more clay", 11, 1e-10, 1e-10))
		m.Mesh.Extent = 30
		return final(t, m)
	}
	f := flow(1e-2)
	near(t, "inflow", *f.Flow.Inflow, *flow(1e-5).Flow.Inflow, 1e-3)
	near(t, "level", levelAt(f, -4, 7), levelAt(f, -1, 9), 1e-7)
	if f.Flow.BalanceError > 1e-7 {
		t.Errorf("flow in and flow out differ by %.3g", f.Flow.BalanceError)
	}
}

// In very free soil the whole head is lost in the wall, and its face leaks only where the water behind stands.
func TestLeakyWall(t *testing.T) {
	for pit, level := range map[model.Pit]float64{model.Pumped: 6, model.Flooded: 4} {
		m := site(8, 10, 6, 2, stratum("gravel", 10, 1, 1))
		m.Wall.Leakage, m.Water.Pit = &model.Leakage{Permeability: 1e-7, Thickness: 0.5}, pit
		m.Stages = append(m.Stages, model.Stage{Dewater: level})
		f := final(t, m)
		drop := level - 2
		want := 2e-7 * (drop*drop/2 + drop*(10-level))
		near(t, "through", *f.Flow.ThroughWall, want, 1e-5)
		near(t, "inflow", *f.Flow.Inflow, want, 1e-5)
		if under := *f.Flow.UnderWall; math.Abs(under) > 1e-6*want {
			t.Errorf("%.3g passes under a wall on the base", under)
		}
	}
}

// A line of wells to the base of an open aquifer follows the dam formula, and
// takes the same water from the same level whether it holds the one or the other.
func TestWell(t *testing.T) {
	run := func(w model.Well) *Field {
		m := site(2, 0, 1, 2, stratum("sand", 12, 1e-4, 1e-4))
		m.Water.Source, m.Mesh.Extent = model.SourceFar, 40
		w.Name, w.Top, w.Bottom = "W", 1, 12
		m.Wells, m.Stages = []model.Well{w}, []model.Stage{{Install: "W"}}
		return final(t, m)
	}
	for _, level := range []float64{7, 1} { // pumping, and recharge
		want := 1e-4 * (100 - (12-level)*(12-level)) / 80
		near(t, "discharge", *run(model.Well{Level: &level}).Flow.Wells[0].Discharge, want, 1e-3)
		near(t, "level", run(model.Well{Rate: want}).Flow.Wells[0].Level, level, 0.005)
	}
	f := run(model.Well{Rate: 1})
	near(t, "greatest yield", *f.Flow.Wells[0].Discharge, 1e-4*100/80, 1e-6)
	if !warns(f, "runs dry") {
		t.Errorf("no word of a dry well in %q", f.Warnings)
	}
}

// Away from the face the free surface is Dupuit's parabola.
func TestFreeSurface(t *testing.T) {
	m := site(1, 0, 11, 1, stratum("fill", 11, 1, 1), stratum("rock", 0.5, 1e-9, 1e-9))
	m.Water.Source, m.Mesh.Extent = model.SourceFar, 200
	f := final(t, m)
	s := f.Flow.FreeSurface
	for i, x := range s.Distance {
		if x > 20 {
			near(t, "height", 11-s.Depth[i], 10*math.Sqrt(x/200), 0.01)
		}
	}
}
