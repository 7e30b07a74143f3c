package job

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/io/sections"
	"github.com/brace-fem/brace/model"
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
		err = printDesign(c.Out, file.Model, result)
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

// printDesign prints each side under what stands in for it. What is of the whole pit comes once, at the end.
func printDesign(out io.Writer, m *model.Model, result *study.DesignResult) error {
	pages := []study.DesignResult{*result}
	if opposite := result.OppositeEmpirical; opposite != nil {
		pages = []study.DesignResult{{Empirical: result.Empirical}, *result}
		pages[1].Empirical, pages[1].OppositeEmpirical = *opposite, nil
	}
	for i := range pages {
		var text strings.Builder
		if err := results.WriteDesign(&text, m, &pages[i]); err != nil {
			return err
		}
		title, body, _ := strings.Cut(text.String(), "\n")
		if len(pages) > 1 {
			title += fmt.Sprintf(": %s side", m.Sides()[i])
		}
		if notes := pages[i].Empirical.StandIn; len(notes) > 0 {
			title += "\n\nThe methods use a stand-in for the section, in which\n  - " + strings.Join(notes, "\n  - ")
		}
		if _, err := fmt.Fprintf(out, "%s\n%s", title, body); err != nil {
			return err
		}
	}
	return nil
}
