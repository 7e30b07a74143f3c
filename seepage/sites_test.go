package seepage

import (
	"math"
	"strings"
	"testing"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

func stratum(name string, thickness, horizontal, vertical float64) model.Layer {
	return model.Layer{
		Name: name, Thickness: thickness, UnitWeight: 20, K0: 0.5, Model: model.Linear, Drainage: model.Drained,
		Modulus: model.Profile{Top: 1e4}, Poisson: 0.3, Permeability: model.Permeability{Horizontal: horizontal, Vertical: vertical},
	}
}

// site is a pit in ground whose water weighs 10. A wall of no length makes an open cut.
func site(width, wall, dig, table float64, layers ...model.Layer) *model.Model {
	m := &model.Model{
		Version: 1, Units: model.Units{Length: model.Metre, Force: model.Kilonewton},
		Excavation: model.Excavation{Width: width}, Water: &model.Water{Table: table, UnitWeight: 10},
		Layers: layers, Stages: []model.Stage{{Excavate: dig}}, Mesh: model.Mesh{Size: 0.5},
	}
	if wall > 0 {
		m.Wall = &model.Wall{Length: wall, EI: 1e5, EA: 1e6}
	}
	return m
}

func start(t testing.TB, m *model.Model) *Solver {
	t.Helper()
	m = m.Resolved()
	g, err := mesh.New(m)
	if err != nil {
		t.Fatal(err)
	}
	s, err := New(m, g, 1)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func after(t testing.TB, s *Solver, stages int) *Field {
	t.Helper()
	f, err := s.Solve(t.Context(), s.model.After(stages))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// final plays every stage, and checks that the last one's flow balances.
func final(t testing.TB, m *model.Model) *Field {
	t.Helper()
	s := start(t, m)
	var f *Field
	for i := range m.Stages {
		f = after(t, s, i+1)
	}
	if f.Flow != nil && f.Flow.BalanceError > 1e-5 {
		t.Errorf("flow in and flow out differ by %.3g", f.Flow.BalanceError)
	}
	return f
}

func levelAt(f *Field, distance, depth float64) float64 {
	return f.Level(f.soil.Grid.Point(f.soil.Grid.Column(distance), f.soil.Grid.Row(depth)))
}

func near(t testing.TB, what string, got, want, share float64) {
	t.Helper()
	t.Logf("%s: %.6g against %.6g (%+.3f%%)", what, got, want, 100*(got/want-1))
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s = %.8g, want %.8g within %g", what, got, want, share)
	}
}

func warns(f *Field, words string) bool {
	return strings.Contains(strings.Join(f.Warnings, "\n"), words)
}
