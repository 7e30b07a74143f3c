package main

import (
	"errors"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/soiltest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func soiltestCommand() *cli.Command {
	return &cli.Command{
		Name:      "soiltest",
		Usage:     "simulate laboratory tests on a layer, to check its parameters",
		UsageText: "brace soiltest FILE --layer NAME [flags]",
		Description: `Runs triaxial, plane-strain, simple shear and oedometer tests on the layer's law.
Prints the moduli and strength that they give beside those of the input, and
writes soiltest.html with plots, and soiltest.csv with every step.

A table of laboratory points has the columns test, strain and stress, and may
have pressure, volume and pore; see docs/soils.md.

Examples:
  brace soiltest pit.yaml --layer sand
  brace soiltest pit.yaml --layer sand --pressure 50 --pressure 100 --pressure 200
  brace soiltest pit.yaml --layer "soft clay" --depth 8 --lab triaxial.csv`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "layer", Usage: "test the layer called `NAME`", DefaultText: "the only one"},
			&cli.Float64Flag{Name: "depth", Usage: "take the sample from `DEPTH`", DefaultText: "the middle of the layer"},
			&cli.StringSliceFlag{Name: "pressure", Usage: "start at the effective `STRESS`; may be repeated", DefaultText: "those of --lab, or the vertical stress at the depth"},
			&cli.Float64Flag{Name: "strain", Usage: "end the shear tests at `FRACTION`", DefaultText: "twice the strain at failure"},
			&cli.IntFlag{Name: "steps", Usage: "take `N` steps in a test", DefaultText: "200"},
			&cli.StringFlag{Name: "lab", Usage: "draw the laboratory points in `FILE` over the curves"},
			columnFlag(), fillFlag(),
			outFlag("NAME-soiltest"),
			jsonFlag("print the results as JSON, and write files only with --out"),
		},
		Action: runSoilTest,
	}
}

func runSoilTest(c *cli.Context) error {
	file, err := loadScenario(c)
	if err != nil {
		return err
	}
	layer, err := chosenLayer(c, file.Model)
	if err != nil {
		return err
	}
	inputs := []string{file.Name}
	var points []soiltest.Point
	if c.IsSet("lab") {
		inputs = append(inputs, c.String("lab"))
		layout := &soiltest.Layout{Columns: c.StringSlice("column"), Fill: c.StringSlice("fill")}
		var warnings []string
		if points, warnings, err = soiltest.ReadTable(c.String("lab"), file.Model.Units, layout); err != nil {
			return err
		}
		warnAll(c, warnings)
	}
	options, err := soilTestOptions(c, file.Model.Units, points)
	if err != nil {
		return err
	}
	result, err := study.SoilTest(c.Context, file.Model, layer, options)
	if err != nil {
		return file.Locate(err)
	}
	if c.Bool("json") {
		err = printJSON(c, result)
	} else {
		err = soiltest.WriteSummary(c.App.Writer, result)
	}
	if err != nil || c.Bool("json") && !c.IsSet("out") {
		return err
	}
	return saveSoilTest(c, inputs, result, points)
}

func chosenLayer(c *cli.Context, m *model.Model) (string, error) {
	if c.IsSet("layer") {
		return c.String("layer"), nil
	}
	var names []string
	for i := range m.Layers {
		names = append(names, m.Layers[i].Name)
	}
	if len(names) == 1 {
		return names[0], nil
	}
	return "", usageError(c, "name a layer with --layer: %s", text.List(names, "or"))
}

func soilTestOptions(c *cli.Context, u model.Units, points []soiltest.Point) (*study.SoilTestOptions, error) {
	for _, name := range []string{"depth", "strain", "steps"} {
		if c.IsSet(name) && c.Float64(name) == 0 {
			return nil, usageError(c, "--%s must be above 0", name)
		}
	}
	o := &study.SoilTestOptions{Depth: c.Float64("depth"), Strain: c.Float64("strain"), Steps: c.Int("steps")}
	for _, word := range c.StringSlice("pressure") {
		pressure, err := quantity.Units{Length: string(u.Length), Force: string(u.Force)}.Parse(word, "F/L2")
		if err != nil {
			return nil, flagError("pressure", word, err)
		}
		o.Pressures = append(o.Pressures, pressure)
	}
	for _, p := range points {
		if !c.IsSet("pressure") && p.Pressure > 0 && !slices.Contains(o.Pressures, p.Pressure) {
			o.Pressures = append(o.Pressures, p.Pressure)
		}
		if !c.IsSet("strain") && p.Test != study.Oedometer {
			o.Strain = max(o.Strain, p.Strain)
		}
	}
	return o, nil
}

func saveSoilTest(c *cli.Context, inputs []string, result *study.SoilTestResult, points []soiltest.Point) error {
	dir := outFolder(c, inputs[0], "soiltest")
	folder, err := atomicfile.NewFolder(dir, "soiltest", inputs...)
	if err != nil {
		return err
	}
	defer folder.Discard()
	if err := errors.Join(
		folder.Write("soiltest.csv", func(w io.Writer) error { return soiltest.WriteCSV(w, result) }),
		folder.Write("soiltest.html", func(w io.Writer) error { return soiltest.WritePage(w, result, points) }),
	); err != nil {
		return err
	}
	kept, err := folder.Commit()
	warnAll(c, kept)
	if err == nil {
		_, err = io.WriteString(c.App.ErrWriter, "Plots and steps are in "+dir+".\n")
	}
	return err
}
