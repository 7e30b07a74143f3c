package clayex

import "math"

// The allowable strengths of AISC 360 for pipes and hollow sections, in newtons
// and metres. A rectangular one is bent about its strong axis.

// hollow is a tube in one grade.
type hollow struct {
	*Tube
	yield float64
}

func newHollow(t *Tube, yield float64) hollow {
	if t.Yield > 0 {
		yield = min(yield, t.Yield)
	}
	return hollow{t, yield}
}

func (h hollow) weakRadius() float64 { return math.Sqrt(h.WeakInertia / h.Area) }

// flat is the width of a side between its corners.
func (h hollow) flat(side float64) float64 { return side - 3*h.Thickness }

// thinness is a round tube's D/t, in units of E/Fy.
func (h hollow) thinness() float64 { return h.Depth / h.Thickness * h.yield / young }

// compression is the allowable load of a pin-ended member (E3, E7).
func (h hollow) compression(length float64) float64 {
	stress, area := bucklingStress(h.yield, length/h.weakRadius()), h.Area
	if h.Width > 0 {
		for _, flat := range []float64{h.flat(h.Depth), h.flat(h.Width)} {
			area -= 2 * tubePlate.lost(flat/h.Thickness, stress) * flat * h.Thickness
		}
	} else if h.thinness() > 0.11 {
		area *= min(1, 0.038/h.thinness()+2.0/3)
	}
	return stress * max(0, area) / omega
}

// bending is the allowable moment under a uniform moment, Cb = 1. It is 0 for a
// round tube too thin for the specification, or a slender web.
func (h hollow) bending(unbraced float64) float64 {
	if h.Width > 0 {
		return h.rectangularMoment(unbraced) / omega
	}
	moment := h.yield * h.PlasticModulus
	switch thinness := h.thinness(); { // F8
	case thinness >= 0.45:
		return 0
	case thinness > 0.31:
		moment = min(moment, 0.33/thinness*h.yield*h.ElasticModulus)
	case thinness > 0.07:
		moment = min(moment, (0.021/thinness+1)*h.yield*h.ElasticModulus)
	}
	return moment / omega
}

// rectangularMoment is the nominal strength of F7.
func (h hollow) rectangularMoment(unbraced float64) float64 {
	root := math.Sqrt(young / h.yield)
	flange, web := h.flat(h.Width)/h.Thickness/root, h.flat(h.Depth)/h.Thickness/root
	if web > 5.70 {
		return 0
	}
	plastic, yielding := h.yield*h.PlasticModulus, h.yield*h.ElasticModulus
	falling := func(to, at, from, until float64) float64 { return plastic - (plastic-to)*max(0, at-from)/(until-from) }
	moment := falling(yielding, web, 2.42, 5.70)
	if flange <= 1.40 {
		moment = min(moment, falling(yielding, flange, 1.12, 1.40))
	} else {
		// The width that buckles is taken from both flanges, which is on the safe side.
		lost := max(0, h.flat(h.Width)-1.92*h.Thickness*root*(1-0.38/flange)) * h.Thickness
		arm := (h.Depth - h.Thickness) / 2
		moment = min(moment, h.yield*(h.StrongInertia-2*lost*(arm*arm+h.Thickness*h.Thickness/12))/(h.Depth/2))
	}
	twisting := young * h.weakRadius() * math.Sqrt(h.Torsion*h.Area)
	if short, long := 0.13*twisting/plastic, 2*twisting/(0.7*yielding); unbraced <= long {
		return min(moment, falling(0.7*yielding, unbraced, short, long))
	}
	return min(moment, 2*twisting/unbraced)
}
