// Package quantity converts numbers that carry their own unit, such as "30 MPa",
// and checks their dimension.
//
// A dimension is written as in the model's unit tags: powers of F, L and T
// (seconds) such as "F/L2", or "deg", or "day", or "" for a pure number.
package quantity

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/text"
)

// powers are the exponents of force, length, time and angle.
type powers [4]int

// unit is a size in newtons, metres, seconds and degrees.
type unit struct {
	size   float64
	powers powers
}

// The foot, the pound and standard gravity are exact by definition.
const (
	foot    = 0.3048
	inch    = 0.0254
	gravity = 9.80665
	pound   = 0.45359237 * gravity
	day     = 86400
)

// known is in lower case: at the scale of a pit, mN and mPa can only be slips
// for MN and MPa.
var known = func() map[string]unit {
	all := map[string]unit{}
	add := func(p powers, sizes map[string]float64) {
		for names, size := range sizes {
			for name := range strings.FieldsSeq(names) {
				all[name] = unit{size, p}
			}
		}
	}
	add(powers{}, map[string]float64{"% percent": 0.01})
	add(powers{1}, map[string]float64{"n": 1, "kn": 1e3, "mn": 1e6, "gn": 1e9, "lb lbs lbf": pound, "kip kips": 1e3 * pound,
		"kgf": gravity, "tf": 1e3 * gravity})
	add(powers{0, 1}, map[string]float64{"m metre metres meter meters": 1, "cm": 0.01, "mm": 0.001,
		"ft foot feet": foot, "in inch inches": inch, "yd": 3 * foot})
	add(powers{0, 3}, map[string]float64{"l litre litres liter liters": 0.001})
	add(powers{0, 0, 1}, map[string]float64{"s sec": 1, "min": 60, "h hr hour hours": 3600, "d day days": day,
		"week weeks": 7 * day, "month months": 365.25 / 12 * day, "yr year years": 365.25 * day})
	add(powers{0, 0, 0, 1}, map[string]float64{"deg degree degrees ° º": 1, "rad": 180 / math.Pi})
	add(powers{1, 1}, map[string]float64{"nm": 1, "knm": 1e3, "mnm": 1e6})
	add(powers{1, -1}, map[string]float64{"plf": pound / foot, "klf": 1e3 * pound / foot})
	add(powers{1, -2}, map[string]float64{"pa": 1, "kpa": 1e3, "mpa": 1e6, "gpa": 1e9, "bar": 1e5, "mbar hpa": 100,
		"psf": pound / (foot * foot), "ksf": 1e3 * pound / (foot * foot), "tsf": 2e3 * pound / (foot * foot),
		"psi": pound / (inch * inch), "ksi": 1e3 * pound / (inch * inch)})
	add(powers{1, -3}, map[string]float64{"pcf": pound / (foot * foot * foot), "kcf": 1e3 * pound / (foot * foot * foot),
		"pci": pound / (inch * inch * inch)})
	return all
}()

var (
	superscripts = strings.NewReplacer("¹", "1", "²", "2", "³", "3", "⁴", "4", "⁻", "-", "^", "", "**", "", " per ", "/")
	// In "kNm2" the power belongs to the metre alone.
	joined = lazy.Regexp(`\b([km]?n)m(\d)`)
	factor = lazy.Regexp(`^([\pL%°]+)(-?\d)?(?:[\s*·⋅.-]+|$)`)
)

// IsUnit reports whether s is a known unit.
func IsUnit(s string) bool {
	const longest = 20
	if s == "" || len(s) > longest {
		return false
	}
	_, err := parseUnit(s)
	return err == nil
}

// parseUnit reads products and quotients such as "kip-ft/ft" or "kN/m³".
// Everything after a stroke divides.
func parseUnit(s string) (unit, error) {
	u, sign := unit{size: 1}, 1
	for part := range strings.SplitSeq(joined().ReplaceAllString(superscripts.Replace(strings.ToLower(s)), "$1 m$2"), "/") {
		for rest := strings.TrimSpace(part); ; {
			match := factor().FindStringSubmatch(rest)
			if match == nil {
				return u, fmt.Errorf("%q is not a unit", text.Clip(s))
			}
			base, ok := known[match[1]]
			if !ok {
				return u, unknown(s, match[1])
			}
			power := sign
			if n, err := strconv.Atoi(match[2]); err == nil {
				power *= n
			}
			u = u.times(base, power)
			rest = rest[len(match[0]):]
			if rest == "" {
				break
			}
		}
		sign = -1
	}
	return u, nil
}

func unknown(whole, name string) error {
	if slices.Contains([]string{"g", "kg", "mg", "t", "ton", "tons", "tonne", "tonnes"}, name) {
		return fmt.Errorf("%q holds a mass where a force belongs (kgf and tf are known)", text.Clip(whole))
	}
	if near := text.Nearest(name, slices.Sorted(maps.Keys(known))); len(name) > 3 && near != "" {
		return fmt.Errorf("%q is not a known unit (did you mean %q?)", text.Clip(whole), near)
	}
	return fmt.Errorf("%q is not a known unit", text.Clip(whole))
}

func (u unit) times(other unit, power int) unit {
	u.size *= math.Pow(other.size, float64(power))
	for i := range u.powers {
		u.powers[i] += power * other.powers[i]
	}
	return u
}
