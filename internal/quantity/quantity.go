package quantity

import (
	"fmt"
	"math"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
)

// Units names the units of length and force that results are wanted in.
type Units struct{ Length, Force string }

// Label spells a dimension in these units, as "kN/m²".
func (u Units) Label(dimension string) string {
	return strings.NewReplacer("F", u.Force, "L", u.Length, "T", "s", "*", "·", "2", "²", "3", "³", "4", "⁴").Replace(dimension)
}

// Factor returns what turns a number in the named unit into these units. A unit
// that is unknown, or of another dimension, is an error.
func (u Units) Factor(name, dimension string) (float64, error) {
	label := u.Label(dimension)
	wanted, cure := unit{size: 1}, "give a pure number"
	if dimension != "" {
		var err error
		if wanted, err = parseUnit(label); err != nil {
			return 0, fmt.Errorf("there is nothing to convert %q to: %w", text.Clip(name), err)
		}
		cure = "give a plain number in " + label + ", or a unit of that kind"
	}
	given, err := parseUnit(name)
	if err != nil {
		return 0, fmt.Errorf("%w; %s", err, cure)
	}
	if given.powers != wanted.powers {
		if given.times(known["m"], -1).powers == wanted.powers && given.powers[0] == 1 && given.powers[1] >= 0 {
			cure += " (it is per unit length of wall, so divide by the spacing)"
		}
		return 0, fmt.Errorf("%q is the wrong kind of unit; %s", text.Clip(name), cure)
	}
	return given.size / wanted.size, nil
}

var withUnit = lazy.Regexp(`^([-+−–]?[\d.,'’\pZ]*\d\.?(?:[eE][-+−]?\d+)?)[\s\pZ]*([\pL%°].*)?$`)

// Parse reads a number, with or without a unit after it, and returns it in these units.
func (u Units) Parse(s, dimension string) (float64, error) {
	match := withUnit().FindStringSubmatch(strings.TrimSpace(s))
	if match == nil || match[2] == "" {
		return text.Number(s)
	}
	value, err := text.Number(match[1])
	if err != nil {
		return 0, err
	}
	factor, err := u.Factor(match[2], dimension)
	if err != nil {
		return 0, err
	}
	converted := value * factor
	if math.IsInf(converted, 0) || math.IsNaN(converted) || converted == 0 && value != 0 {
		return 0, fmt.Errorf("%q is too large or too small to compute with; check its exponent", text.Clip(s))
	}
	if factor == 1 {
		return value, nil
	}
	// Rounding makes 36 in exactly 3 ft, so that levels given in two units coincide.
	return round.Significant(converted, 14), nil
}
