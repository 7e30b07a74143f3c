package pits

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/brace-fem/brace/model"
)

// InClay returns pit number n for a coupled analysis: one like those of [New], whose clay
// drains as it is dug, and which then waits for between a month and a century.
func InClay(n int) *model.Model {
	d := dice{rand.New(rand.NewPCG(1941, uint64(n)))}
	m := d.pit(3*n+1+n%2, 1) // in clay, or in layers
	m.Title, m.Analysis.Consolidation = fmt.Sprintf("pit %d in clay", n), model.Coupled
	depth := m.FinalDepth()
	m.Mesh.Size = depth / [2]float64{10, 20}[n/2%2]
	m.Water = &model.Water{Table: d.between(0.1, 0.7) * depth}
	d.perhaps(0.3, func() { m.Water.Floor = model.SealedFloor })
	d.perhaps(0.2, func() {
		m.Wall.Leakage = &model.Leakage{Permeability: math.Pow(10, d.between(-10, -7)), Thickness: 0.5}
	})
	top, slow := 0.0, false
	for i := range m.Layers {
		l := &m.Layers[i]
		sandy := l.Model == model.MohrCoulomb && l.Drainage == ""
		k := math.Pow(10, d.between(-10, -8))
		switch {
		case sandy:
			k *= 1e4
			d.perhaps(0.3, func() { l.Drainage = model.Undrained })
		case l.Model == model.MohrCoulomb || !slow || d.chance(0.7):
			d.stiffClay(l, top)
			slow = true
		}
		l.Permeability, top = model.Permeability{Horizontal: k * d.between(1, 4), Vertical: k}, top+l.Thickness
	}
	if n%5 == 4 {
		Harden(m)
	}
	for i := range m.Stages {
		if s := &m.Stages[i]; s.Digs() {
			s.Days = d.between(3, 30)
		}
	}
	m.Stages = append(m.Stages, model.Stage{Wait: 30 * math.Pow(1217, d.Float64())})
	return m
}

func (d dice) stiffClay(l *model.Layer, top float64) {
	l.Model, l.Drainage, l.Poisson, l.Su = model.MohrCoulomb, model.Undrained, 0.25, model.Profile{}
	l.UnitWeight, l.Friction, l.Cohesion = d.between(18, 21), d.between(24, 32), d.between(5, 20)
	l.Modulus = model.Profile{Top: d.between(8e3, 25e3) + 1000*top, Gradient: d.between(500, 2500)}
}

// AtOnce returns the undrained twin of a coupled pit.
func AtOnce(coupled *model.Model) *model.Model {
	m := coupled.Clone()
	m.Analysis.Consolidation, m.Water.Floor = "", ""
	return m
}
