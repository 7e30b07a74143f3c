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
	for i := range m.Soils() {
		l := m.Soil(i)
		if l.Drainage != model.Undrained || l.Model.IsLinear() || !l.Frictional() {
			continue
		}
		soil, err := material.NewSoil(l)
		if err != nil {
			return err
		}
		distance, top, bottom := thickest(m, i)
		if bottom <= top {
			fmt.Fprintf(out, "%s  %s: su follows from the stress that it has once it is placed\n", heading, l.Name)
			heading = ""
			continue
		}
		at := func(depth, inset float64) string {
			su, _, _, _ := soil.Strength(m.Borehole(distance).Geostatic(depth + inset))
			su = round.Significant(su, 3)
			return fmt.Sprintf("%v %s/%s² at %.6g %[3]s", su, m.Units.Force, m.Units.Length, depth)
		}
		where := ""
		if !m.Plain() {
			where = fmt.Sprintf(", at distance %.4g %s", distance, m.Units.Length)
		}
		// A boundary belongs to the layer below it.
		inset := 1e-9 * (bottom - top)
		fmt.Fprintf(out, "%s  %s: su from %s to %s%s\n", heading, l.Name, at(top, inset), at(bottom, -inset), where)
		heading = ""
	}
	return nil
}

// thickest returns a vertical through a soil of the undisturbed ground, and the soil's
// depths there: at the wall if it can, and otherwise where it is thickest.
func thickest(m *model.Model, soil int) (distance, top, bottom float64) {
	const verticals = 400
	left, right := m.Edges()
	distances := []float64{0}
	if soil >= len(m.Layers) {
		outline := m.OutlineOf(&m.Zones[soil-len(m.Layers)])
		left, right = math.Inf(1), math.Inf(-1)
		for _, corner := range outline {
			left, right = min(left, corner.Distance), max(right, corner.Distance)
		}
	}
	for i := 0; i < verticals && left < right; i++ {
		distances = append(distances, left+(right-left)*(float64(i)+0.5)/verticals)
	}
	for _, x := range distances {
		b := m.Borehole(x)
		for k := range b.Level.Layers {
			if b.Soil(k) == soil && b.Level.Layers[k].Thickness > bottom-top {
				distance, top, bottom = x, b.Ground+b.Level.LayerTop(k), b.Ground+b.Level.LayerTop(k+1)
			}
		}
		if x == 0 && bottom > top {
			break
		}
	}
	return distance, top, bottom
}

// printInitialModuli shows the Ei that each hardening soil is given, which other programs ask for.
func printInitialModuli(out io.Writer, m *model.Model) error {
	heading := "\ninitial modulus Ei at pref, from e50\n"
	for i := range m.Soils() {
		l := m.Soil(i)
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
