package study

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
)

// siteMaker draws one site, in kN and m, and states it in any units.
type siteMaker struct {
	*rand.Rand
	metre, kilonewton, kilopascal float64
	// spread multiplies stiffnesses, strengths and loads by up to this power of ten.
	spread float64
}

func (s siteMaker) between(low, high float64) float64 { return low + (high-low)*s.Float64() }
func (s siteMaker) chance(share float64) bool         { return s.Float64() < share }
func (s siteMaker) wild() float64                     { return math.Pow(10, s.between(-s.spread, s.spread)) }

// halves draws a round length, so that depths often coincide.
func (s siteMaker) halves(low, high float64) float64 { return math.Round(2*s.between(low, high)) / 2 }

func randomSite(seed uint64, units model.Units, spread float64) *model.Model {
	s := siteMaker{rand.New(rand.NewPCG(seed, 5)), 1 / units.Metres(), 1e3 / units.Newtons(), 1e3 / units.Pascals(), spread}
	m := &model.Model{Version: 1, Units: units, Excavation: model.Excavation{Width: s.halves(2, 40) * s.metre}}
	if s.chance(0.4) {
		m.Excavation.Length = s.halves(10, 100) * s.metre
	}
	base := 0.0
	for i := range 1 + s.IntN(4) {
		thickness := s.halves(3, 14)
		m.Layers, base = append(m.Layers, s.layer(fmt.Sprint("layer ", i), thickness)), base+thickness
	}
	if s.chance(0.7) {
		m.Water = &model.Water{Table: s.halves(0, base/2) * s.metre}
		if s.chance(0.3) {
			m.Water.Pit = model.Flooded
		}
	}
	depth := s.halves(1, min(20, 0.7*base))
	if s.chance(0.9) {
		m.Wall = &model.Wall{
			Length: min(base, depth+s.halves(0, 1.2*depth)) * s.metre,
			EI:     math.Pow(10, s.between(4, 6.5)) * s.wild() * s.kilonewton * s.metre,
			EA:     4e6 * s.kilonewton / s.metre,
		}
	}
	s.addStages(m, depth)
	s.addExtras(m)
	return m
}

func (s siteMaker) layer(name string, thickness float64) model.Layer {
	l := model.Layer{
		Name: name, Thickness: thickness * s.metre, UnitWeight: s.between(15, 21) * s.kilopascal / s.metre,
		K0: s.between(0.6, 1), Model: model.Linear, Poisson: s.between(0.2, 0.49),
		Modulus: model.Profile{Top: s.between(3e3, 6e4) * s.wild() * s.kilopascal},
	}
	if s.chance(0.3) {
		l.Modulus = model.Profile{Ratio: s.between(80, 400)}
	}
	switch s.IntN(8) {
	case 0:
	case 1:
		l.Model, l.Su = model.Tresca, model.Profile{Ratio: s.between(0.25, 0.7)}
	case 2, 3:
		l.Model, l.Su = model.Tresca, model.Profile{Top: s.between(20, 120) * s.wild() * s.kilopascal, Gradient: s.between(0, 3) * s.kilopascal / s.metre}
		if s.chance(0.3) {
			l.Anisotropy = &model.Anisotropy{Horizontal: s.between(0.5, 1)}
		}
	case 4:
		l.Model, l.Friction, l.Drainage = model.MohrCoulomb, s.between(20, 30), model.Undrained
	case 5:
		l.Model, l.Friction, l.Modulus, l.E50, l.M, l.Poisson = model.HardeningSoil, s.between(28, 40), model.Profile{}, 3e4*s.kilopascal, 0.5, 0.2
	default:
		l.Model, l.Friction, l.Cohesion = model.MohrCoulomb, s.between(25, 40), s.halves(0, 1)*5*s.kilopascal
	}
	return l
}

func (s siteMaker) addStages(m *model.Model, depth float64) {
	add := func(stage model.Stage) { m.Stages = append(m.Stages, stage) }
	load := model.Surcharge{Name: "load", Pressure: s.between(5, 40) * s.wild() * s.kilopascal, From: s.halves(0, 2) * s.metre}
	if s.chance(0.5) {
		load.To = load.From + s.halves(1, 10)*s.metre
	}
	when := s.IntN(6)
	if load.Existing = when == 0; when < 3 {
		m.Surcharges = append(m.Surcharges, load)
	}
	if when == 1 {
		add(model.Stage{Load: "load"})
		if s.chance(0.2) {
			return // nothing is dug
		}
	}
	var last string
	for floor := 0.0; floor < depth; {
		above := floor
		floor = min(depth, floor+s.halves(1, 5))
		add(model.Stage{Excavate: floor * s.metre})
		if m.Wall != nil && s.chance(0.8) {
			last = s.addSupport(m, s.halves(above+0.5, floor))
			add(model.Stage{Install: last})
		}
	}
	if when == 2 {
		add(model.Stage{Load: "load"})
	}
	if last != "" && s.chance(0.2) {
		add(model.Stage{Remove: last})
	}
	if m.Water != nil && s.chance(0.2) {
		add(model.Stage{Dewater: (max(depth, m.Water.Table/s.metre) + 0.5) * s.metre})
	}
}

func (s siteMaker) addSupport(m *model.Model, depth float64) (name string) {
	name = fmt.Sprint("support ", len(m.Struts)+len(m.Anchors))
	perLength := s.kilonewton / s.metre
	preload, capacity := s.halves(0, 1)*s.between(20, 200)*perLength, 0.0
	if s.chance(0.2) {
		capacity = preload + s.between(20, 300)*perLength
	}
	if s.chance(0.2) {
		m.Anchors = append(m.Anchors, model.Anchor{Name: name, Depth: depth * s.metre, Angle: s.between(0, 15), FreeLength: 5 * s.metre,
			BondedLength: 4 * s.metre, EA: 5e4 * s.wild() * perLength, Preload: preload, Capacity: capacity, Spacing: 2 * s.metre})
		return name
	}
	strut := model.Strut{Name: name, Depth: depth * s.metre, Preload: preload, Capacity: capacity, Spacing: s.halves(1, 6) * s.metre}
	if s.chance(0.6) {
		strut.Stiffness = s.between(2e4, 5e5) * s.wild() * s.kilopascal
	}
	if preload == 0 && s.chance(0.4) {
		strut.Crush = 0.5
	} else if s.chance(0.3) {
		strut.Tension = new(false)
	}
	m.Struts = append(m.Struts, strut)
	return name
}

func (s siteMaker) addExtras(m *model.Model) {
	if s.chance(0.5) {
		from := s.halves(0.5, 10)
		m.Buildings = []model.Building{{Name: "house", From: from * s.metre, To: (from + s.halves(5, 25)) * s.metre, Height: 8 * s.metre}}
	}
	if s.chance(0.4) {
		m.Limits.WallDeflection = s.between(0.01, 0.1) * s.metre
	}
	if m.Wall != nil && s.chance(0.2) {
		m.Design.SoldierPiles = &model.SoldierPiles{Spacing: 2 * s.metre, Width: 0.5 * s.metre, LaggingStress: 8e3 * s.kilopascal}
	}
	if m.Wall != nil && s.chance(0.2) {
		m.Design.PileDriving = []model.Vibration{{Distance: 1.1 * s.metre, Acceleration: 0.5}, {Distance: 19 * s.metre, Acceleration: 0.01}}
		m.Design.Layers = []model.DesignLayer{{Name: m.Layers[0].Name, Densification: []model.Densification{{Acceleration: 0.4, Strain: 0.01}}}}
	}
}

var kilonewtonMetre = model.Units{Length: model.Metre, Force: model.Kilonewton}

// designJSON returns nil for a model that fails its Check.
func designJSON(t *testing.T, seed uint64, m *model.Model) any {
	t.Helper()
	result, err := Design(m, nil)
	if err != nil {
		return nil
	}
	result.Units = model.Units{}
	data, err := json.Marshal(result)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	var tree any
	if err := json.Unmarshal(data, &tree); err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestHandMethodsAreFiniteOnAnyModel(t *testing.T) {
	for _, spread := range []float64{0, 3, 20} {
		const seeds = 150
		valid := 0
		for seed := range uint64(seeds) {
			m := randomSite(seed, kilonewtonMetre, spread)
			result, err := Design(m, nil)
			if err != nil {
				continue
			}
			valid++
			data, err := json.Marshal(result) // which refuses NaN and Inf
			if err != nil {
				t.Fatalf("seed %d, spread %g: %v", seed, spread, err)
			}
			if spread == 0 && strings.Contains(string(data), "no equilibrium") {
				t.Errorf("seed %d: the springs stall on a wall that stands", seed)
			}
		}
		if valid < seeds/3 {
			t.Errorf("spread %g: only %d models of %d pass their check", spread, valid, seeds)
		}
	}
}

// dimensions gives the powers of force and length of each key of the results.
var dimensions = map[string][2]float64{
	"depth": {0, 1}, "firm_depth": {0, 1}, "critical_depth": {0, 1}, "distance": {0, 1}, "thickness": {0, 1}, "strut_spacing": {0, 1},
	"max_wall_deflection": {0, 1}, "deflection": {0, 1}, "allowed_movement": {0, 1},
	"max_settlement": {0, 1}, "settlement": {0, 1}, "lateral": {0, 1},
	"pressure": {1, -2}, "load": {1, -1}, "force": {1, 0}, "axial": {1, 0}, "max_moment": {1, 0},
	"moment": {1, 0}, "shear": {1, -1}, "max_shear": {1, -1}, "weight": {1, -2},
	"wall_stiffness": {1, 1}, "strut_stiffness": {1, -2},
}

// dimensionOf settles the keys whose dimension depends on what holds them.
func dimensionOf(path []string, soldierPiles bool) [2]float64 {
	key, whole := path[len(path)-1], strings.Join(path, ".")
	if key == "value" && strings.Contains(whole, "required") {
		key = path[len(path)-2]
	}
	dimension := dimensions[key]
	member := strings.Contains(whole, ".levels") || soldierPiles && (strings.Contains(whole, "clayex.wall") || strings.Contains(whole, "sizing.wall"))
	if member && (key == "moment" || key == "shear" || key == "weight") {
		dimension[1]++
	}
	return dimension
}

func TestHandMethodsAgreeInMetresAndFeet(t *testing.T) {
	feet := model.Units{Length: model.Foot, Force: model.Kip}
	for seed := range uint64(150) {
		metric := randomSite(seed, kilonewtonMetre, 0)
		a, b := designJSON(t, seed, metric), designJSON(t, seed, randomSite(seed, feet, 0))
		var walk func(path []string, a, b any)
		walk = func(path []string, a, b any) {
			fail := func() {
				t.Errorf("seed %d: %s is %.60v in metres and %.60v in feet", seed, strings.Join(path, "."), fmt.Sprint(a), fmt.Sprint(b))
			}
			switch a := a.(type) {
			case map[string]any:
				b, _ := b.(map[string]any)
				for key := range a {
					// Reasons quote lengths, and the layout's values differ in kind from row to row.
					_, both := b[key]
					words, advice := both && (key == "reason" || key == "warnings" || key == "text"), path[len(path)-1] == "advice" && key != "within"
					if !words && !advice {
						walk(append(path, key), a[key], b[key])
					}
				}
			case []any:
				b, _ := b.([]any)
				if len(a) != len(b) {
					fail()
					return
				}
				for i := range a {
					walk(path, a[i], b[i])
				}
			case float64:
				power := dimensionOf(path, metric.Design.SoldierPiles != nil)
				b, _ := b.(float64)
				b *= math.Pow(feet.Newtons()/1e3, power[0]) * math.Pow(feet.Metres(), power[1])
				// The floors are a hundredth of a kilonewton, and a micrometre.
				if math.Abs(a-b) > 1e-4*math.Abs(a)+1e-2*power[0]+1e-6 {
					fail()
				}
			default:
				if a != b {
					fail()
				}
			}
		}
		if a != nil && b != nil {
			walk([]string{"design"}, a, b)
		}
	}
}

func BenchmarkHandMethods(b *testing.B) {
	var sites []*model.Model
	for seed := uint64(0); len(sites) < 50; seed++ {
		m := randomSite(seed, kilonewtonMetre, 0)
		if _, err := m.Check(); err == nil {
			sites = append(sites, m)
		}
	}
	for i := 0; b.Loop(); i++ {
		m := sites[i%len(sites)]
		e := applyHandMethods(m, nil)
		assessBuildings(m, nil, &e)
	}
}
