// Package vary reads and labels the values that a sweep or a fit gives to a
// model's numbers.
package vary

import (
	"fmt"
	"reflect"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/model"
)

// Units returns a model's units for converting and labelling.
func Units(u model.Units) quantity.Units {
	return quantity.Units{Length: string(u.Length), Force: string(u.Force)}
}

// Dimension returns that of the number at a path; see package quantity.
func Dimension(m *model.Model, path string) (string, error) {
	// Setting it settles which part of a profile the path stands for.
	m = m.Clone()
	if err := m.Set(path, 1); err != nil {
		return "", err
	}
	all, err := keys.FindAll(reflect.ValueOf(m), path)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	found := all[0] // Set has seen to it that the rest are of the same kind
	v, _ := found.Value(reflect.ValueOf(m))
	if profile, ok := v.Interface().(model.Profile); ok {
		switch {
		case profile.Ratio != 0:
			found = found.Then(v.Type(), "ratio")
		case profile.Gradient != 0:
			found = found.Then(v.Type(), "gradient")
		}
	}
	return found.Key().Unit, nil
}

// Depth reads an elevation as a value for the number at a path.
func Depth(m *model.Model, path, elevation string) (float64, error) {
	all, err := keys.FindAll(reflect.ValueOf(m), path)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	return Units(m.Units).Depth(elevation, all[0].Key().Level, m.Datum)
}

// Unit returns the label of the unit of the number at a path; "" if it has none.
func Unit(m *model.Model, path string) string {
	dimension, _ := Dimension(m, path)
	return Units(m.Units).Label(dimension)
}
