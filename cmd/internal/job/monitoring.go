package job

import (
	"errors"
	"slices"

	"github.com/brace-fem/brace/cmd/internal/paths"
	"github.com/brace-fem/brace/io/readings"
	"github.com/brace-fem/brace/model"
)

// Monitoring names files of site readings, and says how to read them.
type Monitoring struct {
	Files         []string // or folders, or patterns
	DateOrder     string
	Columns, Fill []string
}

// read returns the readings and the files that they came from, and prints their warnings.
func (m *Monitoring) read(c *Console) (set *readings.Set, files []string, err error) {
	files, warnings, err := paths.Monitoring(m.Files)
	c.warnAll(warnings)
	if err != nil {
		return nil, nil, err
	}
	set, err = readings.ReadFiles(files, &readings.Options{
		DateOrder: readings.DateOrder(m.DateOrder),
		Layout:    &readings.Layout{Columns: m.Columns, Fill: m.Fill},
	})
	if err == nil {
		c.warnAll(set.Warnings)
	}
	return set, files, err
}

// placeReadings places a set in a model. The warnings name the rows that it cannot place.
func placeReadings(set *readings.Set, m *model.Model) (placed *readings.Placement, warnings []string, err error) {
	const shown = 20
	placed = set.Place(m)
	warnings = slices.Clone(placed.Warnings)
	for _, line := range placed.Unplaced[:min(shown, len(placed.Unplaced))] {
		warnings = append(warnings, "not used: "+line)
	}
	if len(placed.Unplaced) > shown {
		warnings = append(warnings, "more rows are not used; brace readings with --scenario lists them all")
	}
	if len(placed.Readings) == 0 {
		err = errors.New("--readings: there is no reading that can be placed in the scenario")
	}
	return placed, warnings, err
}
