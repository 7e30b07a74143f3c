package study

import "math"

// logarithmic reports whether the parameter is searched by ratios. Movements go
// as a power of a stiffness or strength, which is smoother on that scale.
func (p Parameter) logarithmic() bool { return p.Low > 0 && p.High >= 3*p.Low }

// value maps a coordinate, from 0 to 1, onto the bounds.
func (p Parameter) value(x float64) float64 {
	switch {
	case p.Low == 0: // a zero may stand for "left out", as in a rigid strut
		return p.High * max(x, 1e-6)
	case x == 1:
		return p.High
	case p.logarithmic():
		return p.Low * math.Exp(x*p.logSpan())
	}
	return p.Low + x*(p.High-p.Low)
}

func (p Parameter) logSpan() float64 { return math.Log(p.High) - math.Log(p.Low) }

// slope is the rate of change of value.
func (p Parameter) slope(x float64) float64 {
	if p.logarithmic() {
		return p.value(x) * p.logSpan()
	}
	return p.High - p.Low
}

// coordinate inverts value.
func (p Parameter) coordinate(value float64) float64 {
	if p.logarithmic() {
		return (math.Log(value) - math.Log(p.Low)) / p.logSpan()
	}
	return (value - p.Low) / (p.High - p.Low)
}

func (f *fitting) values(x []float64) []float64 {
	values := make([]float64, len(x))
	for j, p := range f.parameters {
		values[j] = p.value(x[j])
	}
	return values
}
