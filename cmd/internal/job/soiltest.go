package job

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/soiltest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// SoilTest simulates laboratory tests on a layer. Zero values choose the defaults.
type SoilTest struct {
	File string
	Output
	Layer         string
	Depth, Strain float64
	Steps         int
	Pressures     []string // each may carry a unit
	// Lab is a table of measured points; Columns and Fill describe it.
	Lab           string
	Columns, Fill []string
}

// Do does the job.
func (s *SoilTest) Do(ctx context.Context, c *Console) error {
	file, err := c.loadScenario(s.File)
	if err != nil {
		return err
	}
	layer, err := s.chosenLayer(file.Model)
	if err != nil {
		return err
	}
	inputs := []string{file.Name}
	var points []soiltest.Point
	if s.Lab != "" {
		inputs = append(inputs, s.Lab)
		layout := &soiltest.Layout{Columns: s.Columns, Fill: s.Fill}
		var warnings []string
		if points, warnings, err = soiltest.ReadTable(s.Lab, file.Model.Units, layout); err != nil {
			return err
		}
		c.warnAll(warnings)
	}
	options, err := s.options(file.Model.Units, points)
	if err != nil {
		return err
	}
	result, err := study.SoilTest(ctx, file.Model, layer, options)
	if err != nil {
		return file.Locate(err)
	}
	if s.JSON {
		err = c.printJSON(result)
	} else {
		err = soiltest.WriteSummary(c.Out, result)
	}
	if err != nil || !s.writes() {
		return err
	}
	return s.save(c, inputs, result, points)
}

func (s *SoilTest) chosenLayer(m *model.Model) (string, error) {
	if s.Layer != "" {
		return s.Layer, nil
	}
	var names []string
	for i := range m.Soils() {
		names = append(names, m.Soil(i).Name)
	}
	if len(names) == 1 {
		return names[0], nil
	}
	return "", usageError("name a layer with --layer: %s", text.List(names, "or"))
}

func (s *SoilTest) options(u model.Units, points []soiltest.Point) (*study.SoilTestOptions, error) {
	o := &study.SoilTestOptions{Depth: s.Depth, Strain: s.Strain, Steps: s.Steps}
	for _, word := range s.Pressures {
		pressure, err := quantity.Units{Length: string(u.Length), Force: string(u.Force)}.Parse(word, "F/L2")
		if err != nil {
			return nil, flagError("pressure", word, err)
		}
		o.Pressures = append(o.Pressures, pressure)
	}
	for _, p := range points {
		if len(s.Pressures) == 0 && p.Pressure > 0 && !slices.Contains(o.Pressures, p.Pressure) {
			o.Pressures = append(o.Pressures, p.Pressure)
		}
		if s.Strain == 0 && p.Test != study.Oedometer {
			o.Strain = max(o.Strain, p.Strain)
		}
	}
	return o, nil
}

func (s *SoilTest) save(c *Console, inputs []string, result *study.SoilTestResult, points []soiltest.Point) error {
	dir := s.folder(inputs[0], "soiltest")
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
	c.warnAll(kept)
	if err == nil {
		_, err = io.WriteString(c.Err, "Plots and steps are in "+dir+".\n")
	}
	return err
}
