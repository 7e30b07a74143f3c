package study

import (
	"cmp"
	"slices"
	"strings"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Output is one result of a sweep's run: the worst that any stage gives.
type Output struct {
	// Name is such as "max_settlement" or "struts.S1.load".
	Name string `json:"name"`
	// Method is empty for the finite elements.
	Method Method `json:"method,omitempty"`
	// Value is nil where the method gives none. The finite elements give none
	// unless the run is complete, since part of a run would understate it.
	Value *float64 `json:"value,omitempty"`
}

// Column returns the output's heading in a table: its name, after its hand
// method if it has one.
func (o Output) Column() string {
	if o.Method == "" {
		return o.Name
	}
	return string(o.Method) + "." + o.Name
}

// Names of outputs that limits and forecasts refer to.
const (
	outputDeflection = "max_wall_deflection"
	outputSettlement = "max_settlement"
	outputLongTerm   = "max_total_settlement"
	outputMoment     = "max_moment"
	outputStrutLoad  = "max_strut_load"
	outputAnchorLoad = "max_anchor_load"
	outputConverged  = "converged_safety_factor"
	outputSafety     = "safety_factor"
)

// gauge reads one output from a stage; ok is false if the stage has none.
type gauge struct {
	name     string
	read     func(*staging.Stage) (value float64, ok bool) // nil for an output that is a Peak
	quantity Quantity                                      // its row in the comparison table, if any
	support  string
	final    bool // it is of the last stage, and not the worst
}

// gaugesOf lists the outputs that a model has.
func gaugesOf(m *model.Model) []gauge {
	m = m.Resolved()
	var all []gauge
	add := func(wanted bool, name string, quantity Quantity, read func(*staging.Stage) (float64, bool)) {
		if wanted {
			all = append(all, gauge{name: name, read: read, quantity: quantity})
		}
	}
	consolidates := anySoil(m, func(l *model.Layer) bool { return l.Consolidation != nil })
	add(true, outputDeflection, WallDeflection, nil)
	add(true, outputSettlement, Settlement, nil)
	add(consolidates, outputLongTerm, "", nil)
	add(true, "centre_heave", "", func(s *staging.Stage) (float64, bool) { return s.CentreHeave, true })
	add(m.Wall != nil, outputMoment, Moment, nil)
	add(m.Opposite != nil, opposite+outputDeflection, "", nil)
	add(m.Opposite != nil, opposite+outputSettlement, "", nil)
	add(m.Opposite != nil && consolidates, opposite+outputLongTerm, "", nil)
	add(m.WallOn(model.OppositeSide) != nil, opposite+outputMoment, "", nil)
	add(len(m.Struts)+len(m.Slabs) > 0, outputStrutLoad, "", nil)
	add(len(m.Struts) == 0 && len(m.Anchors) > 0 && m.Limits.StrutLoad > 0, outputAnchorLoad, "", nil)
	for _, strut := range m.Struts {
		all = append(all, supportGauge("struts", strut.Name))
	}
	for _, anchor := range m.Anchors {
		all = append(all, supportGauge("anchors", anchor.Name))
	}
	for _, slab := range m.Slabs {
		all = append(all, supportGauge("slabs", slab.Name))
		add(true, "slabs."+slab.Name+"."+outputMoment, "", func(s *staging.Stage) (float64, bool) {
			i := slices.IndexFunc(s.Slabs, func(b staging.Slab) bool { return b.Name == slab.Name })
			if i < 0 {
				return 0, false
			}
			return s.Slabs[i].MaxMoment, true
		})
	}
	add(true, outputSafety, SafetyFactor, func(s *staging.Stage) (float64, bool) {
		return cmp.Or(s.Safety, &staging.Safety{}).Factor, s.Safety != nil
	})
	add(asksSafety(m), outputConverged, "", func(s *staging.Stage) (float64, bool) {
		if s.Safety == nil || s.Safety.Converged == nil {
			return 0, false
		}
		return *s.Safety.Converged, true
	})
	seeps := m.Water != nil && m.Water.Flow == model.Steady
	add(seeps && !m.Layers[0].Permeability.IsZero(), "inflow", "", func(s *staging.Stage) (float64, bool) {
		if s.Seepage == nil || s.Seepage.Inflow == nil {
			return 0, false
		}
		return *s.Seepage.Inflow, true
	})
	add(seeps, "exit_gradient", "", func(s *staging.Stage) (float64, bool) {
		if s.Seepage == nil {
			return 0, false
		}
		return s.Seepage.ExitGradient, true
	})
	return append(all, piezometerGauges(m)...)
}

func supportGauge(list, name string) gauge {
	return gauge{name: list + "." + name + ".load", quantity: StrutLoad, support: name,
		read: func(s *staging.Stage) (float64, bool) {
			load, err := supportLoad(s, name, KindStrutLoad)
			return load, err == nil
		}}
}

// outputsOf lists each finite element output, with the hand methods' after it.
func outputsOf(m *model.Model, result *Result) []Output {
	var outputs []Output
	peaks := peaksOf(m, &result.Result)
	for _, g := range gaugesOf(m) {
		own := Output{Name: g.name}
		if result.Status == staging.Complete {
			own.Value = g.worst(result.Stages, peaks)
		}
		if g.name != outputSafety || asksSafety(m) {
			outputs = append(outputs, own)
		}
		outputs = append(outputs, handOutputs(g, result.Comparison)...)
	}
	return slices.Concat(outputs, codeOutputs(m, result.Code), failureOutput(m, &result.Result))
}

// worst returns a gauge's value for a complete run, or nil.
func (g gauge) worst(stages []staging.Stage, peaks []Peak) *float64 {
	o := Output{Name: g.name}
	if g.read == nil {
		value, found := peakValue(peaks, g.name)
		if !found && strings.HasSuffix(g.name, outputLongTerm) { // its layers are drained, and have compressed already
			value, _ = peakValue(peaks, strings.TrimSuffix(g.name, outputLongTerm)+outputSettlement)
		}
		o.worsen(value)
		return o.Value
	}
	for i := range stages {
		for _, now := range moments(&stages[i]) {
			if value, ok := g.read(now); ok && (!g.final || now == &stages[len(stages)-1]) {
				o.worsen(value)
			}
		}
	}
	return o.Value
}

// handOutputs gives each hand method's worst value of a gauge. A method that
// gives out part of the way has none, since its other values would flatter it.
func handOutputs(g gauge, table []Comparison) []Output {
	var outputs []Output
	gaveOut := map[Method]bool{}
	for _, row := range table {
		if row.Quantity != g.quantity || row.Support != g.support {
			continue
		}
		i := slices.IndexFunc(outputs, func(o Output) bool { return o.Method == row.Method })
		if i < 0 {
			i, outputs = len(outputs), append(outputs, Output{Name: g.name, Method: row.Method})
		}
		if row.Hand == nil && outputs[i].Value != nil {
			outputs[i].Value, gaveOut[row.Method] = nil, true
		} else if row.Hand != nil && !gaveOut[row.Method] {
			outputs[i].worsen(*row.Hand)
		}
	}
	return outputs
}

// lowIsWorse reports whether an output is one that must stay above its limit.
func lowIsWorse(name string) bool { return name == outputSafety || name == outputConverged }

func asksSafety(m *model.Model) bool {
	return slices.ContainsFunc(m.Stages, func(s model.Stage) bool { return s.Safety })
}

func (o *Output) worsen(value float64) {
	if finite(value) && (o.Value == nil || !(Limit{o.Name, *o.Value}).met(value)) {
		o.Value = &value
	}
}
