package movex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	st "github.com/brace-fem/brace/empirical/internal/sitetest"
	"github.com/brace-fem/brace/model"
)

// islaisCreek is the thesis's example, in pounds and feet.
func islaisCreek() *Deck {
	return &Deck{
		Layers: []Layer{{30, 91, 350, 0}, {25, 96, 450, 0}}, FirmDepth: 100, WaterWeight: 62.4, WaterTable: 6,
		Width: 25, Length: 500, Depth: 30, WallStiffness: 4.5e7, Struts: []Strut{{0, 6.7e5}, {14, 1.7e6}, {10, 1.7e6}},
	}
}

func run(t *testing.T, d *Deck) Result {
	t.Helper()
	result, err := d.Run()
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func last(r Result) Stage { return r.Stages[len(r.Stages)-1] }

func TestInverseOptionsReturnTheForwardInput(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	tried := 0
	for range 200 {
		d := islaisCreek()
		// Strengths that keep to the curves which fall all the way; the others have level parts.
		d.Layers[1].Su, d.WallStiffness, d.Surcharge = 450+300*random.Float64(), 3e7*math.Pow(30, random.Float64()), 100*random.Float64()
		each := 2.5e5 * math.Pow(8, random.Float64())
		d.Struts[1].Stiffness, d.Struts[2].Stiffness = each, each
		movement := last(run(t, d)).MaxWallDeflection
		if movement == nil {
			continue
		}
		tried++
		d.AllowedMovement, d.MeanStrutStiffness = *movement, each/2

		d.Option = FindWallStiffness
		result := run(t, d)
		st.Near(t, "wall stiffness", *result.Required.WallStiffness.Value, d.WallStiffness, 1e-6)
		st.Near(t, "movement with it", *last(result).MaxWallDeflection, *movement, 1e-6)
		d.Option = FindStrutSpacing
		if result = run(t, d); last(result).SafetyFactor < 1.4 == (last(run(t, withOption(d, FindMovement))).SafetyFactor < 1.4) {
			st.Near(t, "strut spacing", *result.Required.StrutSpacing.Value, 10, 1e-6)
		}
		d.Option = FindStrutStiffness
		result = run(t, d)
		st.Near(t, "strut stiffness", *result.Required.StrutStiffness.Value, each, 1e-6)
		st.Near(t, "mean strut stiffness", result.Required.MeanStrutStiffness, each/2, 1e-6)
	}
	if tried < 100 {
		t.Errorf("only %d decks were on the charts", tried)
	}
}

func withOption(d *Deck, option Option) *Deck {
	changed := *d
	changed.Option = option
	return &changed
}

func TestAnUnreachableMovementHasNoAnswer(t *testing.T) {
	d := islaisCreek()
	d.Option, d.AllowedMovement = FindStrutStiffness, 0.1
	if answer := run(t, d).Required.StrutStiffness; answer.Value != nil || answer.Reason == "" {
		t.Errorf("got %+v", answer)
	}
	if _, _, err := d.Model(model.Units{Length: model.Foot, Force: model.Pound}); err == nil {
		t.Error("it was made a model")
	}
}

func TestOffTheChartsThereIsAFactorButNoMovement(t *testing.T) {
	for name, change := range map[string]func(*Deck){
		"soft wall":  func(d *Deck) { d.WallStiffness = 1e7 },
		"stiff wall": func(d *Deck) { d.WallStiffness = 1e10 },
		"weak base":  func(d *Deck) { d.Layers[1].Su = 300 },
	} {
		d := islaisCreek()
		change(d)
		if s := last(run(t, d)); s.MaxWallDeflection != nil || s.Reason == "" || s.SafetyFactor < 0.5 {
			t.Errorf("%s gave %+v", name, s)
		}
	}
}

func TestTheLeastFactorSoFarIsKept(t *testing.T) {
	d := islaisCreek()
	d.FirmDepth, d.Struts[1].Spacing = 33, 12
	stages := run(t, d).Stages
	st.Near(t, "at 22 ft", stages[1].SafetyFactor, 5.05*(8*350+3*450)/(22*91*11-22*350), 1e-9)
	st.Near(t, "at the floor", stages[2].SafetyFactor, stages[1].SafetyFactor, 0)
	st.Near(t, "depth factor", depthFactor(1.4), 0.87, 1e-12)
}

func TestProfiles(t *testing.T) {
	d := islaisCreek()
	d.Profiles = true
	stages := run(t, d).Stages
	for i, want := range [][2]float64{{0.75, 0.43}, {0.575, 0.38}, {0.575, 0.26}} { // figures 3.9 and 3.10 at 1.5 depths
		s := stages[i]
		st.Near(t, "distance", s.Surface.Distance[3], 1.5*s.Depth, 1e-12)
		st.Near(t, "settlement", s.Surface.Settlement[3], want[0]**s.MaxWallDeflection, 1e-12)
		st.Near(t, "lateral", s.Surface.Lateral[3], want[1]**s.MaxWallDeflection, 1e-12)
	}
}

// A scenario differs from its deck only in blending the curves and in its mean strut stiffness.
func TestAScenarioOfTheDeck(t *testing.T) {
	d := islaisCreek()
	d.Surcharge, d.Layers[0].SuGradient = 100, 2
	m, _, err := d.Model(model.Units{Length: model.Foot, Force: model.Pound})
	if err != nil {
		t.Fatal(err)
	}
	old, stages := run(t, d).Stages, Estimate(st.Checked(t, m)).Stages
	for i, mean := range []float64{6.7e5, (6.7e5 + 1.7e6) / 2, (6.7e5 + 3.4e6) / 3} {
		s := stages[i]
		st.Near(t, "factor", s.SafetyFactor, old[i].SafetyFactor, 1e-9)
		st.Near(t, "system stiffness", s.SystemStiffness, old[i].SystemStiffness, 1e-9)
		st.Near(t, "strut factor", s.StrutFactor, strutFactor(mean/(62.4*s.Depth)), 1e-9)
	}
}

func TestCurvesAreBlended(t *testing.T) {
	st.Near(t, "between 1.1 and 1.4", system{safety: 1.25}.percentage(2), (1.125+0.7)/2, 1e-12)
	st.Near(t, "stepped", system{safety: 1.25, stepped: true}.percentage(2), 1.125, 1e-12)
	st.Near(t, "above 3", system{safety: 9}.percentage(2), 0.225, 1e-12)
}

func TestSandAsEquivalentCohesion(t *testing.T) {
	m := st.Pit(8, []float64{0, 4}, st.Sand(3), st.Clay(30, 40))
	side := 0.5*20*9/2*math.Tan(math.Pi/6) + 40*5
	st.Near(t, "factor", last(Estimate(st.Checked(t, m))).SafetyFactor, 5*40*7/(160*7-side), 1e-9)
	if r := Estimate(st.Pit(8, []float64{0, 4}, st.Sand(30))); r.Reason == "" || len(r.Stages) > 0 {
		t.Errorf("sand gave %+v", r)
	}
}

func TestRequiredValuesMeetAScenariosLimit(t *testing.T) {
	m := st.Pit(8, []float64{0, 4}, st.Clay(30, 40))
	m.Limits.WallDeflection = 0.04
	m.Wall.EI = *Estimate(m).Required.WallStiffness.Value
	st.Near(t, "movement", *last(Estimate(m)).MaxWallDeflection, 0.04, 1e-6)
}

func TestHardClayIsNoSaferThanRock(t *testing.T) {
	m := st.Pit(8, []float64{0, 4}, st.Clay(12, 30), st.Clay(20, 400))
	st.Near(t, "factor", last(Estimate(st.Checked(t, m))).SafetyFactor, 5*30*4/(160*4-30*8.0), 1e-9)
	m = st.Pit(8, []float64{0, 2}, st.Clay(4, 10), st.Clay(30, 60))
	st.Near(t, "a weak top that is dug away", Estimate(m).Stages[0].SafetyFactor, 5*(20+240)/(40*6-20.0), 1e-9)
	d := islaisCreek()
	d.Layers[0].Thickness, d.Layers[1].Su = 40, 4000
	if warnings := run(t, d).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "firm ground at 40") {
		t.Errorf("got %q", warnings)
	}
}

func TestAShortGapDoesNotStiffenTheSystem(t *testing.T) {
	for _, c := range []struct {
		struts []float64
		want   float64
	}{
		{[]float64{0, 3, 6}, 3}, {[]float64{0, 3, 6, 9}, 3}, {[]float64{1.5, 4, 6.5}, 2.25}, // as the program
		{[]float64{0.03, 3, 6}, 2.98}, {[]float64{0, 3, 6, 8.97}, 2.98}, {[]float64{0, 3, 3.03, 6}, 2.98},
	} {
		st.Near(t, fmt.Sprint(c.struts), last(Estimate(st.Pit(9, c.struts, st.Clay(30, 50)))).StrutSpacing, c.want, 1e-9)
	}
}

func TestStrutsOffTheChartDrawAWarning(t *testing.T) {
	d := islaisCreek()
	if warnings := run(t, d).Warnings; warnings != nil {
		t.Errorf("got %q", warnings)
	}
	d.Struts[1].Stiffness = 1e4
	if warnings := run(t, d).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "stage 2") {
		t.Errorf("got %q", warnings)
	}
}
