package model

import "math"

// usual is the span of real values of one kind, in kN, m and s. The spans are
// wide: they are meant to catch a slip of units, not to judge a design.
type usual struct {
	low, high     float64
	force, length float64 // powers in the dimension
	dimension     string
	example       string // of a value with its own unit
}

var (
	soilWeight     = usual{8, 30, 1, -3, "F/L3", "18 kN/m3"}
	waterWeight    = usual{9.5, 10.5, 1, -3, "F/L3", "62.4 pcf"}
	soilModulus    = usual{250, 1e8, 1, -2, "F/L2", "30 MPa"}
	sandModulus    = usual{250, 5e6, 1, -2, "F/L2", "30 MPa"} // no uncemented soil is as stiff as rock
	reference      = usual{10, 1000, 1, -2, "F/L2", "100 kPa"}
	suction        = usual{1, 2000, 1, -2, "F/L2", "100 kPa"}
	conductivity   = usual{1e-14, 0.5, 0, 1, "L/T", "1e-6 cm/s"}
	consolidating  = usual{1e-11, 1e-2, 0, 2, "L2/T", "2 m2/year"}
	wallBending    = usual{2000, 1e9, 1, 1, "F*L2/L", "120 MNm2/m"}
	wallAxial      = usual{5e4, 1e9, 1, -1, "F/L", "4000 MN/m"}
	strutStiffness = usual{500, 1e9, 1, -2, "F/L2", "90 MN/m/m"}
	tendonAxial    = usual{1000, 1e8, 1, -1, "F/L", "50 MN/m"}
	slabWeight     = usual{1, 200, 1, -2, "F/L2", "14 kPa"}
	buildingBeam   = usual{2000, 1e11, 1, 1, "F*L2/L", "5000 MNm2/m"}
	surfaceLoad    = usual{0.1, 2000, 1, -2, "F/L2", "500 psf"}
)

// doubt warns of a value outside its usual span, and reports whether it did.
func (c *checker) doubt(path string, value float64, u usual) bool {
	scale := math.Pow(1e3/c.Units.Newtons(), u.force) / math.Pow(c.Units.Metres(), u.length)
	if low, high := u.low*scale, u.high*scale; value > 0 && (value < low || value > high) {
		c.warn(path, "%s is unusual, for real values run from about %.3g to %.3g; check its units, or state them, as in %q",
			c.amount(value, u.dimension), low, high, u.example)
		return true
	}
	return false
}

func (c *checker) doubtUnits() {
	if c.Units.Metres() == 0 || c.Units.Newtons() == 0 {
		return
	}
	if c.Water != nil {
		c.doubt("water.unit_weight", c.Water.UnitWeight, waterWeight)
	}
	weighed := true // whether the overburden can be trusted
	for i, path := range c.soilPaths {
		l := c.Soil(i)
		weighed = !c.doubt(path+".unit_weight", l.UnitWeight, soilWeight) && weighed
		weighed = !c.doubt(path+".saturated_weight", l.SaturatedWeight, soilWeight) && weighed
		if l.Cavitation != nil {
			c.doubt(path+".cavitation", *l.Cavitation, suction)
		}
		c.doubtStiffness(i, weighed)
		if l.Friction > 0 && l.Friction < math.Pi/2 {
			c.warn(path+".friction", "%v looks like radians or a coefficient; give the angle in degrees", l.Friction)
		}
		_ = c.doubt(path+".permeability", l.Permeability.Horizontal, conductivity) || c.doubt(path+".permeability", l.Permeability.Vertical, conductivity)
		if l.Consolidation != nil {
			c.doubt(path+".consolidation.cv", l.Consolidation.Cv, consolidating)
		}
	}
	c.doubtStructure()
	for i, path := range paths("surcharges", c.Surcharges) {
		c.doubt(path+".pressure", c.Surcharges[i].Pressure, surfaceLoad)
	}
	for i, path := range paths("buildings", c.Buildings) {
		b := c.Buildings[i]
		c.doubt(path+".weight", b.Weight, surfaceLoad)
		c.doubt(path+".ei", b.EI, buildingBeam)
		c.doubt(path+".ea", b.EA, wallAxial)
	}
	movement, _ := c.Units.Movement()
	for key, limit := range []float64{c.Limits.WallDeflection, c.Limits.Settlement} {
		if depth := c.cutHeight(); depth > 0 && limit >= depth/50 && limit*c.Units.Metres() > 0.25 {
			c.warn("limits."+[]string{"wall_deflection", "settlement"}[key], "%s is a very large movement; if you meant %[2]s, write \"%[3]v %[2]s\"", c.length(limit), movement, limit)
		}
	}
}

// doubtStiffness judges a modulus at mid-layer, by itself and beside the strength
// and the overburden. Soils lie between about 50 and 3,000 times their strength.
func (c *checker) doubtStiffness(i int, weighed bool) {
	l := c.Soil(i)
	g := c.soils[i].middle
	path, modulus, overburden := c.soilPaths[i]+".modulus", l.Modulus.At(g), g.EffectiveVertical()
	if l.Model.Hardens() {
		path, modulus, overburden = c.soilPaths[i]+".e50", l.E50, l.Pref
		weighed = !c.doubt(c.soilPaths[i]+".pref", l.Pref, reference)
	}
	span, strength := soilModulus, max(l.Su.At(g), l.Cohesion)
	if strength == 0 && l.Friction > 0 {
		span = sandModulus
	}
	const cure = "check the units of both, or state them, as in \"30 MPa\""
	switch {
	case !(modulus > 0):
	case modulus < 10*strength || !l.Su.IsZero() && modulus > 1e5*strength:
		c.warn(path, "%s is %.3g times the strength of %s, where 50 to 3000 is usual; %s",
			c.amount(modulus, "F/L2"), modulus/strength, c.amount(strength, "F/L2"), cure)
	case weighed && modulus < 3*overburden:
		c.warn(path, "%s is only %.3g times the effective stress of %s, where 10 or more is usual; %s",
			c.amount(modulus, "F/L2"), modulus/overburden, c.amount(overburden, "F/L2"), cure)
	case l.Modulus.Ratio == 0:
		c.doubt(path, modulus, span)
	}
}

// doubtPlate judges the two stiffnesses of a wall or a slab, alone and together.
func (c *checker) doubtPlate(path, kind string, ei, ea float64) {
	bending, axial := c.doubt(path+".ei", ei, wallBending), c.doubt(path+".ea", ea, wallAxial)
	// A solid plate of thickness t has EI/EA = t²/12.
	thickness := math.Sqrt(12 * ei / ea)
	if metres := thickness * c.Units.Metres(); ei > 0 && ea > 0 && !bending && !axial && (metres < 0.04 || metres > 5) {
		c.warn(path+".ei", "with ea it describes a %s %s thick; check the units of both, which are per unit length of wall", kind, c.length(rounded(thickness, math.Round)))
	}
}

func (c *checker) doubtWall(side Side, w *Wall) {
	switch first, path := c.Wall, wallPath(side); {
	case side == FirstSide || first == nil || !c.mentioned("wall.ei") && !c.mentioned("wall.ea"):
		c.doubtPlate(path, "wall", w.EI, w.EA)
	case w.EI != first.EI && w.EA != first.EA && known(first.EI, first.EA):
		c.doubtPlate(path, "wall", w.EI, w.EA) // it takes neither from the wall in doubt
	}
	if w.Sections == nil || c.inheritsSections(side) {
		return
	}
	for i, path := range paths(wallPath(side)+".sections", *w.Sections) {
		c.doubtPlate(path, "wall", (*w.Sections)[i].EI, (*w.Sections)[i].EA)
	}
}

func (c *checker) doubtStructure() {
	if len(c.walled()) == 0 {
		return
	}
	most := 0.0
	for _, side := range c.walled() {
		c.doubtWall(side, c.WallOn(side))
		// No support needs more than the whole overburden at the toe, pressing on all the wall.
		toe := c.toe(side)
		most = max(most, c.Borehole(c.place(side, 0)).Geostatic(toe).Vertical*(toe-c.wallTop(side)))
	}
	for i, path := range paths("slabs", c.Slabs) {
		c.doubtPlate(path, "slab", c.Slabs[i].EI, c.Slabs[i].EA)
		c.doubt(path+".weight", c.Slabs[i].Weight, slabWeight)
	}
	preload := func(path string, load float64) {
		if most > 0 && load > most {
			c.warn(path+".preload", "%s is more than all the ground presses on the wall; give the load per unit length of wall, not per support", c.amount(load, "F/L"))
		}
	}
	for i, path := range paths("struts", c.Struts) {
		c.doubt(path+".stiffness", c.Struts[i].Stiffness, strutStiffness)
		preload(path, c.Struts[i].Preload)
	}
	for i, path := range paths("anchors", c.Anchors) {
		c.doubt(path+".ea", c.Anchors[i].EA, tendonAxial)
		preload(path, c.Anchors[i].Preload)
	}
	for i, path := range paths("stages", c.Stages) {
		preload(path, c.Stages[i].Preload)
	}
}
