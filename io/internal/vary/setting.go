package vary

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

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
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
		return values, checkUnitsThroughout(words)
	}
	return s, err
}

var endsInUnit = regexp.MustCompile(`\d\s*[\pL%°]([^-+\d]|$)`)

// checkUnitsThroughout refuses "20,30 MPa", whose first number would be taken in
// the scenario's units.
func checkUnitsThroughout(words []string) error {
	for _, word := range words {
		if zero, _ := strconv.ParseFloat(strings.TrimSpace(word), 64); zero != 0 && endsInUnit.MatchString(words[len(words)-1]) {
			return fmt.Errorf("%q has a unit and %q has none; give each number its unit", words[len(words)-1], word)
		}
	}
	return nil
}
