package study

import (
	"math"

	"github.com/brace-fem/brace/model"
)

// attractionOf returns the c·cot φ that a hardening soil adds to its stresses.
func attractionOf(l *model.Layer) float64 {
	if !l.Frictional() {
		return 0
	}
	return l.Cohesion / math.Tan(l.Friction*math.Pi/180)
}

// stateInputs sets beside each measure what the parameters say that it should be.
func (lab *laboratory) stateInputs(s *SoilSample, cell, atRest model.Geostatic) {
	l := lab.layer
	if l.Model.CanCollapse() {
		lab.stateStrengths(s, cell)
	}
	switch {
	case l.Curves != nil:
	case l.Model.Hardens():
		lab.stateHardening(s, atRest)
	case l.FailureStrain != nil:
		s.Eur.Input = l.Modulus.At(cell)
	default:
		s.E50.Input, s.Eur.Input = l.Modulus.At(cell), l.Modulus.At(cell)
	}
}

func (lab *laboratory) stateStrengths(s *SoilSample, cell model.Geostatic) {
	l := lab.layer
	if l.Frictional() {
		sin, cos := math.Sincos(l.Friction * math.Pi / 180)
		confining := s.Pressure
		if l.Drainage == model.Total {
			confining = cell.Horizontal
		}
		s.Strength.Input = 2 * (l.Cohesion*cos + confining*sin) / (1 - sin)
		return
	}
	su := l.Su.At(cell)
	s.Strength.Input = 2 * su
	if lab.trapped != nil {
		s.Su.Input = su
	}
	if f := l.FailureStrain; f != nil {
		s.Active.Su.Input, s.Inclined.Su.Input, s.Passive.Su.Input = su, su*l.ShearShare(), su
		if l.Anisotropy != nil {
			s.Passive.Su.Input *= l.Anisotropy.Horizontal
		}
		s.Active.Strain.Input, s.Inclined.Strain.Input, s.Passive.Strain.Input = f.Active, f.Inclined, f.Passive
	}
}

func (lab *laboratory) stateHardening(s *SoilSample, atRest model.Geostatic) {
	l, attraction := lab.layer, attractionOf(lab.layer)
	factor := func(stress float64) float64 { return math.Pow((stress+attraction)/(l.Pref+attraction), l.M) }
	horizontal := atRest.EffectiveHorizontal()
	unloading, resting := s.Pressure, min(s.Pressure, horizontal)
	if l.StiffnessBy == model.MeanStress {
		// Eur is read from half the strength down, so on average q is a quarter of it.
		unloading, resting = s.Pressure+s.Strength.Input/12, (s.Pressure+2*horizontal)/3
	}
	if l.Frictional() {
		s.Eoed.Input, s.K0nc.Input = l.Eoed*factor(s.OedometerStress), l.K0nc
	}
	if l.G0 == 0 { // small-strain stiffness is meant to raise both secants
		s.E50.Input, s.Eur.Input = l.E50*factor(s.Pressure), l.Eur*factor(unloading)
		return
	}
	s.G0.Input = l.G0 * factor(resting)
	switch l.SmallStrainCurve {
	case model.BrickCurve:
		s.SecantShare.Input = 0.7
	case model.DoubledCurve:
		s.SecantShare.Input = 1 / (1 + 0.385/2)
	default:
		s.SecantShare.Input = 1 / 1.385
	}
}
