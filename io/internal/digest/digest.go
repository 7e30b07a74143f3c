// Package digest words and tabulates a run, so that the terminal and the report
// say the same things.
package digest

import (
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// Run is a result with the model that it came from.
type Run struct {
	*study.Result
	Model *model.Model // with its defaults
	// Side is the one whose wall and surface the stages hold.
	Side model.Side
	Units
}

// New pairs a result with its model.
func New(m *model.Model, r *study.Result) *Run {
	return &Run{Result: r, Model: m.Resolved(), Side: model.FirstSide, Units: NewUnits(m.Units)}
}

// Unit is a unit in which people read a quantity.
type Unit struct {
	Name  string
	Scale float64 // how many of it make one of the model's own
}

// Format rounds a value in the model's units, and names the unit.
func (u Unit) Format(value float64) string {
	return strings.TrimSpace(u.Like(value, value) + " " + u.Name)
}

// Like rounds a value as befits a column that reaches largest.
func (u Unit) Like(value, largest float64) string { return round.Like(value*u.Scale, largest*u.Scale) }

// Scaled converts values from the model's units.
func (u Unit) Scaled(values []float64) []float64 {
	scaled := make([]float64, len(values))
	for i, v := range values {
		scaled[i] = v * u.Scale
	}
	return scaled
}

// Label puts the unit after the name of an axis.
func (u Unit) Label(name string) string {
	if u.Name == "" {
		return name
	}
	return name + " (" + u.Name + ")"
}

// Units are the units that people read. Only movements and strains are scaled.
type Units struct {
	Length, Movement, Force, Load, Moment, Pressure, Flow, Percent, Plain Unit
}

// NewUnits spells a model's units.
func NewUnits(u model.Units) Units {
	length, force := string(u.Length), string(u.Force)
	movement, scale := u.Movement()
	pressure := force + "/" + length + "²"
	if u.Length == model.Metre && strings.HasSuffix(force, "N") {
		pressure = strings.TrimSuffix(force, "N") + "Pa"
	}
	return Units{
		Length: Unit{length, 1}, Movement: Unit{movement, scale}, Force: Unit{force, 1},
		Load: Unit{force + "/" + length, 1}, Moment: Unit{force + "·" + length + "/" + length, 1},
		Pressure: Unit{pressure, 1}, Flow: Unit{length + "³/s/" + length, 1}, Percent: Unit{"%", 100}, Plain: Unit{"", 1},
	}
}

// Completed returns the stages that were carried in full.
func (r *Run) Completed() []staging.Stage {
	if n := len(r.Stages); n > 0 && !r.Stages[n-1].Converged {
		return r.Stages[:n-1]
	}
	return r.Stages
}

// Supports returns the names of the struts, and then the anchors, that any stage has.
func (r *Run) Supports() []string {
	var names []string
	for _, s := range r.Model.Struts {
		names = append(names, s.Name)
	}
	for _, a := range r.Model.Anchors {
		names = append(names, a.Name)
	}
	return slices.DeleteFunc(names, func(name string) bool {
		return !slices.ContainsFunc(r.Stages, func(s staging.Stage) bool { return Support(&s, name) != nil })
	})
}

// Support returns a stage's strut or anchor, or nil if it is not in place.
func Support(s *staging.Stage, name string) *staging.Support {
	for _, list := range [][]staging.Support{s.Struts, s.Anchors} {
		if i := slices.IndexFunc(list, func(s staging.Support) bool { return s.Name == name }); i >= 0 {
			return &list[i]
		}
	}
	return nil
}

// Largest returns the index of the value that is furthest from zero, or -1.
func Largest(values []float64) int {
	best := -1
	for i, v := range values {
		if best < 0 || math.Abs(v) > math.Abs(values[best]) {
			best = i
		}
	}
	return best
}

// Share words the part of a stage that was carried, and never rounds it up to all.
func Share(reached float64) string { return round.Exact(math.Floor(100*reached+1e-9)) + "%" }
