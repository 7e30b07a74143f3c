package sections

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/sheet"
)

// record is a section's row. It keeps the first fault in its cells.
type record struct {
	*table
	row  text.Row
	name string
	err  error
}

func (r *record) cell(column string) string { return r.row.Cell(r.column(column)) }

func (r *record) measure(column string) sheet.Measure {
	m, err := r.Measure(r.cell(column), r.units.Cell(r.column(column)))
	switch {
	case r.column(column) < 0:
		err = errors.New("there is no such column")
	case err == nil && (m.Value < 1e-9 || m.Value > 1e9):
		err = fmt.Errorf("%g is out of range; it must be above 0 and below 1e9", m.Value)
	}
	r.note(column, err)
	return m
}

func (r *record) note(column string, err error) {
	if err != nil && r.err == nil {
		r.err = fmt.Errorf("column %s: %w", column, err)
	}
}

// number reads a figure whose unit is the layout's. Any other fails the check against the plates.
func (r *record) number(column string) float64 { return r.measure(column).Value }

// metres reads a length that must give its unit.
func (r *record) metres(column string) float64 {
	m := r.measure(column)
	factor, err := quantity.Units{Length: "m", Force: "N"}.Factor(m.Unit, "L")
	if m.Unit == "" {
		err = fmt.Errorf("it has no unit; head it %q or %q", column+" (mm)", column+" (in)")
	}
	r.note(column, err)
	return m.Value * factor
}

// scale holds the sizes of a table's units, in metres and kilograms.
type scale struct{ mass, length, area, modulus, inertia, torsion float64 }

const inch = 0.0254

// The units of the two halves of AISC's database.
var (
	customary = scale{0.45359237 / 0.3048, inch, inch * inch, inch * inch * inch, inch * inch * inch * inch, inch * inch * inch * inch}
	metric    = scale{1, 1e-3, 1e-6, 1e-6, 1e-6, 1e-9}
)

func (r *record) beam(in scale, weight, area, fillet string) clayex.Beam {
	return clayex.Beam{
		Name: r.name, Mass: r.number(weight) * in.mass, Area: r.number(area) * in.area,
		Depth: r.number("d") * in.length, FlangeWidth: r.number("bf") * in.length,
		WebThickness: r.number("tw") * in.length, FlangeThickness: r.number("tf") * in.length, Fillet: r.number(fillet) * in.length,
		StrongInertia: r.number("Ix") * in.inertia, PlasticModulus: r.number("Zx") * in.modulus, ElasticModulus: r.number("Sx") * in.modulus,
		WeakInertia: r.number("Iy") * in.inertia, Torsion: r.number("J") * in.torsion,
	}
}

func (r *record) tube(in scale) clayex.Tube {
	t := clayex.Tube{
		Name: r.name, Mass: r.number("W") * in.mass, Area: r.number("A") * in.area, Thickness: r.number("tdes") * in.length,
		StrongInertia: r.number("Ix") * in.inertia, PlasticModulus: r.number("Zx") * in.modulus, ElasticModulus: r.number("Sx") * in.modulus,
		WeakInertia: r.number("Iy") * in.inertia, Torsion: r.number("J") * in.torsion,
	}
	if r.IsNumber(r.cell("OD")) {
		t.Depth = r.number("OD") * in.length
	} else {
		t.Depth, t.Width = r.number("Ht")*in.length, r.number("B")*in.length
	}
	return t
}

func (t *table) addBeam(r *record) error {
	beam := r.beam(customary, "weight", "area", "k")
	t.catalogue.Beams = append(t.catalogue.Beams, beam)
	return cmp.Or(r.err, checkBeam(beam))
}

func (t *table) addSheetPile(r *record) error {
	mass, modulus := r.number("mass_kg_per_m2"), r.number("Wel_cm3_per_m")
	t.catalogue.Sheets = append(t.catalogue.Sheets, clayex.Sheet{Name: r.name, Mass: mass, ElasticModulus: modulus * 1e-6})
	return cmp.Or(r.err, checkSheet(mass, modulus))
}

func (t *table) addRoundTube(r *record) error {
	const widest = 5 // metres
	tube := plainTube(r.metres("diameter"), 0, r.metres("thickness"))
	tube.Name = r.name
	if r.err == nil && (tube.Depth > widest || 2*tube.Thickness >= tube.Depth) {
		return fmt.Errorf("a tube %g m across cannot have a wall of %g m; check the row and its units", tube.Depth, tube.Thickness)
	}
	t.catalogue.Tubes = append(t.catalogue.Tubes, tube)
	return r.err
}

// pipeYield is that of ASTM A53 grade B, 35 ksi, to which AISC's pipes are made.
const pipeYield = 35 * 4448.2216152605 / (inch * inch)

// addShape reads a row of AISC's database. A user cannot be asked to mend that,
// so a section whose figures disagree is left out, and the rest go on.
func (t *table) addShape(r *record) error {
	kind := strings.ToUpper(r.cell("Type"))
	var unsound error
	switch kind {
	case "W", "M", "S", "HP":
		beam := r.beam(r.scale(), "W", "A", "kdes")
		unsound = checkBeam(beam)
		if unsound == nil {
			t.catalogue.Beams = append(t.catalogue.Beams, beam)
		}
	case "HSS", "PIPE":
		tube := r.tube(r.scale())
		if kind == "PIPE" {
			tube.Yield = pipeYield
		}
		unsound = checkTube(tube)
		if unsound == nil {
			t.catalogue.Tubes = append(t.catalogue.Tubes, tube)
		}
	default:
		t.otherShapes[fmt.Sprintf("%q", text.Clip(kind))]++
	}
	if unsound != nil {
		t.unsoundSections = append(t.unsoundSections, fmt.Sprintf("%s: %s is left out: %v", t.At(r.row), r.name, unsound))
	}
	return r.err
}

// scale tells the database's halves apart: steel weighs 3.4 lb/ft to the square
// inch, or 0.008 kg/m to the square millimetre.
func (r *record) scale() scale {
	if r.number("W") < 0.1*r.number("A") {
		return metric
	}
	return customary
}
