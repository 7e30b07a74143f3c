package vary

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/model"
)

// Setting is a flag's PATH=VALUES, split.
type Setting struct {
	Path, Values string
	// Numbers reads values that may carry a unit, in the path's own.
	Numbers func(words ...string) ([]float64, error)
}

// Split parts a setting, and finds the dimension of its path.
func Split(m *model.Model, flag string) (Setting, error) {
	i := strings.LastIndex(flag, "=")
	if i < 0 {
		return Setting{}, errors.New("it has no =; write a path and its values, and put quotation marks round a path with spaces")
	}
	s := Setting{Path: strings.TrimSpace(flag[:i]), Values: strings.TrimSpace(flag[i+1:])}
	dimension, err := Dimension(m, s.Path)
	s.Numbers = func(words ...string) (values []float64, err error) {
		for _, word := range words {
			value, err := Units(m.Units).Parse(word, dimension)
			if quantity.IsElevation(word) {
				value, err = Depth(m, s.Path, word)
			}
			if err != nil {
				return nil, err
			}
			if quantity.IsElevation(word) != quantity.IsElevation(words[0]) {
				return nil, fmt.Errorf("of %q and %q one is an elevation and one a depth; put el before each, or before none", words[0], word)
			}
			values = append(values, value)
		}
		return values, checkUnitsThroughout(words)
	}
	return s, err
}

// Bounds reads the ends of a range. Elevations may come in either order, since the lower is the deeper.
func (s Setting) Bounds(low, high string) ([]float64, error) {
	ends, err := s.Numbers(low, high)
	if quantity.IsElevation(low) {
		slices.Sort(ends)
	}
	return ends, err
}

// Spread reads a mean, which may be an elevation, and a standard deviation, which may not.
func (s Setting) Spread(mean, deviation string) ([]float64, error) {
	if quantity.IsElevation(deviation) {
		return nil, fmt.Errorf("a standard deviation is a distance, not a level; remove el from %q", deviation)
	}
	if !quantity.IsElevation(mean) {
		return s.Numbers(mean, deviation)
	}
	centre, err := s.Numbers(mean)
	if err != nil {
		return nil, err
	}
	spread, err := s.Numbers(deviation)
	return append(centre, spread...), err
}

var endsInUnit = lazy.Regexp(`\d\s*[\pL%°]([^-+\d]|$)`)

// checkUnitsThroughout refuses "20,30 MPa", whose first number would be taken in
// the scenario's units.
func checkUnitsThroughout(words []string) error {
	for _, word := range words {
		if zero, _ := strconv.ParseFloat(strings.TrimSpace(word), 64); zero != 0 && endsInUnit().MatchString(words[len(words)-1]) {
			return fmt.Errorf("%q has a unit and %q has none; give each number its unit", words[len(words)-1], word)
		}
	}
	return nil
}
