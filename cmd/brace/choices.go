package main

import (
	"regexp"
	"slices"

	"github.com/brace-fem/brace/empirical/clayex"
)

var iShapeName = regexp.MustCompile(`(?i)^(W|M|S|HP)\d`)

// briefly keeps the three lightest choices, and the lightest I-shape if tubes have crowded it out.
func briefly(choices []clayex.Choice) []clayex.Choice {
	const shown = 3
	brief := slices.Clone(choices[:min(shown, len(choices))])
	if i := slices.IndexFunc(choices, func(c clayex.Choice) bool { return iShapeName.MatchString(c.Name) }); i >= shown {
		brief = append(brief, choices[i])
	}
	return brief
}
