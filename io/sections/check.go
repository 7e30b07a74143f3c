package sections

import (
	"errors"
	"fmt"
	"math"

	"github.com/brace-fem/brace/empirical/clayex"
)

const density = 7850 // of steel, in kg/m³

// figure is a table's value, beside what the section's plates give.
type figure struct {
	column          string
	value, expected float64
	most            float64 // times what is expected
}

// agree sets each figure against its plates, since a table in other units, or a
// slipped decimal point, would pass a section that cannot carry its load.
func agree(shape string, least float64, figures []figure) error {
	for _, f := range figures {
		if ratio := f.value / f.expected; !(ratio > least && ratio < f.most) {
			return fmt.Errorf("%s is %.3g times what the other figures give for %s; check the row, and that the table is in inches and pounds per foot",
				f.column, ratio, shape)
		}
	}
	return nil
}

func checkBeam(b clayex.Beam) error {
	web, flanges := b.Depth-2*b.FlangeThickness, 2*b.FlangeWidth*b.FlangeThickness
	if b.Fillet < 0.9*b.FlangeThickness || b.Fillet > b.Depth/3 {
		return errors.New("k must lie between tf and a third of d; check the row")
	}
	inertia := (b.FlangeWidth*cube(b.Depth) - (b.FlangeWidth-b.WebThickness)*cube(web)) / 12
	return agree("a rolled I-shape", 0.75, []figure{
		{"area", b.Area, flanges + web*b.WebThickness, 1.15},
		{"weight", b.Mass, density * b.Area, 1.15},
		{"Ix", b.StrongInertia, inertia, 1.15},
		{"Sx", b.ElasticModulus, 2 * inertia / b.Depth, 1.15},
		{"Zx", b.PlasticModulus, flanges*(b.Depth-b.FlangeThickness)/2 + b.WebThickness*web*web/4, 1.15},
		{"Iy", b.WeakInertia, flanges * b.FlangeWidth * b.FlangeWidth / 12, 1.15},
		{"J", b.Torsion, (flanges*b.FlangeThickness*b.FlangeThickness + web*cube(b.WebThickness)) / 3, 2}, // the fillets add much
	})
}

func cube(x float64) float64 { return x * x * x }

// checkSheet allows well beyond the 9 to 21 cm³ a kilogram of rolled sheet piles.
func checkSheet(mass, modulus float64) error {
	if ratio := modulus / mass; ratio < 0.5 || ratio > 60 {
		return fmt.Errorf("a modulus of %g cm3/m cannot go with a mass of %g kg/m2; check the row and its units", modulus, mass)
	}
	return nil
}

func checkTube(t clayex.Tube) error {
	if 2*t.Thickness >= t.Depth || t.Width > 0 && (3*t.Thickness >= t.Width || t.Width > t.Depth) {
		return errors.New("the wall must be thinner than the tube, and B no more than Ht; check the row")
	}
	plain := plainTube(t.Depth, t.Width, t.Thickness)
	// Rounded corners take up to a third from a small, thick section, and the weight is that of the nominal wall.
	return agree("a tube", 0.6, []figure{
		{"A", t.Area, plain.Area, 1.1}, {"W", t.Mass, density * t.Area, 1.2},
		{"Ix", t.StrongInertia, plain.StrongInertia, 1.1}, {"Sx", t.ElasticModulus, plain.ElasticModulus, 1.1},
		{"Zx", t.PlasticModulus, plain.PlasticModulus, 1.1}, {"Iy", t.WeakInertia, plain.WeakInertia, 1.1},
		{"J", t.Torsion, plain.Torsion, 1.15},
	})
}

// plainTube works out a round tube, or with a width, one with square corners.
func plainTube(depth, width, thickness float64) clayex.Tube {
	t := clayex.Tube{Depth: depth, Width: width, Thickness: thickness}
	inside, across := depth-2*thickness, width-2*thickness
	if width == 0 {
		t.Area = math.Pi * (depth*depth - inside*inside) / 4
		t.StrongInertia = math.Pi * (depth*cube(depth) - inside*cube(inside)) / 64
		t.PlasticModulus = (cube(depth) - cube(inside)) / 6
		t.WeakInertia, t.Torsion = t.StrongInertia, 2*t.StrongInertia
	} else {
		enclosed := (depth - thickness) * (width - thickness)
		t.Area = depth*width - inside*across
		t.StrongInertia = (width*cube(depth) - across*cube(inside)) / 12
		t.WeakInertia = (depth*cube(width) - inside*cube(across)) / 12
		t.PlasticModulus = (width*depth*depth - across*inside*inside) / 4
		t.Torsion = 2 * thickness * enclosed * enclosed / (depth + width - 2*thickness)
	}
	t.Mass, t.ElasticModulus = density*t.Area, 2*t.StrongInertia/depth
	return t
}
