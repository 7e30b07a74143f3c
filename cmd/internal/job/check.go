package job

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/report"
	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Check shows every value that a scenario will use.
type Check struct {
	File string
	Draw string // an SVG file for the section and the mesh; empty for none
}

// Do does the job.
func (k *Check) Do(_ context.Context, c *Console) error {
	file, err := c.loadScenario(k.File)
	if err != nil {
		return err
	}
	if _, err := staging.Check(file.Model); err != nil {
		return file.Locate(err)
	}
	elements, err := mesh.Generate(file.Model)
	if err != nil {
		return file.Locate(err)
	}
	for _, warning := range elements.Warnings {
		c.warn("%s: %s", file.Name, warning)
	}
	out := c.Out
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
	count, _ := mesh.Measure(file.Model) // it has just been made
	fmt.Fprintf(out, "\nThe mesh has %d elements (%d across, %d down) and %d nodes.\n", count.Cells, count.Across, count.Down, count.Nodes)
	fmt.Fprintf(out, "%s has no faults; warnings: %d.\n", file.Name, len(file.Warnings)+len(elements.Warnings))
	return k.draw(c, file)
}

func (k *Check) draw(c *Console, file *scenario.File) error {
	if k.Draw == "" {
		return nil
	}
	err := atomicfile.Write(k.Draw, func(w io.Writer) error { return report.WriteDrawing(w, file.Model) }, k.File)
	if err == nil {
		fmt.Fprintf(c.Err, "The drawing is in %s\n", k.Draw)
	}
	return err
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
			su = round.Significant(su, 3)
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
		fmt.Fprintf(out, "%s  %s: %s %s/%s², %s\n", heading, l.Name, round.Number(soil.InitialModulus()), m.Units.Force, m.Units.Length, source)
		heading = ""
	}
	return nil
}
