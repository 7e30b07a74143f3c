package quantity

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/text"
)

// A point straight after the letters is theirs: EL.8 is 8, as on a drawing.
var elevation = lazy.Regexp(`(?i)^el\.?[\s\pZ]*([-+−–]?[\d.].*)$`)

// IsElevation reports whether s is a level as drawings give it, such as "el 8.5".
func IsElevation(s string) bool { return elevation().MatchString(strings.TrimSpace(s)) }

// Depth reads an elevation, which may carry a unit, as a depth below a datum. It
// is an error if there is no datum, or if what is being read is not a level.
func (u Units) Depth(s string, isLevel bool, datum *float64) (float64, error) {
	match := elevation().FindStringSubmatch(strings.TrimSpace(s))
	switch {
	case match == nil:
		return 0, fmt.Errorf("%q is not an elevation; write it as el 8.5", text.Clip(s))
	case !isLevel:
		return 0, fmt.Errorf("%q is an elevation, and this is not a level; give a plain number (a layer may give its bottom in place of its thickness)", text.Clip(s))
	case datum == nil:
		return 0, fmt.Errorf("%q is an elevation, and the scenario has no datum; add datum, the elevation of depth 0, or give a depth", text.Clip(s))
	}
	height, err := u.Parse(match[1], "L")
	return between(*datum, height), err
}

// Elevation spells a depth so that Depth gives it back exactly; "" if it has too many digits for that.
func (u Units) Elevation(depth, datum float64) string {
	height := between(datum, depth)
	if between(datum, height) != depth {
		return ""
	}
	return "el " + strconv.FormatFloat(height, 'f', -1, 64)
}

// between subtracts without the last bit's error, so that a level typed both ways coincides.
func between(a, b float64) float64 {
	const perUnit = 1e9
	return math.Round((a-b)*perUnit)/perUnit + 0
}
