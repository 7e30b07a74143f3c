package model

import (
	"cmp"
	"math"

	"github.com/brace-fem/brace/internal/steel"
)

// Concrete is a solid wall. A scenario may give a plain number, which is Thickness.
type Concrete struct {
	Thickness float64 `json:"thickness" unit:"L" doc:"thickness of the wall"`
	Strength  float64 `json:"strength,omitempty" unit:"F/L2" doc:"characteristic cylinder strength, which gives the modulus by EN 1992; default 30 MPa"`
	Cracked   float64 `json:"cracked,omitempty" range:"(0,1]" doc:"share of the uncracked ei that is counted, such as 0.7; default 1"`
}

func (c *Concrete) resolve(u Units) {
	if c != nil && u.Pascals() > 0 {
		c.Strength, c.Cracked = cmp.Or(c.Strength, 30e6/u.Pascals()), cmp.Or(c.Cracked, 1)
	}
}

// wallStiffness fills in whichever of ei and ea is left out, from a sheet pile or
// from concrete. It is NaN for a name or units that are not known.
func (u Units) wallStiffness(ei, ea float64, section string, concrete *Concrete) (bending, axial float64) {
	if section == "" && concrete == nil {
		return ei, ea
	}
	bending, axial = math.NaN(), math.NaN()
	if pile, err := steel.Sheet(section); err == nil && u.Pascals() > 0 {
		bending = steel.Modulus * pile.Inertia * 1e-8 / (u.Newtons() * u.Metres())
		axial = steel.Modulus * pile.Area * 1e-4 * u.Metres() / u.Newtons()
	} else if concrete != nil && u.Pascals() > 0 {
		c := *concrete
		c.resolve(u)
		// EN 1992-1-1, table 3.1: Ecm = 22·(fcm/10)^0.3 GPa, with fcm = fck + 8 MPa.
		modulus := 22e9 * math.Pow((c.Strength*u.Pascals()+8e6)/10e6, 0.3) / u.Pascals()
		axial = modulus * c.Thickness
		bending = c.Cracked * axial * c.Thickness * c.Thickness / 12
	}
	return cmp.Or(ei, bending), cmp.Or(ea, axial)
}

// strutStiffness is that of a strut's section; NaN if it cannot be found.
func (m *Model) strutStiffness(s *Strut) float64 {
	bar, err := steel.Strut(s.Section)
	length := m.Excavation.Width / 2
	if s.Foot != nil {
		length = math.Hypot(s.Foot.Distance, s.Foot.Depth-s.Depth)
	}
	if err != nil || !(s.Spacing*length*m.Units.Newtons() > 0) {
		return math.NaN()
	}
	return bar.Modulus * bar.Area / m.Units.Newtons() / (s.Spacing * length)
}

// wallPart is a wall, or a section of one, as the drawings may name it.
type wallPart struct {
	path     string
	ei, ea   *float64
	section  string
	concrete *Concrete
}

func (m *Model) wallParts() (parts []wallPart) {
	lower := func(path string, sections *[]WallSection) {
		if sections == nil {
			return
		}
		for i, at := range paths(path+".sections", *sections) {
			s := &(*sections)[i]
			parts = append(parts, wallPart{at, &s.EI, &s.EA, s.Section, s.Concrete})
		}
	}
	if w := m.Wall; w != nil {
		parts = append(parts, wallPart{"wall", &w.EI, &w.EA, w.Section, w.Concrete})
		lower("wall", w.Sections)
	}
	if m.Opposite != nil && m.Opposite.Wall != nil {
		w := m.Opposite.Wall
		parts = append(parts, wallPart{"opposite.wall", &w.EI, &w.EA, w.Section, w.Concrete})
		lower("opposite.wall", w.Sections)
	}
	return parts
}

// resolveMembers turns what the drawings name into stiffnesses.
func (m *Model) resolveMembers() {
	for _, p := range m.wallParts() {
		p.concrete.resolve(m.Units)
		*p.ei, *p.ea = m.Units.wallStiffness(*p.ei, *p.ea, p.section, p.concrete)
	}
	for i := range m.Struts {
		if s := &m.Struts[i]; s.Section != "" && s.Stiffness == 0 {
			s.Stiffness = m.strutStiffness(s)
		}
	}
}

// checkMembers works on the stated model, before names become numbers.
func (c *checker) checkMembers() {
	m := c.stated
	// A stated number wins, but one left over from an earlier design would hide the name beside it.
	overrides := func(path, dimension string, stated, named float64) {
		if stated != 0 && math.Abs(stated/named-1) > 0.01 {
			c.warn(path, "it is used in place of the %s that the section gives; remove it, unless that is meant", c.amount(rounded(named, math.Round), dimension))
		}
	}
	for _, p := range m.wallParts() {
		pile, err := steel.Sheet(p.section)
		ei, ea := m.Units.wallStiffness(0, 0, p.section, p.concrete)
		switch {
		case p.section == "" && p.concrete == nil:
			continue
		case p.section != "" && p.concrete != nil:
			c.fault(p.path+".concrete", "it and section both say what the wall is made of; keep one")
		case p.concrete != nil:
			c.checkConcrete(p.concrete, p.path+".concrete")
		case err != nil:
			c.fault(p.path+".section", "%v", err)
		case pile.Clutched() && *p.ei == 0:
			c.warn(p.path+".section", "the locks of a U pile lie on its axis, and it has this stiffness and strength only if they are crimped or welded; "+
				"give ei, as %s or less, to say what you count on", c.amount(rounded(ei, math.Floor), "F*L2/L"))
		case pile.Clutched() && *p.ei < ei:
			ei = *p.ei
		}
		overrides(p.path+".ei", "F*L2/L", *p.ei, ei)
		overrides(p.path+".ea", "F/L", *p.ea, ea)
	}
	for i, path := range paths("struts", m.Struts) {
		s := &m.Struts[i]
		switch _, err := steel.Strut(s.Section); {
		case s.Section == "":
		case err != nil:
			c.fault(path+".section", "%v", err)
		case s.Spacing == 0:
			c.fault(path+".spacing", "a section needs it; give the distance between the struts")
		default:
			overrides(path+".stiffness", "F/L2", s.Stiffness, m.strutStiffness(s))
		}
	}
}

func (c *checker) checkConcrete(concrete *Concrete, path string) {
	u := c.stated.Units
	if u.Metres() == 0 || u.Newtons() == 0 {
		return
	}
	if metres := concrete.Thickness * u.Metres(); metres < 0.05 || metres > 5 {
		c.fault(path, "%s is no thickness for a concrete wall; give from 50 mm to 5 m, with its unit if need be, as in 800 mm", c.length(concrete.Thickness))
		concrete.Thickness = math.NaN()
	}
	if mpa := concrete.Strength * u.Pascals() / 1e6; mpa != 0 && (mpa < 8 || mpa > 100) {
		c.fault(path+".strength", "%s is no strength for concrete; give from 8 to 100 MPa, with its unit, as in 30 MPa", c.amount(concrete.Strength, "F/L2"))
	}
}
