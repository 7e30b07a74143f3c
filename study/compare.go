package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/heave"
	"github.com/brace-fem/brace/empirical/pressure"
	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// comparer gathers the rows of the table.
type comparer struct {
	run      *staging.Result
	supports []string // the names of the struts and anchors
	rows     []Comparison
	reset    int // the first stage that drops the movements before it; 0 for none
}

func compare(m *model.Model, run *staging.Result, e *Empirical) []Comparison {
	c := &comparer{run: run}
	for _, strut := range m.Struts {
		c.supports = append(c.supports, strut.Name)
	}
	for _, anchor := range m.Anchors {
		c.supports = append(c.supports, anchor.Name)
	}
	for _, slab := range m.Slabs {
		c.supports = append(c.supports, slab.Name)
	}
	// The opposite wall's own are not in the first side's methods.
	c.supports = slices.DeleteFunc(c.supports, func(name string) bool {
		return slices.ContainsFunc(m.Anchors, func(a model.Anchor) bool { return a.Name == name && a.Side == model.OppositeSide }) ||
			slices.ContainsFunc(m.Struts, func(s model.Strut) bool { return s.Name == name && s.Side == model.OppositeSide })
	})
	if stages := resets(m, 0, len(m.Stages)); len(stages) > 0 {
		c.reset = stages[0]
	}
	c.addMovex(e)
	c.addHeave(e.BaseHeave, len(m.Stages))
	c.addSettlement(e)
	c.addSprings(byLinearSprings, e.LinearSprings)
	c.addSprings(byNonlinearSprings, e.NonlinearSprings)
	for _, envelope := range e.ApparentPressure {
		c.addEnvelope(envelope)
	}
	quantities := []Quantity{WallDeflection, Settlement, Moment, StrutLoad, SafetyFactor}
	slices.SortStableFunc(c.rows, func(a, b Comparison) int {
		return cmp.Or(
			cmp.Compare(cmp.Or(a.Stage, math.MaxInt), cmp.Or(b.Stage, math.MaxInt)),
			cmp.Compare(slices.Index(quantities, a.Quantity), slices.Index(quantities, b.Quantity)),
			cmp.Compare(slices.Index(c.supports, a.Support), slices.Index(c.supports, b.Support)))
	})
	return c.rows
}

// computed returns a stage of a run, by its number, if it was carried in full.
func computed(run *staging.Result, stage int) *staging.Stage {
	if run == nil || stage < 1 || stage > len(run.Stages) || !run.Stages[stage-1].Converged {
		return nil
	}
	return &run.Stages[stage-1]
}

// element returns the finite elements' value for a row. That for the whole works
// needs a complete run.
func (c *comparer) element(row Comparison) (value float64, found bool) {
	if row.Stage == 0 {
		for row.Stage = 1; c.run.Status == staging.Complete && row.Stage <= len(c.run.Stages); row.Stage++ {
			for _, now := range moments(&c.run.Stages[row.Stage-1]) {
				if v, ok := valueIn(now, row); ok && (!found || v > value) {
					value, found = v, true
				}
			}
		}
		return value, found
	}
	return valueIn(computed(c.run, row.Stage), row)
}

// valueIn returns a row's value in a stage, which may be nil.
func valueIn(s *staging.Stage, row Comparison) (value float64, found bool) {
	switch {
	case s == nil:
	case row.Quantity == WallDeflection:
		return s.MaxWallDeflection, true
	case row.Quantity == Settlement:
		return s.MaxSettlement, true
	case row.Quantity == Moment:
		return s.MaxMoment, true
	case row.Quantity == SafetyFactor && s.Safety != nil:
		return s.Safety.Factor, true
	case row.Quantity == StrutLoad:
		for _, supports := range [][]staging.Support{s.Struts, s.Anchors, thrusts(s)} {
			if i := slices.IndexFunc(supports, func(s staging.Support) bool { return s.Name == row.Support }); i >= 0 {
				return supports[i].Load, true
			}
		}
	}
	return 0, false
}

// add completes a row with a hand value, unless it has a reason for none.
func (c *comparer) add(row Comparison, hand float64) {
	if moves := row.Quantity == WallDeflection || row.Quantity == Settlement; moves && c.reset > 0 && row.Stage >= c.reset {
		row.Reason = cmp.Or(row.Reason, "the run's movements have been reset, and the method's count from the start")
	}
	if row.Reason != "" {
		c.rows = append(c.rows, row)
		return
	}
	row.Hand = &hand
	if value, found := c.element(row); found {
		row.FiniteElement = &value
		if ratio := value / hand; finite(ratio) {
			row.Ratio, row.Flagged = &ratio, ratio > 2 || ratio < 0.5
		} else {
			row.Flagged = value != 0
		}
	}
	c.rows = append(c.rows, row)
}

// excuse gives a method's reason for each quantity that it would have given.
func (c *comparer) excuse(method Method, reason string, quantities ...Quantity) {
	for _, quantity := range quantities {
		supports := []string{""}
		if quantity == StrutLoad {
			supports = c.supports
		}
		for _, support := range supports {
			c.rows = append(c.rows, Comparison{Quantity: quantity, Support: support, Method: method, Reason: reason})
		}
	}
}

func (c *comparer) addMovex(e *Empirical) {
	if reason := e.Movex.Reason; reason != "" {
		c.excuse(byMovex, reason, WallDeflection, Settlement, SafetyFactor)
	}
	for _, s := range e.Movex.Stages {
		movement := *cmp.Or(s.MaxWallDeflection, new(0.0))
		c.add(Comparison{Stage: s.Stage, Quantity: WallDeflection, Method: byMovex, Reason: s.Reason}, movement)
		c.add(Comparison{Stage: s.Stage, Quantity: Settlement, Method: byMovex, Reason: s.Reason}, movement)
		c.add(Comparison{Stage: s.Stage, Quantity: SafetyFactor, Method: byMovex}, s.SafetyFactor)
	}
}

// addHeave also has rows for any other stage at which the finite elements gave a factor.
func (c *comparer) addHeave(result heave.Result, stages int) {
	if result.Reason != "" {
		c.excuse(byTerzaghi, result.Reason, SafetyFactor)
		c.excuse(byBjerrumEide, result.Reason, SafetyFactor)
	}
	for stage := 1; stage <= stages; stage++ {
		s := latest(result.Stages, stage, func(s *heave.Stage) int { return s.Stage })
		if _, asked := c.element(Comparison{Stage: stage, Quantity: SafetyFactor}); s != nil && (s.Stage == stage || asked) {
			c.add(Comparison{Stage: stage, Quantity: SafetyFactor, Method: byTerzaghi, Reason: s.Reason}, s.Terzaghi)
			c.add(Comparison{Stage: stage, Quantity: SafetyFactor, Method: byBjerrumEide, Reason: s.Reason}, s.BjerrumEide)
		}
	}
}

func (c *comparer) addSettlement(e *Empirical) {
	if reason := e.CloughORourke.Reason; reason != "" {
		c.excuse(byCloughORourke, reason, Settlement)
	}
	for _, s := range e.CloughORourke.Stages {
		if e.CloughORourke.SizedByMovex && s.Reason == "" {
			s.Reason = "in soft clay the envelope takes its size from MOVEX, so it is no second opinion"
		}
		c.add(Comparison{Stage: s.Stage, Quantity: Settlement, Method: byCloughORourke, Reason: s.Reason}, s.MaxSettlement)
	}
}

// addSprings compares each support's largest load, as for the envelopes.
func (c *comparer) addSprings(method Method, result springs.Result) {
	if result.Reason != "" {
		c.excuse(method, result.Reason, WallDeflection, Moment, StrutLoad)
		return
	}
	largest := map[string]float64{}
	for _, s := range result.Stages {
		// Before any dig the springs have the same ground on both faces, and say nothing of it.
		if s.Depth > 0 || s.Reason != "" {
			c.add(Comparison{Stage: s.Stage, Quantity: WallDeflection, Method: method, Reason: s.Reason}, s.MaxWallDeflection)
			c.add(Comparison{Stage: s.Stage, Quantity: Moment, Method: method, Reason: s.Reason}, s.MaxMoment)
		}
		if s.Reason != "" {
			c.excuse(method, fmt.Sprintf("there are no support loads, as stage %d fails", s.Stage), StrutLoad)
			return
		}
		for _, strut := range s.Struts {
			largest[strut.Name] = max(largest[strut.Name], strut.Load)
		}
	}
	for _, name := range c.supports {
		if load, found := largest[name]; found {
			c.add(Comparison{Quantity: StrutLoad, Support: name, Method: method}, load)
		}
	}
}

func (c *comparer) addEnvelope(envelope pressure.Envelope) {
	method := Method(envelope.Method)
	if envelope.Reason != "" {
		c.excuse(method, envelope.Reason, Moment, StrutLoad)
		return
	}
	c.add(Comparison{Quantity: Moment, Method: method}, envelope.MaxMoment)
	for _, strut := range envelope.Struts {
		c.add(Comparison{Quantity: StrutLoad, Support: strut.Name, Method: method}, strut.Load)
	}
}

// explainSprings passes on the nonlinear springs' warnings where they explain a flag.
func explainSprings(rows []Comparison, nonlinear springs.Result) []string {
	if slices.ContainsFunc(rows, func(c Comparison) bool { return c.Method == byNonlinearSprings && c.Flagged }) {
		return nonlinear.Warnings
	}
	return nil
}
