package main

import (
	"fmt"
	"io"
	"math"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/internal/table"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "check a scenario, and show every value that will be used",
		UsageText: "brace check FILE [--draw FILE.svg]",
		Description: `Lists every fault with its line. If there is none, shows each value with its
unit, marks the defaults, says where derived values come from, and gives the
size of the mesh. Nothing is analysed.

Examples:
  brace check pit.yaml
  brace check pit.yaml --draw pit.svg`,
		Flags:  []cli.Flag{drawFlag()},
		Action: checkScenario,
	}
}

func checkScenario(c *cli.Context) error {
	file, err := loadScenario(c)
	if err != nil {
		return err
	}
	if _, err := staging.Check(file.Model); err != nil {
		return file.Locate(err)
	}
	grid, err := mesh.New(file.Model)
	if err != nil {
		return file.Locate(err)
	}
	for _, warning := range grid.Warnings {
		warn(c, "%s: %s", file.Name, warning)
	}
	out := c.App.Writer
	if err := scenario.Describe(out, file.Model); err != nil {
		return err
	}
	resolved := file.Model.Resolved()
	if err := printImpliedStrengths(out, resolved); err != nil {
		return file.Locate(err)
	}
	if err := printInitialModuli(out, resolved); err != nil {
		return file.Locate(err)
	}
	fmt.Fprintf(out, "\nThe mesh has %d elements (%d across, %d down) and %d nodes.\n", grid.Cells(), grid.Columns(), grid.Rows(), grid.Points())
	fmt.Fprintf(out, "%s has no faults; warnings: %d.\n", file.Name, len(file.Warnings)+len(grid.Warnings))
	return draw(c, file)
}

// printImpliedStrengths shows the su that no key states, but that undrained
// soil with effective strength will have.
func printImpliedStrengths(out io.Writer, m *model.Model) error {
	heading := "\nundrained strength that friction and cohesion imply, in plane strain\n"
	for i := range m.Layers {
		l := &m.Layers[i]
		if l.Drainage != model.Undrained || l.Model.IsLinear() || !l.Frictional() {
			continue
		}
		soil, err := material.NewSoil(l)
		if err != nil {
			return err
		}
		at := func(depth float64) string {
			su, _, _, _ := soil.Strength(m.Geostatic(depth))
			su = table.Significant(su, 3)
			return fmt.Sprintf("%v %s/%s² at %.6g %[3]s", su, m.Units.Force, m.Units.Length, depth)
		}
		// A boundary belongs to the layer below it.
		fmt.Fprintf(out, "%s  %s: su from %s to %s\n", heading, l.Name, at(m.LayerTop(i)), at(math.Nextafter(m.LayerTop(i+1), 0)))
		heading = ""
	}
	return nil
}

// printInitialModuli shows the Ei that each hardening soil is given, which other programs ask for.
func printInitialModuli(out io.Writer, m *model.Model) error {
	heading := "\ninitial modulus Ei at pref, from e50\n"
	for i := range m.Layers {
		l := &m.Layers[i]
		if !l.Model.Hardens() || l.InitialModulus != 0 {
			continue
		}
		soil, err := material.NewSoil(l)
		if err != nil {
			return err
		}
		source := "calibrated, so that a drained triaxial test gives back e50"
		if l.InitialModulusFrom == model.FromHyperbola || !l.Frictional() {
			source = "the hyperbola's 2·e50/(2 − rf)"
		}
		fmt.Fprintf(out, "%s  %s: %s %s/%s², %s\n", heading, l.Name, table.Number(soil.InitialModulus()), m.Units.Force, m.Units.Length, source)
		heading = ""
	}
	return nil
}
