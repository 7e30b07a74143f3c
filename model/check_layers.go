package model

import (
	"math"
	"reflect"
	"slices"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/text"
)

func (c *checker) checkLayers() {
	taken := names{}
	for i, path := range c.layerPaths {
		l := &c.Layers[i]
		c.claim(taken, l.Name, "layer", path)
		c.checkNotTiny(path+".thickness", l.Thickness)
		c.checkProfile(l.Modulus, l.Thickness, path+".modulus")
		c.checkProfile(l.Su, l.Thickness, path+".su")
		if _, known := laws[l.Model]; known {
			c.checkDrainage(l, path)
			c.checkLawKeys(&c.stated.Layers[i], path)
			c.checkStrength(l, path)
			c.checkHistory(&c.stated.Layers[i], path)
		}
		if l.Model == Nonlinear && l.Curves != nil {
			c.checkCurve(l.Curves.Active, l.Curves.Degree, path+".curves", "active")
			c.checkCurve(l.Curves.Passive, l.Curves.Degree, path+".curves", "passive")
		}
	}
}

func (c *checker) checkDrainage(l *Layer, path string) {
	allowed := laws[l.Model].drainages
	if slices.Contains(allowed, l.Drainage) || !slices.Contains(laws[Linear].drainages, l.Drainage) {
		return // an unknown word has its own fault
	}
	var words []string
	for _, drainage := range allowed {
		words = append(words, string(drainage))
	}
	c.fault(path+".drainage", "%s cannot be %s; use %s, or model: mohr-coulomb", l.Model, l.Drainage, text.List(words, "or"))
}

// checkNotTiny refuses a length that would make elements too flat to solve.
func (c *checker) checkNotTiny(path string, length float64) {
	if least := 1e-6 * c.Thickness(); length > 0 && length < least {
		c.fault(path, "%s is too small to mesh in %s of ground; give at least %s", c.length(length), c.length(c.Thickness()), c.length(least))
	}
}

// checkLawKeys holds a layer to the keys that its law uses and needs.
func (c *checker) checkLawKeys(l *Layer, path string) {
	v := reflect.ValueOf(l).Elem()
	for _, k := range keys.Of(v.Type()) {
		given := !v.Field(k.Field).IsZero()
		switch {
		case given && !k.UsedBy(string(l.Model)):
			c.fault(path+"."+k.Name, "nothing would use it, for the model is %s; remove it, or use %s", l.Model, text.List(k.Laws, "or"))
		case !given && slices.Contains(k.Needed, string(l.Model)) && !k.Range.Holds(0):
			c.fault(path+"."+k.Name, "%s needs it; give it (%s)", l.Model, k.Doc)
		}
	}
}

func (c *checker) checkProfile(p Profile, thickness float64, path string) {
	switch bottom := p.Top + p.Gradient*thickness; {
	case p.Ratio != 0 && (p.Top != 0 || p.Gradient != 0):
		c.fault(path, "it mixes two forms; give either ratio, or top and gradient")
	case p.Gradient < 0 && bottom <= 0:
		c.fault(path+".gradient", "it brings the value down to %s at the bottom of the layer; it must be above %.6g",
			c.amount(bottom, "F/L2"), 0-p.Top/thickness)
	}
}

func (c *checker) checkStrength(l *Layer, path string) {
	frictional := l.Model == MohrCoulomb || l.Model == HardeningSoil || l.Model == Bilinear && l.Yield == YieldFrictional
	switch {
	case l.Model == HardeningSoil && l.Friction == 0:
		c.fault(path+".friction", "hardening-soil needs friction; give an angle above 0")
	case l.Model == Bilinear && frictional && l.Friction == 0 && l.Cohesion == 0:
		c.fault(path, "bilinear soil needs a strength at which to yield; give su, or friction for yield: frictional")
	case frictional && l.Friction == 0 && l.Cohesion == 0:
		c.fault(path+".friction", "with no friction and no cohesion the soil has no strength; give one or both")
	case !frictional && l.Friction == 0 && l.Cohesion > 0:
		c.fault(path+".cohesion", "nothing would use it without friction; give that too, or give an undrained strength as su")
	case frictional && l.Model != Bilinear && l.Dilation > l.Friction:
		c.fault(path+".dilation", "%v exceeds the friction angle; it must be from 0 to %v", l.Dilation, l.Friction)
	case l.Dilation > 0 && l.Drainage == Undrained:
		c.warn(path+".dilation", "a soil that dilates with its water trapped gains strength without limit, and never fails; use 0")
	}
	// Such soil owes most of its strain to plasticity, which g0 holds back at first.
	if l.Model == HardeningSoil && l.G0 > 0 && l.Eur > 4*l.E50 && l.OCR < 1.5 && l.POP == 0 {
		c.warn(path+".g0", "with it nothing yields at small strain, so this soft, normally consolidated soil is stiffer than in "+
			"some other programs, and movements may be too small; run without g0 too")
	}
	switch bilinear := l.Model == Bilinear; {
	case bilinear && (l.Yield == YieldTresca || l.Yield == YieldElliptical) && l.Su.IsZero():
		c.fault(path+".su", "%s yield needs it; give the undrained strength", l.Yield)
	case bilinear && l.Yield == YieldElliptical && l.Anisotropy == nil:
		c.fault(path+".anisotropy", "elliptical yield needs it; give {horizontal: share of su}, or use yield: tresca")
	case l.Anisotropy != nil && l.Su.IsZero() && l.Model != Tresca:
		c.fault(path+".anisotropy", "nothing would use it, for it gives shares of su and there is none; give su, or remove it")
	case l.Anisotropy != nil && (l.Model == Tresca || bilinear && l.Yield == YieldTresca):
		c.warn(path+".anisotropy", "only the hand methods use it, for Tresca's strength is su in every direction; bilinear soil with yield: elliptical follows it")
	}
	if l.Drainage == Undrained && l.Poisson > 0.45 {
		c.warn(path+".poisson", "%v looks like the undrained ratio, but an undrained layer adds its water itself; give the effective ratio, usually 0.15 to 0.35, and the effective modulus", l.Poisson)
	}
}

// checkHistory covers small strains, overconsolidation and consolidation, as stated.
func (c *checker) checkHistory(l *Layer, path string) {
	if l.Model == HardeningSoil && l.G0 != 0 && l.Gamma07 == 0 {
		c.fault(path+".gamma07", "g0 needs it; give the strain, such as 0.0002, or remove g0")
	}
	if l.Model == HardeningSoil && l.G0 == 0 && l.Gamma07 != 0 {
		c.fault(path+".gamma07", "nothing would use it without g0; give that too, or remove it")
	}
	const unused = "nothing would use it; remove it, or give the layer consolidation or model: hardening-soil"
	switch used := l.Model == HardeningSoil || l.Consolidation != nil; {
	case l.OCR != 0 && l.POP != 0:
		c.fault(path+".pop", "it and ocr both give the past stress; keep one")
	case l.OCR != 0 && !used:
		c.fault(path+".ocr", unused)
	case l.POP != 0 && !used:
		c.fault(path+".pop", unused)
	}
	if l.Henkel != nil && (l.Drainage == Drained || l.Drainage == Undrained || l.Drainage == "" && (l.Model == MohrCoulomb || l.Model == HardeningSoil)) {
		c.fault(path+".henkel", "nothing would use it, for a layer in effective stress has its own pore pressure; remove it, or use drainage: total")
	}
	if k := l.Consolidation; k != nil {
		if k.Cs > k.Cc {
			c.fault(path+".consolidation.cs", "%v exceeds cc, but soil swells less than it compresses; it must be at most %v", k.Cs, k.Cc)
		}
		if k.Drains != "" && k.Cv == 0 {
			c.fault(path+".consolidation.drains", "nothing would use it without cv; give that too, or remove it")
		}
	}
}

func (c *checker) checkCurve(points []CurvePoint, degree int, path, test string) {
	if len(points) == 0 {
		return // already refused
	}
	loaded := 0
	for i, at := range paths(path+"."+test, points) {
		switch p := points[i]; {
		case i > 0 && p.Strain <= points[i-1].Strain:
			c.fault(at, "its strain %v is not above the last, %v; list the points in order of rising strain", p.Strain, points[i-1].Strain)
		case p.Strain == 0 && p.Stress > 0:
			c.fault(at, "it has stress at no strain; count stress as the change from the start of the test")
		case p.Strain > 0 && p.Stress == 0:
			c.fault(at, "it has strain at no stress; count strain from the start of loading")
		}
		if points[i].Strain != 0 || i > 0 {
			loaded++
		}
	}
	if loaded < degree {
		c.fault(path+"."+test, "a polynomial of degree %d needs that many points past the origin, and there are %d; give more, or a lower degree", degree, loaded)
	}
}

func sinDegrees(angle float64) float64 { return math.Sin(angle * math.Pi / 180) }
