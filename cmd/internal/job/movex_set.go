package job

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/brace-fem/brace/empirical/movex"
	"github.com/brace-fem/brace/internal/text"
)

// deckValues lists the single values that a deck's option uses.
func deckValues(deck *movex.Deck) map[string]*float64 {
	values := map[string]*float64{"width": &deck.Width, "length": &deck.Length, "depth": &deck.Depth, "surcharge": &deck.Surcharge, "firm_depth": &deck.FirmDepth}
	if deck.Option != movex.FindMovement {
		values["allowed_movement"] = &deck.AllowedMovement
	}
	if deck.Option != movex.FindWallStiffness {
		values["wall_stiffness"] = &deck.WallStiffness
	}
	if deck.Option == movex.FindStrutSpacing {
		values["strut_stiffness"] = &deck.MeanStrutStiffness
	}
	for i := range deck.Struts {
		values[fmt.Sprintf("struts.%d.spacing", i+1)] = &deck.Struts[i].Spacing
		if deck.Option != movex.FindStrutStiffness {
			values[fmt.Sprintf("struts.%d.stiffness", i+1)] = &deck.Struts[i].Stiffness
		}
	}
	return values
}

func setInDeck(deck *movex.Deck, setting string) error {
	name, number, found := strings.Cut(setting, "=")
	if !found {
		return errors.New("write NAME=VALUE, as in wall_stiffness=9e7")
	}
	value, err := text.Number(number)
	if err != nil {
		return err
	}
	name, values := strings.ToLower(strings.TrimSpace(name)), deckValues(deck)
	known := slices.Collect(maps.Keys(values))
	if len(deck.Struts) > 0 {
		known = append(known, "strut_spacing")
	}
	if values["struts.1.stiffness"] != nil {
		known = append(known, "strut_stiffness")
	}
	switch slices.Sort(known); {
	case !slices.Contains(known, name):
		return fmt.Errorf("this deck uses no such value; it has %s", text.List(known, "and"))
	case values[name] != nil:
		*values[name] = value
	case name == "strut_spacing":
		return respace(deck, value)
	default:
		for i := range deck.Struts {
			deck.Struts[i].Stiffness = value
		}
	}
	return nil
}

// respace keeps the top strut, and puts others like the lowest at an even
// spacing down to the floor.
func respace(deck *movex.Deck, spacing float64) error {
	const most = 200
	below := math.Ceil((deck.Depth-deck.Struts[0].Spacing)/spacing*(1-1e-9)) - 1
	if spacing <= 0 || below >= most {
		return fmt.Errorf("the spacing must be above 0, and need at most %d struts", most)
	}
	like := movex.Strut{Spacing: spacing, Stiffness: deck.Struts[len(deck.Struts)-1].Stiffness}
	deck.Struts = append(deck.Struts[:1], slices.Repeat([]movex.Strut{like}, int(max(0, below)))...)
	return nil
}
