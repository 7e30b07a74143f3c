package ground

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// Kind is what a hand method takes a layer for.
type Kind int

// The kinds of layer.
const (
	Unknown Kind = iota // no strength is given
	Clay                // has an undrained strength, given or implied
	Sand                // has only friction
)

// Kind classifies a layer.
func (s *Site) Kind(layer int) Kind {
	switch l := &s.Layers[layer]; {
	case !l.Su.IsZero(), l.Friction == 0 && l.Cohesion > 0, l.Friction > 0 && l.Drainage == model.Undrained:
		return Clay
	case l.Friction > 0:
		return Sand
	}
	return Unknown
}

// overlap returns the thickness of a layer that lies between two depths.
func (s *Site) overlap(layer int, from, to float64) float64 {
	if length := min(to, s.tops[layer+1]) - max(from, s.tops[layer]); length > s.Slack {
		return length
	}
	return 0
}

// Amount returns the thickness of one kind of ground between two depths.
func (s *Site) Amount(kind Kind, from, to float64) float64 {
	sum := 0.0
	for i := range s.Layers {
		if s.Kind(i) == kind {
			sum += s.overlap(i, from, to)
		}
	}
	return sum
}

// Mostly reports whether one kind makes up at least half of the ground between two depths.
func (s *Site) Mostly(kind Kind, from, to float64) bool {
	amount := s.Amount(kind, from, to)
	return amount > 0 && amount+s.Slack >= (to-from)/2
}

// MissingStrength names the first layer above a depth that has no strength, as a
// reason to give no number; it is empty if there is none.
func (s *Site) MissingStrength(depth float64) string {
	for i := range s.Layers {
		if s.Kind(i) == Unknown && s.overlap(i, 0, depth) > 0 {
			return fmt.Sprintf("layer %q has no strength; give it su or friction", s.Layers[i].Name)
		}
	}
	return ""
}

// Firm returns the depth below which the ground cannot heave.
func (s *Site) Firm() float64 {
	if s.Design.FirmDepth > 0 {
		return s.Design.FirmDepth
	}
	for i := len(s.Layers) - 1; i >= 0; i-- {
		if s.Kind(i) == Clay {
			return s.tops[i+1]
		}
	}
	return 0
}

// Su returns the undrained strength with the major stress vertical. Sand has the
// equivalent cohesion of the MOVEX thesis, equation 4.2, plus any true cohesion.
func (s *Site) Su(g model.Geostatic) float64 {
	l := &s.Layers[g.Layer]
	if !l.Su.IsZero() {
		return max(0, l.Su.At(g))
	}
	sin, cos := math.Sincos(l.Friction * math.Pi / 180)
	horizontal := max(0, g.EffectiveHorizontal())
	if s.Kind(g.Layer) == Sand {
		return l.Cohesion + horizontal*sin/cos
	}
	// With its water trapped the soil fails at its initial mean effective stress.
	return (1 - s.shed[g.Layer]) * (l.Cohesion*cos + (max(0, g.EffectiveVertical())+horizontal)/2*sin)
}

// findShed allows for undrained Hardening Soil, whose cap lowers the mean stress
// on the way to failure. The law is tested once, at the middle of its layer.
func (s *Site) findShed() {
	s.shed = make([]float64, len(s.Layers))
	for i := range s.Layers {
		l := &s.Layers[i]
		if !l.Model.Hardens() || l.Drainage != model.Undrained || !l.Su.IsZero() {
			continue
		}
		g := s.Geostatic(s.tops[i] + l.Thickness/2)
		if soil, err := material.NewSoil(l); err == nil && s.Su(g) > 0 {
			su, _, _, _ := soil.Strength(g)
			s.shed[i] = max(0, 1-su/s.Su(g))
		}
	}
}

// SuHorizontal returns the strength with the major stress horizontal.
func (s *Site) SuHorizontal(g model.Geostatic) float64 {
	if a := s.Layers[g.Layer].Anisotropy; a != nil {
		return a.Horizontal * s.Su(g)
	}
	return s.Su(g)
}

// suInclined returns the strength on a vertical plane, where the major stress is
// at 45 degrees.
func (s *Site) suInclined(g model.Geostatic) float64 {
	if a := s.Layers[g.Layer].Anisotropy; a != nil {
		return a.Inclined * s.Su(g)
	}
	return s.Su(g)
}

// SuBearing returns the isotropic strength that gives the same bearing capacity.
func (s *Site) SuBearing(g model.Geostatic) float64 {
	if l := &s.Layers[g.Layer]; l.Anisotropy != nil {
		return bearingShare(l.Anisotropy.Horizontal, l.ShearShare()) * s.Su(g)
	}
	return s.Su(g)
}

// bearingShare is the anisotropic bearing factor over Prandtl's. The strengths
// lie on an ellipse in the plane of half the stress difference and the shear
// stress. Along a slip line the mean stress changes by the arc that is swept on
// that curve, so a strip carries the vertical and horizontal strengths plus half
// the perimeter: 2 + π for a circle.
func bearingShare(horizontal, shear float64) float64 {
	a, b := (1+horizontal)/2, shear
	halfPerimeter := math.Pi / 2 * (3*(a+b) - math.Sqrt((3*a+b)*(a+3*b))) // Ramanujan's
	return (2*a + halfPerimeter) / (2 + math.Pi)
}

// ActiveRatio returns Rankine's active coefficient for a friction angle in degrees.
func ActiveRatio(friction float64) float64 {
	sin := math.Sin(friction * math.Pi / 180)
	return (1 - sin) / (1 + sin)
}
