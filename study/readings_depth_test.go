package study

import (
	"math"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func TestASettlementAtDepthIsThatOfTheGroundThere(t *testing.T) {
	m := &model.Model{
		Version: 1, Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Excavation: model.Excavation{Width: 8},
		Layers: []model.Layer{{Name: "clay", Thickness: 10, UnitWeight: 18, K0: 1, Model: model.Linear, Modulus: model.Profile{Top: 2e4}, Poisson: 0.4}},
		Stages: []model.Stage{{Excavate: 3}}, Mesh: model.Mesh{Size: 1},
	}
	run, err := staging.Run(t.Context(), m, &staging.Options{Fields: true})
	if err != nil {
		t.Fatal(err)
	}
	g := run.Grid
	column, row := g.Wall+2, g.Rows()/2
	magnet := Reading{Stage: 1, Kind: KindSettlement, Distance: g.Distances[column], Depth: g.Depths[row]}
	want := float64(run.Stages[0].Fields.Movement[g.Point(column, row)].Settlement)
	if got := CompareReadings(m, run, []Reading{magnet}).Residuals[0]; math.Abs(got.Computed/want-1) > 1e-5 || got.Offset == 0 {
		t.Errorf("got %+v, want %g", got, want)
	}
	m.Layers[0].Consolidation = &model.Consolidation{}
	if err := magnet.Check(m); err == nil || !strings.Contains(err.Error(), "for the surface alone") {
		t.Errorf("within clay that consolidates, it gives %v", err)
	}
}
