package material

import "math"

// weakenedHardening is perfectly plastic, with the unloading stiffness that a
// hardening soil has at the start of each step. Drained, it is Mohr-Coulomb.
// Undrained, that would forget the mean stress that the cap has yet to shed, so
// it is Tresca with the su that the soil had when the weakening began.
type weakenedHardening struct {
	*hardeningLaw
	weakCone     cone
	safetyFactor float64
}

// frozen is the law whose moduli are a multiple of their reference values.
func (w *weakenedHardening) frozen(factor float64) plastic {
	water := w.water
	water.bulk *= factor
	return plastic{linear{moduli: w.scaled(factor), water: water}, w.weakCone}
}

func (w *weakenedHardening) Elastic(s *State) (bulk, shear float64) {
	law := w.frozen(w.factor(s))
	return law.Elastic(s)
}

func (w *weakenedHardening) Update(old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	law := w.frozen(w.factor(old))
	return w.updateAs(&law, old, strain, pore, next, tangent)
}

// updateAs is Update by the law that is frozen at the old state. It may change that law's strength.
func (w *weakenedHardening) updateAs(law *plastic, old *State, strain *Vector, pore float64, next *State, tangent *Matrix) bool {
	su := old.fixedSu
	if w.water.bulk > 0 && w.cone.friction > 1 {
		if su == 0 {
			su = max(float32(w.undrainedStrength(old)), math.SmallestNonzeroFloat32)
		}
		law.cone.friction, law.cone.dilation, law.cone.strength = 1, 1, 2*float64(su)/w.safetyFactor
	}
	elastic := law.Update(old, strain, pore, next, tangent)
	next.strings, next.everTaut, next.fixedSu = old.strings, old.everTaut, su
	return elastic
}

// undrainedStrength returns the su that undrained shear in the plane would reach from
// a state, without dilation. Were there no cap, Mohr's circle would grow about
// its centre to failure. If that is beyond the cap, the stress shrinks by a share
// at which its elastic swelling equals the compression that hardens the cap to it.
func (h *hardeningLaw) undrainedStrength(s *State) float64 {
	var p point
	h.load(s, &p)
	at := h.stiffnessAt(p.governing)
	h.enclose(&p, &at)
	sin := (h.cone.friction - 1) / (h.cone.friction + 1)
	centre := -(p.stress[0] + p.stress[1]) / 2
	if !(centre > 0) {
		return 0
	}
	su := centre * sin
	mean, qSquared := invariants(-centre-su, -centre+su, p.stress[2])
	needed := h.capThrough(mean, qSquared)
	if needed <= p.pp || mean <= 0 {
		return su
	}
	factor := h.stiffnessAt(h.governing(centre-su, mean)).factor
	swelling := mean * h.capModulusAt(p.pp, factor) / (h.bulk() * factor)
	return su * (p.pp + swelling) / (needed + swelling)
}
