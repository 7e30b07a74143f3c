package job

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/brace-fem/brace/empirical/movex"
	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/text"
	deckfile "github.com/brace-fem/brace/io/movex"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/model"
)

// Movex runs a deck of the MOVEX program.
type Movex struct {
	File     string
	Set      []string // NAME=VALUE
	Scenario string   // a new file to convert the deck to; empty for none
	Units    string   // of the deck, for Scenario
	JSON     bool
}

// Do does the job.
func (x *Movex) Do(_ context.Context, c *Console) error {
	if x.Units != "" && x.Scenario == "" {
		return usageError("--units is only for --scenario; results are always in the deck's own units")
	}
	deck, err := deckfile.ReadFile(x.File)
	if err != nil {
		return err
	}
	c.warnIfGarbled(x.File)
	for _, setting := range x.Set {
		if err := setInDeck(deck, setting); err != nil {
			return usageError("--set %s: %v", text.Clip(setting), err)
		}
	}
	result, err := deck.Run()
	if err != nil {
		return usageError("after --set, %v", err)
	}
	if x.Scenario != "" {
		if err := x.convert(c, deck); err != nil {
			return err
		}
	}
	for _, warning := range result.Warnings {
		c.warn("%s", warning)
	}
	if x.JSON {
		return c.printJSON(result)
	}
	return deckfile.WriteResult(c.Out, deck, result)
}

// deckUnits takes --units, or the units in which the deck's water has its true weight.
func (x *Movex) deckUnits(deck *movex.Deck) (model.Units, error) {
	for _, length := range []model.LengthUnit{model.Metre, model.Foot} {
		for _, force := range []model.ForceUnit{model.Kilonewton, model.Meganewton, model.Newton, model.Kip, model.Pound} {
			units, given := model.Units{Length: length, Force: force}, strings.ReplaceAll(x.Units, " ", "")
			named := strings.EqualFold(given, string(length)+","+string(force)) || strings.EqualFold(given, string(force)+","+string(length))
			weight := deck.WaterWeight * units.Pascals() / units.Metres() // N/m³
			if named || given == "" && weight > 9600 && weight < 10300 {
				return units, nil
			}
		}
	}
	if x.Units != "" {
		return model.Units{}, usageError("--units takes m or ft, a comma, and kN, MN, N, kip or lb")
	}
	return model.Units{}, usageError("the weight of water, %g, does not show the deck's units; give them, as in --units ft,lb", deck.WaterWeight)
}

func (x *Movex) convert(c *Console, deck *movex.Deck) error {
	units, err := x.deckUnits(deck)
	if err != nil {
		return err
	}
	m, assumed, err := deck.Model(units)
	if err == nil {
		_, err = m.Check()
	}
	if err != nil {
		return fmt.Errorf("%s cannot be made a scenario: %w", x.File, err)
	}
	// The user is told to edit the scenario, so an earlier one may hold their work.
	path := x.Scenario
	if _, err := os.Lstat(path); err == nil {
		return usageError("%s exists; name a new file, or remove it", path)
	}
	err = atomicfile.Write(path, func(w io.Writer) error {
		fmt.Fprintln(w, "# From a MOVEX file, which lacks much that finite elements need. Replace what is assumed:")
		for _, sentence := range assumed {
			fmt.Fprintln(w, "# -", sentence)
		}
		return scenario.Write(w, m)
	}, x.File)
	if err == nil {
		c.warn("%s is in %s and %s, with assumed soil stiffness and wall length; see its first lines", path, units.Length, units.Force)
	}
	return err
}
