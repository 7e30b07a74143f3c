package movex

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	method "github.com/brace-fem/brace/empirical/movex"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/table"
)

// WriteResult writes a deck's result for a terminal. It keeps the decimals of
// the MOVEX program, so that the two can be compared.
func WriteResult(out io.Writer, deck *method.Deck, result method.Result) error {
	w := new(strings.Builder)
	if deck.Title != "" {
		fmt.Fprintf(w, "%s\n\n", text.Plain(deck.Title))
	}
	decimals := func(x float64, count int) string { return strconv.FormatFloat(x, 'f', count, 64) }
	stages := table.Table{Columns: []table.Column{{Name: "Stage"}, {Name: "Depth"}, {Name: "Safety factor"}, {Name: "Wall movement"}, {Text: true}}}
	for _, s := range result.Stages {
		movement := ""
		if moved := s.MaxWallDeflection; moved != nil && *moved < 0.01 {
			movement = round.Number(*moved)
		} else if moved != nil {
			movement = decimals(*moved, 3)
		}
		stages.Add(strconv.Itoa(s.Stage), decimals(s.Depth, 3), decimals(s.SafetyFactor, 4), movement, s.Reason)
	}
	fmt.Fprint(w, stages.String())
	for _, s := range result.Stages {
		if s.Surface == nil {
			continue
		}
		surface := table.Table{Columns: []table.Column{{Name: "Distance"}, {Name: "Settlement"}, {Name: "Lateral"}}}
		for i, distance := range s.Surface.Distance {
			surface.Add(decimals(distance, 2), decimals(s.Surface.Settlement[i], 4), decimals(s.Surface.Lateral[i], 4))
		}
		fmt.Fprintf(w, "\nGround behind the wall at stage %d\n%s", s.Stage, surface.String())
	}
	if r := result.Required; r != nil {
		fmt.Fprintf(w, "\nFor a movement of %g at the final depth\n", r.AllowedMovement)
		digest.WriteRequired(w, r, "", "", "")
	}
	_, err := io.WriteString(out, w.String())
	return err
}
