package material

import (
	"cmp"
	"math"

	"github.com/brace-fem/brace/model"
)

// calibrate finds the constants that the user does not give: the cap's shape and
// modulus, so that an oedometer gives back Eoed and K0nc, and by default Ei, so
// that a drained triaxial test gives back E50.
func calibrate(layer *model.Layer) (*hardeningSoil, error) {
	if faults := checkHardening(layer); len(faults) > 0 {
		return nil, faults
	}
	h := newHardeningSoil(layer)
	if layer.Frictional() && !h.fit(layer) {
		return nil, noCap(layer)
	}
	h.perPref, h.powerM, h.powerQuarterM = 1/h.pref, newPowerTable(h.m), newPowerTable(h.m/4)
	return h, nil
}

// checkHardening refuses what the equations cannot take.
func checkHardening(l *model.Layer) model.Faults {
	active := 1 / flowFactor(tanDegrees(l.Friction))
	unloading := youngModuli(l.Eur, l.Poisson).shear
	switch {
	case l.Frictional() && !(l.Friction >= 1 && l.Friction < 90):
		return fault(l, "friction", "hardening-soil needs a friction angle of at least 1°; for a strength that is su alone, give su and strength: su")
	case !(l.E50 > 0):
		return fault(l, "e50", "must be above 0")
	case !(l.Eur > l.E50):
		return fault(l, "eur", "%.4g is no stiffer than first loading; give more than e50, %.4g, and usually three times it", l.Eur, l.E50)
	case !(l.M >= 0 && l.M <= 1):
		return fault(l, "m", "%.4g is out of range; give 0 to 1", l.M)
	case l.InitialModulus != 0 && !(l.InitialModulus > l.E50):
		return fault(l, "initial_modulus", "%.4g is no stiffer than the secant; give more than e50, %.4g, and usually about twice it", l.InitialModulus, l.E50)
	case l.Frictional() && !(l.K0nc > active && l.K0nc < 1):
		return fault(l, "k0nc", "%.4g cannot be reached in first loading; give more than %.3f, the active ratio, and less than 1", l.K0nc, active)
	case l.G0 != 0 && !(l.G0 >= unloading):
		return fault(l, "g0", "%.4g is below the shear modulus in unloading; give at least %.4g, or omit it", l.G0, roundUp(unloading))
	case l.G0 != 0 && !(l.Gamma07 > 0):
		return fault(l, "gamma07", "g0 needs it; it is usually 1e-4 to 3e-4")
	}
	return nil
}

// failureRatio returns Rf, short of 1, where the strength would take endless strain.
func failureRatio(l *model.Layer) float64 { return min(l.Rf, 0.999) }

// statedEi returns the initial modulus that a layer gives, or else that of a
// hyperbola whose secant at half the strength is E50.
func statedEi(l *model.Layer) float64 { return cmp.Or(l.InitialModulus, 2*l.E50/(2-min(l.Rf, 1))) }

func calibratesEi(l *model.Layer) bool {
	return l.InitialModulus == 0 && l.InitialModulusFrom != model.FromHyperbola
}

// newHardeningSoil leaves the cap to fit, and a strength that is su to withSu.
func newHardeningSoil(l *model.Layer) *hardeningSoil {
	h := &hardeningSoil{
		moduli: youngModuli(l.Eur, l.Poisson), minStress: l.Pref / 10, m: l.M, k0nc: l.K0nc,
		twoOverEi: 2 / statedEi(l), twoOverEur: 2 / l.Eur, g0Ratio: 1,
		byMean: l.StiffnessBy == model.MeanStress, capByPP: l.CapModulusBy != model.PresentStress,
	}
	if l.Frictional() {
		tan := tanDegrees(l.Friction)
		h.cone, h.attraction = newCone(0, tan, tanDegrees(l.Dilation), nil, 1), l.Cohesion/tan
		h.qaSlope = (h.cone.friction - 1) / failureRatio(l)
		if l.TensionCutoff != nil {
			h.cone.tension = min(0, *l.TensionCutoff-h.attraction)
		}
	}
	h.pref = l.Pref + h.attraction
	if l.G0 > h.shear*(1+1e-6) {
		h.g0Ratio = l.G0 / h.shear
		h.bricks = newBricks(l, h.g0Ratio)
	}
	return h
}

// withSu returns the constants of a point whose strength is su.
func (h *hardeningSoil) withSu(l *model.Layer, su float64) *hardeningSoil {
	own := *h
	own.cone, own.qaIntercept = newCone(su, 0, 0, l.TensionCutoff, 1), 2*su/failureRatio(l)
	return &own
}

// pastCap returns the cap left by the largest past vertical effective stress.
func (h *hardeningSoil) pastCap(l *model.Layer, vertical float64) float64 {
	past := max(0, vertical)*max(1, l.OCR) + l.POP + h.attraction
	return past * h.capThrough(invariants(-1, -h.k0nc, -h.k0nc))
}

// fit sets the cap, and Ei unless that is stated, and reports whether any would
// do. The cap takes part of the triaxial strain, which raises Ei above the hyperbola's.
func (h *hardeningSoil) fit(l *model.Layer) bool {
	if !calibratesEi(l) {
		return h.fitCap(l)
	}
	tooStiff := func(twoOverEi float64) bool {
		h.twoOverEi = twoOverEi
		return h.fitCap(l) && h.halfStrengthCompliance(l) < 1/l.E50
	}
	most := 2 / statedEi(l) * h.triaxialFactor(h.qf(1))
	// Where shear hardening would hardly act, the curve is no longer a hyperbola.
	least := h.twoOverEur * (1 - l.Rf/2) / 2
	if !tooStiff(least) {
		return false
	}
	tooStiff(bisect(least, most, tooStiff))
	return h.halfStrengthCompliance(l)*l.E50 > 0.999
}

// fitCap gives the cap the strain that elasticity and shear hardening leave over
// in an oedometer. There all stresses grow in proportion, so it is enough to
// take a unit rise in a vertical stress equal to the reference.
func (h *hardeningSoil) fitCap(l *model.Layer) bool {
	k := h.k0nc
	mean, qSquared := invariants(-1, -k, -k)
	factor := math.Pow(h.governing(k, mean), h.m)
	slip := (1 - h.m) * max(0, h.hyperbola(1-k, k)) / (2 * factor)
	vertical := 1/l.Eoed - (1-2*l.Poisson*k)/(l.Eur*factor) - slip
	lateral := -(k-l.Poisson*(1+k))/(l.Eur*factor) + slip*h.dilatancyAt(h.pref, k*h.pref)/2
	volume, shear := vertical+2*lateral, 2*(vertical-lateral)/3
	if !(volume > 0 && shear > 0) {
		return false
	}
	h.capShape = shear / volume * mean / (1 - k)
	pp := h.capThrough(mean, qSquared)
	h.capModulus = pp / (volume * h.capFactor(pp, factor))
	return true
}

// capFactor returns the multiple of H that the cap's modulus is, with pp in multiples of pref.
func (h *hardeningSoil) capFactor(pp, factor float64) float64 {
	if h.capByPP {
		return math.Pow(pp, h.m)
	}
	return factor
}

// triaxialFactor returns the stiffness factor at a q, in multiples of a cell pressure of pref.
func (h *hardeningSoil) triaxialFactor(q float64) float64 {
	return math.Pow(h.governing(1, 1+q/3), h.m)
}

// halfStrengthCompliance returns axial strain over stress at half the strength,
// in a drained triaxial test on the layer at the reference pressure.
func (h *hardeningSoil) halfStrengthCompliance(l *model.Layer) float64 {
	const slices = 40
	half := h.qf(1) / 2
	strain := half/(l.Eur*h.triaxialFactor(half/2)) + max(0, h.hyperbola(half, 1))/(2*h.triaxialFactor(half))
	pp := max(1, h.pastCap(l, l.Pref)/h.pref)
	for i := range slices {
		end, q := half*float64(i+1)/slices, half*(float64(i)+0.5)/slices
		if grown := h.capThrough(1+end/3, end*end); grown > pp {
			volume := (grown - pp) / (h.capModulus * h.capFactor((grown+pp)/2, h.triaxialFactor(q)))
			strain += volume * (1.0/3 + h.capShape*q/(1+q/3))
			pp = grown
		}
	}
	return strain / half
}

// noCap names each parameter that could be changed alone to admit a cap, with its range.
func noCap(l *model.Layer) model.Faults {
	cause := "no cap gives back e50, eoed and k0nc together"
	if !calibratesEi(l) {
		cause = "no cap gives back eoed and k0nc together"
	}
	active := 1 / flowFactor(tanDegrees(l.Friction))
	var faults model.Faults
	for _, c := range []struct {
		key       string
		field     func(*model.Layer) *float64
		low, high float64
	}{
		{"eoed", func(l *model.Layer) *float64 { return &l.Eoed }, l.E50 / 20, 2 * l.Eur},
		{"k0nc", func(l *model.Layer) *float64 { return &l.K0nc }, active * 1.001, 0.999},
		{"eur", func(l *model.Layer) *float64 { return &l.Eur }, l.E50 * 1.001, 20 * l.E50},
	} {
		trial := *l
		low, high, ok := workingRange(c.low, c.high, func(value float64) bool {
			*c.field(&trial) = value
			return newHardeningSoil(&trial).fit(&trial)
		})
		switch {
		case !ok:
		case faults == nil:
			faults = fault(l, c.key, "%s; with the other values as they are, give %s from %.6g to %.6g", cause, c.key, low, high)
		default:
			faults[0].Message += fault(l, c.key, ", or %s from %.6g to %.6g", c.key, low, high)[0].Message
		}
	}
	if faults == nil {
		faults = fault(l, "eoed", "%s, and no one change would; start from eoed = e50, eur = 3 times e50, poisson 0.2 and the default k0nc", cause)
	}
	if calibratesEi(l) && newHardeningSoil(l).fitCap(l) {
		faults[0].Message += "; initial_modulus_from: hyperbola takes them as they are, but a test then gives less than e50"
	}
	return faults
}

// workingRange returns the first run of values between two bounds that work,
// rounded inward to three figures.
func workingRange(from, to float64, works func(float64) bool) (low, high float64, ok bool) {
	const samples = 80
	at := func(i int) float64 { return from * math.Pow(to/from, float64(max(0, min(samples, i)))/samples) }
	first := 0
	for first <= samples && !works(at(first)) {
		first++
	}
	if first > samples {
		return 0, 0, false
	}
	last := first
	for last < samples && works(at(last+1)) {
		last++
	}
	low, high = roundUp(bisect(at(first), at(first-1), works)), -roundUp(-bisect(at(last), at(last+1), works))
	return low, high, low <= high
}

// roundUp rounds toward plus infinity, to three figures.
func roundUp(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(math.Abs(x)))-2)
	return math.Ceil(x/unit) * unit
}

// bisect returns the point between two ends at which near, true at the first, turns false.
func bisect(first, second float64, near func(float64) bool) float64 {
	for range 50 {
		if middle := (first + second) / 2; near(middle) {
			first = middle
		} else {
			second = middle
		}
	}
	return first
}
