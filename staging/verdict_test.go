package staging

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

func openCut(layer model.Layer, stages ...model.Stage) *model.Model {
	m := strutted(layer)
	m.Wall, m.Struts, m.Stages, m.Mesh = nil, nil, stages, model.Mesh{Size: 0.75, Extent: 25, Growth: 1.3}
	return m
}

func TestSofteningGroundBeyondItsStrengthHasAFactorBelowOne(t *testing.T) {
	weak, strong := clay(model.Bilinear), clay(model.Tresca)
	weak.K0, weak.Su, weak.YieldedShare = 1, model.Profile{Top: 20}, 0.1
	strong.K0, strong.Su = 1, model.Profile{Top: 40}
	dig := model.Stage{Excavate: 6, Safety: true}
	want := last(ended(t, openCut(strong, dig), Complete)).Safety.Factor / 2
	near(t, "factor", last(ended(t, openCut(weak, dig), Complete)).Safety.Factor, want, 0.01)
}

func TestFillOnSoftGroundIsNoCollapseHoweverShallowThePit(t *testing.T) {
	m := openCut(softClay(), model.Stage{Load: "fill"})
	m.Water, m.Surcharges = &model.Water{Table: 0.5}, []model.Surcharge{{Name: "fill", Pressure: 30, From: 5}}
	want := last(ended(t, m, Complete)).MaxSettlement
	m.Stages = append(m.Stages, model.Stage{Excavate: 0.5})
	near(t, "settlement", ended(t, m, Complete).Stages[0].MaxSettlement, want, 0.03*want)
	m.Surcharges[0].Existing, m.Stages = true, m.Stages[1:]
	ended(t, m, Complete)
}

func TestBrokenCantileverIsNotSaidToOverturn(t *testing.T) {
	m := openCut(sand(), model.Stage{Excavate: 4.5})
	m.Wall = &model.Wall{Length: 10, EI: 6e4, EA: 3e6, YieldMoment: 50, Interface: &model.Interface{Ratio: 0.6}}
	s := last(ended(t, m, Collapsed))
	peak := s.Wall.Depth[slices.Index(s.Wall.Moment, -s.MaxMoment)]
	if !strings.Contains(s.Collapse.Description, fmt.Sprintf("hinge %.3g m", peak)) {
		t.Errorf("%q, with the largest moment at %g", s.Collapse.Description, peak)
	}
	m.Wall.Length, m.Wall.YieldMoment = 5.5, 500
	if r := ended(t, m, Collapsed); !strings.Contains(last(r).Collapse.Description, "overturns") {
		t.Errorf("a short wall: %q", last(r).Collapse.Description)
	}
}

func TestFailureAtTheEdgeOfALoadIsToldFromThePits(t *testing.T) {
	soil := clay(model.Tresca)
	soil.Su, soil.Modulus = model.Profile{Ratio: 0.35}, model.Profile{Ratio: 200}
	m := openCut(soil, model.Stage{Load: "Q"}, model.Stage{Excavate: 5.9})
	m.Wall, m.Mesh.Size = &model.Wall{Length: 6, EI: 6e4, EA: 3e6, Interface: &model.Interface{Ratio: 0.5}}, 0.4
	for pressure, local := range map[float64]bool{40: true, 2: false} {
		m.Surcharges = []model.Surcharge{{Name: "Q", Pressure: pressure, From: 2}}
		if r := ended(t, m, Collapsed); warned(r, "edge of Q") != local || (len(r.Stages) == 1) != local {
			t.Errorf("under %g stage %d failed, with warnings %q", pressure, len(r.Stages), r.Warnings)
		}
	}
}

// The water that a gap could hold in front of the wall goes down with the pit's.
func TestFrictionalInterfaceInUndrainedClayKeepsNoOldWater(t *testing.T) {
	soil := clay(model.Tresca)
	soil.K0, soil.Su, soil.Drainage, soil.Poisson = 1, model.Profile{Top: 12, Gradient: 1.5}, model.Undrained, 0.3
	soil.UnitWeight = 20
	m := strutted(soil)
	m.Water, m.Stages[0].Excavate, m.Stages[2].Excavate = &model.Water{}, 1.5, 5
	m.Wall.Interface = &model.Interface{NormalStiffness: 1e6, ShearStiffness: 1e5, Friction: new(0.0)}
	smooth := last(ended(t, m, Complete))
	m.Wall.Interface.Friction = new(0.01)
	alike(t, last(ended(t, m, Complete)), smooth, 0.01)
}

func TestEveryReleaseFindsAFloodedCutBuoyant(t *testing.T) {
	for _, release := range []model.Release{model.Extrapolate, model.Average, model.Adjacent} {
		wet := openCut(clay(model.Linear), model.Stage{Excavate: 2}, model.Stage{Excavate: 4}, model.Stage{Excavate: 6})
		wet.Analysis.Release = release
		dry := wet.Clone()
		wet.Water, dry.Layers[0].UnitWeight = &model.Water{UnitWeight: 10, Pit: model.Flooded}, 8
		alike(t, last(ended(t, wet, Complete)), last(ended(t, dry, Complete)), 1e-6)
	}
}

func TestFailureUnderAnEstimatedReleaseIsDoubted(t *testing.T) {
	m := openCut(sand(), model.Stage{Excavate: 3})
	for _, release := range []model.Release{model.Equilibrium, model.Extrapolate} {
		m.Analysis.Release = release
		if r := ended(t, m, Collapsed); warned(r, "confirm the failure") != (release != model.Equilibrium) {
			t.Errorf("%s: warnings %q", release, r.Warnings)
		}
	}
}

// A stiff wall that turns in a narrow pit gathers speed for over 4,000 sweeps.
func TestSlowMechanismIsStillACollapse(t *testing.T) {
	upper, lower := clay(model.Bilinear), sand()
	upper.Thickness, lower.Thickness, lower.Cohesion = 2, 6, 10
	upper.Permeability = model.Permeability{Horizontal: 1e-5, Vertical: 1e-5}
	lower.Permeability = upper.Permeability
	m := strutted(upper, lower)
	m.Excavation.Width, m.Mesh, m.Struts = 2, model.Mesh{Size: 1, Extent: 16, Growth: 1.5}, nil
	m.Wall.Length, m.Wall.Weight, m.Wall.Interface = 4, 2, &model.Interface{Ratio: 0.6}
	m.Water = &model.Water{Table: 1, Pit: model.Flooded}
	m.Surcharges = []model.Surcharge{{Name: "Q", Pressure: 15, To: 4, Existing: true}}
	m.Stages = []model.Stage{{Excavate: 2}, {Excavate: 4}, {Dewater: 4}}
	ended(t, m, Collapsed)
}
