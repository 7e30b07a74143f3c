package chart

import (
	"strings"
	"unicode"
)

// Sizes of type, in pixels.
const (
	labelSize = 12
	tickSize  = 11
)

// WiderFont is how much wider than [TextWidth] text comes out for a reader who has neither Arial nor Helvetica.
const WiderFont = 1.15

// asciiWidths are those of Arial and Helvetica, which the drawings ask for, from
// the space to the tilde, in thousandths of the type's size.
var asciiWidths = [...]uint16{
	278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
	556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
	1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
	667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
	333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
	556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
}

// letterWidth is exact for ASCII, and near enough for the rest.
func letterWidth(r rune) float64 {
	switch {
	case r >= ' ' && r <= '~':
		return float64(asciiWidths[r-' '])
	case r >= 0x2e80, strings.ContainsRune("—…←→‰ЖШЩЮÆŒ", r): // East Asian letters are square
		return 1000
	case strings.ContainsRune("жмфшщыюæœ", r):
		return 800
	case strings.ContainsRune("‘’′", r):
		return 222
	case strings.ContainsRune("\u00a0°¹²³·“”ìíîïı", r):
		return 333
	case unicode.Is(unicode.Mn, r): // an accent on the letter before
		return 0
	case unicode.IsUpper(r):
		return 722
	case unicode.IsLower(r):
		return 556
	}
	return 584
}

// TextWidth returns the width of a line of text.
func TextWidth(s string, size float64) float64 {
	sum := 0.0
	for _, r := range s {
		sum += letterWidth(r)
	}
	return sum * size / 1000
}

// Shorten cuts text to a width, and marks the cut.
func Shorten(s string, size, width float64) string {
	if TextWidth(s, size) <= width {
		return s
	}
	used := TextWidth("…", size)
	for i, r := range s {
		used += TextWidth(string(r), size)
		if used > width {
			return s[:i] + "…"
		}
	}
	return s
}
