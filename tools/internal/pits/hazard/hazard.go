// Package hazard makes seeded, ordinary pits that hand checks find clearly safe or
// clearly unsafe, to try the verdict on. Its checks are textbook ones, written
// apart from the product's and sharing none of their code.
package hazard

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/brace-fem/brace/model"
)

// Kind is a way in which a pit fails.
type Kind string

// The kinds.
const (
	Uplift Kind = "uplift"
	Piping Kind = "piping"
	Heave  Kind = "heave"
	Toe    Kind = "toe"
	Crack  Kind = "crack"
)

var kinds = []Kind{Uplift, Piping, Heave, Toe, Crack}

// An unsafe pit has one factor below the first of these; a safe one has all above the second.
const unsafeBelow, safeAbove = 0.9, 1.5

// Unsafe returns pit number n, and the kind of failure that threatens it. The
// numbers cycle through the kinds. No other check fails unless it must, so that
// one kind cannot hide behind another.
func Unsafe(n int) (*model.Model, Kind) {
	kind := kinds[n%len(kinds)]
	m := draw(n, 1, func(m *model.Model) bool {
		for _, other := range kinds {
			// Heave and piping take the toe's support away, and a toe that fails dry fails wet.
			follows := other == Crack && kind != Uplift || other == Toe && (kind == Heave || kind == Piping)
			if factor := Factor(m, other); other == kind && (factor >= unsafeBelow || factor < 0.4) || other != kind && !follows && factor < 1 {
				return false
			}
		}
		return true
	})
	return m, kind
}

// Safe returns pit number n of those that pass every check with room to spare.
func Safe(n int) *model.Model {
	grounds := len(profiles)
	return draw(n, 2, func(m *model.Model) bool {
		for _, kind := range kinds {
			if Factor(m, kind) <= safeAbove {
				return false
			}
		}
		return m.Title == profiles[n%grounds].name
	})
}

// draw tries pits until one is wanted. One number in seven keeps the default
// mesh; the others have a coarse one, on which a failure hides more easily.
func draw(n int, stream uint64, wanted func(*model.Model) bool) *model.Model {
	d := dice{rand.New(rand.NewPCG(stream, uint64(n)))}
	for {
		m := d.pit()
		if _, err := m.Check(); err != nil || !wanted(m) {
			continue
		}
		if n%7 != 6 {
			m.Mesh.Size = m.FinalDepth() / [2]float64{12, 20}[n%7%2]
		}
		m.Title = fmt.Sprintf("pit %d, %s", n, m.Title)
		return m
	}
}

type dice struct{ *rand.Rand }

func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }
func (d dice) chance(p float64) bool             { return d.Float64() < p }

// profiles list the ground from the top down: true for sand.
var profiles = []struct {
	name  string
	sandy []bool
}{
	{"sand", []bool{true}}, {"clay", []bool{false}}, {"clay on sand", []bool{false, true}},
	{"sand on clay", []bool{true, false}}, {"clay between sands", []bool{true, false, true}},
}

// pit is in metres and kilonewtons, and gives no permeabilities.
func (d dice) pit() *model.Model {
	depth, profile := d.between(3, 14), profiles[d.IntN(len(profiles))]
	m := &model.Model{
		Version: model.Version, Title: profile.name, Units: model.Units{Length: model.Metre, Force: model.Kilonewton},
		Excavation: model.Excavation{Width: max(5, depth*d.between(0.8, 4))},
	}
	if d.chance(0.8) {
		m.Water = &model.Water{Table: d.between(0, 0.6*depth)}
		if d.chance(0.3) {
			m.Water.Flow = model.Static
		}
	}
	length := depth * d.between(1.05, 2.6)
	base, top := length+depth*d.between(0.4, 1.5), 0.0
	for i, sandy := range profile.sandy {
		l := d.soil(sandy, top)
		l.Name, l.Thickness = fmt.Sprintf("layer %d", i+1), base-top
		if i+1 < len(profile.sandy) {
			l.Thickness *= d.between(0.1, 0.7)
		}
		m.Layers, top = append(m.Layers, l), top+l.Thickness
	}
	if d.chance(0.4) {
		m.Surcharges = []model.Surcharge{{Name: "street", Pressure: d.between(5, 20), From: d.between(0, 2), To: d.between(8, 20), Existing: d.chance(0.5)}}
		if !m.Surcharges[0].Existing {
			m.Stages = append(m.Stages, model.Stage{Load: "street"})
		}
	}
	d.works(m, depth, length)
	return m
}

func (d dice) soil(sandy bool, top float64) model.Layer {
	if sandy {
		friction := d.between(30, 38)
		return model.Layer{
			Model: model.MohrCoulomb, UnitWeight: d.between(18, 21), K0: 1 - math.Sin(friction*math.Pi/180), Poisson: 0.3,
			Friction: friction, Dilation: float64(d.IntN(2)) * (friction - 30), Cohesion: float64(d.IntN(2)),
			Modulus: model.Profile{Top: d.between(20e3, 50e3) + 2000*top, Gradient: d.between(500, 3000)},
		}
	}
	gradient, stiffness := d.between(1, 4), d.between(300, 700)
	su := d.between(12, 90) + gradient*top
	return model.Layer{
		Model: model.Tresca, UnitWeight: d.between(17, 20), K0: d.between(0.7, 1), Poisson: 0.49,
		Su: model.Profile{Top: su, Gradient: gradient}, Modulus: model.Profile{Top: stiffness * su, Gradient: stiffness * gradient},
	}
}

// works gives the pit a wall, and struts that are each put in half a metre above a dig.
func (d dice) works(m *model.Model, depth, length float64) {
	struts := int(math.Ceil((depth - 1) / d.between(3, 5)))
	span := (depth - 1) / float64(struts)
	if depth < 6 && d.chance(0.5) {
		struts, span = 0, 2*depth
	}
	m.Wall = &model.Wall{Length: length, EI: max(4e4, math.Pow(span, 4)*d.between(150, 1500))}
	m.Wall.EA = 2e4 * math.Sqrt(m.Wall.EI)
	if d.chance(0.8) {
		m.Wall.Interface = &model.Interface{Ratio: d.between(0.5, 0.8)}
	}
	for i := range struts {
		s := model.Strut{Name: fmt.Sprintf("S%d", i+1), Depth: 1 + float64(i)*span, Stiffness: d.between(4e4, 3e5)}
		m.Struts = append(m.Struts, s)
		m.Stages = append(m.Stages, model.Stage{Excavate: s.Depth + 0.5}, model.Stage{Install: s.Name})
	}
	m.Stages = append(m.Stages, model.Stage{Excavate: depth})
}
