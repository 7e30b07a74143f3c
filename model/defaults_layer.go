package model

import "cmp"

// atmosphere is the usual reference pressure, and the most suction that water holds, in pascals.
const atmosphere = 100e3

func (l *Layer) resolve(u Units) {
	const softened = 0.001 // BRACE's yielded modulus: 0.3 against 300 (table 4.3.1)
	l.fillFromDensity(u)
	if drainages := laws[l.Model].drainages; drainages != nil {
		l.Drainage = cmp.Or(l.Drainage, drainages[0])
	}
	l.Drainage = cmp.Or(l.Drainage, Total)
	if l.Drainage == Undrained && !l.Model.IsLinear() && l.Cavitation == nil {
		l.Cavitation = new(atmosphere / u.Pascals())
	}
	if laws[l.Model].coulomb && !l.Su.IsZero() && l.Friction == 0 && l.Cohesion == 0 {
		l.Strength = cmp.Or(l.Strength, StrengthSu)
	}
	if f := l.FailureStrain; f != nil {
		f.Inclined = cmp.Or(f.Inclined, (f.Active+f.Passive)/2)
	}
	if a := l.Anisotropy; a != nil {
		a.Inclined = cmp.Or(a.Inclined, (1+a.Horizontal)/2)
	}
	switch l.Model {
	case Bilinear:
		l.YieldedShare = cmp.Or(l.YieldedShare, softened)
		switch {
		case l.Yield != "":
		case l.Anisotropy != nil:
			l.Yield = YieldElliptical
		case !l.Su.IsZero():
			l.Yield = YieldTresca
		default:
			l.Yield = YieldFrictional
		}
	case Nonlinear:
		if c := l.Curves; c != nil {
			c.Degree = cmp.Or(c.Degree, max(1, min(5, len(c.Active)-2, len(c.Passive)-2)))
			c.Tail = cmp.Or(c.Tail, softened)
		}
	case HardeningSoil:
		l.Eur = cmp.Or(l.Eur, 3*l.E50)
		l.Pref = cmp.Or(l.Pref, atmosphere/u.Pascals())
		l.Rf = cmp.Or(l.Rf, 0.9)
		if l.Frictional() {
			l.Eoed, l.K0nc = cmp.Or(l.Eoed, l.E50), l.firstLoadingK0()
		}
	}
	if l.K0 == 0 && l.Friction != 0 && l.POP == 0 {
		l.K0 = l.k0After(l.OCR)
	}
	if c := l.Consolidation; c != nil && c.Cv != 0 {
		c.Drains = cmp.Or(c.Drains, DrainsBoth)
	}
	if (l.hasCap() || l.Consolidation != nil) && l.POP == 0 {
		l.OCR = cmp.Or(l.OCR, 1)
	}
}

// hasCap reports whether a resolved layer's law remembers its past stress.
func (l *Layer) hasCap() bool { return l.Model.Hardens() && l.Frictional() }
