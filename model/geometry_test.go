package model

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*(1+math.Abs(want))) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func TestALineIsLevelBeyondItsEndsAndMayStep(t *testing.T) {
	l := Line{{0, 1}, {2, 3}, {2, 7}, {4, 5}}
	for _, c := range []struct{ x, before, at float64 }{{-9, 1, 1}, {1, 2, 2}, {2, 3, 7}, {3, 6, 6}, {9, 5, 5}} {
		wantNear(t, "Before", l.Before(c.x), c.before)
		wantNear(t, "At", l.At(c.x), c.at)
	}
	for _, c := range []struct{ from, to, least, greatest float64 }{{1, 2, 2, 3}, {2, 9, 5, 7}, {-9, 9, 1, 7}} {
		if least, greatest := l.Range(c.from, c.to); least != c.least || greatest != c.greatest {
			t.Errorf("from %v to %v it runs from %v to %v", c.from, c.to, least, greatest)
		}
	}
}

// randomLine has whole numbers, so that lines share points, cross at them, and step.
func randomLine(random *rand.Rand, steps bool) (l Line) {
	for x := -random.IntN(30); len(l) == 0 || random.IntN(5) > 0; x += 1 + random.IntN(9) {
		l = append(l, Point{float64(x), float64(random.IntN(12) - 3)})
		if steps && random.IntN(4) == 0 {
			l = append(l, Point{float64(x), float64(random.IntN(12) - 3)})
		}
	}
	return l
}

func TestOperationsOnLinesHoldOnEveryVertical(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		a, b := randomLine(random, true), randomLine(random, true)
		low, high, apart, joined := deeper(a, b), shallower(a, b), gap(a, b), within(-7, 3, a, b)
		for range 20 {
			x := 80*random.Float64() - 40
			wantNear(t, "deeper", low.At(x), max(a.At(x), b.At(x)))
			wantNear(t, "shallower", high.At(x), min(a.At(x), b.At(x)))
			wantNear(t, "gap", apart.At(x), b.At(x)-a.At(x))
			want := b.At(x)
			if x > -7 && x < 3 {
				want = a.At(x)
			}
			wantNear(t, "within", joined.At(x), want)
		}
	}
}

func TestBoundsAndBoreholesAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 300 {
		m := &Model{Ground: randomLine(random, false)}
		for i := range 4 {
			l := Layer{UnitWeight: float64(16 + i), Thickness: 3}
			if random.IntN(3) > 0 {
				l.Thickness, l.Bottom = 0, new(randomLine(random, false).lowered(float64(3*i)))
			}
			m.Layers = append(m.Layers, l)
		}
		bounds := m.Bounds()
		for range 10 {
			x, weight := 80*random.Float64()-40, 0.0
			for i, depth := range m.depthsAt(x) {
				wantNear(t, "a bound", bounds[i].At(x), depth)
			}
			for i, l := range m.Layers {
				thickness := bounds[i+1].At(x) - bounds[i].At(x)
				wantNear(t, "a thickness", thickness, math.Abs(thickness))
				weight += l.UnitWeight * thickness
			}
			wantNear(t, "the stress on the base", m.Borehole(x).Geostatic(bounds[4].At(x)).Vertical, weight)
		}
	}
}

func TestABoreholePassesThroughZonesAndOpenWater(t *testing.T) {
	m := soundPit()
	m.Ground, m.Layers[1].Su = Line{{0, 0}, {10, 6}}, Profile{Top: 50, Gradient: 2}
	m.Zones = []Zone{{Layer: Layer{UnitWeight: 22}, From: 8, To: 30, Top: 8, Bottom: 10, Existing: true}}
	// At 20 m the sand has pinched out: 2 m of water, 2 of clay, 2 of the zone, and clay again.
	b := m.Borehole(20)
	g := b.Geostatic(11)
	wantNear(t, "the total stress", g.Vertical, 2*10+2*18+2*22+18)
	wantNear(t, "the pore pressure", g.Pore, 70)
	wantNear(t, "su", m.Soil(g.Layer).Su.At(g), 60)
	wantNear(t, "the effective stress on the bed", b.Geostatic(6).EffectiveVertical(), 0)
	if soil := b.Geostatic(9).Layer; soil != 2 {
		t.Errorf("soil %d is in the zone's place", soil)
	}
}

func TestStagesShapeTheFloor(t *testing.T) {
	m := soundPit()
	m.Opposite = &Opposite{}
	m.Stages = []Stage{
		{Excavate: 6, Berm: &Berm{Depth: 2, Width: 1, Slope: 1}},
		{Floor: &Line{{-12, 8}, {-8, 8}, {-8, 0}}},
		{Backfill: new(5.0), Soil: "soft clay"},
		{Excavate: 7},
	}
	at := []float64{-21, -19.5, -17, -10, -7, -3, -0.5, 1}
	for count, want := range [][]float64{
		{0, 0, 0, 0, 0, 0, 0, 0},
		{0, 2, 4, 6, 6, 4, 2, 0},
		{0, 8, 8, 8, 6, 4, 2, 0},
		{0, 5, 5, 5, 5, 4, 2, 0},
		{0, 7, 7, 7, 7, 7, 7, 0},
	} {
		s := m.After(count)
		for i, x := range at {
			wantNear(t, "the surface", m.Surface(s).At(x), want[i])
		}
		wantNear(t, "the depth", s.Depth, slices.Max(want))
	}
	if s := m.After(4); len(s.Placed) != 1 || s.Placed[0].Soil != 1 || s.PitLevel != 8 {
		t.Errorf("the last state is %+v", s)
	}
}

func TestStagesMoveTheWater(t *testing.T) {
	m := soundPit()
	m.Opposite = &Opposite{WaterTable: new(5.0)}
	m.Stages = []Stage{{WaterTable: new(3.0), Side: OppositeSide}, {Excavate: 6}, {WaterTable: new(2.0)}, {Flood: new(4.0)}, {Dewater: 7}}
	for count, want := range [][3]float64{{4, 5, 4}, {4, 3, 3}, {4, 3, 6}, {2, 2, 6}, {2, 2, 4}, {2, 2, 7}} {
		s := m.After(count)
		if tables := m.Tables(s); [3]float64{tables[0], tables[1], s.PitLevel} != want {
			t.Errorf("after %d stages the tables are at %v and the pit at %v, want %v", count, tables, s.PitLevel, want)
		}
	}
}

func TestABatteredCutEndsWhereItMeetsTheGround(t *testing.T) {
	m := soundPit()
	m.Wall, m.Opposite, m.Ground = nil, &Opposite{}, Line{{-20, 1}, {0, -2}}
	m.Stages = []Stage{{Floor: &Line{{-30, -5}, {-20, 5}, {0, 5}, {10, -5}}}}
	if left, right := m.Faces(); !reflect.DeepEqual([]float64{left, right, m.FinalDepth(), m.Height()}, []float64{-24, 7, 5, 7}) {
		t.Errorf("the faces are at %v and %v, the depth is %v and the height %v", left, right, m.FinalDepth(), m.Height())
	}
}

func TestASlopeHasLevelGroundBeyondIt(t *testing.T) {
	for base, want := range map[float64][2]float64{10: {-20, 20}, 15: {-30, 30}} {
		m := soundSlope()
		m.Layers[0].Bottom = new(level(base))
		if left, right := m.Resolved().Edges(); [2]float64{left, right} != want || m.Height() != 10 || m.HasPit() {
			t.Errorf("on a base at %v it runs from %v to %v, and is %v high", base, left, right, m.Height())
		}
	}
}
