package model

import (
	"fmt"
	"math"
	"slices"
)

// impliedSu returns the undrained strength in plane strain that the layer's
// cohesion and friction give at a point, if the mean effective stress in the
// plane stays as it was: c' cos φ + ½(σ'v + σ'h) sin φ. That is exact for
// undrained mohr-coulomb without dilation, and the most that hardening-soil reaches.
func (l *Layer) impliedSu(g Geostatic) float64 {
	sin := sinDegrees(l.Friction)
	return l.Cohesion*math.Sqrt(1-sin*sin) + (g.EffectiveVertical()+g.EffectiveHorizontal())/2*sin
}

// soilSample is what boreholes show of one soil.
type soilSample struct {
	column
	// points are its corners on every vertical, down to where the stress is unknown or at fault.
	points []Geostatic
}

// bore samples every soil, and refuses ground that has no effective stress.
func (c *checker) bore() {
	verticals := c.bores
	for i := range c.Zones {
		if _, ok := c.outline(&c.Zones[i]); c.Zones[i].Existing && !ok {
			verticals = nil // what lies where is unknown
		}
	}
	c.soils = make([]soilSample, c.Soils())
	for i, thickest := range c.columns(verticals) {
		c.soils[i].column = thickest
		if !c.undisturbed(i) {
			placed := c.placedColumn(c.zone(i))
			c.soils[i] = soilSample{placed, []Geostatic{placed.top, placed.bottom}}
		}
	}
	for _, x := range verticals {
		b := c.Borehole(x)
		for j := range b.Level.Layers {
			points := b.corners(j)
			if !known(points[len(points)-1].EffectiveVertical()) {
				break // unknown from here down
			}
			if !c.checkEffectiveStress(b, j, points) {
				return // the rest would only repeat it
			}
			c.soils[b.Soil(j)].points = append(c.soils[b.Soil(j)].points, points...)
		}
	}
}

func (c *checker) checkInitialStress() {
	for i, path := range c.soilPaths {
		l, points := c.Soil(i), c.soils[i].points
		if len(points) == 0 {
			continue
		}
		if c.undisturbed(i) {
			c.checkK0(i, points)
		}
		submerged := slices.ContainsFunc(points, func(g Geostatic) bool { return g.Pore > 0 })
		if wet, key := l.wetWeight(); submerged && wet < c.Water.UnitWeight {
			c.warn(path+"."+key, "%s is lighter than water; give the total unit weight, not the buoyant one", c.amount(wet, "F/L3"))
		}
		c.checkFailureStrains(l, points, path+".failure_strain")
		if l.Drainage != Undrained || l.Model.IsLinear() || !l.Frictional() || l.Su.IsZero() {
			continue
		}
		for _, g := range points {
			if implied, given := l.impliedSu(g), l.Su.At(g); implied > 1.01*given {
				relation := "="
				if l.hasCap() {
					relation = "up to" // the cap may shed mean stress on the way
				}
				c.warn(path+".su", "the analysis takes its strength from friction and cohesion, which imply su %s %s at a depth of %s, above the %s given; "+
					"to hold it to su, give strength: su", relation, c.amount(rounded(implied, math.Round), "F/L2"), c.length(g.Depth), c.amount(rounded(given, math.Round), "F/L2"))
				break
			}
		}
	}
}

// wetWeight returns the unit weight below the water, and the key that gives it.
func (l *Layer) wetWeight() (weight float64, key string) {
	if l.SaturatedWeight != 0 {
		return l.SaturatedWeight, "saturated_weight"
	}
	return l.UnitWeight, "unit_weight"
}

// checkEffectiveStress covers the corners of one of a borehole's layers.
func (c *checker) checkEffectiveStress(b Borehole, layer int, points []Geostatic) bool {
	layers := b.Level.Layers
	wet, key := layers[layer].wetWeight()
	for _, g := range points {
		least := 1e-9 * g.Pore
		if !(g.Depth-b.Ground > c.tiny()) {
			least = -least // the bed of open water has none
		}
		if !(g.Pore > 0 && g.EffectiveVertical() <= least) {
			continue
		}
		for j := layer; j < len(layers); j++ {
			// The head at fault is the layer's own, or else the next one below.
			if own := layers[j].WaterLevel; own != nil && *own < b.Level.Water.Table && wet > c.Water.UnitWeight {
				c.fault(c.soilPaths[b.Soil(j)]+".water_level", "this head would lift the ground: at a depth of %s the water presses with %s under %s of soil; give a deeper level",
					c.length(g.Depth), c.amount(g.Pore, "F/L2"), c.amount(g.Vertical, "F/L2"))
				return false
			}
		}
		c.fault(c.soilPaths[b.Soil(layer)]+"."+key, "the ground would float, for at a depth of %s it has no effective stress; give the total unit weight, above water's %s",
			c.length(g.Depth), c.amount(c.Water.UnitWeight, "F/L3"))
		return false
	}
	return true
}

// checkK0 refuses an initial stress that the soil cannot carry, which would move
// the ground before anything was dug. A positive k0 cannot breach a tension cut-off.
func (c *checker) checkK0(i int, points []Geostatic) {
	l := c.Soil(i)
	if l.K0 == 0 || l.was.set {
		return // it is missing, or is held within the strength, as under pop or a partial factor
	}
	low, high := 0.0, math.Inf(1)
	for _, g := range points {
		if vertical := g.EffectiveVertical(); vertical > 1e-9*g.Pore {
			active, passive := l.horizontalLimits(g)
			low, high = max(low, active/vertical), min(high, passive/vertical)
		}
	}
	// No range is left where the strength is missing, which has its own fault.
	if low < high && (beyond(low, l.K0) || beyond(l.K0, high)) {
		value := fmt.Sprint(l.K0)
		if c.stated.Soil(i).K0 == 0 {
			value = fmt.Sprintf("it is left out, and the %.3g that friction gives", l.K0)
		}
		c.fault(c.soilPaths[i]+".k0", "%s puts the undisturbed ground beyond its strength; it must be from %v to %v, or the soil stronger",
			value, rounded(low*(1-1e-10), math.Ceil), rounded(high*(1+1e-10), math.Floor))
	}
}

// checkFailureStrains refuses strains that elasticity alone would use up.
func (c *checker) checkFailureStrains(l *Layer, points []Geostatic, path string) {
	f := l.FailureStrain
	if f == nil || l.Model != NGIADP {
		return
	}
	var active, inclined, passive float64 // the elastic strain of each test
	for _, g := range points {
		if shear := l.Modulus.At(g) / (2 * (1 + l.Poisson)); shear > 0 {
			su, initial := l.Su.At(g), (g.Vertical-g.Horizontal)/2
			active = max(active, (su-initial)/shear)
			inclined = max(inclined, su*l.ShearShare()/shear)
			passive = max(passive, (su*l.horizontalShare()+initial)/shear)
		}
	}
	// Beyond this ratio of plastic strains the yield surface can be so hollow that a step has two answers.
	const spread = 6
	least := max(f.Active-active, f.Inclined-inclined, f.Passive-passive) / spread
	for _, test := range []struct {
		key             string
		strain, elastic float64
	}{{"active", f.Active, active}, {"inclined", f.Inclined, inclined}, {"passive", f.Passive, passive}} {
		switch {
		case test.strain <= test.elastic:
			c.fault(path+"."+test.key, "%v is less than the elastic strain to that strength; give more than %.3g, or a greater modulus",
				test.strain, rounded(test.elastic, math.Ceil))
		case test.strain < test.elastic+least:
			c.warn(path+"."+test.key, "%v is so far below the largest of the three that the analysis may not converge; check it, or give at least %.3g",
				test.strain, rounded(test.elastic+least, math.Ceil))
		}
	}
}

// horizontalShare returns the share of su with the major stress horizontal.
func (l *Layer) horizontalShare() float64 {
	if l.Anisotropy == nil {
		return 1
	}
	return l.Anisotropy.Horizontal
}

// horizontalLimits returns the least and greatest horizontal effective stress
// that the layer's law admits beside the vertical stress at a point.
func (l *Layer) horizontalLimits(g Geostatic) (active, passive float64) {
	vertical := g.EffectiveVertical()
	switch bilinear := l.Model == Bilinear; {
	case l.Model == Tresca, l.Strength == StrengthSu, bilinear && l.Yield == YieldTresca:
		return vertical - 2*l.Su.At(g), vertical + 2*l.Su.At(g)
	case l.Model == NGIADP, bilinear && l.Yield == YieldElliptical && l.Anisotropy != nil:
		// With no shear on level planes, the ellipse spans su to su horizontal.
		return vertical - 2*l.Su.At(g), vertical + 2*l.Su.At(g)*l.horizontalShare()
	case l.Model == MohrCoulomb, l.Model == HardeningSoil, bilinear && l.Yield == YieldFrictional:
		pore := 0.0 // that the law counts as its own stress
		if l.Model == MohrCoulomb && l.Drainage == Total {
			pore = g.Pore
		}
		sin := sinDegrees(l.Friction)
		kp := (1 + sin) / (1 - sin) // Rankine, with Bell's term for cohesion
		bell := 2 * l.Cohesion * math.Sqrt(kp)
		return (vertical+pore-bell)/kp - pore, (vertical+pore)*kp + bell - pore
	}
	return math.Inf(-1), math.Inf(1)
}

// rounded keeps three significant figures, by the given rule.
func rounded(value float64, rule func(float64) float64) float64 {
	if value <= 0 || math.IsInf(value, 0) {
		return value
	}
	scale := math.Pow(10, 2-math.Floor(math.Log10(value)))
	return rule(value*scale) / scale
}
