package material

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/model"
)

// Soil is a layer's behaviour, from which its law at any depth is made.
type Soil struct {
	layer                    model.Layer
	tanFriction, tanDilation float64
	curves                   *curves        // of a nonlinear layer
	hardening                *hardeningSoil // of a hardening-soil layer
}

// NewSoil prepares the laws of a resolved layer. Its error is [model.Faults].
func NewSoil(layer *model.Layer) (*Soil, error) {
	s := &Soil{layer: *layer, tanFriction: tanDegrees(layer.Friction), tanDilation: tanDegrees(layer.Dilation)}
	var err error
	switch layer.Model {
	case model.Linear, model.Bilinear, model.Tresca, model.MohrCoulomb:
	case model.NGIADP:
		if f := layer.FailureStrain; f == nil || !(f.Active > 0 && f.Inclined > 0 && f.Passive > 0) {
			err = fault(layer, "failure_strain", "ngi-adp needs three strains above 0; give {active: 0.02, inclined: 0.03, passive: 0.04} or the like")
		}
	case model.Nonlinear:
		s.curves, err = fitCurves(layer)
	case model.HardeningSoil:
		s.hardening, err = calibrate(layer)
	default:
		err = fault(layer, "model", "%q is not a soil law", layer.Model)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

func fault(layer *model.Layer, key, format string, args ...any) model.Faults {
	return model.Faults{{Path: "layers." + layer.Name + "." + key, Message: fmt.Sprintf(format, args...)}}
}

// Linear reports whether stress is always proportional to strain.
func (s *Soil) Linear() bool { return s.layer.Model.IsLinear() }

// InitialModulus returns a hardening soil's Ei at its reference pressure, or 0 for another law.
func (s *Soil) InitialModulus() float64 {
	if s.hardening == nil {
		return 0
	}
	return 2 / s.hardening.twoOverEi
}

// At returns the law at a point of the layer.
func (s *Soil) At(g model.Geostatic) Law { return s.law(g, s.layer.Drainage) }

// Settling returns the law under loads that have long been in place: that of
// At, but drained where the layer is undrained. The two share their states.
func (s *Soil) Settling(g model.Geostatic) Law {
	if s.layer.Drainage == model.Undrained {
		return s.law(g, model.Drained)
	}
	return s.At(g)
}

// Skeleton returns the soil as it is when its water is free to move.
func (s *Soil) Skeleton() *Soil {
	drained := *s
	if s.layer.Drainage == model.Undrained {
		drained.layer.Drainage = model.Drained
	}
	return &drained
}

// Settle makes a state that Settling led to into an initial one: the soil keeps
// its stress and its hardening, and forgets the strain that brought it there.
func (s *Soil) Settle(state *State) {
	state.strings, state.everTaut = storedStrings{}, 0
	if s.curves != nil {
		state.history, state.Yielded = [2]float64{}, false
	}
}

func (s *Soil) law(g model.Geostatic, drainage model.Drainage) Law {
	if s.hardening != nil {
		return s.hardening.at(g, &s.layer, drainage)
	}
	base := s.elastic(g, drainage)
	switch l := &s.layer; l.Model {
	case model.Linear:
		return &hooke{base}
	case model.Bilinear:
		b := &bilinear{linear: base, ellipse: s.ellipse(g), share: l.YieldedShare}
		if s.layer.Frictional() {
			secant := math.Hypot(1, s.tanFriction)
			b.ellipse, b.sin = newEllipse(l.Cohesion/secant, 1, 1), s.tanFriction/secant
		}
		return b
	case model.Nonlinear:
		return &nonlinear{base, s.curves, s.curveScale(g), l.Curves.Tail * base.shear}
	case model.NGIADP:
		return newNGIADP(base, s.ellipse(g), l.FailureStrain)
	}
	return &plastic{base, s.cone(g, 1)}
}

// curveScale returns the stress that is 1 on the layer's curves.
func (s *Soil) curveScale(g model.Geostatic) float64 {
	if s.layer.Curves.Normalised {
		return max(g.EffectiveVertical(), vanishing(g))
	}
	return 1
}

// ellipse returns the undrained strength in every direction.
func (s *Soil) ellipse(g model.Geostatic) ellipse {
	if s.curves != nil {
		e, scale := s.curves.limit, s.curveScale(g)
		return ellipse{(g.Vertical-g.Horizontal)/2 + scale*e.centre, scale * e.radius, e.stretch}
	}
	su := max(s.layer.Su.At(g), vanishing(g))
	if a := s.layer.Anisotropy; a != nil && s.elliptical() {
		return newEllipse(su, a.Horizontal, s.layer.ShearShare())
	}
	return newEllipse(su, 1, 1)
}

// elliptical reports whether the strength depends on the direction of loading.
func (s *Soil) elliptical() bool {
	return s.curves != nil || s.layer.Yield == model.YieldElliptical || s.layer.Model == model.NGIADP
}

// vanishing stands in for a modulus or strength of zero, which one in
// proportion to effective stress has where the water bears all the weight.
func vanishing(g model.Geostatic) float64 { return 1e-9 * max(math.Abs(g.Vertical), 1e-30) }

// Weakened returns a perfectly plastic law with the soil's strength divided by
// factor. It takes the states of At and of any other factor. A linear soil has
// no strength to lose.
func (s *Soil) Weakened(g model.Geostatic, factor float64) Law {
	if s.hardening != nil {
		return &weakenedHardening{s.hardening.at(g, &s.layer, s.layer.Drainage), s.cone(g, factor), factor}
	}
	base := s.elastic(g, s.layer.Drainage)
	switch {
	case s.Linear():
		return &hooke{base}
	case s.elliptical():
		e := s.ellipse(g)
		return &anisotropic{base, ellipse{e.centre / factor, e.radius / factor, e.stretch}}
	}
	return &plastic{base, s.cone(g, factor)}
}

func (s *Soil) elastic(g model.Geostatic, drainage model.Drainage) linear {
	m := youngModuli(max(s.layer.Modulus.At(g), vanishing(g)), s.layer.Poisson)
	w := newWater(&s.layer, drainage, m)
	if s.layer.Yield == model.YieldFrictional {
		w.weakens = 1
	}
	return linear{m, w, initial(g)}
}

func initial(g model.Geostatic) State {
	return State{Stress: Vector{-g.Horizontal, -g.Vertical, -g.Horizontal, 0}, Pore: g.Pore}
}

func (s *Soil) cone(g model.Geostatic, factor float64) cone {
	if s.layer.Frictional() {
		return newCone(s.layer.Cohesion, s.tanFriction, s.tanDilation, s.layer.TensionCutoff, factor)
	}
	return newCone(max(0, s.layer.Su.At(g)), 0, 0, s.layer.TensionCutoff, factor)
}

// Strength returns the shear strength at a point, as cohesion plus tanFriction
// times the normal stress, which is the effective one if effective is set. An
// undrained frictional soil gives the su that it implies in plane strain
// without dilation, and NGI-ADP its strength in simple shear. A linear soil may have no strength, and then ok is false.
func (s *Soil) Strength(g model.Geostatic) (cohesion, tanFriction float64, effective, ok bool) {
	l := &s.layer
	switch {
	case s.curves != nil && l.Su.IsZero():
		e := s.ellipse(g)
		return max(0, e.centre+e.radius), 0, false, true
	case l.Model == model.NGIADP:
		return max(0, l.Su.At(g)) * l.ShearShare(), 0, false, true
	case !s.layer.Frictional():
		return max(0, l.Su.At(g)), 0, false, !l.Su.IsZero()
	case l.Drainage == model.Undrained:
		mean := max(0, g.EffectiveVertical()+g.EffectiveHorizontal()) / 2
		su := (l.Cohesion + mean*s.tanFriction) / math.Hypot(1, s.tanFriction)
		if s.hardening != nil {
			// The cap sheds mean stress on the way.
			steady := *s.hardening
			steady.cone.dilation = 1
			su = min(su, undrainedStrength(steady.at(g, l, l.Drainage)))
		}
		return su, 0, false, true
	}
	return l.Cohesion, s.tanFriction, l.Model != model.MohrCoulomb || l.Drainage != model.Total, true
}

// undrainedStrength returns the shear stress at the end of a long active test at constant volume.
func undrainedStrength(law Law) float64 {
	old, next := law.Initial(), State{}
	for step := 1e-4; step < 1; step *= 1.5 {
		law.Update(&old, &Vector{step, -step, 0, 0}, old.Pore, &next, nil)
		old = next
	}
	_, radius := old.Stress.circle()
	return radius
}
