// Package pits makes seeded, plausible excavations for testing the solver: most
// are sound designs, and some are not.
package pits

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/brace-fem/brace/model"
)

// dice draws the pit's numbers.
type dice struct{ *rand.Rand }

func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }
func (d dice) chance(p float64) bool             { return d.Float64() < p }

// New returns pit number n, in metres and kilonewtons. The numbers cycle through
// sand, clay and layered ground, and through three mesh sizes.
func New(n int) *model.Model { return dice{rand.New(rand.NewPCG(1972, uint64(n)))}.pit(n, 0.5) }

// pit makes one whose water, if it has any, flows with a probability.
func (d dice) pit(n int, flowing float64) *model.Model {
	depth := d.between(3, 25)
	m := &model.Model{
		Version: model.Version, Title: fmt.Sprintf("pit %d", n),
		Units:      model.Units{Length: model.Metre, Force: model.Kilonewton},
		Excavation: model.Excavation{Width: max(5, depth*d.between(0.8, 3))},
		Mesh:       model.Mesh{Size: depth / [3]float64{10, 20, 40}[n/3%3]},
	}
	supports := max(0, min(5, int(math.Round(depth/d.between(3, 6)-d.Float64()))))
	embedment := d.between(0.35, 1)
	if supports == 0 {
		embedment = d.between(1, 2)
	}
	length := depth * (1 + embedment)
	if d.chance(0.7) {
		m.Water = &model.Water{Table: d.between(0, 0.7*depth), Pit: model.Pumped, Flow: model.Static}
		if d.chance(0.2) {
			m.Water.Pit = model.Flooded
		}
		if d.chance(flowing) {
			m.Water.Flow = model.Steady
		}
	}
	d.ground(m, n%3, depth, length+depth*d.between(0.3, 1.5))
	d.wall(m, depth, length, supports)
	if d.chance(0.5) {
		from := d.between(0, 3)
		m.Surcharges = []model.Surcharge{{Name: "street", Pressure: d.between(5, 20), From: from, To: from + d.between(5, 20)}}
		m.Stages = append(m.Stages, model.Stage{Load: "street"})
	}
	d.supports(m, depth, supports)
	return m
}

func (d dice) ground(m *model.Model, kind int, depth, thickness float64) {
	count := 1 + d.IntN(2)
	if kind == 2 {
		count = 2 + d.IntN(3)
	}
	sandy, top := kind == 0 || kind == 2 && d.chance(0.5), 0.0
	for i := range count {
		l := model.Layer{Name: fmt.Sprintf("layer %d", i+1), Thickness: thickness - top}
		if i < count-1 {
			l.Thickness *= d.between(0.15, 0.5)
		}
		if sandy {
			d.sand(&l, top)
		} else {
			d.clay(&l, top, depth)
		}
		if m.Water == nil || m.Water.Flow == model.Static {
			l.Permeability = model.Permeability{}
		}
		m.Layers, top = append(m.Layers, l), top+l.Thickness
		if kind == 2 {
			sandy = !sandy
		}
	}
}

func (d dice) sand(l *model.Layer, top float64) {
	l.Model, l.UnitWeight, l.Poisson = model.MohrCoulomb, d.between(18, 21), d.between(0.25, 0.35)
	l.Friction = d.between(28, 40)
	l.K0 = 1 - math.Sin(l.Friction*math.Pi/180)
	if d.chance(0.5) {
		l.Dilation = max(0, l.Friction-30)
	}
	if d.chance(0.25) {
		l.Cohesion, l.TensionCutoff = d.between(1, 8), new(0.0)
	}
	l.Modulus = model.Profile{Top: d.between(10e3, 40e3) + 1500*top, Gradient: d.between(0, 3000)}
	k := math.Pow(10, d.between(-5.5, -4))
	l.Permeability = model.Permeability{Horizontal: k, Vertical: k}
}

func (d dice) clay(l *model.Layer, top, depth float64) {
	l.UnitWeight, l.K0 = d.between(16, 20), d.between(0.65, 0.95)
	l.Permeability = model.Permeability{Horizontal: 2e-9, Vertical: 1e-9}
	if d.chance(0.3) {
		l.Model, l.Drainage, l.Poisson = model.MohrCoulomb, model.Undrained, 0.25
		l.Friction, l.Cohesion = d.between(22, 30), d.between(3, 15)
		l.Modulus = model.Profile{Top: d.between(5e3, 15e3) + 1000*top, Gradient: d.between(500, 2000)}
		return
	}
	gradient := d.between(3.5, 5)
	su := d.between(10, 15+2*depth) + gradient*top
	stiffness := d.between(200, 600)
	l.Model, l.Poisson = model.Tresca, 0.49
	l.Su = model.Profile{Top: su, Gradient: gradient}
	l.Modulus = model.Profile{Top: stiffness * su, Gradient: stiffness * gradient}
}

func (d dice) wall(m *model.Model, depth, length float64, supports int) {
	span := depth / float64(supports+1)
	if supports == 0 {
		span = 1.5 * depth
	}
	m.Wall = &model.Wall{Length: length, EI: max(2e4, math.Pow(span, 4)*d.between(150, 3000))}
	m.Wall.EA = 2e4 * math.Sqrt(m.Wall.EI)
	if d.chance(0.8) {
		m.Wall.Interface = &model.Interface{Ratio: d.between(0.5, 0.9)}
	}
	if d.chance(0.3) {
		m.Wall.Weight = d.between(1, 5)
	}
	if d.chance(0.2) {
		m.Wall.YieldMoment = depth * span * span * d.between(1.5, 4)
	}
}

func (d dice) supports(m *model.Model, depth float64, count int) {
	anchored := count <= 3 && d.chance(0.25)
	first := min(d.between(1, 2.5), depth/3)
	span := (depth - first) / float64(max(count, 1))
	for i := range count {
		name, at := fmt.Sprintf("S%d", i+1), first+float64(i)*span
		share := 4 * depth * span // about an apparent pressure of 0.2 γH
		if anchored {
			a := model.Anchor{
				Name: name, Depth: at, Angle: d.between(10, 25), FreeLength: 5 + depth - at, BondedLength: d.between(6, 10),
				EA: share * d.between(200, 400), Preload: share * d.between(0.4, 0.9),
			}
			for at+(a.FreeLength+a.BondedLength)*math.Sin(a.Angle*math.Pi/180) >= m.Thickness() { // as in a few shallow pits
				a.Angle /= 2
			}
			m.Anchors = append(m.Anchors, a)
		} else {
			m.Struts = append(m.Struts, d.strut(name, at, share))
		}
		m.Stages = append(m.Stages, model.Stage{Excavate: at + 0.5}, model.Stage{Install: name})
	}
	m.Stages = append(m.Stages, model.Stage{Excavate: depth})
}

func (d dice) strut(name string, depth, share float64) model.Strut {
	s := model.Strut{Name: name, Depth: depth}
	if d.chance(0.75) {
		s.Stiffness = d.between(3e4, 3e5)
	}
	switch {
	case d.chance(0.4):
		s.Preload = share * d.between(0.2, 0.5)
	case d.chance(0.15):
		s.Crush = 0.5
	}
	if d.chance(0.4) {
		s.Tension = new(false)
	}
	return s
}

// Harden gives a pit's frictional layers the Hardening Soil law with
// small-strain stiffness, and reports whether it had any.
func Harden(m *model.Model) (changed bool) {
	for i := range m.Layers {
		l := &m.Layers[i]
		if l.Model != model.MohrCoulomb {
			continue
		}
		l.Model, l.Poisson, l.M, changed = model.HardeningSoil, 0.2, 0.5, true
		l.E50 = min(l.Modulus.Top, 60e3)
		l.Eur, l.Eoed = 3*l.E50, l.E50
		if l.Drainage == model.Undrained {
			l.E50 = min(l.E50, 15e3)
			l.Eur, l.Eoed, l.M, l.OCR = 4*l.E50, 0.8*l.E50, 0.9, 2
		}
		l.G0, l.Gamma07, l.Modulus = 1.2*l.Eur, 2e-4, model.Profile{}
	}
	return changed
}

// MakeAnisotropic gives a pit's Tresca layers the NGI-ADP law, with the same
// mean strength, and reports whether it had any.
func MakeAnisotropic(m *model.Model) (changed bool) {
	const inclined, stiffening = 0.75, 3 // the modulus becomes that of unloading
	for i := range m.Layers {
		l := &m.Layers[i]
		if l.Model != model.Tresca {
			continue
		}
		l.Model, changed = model.NGIADP, true
		l.Su = model.Profile{Top: l.Su.Top / inclined, Gradient: l.Su.Gradient / inclined}
		l.Modulus = model.Profile{Top: stiffening * l.Modulus.Top, Gradient: stiffening * l.Modulus.Gradient}
		l.Anisotropy = &model.Anisotropy{Horizontal: 0.5, Inclined: inclined}
		l.FailureStrain = &model.FailureStrain{Active: 0.02, Inclined: 0.03, Passive: 0.04}
	}
	return changed
}
