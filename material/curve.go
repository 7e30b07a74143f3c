package material

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/brace-fem/brace/model"
)

// curve is a fitted test curve that always rises. In an undrained plane-strain
// test shear strain is twice the axial strain, and shear stress is half the
// change in vertical less horizontal stress.
//
// Its polynomial is in u = x(1 + bend)/(1 + bend·x), where x is strain over the
// last strain. With no bend that is BRACE's polynomial in strain, which cannot
// follow a curve that turns early and then runs flat.
type curve struct {
	strain, stress float64 // in shear, at the last point
	bend           float64
	knots          [curveIntervals + 1]knot // at even steps of u
}

// knot starts a straight piece of a curve, in shares of its last strain and stress.
type knot struct{ x, y, slope, area float64 }

const (
	curveIntervals = 256
	// leastRise is the share of the last stress that is spread evenly over the
	// strain, which keeps the modulus positive where a curve is flat.
	leastRise = 1e-3
)

func (c *curve) warp(x float64) float64 { return x * (1 + c.bend) / (1 + c.bend*x) }

// reading is a curve at one strain; work is the area under it.
type reading struct{ stress, slope, work float64 }

// at reads the curve with its stresses scaled; tail is the slope beyond the last point.
func (c *curve) at(strain, scale, tail float64) reading {
	last := scale * c.stress
	if beyond := strain - c.strain; beyond >= 0 {
		return reading{last + tail*beyond, tail, last*c.strain*c.knots[curveIntervals].area + beyond*(last+tail*beyond/2)}
	}
	x := strain / c.strain
	k := &c.knots[min(int(c.warp(x)*curveIntervals), curveIntervals-1)]
	x -= k.x
	return reading{last * (k.y + k.slope*x), last * k.slope / c.strain, last * c.strain * (k.area + x*(k.y+k.slope*x/2))}
}

// stiffest returns the largest secant modulus.
func (c *curve) stiffest() float64 {
	most := 0.0
	for _, k := range c.knots[1:] {
		most = max(most, k.y/k.x)
	}
	return most * c.stress / c.strain
}

// fitCurve returns the best fit over a range of bends, and its largest miss as
// a share of the last stress. A peak is cut down to the stress that follows it,
// since the law cannot soften and must not keep a strength that the soil loses.
func fitCurve(points []model.CurvePoint, degree int) (best *curve, miss float64) {
	last := points[len(points)-1]
	xs, ys := make([]float64, len(points)), make([]float64, len(points))
	for i, least := len(points)-1, 1.0; i >= 0; i-- {
		least = min(least, points[i].Stress/last.Stress)
		xs[i], ys[i] = points[i].Strain/last.Strain, least
	}
	score := math.Inf(1)
	for k := range 40 {
		c := &curve{strain: 2 * last.Strain, stress: last.Stress / 2, bend: math.Pow(1.25, float64(k)) - 1}
		c.tabulate(xs, ys, degree)
		// The miss half way between readings tells apart fits that pass through them all.
		var atPoints, between, x, y float64
		for i := range xs {
			atPoints = max(atPoints, c.miss(xs[i], ys[i]))
			between = max(between, c.miss((x+xs[i])/2, (y+ys[i])/2))
			x, y = xs[i], ys[i]
		}
		if s := atPoints + between/10; best == nil || s < score {
			best, miss, score = c, atPoints, s
		}
	}
	return best, miss
}

func (c *curve) miss(x, y float64) float64 {
	return math.Abs(c.at(x*c.strain, 1, 0).stress/c.stress - y)
}

// tabulate fits u + u(1 − u)·P(u), which passes through the origin and the last
// point, by least squares, and levels any dip in it.
func (c *curve) tabulate(xs, ys []float64, degree int) {
	terms := min(degree, len(xs)) - 1
	term := func(u float64, j int) float64 { return u * (1 - u) * math.Pow(2*u-1, float64(j)) }
	var weights mat.VecDense
	if terms > 0 {
		// Rows of light damping fix the weights that the readings leave free.
		a, b := mat.NewDense(len(xs)+terms, terms, nil), mat.NewVecDense(len(xs)+terms, nil)
		for j := range terms {
			for i, x := range xs {
				a.Set(i, j, term(c.warp(x), j))
				b.SetVec(i, ys[i]-c.warp(x))
			}
			a.Set(len(xs)+j, j, 1e-6)
		}
		if weights.SolveVec(a, b) != nil {
			terms = 0
		}
	}
	level := 0.0
	for i := 1; i <= curveIntervals; i++ {
		u, sum := float64(i)/curveIntervals, 0.0
		for j := terms - 1; j >= 0; j-- {
			sum = sum*(2*u-1) + weights.AtVec(j)
		}
		level = max(level, min(1, u+u*(1-u)*sum))
		k, before := &c.knots[i], &c.knots[i-1]
		k.x = u / (1 + c.bend*(1-u))
		k.y = (1-leastRise)*level + leastRise*k.x
		before.slope = (k.y - before.y) / (k.x - before.x)
		k.area = before.area + (k.x-before.x)*(k.y+before.y)/2
	}
}

// curves are a layer's two fitted tests.
type curves struct {
	active, passive *curve
	stiffest        float64
	// limit passes through the last stresses, counted from the initial stress.
	limit ellipse
}

func fitCurves(layer *model.Layer) (*curves, error) {
	given := layer.Curves
	if given == nil {
		return nil, fault(layer, "curves", "the nonlinear law needs an active and a passive test curve")
	}
	active, faults := fitChecked(layer, "curves.active", given.Active)
	passive, more := fitChecked(layer, "curves.passive", given.Passive)
	faults = append(faults, more...)
	if len(faults) > 0 {
		return nil, faults
	}
	c := &curves{active: active, passive: passive, stiffest: max(active.stiffest(), passive.stiffest())}
	c.limit.centre, c.limit.radius = (active.stress-passive.stress)/2, (active.stress+passive.stress)/2
	c.limit.stretch = c.limit.radius / (passive.stress + (active.stress-passive.stress)*activeShare(0))
	return c, nil
}

func fitChecked(layer *model.Layer, key string, points []model.CurvePoint) (*curve, model.Faults) {
	for i, p := range points {
		if !(p.Strain >= 0 && p.Stress >= 0) || math.IsInf(p.Strain+p.Stress, 0) || i > 0 && p.Strain <= points[i-1].Strain {
			return nil, fault(layer, key, "point %d is out of order or negative; give sizes, with the strain rising", i+1)
		}
	}
	if n := len(points); n == 0 || points[n-1].Strain == 0 || points[n-1].Stress == 0 {
		return nil, fault(layer, key, "the curve must end at a strain and a stress above 0")
	}
	const worst = 0.1
	c, miss := fitCurve(points, layer.Curves.Degree)
	if miss > worst {
		return nil, fault(layer, key, "a rising polynomial of degree %d misses a point by %.0f%% of the last stress, and %.0f%% is the most allowed; raise curves.degree, or check the points",
			layer.Curves.Degree, 100*miss, 100*worst)
	}
	return c, nil
}
