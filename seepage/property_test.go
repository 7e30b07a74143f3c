package seepage

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/brace-fem/brace/model"
)

// randomSite draws layered ground, with permeabilities over eight powers of ten,
// and works that use every kind of boundary.
func randomSite(seed uint64) *model.Model {
	r := rand.New(rand.NewPCG(seed, 4))
	between := func(low, high float64) float64 { return low + (high-low)*r.Float64() }
	chance := func(share float64) bool { return r.Float64() < share }
	var layers []model.Layer
	base := 0.0
	for i := 0; base < 12; i++ {
		k := math.Pow(10, between(-10, -3))
		layers = append(layers, stratum(fmt.Sprint("layer ", i), between(0.3, 7), k*math.Pow(10, between(-0.3, 1)), k))
		base += layers[i].Thickness
	}
	dig, table := base*between(0.2, 0.7), base*between(0, 0.3)
	if chance(0.15) {
		table = base * between(0.3, 1.05)
	}
	if chance(0.05) {
		dig = 0.99 * base
	}
	m := site(between(4, 30), []float64{0, base, base * between(0.1, 1), between(dig, base)}[r.IntN(4)], dig, table, layers...)
	m.Mesh = model.Mesh{Size: between(0.4, 1), Extent: between(20, 80)}
	m.Stages = []model.Stage{{Excavate: dig / 2}, {Excavate: dig}}
	if chance(0.6) {
		m.Water.Source = model.SourceFar
	}
	if chance(0.2) {
		m.Water.Pit = model.Flooded
	}
	if m.Wall != nil && chance(0.4) {
		m.Wall.Leakage = &model.Leakage{Permeability: math.Pow(10, between(-10, -4)), Thickness: 0.3}
	}
	if last := len(layers) - 1; chance(0.2) && m.LayerTop(last) > table+1 {
		m.Layers[last].WaterLevel = new(table + between(-3, 3))
	}
	if i := r.IntN(len(layers)); chance(0.15) {
		m.Layers[i].WaterLevel = new(table + between(-3, 6))
	}
	if chance(0.3) {
		m.Stages = append(m.Stages, model.Stage{Dewater: between(table, 0.9*base)})
	}
	for i := 0; i < 2 && chance(0.4); i++ {
		w := model.Well{Name: fmt.Sprint("well ", i), Distance: between(-m.Excavation.Width/2, 10), Top: between(0, base/2), Bottom: between(base/2+1, base)}
		if chance(0.5) {
			w.Level = new(between(0, w.Bottom))
		} else {
			w.Rate = between(-1, 3) * m.Geostatic(w.Bottom).Pore * layers[m.Geostatic(w.Bottom).Layer].Permeability.Horizontal / 10
		}
		m.Wells, m.Stages = append(m.Wells, w), append(m.Stages, model.Stage{Install: w.Name})
	}
	if len(m.Wells) > 0 {
		m.Stages = append(m.Stages, model.Stage{Remove: "well 0"})
	}
	return m
}

func TestRandomSites(t *testing.T) {
	for seed := range uint64(200) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := start(t, randomSite(seed))
			checkGeostatic(t, s, after(t, s, 0))
			for stage := range s.model.Stages {
				f := after(t, s, stage+1)
				if f.Flow.BalanceError > 1e-4 {
					t.Errorf("stage %d: flow in and flow out differ by %.3g", stage+1, f.Flow.BalanceError)
				}
				if _, err := json.Marshal(f.Flow); err != nil {
					t.Errorf("stage %d: %v", stage+1, err)
				}
				checkBounds(t, s, f, s.model.After(stage+1))
			}
			// Steady flow has no memory, though each stage starts from the last.
			last := len(s.model.Stages)
			checkSame(t, after(t, s, last), after(t, start(t, s.model), last), 1e-4)
		})
	}
}

func eachPressure(f *Field, visit func(column, row, triangle int, depth, pressure float64)) {
	g := f.soil.Grid
	for row := range g.Rows() {
		for column := range g.Columns() {
			for i, pressure := range f.Pressures(column, row) {
				visit(column, row, i, g.Depths[row]+(g.Depths[row+1]-g.Depths[row])*[4]float64{5, 3, 1, 3}[i]/6, pressure)
			}
		}
	}
}

func checkGeostatic(t *testing.T, s *Solver, f *Field) {
	t.Helper()
	worst := 0.0
	eachPressure(f, func(column, row, _ int, depth, pressure float64) {
		if f.Body().Has(f.soil.Grid.Cell(column, row)) {
			worst = max(worst, math.Abs(pressure-s.model.Geostatic(depth).Pore))
		}
	})
	if worst > 1e-9 {
		t.Errorf("the pressures are up to %.3g from the geostatic ones", worst)
	}
}

// checkBounds holds that a pit only lowers the water, and by itself no further than its own level.
func checkBounds(t *testing.T, s *Solver, f *Field, site model.State) {
	t.Helper()
	if len(site.Wells) > 0 || s.initial.supply != nil {
		return
	}
	const slack = 1.0 // the grid may move a level by a tenth of a cell
	beyond := 0.0
	eachPressure(f, func(column, row, _ int, depth, pressure float64) {
		if f.Body().Has(f.soil.Grid.Cell(column, row)) {
			beyond = max(beyond, pressure-s.model.Geostatic(depth).Pore, 10*(depth-site.PitLevel)-pressure-slack, -pressure)
		}
	})
	if beyond > slack {
		t.Errorf("a pressure is %.3g outside its bounds", beyond)
	}
}

func checkSame(t *testing.T, a, b *Field, tolerance float64) {
	t.Helper()
	worst := 0.0
	eachPressure(a, func(column, row, triangle int, _, pressure float64) {
		worst = max(worst, math.Abs(pressure-b.Pressures(column, row)[triangle]))
	})
	if !(worst <= tolerance) {
		t.Errorf("the pressures differ by up to %.3g", worst)
	}
}

// A well that is held at the level that it already has must move nothing, even
// where water flows to or from a layer with a level of its own.
func TestInitialFlowIsSteady(t *testing.T) {
	for _, source := range []model.Source{model.SourceTable, model.SourceFar} {
		for _, level := range []float64{-2, 5, 13} {
			m := site(10, 0, 4, 2.03, stratum("fill", 2, 1e-5, 1e-5), stratum("silt", 3, 1e-7, 1e-7), stratum("clay", 5, 1e-8, 1e-9), stratum("gravel", 6, 1e-3, 1e-3))
			m.Water.Source, m.Layers[3].WaterLevel = source, &level
			m.Wells = []model.Well{{Name: "W", Distance: 4, Top: 14, Bottom: 16, Level: &level}}
			m.Stages = []model.Stage{{Install: "W"}, {Excavate: 4}}
			s := start(t, m)
			checkSame(t, after(t, s, 0), after(t, s, 1), 1e-6)
		}
	}
}
