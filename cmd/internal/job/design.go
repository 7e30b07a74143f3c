package job

import (
	"context"
	"slices"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/sections"
	"github.com/brace-fem/brace/study"
)

// Design applies the hand methods alone.
type Design struct {
	File     string
	Sections []string // tables of steel
	JSON     bool
}

// Do does the job.
func (d *Design) Do(_ context.Context, c *Console) error {
	file, err := c.loadScenario(d.File)
	if err != nil {
		return err
	}
	var catalogue clayex.Catalogue
	for _, path := range d.Sections {
		read, warnings, err := sections.ReadTable(path)
		if err != nil {
			return err
		}
		c.warnAll(warnings)
		catalogue.Tubes = append(catalogue.Tubes, read.Tubes...)
		catalogue.Beams, catalogue.Sheets = append(catalogue.Beams, read.Beams...), append(catalogue.Sheets, read.Sheets...)
	}
	result, err := study.Design(file.Model, &catalogue)
	if err != nil {
		return file.Locate(err)
	}
	if d.JSON {
		err = c.printJSON(result)
	} else {
		err = results.WriteDesign(c.Out, file.Model, result)
	}
	if code := file.Model.Design.Code; code != "" {
		c.warn("these figures are characteristic: the factors of %s are applied by brace run alone", code)
	}
	e := &result.Empirical
	c.warnAll(slices.Concat(e.Movex.Warnings, e.NonlinearSprings.Warnings, e.Clayex.Warnings, e.Sizing.Warnings, e.PileDriving.Warnings))
	if e = result.OppositeEmpirical; e != nil {
		for _, warning := range slices.Concat(e.Movex.Warnings, e.NonlinearSprings.Warnings, e.Clayex.Warnings) {
			c.warn("on the opposite side, %s", warning)
		}
	}
	return err
}
