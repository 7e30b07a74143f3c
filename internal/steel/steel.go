// Package steel finds a rolled section or a tube by the name that drawings give it.
package steel

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/text"
)

// Young's moduli, in pascals.
const (
	Modulus      = 210e9 // EN 1993's, for sheet piles and tubes
	shapeModulus = 200e9 // AISC's 29,000 ksi
)

var spacers = strings.NewReplacer(" ", "", "×", "X")

func fold(name string) string { return spacers.Replace(strings.ToUpper(name)) }

// Sheet finds a sheet pile, in any letter case and spacing.
func Sheet(name string) (Pile, error) {
	var family []string
	for _, p := range piles {
		if fold(p.Name) == fold(name) {
			return p, nil
		}
		if strings.HasPrefix(fold(name), p.Name[:2]) {
			family = append(family, p.Name)
		}
	}
	// The nearest spelling may be a far stronger pile, so none is singled out.
	if family == nil {
		return Pile{}, fmt.Errorf("%q is not a known sheet pile; name one of ArcelorMittal's AZ, GU or PU series, such as AZ 26-700, or give ei and ea", text.Clip(name))
	}
	return Pile{}, fmt.Errorf("%q is not a known sheet pile; give ei and ea, or use %s", text.Clip(name), text.List(family, "or"))
}

// Clutched reports whether the pile's locks lie on the wall's axis, where they may slip.
func (p Pile) Clutched() bool { return p.Name[1] == 'U' }

// Bar is a strut's section, in metres and pascals.
type Bar struct {
	Name          string
	Area, Modulus float64
	// Diameter and Thickness are those of a round tube; zero for one of the Shapes.
	Diameter, Thickness float64
}

var tube = regexp.MustCompile(`^(?:CHS([\d.]+)X([\d.]+)|([\d.]+)X([\d.]+)CHS)$`)

// Strut finds one of the Shapes, or a round tube by its size in millimetres, as "CHS 610x12.5".
func Strut(name string) (Bar, error) {
	const inch = 0.0254
	var all []string
	for _, s := range Shapes {
		if s.Name == fold(name) {
			return Bar{Name: s.Name, Area: s.Area * inch * inch, Modulus: shapeModulus}, nil
		}
		all = append(all, s.Name)
	}
	size := tube.FindStringSubmatch(fold(name))
	if size == nil {
		return Bar{}, fmt.Errorf("%q is not a known section; give stiffness, or a tube in millimetres such as CHS 610x12.5, or %s", text.Clip(name), text.List(all, "or"))
	}
	d, _ := strconv.ParseFloat(size[1]+size[3], 64) // a number that cannot be read is 0, and out of range
	t, _ := strconv.ParseFloat(size[2]+size[4], 64)
	if !(d >= 40 && d <= 4000 && t >= 2 && t < d/2) {
		return Bar{}, fmt.Errorf("%q is no tube; give its diameter, from 40 to 4000, and then its wall, of 2 or more, in millimetres", text.Clip(name))
	}
	return Bar{fmt.Sprintf("CHS %gx%g", d, t), math.Pi * t * (d - t) / 1e6, Modulus, d / 1e3, t / 1e3}, nil
}
