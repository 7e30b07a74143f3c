package study_test

import (
	"slices"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

const (
	withSlab   = "stages: [{excavate: 2}, {install: S1}, {excavate: 6}, {install: base}]"
	withRaker  = "stages: [{excavate: 6, berm: {depth: 1, width: 3, slope: 1}}, {install: R1}, {excavate: 6}]"
	withPlug   = "stages: [{install: plug}, {excavate: 2}, {install: S1}, {excavate: 6}]"
	plugBox    = "zones: [{name: plug, from: -6, to: 0, top: 6, bottom: 8, unit_weight: 18, modulus: 200000, poisson: 0.3, "
	inSoftClay = "layers: [{name: clay, thickness: 20, " + softClay + "}]"
	inSand     = "layers: [{name: sand, thickness: 20, " + sand + "}]"
)

// Each case is sound as it is, and doubted for the right reason after one change.
func TestSectionsAreDoubtedOnlyWhenUnsafe(t *testing.T) {
	for name, c := range map[string]struct {
		sound, unsafe []string
		kind, words   string
	}{
		"the opposite wall yields": {
			[]string{"opposite: {wall: {yield_moment: 900}}"}, []string{"opposite: {wall: {yield_moment: 40}}"}, "yield", "at the opposite wall",
		},
		"the opposite wall passes a limit": {
			[]string{"opposite: {}", "limits: {moment: 250}"}, []string{"opposite: {wall: {ei: 3.0e+6}}", "limits: {moment: 150}"}, "limit", "opposite side",
		},
		"a building opposite": {
			[]string{"opposite: {wall: {ei: 4000}}", "buildings: [{name: mill, from: 25, to: 35, height: 6, side: opposite}]"},
			[]string{"buildings: [{name: mill, from: 0, to: 10, height: 6, side: opposite}]", "surcharges: [{name: q, pressure: 85, from: 0, to: 5, side: opposite}]",
				"stages: [{excavate: 2}, {install: S1}, {excavate: 6}, {load: q}]"}, "damage", "mill",
		},
		"a load opposite sinks": {
			[]string{"opposite: {}", "surcharges: [{name: q, pressure: 100, from: 30, to: 31, side: opposite}]", "stages: [{load: q}, {excavate: 2}, {install: S1}]"},
			[]string{"surcharges: [{name: q, pressure: 265, from: 30, to: 31, side: opposite}]"}, "bearing", "at the opposite wall",
		},
		"the opposite crack fills": {
			[]string{"water: {table: 0}", "wall: {length: 12, ei: 100000, ea: 5.0e+6, interface: {ratio: 0.7}, crack: flooded}", "opposite: {}"},
			[]string{"opposite: {wall: {crack: dry}}", "struts:", "stages: [{excavate: 5}]"}, "crack", "at the opposite wall",
		},
		"a slab yields": {
			[]string{"struts:", "slabs: [{name: S1, depth: 1, ei: 200000, ea: 1.0e+7, weight: 8, joint: fixed, yield_moment: 900}]"},
			[]string{"slabs: [{name: S1, depth: 1, ei: 200000, ea: 1.0e+7, weight: 8, joint: fixed, yield_moment: 85}]"}, "yield", "S1 has reached its yield moment",
		},
		"a slab's thrust passes the limit": {
			[]string{"struts:", "slabs: [{name: S1, depth: 1, ei: 200000, ea: 1.0e+7}]", "limits: {strut_load: 400}"}, []string{"limits: {strut_load: 20}"}, "limit", "thrust in S1",
		},
		"water comes up under a slab": {
			[]string{"water: {table: 1}", "wall: {length: 12, ei: 100000, ea: 5.0e+6}", "slabs: [{name: base, depth: 6, ei: 500000, ea: 1.0e+7, weight: 14, drained: true}]", withSlab},
			[]string{"slabs: [{name: base, depth: 6, ei: 500000, ea: 1.0e+7, weight: 14}]"}, "uplift", "in time the water will press under base",
		},
		"the box floats": {
			[]string{inSand, "water: {table: 3}", "slabs: [{name: base, depth: 6, ei: 5.0e+6, ea: 1.0e+7, weight: 35}]", withSlab},
			[]string{"excavation: {width: 30}", "slabs: [{name: base, depth: 6, ei: 5.0e+6, ea: 1.0e+7, weight: 16}]"}, "uplift", "flotation",
		},
		"a raker's footing slides": {
			[]string{"excavation: {width: 30}", "struts: [{name: R1, depth: 0.5, stiffness: 30000, preload: 90, foot: [-11, 6], footing: 4}]", withRaker},
			[]string{"struts: [{name: R1, depth: 0.5, stiffness: 30000, preload: 70, foot: [-11, 6], footing: 1}]"}, "bearing", "footing of R1",
		},
		"a plug has no strength": {
			[]string{plugBox + "model: tresca, su: 300}]", withPlug}, []string{plugBox + "model: linear}]"}, "unchecked", "plug has no strength",
		},
		"the pit needs its plug": {
			[]string{inSoftClay, plugBox + "model: tresca, su: 300}]", "stages: [{install: plug}, {excavate: 2}, {install: S1}, {excavate: 6, safety: true}]"},
			[]string{withPlug}, "unchecked", "without the zone plug",
		},
		"a berm stands by tension": {
			[]string{"excavation: {width: 30}", "stages: [{excavate: 2}, {install: S1}, {excavate: 8, berm: {depth: 2, width: 3, slope: 1.5}}]"},
			[]string{"stages: [{excavate: 2}, {install: S1}, {excavate: 8, berm: {depth: 2, width: 3, slope: 0}}]"}, "face", "distance -3 m",
		},
		"a cliff stands by tension": {
			[]string{"excavation:", "wall:", "struts:", "ground: [[-12, 7], [0, 0]]", "stages: [{safety: true}]"}, []string{"ground: [[-0.5, 7], [0, 0]]"}, "face", "without tension",
		},
		"a slope's margin is not asked for": {
			[]string{"excavation:", "wall:", "struts:", "ground: [[-12, 7], [0, 0]]", "stages: [{safety: true}]"}, []string{"stages: [{wait: 1}]"}, "unchecked", "safety: true",
		},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, plain(t, section(t, c.sound...)).Verdict, study.LevelSound)
			if v := plain(t, section(t, slices.Concat(c.sound, c.unsafe)...)).Verdict; !says(v, c.kind, c.words) {
				t.Errorf("%+v, want %s with %q", v, c.kind, c.words)
			}
		})
	}
}

func TestAResetHidesNoMovementFromTheVerdict(t *testing.T) {
	const building = "buildings: [{name: mill, from: 2, to: 14, height: 6}]"
	whole := plain(t, section(t, building))
	m := section(t, building, "stages: [{excavate: 2}, {install: S1}, {excavate: 6, reset: true}]")
	m.Limits.WallDeflection = 0.99 * final(whole).MaxWallDeflection
	r := plain(t, m)
	if !says(r.Verdict, "limit", "before the reset") {
		t.Errorf("%+v", r.Verdict)
	}
	about(t, "the building's strain", r.Damage[0].TensileStrain, whole.Damage[0].TensileStrain, 1e-7)
	for _, row := range r.Comparison {
		if row.Stage == 3 && row.Quantity == study.WallDeflection && row.Hand != nil {
			t.Errorf("a movement from the start is compared with one from the reset: %+v", row)
		}
	}
}

func TestTheMeshsErrorCoversTheOppositeWall(t *testing.T) {
	limp := checked(t, section(t, "opposite: {wall: {ei: 5000}}")).MeshError
	turned := checked(t, section(t, "wall: {length: 12, ei: 5000, ea: 5.0e+6, interface: {ratio: 0.7}}", "opposite: {wall: {ei: 100000}}")).MeshError
	about(t, "the moment's error", *limp.MaxMoment, *turned.MaxMoment, 0.05**turned.MaxMoment)
	about(t, "the deflection's error", *limp.MaxWallDeflection, *turned.MaxWallDeflection, 0.05**turned.MaxWallDeflection)
}

func TestASweepHasTheOppositeWallAndTheSlabs(t *testing.T) {
	m := section(t, "opposite: {wall: {ei: 20000}}", "slabs: [{name: base, depth: 6, ei: 500000, ea: 1.0e+7, weight: 14}]", withSlab, "limits: {moment: 500}")
	names, limits := study.SweepOutputs(m)
	for _, name := range []string{"opposite.max_wall_deflection", "opposite.max_settlement", "opposite.max_moment", "slabs.base.load", "slabs.base.max_moment"} {
		if !slices.Contains(names, name) {
			t.Errorf("no %s among %q", name, names)
		}
	}
	if want := []study.Limit{{Output: "max_moment", Value: 500}, {Output: "opposite.max_moment", Value: 500}}; !slices.Equal(limits, want) {
		t.Errorf("the limits are %v", limits)
	}
	r := plain(t, m)
	for _, p := range r.Peaks(m) {
		if own := r.Stages[p.Stage-1].Sides(); p.Output == "max_moment" && p.Value != own[slices.Index([]model.Side{"", model.OppositeSide}, p.Side)].MaxMoment {
			t.Errorf("%+v is not its own wall's", p)
		}
	}
}
