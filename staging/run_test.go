package staging

import (
	"context"
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

func wetSand() *model.Model {
	m := strutted(sand())
	m.Water, m.Wall.Interface, m.Wall.Weight = &model.Water{Table: 3}, &model.Interface{Ratio: 0.67}, 2
	m.Struts[0].Stiffness = 5e4
	return m
}

// The reported pressures and strut load, taken as they stand, balance the wall
// and give its moments.
func TestWallIsInEquilibrium(t *testing.T) {
	flooded := wetSand()
	flooded.Water.Pit = model.Flooded
	for _, m := range []*model.Model{strutted(clay(model.Linear)), strutted(clay(model.Tresca)), wetSand(), flooded} {
		m.Analysis.Tolerance = 1e-5
		s := last(ended(t, m, Complete))
		w, shear, moment := s.Wall, 0.0, 0.0
		for i, depth := range w.Depth {
			near(t, "moment", w.Moment[i], moment, 0.002*s.MaxMoment)
			above, below := (depth-w.Depth[max(i-1, 0)])/2, (w.Depth[min(i+1, len(w.Depth)-1)]-depth)/2
			frontAbove := w.PressureFront[i]
			if depth == s.Depth { // soil bears only below the floor
				frontAbove = 0
				if m == flooded {
					frontAbove = 9.81 * (depth - 3 - 2*above/3)
				}
			}
			shear += (frontAbove-w.PressureBehind[i])*above + (w.PressureFront[i]-w.PressureBehind[i])*below
			if depth == 3 && m == flooded {
				shear += 9.81 * 4 * below * below / 6 // the share of the water just below its surface
			}
			if depth == 1.5 {
				shear += s.Struts[0].Load
			}
			moment += shear * 2 * below
		}
		near(t, "net force", shear, 0, 0.002*s.Struts[0].Load)
		near(t, "shear at the top", w.Shear[0], 0, 0.01)
		near(t, "shear at the toe", farthest(w.Shear), 0, 0.01)
		if slices.Max(w.Moment) != s.MaxMoment {
			t.Error("the span's moment is not the largest, or is not positive")
		}
	}
}

func TestCantileverMomentIsNegative(t *testing.T) {
	s := ended(t, wetSand(), Complete).Stages[0]
	if slices.Min(s.Wall.Moment) != -s.MaxMoment || s.Wall.Deflection[0] <= 0 || s.CentreHeave <= 0 || s.Surface.Lateral[0] <= 0 {
		t.Errorf("%+v", s.Wall)
	}
}

func TestSolversAndThreadsAgree(t *testing.T) {
	for _, m := range []*model.Model{strutted(clay(model.Linear)), anchored(sand()), wetSand()} {
		m.Mesh.Size, m.Analysis.Tolerance = 0.4, 1e-4
		want := ended(t, m, Complete)
		for _, threads := range []int{2, 5} {
			got, err := Run(t.Context(), m, &Options{Threads: threads, Fields: true})
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%d threads give another result; error %v", threads, err)
			}
		}
		m.Analysis.Solver = model.Banded
		share := 5e-3 // iteration magnifies rounding
		if m.Layers[0].Model == model.Linear {
			share = 1e-8
		}
		alike(t, last(ended(t, m, Complete)), last(want), share)
	}
}

func TestFeetAndKipsGiveTheSameAnswer(t *testing.T) {
	metric := strutted(clay(model.Tresca))
	metric.Wall.Interface = &model.Interface{Ratio: 0.5}
	want := last(ended(t, metric, Complete))

	m := metric.Clone()
	m.Units = model.Units{Length: model.Foot, Force: model.Kip}
	foot, kip := m.Units.Metres(), m.Units.Newtons()/1000
	ksf, l := kip/foot/foot, &m.Layers[0]
	for _, length := range []*float64{
		&m.Excavation.Width, &l.Thickness, &m.Wall.Length, &m.Struts[0].Depth, &m.Stages[0].Excavate, &m.Stages[2].Excavate, &m.Mesh.Size, &m.Mesh.Extent,
	} {
		*length /= foot
	}
	l.UnitWeight, m.Wall.EI, m.Wall.EA = l.UnitWeight*foot/ksf, m.Wall.EI/kip/foot, m.Wall.EA*foot/kip
	for _, p := range []*model.Profile{&l.Modulus, &l.Su} {
		p.Top, p.Gradient = p.Top/ksf, p.Gradient*foot/ksf
	}
	got := last(ended(t, m, Complete))
	near(t, "deflection", got.MaxWallDeflection*foot, want.MaxWallDeflection, 1e-6*want.MaxWallDeflection)
	near(t, "load", got.Struts[0].Load*kip/foot, want.Struts[0].Load, 1e-6*want.Struts[0].Load)
}

// The first dig releases geostatic stress, which every release knows exactly.
// After that, iteration must not erase the difference between them.
func TestReleasesAgreeOnlyOnTheFirstDig(t *testing.T) {
	for _, law := range []model.Law{model.Linear, model.Tresca} {
		m := strutted(clay(law))
		m.Water = &model.Water{Table: 1, Pit: model.Flooded}
		exact := ended(t, m, Complete)
		for _, release := range []model.Release{model.Extrapolate, model.Average, model.Adjacent} {
			m.Analysis.Release = release
			r := ended(t, m, Complete)
			alike(t, &r.Stages[0], &exact.Stages[0], 1e-6)
			if miss := math.Abs(last(r).Struts[0].Load/last(exact).Struts[0].Load - 1); miss < 1e-4 || miss > 0.2 || !warned(r, "release: "+string(release)) {
				t.Errorf("%s, %s: strut load differs by %g; warnings %q", law, release, miss, r.Warnings)
			}
		}
	}
}

func TestExtrapolationIsExactForItsDegree(t *testing.T) {
	x := make([]float64, 12)
	for i := range x {
		x[i] = float64(2*i+1)/12 - 1
	}
	for degree := range 11 {
		weights, err := extrapolationWeights(x, degree)
		if err != nil {
			t.Fatal(err)
		}
		sum := 0.0
		for i, w := range weights {
			sum += w * math.Pow(x[i]+0.5, float64(degree))
		}
		near(t, "value at the face", sum, math.Pow(1.5, float64(degree)), 1e-9)
	}
}

// Under water, a cut in total stress is the dry cut of the buoyant weight.
func TestFloodedPitIsBuoyant(t *testing.T) {
	for _, wall := range []bool{true, false} {
		wet := strutted(clay(model.Linear))
		if !wall {
			wet.Wall, wet.Struts, wet.Stages = nil, nil, slices.Delete(wet.Stages, 1, 2)
		}
		wet.Mesh.Size = 0.25
		dry := wet.Clone()
		wet.Water, dry.Layers[0].UnitWeight = &model.Water{UnitWeight: 10, Pit: model.Flooded}, 8
		alike(t, last(ended(t, wet, Complete)), last(ended(t, dry, Complete)), 0.01)
	}
}

func TestCollapseNamesItsStageAndKeepsTheEarlierOnes(t *testing.T) {
	weak := clay(model.Tresca)
	weak.K0, weak.Su = 1, model.Profile{Top: 12}
	open := strutted(clay(model.Tresca))
	open.Wall, open.Struts, open.Stages = nil, nil, []model.Stage{{Excavate: 1}, {Excavate: 2}, {Excavate: 14}}
	heaving := strutted(weak)
	heaving.Wall.Length, heaving.Wall.EI, heaving.Struts[0].Depth = 6, 1e7, 0
	heaving.Struts = append(heaving.Struts, model.Strut{Name: "S2", Depth: 2})
	heaving.Stages = slices.Insert(heaving.Stages, 2, model.Stage{Install: "S2"})
	short, hinged, unpropped := wetSand(), wetSand(), wetSand()
	short.Wall.Length, hinged.Wall.YieldMoment = 6.1, 12
	unpropped.Stages = append(unpropped.Stages, model.Stage{Remove: "S1"})
	short.Water = nil
	for words, m := range map[string]*model.Model{
		"face slides": open, "base heave": heaving, "toe of the wall": short, "folds": hinged, "overturns": unpropped,
	} {
		t.Run(words, func(t *testing.T) {
			t.Parallel()
			count := len(m.Stages)
			m.Stages = append(m.Stages, model.Stage{Wait: 1})
			r := ended(t, m, Collapsed)
			s := last(r)
			if len(r.Stages) != count || !r.Stages[count-2].Converged || s.Converged || s.Reached <= 0 || s.Reached >= 1 || s.OutOfBalance <= 0 {
				t.Errorf("%d stages, the last reaching %g", len(r.Stages), s.Reached)
			}
			if !strings.Contains(s.Collapse.Description, words) || slices.Max(s.Collapse.Shear) != 1 || s.Fields.Mechanism == nil {
				t.Errorf("mechanism %q", s.Collapse.Description)
			}
			if _, err := json.Marshal(r); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestHingeCapsTheMoment(t *testing.T) {
	m := wetSand()
	m.Wall.YieldMoment = 0.8 * last(ended(t, m, Complete)).MaxMoment
	r := ended(t, m, Complete)
	if s := last(r); s.MaxMoment > m.Wall.YieldMoment || len(s.Wall.Hinges) == 0 || !warned(r, "yield moment") {
		t.Errorf("moment %g, hinges %v", s.MaxMoment, s.Wall.Hinges)
	}
}

func TestToeBearsOnlyIfToldTo(t *testing.T) {
	for _, bears := range []bool{true, false} {
		m := wetSand()
		m.Wall.EndBearing = &bears
		axial := last(ended(t, m, Complete)).Wall.Axial
		if share := math.Abs(farthest(axial)) / slices.Max(axial); bears != (share > 0.02) {
			t.Errorf("end bearing %t: the toe takes %g of the largest axial force", bears, share)
		}
	}
}

func TestGapOpensWhereABondedWallIsPulled(t *testing.T) {
	stiff := clay(model.Tresca)
	stiff.Su, stiff.Modulus = model.Profile{Top: 100}, model.Profile{Top: 5e4}
	m := strutted(stiff)
	m.Wall.EI, m.Struts[0].Depth, m.Struts[0].Stiffness = 1e6, 2, 1
	if least := slices.Min(last(ended(t, m, Complete)).Wall.PressureBehind); least >= 0 {
		t.Errorf("a bonded wall's least pressure is %g", least)
	}
	m.Wall.Interface = &model.Interface{Ratio: 0.5}
	near(t, "least pressure with an interface", slices.Min(last(ended(t, m, Complete)).Wall.PressureBehind), 0, 0)
}

// A pit whose strength is divided by a little less than its factor of safety
// stands, and by a little more collapses. Asking changes nothing else.
func TestSafetyFactorIsWhereThePitFails(t *testing.T) {
	for _, layer := range []model.Layer{sand(), clay(model.Tresca)} {
		layer.K0 = 0.9
		m := strutted(layer)
		m.Wall.Length, m.Wall.Interface, m.Mesh.Size = 7.5, &model.Interface{Ratio: 0.6}, 0.75
		m.Stages = append(m.Stages, model.Stage{Excavate: 6.2})
		plain := last(ended(t, m, Complete))
		m.Stages[2].Safety = true
		r := ended(t, m, Complete)
		if !reflect.DeepEqual(last(r), plain) {
			t.Error("the strength reduction changed the next stage")
		}
		safety := r.Stages[2].Safety
		if safety.Mechanism == nil || r.Stages[2].Fields.Mechanism == nil {
			t.Fatalf("%+v", safety)
		}
		m.Stages = m.Stages[:3]
		m.Stages[2].Safety = false
		for share, want := range map[float64]Status{0.93: Complete, 1.07: Collapsed} {
			l, factor := &m.Layers[0], share*safety.Factor
			l.Su = model.Profile{Top: layer.Su.Top / factor, Gradient: layer.Su.Gradient / factor}
			l.Friction = math.Atan(math.Tan(layer.Friction*math.Pi/180)/factor) * 180 / math.Pi
			ended(t, m, want)
		}
	}
}

func TestRisingGroundIsWarnedOf(t *testing.T) {
	deep := sand()
	deep.Thickness, deep.Modulus = 60, model.Profile{Top: 2e4}
	if r := ended(t, strutted(deep), Complete); !warned(r, "stiffness is too low at depth") || !warned(r, "hardening-soil") {
		t.Errorf("warnings %q", r.Warnings)
	}
	firm := clay(model.Tresca)
	firm.Thickness = 10
	if r := ended(t, strutted(firm), Complete); warned(r, "rises") {
		t.Errorf("warnings %q", r.Warnings)
	}
}

func TestRisingGroundIsSeenOnEitherSide(t *testing.T) {
	surface := func(settlement ...float64) Surface { return Surface{Settlement: settlement} }
	level := surface(0, 0, 0)
	for name, c := range map[string]struct {
		first, opposite Surface
		want            bool
	}{
		"hardly at all":       {surface(0, -0.001, 0), level, false},
		"behind the first":    {surface(0, -0.05, 0), level, true},
		"behind the opposite": {level, surface(0, -0.05, 0), true},
	} {
		stage := Stage{Depth: 2, Converged: true, Surface: c.first, Opposite: &Side{Surface: c.opposite}}
		r := &run{site: &site{model: strutted(sand())}, result: &Result{Stages: []Stage{stage}}}
		if r.doubtRise(); warned(r.result, "rises") != c.want {
			t.Errorf("%s: warnings %q", name, r.result.Warnings)
		}
	}
}

func TestInterruptKeepsWholeStages(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := Run(ctx, wetSand(), &Options{Progress: func(stage int, _ float64) {
		if stage == 2 {
			cancel()
		}
	}})
	if err != nil || r.Status != Interrupted || len(r.Stages) != 2 {
		t.Errorf("status %s with %d stages, error %v", r.Status, len(r.Stages), err)
	}
}

func TestSingularSystemNamesItsStage(t *testing.T) {
	m := strutted(clay(model.Linear))
	m.Wall.EI = 1e30
	_, err := Run(t.Context(), m, nil)
	if err == nil || !strings.Contains(err.Error(), "stage 1 (excavate to 2 m)") || !strings.Contains(err.Error(), "singular") {
		t.Errorf("error %v", err)
	}
}
