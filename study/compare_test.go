package study

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func comparedPit() *model.Model {
	return &model.Model{
		Version: 1, Units: kilonewtonMetre, Excavation: model.Excavation{Width: 10},
		Layers: []model.Layer{{Name: "clay", Thickness: 20, UnitWeight: 18, K0: 0.8, Model: model.Tresca,
			Modulus: model.Profile{Top: 12000}, Poisson: 0.49, Su: model.Profile{Top: 40}}},
		Wall:      &model.Wall{Length: 10, EI: 1e5, EA: 4e6},
		Struts:    []model.Strut{{Name: "S1", Depth: 1.5}},
		Buildings: []model.Building{{Name: "house", From: 2, To: 20, Height: 8}},
		Stages:    []model.Stage{{Excavate: 2}, {Install: "S1"}, {Excavate: 6}},
		Mesh:      model.Mesh{Size: 1},
	}
}

func rowOf(t *testing.T, rows []Comparison, stage int, quantity Quantity, method Method) Comparison {
	t.Helper()
	i := slices.IndexFunc(rows, func(c Comparison) bool { return c.Stage == stage && c.Quantity == quantity && c.Method == method })
	if i < 0 {
		t.Fatalf("there is no row for %s by %s at stage %d", quantity, method, stage)
	}
	return rows[i]
}

func TestRunSetsTheHandMethodsBeside(t *testing.T) {
	result, err := Run(t.Context(), comparedPit(), nil)
	if err != nil {
		t.Fatal(err)
	}
	row := rowOf(t, result.Comparison, 3, WallDeflection, "movex")
	element, hand := result.Stages[2].MaxWallDeflection, *result.Empirical.Movex.Stages[1].MaxWallDeflection
	if *row.FiniteElement != element || *row.Hand != hand || *row.Ratio != element/hand {
		t.Errorf("got %+v", row)
	}
	if row := rowOf(t, result.Comparison, 0, StrutLoad, "terzaghi_peck"); *row.FiniteElement != result.Stages[2].Struts[0].Load {
		t.Errorf("got %+v", row)
	}
	for _, row := range result.Comparison {
		if (row.Hand == nil) == (row.Reason == "") || row.Method.Title() == string(row.Method) {
			t.Errorf("a row needs a title, and a value or a reason: %+v", row)
		}
	}
	for _, e := range result.Empirical.ApparentPressure {
		if Method(e.Method).Title() != e.Title {
			t.Errorf("%s has two titles", e.Method)
		}
	}
	var methods []Method
	for _, d := range result.Damage {
		methods = append(methods, d.Method)
	}
	if !slices.Equal(methods, []Method{"finite_element", "movex", "clough_orourke"}) {
		t.Errorf("the building is assessed by %v", methods)
	}
}

func TestFlagsAndFailedStages(t *testing.T) {
	m := comparedPit()
	e := applyHandMethods(m, nil)
	hand := *e.Movex.Stages[1].MaxWallDeflection
	for ratio, flagged := range map[float64]bool{-1: true, 0: true, 0.49: true, 0.51: false, 1.99: false, 2.01: true} {
		run := &staging.Result{Status: staging.Complete, Stages: []staging.Stage{{}, {}, {Converged: true, MaxWallDeflection: ratio * hand}}}
		if row := rowOf(t, compare(m, run, &e), 3, WallDeflection, "movex"); row.Flagged != flagged {
			t.Errorf("a ratio of %g gave %+v", ratio, row)
		}
	}
	collapsed := &staging.Result{Status: staging.Collapsed, Stages: []staging.Stage{{Converged: true, MaxMoment: 5},
		{Converged: true, Safety: &staging.Safety{Factor: 3}}, {MaxWallDeflection: 9}}}
	rows := compare(m, collapsed, &e)
	for _, row := range []Comparison{rowOf(t, rows, 3, WallDeflection, "movex"), rowOf(t, rows, 0, Moment, "terzaghi_peck")} {
		if row.FiniteElement != nil || row.Hand == nil {
			t.Errorf("a collapsed run gave %+v", row)
		}
	}
	if row := rowOf(t, rows, 2, SafetyFactor, "bjerrum_eide"); *row.FiniteElement != 3 || *row.Hand != e.BaseHeave.Stages[0].BjerrumEide {
		t.Errorf("a factor asked for between digs gave %+v", row)
	}
	if _, err := json.Marshal(rows); err != nil {
		t.Error(err)
	}
}

func TestPileDrivingAddsToTheTroughs(t *testing.T) {
	m := comparedPit()
	before, _ := Design(m, nil)
	m.Design.PileDriving = []model.Vibration{{Distance: 1, Acceleration: 0.2}, {Distance: 30, Acceleration: 0.2}}
	m.Design.Layers = []model.DesignLayer{{Name: "clay", Densification: []model.Densification{{Acceleration: 0.2, Strain: 0.001}}}}
	after, err := Design(m, nil)
	if err != nil {
		t.Fatal(err)
	}
	if added := after.Damage[0].MaxSettlement - before.Damage[0].MaxSettlement; math.Abs(added-0.01) > 1e-9 {
		t.Errorf("driving adds %g, want 0.01", added)
	}
}

func TestDamageSaysWhenATroughGivesOut(t *testing.T) {
	m := comparedPit()
	m.Wall.Length, m.Stages = 16, append(m.Stages, model.Stage{Excavate: 14})
	result, err := Design(m, nil)
	if err != nil {
		t.Fatal(err)
	}
	if d := result.Damage[0]; !d.Partial || d.Stage != 3 {
		t.Errorf("got %+v", d)
	}
}

// A step of 10 mm spread over 10 m is a slope of 1 in 1000, on any mesh.
func TestAStepInConsolidationIsSpread(t *testing.T) {
	m := comparedPit()
	m.Layers[0].Consolidation = &model.Consolidation{}
	m.Buildings[0].From, m.Buildings[0].To = 10, 50
	for _, size := range []float64{1, 0.1} {
		s := staging.Stage{Converged: true, Consolidation: &staging.Consolidation{}}
		for x := 0.0; x < 80; x += size {
			s.Surface.Distance, s.Surface.Settlement = append(s.Surface.Distance, x), append(s.Surface.Settlement, 0)
			s.Consolidation.Total = append(s.Consolidation.Total, 0.005-math.Copysign(0.005, x-30.05))
		}
		d := assessBuildings(m, &staging.Result{Stages: []staging.Stage{s}}, &Empirical{})[0]
		if want := 0.01/10 - 0.01/40; math.Abs(d.AngularDistortion/want-1) > 0.03 {
			t.Errorf("at a size of %g the distortion is %g, want %g", size, d.AngularDistortion, want)
		}
	}
}

func TestAnEnvelopeSizedByMovexIsNoSecondOpinion(t *testing.T) {
	m := comparedPit()
	m.Layers[0].Su.Top = 25
	row := func() Comparison {
		e := applyHandMethods(m, nil)
		return rowOf(t, compare(m, &staging.Result{}, &e), 3, Settlement, "clough_orourke")
	}
	if r := row(); r.Hand != nil || !strings.Contains(r.Reason, "no second opinion") {
		t.Errorf("got %+v", r)
	}
	if m.Design.SettlementRatio = 0.01; *row().Hand != 0.06 {
		t.Errorf("got %+v", row())
	}
}

func TestRunSaysWhenTheElementsAskMoreThanTheSizing(t *testing.T) {
	m := comparedPit()
	sizing := applyHandMethods(m, nil).Sizing
	doubts := func(moment, load float64) string {
		stage := staging.Stage{Converged: true, MaxMoment: moment * sizing.Wall.Moment,
			Struts: []staging.Support{{Name: "S1", Load: load * sizing.Levels[0].Load}}}
		return strings.Join(doubtSizing(m, &staging.Result{Stages: []staging.Stage{stage, {MaxMoment: 1e9}}}, sizing, 0.05), "")
	}
	if got := doubts(1.3, 1.5); !strings.Contains(got, "30% more of the wall and 50% more of S1") {
		t.Errorf("got %q", got)
	}
	if got := doubts(1.04, 0.5); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestAFlagOnSpringsInSoftClayIsExplained(t *testing.T) {
	m := comparedPit()
	m.Layers[0].Su.Top, m.Layers[0].K0 = 26, 1 // γH is 108
	m.Struts = append(m.Struts, model.Strut{Name: "S2", Depth: 4})
	m.Stages = slices.Insert(m.Stages, 2, model.Stage{Excavate: 4.5}, model.Stage{Install: "S2"})
	result, err := Run(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(result.Warnings, func(w string) bool { return strings.Contains(w, "no support below the floor") }) {
		t.Errorf("got %q", result.Warnings)
	}
}
