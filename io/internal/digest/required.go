package digest

import (
	"fmt"
	"io"
	"strings"

	"github.com/brace-fem/brace/empirical/movex"
)

// WriteRequired lists what MOVEX asks of the supports. It takes the units of wall stiffness, length and strut stiffness.
func WriteRequired(w io.Writer, r *movex.Required, wall, length, strut string) {
	line := func(name, unit string, answer *movex.Requirement) {
		switch {
		case answer == nil:
		case answer.Value == nil:
			fmt.Fprintf(w, "  %s: %s\n", name, answer.Reason)
		case answer.Reason == "":
			fmt.Fprintln(w, strings.TrimRight(fmt.Sprintf("  %s: %.4g %s", name, *answer.Value, unit), " "))
		default:
			fmt.Fprintf(w, "  %s: %s (%s)\n", name, strings.TrimSpace(fmt.Sprintf("%.4g %s", *answer.Value, unit)), answer.Reason)
		}
	}
	line("least wall stiffness", wall, r.WallStiffness)
	line("largest mean strut spacing", length, r.StrutSpacing)
	line("least stiffness of each strut", strut, r.StrutStiffness)
	if r.MeanStrutStiffness > 0 {
		fmt.Fprintf(w, "  which the program averages to: %.4g\n", r.MeanStrutStiffness)
	}
}
