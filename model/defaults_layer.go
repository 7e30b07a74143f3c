package model

import (
	"cmp"
	"math"
)

func (l *Layer) resolve(u Units) {
	const softened = 0.001 // BRACE's yielded modulus: 0.3 against 300 (table 4.3.1)
	if l.Model == MohrCoulomb || l.Model == HardeningSoil {
		l.Drainage = cmp.Or(l.Drainage, Drained)
	}
	l.Drainage = cmp.Or(l.Drainage, Total)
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
		l.Eoed = cmp.Or(l.Eoed, l.E50)
		l.Eur = cmp.Or(l.Eur, 3*l.E50)
		l.Pref = cmp.Or(l.Pref, 100e3/u.Pascals())
		l.Rf = cmp.Or(l.Rf, 0.9)
		l.K0nc = cmp.Or(l.K0nc, 1-math.Sin(l.Friction*math.Pi/180))
	}
	if c := l.Consolidation; c != nil && c.Cv != 0 {
		c.Drains = cmp.Or(c.Drains, DrainsBoth)
	}
	if (l.Model == HardeningSoil || l.Consolidation != nil) && l.POP == 0 {
		l.OCR = cmp.Or(l.OCR, 1)
	}
}
