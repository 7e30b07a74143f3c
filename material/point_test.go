package material_test

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// strained returns the state after a strain, taken in equal steps.
func strained(law material.Law, from material.State, e material.Vector, steps int) material.State {
	for i := range e {
		e[i] /= float64(steps)
	}
	for range steps {
		old := from
		law.Update(&old, &e, old.Pore, &from, nil)
	}
	return from
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.8g, want %.8g ± %.2g", what, got, want, tolerance)
	}
}

func radius(s material.State) float64 { return math.Hypot((s.Stress[0]-s.Stress[1])/2, s.Stress[3]) }

var isotropic = model.Geostatic{Depth: 5, BelowTop: 5, Vertical: 100, Horizontal: 100}

func TestCutOffCorrectsTheOutOfPlaneStress(t *testing.T) {
	for _, l := range []model.Layer{clay, sand, hostun} {
		l.Cohesion, l.Su, l.Poisson, l.TensionCutoff = 200, model.Profile{Top: 200}, 0.25, new(0.0)
		law := newSoil(t, l).At(isotropic)
		for _, stress := range strained(law, law.Initial(), material.Vector{0.05, 0.04, 0.03}, 1).Stress {
			near(t, string(l.Model)+" stress after stretching", stress, 0, 1e-9)
		}
	}
	// A crack across x leaves the other two directions in plane stress.
	law := newSoil(t, with(clay, func(l *model.Layer) { l.Su.Top, l.Poisson, l.TensionCutoff = 200, 0.3, new(0.0) })).At(isotropic)
	near(t, "σzz beside a crack", strained(law, law.Initial(), material.Vector{0.05}, 1).Stress[2], -100+100*0.3/0.7, 1e-9)
}

func TestSealedSoilPutsTheLoadOnTheWater(t *testing.T) {
	stiffSkeleton := with(elastic, func(l *model.Layer) { l.Poisson = 0.49 })
	for _, l := range []model.Layer{elastic, stiffSkeleton, sand, softClay, hostunSmall} {
		soil := newSoil(t, undrained(l))
		law := soil.At(ground)
		start := law.Initial()
		bulk, _ := law.Elastic(&start)
		step := material.Vector{0, -100 / bulk}
		end := strained(law, start, step, 1)
		near(t, string(l.Model)+" share on the water", (end.Pore-start.Pore)/(start.Stress[1]-end.Stress[1]), 0.98, 0.02)
		near(t, "pore pressure under an old load", strained(soil.Settling(ground), start, step, 1).Pore, start.Pore, 0)
	}
}

func TestUndrainedFrictionImpliesAStrength(t *testing.T) {
	soil := newSoil(t, undrained(with(sand, func(l *model.Layer) { l.Friction = 25 })))
	su, tan, effective, ok := soil.Strength(isotropic)
	if tan != 0 || effective || !ok {
		t.Errorf("strength has friction %g, effective %v, ok %v", tan, effective, ok)
	}
	near(t, "implied su", su, 42.3, 0.05)
	law := soil.At(isotropic)
	near(t, "su in plane strain", radius(strained(law, law.Initial(), material.Vector{0.1, -0.1}, 10)), 42.3, 0.05)

	// A normally consolidated hardening soil loses effective stress as it shears.
	soil = newSoil(t, undrained(with(softClay, func(l *model.Layer) { l.Friction, l.Cohesion = 25, 0 })))
	law = soil.At(isotropic)
	su, _, _, _ = soil.Strength(isotropic)
	near(t, "hardening-soil su", su, radius(strained(law, law.Initial(), material.Vector{0.5, -0.5}, 2000)), 0.5)
	if su > 40 {
		t.Errorf("hardening-soil su is %g, as if it had no cap", su)
	}
}

func TestRisingWaterActsByDrainage(t *testing.T) {
	for drainage, want := range map[model.Drainage][2]float64{model.Total: {-150, 60}, model.Drained: {-160, 60}, model.Undrained: {-150, 50}} {
		law := newSoil(t, with(sand, func(l *model.Layer) { l.Drainage = drainage })).At(ground)
		old, next := law.Initial(), material.State{}
		law.Update(&old, &material.Vector{}, 60, &next, nil)
		near(t, string(drainage)+" σyy", next.Stress[1], want[0], 1e-12)
		near(t, string(drainage)+" pore pressure", next.Pore, want[1], 0)
	}
}

func TestBilinearStrengthInEachDirection(t *testing.T) {
	const shear = 2e4 / 2.98
	soil := newSoil(t, elliptical)
	for su, e := range map[float64]material.Vector{40: {0.05, -0.05}, 20: {-0.05, 0.05}, 24: {3: 0.1}} {
		law := soil.At(isotropic)
		for _, steps := range []int{1, 7, 1000} {
			end := strained(law, law.Initial(), e, steps)
			near(t, "shear stress", radius(end), su+0.001*(0.1*shear-su), 1e-9)
			near(t, "shear stress after the way back", radius(strained(law, end, material.Vector{-e[0], -e[1], 0, -e[3]}, 3)), 0, 1e-6)
		}
	}
}

func TestFrictionalBilinearYieldsOnEffectiveStress(t *testing.T) {
	law := newSoil(t, with(frictional, func(l *model.Layer) { l.YieldedShare = 1e-9 })).At(ground)
	end := strained(law, law.Initial(), material.Vector{0.05, -0.05}, 3)
	near(t, "shear stress", radius(end), 5*math.Cos(math.Pi/6)+80*math.Sin(math.Pi/6), 1e-5)
}

func TestNonlinearLawGivesBackItsCurves(t *testing.T) {
	soil := newSoil(t, curved)
	law := soil.At(ground)
	for sign, points := range map[float64][]model.CurvePoint{1: curved.Curves.Active, -1: curved.Curves.Passive} {
		for _, p := range points {
			for _, steps := range []int{1, 50} {
				end := strained(law, law.Initial(), material.Vector{sign * p.Strain, -sign * p.Strain}, steps)
				near(t, "change in q", sign*(end.Stress[0]-end.Stress[1]-40), 100*p.Stress, 0.005*100*p.Stress)
			}
		}
		weakened := soil.Weakened(ground, 2)
		end := strained(weakened, law.Initial(), material.Vector{sign, -sign}, 1)
		near(t, "half the strength", end.Stress[0]-end.Stress[1], (40+sign*100*points[len(points)-1].Stress)/2, 1e-9)
	}
	// At 45°, cos⁴θ is a quarter. The fourth reading is at an axial strain of 0.004.
	want := 100 * (curved.Curves.Active[3].Stress/4 + 3*curved.Curves.Passive[3].Stress/4) / 2
	end := strained(law, law.Initial(), material.Vector{3: 0.008}, 5)
	near(t, "σxy", end.Stress[3], want, 0.005*want)

	soil.Settle(&end)
	again := strained(law, end, material.Vector{3: 0.008}, 1)
	near(t, "σxy gained after settling", again.Stress[3]-end.Stress[3], want, 0.005*want)
}

func TestCurvesThatPeakOrWiggleStillRise(t *testing.T) {
	var peaked []model.CurvePoint
	for i, stress := range []float64{22, 31, 42, 39, 41, 36, 35} {
		peaked = append(peaked, model.CurvePoint{Strain: 0.0005 * math.Pow(2, float64(i)), Stress: stress})
	}
	law := newSoil(t, with(curved, func(l *model.Layer) { l.Curves = &model.Curves{Active: peaked, Passive: peaked} })).At(isotropic)
	last := 0.0
	for strain := 1e-5; strain < 0.032; strain *= 1.05 {
		q := 2 * radius(strained(law, law.Initial(), material.Vector{strain, -strain}, 1))
		if !(q > last && q <= 35) {
			t.Fatalf("q goes from %g to %g at a strain of %g", last, q, strain)
		}
		last = q
	}
}

func TestWeakeningActsWithoutStrain(t *testing.T) {
	for _, l := range []model.Layer{clay, sand, softening, elliptical, frictional, curved, hostunSmall, undrained(softClay), measuredClay, adpClay} {
		soil := newSoil(t, l)
		law := soil.At(ground)
		loaded := strained(law, law.Initial(), material.Vector{0.1, -0.1}, 20)
		weak := strained(soil.Weakened(ground, 2), loaded, material.Vector{}, 1)
		if !weak.Yielded || radius(weak) > 0.8*radius(loaded) {
			t.Errorf("%s: shear stress goes from %g to %g", l.Model, radius(loaded), radius(weak))
		}
	}
}

// The factor must divide the strength that the whole law would reach, cap and all.
func TestWeakenedUndrainedHardeningSoilStartsFromItsRealStrength(t *testing.T) {
	for name, l := range map[string]model.Layer{
		"soft": softClay, "cohesionless": with(softClay, func(l *model.Layer) { l.Cohesion, l.Friction, l.Eur = 0, 30, 24000 }),
		"overconsolidated": with(softClay, func(l *model.Layer) { l.OCR = 2 }), "sand": with(hostun, func(l *model.Layer) { l.Dilation = 0 }),
		"small strain": with(softClay, func(l *model.Layer) { l.G0, l.Gamma07 = 30000, 2e-4 }),
		"other choices": with(softClay, func(l *model.Layer) {
			l.StiffnessBy, l.CapModulusBy, l.InitialModulusFrom = model.MeanStress, model.PresentStress, model.FromHyperbola
		}),
	} {
		soil := newSoil(t, undrained(l))
		for _, g := range []model.Geostatic{ground, isotropic} {
			law, size := soil.At(g), 100/l.E50
			surcharged := strained(soil.Settling(g), law.Initial(), material.Vector{0, -size}, 50)
			soil.Settle(&surcharged)
			sheared := strained(law, law.Initial(), material.Vector{size / 10, -size / 10}, 20)
			failed := strained(law, law.Initial(), material.Vector{10 * size, -10 * size}, 200)
			for i, from := range []material.State{law.Initial(), surcharged, sheared, failed} {
				for _, e := range []material.Vector{{20 * size, -20 * size}, {-20 * size, 20 * size}, {3: 40 * size}} {
					su, weak := radius(strained(law, from, e, 400)), radius(strained(soil.Weakened(g, 1.5), from, e, 20))
					near(t, fmt.Sprint(name, ": share of su from state ", i), 1.5*weak/su, 0.99, 0.03)
				}
			}
		}
	}
}

func TestHardeningSoilHardlyFeelsTheStep(t *testing.T) {
	for _, l := range []model.Layer{hostun, hostunSmall, softClay} {
		law := newSoil(t, l).At(ground)
		size := 100 / l.E50
		for _, e := range []material.Vector{{0, -size}, {0, size / 5}, {size, -size}, {size / 4, -size / 2, 0, size}} {
			fine := strained(law, law.Initial(), e, 3000)
			scale := -fine.Stress[1] - fine.Pore
			for _, steps := range []int{1, 2, 5, 10, 30} {
				for i, got := range strained(law, law.Initial(), e, steps).Stress {
					near(t, fmt.Sprint("stress after ", e, " in ", steps), got, fine.Stress[i], max(0.025, 0.07/float64(steps))*scale)
				}
			}
		}
	}
}

func TestNoCapIsRefusedWithARangeThatWorks(t *testing.T) {
	for _, eoed := range []float64{5000, 80000} {
		l := with(hostun, func(l *model.Layer) { l.Eoed = eoed })
		_, err := material.NewSoil(resolved(l))
		var faults model.Faults
		if !errors.As(err, &faults) || faults[0].Path != "layers.soil.eoed" {
			t.Fatalf("eoed %g gives %v", eoed, err)
		}
		ends := regexp.MustCompile(`eoed from (\d+) to (\d+)`).FindStringSubmatch(err.Error())
		if ends == nil {
			t.Fatalf("no range in %q", err)
		}
		for i, outward := range []float64{0.98, 1.02} {
			l.Eoed, _ = strconv.ParseFloat(ends[i+1], 64)
			newSoil(t, l)
			l.Eoed *= outward
			if _, err := material.NewSoil(resolved(l)); err == nil {
				t.Errorf("eoed %g works, outside the range given", l.Eoed)
			}
		}
	}
}

func TestImpossibleParametersNameTheirKey(t *testing.T) {
	for key, l := range map[string]model.Layer{
		"friction":        with(hostun, func(l *model.Layer) { l.Friction = 0 }),
		"eur":             with(hostun, func(l *model.Layer) { l.Eur = 20000 }),
		"k0nc":            with(hostun, func(l *model.Layer) { l.K0nc = 0.15 }),
		"g0":              with(hostunSmall, func(l *model.Layer) { l.G0 = 30000 }),
		"initial_modulus": with(hostun, func(l *model.Layer) { l.InitialModulus = 65 }),
		"failure_strain":  with(adpClay, func(l *model.Layer) { l.FailureStrain = nil }),
		"curves":          with(curved, func(l *model.Layer) { l.Curves = nil }),
		"curves.passive": with(curved, func(l *model.Layer) {
			l.Curves = &model.Curves{Active: l.Curves.Active, Passive: []model.CurvePoint{{Strain: 0.01, Stress: 1}, {Strain: 0.005, Stress: 2}}}
		}),
	} {
		if _, err := material.NewSoil(resolved(l)); err == nil || !strings.HasPrefix(err.Error(), "layers.soil."+key+": ") {
			t.Errorf("%s: got %v", key, err)
		}
	}
}

func TestGroundWithNoEffectiveStressIsStillASoil(t *testing.T) {
	quick := model.Geostatic{Depth: 0.01, Vertical: 0.1, Horizontal: 0.1, Pore: 0.1}
	ratio := func(l *model.Layer) { l.Modulus, l.Su = model.Profile{Ratio: 300}, model.Profile{Ratio: 0.3} }
	for _, l := range []model.Layer{with(clay, ratio), with(elliptical, ratio), with(adpClay, ratio), with(measuredClay, func(l *model.Layer) { l.Su = model.Profile{Ratio: 0.3} }), curved, sand, hostunSmall, undrained(softClay)} {
		soil := newSoil(t, l)
		for _, law := range []material.Law{soil.At(quick), soil.Weakened(quick, 2)} {
			end := strained(law, law.Initial(), material.Vector{0.01, -0.02, 0, 0.01}, 2)
			if bulk, shear := law.Elastic(&end); !(bulk > 0 && shear > 0 && radius(end) < 1e6) {
				t.Errorf("%s: moduli %g and %g at %+v", l.Model, bulk, shear, end)
			}
		}
	}
}
