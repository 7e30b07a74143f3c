// Package handcheck judges whether a pit was rightly called collapsed.
package handcheck

import (
	"fmt"

	"github.com/brace-fem/brace/empirical/heave"
	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// marginal is the factor of safety below which a hand check calls a pit unsafe.
const marginal = 1.1

// Explain returns the hand check that also finds a collapsed pit unsafe at the
// stage where it failed, or "" if none does. The checks share no mechanics with
// the finite elements.
func Explain(m *model.Model, result *staging.Result) string {
	number := len(result.Stages)
	// A dig that goes right through the cover of an aquifer has no plug left to check.
	for _, stage := range result.Stages[max(0, number-2):] {
		flow := stage.Seepage
		if flow == nil {
			continue
		}
		if flow.Uplift != nil && flow.Uplift.Factor < marginal {
			return fmt.Sprintf("uplift factor %.2f", flow.Uplift.Factor)
		}
		if flow.PipingFactor != nil && *flow.PipingFactor < marginal {
			return fmt.Sprintf("piping factor %.2f", *flow.PipingFactor)
		}
	}
	if m.Analysis.Consolidation == model.Coupled {
		m = inTheEnd(m)
	}
	if m.Plain() {
		return explainPlain(m, number)
	}
	for _, side := range m.Sides() {
		if m.WallOn(side) == nil {
			continue
		}
		plain := standIn(m, side, m.After(number))
		if _, err := plain.Check(); err != nil {
			continue
		}
		if reason := explainPlain(plain, len(plain.Stages)); reason != "" {
			return reason + ", in level ground"
		}
	}
	return ""
}

func explainPlain(m *model.Model, number int) string {
	for _, s := range heave.Assess(m).Stages {
		if s.Stage == number && s.Reason == "" && s.BjerrumEide < marginal {
			return fmt.Sprintf("heave factor %.2f", s.BjerrumEide)
		}
	}
	for _, s := range springs.Nonlinear(m).Stages {
		switch {
		case s.Stage > number:
		case s.Reason != "":
			return "no equilibrium between Rankine's limits"
		case m.Wall.YieldMoment > 0 && s.MaxMoment > 1.5*m.Wall.YieldMoment:
			// A span that is hinged at both ends has about that much in reserve.
			return fmt.Sprintf("springs need %.1f times the yield moment", s.MaxMoment/m.Wall.YieldMoment)
		}
	}
	return ""
}
