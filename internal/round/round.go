// Package round rounds numbers for people to read.
package round

import (
	"math"
	"strconv"
	"strings"
)

// Number rounds to three figures, keeping every digit before the point.
func Number(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-3 || size >= 1e9) {
		return strconv.FormatFloat(x, 'e', 2, 64)
	}
	return Like(x, x)
}

// Like rounds x to the decimals that give largest three figures, so that the
// points of a column line up and rounding noise reads as zero.
func Like(x, largest float64) string {
	decimals := 0
	if size := math.Abs(largest); size > 1e-9 {
		decimals = max(0, 2-int(math.Floor(math.Log10(size/0.9995))))
	}
	s := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(s, "-0.") == "" {
		return strings.TrimPrefix(s, "-")
	}
	return s
}

// Exact gives a number to ten figures, with no trailing zeros.
func Exact(x float64) string {
	if x == 0 {
		return "0" // and never "-0"
	}
	return strconv.FormatFloat(x, 'g', 10, 64)
}

// Significant rounds to a number of significant digits.
func Significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // its own output always parses
	return rounded
}
