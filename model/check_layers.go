package model

import (
	"math"
	"reflect"
	"slices"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/text"
)

// kindOf says what soil i is.
func (c *checker) kindOf(i int) string {
	if i < len(c.Layers) {
		return "layer"
	}
	return "zone"
}

func (c *checker) soilNames() (all []string) {
	for i := range c.Soils() {
		all = append(all, c.Soil(i).Name)
	}
	return all
}

func (c *checker) anySoil(is func(*Layer) bool) bool {
	for i := range c.Soils() {
		if is(c.Soil(i)) {
			return true
		}
	}
	return false
}

// checkSoils covers the keys that layers and zones share.
func (c *checker) checkSoils() {
	taken := names{}
	for i, path := range c.soilPaths {
		l, stated := c.Soil(i), c.stated.Soil(i)
		c.claim(taken, l.Name, c.kindOf(i), path)
		c.checkNotTiny(path+".thickness", l.Thickness)
		if l.SaturatedWeight != 0 && l.SaturatedWeight < l.UnitWeight {
			c.fault(path+".saturated_weight", "%s is less than the soil weighs above the water; give the total weight, of at least %s, not the buoyant one",
				c.amount(l.SaturatedWeight, "F/L3"), c.amount(l.UnitWeight, "F/L3"))
		}
		c.checkProfiles(i, c.soils[i].thickness)
		if _, ok := laws[l.Model]; ok {
			c.checkDrainage(l, path)
			c.checkLawKeys(i)
			c.checkStrength(l, path)
			c.checkSu(l, path)
			c.checkHistory(stated, l, path)
			c.checkHardening(stated, l, path)
			c.checkTrappedWater(i)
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
	if least := c.tiny(); length > 0 && length < least {
		c.fault(path, "%s is too small to mesh in %s of ground; give at least %s", c.length(length), c.length(c.thickest), c.length(least))
	}
}

// checkLawKeys holds a soil to the keys that its law uses and needs.
func (c *checker) checkLawKeys(i int) {
	l, path := c.stated.Soil(i), c.soilPaths[i]
	v := reflect.ValueOf(l).Elem()
	if i >= len(c.Layers) {
		v = reflect.ValueOf(c.stated.Zones[i-len(c.Layers)])
	}
	for _, k := range keys.Of(v.Type()) {
		given := !k.In(v).IsZero()
		switch {
		case given && !k.UsedBy(string(l.Model)):
			c.fault(path+"."+k.Name, "nothing would use it, for the model is %s; remove it, or use %s", l.Model, text.List(k.Laws, "or"))
		case !given && k.NeededBy(v, string(l.Model)) && !k.Range.Holds(0):
			c.fault(path+"."+k.Name, "%s needs it; give it (%s)", l.Model, k.Doc)
		}
	}
}

// checkProfiles covers a thickness of soil i, which may be a fill's.
func (c *checker) checkProfiles(i int, thickness float64) {
	c.checkProfile(c.Soil(i).Modulus, thickness, c.soilPaths[i]+".modulus")
	c.checkProfile(c.Soil(i).Su, thickness, c.soilPaths[i]+".su")
}

func (c *checker) checkProfile(p Profile, thickness float64, path string) {
	switch bottom := p.Top + p.Gradient*thickness; {
	case c.faulted(path) || c.faulted(path+".gradient"):
	case p.Ratio != 0 && (p.Top != 0 || p.Gradient != 0):
		c.fault(path, "it mixes two forms; give either ratio, or top and gradient")
	case p.Gradient < 0 && thickness > 0 && bottom <= 0:
		c.fault(path+".gradient", "it brings the value down to %s at the bottom of the layer; it must be above %.6g",
			c.amount(bottom, "F/L2"), 0-p.Top/thickness)
	}
}

func (c *checker) checkStrength(l *Layer, path string) {
	frictional := l.Frictional() && !l.Model.IsLinear()
	switch {
	case l.hasCap() && l.Friction == 0:
		c.fault(path+".friction", "hardening-soil needs friction; give an angle above 0, or su with drainage: undrained")
	case l.Model == Bilinear && frictional && l.Friction == 0 && l.Cohesion == 0:
		c.fault(path, "bilinear soil needs a strength at which to yield; give su, or friction for yield: frictional")
	case frictional && l.Friction == 0 && l.Cohesion == 0:
		c.fault(path+".friction", "with no friction and no cohesion the soil has no strength; give one or both")
	case !frictional && l.Friction == 0 && l.Cohesion > 0:
		c.fault(path+".cohesion", "nothing would use it without friction; give that too, or give an undrained strength as su")
	case frictional && l.Model != Bilinear && l.Dilation > l.Friction:
		c.fault(path+".dilation", "%v exceeds the friction angle; it must be from 0 to %v", l.Dilation, l.Friction)
	case frictional && l.Friction == 0 && !l.Su.IsZero() && l.Strength == "" && l.Model != Bilinear && l.Su != (Profile{Top: l.Cohesion}):
		c.warn(path+".su", "with no friction the analysis takes its strength from cohesion alone, not from su; give friction, or strength: su")
	case frictional && l.Dilation > 0 && l.Drainage == Undrained:
		c.warn(path+".dilation", "a soil that dilates with its water trapped gains strength until the water cavitates, far more than is safe to count on; use 0")
	}
}

// checkSu covers a strength that is su, in every direction.
func (c *checker) checkSu(l *Layer, path string) {
	chosen := laws[l.Model].coulomb && l.Strength == StrengthSu
	switch {
	case chosen && l.Su.IsZero():
		c.fault(path+".su", "strength: su needs it; give the undrained strength")
	case chosen && l.Drainage == Drained:
		c.fault(path+".drainage", "su is the strength of soil that cannot drain; use drainage: undrained, or let friction be the strength")
	case chosen && l.Dilation > 0:
		c.warn(path+".dilation", "it is not used, for soil whose strength is su does not dilate; remove it")
	}
	switch bilinear := l.Model == Bilinear; {
	case bilinear && (l.Yield == YieldTresca || l.Yield == YieldElliptical) && l.Su.IsZero():
		c.fault(path+".su", "%s yield needs it; give the undrained strength", l.Yield)
	case bilinear && l.Yield == YieldElliptical && l.Anisotropy == nil:
		c.fault(path+".anisotropy", "elliptical yield needs it; give {horizontal: share of su}, or use yield: tresca")
	case l.Anisotropy != nil && l.Su.IsZero() && l.Model != Tresca && l.Model != NGIADP && !chosen:
		c.fault(path+".anisotropy", "nothing would use it, for it gives shares of su and there is none; give su, or remove it")
	case l.Anisotropy != nil && (l.Model == Tresca || chosen || bilinear && l.Yield == YieldTresca):
		c.warn(path+".anisotropy", "only the hand methods use it, for Tresca's strength is su in every direction; model: ngi-adp follows it")
	}
}

// checkTrappedWater covers what is easily misread in an undrained layer.
func (c *checker) checkTrappedWater(i int) {
	l, path := c.Soil(i), c.soilPaths[i]
	if c.stated.Soil(i).Cavitation != nil && (l.Drainage != Undrained || l.Model.IsLinear()) {
		c.warn(path+".cavitation", "it is not used, for only the water of an undrained layer that is not linear cavitates; remove it")
	}
	if l.Drainage != Undrained {
		return
	}
	if l.Poisson > 0.45 {
		c.warn(path+".poisson", "%v looks like the undrained ratio, but an undrained layer adds its water itself; give the effective ratio, usually 0.15 to 0.35, and the effective modulus", l.Poisson)
	}
	if l.TensionCutoff != nil && l.Cavitation != nil && *l.Cavitation > 0 && c.hangsInTension(i) {
		c.warn(path+".tension_cutoff", "it acts on effective stress, so suction of up to %s still holds this undrained layer together and no crack opens; "+
			"for cracks give cavitation: 0, or give a wall an interface", c.amount(*l.Cavitation, "F/L2"))
	}
}

// hangsInTension reports whether Rankine's active stress is tensile at the top
// of a layer in the cut, with no interface there to let the soil part from a wall.
func (c *checker) hangsInTension(i int) bool {
	l, g := c.Soil(i), c.soils[i].top
	su := l.Su.At(g)
	if l.Frictional() {
		su = l.impliedSu(g)
	}
	parts := slices.ContainsFunc(c.walled(), func(side Side) bool { return l.Interface != nil || c.WallOn(side).Interface != nil })
	return !parts && g.Depth < c.FinalDepth() && 2*su-g.Vertical > *l.TensionCutoff
}

// checkHardening covers the keys of hardening-soil that need or exclude each other.
func (c *checker) checkHardening(stated, l *Layer, path string) {
	if !l.Model.Hardens() {
		return
	}
	switch {
	case l.G0 != 0 && l.Gamma07 == 0:
		c.fault(path+".gamma07", "g0 needs it; give the strain, such as 0.0002, or remove g0")
	case l.G0 == 0 && l.Gamma07 != 0:
		c.fault(path+".gamma07", "nothing would use it without g0; give that too, or remove it")
	case l.G0 == 0 && l.SmallStrainCurve != "":
		c.fault(path+".small_strain_curve", "nothing would use it without g0; give that too, or remove it")
	}
	if l.InitialModulus != 0 && l.InitialModulusFrom != "" {
		c.fault(path+".initial_modulus_from", "it and initial_modulus both give the initial modulus; keep one")
	}
	if l.hasCap() {
		return
	}
	for _, key := range []struct {
		name  string
		given bool
	}{
		{"eoed", stated.Eoed != 0}, {"cap_modulus_by", l.CapModulusBy != ""}, {"k0nc", l.K0nc != 0 && !stated.k0FromHistory()},
	} {
		if key.given {
			c.warn(path+"."+key.name, "it is not used, for soil whose strength is su has no cap; remove it")
		}
	}
}

// checkHistory covers overconsolidation and consolidation, as stated.
func (c *checker) checkHistory(l, resolved *Layer, path string) {
	const unused = "nothing would use it; remove it, or leave k0 to follow from it and friction, or give the layer consolidation or a frictional hardening-soil"
	switch used := resolved.hasCap() || l.Consolidation != nil || l.k0FromHistory(); {
	case l.OCR != 0 && l.POP != 0:
		c.fault(path+".pop", "it and ocr both give the past stress; keep one")
	case l.OCR != 0 && !used:
		c.fault(path+".ocr", unused)
	case l.POP != 0 && !used:
		c.fault(path+".pop", unused)
	}
	if l.Henkel != nil && (resolved.Drainage == Drained || resolved.Drainage == Undrained) {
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
