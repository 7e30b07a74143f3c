package study

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

const (
	// Readings that take less than this share from a prior's variance have said little.
	leastGain = 0.25
	// A value more deviations than this from its prior is at odds with it.
	atOdds = 2.5
)

// Prior is what is known of a parameter before the readings. It has a Deviation or a Factor.
type Prior struct {
	_ struct{}

	Path string `json:"path"`
	// Value is the mean, or that of the logarithm if the prior is log-normal.
	Value float64 `json:"value"`
	// Deviation is the standard deviation. For a parameter that is searched by ratios, it
	// stands for the log-normal prior with that coefficient of variation.
	Deviation float64 `json:"deviation,omitempty"`
	// Factor makes it log-normal: one standard deviation multiplies or divides by this.
	Factor float64 `json:"factor,omitempty"`
}

// Update is what the readings made of a prior.
type Update struct {
	Prior
	// Gain is the share of the prior's variance that the readings took away, from 0 to 1.
	Gain float64 `json:"gain"`
	// Shift is the fitted value's distance from the prior's, in the prior's standard deviations.
	Shift float64 `json:"shift"`
	// FittedFactor is the standard error as a factor, if the prior has one.
	FittedFactor float64 `json:"fitted_factor,omitempty"`
}

// held is a prior on the parameter of an index.
type held struct {
	Prior
	index int
}

func holdPriors(priors []Prior, parameters []Parameter) (all []held, err error) {
	for _, p := range priors {
		j := slices.IndexFunc(parameters, func(q Parameter) bool { return strings.EqualFold(q.Path, p.Path) })
		switch {
		case j < 0:
			return nil, fmt.Errorf("%s: it has a prior and is not fitted; vary it too, by the same path", p.Path)
		case slices.ContainsFunc(all, func(h held) bool { return h.index == j }):
			return nil, fmt.Errorf("%s: it has two priors; give one", p.Path)
		case !finite(p.Value, p.Deviation, p.Factor) || !(p.Deviation > 0 && p.Factor == 0 || p.Deviation == 0 && p.Factor > 1):
			return nil, fmt.Errorf("%s: its prior has no spread; give a standard deviation above 0, or a factor above 1", p.Path)
		case p.Value < parameters[j].Low || p.Value > parameters[j].High:
			return nil, fmt.Errorf("%s: its prior, %g, is outside its bounds; widen them, or check the unit", p.Path, p.Value)
		case p.Factor > 0 && parameters[j].Low <= 0:
			return nil, fmt.Errorf("%s: a prior with a factor needs a low bound above 0; raise it, or give a standard deviation", p.Path)
		}
		if cv := p.Deviation / p.Value; p.Factor == 0 && parameters[j].logarithmic() {
			p.Deviation, p.Factor = 0, math.Exp(math.Sqrt(math.Log1p(cv*cv)))
		}
		all = append(all, held{p, j})
	}
	return all, nil
}

// shift is a value's distance from the prior, in standard deviations.
func (p Prior) shift(value float64) float64 {
	if p.Factor > 0 {
		return math.Log(value/p.Value) / math.Log(p.Factor)
	}
	return (value - p.Value) / p.Deviation
}

// priorResiduals follow the readings' in the sum of squares: each prior is one more reading, of its parameter.
func (f *fitting) priorResiduals(x []float64) (residuals []float64) {
	for _, p := range f.priors {
		residuals = append(residuals, p.shift(f.parameters[p.index].value(x[p.index])))
	}
	return residuals
}

// update sets an estimate, whose error is some share of its bounds, beside its prior.
func (p Prior) update(e *Estimate, deviation float64) {
	u := &Update{Prior: p, Shift: p.shift(e.Value)}
	left := deviation / p.Deviation
	if p.Factor > 0 {
		u.FittedFactor = math.Exp(min(deviation/e.Value, e.logSpan()))
		left = deviation / e.Value / math.Log(p.Factor)
	}
	u.Gain = max(0, 1-left*left)
	e.Prior, e.Determined = u, u.Gain >= leastGain
}

func (f *fitting) warnOfPriors() {
	for _, e := range f.result.Parameters {
		if e.Prior != nil && math.Abs(e.Prior.Shift) > atOdds {
			f.warn("the readings put %s %.1f standard deviations from its prior; one of them is wrong, or it is making up for another fault in the model",
				e.Path, math.Abs(e.Prior.Shift))
		}
	}
}
