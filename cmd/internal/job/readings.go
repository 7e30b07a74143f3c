package job

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/readings"
	"github.com/brace-fem/brace/io/scenario"
)

// Readings inspects, converts and plots monitoring files.
type Readings struct {
	Monitoring
	Scenario string // to place them in; may be empty
	Out      string // a folder; empty for no files
}

// Do does the job.
func (r *Readings) Do(_ context.Context, c *Console) error {
	if len(r.Files) == 0 {
		return usageError("it needs a file")
	}
	set, inputs, err := r.read(c)
	if err != nil {
		return err
	}
	var placed *readings.Placement
	unused, write := set.Unused(), set.Write
	if r.Scenario != "" {
		file, err := scenario.ReadFile(r.Scenario)
		if err != nil {
			return err
		}
		placed, inputs = set.Place(file.Model), append(inputs, file.Name)
		unused, write = placed.Unplaced, func(w io.Writer) error { return readings.Write(w, placed.Readings) }
		c.warnAll(placed.Warnings)
	}
	out := c.Out
	if set.Len() == 0 {
		fmt.Fprintln(out, "There are no readings.")
	} else {
		fmt.Fprint(out, set)
	}
	if placed != nil {
		fmt.Fprintf(out, "\n%d of the %d readings are placed in the scenario.\n", len(placed.Readings), set.Len())
	}
	if len(unused) > 0 {
		fmt.Fprintln(out, "\nNot used:")
	}
	for _, line := range unused {
		fmt.Fprintln(out, " ", text.Plain(line))
	}
	if r.Out == "" {
		return nil
	}
	return saveReadings(c, r.Out, inputs, write, func(w io.Writer) error { return set.WriteReport(w, placed) })
}

func saveReadings(c *Console, dir string, inputs []string, plain, report func(io.Writer) error) error {
	folder, err := atomicfile.NewFolder(dir, "readings", inputs...)
	if err != nil {
		return err
	}
	defer folder.Discard()
	if err := cmp.Or(folder.Write("readings.csv", plain), folder.Write("report.html", report)); err != nil {
		return err
	}
	warnings, err := folder.Commit()
	c.warnAll(warnings)
	if err == nil {
		fmt.Fprintf(c.Out, "\nTable: %s\nReport: %s\n", filepath.Join(dir, "readings.csv"), filepath.Join(dir, "report.html"))
	}
	return err
}
