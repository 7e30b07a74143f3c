package study

import (
	"slices"

	"github.com/brace-fem/brace/empirical/damage"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Damage is the assessment of one building from one trough, at the stage that
// strains it most. The trough includes any settlement from pile driving, and the
// computed one any consolidation.
type Damage struct {
	Building string `json:"building"`
	Method   Method `json:"method"` // the source of the trough; "finite_element" for the computed one
	Stage    int    `json:"stage"`  // number from 1
	// Partial is set if the method gives no trough at the last stage, where the
	// damage may be worse.
	Partial bool `json:"partial,omitempty"`
	damage.Result
}

// assessBuildings tries every trough of every stage, on each building's own side. The run may be nil.
func assessBuildings(m *model.Model, run *staging.Result, hands ...*Empirical) []Damage {
	if len(m.Buildings) == 0 {
		return nil
	}
	run = sinceStart(m, run)
	var sides [2][][]Trough
	for k, view := range views(m) {
		for i := range m.Stages {
			var side *staging.Side
			if s := computed(run, i+1); s != nil {
				side = sideOf(s, m.Sides()[k])
			}
			sides[k] = append(sides[k], stageTroughs(view, side, hands[k], i+1))
		}
	}
	var all []Damage
	for _, building := range m.Buildings {
		troughs := sides[sideIndex(building.Side)]
		for _, method := range []Method{byElements, byMovex, byCloughORourke, byPileDriving} {
			worst := Damage{Building: building.Name, Method: method}
			for i := range troughs {
				at := slices.IndexFunc(troughs[i], func(t Trough) bool { return t.Method == method })
				worst.Partial = at < 0
				if at < 0 {
					continue
				}
				t := troughs[i][at]
				result := damage.Assess(building, damage.Trough{Distance: t.Distance, Settlement: t.Settlement, Lateral: t.Lateral})
				// A triangular envelope strains the ground alike at every depth; the
				// stage that settles more is then the one to show.
				const rounding = 1e-9
				strained := result.TensileStrain - worst.TensileStrain
				if worst.Stage == 0 || strained > rounding || strained > -rounding && result.MaxSettlement > worst.MaxSettlement*(1+rounding) {
					worst.Stage, worst.Result = i+1, result
				}
			}
			if worst.Stage > 0 {
				all = append(all, worst)
			}
		}
	}
	return all
}

// stageTroughs returns the computed and the empirical troughs, each with the
// settlement from pile driving added.
func stageTroughs(m *model.Model, s *staging.Side, e *Empirical, stage int) []Trough {
	troughs := e.Troughs(stage)
	if s != nil && len(s.Surface.Distance) > 0 {
		troughs = append(troughs, Trough{byElements, s.Surface.Distance, spreadSettlements(m, s), s.Surface.Lateral})
	}
	driving := e.PileDriving
	for i, t := range troughs {
		if len(driving.Distance) == 0 || t.Method == byPileDriving {
			continue
		}
		sum := Trough{Method: t.Method, Distance: slices.Concat(t.Distance, driving.Distance)}
		slices.Sort(sum.Distance)
		sum.Distance = slices.Compact(sum.Distance)
		for _, x := range sum.Distance {
			sum.Settlement = append(sum.Settlement, interpolate(t.Distance, t.Settlement, x)+interpolate(driving.Distance, driving.Settlement, x))
			sum.Lateral = append(sum.Lateral, interpolate(t.Distance, t.Lateral, x))
		}
		troughs[i] = sum
	}
	return troughs
}

// spreadSettlements adds a stage's consolidation as a running mean. It is found
// column by column, with no shear between them, so a load at depth such as an
// anchor's leaves a step that sharpens as the mesh is refined. In elastic ground,
// shrinkage at a depth z lowers the surface over a width of 2z at half height;
// the mean is over z, to the middle of the highest column of clays that consolidates.
func spreadSettlements(m *model.Model, s *staging.Side) []float64 {
	m = m.Borehole(0).Level
	distance, immediate, total := s.Surface.Distance, s.Surface.Settlement, settlements(s)
	width, inClay := 0.0, false
	for i := range m.Layers {
		l := &m.Layers[i]
		if l.Consolidation != nil {
			width, inClay = width+l.Thickness/2, true
		} else if inClay {
			break
		} else {
			width += l.Thickness
		}
	}
	spread := slices.Clone(total)
	if s.Consolidation == nil {
		return spread
	}
	later := func(x float64) float64 { return interpolate(distance, total, x) - interpolate(distance, immediate, x) }
	for i, x := range distance {
		// The window stays centred, so that a straight profile is left as it is.
		const parts = 32
		half, sum := min(width/2, x-distance[0], distance[len(distance)-1]-x), 0.0
		for part := range parts {
			sum += later(x + half*(float64(2*part+1)/parts-1))
		}
		spread[i] = immediate[i] + sum/parts
	}
	return spread
}
